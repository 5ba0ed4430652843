"""search="local": the iteration from one start, with as few calls of g as will do."""

import math
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from relhelpers.methods.form.geometry import Found, Margin, askew, length, linearise
from relhelpers.methods.form.local import Plane, iterate, step
from relhelpers.methods.form.restarts import closer_starts
from relhelpers.methods.form.result import ConvergenceError
from relhelpers.methods.form.smoothing import COARSEST, noise_near
from relhelpers.variables.base import Array

LOCAL_NOTE = 'With search="local", FORM had one start. It did not look for other failure regions.'

_STEP = 1e-3  # long enough for a g of seven digits, and it moves α by only 0.0005·κ
_TOLERANCE = 5e-3  # on u, as a share of β. The last step, which is free, does the rest
_SLOPES_AGREE = 3e-3  # as a share of the slope. Curvature alone seldom parts them by more
_USUAL_STEPS = 5
_SAME_BETA = 1e-3
_CHORD = 0.25  # in sd: half the length of a chord that looks for rounding


class _Visit(NamedTuple):
    u: Array
    value: Array
    gradient: Array


def nearby_point(margin: Margin, start: Array) -> Found:
    """The design point that `start` leads to, by forward differences: n + 1 calls a step."""
    visits: list[_Visit] = []

    def forward(margin: Margin, u: Array) -> tuple[Array, Array]:
        values = margin(u + _STEP * np.eye(len(u) + 1, len(u), -1))
        visits.append(_Visit(u, values[0], (values[1:] - values[0]) / _STEP))
        return visits[-1][1:]

    def settle(start: Array) -> Found | None:
        visits.clear()
        point = iterate(margin, start, forward, _TOLERANCE)
        return point and _one_step_more(point, visits)

    point = settle(start)
    if not point:
        others = closer_starts(margin, Plane(*visits[0]), forward)
        point = next(filter(None, map(settle, others)), None)
    if not point:
        return _despite_rounding(margin, start, None)
    if _is_trusted(margin, visits):
        return point
    # In min(R1, R2) at a tie, neither has a slope forwards. A push parts them.
    again = settle(point.u + _CHORD * askew(len(start)))
    if again and again.distance < point.distance + _SAME_BETA:
        if _is_trusted(margin, visits):
            return again
        point = again
    return _despite_rounding(margin, start, point)


def _despite_rounding(margin: Margin, start: Array, doubtful: Found | None) -> Found:
    """A rounded g has false slopes over a short step, so take wide ones. A smooth g needs none."""
    noise, point = noise_near(margin, doubtful.u if doubtful else start), doubtful
    if noise:
        point = None
    if 0 < noise < COARSEST:
        wide = max(3 * math.cbrt(noise), _STEP)  # balances the noise against the curvature
        tolerance = max(3 * noise / wide, _TOLERANCE / 5)
        point = iterate(margin, start, partial(linearise, step=wide), tolerance)
    if point:
        return replace(point, noisy=bool(noise))
    cause = (
        "g is rounded, noisy or has steps. Give it more digits"
        if noise
        else "That happens where g is flat, has a corner, or never reaches 0. Pass a guess at the "
        'design point as start={"R": …}'
    )
    raise ConvergenceError(
        f'With search="local", FORM did not settle on a design point. {cause}, or leave out '
        'search="local".'
    )


def _one_step_more(point: Found, visits: list[_Visit]) -> Found:
    if len(visits) < 2 or point.distance < 0.1:  # so near the origin, u says little about α
        return point
    u = step(Plane(*visits[-1]), Plane(*visits[-2]), len(visits) - 1)
    distance = float(length(u))
    return Found(u, u / distance, distance, np.vstack([point.path, u]))


def _is_trusted(margin: Margin, visits: list[_Visit]) -> bool:
    """Whether the last gradient is a true one. On most problems this needs no call of g."""
    last = visits[-1]
    chord = np.outer([_CHORD, -_CHORD], askew(len(last.u)))
    flat = last.gradient == 0
    if flat.any() and (margin(last.u + chord * flat) != last.value).any():
        return False
    steps = [_step_agrees(before, after) for before, after in pairwise(visits)]
    # Only a plane or a rounding has the very same gradient twice, and a plane's step agrees.
    repeats = [np.allclose(a.gradient, b.gradient, rtol=1e-7, atol=0) for a, b in pairwise(visits)]
    if any(repeated and not agrees for repeated, agrees in zip(repeats, steps, strict=True)):
        return False
    if 0 < len(steps) < _USUAL_STEPS and all(steps):
        return True
    ahead, behind = margin(last.u + chord)
    return _agrees(ahead - behind, last.gradient, 2 * chord[0])


def _step_agrees(before: _Visit, after: _Visit) -> bool:
    """Whether G changed as the gradients at both ends say."""
    mean, bend = (before.gradient + after.gradient) / 2, after.gradient - before.gradient
    return _agrees(after.value - before.value, mean, after.u - before.u, length(bend) / 2)


def _agrees(change: Array, gradient: Array, move: Array, leeway: Array | float = 0) -> bool:
    allowed = (_SLOPES_AGREE * length(gradient) + leeway) * length(move)
    return bool(abs(change - gradient @ move) < allowed)
