"""One tail of a distribution, integrated from its density.

Many of SciPy's distributions take P(X > x) as 1 − F(x), which is 0 beyond 1e-16, and some find a
fractile by a slow search. The density has neither fault.
"""

import math
from collections.abc import Callable

import numpy as np
from scipy.special import logsumexp, ndtri_exp

from relhelpers.variables.base import Array

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)
_PANEL = 0.04  # in t
_PANELS_AT_ONCE = 100
_LAST_T = 700.0  # sinh overflows soon after
_LOG_NOTHING = -760.0  # of a probability smaller than any float


class Tail:
    """The map between x and u = Φ⁻¹(F(x)) from `start` to `end`, as a spline through a table.

    The table is even in t, where x runs ever faster towards an infinite end, or ever more slowly
    towards a finite one. `width` is about the sd of the tail.
    """

    def __init__(
        self, logpdf: Callable[[Array], Array], start: float, end: float, width: float
    ) -> None:
        from scipy.interpolate import CubicSpline

        self._start, self._end, self._side = start, end, math.copysign(1, end - start)
        self._span, self._width = abs(end - start), width
        panels = np.empty(0)  # the logarithm of the probability in each
        while len(panels) * _PANEL < _LAST_T and not (panels[-1:] < _LOG_NOTHING).any():
            first = len(panels) + np.arange(_PANELS_AT_ONCE)[:, None]
            t = (first + (1 + _NODES) / 2) * _PANEL
            x = self._x(t)
            logs = logpdf(x) + np.log(self._speed(t) * _WEIGHTS * _PANEL / 2)
            logs = np.where(np.isfinite(logs) & (x != end), logs, -np.inf)
            panels = np.append(panels, logsumexp(logs, axis=1))
        u = -ndtri_exp(np.logaddexp.accumulate(panels[::-1])[::-1])
        rises = np.isfinite(u) & (np.diff(u, prepend=-np.inf) > 1e-12)
        self._u, self._t = u[rises], _PANEL * np.flatnonzero(rises)
        self._t_of_u, self._u_of_t = CubicSpline(self._u, self._t), CubicSpline(self._t, self._u)

    def from_u(self, u: Array) -> Array:
        x = self._x(self._t_of_u(np.clip(self._side * u, self._u[0], self._u[-1])))
        return np.where(np.isinf(u), self._end, x)

    def to_u(self, x: Array) -> Array:
        gone = self._side * (x - self._start)
        t = np.arcsinh(gone / self._width)
        if self._span < math.inf:
            t = np.log1p(self._span / self._width * gone / np.maximum(self._span - gone, 0))
        return self._side * np.where(t > self._t[-1], np.inf, self._u_of_t(np.fmin(t, _LAST_T)))

    def _x(self, t: Array) -> Array:
        if self._span == math.inf:
            return self._start + self._side * self._width * np.sinh(t)
        return self._end - self._side * self._left(t)

    def _speed(self, t: Array) -> Array:
        """|dx/dt|."""
        if self._span == math.inf:
            return self._width * np.cosh(t)
        return self._left(t) ** 2 * np.exp(t) * self._width / self._span**2

    def _left(self, t: Array) -> Array:
        """The way that remains to a finite end."""
        return self._span / (1 + self._width / self._span * np.expm1(t))
