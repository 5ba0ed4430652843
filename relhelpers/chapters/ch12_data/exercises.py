"""Exercises of notebook 12: from data to lifetime."""

from math import exp, expm1, log, log1p, pi, sqrt
from statistics import fmean, pstdev, stdev

from relhelpers.exercises import Beta, Data, Exercise, Number, OneOf, Probability, Values, Vary
from relhelpers.methods.index import beta_from_pf, pf_from_beta
from relhelpers.reading.datasets import data_path
from relhelpers.reading.samples import read_sample
from relhelpers.variables.fitting import fit


def _reduced(exceedance: float) -> float:
    return -log(-log1p(-exceedance))


def cubes(d: Data) -> Values:
    mean = fmean(d.strengths)
    squares = sum((x - mean) ** 2 for x in d.strengths)
    sd = pstdev(d.strengths) if d.divisor_n else stdev(d.strengths)
    k = 1.645 if d.large_sample else -2.177 if d.upper_fractile else 2.177
    x_k = mean - (2.015 if d.t_alone else k) * sd
    return locals()


CUBES = Exercise(
    id="12.1",
    title="Characteristic strength from six cubes",
    statement=r"""
        Six cubes of one concrete fail at <<strengths>> MPa. Take the strength as normal, with
        mean and standard deviation known only from these tests. Its characteristic value is the
        0.05-fractile, $x_k = \bar x - k_n s$, where $k_n = t_{0.95}\sqrt{1 + 1/n}$ allows for
        the small sample, with Student's $t$ of $n - 1$ degrees of freedom.""",
    data={"strengths": [Vary(x, 29, 43, 0.1) for x in (36.2, 31.5, 39.8, 34.1, 41.0, 33.4)]},
    find={
        "sd": Number("the sample standard deviation $s$", "MPa"),
        "x_k": Number("the characteristic strength", "MPa"),
    },
    solve=cubes,
    sensible=lambda v: v.sd > 2.5,
    mistakes={
        "divisor_n": "It looks as if you divided the sum of squares by $n$. A sample's $s$ has "
        "the divisor $n - 1$: in NumPy, `ddof=1`.",
        "large_sample": "It looks as if you used the factor of a very large sample. Six tests "
        "leave the mean and the scatter uncertain, so $k_n$ is greater.",
        "t_alone": r"It looks as if you used $t_{0.95}$ alone. The mean is uncertain too, which "
        r"brings the factor $\sqrt{1 + 1/n}$.",
        "upper_fractile": "This lies above the mean. For a strength, the low values are the "
        "dangerous ones.",
    },
    hints=[
        r"Find $\bar x$, and then $s^2 = \sum (x_i - \bar x)^2/(n - 1)$.",
        r"`stats.t.ppf(0.95, 5)` gives $t_{0.95}$ for $n$ = 6.",
    ],
    steps=[
        r"The mean is $\bar x = <<mean>>$ MPa and $\sum (x_i - \bar x)^2 = <<squares>>$ MPa².",
        r"$s = \sqrt{<<squares>>/5} = <<sd>>$ MPa.",
        r"With 5 degrees of freedom $t_{0.95} = 2.015$, so $k_n = 2.015\sqrt{7/6} = 2.177$.",
        r"$x_k = <<mean>> - 2.177 \times <<sd>> = <<x_k>>$ MPa.",
    ],
)


def snow(d: Data) -> Values:
    b = d.sd if d.sd_as_scale else d.sd * sqrt(6) / pi
    a = d.mean if d.mean_as_location else d.mean - 0.5772 * b
    y = _reduced(1 / d.T)
    s_T = d.mean + beta_from_pf(1 / d.T) * d.sd if d.normal else a + b * y
    p_life = 1 / d.T if d.one_year else d.n / d.T if d.added else 1 - (1 - 1 / d.T) ** d.n
    return locals()


