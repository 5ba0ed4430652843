"""The largest of n independent values, such as the worst load of n years."""

import math

import numpy as np
from scipy.special import log_ndtr, ndtri_exp

from relhelpers._checks import positive_number
from relhelpers.variables.base import Array, Variable
from relhelpers.variables.families import Gumbel, MappedNormal


def maximum_of(variable: Variable, n: float) -> Variable:
    """The largest of `n` independent values of `variable`: Fₙ(x) = F(x)ⁿ.

    A Gumbel stays a Gumbel, moved up by scale·ln n. `n` need not be whole: 1/50 leads from the
    maximum of 50 years back to that of one.

    >>> maximum_of(Gumbel(50, 6), 50)
    Gumbel(mean=68.301, sd=6)
    """
    if not isinstance(variable, Variable):
        raise TypeError(
            "maximum_of takes a variable and then n, as in maximum_of(Gumbel(50, 6), 50), "
            f"not a {type(variable).__name__}. For measurements, fit a variable first."
        )
    n = positive_number(n, "n")
    if isinstance(variable, Gumbel):
        return Gumbel(variable.mean + variable.scale * math.log(n), variable.sd)
    if not 1e-3 <= n <= 1e15:
        raise ValueError(f"n must lie between 0.001 and 1e15, not {n:g}.")
    return variable if n == 1 else _Maximum(variable, n)


class _Maximum(MappedNormal):
    """Φ(u) = Φ(u of the parent)ⁿ, taken in logarithms to keep both tails."""

    parent: Variable
    n: float

    def __init__(self, parent: Variable, n: float) -> None:
        self._fix(parent=parent, n=n)
        # The trapezoidal rule converges very fast on a smooth function times the normal density.
        u = np.linspace(-25, 25, 1001)
        x, weights = self.from_u(u), np.exp(-(u**2) / 2)
        mean = float(np.average(x, weights=weights))
        sd = math.sqrt(np.average((x - mean) ** 2, weights=weights))
        skewness = float(np.average(((x - mean) / sd) ** 3, weights=weights))
        self._fix(mean=mean, sd=sd, skewness=skewness)

    def __repr__(self) -> str:
        return f"Maximum of {self.n:g} × {self.parent!r}: mean {self.mean:.5g}, sd {self.sd:.5g}"

    def with_moments(self, mean: float, sd: float) -> Variable:
        raise TypeError(
            "The mean of a maximum follows from its parent and n, so it cannot be chosen. "
            "Multiply it by a constant in g, and solve for that constant."
        )

    def _to_u(self, x: Array) -> Array:
        return ndtri_exp(self.n * log_ndtr(self.parent._to_u(x)))

    def from_u_unchecked(self, u: Array) -> Array:
        return self.parent.from_u_unchecked(np.asarray(ndtri_exp(log_ndtr(u) / self.n)))

    def _logpdf(self, x: Array) -> Array:
        density, below = self.parent._logpdf(x), log_ndtr(self.parent._to_u(x))
        inside = math.log(self.n) + (self.n - 1) * below + density
        return np.where(below > -np.inf, inside, -np.inf)
