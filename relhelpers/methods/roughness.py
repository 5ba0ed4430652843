"""Whether g is rounded or noisy, as it is when another program prints it to a few digits.

A difference over a tiny step then measures the rounding, and not the slope.
"""

import math
from collections.abc import Callable
from functools import cache

import numpy as np

from relhelpers.variables.base import Array

Line = Callable[[Array], Array]  # g at so many standard deviations along some direction

# Unevenly spaced, or a straight line could meet every step of a rounding at the same place.
_PLACES = np.linspace(-1, 1, 25) + 0.03 * np.sin(7.0 * np.arange(25) ** 2)
_SPANS = (0.02, 0.15, 1.0)  # in sd. Each shows steps about as wide as a tenth of it
_FARTHEST = 3.0  # in sd, when looking for wider steps
_TINY_STEP = 1e-7  # so short that a step of g hardly ever falls inside it


def roughness(line: Line, slope: float) -> float:
    """The sd of the error in g, as a share of `slope`: 0 if smooth, ∞ if too coarse to measure.

    Rounding to 0.1 leaves an error of sd 0.1/√12 = 0.029:

    >>> 0.02 < 20 * roughness(lambda t: np.round(20 * t, 1), slope=20) < 0.06
    True
    >>> roughness(np.exp, slope=1), roughness(np.abs, slope=1)
    (0.0, 0.0)
    """
    fine = _noise(line, _SPANS[0], slope)
    if not fine and not _has_steps(line, slope):
        return 0.0
    # A span that holds only a few steps makes too little of them.
    return max(fine, *(_noise(line, span, slope) for span in _SPANS[1:])) or math.inf


def _noise(line: Line, span: float, slope: float) -> float:
    """Differences of a smooth g fall quickly with their order, and those of noise do not.

    The median leaves out the few differences that reach across a corner.
    """
    values = line(span * _PLACES)
    third, fifth = (np.median(abs(_differences(order) @ values)) for order in (3, 5))
    is_noise = fifth > 0.3 * third and fifth > 1e-9 * slope  # below that it is mere round-off
    return float(1.4 * fifth / slope) if is_noise else 0.0  # a median of |error| is 0.7 of its sd


@cache
def _differences(order: int) -> Array:
    """Rows of unit length that combine neighbouring values, and give 0 for a lower degree."""
    matrix = np.zeros((len(_PLACES) - order, len(_PLACES)))
    for i, row in enumerate(matrix):
        gaps = _PLACES[i : i + order + 1, None] - _PLACES[i : i + order + 1]
        row[i : i + order + 1] = 1 / (gaps + np.eye(order + 1)).prod(axis=1)
    return matrix / np.linalg.norm(matrix, axis=1, keepdims=True)


def _has_steps(line: Line, slope: float) -> bool:
    """Between two points a continuous g rises no faster than its steepest slope. Stairs do."""
    places = _FARTHEST * _PLACES[::2]
    values, beside = line(np.concatenate([places, places + _TINY_STEP])).reshape(2, -1)
    slopes, chords = (beside - values) / _TINY_STEP, np.diff(values) / np.diff(places)
    slopes = slopes[np.isfinite(slopes)]
    if not slopes.size:
        return False
    too_steep = abs(chords - slopes.mean()) > 2 * np.ptp(slopes) + 1e-3 * slope
    return bool(too_steep.sum() > 1)  # one step is a jump that g was meant to have
