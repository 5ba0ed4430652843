"""Exercises of notebook 10: FORM for systems."""

from collections.abc import Callable
from math import hypot, prod

import numpy as np

from relhelpers.exercises import Beta, Data, Exercise, Number, OneOf, Probability, Values, Vary
from relhelpers.methods.index import beta_from_pf, pf_from_beta
from relhelpers.methods.multinormal import parallel_pf, series_pf
from relhelpers.methods.systems import system_form
from relhelpers.variables.families import Gumbel, Lognormal, Normal

INDEPENDENT = (
    "It looks as if you treated the modes as independent. They share variables, so they tend "
    "to fail together."
)


def bending_and_shear(d: Data) -> Values:
    m_q, m_P, v_q, v_P = d.L**2 / 8, d.L / 4, d.L / 2, 1 / 2
    sds = np.array([d.sd_M, d.sd_V, d.sd_q, d.sd_P])
    a, b = np.array([[1, 0, -m_q, -m_P], [0, 1, -v_q, -v_P]]) * sds
    sd_1, sd_2 = hypot(*a), hypot(*b)
    alpha_1, alpha_2 = -a / sd_1 + 0.0, -b / sd_2 + 0.0
    if d.capacities_paired:
        alpha_2 = alpha_2[[1, 0, 2, 3]]
    rho = alpha_1**2 @ alpha_2**2 if d.squared else alpha_1 @ alpha_2
    if d.covariance:
        rho = a @ b
    return locals()


BENDING_AND_SHEAR = Exercise(
    id="10.1",
    title="Correlation of bending and shear",
    statement="""
        A simply supported beam of span $L$ = <<L>> m carries a uniform load $q$ with sd
        <<sd_q>> kN/m and a load $P$ at mid-span with sd <<sd_P>> kN. Its bending capacity $R_M$ has
        sd <<sd_M>> kNm and its shear capacity $R_V$ has sd <<sd_V>> kN. All four are independent
        and normal. It can fail in bending at mid-span, or in shear at a support.""",
    data={
        "L": Vary(4, 3, 5, 0.5),
        "sd_q": Vary(5, 4, 7, 1),
        "sd_P": Vary(12, 10, 16, 2),
        "sd_M": Vary(10, 8, 14, 1),
        "sd_V": Vary(8, 6, 10, 1),
    },
    find={"rho": Number(r"the correlation $\rho$ of the two margins")},
    solve=bending_and_shear,
    mistakes={
        "capacities_paired": "It looks as if you multiplied the direction cosines of the two "
        "capacities. They are different variables, so each has an axis of its own.",
        "squared": r"It looks as if you multiplied the importances $\alpha^2$. Use the direction "
        "cosines themselves.",
        "covariance": "This is the covariance. Divide by the standard deviations of both margins.",
    },
    hints=[
        "The margins are $R_M - qL^2/8 - PL/4$ and $R_V - qL/2 - P/2$. The means do not matter.",
        r"Write each $\boldsymbol\alpha$ with four entries, for $(R_M, R_V, q, P)$. A variable "
        "that a mode does not use gets a zero.",
    ],
    steps=[
        r"For $(R_M, R_V, q, P)$, coefficient times sd is (<<a>>) kNm in bending and (<<b>>) kN in "
        "shear. The lengths of these vectors are <<sd_1>> kNm and <<sd_2>> kN.",
        "Divide by the length and change the sign, to point towards failure: "
        r"$\boldsymbol\alpha_1 = (<<alpha_1>>)$ and $\boldsymbol\alpha_2 = (<<alpha_2>>)$.",
        r"$\rho = \boldsymbol\alpha_1\cdot\boldsymbol\alpha_2 = <<rho>>$. Only the shared loads "
        "contribute.",
    ],
)


def three_modes(d: Data) -> Values:
    def stated(p: float) -> float:
        return float(f"{p:.2g}")

    b1, b2, b3 = d.b, d.b + d.gap, d.b + d.gap + 0.1
    P1, P2, P3 = (stated(pf_from_beta(b)) for b in (b1, b2, b3))
    pairs = ([b1, b2], d.r), ([b1, b3], d.r - 0.05), ([b2, b3], d.r - 0.1)
    P12, P13, P23 = (stated(parallel_pf(*pair)) for pair in pairs)
    second = P2 if d.second_whole else P2 - P12
    least, most = max(P3 - P13 - P23, 0), P3 - (min if d.smallest_pair else max)(P13, P23)
    low, high = P1 + second + least, P1 + second + most
    if d.simple:
        low, high = P1, 1 - (1 - P1) * (1 - P2) * (1 - P3)
    return locals()


