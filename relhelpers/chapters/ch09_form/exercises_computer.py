"""Exercises of notebook 09 for the computer. The first four are in exercises.py."""

from math import pi

from relhelpers.exercises import Beta, Data, Exercise, Number, OneOf, Values, Vary
from relhelpers.methods.form import form
from relhelpers.methods.fosm import fosm
from relhelpers.variables.families import Gumbel, Lognormal, Normal

STOPPED = "It looks as if you linearised at the means, as FOSM does. Carry on to the design point."


def two_loads(d: Data) -> Values:
    c = d.L**2 / 8

    def g(W: float, f: float, q: float) -> float:
        return W * f / 1000 - c * q

    sd_sum = d.sd_q * (2 if d.sds_added else 2**0.5)
    variables = {
        "W": Normal(d.mu_W, d.sd_W),
        "f": Normal(d.mu_f, d.sd_f),
        "q": Normal(2 * d.mu_q, sd_sum),
    }
    result, first = form(g, variables), fosm(g, variables)
    beta, alpha_f = (first if d.stopped else result).beta, result.alpha["f"]
    if d.stopped:
        alpha_f = first.alpha["f"]
    f_star = d.mu_f + (-1 if d.wrong_side else 1) * beta * alpha_f * d.sd_f
    return locals()


TWO_LOADS = Exercise(
    id="09.5",
    title="The beam with two loads, again",
    statement="""
        A simply supported beam spans $L$ = <<L>> m. Its bending capacity is $Wf$, with
        $W$ = N(<<mu_W>>, <<sd_W>>) cm³ and $f$ = N(<<mu_f>>, <<sd_f>>) MPa. It carries two uniform
        loads $q_1$ and $q_2$, each N(<<mu_q>>, <<sd_q>>) kN/m. All four variables are independent.
        Use FORM, with your own iteration or with `rh.form`.""",
    data={
        "L": 4,
        "mu_W": Vary(50, 42, 52, 2),
        "sd_W": Vary(3, 2.5, 4, 0.5),
        "mu_f": Vary(400, 360, 420, 20),
        "sd_f": Vary(32, 28, 40, 2),
        "mu_q": Vary(2, 2, 2.6, 0.2),
        "sd_q": 0.4,
    },
    find={"beta": Beta(), "f_star": Number("the strength at the design point", "MPa")},
    solve=two_loads,
    mistakes={
        "stopped": STOPPED,
        "sds_added": "It looks as if you treated the two loads as one, or added their standard "
        "deviations. They are independent.",
        "wrong_side": r"It looks as if you gave the strength a positive $\alpha$. At the design "
        "point a resistance lies below its mean.",
    },
    hints=[
        r"In kNm, $g = Wf/1000 - (q_1 + q_2)L^2/8$.",
        "Write `g(W, f, q1, q2)` and a dict of four `rh.Normal` variables. The result of "
        "`rh.form` has `.beta` and `.design_point`.",
    ],
    steps=[
        r"In kNm, $g = Wf/1000 - <<c>>\,(q_1 + q_2)$, and the sum of the loads is normal with sd "
        "<<sd_sum>> kN/m.",
        r"The first step, which is FOSM, gives <<first.beta>>. The iteration settles at "
        r"$\beta = <<beta>>$, with $\alpha_f = <<alpha_f>>$.",
        r"$f^\ast = \mu_f + \beta\alpha_f\sigma_f = <<f_star>>$ MPa.",
    ],
)


def column(d: Data) -> Values:
    def g(E: float, r: float, L: float, P: float) -> float:
        return pi**3 * E * r**4 / (1600 * L**2) - P

    strut = {"E": Normal(200, 2), "r": Normal(d.mu_r, d.sd_r), "L": Normal(4, 0.04)}
    normal = strut | {"P": Normal(d.mu_P, d.sd_P)}
    skewed = strut | {"P": (Normal if d.normal_load else Gumbel)(d.mu_P, d.sd_P)}
    first, result = fosm(g, normal), form(g, skewed)
    beta_normal = first.beta if d.stopped else form(g, normal).beta
    beta_gumbel = result.beta
    return locals()


