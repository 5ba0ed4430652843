"""Exercises of notebook 14: from a code's values to random variables."""

from math import exp, log, log1p, sqrt

from scipy.special import ndtr

from relhelpers.chapters.common.gumbel_by_moments import (
    MEAN_AS_LOCATION,
    SD_AS_SCALE,
    gumbel_parameters,
)
from relhelpers.chapters.common.log_moments import LOG_OF_MEAN, log_variance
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
from relhelpers.variables.families import Gumbel


def slab(d: Data) -> Values:
    sd_ln = sqrt(log1p(d.V_f**2))
    bias_f = 1 / (1 - 1.645 * d.V_f) if d.normal_used else exp(1.645 * sd_ln + sd_ln**2 / 2)
    mu_f = bias_f * d.f_k
    mu_Q = d.Q_k / d.bias if d.bias_divides else d.bias * d.Q_k
    Q = Gumbel(mu_Q, cov=d.V_Q)
    a, b, p = Q.location, Q.scale, float(Q.sf(d.Q_k))
    y = (d.Q_k - a) / b
    return locals()


SLAB = Exercise(
    id="14.1",
    title="From the drawing to the variables",
    statement=r"""
        The drawing of a floor gives a concrete strength $f_k$ = <<f_k>> MPa and an imposed load
        $Q_k$ = <<Q_k>> kN/m². The strength is lognormal with $V$ = <<V_f>>, and $f_k$ is its
        0.05-fractile. The 50-year maximum of the load is Gumbel, with a bias of <<bias>> and
        $V$ = <<V_Q>>. Leave out the model factors.""",
    data={
        "f_k": OneOf(30, 25, 35, 40),
        "V_f": OneOf(0.16, 0.14, 0.18),
        "Q_k": OneOf(3, 2, 2.5, 4),
        "bias": OneOf(0.7, 0.6, 0.65, 0.75),
        "V_Q": OneOf(0.3, 0.25, 0.35),
    },
    find={
        "mu_f": Number("the mean strength", "MPa", relative=0.005),
        "mu_Q": Number("the mean of the 50-year maximum load", "kN/m²"),
        "p": Probability("the probability that the load exceeds $Q_k$ in 50 years"),
    },
    solve=slab,
    mistakes={
        "normal_used": r"It looks as if you used $f_k = \mu(1 - 1.645\,V)$. That is for a normal "
        "strength, and this one is lognormal.",
        "bias_divides": "It looks as if you divided by the bias. The mean is the bias times the "
        "characteristic value.",
    },
    hints=[
        "The bias is the mean divided by the characteristic value.",
        r"For a lognormal 0.05-fractile, the bias is $\exp(1.645\,\sigma_{\ln f} + "
        r"\sigma_{\ln f}^2/2)$.",
        r"Find $a$ and $b$ of the load from its moments. Then $p = 1 - \exp(-e^{-y})$.",
    ],
    steps=[
        r"$\sigma_{\ln f} = \sqrt{\ln(1 + <<V_f>>^2)} = <<sd_ln>>$.",
        r"The bias is $\exp(1.645 \times <<sd_ln>> + <<sd_ln>>^2/2) = <<bias_f>>$, so "
        r"$\mu_f = <<bias_f>> \times <<f_k>> = <<mu_f>>$ MPa.",
        r"$\mu_Q = <<bias>> \times <<Q_k>> = <<mu_Q>>$ kN/m².",
        r"$b = 0.7797 \times <<V_Q>> \times <<mu_Q>> = <<b>>$ kN/m², and "
        r"$a = <<mu_Q>> - 0.5772 \times <<b>> = <<a>>$ kN/m².",
        r"$y = (<<Q_k>> - <<a>>)/<<b>> = <<y>>$, so $p = 1 - \exp(-e^{-y}) = <<p>>$.",
    ],
    working=[
        Line(
            "sd_ln",
            "sqrt(ln(1 + V_f**2))",
            r"It is $\sqrt{\ln(1 + V^2)}$.",
            Number(r"$\sigma_{\ln f}$"),
        ),
        Line(
            "bias_f",
            "exp(1.645 * sd_ln + sd_ln**2 / 2)",
            r"It is $\exp(1.645\,\sigma_{\ln f} + \sigma_{\ln f}^2/2)$.",
            Number("the bias of the strength", relative=0.005),
        ),
        Line("mu_f", "bias_f * f_k", "Multiply $f_k$ by its bias."),
        Line("mu_Q", "bias * Q_k", "Multiply $Q_k$ by its bias."),
        *gumbel_parameters("mu_Q", "V_Q * mu_Q", "kN/m²"),
        Line("y", "(Q_k - a) / b", "$y = (Q_k - a)/b$.", Number("the reduced Gumbel variable $y$")),
        Line("p", "1 - exp(-exp(-y))", r"$p = 1 - \exp(-e^{-y})$."),
    ],
    slips=[
        Slip(
            "median_for_mean",
            r"This is the median strength. The mean is larger, by the factor "
            r"$\exp(\sigma_{\ln f}^2/2)$.",
            bias_f="exp(1.645 * sd_ln)",
        ),
        Slip("mean_as_location", MEAN_AS_LOCATION, a="mu_Q"),
        Slip("sd_as_scale", SD_AS_SCALE, b="V_Q * mu_Q"),
        Slip(
            "sds_above_f_k",
            r"It looks as if you used $\mu = f_k(1 + 1.645\,V)$. For a lognormal strength, work "
            r"with $\sigma_{\ln f}$ and the exponential function.",
            bias_f="1 + 1.645 * V_f",
        ),
        Slip(
            "bias_from_table",
            "It looks as if you took the bias of concrete from the table. That is for another "
            "$V$, so calculate the bias.",
            bias_f="1.184",
        ),
        Slip(
            "normal_load",
            "It looks as if you took the load as normal. It is Gumbel, which has a longer upper "
            "tail.",
            p="Phi(-(Q_k - mu_Q) / (V_Q * mu_Q))",
        ),
        Slip(
            "sd_from_Q_k",
            "It looks as if you multiplied $V$ by $Q_k$. The sd is $V$ times the mean.",
            b="V_Q * Q_k * sqrt(6) / pi",
        ),
        Slip(
            "fifty_years_twice",
            "It looks as if you took the load as an annual maximum. It is already the maximum of "
            "50 years.",
            p="1 - exp(-50 * exp(-y))",
        ),
    ],
)