THREE_MODES = Exercise(
    id="10.2",
    title="Ditlevsen's bounds by hand",
    statement="""
        The three modes of a series system fail with probabilities $P_1$ = <<P1>>, $P_2$ = <<P2>>
        and $P_3$ = <<P3>>. Two at a time, they fail together with $P_{12}$ = <<P12>>,
        $P_{13}$ = <<P13>> and $P_{23}$ = <<P23>>. Take the modes in this order.""",
    data={"b": Vary(2.3, 1.9, 2.5, 0.1), "gap": OneOf(0.1, 0.05), "r": OneOf(0.85, 0.8, 0.9)},
    find={
        "low": Probability("Ditlevsen's lower bound on $P_f$", relative=0.01),
        "high": Probability("his upper bound", relative=0.01),
    },
    solve=three_modes,
    mistakes={
        "simple": "These are the simple bounds. Use the pairs to narrow them.",
        "second_whole": "It looks as if you added the whole of $P_2$. Part of it has already been "
        "counted with mode 1.",
        "smallest_pair": "It looks as if you subtracted the smaller overlap of mode 3. That is a "
        "bound too, but the larger overlap gives a tighter one.",
    },
    hints=[
        "Add the modes one at a time, and ask how much of each is new. For modes 1 and 2 you know "
        "exactly.",
        "Mode 3 adds least if its overlaps are separate, and most if one lies inside the other.",
    ],
    steps=[
        "Mode 1 brings $P_1 = <<P1>>$, and mode 2 adds exactly $P_2 - P_{12} = <<second>>$.",
        r"Mode 3 adds at least $\max(P_3 - P_{13} - P_{23},\ 0) = <<least>>$, and at most "
        r"$P_3 - \max(P_{13}, P_{23}) = <<most>>$.",
        r"So $<<low>> \le P_f \le <<high>>$.",
    ],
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
        "p_series": Probability("$P_f$ if either mode brings the structure down"),
        "p_parallel": Probability("$P_f$ if it takes both", relative=0.05),
    },
    solve=two_points,
    mistakes={
        "independent": INDEPENDENT,
        "dependent": "It looks as if you treated the modes as fully dependent. The two arrows "
        "point in different directions.",
        "swapped": "It looks as if you swapped series and parallel. Which is likelier: that "
        "either mode fails, or that both do?",
    },
    hints=[
        r"A design point holds all that you need: $\beta = \lVert\mathbf u^\ast\rVert$ and "
        r"$\boldsymbol\alpha = \mathbf u^\ast/\beta$.",
        r"You should have $\beta_1 = <<beta_1>>$, $\beta_2 = <<beta_2>>$ and $\rho = <<rho>>$.",
    ],
    steps=[
        r"The lengths are $\beta_1 = <<beta_1>>$ and $\beta_2 = <<beta_2>>$, so $P_1 = <<P1>>$ and "
        "$P_2 = <<P2>>$.",
        r"$\rho = \mathbf u_1^\ast\cdot\mathbf u_2^\ast/(\beta_1\beta_2) = <<rho>>$.",
        r"Both fail with probability $\Phi_2(-\beta_1, -\beta_2; \rho) = <<p_parallel>>$.",
        r"Either fails with probability $P_1 + P_2 - P_{12} = <<p_series>>$.",
    ],
)


def cantilever(d: Data) -> Values:
    l, EI = 72, 29000 * 91  # in, kip·in²
    modes: dict[str, Callable[..., float]] = {
        "flexure": lambda y, P, W: 20 * y - P * l - W / 12 * l**2 / 2,
        "shear": lambda y, P, W: 0.6 * 0.66 * y - P - W / 12 * l,
        "deflection": lambda P, W: l / 165 - W / 12 * l**4 / (8 * EI) - P * l**3 / (3 * EI),
    }
    variables: dict = {
        "y": d.mu_y if d.fixed_strength else Lognormal(d.mu_y, cov=d.V_y),
        "P": Gumbel(d.mu_P, cov=0.15),
        "W": Normal(1, 0.2),
    }
    result = system_form(modes, variables, None if d.loads_independent else {("P", "W"): d.rho})
    betas, pfs = list(result.betas.values()), [mode.pf for mode in result.modes.values()]
    rhos = result.correlation[np.triu_indices(3, 1)].tolist()
    beta_flexure, pf = betas[0], max(pfs) if d.weakest_only else result.pf
    if d.independent:
        pf = 1 - prod(1 - p for p in pfs)
    return locals()


