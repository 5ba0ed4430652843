"""The exercise of notebook 00: practice in using the checker."""

from relhelpers.exercises import Beta, Data, Exercise, OneOf, Probability, Values, Vary
from relhelpers.methods.index import beta_from_pf


def fence_posts(d: Data) -> Values:
    counted = d.standing if d.survivors else d.failed
    pf = counted / (d.standing if d.odds else d.standing + d.failed)
    beta = beta_from_pf(pf)
    return locals()


FENCE_POSTS = Exercise(
    id="00.1",
    title="Fence posts",
    statement="""
        After a storm, <<failed>> posts of a long fence have snapped and <<standing>> still stand.
        Estimate the failure probability of such a post in such a storm, and its reliability
        index.""",
    data={"failed": Vary(40, 30, 60, 5), "standing": OneOf(360, 340, 380, 420, 450)},
    find={"pf": Probability(), "beta": Beta()},
    solve=fence_posts,
    mistakes={
        "odds": "It looks as if you divided by the posts that still stand. How many met the storm?",
        "survivors": "It looks as if you counted the posts that stand. Their share is the "
        "reliability $P_s$, not $P_f$.",
    },
    hints=[
        "Estimate a probability as the share of all the posts that failed.",
        r"`rh.beta_from_pf(pf)` computes $\beta = -\Phi^{-1}(P_f)$.",
    ],
    steps=[
        r"$P_f = <<failed>>/(<<failed>> + <<standing>>) = <<pf>>$.",
        r"$\beta = -\Phi^{-1}(<<pf>>) = <<beta>>$.",
    ],
)
