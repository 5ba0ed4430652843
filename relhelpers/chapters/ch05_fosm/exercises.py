"""Exercises of notebook 05: FOSM for a rod and beams. The columns are in exercises_columns.py."""

from math import hypot, pi

from relhelpers.exercises import Beta, Data, Exercise, Number, Probability, Values, Vary
from relhelpers.methods.index import pf_from_beta

TERMS_ADDED = (
    "It looks as if you added the contributions of the variables. They are independent, so "
    "square each one, add, and take the root."
)
POWERS_MISSED = (
    "It looks as if you left out the exponents. A variable raised to the power $n$ passes on "
    "$n$ times its coefficient of variation."
)


def combined(d: Data, *terms: float) -> float:
    """The root of the sum of squares, or the plain sum of a student who forgets to square."""
    return sum(terms) if d.terms_added else hypot(*terms)


def rod(d: Data) -> Values:
    mu_R = pi * d.mu_d**2 / (1 if d.radius else 4) * d.mu_f / 1e3
    V_d, V_f = d.sd_d / d.mu_d, d.sd_f / d.mu_f
    V_R = combined(d, (1 if d.powers_missed else 2) * V_d, V_f)
    sd_R = V_R * mu_R
    return locals()


ROD = Exercise(
    id="05.1",
    title="Resistance of a corroded rod",
    statement=r"""
        Rust has left a round hanger rod with diameter $d$ = N(<<mu_d>>, <<sd_d>>) mm. Its yield
        stress $f$ = N(<<mu_f>>, <<sd_f>>) MPa is independent of $d$, and its resistance is
        $R = \pi d^2 f/4$. Use FOSM.""",
    data={
        "mu_d": Vary(20, 16, 30, 2),
        "sd_d": Vary(0.6, 0.5, 0.9, 0.1),
        "mu_f": Vary(400, 300, 500, 20),
        "sd_f": Vary(32, 20, 36, 2),
    },
    find={
        "mu_R": Number("the mean resistance", "kN"),
        "sd_R": Number("its standard deviation", "kN"),
    },
    solve=rod,
    mistakes={
        "terms_added": TERMS_ADDED,
        "powers_missed": POWERS_MISSED,
        "radius": "It looks as if you used the diameter as a radius.",
    },
    hints=[
        "For the mean, put the means into the formula. One MPa on one mm² is one N.",
        "$R$ is a product of powers, so $V_R^2 = (2V_d)^2 + V_f^2$.",
    ],
    steps=[
        r"$\mu_R \approx \pi \times <<mu_d>>^2 \times <<mu_f>>/4000 = <<mu_R>>$ kN.",
        r"$V_R \approx \sqrt{(2 \times <<V_d>>)^2 + <<V_f>>^2} = <<V_R>>$.",
        r"$\sigma_R = V_R\,\mu_R = <<sd_R>>$ kN.",
    ],
)


def two_loads(d: Data) -> Values:
    mu_R, from_W, from_f = d.mu_W * d.mu_f / 1e3, d.sd_W * d.mu_f / 1e3, d.mu_W * d.sd_f / 1e3
    sd_R = d.sd_W * d.sd_f / 1e3 if d.sds_multiplied else hypot(from_W, from_f)
    c = d.L**2 / 8
    pairs = [(d.mu_q, q) for q in d.mu_q2] + [(d.mu_q + d.mu_q2[0], 0)]
    mu_M = [mu_R - c * sum(pair) for pair in pairs]
    sd_S = [c * d.V_q * (sum(pair) if d.loads_in_step else hypot(*pair)) for pair in pairs]
    sd_M = [combined(d, sd_R, sd) for sd in sd_S]
    beta_a, beta_b, beta_c, beta_d = (m / s for m, s in zip(mu_M, sd_M, strict=True))
    q_single = pairs[3][0]
    return locals()


