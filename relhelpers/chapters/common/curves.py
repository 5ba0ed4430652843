"""Curved limit states in a standard normal space of two variables."""

from collections.abc import Callable, Sequence

import numpy as np

from relhelpers.plots.panel import Panel, Point
from relhelpers.plots.picture import Picture
from relhelpers.plots.reliability import standard_space
from relhelpers.plots.style import FAILURE
from relhelpers.variables.base import Array

_FAR = 40.0  # outside every panel


def standard_panel(
    picture: Picture,
    x: Point,
    y: Point,
    labels: tuple[str, str] = ("u_1", "u_2"),
    title: str = "Standard space",
    at: Sequence[float] = (0, 0.5),
) -> Panel:
    """A new panel with equal scales, axes through the origin and the rings of equal density."""
    panel = picture.panel(x, y, *labels, title, at=at, equal=True)
    standard_space(panel)
    return panel


def failure_above(panel: Panel, x: Array, y: Array, label: str = "g = 0") -> None:
    """The limit state y(x), with the failure domain above it shaded."""
    y = np.clip(y, -_FAR, _FAR)
    panel.polygon(np.r_[x, x[-1], x[0]], np.r_[y, _FAR, _FAR], FAILURE, opacity=0.14)
    panel.line(x, y, FAILURE, label)


def nearest_on_curve(
    curve: Callable[[Array], tuple[Array, Array]], low: float, high: float
) -> Point:
    """The point of (x(t), y(t)) nearest the origin, for t from `low` to `high`.

    Zooming a grid finds the same design point as `form`, quickly enough for a moving slider.

    >>> [round(u, 4) for u in nearest_on_curve(lambda t: (t, 4 - t), 0, 5)]
    [2.0, 2.0]
    """
    for _ in range(4):
        t = np.linspace(low, high, 161)
        x, y = curve(t)
        best = int(np.hypot(x, y).argmin())
        low, high = t[max(best - 1, 0)], t[min(best + 1, len(t) - 1)]
    return float(x[best]), float(y[best])
