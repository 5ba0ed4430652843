"""Exercises of notebook 02: the normal and lognormal distributions."""

from math import exp, log, sqrt

from scipy.special import ndtr, ndtri

from relhelpers.exercises import Data, Exercise, Number, OneOf, Probability, Values, Vary

CONVERT = r"$\sigma_{\ln X}^2 = \ln(1 + V^2)$ and $\mu_{\ln X} = \ln\mu - \sigma_{\ln X}^2/2$."
CONVERTED = (
    r"$V = <<V>>$, so $\sigma_{\ln X} = \sqrt{\ln(1 + V^2)} = <<sd_ln>>$ and "
    r"$\mu_{\ln X} = \ln <<mean>> - <<sd_ln>>^2/2 = <<mu_ln:.4f>>$."
)
CONVERSION_SLIPS = {
    "log_of_mean": r"It looks as if you took $\mu_{\ln X}$ as $\ln\mu$. The mean of the logarithm "
    "is less than the logarithm of the mean.",
    "no_root": r"It looks as if you took $\ln(1 + V^2)$ for $\sigma_{\ln X}$. That is the "
    "variance: take its square root.",
    "own_moments": "It looks as if you standardised with the mean and sd of the variable itself, "
    "as for a normal one. It is the logarithm that is normal.",
}


def _log_moments(d: Data) -> tuple[float, float, float]:
    V = d.sd / d.mean
    variance = log(1 + V**2)
    mu_ln = log(d.mean) - (0 if d.log_of_mean else variance / 2)
    return V, mu_ln, variance if d.no_root else sqrt(variance)


def yield_stress(d: Data) -> Values:
    sd = d.sd**2 if d.variance_used else d.sd
    z = (d.limit - d.mean) / sd
    p_below = ndtr(z)
    z_05 = -ndtri(0.05) if d.upper_tail else ndtri(0.025 if d.two_tails else 0.05)
    x_05 = d.mean + z_05 * sd
    return locals()


YIELD_STRESS = Exercise(
    id="02.1",
    title="A characteristic strength",
    statement="The yield stress of a mill's reinforcing bars is $X$ = N(<<mean>>, <<sd>>) MPa.",
    data={"mean": Vary(560, 540, 580, 5), "sd": Vary(28, 22, 34, 2), "limit": 500},
    find={
        "p_below": Probability("the probability that a bar yields below <<limit>> MPa"),
        "x_05": Number("the characteristic strength, or 0.05-fractile", "MPa", tolerance=1),
    },
    solve=yield_stress,
    mistakes={
        "variance_used": "It looks as if you used the variance. In N(mean, sd) the second number "
        "is the standard deviation, and standardising needs just that.",
        "upper_tail": "That strength is exceeded by only 5 % of the bars. Go to the other tail.",
        "two_tails": "It looks as if you used 1.96, which shares the 5 % between both tails.",
    },
    hints=[
        r"Standardise: $z = (x - \mu)/\sigma$, then look up $\Phi(z)$.",
        r"For the fractile, search the body of the table for 0.05, and use $x = \mu + z\sigma$.",
    ],
    steps=[
        r"$z = (<<limit>> - <<mean>>)/<<sd>> = <<z>>$, and $\Phi(z) = <<p_below>>$.",
        r"$\Phi(-1.645) = 0.05$, so $x_{0.05} = <<mean>> - 1.645 \times <<sd>> = <<x_05>>$ MPa.",
    ],
)


def pile(d: Data) -> Values:
    V, mu_ln, sd_ln = _log_moments(d)
    deepest = d.L if d.no_socket else d.L - d.socket
    if d.unconverted:
        mu_ln, sd_ln = d.mean, d.sd
    z = (deepest - d.mean) / d.sd if d.own_moments else (log(deepest) - mu_ln) / sd_ln
    p = ndtr(z)
    return locals()


PILE = Exercise(
    id="02.2",
    title="Is the pile long enough?",
    statement="""
        The depth to rock at a site is $H$ = LN(<<mean>>, <<sd>>) m. A pile reaches $L$ = <<L>> m
        below the ground, and at least <<socket>> m of it must be socketed in the rock.""",
    data={
        "mean": Vary(20, 16, 22, 1),
        "sd": Vary(6, 4, 7, 0.5),
        "L": Vary(25, 24, 30, 1),
        "socket": OneOf(2, 1.5, 3),
    },
    find={"p": Probability("the probability that the pile is long enough")},
    solve=pile,
    mistakes={
        "no_socket": "It looks as if the pile only has to touch the rock. It must also enter it.",
        "unconverted": r"It looks as if you standardised the logarithm with the moments of $H$. "
        r"It needs those of $\ln H$.",
        **CONVERSION_SLIPS,
    },
    hints=[
        "How deep may the rock lie at most? You need the CDF of $H$ there.",
        CONVERT.replace(r"\ln X", r"\ln H"),
    ],
    steps=[
        r"The pile is long enough if $H \le <<L>> - <<socket>> = <<deepest>>$ m.",
        CONVERTED.replace(r"\ln X", r"\ln H"),
        r"$z = (\ln <<deepest>> - <<mu_ln:.4f>>)/<<sd_ln>> = <<z>>$, and $\Phi(z) = <<p>>$.",
    ],
)


