"""The tangent of g at the means, by differences that are checked against wider ones."""

import math
from typing import NamedTuple

import numpy as np

from relhelpers.methods.limit_state import LimitState
from relhelpers.methods.roughness import Line, roughness
from relhelpers.variables.base import Array

# The slope is compared with chords of these half-widths, in sd. A smooth g seldom differs by more
# than these shares; one that does is examined for rounding.
_CHORDS = {0.0137: 2e-4, 2.0: 0.1}
_NARROWEST_FIT, _WIDEST_FIT = 0.05, 2.0  # in sd


class Tangent(NamedTuple):
    """g(μ), and σᵢ·∂g/∂xᵢ for each variable that g uses."""

    mean: float
    slopes: Array
    notes: tuple[str, ...] = ()


@np.errstate(all="ignore")
def tangent(state: LimitState) -> Tangent:
    """The value and the slopes at the means. For a rounded g they are those of a smooth curve."""
    means = np.array([state.joint.random[name].mean for name in state.used])
    sds = np.diag([state.joint.random[name].sd for name in state.used])
    # In standard deviations. A coordinate of 5e6 ± 0.01 needs more, or round-off takes its slope.
    step = min(1e-8 * np.max(abs(means) / sds.diagonal(), initial=1e4), 0.01)
    offsets = np.vstack([0 * means, *(k * step * sds for k in (1, -1, 2, -2))])
    values = state.at_x(means + offsets, why="FOSM needs g at the means and just beside them.")
    if not np.isfinite(values).all():
        raise ValueError("g is infinite at the mean. Look for a division by zero.")
    mean, changes = float(values[0]), values[1:].reshape(4, -1) - values[0]
    up, down, up_twice, down_twice = changes
    # Five points, so that the slope of x³ at 0 comes out as 0.
    slopes = (8 * (up - down) - (up_twice - down_twice)) / (12 * step)
    size = math.hypot(*slopes)

    offsets = np.vstack([side * width * sds for width in _CHORDS for side in (1, -1)])
    ends = state.at_x(means + offsets, undefined="nan").reshape(len(_CHORDS), 2, -1)
    chords = (ends[:, 0] - ends[:, 1]) / (2 * np.array([*_CHORDS])[:, None])
    flat = ~changes.any(axis=0) & (np.nan_to_num(ends[-1], nan=mean) != mean).any(axis=0)
    if flat.any() or not (size * np.array([*_CHORDS.values()]) >= abs(chords - slopes).T).all():
        lines = [_line(state, means, sd) for sd in sds]
        scale = math.hypot(*np.nan_to_num(chords[-1], posinf=0, neginf=0)) or size
        if scale and (smoothed := _through_rounding(lines, slopes, scale)):
            return smoothed

    if size <= 1e-10 * abs(mean) + abs(values - mean).max():
        raise ValueError(
            "g has no slope at the mean, so FOSM sees no scatter and has no β. Check that g uses a "
            "random variable and is not rounded; if so, use form or monte_carlo."
        )
    notes = []
    # A smooth g bends four times as much over twice the step; a corner only twice.
    if abs(4 * (up + down) - (up_twice + down_twice)).max() > 0.01 * step * size + 1e-13 * abs(
        mean
    ):
        notes.append(
            "g has a corner or a jump at the mean, so it has no one tangent there. Use form."
        )
    if flat.any():
        notes.append(
            f"At the mean g is flat in {', '.join(np.array(state.used)[flat])}, but not nearby, as "
            "when it is rounded or has a min or max. FOSM misses that scatter. Use form."
        )
    return Tangent(mean, slopes, tuple(notes))


def _line(state: LimitState, means: Array, direction: Array) -> Line:
    return lambda t: state.at_x(means + np.outer(t, direction), undefined="nan")


def _through_rounding(lines: list[Line], slopes: Array, scale: float) -> Tangent | None:
    """Fit a polynomial along each variable in which g is rough. None if there is no such one."""
    noises = [roughness(line, scale) for line in lines]
    if not any(0 < noise < math.inf for noise in noises):
        return None  # a few wide steps are a table that g was meant to have, and has a tangent
    slopes, centres = slopes.copy(), []
    for i in np.flatnonzero(noises):
        t = np.linspace(-1, 1, 201) * np.clip(3000 * noises[i], _NARROWEST_FIT, _WIDEST_FIT)
        values = lines[i](t)
        known = np.isfinite(values)
        degree = 5 if noises[i] < 0.02 else 1  # over a few steps only a trend means anything
        centre, slopes[i], *_ = np.polynomial.polynomial.polyfit(t[known], values[known], degree)
        centres.append(centre)
    note = (
        "g is rounded, noisy or has steps, so its slopes are those of a smooth curve fitted "
        "through it. If you can, take the rounding out of g."
    )
    return Tangent(float(np.mean(centres)), slopes, (note,))
