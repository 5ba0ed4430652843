"""A pair of axes to draw on, in the units of the problem."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from relhelpers._checks import did_you_mean
from relhelpers.plots import axes
from relhelpers.plots.labels import SIDES, beside, untangle
from relhelpers.plots.marks import DASHES, Box, Dots, Layer, Mark, Shape, Text
from relhelpers.plots.style import INK, MUTED, PAPER, as_hex, paler
from relhelpers.variables.base import Array

Point = tuple[float, float]
Adjust = Callable[[Array, Array], tuple[Array, Array]]

_GHOST = 0.33  # how strongly a pinned mark shows


class Panel:
    """Made by `Picture.panel`. Marks are drawn in the order given, and text above them all.

    A `label` enters the legend. Widths and sizes are in pixels.
    """

    framed = True
    takes_ghost = True  # false where a ghost would be read as part of the present drawing

    def __init__(self, x: axes.Axis, y: axes.Axis, title: str, equal: bool) -> None:
        self.x_axis, self.y_axis, self._title, self._equal = x, y, title, equal
        self.subject: object = x.label, y.label  # only a panel of the same subject gives a ghost
        self.marks: list[tuple[Shape | Dots, Adjust | None]] = []
        self.labels: list[tuple[Text, str, Point]] = []
        self._legend: dict[str, Shape | Dots] = {}

    def line(
        self,
        x: ArrayLike,
        y: ArrayLike,
        colour: str = INK,
        label: str = "",
        *,
        width: float = 2.2,
        dash: str = "solid",
        opacity: float = 1.0,
    ) -> None:
        """A line through the points; NaN leaves a gap. `dash` may be "dashed" or "dotted"."""
        if dash not in DASHES:
            raise ValueError(f"There is no dash {dash!r}. {did_you_mean(dash, DASHES)}")
        self._add(Shape(*_points(x, y), colour, False, width, dash, opacity), label)

    def vline(self, x: float, colour: str = MUTED, label: str = "", dash: str = "dashed") -> None:
        """A vertical line across the panel."""
        self.line([x, x], [self.y_axis.low, self.y_axis.high], colour, label, width=1.4, dash=dash)

    def hline(self, y: float, colour: str = MUTED, label: str = "", dash: str = "dashed") -> None:
        """A horizontal line across the panel."""
        self.line([self.x_axis.low, self.x_axis.high], [y, y], colour, label, width=1.4, dash=dash)

    def circle(
        self, centre: Point, radius: float, colour: str = MUTED, dash: str = "solid"
    ) -> None:
        """A circle, which looks round on a panel with equal axes."""
        turn = np.linspace(0, 2 * np.pi, 73)
        x, y = centre[0] + radius * np.cos(turn), centre[1] + radius * np.sin(turn)
        self.line(x, y, colour, width=1.2, dash=dash)

    def polygon(
        self, x: ArrayLike, y: ArrayLike, colour: str, label: str = "", *, opacity: float = 0.2
    ) -> None:
        """Shade the inside of the points."""
        self._add(Shape(*_points(x, y), colour, filled=True, opacity=opacity), label)

    def fill(
        self,
        x: ArrayLike,
        y: ArrayLike,
        colour: str,
        label: str = "",
        *,
        base: ArrayLike = 0.0,
        opacity: float = 0.2,
    ) -> None:
        """Shade between the curve and `base`, a number or a second curve."""
        x, y = _points(x, y)
        lower = _points(x, base)[1]
        self.polygon(np.r_[x, x[::-1]], np.r_[y, lower[::-1]], colour, label, opacity=opacity)

    def bars(
        self,
        x: ArrayLike,
        height: ArrayLike,
        colour: str,
        label: str = "",
        *,
        width: ArrayLike = 0.8,
        opacity: float = 0.75,
    ) -> None:
        """Bars from 0, centred on `x`. Their `width` is in the units of x."""
        x, height = _points(x, height)
        half, zero = np.asarray(width, dtype=float) / 2, np.zeros_like(x)
        xs = np.column_stack([x - half, x - half, x + half, x + half, zero + np.nan])
        ys = np.column_stack([zero, height, height, zero, zero + np.nan])
        self.polygon(xs.ravel(), ys.ravel(), colour, label, opacity=opacity)

    def dots(
        self,
        x: ArrayLike,
        y: ArrayLike,
        colour: str = INK,
        label: str = "",
        *,
        size: float = 9.0,
        opacity: float = 1.0,
        hollow: bool = False,
    ) -> None:
        """One dot, or a cloud of them."""
        self._add(Dots(*_points(x, y), colour, size, opacity), label)
        if hollow:
            self._add(Dots(*_points(x, y), PAPER, size - 3.5))

    def arrow(
        self, start: Point, end: Point, colour: str = INK, *, width: float = 2.0, both: bool = False
    ) -> None:
        """An arrow with its head at `end`, or at both ends."""
        x, y = _points(*zip(start, end, strict=True))
        self._add(Shape(x, y, colour, width=width))
        head = Shape(x, y, colour, filled=True)
        self._add(head, adjust=lambda x, y: arrow_head(x, y, width))
        if both:
            self._add(head, adjust=lambda x, y: arrow_head(x[::-1], y[::-1], width))

    def text(
        self,
        x: float,
        y: float,
        text: str,
        colour: str = INK,
        side: str = "centre",
        *,
        bold: bool = False,
        shift: Point = (0, 0),
    ) -> None:
        """A label on a `side` of a point: "above", "left", "below right" and so on.

        `shift` moves it right and up by so many pixels. It also steps aside for earlier
        labels, and is left out when its point is outside the panel.
        """
        if side not in SIDES:
            raise ValueError(f"There is no side {side!r}. {did_you_mean(side, SIDES)}")
        if isinstance(x, str):
            raise TypeError(f"The position comes first: text(x, y, {x!r}).")
        label = Text(x, y, str(text), 0, as_hex(colour), bold=bold, halo=True)
        self.labels.append((label, side, shift))

    def _add(self, mark: Shape | Dots, label: str = "", adjust: Adjust | None = None) -> None:
        """`adjust` reworks the points once they are pixels, for symbols of a fixed size."""
        if (colour := as_hex(mark.colour)) != mark.colour:
            mark = replace(mark, colour=colour)
        self.marks.append((mark, adjust))
        if label:
            self._legend[str(label)] = mark

    def add_ghost(self, pinned: "Panel") -> None:
        """Put the lines and dots of `pinned` underneath, faint, on this panel's scales."""
        if pinned.subject != self.subject or not self.takes_ghost:
            return
        for mark, adjust in reversed(pinned.marks):
            filled = isinstance(mark, Shape) and mark.filled
            if adjust or mark.colour == PAPER or (filled and not np.isnan(mark.x).any()):
                continue
            # A shaded area would tint the present one; bars are kept as their outlines.
            ghost = Shape(mark.x, mark.y, mark.colour, width=1.5) if filled else mark
            strength = _GHOST * ghost.opacity
            if isinstance(ghost, Dots):  # opaque, or a dense cloud would add up to full colour
                ghost = replace(ghost, colour=paler(ghost.colour, strength), opacity=1.0)
            else:
                ghost = replace(ghost, opacity=round(strength, 2))
            self.marks.insert(0, (ghost, None))

    def layers(self, slot: Box, font: float) -> list[Layer]:
        outer, top = axes.heading(self._title, self._legend, slot, font)
        slot = slot._replace(top=top)
        room = axes.inner_box(self.x_axis, self.y_axis, slot, font) if self.framed else slot
        box = self._squared(room) if self._equal else room
        if self.framed:
            outer += axes.frame(self.x_axis, self.y_axis, box, slot, font)
            room = box

        def to_pixels(x: ArrayLike, y: ArrayLike) -> tuple[Array, Array]:
            across, up = self.x_axis.share(x), self.y_axis.share(y)
            return box.left + box.width * across, box.bottom - box.height * up

        marks: list[Mark] = []
        for mark, adjust in self.marks:
            x, y = to_pixels(mark.x, mark.y)
            x, y = adjust(x, y) if adjust else (x, y)
            marks.append(replace(mark, x=x, y=y))
        labels = []
        for label, side, (right, up) in self.labels:
            px, py = map(float, to_pixels(label.x, label.y))
            if room.holds(Box(px, py, px, py)):
                labels.append(beside(replace(label, x=px + right, y=py - up, size=font), side))
        clip = Box(room.left - 1, room.top - 2, room.right + 1, room.bottom + 2)
        return [Layer(outer), Layer(marks, clip), Layer([*untangle(labels, room)])]

    def _squared(self, room: Box) -> Box:
        """The largest box in the middle of `room` with one scale for x and y."""
        across, up = self.x_axis.high - self.x_axis.low, self.y_axis.high - self.y_axis.low
        scale = min(room.width / across, room.height / up)
        dx, dy = (room.width - scale * across) / 2, (room.height - scale * up) / 2
        return Box(room.left + dx, room.top + dy, room.right - dx, room.bottom - dy)


def arrow_head(x: Array, y: Array, width: float) -> tuple[Array, Array]:
    """The triangle at the last of some points in pixels. A short arrow gets a small one."""
    tip, step = complex(x[-1], y[-1]), complex(x[-1] - x[-2], y[-1] - y[-2])
    size = min(4 + 2.8 * width, 0.8 * abs(complex(x[-1] - x[0], y[-1] - y[0])))
    direction = step / abs(step) if step else 0
    corners = tip + size * direction * np.array([0.2, -0.9 + 0.42j, -0.9 - 0.42j])
    return corners.real, corners.imag


def _points(x: ArrayLike, y: ArrayLike) -> tuple[Array, Array]:
    # Copies, so that a pinned picture cannot be changed through the caller's arrays.
    xs, ys = np.array(x, dtype=float, ndmin=1), np.array(y, dtype=float, ndmin=1)
    if xs.ndim > 1 or ys.ndim > 1 or (xs.size != ys.size and 1 not in (xs.size, ys.size)):
        raise ValueError(f"x and y must be lists of one length, not {xs.shape} and {ys.shape}.")
    if xs.size != ys.size:
        xs, ys = np.broadcast_arrays(xs, ys)
    return xs, ys
