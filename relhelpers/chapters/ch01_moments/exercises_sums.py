"""Exercises of notebook 01: the moments of products and sums."""

from math import sqrt

from relhelpers.exercises import Data, Exercise, Integer, Number, Values, Vary


def corroded_bar(d: Data) -> Values:
    mean = d.mu_A * d.mu_f / 1000
    terms = [d.mu_A * d.sd_f / 1000, d.mu_f * d.sd_A / 1000, d.sd_A * d.sd_f / 1000]
    variance = sum(term**2 for term in terms)
    sd = terms[2] if d.sds_multiplied else sum(terms[:2]) if d.covs_added else sqrt(variance)
    if d.no_root:
        sd = variance
    return locals()


CORRODED_BAR = Exercise(
    id="01.4",
    title="The capacity of a corroded bar",
    statement="""
        A corroded bar has an area $A$ of mean <<mu_A>> mm² and standard deviation <<sd_A>> mm².
        Its yield stress $f$ is independent of the area, with mean <<mu_f>> MPa and standard
        deviation <<sd_f>> MPa. Its capacity is $R = Af$.""",
    data={
        "mu_A": Vary(450, 300, 700, 50),
        "sd_A": Vary(50, 30, 70, 5),
        "mu_f": Vary(400, 300, 560, 20),
        "sd_f": Vary(30, 20, 40, 5),
    },
    find={"mean": Number("the mean capacity", "kN"), "sd": Number("its standard deviation", "kN")},
    solve=corroded_bar,
    mistakes={
        "sds_multiplied": "It looks as if you multiplied the standard deviations. That is only "
        "the smallest of three terms: each scatter is also scaled by the other variable's mean.",
        "covs_added": "It looks as if you added the coefficients of variation. It is their "
        "squares that add, nearly.",
        "no_root": "It looks as if you stopped at the variance. Take its square root.",
    },
    hints=[
        "The means of independent variables multiply. One MPa on one mm² is one newton.",
        r"$\sigma_R^2 = \mu_A^2\sigma_f^2 + \mu_f^2\sigma_A^2 + \sigma_A^2\sigma_f^2$.",
    ],
    steps=[
        r"$\mu_R = <<mu_A>> \times <<mu_f>>/1000 = <<mean>>$ kN.",
        r"In kN, $\mu_A\sigma_f = <<terms[0]>>$, $\mu_f\sigma_A = <<terms[1]>>$ and "
        r"$\sigma_A\sigma_f = <<terms[2]>>$.",
        r"$\sigma_R = \sqrt{<<terms[0]>>^2 + <<terms[1]>>^2 + <<terms[2]>>^2} = <<sd>>$ kN. The "
        "last term hardly counts.",
    ],
)


def overhang(d: Data) -> Values:
    a_P, a_Q = d.L / 4, -d.a if d.support_moment else -d.a / 2
    mean = a_P * d.mu_P + (-a_Q if d.sign_lost else a_Q) * d.mu_Q
    from_P, from_Q = a_P * d.sd_P, a_Q * d.sd_Q
    factor = 0 if d.independent else -2 if d.sign_lost else 1 if d.counted_once else 2
    cross = factor * d.rho * from_P * from_Q
    sd = sqrt(from_P**2 + from_Q**2 + cross)
    return locals()


