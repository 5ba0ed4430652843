import math

import pytest
from scipy.integrate import quad
from scipy.special import betainc, ndtr

import relhelpers as rh

FAMILIES = [rh.Normal, rh.Lognormal, rh.Gumbel, rh.Weibull, rh.Gamma, rh.Exponential, rh.Uniform]


def within(expected, tolerance=1e-7):
    return pytest.approx(expected, rel=tolerance, abs=0)


def test_worked_examples():
    assert f"{rh.interference(rh.Normal(80, 8), rh.Normal(50, 6)).pf:.3e}" == "1.350e-03"
    assert f"{rh.interference(rh.Normal(10, 1), rh.Exponential(5)).pf:.5f}" == "0.13807"
    lognormals = rh.Lognormal(135.06, 12.895), rh.Lognormal(58.94, 17.964)
    assert f"{rh.interference(*lognormals).beta:.4f}" == "2.7775"
    strength, load = rh.Weibull.from_parameters(250, 3), rh.Lognormal.from_parameters(5.07, 1.68)
    assert f"{rh.interference(strength, load).pf:.4f}" == "0.4395"


@pytest.mark.parametrize("beta", [-30, -9, -1.414, 0, 3, 11.464, 30])
@pytest.mark.parametrize("sd", [1e-6, 0.01, 1, 100, 1e6])
def test_normal_pairs_of_any_width_far_into_both_tails(beta, sd):
    result = rh.interference(rh.Normal(beta * math.hypot(1, sd), sd), rh.Normal(0, 1))
    assert result.beta == pytest.approx(beta, abs=1e-7)
    assert result.pf == within(ndtr(-beta), 1e-6)


@pytest.mark.parametrize("resistance", FAMILIES)
@pytest.mark.parametrize("load", FAMILIES)
def test_every_pair_of_families(resistance, load):
    R, S = resistance(mean=70, sd=10), load(mean=50, sd=8)
    corners = [*R.ppf([1e-15, 0.5]), R.isf(1e-15), S.mean]
    ends = S.ppf(1e-15), S.isf(1e-15)
    expected = quad(lambda s: R.cdf(s) * S.pdf(s), *ends, points=corners, epsabs=0)[0]
    assert rh.interference(R, S).pf == within(expected)


@pytest.mark.parametrize("family", FAMILIES)
def test_a_very_narrow_variable_acts_as_a_constant(family):
    narrow, wide = family(mean=60, sd=6e-6), rh.Gumbel(50, 6)
    assert rh.interference(narrow, wide).pf == within(wide.sf(60))
    assert rh.interference(wide, narrow).pf == within(wide.cdf(60))


@pytest.mark.parametrize(("a", "b"), [(100, 4), (0.3, 0.1), (0.5, 30)])
def test_gamma_pairs_even_with_an_infinite_density(a, b):
    result = rh.interference(rh.Gamma(a, math.sqrt(a)), rh.Gamma(b, math.sqrt(b)))
    assert result.pf == within(betainc(a, b, 0.5))


def test_bounded_variables():
    apart = rh.interference(rh.Uniform(2, 3), rh.Uniform(0, 1))
    assert (apart.pf, apart.beta) == (0, math.inf)
    assert rh.interference(rh.Uniform(0, 1), rh.Uniform(2, 3)).pf == 1
    assert rh.interference(rh.Uniform(1, 2), rh.Uniform(0, 1)).pf == 0
    assert rh.interference(rh.Uniform(1 - 1e-6, 2 - 1e-6), rh.Uniform(0, 1)).pf == within(5e-13)
    assert rh.interference(rh.Uniform(69, 70), rh.Exponential(1)).pf == within(
        math.exp(-69) - math.exp(-70)
    )


def test_a_number_is_a_constant():
    assert rh.interference(rh.Normal(80, 8), 56).beta == 3
    assert rh.interference(68, rh.Normal(50, 6)).beta == 3
    assert [rh.interference(r, 2).pf for r in (1, 2, 3)] == [1, 1, 0]
    with pytest.raises(TypeError, match="unless it is a variable"):
        rh.interference(rh.Normal(80, 8), "50")
