"""The slow way to a nearest point, which the rescue uses because it needs no gradient.

A cloud of points moves to its best fifth and takes their shape, again and again. Points beyond the
surface are best, the nearer the better; the others rank by their margin.
"""

import numpy as np

from relhelpers.methods.form.geometry import FARTHEST, SAME, Found, Margin, length
from relhelpers.variables.base import Array

_FIRST_WIDTHS = np.array([0.3, 0.03, 0.003])  # too wide a first cloud would lose a small region
_ENOUGH_HITS = 0.1  # the widest cloud with this share beyond the surface is taken
_OLD_SHAPE, _NEW_SHAPE = 0.6, 0.85  # their squares add to just over 1, so it never shrinks early
_MOST_NUMBERS = 10**8  # drawn in all, which takes some seconds
_AT_REST = 1e-5  # the spread in distance of the best fifth, as fine as the iteration's tolerance
_ROUND_OFF = 1e-11  # a spread that cannot shrink further


def contract(margin: Margin, start: Array, known: list[Found]) -> tuple[Found | None, bool]:
    """The nearest point found, or None if the cloud never crossed; and whether it came to rest."""
    n, rng = len(start), np.random.default_rng(0)
    # The shape has n directions to learn, so the cloud and its time both grow with n.
    size, generations, patience = 60 + 40 * n, 150 + 80 * n, 20 + 2 * n
    hits = [(margin(start + w * rng.standard_normal((size, n))) < 0).mean() for w in _FIRST_WIDTHS]
    shape = np.eye(n) * _FIRST_WIDTHS[np.argmax(np.minimum(hits, _ENOUGH_HITS))]
    centre, best = start, None
    for generation in range(min(generations, _MOST_NUMBERS // (size * n))):
        cloud = centre + rng.standard_normal((size, n)) @ shape
        value, radius = margin(cloud), length(cloud)
        value[radius > FARTHEST] = np.nan
        elite = np.lexsort((radius, np.maximum(value, 0)))[: size // 5]
        if value[elite[0]] < 0 and (best is None or radius[elite[0]] < length(best)):
            best = cloud[elite[0]]
        if np.ptp(radius[elite]) < _ROUND_OFF or (best is None and generation > patience):
            break
        # Measured from the old centre, the cloud stretches in the direction of progress.
        moves = (cloud[elite] - centre) / np.sqrt(len(elite))
        shape = np.linalg.qr(np.vstack([_OLD_SHAPE * shape, _NEW_SHAPE * moves]), mode="r")  # type: ignore
        centre = cloud[elite].mean(axis=0)
        for point in known:  # a cloud that has come to a known point would end on it
            arrived = length(centre - point.u) < SAME * max(point.distance, 1)
            if arrived and best is not None and length(best) > point.distance:
                return point, True
    if best is None:
        return None, True
    distance = float(length(best))
    found = Found(best, best / distance, distance, np.array([start, best]), smooth=False)
    return found, bool(np.ptp(radius[elite]) < _AT_REST)
