"""Exercises of notebook 03: events in time."""

from math import exp, log, sqrt

from scipy.special import ndtri

from relhelpers.exercises import Data, Exercise, Number, OneOf, Probability, Values, Vary


def storms(d: Data) -> Values:
    rate = d.seen / d.record
    mean = rate * (1 if d.one_year else d.t)
    none, one = exp(-mean), mean * exp(-mean)
    if d.yearly_trials:
        none, one = (1 - rate) ** d.t, mean * (1 - rate) ** (d.t - 1)
    p_any = mean if d.mean_for_probability else one if d.exactly else 1 - none
    p_repeat = mean * one / 2 if d.exactly else 1 - none - one
    return locals()


STORMS = Exercise(
    id="03.6",
    title="Storms during construction",
    statement="""
        In <<record>> years a harbour has seen <<seen>> storms that would damage an unfinished
        breakwater. Take them as a Poisson process with that mean rate. Construction will last
        <<t>> years.""",
    data={"record": OneOf(40, 50, 60), "seen": Vary(10, 6, 14, 1), "t": OneOf(3, 2, 2.5, 4)},
    find={
        "p_any": Probability("the probability of at least one such storm during construction"),
        "p_repeat": Probability("the probability of at least two"),
    },
    solve=storms,
    mistakes={
        "mean_for_probability": r"That is $\lambda$, the mean number of storms. It is close to a "
        "probability only when it is small.",
        "one_year": r"It looks as if you used the yearly rate. You need $\lambda = \nu t$.",
        "exactly": "That is the probability of exactly so many storms. Include the larger counts.",
        "yearly_trials": "It looks as if you took each year as one trial. The rate is a mean "
        "count, not a probability, and at this rate a year may well hold two storms.",
    },
    hints=[
        r"Find the rate $\nu$ a year, then the mean count $\lambda = \nu t$.",
        r"Work from the opposite event, with $P(X = 0) = e^{-\lambda}$ and "
        r"$P(X = 1) = \lambda e^{-\lambda}$.",
    ],
    steps=[
        r"$\nu = <<seen>>/<<record>> = <<rate>>$ a year, so $\lambda = <<mean>>$.",
        r"$P(X \ge 1) = 1 - <<none>> = <<p_any>>$.",
        r"$P(X \ge 2) = 1 - <<none>> - <<one>> = <<p_repeat>>$.",
    ],
)


def cofferdam(d: Data) -> Values:
    yearly = 1 - (1 - d.risk) ** (1 / d.t)
    p = d.risk if d.one_year else d.risk / d.t if d.risks_added else yearly
    if d.as_poisson:
        p = -log(1 - d.risk) / d.t
    T = 1 / p
    z = -ndtri(p)
    sd_ln = sqrt(log(1 + (d.sd / d.mean) ** 2))
    mu_ln = log(d.mean) - sd_ln**2 / 2
    h = d.mean + z * d.sd if d.as_normal else exp(mu_ln + z * sd_ln)
    return locals()


COFFERDAM = Exercise(
    id="03.7",
    title="How high a cofferdam?",
    statement="""
        A cofferdam must keep a pit dry for <<t>> years. The river's greatest depth in a year is
        $X$ = LN(<<mean>>, <<sd>>) m, and the years are independent. The contractor accepts a
        probability of <<risk>> that the dam is overtopped in at least one of those years. Treat
        each year as one trial.""",
    data={
        "t": Vary(4, 3, 6, 1),
        "mean": Vary(3, 2.5, 4, 0.5),
        "sd": Vary(0.9, 0.7, 1.2, 0.1),
        "risk": OneOf(0.1, 0.15, 0.2),
    },
    find={
        "T": Number("the return period of the design flood", "years", relative=0.007),
        "h": Number("the height that the dam needs above the river bed", "m"),
    },
    solve=cofferdam,
    mistakes={
        "one_year": "It looks as if you allowed the whole risk in every single year.",
        "risks_added": "It looks as if you divided the risk by the number of years. That is close "
        "and on the safe side, but it counts twice the cases with two floods. Multiply the "
        "probabilities of staying dry.",
        "as_poisson": r"It looks as if you used $-t/\ln(1 - P)$, which is for a Poisson process. "
        "It is close, but here each year is one trial.",
        "as_normal": "It looks as if you took the depth as normal. Its upper tail is longer.",
    },
    hints=[
        "If $p$ is the yearly probability of overtopping, the pit stays dry throughout with "
        "probability $(1 - p)^t$. Solve for $p$; then $T = 1/p$.",
        "The height is the $(1 - p)$-fractile of the lognormal depth, as in notebook 02.",
    ],
    steps=[
        "$1 - (1 - p)^{<<t>>} = <<risk>>$ gives $p = <<p>>$, so $T = <<T>>$ years.",
        r"$\sigma_{\ln X} = <<sd_ln>>$, $\mu_{\ln X} = <<mu_ln>>$ and $\Phi^{-1}(1 - p) = <<z>>$.",
        r"$h = \exp(<<mu_ln>> + <<z>> \times <<sd_ln>>) = <<h>>$ m.",
    ],
)
