import numpy as np
from scipy import integrate, optimize, stats


def lognormal(mean, sd):
    """SciPy's lognormal, tuned until its own moments match."""
    shape = optimize.brentq(
        lambda s: stats.lognorm.std(s) / stats.lognorm.mean(s) - sd / mean, 0.01, 2
    )
    return stats.lognorm(shape, scale=mean / stats.lognorm.mean(shape))


def threshold(x, mean, sd):
    X = stats.norm(mean, sd)
    return {"z": (x - mean) / sd, "P(X ≤ x)": X.cdf(x), "P(X > x)": X.sf(x)}


def logarithm(capacity, mean, sd):
    X = lognormal(mean, sd)
    return {
        "μ_{ln X}": np.log(X.median()),
        "σ_{ln X}": X.args[0],
        "median of X": X.median(),
        "P(overflow)": X.sf(capacity),
    }


def tails(cov, k, side):
    normal, skewed = stats.norm(100, 100 * cov), lognormal(100, 100 * cov)
    if side.startswith("lower"):
        x = round(100 * (1 - k * cov), 9)
        return {"x": x, "P_{normal}": normal.cdf(x), "P_{lognormal}": skewed.cdf(x)}
    x = 100 * (1 + k * cov)
    return {"x": x, "P_{normal}": normal.sf(x), "P_{lognormal}": skewed.sf(x)}


def waiting(quiet, window, sd):
    X = lognormal(80, sd)
    inside = integrate.quad(X.pdf, quiet, quiet + window, epsabs=0, epsrel=1e-7)[0]
    alive = X.sf(quiet)
    return {"P(in window)": inside, "P(X > t)": alive, "P(in window | X > t)": inside / alive}
