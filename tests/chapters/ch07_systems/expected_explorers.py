from itertools import product

import numpy as np
from scipy.integrate import simpson
from scipy.special import owens_t
from scipy.stats import norm


def blocks(layout, a, b, c):
    holds = {
        "series": all,
        "parallel": any,
        "A, then B or C": lambda state: state[0] and any(state[1:]),
        "2 out of 3": lambda state: sum(state) >= 2,
    }[layout]
    pf = sum(
        np.prod(np.where(state, [a, b, c], [1 - a, 1 - b, 1 - c]))
        for state in product([True, False], repeat=3)
        if not holds(state)
    )
    return {"β": round(norm.isf(pf), 12), "P_f": pf, "P_s": 1 - pf}


def systems(series, parallel):
    return {
        "β_ser": norm.isf(series),
        "P_{f,ser}": series,
        "β_par": norm.isf(parallel),
        "P_{f,par}": parallel,
    }


def shared_load(sd_r, sd_s, beta):
    margins = np.array([[sd_r, 0, -sd_s], [0, sd_r, -sd_s]])
    covariance = margins @ margins.T
    rho = covariance[0, 1] / covariance[0, 0]
    wedges = 2 * owens_t(beta, np.sqrt((1 - rho) / (1 + rho)))
    return systems(norm.sf(beta) + wedges, norm.sf(beta) - wedges) | {"ρ": rho}


def size(n, rho, beta):
    if rho == 0:
        return systems(-np.expm1(n * norm.logcdf(beta)), norm.sf(beta) ** n)
    if rho == 1:
        return systems(norm.sf(beta), norm.sf(beta))
    # Over the weakest element's own part x, and not over the common one. The strongest is −x.
    x = np.linspace(-15, 15, 6001)
    weakest = n * norm.pdf(x) * norm.sf(x) ** (n - 1)
    return systems(
        *(
            simpson(weakest * norm.sf((beta + sign * np.sqrt(1 - rho) * x) / np.sqrt(rho)), x=x)
            for sign in (1, -1)
        )
    )
