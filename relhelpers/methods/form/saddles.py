"""Stage 3 of the search: by symmetry the iteration can settle on a point that is not nearest.

Where 1 + βκ < 0 the surface bends inside the sphere of radius β, so nearer points lie beside it.
"""

from relhelpers.methods.form.follow import Start
from relhelpers.methods.form.geometry import Found, Margin, curvatures
from relhelpers.variables.base import Array

_MOST_VARIABLES = 100  # the curvatures take 2n² calls of g
_STEP = 0.01  # of the second differences; only the sign of 1 + βκ is wanted
_CLEARLY_INSIDE = -1e-3  # of 1 + βκ. On a sphere it is 0 but for noise, and no way is better
_PUSH = 0.1  # as a share of β: twice the distance within which two points count as one


def leave_saddles(
    margin: Margin, points: list[Found], trusted: list[Found]
) -> tuple[list[Found], list[Start]]:
    """The points that are no saddles, and a start on either side of each that is."""
    kept, starts = [], []
    for point in points:
        is_trusted = not all(map(point.is_apart_from, trusted))
        if is_trusted or (downhill := _way_down(margin, point)) is None:
            kept.append(point)
        else:
            starts += [Start(point.u + downhill), Start(point.u - downhill)]
    return kept, starts


def _way_down(margin: Margin, point: Found) -> Array | None:
    if not (point.smooth and 1 < len(point.u) <= _MOST_VARIABLES):
        return None
    kappa, axes = curvatures(margin, point, _STEP)
    is_saddle = 1 + point.distance * kappa[0] < _CLEARLY_INSIDE
    return _PUSH * point.distance * axes[0] if is_saddle else None