def roof_snow(d: Data) -> Values:
    s_k = d.shape * d.ground
    mu_Q = d.bias * s_k
    mu_S = mu_Q if d.factor_missed else d.mu_theta * mu_Q
    V_S = sqrt(d.V_Q**2 + d.V_theta**2 + (d.V_Q * d.V_theta) ** 2)
    sd_S = (d.V_Q + d.V_theta if d.covs_added else d.V_Q if d.factor_missed else V_S) * mu_S
    return locals()


ROOF_SNOW = Exercise(
    id="14.2",
    title="Snow and its model factor",
    statement=r"""
        A code gives a characteristic snow load of <<ground>> kN/m² on the ground, and <<shape>>
        times this value on a roof. Relative to the value on the roof, the 50-year maximum $Q$ has
        a bias of <<bias>> and $V$ = <<V_Q>>. The real load on the roof is $S = \theta_Q Q$. The
        independent model factor $\theta_Q$ has mean <<mu_theta>> and $V$ = <<V_theta>>.""",
    data={
        "ground": Vary(1.5, 1, 3, 0.25),
        "shape": 0.8,
        "bias": 1.218,
        "V_Q": 0.2,
        "mu_theta": 0.81,
        "V_theta": 0.26,
    },
    find={
        "mu_S": Number("the mean of $S$", "kN/m²"),
        "sd_S": Number("the sd of $S$", "kN/m²", relative=0.02),
    },
    solve=roof_snow,
    mistakes={
        "factor_missed": r"These are the moments of $Q$ alone. Multiply it by $\theta_Q$.",
        "covs_added": "It looks as if you added the two $V$. Their squares add.",
    },
    hints=[
        "The mean of a product of independent variables is the product of the means.",
        r"The product rule of chapter 01 can be written $V_S^2 = V_Q^2 + V_\theta^2 + "
        r"V_Q^2 V_\theta^2$.",
    ],
    steps=[
        r"The characteristic load on the roof is $<<shape>> \times <<ground>> = <<s_k>>$ kN/m².",
        r"$\mu_Q = <<bias>> \times <<s_k>> = <<mu_Q>>$ kN/m².",
        r"$\mu_S = <<mu_theta>> \times <<mu_Q>> = <<mu_S>>$ kN/m².",
        r"$V_S = \sqrt{<<V_Q>>^2 + <<V_theta>>^2 + <<V_Q>>^2 \times <<V_theta>>^2} = <<V_S>>$.",
        r"$\sigma_S = <<V_S>> \times <<mu_S>> = <<sd_S>>$ kN/m². The model factor causes more of "
        "this scatter than the weather does.",
    ],
    working=[
        Line(
            "s_k",
            "shape * ground",
            "Convert the load on the ground to that on the roof.",
            Number("the characteristic load on the roof", "kN/m²"),
        ),
        Line("mu_Q", "bias * s_k", "Multiply by the bias.", Number(r"$\mu_Q$", "kN/m²")),
        Line("mu_S", "mu_theta * mu_Q", "The means multiply."),
        Line(
            "V_S",
            "sqrt(V_Q**2 + V_theta**2 + V_Q**2 * V_theta**2)",
            r"$V_S^2 = V_Q^2 + V_\theta^2 + V_Q^2 V_\theta^2$.",
            Number("$V_S$", relative=0.02),
        ),
        Line("sd_S", "V_S * mu_S", r"$\sigma_S = V_S\,\mu_S$."),
    ],
    slips=[
        Slip(
            "bias_missed",
            "It looks as if you took the characteristic value as the mean of $Q$. Multiply it by "
            "the bias.",
            mu_Q="s_k",
        ),
        Slip("on_the_ground", "This is for the snow on the ground, not on the roof.", s_k="ground"),
        Slip(
            "factor_fixed",
            r"It looks as if you left out the scatter of $\theta_Q$. Both variables add to the "
            "$V$ of the product.",
            V_S="V_Q",
        ),
        Slip(
            "rule_for_a_sum",
            "It looks as if you added the two variances. That is the rule for a sum. For a "
            "product, work with the squares of the two $V$.",
            sd_S="sqrt((V_Q * mu_Q)**2 + (V_theta * mu_theta)**2)",
        ),
    ],
)


