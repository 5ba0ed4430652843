"""From a starting point to the nearby point of a surface that is closest to the origin.

A `Margin` takes points of standard normal space, one a row. It is positive at the origin,
negative beyond the surface and NaN where undefined.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.linalg import norm
from scipy.special import log_ndtr, ndtri_exp

from relhelpers.variables.base import Array

Margin = Callable[[Array], Array]

FARTHEST = 37.0  # Φ(−37) is about the smallest probability that a float can hold
SAME = 0.05  # design points closer than this share of β are one
_STEP = 1e-4


@dataclass
class Found:
    """A local nearest point, the unit normal that leads beyond the surface, and the way there."""

    u: Array
    normal: Array
    distance: float
    path: Array


def reach(distance: float) -> float:
    """Points matter up to this distance: Φ(−reach) is 1 % of Φ(−distance)."""
    return float(-ndtri_exp(log_ndtr(-distance) - 4.605))


@cache
def _stencil(dimension: int) -> Array:
    return _STEP * np.vstack([np.zeros(dimension), np.eye(dimension), -np.eye(dimension)])


def linearise(margin: Margin, u: Array) -> tuple[Array, Array]:
    """The value and the gradient at each row of u, by central differences."""
    count, n = u.shape
    values = margin((u[:, None] + _stencil(n)).reshape(-1, n)).reshape(count, -1)
    return values[:, 0], (values[:, 1 : n + 1] - values[:, n + 1 :]) / (2 * _STEP)


def iterate(margin: Margin, starts: Array) -> tuple[list[Found | None], Array]:
    """The Hasofer–Lind–Rackwitz–Fiessler iteration, from all the starts at once.

    With α = −∇G/|∇G|, a step moves G/|∇G| along α, onto the tangent plane, and removes the part
    of u that lies across α. On a curved surface removing all of it overshoots, so a secant
    through the last two steps (Barzilai and Borwein) says how much to remove.

    Returns what each start found, or None, and where each stopped.
    """
    found: list[Found | None] = [None] * len(starts)
    u, before, across_before = starts, starts, np.zeros_like(starts)
    active, trail, limit = np.ones(len(u), dtype=bool), [u], np.inf
    value, gradient = np.empty(len(u)), np.empty_like(u)
    for count in range(40 + 2 * u.shape[1]):
        value[active], gradient[active] = linearise(margin, u[active])
        slope = np.hypot.reduce(gradient, axis=1, initial=0)
        alpha, gap = gradient / -slope[:, None], value / slope
        along = np.vecdot(alpha, u)
        across = u - along[:, None] * alpha
        radius, sideways = np.sqrt(np.vecdot(u, u)), np.sqrt(np.vecdot(across, across))
        scale = np.maximum(radius, 1)

        for i in np.flatnonzero(active & (np.hypot(gap, sideways) < 1e-6 * scale)):
            active[i] = False
            if along[i] > -1e-5:  # otherwise this is the far side of a region
                distance = max(float(along[i] + gap[i]), 0.0)
                path = np.array([points[i] for points in trail])
                found[i] = Found(u[i] + gap[i] * alpha[i], alpha[i].copy(), distance, path)
                limit = min(limit, reach(distance))
        # A start that has come close to a design point need not finish the journey.
        for i in np.flatnonzero(active)[int(active[0]) :] if limit < np.inf else ():
            for point in filter(None, found):
                if norm(u[i] - point.u) < SAME * scale[i] and radius[i] > 0.999 * point.distance:
                    found[i], active[i] = point, False
                    break
        usable = np.isfinite(gap + sideways) & (slope < np.inf)
        active &= usable if count == 0 else (radius < limit) | (count < 8)
        if not active.any():
            break

        change = across - across_before
        secant = np.vecdot(u - before, change) - np.vecdot(u - before, alpha) * np.vecdot(
            change, alpha
        )
        share = np.where(secant > 0, secant / np.vecdot(change, change), 2 if count > 1 else 1)
        share = np.fmin(share, np.maximum(1, 0.3 * scale / sideways))
        step = np.minimum(abs(gap), np.maximum(radius, 10)) * np.sign(gap)
        ahead = u + step[:, None] * alpha - share[:, None] * across
        if not usable.all():  # flat or undefined here, so go half the way back
            ahead[~usable] = (u + before)[~usable] / 2
            u = np.where(usable[:, None], u, before)
            across[~usable] = across_before[~usable]
        before, across_before = u, across
        u = np.where(active[:, None], ahead, trail[-1])
        trail.append(u)
    return found, u


def evolve(margin: Margin, start: Array) -> tuple[Found | None, bool]:
    """The slow way, for corners and jumps: it needs no gradient.

    A cloud of points moves to its best fifth and takes their shape, again and again. Points
    beyond the surface are best, the nearer the better; the others rank by their margin.

    Returns the point, or None if the cloud never crossed, and whether the cloud came to rest.
    """
    n = len(start)
    rng, size = np.random.default_rng(0), 60 + 40 * n
    centre, spread, best = start, np.eye(n) * 0.3, None
    for generation in range(min(150 + 80 * n, 10**8 // (size * n))):
        cloud = centre + rng.standard_normal((size, n)) @ spread
        value, radius = margin(cloud), np.sqrt(np.vecdot(cloud, cloud))
        value[radius > FARTHEST] = np.nan
        elite = np.lexsort((radius, np.maximum(value, 0)))[: size // 5]
        if value[elite[0]] < 0 and (best is None or radius[elite[0]] < norm(best)):
            best = cloud[elite[0]]
        if np.ptp(radius[elite]) < 1e-11 or (best is None and generation > 20 + 2 * n):
            break
        # Measured from the old centre, the cloud stretches in the direction of progress.
        moves = (cloud[elite] - centre) / np.sqrt(len(elite))
        spread = np.linalg.qr(np.vstack([0.6 * spread, 0.85 * moves]), mode="r")
        centre = cloud[elite].mean(axis=0)
    if best is None:
        return None, True
    distance = float(norm(best))
    point = Found(best, best / distance, distance, np.array([start, best]))
    return point, bool(np.ptp(radius[elite]) < 1e-5)


def curvatures(margin: Margin, point: Found, step: float) -> tuple[Array, Array]:
    """Principal curvatures, positive where the surface bends away from the origin, and their axes.

    They are the eigenvalues of the second derivatives in the tangent plane, over |∇G|.
    """
    n = len(point.u)
    mirror = point.normal.copy()  # a Householder reflection gives axes for the plane
    mirror[0] += 1 if mirror[0] > 0 else -1
    axes = (np.eye(n) - mirror[:, None] * mirror / abs(mirror[0]))[1:]
    pairs = (axes[:, None] + axes).reshape(-1, n)
    offsets = np.vstack([np.zeros(n), point.normal, pairs])
    ahead, behind = margin(point.u + step * np.vstack([offsets, -offsets])).reshape(2, -1)
    slope = (behind[1] - ahead[1]) / (2 * step)
    # Along eᵢ + eⱼ the second derivative is Hᵢᵢ + 2Hᵢⱼ + Hⱼⱼ.
    bend = (ahead + behind - 2 * ahead[0])[2:].reshape(n - 1, n - 1) / (step**2 * slope)
    own = bend.diagonal() / 4
    if not np.isfinite(bend).all():
        return np.full(n - 1, np.nan), axes
    values, vectors = np.linalg.eigh((bend - own - own[:, None]) / 2)
    return values, vectors.T @ axes
