"""Exercises of notebook 07 on the simple bounds and on a redundant structure."""

from math import hypot

from relhelpers.exercises import Beta, Data, Exercise, Line, Number, Probability, Slip, Values, Vary
from relhelpers.methods.index import pf_from_beta
from relhelpers.methods.multinormal import parallel_pf, series_pf


def footbridge(d: Data) -> Values:
    p_c, p_d = pf_from_beta(d.beta_c), pf_from_beta(d.beta_d)
    p_1, p_2 = pf_from_beta(d.beta_1), pf_from_beta(d.beta_2)
    n_c, n_d = (1, 1) if d.one_of_each else (d.n_c, d.n_d)
    low, high = max(p_c, p_d), n_c * p_c + n_d * p_d
    product = p_1 * p_2
    pf_anchors = product if d.independent else min(p_1, p_2)
    return locals()


FOOTBRIDGE = Exercise(
    id="07.7",
    title="When the dependence is unknown",
    statement=r"""
        The statically determinate truss of a footbridge has <<n_c>> chord (horizontal) bars, each
        with $\beta$ = <<beta_c>>, and <<n_d>> diagonals, each with $\beta$ = <<beta_d>>. Two
        anchors, with $\beta$ = <<beta_1>> and <<beta_2>>, hold down one end. That support fails
        only if both anchors fail, and the failure of one does not change the margin of the other.
        All margins are jointly normal. Their correlations are unknown, but lie between 0 and 1.""",
    data={
        "n_c": Vary(7, 5, 11, 2),
        "n_d": Vary(8, 6, 12, 2),
        "beta_c": Vary(4.1, 3.8, 4.2, 0.1),
        "beta_d": Vary(4.4, 4.3, 4.6, 0.1),
        "beta_1": Vary(3.2, 2.9, 3.3, 0.1),
        "beta_2": Vary(3.6, 3.4, 3.8, 0.1),
    },
    find={
        "low": Probability("the smallest possible $P_f$ of the truss, without the anchors"),
        "high": Probability("the largest possible $P_f$ of the truss, without the anchors"),
        "pf_anchors": Probability("the bound on the $P_f$ of the support that is on the safe side"),
    },
    solve=footbridge,
    mistakes={
        "one_of_each": "It looks as if you counted one chord bar and one diagonal. Any of the "
        "bars can fail.",
        "independent": "This assumes independent anchors. For a parallel system that is the "
        "lower bound, which is on the unsafe side.",
    },
    hints=[
        r"Turn each $\beta$ into a failure probability. Which kind of system is the truss?",
        "One bound comes from independence and the other from full dependence. The safe bound is "
        "the larger failure probability.",
    ],
    steps=[
        r"A chord bar has $P_f = \Phi(-<<beta_c>>) = <<p_c>>$, and a diagonal has "
        r"$\Phi(-<<beta_d>>) = <<p_d>>$.",
        "The truss is a series system. Full dependence gives the largest of these, $<<low>>$.",
        r"Independence gives very nearly the sum: $<<n_c>> \times <<p_c>> + <<n_d>> \times "
        "<<p_d>> = <<high>>$.",
        "The anchors have $P_f = <<p_1>>$ and $<<p_2>>$. Independence gives their product, "
        "$<<product>>$. Full dependence gives the smaller of the two, $<<pf_anchors>>$, and this "
        "is the safe bound.",
    ],
    working=[
        Line("p_c", "Phi(-beta_c)", r"$P_f = \Phi(-\beta)$.", Probability("$P_f$ of a chord bar")),
        Line("p_d", "Phi(-beta_d)", r"$P_f = \Phi(-\beta)$.", Probability("$P_f$ of a diagonal")),
        Line("low", "max(p_c, p_d)", "The largest failure probability of any bar."),
        Line("high", "n_c * p_c + n_d * p_d", "The sum over all the bars."),
        Line("pf_anchors", "Phi(-max(beta_1, beta_2))", "That of the more reliable anchor."),
    ],
    slips=[
        Slip(
            "weaker_anchor",
            "This is the weaker anchor. A parallel system is at least as safe as its best element.",
            pf_anchors="Phi(-min(beta_1, beta_2))",
        ),
        Slip(
            "anchors_in_series",
            "It looks as if you added the probabilities of the anchors. That is for a series "
            "system, but the support fails only if both fail.",
            pf_anchors="Phi(-beta_1) + Phi(-beta_2)",
        ),
        Slip(
            "strongest_bar",
            "This is the most reliable bar. A series system is never safer than its weakest bar.",
            low="min(p_c, p_d)",
        ),
    ],
)


def braced_bay(d: Data) -> Values:
    diagonal = hypot(d.L, d.h)
    k = 0.5 if d.no_angle else diagonal / (2 * d.L)
    mu_N, sd_N = k * d.mu_H, k * d.sd_H
    sd_1, sd_2 = hypot(d.sd_c, sd_N), hypot(d.sd_t, 2 * sd_N)
    beta_first, beta_second = (d.mu_c - mu_N) / sd_1, (d.mu_t - 2 * mu_N) / sd_2
    rho = 2 * sd_N**2 / (sd_1 * sd_2)
    pf = parallel_pf([beta_first, beta_second], 0 if d.independent else rho)
    upper = pf_from_beta(max(beta_first, beta_second))
    return locals()


