"""The largest of n independent values, such as the worst load of n years."""

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np
from scipy.special import log_ndtr, ndtri_exp

from relhelpers._checks import positive_number
from relhelpers.variables.base import Array, MappedNormal, Variable
from relhelpers.variables.families import Gumbel
from relhelpers.variables.from_scipy import as_variable


def maximum_of(variable: Variable, n: float) -> Variable:
    """The largest of `n` independent values of `variable`: Fₙ(x) = F(x)ⁿ.

    A Gumbel stays a Gumbel, moved up by scale·ln n. `n` need not be whole: 1/50 leads from the
    maximum of 50 years back to that of one.

    >>> maximum_of(Gumbel(50, 6), 50)
    Gumbel(mean=68.301, sd=6)
    """
    if not isinstance(variable := as_variable(variable, "variable"), Variable):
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

    def __repr__(self) -> str:
        try:
            moments = f": mean {self.mean:.5g}, sd {self.sd:.5g}"
        except ValueError:
            moments = ""
        return f"Maximum of {self.n:g} × {self.parent!r}{moments}"

    @cached_property
    def mean(self) -> float:  # type: ignore[override]
        return self.parent.mean + self._expected(lambda x: x - self.parent.mean)

    @cached_property
    def sd(self) -> float:  # type: ignore[override]
        unit = self.parent.sd
        return unit * math.sqrt(self._expected(lambda x: ((x - self.mean) / unit) ** 2))

    @cached_property
    def skewness(self) -> float:  # type: ignore[override]
        self.parent.skewness  # noqa: B018
        return self._expected(lambda x: ((x - self.mean) / self.sd) ** 3)

    def _expected(self, function: Callable[[Array], Array]) -> float:
        """The trapezoidal rule converges very fast on a smooth function times the normal density.

        Each moment asks for the parent's first, which refuses one that does not exist.
        """
        u = np.linspace(-25, 25, 1001)
        return float(np.average(function(self.from_u(u)), weights=np.exp(-(u**2) / 2)))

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
