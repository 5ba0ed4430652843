"""Exercises of notebook 07 on cables and on the links of a chain."""

from math import comb, hypot

from relhelpers.exercises import (
    Beta,
    Data,
    Exercise,
    Line,
    Number,
    OneOf,
    Probability,
    Slip,
    Values,
    Vary,
)
from relhelpers.methods.index import beta_from_pf, pf_from_beta
from relhelpers.methods.multinormal import parallel_pf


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
        A deck hangs from <<n>> equal cables, and stands if at least <<k>> of them hold. Each
        cable fails by corrosion with probability <<p>>.""",
    data={"n": Vary(6, 4, 8, 1), "p": Vary(0.01, 0.004, 0.02, 0.002)},
    find={
        "pf": Probability("the deck's failure probability if the cables fail independently"),
        "pf_dependent": Probability("its failure probability if the cables are fully dependent"),
    },
    solve=cables,
    mistakes={
        "no_count": "It looks as if you left out the binomial coefficient. In how many ways can "
        "the failed cables be chosen?",
        "no_spare": "It looks as if you let the deck fail when one cable fails. It fails only "
        "when two or more do.",
        "dependent_pair": "It looks as if you multiplied probabilities, which needs "
        "independence. With full dependence, "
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
        "cause, such as one bad batch of coating, removes the benefit of the spare cable.",
    ],
    working=[
        Line(
            "none",
            "(1 - p)**n",
            "It is $(1 - p)^n$. Keep six decimals.",
            Probability("the probability that no cable fails"),
        ),
        Line(
            "one",
            "n * p * (1 - p)**(n - 1)",
            r"It is $n\,p\,(1 - p)^{n-1}$. Keep six decimals.",
            Probability("the probability that exactly one cable fails"),
        ),
        Line(
            "pf",
            "1 - none - one",
            "Subtract the probabilities of no failure and of exactly one failure from 1.",
        ),
        Line(
            "pf_dependent",
            "p",
            "Fully dependent cables all hold or all fail, so they act as one cable.",
        ),
    ],
    slips=[
        Slip(
            "one_particular_cable",
            "It looks as if you left out the factor $n$ in the probability of exactly one "
            "failure. Any of the cables can be the one that fails.",
            one="p * (1 - p)**(n - 1)",
        ),
        Slip(
            "one_particular_pair",
            "It looks as if you found the probability that two particular cables fail. Any two "
            "or more of the cables can fail, so use the binomial distribution.",
            pf="p**2",
        ),
        Slip(
            "ordered_pairs",
            "It looks as if you counted each pair of cables twice. The number of pairs is "
            "$n(n - 1)/2$.",
            pf="n * (n - 1) * p**2 * (1 - p)**(n - 2)",
        ),
        Slip(
            "exactly_one",
            "It looks as if you gave the probability that exactly one cable fails. The deck "
            "survives that, and fails when two or more do.",
            pf="one",
        ),
        Slip(
            "two_to_spare",
            "It looks as if you let the deck survive two failures. It already fails when two "
            "cables fail.",
            pf="1 - none - one - comb(n, 2) * p**2 * (1 - p)**(n - 2)",
        ),
        Slip(
            "all_must_fail",
            "It looks as if you took the cables as a parallel system. The deck already fails "
            "when two cables fail.",
            pf="p**n",
        ),
        Slip(
            "held_for_failed",
            "It looks as if you let the deck fail when at least <<k>> cables fail. That is the "
            "number that must hold, so two failures are enough.",
            pf="n * p**k * (1 - p) + p**n",
        ),
        Slip(
            "dependent_added",
            "It looks as if you added the probabilities of the cables. Fully dependent cables "
            "all fail together, in one event.",
            pf_dependent="n * p",
        ),
        Slip(
            "dependent_in_series",
            "It looks as if you used the formula for independent elements in series. Fully "
            "dependent cables all fail together, in one event.",
            pf_dependent="1 - none",
        ),
        Slip(
            "dependent_multiplied",
            "It looks as if you multiplied the probabilities of all the cables, which needs "
            "independence. Fully dependent cables all fail together, in one event.",
            pf_dependent="p**n",
        ),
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
    statement=r"""
        Two links have independent resistances $R_1$ and $R_2$, each N(<<mu_R>>, <<sd_R>>) kN.
        Each link carries the whole of the same force $S$ = N(<<mu_S>>, <<sd_S>>) kN, which is
        independent of the resistances. Find the correlation coefficient $\rho$ of the margins
        $R_1 - S$ and $R_2 - S$ by hand. The probability that both margins are negative needs a
        computer: evaluate $\int F_R(s)^2 f_S(s)\,ds$, or call `rh.parallel_pf([beta, beta],
        rho)` with the index $\beta$ of one link. A chain of the two links fails if at least one
        margin is negative.""",
    data={
        "mu_R": Vary(150, 140, 170, 5),
        "sd_R": Vary(8, 6, 10, 1),
        "mu_S": Vary(100, 90, 110, 5),
        "sd_S": Vary(16, 14, 20, 1),
    },
    find={
        "rho": Number(r"the correlation coefficient $\rho$ of the two margins"),
        "pf_both": Probability("the probability that $S$ exceeds both resistances"),
        "pf_chain": Probability("the failure probability of the chain"),
    },
    solve=shared_load,
    mistakes={
        "independent": "It looks as if you took the failures as independent. The resistances "
        "are, but a high load makes both links more likely to fail.",
        "unsquared": "It looks as if you took a ratio of standard deviations. The correlation is "
        "a covariance over a product of two standard deviations.",
        "own_part": "It looks as if you took the covariance from the resistances. It comes from "
        "the variable that the two margins have in common.",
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
    working=[
        Line(
            "sd_M",
            "sqrt(sd_R**2 + sd_S**2)",
            r"$\sigma_M = \sqrt{\sigma_R^2 + \sigma_S^2}$.",
            Number(r"the sd of one margin, $\sigma_M$", "kN"),
        ),
        Line(
            "beta",
            "(mu_R - mu_S) / sd_M",
            r"$\beta = (\mu_R - \mu_S)/\sigma_M$.",
            Beta(r"the index $\beta$ of one link"),
        ),
        Line(
            "p",
            "Phi(-beta)",
            r"$P_f = \Phi(-\beta)$.",
            Probability("the failure probability of one link"),
        ),
        Line(
            "rho",
            "sd_S**2 / sd_M**2",
            r"The margins share only $S$, so $\rho = \sigma_S^2/\sigma_M^2$.",
        ),
        Line(
            "pf_both",
            "both_fail(beta, beta, rho)",
            "Call `rh.parallel_pf([beta, beta], rho)`.",
        ),
        Line(
            "pf_chain",
            "2 * p - pf_both",
            "Add the failure probabilities of the two links, and subtract the probability that "
            "both fail.",
        ),
    ],
    slips=[
        Slip(
            "uncorrelated",
            "It looks as if you took the margins as uncorrelated. The resistances are "
            "independent, but both margins contain the same $S$.",
            rho="0",
        ),
        Slip(
            "fully_correlated",
            "It looks as if you took the margins as fully correlated. They share $S$, but each "
            "has its own resistance.",
            rho="1",
        ),
        Slip(
            "covariance_given",
            "It looks as if you gave the covariance. Divide it by the product of the standard "
            "deviations of the two margins.",
            rho="sd_S**2",
        ),
        Slip(
            "share_of_sds",
            r"It looks as if you used $\sigma_S/(\sigma_R + \sigma_S)$. Use variances in place of "
            "standard deviations.",
            rho="sd_S / (sd_R + sd_S)",
        ),
        Slip(
            "both_resistances",
            "It looks as if you put the variances of both resistances into one margin. Each "
            "margin has one resistance and the force.",
            sd_M="sqrt(2 * sd_R**2 + sd_S**2)",
        ),
        Slip(
            "both_as_one",
            "It looks as if you gave the failure probability of one link. Both fail less often "
            "than that, because the margins are not fully correlated.",
            pf_both="p",
        ),
        Slip(
            "both_scaled",
            r"It looks as if you multiplied the failure probability of one link by $\rho$. No "
            "such rule exists: use the integral or `rh.parallel_pf`.",
            pf_both="rho * p",
        ),
        Slip(
            "intersection_missed",
            "It looks as if you added the two failure probabilities, or took the links of the "
            "chain as independent. Subtract your probability that both fail from the sum.",
            pf_chain="2 * p",
        ),
        Slip(
            "intersection_twice",
            "It looks as if you subtracted the probability that both fail twice. That leaves the "
            "event that exactly one fails. Subtract it once.",
            pf_chain="2 * p - 2 * pf_both",
        ),
        Slip(
            "chain_as_one",
            "It looks as if you gave the failure probability of one link. The chain fails if "
            "either link fails.",
            pf_chain="p",
        ),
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
        "weakest_only": "It looks as if you gave each link the index of the whole chain. Any of "
        "the links can fail, so each must be safer than the chain.",
        "as_parallel": "It looks as if you took the links in parallel. One broken link breaks "
        "the chain, so each must be safer than the whole.",
        "scatter_of_load": r"It looks as if you took $\sigma_R$ as $V_R S$. It is $V_R\,\mu_R$, "
        "so the unknown appears on both sides.",
    },
    hints=[
        "Change the target into a failure probability. Small failure probabilities of links in "
        "series add, but their indices do not.",
        r"Each link may have about $P_f/n$. Then solve $\beta = (\mu_R - S)/(V_R\,\mu_R)$.",
    ],
    steps=[
        r"The chain may fail with $P_f = \Phi(-<<target>>) = <<pf>>$.",
        r"Each link may have $1 - (1 - P_f)^{1/<<n>>} = <<p>>$, which is almost exactly $P_f/n$. "
        r"So it needs $\beta = <<beta>>$.",
        r"$\mu_R = S/(1 - \beta V_R) = <<mu_R>>$ kN, where a single link would need <<alone>> kN.",
    ],
    working=[
        Line(
            "pf",
            "Phi(-target)",
            r"$P_f = \Phi(-\beta)$, with the target for the whole chain.",
            Probability("the failure probability $P_f$ that the chain may have"),
        ),
        Line(
            "p",
            "1 - (1 - pf)**(1 / n)",
            "$p = 1 - (1 - P_f)^{1/n}$, which is almost exactly $P_f/n$.",
            Probability("the failure probability $p$ that one link may have"),
        ),
        Line("beta", "-Phi_inv(p)", r"For one link, $\beta = -\Phi^{-1}(p)$."),
        Line(
            "mu_R",
            "S / (1 - beta * V_R)",
            r"Solving $\beta = (\mu_R - S)/(V_R\,\mu_R)$ gives $\mu_R = S/(1 - \beta V_R)$.",
        ),
    ],
    slips=[
        Slip(
            "multiplied",
            "It looks as if you multiplied the failure probability of the chain by $n$. Each "
            "link must be safer than the chain, so divide.",
            p="n * pf",
        ),
        Slip(
            "zero_lost",
            "It looks as if your failure probability is ten times too large. Count the zeros of "
            r"$\Phi(-\beta)$ in the table, and check the division by $n$.",
            pf="10 * Phi(-target)",
        ),
        Slip(
            "zero_added",
            "It looks as if your failure probability is ten times too small. Count the zeros of "
            r"$\Phi(-\beta)$ in the table, and check the division by $n$.",
            pf="Phi(-target) / 10",
        ),
        Slip(
            "root_of_n",
            r"It looks as if you divided the failure probability by $\sqrt{n}$. The probabilities "
            "of the links add, so divide by $n$.",
            p="pf / sqrt(n)",
        ),
        Slip(
            "as_lognormal",
            r"It looks as if you used $\mu_R = S\,e^{\beta V_R}$, which is for a lognormal "
            "resistance. These resistances are normal.",
            mu_R="S * exp(beta * V_R)",
        ),
        Slip(
            "index_of_chain",
            r"It looks as if you found the mean resistance from the $\beta$ of the chain. Use the "
            r"$\beta$ that one link needs.",
            mu_R="S / (1 - target * V_R)",
        ),
        Slip(
            "cov_as_sd",
            "It looks as if you used $V_R$ as a standard deviation. The standard deviation is "
            r"$V_R\,\mu_R$.",
            mu_R="S + beta * V_R",
        ),
        Slip(
            "force_shared",
            "It looks as if you shared the force among the links. In a chain, every link carries "
            "the whole force.",
            S="S / n",
        ),
    ],
)