def column(d: Data) -> Values:
    V, mu_ln, sd_ln = _log_moments(d)
    z = (log(d.mean) - mu_ln) / sd_ln
    ps = ndtr(-z)
    ps_normal = 0.5
    median = exp(mu_ln)
    return locals()


COLUMN = Exercise(
    id="02.3",
    title="A column loaded to its mean capacity",
    statement="""
        A column of capacity $R$ = LN(<<mean>>, <<sd>>) kN carries a fixed load of
        $P$ = <<mean>> kN. Find the three numbers below, and use the last to explain why the first
        two differ.""",
    data={"mean": Vary(100, 80, 160, 10), "sd": Vary(20, 20, 50, 5)},
    find={
        "ps": Probability("the probability that the column survives"),
        "ps_normal": Probability("the same, if $R$ were normal with the same mean and sd"),
        "median": Number("the median of the lognormal capacity", "kN", relative=0.005),
    },
    solve=column,
    mistakes={name: CONVERSION_SLIPS[name] for name in ("log_of_mean", "no_root")},
    hints=[
        "The column survives if $R > P$. Half of all columns are stronger than the median.",
        CONVERT.replace(r"\ln X", r"\ln R") + r" The median is $e^{\mu_{\ln R}}$.",
    ],
    steps=[
        CONVERTED.replace(r"\ln X", r"\ln R"),
        r"$z = (\ln <<mean>> - <<mu_ln:.4f>>)/<<sd_ln>> = <<z>>$, so "
        r"$P(R > <<mean>>) = \Phi(-z) = <<ps>>$.",
        "A normal density is symmetric about its mean, so it gives exactly 0.5.",
        r"The lognormal median is $e^{<<mu_ln:.4f>>} = <<median>>$ kN. A few very strong columns "
        "lift the mean above it, so more than half of all columns are weaker than the mean.",
    ],
)


def tornado(d: Data) -> Values:
    V, mu_ln, sd_ln = _log_moments(d)
    z = (d.limit - d.mean) / d.sd if d.own_moments else (log(d.limit) - mu_ln) / sd_ln
    p_exceed = ndtr(-z)
    z_T = -ndtri(1 / d.T)
    speed = d.mean + z_T * d.sd if d.own_moments else exp(mu_ln + z_T * sd_ln)
    return locals()


TORNADO = Exercise(
    id="02.4",
    title="The design tornado",
    statement="""
        The greatest wind speed in a tornado is $X$ = LN(<<mean>>, <<sd>>) m/s. Suppose that exactly
        one tornado strikes a site each year, and that their speeds are independent.""",
    data={
        "mean": Vary(90, 70, 95, 5),
        "sd": Vary(18, 14, 22, 2),
        "limit": Vary(120, 110, 135, 5),
        "T": OneOf(100, 50, 200),
    },
    find={
        "p_exceed": Probability("the probability that a tornado exceeds <<limit>> m/s"),
        "speed": Number("the speed with a return period of <<T>> years", "m/s"),
    },
    solve=tornado,
    mistakes=CONVERSION_SLIPS,
    hints=[
        CONVERT,
        r"The $T$-year speed is exceeded with probability $1/T$ each year. Find the $z$ with "
        r"$\Phi(-z) = 1/T$, then undo the standardising and the logarithm.",
    ],
    steps=[
        CONVERTED,
        r"$z = (\ln <<limit>> - <<mu_ln:.4f>>)/<<sd_ln>> = <<z>>$, and $\Phi(-z) = <<p_exceed>>$.",
        r"$\Phi(-<<z_T>>) = 1/<<T>>$, so the speed is "
        r"$\exp(<<mu_ln:.4f>> + <<z_T>> \times <<sd_ln>>) = <<speed>>$ m/s.",
    ],
)


def earthquake(d: Data) -> Values:
    V, mu_ln, sd_ln = _log_moments(d)
    z = (log(d.soon) - mu_ln) / sd_ln
    claimed = 0.952 * ndtr(z)
    z_claimed = ndtri(claimed)
    p_soon = claimed if d.copied else ndtr(z)
    now, later = (ndtr((mu_ln - log(t)) / sd_ln) for t in (d.quiet, d.quiet + d.life))
    p_life = (now - later) / (1 if d.unconditional else now)
    return locals()


