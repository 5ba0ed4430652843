"""Exercises of notebook 05: FOSM for columns."""

from math import hypot, pi, sqrt

from relhelpers.chapters.ch05_fosm.exercises import POWERS_MISSED, TERMS_ADDED, combined
from relhelpers.exercises import Beta, Data, Exercise, Number, OneOf, Probability, Values, Vary
from relhelpers.methods.index import beta_from_pf, pf_from_beta

UPPER_TAIL = "It looks as if you went to the upper tail. A low fractile lies below the mean."
BOTH_EXTREME = (
    r"It looks as if you added the standard deviations of $N_{cr}$ and $P$. The margin has "
    "the sum of their variances."
)
FIXED_LOAD = "It looks as if you left out the scatter of the load."

MOMENTS = {
    "mu_N": Number("the mean of $N_{cr}$", "kN"),
    "sd_N": Number("its standard deviation", "kN"),
}


def bent_column(d: Data) -> Values:
    A, W = (1 if d.one_flange else 2) * d.A_f, d.A_f * d.h * (2 if d.modulus_doubled else 1)
    axial, bending = 0 if d.axial_missed else 1e3 * d.mu_N / A, 1e6 * d.mu_H * d.mu_L / W
    mu_M = d.mu_f - axial - bending
    from_N = axial * d.sd_N / d.mu_N
    from_H, from_L = bending * d.sd_H / d.mu_H, bending * d.sd_L / d.mu_L
    sd_M = combined(d, d.sd_f, from_N, from_H, from_L)
    beta = mu_M / sd_M
    share_H = (from_H / sd_M) ** (1 if d.unsquared else 2)
    return locals()


BENT_COLUMN = Exercise(
    id="05.5",
    title="Bending with compression",
    statement=r"""
        A cantilever column of length $L$ = N(<<mu_L>>, <<sd_L>>) m carries at its top an axial
        load $N$ = N(<<mu_N>>, <<sd_N>>) kN and a lateral load $H$ = N(<<mu_H>>, <<sd_H>>) kN. Its
        I-section is idealised as two thin flanges, each of area $A_f$ = <<A_f>> mm², whose centres
        are $h$ = <<h>> mm apart in the direction of $H$; the web is ignored. It fails when the
        stress in a flange reaches $f$ = N(<<mu_f>>, <<sd_f>>) MPa. Neglect buckling and
        second-order moments. All variables are independent. Use FOSM on the margin of stresses.""",
    data={
        "mu_L": 3,
        "sd_L": 0.02,
        "mu_N": Vary(200, 160, 240, 10),
        "sd_N": 2,
        "mu_H": Vary(30, 26, 34, 1),
        "sd_H": Vary(1, 1, 2, 0.25),
        "A_f": 4000,
        "h": Vary(340, 300, 400, 10),
        "mu_f": 100,
        "sd_f": 1,
    },
    find={
        "beta": Beta(tolerance=0.04),
        "share_H": Number("the share of the variance that comes from $H$, as a fraction"),
    },
    solve=bent_column,
    mistakes={
        "terms_added": TERMS_ADDED,
        "axial_missed": "It looks as if you left out the stress from the axial load.",
        "one_flange": "It looks as if one flange carries all your axial load. Both share it.",
        "modulus_doubled": "Check the section modulus. The moment is carried by two equal and "
        "opposite flange forces, a distance $h$ apart.",
        "unsquared": r"This is the sensitivity factor $\alpha$. The share is its square.",
    },
    hints=[
        "The worst stress is at the base, in the flange where both loads cause compression.",
        "$g = f - N/(2A_f) - HL/(A_f h)$. This is a sum, so find each slope separately.",
        "At the means the two stresses are <<axial>> and <<bending>> MPa.",
    ],
    steps=[
        r"$g = f - N/(2A_f) - HL/(A_f h)$, so "
        r"$\mu_M = <<mu_f>> - <<axial>> - <<bending>> = <<mu_M>>$ MPa.",
        "Slope times standard deviation, without signs: <<sd_f>> MPa from $f$, <<from_N>> from "
        "$N$, <<from_H>> from $H$ and <<from_L>> from $L$.",
        r"The root of the sum of their squares is $\sigma_M = <<sd_M>>$ MPa, so "
        r"$\beta = <<beta>>$.",
        r"The lateral load has the share $(<<from_H>>/<<sd_M>>)^2 = <<share_H>>$.",
    ],
)


