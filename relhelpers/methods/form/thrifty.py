"""search="local": the iteration from one start, with as few calls of g as will do."""

import math
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from relhelpers.methods.form.geometry import Found, Margin, fixed_cloud, length, linearise
from relhelpers.methods.form.local import Plane, iterate, step
from relhelpers.methods.form.restarts import closer_starts
from relhelpers.methods.form.result import ConvergenceError
from relhelpers.methods.form.smoothing import COARSEST, noise_near
from relhelpers.variables.base import Array

LOCAL_NOTE = 'With search="local", FORM had one start. It did not look for other failure regions.'

_STEP = 1e-3  # long enough for a g of seven digits, and it moves α by only 0.0005·κ
_TOLERANCE = 5e-3  # on u, as a share of β. The last step, which is free, does the rest
_SLOPES_AGREE = 3e-3  # as a share of the slope. Curvature alone seldom parts them by more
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

    point = iterate(margin, start, forward, _TOLERANCE)
    for closer in () if point else closer_starts(margin, Plane(*visits[0]), forward):
        visits.clear()
        if point := iterate(margin, closer, forward, _TOLERANCE):
            break
    if point:
        point = _one_step_more(point, visits)
        if _steps_agree(visits) or _chord_agrees(margin, visits[-1]):
            return point
    # A rounded g has false slopes over a short step, and the iteration can even settle on them.
    noise = noise_near(margin, point.u if point else start)
    if 0 < noise < COARSEST:
        wide = max(3 * math.cbrt(noise), _STEP)  # balances the noise against the curvature
        tolerance = max(3 * noise / wide, _TOLERANCE / 5)
        point = iterate(margin, start, partial(linearise, step=wide), tolerance)
    if not point or noise >= COARSEST:
        raise ConvergenceError(
            'With search="local", FORM did not settle on a design point. That happens where g is '
            "flat, has a corner or steps, or never reaches 0. Pass a guess at the design point as "
            'start={"R": …}, or leave out search="local".'
        )
    return point


def _one_step_more(point: Found, visits: list[_Visit]) -> Found:
    if len(visits) < 2 or point.distance < 0.1:  # so near the origin, u says little about α
        return point
    u = step(Plane(*visits[-1]), Plane(*visits[-2]), len(visits) - 1)
    distance = float(length(u))
    return Found(u, u / distance, distance, np.vstack([point.path, u]))


def _steps_agree(visits: list[_Visit]) -> bool:
    """Whether G changed as its gradients say. That costs nothing, but misses a slope of 0."""
    for before, after in pairwise(visits):
        mean, bend = (before.gradient + after.gradient) / 2, after.gradient - before.gradient
        if not _agrees(after.value - before.value, mean, after.u - before.u, length(bend) / 2):
            return False
    return len(visits) > 1 and bool(visits[-1].gradient.all())


def _chord_agrees(margin: Margin, last: _Visit) -> bool:
    askew = fixed_cloud(len(last.u))[0]
    askew = askew + np.sign(askew)  # so that every variable moves
    half = _CHORD * askew / length(askew)
    ahead, behind = margin(last.u + np.array([half, -half]))
    return _agrees(ahead - behind, last.gradient, 2 * half)


def _agrees(change: Array, gradient: Array, move: Array, leeway: Array | float = 0) -> bool:
    allowed = (_SLOPES_AGREE * length(gradient) + leeway) * length(move)
    return bool(abs(change - gradient @ move) < allowed)
