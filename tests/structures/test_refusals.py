"""What a frame refuses, and what it then says."""

import math

import pytest

import relhelpers as rh

BEAM = {
    "nodes": {"A": (0, 0), "B": (2, 0), "C": (4, 0)},
    "members": {("A", "B"): "M", ("B", "C"): "M"},
    "supports": {"A": "fixed", "C": "roller"},
    "loads": [("B", "down", "P")],
}
SPREAD = [(("A", "B"), "down", "P")]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"supports": {"A": "pinned"}}, "already a mechanism"),
        ({"supports": {"A": "roller", "C": "roller"}}, "already a mechanism: it can move at A, B"),
        ({"members": {("A", "B"): (0, 0), ("B", "C"): "M"}}, "already a mechanism"),
        ({"supports": {}}, "It is empty"),
        ({"supports": {"A": "fixd"}}, "Did you mean 'fixed'"),
        ({"supports": {"A": "clamped"}}, "Did you mean 'fixed'"),
        ({"loads": [("B", "counterclockwise", "P")]}, "Did you mean 'anticlockwise'"),
        ({"supports": {"a": "fixed"}}, "Did you mean 'A'"),
        ({"loads": [("B", "right", "P")]}, "no work"),
        ({"loads": [("C", "down", "P")]}, "no work"),
        ({"loads": [("B", "down", "P"), ("B", "up", "P")]}, "no work"),
        ({"loads": [("B", "dwon", "P")]}, "Did you mean 'down'"),
        ({"loads": [("B", "normal", "P")]}, "direction of a load at a node"),
        ({"loads": [(("A", "C"), "down", "P")]}, "not a member"),
        ({"loads": [(("A", "B", "A"), "down", "P")]}, "not a member"),
        ({"loads": ("B", "down", "P")}, "Each load is"),
        ({"loads": {"B": "P"}}, "must be a list"),
        ({"loads": [("B", "down", "G + Q")]}, "separate loads"),
        ({"loads": [("B", "down", "1,5P")]}, "multiple such as.*a point, not a comma"),
        ({"loads": [("B", "down", "2*(G + Q)")]}, "separate loads"),
        ({"loads": [("B", "down", "20 kN/m")]}, "leave out the unit"),
        ({"loads": [("B", "down", "P Q")]}, r"Write \* between"),
        ({"loads": [("B", "down", "sqrt(P)")]}, "no functions"),
        ({"loads": [("B", "down", "P**0.5")]}, "a power is 2, 3 or 4"),
        ({"loads": [("B", "down", "(2P)")]}, "without brackets"),
        ({"loads": [(("A", "B"), "down", (0, "q"))]}, "triangular"),
        ({"loads": [(("A", "B"), "down", 0, "q")]}, "triangular"),
        ({"loads": [(("A", "B"), "down", "0 to q")]}, "triangular"),
        ({"loads": [(("A", "B"), "down", lambda x: x)]}, "triangular"),
        ({"loads": [(("A", "B"), "triangular", "q")]}, "cut the member"),
        ({"members": {("A", "B"): "M1 + M2", ("B", "C"): 1}}, "cannot be a sum. Give the whole"),
        ({"members": {("A", "B"): "M/gamma", ("B", "C"): 1}}, "divided only by a number"),
        ({"members": {("A", "B"): {"sagging": 1}, ("B", "C"): 1}}, "these two keys"),
        ({"members": {("A", "B"): {"sag": 1, "hog": 2}, ("B", "C"): 1}}, "these two keys"),
        ({"members": {("A", "B"): {"sagging": 1, "hogging": -2}, ("B", "C"): 1}}, "two sizes"),
        ({"members": {("A", "B"): {"sagging": 1, "hogging": 0}, ("B", "C"): 1}}, "one sense only"),
        ({"loads": [("B", "down", "P/0")]}, "multiple such as.*divided by 0"),
        ({"loads": [("B", "down", "1e3")]}, "no quotes"),
        ({"loads": [("B", "down", math.nan)]}, "finite"),
        ({"loads": [("B", "down", rh.Normal(9, 1))]}, "dict of variables"),
        ({"loads": [("B", "down", "M")]}, "both a plastic moment and a load"),
        ({"members": {("A", "B"): "M"}}, "No member meets node 'C'"),
        ({"members": {("A", "C"): "M"}}, "'B' lies on member"),
        ({"members": {"AB": "M"}}, "joins two nodes"),
        ({"members": {("A", "B"): "M", ("B", "A"): "M"}}, "given twice"),
        ({"members": {("A", "B"): "-M", ("B", "C"): "M"}}, "cannot be negative"),
        ({"members": {("A", "B"): (3, 1, 3), ("B", "C"): 3}}, "no spread load"),
        ({"members": {("A", "B"): (3, 1), ("B", "C"): 3}, "loads": SPREAD}, "start, span, end"),
        ({"nodes": {"A": (0, 0), "B": (0, 0), "C": (4, 0)}}, "at one point"),
        ({"nodes": {"A": 0, "B": 2, "C": 4}}, "two coordinates"),
    ],
)
def test_a_faulty_frame(change, message):
    with pytest.raises((ValueError, TypeError), match=message):
        rh.Frame(**BEAM | change)


def test_a_truss_has_no_bending_mechanism():
    nodes = {"A": (0, 0), "B": (2, 2), "C": (4, 0)}
    for moment in (0, "M"):
        members = dict.fromkeys([("A", "B"), ("B", "C"), ("A", "C")], moment)
        with pytest.raises(ValueError, match="no work"):
            rh.Frame(nodes, members, {"A": "pinned", "C": "roller"}, [("B", "down", 1)])


@pytest.mark.parametrize("count", [8, 40])
def test_too_large_a_frame(count):
    nodes = {f"{i},{j}": (i, j) for i in range(count) for j in range(count + 1)}
    members = {(f"{i},{j}", f"{i},{j + 1}"): 1 for i in range(count) for j in range(count)}
    members |= {
        (f"{i},{j + 1}", f"{i + 1},{j + 1}"): 1 for i in range(count - 1) for j in range(count)
    }
    supports = {f"{i},0": "fixed" for i in range(count)}
    with pytest.raises(ValueError, match="limit is 200 sections that can yield"):
        rh.Frame(nodes, members, supports, [("0,1", "right", 1)])


@pytest.mark.parametrize(
    ("variables", "message"),
    [
        ({"m": rh.Normal(80, 8), "P": 40}, "uses 'M'.*Did you mean 'm'"),
        ({"M": rh.Normal(80, 8)}, "uses 'P'.*Give it a value"),
        ({"M": rh.Normal(-80, 8), "P": 40}, "above 0"),
        ({"M": 80, "P": 40}, "No variable is random"),
        ({"M": rh.Uniform(70, 90), "P": 40}, "impossible or certain"),
        ({"M": rh.Normal(80, 8), "P": "40"}, "one number"),
        ([80, 40], "dict by name"),
    ],
)
def test_faulty_variables(variables, message):
    with pytest.raises((ValueError, TypeError), match=message):
        rh.Frame(**BEAM).reliability(variables)


def test_no_load_has_no_collapse():
    with pytest.raises(ValueError, match="no work"):
        rh.Frame(**BEAM).collapse({"M": 80, "P": 0})


def test_a_limit_load_needs_the_name_of_a_load():
    result = rh.Frame(**BEAM).reliability({"M": rh.Normal(80, 8), "P": 60})
    for source in (result, result.governing):
        with pytest.raises(ValueError, match="The names are: P"):
            source.limit_load("M")