def round_column(d: Data) -> Values:
    mu_N = pi**3 * d.mu_E * d.mu_r**4 / (1600 * d.mu_L**2)
    V_E, V_r, V_L = d.sd_E / d.mu_E, d.sd_r / d.mu_r, d.sd_L / d.mu_L
    V_N = hypot(V_E, V_r, V_L) if d.powers_missed else combined(d, V_E, 4 * V_r, 2 * V_L)
    sd_N = V_N * mu_N
    fractile = mu_N + (1 if d.upper_tail else -1) * beta_from_pf(0.1) * sd_N
    sd_M = sd_N + d.sd_P if d.both_extreme else hypot(sd_N, 0 if d.fixed_load else d.sd_P)
    beta = (mu_N - d.mu_P) / sd_M
    pf = pf_from_beta(beta)
    needed = beta_from_pf(d.target)
    load = mu_N - needed * sd_M
    return locals()


ROUND_COLUMN = Exercise(
    id="05.6",
    title="Round column",
    statement=r"""
        A solid round cantilever column buckles at $N_{cr} = \pi^3 E r^4/(16L^2)$, with
        $E$ = N(<<mu_E>>, <<sd_E>>) GPa, radius $r$ = N(<<mu_r>>, <<sd_r>>) cm and length
        $L$ = N(<<mu_L>>, <<sd_L>>) m. It carries $P$ = N(<<mu_P>>, <<sd_P>>) kN. All variables are
        independent. Use FOSM with $g = N_{cr} - P$, and treat $N_{cr}$ as normal.""",
    data={
        "mu_E": 200,
        "sd_E": 2,
        "mu_r": Vary(6, 5.6, 6.6, 0.2),
        "sd_r": Vary(0.08, 0.06, 0.1, 0.01),
        "mu_L": Vary(4, 3.6, 4.4, 0.2),
        "sd_L": 0.04,
        "mu_P": Vary(280, 220, 320, 10),
        "sd_P": 10,
        "target": OneOf(0.04, 0.01, 0.02),
    },
    find={
        **MOMENTS,
        "fractile": Number("its 0.1-fractile", "kN", relative=0.003),
        "beta": Beta(),
        "pf": Probability(),
        "load": Number(
            "the mean load, with the same standard deviation, that gives $P_f$ = <<target>>",
            "kN",
            relative=0.003,
        ),
    },
    solve=round_column,
    mistakes={
        "terms_added": TERMS_ADDED,
        "powers_missed": POWERS_MISSED,
        "upper_tail": UPPER_TAIL,
        "both_extreme": BOTH_EXTREME,
        "fixed_load": FIXED_LOAD,
    },
    hints=[
        "Work in kN and m: 1 GPa is $10^6$ kN/m². $N_{cr}$ is a product of powers.",
        r"$V_N^2 = V_E^2 + (4V_r)^2 + (2V_L)^2$, and the fractile is $\mu + \Phi^{-1}(p)\,\sigma$.",
        r"Changing the mean load leaves $\sigma_M$ alone, so solve $\mu_M = \beta\sigma_M$ for it.",
    ],
    steps=[
        r"The means give $\mu_N = <<mu_N>>$ kN.",
        r"$V_N = \sqrt{<<V_E>>^2 + (4 \times <<V_r>>)^2 + (2 \times <<V_L>>)^2} = <<V_N>>$, so "
        r"$\sigma_N = <<sd_N>>$ kN. Most of it comes from the radius.",
        r"The 0.1-fractile is $<<mu_N>> - 1.282 \times <<sd_N>> = <<fractile>>$ kN.",
        r"$\sigma_M = \sqrt{<<sd_N>>^2 + <<sd_P>>^2} = <<sd_M>>$ kN, so "
        r"$\beta = (<<mu_N>> - <<mu_P>>)/<<sd_M>> = <<beta>>$ and $P_f = <<pf>>$.",
        r"$P_f = <<target>>$ needs $\beta = <<needed>>$, so the mean load may be "
        r"$<<mu_N>> - <<needed>> \times <<sd_M>> = <<load>>$ kN.",
    ],
)


