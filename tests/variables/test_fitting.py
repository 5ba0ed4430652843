from functools import partial

import numpy as np
import pytest
from scipy import optimize, stats

import relhelpers as rh

SCIPY = {
    rh.Normal: (stats.norm, {}),
    rh.Lognormal: (stats.lognorm, {"floc": 0}),
    rh.Gumbel: (stats.gumbel_r, {}),
    rh.Weibull: (stats.weibull_min, {"floc": 0, "optimizer": partial(optimize.fmin, xtol=1e-9)}),
    rh.Gamma: (stats.gamma, {"floc": 0}),
    rh.Exponential: (stats.expon, {}),
    rh.Uniform: (stats.uniform, {}),
}
LEVELS = rh.read_sample(rh.data_path("port_pirie.csv"), "sea_level_m")
STRENGTHS = rh.read_sample(rh.data_path("concrete_28_day.csv"), "strength_MPa")


def test_port_pirie():
    level = rh.fit(LEVELS, "gumbel")
    assert len(LEVELS) == 65
    assert (round(level.location, 4), round(level.scale, 4)) == (3.8694, 0.1949)
    assert round(level.isf(0.01), 3) == 4.766


@pytest.mark.parametrize("family", SCIPY)
def test_concrete_by_moments(family):
    strength = rh.fit(STRENGTHS, family, method="moments")
    assert type(strength) is family
    assert (len(STRENGTHS), round(strength.mean, 3), round(strength.sd, 3)) == (425, 36.749, 14.711)


@pytest.mark.parametrize("family", SCIPY)
@pytest.mark.parametrize("sample", [LEVELS, STRENGTHS, [1, 2], rh.Gamma(1, 2).sample(50, seed=1)])
def test_likelihood_agrees_with_scipy(family, sample):
    peer, fixed = SCIPY[family]
    expected, fitted = peer(*peer.fit(sample, **fixed)), rh.fit(sample, family)
    assert (fitted.mean, fitted.sd) == pytest.approx((expected.mean(), expected.std()), rel=1e-6)


@pytest.mark.parametrize("family", SCIPY)
@pytest.mark.parametrize("unit", [1e-9, 1e11])
def test_units_do_not_matter(family, unit):
    plain, scaled = rh.fit(LEVELS, family), rh.fit(LEVELS * unit, family)
    assert (scaled.mean / unit, scaled.sd / unit) == pytest.approx((plain.mean, plain.sd), rel=1e-8)


@pytest.mark.parametrize("family", SCIPY)
@pytest.mark.parametrize("cov", [1e-7, 1e-3, 0.5])
def test_a_large_sample_gives_its_variable_back(family, cov):
    fitted = rh.fit(family(mean=1000, cov=cov).sample(20_000, seed=2), family)
    assert fitted.sd == pytest.approx(1000 * cov, rel=0.04)
    assert fitted.mean == pytest.approx(1000, rel=0.04 * cov)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([30], "normal"), "two different values"),
        (([], "normal"), "two different values"),
        (([30, 30], "gumbel"), "two different values"),
        (([30, np.nan], "normal"), "NaN"),
        (([30, np.inf], "normal"), "Value 2.*infinite"),
        (([[1, 2], [3, 4]], "normal"), "one list"),
        ((np.ma.masked_equal([1, 2, -99], -99), "normal"), "masked"),
        (("levels.csv", "normal"), "array of numbers"),
        (([30, 0, 31], "lognormal"), "value 2 of the sample is 0"),
        (([30, 31], "gumble"), "Did you mean 'Gumbel'"),
        (([30, 31], rh.Normal(1, 1)), "not a family"),
        (([30, 31], "normal", "mle"), "'likelihood' or 'moments'"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises((TypeError, ValueError), match=message):
        rh.fit(*arguments)
