"""Exercises of notebook 07: series and parallel systems."""

from math import comb, hypot

from relhelpers.exercises import (
    Beta,
    Data,
    Exercise,
    Number,
    OneOf,
    Probability,
    Values,
    Vary,
)
from relhelpers.methods.index import beta_from_pf, pf_from_beta
from relhelpers.methods.multinormal import parallel_pf

WEAKEST_ONLY = (
    "It looks as if you counted only the weakest element. That is right only for full "
    "dependence; otherwise each of the others adds its own chance to fail."
)


def parallel_slip(d: Data) -> Values:
    all_hold, p = d.ps**d.n, 1 - d.ps
    claimed = 1 - all_hold
    series = 1 - d.n * p if d.added else all_hold
    parallel = claimed if d.copied else 1 - p**d.n
    return locals()


PARALLEL_SLIP = Exercise(
    id="07.1",
    title="Find the slip",
    statement="""
        A system has <<n>> independent elements, each of reliability $P_s$ = <<ps>>. A hand
        calculation says:

        > Parallel is the opposite of series, so in parallel the reliability is
        > $1 - <<ps>>^{<<n>>} = <<claimed>>$.

        Say why this cannot be right, and which event it really describes.""",
    data={"n": Vary(3, 2, 4, 1), "ps": Vary(0.8, 0.76, 0.88, 0.02)},
    find={
        "series": Probability("the reliability of the elements in series"),
        "parallel": Probability("their true reliability in parallel"),
    },
    solve=parallel_slip,
    mistakes={
        "copied": "This is the claimed value. Can spare elements make a system less reliable "
        "than one element alone?",
        "added": "It looks as if you added the failure probabilities. That counts twice the "
        "cases where several fail, which matters for probabilities as large as these.",
    },
    hints=[
        "Put the event into words first. What must happen for a parallel system to fail?",
        "Multiply survival probabilities in series, and failure probabilities in parallel.",
    ],
    steps=[
        "In series all must hold: $P_s = <<ps>>^{<<n>>} = <<series>>$.",
        "The claim is one minus this, the probability that *at least one* element fails. It is "
        "below the reliability of a single element, which no parallel system can be.",
        "A parallel system fails only if *all* fail: $P_s = 1 - <<p>>^{<<n>>} = <<parallel>>$.",
    ],
)


def truss(d: Data) -> Values:
    rafter = hypot(d.L / 2, d.h)
    N_rafter, N_tie = d.P / 2 * rafter / d.h, d.P * d.L / (4 * d.h)
    beta_rafter, beta_tie = (d.mu_r - N_rafter) / d.sd_r, (d.mu_t - N_tie) / d.sd_t
    p_rafter, p_tie = pf_from_beta(beta_rafter), pf_from_beta(beta_tie)
    pf = 1 - (1 - p_rafter) ** (1 if d.one_rafter else 2) * (1 - p_tie)
    if d.weakest_only:
        pf = max(p_rafter, p_tie)
    if d.as_parallel:
        pf = p_rafter**2 * p_tie
    beta = beta_from_pf(pf)
    return locals()


TRUSS = Exercise(
    id="07.2",
    title="A determinate truss",
    statement="""
        A symmetric pin-jointed truss of span $L$ = <<L>> m and height $h$ = <<h>> m carries a load
        $P$ = <<P>> kN, with no scatter, at its apex. Each rafter has resistance
        N(<<mu_r>>, <<sd_r>>) kN in compression, buckling included, and the tie has
        N(<<mu_t>>, <<sd_t>>) kN in tension. The three resistances are independent.""",
    data={
        "L": 8,
        "h": 3,
        "P": Vary(120, 108, 132, 6),
        "mu_r": Vary(145, 135, 160, 5),
        "sd_r": Vary(15, 12, 16, 1),
        "mu_t": Vary(108, 100, 120, 4),
        "sd_t": Vary(10, 8, 11, 1),
    },
    find={"pf": Probability("the failure probability of the truss"), "beta": Beta(r"its $\beta$")},
    solve=truss,
    mistakes={
        "one_rafter": "It looks as if you counted one rafter. There are two, and either can fail.",
        "weakest_only": WEAKEST_ONLY,
        "as_parallel": "It looks as if you took the bars in parallel. A determinate truss "
        "collapses when any one bar fails.",
    },
    hints=[
        "Find the bar forces by statics, and then a $P_f$ for each bar.",
        "The rafters carry <<N_rafter>> kN each and the tie <<N_tie>> kN. With a fixed load the "
        "bars fail independently, and they are in series.",
    ],
    steps=[
        "Equilibrium at a support gives <<N_rafter>> kN in a rafter and <<N_tie>> kN in the tie.",
        r"A rafter has $\beta = <<beta_rafter>>$ and $P_f = <<p_rafter>>$. The tie has "
        r"$\beta = <<beta_tie>>$ and $P_f = <<p_tie>>$.",
        r"In series, $P_f = 1 - (1 - <<p_rafter>>)^2(1 - <<p_tie>>) = <<pf>>$, so "
        r"$\beta = <<beta>>$: less than that of any bar.",
    ],
)