def tube(d: Data) -> Values:
    I = pi * d.mu_r**3 * d.mu_t  # cm⁴
    mu_N = pi**2 * d.mu_E * I / (100 * ((2 if d.cantilever else 1) * d.L) ** 2)
    V_E, V_r, V_t = d.sd_E / d.mu_E, d.sd_r / d.mu_r, d.sd_t / d.mu_t
    V_N = hypot(V_E, (1 if d.powers_missed else 3) * V_r, V_t)
    sd_N = V_N * mu_N
    low = mu_N - 3 * sd_N
    needed = beta_from_pf(1 - d.ps)
    sd_M = sd_N * (2 if d.both_extreme else 1 if d.fixed_load else sqrt(2))
    load = mu_N - needed * sd_M
    return locals()


TUBE = Exercise(
    id="05.7",
    title="Permissible load on a tube",
    statement=r"""
        An aluminium tube of length $L$ = <<L>> m is pinned at both ends. It has mid-wall radius
        $r$ = N(<<mu_r>>, <<sd_r>>) cm, wall thickness $t$ = N(<<mu_t>>, <<sd_t>>) cm and
        $E$ = N(<<mu_E>>, <<sd_E>>) GPa. Take $I = \pi r^3 t$, and consider only elastic buckling,
        at the Euler load $N_{cr}$. The axial load $P$ is normal, with the same standard deviation
        as $N_{cr}$. All variables are independent. Use FOSM with $g = N_{cr} - P$.""",
    data={
        "L": Vary(4, 4, 6, 0.5),
        "mu_r": Vary(10, 8, 10, 0.5),
        "sd_r": Vary(0.06, 0.06, 0.12, 0.02),
        "mu_t": 0.8,
        "sd_t": 0.006,
        "mu_E": 70,
        "sd_E": 1,
        "ps": OneOf(0.998, 0.999, 0.9999),
    },
    find={
        **MOMENTS,
        "low": Number("its mean less three standard deviations", "kN", relative=0.003),
        "load": Number(
            "the mean load that is carried with probability <<ps>>", "kN", relative=0.003
        ),
    },
    solve=tube,
    mistakes={
        "powers_missed": POWERS_MISSED,
        "cantilever": "It looks as if you used the buckling length of a cantilever. This tube is "
        "held at both ends.",
        "both_extreme": BOTH_EXTREME,
        "fixed_load": FIXED_LOAD,
    },
    hints=[
        r"$N_{cr} = \pi^2 EI/L^2 = \pi^3 E r^3 t/L^2$ is a product of powers.",
        r"Two equal standard deviations give $\sigma_M = \sqrt{2}\,\sigma_N$, and the probability "
        r"asks for $\beta = <<needed>>$.",
    ],
    steps=[
        r"$I = <<I>>$ cm⁴ at the means, so $\mu_N = \pi^2 EI/L^2 = <<mu_N>>$ kN.",
        r"$V_N = \sqrt{V_E^2 + (3V_r)^2 + V_t^2} = <<V_N>>$, so $\sigma_N = <<sd_N>>$ kN and "
        r"$\mu_N - 3\sigma_N = <<low>>$ kN.",
        r"$\beta = \Phi^{-1}(<<ps>>) = <<needed>>$ and $\sigma_M = \sqrt{2}\,\sigma_N = <<sd_M>>$ "
        r"kN, so $\mu_P = \mu_N - \beta\sigma_M = <<load>>$ kN.",
        "That is below the mean less three standard deviations, because the load scatters too.",
    ],
)


