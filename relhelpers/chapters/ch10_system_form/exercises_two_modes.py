"""Exercises of notebook 10: two design points, and a tie with a joint."""

from math import hypot

import numpy as np

from relhelpers.exercises import (
    Beta,
    Data,
    Exercise,
    Line,
    Number,
    Probability,
    Slip,
    Values,
    Vary,
)
from relhelpers.methods.index import beta_from_pf, pf_from_beta
from relhelpers.methods.multinormal import parallel_pf, series_pf

INDEPENDENT = (
    "It looks as if you treated the modes as independent. They share variables, so they tend "
    "to fail together."
)


def two_points(d: Data) -> Values:
    u, v = np.array([d.a1, d.a2, 0]), np.array([0, d.b2, d.b3])
    beta_1, beta_2 = hypot(*u), hypot(*v)
    dot = u @ v
    rho = 0 if d.independent else dot / (beta_1 * beta_2)
    P1, P2 = pf_from_beta(beta_1), pf_from_beta(beta_2)
    both = min(P1, P2) if d.dependent else parallel_pf([beta_1, beta_2], rho)
    either = P1 + P2 - both
    p_series, p_parallel = (both, either) if d.swapped else (either, both)
    return locals()


TWO_POINTS = Exercise(
    id="10.3",
    title="From design points to the system",
    statement=r"""
        Two modes are linear in the same three independent standard normal variables. Their design
        points are $\mathbf u_1^\ast$ = (<<a1>>, <<a2>>, 0) and $\mathbf u_2^\ast$ =
        (0, <<b2>>, <<b3>>), and the origin is safe in both. You may use `rh.series_pf` and
        `rh.parallel_pf`.""",
    data={
        "a1": Vary(-1.2, -1.4, -0.8, 0.1),
        "a2": Vary(2.2, 2.0, 2.6, 0.1),
        "b2": Vary(2.4, 2.0, 2.6, 0.1),
        "b3": Vary(-1.0, -1.3, -0.8, 0.1),
    },
    find={
        "p_series": Probability(
            "$P_f$ of the series system, which fails if at least one mode fails"
        ),
        "p_parallel": Probability(
            "$P_f$ of the parallel system, which fails only if both modes fail", relative=0.05
        ),
    },
    solve=two_points,
    mistakes={
        "independent": INDEPENDENT,
        "dependent": "It looks as if you treated the modes as fully dependent. Their design points "
        r"lie in different directions, so $\rho$ is below 1.",
        "swapped": "It looks as if you swapped series and parallel. A series system fails if at "
        "least one mode fails, so it has the larger probability.",
    },
    hints=[
        r"Each design point gives $\beta = \lVert\mathbf u^\ast\rVert$ and "
        r"$\boldsymbol\alpha = \mathbf u^\ast/\beta$.",
        r"You should have $\beta_1 = <<beta_1>>$, $\beta_2 = <<beta_2>>$ and $\rho = <<rho>>$.",
    ],
    steps=[
        r"The lengths are $\beta_1 = <<beta_1>>$ and $\beta_2 = <<beta_2>>$, so $P_1 = <<P1>>$ and "
        "$P_2 = <<P2>>$.",
        r"$\rho = \mathbf u_1^\ast\cdot\mathbf u_2^\ast/(\beta_1\beta_2) = <<rho>>$.",
        r"Both fail with probability $\Phi_2(-\beta_1, -\beta_2; \rho) = <<p_parallel>>$.",
        r"At least one fails with probability $P_1 + P_2 - P_{12} = <<p_series>>$.",
    ],
    working=[
        Line(
            "beta_1",
            "sqrt(a1**2 + a2**2)",
            r"$\beta_1$ is the length of $\mathbf u_1^\ast$.",
            Beta(r"the index $\beta_1$ of mode 1"),
        ),
        Line(
            "beta_2",
            "sqrt(b2**2 + b3**2)",
            r"$\beta_2$ is the length of $\mathbf u_2^\ast$.",
            Beta(r"the index $\beta_2$ of mode 2"),
        ),
        Line(
            "rho",
            "a2 * b2 / (beta_1 * beta_2)",
            r"$\rho = \mathbf u_1^\ast\cdot\mathbf u_2^\ast/(\beta_1\beta_2)$.",
            Number(r"the correlation $\rho$ of the modes"),
        ),
        Line(
            "P1",
            "Phi(-beta_1)",
            r"$P_1 = \Phi(-\beta_1)$.",
            Probability("the probability $P_1$ of mode 1"),
        ),
        Line(
            "P2",
            "Phi(-beta_2)",
            r"$P_2 = \Phi(-\beta_2)$.",
            Probability("the probability $P_2$ of mode 2"),
        ),
        Line(
            "p_parallel",
            "both_fail(beta_1, beta_2, rho)",
            r"$P_{12} = \Phi_2(-\beta_1, -\beta_2; \rho)$, which `rh.parallel_pf` computes.",
        ),
        Line(
            "p_series",
            "P1 + P2 - p_parallel",
            "At least one mode fails with probability $P_1 + P_2 - P_{12}$.",
        ),
    ],
    slips=[
        Slip(
            "plain_sum",
            "It looks as if you took $P_1 + P_2$ for the series system, or treated the modes as "
            "independent. Subtract $P_{12}$, found with their correlation.",
            p_series="P1 + P2",
        ),
        Slip(
            "negative_correlation",
            r"It looks as if you gave $\rho$ the wrong sign. Both design points have a positive "
            r"second coordinate, so $\rho$ is positive.",
            rho="-rho",
        ),
        Slip(
            "squared_lengths",
            r"It looks as if you divided the scalar product by $\beta_1^2\beta_2^2$. Divide it by "
            r"the lengths themselves, $\beta_1\beta_2$.",
            rho="rho / (beta_1 * beta_2)",
        ),
        Slip(
            "axes_mixed",
            "It looks as if you multiplied coordinates of different variables. Keep the zeros in "
            "both design points when you take their scalar product.",
            rho="(a1 * b2 + a2 * b3) / (beta_1 * beta_2)",
        ),
        Slip(
            "importances",
            r"It looks as if you used $\rho^2$, or multiplied the importances $\alpha^2$. Use "
            r"$\rho = \boldsymbol\alpha_1\cdot\boldsymbol\alpha_2$.",
            rho="rho**2",
        ),
        Slip(
            "largest_mode",
            "It looks as if you gave the larger of $P_1$ and $P_2$ for the series system. That is "
            "only a lower bound. Use $P_1 + P_2 - P_{12}$.",
            p_series="max(P1, P2)",
        ),
        Slip(
            "overlap_added",
            "It looks as if you added $P_{12}$. The sum $P_1 + P_2$ already counts it twice, so "
            "subtract it.",
            p_series="P1 + P2 + p_parallel",
        ),
        Slip(
            "exactly_one",
            "It looks as if you subtracted $P_{12}$ twice. The series system also fails when both "
            "modes fail.",
            p_series="P1 + P2 - 2 * p_parallel",
        ),
        Slip(
            "product",
            "It looks as if you took $P_1P_2$ for the parallel system. The modes are correlated, "
            r"so use $\Phi_2(-\beta_1, -\beta_2; \rho)$.",
            p_parallel="P1 * P2",
            p_series=lambda v: v.either,
        ),
        Slip(
            "bound_for_both",
            "It looks as if you used an upper bound for $P_{12}$. Compute "
            r"$\Phi_2(-\beta_1, -\beta_2; \rho)$ with `rh.parallel_pf`.",
            p_parallel="P1 * Phi((rho * beta_1 - beta_2) / sqrt(1 - rho**2)) + P2 * Phi((rho * "
            "beta_2 - beta_1) / sqrt(1 - rho**2))",
        ),
        Slip(
            "largest_coordinate",
            r"It looks as if you took one coordinate as $\beta$. The index is the length of the "
            r"whole vector $\mathbf u^\ast$.",
            beta_1="a2",
            beta_2="b2",
            rho=lambda v: v.rho,
        ),
    ],
)


