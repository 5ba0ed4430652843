"""Exercises of notebook 01: the moments of one variable."""

from math import sqrt

import numpy as np

from relhelpers.exercises import Data, Exercise, Number, OneOf, Probability, Values, Vary

NO_ROOT = "It looks as if you stopped at the variance. The standard deviation is its square root."


def tabulated_load(d: Data) -> Values:
    x = d.lightest + d.step * np.arange(4)
    p = np.array([*d.chances, 1 - sum(d.chances)])
    weights = np.full(4, 0.25) if d.unweighted else p
    mean, square = weights @ x, weights @ x**2
    variance = square if d.about_zero else square - mean**2
    sd = variance if d.no_root else sqrt(variance)
    V = sd / mean
    return locals()


TABULATED_LOAD = Exercise(
    id="01.1",
    title="A tabulated load",
    statement="""
        A hoist on a beam lifts crates of four weights, with these probabilities.

        | load $x$ (kN) | <<x[0]>> | <<x[1]>> | <<x[2]>> | <<x[3]>> |
        |---|---|---|---|---|
        | $p_X(x)$ | <<p[0]>> | <<p[1]>> | <<p[2]>> | <<p[3]>> |""",
    data={
        "lightest": Vary(10, 5, 30, 5),
        "step": OneOf(10, 5, 15),
        "chances": (OneOf(0.2, 0.1, 0.15), OneOf(0.5, 0.4, 0.45), OneOf(0.2, 0.15, 0.25)),
    },
    find={
        "mean": Number("the mean load", "kN"),
        "sd": Number("its standard deviation", "kN"),
        "V": Number("its coefficient of variation"),
    },
    solve=tabulated_load,
    mistakes={
        "unweighted": "It looks as if you gave the four loads equal weight. Weight each by its "
        "probability.",
        "about_zero": "It looks as if you took the second moment about zero. Move it to the "
        "mean with Steiner's rule.",
        "no_root": NO_ROOT,
    },
    hints=[
        "Treat the probabilities as point loads on a beam. The mean is where their resultant acts.",
        r"Find $E[X^2] = \sum x^2 p_X(x)$, then $\sigma^2 = E[X^2] - \mu^2$.",
    ],
    steps=[
        r"$\mu = <<x[0]>> \times <<p[0]>> + <<x[1]>> \times <<p[1]>> + <<x[2]>> \times <<p[2]>> + "
        r"<<x[3]>> \times <<p[3]>> = <<mean>>$ kN.",
        r"With the loads squared, the same sum gives $E[X^2] = <<square:.2f>>$ kN².",
        r"$\sigma^2 = <<square:.2f>> - <<mean>>^2 = <<variance>>$ kN², so $\sigma = <<sd>>$ kN "
        r"and $V = \sigma/\mu = <<V>>$.",
    ],
)


def triangular_density(d: Data) -> Values:
    height = (1 if d.area_half else 2) / d.b
    mean = d.m if d.mode_for_mean else (d.m + d.b) / 3
    square = (d.m**2 + d.m * d.b + d.b**2) / 6
    variance = square if d.about_zero else (d.m**2 - d.m * d.b + d.b**2) / 18
    sd = variance if d.no_root else sqrt(variance)
    slope = height / (d.b - d.m)
    p_exceed = slope * (d.b - d.limit) ** 2 / 2
    x_95 = d.b - sqrt(2 * 0.05 / slope)
    if d.lower_tail:
        x_95 = sqrt(0.05 * d.b * d.m)
    return locals()


