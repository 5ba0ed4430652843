"""From a starting point to the nearby point of a surface that is closest to the origin.

A `Margin` takes points of standard normal space, one a row. It is positive at the origin,
negative beyond the surface and NaN where undefined.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.special import log_ndtr, ndtri_exp

from relhelpers.variables.base import Array

Margin = Callable[[Array], Array]

FARTHEST = 37.0  # Φ(−37) is about the smallest probability that a float can hold
SAME = 0.05  # design points closer than this share of β are one
_STEP = 1e-4


@dataclass(eq=False)
class Found:
    """A local nearest point, the unit normal that leads beyond the surface, and the way there."""

    u: Array
    normal: Array
    distance: float
    path: Array
    smooth: bool = True


def length(u: Array) -> Array:
    """|u| of one point, or of each row."""
    return np.sqrt(np.vecdot(u, u))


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


def iterate(margin: Margin, starts: Array) -> tuple[list[Found | None], Array, list[bool]]:
    """The Hasofer–Lind–Rackwitz–Fiessler iteration, from all the starts at once.

    With α = −∇G/|∇G|, a step moves G/|∇G| along α, onto the tangent plane, and removes the part
    of u that lies across α. On a curved surface removing all of it overshoots, so a secant
    through the last two steps (Barzilai and Borwein) says how much to remove.

    Returns what each start found, or None; where it stopped; and whether it swerved, as it does
    at a jump or on stepping from one mode of g to another.
    """
    found: list[Found | None] = [None] * len(starts)
    u, before, across_before = starts, starts, np.zeros(starts.shape)
    active, trail, alphas, limit = np.ones(len(u), dtype=bool), [u], [], math.inf
    for count in range(40 + 2 * u.shape[1]):
        if all(active):
            value, gradient = linearise(margin, u)
        else:
            value[active], gradient[active] = linearise(margin, u[active])
        slope = np.hypot.reduce(gradient, axis=1, initial=0)  # hypot cannot overflow
        alpha, gap = gradient / -slope[:, None], value / slope
        along = np.vecdot(alpha, u)
        across = u - along[:, None] * alpha
        radius, sideways = length(u), length(across)
        scale, residual = np.maximum(radius, 1), np.hypot(gap, sideways)
        alphas.append(alpha)
        if count == 0:
            first_gap = gap

        for i in (active & (residual < 1e-5 * scale)).nonzero()[0]:
            active[i] = False
            if along[i] > -1e-5:  # otherwise this is the far side of a region
                distance = max(float(along[i] + gap[i]), 0.0)
                path = np.array([points[i] for points in trail])
                found[i] = Found(u[i] + gap[i] * alpha[i], alpha[i], distance, path)
                limit = min(limit, reach(distance))
        usable = residual < math.inf
        if count == 0 or count >= 8:
            active &= radius < limit if count else usable
        # Close to a known point a start need not finish, except the first: it is the history.
        for point in dict.fromkeys(filter(None, found)) if count > 3 and any(active[1:]) else ():
            close = active & (length(u - point.u) < SAME * scale)
            for i in (close & (radius > 0.999 * point.distance))[1:].nonzero()[0] + 1:
                found[i], active[i] = point, False
        if not any(active):
            break

        ahead = u + np.copysign(np.minimum(abs(gap), 10 + radius), gap)[:, None] * alpha
        if count == 0:
            ahead -= across
        else:
            moved, change = u - before, across - across_before
            secant = np.vecdot(moved - np.vecdot(moved, alpha)[:, None] * alpha, change)
            share = np.where(secant > 0, secant / np.vecdot(change, change), min(count, 2))
            ahead -= np.fmin(share, np.maximum(1, 0.3 * scale / sideways))[:, None] * across
        if not all(usable):  # flat or undefined here, so go half the way back
            ahead[~usable] = (u + before)[~usable] / 2
            u = np.where(usable[:, None], u, before)
            across[~usable] = across_before[~usable]
        before, across_before = u, across
        u = ahead if all(active) else np.where(active[:, None], ahead, trail[-1])
        trail.append(u)
    turns = np.array(alphas)
    swerved = (np.vecdot(turns[1:], turns[:-1]) < 0.8).any(axis=0) | (abs(first_gap) > 0.3 * scale)
    return found, u, swerved.tolist()


def evolve(margin: Margin, start: Array) -> tuple[Found | None, bool]:
    """The slow way, for corners and jumps: it needs no gradient.

    A cloud of points moves to its best fifth and takes their shape, again and again. Points
    beyond the surface are best, the nearer the better; the others rank by their margin.

    Returns the point, or None if the cloud never crossed, and whether the cloud came to rest.
    """
    n = len(start)
    rng, size = np.random.default_rng(0), 60 + 40 * n
    widths = np.array([0.3, 0.03, 0.003])  # too wide a first cloud would lose a small region
    hits = [(margin(start + w * rng.standard_normal((size, n))) < 0).mean() for w in widths]
    centre, spread, best = start, np.eye(n) * widths[np.argmax(np.minimum(hits, 0.1))], None
    for generation in range(min(150 + 80 * n, 10**8 // (size * n))):
        cloud = centre + rng.standard_normal((size, n)) @ spread
        value, radius = margin(cloud), length(cloud)
        value[radius > FARTHEST] = np.nan
        elite = np.lexsort((radius, np.maximum(value, 0)))[: size // 5]
        if value[elite[0]] < 0 and (best is None or radius[elite[0]] < length(best)):
            best = cloud[elite[0]]
        if np.ptp(radius[elite]) < 1e-11 or (best is None and generation > 20 + 2 * n):
            break
        # Measured from the old centre, the cloud stretches in the direction of progress.
        moves = (cloud[elite] - centre) / np.sqrt(len(elite))
        spread = np.linalg.qr(np.vstack([0.6 * spread, 0.85 * moves]), mode="r")  # type: ignore
        centre = cloud[elite].mean(axis=0)
    if best is None:
        return None, True
    distance = float(length(best))
    point = Found(best, best / distance, distance, np.array([start, best]), smooth=False)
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
    offsets = step * np.concatenate([np.zeros((1, n)), point.normal[None], pairs])
    ahead, behind = margin(point.u + np.concatenate([offsets, -offsets])).reshape(2, -1)
    slope = (behind[1] - ahead[1]) / (2 * step)
    # Along eᵢ + eⱼ the second derivative is Hᵢᵢ + 2Hᵢⱼ + Hⱼⱼ.
    bend = (ahead + behind - 2 * ahead[0])[2:].reshape(n - 1, n - 1) / (step**2 * slope)
    own = bend.diagonal() / 4
    if not np.isfinite(bend).all():
        return np.full(n - 1, np.nan), axes
    values, vectors = np.linalg.eigh((bend - own - own[:, None]) / 2)
    return values, vectors.T @ axes
