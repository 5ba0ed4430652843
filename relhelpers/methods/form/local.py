"""The damped Hasofer–Lind iteration: from one start to the nearby design point.

Each step replaces G by its tangent plane, and moves to the plane's point nearest the origin:

    u ← (α·u + G/|∇G|)·α,  where α = −∇G/|∇G|.

That is two moves. One goes G/|∇G| along α, onto the plane. The other removes the part of u that
lies across α. On a curved surface removing all of it overshoots, and the textbook iteration may
swing to and fro for ever. So from the second step on, only a share of it is removed.

`Plane` and `step` take one point, or one point a row, so the global search uses them too.
"""

from collections.abc import Callable

import numpy as np

from relhelpers.methods.form.geometry import Found, Margin, length, linearise
from relhelpers.variables.base import Array

Differences = Callable[[Margin, Array], tuple[Array, Array]]  # gives G and ∇G at a point

TOLERANCE = 1e-5  # on u, as a share of β. β itself is then right to about its square
_LONGEST_MOVE = 10.0  # beyond |u|. Where G is nearly flat, its plane lies absurdly far away
_LONGEST_SLIDE = 0.3  # as a share of |u|, when more than the part across α is removed


class Plane:
    """The tangent plane at u, from the value and the gradient of G there."""

    def __init__(
        self, u: Array, value: Array, gradient: Array, tolerance: float = TOLERANCE
    ) -> None:
        slope = np.hypot.reduce(gradient, axis=-1, initial=0)  # hypot cannot overflow
        self.u, self.radius = u, length(u)
        self.alpha = gradient / -slope[..., None]
        self.gap = value / slope  # from u to the plane
        self.along = np.vecdot(self.alpha, u)
        self.across = u - self.along[..., None] * self.alpha
        self.sideways, self.scale = length(self.across), np.maximum(self.radius, 1)
        # At a design point u lies on the surface and along α, so this is 0.
        error = np.hypot(self.gap, self.sideways)
        self.settled = error < tolerance * self.scale
        self.exists = error < np.inf  # not where G is flat or undefined


@np.errstate(all="ignore")
def iterate(
    margin: Margin, start: Array, differences: Differences = linearise, tolerance: float = TOLERANCE
) -> Found | None:
    """The design point that `start` leads to, or None if it leads to none.

    >>> point = iterate(lambda u: 30 + 8 * u[:, 0] - 6 * u[:, 1], start=np.zeros(2))
    >>> round(point.distance, 6), point.u.round(6).tolist()
    (3.0, [-2.4, 1.8])
    """
    u, before, path = start, None, []
    for count in range(most_steps(len(u))):
        path.append(u)
        plane = Plane(u, *differences(margin, u), tolerance)
        if plane.settled:
            return design_point(np.array(path), plane.alpha, plane.along, plane.gap)
        if plane.exists:
            u, before = step(plane, before, count), plane
        elif before:
            u = (u + before.u) / 2  # go half the way back
        else:
            break
    return None


def step(plane: Plane, before: Plane | None, count: int) -> Array:
    """The next u, from the planes at this point and at the one before."""
    move = np.copysign(np.minimum(abs(plane.gap), _LONGEST_MOVE + plane.radius), plane.gap)
    on_plane = plane.u + move[..., None] * plane.alpha
    if before is None:
        return on_plane - plane.across
    return on_plane - _share(plane, before, count)[..., None] * plane.across


def _share(plane: Plane, before: Plane, count: int) -> Array:
    """How much of the part across α to remove: a secant's estimate (Barzilai and Borwein).

    The last step slid along the surface, and that changed the part across α. The share is the
    slide per unit of change. It is 1 on a plane, and 1/(1 + βκ) where the curvature is κ.
    """
    moved, change = plane.u - before.u, plane.across - before.across
    slide = moved - np.vecdot(moved, plane.alpha)[..., None] * plane.alpha
    secant = np.vecdot(slide, change)
    # If sliding made the part grow, u is leaving a saddle. Then hurry it, with a double step.
    share = np.where(secant > 0, secant / np.vecdot(change, change), min(count, 2))
    return np.fmin(share, np.maximum(1, _LONGEST_SLIDE * plane.scale / plane.sideways))


def design_point(path: Array, alpha: Array, along: Array, gap: Array) -> Found | None:
    """The point at which a path settled, or None if α points back: the far side of a region."""
    if along <= -TOLERANCE:
        return None
    return Found(path[-1] + gap * alpha, alpha, max(float(along + gap), 0.0), path)


def most_steps(dimension: int) -> int:
    """A smooth G needs about ten. Each variable may add a curvature for the secant to learn."""
    return 40 + 2 * dimension
