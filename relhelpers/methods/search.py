"""The search for every design point that matters: scan, iterate, then look for what was missed."""

import math
from functools import lru_cache

import numpy as np

from relhelpers.methods.iteration import (
    FARTHEST,
    SAME,
    Found,
    Margin,
    curvatures,
    evolve,
    iterate,
    length,
    reach,
)
from relhelpers.variables.base import Array

_RADII = np.concatenate([np.linspace(0, 6, 16), np.geomspace(7, FARTHEST, 9)])
_FINE = np.linspace(0, 1, 17)


class ConvergenceError(RuntimeError):
    """No design point was found. The message says why, and what to try."""

    limiting_beta = (
        math.nan
    )  # ±∞ if there is no surface at all, which tells a design which way to go


_UNSETTLED = (
    "FORM reached the limit-state surface but could not settle on its nearest point. If g joins "
    "modes with min or max, give them to system_form one by one. If g is noisy or has steps, "
    "use monte_carlo or subset_simulation, which need no design point."
)


def nearest_points(margin: Margin, guesses: Array) -> list[Found]:
    """The local nearest points that matter, nearest first; none if the margin stays positive.

    `guesses` holds the origin and any other starts. The scan adds its own.
    """
    scanned, scanned_bounds = _scan(margin, guesses.shape[1])
    starts = np.concatenate([guesses, scanned])
    # A start beyond the surface must lead to a point no farther than itself.
    guessed = [float(length(u)) if margin(u[None])[0] < 0 else math.inf for u in guesses[1:]]
    bounds = [math.inf, *guessed, *scanned_bounds]
    points: list[Found] = []
    for attempt in range(10):
        known = points
        results, ends, swerved = iterate(margin, starts)
        # With two or three variables the rays lie close, so one that beat its neighbours did
        # not start on a saddle. If it did after all, `_missed` finds a nearer point.
        sound = results[len(guesses) :] if not attempt and starts.shape[1] <= 3 else []
        points, off_saddles = [], []
        for point in _distinct([*known, *filter(None, results)]):
            if point in sound or (downhill := _way_off_saddle(margin, point)) is None:
                points.append(point)
            else:
                off_saddles += [point.u + downhill, point.u - downhill]
        astray = [
            (bound, start, start if result else end)
            for bound, start, end, result, turn in zip(
                bounds, starts, ends, results, swerved, strict=True
            )
            if not result or (bound < math.inf and (turn or result.distance > bound + 1e-6))
        ]
        if astray:
            points = _distinct(_rescue(margin, astray, points))
        missed = _missed(margin, points) if points else starts[:0]
        bounds = length(missed).tolist()
        nearer = bool(bounds) and min(bounds) < points[0].distance
        progress = any(all(_apart(point, old) for old in known) for point in points)
        if not (off_saddles or nearer or (bounds and progress)):
            return points
        starts, bounds = np.vstack([missed, *off_saddles]), bounds + [math.inf] * len(off_saddles)
    if nearer or not points:
        raise ConvergenceError(_UNSETTLED)
    return points


def _rescue(
    margin: Margin, astray: list[tuple[float, Array, Array]], points: list[Found]
) -> list[Found]:
    """Follow without gradients each start that went astray and might still lead somewhere new."""
    in_vain = 0
    for bound, start, end in sorted(astray, key=lambda entry: entry[0]):
        reached = float(length(end))
        hope = min(bound / _slant(len(start)), reached)
        if len(start) > 12 and any(min(bound, reached) > p.distance - 1e-4 for p in points):
            continue  # with many variables the slow way is too slow to try on a mere chance
        if bound == math.inf:
            if points and (end == start).all():  # g is flat here, so there is no lead to follow
                continue
            start = end if reached < FARTHEST else start
        if any(hope > reach(p.distance) or start @ p.normal >= p.distance for p in points):
            continue
        point, at_rest = evolve(margin, start)
        if point and not at_rest and all(point.distance < p.distance + 0.1 for p in points):
            raise ConvergenceError(_UNSETTLED)
        in_vain += not (point and at_rest and all(_apart(point, p) for p in points))
        points = [*points, point] if point and at_rest else points
        if in_vain == 3:
            break
    return points


def _slant(n: int) -> float:
    """How much farther than β the best rays cross: with many variables none aims straight."""
    return max(1.1, math.sqrt(n / 3))