BRACED_BAY = Exercise(
    id="07.8",
    title="A bay with two diagonals",
    statement="""
        Two columns of height $h$ = <<h>> m and a beam of length $L$ = <<L>> m form a pin-jointed
        rectangular bay. Two equal diagonals join its opposite corners. They cross, but are not
        connected. A wind load $H$ = N(<<mu_H>>, <<sd_H>>) kN acts horizontally at the top of one
        column. The beam and the columns are rigid, so the diagonals at first carry forces of equal
        size. The one in compression buckles at
        $R_c$ = N(<<mu_c>>, <<sd_c>>) kN; assume that it then carries nothing. The one in tension
        has resistance $R_t$ = N(<<mu_t>>, <<sd_t>>) kN, and is very unlikely to fail first. The
        three variables are independent. Use `rh.parallel_pf` only for the last step.""",
    data={
        "L": Vary(4, 4, 6, 0.5),
        "h": Vary(3, 3, 4, 0.5),
        "mu_H": Vary(120, 110, 130, 5),
        "sd_H": Vary(36, 30, 40, 2),
        "mu_c": Vary(135, 120, 150, 5),
        "sd_c": Vary(16, 14, 18, 1),
        "mu_t": Vary(320, 300, 360, 10),
        "sd_t": Vary(22, 20, 25, 1),
    },
    find={
        "beta_first": Beta(r"$\beta$ against buckling, while both diagonals act"),
        "beta_second": Beta(r"$\beta$ of the tension diagonal when it acts alone"),
        "rho": Number("the correlation of these two margins"),
        "pf": Probability("the probability that the bay collapses"),
    },
    solve=braced_bay,
    mistakes={
        "no_angle": "It looks as if you gave each diagonal the force $H/2$. That is only the "
        "horizontal component of its force.",
        "independent": "It looks as if you multiplied the two failure probabilities. Both "
        "margins contain $H$, so they are not independent.",
    },
    hints=[
        "Find the force $N$ in each diagonal from horizontal equilibrium. What does it become "
        "when one diagonal carries nothing?",
        "The margins are $R_c - N$ and $R_t - 2N$, and they share only $N$. The bay collapses if "
        "both are negative.",
    ],
    steps=[
        r"A diagonal is <<diagonal>> m long. With both acting, $N = H \times <<diagonal>>/(2 "
        r"\times <<L>>) = <<k>>\,H$, which is N(<<mu_N>>, <<sd_N>>) kN.",
        r"$M_1 = R_c - N$ has $\sigma_1 = \sqrt{<<sd_c>>^2 + <<sd_N>>^2} = <<sd_1>>$ kN, so "
        r"$\beta = (<<mu_c>> - <<mu_N>>)/<<sd_1>> = <<beta_first>>$.",
        r"After buckling, $M_2 = R_t - 2N$ has $\sigma_2 = \sqrt{<<sd_t>>^2 + (2 \times "
        r"<<sd_N>>)^2} = <<sd_2>>$ kN, so $\beta = (<<mu_t>> - 2 \times <<mu_N>>)/<<sd_2>> = "
        "<<beta_second>>$.",
        r"The covariance is $2\sigma_N^2$, so $\rho = 2 \times <<sd_N>>^2/(<<sd_1>> \times "
        "<<sd_2>>) = <<rho>>$.",
        "Collapse needs both failures, and `rh.parallel_pf` gives $P_f = <<pf>>$. The tension "
        "diagonal alone has $<<upper>>$. So the safety comes mainly from its reserve strength.",
    ],
    sensible=lambda v: v.beta_second > v.beta_first + 0.8,
    working=[
        Line(
            "k",
            "sqrt(L**2 + h**2) / (2 * L)",
            "Each diagonal carries $H/2$ horizontally.",
            Number("the ratio $N/H$ while both diagonals act"),
        ),
        Line("mu_N", "k * mu_H", r"That ratio times $\mu_H$.", Number(r"$\mu_N$", "kN")),
        Line("sd_N", "k * sd_H", r"That ratio times $\sigma_H$.", Number(r"$\sigma_N$", "kN")),
        Line(
            "sd_1",
            "sqrt(sd_c**2 + sd_N**2)",
            "The variances add.",
            Number(r"the sd $\sigma_1$ of $R_c - N$", "kN"),
        ),
        Line("beta_first", "(mu_c - mu_N) / sd_1", "The mean of $R_c - N$ divided by its sd."),
        Line(
            "sd_2",
            "sqrt(sd_t**2 + (2 * sd_N) ** 2)",
            "The force is now $2N$, and the variances add.",
            Number(r"the sd $\sigma_2$ of $R_t - 2N$", "kN"),
        ),
        Line(
            "beta_second", "(mu_t - 2 * mu_N) / sd_2", "The mean of $R_t - 2N$ divided by its sd."
        ),
        Line("rho", "2 * sd_N**2 / (sd_1 * sd_2)", r"$\rho = 2\sigma_N^2/(\sigma_1\sigma_2)$."),
        Line(
            "pf",
            "both_fail(beta_first, beta_second, rho)",
            "`rh.parallel_pf([beta_first, beta_second], rho)`.",
        ),
    ],
    slips=[
        Slip(
            "wrong_angle",
            "It looks as if you used $h$ in place of $L$. The horizontal component of a diagonal's "
            "force $N$ is $N$ times $L$, divided by the length of the diagonal.",
            k="sqrt(L**2 + h**2) / (2 * h)",
        ),
        Slip(
            "cosine_multiplied",
            "It looks as if you multiplied $H/2$ by the cosine. Divide by it: the force in a "
            "diagonal is larger than its horizontal component.",
            k="L / (2 * sqrt(L**2 + h**2))",
        ),
        Slip(
            "covariance_halved",
            r"It looks as if you took the covariance as $\sigma_N^2$. The second margin contains "
            r"$2N$, so it is $2\sigma_N^2$.",
            rho="sd_N**2 / (sd_1 * sd_2)",
        ),
        Slip(
            "in_series",
            "It looks as if you took the two failures in series. The bay collapses only if both "
            "diagonals fail.",
            pf=lambda v: series_pf([v.beta_first, v.beta_second], v.rho),
        ),
    ],
)