def angle_column(d: Data) -> Values:
    I = d.mu_t * d.b**3 / 12  # cm⁴
    mu_N = pi**2 * d.mu_E * I / (100 * ((1 if d.pinned else 2) * d.mu_L) ** 2)
    V_N = combined(
        d, d.sd_E / d.mu_E, d.sd_t / d.mu_t, (1 if d.powers_missed else 2) * d.sd_L / d.mu_L
    )
    sd_N = V_N * mu_N
    fractile = mu_N + (1 if d.upper_tail else -1) * beta_from_pf(0.04) * sd_N
    needed = beta_from_pf(d.target)
    sd_M = (mu_N - d.mu_P) / needed
    sd_P = sd_M - sd_N if d.both_extreme else sqrt(abs(sd_M**2 - sd_N**2))
    if d.fixed_column:
        sd_P = sd_M
    return locals()


ANGLE_COLUMN = Exercise(
    id="05.8",
    title="How uncertain may the load be?",
    statement=r"""
        A cantilever column of length $L$ = N(<<mu_L>>, <<sd_L>>) m is a thin-walled angle with
        two legs of width $b$ = <<b>> cm, thickness $t$ = N(<<mu_t>>, <<sd_t>>) cm and
        $E$ = N(<<mu_E>>, <<sd_E>>) GPa. Twisting and local buckling are prevented, so it buckles at
        the Euler load $N_{cr}$ about its weak axis, for which $I = tb^3/12$. The axial load $P$ is
        normal with mean <<mu_P>> kN. All variables are independent. Use FOSM with
        $g = N_{cr} - P$, and treat $N_{cr}$ as normal.""",
    data={
        "mu_L": 3,
        "sd_L": 0.02,
        "b": Vary(25, 23, 27, 1),
        "mu_t": 1,
        "sd_t": Vary(0.03, 0.02, 0.04, 0.005),
        "mu_E": 180,
        "sd_E": 2,
        "mu_P": Vary(500, 400, 600, 25),
        "target": OneOf(0.001, 0.0001),
    },
    find={
        **MOMENTS,
        "fractile": Number("its 0.04-fractile", "kN", relative=0.003),
        "sd_P": Number("the standard deviation of $P$ that gives $P_f = <<target>>$", "kN"),
    },
    solve=angle_column,
    mistakes={
        "terms_added": TERMS_ADDED,
        "pinned": "It looks as if you took the buckling length as $L$. The top of a cantilever is "
        "free to sway.",
        "powers_missed": POWERS_MISSED,
        "fixed_column": "This is the scatter that the whole margin may have. The column already "
        "uses part of it.",
        "upper_tail": UPPER_TAIL,
        "both_extreme": BOTH_EXTREME,
    },
    hints=[
        r"A cantilever has $N_{cr} = \pi^2 EI/(2L)^2$, so $V_N^2 = V_E^2 + V_t^2 + (2V_L)^2$.",
        r"The target fixes $\beta = <<needed>>$, and so the largest $\sigma_M = \mu_M/\beta$. The "
        "column uses part of that variance, and the load may have the rest.",
    ],
    steps=[
        r"$I = <<I>>$ cm⁴ at the means, so $\mu_N = \pi^2 EI/(2L)^2 = <<mu_N>>$ kN.",
        r"$V_N = \sqrt{V_E^2 + V_t^2 + (2V_L)^2} = <<V_N>>$, so $\sigma_N = <<sd_N>>$ kN.",
        r"The 0.04-fractile is $<<mu_N>> - 1.751 \times <<sd_N>> = <<fractile>>$ kN.",
        r"The target allows $\sigma_M = (<<mu_N>> - <<mu_P>>)/<<needed>> = <<sd_M>>$ kN, so "
        r"$\sigma_P = \sqrt{<<sd_M>>^2 - <<sd_N>>^2} = <<sd_P>>$ kN.",
    ],
    sensible=lambda v: 1.5 * v.sd_N < v.sd_M < 0.2 * v.mu_P,
)
