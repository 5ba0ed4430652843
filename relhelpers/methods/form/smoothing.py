"""The search when g is rounded or noisy: iterate on a paraboloid fitted through the noise."""

import math

import numpy as np

from relhelpers.methods.form.geometry import Found, Margin, askew, distinct, fixed_cloud, length
from relhelpers.methods.form.local import iterate
from relhelpers.methods.roughness import roughness
from relhelpers.variables.base import Array

COARSEST = 0.02  # noise, in sd. Wider steps are a part of the problem, such as a count of bars
_MOST_VARIABLES = 25  # a paraboloid then has 351 coefficients
_MOST_STARTS, _MOST_FITS = 8, 10
_WIDEST_CLOUD = 0.6  # in sd. Farther out a paraboloid is no longer a fair picture
_MISFIT = 0.02  # beyond the noise, as a share of the cloud's width. At a corner it is more


def noise_near(margin: Margin, u: Array) -> float:
    """The sd of the error in G around u, as a distance in standard normal space."""
    # Outwards, so that G changes, and with every variable moving, since any may be the rounded one.
    direction = u / max(float(length(u)), 1e-9) + 0.7 * np.copysign(askew(len(u)), u)
    direction /= length(direction)

    def line(t: Array) -> Array:
        return margin(u + np.outer(t, direction))

    slope = np.fmax.reduce(abs(np.diff(line(np.linspace(-1, 1, 5))))) / 0.5
    return roughness(line, slope) if 0 < slope < math.inf else 0.0


@np.errstate(all="ignore")
def through_noise(margin: Margin, starts: list[Array]) -> list[Found]:
    """The smooth surface's design points; none if G is not finely rough, or has a corner too."""
    if not starts or len(starts[0]) > _MOST_VARIABLES:
        return []
    noise = noise_near(margin, starts[0])
    if not 0 < noise < COARSEST:
        return []
    points = [_settle(margin, start, noise) for start in starts[:_MOST_STARTS]]
    return distinct(list(filter(None, points))) if points[0] else []


def _settle(margin: Margin, u: Array, noise: float) -> Found | None:
    """Fit a paraboloid around u and move to its design point, until that is inside the cloud."""
    width, path = min(20 * math.sqrt(noise), _WIDEST_CLOUD), [u]  # so that κ is right to 0.001
    for _ in range(_MOST_FITS):
        fitted = _paraboloid(margin, u, width, noise)
        point = fitted and iterate(fitted, u)
        if not point:
            return None
        moved, u = length(point.u - u), point.u
        path.append(u)
        if moved < width:
            return Found(u, point.normal, point.distance, np.array(path), noisy=True, fitted=fitted)
    return None


def _paraboloid(margin: Margin, centre: Array, width: float, noise: float) -> Margin | None:
    """The least-squares quadratic through a cloud of values, or None if it does not fit them."""
    n = len(centre)
    first, second = np.triu_indices(n + 1)

    def terms(u: Array) -> Array:
        scaled = np.column_stack([np.ones(len(u)), (u - centre) / width])
        return scaled[:, first] * scaled[:, second]

    cloud = centre + width * fixed_cloud(n, max(800, 6 * len(first)))
    values = margin(cloud)
    if not np.isfinite(values).all():
        return None
    coefficients = np.linalg.lstsq(terms(cloud), values)[0]
    slope = math.hypot(*coefficients[1 : n + 1]) / width
    if np.std(terms(cloud) @ coefficients - values) > (2 * noise + _MISFIT * width) * slope:
        return None
    return lambda u: terms(u) @ coefficients
