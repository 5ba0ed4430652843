"""Simulation against closed forms and the public benchmark problems."""

import math
import runpy
import tracemalloc
from pathlib import Path

import numpy as np
import pytest
from scipy import stats
from scipy.special import ndtr

import relhelpers as rh

PROBLEMS = runpy.run_path(Path(__file__).parents[2] / "benchmarks/problems.py")["load_problems"]()
FOR_RARE_FAILURE = [rh.importance_sampling, rh.subset_simulation]
METHODS = [rh.monte_carlo, *FOR_RARE_FAILURE]
BEAM = {"R": rh.Normal(80, 8), "S": rh.Normal(50, 6)}


def margin(R, S):
    return R - S


def standard(count):
    return {f"u{i}": rh.Normal(0, 1) for i in range(count)}


def assert_brackets(result, pf):
    """`pf` lies within twice the interval, and the interval says something."""
    low, high = result.interval
    assert 0 < low < result.pf < high < 10 * result.pf
    assert 2 * low - result.pf <= pf <= 2 * high - result.pf
    assert result.beta == pytest.approx(stats.norm.isf(result.pf))


@pytest.mark.parametrize("method", FOR_RARE_FAILURE)
@pytest.mark.parametrize("name", PROBLEMS)
def test_benchmark_problems_with_default_settings(method, name):
    problem = PROBLEMS[name]
    result = method(problem.g, problem.variables, problem.correlation)
    assert_brackets(result, problem.pf)
    assert result.pf == pytest.approx(problem.pf, rel=0.25)


def misleading_slopes(u0, u1):
    first = np.where(u0 <= 3.5, 0.85 - 0.1 * u0, 4 - u0)
    return np.minimum(first, np.where(u1 <= 2, 2.3 - u1, 0.5 - 0.1 * u1))


HARD = {
    "misleading slopes": (misleading_slopes, 2, ndtr(-4) + ndtr(-5)),
    "two values": (lambda u0, u1: np.where(u0 + u1 > 5 * math.sqrt(2), -1, 1), 2, ndtr(-5)),
    "stairs down to zero": (lambda u0: np.maximum(np.ceil(4.5 - u0), 0), 1, ndtr(-4.5)),
    "infinite when safe": (lambda u0: np.where(u0 < 4, np.inf, -1), 1, ndtr(-4)),
    "small disc": (lambda u0, u1: (u0 - 2) ** 2 + u1**2 - 1e-4, 2, stats.ncx2.cdf(1e-4, 2, 4)),
    "sphere": (lambda **u: 30 - sum(x**2 for x in u.values()), 4, stats.chi2.sf(30, 4)),
    "fifty modes": (lambda **u: 4.5 - np.max([*u.values()], axis=0), 50, 1 - ndtr(4.5) ** 50),
    "far tail": (lambda u0: 10 - u0, 2, ndtr(-10)),
    "failing origin": (lambda u0: -1.4 - u0, 1, ndtr(1.4)),
}


@pytest.mark.parametrize("method", FOR_RARE_FAILURE)
@pytest.mark.parametrize("name", HARD)
def test_awkward_limit_states(method, name):
    g, dimension, pf = HARD[name]
    assert_brackets(method(g, standard(dimension)), pf)


def test_importance_sampling_needs_no_design_point(monkeypatch):
    def no_design_point(state):
        raise rh.ConvergenceError

    monkeypatch.setattr("relhelpers.methods.importance.Surface", no_design_point)
    problem = PROBLEMS["four-branch"]
    assert_brackets(rh.importance_sampling(problem.g, problem.variables), problem.pf)


def test_importance_sampling_covers_a_design_point_that_the_pilot_run_is_led_away_from():
    def g(**u):
        return np.minimum(0.01 * (6 - u["u0"]), 6 - u["u1"])

    assert_brackets(rh.importance_sampling(g, standard(30)), 2 * ndtr(-6))


@pytest.mark.parametrize("method", METHODS)
def test_correlation_and_constants(method):
    result = method(lambda R, S, k: R - k * S, BEAM | {"k": 1}, {("R", "S"): -0.5})
    assert_brackets(result, ndtr(-30 / math.sqrt(148)))


