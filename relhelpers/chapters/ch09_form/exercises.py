"""Exercises of notebook 09 that need only a calculator. The others are in exercises_computer.py."""

from math import exp, hypot, log, pi, prod, sqrt

import numpy as np

from relhelpers.exercises import Beta, Data, Exercise, Number, OneOf, Probability, Values, Vary
from relhelpers.methods.index import beta_from_pf, pf_from_beta


def snow(d: Data) -> Values:
    sd = d.V * d.mu
    b = sd if d.sd_as_scale else sd * sqrt(6) / pi
    a = d.mu if d.mean_as_location else d.mu - np.euler_gamma * b
    y = (d.x - a) / b
    F = exp(-exp(-y))
    f, tail = F * exp(-y) / b, 1 - F
    u = (d.x - d.mu) / sd if d.standardised else beta_from_pf(tail)
    phi = exp(-(u**2) / 2) / sqrt(2 * pi)
    sd_eq = phi / f
    return locals()


SNOW = Exercise(
    id="09.1",
    title="Snow in standard space",
    statement="""
        The largest snow load $Q$ on a roof in 50 years is Gumbel, with mean <<mu>> kN/m² and
        coefficient of variation <<V>>. A FORM iteration has reached $q$ = <<x>> kN/m².""",
    data={
        "mu": Vary(1.2, 0.9, 1.4, 0.1),
        "V": Vary(0.25, 0.2, 0.3, 0.05),
        "x": Vary(2.2, 2, 3, 0.1),
    },
    find={
        "u": Number("the standard normal value $u$ that belongs to $q$"),
        "sd_eq": Number(
            r"the sd $\sigma'$ of the equivalent normal there", "kN/m²", relative=0.025
        ),
    },
    solve=snow,
    mistakes={
        "standardised": r"It looks as if you took $u = (q - \mu)/\sigma$. That keeps the "
        "probability only for a normal variable. Go through the distribution function.",
        "mean_as_location": "It looks as if you used the mean as the location $a$. The location "
        "is the mode, which lies below the mean.",
        "sd_as_scale": "It looks as if you used the standard deviation as the scale $b$. They "
        "differ by a constant factor.",
    },
    hints=[
        r"Find the scale $b = \sigma\sqrt6/\pi$ and the location $a = \mu - 0.5772\,b$.",
        r"With $y = (q - a)/b$, $F = \exp(-e^{-y})$ and $f = F e^{-y}/b$.",
        r"You should have $1 - F = <<tail>>$. Then $u = \Phi^{-1}(F)$ and "
        r"$\sigma' = \varphi(u)/f$.",
    ],
    steps=[
        r"$\sigma = <<sd>>$, so $b = \sigma\sqrt6/\pi = <<b>>$ and $a = \mu - 0.5772\,b = <<a>>$, "
        "all in kN/m².",
        r"$y = (<<x>> - <<a>>)/<<b>> = <<y>>$, so $1 - F = 1 - \exp(-e^{-y}) = <<tail>>$ and "
        r"$u = \Phi^{-1}(F) = <<u>>$.",
        r"$f = F e^{-y}/b = <<f>>$ and $\varphi(u) = <<phi>>$, so $\sigma' = \varphi(u)/f = "
        r"<<sd_eq>>$ kN/m², well above the true $\sigma$: this stands in for the long tail.",
    ],
    sensible=lambda v: 2.2 <= v.u <= 3.6,
)


def two_steps(d: Data) -> Values:
    sd_A, sd_f = (1, 1) if d.not_scaled else (d.sd_A, d.sd_f)
    G0 = d.mu_A * d.mu_f / 1000 - d.S
    grad0 = np.array([d.mu_f * sd_A, d.mu_A * sd_f]) / 1000
    beta_1 = G0 / hypot(*grad0)
    u = -beta_1 * grad0 / hypot(*grad0) * (-1 if d.uphill else 1)
    A, f = d.mu_A + sd_A * u[0], d.mu_f + sd_f * u[1]
    G1 = A * f / 1000 - d.S
    grad1 = grad0 if d.old_gradient else np.array([f * sd_A, A * sd_f]) / 1000
    slope = hypot(*grad1)
    alpha = -grad1 / slope
    gone = 0 if d.term_missed else alpha @ u
    beta_2 = gone + G1 / slope
    return locals()


