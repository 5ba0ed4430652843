"""Exercises of notebook 13: design for a target."""

from math import exp, hypot, log1p, sqrt

from relhelpers.exercises import Beta, Data, Exercise, Number, OneOf, Values, Vary
from relhelpers.methods.design import design_for
from relhelpers.methods.index import pf_from_beta
from relhelpers.variables.base import Variable
from relhelpers.variables.families import Gumbel, Normal
from relhelpers.variables.maxima import maximum_of

AS_NORMAL = (
    "It looks as if you treated the Gumbel variable as normal. Its upper tail is much longer, "
    "and that is where the design value lies."
)


def design_values(d: Data) -> Values:
    u_R, u_S = (-d.target, d.target) if d.no_alpha else (-0.8 * d.target, 0.7 * d.target)
    if d.signs_kept:
        u_R, u_S = -u_R, -u_S
    load = Gumbel(d.mu_S, d.sd_S)
    r_d = d.mu_R + u_R * d.sd_R
    s_d = d.mu_S + u_S * d.sd_S if d.as_normal else load.from_u(u_S)
    tail = pf_from_beta(u_S)
    return locals()


DESIGN_VALUES = Exercise(
    id="13.1",
    title="Design values from fixed α",
    statement=r"""
        A hanger has resistance $R$ = N(<<mu_R>>, <<sd_R>>) kN. The largest force $S$ on it in 50
        years is Gumbel, with mean <<mu_S>> kN and sd <<sd_S>> kN. Use EN 1990's fixed sensitivity
        factors, 0.8 and −0.7 in its own signs, and the target $\beta$ = <<target>>.""",
    data={
        "mu_R": Vary(400, 380, 480, 10),
        "sd_R": Vary(36, 30, 44, 2),
        "mu_S": Vary(150, 120, 170, 10),
        "sd_S": Vary(30, 24, 36, 2),
        "target": OneOf(3.8, 3.3, 4.3),
    },
    find={
        "r_d": Number("the design value of $R$", "kN"),
        "s_d": Number("the design value of $S$", "kN"),
    },
    solve=design_values,
    mistakes={
        "no_alpha": r"It looks as if you moved each variable by the whole of $\beta$. Each takes "
        r"only its part, $\alpha\beta$.",
        "signs_kept": r"It looks as if you put EN 1990's signs into $u^\ast = \beta\alpha$. Its "
        "signs are the opposite of ours: a design resistance is low and a design load is high.",
        "as_normal": AS_NORMAL,
    },
    hints=[
        r"In our signs $\alpha_R = -0.8$ and $\alpha_S = 0.7$, and "
        r"$x_d = F^{-1}(\Phi(\alpha\beta))$.",
        r"$S$ exceeds $s_d$ with probability $\Phi(-<<u_S>>)$. `rh.Gumbel(...).isf` inverts that.",
    ],
    steps=[
        r"$u_R = -0.8\beta = <<u_R>>$, so "
        r"$r_d = <<mu_R>> + (<<u_R>>) \times <<sd_R>> = <<r_d>>$ kN.",
        r"$u_S = 0.7\beta = <<u_S>>$, which is exceeded with probability $p = <<tail>>$.",
        r"The Gumbel variable has location $a = <<load.location>>$ kN and scale "
        r"$b = <<load.scale>>$ kN, so $s_d = a - b\ln(-\ln(1 - p)) = <<s_d>>$ kN.",
    ],
)


def factors(d: Data) -> Values:
    sd_M = hypot(d.sd_R, d.sd_S)
    beta = (d.mu_R - d.mu_S) / sd_M
    alpha_R = -d.sd_R / sd_M
    x_d = d.mu_R + alpha_R * beta * d.sd_R
    k = 0 if d.from_means else 1.645
    r_k, s_k = d.mu_R - k * d.sd_R, d.mu_S + k * d.sd_S
    gamma_R, gamma_S = r_k / x_d, x_d / s_k
    if d.inverted:
        gamma_R, gamma_S = 1 / gamma_R, 1 / gamma_S
    return locals()


