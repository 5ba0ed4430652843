"""Frames against hand solutions, closed forms and the general methods."""

import math

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import minimize_scalar
from scipy.stats import norm

import relhelpers as rh

SECTION = rh.Normal(81, 9.26)
PORTAL = {f"M{i}": SECTION for i in range(1, 6)} | {"P": rh.Normal(40, 4)}


def portal(width=4, height=4, down="2P", sideways="P", moments="M4 M1 M2 M3 M5", bases="fixed"):
    a, b, c, d, e = (0 if name == "0" else name for name in moments.split())
    corners = [(0, 0), (0, height), (width / 2, height), (width, height), (width, 0)]
    return rh.Frame(
        dict(zip("ABCDE", corners, strict=True)),
        {("A", "B"): (a, b), ("B", "C"): (b, c), ("C", "D"): (c, d), ("D", "E"): (d, e)},
        {"A": bases, "E": bases},
        [("C", "down", down), ("B", "right", sideways)],
    )


def span(left, right, moments="M", direction="down", end=(1, 0)):
    loads = [(("A", "B"), direction, "q")]
    return rh.Frame({"A": (0, 0), "B": end}, {("A", "B"): moments}, {"A": left, "B": right}, loads)


def test_the_portal_has_the_three_mechanisms_of_the_hand_solution():
    result = portal().reliability(PORTAL)
    assert [(m.name, m.margin) for m in result.mechanisms] == [
        ("combined (A, C, D, E)", "2 M2 + 2 M3 + M4 + M5 - 8 P"),
        ("beam (B, C, D)", "M1 + 2 M2 + M3 - 4 P"),
        ("sway (A, B, D, E)", "M1 + M3 + M4 + M5 - 4 P"),
    ]
    assert [round(m.beta, 4) for m in result.mechanisms] == [3.8270, 5.9083, 6.7009]
    assert result.correlation[np.triu_indices(3, 1)].round(4).tolist() == [0.8526, 0.8054, 0.6293]
    assert f"{result.pf:.3e}" == "6.486e-05"
    limits = [m.limit_load("P") for m in result.mechanisms]
    assert [x.mean for x in limits] == pytest.approx([60.75, 81, 81])
    assert [round(x.sd, 3) for x in limits] == [3.660, 5.671, 4.630]
    assert round(limits[0].mean - 3 * limits[0].sd, 2) == 49.77


def test_the_displaced_shape_matches_the_rotations():
    combined = portal().collapse(PORTAL)
    assert [h.rotation for h in combined.hinges] == pytest.approx([-1, 2, -2, 1])
    moves = np.array(list(combined.displacements.values()))
    assert moves == pytest.approx(np.array([(0, 0), (4, 0), (4, -2), (4, 0), (0, 0)]))


def test_three_propped_cantilevers_that_share_a_load():
    # With its hinge held 5L/12 from the prop, the spread load 2P does the work of P at the hinge.
    nodes, members, supports, loads = {}, {}, {}, []
    cases = [(2, "M1", "M2", "P"), (7 / 3, "M4", "M3", "P"), (4 / 3, "M6", "M5", "1.2P")]
    for i, (x, wall, under_load, load) in enumerate(cases):
        a, b, c = (f"{letter}{i}" for letter in "ABC")
        nodes |= {a: (0, i), b: (x, i), c: (4, i)}
        members |= {(a, b): (wall, under_load), (b, c): under_load}
        supports |= {a: "fixed", c: "roller"}
        loads.append((b, "down", load))
    variables = {f"M{i}": SECTION for i in range(1, 7)} | {"P": rh.Normal(80, 8)}
    result = rh.Frame(nodes, members, supports, loads).reliability(variables)
    limits = [m.limit_load("P") for m in result.mechanisms]
    assert [round(x.mean, 2) for x in limits] == [118.03, 121.5, 126.56]
    assert [round(x.sd, 3) for x in limits] == [10.318, 10.353, 10.434]
    assert [round(m.beta, 4) for m in result.mechanisms] == [2.9127, 3.1719, 3.5415]
    reliability = math.prod(1 - m.pf for m in result.mechanisms)
    assert (round(reliability, 5), round(norm.ppf(reliability), 4)) == (0.99725, 2.7766)
    assert result.correlation[np.triu_indices(3, 1)].round(2).tolist() == [0.37] * 3
    assert (f"{result.pf:.3e}", round(result.beta, 4)) == ("2.701e-03", 2.7820)

    def moment(power):
        def survives(p):
            return math.prod(norm.sf(p, x.mean, x.sd) for x in limits)

        return quad(lambda p: power * p ** (power - 1) * survives(p), 0, 200)[0]

    least = result.limit_load("P")
    assert least.mean == pytest.approx(moment(1), abs=0.06)
    assert least.sd == pytest.approx(math.sqrt(moment(2) - moment(1) ** 2), abs=0.06)