COLUMN = Exercise(
    id="09.6",
    title="The column, again",
    statement=r"""
        A solid round column is fixed at its foot and free at its top, so it buckles under
        $N_{cr} = \pi^3 E r^4/(16L^2)$. Take $E$ = N(200, 2) GPa, $r$ = N(<<mu_r>>, <<sd_r>>) cm
        and $L$ = N(4, 0.04) m. The load $P$ has mean <<mu_P>> kN and standard deviation
        <<sd_P>> kN. All are independent. Use FORM.""",
    data={
        "mu_r": 6,
        "sd_r": Vary(0.08, 0.07, 0.1, 0.01),
        "mu_P": Vary(240, 220, 250, 5),
        "sd_P": Vary(10, 9, 14, 1),
    },
    find={
        "beta_normal": Beta(r"$\beta$ if $P$ is normal"),
        "beta_gumbel": Beta(r"$\beta$ if $P$ is Gumbel"),
    },
    solve=column,
    mistakes={
        "stopped": STOPPED,
        "normal_load": "It looks as if the load stayed normal. FORM sees the family of a "
        "variable as well as its mean and standard deviation.",
    },
    hints=[
        "Settle the units first: 1 GPa times 1 cm⁴ divided by 1 m² is 0.01 kN.",
        "Write one `g(E, r, L, P)` and call `rh.form` twice, changing only `P` in the dict.",
    ],
    steps=[
        r"In kN, $g = \pi^3 E r^4/(1600L^2) - P$, with $E$ in GPa, $r$ in cm and $L$ in m.",
        r"With a normal load, FORM gives $\beta = <<beta_normal>>$. FOSM gives <<first.beta>>, "
        r"since its tangent overstates how fast $r^4$ falls.",
        r"With a Gumbel load, $\beta = <<beta_gumbel>>$ and $p^\ast = <<result.design_point[P]>>$ "
        "kN: the long upper tail now leads the way to failure.",
    ],
)


def roof_beam(d: Data) -> Values:
    c = d.L**2 / 8
    f = (Normal if d.all_normal else Lognormal)(d.mu_f, cov=d.V_f)
    Q = (Normal if d.all_normal else Gumbel)(d.mu_Q, cov=d.V_Q)
    G = Normal(d.mu_G, cov=0.1)
    variables = {"f": f, "G": G, "Q": Q}
    # The design point hardly moves with W, so sizing for it again and again soon settles.
    W = 2500 * c * (d.mu_G + d.mu_Q) / d.mu_f
    for _ in range(5):
        result = form(lambda f, G, Q, W: W * f / 1000 - c * (G + Q), variables | {"W": W})
        alpha = {"f": -1, "G": 1, "Q": 1} if d.all_extreme else result.alpha
        star = {name: x.from_u(d.target * alpha[name]) for name, x in variables.items()}
        W = 1000 * c * (star["G"] + star["Q"]) / star["f"]
    q_star = star["Q"]
    return locals()


ROOF_BEAM = Exercise(
    id="09.7",
    title="Size a roof beam for snow",
    statement=r"""
        A simply supported roof beam spans $L$ = <<L>> m. Its capacity is $Wf$, where the section
        modulus $W$ is yours to choose and $f$ is lognormal with mean <<mu_f>> MPa and $V_f$ =
        <<V_f>>. It carries a normal dead load $G$ with mean <<mu_G>> kN/m and $V_G$ = 0.1, and a
        Gumbel snow load $Q$ with mean <<mu_Q>> kN/m and $V_Q$ = <<V_Q>>. All are independent.
        Size it so that FORM gives $\beta$ = <<target>>.""",
    data={
        "L": Vary(8, 6, 10, 0.5),
        "mu_f": Vary(320, 280, 400, 20),
        "V_f": Vary(0.08, 0.06, 0.1, 0.01),
        "mu_G": Vary(4, 3, 6, 0.5),
        "mu_Q": Vary(5, 4, 7, 0.5),
        "V_Q": Vary(0.25, 0.2, 0.35, 0.05),
        "target": OneOf(3.8, 3.3, 4.3),
    },
    find={
        "W": Number("the section modulus", "cm³"),
        "q_star": Number("the snow load at the design point of that beam", "kN/m"),
    },
    solve=roof_beam,
    mistakes={
        "all_normal": "It looks as if you took the variables as normal. That cuts off the long "
        "tail of the snow, and the beam comes out too small.",
        "all_extreme": r"It looks as if you moved every variable to $u = \pm\beta$. At the design "
        r"point each moves only $\alpha_i\beta$.",
    },
    hints=[
        r"In kNm, $g = Wf/1000 - (G + Q)L^2/8$. Put `W` in the dict as a plain number.",
        r"Try two values of $W$, interpolate to the target, and repeat. $\beta$ is nearly linear "
        r"in $\ln W$.",
    ],
    steps=[
        r"In kNm, $g = Wf/1000 - <<c>>\,(G + Q)$. Running FORM for a few values of $W$ finds "
        r"$\beta = <<target>>$ at $W = <<W>>$ cm³.",
        r"The design point has $f^\ast = <<star[f]>>$ MPa, a dead load of <<star[G]>> kN/m and "
        r"$q^\ast = <<q_star>>$ kN/m, with $\alpha_Q = <<alpha[Q]>>$.",
        r"As a check, it lies on the limit state: $1000 \times <<c>>\,(<<star[G]>> + <<q_star>>)/"
        r"<<star[f]>> = <<W>>$ cm³.",
    ],
)
