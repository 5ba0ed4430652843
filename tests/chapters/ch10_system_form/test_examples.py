import re

import numpy as np
import pytest
from scipy import optimize
from scipy.stats import norm
from stored_outputs import printed

import relhelpers as rh


@pytest.mark.parametrize(
    "reference",
    [
        "g = 144 - 43.2 u1 - 54 u2",
        "g = 3.256 - 1.2 u1 - 0.75 u2",
        "g = 0.09456 - 0.02122 u1 - 0.03536 u2",
        "β = 2.0823, Pf = 0.01866, u* = (1.301, 1.626)",
        "β = 2.3009, Pf = 0.01070, u* = (1.951, 1.219)",
        "β = 2.2932, Pf = 0.01092, u* = (1.180, 1.966)",
        "ρ12 = 0.9436",
        "ρ13 = 0.9910",
        "ρ23 = 0.8908",
        "system Pf = 0.020605, β = 2.0414",
        "rank 2",
        "flexure β = 1.9156, shear β = 2.2578, deflection β = 1.9962",
        "exact: Pf = 0.032186, β = 1.8496",
        "Series system: β = 3.827, Pf = 6.49e-05",
        "beam 5.908 1.73e-09 1.000 0.853 0.629",
        "sway 6.701 1.04e-11 0.629 0.805 1.000",
    ],
)
def test_notebook_prints_the_reference_value(reference):
    assert reference in printed("10")


def test_combined_mechanism_of_the_wide_portal():
    # It is 2.882499, often rounded twice to 2.883. Three decimals would sit on that tie.
    means, spread = np.array([134.9] * 4 + [50, 40]), 1 + np.array([0.1] * 4 + [0.3] * 2) ** 2

    def g(u):
        return means / np.sqrt(spread) * np.exp(np.sqrt(np.log(spread)) * u) @ [1, 2, 2, 1, -5, -5]

    constraint = {"type": "eq", "fun": g}
    beta = (
        optimize.minimize(lambda u: u @ u, np.zeros(6), constraints=constraint, tol=1e-12).fun
        ** 0.5
    )
    assert round(beta, 4) == 2.8825
    assert f"combined β = {beta:.4f}" in printed("10")


@pytest.mark.parametrize("name, beta", [("sway", 2.712), ("beam", 3.437)])
def test_other_mechanisms_of_the_wide_portal(name, beta):
    assert after(f"{name} β =", r"(\S+),") == pytest.approx([beta], abs=5.1e-4)


def after(text, pattern):
    return [float(x) for x in re.search(pattern, printed("10").partition(text)[2]).groups()]


@pytest.mark.parametrize(
    "approximation, pf",
    [
        ("Series system: β = 2.041", 0.020605),
        ("exact: Pf = 0.032186", 0.032186),
        ("Series system: β = 3.827", 6.486e-5),
        ("sway β =", 0.0048542),
        ("Parallel system", 1.47e-4),
    ],
)
def test_simulation_beside_each_approximation_agrees_with_the_reference(approximation, pf):
    low, high = after(approximation, r"interval (\S+) to (\S+)\)")
    assert abs(pf - (low + high) / 2) < 0.75 * (high - low)  # three standard errors


def test_comparisons_in_the_prose():
    (planes,) = after("deflection β = 1.9962", r"Pf = (\S+),")
    assert round(1 - planes / 0.032186, 2) == 0.07
    assert 1 / 3 < 1 - 0.020605 / 0.032186 < 0.4
    simple, tight = (after(name, r"(\S+) to (\S+)") for name in ("simple:", "Ditlevsen:"))
    assert (round(simple[1] / simple[0]), round(tight[1] / tight[0], 1)) == (2, 1.1)
    assert tight == after("by relhelpers:", r"(\S+) to (\S+)")
    assert tight[1] == pytest.approx(0.020605, abs=1e-5)

    assert round(1 - norm.sf(2.712) / 0.0048542, 1) == 0.3
    assert after("sway β =", r"Ditlevsen \S+ to (\S+)") < after("sway β =", r"interval (\S+)")

    labels = ("independent modes", "own design points", "Pf =", "exact")
    chances = [after("Parallel system", rf"{label} (\S+)")[0] for label in labels]
    assert chances == sorted(chances)
    assert round(1 - chances[2] / chances[3], 1) == 0.2


def numbers(name, **values):
    return rh.explorer(f"10.{name}").picture(**values).numbers


def test_numbers_in_the_folded_answers():
    angle = np.degrees(np.arccos(0.9))
    assert round(angle) == 26
    for beta, factor in [(2, 1.4), (4, 1.7)]:
        assert round(rh.series_pf([beta, beta], 0.9) / norm.sf(beta), 1) == factor

    stronger, usual = numbers("cantilever", modulus=24), numbers("cantilever")
    assert stronger["β_{flex}"] > 4 and round(stronger["β"], 2) == 2.15
    assert round(numbers("cantilever", inertia=115)["β"], 3) == 2.044
    gumbel = numbers("cantilever", family="Gumbel")
    assert min(list(usual)[:3], key=lambda mode: usual[mode] - gumbel[mode]) == "β_{shear}"

    loose, close = (numbers("bounds", count=10, rho=rho) for rho in (0.3, 0.9))
    assert round(loose["high"] / loose["low"], 2) == 1.07
    assert round(close["high"] / close["low"], 1) == 3.6
