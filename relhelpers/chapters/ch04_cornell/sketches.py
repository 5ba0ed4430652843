"""Sketches of notebook 04: the Cornell index."""

from relhelpers.chapters.common.beams import (
    cantilever_beam,
    pulled_tie,
    rectangle_section,
    simple_beam,
)
from relhelpers.plots import RESISTANCE, Picture


def section() -> Picture:
    picture = Picture("A beam whose load causes a moment S where its resistance is R.", 640, 150)
    sketch = simple_beam(picture, spread="load", span="")
    sketch.dots(3, 0, RESISTANCE, size=13)
    sketch.text(3, -0.15, "at mid-span: moment S, resistance R", side="below")
    return picture


def beam() -> Picture:
    picture = Picture("A simple beam of 6 m under a spread load q and a central load P.", 640, 190)
    simple_beam(picture, spread="q", point="P", span="L = 6 m")
    return picture


def tie() -> Picture:
    picture = Picture("A tie of resistance R pulled by a force S.", 640, 80)
    sketch = picture.sketch((-0.5, 7), (-0.4, 0.4))
    pulled_tie(sketch, "R", "S")
    return picture


def timber_beam() -> Picture:
    picture = Picture("A simple beam of span L under a spread load w.", 640, 170)
    simple_beam(picture, spread="w")
    return picture


def floor() -> Picture:
    picture = Picture("Floor beams of span L at spacing s, in plan and from the side.", 760, 220)
    plan = picture.sketch((-1.2, 9.6), (-1.4, 6.2), "Plan", at=(0, 0.42))
    plan.block((4.5, 3), (9, 6))
    for x in (0, 3, 6, 9):
        plan.member((x, 0), (x, 6))
    plan.dimension((3, -0.5), (6, -0.5), "s")
    plan.dimension((-0.6, 0), (-0.6, 6), "L")
    simple_beam(picture, spread="floor load G + Q", title="One inner beam", at=(0.42, 1))
    return picture


def cantilever() -> Picture:
    picture = Picture("A cantilever under a tip load P and a spread load q; its section.", 720, 190)
    cantilever_beam(picture, spread="q", point="P", at=(0, 0.75))
    rectangle_section(picture, at=(0.75, 1))
    return picture


def beam_to_size() -> Picture:
    picture = Picture(
        "A simple beam of span L with a spread load q and a central load P.", 640, 190
    )
    simple_beam(picture, spread="q", point="P")
    return picture
