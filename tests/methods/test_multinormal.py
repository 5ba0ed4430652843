"""System probabilities against quadratures that share no code with them."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import log_ndtr, ndtr

import relhelpers as rh
from relhelpers.methods import multinormal


def one_factor(betas, loadings, kind):
    """Exact for ρᵢⱼ = λᵢλⱼ: given the common factor z, the modes are independent."""
    z = np.linspace(-39, 39, 20001)
    reduced = (np.outer(z, loadings) - betas) / np.sqrt(1 - loadings**2)
    if kind == "series":
        given_z = -np.expm1(log_ndtr(-reduced).sum(axis=1))
    else:
        given_z = np.exp(log_ndtr(reduced).sum(axis=1))
    return np.trapezoid(given_z * np.exp(-(z**2) / 2), z) / math.sqrt(2 * math.pi)


def one_factor_matrix(loadings):
    return np.outer(loadings, loadings) + np.diag(1 - loadings**2)


def beyond_all_lines(betas, angles):
    """Exact in a plane: along each ray the region is an interval, and P(r > a) = exp(−a²/2)."""
    cosines = np.cos((np.arange(100_000) + 0.5) * 2 * np.pi / 100_000 - angles[:, None])
    crossings = betas[:, None] / cosines
    near = np.where(cosines > 0, crossings, 0).max(axis=0, initial=0)
    far = np.where(cosines < 0, crossings, np.inf).min(axis=0)
    return np.mean(np.where(far > near, np.exp(-(near**2) / 2) - np.exp(-(far**2) / 2), 0))


def beyond_any_line(betas, angles):
    cosines = np.cos((np.arange(20_000) + 0.5) * 2 * np.pi / 20_000 - angles[:, None])
    return np.mean(np.exp(-0.5 / (cosines / betas[:, None]).max(axis=0).clip(1e-9) ** 2))


def within(expected, tolerance):
    return pytest.approx(expected, rel=tolerance, abs=1e-300)


@pytest.mark.parametrize(
    ("method", "count", "beta", "rho", "expected"),
    [
        (rh.series_pf, 3, 5, 0.9, "6.917e-07"),
        (rh.series_pf, 10, 4, 0.5, "2.986e-04"),
        (rh.series_pf, 10, 6, 0.9, "6.543e-09"),
        (rh.parallel_pf, 3, 3, 0.5, "1.513e-05"),
        (rh.parallel_pf, 2, 6, 0, "9.734e-19"),
    ],
)
def test_equal_elements(method, count, beta, rho, expected):
    matrix = rho + (1 - rho) * np.eye(count)
    assert f"{method([beta] * count, rho):.3e}" == expected
    assert f"{method([beta] * count, matrix):.3e}" == expected


def test_independent_by_default():
    betas = rh.beta_from_pf([0.3, 0.2, 0.1])
    assert 1 - rh.series_pf(betas) == pytest.approx(0.504)
    assert 1 - rh.parallel_pf(betas) == pytest.approx(0.994)


def linear_modes(means, slopes):
    sds = np.linalg.norm(slopes, axis=1)
    return means / sds, np.inner(slopes, slopes) / np.outer(sds, sds)


def test_three_propped_cantilevers_that_share_a_load():
    sections = np.array(
        [[1 / 2, 1, 0, 0, 0, 0], [0, 0, 36 / 35, 3 / 7, 0, 0], [0, 0, 0, 0, 15 / 16, 5 / 8]]
    )
    modes = linear_modes(81 * sections.sum(axis=1) - 80, np.c_[9.26 * sections, [-8] * 3])
    assert f"{rh.series_pf(*modes):.3e}" == "2.701e-03"
    assert f"{rh.beta_from_pf(rh.series_pf(*modes)):.4f}" == "2.7820"


def test_portal_frame():
    hinges = np.array([[2, 4, 2, 0, 0], [0, 2, 2, 1, 1], [2, 0, 2, 2, 2]]) / 8
    modes = linear_modes(81 * hinges.sum(axis=1) - 40, np.c_[9.26 * hinges, [-4] * 3])
    assert f"{rh.series_pf(*modes):.3e}" == "6.486e-05"


def test_cantilever_with_three_modes_of_two_loads():
    per_w, per_p = 72**4 / (96 * 29000 * 91), 72**3 / (3 * 29000 * 91)
    means = np.array([144, 3.256, 72 / 165 - per_w - 5 * per_p])
    betas, rho = linear_modes(means, np.array([[43.2, 54], [1.2, 0.75], [per_w / 5, per_p * 0.75]]))
    assert f"{rh.series_pf(betas, rho):.6f}" == "0.020605"
    assert f"{rh.beta_from_pf(rh.series_pf(betas, rho)):.4f}" == "2.0414"
    for decimals in (3, 4):  # as copied from a page, which makes the matrix slightly impossible
        assert rh.series_pf(betas, rho.round(decimals)) == within(0.020605, 2e-3)


@pytest.mark.parametrize("seed", range(24))
def test_one_factor_systems(seed):
    rng = np.random.default_rng(seed)
    count = [2, 3, 5, 20][seed % 4]
    loadings = rng.uniform([-0.99, 0.3, 0.95][seed % 3], 0.999, count)
    betas = rng.uniform(-1, 7) + rng.uniform(0, 1, count)
    rho = one_factor_matrix(loadings)
    assert rh.series_pf(betas, rho) == within(one_factor(betas, loadings, "series"), 1e-3)
    assert rh.parallel_pf(betas, rho) == within(one_factor(betas, loadings, "parallel"), 1e-2)


@pytest.mark.parametrize("beta", [-2, 3, 8, 20])
@pytest.mark.parametrize("rho", [1e-9, 0.4, 0.9999])
def test_one_shared_correlation(beta, rho):
    betas, loadings = beta + np.linspace(0, 0.3, 7), np.full(7, math.sqrt(rho))
    assert rh.series_pf(betas, rho) == within(one_factor(betas, loadings, "series"), 1e-6)
    assert rh.parallel_pf(betas, rho) == within(one_factor(betas, loadings, "parallel"), 1e-6)


@pytest.mark.parametrize("seed", range(18))
def test_singular_systems_in_a_plane(seed):
    rng = np.random.default_rng(seed)
    angles = rng.uniform(0, [0.3, 2.5, 2 * np.pi][seed % 3], rng.integers(3, 21))
    rho = np.cos(angles - angles[:, None])
    betas = rng.uniform(0.5, 7.5) + rng.uniform(0, 0.5, len(angles))
    assert rh.series_pf(betas, rho) == within(beyond_any_line(betas, angles), 1e-3)
    betas = rng.uniform(1, 6) * np.cos(angles - 1) - rng.uniform(0.05, 1, len(angles))
    assert rh.parallel_pf(betas, rho) == within(beyond_all_lines(betas, angles), 1e-2)


def test_three_hundred_modes_in_ten_dimensions():
    rng = np.random.default_rng(1)
    angles, betas = rng.uniform(0, 1.5, (5, 60)), rng.uniform(3, 4, (5, 60))
    same_plane = np.kron(np.eye(5), np.ones((60, 60)))
    rho = np.cos(angles.ravel() - angles.reshape(-1, 1)) * same_plane
    exact = 1 - np.prod([1 - beyond_any_line(*plane) for plane in zip(betas, angles, strict=True)])
    assert rh.series_pf(betas.ravel(), rho) == within(exact, 1e-2)


@pytest.mark.filterwarnings("error")
def test_a_probability_below_the_smallest_float_fades_to_zero():
    values = [rh.parallel_pf([beta] * 10, -0.1) for beta in np.linspace(3.3, 4, 30)]
    assert values == sorted(values, reverse=True)
    assert values[0] > 0 == values[-1]


@pytest.mark.filterwarnings("error")
def test_a_narrow_cone_at_the_origin():
    # 21 independent values fall in rising order with probability 1/21!.
    rising = linear_modes(0, np.diff(np.eye(21), axis=0))[1]
    assert rh.parallel_pf([0] * 20, rising) == within(1 / math.factorial(21), 1e-2)


def test_a_tiny_triangle_is_not_missed():
    area = 3 * math.sqrt(3) * 1e-5**2
    assert rh.parallel_pf([-1e-5] * 3, -0.5) == within(area / (2 * math.pi), 1e-2)
    assert rh.parallel_pf([0, 0, 0], -0.5) == 0


@pytest.mark.parametrize("rho", [1, 1 - 1e-15, 1 - 1e-12])
def test_full_dependence(rho):
    assert rh.series_pf([3, 3, 8], rho) == within(ndtr(-3), 1e-5)
    assert rh.parallel_pf([3, 8, 8], rho) == within(ndtr(-8), 1e-4)


def test_opposite_modes():
    assert rh.series_pf([3, 4], -1) == within(ndtr(-3) + ndtr(-4), 1e-12)
    assert rh.series_pf([-3, 2], -1) == pytest.approx(1)
    assert rh.parallel_pf([3, 4], -1) == 0
    assert rh.parallel_pf([7, -7.1], -1) == within(ndtr(-7) - ndtr(-7.1), 1e-9)


@pytest.mark.parametrize("rho", [0, 0.5, -0.3, 1])
def test_infinite_indices(rho):
    assert rh.series_pf([3, np.inf, np.inf], rho) == within(ndtr(-3), 1e-9)
    assert rh.series_pf([3, -np.inf, 2], rho) == 1
    assert rh.series_pf([np.inf] * 3, rho) == 0
    assert rh.parallel_pf([3, -np.inf, -np.inf], rho) == within(ndtr(-3), 1e-4)
    assert rh.parallel_pf([3, np.inf, 2], rho) == 0


def test_round_off_in_a_symmetric_system_does_not_change_the_digits():
    angles = np.arange(6) * 0.3
    rho = 0.9 * np.cos(angles - angles[:, None]) + 0.1 * np.eye(6)
    noise = np.random.default_rng(0).normal(0, 1e-11, (6, 6))
    for method in (rh.series_pf, rh.parallel_pf):
        assert method([3] * 6, rho) == method([3] * 6, rho)
        assert method(3 + noise[0], rho + noise + noise.T) == within(method([3] * 6, rho), 1e-7)


def test_warns_when_the_accuracy_is_not_reached(monkeypatch):
    monkeypatch.setattr(multinormal, "_MOST_WORK", 0)
    with pytest.warns(UserWarning, match="may be wrong by about"):
        rh.series_pf([4] * 20, one_factor_matrix(np.linspace(0.94, 0.96, 20)))


@settings(derandomize=True, deadline=None, max_examples=100, database=None)
@given(
    st.lists(
        st.tuples(
            st.floats(-4, 8), st.lists(st.integers(-3, 3), min_size=3, max_size=3).filter(any)
        ),
        min_size=1,
        max_size=6,
    )
)
def test_bounds_contain_the_answer_and_de_morgan_holds(modes):
    betas, slopes = map(np.array, zip(*modes, strict=True))
    rho = linear_modes(betas, slopes)[1]
    series, parallel = rh.series_pf(betas, rho), rh.parallel_pf(betas, rho)
    for pf, (low, high) in [
        (series, rh.simple_bounds(betas, rho)),
        (series, rh.ditlevsen_bounds(betas, rho)),
        (parallel, rh.simple_bounds(betas, rho, "parallel")),
    ]:
        assert 0 <= low <= pf <= high <= 1
    assert 1 - rh.parallel_pf(-betas, rho) == pytest.approx(series, abs=5e-3)