def platform(d: Data) -> Values:
    def system(beam: float, hangers: int) -> float:
        groups = [beam, d.p_hanger**hangers, d.p_anchor**3]
        if d.all_series:
            groups = [beam, 1 - (1 - d.p_hanger) ** hangers, 1 - (1 - d.p_anchor) ** 3]
        if d.groups_parallel:
            return groups[0] * groups[1] * groups[2]
        return 1 - (1 - groups[0]) * (1 - groups[1]) * (1 - groups[2])

    pair, trio = d.p_hanger**2, d.p_anchor**3
    pf, pf_hanger, pf_beam = system(d.p_beam, 2), system(d.p_beam, 3), system(d.p_beam / 2, 2)
    return locals()


PLATFORM = Exercise(
    id="07.3",
    title="A mixed system",
    statement="""
        A platform stands if its beam holds, at least one of its two hangers holds, and at least
        one of its three anchors holds. The failure probabilities are <<p_beam>> for the beam,
        <<p_hanger>> for each hanger and <<p_anchor>> for each anchor. All fail independently. You
        can afford a third hanger or a better beam, but not both. Which do you choose?""",
    data={
        "p_beam": Vary(0.002, 0.001, 0.006, 0.001),
        "p_hanger": Vary(0.05, 0.03, 0.07, 0.01),
        "p_anchor": Vary(0.1, 0.08, 0.14, 0.02),
    },
    find={
        "pf": Probability("the platform's failure probability as it is"),
        "pf_hanger": Probability("the same with a third such hanger in parallel"),
        "pf_beam": Probability("the same with two hangers and the beam's $P_f$ halved"),
    },
    solve=platform,
    mistakes={
        "all_series": "It looks as if you put every element in series. One hanger is enough, "
        "and so is one anchor.",
        "groups_parallel": "It looks as if you multiplied all the failure probabilities. The "
        "loss of any one of the three groups brings the platform down.",
    },
    hints=[
        "Replace each parallel group by a single block.",
        "A parallel group fails with the product of its failure probabilities. The three blocks "
        "that remain are in series.",
    ],
    steps=[
        "The hangers both fail with probability $<<p_hanger>>^2 = <<pair>>$, and the anchors all "
        "fail with $<<p_anchor>>^3 = <<trio>>$.",
        "With the beam, $P_f = 1 - (1 - <<p_beam>>)(1 - <<pair>>)(1 - <<trio>>) = <<pf>>$.",
        "A third hanger turns the square into a cube and gives $<<pf_hanger>>$. The better beam "
        "gives $<<pf_beam>>$. Choose the smaller: a series system gains most where the most "
        "failure probability can be removed.",
    ],
)


def cables(d: Data) -> Values:
    def exactly(k: int) -> float:
        return (1 if d.no_count else comb(d.n, k)) * d.p**k * (1 - d.p) ** (d.n - k)

    k, none, one = d.n - 1, exactly(0), exactly(1)
    pf = sum(exactly(failed) for failed in range(1 if d.no_spare else 2, d.n + 1))
    pf_dependent = d.p**2 if d.dependent_pair else d.p
    return locals()


CABLES = Exercise(
    id="07.4",
    title="One cable to spare",
    statement="""
        A deck hangs from <<n>> equal cables, and stands as long as at least <<k>> of them hold.
        Each is destroyed by corrosion with probability <<p>>.""",
    data={"n": Vary(6, 4, 8, 1), "p": Vary(0.01, 0.004, 0.02, 0.002)},
    find={
        "pf": Probability("the deck's failure probability if the cables fail independently"),
        "pf_dependent": Probability("the same if they are fully dependent"),
    },
    solve=cables,
    mistakes={
        "no_count": "It looks as if you left out the binomial coefficient. In how many ways can "
        "the failed cables be chosen?",
        "no_spare": "It looks as if one lost cable brings your deck down. There is one to spare.",
        "dependent_pair": "Multiplying probabilities needs independence. With full dependence, "
        "what do the others do when one cable fails?",
    },
    hints=[
        "The number of failed cables is binomial. How many failures can the deck survive?",
        "Subtract from 1 the probabilities of no failure and of exactly one, keeping all digits.",
    ],
    steps=[
        r"No cable fails with probability $(1 - <<p>>)^{<<n>>} = <<none:.6f>>$, and exactly one "
        r"with $<<n>> \times <<p>> \times (1 - <<p>>)^{<<k>>} = <<one:.6f>>$.",
        "The deck fails otherwise: $P_f = <<pf>>$.",
        "Fully dependent equal cables all hold or all fail, so $P_f = <<pf_dependent>>$. A common "
        "cause, such as one bad batch of coating, makes the spare cable worthless.",
    ],
)


