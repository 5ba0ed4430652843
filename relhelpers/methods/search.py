"""The search for every design point that matters: scan, iterate, then look for a nearer one."""

from functools import lru_cache

import numpy as np
from numpy.linalg import norm

from relhelpers.methods.iteration import (
    FARTHEST,
    SAME,
    Found,
    Margin,
    curvatures,
    evolve,
    iterate,
    reach,
)
from relhelpers.variables.base import Array

_RADII = np.concatenate([np.linspace(0, 6, 16), np.geomspace(7, FARTHEST, 9)])
_FINE = np.linspace(0, 1, 17)


class ConvergenceError(RuntimeError):
    """No design point was found. The message says why, and what to try."""


def nearest_points(margin: Margin, starts: Array) -> list[Found]:
    """The local nearest points that matter, nearest first; none if the margin never turns negative.

    `starts` holds the origin and any guesses. The scan adds its own.
    """
    n = starts.shape[1]
    scanned, beyond, jumps = _scan(margin, n)
    # A start known to lie beyond the surface must lead to a point no farther than itself.
    bounds = np.concatenate([np.full(len(starts), np.inf), beyond])
    jumps = np.concatenate([np.zeros(len(starts), dtype=bool), jumps])
    starts = np.vstack([starts, scanned])
    points: list[Found] = []
    for _ in range(8):
        results, ends = iterate(margin, starts)
        retry = []
        for point in _distinct([point for point in results if point]):
            if (downhill := _way_off_saddle(margin, point)) is None:
                points.append(point)
            else:
                retry += [point.u + downhill, point.u - downhill]
        blind_tries = 0
        for i in np.argsort(bounds, kind="stable"):
            result = results[i]
            if result and result.distance <= bounds[i] + 1e-6 and not jumps[i]:
                continue
            # Rays seldom point straight at a region, the less so the more variables there are.
            hope = min(
                bounds[i] / max(1.1, np.sqrt(n / 3)), norm(ends[i]) if not result else np.inf
            )
            start = starts[i] if bounds[i] < np.inf else ends[i]
            if any(hope > reach(p.distance) or start @ p.normal >= p.distance for p in points):
                continue
            if bounds[i] == np.inf:
                blind_tries += 1
                if blind_tries > 2:
                    break
            points += _without_gradient(margin, start if norm(start) < FARTHEST else starts[i])
        points = _distinct(points)
        nearer = _nearer_than(margin, points[0]) if points else np.empty((0, n))
        if not retry and not len(nearer):
            return points
        starts = np.vstack([nearer, *retry])
        bounds = np.concatenate([norm(nearer, axis=1), np.full(len(retry), np.inf)])
        jumps = np.zeros(len(starts), dtype=bool)
    raise _unsettled()


def _unsettled() -> ConvergenceError:
    return ConvergenceError(
        "FORM reached the limit-state surface but could not settle on its nearest point. If g "
        "joins modes with min or max, give them to system_form one by one. If g is noisy or has "
        "steps, use monte_carlo or subset_simulation, which need no design point."
    )


def _without_gradient(margin: Margin, start: Array) -> list[Found]:
    point, at_rest = evolve(margin, start)
    if not at_rest:
        raise _unsettled()
    return [point] if point else []


@lru_cache(maxsize=16)
def fixed_cloud(n: int) -> Array:
    """Standard normal points in opposite pairs, the same on every run."""
    half = np.random.default_rng(n).standard_normal((128, n))
    return np.vstack([half, -half])


@lru_cache(maxsize=16)
def _rays(n: int) -> tuple[Array, Array, Array]:
    """Unit directions, each one's close neighbours, and the points to scan along them."""
    if n <= 2:
        angles = np.linspace(0, 2 * np.pi, 48 if n == 2 else 2, endpoint=False)
        rays = np.column_stack([np.cos(angles), np.sin(angles)])[:, :n]
    else:
        special = np.vstack([np.eye(n)[:100], np.ones(n)])
        rays = np.vstack([special, -special, fixed_cloud(n)[:: 2 if n == 3 else 1]])
        rays /= norm(rays, axis=1, keepdims=True)
    cosines = rays @ rays.T
    closest = np.argsort(-cosines, axis=1)[:, : 3 if n == 2 else 7]
    close = np.take_along_axis(cosines, closest, axis=1) > 0.85
    neighbours = np.where(close, closest, closest[:, :1])
    return rays, neighbours, (rays[:, None] * _RADII[:, None]).reshape(-1, n)


