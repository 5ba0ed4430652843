"""The search visits points far out, where a real model may break. Only some of them matter."""

import math
from typing import NamedTuple

import numpy as np

from relhelpers.methods.caller import is_domain_error, raised
from relhelpers.methods.form.geometry import length
from relhelpers.methods.limit_state import LimitState
from relhelpers.variables.base import Array

NEVER_MATTERS = 8.0  # Φ(−8) is 6e-16, far below the Pf of any structure


class _Visit(NamedTuple):
    distance: float = math.inf
    u: Array = np.empty(0)
    error: Exception | None = None


class UndefinedPoints:
    """The nearest point at which g had no value, and the nearest at which it had a fault.

    A fault is any error other than those that stand for NaN, such as a failed assert.
    """

    def __init__(self, state: LimitState) -> None:
        self._state = state
        self._nearest = self._fault = _Visit()

    def add(self, u: Array, values: Array) -> None:
        """Look through the points of the latest call of g."""
        errors, distances = self._state.errors, np.nan_to_num(length(u), nan=np.inf).round(6)

        def nearer(known: _Visit, rows: list[int]) -> _Visit:
            if rows and distances[row := rows[distances[rows].argmin()]] < known.distance:
                return _Visit(distances[row], u[row].copy(), errors.get(row))
            return known

        self._nearest = nearer(self._nearest, np.flatnonzero(np.isnan(values)).tolist())
        self._fault = nearer(self._fault, [i for i, e in errors.items() if not is_domain_error(e)])

    def note(self, within: float) -> str:
        distance, u, error = self._nearest
        if distance > within:
            return ""
        x = self._state.to_x(u)
        where = ", ".join(f"{name} = {x[name]:.3g}" for name in self._state.used)
        return (
            f"g is undefined at some points, such as {where}{raised(error)}. The search for the "
            "design point came there, and they may be likely enough to matter. Use a family that "
            "stays in range, or make g say whether they fail."
        )

    def raise_fault(self, within: float) -> None:
        distance, u, error = self._fault
        if distance <= min(within, NEVER_MATTERS):
            x = self._state.to_x(u)
            why = (
                "FORM came here in its search for the design point. This point is only "
                f"{distance:.1f} standard deviations from the start, so it is likely enough to "
                "matter. Mend g, or make it return a negative number if such a point fails."
            )
            self._state.complain(np.array([x[name] for name in self._state.used]), error, why)
