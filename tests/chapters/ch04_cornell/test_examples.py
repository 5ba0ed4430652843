import pytest
from scipy.stats import norm
from stored_outputs import printed

import relhelpers as rh

TABLE = "1.2816 2.3263 3.0902 3.7190 4.2649 4.7534 5.1993 5.6120 5.9978".split()  # noqa: SIM905


@pytest.mark.parametrize(
    "reference",
    [
        *(f"Pf = 1e-{n} β = {beta}" for n, beta in enumerate(TABLE, start=1)),
        "β = 3.000, Pf = 1.350e-03",
        "r* = 60.8 kNm, s* = 60.8 kNm",
        "β = 4.1603",
        "β = 2.4660",
        "M = 30 ± 7.036 kNm, β = 4.264, Pf = 1.004e-05",
        "δ = 2.5875 ± 0.10805 cm",
        "P(δ > limit) = 2.461e-02",
        "P(δ > limit) = 6.738e-05",
        "0.9-fractile of δ: 2.726 cm",
        "exact β = 2.7775; short cut 2.5962, 6.5% less",
        "K = 1.8090",
    ],
)
def test_notebook_prints_the_reference_value(reference):
    assert reference in printed("04")


def numbers(name, **values):
    return rh.explorer(f"04.{name}").picture(**values).numbers


def test_numbers_in_the_folded_answers():
    assert round(norm.sf(1) / norm.sf(2)) == 7
    assert round(norm.sf(4) / norm.sf(5)) == 110
    doubled = numbers("margin", sd_r=16, sd_s=12)
    assert (doubled["β"], round(doubled["P_f"], 3)) == (1.5, 0.067)
    assert round(doubled["P_f"] / numbers("margin")["P_f"], -1) == 50
    assert round(numbers("beam", modulus=700)["β_ULS"], 1) == 8.3
    scattered = numbers("beam", sd_p=9)
    assert (round(scattered["β_ULS"], 2), round(1 / scattered["P_{f,ULS}"], -1)) == (2.06, 50)
    designs = numbers("safety_factor")
    assert round(designs["P_{f,B}"] / designs["P_{f,A}"], -1) == 120
