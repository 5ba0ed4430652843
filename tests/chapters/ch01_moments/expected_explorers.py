import statistics

import numpy as np
from scipy import integrate, optimize, stats

OUTLINES = {
    "uniform": lambda t: 1,
    "peak in the middle": lambda t: min(t, 1 - t),
    "peak at the left": lambda t: 1 - t,
    "peaks at both ends": lambda t: abs(t - 0.5),
}


def balance(c, high, shape):
    def integral(h):
        def weighted(t):
            return h(15 + (high - 15) * t) * OUTLINES[shape](t)

        return integrate.quad(weighted, 0, 1, points=[0.5])[0]

    def moment(order, about):
        return round(integral(lambda x: (x - about) ** order) / integral(lambda x: 1), 10)

    mean = moment(1, 0)
    return {
        "μ": mean,
        "σ²": moment(2, mean),
        "(μ − c)²": moment(1, c) ** 2,
        "E[(X − c)²]": moment(2, c),
    }


def skewness(skew, sd, p):
    X = stats.pearson3(skew, 50, sd)
    peak = optimize.minimize_scalar(lambda x: -X.pdf(x), bounds=(50 - sd, 50 + sd))
    return {"mode": peak.x, "median": X.median(), "μ": X.mean(), "x_p": X.ppf(p)}


def histogram(n, series):
    tests = np.random.default_rng(series).normal(38, 5, n).tolist()
    mean, s = statistics.fmean(tests), statistics.stdev(tests)
    return {"sample mean": mean, "s": s, "σ/√n": (25 / n) ** 0.5}


def four_points(means, sds, rho):
    """Weights and values of a discrete pair that has exactly these moments."""
    signs = np.array([[1, 1, -1, -1], [1, -1, 1, -1]])
    return (1 + rho * signs.prod(axis=0)) / 4, np.c_[means] + np.c_[sds] * signs


def two_loads(rho, sd_1, sd_2, operation):
    weights, (x_1, x_2) = four_points([100, 80], [sd_1, sd_2], rho)
    y = {"X₁ + X₂": x_1 + x_2, "X₁ − X₂": x_1 - x_2}[operation]
    mean = weights @ y
    return {"μ_Y": mean, "σ_Y": (weights @ (y - mean) ** 2) ** 0.5, "σ_1 + σ_2": sd_1 + sd_2}


def reactions(at_1, at_2, rho):
    weights, loads = four_points([40, 60], [8, 12], rho)
    y = np.linalg.solve([[1, 1], [0, 8]], np.array([[1, 1], [at_1, at_2]]) @ loads)
    (a, b), (_, d) = np.cov(y, aweights=weights, bias=True)
    linked = round(b / (a * d) ** 0.5, 10)
    return {"sd of Y_1": a**0.5, "sd of Y_2": d**0.5, "ρ of the reactions": linked}
