"""Pf where hinges slide or mechanisms are searched for, against quadrature and statics."""

import re

import numpy as np
import pytest
from scipy.stats import norm
from static_theorem import building, random_frame, static_load_factor, with_two_senses

import relhelpers as rh
from relhelpers.structures import enumeration

Z = np.linspace(-6, 6, 61)
WEIGHTS = norm.pdf(Z) / norm.pdf(Z).sum()


def scaled(values, factor):
    return {name: x if name[0] == "M" else x * factor for name, x in values.items()}


def scattered(values, strength=rh.Normal, load=rh.Normal):
    return {
        name: strength(x, cov=0.1) if name[0] == "M" else load(x, cov=0.25)
        for name, x in values.items()
    }


@pytest.mark.parametrize(("strength", "load"), [(rh.Normal, rh.Normal), (rh.Weibull, rh.Gumbel)])
def test_a_sliding_hinge_adds_to_the_probability(strength, load):
    frame = rh.Frame(
        {"A": (0, 0), "B": (0, 4), "D": (6, 4), "E": (6, 0)},
        {("A", "B"): "Mc", ("B", "D"): "Mb", ("D", "E"): "Mc"},
        {"A": "fixed", "E": "fixed"},
        [(("B", "D"), "down", "w"), ("B", "right", "H")],
    )
    variables = {"Mc": strength(150, 15), "Mb": strength(120, 12)}
    variables |= {"w": load(18, 5.4), "H": load(55, 16.5)}
    Mc, Mb, w = np.meshgrid(*(variables[x].from_u(Z) for x in ("Mc", "Mb", "w")), sparse=True)
    knee = np.minimum(Mc, Mb)
    # The least H of the sway and the combined mechanism, whose span hinge is `a` from the knee.
    a = np.clip(6 - np.sqrt(2 * (Mb + knee) / w.clip(1e-9)), 0, 6)
    limit = np.minimum(2 * Mc + 2 * knee, 2 * Mc + (Mb + knee) * 6 / (6 - a) - 3 * w * a) / 4
    given = np.where(2 * Mb + 2 * knee < 9 * w, 1, variables["H"].sf(limit))
    result = frame.reliability(variables)
    assert result.pf == pytest.approx(given @ WEIGHTS @ WEIGHTS @ WEIGHTS, rel=0.02)
    assert "Pf is simulated" in repr(result)


def test_a_hinge_that_stays_in_place_keeps_the_exact_answer():
    nodes, supports = {"A": (0, 0), "B": (1, 0)}, {"A": "roller", "B": "fixed"}
    beam = rh.Frame(nodes, {("A", "B"): "M"}, supports, [(("A", "B"), "down", "q")])
    result = beam.reliability({"M": rh.Normal(1, 0.1), "q": rh.Normal(6, 1)})
    k = 6 + 4 * np.sqrt(2)
    assert result.beta == pytest.approx((k - 6) / np.hypot(0.1 * k, 1), abs=1e-6)
    assert result.notes == ()


@pytest.mark.parametrize("spread", [False, True], ids=["point loads", "spread loads"])
def test_three_bays_by_four_storeys_against_quadrature(spread):
    (nodes, members, supports, loads), values = building(3, 4, spread)
    parts, floor = (nodes, dict.fromkeys(members, "M"), supports, loads), "w" if spread else "V"
    variables = scattered({"M": 150, "H": values["H"], floor: values[floor]})
    # The plastic moment needed is proportional to the loads, so one fan of directions gives it.
    angles = np.linspace(0, np.pi / 2, 25)
    fan = [{"M": 1, "H": values["H"] * np.cos(a), floor: values[floor] * np.sin(a)} for a in angles]
    needed = [1 / static_load_factor(*parts, ray, cuts=41) for ray in fan]
    wind, down = np.meshgrid(abs(1 + 0.25 * Z), abs(1 + 0.25 * Z))
    needed = np.hypot(wind, down) * np.interp(np.arctan2(down, wind), angles, needed)
    result = rh.Frame(*parts).reliability(variables)
    assert result.pf == pytest.approx(variables["M"].cdf(needed) @ WEIGHTS @ WEIGHTS, rel=0.02)
    assert "found by a search" in repr(result) and "hinges)" in repr(result)


