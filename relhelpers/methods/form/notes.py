"""Sentences for the reader, where FORM's numbers may mislead."""

import numpy as np

from relhelpers._display import format_beta
from relhelpers.methods.form.geometry import FARTHEST, Found, Margin, fixed_cloud

_POLE_GROWTH = 5  # of |G|, on coming a hundred times closer. At a jump or a corner it is 1 or less
_FAIR_FACTOR = 2  # the rough sample cannot be trusted to show a smaller error in Pf
_MOST_LISTED = 6


def pole_note(margin: Margin, point: Found) -> str:
    """A/S³ also changes sign at S = 0, where nothing fails. |g| grows towards such a point."""
    if point.smooth:
        return ""
    close, away = abs(margin(point.u - np.outer([1e-4, 1e-2], point.normal)))
    if not close > _POLE_GROWTH * away:
        return ""
    return (
        "At the design point g passes through infinity, not through 0, so β may describe no "
        "real failure. Look for a divisor that can reach 0. Multiply g by it, or use a "
        "family that stays in range, such as Lognormal."
    )


def smoothing_note(point: Found) -> str:
    if not point.noisy:
        return ""
    return (
        "g is rounded or noisy, so β is that of a smooth surface through it. "
        "If you can, take the rounding out of g."
    )


def shape_note(margin: Margin, points: list[Found], sign: int) -> str:
    """Whether one plane is a poor picture of the surface."""
    rare = "Pf" if sign > 0 else "1 − Pf"
    if len(points) > 1:
        betas = ", ".join(format_beta(sign * p.distance) for p in points[:_MOST_LISTED])
        more = ", …" * (len(points) > _MOST_LISTED)
        return (
            f"There are several design points (β = {betas}{more}). {rare} counts only the first. "
            "Check it with importance_sampling, or give separate modes to system_form."
        )
    ratio = true_over_flat(margin, points[0])
    if 1 / _FAIR_FACTOR < ratio < _FAIR_FACTOR:
        return ""
    return (
        f"The surface is far from flat around the design point, so the true {rare} may well be "
        f"{'less than half of' if ratio < 1 else 'more than twice'} this. "
        "Check it with importance_sampling."
    )


@np.errstate(all="ignore")
def true_over_flat(margin: Margin, point: Found) -> float:
    """A rough ratio of the probability beyond the surface to that beyond its tangent plane."""
    if point.distance > FARTHEST:
        return 1.0
    cloud = fixed_cloud(len(point.u))
    height = cloud @ point.normal
    weights = np.exp(-point.distance * height)  # importance sampling around the design point
    values = margin(point.u + cloud)
    beyond = np.where(np.isnan(values), height > 0, values < 0)
    return float(weights @ beyond / (weights @ (height > 0)))