SNOW = Exercise(
    id="12.2",
    title="Snow on a roof",
    statement="""
        A long record of the greatest snow load $S$ of each year has mean <<mean>> kN/m² and
        standard deviation <<sd>> kN/m². Fit a Gumbel distribution by moments. The years are
        independent.""",
    data={
        "mean": Vary(0.8, 0.6, 1.4, 0.1),
        "sd": Vary(0.36, 0.28, 0.5, 0.02),
        "T": OneOf(50, 100, 200),
        "n": OneOf(30, 25, 40),
    },
    find={
        "s_T": Number("the load with a return period of <<T>> years", "kN/m²"),
        "p_life": Probability("the probability that it is exceeded at least once in <<n>> years"),
    },
    solve=snow,
    mistakes={
        "sd_as_scale": "It looks as if you used the standard deviation as the scale $b$. They "
        r"differ by the factor $\sqrt6/\pi$.",
        "mean_as_location": "It looks as if you used the mean as the location $a$. The location "
        "is the mode, which lies below the mean.",
        "normal": "This is the fractile of a normal variable. A Gumbel has a longer upper tail.",
        "one_year": "This is the probability for one year. Every year brings a new chance.",
        "added": "It looks as if you added the yearly probabilities, which counts a life with "
        "two exceedances twice. Start from the probability of none.",
    },
    hints=[
        r"$b = s\sqrt6/\pi$ and $a = \bar x - 0.5772\,b$.",
        r"The $T$-year load has $F = 1 - 1/T$, so it is $a + by$ with $y = -\ln(-\ln F)$.",
        "The probability that it is never exceeded in $n$ years is $F^n$.",
    ],
    steps=[
        r"$b = <<sd>>\sqrt6/\pi = <<b>>$ kN/m² and $a = <<mean>> - 0.5772\,b = <<a>>$ kN/m².",
        r"$y = -\ln(-\ln(1 - 1/<<T>>)) = <<y>>$, so the load is $a + by = <<s_T>>$ kN/m².",
        r"In <<n>> years it is exceeded with probability $1 - (1 - 1/<<T>>)^{<<n>>} = <<p_life>>$.",
    ],
)


def wind_paper(d: Data) -> Values:
    def height(F: float) -> float:
        return F if d.plain_axis else -beta_from_pf(F) if d.normal_paper else _reduced(1 - F)

    y_1, y_2 = height(d.F_1), height(d.F_2)
    b = (d.x_2 - d.x_1) / (y_2 - y_1)
    a = d.x_1 - b * y_1
    a_n = a if d.one_year else a + b * log(d.n)
    mean_n = a_n if d.mode else a_n + 0.5772 * b
    return locals()


WIND_PAPER = Exercise(
    id="12.3",
    title="Reading Gumbel paper",
    statement="""
        The annual maximum wind speeds of a site lie on a straight line on Gumbel paper. The line
        passes through $x_1$ = <<x_1>> m/s at $F_1$ = <<F_1>>, and through $x_2$ = <<x_2>> m/s at
        $F_2$ = <<F_2>>. The years are independent.""",
    data={
        "x_1": Vary(20, 17, 23, 0.5),
        "F_1": OneOf(0.1, 0.2),
        "x_2": Vary(31, 28, 36, 0.5),
        "F_2": OneOf(0.95, 0.9, 0.98),
        "n": OneOf(50, 25, 100),
    },
    find={
        "b": Number("the scale of the annual maximum", "m/s"),
        "mean_n": Number("the mean of the greatest speed of <<n>> years", "m/s"),
    },
    solve=wind_paper,
    mistakes={
        "plain_axis": "It looks as if you took the slope against $F$ itself. The line is straight "
        "in the reduced variable $y$.",
        "normal_paper": r"It looks as if you used $\Phi^{-1}(F)$, which belongs to normal paper.",
        "one_year": "This is the mean of one year's maximum. That of many years is higher.",
        "mode": "This is the location of the maximum, which is its mode. The mean lies higher.",
    },
    hints=[
        r"Turn each $F$ into $y = -\ln(-\ln F)$. The line is $x = a + by$.",
        r"The maximum of $n$ years is a Gumbel variable with location $a + b\ln n$ and scale $b$.",
    ],
    steps=[
        r"$y = -\ln(-\ln F)$ gives $y_1 = <<y_1>>$ and $y_2 = <<y_2>>$.",
        r"$b = (x_2 - x_1)/(y_2 - y_1) = <<b>>$ m/s and $a = x_1 - by_1 = <<a>>$ m/s.",
        r"Over <<n>> years the location is $a + b\ln <<n>> = <<a_n>>$ m/s, and the mean is "
        r"$<<a_n>> + 0.5772\,b = <<mean_n>>$ m/s.",
    ],
)


