"""FORM on hard surfaces, against searches that share no code with it."""

import numpy as np
import pytest
from further_problems import PUBLISHED, U, named
from numpy import abs, exp, maximum, minimum, pi, sin, where
from scipy import optimize, stats

import relhelpers as rh
from relhelpers import Exponential, Gamma, Gumbel, Lognormal, Normal, Uniform, Weibull

PROBLEMS = PUBLISHED | {
    "log-sum": (lambda a, b: np.log(exp(1 + a - b) + exp(5 - 5 * a - b)), [U, U]),
    "sharp parabola": (lambda a, b: 3 - b + 20 * (a - 0.4) ** 2, [U, U]),
    "ripple": (lambda a, b: 3 - a - 0.4 * b + 0.02 * sin(100 * a) + 0.02 * sin(70 * b), [U, U]),
    "waves": (lambda a, b: 4 - b + sin(5 * a + 1), [U, U]),
    "Rastrigin": (
        lambda a, b: 10 - sum(x**2 - 5 * np.cos(2 * pi * x) for x in (a, b)),
        [U, U],
    ),
    # Saddles: by symmetry the iteration from the origin ends on a point that is not nearest.
    "equal product": (lambda a, b: a * b - 0.1, [Normal(1, 0.15)] * 2),
    "triple product": (lambda a, b, c: a * b * c - 0.1, [Normal(1, 0.15)] * 3),
    "hollow parabola": (lambda a, b: 5 - b - 0.5 * (a - 0.1) ** 2, [U, U]),
    "barely a saddle": (lambda a, b, c: 3 - a - 0.2 * b**2 + 0.1 * c**2, [U] * 3),
    # Corners, jumps and plateaus.
    "thin wedge": (lambda a, b: 20 * abs(a - 0.37 * b - 0.3) + 3 - b, [U, U]),
    "three at once": (lambda a, b, c: maximum(2 - a, maximum(1.5 - b, 1e3 * (1 - c))), [U] * 3),
    "pass or fail": (lambda a, b, c: where(a + 2 * b - c > 7, -1, 1), [U] * 3),
    "zero on failure": (lambda a, b: maximum(4 - a - b, 0), [U, U]),
    "capped": (lambda a, b: minimum(4 - a - 0.5 * b, 1), [U, U]),
    "staircase": (lambda a, b: 3.5 - np.floor(a) - 0.8 * b, [U, U]),
    "brittle": (lambda a, b, c: where(a - b < -3.5, 0, 6 + 0.1 * a) - 2 - 0.5 * c, [U] * 3),
    "pole": (lambda a, b: 1 / b - a, [Normal(0.3, 0.05), Normal(1, 0.3)]),
    "island": (lambda a, b: (a - 3) ** 2 + (b - 1.1) ** 2 - 0.01, [U, U]),
    "island and shore": (
        lambda a, b: minimum((a - 2) ** 2 + (b - 1.3) ** 2 - 0.09, 1e-3 * (4 + a)),
        [U, U],
    ),
    "band": (lambda a, b: abs(a + b - 4) - 0.05, [U, U]),
    "failed origin, safe wedge": (lambda a, b: minimum(a - 1, b - 2), [U, U]),
    # Bounded, skewed and far out.
    "uniforms": (lambda a, b: a - b, [Uniform(1, 2), Uniform(0, 1.001)]),
    "uniform sum": (lambda a, b, c: 2.95 - a - b - c, [Uniform(0, 1)] * 3),
    "exponential sum": (lambda a, b, c: 15 - a - b - c, [Exponential(1)] * 3),
    "heavy tails": (lambda a, b: 500 - a - b, [Lognormal(1, 3), Lognormal(2, 2)]),
    "Weibull, Gamma": (lambda a, b: a - b, [Weibull(100, 10), Gamma(20, 8)]),
    "beta 9": (lambda a, b: a - b, [Lognormal(300, 15), Gumbel(40, 6)]),
    "beta 17": (lambda a, b, c: a * b - c, [Lognormal(30, 1), Weibull(9, 0.04), Gumbel(9, 2)]),
}


