import numpy as np
import pytest
from scipy import integrate, optimize, special, stats
from scipy.stats import norm


def both_fail(a, b, rho):
    if abs(rho) == 1:
        return norm.sf(max(a, b)) if rho == 1 else 0.0

    def integrand(x):
        return np.exp(-(x**2) / 2) * special.ndtr((rho * x - b) / np.sqrt(1 - rho**2))

    return integrate.quad(integrand, a, a + 8, epsabs=0, epsrel=1e-8)[0] / np.sqrt(2 * np.pi)


def two_modes(angle, beta_1, beta_2):
    rho = round(np.cos(np.radians(angle)), 12)
    both = both_fail(beta_1, beta_2, rho)
    either = norm.sf(beta_1) + norm.sf(beta_2) - both
    # Below 1e-15 the picture shows no digits.
    shown = pytest.approx(both, rel=1e-4, abs=1e-18)
    return {"ρ": rho, "series β": norm.isf(either), "P(either)": either, "P(both)": shown}


def cantilever(family, cov, modulus, area, inertia):
    scale = 5 * cov / stats.gumbel_r.std()
    P = (
        norm(5, 5 * cov)
        if family == "normal"
        else stats.gumbel_r(5 - np.euler_gamma * scale, scale)
    )
    EI = 29000 * inertia / 144  # kip·ft²
    spread_load_at_failure = {
        "β_{flex}": lambda p: (modulus * 36 / 12 - 6 * p) / 18,
        "β_{shear}": lambda p: (0.6 * area * 36 - p) / 6,
        "β_{defl}": lambda p: (6 / 165 - p * 6**3 / (3 * EI)) * 8 * EI / 6**4,
    }
    points = {}
    for name, w in spread_load_at_failure.items():

        def point(p, w=w):
            return complex((w(p) - 1) / 0.2, norm.isf(P.sf(p)))

        best = optimize.minimize_scalar(
            lambda p: abs(point(p)), bounds=(4, 13), options={"xatol": 1e-8}
        )
        points[name] = point(best.x)
    # Along each ray from the origin, the mass beyond a distance r is exp(−r²/2).
    rays = np.exp(1j * np.linspace(0, 2 * np.pi, 20000, endpoint=False))
    nearness = np.max([(rays / u).real for u in points.values()], axis=0).clip(1e-3)
    pf = np.exp(-0.5 / nearness**2).mean()
    return {name: abs(u) for name, u in points.items()} | {"β": norm.isf(pf), "P_f": pf}


def bounds(rho, count, beta):
    p, pair = norm.sf(beta), both_fail(beta, beta, rho)
    z, pf = np.linspace(-9, 9, 9001), p
    if rho < 1:
        holds = norm.logcdf((beta + np.sqrt(rho) * z) / np.sqrt(1 - rho))
        pf = integrate.simpson(-np.expm1(count * holds) * norm.pdf(z), x=z)
    low = sum(max(p - earlier * pair, 0) for earlier in range(count))
    return {"β": norm.isf(pf), "P_f": pf, "low": low, "high": p + (count - 1) * (p - pair)}
