import copy
import math
import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import relhelpers as rh

# SciPy's twin is built from the family's own parameters, so its moments test the conversion.
TWINS = {
    rh.Normal: lambda X: stats.norm(X.mean, X.sd),
    rh.Lognormal: lambda X: stats.lognorm(X.log_sd, scale=math.exp(X.log_mean)),
    rh.Gumbel: lambda X: stats.gumbel_r(X.location, X.scale),
    rh.Weibull: lambda X: stats.weibull_min(X.shape, scale=X.scale),
    rh.Gamma: lambda X: stats.gamma(X.shape, scale=X.scale),
    rh.Exponential: lambda X: stats.expon(X.start, X.scale),
    rh.Uniform: lambda X: stats.uniform(X.low, X.high - X.low),
}
every_family = pytest.mark.parametrize("family", TWINS)
quick = settings(max_examples=20, derandomize=True, deadline=None, database=None)
means = st.floats(-6, 11).map(lambda power: 10**power)
covs = st.floats(0.01, 2)


@every_family
@quick
@given(mean=means, cov=covs)
def test_moments_against_scipy(family, mean, cov):
    X = family(mean=mean, cov=cov)
    twin = TWINS[family](X)
    np.testing.assert_allclose([twin.mean(), twin.std()], [mean, mean * cov], rtol=1e-8)
    np.testing.assert_allclose([X.mean, X.sd, X.cov], [mean, mean * cov, cov], rtol=1e-12)
    assert X.skewness == pytest.approx(twin.stats("s"), rel=1e-6, abs=1e-7)


@every_family
@quick
@given(mean=means, cov=covs, power=st.floats(0.4, 30))
def test_tails_against_scipy(family, mean, cov, power):
    X = family(mean=mean, cov=cov)
    twin = TWINS[family](X)
    p = 10 ** -(min(power, 6) if family is rh.Uniform else power)
    low, high = twin.ppf(p), twin.isf(p)
    np.testing.assert_allclose([X.ppf(p), X.isf(p)], [low, high], rtol=1e-9)
    np.testing.assert_allclose([X.cdf(low), X.sf(high)], [twin.cdf(low), p], rtol=1e-7)
    np.testing.assert_allclose(X.pdf([low, high]), twin.pdf([low, high]), rtol=1e-8)


@every_family
@quick
@given(mean=means, cov=covs, u=st.floats(-12, 12))
def test_round_trip_through_standard_space(family, mean, cov, u):
    X = family(mean=mean, cov=cov)
    if family in (rh.Uniform, rh.Exponential):
        u /= 2.5  # beside a bound that is not 0, x itself runs out of digits
    assert X.to_u(X.from_u(u)) == pytest.approx(u, abs=1e-6)


@every_family
def test_ends_shapes_and_copies(family):
    X = family(mean=10, sd=2)
    ends = [-np.inf, -1e300, 1e300, np.inf]
    assert X.cdf(ends).tolist() == [0, 0, 1, 1]
    assert X.sf(ends).tolist() == [1, 1, 0, 0]
    assert X.pdf(ends).tolist() == [0, 0, 0, 0]
    assert X.ppf([0, 1]).tolist() == pytest.approx(TWINS[family](X).support())
    assert type(X.from_u(1)) is float
    assert X.from_u(np.zeros((2, 3))).shape == (2, 3)
    assert pickle.loads(pickle.dumps(X)).ppf(0.1) == copy.deepcopy(X).ppf(0.1) == X.ppf(0.1)


@every_family
def test_samples_are_seeded_and_follow_the_distribution(family):
    X = family(mean=10, sd=2)
    sample = X.sample(2000, seed=1)
    assert sample.tolist() == X.sample(2000, seed=1).tolist()
    assert stats.kstest(sample, TWINS[family](X).cdf).pvalue > 0.01


