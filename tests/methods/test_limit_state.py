import functools
import math

import numpy as np
import pytest

from relhelpers import Frame, Lognormal, Normal
from relhelpers.methods.limit_state import LimitState

VARIABLES = {"R": Normal(80, 8), "L": 2, "A": Normal(50, 6), "B": Normal(45, 9)}
POINTS = np.random.default_rng(0).standard_normal((50, 3))
R, A, B = (np.array([80, 50, 45]) + np.array([8, 6, 9]) * POINTS).T


def with_if(R, A, B):
    if A > B:
        return R - A
    return R - B


def mutating(R, A, B):
    R -= np.maximum(A, B)
    return R


def mutating_then_if(R, A, B):
    R -= A
    return R if A > B else R + A - B


def with_scale(R, A, B, scale=1.0):
    return R - scale * np.maximum(A, B)


@pytest.mark.parametrize(
    "g",
    [
        with_if,
        mutating,
        mutating_then_if,
        with_scale,
        functools.partial(lambda k, R, A, B: R - k * np.maximum(A, B), 1),
        functools.partial(lambda R, A, B, L: R - L * np.maximum(A, B), L=1),
        lambda R, A, B: min(R - A, R - B),
        lambda R, A, B: math.sqrt(R**2) - max(A, B),
        lambda R, A, B: np.min([R - A, R - B]),
        lambda R, A, B: R - np.max([A, B]),
        lambda R, A, B: R - np.sum([A, B]) + np.minimum(A, B),
        lambda R, A, B: R - np.stack([A, B], axis=1).max(axis=1),
        lambda R, A, B: np.array([R - np.maximum(A, B)]),
        lambda R, A, B, L: sum(R / L for _ in range(L)) - np.maximum(A, B),
        lambda B, *, A, R: R - np.maximum(A, B),
        lambda R, **rest: R - np.maximum(rest["A"], rest["B"]) * rest["L"] / 2,
    ],
)
def test_every_way_to_write_g(g):
    points = POINTS.copy()
    assert LimitState(g, VARIABLES).at_u(points) == pytest.approx(R - np.maximum(A, B))
    assert LimitState(g, VARIABLES).at_u(points[:1]) == pytest.approx(R[:1] - max(A[0], B[0]))
    assert (points == POINTS).all()


def test_a_numpy_g_is_not_called_point_by_point():
    sizes = []

    def g(R, A):
        sizes.append(np.size(R))
        return R**1.5 - np.exp(A / 8)

    LimitState(g, VARIABLES).at_u(POINTS)
    assert sizes[0] == 50
    assert len(sizes) <= 5


def test_a_name_that_python_respells():
    state = LimitState(lambda µ: 2 * µ, {"\N{MICRO SIGN}": Normal(3, 1)})
    assert state.at_u([[1]]).tolist() == [8]


@pytest.mark.parametrize("root", [np.sqrt, math.sqrt, lambda x: float(x) ** 0.5, np.emath.sqrt])
def test_undefined_points_are_named_or_nan(root):
    state = LimitState(lambda R: root(R), {"R": Normal(4, 2)})
    assert state.at_u([[0], [-3]], undefined="nan") == pytest.approx([2, math.nan], nan_ok=True)
    with pytest.raises(ValueError, match="undefined at R = -2"):
        state.at_u([[0], [-3]])


@pytest.mark.parametrize(
    ("g", "message"),
    [
        (lambda R, A: R > A, "not the comparison"),
        (lambda R: None, "end in a return"),
        (lambda R, A: (R, A), "one number"),
        (lambda R: "safe", "one number"),
        (lambda *x: x[0], "by name"),
        (lambda R, /: R, "by name"),
        ("R - A", "must be a function"),
    ],
)
def test_a_g_that_is_no_limit_state_is_refused(g, message):
    with pytest.raises(TypeError, match=message):
        LimitState(g, VARIABLES).at_u(POINTS)


def test_a_fault_in_g_is_not_hidden():
    with pytest.raises(KeyError, match="span"):
        LimitState(lambda **x: x["span"], VARIABLES).at_u(POINTS)


def test_a_missing_name_comes_with_the_nearest_match():
    with pytest.raises(ValueError, match="asks for 'fy'.*Did you mean 'f_y'"):
        LimitState(lambda fy, P: fy - P, {"f_y": Normal(9, 1), "P": 3})


def test_to_x_names_the_random_variables_only():
    state = LimitState(lambda R: R, {"R": Lognormal(2, 2), "L": 3, "S": Normal(1, 2)})
    assert (state.names, state.dimension) == (("R", "S"), 2)
    assert state.to_x([0, 1]) == pytest.approx({"R": math.sqrt(2), "S": 3})
    assert state.to_x([[0, 1], [0, 2]])["S"].tolist() == [3, 5]


def test_a_function_that_the_user_has_vectorised():
    state = LimitState(np.vectorize(lambda R, A: R - A if R > A else 0), VARIABLES)
    assert state.at_u(POINTS) == pytest.approx(np.maximum(R - A, 0))


@pytest.mark.parametrize(
    ("g", "words"),
    [
        (lambda R, A: R - A ^ 2, r"R = 80, A = 50\. Write a power as L\*\*2"),
        (lambda R, L: R - (1.5 ^ L), "Write a power"),
        (lambda R, A: R(1 - A), "Write a product"),
        (lambda R: sum(range(R)), "cannot count"),
    ],
)
def test_a_slip_inside_g_is_explained(g, words):
    with pytest.raises(TypeError, match=words):
        LimitState(g, VARIABLES).at_u([[0, 0, 0]])


def test_modes_or_a_frame_in_place_of_g():
    with pytest.raises(TypeError, match="use system_form"):
        LimitState({"a": with_if}, VARIABLES)
    nodes = {"a": (0, 0), "b": (1, 0)}
    frame = Frame(nodes, {("a", "b"): "R"}, {"a": "fixed"}, [("b", "down", "A")])
    with pytest.raises(TypeError, match=r"frame\.reliability\(variables\)\.g"):
        LimitState(frame, VARIABLES)
    state = LimitState(frame.reliability(VARIABLES).g, VARIABLES)
    assert (np.sign(state.at_u(POINTS)) == np.sign(R - A)).all()
