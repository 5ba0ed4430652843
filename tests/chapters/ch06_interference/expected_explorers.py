import numpy as np
import pytest
from scipy import integrate, optimize, stats
from scipy.stats import norm


def normal_pair(mean_r, sd_r, sd_s):
    beta = (mean_r - 50) / np.hypot(sd_r, sd_s)
    return {"β": beta, "P_f": norm.sf(beta)}


def joint(s, mean_r, sd_r, sd_s):
    density = stats.multivariate_normal([mean_r, 50], [sd_r**2, sd_s**2]).pdf
    failing = integrate.quad(lambda r: density([r, s]), -100, s, epsabs=0)[0]
    return normal_pair(mean_r, sd_r, sd_s) | {
        "F_R(s)": norm.cdf(s, mean_r, sd_r),
        "F_R·f_S": failing,
    }


def with_moments(family, mean, sd):
    if family == "normal":
        return norm(mean, sd)
    if family == "Gumbel":
        scale = sd / stats.gumbel_r.std()
        return stats.gumbel_r(mean - scale * stats.gumbel_r.mean(), scale)
    law, bracket = (
        (stats.lognorm, (0.01, 1)) if family == "lognormal" else (stats.weibull_min, (2, 50))
    )
    shape = optimize.brentq(lambda k: law.std(k) / law.mean(k) - sd / mean, *bracket)
    return law(shape, scale=mean / law.mean(shape))


def strip(s, family_r, family_s, mean_r, sd_r, sd_s):
    R, S = with_moments(family_r, mean_r, sd_r), with_moments(family_s, 50, sd_s)
    x, before = np.linspace(-30, 250, 20001), np.linspace(-30, s, 2001)
    pf = integrate.simpson(S.sf(x) * R.pdf(x), x=x)  # the other form of the integral
    swept = integrate.simpson(R.cdf(before) * S.pdf(before), x=before) / pf
    overlap = integrate.simpson(np.minimum(R.pdf(x), S.pdf(x)), x=x)
    return {
        "β": norm.isf(pf),
        "P_f": pf,
        "swept": pytest.approx(swept, abs=1e-3),
        "overlap": overlap,
    }


def bounds(x0, mean_r, sd_r):
    R, S = norm(mean_r, sd_r), norm(50, 6)
    return normal_pair(mean_r, sd_r, 6) | {
        "lower": R.cdf(x0) * S.sf(x0),
        "upper": 1 - R.sf(x0) * S.cdf(x0),
    }


def life(age, loss, growth, demand):
    numbers = {}
    for name, lost in (("lin", round(loss * age, 9)), ("acc", np.exp(growth * age) - 1)):
        pf = stats.expon(25, demand).sf(100 - lost)
        numbers |= {f"β_{name}": norm.isf(pf), f"P_{{f,{name}}}": pf}
    return numbers
