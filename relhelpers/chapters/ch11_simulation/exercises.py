"""Exercises of notebook 11: simulation."""

from math import log, sqrt

import numpy as np

from relhelpers.exercises import (
    Beta,
    Data,
    Exercise,
    Integer,
    Number,
    OneOf,
    Probability,
    Values,
    Vary,
)
from relhelpers.methods.index import beta_from_pf, pf_from_beta
from relhelpers.variables.families import Normal


def a_count(d: Data) -> Values:
    pf = d.k / d.n
    error = sqrt(pf * (1 - pf) / (d.k if d.failures_for_n else d.n))
    V = error if d.error_as_cov else error / pf
    high = pf + (1 if d.one_error else 1.96) * error
    return locals()


A_COUNT = Exercise(
    id="11.1",
    title="What a count is worth",
    statement="""
        A crude Monte Carlo run finds <<k>> failures in <<n>> samples. Use the normal approximation
        to the binomial distribution.""",
    data={"k": Vary(64, 40, 120, 4), "n": OneOf(50000, 20000, 80000, 200000)},
    find={
        "V": Number("the coefficient of variation of the estimate", relative=0.02),
        "high": Probability("the upper end of the 95 % interval for $P_f$"),
    },
    solve=a_count,
    mistakes={
        "error_as_cov": "This is the standard error. Divide it by the estimate.",
        "one_error": "It looks as if you added one standard error. That interval holds the truth "
        "only about two times in three.",
        "failures_for_n": "It looks as if you divided the variance by the number of failures. The "
        "estimate is a mean over all the samples.",
    },
    hints=[
        r"The count is binomial, so $\hat P_f = k/n$ has variance $P_f(1 - P_f)/n$.",
        "The interval reaches 1.96 standard errors to either side.",
    ],
    steps=[
        r"$\hat P_f = <<k>>/<<n>> = <<pf>>$, with standard error "
        r"$\sqrt{\hat P_f(1 - \hat P_f)/n} = <<error>>$.",
        r"Their ratio is $V = <<V>>$, very nearly $1/\sqrt{<<k>>}$.",
        r"The upper end is $<<pf>> + 1.96 \times <<error>> = <<high>>$.",
    ],
)


def sample_size(d: Data) -> Values:
    pf = pf_from_beta(d.beta)
    V = d.percent / 100 / (1 if d.one_error else 1.96)
    n = (1 - pf) / (pf * (V if d.not_squared else V**2))
    days = n * d.seconds / 86400
    return locals()


SAMPLE_SIZE = Exercise(
    id="11.2",
    title="Can you afford it?",
    statement=r"""
        A structure is thought to have $\beta$ = <<beta>>. You want to confirm its $P_f$ by crude
        Monte Carlo, with a 95 % interval of ±<<percent>> % of $P_f$. Each value of $g$ needs a
        finite-element analysis of <<seconds>> s, and they run one after another.""",
    data={
        "beta": Vary(3.8, 3.0, 4.0, 0.1),
        "percent": OneOf(20, 10, 25),
        "seconds": Vary(2, 2, 8, 1),
    },
    find={
        "n": Number("the number of samples", relative=0.05),
        "days": Number("the computing time", "days", relative=0.05),
    },
    solve=sample_size,
    mistakes={
        "one_error": "It looks as if you took the half-width of the interval as the coefficient "
        "of variation. It is 1.96 times that.",
        "not_squared": r"It looks as if you did not square $V$. The error falls only as "
        r"$1/\sqrt n$.",
    },
    hints=[
        "First turn the width of the interval into a coefficient of variation $V$.",
        r"Solve $V^2 = (1 - P_f)/(nP_f)$ for $n$, with $P_f = \Phi(-\beta)$.",
    ],
    steps=[
        r"$P_f = \Phi(-<<beta>>) = <<pf>>$. The interval reaches $1.96\,V$ to either side, so "
        "$V = <<V>>$.",
        r"$n = (1 - P_f)/(V^2 P_f) = <<n>>$.",
        "At <<seconds>> s each, that is <<days>> days.",
    ],
)


def no_failure(d: Data) -> Values:
    factor = 1 if d.one_over_n else -log(0.95 if d.wrong_tail else 0.05)
    bound = 1 - np.exp(-factor / d.n)
    beta, allowed = beta_from_pf(bound), pf_from_beta(d.target)
    n_needed = -factor / log(1 - allowed)
    return locals()


