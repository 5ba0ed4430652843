"""A panel for sketches of structures: members, supports, loads and dimensions."""

import cmath
import math

import numpy as np
from numpy.typing import ArrayLike

from relhelpers._checks import did_you_mean
from relhelpers.plots.marks import Shape
from relhelpers.plots.panel import Panel, Point, arrow_head
from relhelpers.plots.style import FAILURE, INK, LOAD, MUTED

_GAP = complex(math.nan, math.nan)


def _ground(depth: float) -> list[complex]:
    hatching = [p for x in range(-12, 19, 6) for p in (x + 0j, x - 6 - 6j, _GAP)]
    return [p - depth * 1j for p in [-18, 18, _GAP, *hatching]]


def _wheel(centre: complex) -> list[complex]:
    return [*(centre + 3 * np.exp(1j * np.linspace(0, 2 * np.pi, 13))), _GAP]


# Outlines in pixels, as complex numbers so that turning one is a multiplication.
_TRIANGLE = [0j, -10 - 16j, 10 - 16j, 0j, _GAP]
_SUPPORTS = {
    "fixed": _ground(0),
    "pinned": _TRIANGLE + _ground(16),
    "roller": _TRIANGLE + _wheel(-5 - 19j) + _wheel(5 - 19j) + _ground(22),
}
_TURNS = {"below": 1, "right": 1j, "above": -1, "left": -1j}


class Sketch(Panel):
    """Made by `Picture.sketch`: a panel with equal scales and no axes. Points are (x, y)."""

    framed = False

    def member(self, *points: Point, colour: str = INK, width: float = 4.5) -> None:
        """A bar or beam through the points."""
        self.line([p[0] for p in points], [p[1] for p in points], colour, width=width)

    def support(self, at: Point, kind: str, ground: str = "below") -> None:
        """A "fixed", "pinned" or "roller" support, with the ground on the side named."""
        for name, known in ((kind, _SUPPORTS), (ground, _TURNS)):
            if name not in known:
                raise ValueError(f"A support cannot be {name!r}. {did_you_mean(name, known)}")
        self._symbol(at, np.array(_SUPPORTS[kind]) * _TURNS[ground], INK, 1.4)

    def pin(self, at: Point) -> None:
        """A joint that carries no moment."""
        self.dots(*at, INK, size=10, hollow=True)

    def hinge(self, at: Point) -> None:
        """A plastic hinge."""
        self.dots(*at, FAILURE, size=12)

    def force(
        self,
        at: Point,
        direction: Point,
        label: str = "",
        *,
        length: float = 46,
        pull: bool = False,
        colour: str = LOAD,
    ) -> None:
        """An arrow of `length` pixels that pushes on a point, or pulls from it."""
        unit = cmath.exp(1j * math.atan2(direction[1], direction[0]))
        ends = np.array([4, 4 + length] if pull else [-5 - length, -5]) * unit
        self._symbol(at, ends, colour, 2.6, head=True)
        far = ends[1] if pull else ends[0]
        if label:
            side = "above" if abs(unit.imag) < 0.5 else "right"
            self.text(*at, label, colour, side, shift=(far.real, far.imag))

    def spread(
        self,
        start: Point,
        end: Point,
        label: str = "",
        *,
        direction: Point = (0, -1),
        length: float = 22,
        arrows: int = 13,
    ) -> None:
        """A load spread evenly from `start` to `end`, as a comb of arrows `length` pixels long."""
        unit = cmath.exp(1j * math.atan2(direction[1], direction[0]))
        tail = -(4 + length) * unit
        for x, y in np.linspace(start, end, arrows):
            self._symbol((x, y), np.array([tail, -4 * unit]), LOAD, 1.1, head=True)
        bar = Shape(np.array([start[0], end[0]]), np.array([start[1], end[1]]), LOAD, width=1.4)
        self._add(bar, adjust=lambda x, y: (x + tail.real, y - tail.imag))
        if label:
            x, y = 0.78 * np.array(start) + 0.22 * np.array(end)
            sides = {(0, -1): "above", (0, 1): "below", (1, 0): "left", (-1, 0): "right"}
            side = sides.get((round(unit.real), round(unit.imag)), "above")
            self.text(x, y, label, LOAD, side, shift=(tail.real, tail.imag))

    def moment(self, at: Point, label: str = "", *, clockwise: bool = True) -> None:
        """A curved arrow around a point."""
        arc = 20 * np.exp(1j * np.linspace(-0.5, 3.6, 24))
        self._symbol(at, arc[::-1] if clockwise else arc, LOAD, 2.2, head=True)
        if label:
            self.text(*at, label, LOAD, "above", shift=(0, 20))

    def dimension(self, start: Point, end: Point, label: str, side: str = "") -> None:
        """A dimension line. Its label is below a level one and left of an upright one."""
        self.arrow(start, end, MUTED, width=1, both=True)
        level = abs(end[0] - start[0]) >= abs(end[1] - start[1])
        for point in (start, end):
            self._symbol(point, np.array([-5, 5]) * (1j if level else 1), MUTED, 1)
        middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        self.text(*middle, label, INK, side or ("below" if level else "left"))

    def block(self, centre: Point, size: Point, label: str = "", colour: str = MUTED) -> None:
        """A shaded rectangle of (width, height): a cross-section, or a block in a diagram."""
        x = centre[0] + size[0] / 2 * np.array([-1, 1, 1, -1, -1])
        y = centre[1] + size[1] / 2 * np.array([-1, -1, 1, 1, -1])
        self.polygon(x, y, colour)
        self.line(x, y, colour, width=1.6)
        if label:
            self.text(*centre, label)

    def _symbol(
        self, at: Point, offsets: ArrayLike, colour: str, width: float, head: bool = False
    ) -> None:
        """A line through `offsets` from a point, in pixels, given as x + iy."""
        dx, dy = np.real(offsets), -np.imag(offsets)  # type: ignore[arg-type]
        x, y = np.array([at[0]]), np.array([at[1]])
        self._add(Shape(x, y, colour, width=width), adjust=lambda x, y: (x + dx, y + dy))
        if head:
            tip = Shape(x, y, colour, filled=True)
            self._add(tip, adjust=lambda x, y: arrow_head(x + dx, y + dy, width))