def reference_period(d: Data) -> Values:
    p_given = pf_from_beta(d.beta_given)
    share = 1 if d.taken_as_annual else d.n_given if d.wrong_way else 1 / d.n_given
    p_1 = -expm1(share * log1p(-p_given))
    beta_1 = beta_from_pf(p_1)
    p_n = p_1**d.n if d.every_year_fails else -expm1(d.n * log1p(-p_1))
    beta_n = beta_from_pf(p_n)
    return locals()


REFERENCE_PERIOD = Exercise(
    id="12.4",
    title="Another reference period",
    statement=r"""
        A mast has $\beta$ = <<beta_given>> for a reference period of <<n_given>> years. The wind
        brings nearly all of its uncertainty, so treat the years as independent and alike. The
        owner now wants it to stand for <<n>> years in all, counted from new.""",
    data={"beta_given": Vary(3.3, 3, 4, 0.1), "n_given": OneOf(15, 10, 20), "n": OneOf(40, 30, 35)},
    find={
        "beta_1": Beta("the annual index"),
        "beta_n": Beta("the index for <<n>> years"),
    },
    solve=reference_period,
    mistakes={
        "taken_as_annual": "It looks as if you took the given index for an annual one. It "
        "already covers several years.",
        "wrong_way": "One year must be safer than several. Going back to one year takes a root "
        "of the survival probability, not a power.",
        "every_year_fails": "It looks as if you multiplied the yearly failure probabilities. The "
        "years are in series: one bad year is enough.",
    },
    hints=[
        r"Indices cannot be scaled, but survival probabilities multiply: "
        r"$\Phi(\beta_n) = \Phi(\beta_1)^n$.",
        r"For small probabilities, $P_{f,n} \approx n\,P_{f,1}$ is accurate enough.",
    ],
    steps=[
        r"Over <<n_given>> years $P_f = \Phi(-<<beta_given>>) = <<p_given>>$.",
        r"For one year $P_f = 1 - (1 - <<p_given>>)^{1/<<n_given>>} = <<p_1>>$, so "
        r"$\beta_1 = <<beta_1>>$.",
        r"For <<n>> years $P_f = 1 - (1 - <<p_1>>)^{<<n>>} = <<p_n>>$, so $\beta_n = <<beta_n>>$.",
    ],
)


def part_of_the_record(d: Data) -> Values:
    years, levels = (read_sample(data_path("port_pirie.csv"), c) for c in ("year", "sea_level_m"))
    sample = levels if d.whole_record else levels[(years >= d.first) & (years <= d.last)]
    count = len(sample)
    fitted = fit(
        sample, "normal" if d.normal else "gumbel", "moments" if d.moments else "likelihood"
    )
    level = fitted.isf(1 / d.T)
    y = _reduced(1 / d.T)
    return locals()


