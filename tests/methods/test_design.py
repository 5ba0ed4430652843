from math import exp, hypot, log1p, sqrt

import numpy as np
import pytest
from scipy.stats import norm

import relhelpers as rh

R_AND_S = {"R": rh.Normal(80, cov=0.1), "S": rh.Normal(50, cov=0.2)}


def margin(R, S):
    return R - S


def central_factor(beta, V_R, V_S):
    return (1 + beta * sqrt(V_R**2 + V_S**2 - (beta * V_R * V_S) ** 2)) / (1 - (beta * V_R) ** 2)


@pytest.mark.parametrize("beta", [-1, 0, 3, 6, 9.9])
def test_a_mean_at_constant_cov_follows_the_safety_factor_formula(beta):
    design = rh.design_for(margin, R_AND_S, "R", beta)
    assert design.value == pytest.approx(50 * central_factor(beta, 0.1, 0.2), rel=1e-4)
    assert design.variables["R"].cov == pytest.approx(0.1)
    assert R_AND_S["R"].mean == 80


def test_a_mean_load_at_constant_sd():
    design = rh.design_for(margin, R_AND_S, "S", 3, keep="sd")
    assert design.value == pytest.approx(80 - 3 * hypot(8, 10))


@pytest.mark.parametrize("guess", [1e-7, 1e-3, 1, 1e4])
def test_a_constant_is_found_from_a_poor_guess(guess):
    variables = {"A": guess, "f": rh.Lognormal(3e8, cov=0.08), "S": rh.Lognormal(2e5, cov=0.3)}
    v_f, v_S = log1p(0.08**2), log1p(0.3**2)
    area = 2e5 / 3e8 * exp(3.8 * sqrt(v_f + v_S) + (v_f - v_S) / 2)
    design = rh.design_for(lambda A, f, S: A * f - S, variables, "A", 3.8)
    assert design.value == pytest.approx(area, rel=1e-5)


def test_correlation_and_a_range_across_zero():
    variables = {"R": rh.Normal(80, 8), "S": rh.Normal(50, 6), "c": 0}
    design = rh.design_for(
        lambda R, S, c: R - S + c, variables, "c", 3, {("R", "S"): 0.5}, between=(-20, 20)
    )
    assert design.value == pytest.approx(3 * sqrt(52) - 30)


def test_a_target_just_short_of_where_failure_becomes_impossible():
    design = rh.design_for(margin, {"R": 5.0, "S": rh.Uniform(0, 1)}, "R", 4)
    assert 1 - design.value == pytest.approx(norm.sf(4), rel=1e-3)


def test_several_names_of_a_series_system_share_the_value():
    variables = {"A": rh.Normal(9, 1), "B": rh.Normal(9, 1)}
    modes = {"a": lambda A: A - 5, "b": lambda B: B - 5}
    design = rh.design_for(modes, variables, ["A", "B"], 3, keep="sd")
    assert design.value == pytest.approx(5 + norm.ppf(sqrt(norm.cdf(3))), rel=1e-5)


def test_a_frame():
    nodes = {"A": (0, 0), "B": (2, 0), "C": (4, 0)}
    members = {("A", "B"): "M", ("B", "C"): "M"}
    beam = rh.Frame(nodes, members, {"A": "fixed", "C": "roller"}, [("B", "down", "P")])
    design = rh.design_for(beam, {"M": rh.Normal(80, 8), "P": rh.Normal(90, 18)}, "M", 3)
    assert design.value == pytest.approx(90 * 4 / 6 * 1.8090, rel=1e-4)


