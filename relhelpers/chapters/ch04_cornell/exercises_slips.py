"""Exercises of notebook 04: slips to find in hand solutions."""

from math import floor, hypot, sqrt

from relhelpers.exercises import Beta, Data, Exercise, Integer, Number, OneOf, Values, Vary
from relhelpers.methods.index import beta_from_pf


def beta_table(d: Data) -> Values:
    exact = [beta_from_pf(10.0**-n) for n in range(1, 10)]
    printed = [round(100 * x) + slip for x, slip in zip(exact, d.slips, strict=True)]
    expected = [floor(100 * x) if d.truncated else round(100 * x) for x in exact]
    n_wrong = sum(a != b for a, b in zip(printed, expected, strict=True))
    beta = beta_from_pf(10.0**-d.n / 2) if d.two_tails else exact[d.n - 1]
    if d.copied:
        beta = printed[d.n - 1] / 100
    printed_row = " | ".join(f"{x / 100:.2f}" for x in printed)
    exact_row = " | ".join(f"{x:.4f}" for x in exact)
    verdicts = " | ".join("wrong" if slip else "right" for slip in d.slips)
    heading = " | ".join(f"$10^{{-{n}}}$" for n in range(1, 10))
    return locals()


BETA_TABLE = Exercise(
    id="04.4",
    title="Find the slips in a table of β",
    statement=r"""
        This table claims to give $\beta$ correctly rounded to two decimals, but some of its
        entries are wrong. Recompute it in Python.

        | $P_f$ | <<heading>> |
        |---|---|---|---|---|---|---|---|---|---|
        | claimed $\beta$ | <<printed_row>> |""",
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
        "copied": "That is the table's own entry. Is it one of those that can be trusted?",
        "two_tails": "It looks as if you shared the probability between both tails. Failure "
        "lies in one tail only.",
    },
    hints=[
        r"Invert $P_f = \Phi(-\beta)$. A printed table of $\Phi$ does not reach far enough.",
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


SAFETY_FACTOR = Exercise(
    id="04.5",
    title="Find the slip in the safety factor",
    statement=r"""
        $R$ and $S$ are independent and normal, with $V_R$ = <<V_R>> and $V_S$ = <<V_S>>. A hand
        solution seeks the central safety factor $K = \mu_R/\mu_S$ that gives $\beta$ = <<target>>.
        It contains a slip:

        $$K = \frac{1 + \beta\sqrt{V_R^2 + V_S^2} - \beta^2 V_R^2 V_S^2}{1 - \beta^2 V_R^2}
        = <<K_claimed:.4f>>$$

        Test that value by working back to $\beta$, then derive the formula yourself.""",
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
        "lower_root": "It looks as if you took the smaller root of the quadratic. That one "
        r"belongs to a negative $\beta$: a safe design has $K$ above 1.",
        "means_alike": r"It looks as if you took $\sigma_R$ as $V_R\,\mu_S$. The scatter of the "
        "resistance grows with its own mean, so $K$ appears under the root too.",
    },
    hints=[
        r"Divide the top and bottom of $\beta = (\mu_R - \mu_S)/\sqrt{\sigma_R^2 + \sigma_S^2}$ "
        r"by $\mu_S$.",
        r"That gives $\beta = (K - 1)/\sqrt{K^2 V_R^2 + V_S^2}$. Square it to get a quadratic "
        "in $K$.",
        r"Solve $(1 - \beta^2 V_R^2)K^2 - 2K + (1 - \beta^2 V_S^2) = 0$, and see what ends up "
        "under the root.",
    ],
    steps=[
        r"Dividing through by $\mu_S$ gives $\beta = (K - 1)/\sqrt{K^2 V_R^2 + V_S^2}$. With "
        r"$K = <<K_claimed:.4f>>$ this is <<beta>>, not <<target>>.",
        r"Squaring gives $(1 - \beta^2 V_R^2)K^2 - 2K + (1 - \beta^2 V_S^2) = 0$.",
        r"""The larger root is the safe one:

        $$K = \frac{1 + \beta\sqrt{V_R^2 + V_S^2 - \beta^2 V_R^2 V_S^2}}{1 - \beta^2 V_R^2}
        = \frac{1 + <<target>> \times <<root>>}{<<a>>} = <<K:.4f>>$$""",
        r"The slip was to end the square root before the last term. Note too that no $K$ is "
        r"large enough once $\beta V_R \ge 1$.",
    ],
)