PART_OF_THE_RECORD = Exercise(
    id="12.5",
    title="Part of the record",
    statement="""
        Suppose that the gauge at Port Pirie had worked only from <<first>> to <<last>>, both years
        included. Read the columns `year` and `sea_level_m` of `rh.data_path("port_pirie.csv")`,
        and fit a Gumbel distribution to those years by likelihood.""",
    data={
        "first": Vary(1923, 1923, 1945, 1),
        "last": Vary(1942, 1960, 1980, 1),
        "T": OneOf(200, 100, 500),
    },
    find={"level": Number("the <<T>>-year level, to three decimals", "m", tolerance=0.005)},
    solve=part_of_the_record,
    mistakes={
        "whole_record": "This comes from all 65 years. Select the years first.",
        "moments": "This is the fit by moments. The question asks for likelihood.",
        "normal": "This comes from a normal distribution, whose upper tail is too short here.",
    },
    hints=[
        "`levels[(years >= <<first>>) & (years <= <<last>>)]` selects the <<count>> values.",
        "`rh.fit(sample, rh.Gumbel)` gives a variable, and its `isf(p)` is the level that is "
        "exceeded with probability `p` in a year.",
    ],
    steps=[
        "The years <<first>> to <<last>> give <<count>> values.",
        "`rh.fit(sample, rh.Gumbel)` gives $a$ = <<fitted.location:.4f>> m and "
        "$b$ = <<fitted.scale:.4f>> m.",
        r"$y = -\ln(-\ln(1 - 1/<<T>>)) = <<y>>$, and the level is $a + by = <<level>>$ m.",
    ],
)


def wall(d: Data) -> Values:
    pf = pf_from_beta(d.target)
    a_n = d.location + d.scale * log(1 if d.one_year else d.n)
    y = _reduced(pf)
    level = d.location + d.scale * _reduced(1 / d.n) if d.life_as_period else a_n + d.scale * y
    h = level if d.no_allowance else level + d.rise
    T = -1 / expm1(-exp((d.location - level) / d.scale))
    return locals()


WALL = Exercise(
    id="12.6",
    title="Design a sea wall",
    statement=r"""
        The annual maximum sea level $X$ at a harbour is a Gumbel variable with location
        <<location>> m and scale <<scale>> m, independent from year to year. For the rise of the
        sea, add a fixed allowance $d$ = <<rise>> m to the level in every year. The wall fails if
        $X + d$ exceeds its crest height $h$, which has no scatter. It must have
        $\beta$ = <<target>> over a life of <<n>> years.""",
    data={
        "location": Vary(2.9, 2.2, 4.2, 0.1),
        "scale": Vary(0.22, 0.14, 0.3, 0.02),
        "rise": Vary(0.4, 0.3, 0.8, 0.1),
        "target": OneOf(2.0, 1.5, 1.8, 2.5),
        "n": OneOf(100, 50, 75),
    },
    find={
        "h": Number("the crest height needed", "m", tolerance=0.02),
        "T": Number("the return period of the sea level $X = h - d$", "years", relative=0.1),
    },
    solve=wall,
    mistakes={
        "one_year": "This wall reaches the target for one year only. Use the maximum of the "
        "whole life.",
        "life_as_period": "It looks as if you took the level whose return period is the life. "
        "That level is more likely than not to be exceeded during the life.",
        "no_allowance": "It looks as if you left out the allowance for the rise of the sea.",
    },
    hints=[
        r"Turn the target into a probability for the whole life, $P_f = \Phi(-\beta)$.",
        r"The maximum of the life is a Gumbel variable with location $a + b\ln n$. Find the level "
        "that it exceeds with probability $P_f$.",
        "The return period is one over the *annual* probability of exceeding that level.",
    ],
    steps=[
        r"The target allows $P_f = \Phi(-<<target>>) = <<pf>>$ in <<n>> years.",
        r"The maximum has location $<<location>> + <<scale>>\ln <<n>> = <<a_n>>$ m.",
        r"$y = -\ln(-\ln(1 - P_f)) = <<y>>$ gives the level $<<a_n>> + <<scale>>\,y = <<level>>$ "
        r"m, so $h = <<level>> + <<rise>> = <<h>>$ m.",
        r"Its return period is $1/(1 - F_X(<<level>>)) = <<T>>$ years, close to $n/P_f$.",
    ],
)