TWO_STEPS = Exercise(
    id="09.2",
    title="Two steps by hand",
    statement="""
        A corroded bar has area $A$ = N(<<mu_A>>, <<sd_A>>) mm² and an independent strength
        $f$ = N(<<mu_f>>, <<sd_f>>) MPa. It carries a fixed force $S$ = <<S>> kN. Take
        $g = Af - S$ and make two steps of the Hasofer–Lind iteration, starting at the means.""",
    data={
        "mu_A": Vary(500, 450, 550, 25),
        "sd_A": Vary(60, 50, 70, 5),
        "mu_f": Vary(300, 280, 340, 10),
        "sd_f": Vary(30, 27, 36, 3),
        "S": Vary(75, 60, 85, 5),
    },
    find={
        "beta_1": Beta(r"$\beta$ after the first step"),
        "beta_2": Beta(r"$\beta$ after the second step"),
    },
    solve=two_steps,
    mistakes={
        "not_scaled": "It looks as if you took the gradient with respect to $A$ and $f$. In "
        "standard space each derivative is multiplied by that variable's standard deviation.",
        "uphill": r"It looks as if you stepped along $+\nabla G$, towards a stronger bar. "
        r"$\boldsymbol\alpha$ points the other way, towards failure.",
        "old_gradient": "It looks as if you kept the first gradient. Find it again at the new "
        "point.",
        "term_missed": r"It looks as if you took $G/\lVert\nabla G\rVert$ alone. That is the "
        r"distance left to go; add the $\boldsymbol\alpha\cdot\mathbf u$ already gone.",
    },
    hints=[
        r"In kN, $\nabla G = (f\sigma_A,\ A\sigma_f)/1000$. The first step is FOSM.",
        r"Move to $\mathbf u = \beta\boldsymbol\alpha$ with $\boldsymbol\alpha = "
        r"-\nabla G/\lVert\nabla G\rVert$. There $A = <<A>>$ mm² and $f = <<f>>$ MPa.",
        r"Find $G$ and $\nabla G$ there, and the new $\boldsymbol\alpha$. Then "
        r"$\beta = \boldsymbol\alpha\cdot\mathbf u + G/\lVert\nabla G\rVert$.",
    ],
    steps=[
        r"At the means $G = <<G0>>$ kN and $\nabla G = (f\sigma_A,\ A\sigma_f) = (<<grad0>>)$ kN, "
        r"so $\beta_1 = G/\lVert\nabla G\rVert = <<beta_1>>$.",
        r"The new point is $\mathbf u = \beta_1\boldsymbol\alpha = (<<u>>)$, where $A = <<A>>$ mm² "
        r"and $f = <<f>>$ MPa.",
        r"There $G = <<G1>>$ kN and $\nabla G = (<<grad1>>)$ kN, of length $<<slope>>$, so "
        r"$\boldsymbol\alpha = (<<alpha>>)$.",
        r"$\beta_2 = \boldsymbol\alpha\cdot\mathbf u + G/\lVert\nabla G\rVert = "
        r"<<gone>> + <<G1>>/<<slope>> = <<beta_2>>$.",
    ],
)


def correlated(d: Data) -> Values:
    sd_lnR, sd_lnS = (sqrt(log(1 + V**2)) for V in (d.V_R, d.V_S))
    shift = 0 if d.log_of_mean else (sd_lnS**2 - sd_lnR**2) / 2
    mu_M = log(d.mu_R / d.mu_S) + shift
    rho_0 = d.rho if d.rho_kept else log(1 + d.rho * d.V_R * d.V_S) / (sd_lnR * sd_lnS)
    cross = 0 if d.independent else 2 * rho_0 * sd_lnR * sd_lnS
    sd_M = sqrt(sd_lnR**2 + sd_lnS**2 + (cross if d.plus_sign else -cross))
    beta = mu_M / sd_M
    return locals()


