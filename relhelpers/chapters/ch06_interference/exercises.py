"""Exercises of notebook 06: probability interference."""

from math import exp, expm1, hypot, log, log1p

from relhelpers.exercises import Beta, Data, Exercise, Number, OneOf, Probability, Values, Vary
from relhelpers.methods.index import beta_from_pf, pf_from_beta
from relhelpers.variables.families import Exponential, Normal

AS_NORMAL = (
    "It looks as if you used Cornell's formula. That sees only two moments, and is exact only "
    "when the margin is normal."
)


def three_loads(d: Data) -> Values:
    R = Normal(d.mu_R, d.sd_R)
    F = [R.cdf(s) for s in d.loads]
    weights = (1, 1, 1) if d.unweighted else d.chances
    terms = [p * f for p, f in zip(weights, F, strict=True)]
    mean = sum(p * s for p, s in zip(d.chances, d.loads, strict=True))
    pf = R.cdf(mean) if d.mean_load else sum(terms)
    share = terms[2] / sum(terms)
    return locals()


THREE_LOADS = Exercise(
    id="06.1",
    title="Three possible loads",
    statement="""
        A hoist rope has resistance $R$ = N(<<mu_R>>, <<sd_R>>) kN. Independently of this, its next
        lift weighs <<loads[0]>>, <<loads[1]>> or <<loads[2]>> kN, with probabilities
        <<chances[0]>>, <<chances[1]>> and <<chances[2]>>.""",
    data={
        "mu_R": Vary(100, 96, 104, 2),
        "sd_R": Vary(10, 10, 12, 1),
        "loads": (Vary(70, 66, 72, 2), Vary(80, 78, 82, 2), Vary(90, 88, 94, 2)),
        "chances": (0.8, 0.15, 0.05),
    },
    find={
        "pf": Probability("the probability that the rope breaks in this lift"),
        "share": Number("the fraction of that probability which the heaviest load brings"),
    },
    solve=three_loads,
    mistakes={
        "unweighted": "It looks as if you added the three chances of breaking as they stand. Only "
        "one load occurs, so weight each by its probability.",
        "mean_load": "It looks as if you used the mean load. The rare heavy lift counts for far "
        "more than its effect on the mean.",
    },
    hints=[
        "Suppose first that you knew the load. How likely is the rope to be weaker?",
        r"The interference integral becomes a sum: $P_f = \sum_i F_R(s_i)\,P(S = s_i)$.",
    ],
    steps=[
        r"$F_R(s) = \Phi((s - <<mu_R>>)/<<sd_R>>)$ is $<<F[0]>>$, $<<F[1]>>$ and $<<F[2]>>$ for "
        "the three loads.",
        "Weighted by their probabilities, $P_f = <<terms[0]>> + <<terms[1]>> + <<terms[2]>> = "
        "<<pf>>$.",
        "The rarest load brings the fraction $<<terms[2]>>/<<pf>> = <<share>>$.",
    ],
)


def two_uniforms(d: Data) -> Values:
    common, wide_R, wide_S = d.S_high - d.R_low, d.R_high - d.R_low, d.S_high - d.S_low
    pf = common**2 / ((1 if d.square else 2) * wide_R * wide_S)
    if d.overlap:
        pf = common / max(wide_R, wide_S)
    if d.as_normal:
        mu_M = (d.R_low + d.R_high - d.S_low - d.S_high) / 2
        pf = pf_from_beta(mu_M / (hypot(wide_R, wide_S) / 12**0.5))
    beta = beta_from_pf(pf)
    return locals()


