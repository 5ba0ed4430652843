import re

import numpy as np
import pytest
from scipy.stats import norm
from stored_outputs import printed

import relhelpers as rh


@pytest.mark.parametrize(
    "reference",
    [
        "Ps = 0.504 in series, 0.994 in parallel",
        "Ps = 0.512 in series, 0.992 in parallel",
        "n = 3, β = 5, ρ = 0.9: Pf = 6.917e-07",
        "n = 10, β = 4, ρ = 0.5: Pf = 2.986e-04",
        "n = 10, β = 6, ρ = 0.9: Pf = 6.543e-09",
        "n = 3, β = 3, ρ = 0.5: Pf = 1.513e-05",
        "n = 2, β = 6, ρ = 0.0: Pf = 9.734e-19",
        "Pf = 2.986e-04, β = 3.43",
    ],
)
def test_notebook_prints_the_reference_value(reference):
    assert reference in printed("07")


def found(pattern):
    return np.array(re.findall(pattern, printed("07")), dtype=float)


def test_simulations_agree_with_the_formulas():
    exact = [0.504, 0.994, 0.512, 0.992, 0.686, 0.896]
    assert found(r"simulated Ps = (\S+)") == pytest.approx(exact, abs=0.002)
    pf, simulated = found(r"Pf = (\S+), simulated (\S+)").T
    assert simulated / pf == pytest.approx(np.ones(5), rel=0.04)
    ideal, ductile, brittle, series = found(r"simulated β = (\S+)")
    assert ductile == round(60 / np.sqrt(272), 1)
    assert ideal > ductile > 3 > brittle == series


def numbers(name, **values):
    return rh.explorer(f"07.{name}").picture(**values).numbers


def test_numbers_in_the_prose_and_the_folded_answers():
    improved = [numbers("blocks", **change)["P_s"] for change in ({"a": 0.79}, {"c": 0.99})]
    assert np.round(improved, 3).tolist() == [0.569, 0.554]
    assert 1e-7 < norm.sf(3) * norm.sf(3.5) < 1e-6
    assert round(numbers("shared_load", beta=3)["P_{f,par}"] / norm.sf(3) ** 2, -1) == 20
    spare = norm.sf(3) / numbers("shared_load", beta=3)["P_{f,par}"]
    assert (round(spare, -1), round(1 / norm.sf(3), -1)) == (40, 740)
    snow = numbers("shared_load", sd_r=4, sd_s=16)
    assert (round(snow["ρ"], 2), round(snow["β_par"], 2)) == (0.94, 1.65)
    assert round(numbers("shared_load", sd_s=0)["β_par"], 1) == 2.6
    assert [round(numbers("size", n=n)["β_ser"], 2) for n in (10, 20)] == [3.43, 3.25]
    apart, close = numbers("size", rho=0), numbers("size", rho=0.9)
    assert round(1 - numbers("size")["P_{f,ser}"] / apart["P_{f,ser}"], 2) == 0.06
    indices = [round(n[key], 2) for key in ("β_par", "β_ser") for n in (apart, close)]
    assert indices == [14.14, 4.65, 3.42, 3.63]
