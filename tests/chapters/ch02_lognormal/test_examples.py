import math
import re

import numpy as np
import pytest
from scipy.stats import norm
from stored_outputs import printed

import relhelpers as rh


@pytest.mark.parametrize(
    "reference",
    [
        "P(X ≤ 30) = 0.0548",
        "P(30 < X ≤ 45) = 0.8644",
        "x_0.05 = 29.78 MPa",
        "100-year level: 5.16 m by hand, 5.16 m by isf",
        "σ_ln = 0.3246, μ_ln = 0.1296, P = 0.1977",
        "P(overflow) = 0.1977",
        "right: mean 1.20, sd 0.40",
        "σ_ln = 0.3853, μ_ln = 4.308",
        "P(X < 20) = 3.299e-04",
        "given 100 quiet years: 0.03441",
    ],
)
def test_notebook_prints_the_reference_value(reference):
    assert reference in printed("02")


def test_every_entry_of_the_table():
    rows = re.findall(r"^-\d\.\d((?: \S+){10})$", printed("02"), re.M)
    entries = [float(entry) for row in rows for entry in row.split()]
    exact = [math.erfc(i / 100 / math.sqrt(2)) / 2 for i in range(410)]
    assert entries == [round(p, 4) if p >= 0.01 else float(f"{p:.3g}") for p in exact]


def numbers(name, **values):
    return list(rh.explorer(f"02.{name}").picture(**values).numbers.values())


def test_numbers_in_the_prose():
    assert [float(f"{100 * norm.sf(k):.2g}") for k in (1, 2, 3)] == [16, 2.3, 0.13]
    assert round(1 - math.sqrt(math.log(1.09)) / 0.3, 2) == 0.02
    assert 1.035 < norm.cdf(-3.396) / norm.cdf(-3.406) < 1.04


def test_numbers_in_the_folded_answers():
    start, controlled = numbers("threshold"), numbers("threshold", sd=2.5)
    assert (controlled[0], round(controlled[1], 5)) == (-3.2, 0.00069)
    assert round(start[1] / controlled[1]) == 80
    assert numbers("threshold", mean=42, sd=7.5) == pytest.approx(start)
    *_, median, overflow = numbers("logarithm", capacity=1.2)
    assert (round(median, 3), round(overflow, 2)) == (1.138, 0.44)
    _, normal, lognormal = numbers("tails")
    assert round(normal / lognormal, -1) == 450
    _, normal, lognormal = numbers("tails", side="upper, as for a load")
    assert round(lognormal / normal) == 5
    assert round(numbers("waiting", quiet=0, window=20)[2], 5) == 0.00033
    assert round(numbers("waiting", window=20)[2], 2) == 0.52
    yearly = [numbers("waiting", quiet=t)[2] for t in range(0, 201, 10)]
    assert (10 * np.argmax(yearly), round(max(yearly), 3)) == (150, 0.038)
