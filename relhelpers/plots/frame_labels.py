"""Labels on a frame, each put as near its point as it can be without covering anything."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from relhelpers.plots.labels import beside
from relhelpers.plots.marks import Dots, Shape, Text
from relhelpers.plots.picture import FONT
from relhelpers.plots.structure import Sketch
from relhelpers.plots.text import width
from relhelpers.structures.amounts import Amount

_SIDES = (-1 + 1j, 1 + 1j, 1 - 1j, -1 - 1j, 1j, -1j, -1 + 0j, 1 + 0j)  # the best first
_GAPS = (7, 11, 16, 22, 28)


def symbol(amount: Amount) -> str:
    """M1 is written with a subscript, as in the notebooks' formulas, and a product with a dot."""
    factors = str(amount).split("*")
    return "·".join(re.sub(r"^([\d.]*[A-Za-z])(\d+)$", r"\1_\2", text) for text in factors)


class Lettering:
    """Writes on a finished sketch. Inside, places are x + iy in pixels, with y up."""

    def __init__(self, sketch: Sketch, pixel: float) -> None:
        self._sketch, self._pixel = sketch, pixel
        self._dots: list[complex] = []
        self._ink: list[complex] = []
        for mark, adjust in sketch.marks:
            x, y = mark.x / pixel, -mark.y / pixel
            x, y = adjust(x, y) if adjust else (x, y)
            if isinstance(mark, Dots):
                self._dots += [*(x - 1j * y)]
                self._cover(complex(x[0], -y[0]), 0.4 * mark.size * (1 + 1j))
            else:
                self._ink += _along(x - 1j * y, mark)
        for label, side, (right, up) in sketch.labels:
            at = label.x / pixel + right, -label.y / pixel - up
            box = beside(Text(*at, label.text, FONT), side).box
            centre = complex(box.left + box.right, -box.top - box.bottom) / 2
            self._cover(centre, _half_size(label.text))

    def at_point(self, point: complex, text: str, colour: str) -> None:
        """A label on any side of a point, and if possible nearer to it than to another dot."""
        half, here = _half_size(text), point / self._pixel
        offsets = [
            gap * side / abs(side) + complex(side.real * half.real, side.imag * half.imag)
            for gap in _GAPS
            for side in _SIDES
        ]
        own = _distances(here + np.array(offsets), half, [here])
        rivals = _distances(here + np.array(offsets), half, [*self._dots, here])
        self._write(point, offsets, text, colour, 12 * (rivals < own - 1).any(axis=1))

    def at_hinge(self, point: complex, text: str, colour: str) -> None:
        """A label that nearly touches its dot. Further off, it would seem to be another's."""
        half, here = _half_size(text), point / self._pixel
        sides = [*_SIDES, *(side * slant for side in _SIDES[4:] for slant in (1 + 0.5j, 1 - 0.5j))]
        offsets = [
            gap * side / abs(side) + complex(side.real * half.real, side.imag * half.imag)
            for gap in (6, 9)
            for side in sides
        ]
        own = _distances(here + np.array(offsets), half, [here])
        others = [dot for dot in self._dots if abs(dot - here) > 1]
        rivals = _distances(here + np.array(offsets), half, others)
        self._write(point, offsets, text, colour, 30 * (rivals < own + 2).any(axis=1))

    def at_line(self, point: complex, normals: Sequence[complex], text: str, colour: str) -> None:
        """A label off a line through the point, along one of its unit normals."""
        half = _half_size(text)
        offsets = [
            normal * (gap + abs(normal.real) * half.real + abs(normal.imag) * half.imag)
            for gap in (*_GAPS, 48)  # the last clears a spread load and its label
            for normal in normals
        ]
        self._write(point, offsets, text, colour, np.zeros(len(offsets)))

    def _write(
        self, point: complex, offsets: list[complex], text: str, colour: str, cost: np.ndarray
    ) -> None:
        """Take the offset that covers least. An earlier one wins if it covers little more."""
        half, centres = _half_size(text), point / self._pixel + np.array(offsets)
        cost = cost + (_distances(centres, half, self._ink) < 3).sum(axis=1)
        x, y = self._sketch.x_axis, self._sketch.y_axis
        for axis, middle, reach in ((x, centres.real, half.real), (y, centres.imag, half.imag)):
            low, high = axis.low / self._pixel + reach, axis.high / self._pixel - reach
            cost = cost + abs(middle - middle.clip(low, high))
        best = int(np.argmin(cost.round(3) + np.linspace(0, 8, len(offsets))))
        shift = offsets[best].real, offsets[best].imag
        self._sketch.text(point.real, point.imag, text, colour, shift=shift)
        self._cover(centres[best], half + 2)

    def _cover(self, centre: complex, half: complex) -> None:
        across, up = (np.linspace(-h, h, 2 + int(0.7 * h)) for h in (half.real, half.imag))
        self._ink += [*(centre + np.add.outer(across, 1j * up)).ravel()]


def _half_size(text: str) -> complex:
    return FONT * complex(width(text, False) / 2, 0.55)


def _along(points: np.ndarray, shape: Shape) -> Iterator[complex]:
    """Points along a line: close together if it is bold, so that it counts for more."""
    step = 8 if shape.dash != "solid" else 3 / shape.width
    for start, end in zip(points, points[1:], strict=False):
        if np.isfinite(end - start):
            yield from np.linspace(start, end, 2 + int(abs(end - start) / step))


def _distances(centres: np.ndarray, half: complex, points: list[complex]) -> np.ndarray:
    """From a box round each centre (rows) to each point (columns), rounded so that ties hold."""
    apart = np.subtract.outer(centres, points)
    across, up = abs(apart.real) - half.real, abs(apart.imag) - half.imag
    return np.hypot(across.clip(0), up.clip(0)).round(3)