def two_tables(d: Data) -> Values:
    var_S, var_1, var_2 = (log1p(V**2) for V in (d.V_S, d.V_1, d.V_2))
    ln_S = log(d.mu_S) - var_S / 2
    ln_1, ln_2 = (log(d.f_k) + 1.645 * sqrt(var) for var in (var_1, var_2))
    if d.same_mean:
        ln_2 = ln_1 + (var_1 - var_2) / 2
    if d.f_k_as_mean:
        ln_1, ln_2 = (log(d.f_k) - var / 2 for var in (var_1, var_2))
    beta_1, beta_2 = (ln_1 - ln_S) / sqrt(var_1 + var_S), (ln_2 - ln_S) / sqrt(var_2 + var_S)
    ratio = ndtr(-beta_2) / ndtr(-beta_1)
    return locals()


def _index_by_table(i: int) -> list[Line]:
    return [
        log_variance(str(i), "f", f"by table {i}"),
        Line(
            f"ln_{i}",
            f"ln(f_k) + 1.645 * sqrt(var_{i})",
            r"$\mu_{\ln f} = \ln f_k + 1.645\,\sigma_{\ln f}$.",
            Number(rf"$\mu_{{\ln f}}$ by table {i}", tolerance=0.004),
        ),
        Line(
            f"beta_{i}",
            f"(ln_{i} - ln_S) / sqrt(var_{i} + var_S)",
            r"Divide the mean of $\ln f - \ln S$ by its sd.",
        ),
    ]