@pytest.mark.parametrize(("right", "factor"), [("fixed", 8), ("roller", 6)])
def test_a_central_load(right, factor):
    nodes, members = {"A": (0, 0), "B": (2.5, 0), "C": (5, 0)}, {("A", "B"): 30, ("B", "C"): 30}
    beam = rh.Frame(nodes, members, {"A": "fixed", "C": right}, [("B", "down", 1)])
    assert beam.collapse().load_factor == pytest.approx(factor * 30 / 5)


@pytest.mark.parametrize("length", [1e-3, 1, 6000])
@pytest.mark.parametrize(
    ("left", "right", "factor", "place"),
    [
        ("pinned", "roller", 8, 0.5),
        ("fixed", "fixed", 16, 0.5),
        ("roller", "fixed", 11.657, 0.4142),
    ],
)
def test_a_uniform_load_in_any_units(left, right, factor, place, length):
    beam = span(left, right, end=(length, 0))
    variables = {"M": rh.Normal(2 * length**2, cov=0.1), "q": rh.Normal(8, 2)}
    for mechanism in beam.collapse(variables), beam.reliability(variables).governing:
        assert round(mechanism.load_factor * 4, 3) == factor
        assert [round(h.position, 4) for h in mechanism.hinges if 0 < h.position < 1] == [place]


@pytest.mark.parametrize(
    ("direction", "moment"), [("down", 5 * 4 / 8), ("down on plan", 4 * 4 / 8), ("normal", 25 / 8)]
)
def test_a_spread_load_on_an_inclined_member(direction, moment):
    rafter = span("pinned", "roller", direction=direction, end=(4, 3))
    assert rafter.collapse({"M": 1, "q": 1}).load_factor == pytest.approx(1 / moment)


@pytest.mark.parametrize("family", [rh.Normal, rh.Lognormal, rh.Gumbel])
def test_a_span_hinge_lies_where_beta_is_least(family):
    variables = {"M1": family(80, 16), "M2": family(120, 6), "q": family(30, 6)}

    def beta(a):
        def g(M1, M2, q):
            return M1 * (1 / a + 1 / (4 - a)) + M2 / (4 - a) - 2 * q

        return rh.form(g, variables).beta

    best = minimize_scalar(beta, bounds=(1, 3))
    found = span("roller", "fixed", ("M1", "M1", "M2"), end=(4, 0)).reliability(variables).governing
    assert found.beta == pytest.approx(best.fun, abs=1e-4)
    assert found.hinges[0].position * 4 == pytest.approx(best.x, abs=5e-3)


def test_wind_from_either_side_doubles_the_probability():
    variables = {"M": 50, "H": rh.Normal(0, 15)}
    result = portal(down=0, sideways="H", moments="M M M M M").reliability(variables)
    assert result.pf == pytest.approx(2 * norm.sf(50 / 15), rel=1e-3)


def test_a_spread_load_that_can_lift():
    result = span("fixed", "fixed").reliability({"M": 1, "q": rh.Normal(1, 5)})
    assert [m.beta for m in result.mechanisms] == pytest.approx([3, 3.4])


def test_either_of_two_sections_at_a_joint_can_be_the_weaker():
    nodes, supports = {"A": (0, 0), "B": (2, 0), "C": (4, 0)}, {"A": "pinned", "C": "roller"}
    beam = rh.Frame(nodes, {("A", "B"): "M1", ("B", "C"): "M2"}, supports, [("B", "down", 60)])
    result = beam.reliability({"M1": rh.Normal(80, 10), "M2": rh.Normal(70, 4)})
    assert [m.name for m in result.mechanisms] == ["beam (B→A)", "beam (B→C)"]
    assert result.pf == pytest.approx(1 - norm.cdf(2) * norm.cdf(2.5))


def test_a_couple_turns_a_joint():
    nodes = {"J": (0, 0), "A": (-3, 0), "B": (3, 0), "C": (0, -3)}
    members = {("J", "A"): 10, ("J", "B"): 20, ("C", "J"): 40}
    frame = rh.Frame(nodes, members, dict.fromkeys("ABC", "fixed"), [("J", "clockwise", 7)])
    assert (frame.collapse().kind, frame.collapse().load_factor) == ("joint", pytest.approx(10))


def test_a_plastic_moment_of_zero_is_a_pin():
    three_pinned = portal(down="P", sideways=0, moments="M M 0 M M", bases="pinned")
    assert three_pinned.collapse({"M": 10, "P": 1}).load_factor == pytest.approx(10)  # M = PL/4


