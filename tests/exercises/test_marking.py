"""Tolerances, general diagnoses and nonsense. Exercise 04.2 has β 1.9066 and Pf 0.02829."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from scipy.stats import norm

import relhelpers as rh
from relhelpers.exercises import Beta, Exercise, Integer, Number, Probability
from relhelpers.exercises.problem import Problem


def check(**answers):
    return rh.exercise("04.2").check(**answers)


def mark(quantity, right, given, wrong=None):
    exercise = Exercise(
        id="99.1",
        title="",
        statement="",
        data={},
        find={"x": quantity},
        solve=lambda d: {"x": wrong if wrong and d.own else right},
        mistakes={"own": "Its own."} if wrong else {},
    )
    return Problem(exercise).check(x=given).marks["x"]


@pytest.mark.parametrize(
    "quantity, right, accepted, refused",
    [
        (Beta(), 4.0889, [4.09, 4.08, 4.1], [4.0, 4.12]),
        (Beta(), 0, [0, 0.01], [0.1]),
        (Beta(tolerance=0.002), 3.719, [3.72], [3.71]),
        (Probability(), 0.99958, [0.9996, 0.99958], [1.0, 0.999, 0.9995, 0.99]),
        (Probability(), 3.299e-4, [3.3e-4, 0.0003, 3.25e-4], [3.14e-4, 0.0004, 0]),
        (Probability(), 5.157e-5, [5.2e-5, 5.22e-5], [0.0001, 0, 4.6e-5]),
        (Probability(), 9.734e-19, [9.7e-19, 1e-18], [0, 1e-17, 1e-30]),
        (Probability(), 0.4606, [0.46, 0.4602], [0.5, 0.48]),
        (Probability(), 0.04304, [0.043], [0.04462]),
        (Probability(), 1, [1], [0.99, 1.001]),
        (Probability(relative=0.001), 0.99, [0.990005], [0.9901]),
        (Number("x", "kN"), 313.94, [314, 312], [310, 320]),
        (Number("x"), 1e-17, [0], [0.001]),
        (Integer("n"), 400, [400, 400.0], [401, 399.9]),
    ],
)
def test_tolerances(quantity, right, accepted, refused):
    assert {mark(quantity, right, given).status for given in accepted} == {"right"}
    assert {mark(quantity, right, given).status for given in refused} == {"wrong"}


def test_any_beta_rounded_and_looked_up_passes():
    for beta in np.linspace(-3.1, 8, 1013):
        assert Probability().accepts(norm.sf(round(beta, 2)), norm.sf(beta))
        if abs(beta) < 3.1:
            assert Probability().accepts(round(norm.sf(round(beta, 2)), 4), norm.sf(beta))
        if beta > 0:
            assert not Probability().accepts(1.2 * norm.sf(beta), norm.sf(beta))


@pytest.mark.parametrize(
    "quantity, right, given, cause",
    [
        (Probability(), 0.02829, 0.9717, "complement"),
        (Probability(), 5.157e-5, 0.9999, "complement"),
        (Probability(), 0.99958, 0.00042, "complement"),
        (Probability(), 0.02829, 2.83, "percentage"),
        (Probability(), 5.157e-5, 0.0052, "percentage"),
        (Probability(), 0.99958, 99.96, "percentage"),
        (Probability(), 5.157e-5, 5.16e-4, "exponent"),
        (Probability(), 5.157e-5, 0.0001, "coarse"),
        (Probability(), 5.157e-5, 0, "coarse"),
        (Probability(), 0.99958, 1, "coarse"),
        (Probability(), 0.02829, 1.91, "beta for pf"),
        (Probability(), 0.02829, 7, "range"),
        (Probability(), 0.02829, 0.03, "coarse"),
        (Probability(), 0.02829, 0.0295, "near miss"),
        (Beta(), 1.9066, -1.91, "sign of beta"),
        (Beta(), 1.9066, 0.0283, "pf for beta"),
        (Beta(), 1.9066, 1907, "power of ten"),
        (Beta(), 1.9066, 1.87, "near miss"),
        (Beta(), 1.9066, 1e308, None),
        (Beta(), 1.9066, 5e-324, None),
        (Number("x", "mm"), 9.776, 0.00978, "power of ten"),
        (Number("x", "mm"), 9.776, -9.78, "sign"),
        (Number("V"), 0.2236, 22.4, "percentage"),
        (Integer("n"), 7, 6.4, "not whole"),
    ],
)
def test_general_diagnoses(quantity, right, given, cause):
    result = mark(quantity, right, given)
    assert (result.status, result.cause) == ("wrong", cause)
    assert quantity.show(right)[:4] not in result.message


def test_a_mistake_may_give_an_impossible_probability():
    assert mark(Probability(), 0.7, 1.23, wrong=1.234).cause == "own"


def test_an_unrecognised_answer_learns_its_direction():
    assert "Too high" in repr(check(beta=2.9)) and "Too low" in repr(check(beta=1.1))


def test_a_probability_is_judged_beside_the_students_beta():
    assert check(beta=1.92, pf=0.0274).correct
    assert check(pf=0.0274).marks["pf"].status == "wrong"
    assert check(beta=2.9, pf=0.00187).marks["pf"].cause == "carried forward"
    # 0.0252 is also what an unscaled sd gives, but that would have spoilt β too.
    assert check(pf=0.0252).marks["pf"].cause == "sd_not_scaled"
    assert check(beta=1.91, pf=0.0252).marks["pf"].cause == "look-up"


def test_a_shared_cause_is_explained_once():
    feedback = check(beta=1.4, pf=0.0808)
    assert repr(feedback).count("added standard deviations") == 1
    assert "same cause" in repr(feedback)


def test_unanswered_and_partial():
    assert repr(check()) == repr(check(beta=..., pf=...)) == "Exercise 04.2: not answered yet."
    partial = check(beta=1.91)
    assert [mark.status for mark in partial.marks.values()] == ["right", "unanswered"]
    assert not partial and not partial.correct
    assert check(beta=1.91, pf=0.028)


@pytest.mark.parametrize(
    "value", [np.float32(1.91), np.array(1.91), Decimal("1.91"), Fraction(21, 11)]
)
def test_any_kind_of_number_is_read(value):
    assert check(beta=value).marks["beta"].status == "right"


@pytest.mark.parametrize(
    "value, word",
    [
        ((1, 91), "decimal point"),
        ((0, 5), "decimal point"),
        ((1, 35e-3), "decimal point"),
        ((-1, 91), "decimal point"),
        ((1, 200, 0), "thousands"),
        ("0,05", "decimal point"),
        ("1.91", "quotes"),
        (None, "return"),
        (float("nan"), "NaN"),
        (float("inf"), "infinite"),
        pytest.param(10**400, "infinite", id="huge"),
        (np.array([1.91]), "array"),
        (np.zeros((2, 2)), "array"),
        ((1.91, 0.028), "collection"),
        ({}, "collection"),
        (True, "comparison"),
        (np.True_, "comparison"),
        (np.complex128(1.91), "complex"),
        (rh.cornell(rh.Normal(80, 8), 50), "result.beta"),
        (rh.Normal(80, 8), "random variable"),
        (abs, "function"),
        (object(), "not a number"),
    ],
)
def test_nonsense_gets_a_sentence(value, word):
    feedback = check(beta=value, pf=0.0283)
    assert [mark.status for mark in feedback.marks.values()] == ["unreadable", "right"]
    assert word in repr(feedback) and not feedback.correct


def test_unknown_and_missing_names():
    feedback = check(beta=1.91, Pf=0.0283)
    assert "Did you mean pf?" in repr(feedback) and "1 of 2" in repr(feedback)
    assert not check(beta=1.91, pf=0.0283, self=1).correct
    assert 'rh.exercise("04.2", seed=1)' in repr(check(seed=3))
    assert "check(beta=..., pf=...)" in repr(rh.exercise("04.2").check(1.91))


def test_a_students_text_never_becomes_markup():
    text = "<b>`$x$`</b>"
    shown = check(**{"beta": text, text: 1})._repr_markdown_()
    assert "<b>" not in shown and "$x$" not in shown


def test_a_probability_found_first_is_not_blamed_on_the_beta_made_from_it():
    marks = rh.exercise("00.1").check(pf=0.3, beta=0.524).marks
    assert marks["pf"].status == "wrong" and marks["pf"].cause != "carried forward"