TWO_TABLES = Exercise(
    id="14.3",
    title="One joist, two tables",
    statement=r"""
        A timber joist has a lognormal bending strength $f$, whose 0.05-fractile is $f_k$ =
        <<f_k>> MPa. Table 1 gives $V$ = <<V_1>> for this strength, and table 2 gives $V$ = <<V_2>>.
        The largest stress $S$ in 50 years includes all the model factors. Take it as lognormal
        and independent of $f$, with mean <<mu_S>> MPa and $V$ = <<V_S>>.""",
    data={
        "f_k": OneOf(24, 22, 27),
        "V_1": 0.2,
        "V_2": OneOf(0.3, 0.28),
        "mu_S": Vary(11, 9.5, 11.5, 0.5),
        "V_S": OneOf(0.2, 0.18),
    },
    find={"beta_1": Beta("the index by table 1"), "beta_2": Beta("the index by table 2")},
    solve=two_tables,
    sensible=lambda v: v.beta_1 > v.beta_2 + 0.1,
    mistakes={
        "same_mean": "It looks as if you kept the mean of table 1. It is $f_k$ that stays the "
        "same, so a larger $V$ means a larger mean.",
        "f_k_as_mean": "It looks as if you took $f_k$ as the mean strength. It is the "
        "0.05-fractile.",
    },
    hints=[
        r"The margin $\ln f - \ln S$ is normal.",
        r"From the fractile, $\mu_{\ln f} = \ln f_k + 1.645\,\sigma_{\ln f}$. From the mean, "
        r"$\mu_{\ln S} = \ln\mu_S - \sigma_{\ln S}^2/2$.",
    ],
    steps=[
        r"$\sigma_{\ln S}^2 = \ln(1 + <<V_S>>^2) = <<var_S>>$, and $\mu_{\ln S} = \ln <<mu_S>> - "
        "<<var_S>>/2 = <<ln_S>>$.",
        r"Table 1: $\sigma_{\ln f}^2 = <<var_1>>$, and $\mu_{\ln f} = \ln <<f_k>> + "
        r"1.645\sqrt{<<var_1>>} = <<ln_1>>$.",
        r"$\beta_1 = (<<ln_1>> - <<ln_S>>)/\sqrt{<<var_1>> + <<var_S>>} = <<beta_1>>$.",
        r"Table 2: $\sigma_{\ln f}^2 = <<var_2>>$, and $\mu_{\ln f} = <<ln_2>>$.",
        r"$\beta_2 = (<<ln_2>> - <<ln_S>>)/\sqrt{<<var_2>> + <<var_S>>} = <<beta_2>>$. The joist "
        "is the same, but $P_f$ is <<ratio:.1f>> times as large.",
    ],
    working=[
        log_variance("S"),
        Line(
            "ln_S",
            "ln(mu_S) - var_S / 2",
            r"$\mu_{\ln S} = \ln\mu_S - \sigma_{\ln S}^2/2$.",
            Number(r"$\mu_{\ln S}$", tolerance=0.004),
        ),
        *_index_by_table(1),
        *_index_by_table(2),
    ],
    slips=[
        Slip(
            "mean_stress_as_median",
            r"It looks as if you took $\ln\mu_S$ as the mean of $\ln S$. Subtract half of the "
            r"variance of $\ln S$.",
            ln_S="ln(mu_S)",
        ),
        Slip(
            "cornell_index",
            r"This is Cornell's index $\beta_C$ of $f - S$. Both variables are lognormal, so use "
            r"the margin $\ln f - \ln S$.",
            beta_1="(exp(ln_1 + var_1 / 2) - mu_S) / sqrt((V_1 * exp(ln_1 + var_1 / 2))**2 + "
            "(V_S * mu_S)**2)",
            beta_2="(exp(ln_2 + var_2 / 2) - mu_S) / sqrt((V_2 * exp(ln_2 + var_2 / 2))**2 + "
            "(V_S * mu_S)**2)",
        ),
        Slip(
            "normal_fractile",
            r"It looks as if you found the mean from $f_k = \mu(1 - 1.645\,V)$. That is for a "
            "normal strength.",
            ln_1="ln(f_k / (1 - 1.645 * V_1)) - var_1 / 2",
            ln_2="ln(f_k / (1 - 1.645 * V_2)) - var_2 / 2",
        ),
        Slip(
            "means_as_medians",
            LOG_OF_MEAN,
            ln_S="ln(mu_S)",
            ln_2="ln(f_k) + 1.645 * sqrt(var_2) + var_2 / 2",
            ln_1="ln(f_k) + 1.645 * sqrt(var_1) + var_1 / 2",
        ),
    ],
)