@pytest.mark.parametrize(
    ("g", "changes", "name", "options", "words"),
    [
        (margin, {"R": rh.Normal(80, cov=0.3)}, "R", {}, r"No mean of R .* to 3\.333"),
        (margin, {"W": 1}, "W", {}, "Check that g depends on it"),
        (lambda R, S, n: R * (1 + (n > 2)) - S, {"n": 1}, "n", {}, "without a jump"),
        (margin, {}, "R", {"between": (60, 70)}, "from 60 to 70"),
        (margin, {}, "r", {}, "Did you mean 'R'"),
        (margin, {"W": 0}, "W", {}, "cannot spread from 0"),
        (margin, {}, "R", {"keep": "mean"}, "'cov' or 'sd'"),
        (lambda R, Q: R - Q, {}, "R", {}, "g asks for 'Q'"),
        (margin, {"S": rh.maximum_of(rh.Normal(40, 4), 50)}, "S", {}, "solve for that constant"),
    ],
)
def test_refusals(g, changes, name, options, words):
    with pytest.raises((ValueError, TypeError), match=words):
        rh.design_for(g, R_AND_S | changes, name, 3.8, **options)


def test_partial_factors_in_closed_form_whatever_the_sign_of_the_load():
    R = rh.Normal(80, 8)
    up = rh.form(margin, {"R": R, "S": rh.Normal(50, 6)})
    down = rh.form(lambda R, S: R + S, {"R": R, "S": rh.Normal(-50, 6)})
    expected = pytest.approx({"R": 70 / 60.8, "S": 60.8 / 55}, rel=1e-5)
    assert rh.partial_factors(up, {"R": 70, "S": 55}).factors == expected
    assert rh.partial_factors(down, {"R": 70, "S": -55}).factors == expected
    for characteristic, words in (({"r": 70}, "Did you mean 'R'"), ({"S": 0}, "one sign")):
        with pytest.raises(ValueError, match=words):
            rh.partial_factors(up, characteristic)


@pytest.mark.parametrize("start", [0.01, 0.2, 0.7, 1.9, 30])
def test_a_target_that_only_a_narrow_range_reaches(start):
    variables = {"R": rh.Normal(80, 8), "S": rh.Normal(50, 6), "d": start}
    d = rh.design_for(lambda R, S, d: R * d * (2 - d) - S, variables, "d", 2.99).value
    k = d * (2 - d)
    assert (80 * k - 50) / hypot(8 * k, 6) == pytest.approx(2.99)


def test_between_may_be_an_array():
    design = rh.design_for(margin, R_AND_S, "R", 3, between=np.array([60, 200]))
    assert (design.value - 50) / hypot(0.1 * design.value, 10) == pytest.approx(3)


@pytest.mark.parametrize(
    ("g", "name", "beta", "words"),
    [
        (lambda R, S, n: R * (1 + (n > 2)) - S, "n", 3.8, r"At 2, β jumps from 2\.343 to 5\.830"),
        (lambda R, S, n: R + n - S, "n", 2, "safer.*other sign"),
        (margin, "n", 3.8, r"Every value tried gives β = 2\.343"),
        (margin, "R", 1e-4, r"beta_from_pf\(0\.0001\)"),
        (lambda R, S, d: R * d - S, "d", 3.8, "needs a first guess"),
    ],
)
def test_a_refusal_gives_its_reason(g, name, beta, words):
    with pytest.raises(ValueError, match=words):
        rh.design_for(g, R_AND_S | {"n": 1}, name, beta)


def test_a_probability_in_place_of_a_characteristic_value():
    result = rh.form(margin, R_AND_S)
    assert "R.ppf(0.05)" in rh.partial_factors(result, {"R": 0.05}).notes[0]
    small = rh.form(margin, {"R": rh.Normal(0.08, 0.008), "S": rh.Normal(0.05, 0.006)})
    assert not rh.partial_factors(small, {"S": 0.05}).notes


@pytest.mark.parametrize("start", [1, 30, 1e4])
def test_a_narrow_window_between_always_and_never_failing(start):
    variables = {"R": rh.Uniform(0, 1), "d": start}
    design = rh.design_for(lambda R, d: R + d - 1000, variables, "d", 2)
    assert design.value == pytest.approx(1000 - norm.cdf(-2), abs=1e-5)