def _scan(margin: Margin, n: int) -> tuple[Array, Array, Array]:
    """Walk out along rays, and start from those that do better than their neighbours.

    Returns the starts, their distance if beyond the surface, and whether G jumps there.
    """
    rays, neighbours, grid = _rays(n)
    values = margin(grid).reshape(len(rays), -1)
    every, stop = np.arange(len(rays)), (values > 0).argmin(axis=1)
    inner, outer = values[every, stop - 1], values[every, stop]
    crossing = _RADII[stop] - (_RADII[stop] - _RADII[stop - 1]) * np.fmax(
        outer / (outer - inner), 0
    )
    # A ray that never crosses ranks after the others, by how low the margin gets.
    lowest = values.argmin(axis=1)
    score = np.where(stop > 0, crossing, 100 + values[every, lowest] / values[0, 0]).round(9)
    chosen = np.flatnonzero((score <= score[neighbours].min(axis=1)) & (score < 101))
    chosen = chosen[np.argsort(score[chosen], kind="stable")[: min(40, 1 + 200_000 // n**2)]]
    if not len(chosen):
        return np.empty((0, n)), np.empty(0), np.empty(0)

    crosses, every = stop[chosen] > 0, every[: len(chosen)]
    last = np.where(crosses, stop[chosen], lowest[chosen])
    radii = _RADII[last - 1, None] * (1 - _FINE) + _RADII[last, None] * _FINE
    points = radii[:, :, None] * rays[chosen, None]
    values = margin(points.reshape(-1, n)).reshape(radii.shape)
    stop = (values > 0).argmin(axis=1)
    inner, outer = values[every, stop - 1], values[every, stop]
    jumps = (outer < 0) & (inner - outer >= 0.4 * abs(values[:, 0] - values[:, -1]))
    starts = points[every, np.where(outer < 0, stop, stop - 1)]
    return starts, np.where(outer < 0, radii[every, stop], np.inf), jumps


def _distinct(points: list[Found]) -> list[Found]:
    """One of each point that matters, nearest first. Ties go by position, not by round-off."""
    kept: list[Found] = []
    for point in sorted({id(p): p for p in points}.values(), key=lambda p: round(p.distance, 6)):
        if kept and point.distance > reach(kept[0].distance):
            break
        if all(norm(point.u - other.u) > SAME * max(point.distance, 1) for other in kept):
            kept.append(point)
    return sorted(kept, key=lambda p: (round(p.distance, 6), (-p.u).round(3).tolist()))


def _way_off_saddle(margin: Margin, point: Found) -> Array | None:
    """Where 1 + βκ < 0 the surface bends inside the β sphere, and nearer points lie that way."""
    if not 1 < len(point.u) <= 100:
        return None
    kappa, axes = curvatures(margin, point, 0.01)
    return 0.1 * point.distance * axes[0] if 1 + point.distance * kappa[0] < -1e-3 else None


def _nearer_than(margin: Margin, point: Found) -> Array:
    """Points just inside the β sphere that lie beyond the surface. There should be none."""
    n = len(point.u)
    cloud = fixed_cloud(n)
    widths = np.linspace(0.02, 1, len(cloud))[:, None] / np.sqrt(n)
    probes = np.vstack([point.normal + widths * cloud, _rays(n)[0]])
    probes *= max(point.distance - 2e-4, 0) / np.sqrt(np.vecdot(probes, probes))[:, None]
    values = margin(probes)
    beyond = np.flatnonzero(values < 0)
    return probes[beyond[np.argsort(values[beyond])[:8]]]
