import numpy as np
import pytest
from scipy import stats
from stored_outputs import printed

import relhelpers as rh

LORRIES = stats.rv_discrete(values=(range(5), [0.3, 0.35, 0.2, 0.1, 0.05]))


@pytest.mark.parametrize(
    "reference",
    [
        "P(X < 20 °C) = 0.25",
        "P(X < 30 °C) = 0.75",
        "P(X < 35 °C) = 1.00",
        "0.7-fractile: 29 °C",
        "by strips: mean 25 °C, sd 5.7735 °C",
        "rh.Uniform: mean 25 °C, sd 5.7735 °C",
        f"mean 1.25, variance {LORRIES.var():.4f}",
        f"skewness {LORRIES.stats(moments='s'):.3f}, mode 1",
        "sum: sd 25.0 kN, mean 180 kN",
        "difference: sd 25.0 kN, mean 20 kN",
        "ρ = 0.0: Y = 400 ± 40.0 kN",
        "ρ = 1.0: Y = 400 ± 80.0 kN",
        f"exact: 100 ± {(26 * 409 - 100**2) ** 0.5:.2f} kN",
        "simulated: 100 ± 25.2 kN",
        f"Y_1 = 55 ± {45**0.5:.3f} kN, Y_2 = 65 ± {85**0.5:.3f} kN",
        "covariance 39.0 kN², ρ = 0.631",
    ],
)
def test_notebook_prints_the_reference_value(reference):
    assert reference in printed("01")


def test_the_eight_tests_are_simulated_as_stated():
    tests = np.random.default_rng(1).normal(38, 5, 8).round(1)
    assert f"mean {tests.mean():.1f} MPa, s = {tests.std(ddof=1):.2f} MPa" in printed("01")


@pytest.mark.parametrize(
    "name, values, label, stated, decimals",
    [
        ("balance", {"c": 25}, "E[(X − c)²]", 33.3, 1),
        ("balance", {"shape": "peaks at both ends"}, "σ²", 50, 6),
        ("balance", {"shape": "peak in the middle"}, "σ²", 50 / 3, 6),
        ("skewness", {"skew": 1}, "x_p", 65.1, 1),
        ("skewness", {"skew": -1}, "x_p", 57.9, 1),
        ("two_loads", {"rho": 1}, "σ_Y", 35, 6),
        ("two_loads", {"sd_2": 5}, "σ_Y", 20.6, 1),
        ("two_loads", {"rho": 0.8, "operation": "X₁ − X₂"}, "σ_Y", 12.0, 1),
        ("reactions", {"at_1": 0, "at_2": 8}, "ρ of the reactions", 0, 6),
        ("reactions", {"at_1": 4, "at_2": 4}, "ρ of the reactions", 1, 6),
        ("reactions", {"at_1": -2, "at_2": 10}, "ρ of the reactions", -0.41, 2),
    ],
)
def test_number_in_a_folded_answer(name, values, label, stated, decimals):
    number = rh.explorer(f"01.{name}").picture(**values).numbers[label]
    assert number == pytest.approx(stated, abs=0.5 * 10**-decimals)
