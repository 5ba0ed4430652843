"""Points, slopes and curvatures of a surface in standard normal space.

A `Margin` is G(u). It takes points, one a row, and is positive at the origin, negative beyond the
surface and NaN where undefined.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.special import log_ndtr, ndtri_exp

from relhelpers.variables.base import Array

Margin = Callable[[Array], Array]

FARTHEST = 37.0  # Φ(−37) is about the smallest probability that a float can hold
SAME = 0.05  # design points closer than this share of β are one
_WORTH_COUNTING = 0.01  # a design point matters if its Φ(−β) is this share of the nearest's
_STEP = 1e-4  # of a central difference: round-off and curvature both stay near 1e-8 of the slope


@dataclass(eq=False)
class Found:
    """A local nearest point, the unit normal that leads beyond the surface, and the way there."""

    u: Array
    normal: Array
    distance: float
    path: Array
    smooth: bool = True
    noisy: bool = False  # G is rounded or noisy, and this is the point of a smooth surface
    fitted: Margin | None = None  # that surface, if it was fitted

    def is_apart_from(self, other: "Found") -> bool:
        return math.dist(self.u.tolist(), other.u.tolist()) > SAME * max(self.distance, 1)


def length(u: Array) -> Array:
    """|u| of one point, or of each row."""
    return np.sqrt(np.vecdot(u, u))


@lru_cache(maxsize=32)  # each stage asks again
def reach(distance: float) -> float:
    """How far out points still matter, when the nearest is at `distance`."""
    return float(-ndtri_exp(log_ndtr(-distance) + math.log(_WORTH_COUNTING)))


def distinct(points: list[Found]) -> list[Found]:
    """One of each point that matters, nearest first. Ties go by position, not by round-off."""
    points = list(dict.fromkeys(points))
    if len(points) < 2:
        return points
    kept: list[Found] = []
    for point in sorted(points, key=lambda p: round(p.distance, 6)):
        if kept and point.distance > reach(kept[0].distance):
            break
        if all(point.is_apart_from(other) for other in kept):
            kept.append(point)
    return sorted(kept, key=lambda p: (round(p.distance, 6), [round(-x, 3) for x in p.u.tolist()]))


@lru_cache(maxsize=16)
def fixed_cloud(n: int, size: int = 256) -> Array:
    """Standard normal points in opposite pairs, the same on every run."""
    half = np.random.default_rng(size).standard_normal((size // 2, n))
    return np.vstack([half, -half])


def askew(n: int) -> Array:
    """A fixed unit vector along which every variable moves, and no two alike."""
    direction = fixed_cloud(n)[0] + np.sign(fixed_cloud(n)[0])
    return direction / length(direction)


@lru_cache(maxsize=16)
def _stencil(dimension: int, step: float) -> Array:
    return step * np.vstack([np.zeros(dimension), np.eye(dimension), -np.eye(dimension)])


def linearise(margin: Margin, u: Array, step: float = _STEP) -> tuple[Array, Array]:
    """G and ∇G at one point or at each row, by central differences."""
    *rows, n = u.shape
    values = margin((u[..., None, :] + _stencil(n, step)).reshape(-1, n)).reshape(*rows, -1)
    return values[..., 0], (values[..., 1 : n + 1] - values[..., n + 1 :]) / (2 * step)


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
