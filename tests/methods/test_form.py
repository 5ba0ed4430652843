import math

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy import optimize, stats

import relhelpers as rh
from relhelpers import Gamma, Gumbel, Lognormal, Normal, Uniform, Weibull
from relhelpers.methods.limit_state import LimitState

U = Normal(0, 1)
RS = {"R": Normal(80, 8), "S": Normal(50, 6)}
quick = settings(max_examples=40, derandomize=True, deadline=None, database=None)


def margin(R, S):
    return R - S


def test_public_problem(problem):
    result = rh.form(problem.g, problem.variables, problem.correlation)
    assert result.beta == approx(problem.form_beta, abs=2e-5)
    assert result.pf == approx(stats.norm.sf(problem.form_beta), rel=1e-3)
    scale = abs(problem.g(**{name: x.mean for name, x in problem.variables.items()}))
    assert problem.g(**result.design_point) == approx(0, abs=1e-4 * scale)
    assert math.hypot(*result.alpha.values()) == approx(1)
    assert result.history[-1] == approx(result.design_points[0].u, abs=1e-4)


def test_a_note_appears_where_pf_misleads_and_only_there(problem):
    result = rh.form(problem.g, problem.variables, problem.correlation)
    if not 0.5 < result.pf / problem.pf < 2:
        assert "Note:" in repr(result)
    if 0.8 < result.pf / problem.pf < 1.25:
        assert result.notes == ()


def test_the_result_is_repeatable_and_free_of_the_scale_of_g(problem):
    first, again, scaled = (
        rh.form(lambda k=k, **x: k * problem.g(**x), problem.variables, problem.correlation)
        for k in (1, 1, 3.7e-11)
    )
    assert first == again
    assert repr(first) == repr(scaled)


def test_resistance_and_load():
    result = rh.form(margin, RS)
    assert result.alpha == approx({"R": -0.8, "S": 0.6})
    assert result.design_point == approx({"R": 60.8, "S": 60.8})
    assert result.history == approx(np.array([[0, 0], [-2.4, 1.8]]))


def test_the_first_steps_are_the_plain_iteration(problems):
    problem = problems["AngTang-6.7"]
    gradient = np.array([5 * 50, 2.5 * 40, -200])
    history = rh.form(problem.g, problem.variables).history
    assert history[1] == approx(-1000 * gradient / (gradient @ gradient))


def test_negative_and_zero_beta():
    result = rh.form(margin, {"R": Normal(2, 1), "S": Normal(4, 1)})
    assert (result.beta, result.pf) == approx((-1.414, 0.921), abs=5e-4)
    assert result.alpha == approx({"R": -(0.5**0.5), "S": 0.5**0.5})
    result = rh.form(margin, {"R": Normal(50, 8), "S": Normal(50, 6)})
    assert (result.beta, result.pf) == (0, 0.5)
    assert result.alpha == approx({"R": -0.8, "S": 0.6})


def test_both_design_points_of_rp89(problems):
    result = rh.form(problems["RP89"].g, problems["RP89"].variables)
    points = np.array([point.u for point in result.design_points])
    assert points == approx(np.array([[7.5**0.5, 0.5], [-(7.5**0.5), 0.5]]), abs=1e-5)
    assert "several design points" in result.notes[0]


@pytest.mark.parametrize("root", [np.sqrt, math.sqrt])
def test_a_first_step_outside_the_domain_of_g(root):
    nearest = optimize.minimize_scalar(
        lambda s: math.hypot((s**2 - 4) / 2, (s - 0.5) / 0.1), bounds=(0, 1)
    )
    result = rh.form(lambda R, S: root(R) - S, {"R": Normal(4, 2), "S": Normal(0.5, 0.1)})
    assert result.beta == approx(nearest.fun, abs=1e-6)
    (note,) = result.notes
    assert "undefined at some points, such as R = -" in note


def test_g_undefined_at_the_start_or_before_any_failure():
    with pytest.raises(ValueError, match="undefined at R = 80, S = 50"):
        rh.form(lambda R, S: math.log(S - R), RS)
    with pytest.raises(rh.ConvergenceError, match="undefined at some points, such as R = "):
        rh.form(lambda R, S: 1 + math.sqrt(R - S), RS)


@pytest.mark.parametrize(
    ("R", "region"), [(Uniform(2, 3), "failure"), (Uniform(1, 2), "failure"), (-1, "safe")]
)
def test_no_surface(R, region):
    with pytest.raises(rh.ConvergenceError, match=f"found no {region} region.*start="):
        rh.form(margin, {"R": R, "S": Uniform(0, 1)})


def test_a_noisy_g_is_refused_with_a_way_forward():
    rng = np.random.default_rng(0)
    with pytest.raises(rh.ConvergenceError, match="could not settle.*monte_carlo"):
        rh.form(lambda R, S: R - S + rng.normal(), RS)


def test_start_leads_to_a_region_too_small_for_the_scan():
    def g(a, b):
        return np.minimum(1e4 * ((a - 2) ** 2 + (b - 1.3) ** 2 - 0.01**2), 4 + a)

    result = rh.form(g, {"a": U, "b": U}, start={"a": 2.005, "b": 1.3})
    assert result.beta == approx(math.hypot(2, 1.3) - 0.01, abs=1e-5)
    with pytest.raises(ValueError, match="Did you mean 'R'"):
        rh.form(margin, RS, start={"r": 60})
    with pytest.raises(ValueError, match="inside the range of R"):
        rh.form(margin, {"R": Lognormal(9, 1), "S": 5}, start={"R": -1})


