from functools import cache

import numpy as np
import pytest
from scipy import stats
from scipy.stats import norm

SCALE = 6 / stats.gumbel_r.std()
S = stats.gumbel_r(50 - SCALE * stats.gumbel_r.mean(), SCALE)
LOG_SD = np.sqrt(np.log(1.01))


def resistance(mean):
    return stats.lognorm(LOG_SD, scale=mean / np.sqrt(1.01))


@cache
def beam_pf(mean):
    s = np.linspace(20, 250, 4601)
    return np.trapezoid(resistance(mean).cdf(s) * S.pdf(s), s)


def exact(problem):
    return beam_pf(110) if problem == "strong beam" else 0.00547128


def cloud(n, mean_r, seed):
    rng = np.random.default_rng(seed)
    r = resistance(mean_r).median() * np.exp(LOG_SD * rng.standard_normal(100_000))
    k, pf = int(np.sum((r <= S.isf(rng.random(100_000)))[:n])), beam_pf(mean_r)
    return {"failures": k, "estimate": k / n, "exact β": norm.isf(pf), "exact P_f": pf}


def sampling_centre(u1, u2, spread, problem):
    across, up = np.random.default_rng(11).standard_normal((2, 20, 400))
    a, b = u1 + spread * across, u2 + spread * up
    if problem == "strong beam":
        failed = S.logcdf(resistance(110).median() * np.exp(LOG_SD * a)) <= norm.logcdf(b)
    else:
        failed = (a**2 + b >= 8) | (a / 5 + b >= 6)
    weights = norm.pdf(a) * norm.pdf(b) / (norm.pdf(a, u1, spread) * norm.pdf(b, u2, spread))
    pf = exact(problem)
    error = np.median(abs((failed * weights).mean(axis=1) / pf - 1))
    shown = {"failing": failed.mean(), "median error": pytest.approx(error, abs=1e-3)}
    return shown | {"β": norm.isf(pf), "P_f": pf}


def subset_levels(level, problem, seed):
    pf = exact(problem)
    # With 1000 samples a level the estimate of β has an sd of about 0.1.
    return {
        "simulated β": pytest.approx(norm.isf(pf), abs=0.3),
        "exact β": norm.isf(pf),
        "exact P_f": pf,
    }
