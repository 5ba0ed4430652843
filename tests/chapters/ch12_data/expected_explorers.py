from pathlib import Path

import numpy as np
from scipy import integrate, stats

DATA = Path(__file__).parents[3] / "data"
LEVELS = np.loadtxt(DATA / "port_pirie.csv", delimiter=",", skiprows=1, encoding="utf-8")[:, 1]


def by_moments(family, mean, sd):
    if family == "lognormal":
        spread = 1 + (sd / mean) ** 2
        return stats.lognorm(np.sqrt(np.log(spread)), scale=mean / np.sqrt(spread))
    standard = {"normal": stats.norm, "Gumbel": stats.gumbel_r, "exponential": stats.expon}[family]
    scale = sd / standard.std()
    return standard(mean - scale * standard.mean(), scale)


def tails(period, years, method):
    x = LEVELS[:years]
    fits = {
        "normal": stats.norm(*stats.norm.fit(x)),
        "lognormal": stats.lognorm(*stats.lognorm.fit(x, floc=0)),
        "Gumbel": stats.gumbel_r(*stats.gumbel_r.fit(x)),
    }
    if method == "moments":
        fits = {family: by_moments(family, x.mean(), x.std(ddof=1)) for family in fits}
    return {family: fitted.isf(1 / period) for family, fitted in fits.items()}


def record_length(years, period):
    sea = stats.gumbel_r(3.87, 0.195)
    records = sea.ppf(np.random.default_rng(12).random((500, 200))[:, :years])
    estimates = by_moments("Gumbel", records.mean(1), records.std(1, ddof=1)).isf(1 / period)
    low, high = np.percentile(estimates, [5, 95])
    return {"true level": sea.isf(1 / period), "low (5 %)": low, "high (95 %)": high}


def maximum(n, family, sd, crest):
    one = by_moments(family, 4, sd)
    x = np.linspace(one.ppf(1e-12), one.isf(1e-14), 20001)
    density = n * one.cdf(x) ** (n - 1) * one.pdf(x)
    mean = integrate.simpson(x * density, x=x)
    variance = integrate.simpson((x - mean) ** 2 * density, x=x)
    pf, ps = stats.binom.sf(0, n, one.sf(crest)), one.cdf(crest) ** n
    return {
        "β_1": stats.norm.isf(one.sf(crest)),
        "β_n": stats.norm.isf(pf) if pf < ps else stats.norm.ppf(ps),
        "P_f": pf,
        "mean": mean,
        "sd": variance**0.5,
    }


def lifetime(beta, n, rho):
    # The other way round from the explorer: condition on the worst of the yearly parts.
    if rho in (0, 1):
        pf = stats.binom.sf(0, 1 if rho else n, stats.norm.sf(beta))
    else:
        w = np.linspace(-8, 10, 9001)
        density = n * stats.norm.cdf(w) ** (n - 1) * stats.norm.pdf(w)
        failing = stats.norm.sf((beta - np.sqrt(1 - rho) * w) / np.sqrt(rho))
        pf = integrate.simpson(density * failing, x=w)
    return {"β_1": beta, "β_n": stats.norm.isf(pf), "P_f": pf}
