"""SciPy's distributions as variables, and variables from a characteristic value."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, optimize, special, stats

import relhelpers as rh
from relhelpers.variables.from_scipy import as_variable

SNOW = stats.genextreme(0.1, 200, 50)
PROBLEM = {"R": rh.Normal(500, 100), "S": SNOW}
newer_kind = pytest.mark.skipif(not hasattr(stats, "truncate"), reason="needs SciPy 1.15")


def g(R, S):
    return R - S - 50


class DensityOnly(stats.rv_continuous):
    """A gamma density of shape 2. SciPy must integrate it, and then search, for a fractile."""

    def _pdf(self, x):
        return x * np.exp(-x)


class NoUpperTail(stats.rv_continuous):
    """A Gumbel whose P(X > x) SciPy takes as 1 − F(x)."""

    def _pdf(self, x):
        return np.exp(-x - np.exp(-x))

    def _cdf(self, x):
        return np.exp(-np.exp(-x))

    def _ppf(self, p):
        return -np.log(-np.log(p))


def test_form_on_a_generalised_extreme_value_load():
    def distance(s):
        return math.hypot((s + 50 - 500) / 100, stats.norm.isf(SNOW.sf(s)))

    expected = optimize.minimize_scalar(distance, bounds=(200, 450)).fun
    assert rh.form(g, PROBLEM).beta == approx(expected, abs=1e-6) == approx(1.961, abs=5e-4)


def test_every_method_takes_one():
    pf = integrate.quad(lambda s: SNOW.pdf(s) * stats.norm.cdf(s + 50, 500, 100), 0, 700)[0]
    assert rh.interference(stats.norm(450, 100), SNOW).pf == approx(pf, rel=1e-7)
    for method in (rh.sorm, rh.monte_carlo, rh.importance_sampling, rh.subset_simulation):
        assert method(g, PROBLEM).pf == approx(pf, rel=0.04)
    assert rh.system_form({"a": g}, PROBLEM).beta == approx(1.961, abs=5e-4)
    second_moment = (450 - SNOW.mean()) / math.hypot(100, SNOW.std())
    assert rh.fosm(g, PROBLEM).beta == approx(second_moment)
    assert rh.cornell(rh.Normal(450, 100), SNOW).beta == approx(second_moment)
    assert rh.maximum_of(SNOW, 50).cdf(400) == approx(SNOW.cdf(400) ** 50)
    panel = rh.plots.Picture().panel((0, 500), (0, 0.01))
    rh.plots.density(panel, SNOW, "red")
    assert panel.marks[-1][0].y == approx(SNOW.pdf(panel.marks[-1][0].x))


@pytest.mark.parametrize("keep", ["cov", "sd"])
def test_a_design_moves_one_without_changing_its_shape(keep):
    found = rh.design_for(g, PROBLEM, "S", 2.5, keep=keep).value
    factor, shift = (found / SNOW.mean(), 0) if keep == "cov" else (1, found - SNOW.mean())
    moved = stats.genextreme(0.1, 200 * factor + shift, 50 * factor)
    assert rh.form(g, PROBLEM | {"S": moved}).beta == approx(2.5, abs=1e-6)


def test_correlation_is_that_of_the_variables_themselves():
    variables = {"a": stats.beta(2, 5, 1, 3), "b": stats.weibull_min(1.5, 2, 1)}
    means = [x.mean() for x in variables.values()]
    samples = []

    def record(a, b):
        samples.append((np.ravel(a) - means[0]) * (np.ravel(b) - means[1]))
        return a + b

    rh.monte_carlo(record, variables, -0.6, n=400_000)
    sds = math.prod(x.std() for x in variables.values())
    assert np.concatenate(samples).mean() / sds == approx(-0.6, abs=5e-3)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("shapes", [(2, 4), (3, 3), (5, 2), (0.5, 2)])
def test_a_beta_variable_holds_right_up_to_its_bounds(shapes):
    load = stats.beta(*shapes, 30, 70)
    assert np.diff(as_variable(load).from_u(np.linspace(-38, 38, 999))).min() > -1e-7
    pf = integrate.quad(lambda r: stats.norm.pdf(r, 120, 10) * load.sf(r), 30, 100, epsabs=0)[0]
    assert rh.interference(rh.Normal(120, 10), load).pf == approx(pf, rel=1e-5)
    mean = 30 + integrate.quad(lambda x: 1 - load.cdf(x) ** 50, 30, 100)[0]
    assert rh.maximum_of(load, 50).mean == approx(mean)


def below(u):
    return special.log_ndtr(u)


@pytest.mark.parametrize(
    ("given", "exact"),
    [
        (lambda: NoUpperTail(name="g")(), lambda u: -np.log(-below(u))),
        (lambda: DensityOnly(a=0), rh.Gamma(2, 2**0.5).from_u),
        (lambda: stats.invweibull(3), lambda u: (-below(u)) ** (-1 / 3)),
        (lambda: stats.pearson3(1, 4, 2), rh.Gamma(4, 2).from_u),
        (lambda: stats.gumbel_l(), lambda u: np.log(-below(-u))),
        (lambda: stats.truncexpon(800), lambda u: -below(-u)),
        pytest.param(lambda: stats.exp(stats.Normal()), np.exp, marks=newer_kind),
        pytest.param(
            lambda: stats.truncate(stats.Normal(), lb=0),
            lambda u: -special.ndtri_exp(below(-u) - math.log(2)),
            marks=newer_kind,
        ),
        pytest.param(
            lambda: 2 * stats.make_distribution(stats.weibull_min)(c=3) + 1,
            lambda u: 1 + 2 * (-below(-u)) ** (1 / 3),
            marks=newer_kind,
        ),
    ],
)
def test_the_tails_are_right(given, exact):
    variable, u = as_variable(given()), np.array([-5.3, -1.1, 0.2, 3.7, 6.1, 8.4, 12.9, 25.0])
    assert variable.from_u(u) == approx(exact(u), rel=2e-5)
    assert variable.to_u(exact(u)) == approx(u, abs=2e-4)
    assert variable.sf(exact(9.0)) == approx(stats.norm.sf(9), rel=1e-3, abs=0)


@pytest.mark.parametrize(
    ("given", "moments"),
    [(stats.cauchy(), 0), (stats.invweibull(0.4), 0), (stats.invweibull(2), 1), (stats.t(2.1), 2)],
)
def test_only_the_moments_that_exist_are_given(given, moments):
    for variable in (as_variable(given), rh.maximum_of(given, 5)):
        for order, name in enumerate(["mean", "sd", "skewness"], start=1):
            if order <= moments:
                assert math.isfinite(getattr(variable, name))
            else:
                with pytest.raises(ValueError, match="has no"):
                    getattr(variable, name)


def test_a_method_that_needs_a_missing_moment_refuses_and_the_others_work():
    variables = {"R": rh.Normal(500, 50), "S": stats.invweibull(1.5, 0, 10)}
    for needs_moments in (
        lambda: rh.fosm(g, variables),
        lambda: rh.cornell(*variables.values()),
        lambda: rh.form(g, variables, 0.3),
    ):
        with pytest.raises(ValueError, match=r"invweibull\(1.5, 0, 10\) has no standard dev"):
            needs_moments()
    assert rh.form(g, variables | {"R": 500}).pf == approx(variables["S"].sf(450))


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (lambda: stats.poisson(3), "S: this distribution is discrete"),
        (lambda: stats.gumbel_r, "its parameters"),
        (lambda: stats.beta(-1, 2), r"parameters of beta\(-1, 2\)"),
        (lambda: stats.norm([1, 2], 1), "is an array"),
        (lambda: stats.multivariate_normal([0, 0]), "one variable"),
    ],
)
def test_what_cannot_be_a_variable_is_refused(given, words):
    with pytest.raises((TypeError, ValueError), match=words):
        rh.form(g, PROBLEM | {"S": given()})


FAMILIES = [rh.Normal, rh.Lognormal, rh.Gumbel, rh.Weibull, rh.Gamma, rh.Exponential, rh.Uniform]


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("p", [0.05, 0.98])
def test_a_variable_from_its_fractile(family, p):
    variable = family.from_fractile(p, 355, cov=0.07)
    assert type(variable) is family
    assert (variable.cdf(355), variable.cov) == approx((p, 0.07))


def test_fractiles_by_hand_and_those_that_cannot_be():
    assert rh.Normal.from_fractile(0.05, 30, cov=0.1).mean == approx(30 / (1 - 0.164485), rel=1e-6)
    assert rh.Normal.from_fractile(0.05, -30, cov=0.1).mean == approx(-30 / 1.164485, rel=1e-6)
    with pytest.raises(ValueError, match="probability comes first"):
        rh.Lognormal.from_fractile(355, 0.05, cov=0.07)
    with pytest.raises(ValueError, match="Write 7 % as 0.07"):
        rh.Normal.from_fractile(0.05, 355, cov=7)
    with pytest.raises(ValueError, match="always positive"):
        rh.Weibull.from_fractile(0.05, -1, cov=0.1)


@pytest.mark.parametrize(
    ("ask", "in_scipy"),
    [
        (lambda: rh.fit([1, 2], "gumbel_min"), "gumbel_l"),
        (lambda: rh.fit([1, 2], "Gumbel (smallest)"), "gumbel_l"),
        (lambda: rh.fit([1, 2], stats.gumbel_l), "gumbel_l"),
        (lambda: rh.fit([1, 2], "weibull_max"), "weibull_max"),
        (lambda: rh.fit([1, 2], "weibull3"), "weibull_min"),
        (lambda: rh.fit([1, 2], "shifted lognormal"), "lognorm"),
        (lambda: rh.fit([1, 2], "Fréchet"), "invweibull"),
        (lambda: rh.fit([1, 2], "logistic"), "genextreme"),
        (lambda: rh.GumbelMin, "gumbel_l"),
        (lambda: rh.Beta, "beta"),
        (lambda: rh.Lognormal(10, 2, shift=5), "lognorm"),
        (lambda: rh.Gumbel(10, 2, kind="min"), "gumbel_l"),
    ],
)
def test_a_family_that_is_lacking_points_to_scipy(ask, in_scipy):
    with pytest.raises(
        (AttributeError, TypeError, ValueError), match=rf"stats\.{in_scipy}\("
    ) as no:
        ask()
    assert "Did you mean" not in str(no.value)