FACTORS = Exercise(
    id="13.2",
    title="Partial factors of a hanger",
    statement="""
        Another hanger has $R$ = N(<<mu_R>>, <<sd_R>>) kN and $S$ = N(<<mu_S>>, <<sd_S>>) kN, which
        are independent. The characteristic values are the 0.05-fractile of $R$ and the
        0.95-fractile of $S$. Which partial factors lead from these to its design point?""",
    data={
        "mu_R": Vary(300, 280, 330, 10),
        "sd_R": Vary(30, 24, 32, 2),
        "mu_S": Vary(150, 130, 160, 5),
        "sd_S": Vary(25, 20, 30, 1),
    },
    find={
        "beta": Beta(),
        "gamma_R": Number(r"the factor $\gamma_R$ that divides the resistance"),
        "gamma_S": Number(r"the factor $\gamma_S$ that multiplies the load"),
    },
    solve=factors,
    mistakes={
        "from_means": "It looks as if you started from the means. Partial factors act on the "
        "characteristic values, which hold part of the margin already.",
        "inverted": "It looks as if this ratio is upside down. A resistance is divided by its "
        "factor and a load is multiplied by its factor.",
    },
    hints=[
        "Find the design point as in notebook 04. There the resistance equals the load.",
        r"The characteristic values lie 1.645 sd from the means. Then $\gamma_R = r_k/r_d$ and "
        r"$\gamma_S = s_d/s_k$.",
    ],
    steps=[
        r"$\sigma_M = <<sd_M>>$ kN, so $\beta = <<beta>>$ and $\alpha_R = <<alpha_R>>$.",
        r"The design point is $r_d = s_d = \mu_R + \alpha_R\beta\sigma_R = <<x_d>>$ kN.",
        r"The characteristic values are $r_k = <<r_k>>$ kN and $s_k = <<s_k>>$ kN.",
        r"$\gamma_R = <<r_k>>/<<x_d>> = <<gamma_R>>$ and "
        r"$\gamma_S = <<x_d>>/<<s_k>> = <<gamma_S>>$.",
    ],
    sensible=lambda v: v.beta > 3.3,
)


def area(d: Data) -> Values:
    var_f, var_S = (V**2 if d.short_cut else log1p(V**2) for V in (d.V_f, d.V_S))
    sd_M = sqrt(var_f) + sqrt(var_S) if d.sds_added else sqrt(var_f + var_S)
    K = exp(d.target * sd_M + (0 if d.short_cut else (var_f - var_S) / 2))
    A = 1000 * K * d.mu_S / d.mu_f
    return locals()


AREA = Exercise(
    id="13.3",
    title="Size a hanger",
    statement=r"""
        A hanger's strength $f$ is lognormal, with mean <<mu_f>> MPa and $V_f$ = <<V_f>>. Its force
        $S$ is lognormal and independent of $f$, with mean <<mu_S>> kN and $V_S$ = <<V_S>>. Its area
        $A$ has no scatter. Design it for exactly $\beta$ = <<target>>.""",
    data={
        "mu_f": Vary(400, 300, 450, 25),
        "V_f": Vary(0.08, 0.06, 0.1, 0.01),
        "mu_S": Vary(120, 80, 200, 10),
        "V_S": Vary(0.3, 0.25, 0.4, 0.05),
        "target": OneOf(3.8, 3.3, 4.3),
    },
    find={"A": Number("the area", "mm²")},
    solve=area,
    mistakes={
        "sds_added": "It looks as if you added the standard deviations of the two logarithms. "
        "Their variances add.",
        "short_cut": r"It looks as if you used $\ln\mu$ and $V$ as the moments of $\ln X$. That "
        "short cut needs a smaller $V$ than this load has.",
    },
    hints=[
        r"The margin $\ln(Af) - \ln S$ is normal, so there is a closed form (notebook 04). Or let "
        "`rh.design_for` search.",
        r"$\ln K = \beta\sqrt{\sigma_{\ln f}^2 + \sigma_{\ln S}^2} + "
        r"(\sigma_{\ln f}^2 - \sigma_{\ln S}^2)/2$, where $K = A\mu_f/\mu_S$.",
    ],
    steps=[
        r"$\sigma_{\ln f}^2 = \ln(1 + V_f^2) = <<var_f>>$ and $\sigma_{\ln S}^2 = <<var_S>>$, so "
        r"the margin $\ln(Af) - \ln S$ has sd <<sd_M>>.",
        r"Its mean is $\ln K - (\sigma_{\ln f}^2 - \sigma_{\ln S}^2)/2$. Setting that to "
        r"$<<target>> \times <<sd_M>>$ gives $K = <<K>>$.",
        r"$A = K\mu_S/\mu_f = 1000 \times <<K>> \times <<mu_S>>/<<mu_f>> = <<A>>$ mm².",
    ],
)


def cheapest(d: Data) -> Values:
    betas = [3.0, 3.5, 4.0, 4.5]
    prices = [d.base + i * d.step for i in range(4)]
    loss = d.loss * (1 if d.units_mixed else 1000)
    risks = [loss * pf_from_beta(beta) for beta in betas]
    totals = [price + risk for price, risk in zip(prices, risks, strict=True)]
    best = 3 if d.safest else totals.index(min(totals))
    beta, total = betas[best], totals[best]
    return locals()