EARTHQUAKE = Exercise(
    id="02.5",
    title="Check a hand solution",
    statement=r"""
        The time between large earthquakes on a fault is $X$ = LN(<<mean>>, <<sd>>) years. A hand
        solution claims that $P(X \lt <<soon>>) = <<claimed:.2e>>$, which is slightly wrong.
        Recompute it without rounding along the way. The fault has now been quiet for <<quiet>>
        years, and a building with a life of <<life>> years opens today.""",
    data={
        "mean": Vary(80, 70, 100, 5),
        "sd": Vary(32, 28, 40, 2),
        "soon": OneOf(20, 25, 30),
        "quiet": Vary(60, 50, 90, 10),
        "life": OneOf(30, 25, 50),
    },
    find={
        "p_soon": Probability(r"the true $P(X \lt <<soon>>)$, to 1 %", relative=0.01),
        "p_life": Probability("the probability of an earthquake during the building's life"),
    },
    solve=earthquake,
    mistakes={
        "copied": "That is the hand solution's own value. So far out in the tail, the second "
        "decimal of $z$ matters.",
        "unconditional": "It looks as if you left out the condition. The quiet years are known to "
        "have passed, so divide by their probability.",
        "log_of_mean": CONVERSION_SLIPS["log_of_mean"],
        "no_root": CONVERSION_SLIPS["no_root"],
    },
    hints=[
        CONVERT + " Keep all the digits, and use `norm.cdf`.",
        r"With $t$ quiet years and a life $\Delta t$, you need "
        r"$P(t \lt X \le t + \Delta t)/P(X > t)$.",
    ],
    steps=[
        CONVERTED,
        r"$z = <<z:.4f>>$, and $\Phi(z) = <<p_soon>>$. The claim belongs to "
        r"$z = <<z_claimed:.3f>>$: that small error in $z$ is worth 5 % of the probability.",
        r"$P(X > <<quiet>>) = <<now>>$, and the probability of <<life>> more quiet years on top of "
        r"those is $<<later>>/<<now>>$. One minus this is <<p_life>>.",
    ],
)


def timber_grade(d: Data) -> Values:
    z = ndtri(0.95 if d.upper_tail else 0.05)

    def mean_needed(V: float) -> float:
        variance = log(1 + V**2)
        shift = 0 if d.median_given else variance / 2
        return d.f_k / (1 + z * V) if d.as_normal else d.f_k * exp(shift - z * sqrt(variance))

    sd_ln, sd_ln_sorted = (sqrt(log(1 + V**2)) for V in (d.V, d.V_sorted))
    mean, mean_sorted = mean_needed(d.V), mean_needed(d.V_sorted)
    return locals()


TIMBER_GRADE = Exercise(
    id="02.6",
    title="What is quality control worth?",
    statement="""
        A sawmill must supply timber whose bending strength has a 0.05-fractile of <<f_k>> MPa. The
        strength is lognormal, with a coefficient of variation of <<V>> when the boards are graded
        by eye, and <<V_sorted>> when they are graded by machine.""",
    data={
        "f_k": OneOf(24, 18, 30, 35),
        "V": Vary(0.3, 0.26, 0.36, 0.02),
        "V_sorted": Vary(0.2, 0.16, 0.22, 0.02),
    },
    find={
        "mean": Number("the mean strength needed with grading by eye", "MPa"),
        "mean_sorted": Number("the mean strength needed with grading by machine", "MPa"),
    },
    solve=timber_grade,
    mistakes={
        "median_given": r"That is the median, $e^{\mu_{\ln X}}$. The mean lies above it.",
        "as_normal": "It looks as if you took the strength as normal.",
        "upper_tail": "The mean must lie above the 0.05-fractile. Check the sign of $z$.",
    },
    hints=[
        r"$\sigma_{\ln X}$ depends on $V$ alone, so you have it before you know the mean.",
        r"Solve $\ln x_{0.05} = \mu_{\ln X} - 1.645\,\sigma_{\ln X}$ for $\mu_{\ln X}$, then "
        r"convert back to $\mu_X$.",
    ],
    steps=[
        r"$\mu_{\ln X} = \ln x_{0.05} + 1.645\,\sigma_{\ln X}$, so "
        r"$\mu_X = x_{0.05}\exp(1.645\,\sigma_{\ln X} + \sigma_{\ln X}^2/2)$.",
        r"By eye, $\sigma_{\ln X} = <<sd_ln>>$ and $\mu_X = <<mean>>$ MPa.",
        r"By machine, $\sigma_{\ln X} = <<sd_ln_sorted>>$ and $\mu_X = <<mean_sorted>>$ MPa. Less "
        "scatter earns the same grade with weaker wood.",
    ],
)
