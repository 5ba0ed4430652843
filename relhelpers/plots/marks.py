"""The three things that a picture is made of. The renderers get them in pixels, y downwards."""

from dataclasses import dataclass
from typing import NamedTuple

from relhelpers.plots.style import INK
from relhelpers.plots.text import width
from relhelpers.variables.base import Array

DASHES = {"solid": (), "dashed": (6.0, 4.0), "dotted": (1.0, 3.5)}


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def overlaps(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom

    def holds(self, other: "Box") -> bool:
        across = self.left - 0.5 <= other.left and other.right <= self.right + 0.5
        return across and self.top - 0.5 <= other.top and other.bottom <= self.bottom + 0.5


@dataclass(frozen=True)
class Shape:
    """A line through points, or the area inside them. NaN starts a new piece."""

    x: Array
    y: Array
    colour: str
    filled: bool = False
    width: float = 2.0
    dash: str = "solid"
    opacity: float = 1.0


@dataclass(frozen=True)
class Dots:
    x: Array
    y: Array
    colour: str
    size: float
    opacity: float = 1.0


@dataclass(frozen=True)
class Text:
    """One line, centred on (x, y) in height. `align` is the share of it that lies left of x."""

    x: float
    y: float
    text: str
    size: float
    colour: str = INK
    align: float = 0.5
    bold: bool = False
    upright: bool = False
    halo: bool = False

    @property
    def box(self) -> Box:
        length, half = width(self.text, self.bold) * self.size, 0.55 * self.size
        if self.upright:
            return Box(self.x - half, self.y - length / 2, self.x + half, self.y + length / 2)
        left = self.x - self.align * length
        return Box(left, self.y - half, left + length, self.y + half)


Mark = Shape | Dots | Text


class Layer(NamedTuple):
    """Marks in drawing order, cut off at the edges of `clip` if there is one."""

    marks: list[Mark]
    clip: Box | None = None


def fitted(text: str, size: float, room: float, bold: bool = False) -> float:
    """`size`, or the smaller one at which the text fits in `room` pixels."""
    return min(size, room / max(width(text, bold), 1e-9))
