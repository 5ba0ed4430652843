"""The colours of the course. Each has one meaning, and none is the only cue to it."""

from typing import Any

from matplotlib.colors import to_hex, to_rgb

RESISTANCE = "#0067A5"  # strengths and capacities
LOAD = "#C27C00"  # loads and their effects
MARGIN = "#00876C"  # margins, responses and the safe side
FAILURE = "#A8124F"  # failure domains, probabilities, thresholds and hinges
APPROXIMATION = "#7E57C2"  # tangents and other stand-ins, drawn dashed
INK = "#1F2328"  # structures, exact values and design points
MUTED = "#6B7280"  # guides and dimensions
GRID = "#E5E7EB"
PAPER = "#FFFFFF"  # pictures bring their own paper, so they read the same in a dark theme

# For things that are merely different from each other: modes, families, designs.
CATEGORIES = ("#332288", "#2E9BD6", "#8A8A1E", "#C2569E", "#7A4A21", "#3C3C3C")


def as_hex(colour: Any) -> str:
    """Any colour of matplotlib as "#rrggbb": a browser draws nothing for "r" or "C0"."""
    if isinstance(colour, str) and len(colour) == 7 and colour[0] == "#":
        return colour
    try:
        return to_hex(colour)
    except ValueError:
        raise ValueError(
            f'{colour!r} is not a colour. Give one such as plots.LOAD or "red"; a label comes '
            "after it."
        ) from None


def paler(colour: str, strength: float) -> str:
    """The colour as it looks on the paper at this opacity."""
    red, green, blue = (1 - strength * (1 - part) for part in to_rgb(colour))
    return to_hex((red, green, blue))