CHEAPEST = Exercise(
    id="13.4",
    title="The cheapest of four designs",
    statement=r"""
        Four designs of a roof have these indices for its whole life. A collapse would cost
        <<loss>> million €. Ignore interest, and choose the design of least expected cost.

        | $\beta$ | 3.0 | 3.5 | 4.0 | 4.5 |
        |---|---|---|---|---|
        | price (thousand €) | <<prices[0]>> | <<prices[1]>> | <<prices[2]>> | <<prices[3]>> |""",
    data={"base": Vary(40, 30, 60, 5), "step": Vary(6, 4, 9, 1), "loss": Vary(50, 20, 90, 10)},
    find={
        "beta": Beta("the index of that design"),
        "total": Number("its expected total cost", "thousand €"),
    },
    solve=cheapest,
    mistakes={
        "units_mixed": "It looks as if the expected loss is missing, or was left in millions "
        "while the prices are in thousands.",
        "safest": "That belongs to the safest design. Does its last step in price buy as much "
        "as it costs?",
    },
    hints=[
        r"The expected cost is the price plus the loss times $P_f = \Phi(-\beta)$.",
        "The first design has an expected loss of <<risks[0]>> thousand €.",
    ],
    steps=[
        r"The expected losses $C_f\,\Phi(-\beta)$ are <<risks[0]>>, <<risks[1]>>, <<risks[2]>> and "
        "<<risks[3]>> thousand €.",
        "With the prices, the totals are <<totals[0]>>, <<totals[1]>>, <<totals[2]>> and "
        "<<totals[3]>> thousand €.",
        r"The least is <<total>> thousand €, at $\beta = <<beta>>$.",
    ],
)


def sea_wall(d: Data) -> Values:
    annual = Gumbel(d.mu_X, d.sd_X)
    life = maximum_of(annual, d.years)
    level = annual if d.one_year else Normal(life.mean, life.sd) if d.as_normal else life
    variables: dict[str, Variable | float] = {"z": 6.0, "X": level}
    variables |= {"r": Normal(d.mu_r, d.sd_r), "settlement": Normal(d.mu_d, d.sd_d)}
    if d.no_settlement:
        variables["settlement"] = 0.0
    design = design_for(
        lambda z, settlement, X, r: z - settlement - X - r, variables, "z", d.target
    )
    z, x_d = design.value, design.analysis.design_point["X"]
    return locals()


SEA_WALL = Exercise(
    id="13.5",
    title="How high a wall?",
    statement=r"""
        The annual maximum sea level at a harbour is Gumbel, with mean <<mu_X>> m and sd <<sd_X>> m,
        and the years are independent. A wall is built to the level $z$ and at once settles by
        $d$ = N(<<mu_d>>, <<sd_d>>) m. It is overtopped if the highest sea level $X$ of its
        <<years>>-year life, plus the run-up of the waves in that storm,
        $r$ = N(<<mu_r>>, <<sd_r>>) m, reaches the crest. $X$, $d$ and $r$ are independent. Design
        by FORM for a lifetime $\beta$ = <<target>>.""",
    data={
        "mu_X": Vary(3.2, 2.6, 4, 0.1),
        "sd_X": Vary(0.3, 0.24, 0.36, 0.02),
        "mu_d": Vary(0.25, 0.2, 0.4, 0.05),
        "sd_d": 0.08,
        "mu_r": Vary(0.8, 0.6, 1, 0.1),
        "sd_r": Vary(0.2, 0.15, 0.25, 0.05),
        "years": OneOf(100, 50),
        "target": OneOf(2.5, 2.3, 3),
    },
    find={
        "z": Number("the level to build to", "m", tolerance=0.03),
        "x_d": Number("the design value of the sea level $X$", "m", tolerance=0.03),
    },
    solve=sea_wall,
    mistakes={
        "one_year": "It looks as if you used the annual maximum. The wall must hold in the worst "
        "year of its life.",
        "no_settlement": "It looks as if you left out the settlement. The crest ends up lower "
        "than it was built.",
        "as_normal": AS_NORMAL,
    },
    hints=[
        "First find the lifetime maximum with `rh.maximum_of`.",
        "The limit state is $g = z - d - X - r$, with $z$ a constant to solve for.",
        "The result of `rh.design_for` has `.value`, and `.analysis.design_point`.",
    ],
    steps=[
        "The maximum of <<years>> years is Gumbel with mean <<life.mean>> m and the same sd.",
        r'With $g = z - d - X - r$, `rh.design_for(g, variables, "z", beta=<<target>>)` gives '
        "$z = <<z>>$ m.",
        r"At the design point the sea stands at <<x_d>> m. It has "
        r"$\alpha = <<design.analysis.alpha[X]:.2f>>$, so it brings most of the uncertainty.",
    ],
)
