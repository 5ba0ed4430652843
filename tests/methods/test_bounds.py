import numpy as np
import pytest
from scipy.integrate import quad
from scipy.special import ndtr

import relhelpers as rh


def both_fail(a, b, rho):
    def integrand(x):
        return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi) * ndtr((rho * x - b) / np.sqrt(1 - rho**2))

    return quad(integrand, a, a + 15, epsabs=0)[0]


def test_simple_bounds_are_full_dependence_and_independence():
    betas = rh.beta_from_pf([0.2, 0.3, 0.1])
    assert rh.simple_bounds(betas) == pytest.approx((0.3, 0.496))
    assert rh.simple_bounds(betas, 0.4, kind="parallel") == pytest.approx((0.006, 0.1))
    assert rh.simple_bounds([9, 9])[1] / ndtr(-9) == pytest.approx(2)


def test_round_off_is_not_a_negative_correlation():
    assert rh.simple_bounds([1, 2], -1e-16) == rh.simple_bounds([1, 2], 0)


def test_negative_correlation_widens_the_simple_bounds():
    assert rh.simple_bounds(rh.beta_from_pf([0.2, 0.3]), -0.5) == pytest.approx((0.3, 0.5))
    assert rh.simple_bounds(rh.beta_from_pf([0.8, 0.7]), -0.5, "parallel") == pytest.approx(
        (0.5, 0.7)
    )


@pytest.mark.parametrize("rho", [-0.45, 0, 0.5, 0.99])
@pytest.mark.parametrize("betas", [(2, 2.5, 3), (0, 0, 1), (-1, 0, 2), (8, 8, 8.1)])
def test_ditlevsen_bounds_by_quadrature(betas, rho):
    a, b, c = betas
    ab, ac, bc = both_fail(a, b, rho), both_fail(a, c, rho), both_fail(b, c, rho)
    two = ndtr(-a) + ndtr(-b) - ab
    expected = two + max(ndtr(-c) - ac - bc, 0), min(two + ndtr(-c) - max(ac, bc), 1)
    assert rh.ditlevsen_bounds([c, a, b], rho) == pytest.approx(expected, rel=1e-7, abs=0)


@pytest.mark.parametrize(
    "method", [rh.series_pf, rh.parallel_pf, rh.simple_bounds, rh.ditlevsen_bounds]
)
@pytest.mark.parametrize(
    ("betas", "correlation", "message"),
    [
        ([], None, "one β for each mode"),
        (3, None, "one β for each mode"),
        ([3, np.nan], None, "NaN"),
        ([3, 3], 1.2, "from -1 to 1"),
        ([3, 3, 3], -0.6, "can share is -0.5"),
        ([3, 3, 3], np.eye(2), "3 by 3"),
        ([3, 3], [[1, 0.5], [0, 1]], "symmetric"),
        ([3, 3], [[0.5, 0], [0, 1]], "diagonal"),
        ([3, 3, 3], [[1, 0.9, 0.9], [0.9, 1, -0.9], [0.9, -0.9, 1]], "not a possible"),
    ],
)
def test_bad_input_is_explained(method, betas, correlation, message):
    with pytest.raises(ValueError, match=message):
        method(betas, correlation)


def test_unknown_kind():
    with pytest.raises(ValueError, match="'series' or 'parallel'"):
        rh.simple_bounds([3, 3], kind="serial")