@pytest.mark.parametrize("spread", [False, True], ids=["point loads", "spread loads"])
def test_the_search_agrees_with_the_enumeration(spread, monkeypatch):
    parts, values = random_frame(np.random.default_rng(5), 2, 1, spread=spread)
    variables = scattered(scaled(values, 0.55 * static_load_factor(*parts, values)))
    complete = rh.Frame(*parts).reliability(variables)
    monkeypatch.setattr(enumeration, "_MOST_SECTIONS", 0)
    searched = rh.Frame(*parts).reliability(variables)
    assert "found by a search" in repr(searched) and "search" not in repr(complete)
    assert searched.governing.beta == pytest.approx(complete.governing.beta, abs=1e-4)
    assert searched.pf == pytest.approx(complete.pf, rel=0.02)
    for load in {name for _, _, name in parts[3]} & set(complete.governing.coefficients):
        limits = searched.limit_load(load), complete.limit_load(load)
        assert limits[0].mean == pytest.approx(limits[1].mean, rel=2e-3)


def test_the_search_finds_a_strong_arm_whose_load_is_very_uncertain():
    (nodes, members, supports, loads), values = building(3, 4, separate=True)
    nodes, members = nodes | {"tip": (20, 14)}, members | {("D4", "tip"): 50}
    frame = rh.Frame(nodes, members, supports, [*loads, ("tip", "down", "P")])
    result = frame.reliability(scattered(scaled(values, 0.6)) | {"P": rh.Normal(1, 8)})
    assert [mode.beta for mode in result.mechanisms[:2]] == pytest.approx([3, 3.25])
    assert result.pf == pytest.approx(norm.sf(3) + norm.sf(3.25), rel=0.02)


def test_a_tall_frame_with_everything_at_once():
    rng = np.random.default_rng(2)
    parts, values = with_two_senses(*random_frame(rng, 3, 3, True, spread=True), rng)
    means = scaled(values, 0.8 * static_load_factor(*parts, values, cuts=41))
    variables = scattered(means, rh.Lognormal, rh.Gumbel)
    correlation = {tuple(list(variables)[i : i + 2]): 0.5 for i in (0, 2, 4)}
    result = rh.Frame(*parts).reliability(variables, correlation)
    # Far from where the search looked, g must still change sign where the frame collapses.
    for _ in range(4):
        trial = {name: x * rng.uniform(0.3, 1.7) for name, x in means.items()}
        factor = static_load_factor(*parts, trial, cuts=101)
        assert (
            result.g(**scaled(trial, 0.999 * factor))
            > 0
            > result.g(**scaled(trial, 1.001 * factor))
        )
    low, high = rh.monte_carlo(result.g, variables, correlation, n=10_000, seed=1).interval
    assert low < result.pf < high < 1.1 * low


def test_g_holds_when_spread_loads_change_their_sense():
    rng = np.random.default_rng(0)
    parts, values = building(3, 3, spread=True, separate=True)
    result = rh.Frame(*parts).reliability(scattered(values | {"H1": 150}))
    for _ in range(6):
        trial = {k: x * rng.uniform(0.7 if k[0] == "M" else -1, 1.3) for k, x in values.items()}
        factor = static_load_factor(*parts, trial, cuts=101)
        below, above = (result.g(**scaled(trial, share * factor)) for share in (0.999, 1.001))
        assert below > 0 > above


def test_the_share_that_the_list_leaves_out_is_stated(monkeypatch):
    monkeypatch.setattr("relhelpers.structures.analysis.MOST_LISTED", 3)
    parts, values = building(3, 4, separate=True)
    result = rh.Frame(*parts).reliability(scattered(values))
    # Twelve like beams fail nearly alone, so three of them cause a quarter of the collapses.
    assert result.pf == pytest.approx(12 * result.governing.pf, rel=0.04)
    assert int(re.search(r"Others cause about (\d+) %", repr(result))[1]) == pytest.approx(
        75, abs=3
    )


def test_a_large_frame_whose_loads_do_no_work():
    (nodes, members, supports, _), _ = building(3, 4)
    with pytest.raises(ValueError, match="do no work"):
        rh.Frame(nodes, members, supports, [("A4", "down", "P")])
