import re

import pytest
from stored_outputs import printed

import relhelpers as rh


@pytest.mark.parametrize(
    "reference",
    [
        "M = 95 ± 40.964 kN, β = 2.319, Pf = 0.0102",
        "exact σ_M = 40.976 kN",
        "true Pf = 0.009700",
        "M = 60 ± 16.969 kNm, β = 3.5358",
        "Pf = 2.033e-04",
        "FORM: β = 3.7311",
        "M = 0.011111 ± 0.007805 m, β = 1.4236",
        "Pf = 0.07729",
        "FORM: β = 1.328",
        "R − S 3.0000 3.0000",
        "R/S − 1 2.4007 3.0000",
        "ln R − ln S 3.0089 3.0000",
    ],
)
def test_notebook_prints_the_reference_value(reference):
    assert reference in printed("05")


def test_simulations_bear_out_the_prose():
    found = re.findall(r"Pf = (\S+) \(95 % interval", printed("05"))
    tie, bending, sag, _ = map(float, found)
    assert tie == pytest.approx(0.0097, rel=0.03)
    assert round(2.033e-4 / bending) == 2
    assert round(sag, 3) == 0.092
    fosm, simulated = map(float, re.findall(r"(?:FOSM|simulated): (\S+) mm", printed("05")))
    assert round(1 - fosm / simulated, 2) == 0.02


def numbers(name, **values):
    return rh.explorer(f"05.{name}").picture(**values).numbers


def test_numbers_in_the_folded_answers():
    ratios = [
        n["P_{f,exact}"] / n["P_{f,FOSM}"]
        for n in (numbers("tangent", limit=x) for x in (120, 150))
    ]
    assert (round(ratios[0]), round(ratios[1], -2)) == (3, 300)
    near = numbers("tangent", sd_h=2, limit=94)
    assert (round(near["β_FOSM"], 2), round(near["β_exact"], 2)) == (1.92, 1.85)
    changes = [{}, {"sd_h": 2.5}, {"sd_f": 1}, {"sd_p": 18}, {"rho": 0.8}]
    betas = [round(numbers("shares", **change)["β"], 1) for change in changes]
    assert betas == [3.5, 5.5, 3.6, 1.5, 3.0]
    assert round((2 * 18 / numbers("shares", sd_p=18)["σ_M"]) ** 2, 2) == 0.83
    inverted = numbers("invariance", formula="1 − S/R")
    assert (round(inverted["β_FOSM"], 2), round(inverted["P_{f,FOSM}"], 5)) == (3.84, 0.00006)
    assert round(numbers("invariance")["P_{f,FOSM}"], 3) == 0.008
