import numpy as np
import pytest
from picture_checks import layout_faults

import relhelpers as rh
from relhelpers.plots.frames import sketch_frame, sketch_mechanisms
from relhelpers.plots.marks import Dots, Text

GABLE = rh.Frame(
    {"A": (0, 0), "B": (0, 4), "C": (5, 6), "D": (10, 4), "E": (10, 0)},
    {("A", "B"): ("M1", "Mc", "Mc"), ("B", "C"): "Mr", ("C", "D"): "Mr", ("D", "E"): ("Mc", 0)},
    {"A": "fixed", "E": "fixed"},
    [(("B", "C"), "down on plan", "s"), (("A", "B"), "right", 2), ("D", "clockwise", "-3s")],
)
VARIABLES = dict.fromkeys(["M1", "Mc", "Mr"], rh.Normal(80, 8)) | {"s": rh.Normal(8, 2)}


def marks(picture, kind):
    return [m for layer in picture._layers() for m in layer.marks if isinstance(m, kind)]


def one_member(end, supports, load):
    return rh.Frame({"A": (0, 0), "B": end}, {("A", "B"): 1}, supports, [load])


def test_a_sketch_names_everything():
    picture = sketch_frame(GABLE)
    expected = {*"ABCDE", "M_1", "Mc", "Mr", "(s on plan)", "2", "3s", "5 m", "4 m", "2 m"}
    assert {text.text for text in marks(picture, Text)} == expected
    assert not layout_faults(picture)


@pytest.mark.parametrize("count", [1, 2, 4, 7])
def test_several_mechanisms_fit_in_one_picture(count):
    picture = sketch_mechanisms(GABLE, GABLE.reliability(VARIABLES).mechanisms[:count])
    assert sum("β = " in text.text for text in marks(picture, Text)) == count
    assert not layout_faults(picture)


@pytest.mark.parametrize("end", [(0, 3), (0, -3), (-6000, 0), (0.002, 0.001)])
def test_a_cantilever_of_any_size_and_direction(end):
    frame = one_member(end, {"A": "fixed"}, (("A", "B"), "normal", 1))
    assert not layout_faults(sketch_frame(frame))
    assert not layout_faults(sketch_mechanisms(frame, frame.collapse()))


def test_a_span_hinge_is_drawn_in_its_place_and_moves_with_the_load():
    frame = one_member((4, 0), {"A": "fixed", "B": "fixed"}, (("A", "B"), "down", 1))
    dots = marks(sketch_mechanisms(frame, frame.collapse()), Dots)
    left, middle, right = sorted((dot.x[0], dot.y[0]) for dot in dots)
    assert middle[0] == pytest.approx(np.mean([left[0], right[0]]))
    assert middle[1] > left[1] + 10  # pixels count downwards


def test_the_wrong_arguments_are_explained():
    result = GABLE.reliability(VARIABLES)
    with pytest.raises(TypeError, match=r"result.mechanisms\[:3\]"):
        sketch_mechanisms(GABLE, result)
    with pytest.raises(ValueError, match="1 to 12"):
        sketch_mechanisms(GABLE, [result.governing] * 13)
    with pytest.raises(ValueError, match="another frame"):
        sketch_mechanisms(one_member((1, 0), {"A": "fixed"}, ("B", "up", 1)), result.governing)
    with pytest.raises(TypeError, match="frame itself"):
        sketch_frame(result)