TRIANGULAR_DENSITY = Exercise(
    id="01.2",
    title="A triangular density",
    statement="""
        The greatest snow load $X$ of a winter has a triangular density. It rises from zero at
        $x$ = 0 to a peak at $m$ = <<m>> kN/m², and falls to zero at $b$ = <<b>> kN/m².""",
    data={"m": Vary(0.6, 0.4, 0.8, 0.1), "b": Vary(3, 2.6, 3.6, 0.2), "limit": OneOf(2, 1.5, 1.8)},
    find={
        "mean": Number("the mean", "kN/m²"),
        "sd": Number("the standard deviation", "kN/m²"),
        "p_exceed": Probability("the probability that $X$ exceeds <<limit>> kN/m²"),
        "x_95": Number("the 0.95-fractile", "kN/m²"),
    },
    solve=triangular_density,
    mistakes={
        "mode_for_mean": "That is the mode, where the density peaks. The mean is the centroid.",
        "area_half": "Check the height of the peak: the area of the whole triangle must be 1.",
        "about_zero": "It looks as if you took the second moment about zero. Move it to the "
        "mean with Steiner's rule.",
        "no_root": NO_ROOT,
        "lower_tail": "That load is exceeded with probability 0.95. A fractile counts the "
        "probability below it.",
    },
    hints=[
        "First find the height of the peak from the area. The centroid of a triangle is the "
        "average of its corners.",
        r"Integrating $x^2 f_X(x)$ over the two straight parts gives $(m^2 + mb + b^2)/6$.",
        "To the right of the peak, the area beyond $x$ is a small triangle: "
        "$P(X > x) = (b - x)^2/(b(b - m))$.",
    ],
    steps=[
        "The area is 1, so the peak is $2/b = <<height>>$ m²/kN high.",
        r"The centroid is at $\mu = (0 + m + b)/3 = <<mean>>$ kN/m².",
        r"$E[X^2] = \int x^2 f_X(x)\,dx = (m^2 + mb + b^2)/6 = <<square>>$, so "
        r"$\sigma^2 = <<square>> - <<mean>>^2 = <<variance>>$ and $\sigma = <<sd>>$ kN/m².",
        "The triangle beyond $x$ has the area $(b - x)^2/(b(b - m))$. At $x = <<limit>>$ this "
        "is <<p_exceed>>.",
        r"Setting it to 0.05 gives $x_{0.95} = b - \sqrt{0.05\,b(b - m)} = <<x_95>>$ kN/m².",
    ],
)


def five_tests(d: Data) -> Values:
    x = np.array(d.tests)
    mean = x.mean()
    squares = np.sum((x - mean) ** 2)
    variance = squares / (5 if d.divided_by_n else 4)
    s = variance if d.no_root else sqrt(variance)
    error = s / (5 if d.error_by_n else sqrt(5))
    return locals()


FIVE_TESTS = Exercise(
    id="01.3",
    title="Five cylinder tests",
    statement="Five independent cylinders of one concrete mix fail at <<tests>> MPa.",
    data={"tests": tuple(Vary(x, 28, 44, 0.5) for x in (34.5, 39, 31, 41.5, 36))},
    find={
        "mean": Number("the sample mean", "MPa"),
        "s": Number("the sample standard deviation", "MPa"),
        "error": Number("the estimated standard error of the sample mean", "MPa"),
    },
    solve=five_tests,
    mistakes={
        "divided_by_n": "It looks as if you divided by $n$, as `np.std` does unless it is given "
        "`ddof=1`. The mean came from the same sample, so divide by $n - 1$.",
        "no_root": NO_ROOT,
        "error_by_n": "It is the variance of the mean that falls as $1/n$, not its standard "
        "deviation.",
    },
    hints=[
        "Sum the squared departures from the sample mean, and divide by $n - 1$.",
        r"The standard error is $\sigma/\sqrt{n}$. Since $\sigma$ is unknown, use $s$ for it.",
    ],
    steps=[
        r"The average is $\bar x = <<mean>>$ MPa.",
        r"$\sum (x_i - \bar x)^2 = <<squares>>$ MPa², so $s = \sqrt{<<squares>>/4} = <<s>>$ MPa.",
        r"$s/\sqrt{5} = <<error>>$ MPa: five tests leave the true mean in real doubt.",
    ],
    sensible=lambda v: v.s > 2,
)