def test_the_lognormal_portal_of_madsen_krenk_and_lind():
    variables = {f"M{i}": rh.Lognormal(134.9, 13.49) for i in range(1, 6)}
    variables |= {"H": rh.Lognormal(50, 15), "V": rh.Lognormal(40, 12)}
    result = portal(10, 5, "V", "H").reliability(variables)
    assert [m.beta for m in result.mechanisms[:3]] == pytest.approx([2.712, 2.883, 3.437], abs=1e-3)
    assert "FORM" in repr(result)
    low, high = rh.monte_carlo(result.g, variables, n=400_000, seed=1).interval
    assert low < 0.0048542 < high


@pytest.mark.parametrize("strength", [rh.Normal, rh.Lognormal, rh.Weibull])
@pytest.mark.parametrize("load", [rh.Normal, rh.Gumbel, rh.Uniform, rh.Gamma])
def test_the_margins_give_the_same_answers_in_the_general_methods(strength, load):
    variables = {name: strength(81, 9.26) for name in PORTAL} | {"P": load(mean=42, sd=6)}
    correlation = {("M1", "M4"): 0.6, ("M3", "M5"): 0.6}
    result = portal().reliability(variables, correlation)
    modes = {m.name: m.g for m in result.mechanisms}
    for mode in result.mechanisms:
        assert mode.beta == pytest.approx(rh.form(mode.g, variables, correlation).beta, abs=1e-3)
    assert result.pf == pytest.approx(rh.system_form(modes, variables, correlation).pf, rel=3e-3)


def test_a_mechanism_that_cannot_form_has_an_infinite_beta():
    variables = {name: 81 for name in PORTAL} | {"P": rh.Uniform(40, 70)}
    result = portal().reliability(variables)
    assert [m.beta for m in result.mechanisms[1:]] == [math.inf] * 2
    assert result.pf == pytest.approx((70 - 60.75) / 30, rel=1e-4)


def test_an_overloaded_frame_has_a_negative_beta():
    result = portal(moments="M M M M M").reliability({"M": 81, "P": rh.Normal(70, 4)})
    assert result.beta == pytest.approx((60.75 - 70) / 4)


def test_the_limit_state_takes_numbers_and_arrays():
    mechanism = portal(moments="M M M M M").collapse({"M": 81, "P": 40})
    assert mechanism.g(M=81, P=40) == pytest.approx(166)
    margins = mechanism.g(M=81, P=np.array([[0, 60.75]]))
    # The 0 is 486 − 486, so it is held to the same thirteen digits as the 486.
    assert margins == pytest.approx(np.array([[486, 0]]), abs=486e-13)


def test_a_load_that_does_no_work_is_pointed_out():
    loads = [("B", "right", "H"), ("B", "down", "N")]
    column = rh.Frame({"A": (0, 0), "B": (0, 3)}, {("A", "B"): 9}, {"A": "fixed"}, loads)
    result = column.reliability({"H": rh.Normal(2, 0.5), "N": 1e6})
    assert result.governing.margin == "9 - 3 H"
    assert "The load N does no work" in repr(result)


def test_names_stay_text_in_a_notebook():
    nodes = {"<b>": (0, 0), "B": (1, 0)}
    frame = rh.Frame(nodes, {("<b>", "B"): "M"}, {"<b>": "fixed"}, [("B", "down", 1)])
    assert "beam (&lt;b&gt;)" in frame.reliability({"M": rh.Normal(2, 0.3)})._repr_html_()


def test_two_heavy_tailed_loads_give_two_design_points():
    loads = [("B", "down", "P"), ("B", "down", "Q")]
    arm = rh.Frame({"A": (0, 0), "B": (1, 0)}, {("A", "B"): 20}, {"A": "fixed"}, loads)
    load = rh.Lognormal(1, 1)
    result = arm.reliability({"P": load, "Q": load})
    p = np.linspace(0.01, 19.99, 20_000)
    assert result.beta == pytest.approx(np.hypot(load.to_u(p), load.to_u(20 - p)).min(), abs=1e-4)
    assert "several design points" in repr(result)


def test_beta_stays_accurate_when_collapse_is_nearly_certain():
    nodes, supports = {"A": (0, 0), "B": (2, 0), "C": (4, 0)}, {"A": "pinned", "C": "roller"}
    beam = rh.Frame(nodes, {("A", "B"): "M1", ("B", "C"): "M2"}, supports, [("B", "down", 100)])
    result = beam.reliability({"M1": rh.Normal(50, 5), "M2": rh.Normal(70, 10)})
    assert result.beta == pytest.approx(norm.ppf(norm.cdf(-10) * norm.cdf(-3)), abs=1e-3)
