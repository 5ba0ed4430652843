import re

import pytest
from scipy.stats import binom, norm
from stored_outputs import printed

import relhelpers as rh


@pytest.mark.parametrize(
    "reference",
    [
        "exact 3.20e-03",
        *(f"β = {b}: n = {100 * (1 / norm.sf(b) - 1):.1e}" for b in (2.0, 3.0, 3.8, 4.7)),
        "exact Pf = 1.453e-05",
        "Pf < 1.5e-03",
        "FOSM: Pf = 0.0773",
        "mechanisms in series: Pf = 6.49e-05",
    ],
)
def test_notebook_prints_the_reference_value(reference):
    assert reference in printed("11")


def after(text, pattern):
    return [float(x) for x in re.search(pattern, printed("11").partition(text)[2]).groups()]


@pytest.mark.parametrize(
    "before, method, pf",
    [
        ("exact 3.20e-03", "", 3.202e-3),
        ("exact 3.20e-03", "Monte Carlo", 3.202e-3),
        ("for the same V", "Importance sampling", 1.453e-5),
        ("for the same V", "Importance sampling: β = 2", 0.00547128),
        ("for the same V", "Subset simulation", 1.453e-5),
        ("FOSM: Pf = 0.0773", "Monte Carlo", 0.092),
        ("mechanisms in series", "Importance sampling", 6.486e-5),
        ("FORM for systems", "Importance sampling", 1.47e-4),
    ],
)
def test_each_simulation_agrees_with_its_reference(before, method, pf):
    low, high = after(before, rf"{method}.*interval (\S+) to ([\de.-]+)")
    assert abs(pf - (low + high) / 2) < 0.75 * (high - low)  # three standard errors


def test_the_runs_by_hand():
    assert 91 <= after("Monte Carlo", r"(\d+) of 100 intervals")[0] < 100
    failed, pf, V = after("u* =", r"(\d+) of 2000 fail: Pf = (\S+), V = (\S+)")
    assert failed == pytest.approx(1000, rel=0.1)
    assert pf == pytest.approx(1.453e-5, rel=3 * V)
    reached, share = after("P(g ≤", r"Pf ≈ (\S+) × (\S+);")
    assert 0.5 < reached * share / 1.453e-5 < 2
    assert binom.pmf(0, 10_000, 1.453e-5) > 0.8


def test_the_table_of_methods():
    exact, fosm, form, sorm = (
        after("\nmethod", rf"{name} \S+ (\S+)")[0] for name in ("exact", "FOSM", "FORM", "SORM")
    )
    assert 3.5 < exact / fosm < 4
    assert (form, sorm) == (pytest.approx(exact, rel=0.02), pytest.approx(exact, rel=0.003))
    widths = {}
    for name in ("Monte Carlo", "importance", "subset"):
        low, high = after("\nmethod", rf"{name}.* (\S+) to (\S+)")
        assert low < exact < high
        widths[name] = high - low
    assert 3 * widths.pop("importance") < min(widths.values())


def numbers(name, **values):
    return rh.explorer(f"11.{name}").picture(**values).numbers


def test_numbers_in_the_folded_answers():
    pf = numbers("cloud")["exact P_f"]
    assert round(binom.pmf(0, 100, pf), 2) == 0.73 and 0.01 / pf > 3
    assert f"{numbers('cloud', mean_r=110)['exact P_f']:.1e}" == "1.5e-05"
    half = numbers("sampling_centre", u1=2.7, u2=0.5, problem="two regions")
    assert round(half["median error"], 1) == 0.5
    near, far = (numbers("sampling_centre", u1=a, u2=b) for a, b in [(-1.8, 3.8), (-4, 6)])
    assert far["median error"] > 3 * near["median error"]
