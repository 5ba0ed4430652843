import numpy as np
import pytest
from scipy.stats import norm
from stored_outputs import printed

import relhelpers as rh


@pytest.mark.parametrize(
    "reference",
    [
        "over the failure domain 1.350e-03",
        "over the load: Pf = 1.350e-03",
        "over the resistance: Pf = 1.350e-03",
        "x0 = 63.315 kNm, a1 = 0.018509, a2 = 0.013235, overlap = 0.03174",
        "2.450e-04 ≤ Pf ≤ 0.03150",
        "closed form Pf = 0.13807",
        "integral Pf = 0.13807",
        "linear margin 50.500 points, Pf = 0.08006",
        "accelerating margin 59.555 points, Pf = 0.05091",
    ],
)
def test_notebook_prints_the_reference_value(reference):
    assert reference in printed("06")


def numbers(name, **values):
    return rh.explorer(f"06.{name}").picture(**values).numbers


def test_numbers_in_the_prose_and_the_folded_answers():
    assert max(range(50, 81), key=lambda s: numbers("joint", s=s)["F_R·f_S"]) == 62
    assert round(numbers("strip", s=50)["swept"], 2) == 0.01
    pf = {
        (r, s): numbers("strip", family_r=r, family_s=s)["P_f"]
        for r in ("normal", "lognormal", "Weibull")
        for s in ("normal", "lognormal", "Gumbel")
    }
    assert 2.7 < pf["normal", "Gumbel"] / pf["normal", "normal"] < 3
    assert pf["lognormal", "normal"] < pf["normal", "normal"] < pf["Weibull", "normal"]
    assert round(max(pf.values()) / min(pf.values())) == 10
    old = numbers("life", age=50)
    assert (round(old["P_{f,acc}"], 2), round(old["P_{f,lin}"], 2)) == (0.34, 0.14)
    assert numbers("life", age=54)["P_{f,acc}"] < 1 == numbers("life", age=55)["P_{f,acc}"]


def test_best_places_to_split():
    x = np.arange(450, 851) / 10
    a1, a2 = norm.cdf(x, 80, 8), norm.sf(x, 50, 6)
    assert x[np.argmin(a1 + a2 - a1 * a2)] == 63.3
    assert rh.explorer("06.bounds").presets["The best lower bound"] == {"x0": x[np.argmax(a1 * a2)]}