def brute_force(g, marginals):
    """Signed distance to the other side: random points, then differential evolution in a ball."""
    n, rng = len(marginals), np.random.default_rng(1)

    def fails(u):
        with np.errstate(all="ignore"):
            return g(*(x.from_u(column) for x, column in zip(marginals, u.T, strict=True))) <= 0

    home = fails(np.zeros((1, n)))[0]
    cloud = rng.standard_normal((150_000, n)) * rng.choice([1, 2, 4, 10], (150_000, 1))
    cloud = cloud[fails(cloud) != home]
    radius = np.linalg.norm(cloud, axis=1)
    herd = cloud[np.resize(np.argsort(radius)[:200], 200)]
    for _ in range(120 * n):
        trial = herd[rng.permutation(200)] + 0.6 * (herd - herd[rng.permutation(200)])
        trial += 1e-6 * rng.standard_normal(herd.shape)
        better = (fails(trial) != home) & ((trial**2).sum(axis=1) < (herd**2).sum(axis=1))
        herd[better] = trial[better]
    return np.linalg.norm(herd, axis=1).min() * (-1 if home else 1)


@pytest.mark.parametrize("name", PROBLEMS)
def test_finds_the_nearest_point(name):
    g, marginals = PROBLEMS[name]
    result = rh.form(g, named(g, marginals))
    assert result.beta == pytest.approx(brute_force(g, marginals), abs=1e-3)


@pytest.mark.parametrize(
    ("name", "count"),
    [("RP28", 2), ("RP35", 3), ("RP111", 4), ("triple product", 3)],
)
def test_finds_each_design_point_and_no_saddle(name, count):
    g, marginals = PROBLEMS[name]
    result = rh.form(g, named(g, marginals))
    assert len(result.design_points) == count
    assert "several design points" in repr(result)


def random_system(seed):
    """Cut sets of curved modes in wildly different units, and β from each cut set by SLSQP."""
    rng = np.random.default_rng(seed)
    n = int(rng.choice([2, 3, 4, 6, 10]))

    def mode(beta):
        normal, axis = stats.ortho_group.rvs(n, random_state=rng)[:2]
        bend, unit = rng.choice([0, 0.3, 0.05, -0.05, -0.2]), 10 ** rng.uniform(-2, 2)
        return lambda u: unit * (beta - u @ normal + bend * (u @ axis - 0.3) ** 2)

    sizes = rng.choice([1, 1, 2, 3], rng.integers(1, 5))
    cuts = [[mode(rng.uniform(2.5, 4) / size**0.7) for _ in range(size)] for size in sizes]
    best = np.inf
    for cut in cuts:
        limits = [{"type": "ineq", "fun": lambda u, f=f: -f(u) / abs(f(0 * u))} for f in cut]
        for start in 3 * rng.standard_normal((6, n)):
            fit = optimize.minimize(
                lambda u: (u @ u, 2 * u), start, jac=True, constraints=limits, method="SLSQP"
            )
            if fit.success:
                best = min(best, np.sqrt(fit.fun))

    def g(**x):
        u = np.stack(list(x.values()), axis=-1)
        return np.min([np.max([f(u) for f in cut], axis=0) for cut in cuts], axis=0)

    return g, {f"x{i}": U for i in range(n)}, best


@pytest.mark.parametrize("seed", range(30))
def test_random_systems_of_curved_modes(seed):
    g, variables, beta = random_system(seed)
    if beta < np.inf:
        assert rh.form(g, variables).beta == pytest.approx(beta, abs=1e-3)
    else:  # the modes of its one cut set never fail together
        with pytest.raises(rh.ConvergenceError, match="no failure region"):
            rh.form(g, variables)
