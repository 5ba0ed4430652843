"""Plastic moments that differ in sagging and hogging, and amounts that are products."""

import numpy as np
import pytest
from scipy.stats import norm

import relhelpers as rh

NODES = {"A": (0, 0), "B": (0, 4), "C": (3, 4), "D": (6, 4), "E": (6, 0)}
LOADS = [("C", "down", "V"), ("B", "right", "H")]
BEAM = {"sagging": "Ms", "hogging": "Mh"}
BACKWARDS = {"sagging": "Mh", "hogging": "Ms"}


def pinned_portal(beams):
    members = {("A", "B"): 200, ("D", "E"): 200} | beams
    return rh.Frame(NODES, members, {"A": "pinned", "E": "pinned"}, LOADS)


def cantilever(moment, load):
    nodes = {"A": (0, 0), "B": (2, 0)}
    return rh.Frame(nodes, {("A", "B"): moment}, {"A": "fixed"}, [("B", "down", load)])


@pytest.mark.parametrize(
    "beams",
    [
        {("B", "C"): BEAM, ("C", "D"): BEAM},
        {("B", "C"): BEAM, ("D", "C"): BACKWARDS},
        {("C", "B"): BACKWARDS, ("C", "D"): (BEAM, BEAM)},
        {("B", "C"): {"sagging": ("Ms", "Ms"), "hogging": "Mh"}, ("C", "D"): BEAM},
    ],
)
def test_a_portal_sways_with_one_sagging_and_one_hogging_hinge(beams):
    frame = pinned_portal(beams)
    first = frame.collapse({"Ms": 90, "Mh": 140, "V": 20, "H": 35})
    assert first.load_factor == pytest.approx((90 + 140) / (4 * 35))  # 1.643
    assert [hinge.moment for hinge in first.hinges] == ["Ms", "Mh"]
    variables = {"Ms": rh.Normal(90, 9), "Mh": rh.Normal(140, 14), "V": 20, "H": rh.Normal(35, 7)}
    result = frame.reliability(variables)
    assert result.pf == pytest.approx(norm.sf(90 / np.sqrt(9**2 + 14**2 + 28**2)), rel=1e-3)
    assert len(result.mechanisms) == len({mode.margin for mode in result.mechanisms})


@pytest.mark.parametrize(
    ("load", "size"),
    [("P*0.5", 2), ("0.5*P", 2), ("P / 2", 2), ("2*P*c/4", 6), ("c*c*P", 36), ("P*c**2", 36)]
    + [("2c^2", 18), ("10**2*c", 300), ("1e-1P", 0.4), ("2E1", 10)],
)
def test_ways_to_write_a_product(load, size):
    first = cantilever(1, load).collapse({"P": 4, "c": 3, "E1": 5})
    assert first.load_factor == pytest.approx(1 / (2 * size))


def test_a_product_with_one_random_factor_is_linear():
    result = cantilever("fy*W", "P").reliability({"W": 2, "fy": rh.Normal(80, 8), "P": 56})
    assert (result.governing.margin, result.notes) == ("W*fy - 2 P", ())
    assert result.beta == pytest.approx(3)


@pytest.mark.parametrize("rho", [0, 0.5])
def test_a_product_of_lognormal_variables_has_a_closed_form(rho):
    variables = {"W": rh.Lognormal(2, 0.2), "fy": rh.Lognormal(80, 8), "P": rh.Lognormal(40, 8)}
    own, load = np.log(1.01), np.log(1.04)
    spread = np.sqrt(2 * own + 2 * np.log(1 + 0.01 * rho) + load)
    beta = (np.log(2) - own + load / 2) / spread
    result = cantilever("W*fy", "P").reliability(variables, {("W", "fy"): rho})
    assert (result.governing.beta, result.beta) == pytest.approx((beta, beta), abs=1e-3)


def test_a_product_of_normal_variables_is_curved():
    variables = {"W": rh.Normal(2, 0.3), "fy": rh.Normal(80, 12), "P": rh.Normal(35, 4)}
    result = cantilever("W*fy", "P").reliability(variables)
    z, weights = np.polynomial.hermite_e.hermegauss(80)
    W = 2 + 0.3 * z
    exact = weights @ norm.cdf((70 - 80 * W) / np.hypot(12 * W, 8)) / weights.sum()
    assert result.pf == pytest.approx(exact, rel=0.015) and result.governing.pf < 0.9 * exact
    by_form = rh.form(lambda W, fy, P: W * fy - 2 * P, variables)
    assert result.governing.alpha == pytest.approx(by_form.alpha, abs=1e-3)
    limit = result.limit_load("P")
    assert (limit.mean, limit.sd) == pytest.approx((80, 80 * np.sqrt(1.0225**2 - 1)), rel=5e-3)


def test_a_factor_of_a_product_can_be_designed():
    variables = {"W": 1, "fy": rh.Normal(80, 8), "P": 56}
    assert rh.design_for(cantilever("W*fy", "P"), variables, "W", 3).value == pytest.approx(2)


def test_a_load_inside_a_product_has_no_limit_load_of_its_own():
    result = cantilever("b*fy", "b").reliability({"b": rh.Normal(2, 0.1), "fy": rh.Normal(3, 0.3)})
    with pytest.raises(ValueError, match=r"also a factor of 'b\*fy'"):
        result.limit_load("b")
