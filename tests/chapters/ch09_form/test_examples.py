import re

import numpy as np
import pytest
from scipy.stats import gumbel_r, norm
from stored_outputs import printed

import relhelpers as rh


@pytest.mark.parametrize(
    "reference",
    [
        "forces FOSM β = 2.649",
        "stresses FOSM β = 4.795",
        "R - S FOSM 3.0000 FORM 3.0000",
        "R/S - 1 FOSM 2.4007 FORM 3.0000",
        "ln R - ln S FOSM 3.0089 FORM 3.0000",
        "FOSM 3.536, FORM 3.731",
        "FOSM 1.424, FORM 1.328",
        "simulated 9.2e-02",
        "FORM: β = 3.049",  # Ang and Tang
        "FORM: β = 2.108",  # Der Kiureghian
        "FORM: β = 2.784",  # RP89
        "several design points",
        "u1 2.739",
        "u2 0.5 ",
        "X2 18.87",
    ],
)
def test_notebook_prints_the_reference_value(reference):
    assert reference in printed("09")


@pytest.mark.parametrize("beta, pf", [(3.049, 0.0011758), (2.108, 0.0162263), (2.784, 0.00547128)])
def test_simulation_beside_each_benchmark_brackets_it(beta, pf):
    after = printed("09").partition(f"FORM: β = {beta}")[2]
    low, high = map(float, re.search(r"interval (\S+) to (\S+)\)", after).groups())
    assert low <= pf <= high


def test_form_is_within_two_per_cent_of_the_simulated_fosm_problems():
    pairs = re.findall(r"FORM (\S+), simulated (\S+)", printed("09"))
    assert len(pairs) == 3
    for first_order, simulated in pairs:
        assert float(first_order) == pytest.approx(float(simulated), rel=0.02)


def test_bending_to_four_decimals():
    beam = {"f": (250e3, 3e3), "b": (0.12, 0.002), "h": (0.2, 0.005), "P": (120, 2), "L": (8, 0.1)}
    variables = {name: rh.Normal(*moments) for name, moments in beam.items()}
    result = rh.form(lambda f, b, h, P, L: f * b * h**2 / 4 - P * L / 4, variables)
    assert round(result.beta, 4) == 3.7311


def test_curvature_of_the_tie_takes_off_four_per_cent():
    d = np.linspace(0, 40, 4001)
    exact = np.trapezoid(norm.sf(0.3 * np.pi * d**2 / 4, 40, 8) * norm.pdf(d, 20, 2), d)
    assert round(1 - exact / norm.sf(2.9774), 2) == 0.04
    assert f"paraboloid {exact:.2e}" in printed("09")


def numbers(name, **values):
    return rh.explorer(f"09.{name}").picture(**values).numbers


@pytest.mark.parametrize("writing, steps", [("forces", 2), ("ratio", 3), ("stresses", 4)])
def test_steps_needed(writing, steps):
    before, at = (numbers("iteration", writing=writing, step=k) for k in (steps - 1, steps))
    assert abs(at["β of this step"] - at["β"]) < 0.01 < abs(before["β of this step"] - at["β"])


def test_numbers_in_the_prose_and_the_folded_answers():
    assert round(numbers("iteration", writing="ratio")["β of this step"], 3) == 2.035
    scale = 6 / gumbel_r.std()
    tail = gumbel_r.sf(74, 50 - scale * gumbel_r.mean(), scale)
    assert (round(tail / norm.sf(4), -2), round(norm.isf(tail), 1)) == (100, 2.7)

    usual, brittle = numbers("two_spaces"), numbers("two_spaces", family_r="Weibull")
    assert 2 < usual["exact P_f"] / norm.sf(3) < 3
    assert [round(n["r* = s*"], 1) for n in (usual, brittle)] == [69.9, 61.1]
    assert [round(n["β"], 2) for n in (usual, brittle)] == [2.74, 2.59]
    assert round(brittle["exact P_f"] / usual["exact P_f"]) == 2

    far = numbers("equivalent_normal", x=85)
    assert (round(far["μ′"], 1), round(far["σ′"], 1)) == (26.3, 17.2)

    for values, ratio in [({"kappa": -0.2}, "1.6"), ({}, "0.7"), ({"directions": 5}, "0.17")]:
        assert f"{numbers('curvature', **values)['exact P_f'] / norm.sf(3):.2g}" == ratio

    assert sorted(np.roots([1, -0.2, -2]).round(2)) == [-1.32, 1.52]
    assert 0.00547128 / numbers("starting_point")["its Φ(−β)"] > 1e6
