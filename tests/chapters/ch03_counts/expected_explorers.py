import numpy as np
from scipy import stats


def binomial(n, p, k):
    X = stats.binom(n, p)
    return {"μ": X.mean(), "σ": X.std(), "V": X.std() / X.mean(), "P(X ≥ k)": X.sf(k - 1)}


def poisson_limit(n, mean, k):
    exact, limit = stats.binom.pmf(k, n, mean / n), stats.poisson.pmf(k, mean)
    error = 100 * (limit - exact) / exact
    return {"p": mean / n, "binomial": exact, "Poisson": limit, "error": error}


def design_life(period, life, history):
    first = np.random.default_rng(history).exponential(period, (20, 60))[:, 0]
    return {
        "λ": life / period,
        "1 − e^{−λ}": stats.poisson.sf(0, life / period),
        "1 − (1 − 1/T)^{t}": stats.binom.sf(0, life, 1 / period),
        "sites hit": sum(first <= life),
    }
