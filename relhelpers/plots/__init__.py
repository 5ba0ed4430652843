"""Pictures, sketches and the style of the course."""

from relhelpers.plots.axes import round_up
from relhelpers.plots.figures import figure, show
from relhelpers.plots.frames import sketch_frame, sketch_mechanisms
from relhelpers.plots.paper import probability_paper
from relhelpers.plots.picture import Picture
from relhelpers.plots.reliability import area, density
from relhelpers.plots.style import (
    APPROXIMATION,
    CATEGORIES,
    FAILURE,
    INK,
    LOAD,
    MARGIN,
    MUTED,
    RESISTANCE,
)

__all__ = [
    "APPROXIMATION",
    "CATEGORIES",
    "FAILURE",
    "INK",
    "LOAD",
    "MARGIN",
    "MUTED",
    "RESISTANCE",
    "Picture",
    "area",
    "density",
    "figure",
    "probability_paper",
    "round_up",
    "show",
    "sketch_frame",
    "sketch_mechanisms",
]
