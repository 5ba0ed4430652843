"""Exercises of notebook 04: slips to find in hand solutions."""

from math import floor, hypot, sqrt

from relhelpers.chapters.common.normal_margins import (
    CENTRAL_FACTOR,
    COVS_SWAPPED,
    SDS_ADDED,
    SMALLER_ROOT,
    WRONG_FACTORS,
)
from relhelpers.exercises import (
    Beta,
    Data,
    Exercise,
    Integer,
    Line,
    Number,
    OneOf,
    Slip,
    Values,
    Vary,
)
from relhelpers.methods.index import beta_from_pf


def beta_table(d: Data) -> Values:
    exact = [beta_from_pf(10.0**-n) for n in range(1, 10)]
    printed = [round(100 * x) + slip for x, slip in zip(exact, d.slips, strict=True)]
    expected = [floor(100 * x) if d.truncated else round(100 * x) for x in exact]
    n_wrong = sum(a != b for a, b in zip(printed, expected, strict=True))
    beta = beta_from_pf(10.0**-d.n / 2) if d.two_tails else exact[d.n - 1]
    if d.copied:
        beta = printed[d.n - 1] / 100
    claimed = [x / 100 for x in printed]
    printed_row = " | ".join(f"{x:.2f}" for x in claimed)
    exact_row = " | ".join(f"{x:.4f}" for x in exact)
    verdicts = " | ".join("wrong" if slip else "right" for slip in d.slips)
    heading = " | ".join(f"$10^{{-{n}}}$" for n in range(1, 10))
    return locals()


TABLE_ENTRIES = [
    Line(
        f"beta_{n}",
        f"floor(-100 * Phi_inv(1e-{n}) + 0.5) / 100",
        r"Compute $-\Phi^{-1}(P_f)$, and round it once, to two decimals.",
        Beta(rf"the true $\beta$ for $P_f = 10^{{-{n}}}$, to two decimals", tolerance=0.005),
    )
    for n in range(1, 10)
]


# Each term is 1 if the entry differs from the claimed one, and else 0.
ENTRIES_THAT_DIFFER = " + ".join(
    f"min(1, ceil(100 * abs({line.name} - claimed[{i}]) - 0.5))"
    for i, line in enumerate(TABLE_ENTRIES)
)

