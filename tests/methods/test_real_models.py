"""Limit states as real models give them: rounded, and broken far from the means."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, optimize, stats

import relhelpers as rh
from relhelpers import Lognormal, Normal

BEAM = {"fy": Normal(560, 30), "As": Normal(1257, 25), "M": Normal(230, 23)}
RS = {"R": Normal(80, 8), "S": Normal(50, 6)}


def digits(x, count):
    return float(f"{x:.{count - 1}e}")


def beam(rounded):
    return lambda As, fy, M: rounded(As * fy * 450 / 1e6, M)


ROUNDED = {
    "one decimal": beam(lambda R, M: round(R, 1) - M),
    "the margin to two decimals": beam(lambda R, M: np.round(R - M, 2)),
    "seven digits": beam(lambda R, M: digits(R, 7) - M),
    "five digits": beam(lambda R, M: digits(R, 5) - digits(M, 5)),
    "single precision": beam(lambda R, M: np.float32(R) - np.float32(M)),
    "a part rounded": beam(lambda R, M: np.round(0.9 * R, 1) + 0.1 * R - M),
    "a solver's noise": beam(lambda R, M: R - M + 1e-3 * np.sin(1e7 * R)),
}
COARSE = {"whole numbers": beam(lambda R, M: np.round(R) - M)}
COARSE["tens"] = beam(lambda R, M: np.round(R, -1) - M)


@pytest.mark.parametrize("name", ROUNDED | COARSE)
def test_fosm_sees_through_rounding(name):
    terms = np.array([1257 * 30 * 450e-6, 560 * 25 * 450e-6, -23])
    result = rh.fosm((ROUNDED | COARSE)[name], BEAM)
    assert result.beta == approx((560 * 1257 * 450e-6 - 230) / math.hypot(*terms), abs=3e-3)
    assert list(result.alpha.values()) == approx(-terms / math.hypot(*terms), abs=3e-3)
    assert "rounded" in result.notes[0]


@pytest.mark.parametrize(
    "g", [beam(lambda R, M: round(R, -2) - M), beam(lambda R, M: min(R, 310) - M)]
)
def test_fosm_says_where_g_is_flat_only_at_the_mean(g):
    assert "flat in fy" in repr(rh.fosm(g, BEAM))


@pytest.mark.parametrize(
    ("g", "slope"),
    [
        (lambda x: 50 - 1 / x**3, 3),
        (lambda x: 9 - np.sin(8 * x), -8 * math.cos(8)),
        (lambda x: np.interp(x, [0, 0.5, 0.8, 1.1, 1.3, 1.6], [1, 2, 5, 5.6, 9, 9.5]), 2),
        (lambda x: x + np.where(x > 1.2, 5, 0), 1),
        (lambda x: 1 + math.sqrt(x - 0.75), 1),
    ],
)
def test_fosm_keeps_the_tangent_of_a_g_that_is_merely_curved_or_in_pieces(g, slope):
    result = rh.fosm(g, {"x": Normal(1, 0.3)})
    assert (result.sd, result.notes) == (approx(0.3 * abs(slope), rel=1e-7), ())


@pytest.fixture(scope="module")
def exact():
    """The beam's β and α by a general optimiser, and its Pf by quadrature."""

    def u_of_m(u):
        return ((560 + 30 * u[0]) * (1257 + 25 * u[1]) * 450e-6 - 230) / 23

    best = optimize.minimize(lambda u: u @ u + u_of_m(u) ** 2, [0, 0])
    beta = math.sqrt(best.fun)

    def given_area(u):
        lever = (1257 + 25 * u) * 450e-6
        return stats.norm.pdf(u) * stats.norm.sf((560 * lever - 230) / math.hypot(30 * lever, 23))

    return beta, np.r_[best.x, u_of_m(best.x)] / beta, integrate.quad(given_area, -8, 8)[0]


@pytest.mark.parametrize("name", ROUNDED)
def test_form_and_sorm_see_through_rounding(name, exact):
    beta, alpha, pf = exact
    first, second = rh.form(ROUNDED[name], BEAM), rh.sorm(ROUNDED[name], BEAM)
    assert first.beta == approx(beta, abs=5e-4)
    assert list(first.alpha.values()) == approx(alpha, abs=5e-3)
    assert len(first.design_points) == 1
    assert second.pf == approx(pf, rel=3e-3)
    assert "rounded" in repr(second)


def test_sorm_keeps_a_real_curvature_through_seven_digits():
    def g(a, b):
        return digits(102.5 + 0.2 * b**2, 7) - digits(100 + a, 7)

    result = rh.sorm(g, dict.fromkeys("ab", Normal(0, 1)))
    assert result.curvatures == approx((0.4,), abs=2e-3)


def test_sorm_names_rounding_that_is_too_coarse_and_never_smooths_a_corner():
    with pytest.raises(ValueError, match="g is rounded"):
        rh.sorm(COARSE["tens"], BEAM)
    with pytest.raises(ValueError, match="SORM does not apply"):
        rh.sorm(lambda a, b: np.round(3 - a + abs(b), 4), dict.fromkeys("ab", Normal(0, 1)))


class SolverError(Exception):
    pass


