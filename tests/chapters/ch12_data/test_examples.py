import numpy as np
import pytest
from scipy import integrate, stats
from stored_outputs import printed

import relhelpers as rh

LEVELS = np.loadtxt(rh.data_path("port_pirie.csv"), delimiter=",", skiprows=1, encoding="utf-8")
SEA = stats.gumbel_r(*stats.gumbel_r.fit(LEVELS[:, 1]))


@pytest.mark.parametrize(
    "reference",
    [
        "65 values",
        "by likelihood: a = 3.8694 m, b = 0.1949 m",
        "100-year level: 4.766 m",
        "a = 3.8694 m, b = 0.1949 m, x_100 = 4.766 m",
        "425 tests: mean 36.749 MPa, sd 14.711 MPa, V = 0.40",
        "β = 3.8263",
        f"P(exceeded in 50 years) = {1 - 0.98**50:.3f}",
        "Row 6 holds 'dropped'",
    ],
)
def test_notebook_prints_the_reference_value(reference):
    assert reference in printed("12")


def test_the_wall_by_quadrature():
    crest = stats.norm(5.6, 0.3)
    pf = integrate.quad(lambda h: crest.pdf(h) * (1 - SEA.cdf(h) ** 50), 3, 8)[0]
    assert f"50 years, exact: Pf = {pf:.4f}" in printed("12")
    annual = integrate.quad(lambda h: crest.pdf(h) * SEA.sf(h), 3, 8)[0]
    assert f"as if independent: Pf = {1 - (1 - annual) ** 50:.4f}" in printed("12")
    assert round(1 / pf, -1) == 50


def numbers(name, **values):
    return rh.explorer(f"12.{name}").picture(**values).numbers


def test_numbers_in_the_prose_on_fitting():
    assert LEVELS[LEVELS[:, 1].argmax(), 0] == LEVELS[11, 0] == 1934
    assert round(np.ptp([*numbers("tails", period=10000).values()]), 1) == 0.8
    assert [round(numbers("tails", years=n)["Gumbel"], 2) for n in (11, 12)] == [4.66, 4.85]
    band = numbers("record_length")
    assert round((band["high (95 %)"] - band["low (5 %)"]) / 2, 1) == 0.2


def test_numbers_in_the_prose_on_lifetimes():
    means = {n: numbers("maximum", n=n)["mean"] for n in (1, 2, 50, 100)}
    assert round(means[2] - means[1], 3) == round(means[100] - means[50], 3) == 0.135
    normal = numbers("maximum", family="normal")
    assert (round(normal["sd"], 3), round(normal["P_f"], 5)) == (0.116, 4e-5)
    assert round(numbers("maximum")["P_f"], 3) == 0.058
    betas = [round(numbers("lifetime", rho=rho)["β_n"], 2) for rho in (0, 0.5, 0.9, 1)]
    assert betas == [3.83, 3.85, 4.15, 4.7]