TWO_UNIFORMS = Exercise(
    id="06.2",
    title="A volume without an integral",
    statement="""
        The resistance $R$ of a rope is uniform from <<R_low>> to <<R_high>> kN, and its independent
        load $S$ is uniform from <<S_low>> to <<S_high>> kN. Draw the $(r, s)$ plane with the line
        $r = s$ before you calculate.""",
    data={
        "R_low": Vary(60, 56, 62, 2),
        "R_high": Vary(100, 90, 110, 5),
        "S_low": Vary(20, 10, 30, 5),
        "S_high": Vary(66, 64, 70, 2),
    },
    find={"pf": Probability(), "beta": Beta(r"the index $\beta = -\Phi^{-1}(P_f)$")},
    solve=two_uniforms,
    mistakes={
        "square": "It looks as if you counted every pair with both values in the common range. "
        "In some of those the rope is still the stronger.",
        "overlap": "This is the overlap of the two densities, which is not a failure probability.",
        "as_normal": AS_NORMAL,
    },
    hints=[
        "The joint density is constant over a rectangle, so a probability is a share of its area.",
        "The line $r = s$ cuts a triangle off one corner of the rectangle.",
    ],
    steps=[
        "All pairs lie evenly in a rectangle of <<wide_R>> by <<wide_S>> kN.",
        r"Those with $r \le s$ fill a right-angled triangle whose short sides are both "
        "$<<S_high>> - <<R_low>> = <<common>>$ kN.",
        r"$P_f = \tfrac12 \times <<common>>^2/(<<wide_R>> \times <<wide_S>>) = <<pf>>$, and "
        r"$\beta = <<beta>>$.",
    ],
)


def tail_areas(d: Data) -> Values:
    x0 = (d.mu_R + d.mu_S) / 2
    a = Normal(d.mu_R, d.sd).cdf(x0)
    overlap, low = 2 * a, a if d.one_tail else a**2
    high = overlap - a**2
    sd_M = hypot(d.sd, d.sd)
    pf = overlap if d.overlap_as_pf else pf_from_beta((d.mu_R - d.mu_S) / sd_M)
    return locals()


TAIL_AREAS = Exercise(
    id="06.3",
    title="Overlap, bounds and the truth",
    statement="""
        A beam has resistance $R$ = N(<<mu_R>>, <<sd>>) kNm and an independent load effect
        $S$ = N(<<mu_S>>, <<sd>>) kNm. Take $x_0$ where the two densities cross.""",
    data={"mu_R": Vary(120, 110, 130, 2), "mu_S": Vary(80, 70, 90, 2), "sd": Vary(10, 8, 12, 1)},
    find={
        "low": Probability("the lower bound on $P_f$ from the two tail areas"),
        "high": Probability("the upper bound"),
        "pf": Probability("the exact $P_f$"),
    },
    solve=tail_areas,
    mistakes={
        "overlap_as_pf": "This is the overlap of the densities. It is even above the upper bound.",
        "one_tail": "This is one tail area. Failure is certain only when the beam is weak and "
        "the load is high, both at once.",
    },
    hints=[
        "The two densities have the same shape, so symmetry tells you where they cross.",
        r"Find $a_1 = P(R \lt x_0)$ and $a_2 = P(S \gt x_0)$. For the exact value, both variables "
        "are normal.",
    ],
    steps=[
        "With equal standard deviations the densities cross midway, at $x_0 = <<x0>>$ kNm, and "
        "$a_1 = a_2 = <<a>>$.",
        "The bounds are $a_1 a_2 = <<low>>$ and $a_1 + a_2 - a_1 a_2 = <<high>>$.",
        r"Exactly, $P_f = \Phi(-(<<mu_R>> - <<mu_S>>)/<<sd_M>>) = <<pf>>$. It lies between the "
        "bounds, and far from both.",
    ],
)


def survival(d: Data) -> Values:
    R, S, x = Normal(d.mu_R, d.sd_R), Exponential(d.mu_S), d.x
    by_load = (R.cdf(x) if d.failure_forms else R.sf(x)) * S.pdf(x)
    by_strength = (S.sf(x) if d.failure_forms else S.cdf(x)) * R.pdf(x)
    exponent = -d.mu_R / d.mu_S + (0 if d.fixed_strength else (d.sd_R / d.mu_S) ** 2 / 2)
    ps = -expm1(exponent)
    if d.as_normal:
        ps = pf_from_beta((d.mu_S - d.mu_R) / hypot(d.sd_R, d.mu_S))
    sf_R, f_S, F_S, f_R = R.sf(x), S.pdf(x), S.cdf(x), R.pdf(x)
    return locals()