TWO_LOADS = Exercise(
    id="05.2",
    title="One load or two",
    statement="""
        A simply supported beam of span $L$ = <<L>> m has section modulus
        $W$ = N(<<mu_W>>, <<sd_W>>) cm³ and strength $f$ = N(<<mu_f>>, <<sd_f>>) MPa, and fails when
        the moment at mid-span exceeds $Wf$. Two loads are spread over it: $q_1$ of mean
        <<mu_q>> kN/m, and $q_2$ of mean (a) <<mu_q2[0]>>, (b) <<mu_q2[1]>> or (c) <<mu_q2[2]>>
        kN/m. In case (d), one load of mean <<q_single>> kN/m replaces both. Every load is normal,
        with coefficient of variation <<V_q>>, and all variables are independent. Use FOSM on the
        margin of moments. Cases (a) and (d) have the same mean load: why is (d) less safe?""",
    data={
        "L": 4,
        "mu_W": Vary(50, 44, 56, 2),
        "sd_W": Vary(3, 2.5, 4, 0.5),
        "mu_f": Vary(400, 360, 420, 20),
        "sd_f": Vary(32, 28, 40, 2),
        "mu_q": 2,
        "mu_q2": (2, Vary(4, 3.5, 5, 0.5), Vary(8, 6, 8, 1)),
        "V_q": 0.2,
    },
    find={f"beta_{case}": Beta(rf"$\beta$ in case ({case})") for case in "abcd"},
    solve=two_loads,
    mistakes={
        "terms_added": TERMS_ADDED,
        "sds_multiplied": r"It looks as if you took $\sigma_W\sigma_f$ as the scatter of $Wf$. "
        "Each standard deviation is multiplied by a slope, which is the other variable's mean.",
        "loads_in_step": "It looks as if you added the standard deviations of the two loads. "
        "They are independent, so their variances add.",
    },
    hints=[
        "The margin is $M = Wf - (q_1 + q_2)L^2/8$. The resistance is the same in all four cases.",
        r"$\sigma_R^2 = (\mu_f\sigma_W)^2 + (\mu_W\sigma_f)^2$. One MPa on one cm³ is one Nm.",
        r"You should have $\mu_R = <<mu_R>>$ kNm and $\sigma_R = <<sd_R>>$ kNm.",
    ],
    steps=[
        r"$R = Wf$ has $\mu_R = <<mu_R>>$ kNm and "
        r"$\sigma_R = \sqrt{<<from_W>>^2 + <<from_f>>^2} = <<sd_R>>$ kNm. The moment is "
        r"$S = <<c>>\,(q_1 + q_2)$.",
        *(
            rf"({case}) $\mu_M = <<mu_M[{i}]:.2f>>$ kNm and $\sigma_M = \sqrt{{<<sd_R>>^2 + "
            rf"<<sd_S[{i}]>>^2}} = <<sd_M[{i}]>>$ kNm, so $\beta = <<beta_{case}>>$."
            for i, case in enumerate("abcd")
        ),
        "Two independent loads are rarely high together, so their scatter partly cancels. One "
        r"load is like two that move in step: $\sigma_S$ is <<sd_S[3]>> kNm in (d) against "
        "<<sd_S[0]>> kNm in (a).",
    ],
)


def audit(d: Data) -> Values:
    delta = 120 * 8**3 / (4 * 180e6 * 0.12 * 0.2**3) * 1e3  # mm
    mu_M, power = d.limit - delta, 1 if d.powers_missed else 3
    beta_claimed = round(mu_M / d.sd_claimed, 2)
    pf_claimed = pf_from_beta(beta_claimed)
    from_h = delta * power * d.sd_h / 200
    rest = delta * hypot(2 / 120, power * 0.1 / 8, 2 / 180, 2 / 120)
    sd_M = d.sd_claimed if d.copied else hypot(from_h, rest)
    pf = pf_from_beta(mu_M / sd_M)
    factor = pf / pf_claimed
    return locals()


AUDIT = Exercise(
    id="05.3",
    title="Find the slip",
    statement=r"""
        A hand calculation checks the deflection $\delta = PL^3/(4Ebh^3)$ of a beam against a limit
        of <<limit>> mm. The variables are independent: $P$ = N(120, 2) kN, $L$ = N(8, 0.1) m,
        $E$ = N(180, 2) GPa, $b$ = N(120, 2) mm and $h$ = N(200, <<sd_h>>) mm. It ends:

        > Mean margin <<mu_M>> mm, standard deviation <<sd_claimed>> mm.
        > So $\beta = <<beta_claimed:.2f>>$ and $P_f = <<pf_claimed:.2e>>$.

        One line is enough to show that this cannot be right: find the scatter that the depth
        causes on its own. Then correct the result, by FOSM on the margin of deflections.""",
    data={
        "limit": Vary(100, 98, 106, 1),
        "sd_h": Vary(5, 4, 7, 0.5),
        "sd_claimed": Vary(3.836, 3.6, 4.4, 0.05),
    },
    find={
        "from_h": Number(r"the standard deviation of $\delta$ if only $h$ were random", "mm"),
        "pf": Probability("the corrected $P_f$"),
        "factor": Number("the corrected $P_f$ divided by the claimed one", relative=0.04),
    },
    solve=audit,
    mistakes={
        "powers_missed": POWERS_MISSED,
        "copied": "This still rests on the claimed standard deviation. Work it out afresh.",
    },
    hints=[
        r"The depth contributes $\sigma_h$ times the size of the slope of $\delta$. More "
        "independent variables can only add to the variance.",
        r"$\delta$ is a product of powers with mean <<delta>> mm, and "
        r"$V_\delta^2 = V_P^2 + (3V_L)^2 + V_E^2 + V_b^2 + (3V_h)^2$.",
    ],
    steps=[
        r"The depth alone gives $3V_h\,\mu_\delta = 3 \times (<<sd_h>>/200) \times <<delta>> = "
        r"<<from_h>>$ mm. That is already more than the claimed total of <<sd_claimed>> mm.",
        r"The other four bring <<rest>> mm together, so "
        r"$\sigma_M = \sqrt{<<from_h>>^2 + <<rest>>^2} = <<sd_M>>$ mm.",
        r"$P_f = \Phi(-<<mu_M>>/<<sd_M>>) = <<pf>>$, which is <<factor>> times the claim. An "
        "error in a standard deviation is greatly magnified in the tail.",
    ],
)