TWO_TAILS = (
    "It looks as if you shared the probability between both tails. Failure lies in one tail only."
)
BETA_TABLE = Exercise(
    id="04.4",
    title="Find the mistakes in a table of β",
    statement=r"""
        This table claims to give $\beta = -\Phi^{-1}(P_f)$, correctly rounded to two decimals. Some
        of its entries are wrong. Compute each one again. An entry counts as wrong even when only
        its last digit differs.

        | $P_f$ | <<heading>> |
        |---|---|---|---|---|---|---|---|---|---|
        | claimed $\beta$ |"""
    + "".join(f" <<claimed[{i}]:.2f>> |" for i in range(9)),
    data={
        # The error of each entry, in hundredths.
        "slips": [OneOf(slip, 0, 0, -1, 1) for slip in (0, 0, 0, -1, 0, 0, -1, 1, -1)],
        "n": Vary(8, 3, 9, 1),
    },
    find={
        "n_wrong": Integer("the number of wrong entries"),
        "beta": Beta(
            r"the true $\beta$ for $P_f = 10^{-<<n>>}$, to three decimals", tolerance=0.005
        ),
    },
    solve=beta_table,
    mistakes={
        "truncated": "It looks as if you cut off the third decimal instead of rounding it.",
        "copied": "That is the table's own entry. It may be one of the wrong ones, so recompute "
        "it.",
        "two_tails": TWO_TAILS,
    },
    hints=[
        r"Invert $P_f = \Phi(-\beta)$. Find four decimals first, and then round to two.",
        "`rh.beta_from_pf(10.0 ** -np.arange(1, 10))` gives the whole row. Round it and compare.",
    ],
    steps=[
        r"""Compute $\beta = -\Phi^{-1}(P_f)$ for every column and compare.

        | $P_f$ | <<heading>> |
        |---|---|---|---|---|---|---|---|---|---|
        | true $\beta$ | <<exact_row>> |
        | claimed | <<printed_row>> |
        | verdict | <<verdicts>> |""",
        r"So <<n_wrong>> entries are wrong, and $P_f = 10^{-<<n>>}$ has $\beta = <<beta>>$. "
        r"An error of 0.01 looks small, but at $\beta = 5$ it changes $P_f$ by 5 %.",
    ],
    sensible=lambda v: 2 <= v.n_wrong <= 6,
    working=[
        Line("beta", "-Phi_inv(10.0**-n)", r"$\beta = -\Phi^{-1}(P_f)$."),
        *TABLE_ENTRIES,
        Line(
            "n_wrong",
            ENTRIES_THAT_DIFFER,
            "Count the entries that differ from your rounded values, even by 0.01.",
        ),
    ],
    slips=[
        Slip(
            "not_rounded",
            "It looks as if you compared the table with values that were not rounded. Round yours "
            "to two decimals first.",
            n_wrong="9",
        ),
        Slip("two_tails_throughout", TWO_TAILS, beta="-Phi_inv(10.0**-n / 2)", n_wrong="9"),
        Slip(
            "sign_throughout",
            r"It looks as if you left out the minus sign in $\beta = -\Phi^{-1}(P_f)$.",
            beta="Phi_inv(10.0**-n)",
            n_wrong="9",
        ),
        Slip(
            "last_digit_ignored",
            "It looks as if you ignored differences of 0.01. An entry is wrong even if only its "
            "last digit differs.",
            n_wrong="0",
        ),
        Slip(
            "right_entries",
            "It looks as if you counted the entries that are right. If you did not, check that you "
            "rounded each value only once.",
            n_wrong="9 - n_wrong",
        ),
        Slip(
            "ten_times_larger",
            "It looks as if you used a probability ten times too large. In Python, $10^{-<<n>>}$ "
            "is `1e-<<n>>`, not `10e-<<n>>`.",
            beta="-Phi_inv(10.0**(1 - n))",
        ),
        Slip(
            "ten_times_smaller",
            "It looks as if you used a probability ten times too small. Check the exponent: in "
            "Python, $10^{-<<n>>}$ is `1e-<<n>>`.",
            beta="-Phi_inv(10.0**(-1 - n))",
        ),
    ],
)


def safety_factor(d: Data) -> Values:
    squares, product = d.V_R**2 + d.V_S**2, (d.target * d.V_R * d.V_S) ** 2
    a = 1 - (d.target * d.V_R) ** 2
    K_claimed = (1 + d.target * sqrt(squares) - product) / a
    root = sqrt(squares - product)
    K = K_claimed if d.copied else (1 + d.target * (-root if d.lower_root else root)) / a
    if d.means_alike:
        K = 1 + d.target * sqrt(squares)
    beta = (K_claimed - 1) / hypot((1 if d.means_alike else K_claimed) * d.V_R, d.V_S)
    if d.copied:
        beta = d.target
    return locals()