def breaking(error, below=0):
    def g(R, S):
        if below > R:
            raise error("the model broke")
        return R - S

    return g


@pytest.mark.parametrize("error", [AssertionError, KeyError, TypeError, SolverError, ValueError])
def test_an_error_far_out_means_undefined_there(error):
    result = rh.form(breaking(error), RS)
    assert (result.beta, result.notes) == (approx(3), ())


def for_arrays(R, S):
    assert np.all(R > 0)
    return R - S


def with_no_else(R, S):
    if R > 0:
        return R - S


@pytest.mark.parametrize("g", [breaking(AssertionError), for_arrays, with_no_else])
def test_every_method_that_searches_passes_over_it(g):
    assert rh.sorm(g, RS).beta == approx(3)
    assert rh.importance_sampling(g, RS, n=2000).beta == approx(3, abs=0.05)
    assert rh.design_for(g, RS, "S", 2, keep="sd").value == approx(60)
    for kind in ("series", "parallel"):
        assert rh.system_form({"a": g, "b": g}, RS, kind=kind).beta == approx(3, abs=1e-4)


def test_an_error_that_can_matter_shows_with_the_point_and_the_reason():
    with pytest.raises(SolverError, match=r"(?s)broke.*at R = 5\d.*search.*only 3\.\d standard"):
        rh.form(breaking(SolverError, below=56), RS)
    with pytest.raises(SolverError, match="random samples"):
        rh.monte_carlo(breaking(SolverError, below=56), RS, n=10_000)
    (note,) = rh.form(breaking(ValueError, below=56), RS).notes
    assert "R = 5" in note and "the model broke" in note and "search" in note


def test_a_plain_bug_shows():
    with pytest.raises(NameError, match=r"(?s)gamma.*R = 80, S = 50.*FORM starts"):
        rh.form(lambda R, S: R - gamma * S, RS)  # noqa: F821
    with pytest.raises(NameError, match="gamma"):
        rh.form(lambda R, S: R - S if R > 70 else R - gamma * S, RS)  # noqa: F821
    with pytest.raises(NameError, match="gamma"):
        rh.design_for(lambda R, S: R - gamma * S, RS, "R", 3)  # noqa: F821


def test_an_error_in_a_safe_mode_matters_only_if_it_is_near_beside_the_system():
    def safe(R, S):
        return breaking(SolverError, below=40)(R, S) + 35

    with pytest.raises(SolverError):
        rh.form(safe, RS)
    assert rh.system_form({"a": safe, "b": lambda R, S: R - S}, RS).beta == approx(3)
    with pytest.raises(SolverError, match="mode 'a'"):
        rh.system_form({"a": breaking(SolverError, below=60), "b": lambda R, S: R - S}, RS)


def test_a_design_passes_over_sizes_at_which_g_breaks_and_names_them_if_it_fails():
    def g(R, S, size):
        assert size > 0.9
        return size * R - S

    variables = {"R": Lognormal(80, 8), "S": 50, "size": 1.0}
    beta = -variables["R"].to_u(50 / 1.5)
    assert rh.design_for(g, variables, "size", beta).value == approx(1.5)
    with pytest.raises(ValueError, match="g raised AssertionError"):
        rh.design_for(g, variables, "size", 1)


STEEL = {"fy": Lognormal(355, 25), "W": Normal(1.2, 0.048), "M": rh.Gumbel(220, 44)}


@pytest.mark.parametrize("decimals", [0, 1, 2])
def test_a_rounded_resistance_against_a_skewed_load(decimals):
    def u_of_m(u):
        return STEEL["M"].to_u(STEEL["fy"].from_u(u[0]) * STEEL["W"].from_u(u[1]))

    def g(fy, W, M):
        return np.round(fy * W, decimals) - M

    beta = math.sqrt(optimize.minimize(lambda u: u @ u + u_of_m(u) ** 2, [0, 0]).fun)
    for search in ("global", "local"):
        result = rh.form(g, STEEL, search=search)
        assert result.beta == approx(beta, abs=0.01) and len(result.design_points) == 1
    smooth = rh.sorm(lambda fy, W, M: fy * W - M, STEEL)
    assert rh.sorm(g, STEEL).beta == approx(smooth.beta, abs=0.01)


def test_fosm_keeps_the_tangent_of_a_table_with_a_few_wide_steps():
    def g(t, f):
        return (0.9 if t < 10 else 0.8 if t < 20 else 0.7) * f - 14

    result = rh.fosm(g, {"t": Normal(15, 3), "f": Normal(35, 6)})
    assert result.beta == approx(14 / 4.8) and "flat in t" in result.notes[0]


def test_the_end_of_a_table_is_named_when_it_stops_a_search_or_a_design():
    def g(R, S):
        if R > 150 or S > 90:
            raise ValueError("out of table")
        return R - S

    variables = {"R": Normal(120, 15), "S": rh.Gumbel(60, 12)}
    with pytest.raises(rh.ConvergenceError, match="S = 9.*out of table"):
        rh.form(g, variables, search="local")
    with pytest.raises(ValueError, match="out of table"):
        rh.design_for(g, {"R": Normal(120, 15), "S": 80}, "R", 5)
