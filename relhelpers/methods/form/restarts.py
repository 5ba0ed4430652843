"""More careful ways towards the surface, for a local search whose full steps went astray.

With g = 1 − S/R, for one, the first step can leap over R = 0 and never come back.
"""

from collections.abc import Iterator

import numpy as np

from relhelpers.methods.form.geometry import FARTHEST, Margin, length
from relhelpers.methods.form.local import Differences, Plane, most_steps
from relhelpers.variables.base import Array

_STRIDE = 0.5  # in sd


def closer_starts(margin: Margin, first: Plane, differences: Differences) -> Iterator[Array]:
    """The last point before the surface on a straight walk downhill; then where SLSQP ends."""
    from scipy.optimize import minimize

    if not first.exists:
        return
    side = np.sign(first.gap)
    for distance in np.arange(_STRIDE, FARTHEST, _STRIDE):
        if not side * margin((first.u + side * distance * first.alpha)[None])[0] > 0:
            yield first.u + side * (distance - _STRIDE) * first.alpha
            break

    slope = length(differences(margin, first.u)[1])
    on_surface = {
        "type": "eq",
        "fun": lambda u: np.nan_to_num(margin(u[None]) / slope, nan=FARTHEST),
        "jac": lambda u: np.nan_to_num(differences(margin, u)[1] / slope),
    }
    yield minimize(
        lambda u: (u @ u / 2, u),
        first.u,
        jac=True,
        bounds=[(-FARTHEST, FARTHEST)] * len(first.u),
        constraints=on_surface,
        options={"maxiter": most_steps(len(first.u)), "ftol": 1e-5},
    ).x
