from io import BytesIO
from xml.etree import ElementTree

import numpy as np
import pytest
from picture_checks import layout_faults
from PIL import Image, ImageColor

from relhelpers import Normal
from relhelpers.plots import LOAD, Picture, area
from relhelpers.plots.reliability import limit_line
from relhelpers.plots.text import runs


def data_layer(picture):
    return next(layer for layer in picture.layers() if layer.clip)


def test_both_renderers_put_a_dot_where_the_tick_labels_say():
    picture = Picture()
    picture.panel((0, 40), (1e-4, 1), ylog=True, yticks={0.01: "here"}).dots(30, 0.01, LOAD)
    ticks = {mark.text: mark for mark in picture.layers()[1].marks if hasattr(mark, "text")}
    x, y = ticks["30"].x, ticks["here"].y
    dot = ElementTree.fromstring(picture.svg()).find(f".//{{*}}path[@stroke='{LOAD}']")
    assert dot.get("d") == f"M{x:.1f} {y:.1f}h0"
    pixel = Image.open(BytesIO(picture.png(2))).convert("RGB").getpixel((2 * x, 2 * y))
    assert pixel == pytest.approx(ImageColor.getrgb(LOAD), abs=4)


def test_equal_axes_keep_the_normal_at_right_angles_to_the_line():
    picture = Picture()
    panel = picture.panel((-5, 9), (-4, 4), equal=True)
    limit_line(panel, 3, (-0.8, 0.6), shade=False)
    panel.line([0, -2.4], [0, 1.8])
    line, normal = (np.diff(m.x + 1j * m.y)[0] for m in data_layer(picture).marks)
    assert (line / normal).real == pytest.approx(0, abs=1e-9)


def test_a_shaded_area_is_the_probability_even_under_a_narrow_density():
    panel = Picture().panel((0, 1000), (0, 50))
    area(panel, Normal(500, 0.01), high=500.01)
    ((shape, _),) = panel.marks
    assert np.trapezoid(shape.y, shape.x) == pytest.approx(0.8413, abs=1e-3)


def test_labels_on_one_point_step_aside_and_stay_inside():
    picture = Picture()
    panel = picture.panel((0, 1), (0, 1))
    panel.dots(1, 1)
    for name in ("first", "second", "third"):
        panel.text(1, 1, name, side="above right")
    assert not layout_faults(picture)
    assert picture.svg().count("paint-order") == 3


def test_the_layout_check_sees_faults():
    picture = Picture()
    picture.panel((0, 1), (0, 1), title="long " * 60)
    picture.panel((0, 1), (0, 1), xlabel="$x$")
    faults = " ".join(layout_faults(picture))
    assert all(kind in faults for kind in ("too small", "raw", "overlap", "empty"))


def test_an_underscore_is_a_subscript_only_after_a_symbol():
    assert runs("βσ_M") == (("βσ", ""), ("M", "sub"))
    assert runs("dead_load") == (("dead_load", ""),)


@pytest.mark.parametrize("colour", ["r", "red", (1, 0, 0), "#f00"])
def test_a_colour_of_matplotlib_reaches_the_browser_in_a_form_that_it_knows(colour):
    picture = Picture()
    panel = picture.panel((0, 1), (0, 1))
    panel.line([0, 1], [0, 1], colour)
    panel.text(0.5, 0.5, 3.2, colour)
    picture.report("x", 1, colour=colour)
    assert picture.svg().count('"#ff0000"') == 3


@pytest.mark.parametrize(
    ("slip", "remedy"),
    [
        (lambda p: p.panel((0, 1), (0, 1)).line([0], [0], "my curve"), "label comes after"),
        (lambda p: p.panel((0, 1), (0, 1)).text("A", 0, 0), "position comes first"),
        (lambda p: p.panel(np.linspace(0, 1, 9), (0, 1)), "limits of the axes"),
        (lambda p: p.panel((0, 1), (0, 1), at=(1, 2)), "shares from 0 to 1"),
        (lambda p: p.report(3.2, "β"), "label and then one number"),
        (lambda p: p.report("β", np.ones(2)), "label and then one number"),
        (lambda p: p.report_beta(0.00135, 3.0), "comes after β"),
        (lambda p: p.report_probability("p", 15), "from 0 to 1"),
    ],
)
def test_a_slip_in_drawing_names_its_remedy(slip, remedy):
    with pytest.raises((TypeError, ValueError), match=remedy):
        slip(Picture())


def test_a_pinned_cloud_stays_pale_however_dense():
    now, pinned = Picture(), Picture()
    now.panel((0, 1), (0, 1))
    pinned.panel((0, 1), (0, 1)).dots([0.5] * 50, 0.5, "#000000", size=30)
    now.show_pinned(pinned)
    (dot,) = data_layer(now).marks
    image = Image.open(BytesIO(now.png(1))).convert("L")
    assert image.getpixel((int(dot.x[0]), int(dot.y[0]))) == pytest.approx(0.67 * 255, abs=5)
