import numpy as np
from scipy.optimize import brentq
from scipy.stats import norm


def linearised(g, means, covariance):
    """The mean and sd of the tangent, with slopes by the complex-step method."""
    slopes = np.array([g(*(means + 1e-30j * e)).imag / 1e-30 for e in np.eye(len(means))])
    return g(*means), np.sqrt(slopes @ covariance @ slopes)


def both(approximate, exact):
    return {
        "β_FOSM": approximate,
        "P_{f,FOSM}": norm.sf(approximate),
        "β_exact": exact,
        "P_{f,exact}": norm.sf(exact),
    }


def tangent(sd_h, mean_h, limit):
    def g(h):
        return limit - 120e3 * 8000**3 / (48 * 180e3 * 120 * h**3 / 12)

    mean, sd = linearised(g, [mean_h], [[sd_h**2]])
    return both(mean / sd, (mean_h - brentq(g, 100, 300)) / sd_h)


def shares(state, sd_h, sd_p, sd_f, rho):
    def g(b, h, f, E, P, L):  # N and mm
        if state == "bending":
            return (f * b * h**2 / 4 - P * L / 4) / 1e6
        return 100 - P * L**3 / (48 * E * b * h**3 / 12)

    covariance = np.diag([2.0, sd_h, sd_f, 2e3, 1e3 * sd_p, 100]) ** 2
    covariance[0, 1] = covariance[1, 0] = rho * 2 * sd_h
    mean, sd = linearised(g, [120, 200, 250, 180e3, 120e3, 8000], covariance)
    return {"β": mean / sd, "P_f": norm.sf(mean / sd), "σ_M": sd}


def invariance(formula, mean_r, sd_r, sd_s):
    g = {
        "R − S": lambda R, S: R - S,
        "R/S − 1": lambda R, S: R / S - 1,
        "ln R − ln S": lambda R, S: np.log(R) - np.log(S),
        "1 − S/R": lambda R, S: 1 - S / R,
    }[formula]
    mean, sd = linearised(g, [mean_r, 50], np.diag([sd_r, sd_s]) ** 2)
    return both(mean / sd, (mean_r - 50) / np.hypot(sd_r, sd_s))