NO_FAILURE = Exercise(
    id="11.3",
    title="Find the slip: no failures",
    statement=r"""
        A report says: "None of <<n>> simulated structures failed, so $P_f$ = 0 and the target of
        $\beta$ = <<target>> is met." Work at 95 % confidence, one-sided.""",
    data={"n": Vary(5000, 2000, 8000, 500), "target": OneOf(3.8, 4.3, 4.7)},
    find={
        "beta": Beta(r"the lower bound on $\beta$ that the run does support"),
        "n_needed": Number(
            "how many samples without a failure would support the target", relative=0.04
        ),
    },
    solve=no_failure,
    mistakes={
        "one_over_n": "It looks as if you took $1/n$ as the bound. With that $P_f$, more than one "
        "run in three would see no failure.",
        "wrong_tail": "It looks as if you gave an empty run the probability 0.95. We reject the "
        "values of $P_f$ that would make it *unlikely*.",
    },
    hints=[
        "How likely is a run with no failure, for a given $P_f$?",
        r"Set $(1 - P_f)^n = 0.05$. Solve it once for $P_f$ and once for $n$.",
    ],
    steps=[
        r"$(1 - P_f)^n = 0.05$ gives $P_f \le <<bound>>$, about $3/n$. So the run shows only that "
        r"$\beta \ge <<beta>>$.",
        r"The target allows $P_f = <<allowed>>$, which needs $n \approx 3/P_f = <<n_needed>>$ "
        "samples without a failure.",
    ],
)


def five_samples(d: Data) -> Values:
    u = np.array([round(d.c + offset, 1) for offset in d.offsets])
    weights = np.exp((-1 if d.upside_down else 1) * (d.c**2 / 2 - d.c * u))
    counted = (u >= d.c) | d.all_counted
    kept, exact = weights[counted], pf_from_beta(d.c)
    pf = (counted if d.unweighted else kept).sum() / (len(kept) if d.over_failures else len(u))
    return locals()


FIVE_SAMPLES = Exercise(
    id="11.4",
    title="Importance sampling by hand",
    statement="""
        A structure fails when one standard normal variable $U$ exceeds <<c>>. Five samples are
        drawn from a normal density with sd 1, centred on that design point. They are <<u>>.""",
    data={
        "c": Vary(3, 2.5, 4, 0.5),
        "offsets": (
            Vary(-0.8, -1.2, -0.5, 0.1),
            Vary(0.2, 0.1, 0.3, 0.1),
            Vary(1.1, 0.9, 1.5, 0.1),
            Vary(-0.3, -0.4, -0.1, 0.1),
            Vary(0.5, 0.4, 0.8, 0.1),
        ),
    },
    find={"pf": Probability("the importance-sampling estimate of $P_f$")},
    solve=five_samples,
    mistakes={
        "unweighted": "This is the share of samples that failed. They were aimed at failure, so "
        "each must be weighted back.",
        "upside_down": "It looks as if the weight is upside down. It is the true density over the "
        "sampling density.",
        "over_failures": "It looks as if you divided by the number of failures. Safe samples "
        "count too, each as a zero.",
        "all_counted": "It looks as if you added the weights of the safe samples as well.",
    },
    hints=[
        r"A failed sample counts as $w = \varphi(u)/\varphi(u - c)$, where $c$ is the centre.",
        r"That simplifies to $w = \exp(c^2/2 - cu)$. Average over all five samples.",
    ],
    steps=[
        r"Three samples fail. Their weights $\exp(c^2/2 - cu)$, with $c = <<c>>$, are <<kept>>.",
        r"Their sum over five is $<<pf>>$.",
        r"The exact value is $\Phi(-<<c>>) = <<exact>>$. Five crude samples would almost surely "
        "have seen nothing.",
    ],
)


def subset_run(d: Data) -> Values:
    thresholds = d.last + 1 if d.level_too_many else d.last
    share = 1 if d.last_share_missed else d.k / d.n
    pf = 0.1**thresholds * share
    fresh = d.n if d.starts_recounted else d.n - d.n // 10
    calls = d.n + d.last * fresh
    return locals()


