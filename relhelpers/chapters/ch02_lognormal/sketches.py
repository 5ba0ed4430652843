"""Sketches of notebook 02: the normal and lognormal distributions."""

import numpy as np

from relhelpers.chapters.common.specimen import crushed_cylinder
from relhelpers.plots import FAILURE, INK, LOAD, MUTED, RESISTANCE, Picture


def cylinder() -> Picture:
    return crushed_cylinder()


def sewer() -> Picture:
    picture = Picture("A sewer whose inflow X spills over when it exceeds the capacity.", 640, 140)
    sketch = picture.sketch((-2.4, 8.6), (-1.5, 0.8))
    sketch.polygon([0, 6, 6, 0], [-0.4, -0.4, 0.2, 0.2], LOAD)
    sketch.member((0, 0.4), (6, 0.4), width=3)
    sketch.member((0, -0.4), (6, -0.4), width=3)
    sketch.arrow((-2, 0), (-0.1, 0), LOAD, width=3)
    sketch.text(-1.2, 0.1, "inflow X", LOAD, "above")
    sketch.block((7.2, 0), (2.4, 1.2), "treatment works", RESISTANCE)
    sketch.text(7.2, -0.6, "fixed capacity", RESISTANCE, "below")
    sketch.arrow((4.8, -0.1), (4.8, -1.3), FAILURE, width=3)
    sketch.text(4.7, -1, "overflow to the river", FAILURE, "left")
    return picture


def earthquakes() -> Picture:
    picture = Picture(
        "A time line: the last earthquake, t quiet years, then a window Δt.", 640, 150
    )
    sketch = picture.sketch((-1, 10.4), (-1.4, 1))
    sketch.arrow((-0.6, 0), (10, 0), INK, width=1.4)
    sketch.block((6.1, 0), (1, 0.4), colour=FAILURE)
    sketch.dots(0, 0, LOAD, size=13)
    sketch.dots(8.6, 0, LOAD, size=13, hollow=True)
    for x, name in ((0, "last one"), (5.6, "today"), (8.6, "next one")):
        sketch.text(x, 0.25, name, side="above")
    sketch.dimension((0, -0.4), (5.6, -0.4), "t")
    sketch.dimension((5.6, -0.4), (6.6, -0.4), "Δt")
    sketch.dimension((0, -0.95), (8.6, -0.95), "X")
    return picture


def pile() -> Picture:
    picture = Picture("A pile of length L through soil into rock at the depth H.", 640, 220)
    sketch = picture.sketch((-4, 4), (-5, 0.3))
    sketch.block((0, -1.7), (7, 3.4), colour=LOAD)
    sketch.block((0, -4.15), (7, 1.5), colour=MUTED)
    sketch.member((0, 0), (0, -4.3), width=8)
    sketch.dimension((-0.7, 0), (-0.7, -4.3), "L")
    sketch.dimension((0.7, 0), (0.7, -3.4), "H", "right")
    sketch.dimension((0.7, -3.4), (0.7, -4.3), "socket", "right")
    sketch.text(-2.6, -1.7, "soil")
    sketch.text(-2.6, -4.15, "rock")
    return picture


def column() -> Picture:
    picture = Picture("A column of capacity R under a fixed load P.", 640, 180)
    sketch = picture.sketch((-2, 2), (-0.3, 4.2))
    sketch.member((0, 0), (0, 3), width=8)
    sketch.support((0, 0), "fixed")
    sketch.force((0, 3), (0, -1), "P", length=34)
    sketch.text(0.15, 1.5, "R", RESISTANCE, "right")
    return picture


def tornado() -> Picture:
    picture = Picture("A building struck by a tornado of wind speed X.", 640, 150)
    sketch = picture.sketch((-5, 4), (-0.3, 2.8))
    turn = np.linspace(0, 1, 400)
    sketch.line(
        -3.2 + (0.08 + turn**2) * np.cos(56 * turn),
        2.4 * turn + 0.18 * turn * np.sin(56 * turn),
        LOAD,
        width=1.3,
    )
    sketch.member((0, 0), (0, 1.6), (1.5, 2.3), (3, 1.6), (3, 0))
    sketch.support((0, 0), "fixed")
    sketch.support((3, 0), "fixed")
    sketch.spread((0, 0.2), (0, 1.6), direction=(1, 0), arrows=5, length=34)
    sketch.text(-0.9, 1.7, "speed X", LOAD, "above")
    return picture