CORRELATED = Exercise(
    id="09.3",
    title="Correlated lognormals",
    statement=r"""
        The resistance $R$ of an anchor and the force $S$ on it depend on the same soil. Both are
        lognormal: $R$ has mean <<mu_R>> kN and $V_R$ = <<V_R>>, and $S$ has mean <<mu_S>> kN and
        $V_S$ = <<V_S>>. The correlation of $R$ and $S$ themselves is $\rho$ = <<rho>>. Use the
        Nataf model, in which $\ln R$ and $\ln S$ are jointly normal.""",
    data={
        "mu_R": Vary(400, 350, 500, 25),
        "V_R": Vary(0.25, 0.2, 0.3, 0.05),
        "mu_S": Vary(120, 100, 140, 10),
        "V_S": Vary(0.6, 0.5, 0.7, 0.05),
        "rho": OneOf(0.5, 0.4, 0.6),
    },
    find={
        "rho_0": Number(r"the correlation $\rho_0$ of $\ln R$ and $\ln S$"),
        "beta": Beta(),
    },
    solve=correlated,
    mistakes={
        "rho_kept": r"It looks as if you gave the logarithms the correlation $\rho$. Taking "
        "logarithms changes it, noticeably when the scatter is this large.",
        "independent": "It looks as if you left the correlation out of the margin's variance.",
        "plus_sign": "It looks as if you added the covariance term. The margin is a difference.",
        "log_of_mean": r"It looks as if you took $\mu_{\ln X} = \ln\mu_X$. Subtract half the "
        "variance of the logarithm.",
    },
    hints=[
        r"The margin $M = \ln R - \ln S$ is normal, so the surface is flat and FORM is exact.",
        r"$\rho_0 = \ln(1 + \rho V_R V_S)/(\sigma_{\ln R}\,\sigma_{\ln S})$, with "
        r"$\sigma_{\ln R} = <<sd_lnR>>$ and $\sigma_{\ln S} = <<sd_lnS>>$.",
        r"$\sigma_M^2 = \sigma_{\ln R}^2 + \sigma_{\ln S}^2 "
        r"- 2\rho_0\sigma_{\ln R}\sigma_{\ln S}$.",
    ],
    steps=[
        r"$\sigma_{\ln X}^2 = \ln(1 + V^2)$ gives $\sigma_{\ln R} = <<sd_lnR>>$ and "
        r"$\sigma_{\ln S} = <<sd_lnS>>$.",
        r"$\rho_0 = \ln(1 + \rho V_R V_S)/(\sigma_{\ln R}\,\sigma_{\ln S}) = <<rho_0>>$.",
        r"$M = \ln R - \ln S$ has $\mu_M = \ln(<<mu_R>>/<<mu_S>>) + <<shift>> = <<mu_M>>$ and "
        r"$\sigma_M = \sqrt{<<sd_lnR>>^2 + <<sd_lnS>>^2 - <<cross>>} = <<sd_M>>$.",
        r"$\beta = \mu_M/\sigma_M = <<beta>>$.",
    ],
)


def breitung(d: Data) -> Values:
    sign = -1 if d.sign_flipped else 1
    factors = [1 + sign * (1 if d.beta_missed else d.beta_form) * k for k in (d.k1, d.k2)]
    flat = pf_from_beta(d.beta_form)
    pf = flat / prod(factors) ** (1 if d.no_root else 0.5)
    beta = beta_from_pf(pf)
    return locals()


BREITUNG = Exercise(
    id="09.4",
    title="Correct FORM for curvature",
    statement=r"""
        For a limit state of three variables, FORM finds one design point at the distance
        <<beta_form>>. The principal curvatures there are $\kappa_1$ = <<k1>> and
        $\kappa_2$ = <<k2>>, where a negative curvature bends the surface towards the origin.""",
    data={
        "beta_form": Vary(3.2, 2.6, 3.8, 0.1),
        "k1": Vary(-0.2, -0.22, -0.14, 0.02),
        "k2": Vary(0.05, 0.02, 0.08, 0.01),
    },
    find={
        "pf": Probability("$P_f$ by Breitung's formula"),
        "beta": Beta(r"the generalised index $-\Phi^{-1}(P_f)$"),
    },
    solve=breitung,
    mistakes={
        "sign_flipped": "It looks as if you reversed the curvatures. A surface that bends towards "
        "the origin makes the failure domain larger.",
        "no_root": "It looks as if you left out the square root of each factor.",
        "beta_missed": r"It looks as if you used $1 + \kappa$. The curvature counts for more the "
        "farther out the design point lies.",
    },
    hints=[
        r"Start from FORM's $\Phi(-\beta)$, and correct it once for each curvature.",
        r"$P_f \approx \Phi(-\beta)/\sqrt{(1 + \beta\kappa_1)(1 + \beta\kappa_2)}$.",
    ],
    steps=[
        r"FORM gives $\Phi(-<<beta_form>>) = <<flat>>$.",
        r"The factors $1 + \beta\kappa$ are <<factors[0]>> and <<factors[1]>>.",
        r"$P_f = <<flat>>/\sqrt{<<factors[0]>> \times <<factors[1]>>} = <<pf>>$, so the "
        r"generalised index is $<<beta>>$. FORM was on the unsafe side.",
    ],
)