def shared_load(d: Data) -> Values:
    sd_M = hypot(d.sd_R, d.sd_S)
    beta = (d.mu_R - d.mu_S) / sd_M
    p = pf_from_beta(beta)
    rho = (d.sd_R / sd_M) ** 2 if d.own_part else (d.sd_S / sd_M) ** (1 if d.unsquared else 2)
    product = p**2
    pf_both = product if d.independent else parallel_pf([beta, beta], rho)
    pf_chain = 2 * p - pf_both
    factor = pf_both / product
    return locals()


SHARED_LOAD = Exercise(
    id="07.5",
    title="The load that they share",
    statement="""
        Two links have independent resistances, each N(<<mu_R>>, <<sd_R>>) kN. Both carry the same
        force $S$ = N(<<mu_S>>, <<sd_S>>) kN, which is independent of them. Find the correlation by
        hand. For the rest use the integral of section 5, or the helpers.""",
    data={
        "mu_R": Vary(150, 140, 170, 5),
        "sd_R": Vary(8, 6, 10, 1),
        "mu_S": Vary(100, 90, 110, 5),
        "sd_S": Vary(16, 14, 20, 1),
    },
    find={
        "rho": Number("the correlation of their margins"),
        "pf_both": Probability("the probability that $S$ exceeds both resistances"),
        "pf_chain": Probability("the failure probability of the two as a chain"),
    },
    solve=shared_load,
    mistakes={
        "independent": "It looks as if you took the failures as independent. The resistances "
        "are, but a high load threatens both links at once.",
        "unsquared": "It looks as if you took a ratio of standard deviations. The correlation is "
        "a covariance over a product of two standard deviations.",
        "own_part": "It looks as if you used the scatter of the resistances. Which variable do "
        "the two margins have in common?",
    },
    hints=[
        r"The margins $R_1 - S$ and $R_2 - S$ have covariance $\sigma_S^2$.",
        r"Each link has $\beta = <<beta:.3f>>$. Try `rh.parallel_pf([beta, beta], rho)`, and then "
        "the rule for the probability of a union.",
    ],
    steps=[
        r"Each margin has $\sigma_M = <<sd_M>>$ kN, $\beta = <<beta>>$ and $P_f = <<p>>$.",
        r"$\rho = \sigma_S^2/\sigma_M^2 = <<rho>>$.",
        "`rh.parallel_pf` gives $<<pf_both>>$ for both, which is <<factor:.0f>> times what "
        "independence would give.",
        r"The chain has $P_f = 2 \times <<p>> - <<pf_both>> = <<pf_chain>>$, not far below the "
        "value for independent links.",
    ],
)


def chain(d: Data) -> Values:
    pf = pf_from_beta(d.target)
    p = pf ** (1 / d.n) if d.as_parallel else 1 - (1 - pf) ** (1 / d.n)
    beta = d.target if d.weakest_only else beta_from_pf(p)
    mu_R = d.S * (1 + beta * d.V_R) if d.scatter_of_load else d.S / (1 - beta * d.V_R)
    alone = d.S / (1 - d.target * d.V_R)
    return locals()


CHAIN = Exercise(
    id="07.6",
    title="Design a chain",
    statement=r"""
        A chain of $n$ = <<n>> links is to carry a force $S$ = <<S>> kN, which has no scatter, with
        $\beta$ = <<target>> for the whole chain. The resistances of the links are independent and
        normal, with the same mean and with coefficient of variation $V_R$ = <<V_R>>.""",
    data={
        "n": OneOf(50, 10, 20, 100),
        "S": Vary(200, 100, 300, 20),
        "target": OneOf(3.8, 3.3),
        "V_R": Vary(0.08, 0.06, 0.1, 0.01),
    },
    find={
        "beta": Beta(r"the $\beta$ that each link needs"),
        "mu_R": Number("the mean resistance that each link needs", "kN"),
    },
    solve=chain,
    mistakes={
        "weakest_only": WEAKEST_ONLY,
        "as_parallel": "It looks as if you took the links in parallel. One broken link breaks "
        "the chain, so each must be safer than the whole.",
        "scatter_of_load": r"It looks as if you took $\sigma_R$ as $V_R S$. It is $V_R\,\mu_R$, "
        "so the unknown appears on both sides.",
    },
    hints=[
        r"Turn the target into a probability and share it among the links. Indices cannot be "
        "shared out, but small probabilities can.",
        r"Each link may have about $P_f/n$. Then solve $\beta = (\mu_R - S)/(V_R\,\mu_R)$.",
    ],
    steps=[
        r"The chain may fail with $P_f = \Phi(-<<target>>) = <<pf>>$.",
        r"Each link may have $1 - (1 - P_f)^{1/<<n>>} = <<p>>$, which is almost exactly $P_f/n$. "
        r"So it needs $\beta = <<beta>>$.",
        r"$\mu_R = S/(1 - \beta V_R) = <<mu_R>>$ kN, where a single link would need <<alone>> kN.",
    ],
)