def test_parameters_come_back():
    weibull, gumbel = rh.Weibull.from_parameters(250, 3), rh.Gumbel.from_parameters(-4, 0.2)
    lognormal = rh.Lognormal.from_parameters(5.07, 1.68)
    assert (weibull.scale, weibull.shape) == pytest.approx((250, 3))
    assert (gumbel.location, gumbel.scale) == pytest.approx((-4, 0.2))
    assert (lognormal.log_mean, lognormal.log_sd) == pytest.approx((5.07, 1.68))


def test_uniform_temperature():
    T = rh.Uniform(15, 35)
    assert (T.mean, round(T.sd, 4), T.ppf(0.7)) == pytest.approx((25, 5.7735, 29))
    assert T.cdf([20, 30, 35]) == pytest.approx([0.25, 0.75, 1])


def test_lognormal_reference_values():
    inflow, wait, wind = rh.Lognormal(1.2, 0.4), rh.Lognormal(80, 32), rh.Lognormal(90, 18)
    for value, expected in [
        (inflow.log_sd, 0.3246),
        (inflow.log_mean, 0.1296),
        (inflow.sf(1.5), 0.1977),
        (wait.log_sd, 0.3853),
        (wait.log_mean, 4.308),
        (wait.cdf(20), 3.299e-4),
        (1 - wait.sf(101) / wait.sf(100), 0.03441),
        (rh.Lognormal(20, 6).cdf(23), 0.7333),
        (rh.Lognormal(100, 20).sf(100), 0.4606),
        (rh.Normal(100, 20).sf(100), 0.5),
        (wind.sf(120), 0.06037),
        (wind.isf(0.01), 139.9),
    ]:
        assert float(f"{value:.4g}") == expected


@pytest.mark.parametrize("family", [rh.Normal, rh.Gumbel, rh.Exponential, rh.Uniform])
def test_a_negative_mean_with_a_cov_has_its_evident_meaning(family):
    X = family(mean=-1, cov=0.1)
    assert (X.mean, X.sd) == pytest.approx((-1, 0.1))


@pytest.mark.parametrize("family", [rh.Lognormal, rh.Weibull, rh.Gamma])
def test_a_positive_family_refuses_a_negative_mean(family):
    with pytest.raises(ValueError, match="always positive.*minus sign in g"):
        family(mean=-1, cov=0.1)


@every_family
@pytest.mark.parametrize(
    ("scatter", "message"),
    [
        ({"sd": 0}, "greater than 0.*Write"),
        ({"sd": -1}, "greater than 0.*Write"),
        ({"cov": -0.1}, "greater than 0.*Write"),
        ({"sd": 1, "cov": 0.1}, "not both.*Write"),
        ({"sd": math.nan}, "finite"),
    ],
)
def test_bad_scatter(family, scatter, message):
    with pytest.raises(ValueError, match=message):
        family(mean=10, **scatter)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rh.Normal(0, cov=0.1), "mean of 0 has no cov"),
        (lambda: rh.Normal("80", 8), "one number"),
        (lambda: rh.Uniform(35, 15), "must be below"),
        (lambda: rh.Uniform(15, sd=2), "not a mixture"),
        (lambda: rh.Normal(0, 1).ppf(5), "Write 5 % as 0.05"),
        (lambda: rh.Normal(0, 1).cdf([0, math.nan]), "NaN"),
        (lambda: rh.Normal(0, 1).sample(2.5), "whole number"),
        (lambda: setattr(rh.Gumbel(1, 1), "mean", 2), "cannot be changed"),
    ],
)
def test_other_bad_input(call, message):
    with pytest.raises((AttributeError, TypeError, ValueError), match=message):
        call()


@pytest.mark.parametrize(
    "slip", [lambda X: X - X, lambda X: 2 * X, lambda X: np.float64(2) / X, lambda X: -X]
)
def test_arithmetic_on_a_variable_says_what_to_write(slip):
    with pytest.raises(TypeError, match=r"not a number.*\.mean"):
        slip(rh.Normal(80, 8))


def test_a_missing_scatter_is_not_called_a_double_one():
    with pytest.raises(ValueError, match=r"either sd or cov\. Write"):
        rh.Normal(80)