SURVIVAL = Exercise(
    id="06.4",
    title="Two integrals for survival",
    statement="""
        Derive two integrals for the survival probability $P_s$ by slicing the safe domain: one
        over the load $s$, the other over the resistance $r$. Apply both to a bar of strength
        $R$ = N(<<mu_R>>, <<sd_R>>) kN/cm² under an independent stress $S$ that is exponential from
        zero with mean <<mu_S>> kN/cm². Integrate numerically, and see that they agree.""",
    data={
        "mu_R": Vary(10, 10, 12, 0.5),
        "sd_R": Vary(1, 1, 1.8, 0.2),
        "mu_S": Vary(5, 3, 5, 0.5),
        "x": 9,
    },
    find={
        "by_load": Number("the integrand of the integral over $s$, at $s$ = <<x>>", "cm²/kN"),
        "by_strength": Number("the integrand of the integral over $r$, at $r$ = <<x>>", "cm²/kN"),
        "ps": Probability("the survival probability $P_s$", tolerance=0.0008),
    },
    solve=survival,
    mistakes={
        "failure_forms": "This is the integrand for failure. The bar survives when its strength "
        "is above the stress.",
        "fixed_strength": "It looks as if you fixed the strength at its mean. Its scatter counts "
        "for little here, but it counts.",
        "as_normal": AS_NORMAL,
    },
    hints=[
        "If the stress is $s$, what must $R$ do for the bar to survive? If the strength is $r$, "
        "what must $S$ do?",
        r"$P_s = \int (1 - F_R(s))\,f_S(s)\,ds = \int F_S(r)\,f_R(r)\,dr$. Start the grid at "
        "zero, where the density of the stress begins.",
    ],
    steps=[
        r"Given $S = s$, the bar survives with probability $1 - F_R(s)$, so "
        r"$P_s = \int (1 - F_R(s))\,f_S(s)\,ds$. At $s = <<x>>$ the integrand is "
        r"$<<sf_R>> \times <<f_S>> = <<by_load>>$.",
        r"Given $R = r$, it survives with probability $F_S(r)$, so "
        r"$P_s = \int F_S(r)\,f_R(r)\,dr$. At $r = <<x>>$ the integrand is "
        r"$<<F_S>> \times <<f_R>> = <<by_strength>>$.",
        "The integrands differ, but they slice the same volume. With `x = np.linspace(0, 25, "
        "2501)`, both `np.trapezoid(R.sf(x) * S.pdf(x), x)` and `np.trapezoid(S.cdf(x) * R.pdf(x), "
        "x)` give $P_s = <<ps>>$. So does the closed form, $1 - e^{<<exponent>>}$.",
    ],
)


def crossing(d: Data) -> Values:
    t = 100.0
    trials = []
    for _ in range(200):  # t = ln(1 + a·t)/k closes in on the later root from above
        t = log1p(d.rate * t) / d.k
        trials.append(t)
    if d.equal_rates:
        t = log(d.rate / d.k) / d.k
    lost = d.rate * t
    margin = (100 if d.threshold_missed else 75) - lost
    pf = exp(-0.05 * margin)
    return locals()