@lru_cache(maxsize=16)
def fixed_cloud(n: int, size: int = 256) -> Array:
    """Standard normal points in opposite pairs, the same on every run."""
    half = np.random.default_rng(size).standard_normal((size // 2, n))
    return np.vstack([half, -half])


@lru_cache(maxsize=8)
def _rays(n: int) -> tuple[Array, Array, Array]:
    """Unit directions, each one's close neighbours, and the points to scan along them."""
    if n <= 2:
        angles = np.linspace(0, 2 * np.pi, 48 if n == 2 else 2, endpoint=False)
        rays = np.column_stack([np.cos(angles), np.sin(angles)])[:, :n]
    else:
        special = np.vstack([np.eye(n)[:100], np.ones(n)])
        rays = np.vstack([special, -special, fixed_cloud(n, 128 if n == 3 else 256)])
        rays /= length(rays)[:, None]
    cosines = rays @ rays.T
    closest = np.argsort(-cosines.round(9), axis=1, kind="stable")[:, : 3 if n == 2 else 7]
    close = np.take_along_axis(cosines, closest, axis=1) > 0.85
    neighbours = np.where(close, closest, closest[:, :1])
    return rays, neighbours, (rays[:, None] * _RADII[:, None]).reshape(-1, n)


def _scan(margin: Margin, n: int) -> tuple[Array, list[float]]:
    """Walk out along rays, and start from those that do better than their neighbours.

    Returns the starts, and the distance of each if it is beyond the surface, or else infinity.
    """
    rays, neighbours, grid = _rays(n)
    values = margin(grid).reshape(len(rays), -1)
    every, stop = np.arange(len(rays)), (values > 0).argmin(axis=1)
    inner, outer = values[every, stop - 1], values[every, stop]
    overshoot = (_RADII[stop] - _RADII[stop - 1]) * np.fmax(outer / (outer - inner), 0)
    # A ray that never crosses ranks after the others, by how low the margin gets.
    lowest = values.argmin(axis=1)
    score = np.where(stop, _RADII[stop] - overshoot, 100 + values[every, lowest] / values[0, 0])
    score = score.round(9)
    chosen = ((score <= score[neighbours].min(axis=1)) & (score < 101)).nonzero()[0]
    chosen = chosen[score[chosen].argsort(kind="stable")[: min(32, 1 + 100_000 // n**2)]]
    if not len(chosen):
        return np.empty((0, n)), []

    last, every = np.where(stop, stop, lowest)[chosen, None], every[: len(chosen)]
    radii = _RADII[last - 1] * (1 - _FINE) + _RADII[last] * _FINE
    points = radii[:, :, None] * rays[chosen, None]
    values = margin(points.reshape(-1, n)).reshape(radii.shape)
    stop = (values > 0).argmin(axis=1)
    crossed = values[every, stop] < 0
    return points[every, stop - ~crossed], np.where(crossed, radii[every, stop], np.inf).tolist()


@lru_cache(maxsize=8)
def _probes(n: int) -> tuple[Array, Array]:
    """Small offsets from a direction, and points that fill the unit ball."""
    offsets = fixed_cloud(n, 128) * np.linspace(0.02, 1, 128)[:, None] / math.sqrt(n)
    cloud = fixed_cloud(n, min(2 * 10**n, 8000, 400_000 // n) + 200)
    radii = np.linspace(0.02, 1, len(cloud)) ** (1 / min(n, 3))
    return offsets, cloud * (radii / length(cloud))[:, None]


def _missed(margin: Margin, points: list[Found]) -> Array:
    """Points beyond the surface that are nearer than β, or well short of every tangent plane."""
    beta, n = points[0].distance, len(points[0].u)
    offsets, ball = _probes(n)
    sphere = np.concatenate([points[0].normal + offsets, _rays(n)[0]])
    # Farther out some families overflow, and their infinities would pass for failures.
    sphere *= min(max(beta - 2e-4, 0), FARTHEST) / length(sphere)[:, None]
    probes = np.concatenate([sphere, ball * min(reach(beta) * _slant(n), FARTHEST)])
    beyond = probes.compress(margin(probes) < 0, axis=0)
    explained = (np.array([p.normal / (p.distance + 1e-9) for p in points]) @ beyond.T).max(axis=0)
    radii = length(beyond)
    missed = ((explained < 0.8) | (radii < beta - 1e-4)).nonzero()[0]
    return beyond[missed[radii[missed].round(9).argsort(kind="stable")[:12]]]


def _apart(a: Found, b: Found) -> bool:
    return math.dist(a.u.tolist(), b.u.tolist()) > SAME * max(a.distance, 1)


def _distinct(points: list[Found]) -> list[Found]:
    """One of each point that matters, nearest first. Ties go by position, not by round-off."""
    points = list(dict.fromkeys(points))
    if len(points) < 2:
        return points
    kept: list[Found] = []
    for point in sorted(points, key=lambda p: round(p.distance, 6)):
        if kept and point.distance > reach(kept[0].distance):
            break
        if all(_apart(point, other) for other in kept):
            kept.append(point)
    return sorted(kept, key=lambda p: (round(p.distance, 6), [round(-x, 3) for x in p.u.tolist()]))


def _way_off_saddle(margin: Margin, point: Found) -> Array | None:
    """Where 1 + βκ < 0 the surface bends inside the β sphere, and nearer points lie that way."""
    if not (point.smooth and 1 < len(point.u) <= 100):
        return None
    kappa, axes = curvatures(margin, point, 0.01)
    return 0.1 * point.distance * axes[0] if 1 + point.distance * kappa[0] < -1e-3 else None