@pytest.mark.parametrize(
    ("method", "n", "runs"),
    [
        (rh.monte_carlo, 2e4, 200),
        (rh.importance_sampling, 1e3, 60),
        (rh.subset_simulation, 4e3, 200),
    ],
)
def test_intervals_cover_without_being_wasteful(method, n, runs):
    results = [method(margin, BEAM, n=n, seed=seed) for seed in range(runs)]
    low, high = np.array([result.interval for result in results]).T
    covered = np.count_nonzero((low <= ndtr(-3)) & (ndtr(-3) <= high))
    assert covered >= stats.binom.ppf(0.005, runs, 0.95)
    assert np.mean(high - low) < 1.5 * 3.92 * np.std([result.pf for result in results])


def test_monte_carlo_is_the_plain_count_with_the_binomial_interval():
    u = np.random.default_rng(4).standard_normal((100_001, 2))
    failures = int(np.sum(80 + 8 * u[:, 0] <= 50 + 6 * u[:, 1]))
    result = rh.monte_carlo(margin, BEAM, n=100_001, seed=4)
    assert (result.failures, result.n, result.pf) == (failures, 100_001, failures / 100_001)
    assert result.interval == pytest.approx(stats.binomtest(failures, 100_001).proportion_ci())


@pytest.mark.parametrize("n", [50_000, 150_001])
def test_subset_thresholds_are_fractiles_of_g(n):
    result = rh.subset_simulation(lambda u0: 4 - u0, standard(1), n=n)
    expected = [*(4 - stats.norm.isf([1e-1, 1e-2, 1e-3, 1e-4])), 0]
    assert result.thresholds == pytest.approx(expected, abs=0.05)
    assert_brackets(result, ndtr(-4))


@pytest.mark.parametrize("method", METHODS)
def test_no_failure_gives_a_bound(method):
    result = method(margin, {"R": rh.Uniform(2, 3), "S": rh.Uniform(0, 1)}, n=1e3)
    assert (result.failures, result.interval) == (0, (0, result.pf))
    assert (1 - result.pf) ** 1000 == pytest.approx(0.05)
    assert "β > 2.75, Pf < 3.0e-03" in repr(result)
    assert "Pf &lt; 3.0e-03" in result._repr_html_()


@pytest.mark.parametrize("method", METHODS)
def test_nothing_but_failure_gives_a_bound(method):
    result = method(margin, {"R": rh.Uniform(0, 1), "S": rh.Uniform(2, 3)}, n=1e3)
    assert result.interval == (result.pf, 1)
    assert "β < -2.75, Pf > 0.997" in repr(result)


def test_display_shows_more_digits_only_as_the_interval_allows():
    shown = [repr(rh.monte_carlo(margin, BEAM, n=n)).split("Pf = ")[1] for n in (1e4, 2e6)]
    assert [text.index("e") for text in shown] == [len("1.3"), len("1.35")]


def test_an_estimate_that_rests_on_few_samples_says_so():
    assert "Raise n" in repr(rh.subset_simulation(lambda u0: 5 - u0, standard(1), n=200))


@pytest.mark.parametrize("method", METHODS)
def test_seeds(method):
    first, again, other = (method(margin, BEAM, n=2e4, seed=seed) for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize("method", METHODS)
def test_g_written_for_plain_numbers(method):
    one_by_one = method(lambda R, S: min(R - S, math.inf), BEAM, n=5e3)
    assert one_by_one == method(margin, BEAM, n=5e3)


@pytest.mark.parametrize("method", METHODS)
def test_g_may_be_undefined_only_where_it_cannot_matter(method):
    def g(R, S):
        return np.sqrt(R) - np.sqrt(S)

    assert_brackets(method(g, BEAM), ndtr(-3))
    with pytest.raises(ValueError, match="undefined at R = -"):
        method(g, {"R": rh.Normal(4, 2), "S": rh.Normal(0.25, 0.01)})


@pytest.mark.parametrize("method", METHODS)
def test_memory_does_not_grow_with_n(method):
    peaks = []
    for n in (100, 2e5, 1e6):  # the first run pays for the imports
        tracemalloc.start()
        method(margin, BEAM, n=n)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[2] < 1.3 * peaks[1]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "bad", [{"n": 0}, {"n": 1000.5}, {"n": 1e20}, {"n": "1000"}, {"seed": -1}, {"seed": 0.5}]
)
def test_bad_settings_are_named(method, bad):
    with pytest.raises((ValueError, TypeError), match=f"^{next(iter(bad))} must be"):
        method(margin, BEAM, **bad)