CROSSING = Exercise(
    id="06.5",
    title="When do the two laws cross?",
    statement="""
        A bridge starts at 100 % performance, and its threshold is 25 %. After $t$ years it has lost
        <<rate>> $t$ percentage points by one forecast, and $e^{<<k>>t} - 1$ by another. With a
        margin of $m$ points above the threshold, $P_f = e^{-0.05m}$.""",
    data={"rate": Vary(0.7, 0.5, 1, 0.1), "k": Vary(0.08, 0.07, 0.11, 0.01)},
    find={
        "t": Number("the age, after the start, at which both give the same $P_f$", "years"),
        "pf": Probability("that $P_f$"),
    },
    solve=crossing,
    mistakes={
        "equal_rates": "At this age the two forecasts lose performance equally fast. The question "
        "is when they have lost equally much.",
        "threshold_missed": "It looks as if you used the performance as the margin. The margin "
        "is what lies above the threshold.",
    },
    hints=[
        "Equal probabilities need equal margins, and so equal losses.",
        r"No elementary formula solves it. Guess a large $t$ and repeat "
        r"$t_{new} = \ln(1 + <<rate>>\,t)/<<k>>$, or use `scipy.optimize.brentq`.",
    ],
    steps=[
        r"The losses are equal when $<<rate>>\,t = e^{<<k>>t} - 1$, that is when "
        r"$t = \ln(1 + <<rate>>\,t)/<<k>>$.",
        "From a guess of 100, repeating this gives <<trials[0]>>, <<trials[1]>>, <<trials[2]>>, … "
        "and settles at $t = <<t>>$ years.",
        r"The margin is then $75 - <<lost>> = <<margin>>$ points, so $P_f = <<pf>>$. Before this "
        "age the linear forecast is the gloomier; after it, the accelerating one.",
    ],
    sensible=lambda v: v.margin > 20,
)


def strength_needed(d: Data) -> Values:
    exponent = -log(d.target)
    extra = 0 if d.fixed_strength else d.sd_R**2 / (2 * d.mu_S)
    beta = beta_from_pf(d.target)
    by_cornell = d.mu_S + beta * hypot(d.sd_R, d.mu_S)
    mu_R = by_cornell if d.as_normal else d.mu_S * exponent + extra
    pf_cornell = exp(-by_cornell / d.mu_S + (d.sd_R / d.mu_S) ** 2 / 2)
    return locals()


STRENGTH_NEEDED = Exercise(
    id="06.6",
    title="Design against a long tail",
    statement="""
        The stress $S$ in a bar is exponential from zero with mean <<mu_S>> kN/cm², and so has that
        standard deviation too. The bar's strength $R$ is normal and independent, with standard
        deviation <<sd_R>> kN/cm² whichever grade you choose. The target is $P_f = <<target>>$.""",
    data={"mu_S": Vary(4, 3, 5, 0.5), "sd_R": Vary(3, 2.5, 3.5, 0.25), "target": OneOf(1e-3, 1e-4)},
    find={
        "mu_R": Number("the mean strength that is needed", "kN/cm²"),
        "pf_cornell": Probability(
            r"the true $P_f$ of a bar that is instead designed by Cornell's formula, for "
            r"$\beta = <<beta:.3f>>$"
        ),
    },
    solve=strength_needed,
    mistakes={
        "as_normal": AS_NORMAL,
        "fixed_strength": "It looks as if you left out the scatter of the strength.",
    },
    hints=[
        "Section 3 gives a closed form for this pair of families. Take its logarithm.",
        r"For the second part, find the mean from $\mu_R = \mu_S + \beta\sqrt{\sigma_R^2 + "
        r"\sigma_S^2}$, and put it into the closed form.",
    ],
    steps=[
        r"$\ln P_f = -\mu_R/\mu_S + \sigma_R^2/(2\mu_S^2)$, so $\mu_R = -\mu_S\ln P_f + "
        r"\sigma_R^2/(2\mu_S) = <<mu_S>> \times <<exponent>> + <<extra>> = <<mu_R>>$ kN/cm².",
        r"Cornell's formula asks for only $<<mu_S>> + <<beta>>\sqrt{<<sd_R>>^2 + <<mu_S>>^2} = "
        r"<<by_cornell>>$ kN/cm².",
        "The closed form gives that bar $P_f = <<pf_cornell>>$, far above the target. Two moments "
        "cannot describe a tail as long as this.",
    ],
)
