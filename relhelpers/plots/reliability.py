"""Drawings that recur through the course: densities, and limit states in standard space."""

from collections.abc import Sequence

import numpy as np

from relhelpers.plots.axes import round_up
from relhelpers.plots.panel import Panel, Point
from relhelpers.plots.picture import Picture
from relhelpers.plots.style import FAILURE, GRID, INK, LOAD, MUTED, RESISTANCE
from relhelpers.plots.text import width
from relhelpers.variables.base import Array, Variable
from relhelpers.variables.from_scipy import as_variable


def density(
    panel: Panel, variable: Variable, colour: str, label: str = "", *, dash: str = "solid"
) -> None:
    """The density of a variable as a line, lightly shaded unless it is dashed."""
    variable = as_variable(variable, "variable")
    x = _grid(variable, panel.x_axis.low, panel.x_axis.high)
    f = variable.pdf(x)
    if dash == "solid":
        panel.fill(x, f, colour, opacity=0.1)
    panel.line(x, f, colour, label, dash=dash)


def area(
    panel: Panel,
    variable: Variable,
    low: float = -np.inf,
    high: float = np.inf,
    colour: str = FAILURE,
    label: str = "",
) -> None:
    """Shade P(low < X < high) under the density."""
    low, high = np.clip([low, high], panel.x_axis.low, panel.x_axis.high)
    variable = as_variable(variable, "variable")
    x = _grid(variable, low, high)
    panel.fill(x, variable.pdf(x), colour, label, opacity=0.6)


def two_densities(
    picture: Picture,
    R: Variable,
    S: Variable,
    x: Point,
    xlabel: str,
    title: str = "",
    at: Sequence[float] = (0, 1),
) -> Panel:
    """A new panel with the densities of a resistance and a load, tall enough for both."""
    peak = max(np.max(v.pdf(v.from_u(np.linspace(-2.5, 2.5, 51)))) for v in (R, S))
    panel = picture.panel(x, (0, round_up(1.04 * peak)), xlabel, "density", title, at=at)
    density(panel, S, LOAD, "load S")
    density(panel, R, RESISTANCE, "resistance R")
    return panel


def _grid(variable: Variable, low: float, high: float) -> Array:
    """Even points and the variable's own fractiles, so that a narrow peak is never missed."""
    own = variable.from_u(np.linspace(-5, 5, 101))
    return np.sort(np.r_[np.linspace(low, high, 120), own[(low < own) & (own < high)]])


def standard_space(panel: Panel) -> None:
    """Axes through the origin, and the rings of equal density at 1, 2 and 3 sd."""
    for radius in (1, 2, 3):
        panel.circle((0, 0), radius, GRID)
    panel.line([0, 0], [panel.y_axis.low, panel.y_axis.high], MUTED, width=1)
    panel.line([panel.x_axis.low, panel.x_axis.high], [0, 0], MUTED, width=1)


def limit_line(
    panel: Panel,
    beta: float,
    alpha: Point,
    colour: str = FAILURE,
    label: str = "",
    *,
    shade: bool = True,
    dash: str = "solid",
) -> None:
    """The line α·u = β for a unit vector α, with its failure side α·u ≥ β shaded."""
    limits = panel.x_axis.low, panel.x_axis.high, panel.y_axis.low, panel.y_axis.high
    reach = 2 * max(map(abs, limits))
    normal = complex(*alpha)
    distance = float(np.clip(beta, -reach, reach))
    corners = normal * np.array([distance, distance, reach, reach]).astype(complex)
    corners += normal * 1j * reach * np.array([-1, 1, 1, -1])
    if shade:
        panel.polygon(corners.real, corners.imag, colour, opacity=0.14)
    panel.line(corners.real[:2], corners.imag[:2], colour, label, dash=dash)


def design_arrow(panel: Panel, u: Point, label: str = "β", colour: str = INK) -> None:
    """The arrow from the origin to a design point."""
    panel.arrow((0, 0), u, colour)
    panel.dots(*u, colour, size=8)
    across = np.exp(1j * (np.arctan2(u[1], u[0]) - np.pi / 2))
    shift = ((7 + 5 * width(label)) * across.real, 12 * across.imag)
    panel.text(u[0] / 2, u[1] / 2, label, colour, bold=True, shift=shift)
