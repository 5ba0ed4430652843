import math

import numpy as np
import pytest
from scipy import special, stats

import relhelpers as rh

FAMILIES = [rh.Normal, rh.Lognormal, rh.Gumbel, rh.Weibull, rh.Gamma, rh.Exponential, rh.Uniform]


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("n", [0.02, 2, 50])
def test_distribution_is_the_nth_power(family, n):
    one = family(mean=10, sd=2)
    largest, x = rh.maximum_of(one, n), one.ppf([0.01, 0.5, 0.999])
    np.testing.assert_allclose(largest.cdf(x), one.cdf(x) ** n, rtol=1e-9)
    np.testing.assert_allclose(largest.pdf(x), n * one.cdf(x) ** (n - 1) * one.pdf(x), rtol=1e-9)
    np.testing.assert_allclose(largest.ppf(one.cdf(x) ** n), x, rtol=1e-9)
    assert largest.cdf([-np.inf, np.inf]).tolist() == [0, 1]
    assert largest.pdf([-np.inf, np.inf]).tolist() == [0, 0]


@pytest.mark.parametrize("family", FAMILIES[:-1])
def test_far_upper_tail_is_n_times_the_parents(family):
    one = family(mean=10, sd=2)
    largest, x = rh.maximum_of(one, 50), one.isf(1e-100)
    assert largest.sf(x) == pytest.approx(5e-99, rel=1e-9, abs=0)
    assert largest.isf(5e-99) == pytest.approx(x, rel=1e-10)


@pytest.mark.parametrize("n", [0.5, 2, 50, 1e6])
def test_moments_against_closed_forms(n):
    uniform, exponential = rh.maximum_of(rh.Uniform(0, 1), n), rh.maximum_of(rh.Exponential(1), n)
    moments = stats.beta(n, 1).stats("mvs")
    assert (uniform.mean, uniform.sd**2, uniform.skewness) == pytest.approx(moments, rel=1e-7)
    assert exponential.mean == pytest.approx(special.digamma(n + 1) + np.euler_gamma)
    assert exponential.sd**2 == pytest.approx(math.pi**2 / 6 - special.polygamma(1, n + 1))


def test_heavy_tail_and_a_maximum_of_maxima():
    one = rh.Lognormal.from_parameters(0, 2)
    assert rh.maximum_of(one, 2).mean == pytest.approx(2 * one.mean * special.ndtr(2 / 2**0.5))
    assert rh.maximum_of(rh.maximum_of(one, 50), 1 / 25).sd == pytest.approx(
        rh.maximum_of(one, 2).sd
    )


def test_gumbel_stays_gumbel():
    assert type(rh.maximum_of(rh.Gumbel(50, 6), 50)) is rh.Gumbel


def test_annual_index_over_fifty_years():
    assert round(rh.beta_from_pf(rh.maximum_of(rh.Normal(0, 1), 50).sf(4.7)), 4) == 3.8263


def test_form_takes_a_maximum():
    load = rh.maximum_of(rh.Normal(0, 1), 50)
    assert rh.form(lambda S: 4.7 - S, {"S": load}).beta == pytest.approx(3.8263, abs=1e-4)


@pytest.mark.parametrize(
    ("variable", "n", "message"),
    [
        ([1, 2], 50, "fit a variable first"),
        (rh.Normal(0, 1), 0, "greater than 0"),
        (rh.Normal(0, 1), "50", "one number"),
        (rh.Normal(0, 1), 1e300, "between"),
    ],
)
def test_bad_input(variable, n, message):
    with pytest.raises((TypeError, ValueError), match=message):
        rh.maximum_of(variable, n)
