import numpy as np
from scipy import integrate, optimize, special, stats
from scipy.stats import norm


def family_of(name, mean, cov):
    if name == "normal":
        return norm(mean, mean * cov)
    if name == "lognormal":
        return stats.lognorm(np.sqrt(np.log1p(cov**2)), scale=mean / np.sqrt(1 + cov**2))
    if name == "Gumbel":
        scale = mean * cov / stats.gumbel_r.std()
        return stats.gumbel_r(mean - scale * stats.gumbel_r.mean(), scale)
    shape = optimize.brentq(
        lambda k: special.gamma(1 + 2 / k) / special.gamma(1 + 1 / k) ** 2 - 1 - cov**2, 1, 100
    )
    return stats.weibull_min(shape, scale=mean / special.gamma(1 + 1 / shape))


def nearest_on_tangent(value, gradient, u):
    """The least-norm solution of the linearised limit state."""
    return np.linalg.lstsq(np.array([gradient]), [np.dot(gradient, u) - value])[0]


def lowest(f, low, high):
    grid = np.linspace(low, high, 200)
    best = grid[np.argmin(f(grid))]
    bounds = best - (high - low) / 199, best + (high - low) / 199
    return optimize.minimize_scalar(f, bounds=bounds, options={"xatol": 1e-9})


def iteration(step, writing, sd_d, sd_p):
    u = np.zeros(2)
    for _ in range(step):
        d, P = 20 + sd_d * u[0], 40 + sd_p * u[1]
        A, f = np.pi * d**2 / 4, 0.3
        value, by_d, by_p = {
            "forces": (f * A - P, 2 * f * A / d, -1),
            "stresses": (f - P / A, 2 * P / A / d, -1 / A),
            "ratio": (f * A / P - 1, 2 * f * A / P / d, -f * A / P**2),
        }[writing]
        u = nearest_on_tangent(value, [by_d * sd_d, by_p * sd_p], u)
    beta = lowest(
        lambda P: np.hypot((np.sqrt(4 * P / np.pi / 0.3) - 20) / sd_d, (P - 40) / sd_p), 40, 95
    ).fun
    return {"β of this step": np.linalg.norm(u), "β": beta, "P_f": norm.sf(beta)}


def equivalent_normal(x, family, cov):
    S = family_of(family, 50, cov)
    below, u, above = norm.isf(S.sf(x + np.array([-1e-3, 0, 1e-3])))
    sd = 2e-3 / (above - below)
    return {"u": round(u, 10), "P(S > x)": S.sf(x), "μ′": x - u * sd, "σ′": sd}


def two_spaces(family_r, family_s, mean_r, cov_r, cov_s):
    R, S = family_of(family_r, mean_r, cov_r), family_of(family_s, 50, cov_s)
    best = lowest(lambda x: np.hypot(norm.ppf(R.cdf(x)), norm.isf(S.sf(x))), 45, mean_r + 3)
    x = np.linspace(-60, 500, 22401)
    with np.errstate(over="ignore"):
        exact = np.trapezoid(R.cdf(x) * S.pdf(x), x)
    return {"β": best.fun, "P_f": norm.sf(best.fun), "exact P_f": exact, "r* = s*": best.x}


def curvature(kappa, beta, directions):
    r = np.linspace(0, 14, 2801)
    exact = integrate.simpson(stats.chi.pdf(r, directions) * norm.sf(beta + kappa * r**2 / 2), x=r)
    breitung = norm.sf(beta) / np.sqrt(np.prod(np.full(directions, 1 + beta * kappa)))
    return {"β": beta, "FORM P_f": norm.sf(beta), "SORM P_f": breitung, "exact P_f": exact}


def starting_point(u1, u2):
    u = np.array([u1, u2])
    for _ in range(50):
        branches = [(8 - u[0] ** 2 - u[1], [-2 * u[0], -1]), (6 - u[0] / 5 - u[1], [-0.2, -1])]
        u = nearest_on_tangent(*min(branches), u)
    beta = np.linalg.norm(u)
    return {"β found": beta, "its Φ(−β)": norm.sf(beta), "exact P_f": 0.00547128}
