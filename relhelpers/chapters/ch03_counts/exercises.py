"""Exercises of notebook 03: counts in a fixed number of trials."""

from math import comb, exp, factorial, floor, sqrt

from scipy.special import ndtr

from relhelpers.exercises import Data, Exercise, Integer, Number, OneOf, Probability, Values, Vary

ONE_ORDER = (
    "It looks as if you found the probability of one particular order of outcomes. Multiply by "
    "the number of such orders."
)
MORE_THAN = 'It looks as if you left out the boundary: "at least $k$" includes $k$ itself.'
SWAPPED = "It looks as if you swapped $p$ and $1 - p$. Which outcome are you counting?"
PMF = r"$P(X = k) = \binom{n}{k}p^k(1 - p)^{n - k}$."


def _pmf(k: int, n: int, p: float, one_order: bool = False) -> float:
    return (1 if one_order else comb(n, k)) * p**k * (1 - p) ** (n - k)


def _at_least(k: int, n: int, p: float) -> float:
    return sum(_pmf(i, n, p) for i in range(k, n + 1))


def piles(d: Data) -> Values:
    mean, variance = d.n * d.p, d.n * d.p * (1 - d.p)
    sd = variance if d.no_root else sqrt(variance)
    V = sd / mean
    mode = floor((d.n + 1) * d.p)
    pmf = [_pmf(k, d.n, d.p) for k in range(d.n + 1)]
    p_two = _at_least(3 if d.more_than else 2, d.n, d.p)
    return locals()


PILES = Exercise(
    id="03.1",
    title="Sound piles",
    statement="""
        Each of the <<n>> piles under a cap is sound with probability <<p>>, independently of the
        others. Let $X$ be the number of sound piles.""",
    data={"n": Vary(5, 4, 7, 1), "p": Vary(0.8, 0.6, 0.85, 0.05)},
    find={
        "mean": Number("the mean of $X$"),
        "sd": Number("its standard deviation"),
        "V": Number("its coefficient of variation"),
        "mode": Integer("its most likely value"),
        "p_two": Probability("the probability that at least two piles are sound"),
    },
    solve=piles,
    mistakes={
        "no_root": "It looks as if you stopped at the variance. Take its square root.",
        "more_than": MORE_THAN,
    },
    hints=[
        "$X$ is binomial, with mean $np$ and variance $np(1 - p)$.",
        PMF + " For at least two, take $P(X = 0)$ and $P(X = 1)$ away from 1.",
    ],
    steps=[
        r"$\mu = np = <<mean>>$, $\sigma = \sqrt{np(1 - p)} = <<sd>>$ and $V = <<V>>$.",
        "The PMF, from $k = 0$ upwards, is <<pmf>>. It peaks at $k = <<mode>>$.",
        r"$P(X \ge 2) = 1 - <<pmf[0]>> - <<pmf[1]>> = <<p_two>>$.",
    ],
    # Where (n + 1)p is a whole number, two values tie for the mode.
    sensible=lambda v: 0.01 < (v.n + 1) * v.p % 1 < 0.99,
)


def ventilation(d: Data) -> Values:
    p = 1 - d.p if d.swapped else d.p
    orders, one = comb(d.n, d.k), _pmf(d.k, d.n, p, one_order=True)
    p_exactly = one if d.one_order else orders * one
    few = [_pmf(k, d.n, p) for k in range(3)]
    p_enough = _at_least(4 if d.more_than else 3, d.n, p)
    return locals()


VENTILATION = Exercise(
    id="03.2",
    title="Tunnel ventilation",
    statement="""
        A tunnel has <<n>> ventilation systems. Each runs for a year without a breakdown with
        probability <<p>>, independently of the others.""",
    data={"n": Vary(10, 8, 11, 1), "p": Vary(0.75, 0.6, 0.8, 0.05), "k": Vary(5, 4, 7, 1)},
    find={
        "p_exactly": Probability("the probability that exactly <<k>> of them last the year"),
        "p_enough": Probability("the probability that at least three do, to five decimals or more"),
    },
    solve=ventilation,
    mistakes={"one_order": ONE_ORDER, "more_than": MORE_THAN, "swapped": SWAPPED},
    hints=[PMF, "The opposite of at least three is none, one or two: only three terms."],
    steps=[
        r"There are <<orders>> ways to choose the <<k>> systems, each of probability $<<one>>$. "
        r"So $P(X = <<k>>) = <<p_exactly>>$.",
        r"$P(X \ge 3) = 1 - <<few[0]>> - <<few[1]>> - <<few[2]>> = <<p_enough>>$.",
    ],
)


def cylinders(d: Data) -> Values:
    rejected = d.failed / d.tested
    p = rejected if d.swapped else 1 - rejected
    least = d.n - 2
    terms = [_pmf(k, d.n, p) for k in range(least, d.n + 1)]
    p_most = terms[0] if d.exactly else sum(terms[1:] if d.more_than else terms)
    p_all = terms[-1]
    return locals()


