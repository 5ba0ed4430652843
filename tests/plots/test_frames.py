import numpy as np
import pytest
from picture_checks import layout_faults
from static_theorem import building

import relhelpers as rh
from relhelpers.plots import sketch_frame, sketch_mechanisms
from relhelpers.plots.marks import Dots, Shape, Text

GABLE = rh.Frame(
    {"A": (0, 0), "B": (0, 4), "C": (5, 6), "D": (10, 4), "E": (10, 0)},
    {("A", "B"): ("M1", "Mc", "Mc"), ("B", "C"): "Mr", ("C", "D"): "Mr", ("D", "E"): ("Mc", 0)},
    {"A": "fixed", "E": "fixed"},
    [(("B", "C"), "down on plan", "s"), (("A", "B"), "right", 2), ("D", "clockwise", "-3s")],
)
VARIABLES = dict.fromkeys(["M1", "Mc", "Mr"], rh.Normal(80, 8)) | {"s": rh.Normal(8, 2)}


def marks(picture, kind):
    return [m for layer in picture.layers() for m in layer.marks if isinstance(m, kind)]


def one_member(end, supports, load):
    return rh.Frame({"A": (0, 0), "B": end}, {("A", "B"): 1}, supports, [load])


def test_a_sketch_names_everything():
    picture = sketch_frame(GABLE)
    expected = {*"ABCDE", "M_1", "Mc", "Mr", "s on plan", "2", "3s", "5 m", "4 m", "2 m"}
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


def covered(picture):
    """The labels that lie on a dot or on a solid line."""
    points = [complex(dot.x[0], dot.y[0]) for dot in marks(picture, Dots)]
    for shape in marks(picture, Shape):
        if shape.dash == "solid":
            corners = shape.x + 1j * shape.y
            points += [*np.linspace(corners[:-1], corners[1:], 100).ravel()]
    x, y = np.real(points), np.imag(points)
    boxes = [(text.text, text.box) for text in marks(picture, Text)]
    return [t for t, b in boxes if any((b.left < x) & (x < b.right) & (b.top < y) & (y < b.bottom))]


CONTINUOUS = rh.Frame(
    {"A": (0, 0), "B": (6, 0), "C": (14, 0), "D": (20, 0)},
    {("A", "B"): 100, ("B", "C"): 100, ("C", "D"): 100},
    {"A": "pinned", "B": "roller", "C": "roller", "D": "roller"},
    [(("A", "B"), "down", 9), (("B", "C"), "down", 9), (("C", "D"), "up", 2)],
)
TWO_BAYS = rh.Frame(
    {"A": (0, 0), "B": (0, 4), "C": (6, 4), "D": (6, 0), "E": (12, 4), "F": (12, 0)},
    {("A", "B"): 80, ("D", "C"): 80, ("F", "E"): 80, ("B", "C"): 130, ("C", "E"): 130},
    dict.fromkeys("ADF", "fixed"),
    [("E", "left", 60), (("F", "E"), "right", 2), (("C", "E"), "down", 35)],
)


@pytest.mark.parametrize("frame", [CONTINUOUS, TWO_BAYS])
def test_no_label_covers_a_member_support_load_or_hinge(frame):
    assert not covered(sketch_frame(frame))
    assert not covered(sketch_mechanisms(frame, [frame.collapse()] * 4))


def test_a_load_on_the_right_stays_clear_of_the_dimension_line():
    shapes = marks(sketch_frame(TWO_BAYS), Shape)
    loads = max(shape.x.max() for shape in shapes if shape.colour == rh.plots.LOAD)
    dimensions = max(shape.x.min() for shape in shapes if shape.colour == rh.plots.MUTED)
    assert loads + 10 < dimensions


def test_each_section_at_a_joint_has_a_dot_on_its_own_member():
    nodes = {"A": (0, 0), "B": (0, 3), "C": (3, 3)}
    members = {("A", "B"): (0, "M1"), ("B", "C"): ("M2", 0)}
    frame = rh.Frame(nodes, members, dict.fromkeys("AC", "pinned"), [("B", "clockwise", 1)])
    dots = [dot for dot in marks(sketch_frame(frame), Dots) if dot.colour == rh.plots.RESISTANCE]
    column, beam = dots
    assert column.x[0] + 10 < beam.x[0] and column.y[0] > beam.y[0] + 10


def gable(rafter, loads):
    members = {("A", "B"): "W1*fy", ("B", "C"): rafter, ("C", "D"): 9, ("D", "E"): 9}
    return rh.Frame(GABLE.nodes, members, GABLE.supports, loads)


@pytest.mark.parametrize("second", ["normal", "right"])
def test_two_loads_on_one_rafter_stand_one_on_the_other(second):
    picture = sketch_frame(gable(9, [(("B", "C"), "down", "g"), (("B", "C"), second, "w")]))
    lines = [s for s in marks(picture, Shape) if s.colour == rh.plots.LOAD and not s.filled]
    bar = next(i for i, line in enumerate(lines) if line.width > 1.2)
    start, end = lines[bar].x - 1j * lines[bar].y
    second_comb = np.concatenate([line.x - 1j * line.y for line in lines[bar + 1 :]])
    assert ((second_comb - start) / (end - start)).imag.min() > 0
    assert not covered(picture) and not layout_faults(picture)


def test_products_and_the_two_senses_are_written_and_the_sagging_side_is_marked():
    picture = sketch_frame(gable({"sagging": "Ms", "hogging": 9}, [("C", "down", "c*P*2")]))
    assert {"W_1·fy", "+Ms −9", "2P·c"} <= {text.text for text in marks(picture, Text)}
    (dashed,) = [shape for shape in marks(picture, Shape) if shape.dash == "dashed"]
    rafter = marks(picture, Shape)[1]
    assert dashed.y.mean() > rafter.y.mean() + 3  # under a rafter drawn from left to right
    assert not layout_faults(picture)


@pytest.mark.parametrize(("bays", "storeys", "spread"), [(1, 7, False), (3, 4, True)])
def test_in_a_tall_frame_each_rotation_is_written_at_its_own_hinge(bays, storeys, spread):
    parts, values = building(bays, storeys, spread)
    frame = rh.Frame(*parts)
    assert not layout_faults(sketch_frame(frame))
    picture = sketch_mechanisms(frame, [frame.collapse(values)] * 3)
    x, y = np.array([(dot.x[0], dot.y[0]) for dot in marks(picture, Dots)]).T
    boxes = [text.box for text in marks(picture, Text) if text.text.endswith("θ")]
    gaps = np.array(
        [np.hypot(x - x.clip(b.left, b.right), y - y.clip(b.top, b.bottom)) for b in boxes]
    )
    assert len(boxes) > 30 and gaps.argmin(1).tolist() == list(range(len(x)))
    assert gaps.min(1).max() < 12 and not layout_faults(picture)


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