def test_units_do_not_matter():
    def beta(newton, metre):
        variables = {
            "E": Lognormal(2e11 * newton / metre**2, cov=0.05),
            "I": Normal(1e-4 * metre**4, cov=0.08),
            "P": Gumbel(2e4 * newton, cov=0.2),
            "L": 3 * metre,
        }
        return rh.form(lambda E, I, P, L: L / 150 - P * L**3 / (3 * E * I), variables).beta

    assert beta(1, 1) == approx(beta(1e-3, 100), abs=1e-8)


@pytest.mark.parametrize("correlation", [None, {("T", "R"): 0.6}])
def test_an_unused_variable_changes_nothing(correlation):
    result = rh.form(margin, {"T": Gumbel(3, 1)} | RS, correlation)
    assert result.beta == approx(3)
    assert result.alpha == {"T": 0, "R": approx(-0.8), "S": approx(0.6)}


@pytest.mark.parametrize("rho", [-1, -0.5, 0.5, 0.95, 1])
def test_alpha_keeps_its_meaning_under_correlation(rho):
    result = rh.form(margin, RS, {("R", "S"): rho})
    assert result.beta == approx(30 / math.sqrt(100 - 96 * rho))
    assert result.alpha == approx({"R": -0.8, "S": 0.6})


def test_correlated_lognormals_match_the_closed_form():
    result = rh.form(margin, {"R": Lognormal(100, cov=0.3), "S": Lognormal(30, cov=0.8)}, -0.4)
    variance = math.log(1.09) + math.log(1.64) - 2 * math.log(1 - 0.4 * 0.3 * 0.8)
    assert result.beta == approx(math.log(100 / 30 * math.sqrt(1.64 / 1.09)) / math.sqrt(variance))


def test_plain_python_gives_what_numpy_gives(problems):
    def g(x1, x2):
        if x2 > 100:
            return -1
        return min(8 - math.pow(x1, 2) - x2, 6 - x1 / 5 - x2)

    problem = problems["RP89"]
    assert repr(rh.form(g, problem.variables)) == repr(rh.form(problem.g, problem.variables))


def test_zero_in_a_design_point_prints_as_zero():
    assert rh.form(lambda R: R**3 + R, {"R": Normal(0.7, 0.3)}).design_point == {"R": 0}


def test_many_variables():
    result = rh.form(lambda **x: 45 - sum(x.values()), {f"x{i}": U for i in range(225)})
    assert result.beta == approx(3)


@quick
@given(st.floats(-100, 100), st.floats(0.1, 30), st.floats(0.1, 30), st.floats(-0.95, 0.95))
def test_form_and_fosm_equal_cornell_on_linear_normal_problems(gap, sd_r, sd_s, rho):
    variables = {"R": Normal(50 + gap, sd_r), "S": Normal(50, sd_s)}
    expected = approx(rh.cornell(*variables.values(), rho).beta, rel=1e-6, abs=1e-8)
    assert rh.form(margin, variables, rho).beta == expected
    assert rh.fosm(margin, variables, rho).beta == expected


families = st.sampled_from([Lognormal, Weibull, Gamma])
covs = st.floats(0.05, 0.3)


@quick
@given(families, families, covs, covs, st.floats(0.5, 3), st.floats(-9, 9), st.floats(-0.6, 0.6))
def test_invariance(first, second, cov_r, cov_s, factor, power, rho):
    assume(abs(factor - 1) > 0.01)

    def variables(unit):
        R, S = first(factor * unit, cov=cov_r), second(unit, cov=cov_s)
        return {"R": R, "K": Lognormal(1, 0.1), "S": S}

    correlation = {("R", "S"): rho}
    result = rh.form(lambda R, K, S: K * R - S, variables(1), correlation)
    backwards = dict(reversed(variables(10**power).items()))
    for g in (lambda R, K, S: K * R / S - 1, lambda R, K, S: np.log(K * R) - np.log(S)):
        other = rh.form(g, backwards, correlation)
        assert other.beta == approx(result.beta, abs=1e-6)
        assert other.alpha == approx(result.alpha, abs=1e-4)
    state = LimitState(margin, variables(1), correlation)
    assert state.to_x(result.design_points[0].u) == approx(result.design_point)


def test_a_slip_of_units_gives_an_absurd_beta_and_not_a_failure_to_converge():
    R, S = Lognormal(80e3, 8e3), Gumbel(50, 6)
    nearest = optimize.minimize_scalar(
        lambda u: math.hypot(u, R.to_u(S.from_u(u))), bounds=(0, 37), method="bounded"
    )
    assert rh.form(margin, {"R": R, "S": S}).beta == approx(nearest.fun, abs=1e-4)


@pytest.mark.parametrize("power", [1, 3])
def test_a_design_point_on_a_pole_is_pointed_out(power):
    variables = {"A": Lognormal(1e3, 100), "S": Normal(1, 0.4)}
    result = rh.form(lambda A, S: A / S**power - 10, variables)
    assert result.beta == approx(2.5, abs=1e-3)
    assert "through infinity" in result.notes[0]


@pytest.mark.parametrize(
    "g", [lambda a, b: np.where(a > 2, -1.0, 9 - b), lambda a, b: np.maximum(2 - a, 2 - b)]
)
def test_a_jump_or_a_corner_is_no_pole(g):
    assert "through infinity" not in repr(rh.form(g, {"a": U, "b": U}))