CYLINDERS = Exercise(
    id="03.3",
    title="A batch of cylinders",
    statement="""
        A laboratory's records show that <<failed>> of <<tested>> concrete cylinders were rejected.
        Take that share as the probability of rejection for each cylinder in a new batch of <<n>>,
        and take the cylinders as independent.""",
    data={"failed": Vary(75, 30, 80, 5), "tested": 250, "n": Vary(20, 12, 24, 2)},
    find={
        "p_most": Probability("the probability that at least <<least>> pass"),
        "p_all": Probability("the probability that all pass"),
    },
    solve=cylinders,
    mistakes={
        "swapped": SWAPPED,
        "more_than": MORE_THAN,
        "exactly": "That is the probability of exactly so many passes. More would do as well.",
    },
    hints=["Count passes. What is the probability that one cylinder passes?", PMF],
    steps=[
        "A cylinder passes with $p = 1 - <<failed>>/<<tested>> = <<p>>$.",
        r"$P(X \ge <<least>>) = <<terms[0]>> + <<terms[1]>> + <<terms[2]>> = <<p_most>>$.",
        "The last term is the probability that all pass: $<<p>>^{<<n>>} = <<p_all>>$.",
    ],
)


def traffic(d: Data) -> Values:
    z = (d.limit - d.mean) / d.sd
    p_day = ndtr(z)
    p_week = _pmf(d.k, 7, 1 - p_day if d.swapped else p_day, d.one_order)
    if d.at_least:
        p_week = _at_least(d.k, 7, p_day)
    orders = comb(7, d.k)
    return locals()


TRAFFIC = Exercise(
    id="03.4",
    title="Quiet days on a bridge",
    statement="""
        The number of vehicles that cross a bridge in a day is N(<<mean>>, <<sd>>), treated as
        continuous, and the days are independent. A day with at most <<limit>> vehicles
        counts as quiet.""",
    data={
        "mean": 1000,
        "sd": Vary(120, 100, 160, 10),
        "limit": Vary(900, 860, 960, 20),
        "k": OneOf(2, 3, 4),
    },
    find={
        "p_day": Probability("the probability that a given day is quiet"),
        "p_week": Probability("the probability that exactly <<k>> of seven days are quiet"),
    },
    solve=traffic,
    mistakes={
        "one_order": ONE_ORDER,
        "swapped": SWAPPED,
        "at_least": "That is the probability of so many quiet days or more. Take one term only.",
    },
    hints=["Standardise to find the probability for one day.", "Each day is then a trial: " + PMF],
    steps=[
        r"$z = (<<limit>> - <<mean>>)/<<sd>> = <<z>>$, so $p = \Phi(z) = <<p_day>>$.",
        r"$P(X = <<k>>) = <<orders>>\,p^{<<k>>}(1 - p)^{7 - <<k>>} = <<p_week>>$.",
    ],
)


def towers(d: Data) -> Values:
    p = d.faulty / d.surveyed
    mean = d.faulty if d.old_mean else d.n * p
    p_binomial = _pmf(d.k, d.n, p, d.one_order)
    p_poisson = mean**d.k * exp(-mean) / (1 if d.no_factorial else factorial(d.k))
    orders = comb(d.n, d.k)
    return locals()


TOWERS = Exercise(
    id="03.5",
    title="Towers out of tolerance",
    statement="""
        A survey found <<faulty>> of <<surveyed>> transmission towers out of tolerance. Take that
        share as the probability for each of the <<n>> independent towers of a new line.""",
    data={
        "faulty": Vary(4, 3, 6, 1),
        "surveyed": OneOf(80, 100),
        "n": Vary(150, 120, 180, 10),
        "k": Vary(3, 2, 4, 1),
    },
    find={
        "p_binomial": Probability(
            "the binomial probability that exactly <<k>> are out of tolerance"
        ),
        "p_poisson": Probability("the Poisson approximation to it"),
    },
    solve=towers,
    mistakes={
        "one_order": ONE_ORDER,
        "old_mean": r"It looks as if you took $\lambda$ from the survey. It is the mean count on "
        "the new line.",
        "no_factorial": "It looks as if you left out the $k!$ of the Poisson formula.",
    },
    hints=[PMF, r"With $\lambda = np$, the Poisson value is $\lambda^k e^{-\lambda}/k!$."],
    steps=[
        r"$p = <<p>>$, so $P(X = <<k>>) = <<orders>>\,p^{<<k>>}(1 - p)^{<<n>> - <<k>>} = "
        r"<<p_binomial>>$.",
        r"$\lambda = np = <<mean>>$, so $\lambda^{<<k>>}e^{-\lambda}/<<k>>! = <<p_poisson>>$.",
    ],
)