def square_beam(d: Data) -> Values:
    V_a, V_P, V_f, V_E = d.sd_a / d.mu_a, d.sd_P / d.mu_P, d.sd_f / d.mu_f, d.sd_E / d.mu_E
    n_R, n_delta = (1.0, 1.0) if d.powers_missed else (3.0, 4.0)
    if d.sides_independent:
        n_R, n_delta = hypot(1, 2), hypot(1, 3)
    mu_R, mu_S = d.mu_f * d.mu_a**3 / (6 if d.elastic else 4) / 1e3, d.mu_P * d.L / 4
    sd_R, sd_S = mu_R * combined(d, V_f, n_R * V_a), V_P * mu_S
    beta_bending = (mu_R - mu_S) / combined(d, sd_R, sd_S)
    delta = 1e4 * d.mu_P * d.L**3 / (4 * d.mu_E * d.mu_a**4)  # cm
    V_delta = combined(d, V_P, V_E, n_delta * V_a)
    beta_deflection = (d.limit - delta) / (V_delta * delta)
    spare_bending, spare_deflection = beta_bending - 3.8, beta_deflection - 1.5
    return locals()


SQUARE_BEAM = Exercise(
    id="05.4",
    title="Square beam: which limit state governs?",
    statement=r"""
        A simply supported beam of span $L$ = <<L>> m has a solid square section of side
        $a$ = N(<<mu_a>>, <<sd_a>>) cm, with strength $f$ = N(<<mu_f>>, <<sd_f>>) MPa and
        $E$ = N(<<mu_E>>, <<sd_E>>) GPa. It carries $P$ = N(<<mu_P>>, <<sd_P>>) kN at mid-span;
        neglect its own weight. All variables are independent. It fails in bending when the moment
        reaches the full plastic moment, and in service when the elastic deflection
        $\delta = PL^3/(48EI)$ exceeds <<limit>> cm. Use FOSM on the margin of moments and on the
        margin of deflections.""",
    data={
        "L": Vary(7.2, 6.8, 7.6, 0.1),
        "mu_a": 20,
        "sd_a": Vary(0.2, 0.2, 0.3, 0.05),
        "mu_f": Vary(30, 26, 32, 1),
        "sd_f": 3,
        "mu_E": 80,
        "sd_E": 1,
        "mu_P": Vary(18, 16, 20, 0.5),
        "sd_P": 0.5,
        "limit": 1.5,
    },
    find={
        "beta_bending": Beta(r"$\beta$ for bending"),
        # A small difference of large numbers magnifies rounding.
        "beta_deflection": Beta(r"$\beta$ for deflection", tolerance=0.05),
    },
    solve=square_beam,
    mistakes={
        "terms_added": TERMS_ADDED,
        "powers_missed": POWERS_MISSED,
        "elastic": "It looks as if you used the elastic modulus of the section. The full plastic "
        "moment needs the plastic one.",
        "sides_independent": "It looks as if you took the width and the depth as two independent "
        "variables. Here both are the one variable $a$, so their exponents add.",
    },
    hints=[
        "The plastic modulus is $a^3/4$ and the second moment of area is $I = a^4/12$.",
        r"$R = fa^3/4$ and $\delta = PL^3/(4Ea^4)$ are products of powers. Width and depth are "
        "one variable here, not two independent ones.",
        r"You should have $\mu_R = <<mu_R>>$ kNm and $\mu_\delta = <<delta>>$ cm.",
    ],
    steps=[
        r"$R = fa^3/4$ has $\mu_R = <<mu_R>>$ kNm and $\sigma_R = \mu_R\sqrt{V_f^2 + (3V_a)^2} = "
        r"<<sd_R>>$ kNm. $S = PL/4$ has $\mu_S = <<mu_S>>$ kNm and $\sigma_S = <<sd_S>>$ kNm.",
        r"Bending: $\beta = (<<mu_R>> - <<mu_S>>)/\sqrt{<<sd_R>>^2 + <<sd_S>>^2} = "
        r"<<beta_bending>>$.",
        r"$\delta = PL^3/(4Ea^4)$ has $\mu_\delta = <<delta>>$ cm and "
        r"$V_\delta = \sqrt{V_P^2 + V_E^2 + (4V_a)^2} = <<V_delta>>$.",
        r"Deflection: $\beta = (<<limit>> - <<delta>>)/(<<V_delta>> \times <<delta>>) = "
        r"<<beta_deflection>>$.",
        "To see which governs, compare each with its own target: about 3.8 for collapse and 1.5 "
        "for serviceability. Index less target is $<<spare_bending:z.2f>>$ for bending and "
        "$<<spare_deflection:z.2f>>$ for deflection. The smaller of these governs, and it need "
        "not belong to the lower index.",
    ],
)