CANTILEVER = Exercise(
    id="10.4",
    title="The cantilever with random strength and correlated loads",
    statement=r"""
        Take the cantilever of this notebook, with its three limit states: $l$ = 6 ft, $Z$ = 20 in³,
        $A$ = 0.66 in², $I$ = 91 in⁴, $E$ = 29000 ksi and a deflection limit of $l/165$. The yield
        stress $y$ is now lognormal, with mean <<mu_y>> ksi and $V_y$ = <<V_y>>, and independent of
        the loads. $P$ is Gumbel with mean <<mu_P>> kip and $V_P$ = 0.15, $W$ is N(1, 0.2) kip/ft,
        and the two loads have correlation <<rho>>. Use FORM for a series system.""",
    data={
        "mu_y": Vary(40, 39, 42, 1),
        "V_y": Vary(0.1, 0.08, 0.12, 0.01),
        "mu_P": Vary(5, 4.4, 5, 0.2),
        "rho": Vary(0.4, 0.3, 0.6, 0.1),
    },
    find={
        "beta_flexure": Beta(r"$\beta$ for flexure alone"),
        "pf": Probability("the system's $P_f$"),
    },
    solve=cantilever,
    mistakes={
        "independent": INDEPENDENT,
        "weakest_only": "This is the probability of the likeliest mode alone, which is only a "
        "lower bound. The other modes add to it.",
        "loads_independent": "It looks as if you left out the correlation of the loads. Loads "
        "that peak together are more dangerous.",
        "fixed_strength": "It looks as if the yield stress is still a constant.",
    },
    hints=[
        "The three functions of the notebook will do as they are. Only the dict changes.",
        'Pass `correlation={("P", "W"): <<rho>>}` to `rh.system_form`. Its result has `.betas` '
        "and `.pf`.",
    ],
    steps=[
        r"FORM gives $\beta$ = <<betas>> for flexure, shear and deflection.",
        r"The direction cosines give $\rho_{12}, \rho_{13}, \rho_{23}$ = <<rhos>>. Deflection does "
        "not depend on $y$, so a random strength turns it away from the other two.",
        r"The multinormal integral gives $P_f = <<pf>>$, or $\beta = <<result.beta>>$.",
    ],
)


def jointed_tie(d: Data) -> Values:
    from scipy.optimize import brentq

    sd_1 = hypot(d.sd_R, d.sd_S)
    beta_tie, allowed = (d.mu_R - d.mu_S) / sd_1, pf_from_beta(d.target)
    P1 = pf_from_beta(beta_tie)
    sd_2 = hypot(d.sd_J, d.sd_S)
    rho = 0 if d.independent else d.sd_S**2 / (sd_1 * sd_2)
    beta_joint = brentq(lambda beta: series_pf([beta_tie, beta], rho) - allowed, d.target - 1, 9)
    if d.each_to_target:
        beta_joint = d.target
    if d.equal_shares:
        beta_joint = beta_from_pf(allowed / 2)
    mu_J = d.mu_S + beta_joint * sd_2
    return locals()


JOINTED_TIE = Exercise(
    id="10.5",
    title="Design a joint for the system's target",
    statement=r"""
        A tie of resistance $R$ = N(<<mu_R>>, <<sd_R>>) kN carries $S$ = N(<<mu_S>>, <<sd_S>>) kN.
        The same force passes through a joint, whose resistance $J$ is normal with sd <<sd_J>> kN
        and a mean that you choose. The three are independent. Tie and joint together must reach
        $\beta$ = <<target>>.""",
    data={
        "mu_R": Vary(400, 380, 440, 5),
        "sd_R": Vary(20, 15, 20, 1),
        "mu_S": Vary(220, 200, 240, 5),
        "sd_S": Vary(50, 45, 55, 1),
        "sd_J": Vary(20, 15, 25, 1),
        "target": 3.3,
    },
    find={
        "beta_joint": Beta(r"the least $\beta$ that the joint alone must have"),
        "mu_J": Number("the least mean resistance of the joint", "kN", relative=0.003),
    },
    solve=jointed_tie,
    mistakes={
        "independent": INDEPENDENT,
        "each_to_target": "It looks as if you gave the joint the target itself. The tie can fail "
        "too, so the system would fall short.",
        "equal_shares": "It looks as if you gave the joint half of the allowed probability. The "
        "tie has already used more than its half.",
    },
    hints=[
        r"Find the tie's $\beta$ and the correlation of $R - S$ with $J - S$. Neither depends on "
        "the mean of the joint.",
        r"You should have <<beta_tie>> and <<rho>>. Try values of the joint's $\beta$ in "
        r"`rh.series_pf` until it gives $\Phi(-<<target>>)$.",
    ],
    steps=[
        r"The tie has $\beta = <<beta_tie>>$ and $P_1 = <<P1>>$, of the $<<allowed>>$ allowed.",
        r"The margins have sd <<sd_1>> and <<sd_2>> kN and share only $S$, so $\rho = "
        r"<<sd_S>>^2/(<<sd_1>> \times <<sd_2>>) = <<rho>>$.",
        r"The series system reaches the target when the joint has $\beta = <<beta_joint>>$.",
        r"$\mu_J = <<mu_S>> + <<beta_joint>> \times <<sd_2>> = <<mu_J>>$ kN.",
    ],
)