MEANS_ALIKE = (
    r"It looks as if you took $\sigma_R$ as $V_R\,\mu_S$. The scatter of the "
    "resistance grows with its own mean, so $K$ appears under the root too."
)
SAFETY_FACTOR = Exercise(
    id="04.5",
    title="Find the mistake in the safety factor",
    statement=r"""
        A resistance $R$ and a load effect $S$ are independent and normal, with coefficients of
        variation $V_R$ = <<V_R>> and $V_S$ = <<V_S>>. A hand solution looks for the central safety
        factor $K = \mu_R/\mu_S$ that gives
        $\beta$ = <<target>>. Its formula contains a mistake:

        $$K = \frac{1 + \beta\sqrt{V_R^2 + V_S^2} - \beta^2 V_R^2 V_S^2}{1 - \beta^2 V_R^2}
        = <<K_claimed:.4f>>$$

        Find the $\beta$ that this value of $K$ gives. Then derive the correct formula for $K$.""",
    data={
        "target": OneOf(3, 3.3, 3.5, 3.8, 4.3),
        "V_R": Vary(0.1, 0.08, 0.16, 0.01),
        "V_S": Vary(0.2, 0.15, 0.35, 0.05),
    },
    find={
        "beta": Beta(r"the index $\beta$ that $K$ = <<K_claimed:.4f>> really gives"),
        "K": Number(r"the correct factor for $\beta$ = <<target>>", tolerance=0.006),
    },
    solve=safety_factor,
    mistakes={
        "copied": "That is, or is very near, what the hand solution claims. Go back to the "
        r"definition of $\beta$, and keep every term.",
        "lower_root": SMALLER_ROOT,
        "means_alike": MEANS_ALIKE,
    },
    hints=[
        "Divide the numerator and denominator of "
        r"$\beta = (\mu_R - \mu_S)/\sqrt{\sigma_R^2 + \sigma_S^2}$ "
        r"by $\mu_S$.",
        r"That gives $\beta = (K - 1)/\sqrt{K^2 V_R^2 + V_S^2}$. Square it to get a quadratic "
        "in $K$.",
        r"Solve $(1 - \beta^2 V_R^2)K^2 - 2K + (1 - \beta^2 V_S^2) = 0$, and look at the terms "
        "under the root.",
    ],
    steps=[
        r"Dividing through by $\mu_S$ gives $\beta = (K - 1)/\sqrt{K^2 V_R^2 + V_S^2}$. With "
        r"$K = <<K_claimed:.4f>>$ this is <<beta>>, not <<target>>.",
        r"Squaring gives $(1 - \beta^2 V_R^2)K^2 - 2K + (1 - \beta^2 V_S^2) = 0$.",
        r"""The larger root is the safe one:

        $$K = \frac{1 + \beta\sqrt{V_R^2 + V_S^2 - \beta^2 V_R^2 V_S^2}}{1 - \beta^2 V_R^2}
        = \frac{1 + <<target>> \times <<root>>}{<<a>>} = <<K:.4f>>$$""",
        r"The mistake was to end the square root before the last term. Note too that no $K$ is "
        r"large enough once $\beta V_R \ge 1$.",
    ],
    working=[
        Line(
            "scatter",
            "sqrt((K_claimed * V_R)**2 + V_S**2)",
            r"$\sigma_M/\mu_S = \sqrt{K^2 V_R^2 + V_S^2}$.",
            Number(r"the ratio $\sigma_M/\mu_S$ for $K$ = <<K_claimed:.4f>>"),
        ),
        Line("beta", "(K_claimed - 1) / scatter", r"$\beta = (K - 1)/\sqrt{K^2 V_R^2 + V_S^2}$."),
        *CENTRAL_FACTOR,
    ],
    slips=[
        Slip("means_alike_in_beta", MEANS_ALIKE, scatter="sqrt(V_R**2 + V_S**2)"),
        Slip("means_alike_in_K", MEANS_ALIKE, K="1 + target * sqrt(V_R**2 + V_S**2)"),
        Slip(
            "claim_kept",
            r"It looks as if you gave the target $\beta$. Put the hand solution's $K$ into "
            r"$\beta = (K - 1)/\sqrt{K^2 V_R^2 + V_S^2}$.",
            beta="target",
        ),
        Slip(
            "formula_kept",
            "It looks as if you used the hand solution's formula. Solve the quadratic for $K$, and "
            "see where the square root ends.",
            K="K_claimed",
        ),
        Slip("covs_swapped", COVS_SWAPPED, scatter="sqrt((K_claimed * V_S)**2 + V_R**2)"),
        Slip("sds_added", SDS_ADDED, scatter="K_claimed * V_R + V_S"),
        Slip("sds_added_in_K", SDS_ADDED, K="(1 + target * V_S) / (1 - target * V_R)"),
        Slip(
            "K_not_squared",
            r"It looks as if you did not square $K$ under the root. The term is $K^2 V_R^2$.",
            scatter="sqrt(K_claimed * V_R**2 + V_S**2)",
        ),
        Slip(
            "lognormal_index",
            r"It looks as if you used $\ln K$, as for lognormal variables. These are normal, so "
            r"$\mu_M/\mu_S = K - 1$.",
            beta="ln(K_claimed) / sqrt(V_R**2 + V_S**2)",
        ),
        *WRONG_FACTORS,
    ],
)
