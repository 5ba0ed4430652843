"""The textbook's iteration (Rackwitz and Fiessler), which starts from the means."""

import math
from typing import NamedTuple

import numpy as np

from relhelpers.methods.limit_state import LimitState
from relhelpers.methods.working.page import Step
from relhelpers.variables.base import Array

_MOST_STEPS = 200  # a cycle may take dozens of steps to show
_LONGEST_CYCLE = 6
_STILL = 2e-3  # in u. A calculator's β then holds its three decimals
_STEP = 1e-4  # of a central difference, in equivalent sds


class Run(NamedTuple):
    """The steps, each with ∂g/∂x and the next x. `period` is 1 if they settled, 0 if never."""

    steps: list[Step]
    slopes: list[Array]
    ahead: list[Array]
    period: int = 0
    trouble: str = ""


def cholesky(state: LimitState) -> Array:
    """L, with z = L·u for the variables that g uses."""
    rows = [state.names.index(name) for name in state.used]
    try:
        return np.linalg.cholesky(state.joint.normal_correlation[np.ix_(rows, rows)]).astype(float)
    except np.linalg.LinAlgError:
        raise ValueError(
            "With a correlation of ±1, one variable follows from the others, and there is no "
            "Cholesky factor. Put it in terms of them inside g, or use form."
        ) from None


@np.errstate(all="ignore")
def textbook_iteration(state: LimitState, kept: float = 0.0, still: float = _STILL) -> Run:
    """The textbook's step removes all of the part of u across α. A damped one has some `kept`."""
    variables, L = [state.joint.random[name] for name in state.used], cholesky(state)
    x, run = np.array([variable.mean for variable in variables]), Run([], [], [])
    targets: list[Array] = []
    while len(targets) < _MOST_STEPS:
        z = np.array([variable.to_u(value) for variable, value in zip(variables, x, strict=True)])
        density = np.array(
            [variable.pdf(value) for variable, value in zip(variables, x, strict=True)]
        )
        sd = np.exp(-(z**2) / 2) / math.sqrt(math.tau) / density
        if not (np.isfinite(sd) & (sd > 0)).all():
            return run._replace(trouble="the point lies too far out for an equivalent normal")
        mean, u = x - z * sd, np.linalg.solve(L, z)
        offsets = _STEP * np.diag(sd)
        g, *beside = state.at_x(x + np.vstack([0 * x, offsets, -offsets]), undefined="nan")
        scaled = np.subtract(*np.reshape(beside, (2, -1))) / (2 * _STEP)
        scaled[abs(scaled) < 1e-9 * max(abs(g), abs(scaled).max())] = 0  # round-off
        gradient = L.T @ scaled
        if not np.isfinite([g, *gradient]).all():
            return run._replace(trouble="g is undefined or infinite at the point")
        if not gradient.any():
            return run._replace(trouble="g has no slope at the point")
        alpha = -gradient / math.hypot(*gradient)
        beta = float(alpha @ u + g / math.hypot(*gradient))

        x_, mean_, sd_, u_, gradient_, alpha_ = (
            dict(zip(state.used, (values + 0.0).tolist(), strict=True))
            for values in (x, mean, sd, u, gradient, alpha)
        )
        run.steps.append(Step(x_, mean_, sd_, u_, float(g), gradient_, alpha_, beta))
        z = L @ (beta * alpha + kept * (u - (alpha @ u) * alpha))
        x = mean + sd * z
        for i, variable in enumerate(variables):
            if not (math.isfinite(x[i]) and variable.pdf(x[i]) > 0):  # outside its range
                x[i] = variable.from_u(z[i])
        run.slopes.append(scaled / sd)
        run.ahead.append(x)
        targets.append(beta * alpha)
        if period := _period(u, targets, still):
            return run._replace(period=period)
    return run


def _period(u: Array, targets: list[Array], still: float) -> int:
    """1 if the last step stood still, or the length of a cycle that the steps have fallen into."""
    move = np.linalg.norm(targets[-1] - u)
    if move < still:
        return 1
    for period in range(2, min(_LONGEST_CYCLE, len(targets) - 1) + 1):
        # Far less than the move, or swings that slowly die away would pass for a cycle.
        if np.linalg.norm(targets[-1] - targets[-1 - period]) < 1e-4 * move:
            return period
    return 0