OVERHANG = Exercise(
    id="01.5",
    title="Correlated loads on a beam with an overhang",
    statement=r"""
        A weightless beam spans $L$ = <<L>> m between two simple supports and overhangs one of them
        by $a$ = <<a>> m. The load $P$ at mid-span has mean <<mu_P>> kN and standard deviation
        <<sd_P>> kN. The load $Q$ at the tip has mean <<mu_Q>> kN and standard deviation
        <<sd_Q>> kN. Both act downwards, and their correlation coefficient is $\rho$ = <<rho>>.""",
    data={
        "L": Vary(6, 5, 8, 1),
        "a": Vary(2, 1.5, 2.5, 0.5),
        "mu_P": Vary(50, 40, 70, 5),
        "sd_P": Vary(8, 6, 10, 1),
        "mu_Q": Vary(30, 20, 35, 5),
        "sd_Q": Vary(6, 4, 8, 1),
        "rho": Vary(0.6, 0.3, 0.8, 0.1),
    },
    find={
        "mean": Number("the mean sagging moment under $P$", "kNm"),
        "sd": Number("its standard deviation", "kNm"),
    },
    solve=overhang,
    mistakes={
        "independent": "It looks as if you left out the covariance of the two loads.",
        "sign_lost": "Check the signs. The load at the tip relieves the span, so its coefficient "
        "is negative, both in the mean and in the covariance term.",
        "support_moment": "It looks as if you took the whole of $Qa$. That is the moment over the "
        "support: how much of it is left at mid-span?",
        "counted_once": "It looks as if you counted the covariance once. Squaring a sum gives "
        "the cross term twice.",
    },
    hints=[
        "Write the moment as $a_P P + a_Q Q$. The tip load causes a hogging moment $Qa$ over its "
        "support, which falls linearly to zero at the other.",
        r"The variance is $a_P^2\sigma_P^2 + a_Q^2\sigma_Q^2 + 2\rho\,a_P a_Q\sigma_P\sigma_Q$, "
        "with $a_P = L/4$ and $a_Q = -a/2$.",
    ],
    steps=[
        r"The moment is $PL/4 - Qa/2$, so its mean is "
        r"$<<a_P>> \times <<mu_P>> + (<<a_Q>>) \times <<mu_Q>> = <<mean>>$ kNm.",
        r"The covariance term is $2 \times <<rho>> \times <<from_P>> \times (<<from_Q>>) = "
        r"<<cross>>$ (kNm)².",
        r"$\sigma = \sqrt{<<from_P>>^2 + (<<from_Q>>)^2 + (<<cross>>)} = <<sd>>$ kNm. Loads that "
        "rise together but pull opposite ways steady the moment.",
    ],
)


def tall_column(d: Data) -> Values:
    rho = 0 if d.independent else 1 if d.sds_added else d.rho / 2 if d.counted_once else d.rho

    def scatter(n: int) -> float:
        return d.sigma * sqrt(n + n * (n - 1) * rho)

    def demand(n: int) -> float:
        return n * d.mu + 3 * scatter(n)

    sd = scatter(d.planned)
    floors = max(n for n in range(1, 100) if demand(n) <= d.capacity)
    one_more = floors + 1
    fits, too_much = demand(floors), demand(one_more)
    return locals()


TALL_COLUMN = Exercise(
    id="01.6",
    title="How many floors?",
    statement=r"""
        Each floor of a warehouse puts on a column a load of mean <<mu>> kN and standard deviation
        <<sigma>> kN. The loads of any two floors have $\rho$ = <<rho>>. The owner plans
        <<planned>> floors and wonders about more. The design rule is that the mean of the total
        load plus three of its standard deviations must not exceed <<capacity>> kN.""",
    data={
        "mu": Vary(150, 120, 180, 10),
        "sigma": Vary(45, 35, 55, 5),
        "rho": Vary(0.3, 0.2, 0.5, 0.1),
        "planned": Vary(6, 4, 7, 1),
        "capacity": Vary(2400, 2200, 3000, 100),
    },
    find={
        "sd": Number("the standard deviation of the total load of <<planned>> floors", "kN"),
        "floors": Integer("the greatest number of floors that the rule allows"),
    },
    solve=tall_column,
    mistakes={
        "independent": "It looks as if you took the floors as independent. That is unsafe here: "
        "they tend to be full together.",
        "sds_added": r"It looks as if you added standard deviations, which needs $\rho = 1$.",
        "counted_once": "It looks as if you counted each pair of floors once. The covariance "
        "matrix holds every pair twice.",
    },
    hints=[
        "The variance of a plain sum is the sum of all the entries of the covariance matrix.",
        r"For $n$ floors it has $n$ entries $\sigma^2$ and $n(n - 1)$ entries $\rho\sigma^2$. "
        "Try one $n$ after another in the rule.",
    ],
    steps=[
        r"The total has the mean $n\mu$ and the standard deviation $\sigma\sqrt{n + n(n - 1)\rho}$."
        " For $n = <<planned>>$ that is <<sd>> kN.",
        "The mean plus three standard deviations is <<fits>> kN for <<floors>> floors, and "
        "<<too_much>> kN for <<one_more>>. So <<floors>> floors are allowed.",
    ],
    sensible=lambda v: min(v.capacity - v.fits, v.too_much - v.capacity) > 20,
)
