"""Exercises of notebook 17: discounting, and the value of a test."""

from math import sqrt

from scipy.special import ndtr

from relhelpers.exercises import (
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

_MONEY = "thousand €"


def quay(d: Data) -> Values:
    r = d.percent / 100
    annuity = d.n if d.not_discounted else (1 - (1 + r) ** -d.n) / r
    yearly = d.nu_old * d.loss + (0 if d.upkeep_missed else d.upkeep)
    leave = yearly * annuity
    strengthen = d.price + d.nu_new * d.loss * annuity
    return locals()


QUAY = Exercise(
    id="17.4",
    title="Leave or strengthen a quay wall?",
    statement="""
        A quay wall is needed for <<n>> more years. It fails at the rate <<nu_old>> a year, and its
        monitoring costs <<upkeep>> thousand € a year. New anchors cost <<price>> thousand € now.
        They lower the rate to <<nu_new>> a year, and end the monitoring. Each failure costs
        <<loss>> thousand €, and the wall is then restored as it was. Yearly costs and losses are
        paid at the end of the year. The discount rate is <<percent>> %.""",
    data={
        "n": OneOf(30, 25, 40),
        "nu_old": OneOf(0.002, 0.001, 0.003),
        "upkeep": Vary(5, 3, 8, 1),
        "price": Vary(250, 200, 350, 10),
        "nu_new": OneOf(0.0002, 0.0003),
        "loss": Vary(6000, 5000, 9000, 500),
        "percent": OneOf(4, 2, 3, 5),
    },
    find={
        "leave": Number("the present value of the expected cost with no anchors", _MONEY),
        "strengthen": Number("the same with the anchors", _MONEY),
    },
    solve=quay,
    mistakes={
        "not_discounted": "It looks as if you multiplied by the number of years. Later payments "
        "are worth less, so use the annuity factor.",
        "upkeep_missed": "It looks as if you left out the monitoring. It is paid every year.",
    },
    hints=[
        r"The expected loss of one year is $\nu C_f$.",
        "Multiply every yearly cost by $a_n = (1 - (1 + r)^{-n})/r$. The price is paid now.",
    ],
    steps=[
        "$a_n = (1 - (1 + <<r>>)^{-<<n>>})/<<r>> = <<annuity>>$.",
        r"With no anchors, a year costs $<<nu_old>> \times <<loss>> + <<upkeep>> = <<yearly>>$. "
        r"The present value is $<<yearly>> \times <<annuity>> = <<leave>>$ thousand €.",
        r"With anchors, it is $<<price>> + <<nu_new>> \times <<loss>> \times <<annuity>> = "
        "<<strengthen>>$ thousand €. Choose the smaller, if it is safe enough for people.",
    ],
    working=[
        Line(
            "annuity",
            "(1 - (1 + percent / 100)**(-n)) / (percent / 100)",
            "$a_n = (1 - (1 + r)^{-n})/r$, with $r$ as a fraction.",
            Number("the annuity factor $a_n$"),
        ),
        Line(
            "yearly",
            "nu_old * loss + upkeep",
            "Add the expected loss and the monitoring.",
            Number("the expected cost of one year with no anchors", _MONEY),
        ),
        Line("leave", "yearly * annuity", "Multiply the yearly cost by $a_n$."),
        Line("strengthen", "price + nu_new * loss * annuity", r"$C = C_0 + \nu C_f\,a_n$."),
    ],
    slips=[
        Slip(
            "monitoring_once",
            "It looks as if you paid the monitoring only once. It is paid every year.",
            leave="nu_old * loss * annuity + upkeep",
        ),
        Slip(
            "monitoring_not_discounted",
            "It looks as if you did not discount the monitoring. Multiply it by $a_n$ too.",
            leave="nu_old * loss * annuity + upkeep * n",
        ),
        Slip(
            "monitoring_kept",
            "It looks as if you kept the monitoring. The anchors end it.",
            strengthen="price + (nu_new * loss + upkeep) * annuity",
        ),
        Slip(
            "all_at_the_end",
            "It looks as if you discounted every payment from the last year. Each is paid in "
            "its own year, so use the annuity factor.",
            annuity="n / (1 + percent / 100)**n",
        ),
        Slip(
            "no_risk_left",
            "This is only the price. The strengthened wall can still fail.",
            strengthen="price",
        ),
        Slip(
            "for_ever",
            "It looks as if you used $1/r$. That is the annuity factor of an infinite life.",
            annuity="100 / percent",
        ),
    ],
)


def culvert(d: Data) -> Values:
    r = d.percent / 100
    factor = 1 / (1 + r * d.n) if d.simple_interest else (1 + r) ** -d.n
    later = d.price * (1 if d.price_not_discounted else factor)
    annuity = (1 - (1 + r) ** -d.n) / r
    saving = d.price - later
    nu = saving / (d.loss * annuity)
    return locals()


CULVERT = Exercise(
    id="17.5",
    title="Now, or later?",
    statement="""
        A large pipe under a road needs a new lining, now or in <<n>> years. The price is <<price>>
        thousand € at either time, and the discount rate is <<percent>> %. With the lining, the risk
        is negligible. Until then, each failure costs <<loss>> thousand € at the end of its year,
        and the plan does not change after a failure.""",
    data={
        "n": OneOf(10, 8, 12, 15),
        "price": Vary(400, 250, 600, 50),
        "percent": OneOf(3.5, 3, 4, 5),
        "loss": Vary(2500, 1500, 4000, 500),
    },
    find={
        "later": Number("the present value of the price, if it is paid later", _MONEY),
        "nu": Number("the annual failure rate above which lining now is cheaper"),
    },
    solve=culvert,
    mistakes={
        "simple_interest": "It looks as if you divided by $1 + rn$. Interest also earns interest, "
        "so divide by $(1 + r)^n$.",
        "price_not_discounted": "It looks as if you did not discount the price. A later payment "
        "is worth less today.",
    },
    hints=[
        "Waiting saves the price minus its present value.",
        r"Waiting costs the expected losses, $\nu C_f\,a_n$. Set this equal to the saving.",
    ],
    steps=[
        "The later payment is worth $<<price>>/(1 + <<r>>)^{<<n>>} = <<later>>$ thousand € today.",
        "Waiting saves $<<price>> - <<later>> = <<saving>>$ thousand €.",
        "$a_n = (1 - (1 + <<r>>)^{-<<n>>})/<<r>> = <<annuity>>$.",
        r"The two plans cost the same at $\nu = <<saving>>/(<<loss>> \times <<annuity>>) = <<nu>>$ "
        "a year. Then the expected loss of a year equals the interest on the price.",
    ],
    working=[
        Line("later", "price / (1 + percent / 100)**n", "Divide the price by $(1 + r)^n$."),
        Line(
            "saving",
            "price - later",
            "Subtract the present value from the price.",
            Number("the saving from waiting", _MONEY),
        ),
        Line(
            "annuity",
            "(1 - (1 + percent / 100)**(-n)) / (percent / 100)",
            "Use the annuity factor for the years of waiting.",
            Number("$a_n$"),
        ),
        Line("nu", "saving / (loss * annuity)", r"Set $\nu C_f\,a_n$ equal to the saving."),
    ],
    slips=[
        Slip(
            "future_value",
            "It looks as if you multiplied by $(1 + r)^n$. A later payment is worth less today, "
            "so divide.",
            later="price * (1 + percent / 100)**n",
        ),
        Slip(
            "rate_subtracted",
            "It looks as if you multiplied by $(1 - r)^n$. Divide by $(1 + r)^n$.",
            later="price * (1 - percent / 100)**n",
        ),
        Slip(
            "whole_price_saved",
            "It looks as if waiting saves the whole price. The lining is still paid later, so "
            "subtract its present value.",
            saving="price",
        ),
        Slip(
            "later_price_saved",
            "It looks as if you took the present value of the price as the saving. Waiting "
            "saves the price minus this value.",
            saving="later",
        ),
        Slip(
            "losses_not_discounted",
            "It looks as if you did not discount the losses. Use $a_n$, and not $n$.",
            annuity="n",
        ),
    ],
)


def pile(d: Data) -> Values:
    found, missed = d.prior * d.hit, d.prior * (1 - d.hit)
    flagged = found + (0 if d.no_false_alarms else (1 - d.prior) * d.false_alarm)
    posterior = found / flagged
    leave = d.prior * d.loss
    untested = leave if d.never_repaired else min(d.repair, leave)
    if_clear = missed / (1 - flagged)
    tested = flagged * d.repair + missed * d.loss
    value = untested - tested
    perfect = untested - d.prior * d.repair
    return locals()


PILE = Exercise(
    id="17.6",
    title="Is a pile worth testing?",
    statement="""
        A bored pile has a defect with probability <<prior>>. A defect that is left costs <<loss>>
        thousand €. An extra pile removes this loss, and costs <<repair>> thousand €. A test
        flags a defective pile with probability <<hit>>, and a sound pile with probability
        <<false_alarm>>.""",
    data={
        "prior": OneOf(0.15, 0.12, 0.18, 0.2),
        "loss": Vary(300, 250, 400, 25),
        "repair": Vary(30, 24, 36, 2),
        "hit": OneOf(0.85, 0.8, 0.9),
        "false_alarm": OneOf(0.1, 0.05, 0.15),
    },
    find={
        "posterior": Probability("the probability that a flagged pile has a defect"),
        "value": Number("the value of the test", _MONEY),
        "perfect": Number("the value of a perfect test", _MONEY),
    },
    solve=pile,
    sensible=lambda v: v.if_clear * v.loss < 0.8 * v.repair < 0.7 * v.leave,
    mistakes={
        "no_false_alarms": "It looks as if you left out the sound piles that are flagged.",
        "never_repaired": "It looks as if you compared with leaving the pile. Compare with the "
        "best choice that needs no test.",
    },
    hints=[
        "First find the best choice with no test, and its expected cost.",
        "Use Bayes' rule for each result of the test, and find the best choice after it.",
        "With a perfect test, you add a pile only if there is a defect.",
    ],
    steps=[
        r"With no test, leaving costs $<<prior>> \times <<loss>> = <<leave>>$. The extra pile is "
        "cheaper, at <<untested>>.",
        r"$P(\text{flag}) = <<prior>> \times <<hit>> + (1 - <<prior>>) \times <<false_alarm>> = "
        "<<flagged>>$.",
        r"$P(D \mid \text{flag}) = <<found>>/<<flagged>> = <<posterior>>$, so we add a pile.",
        r"$P(D \mid \text{no flag}) = <<missed>>/(1 - <<flagged>>) = <<if_clear>>$, so we "
        "leave it.",
        r"With the test, the cost is $<<flagged>> \times <<repair>> + <<missed>> \times <<loss>> = "
        "<<tested>>$. Its value is $<<untested>> - <<tested>> = <<value>>$ thousand €.",
        r"A perfect test has the value $<<untested>> - <<prior>> \times <<repair>> = <<perfect>>$ "
        "thousand €.",
    ],
    working=[
        Line(
            "untested",
            "min(repair, prior * loss)",
            "Take the cheaper of the two choices.",
            Number("the expected cost with no test", _MONEY),
        ),
        Line(
            "flagged",
            "prior * hit + (1 - prior) * false_alarm",
            "Add the defective and the sound piles that are flagged.",
            Probability("the probability of a flag"),
        ),
        Line("posterior", "prior * hit / flagged", "Use Bayes' rule."),
        Line(
            "tested",
            "flagged * repair + prior * (1 - hit) * loss",
            "A flag costs an extra pile, and a missed defect costs the loss.",
            Number("the expected cost with the test", _MONEY),
        ),
        Line("value", "untested - tested", "Subtract the cost with the test."),
        Line("perfect", "untested - prior * repair", "Only a defect then costs an extra pile."),
    ],
    slips=[
        Slip(
            "cost_as_value",
            "This is the expected cost with a perfect test. Subtract it from the least cost "
            "with no test.",
            perfect="prior * repair",
        ),
        Slip(
            "branch_not_weighted",
            "It looks as if you did not multiply the cost after no flag by the probability of "
            "no flag.",
            tested="flagged * repair + prior * (1 - hit) / (1 - flagged) * loss",
        ),
        Slip(
            "nothing_missed",
            "It looks as if you left out the defects that the test misses.",
            tested="flagged * repair",
        ),
        Slip(
            "reversed",
            "This is the probability of a flag, given a defect. You need the reverse.",
            posterior="hit",
        ),
    ],
)


def pier(d: Data) -> Values:
    variance = 1 / (1 / d.sd_0**2 + d.n / d.scatter**2)
    w = variance * d.n / d.scatter**2
    mean = d.mean_0 + w * (d.x_bar - d.mean_0)
    sd_f = sqrt(variance + (0 if d.scatter_missed else d.scatter**2))
    stress = d.force / d.area
    u = (stress - mean) / sd_f
    p_break = float(ndtr(u))
    cost = d.test + (0 if d.never_breaks else p_break * d.damage) + (1 - p_break) * d.after
    return locals()


PIER = Exercise(
    id="17.7",
    title="From cores to the cost of a proof load",
    statement="""
        The mean strength of a pier's concrete has the prior N(<<mean_0>>, <<sd_0>>) MPa. The
        strength scatters about this mean with a known sd of <<scatter>> MPa. Then <<n>> cores give
        an average of <<x_bar>> MPa. Give the whole pier the predictive distribution of the
        strength, and ignore all other uncertainty.

        A proof load test costs <<test>> thousand €. It raises the total force to <<force>> MN, on
        an effective area of <<area>> m². If the pier breaks, the damage is <<damage>> thousand €.
        If it holds, later failures have an expected present value of <<after>> thousand €.""",
    data={
        "mean_0": OneOf(25, 24, 26),
        "sd_0": OneOf(4, 5),
        "scatter": 3.5,
        "n": OneOf(5, 4, 6),
        "x_bar": Vary(22.4, 21.6, 23.6, 0.2),
        "test": Vary(35, 25, 45, 5),
        "force": Vary(3.4, 3.2, 3.6, 0.1),
        "area": 0.25,
        "damage": Vary(2000, 1500, 2500, 250),
        "after": OneOf(6, 4, 8),
    },
    find={
        "p_break": Probability("the probability that the test breaks the pier"),
        "cost": Number("the expected total cost of testing", _MONEY, relative=0.02),
    },
    solve=pier,
    mistakes={
        "scatter_missed": "It looks as if you used the sd of the mean. The pier's own strength "
        "also scatters about that mean.",
        "never_breaks": "It looks as if you left out the damage. The test may break the pier.",
    },
    hints=[
        r"Add the precisions, as in chapter 16: $1/\sigma_n^2 = 1/\sigma_0^2 + n/\sigma^2$.",
        r"Use the predictive distribution. Its variance is $\sigma^2 + \sigma_n^2$.",
        "The test is always paid for. Weight the other two costs by their probabilities.",
    ],
    steps=[
        r"The posterior has $\sigma_n^2 = 1/(1/<<sd_0>>^2 + <<n>>/<<scatter>>^2) = <<variance>>$ "
        "MPa².",
        r"The cores have the weight $w = <<variance>> \times <<n>>/<<scatter>>^2 = <<w>>$. The "
        r"posterior mean is $<<mean_0>> + <<w>> \times (<<x_bar>> - <<mean_0>>) = <<mean>>$ MPa.",
        r"The predictive sd is $\sqrt{<<variance>> + <<scatter>>^2} = <<sd_f>>$ MPa.",
        "The stress in the test is $<<force>>/<<area>> = <<stress>>$ MPa. The pier breaks with "
        r"probability $\Phi((<<stress>> - <<mean>>)/<<sd_f>>) = \Phi(<<u>>) = <<p_break>>$.",
        r"The cost is $<<test>> + <<p_break>> \times <<damage>> + (1 - <<p_break>>) \times "
        "<<after>> = <<cost>>$ thousand €. Compare it with the price of strengthening.",
    ],
    working=[
        Line(
            "variance",
            "1 / (1 / sd_0**2 + n / scatter**2)",
            r"It is $1/(1/\sigma_0^2 + n/\sigma^2)$.",
            Number(r"the posterior variance $\sigma_n^2$", "MPa²"),
        ),
        Line(
            "mean",
            "mean_0 + variance * n / scatter**2 * (x_bar - mean_0)",
            r"It is $m_0 + w(\bar x - m_0)$, where $w$ is that variance times $n/\sigma^2$.",
            Number("the posterior mean $m_n$", "MPa"),
        ),
        Line(
            "sd_f",
            "sqrt(variance + scatter**2)",
            "The two variances add.",
            Number("the predictive sd", "MPa"),
        ),
        Line(
            "p_break",
            "Phi((force / area - mean) / sd_f)",
            "The pier breaks if its strength is below the stress.",
        ),
        Line(
            "cost",
            "test + p_break * damage + (1 - p_break) * after",
            "Add the price, and each later cost times its probability.",
        ),
    ],
    slips=[
        Slip(
            "cores_ignored",
            "It looks as if you used the prior alone. Update it with the cores first.",
            variance="sd_0**2",
            mean="mean_0",
        ),
        Slip(
            "one_core",
            r"It looks as if you counted the cores as one. Each adds $1/\sigma^2$ to the "
            "precision.",
            n="1",
        ),
        Slip(
            "mean_taken_as_known",
            r"It looks as if you used $\sigma$ alone. The predictive variance is $\sigma^2 + "
            r"\sigma_n^2$.",
            sd_f="scatter",
        ),
        Slip(
            "prior_ignored",
            "It looks as if you took the cores' average as the mean. The prior counts too.",
            mean="x_bar",
        ),
    ],
)