def _joint_index(beta_tie: float, rho: float, allowed: float, lowest: float = 0) -> float:
    from scipy.optimize import brentq

    return brentq(lambda beta: series_pf([beta_tie, beta], rho) - allowed, lowest, 9)


def jointed_tie(d: Data) -> Values:
    sd_1 = hypot(d.sd_R, d.sd_S)
    beta_tie, allowed = (d.mu_R - d.mu_S) / sd_1, pf_from_beta(d.target)
    P1 = pf_from_beta(beta_tie)
    sd_2 = hypot(d.sd_J, d.sd_S)
    rho = 0 if d.independent else d.sd_S**2 / (sd_1 * sd_2)
    beta_joint = _joint_index(beta_tie, rho, allowed, d.target - 1)
    if d.each_to_target:
        beta_joint = d.target
    if d.equal_shares:
        beta_joint = beta_from_pf(allowed / 2)
    mu_J = d.mu_S + beta_joint * sd_2
    return locals()


def _joint_again(v: Data) -> float:
    return _joint_index(v.beta_tie, v.rho, v.allowed)


JOINTED_TIE = Exercise(
    id="10.5",
    title="Design a joint for the system's target",
    statement=r"""
        A tie of resistance $R$ = N(<<mu_R>>, <<sd_R>>) kN carries $S$ = N(<<mu_S>>, <<sd_S>>) kN.
        The same force passes through a joint, whose resistance $J$ is normal with sd <<sd_J>> kN
        and a mean that you choose. The three are independent. The system fails if the tie or the
        joint fails, and it must reach $\beta$ = <<target>>. You may use `rh.series_pf`.""",
    data={
        "mu_R": Vary(400, 380, 440, 5),
        "sd_R": Vary(20, 15, 20, 1),
        "mu_S": Vary(220, 200, 240, 5),
        "sd_S": Vary(50, 45, 55, 1),
        "sd_J": Vary(20, 15, 25, 1),
        "target": 3.3,
    },
    find={
        "beta_joint": Beta(r"the smallest $\beta$ that the joint alone must have"),
        "mu_J": Number("the smallest mean resistance of the joint", "kN", relative=0.003),
    },
    solve=jointed_tie,
    mistakes={
        "independent": INDEPENDENT,
        "each_to_target": "It looks as if you gave the joint the target itself. The tie can fail "
        "too, so the system would not reach the target.",
        "equal_shares": "It looks as if you gave the joint half of the allowed probability. The "
        "data fix the tie's probability, and the joint may add only the rest.",
    },
    hints=[
        r"Find the tie's $\beta$ and the correlation of $R - S$ with $J - S$. Neither depends on "
        "the mean of the joint.",
        r"You should have $\beta = <<beta_tie>>$ for the tie and $\rho = <<rho>>$. Try values of "
        r"the joint's $\beta$ in "
        r"`rh.series_pf` until it gives $\Phi(-<<target>>)$.",
    ],
    steps=[
        r"The tie has $\beta = <<beta_tie>>$ and $P_1 = <<P1>>$. The target allows "
        "$P_f = <<allowed>>$.",
        r"The margins have sd <<sd_1>> and <<sd_2>> kN and share only $S$, so $\rho = "
        r"<<sd_S>>^2/(<<sd_1>> \times <<sd_2>>) = <<rho>>$.",
        r"The series system reaches the target when the joint has $\beta = <<beta_joint>>$.",
        r"$\mu_J = <<mu_S>> + <<beta_joint>> \times <<sd_2>> = <<mu_J>>$ kN.",
    ],
    working=[
        Line(
            "sd_1",
            "sqrt(sd_R**2 + sd_S**2)",
            r"$\sigma_1 = \sqrt{\sigma_R^2 + \sigma_S^2}$.",
            Number(r"the sd $\sigma_1$ of the tie's margin $R - S$", "kN"),
        ),
        Line(
            "beta_tie",
            "(mu_R - mu_S) / sd_1",
            r"$\beta_1 = (\mu_R - \mu_S)/\sigma_1$.",
            Beta(r"the index $\beta_1$ of the tie"),
        ),
        Line(
            "sd_2",
            "sqrt(sd_J**2 + sd_S**2)",
            r"$\sigma_2 = \sqrt{\sigma_J^2 + \sigma_S^2}$.",
            Number(r"the sd $\sigma_2$ of the joint's margin $J - S$", "kN"),
        ),
        Line(
            "rho",
            "sd_S**2 / (sd_1 * sd_2)",
            r"The margins share only $S$, so $\rho = \sigma_S^2/(\sigma_1\sigma_2)$.",
            Number(r"the correlation $\rho$ of the two margins"),
        ),
        Line(
            "allowed",
            "Phi(-target)",
            r"$P_f = \Phi(-\beta)$, with the target $\beta$.",
            Probability("the allowed $P_f$ of the system"),
        ),
        Line(
            "beta_joint",
            lambda v: v.beta_joint,
            "Try values of the joint's index in `rh.series_pf` until it gives the allowed $P_f$.",
        ),
        Line(
            "mu_J",
            "mu_S + beta_joint * sd_2",
            r"$\mu_J = \mu_S + \beta_2\sigma_2$, where $\beta_2$ is the joint's index.",
        ),
    ],
    slips=[
        Slip(
            "one_cosine",
            r"It looks as if you took $\rho = \sigma_S/\sigma_1$. That is one direction cosine. "
            r"Multiply those of both margins: $\rho = \sigma_S^2/(\sigma_1\sigma_2)$.",
            rho="sd_S / sd_1",
            beta_joint=_joint_again,
        ),
        Slip(
            "rho_squared",
            r"It looks as if you used $\rho^2$, or multiplied the importances $\alpha^2$. Use "
            r"$\rho = \sigma_S^2/(\sigma_1\sigma_2)$.",
            rho="rho**2",
            beta_joint=_joint_again,
        ),
        Slip(
            "like_the_tie",
            "It looks as if you gave the joint the index of the tie. Choose it so that the series "
            "system reaches the target.",
            beta_joint="beta_tie",
        ),
        Slip(
            "sds_added",
            "It looks as if you added the standard deviations of $J$ and $S$. They are "
            "independent, so their variances add.",
            mu_J="mu_S + beta_joint * (sd_J + sd_S)",
        ),
        Slip(
            "joint_sd_only",
            r"It looks as if you used $\sigma_J$ alone to find the mean. The margin $J - S$ has "
            "the scatter of $S$ too.",
            mu_J="mu_S + beta_joint * sd_J",
        ),
        Slip(
            "load_sd_only",
            r"It looks as if you used $\sigma_S$ alone to find the mean. The margin $J - S$ has "
            "the scatter of $J$ too.",
            mu_J="mu_S + beta_joint * sd_S",
        ),
        Slip(
            "target_for_mean",
            "It looks as if you found the mean from the system's target. Use the index that the "
            "joint alone must have.",
            mu_J="mu_S + target * sd_2",
        ),
        Slip(
            "mean_margin",
            r"It looks as if you gave the mean of the margin $J - S$. Add $\mu_S$.",
            mu_J="beta_joint * sd_2",
        ),
    ],
)
