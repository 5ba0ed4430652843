import pytest
from scipy.stats import binom, hypergeom, poisson
from stored_outputs import printed

import relhelpers as rh

PMF = [0.00184, 0.02048, 0.09510, 0.23549, 0.32801, 0.24366, 0.07542]


@pytest.mark.parametrize(
    "reference",
    [
        *(f"P(X = {k}) = {p:.5f} SciPy: {p:.5f}" for k, p in enumerate(PMF)),
        "15 orders, so P(X = 4) = 0.32801",
        "formulas: mean 3.9, variance 1.365, CoV 0.2996",
        "from PMF: mean 3.9, variance 1.365",
        "P(X ≥ 5) = 0.31908 SciPy: 0.31908",
        "binomial 0.04304, Poisson 0.04462, error 3.66%",
        "by counting: 0.02458",
        "crate of 600: 0.02458",
        "k = 0: Poisson 0.135",
        "P(W > 1) = 0.6703; after ten quiet years 0.6703",
        "year by year 0.6358, Poisson process 0.6321",
        "10% in 50 years: T = 475 years",
        "2% in 50 years: T = 2475 years",
    ],
)
def test_notebook_prints_the_reference_value(reference):
    assert reference in printed("03")


def numbers(name, **values):
    return rh.explorer(f"03.{name}").picture(**values).numbers


def test_numbers_in_the_prose():
    exact = binom.pmf(2, 200, 0.03)
    too_high = exact / hypergeom.pmf(2, 600, 18, 200) - 1
    assert round(too_high, 2) == 0.75
    assert round(too_high / (poisson.pmf(2, 6) / exact - 1), -1) == 20
    assert round(1 / poisson.pmf(0, 2)) == 7


def test_numbers_in_the_folded_answers():
    assert round(numbers("binomial", n=36, k=30)["P(X ≥ k)"], 3) == 0.013
    assert round(numbers("poisson_limit", n=2000)["error"], 2) == 0.35
    assert round(numbers("poisson_limit", k=6)["error"], 1) == -1.5
    assert round(numbers("poisson_limit", k=18)["error"]) == 39
    for period, life, risk in ((50, 50, 0.63), (100, 100, 0.63), (100, 50, 0.39)):
        assert round(numbers("design_life", period=period, life=life)["1 − e^{−λ}"], 2) == risk
