import numpy as np
from scipy.stats import norm


def linear(constant, coefficients, means, covariance, suffix=""):
    a = np.array(coefficients)
    beta = round((constant + a @ means) / np.sqrt(a @ covariance @ a), 12)
    if suffix:
        return {f"β_{suffix}": beta, f"P_{{f,{suffix}}}": norm.sf(beta)}
    return {"β": beta, "P_f": norm.sf(beta)}


def tail(beta):
    return {"β": beta, "P_f": norm.sf(beta)}


def margin(mean_r, mean_s, sd_r, sd_s):
    # The product of the two densities peaks at the precision-weighted mean.
    likeliest = np.average([mean_r, mean_s], weights=[sd_r**-2, sd_s**-2])
    numbers = linear(0, [1, -1], [mean_r, mean_s], np.diag([sd_r, sd_s]) ** 2)
    return numbers | {"r* = s*": likeliest}


def correlation(rho, sd_s):
    covariance = np.array([[64, 8 * rho * sd_s], [8 * rho * sd_s, sd_s**2]])
    variance = covariance.trace() - 2 * covariance[0, 1]
    return linear(0, [1, -1], [80, 50], covariance) | {"σ_M": variance**0.5} if variance else None


def beam(mean_q, mean_p, sd_p, modulus, stiffness, limit):
    means, covariance = [300e6, mean_q * 1e3, mean_p * 1e3], np.diag([5e6, 1e3, sd_p * 1e3]) ** 2
    EI = stiffness * 1e6
    bending = linear(0, [modulus * 1e-6, -4.5, -1.5], means, covariance, "ULS")
    return bending | linear(limit / 100, [0, -16.875 / EI, -4.5 / EI], means, covariance, "SLS")


def safety_factor(factor, cov_s, cov_a, cov_b):
    a, b = (
        linear(0, [1, -1], [factor, 1], np.diag([factor * cov, cov_s]) ** 2, name)
        for name, cov in (("A", cov_a), ("B", cov_b))
    )
    return a | b
