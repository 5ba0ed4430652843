"""Sketches of notebook 07: series and parallel systems."""

from collections.abc import Sequence

import numpy as np

from relhelpers.chapters.ch07_systems.blocks import block_diagram
from relhelpers.plots import RESISTANCE, Picture
from relhelpers.plots.structure import Sketch


def _truss(picture: Picture, names: str, title: str, at: Sequence[float], low: float) -> Sketch:
    sketch = picture.sketch((-1, 9.6), (low, 5.2), title, at=at)
    sketch.member((0, 0), (4, 3), (8, 0), (0, 0))
    sketch.support((0, 0), "pinned")
    sketch.support((8, 0), "roller")
    for joint in ((0, 0), (4, 3), (8, 0)):
        sketch.pin(joint)
    sketch.force((4, 3), (0, -1), "P", length=32)
    places = ((1.9, 1.6, "above left"), (6.1, 1.6, "above right"), (4, 0.1, "above"))
    for name, (x, y, side) in zip(names.split(), places, strict=True):
        sketch.text(x, y, name, RESISTANCE, side)
    return sketch


def _hangers(
    picture: Picture, names: Sequence[str], load: str, title: str = "", at: Sequence[float] = (0, 1)
) -> None:
    sketch = picture.sketch((-4, 4), (-2.4, 3.6), title, at=at)
    sketch.block((0, -0.25), (6, 0.5))
    for x, name in zip(np.linspace(-2.4, 2.4, len(names)), names, strict=True):
        sketch.member((x, 0), (x, 3), width=3)
        sketch.support((x, 3), "fixed", "above")
        sketch.text(x + 0.05, 1.5, name, RESISTANCE, "right")
    sketch.force((0, -0.5), (0, -1), load, pull=True, length=30)


def two_kinds() -> Picture:
    caption = (
        "A determinate truss is a series system. Hangers side by side, on a beam that is guided "
        "to stay level, are a parallel one."
    )
    picture = Picture(caption, 760, 380)
    _truss(picture, "A B C", "Determinate: all must hold", (0, 0.5, 0, 0.62), -1.2)
    _hangers(picture, "ABC", "P", "Redundant: one may be enough", (0.5, 1, 0, 0.62))
    block_diagram(picture, [["A"], ["B"], ["C"]], at=(0, 0.5, 0.64, 1))
    block_diagram(picture, [["A", "B", "C"]], at=(0.5, 1, 0.64, 1))
    return picture


def mixed() -> Picture:
    picture = Picture("Block A in series with the parallel pair B and C.", 480, 150)
    block_diagram(picture, [["A"], ["B", "C"]])
    return picture


def _chain(picture: Picture, names: Sequence[str]) -> None:
    length = 1.5 * len(names)
    sketch = picture.sketch((-0.4, length + 1.3), (-0.4, 0.7))
    turn = np.linspace(0, 2 * np.pi, 49)
    for i, name in enumerate(names):
        x = 0.75 + 1.5 * i
        sketch.line(x + 0.85 * np.cos(turn), 0.26 * np.sin(turn), width=3)
        sketch.text(x, 0.28, name, RESISTANCE, "above")
    sketch.support((-0.1, 0), "fixed", "left")
    sketch.force((length + 0.1, 0), (1, 0), "S", pull=True)


def two_links() -> Picture:
    picture = Picture("Two links of resistances R₁ and R₂ that carry the same force S.", 480, 110)
    _chain(picture, ["R_1", "R_2"])
    return picture


def two_bars() -> Picture:
    picture = Picture(
        "Two bars that share a load 2S through a beam guided to stay level.", 480, 190
    )
    _hangers(picture, ["R_1", "R_2"], "2S")
    return picture


def truss() -> Picture:
    picture = Picture("A triangular truss of span L and height h, loaded at its apex.", 560, 240)
    sketch = _truss(picture, "rafter rafter tie", "", (0, 1), -2.2)
    sketch.dimension((0, -1.3), (8, -1.3), "L")
    sketch.dimension((9, 0), (9, 3), "h", "right")
    return picture


def platform() -> Picture:
    caption = "The platform's block diagram: the beam, two hangers and three anchors."
    picture = Picture(caption, 560, 200)
    block_diagram(picture, [["beam"], ["hanger"] * 2, ["anchor"] * 3])
    return picture


def cables() -> Picture:
    picture = Picture("A deck hung from several equal cables.", 480, 190)
    _hangers(picture, ["1", "2", "…", "n"], "load")
    return picture


def chain() -> Picture:
    picture = Picture("A chain of n links pulled by a force S.", 640, 100)
    _chain(picture, ["1", "2", "3", "…", "n"])
    return picture