SUBSET_RUN = Exercise(
    id="11.5",
    title="Read a subset simulation",
    statement="""
        A subset simulation has <<n>> samples at each level. Level 0 is crude Monte Carlo. The
        lowest tenth of each level is carried into the next, and chains that start from those
        points supply the other nine tenths, at one value of $g$ each. The run ends at level
        <<last>>, where <<k>> samples fail.""",
    data={"n": OneOf(2000, 1000, 1500), "last": Vary(4, 3, 5, 1), "k": Vary(460, 220, 700, 20)},
    find={
        "pf": Probability("the estimate of $P_f$"),
        "calls": Integer("how often $g$ was computed"),
    },
    solve=subset_run,
    mistakes={
        "level_too_many": "It looks as if you gave the last level a factor of 0.1 as well. Count "
        "the steps between levels, not the levels.",
        "last_share_missed": "It looks as if you stopped at the last threshold. Only some of the "
        "last level's samples fail.",
        "starts_recounted": "It looks as if you computed $g$ again for the points that were "
        "carried over. Their values are known.",
    },
    hints=[
        "Each step from one level to the next multiplies the probability by 0.1.",
        "The last factor is the share of the last level that fails.",
    ],
    steps=[
        r"It took <<last>> steps to reach the last level, so $\hat P_f = 0.1^{<<last>>} \times "
        "<<k>>/<<n>> = <<pf>>$.",
        r"$g$ was computed $<<n>> + <<last>> \times <<fresh>> = <<calls>>$ times.",
    ],
)


def bundle(d: Data) -> Values:
    from scipy.optimize import brentq

    wire = Normal(d.mu, d.sd)

    def chance(load: float) -> float:
        if d.ductile:
            return Normal(3 * d.mu, sqrt(3) * d.sd).cdf(load)
        a, b, c = wire.cdf(load / np.array([3, 2, 1]))
        if d.first_break:
            return 1 - (1 - a) ** 3
        if d.no_redistribution:
            return a**3
        return 6 * a * b * c - 3 * a**2 * c - 3 * a * b**2 + a**3

    pf = chance(d.S)
    load = brentq(lambda load: chance(load) - 0.001, 0, 3 * d.mu)
    return locals()


BUNDLE = Exercise(
    id="11.6",
    title="Rate a bundle of brittle wires",
    statement="""
        Three wires have independent strengths, each N(<<mu>>, <<sd>>) kN. They share a fixed load
        equally. A wire that breaks carries nothing, and those that remain share the whole load
        equally. The bundle fails when all three have broken. Simulate at least a million bundles;
        the marking allows for the sampling error.""",
    data={"mu": Vary(100, 95, 110, 5), "sd": Vary(20, 17, 21, 1), "S": Vary(165, 160, 180, 5)},
    find={
        "pf": Probability("$P_f$ under a load of <<S>> kN", relative=0.08),
        "load": Number("the load that it can carry with $P_f$ = 0.001", "kN", relative=0.015),
    },
    solve=bundle,
    mistakes={
        "ductile": "It looks as if you added the three strengths. That is right for wires that "
        "yield and keep their force, but these break.",
        "first_break": "It looks as if the bundle fails with its first wire. The other two may "
        "still hold the load.",
        "no_redistribution": "It looks as if each wire keeps its third of the load. When one "
        "breaks, the others must carry more.",
    },
    hints=[
        "Draw an array of a million rows and three columns, and sort each row with `np.sort`.",
        "The bundle can carry three times its weakest wire, or twice its middle one, or its "
        "strongest alone: whichever is most. For the second part, use `np.quantile`.",
    ],
    steps=[
        r"With the strengths sorted, $R_{(1)} \le R_{(2)} \le R_{(3)}$, the capacity is "
        r"$\max(3R_{(1)},\ 2R_{(2)},\ R_{(3)})$. In NumPy, for a million rows `r` of three: "
        "`capacity = (np.sort(r) * [3, 2, 1]).max(axis=1)`.",
        "`np.mean(capacity <= <<S>>)` comes out close to the exact $<<pf>>$.",
        "`np.quantile(capacity, 0.001)` comes out close to the exact <<load>> kN. The limit state "
        "has corners and several design points, and the simulation does not mind.",
    ],
)
