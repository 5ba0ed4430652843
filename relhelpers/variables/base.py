"""What every random variable can do, whatever its family."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from decimal import Decimal
from numbers import Real
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import log_ndtr, ndtr, ndtri, ndtri_exp

from relhelpers._checks import finite_number

Array = NDArray[np.float64]


class Variable(ABC):
    """A continuous random variable. Its methods take a number or an array.

    A family supplies the logarithms of its density and of both tails, so that a probability
    of 1e-300 keeps its digits at either end.

    >>> from relhelpers import Normal
    >>> R = Normal(80, 8)
    >>> R.cov, round(R.cdf(64), 5), round(R.ppf(0.05), 2)
    (0.1, 0.02275, 66.84)
    """

    mean: float
    sd: float
    skewness: float

    def _fix(self, **values: Any) -> None:
        self.__dict__.update(values)

    def __setattr__(self, name: str, value: object) -> None:
        # The family's own parameters would silently keep their old values.
        raise AttributeError(f"A variable's {name} cannot be changed. Make a new variable.")

    def _refuse_arithmetic(self, other: object = None) -> NoReturn:
        raise TypeError(
            f"{self!r} is a random variable, not a number. Use its .mean or a fractile, or do the "
            'arithmetic in a function of named values: form(lambda R, S: R - S, {"R": R, "S": S}).'
        )

    __add__ = __sub__ = __mul__ = __truediv__ = __pow__ = __neg__ = _refuse_arithmetic
    __radd__ = __rsub__ = __rmul__ = __rtruediv__ = __rpow__ = _refuse_arithmetic

    def __repr__(self) -> str:
        return f"{type(self).__name__}(mean={self.mean:.5g}, sd={self.sd:.5g})"

    @property
    def cov(self) -> float:
        """Coefficient of variation, V = σ/|μ|."""
        return self.sd / abs(self.mean) if self.mean else math.inf

    @property
    def width(self) -> float:
        """Half the way from u = −1 to u = 1. It is about the sd, and exists when that does not."""
        return (self.from_u(1) - self.from_u(-1)) / 2

    def pdf(self, x: ArrayLike) -> Any:
        """Density f(x)."""
        return _evaluate(lambda x: np.exp(self._logpdf(x)), as_numbers(x, "x"))

    def cdf(self, x: ArrayLike) -> Any:
        """F(x) = P(X ≤ x)."""
        return _evaluate(lambda x: np.exp(self._logcdf(x)), as_numbers(x, "x"))

    def sf(self, x: ArrayLike) -> Any:
        """P(X > x) = 1 − F(x), without the round-off of that subtraction."""
        return _evaluate(lambda x: np.exp(self._logsf(x)), as_numbers(x, "x"))

    def ppf(self, p: ArrayLike) -> Any:
        """The p-fractile: the x with P(X ≤ x) = p."""
        return _evaluate(self._ppf, as_probabilities(p, "p"))

    def isf(self, p: ArrayLike) -> Any:
        """The x with P(X > x) = p."""
        return _evaluate(self._isf, as_probabilities(p, "p"))

    def to_u(self, x: ArrayLike) -> Any:
        """The standard normal value of the same probability, u = Φ⁻¹(F(x))."""
        return _evaluate(self._to_u, as_numbers(x, "x"))

    def from_u(self, u: ArrayLike) -> Any:
        """The value that matches a standard normal one, x = F⁻¹(Φ(u))."""
        return _evaluate(self.from_u_unchecked, as_numbers(u, "u"))

    def sample(self, n: int, seed: int | np.random.Generator | None = None) -> Array:
        """`n` simulated values. The same seed gives the same values."""
        count = finite_number(n, "n")
        if count < 1 or not count.is_integer():
            raise ValueError(f"n must be a whole number of at least 1, not {n}.")
        return self.from_u(np.random.default_rng(seed).standard_normal(int(count)))

    def with_moments(self, mean: float, sd: float) -> "Variable":
        """The same kind of variable with another mean and sd."""
        return Rescaled(self, mean - self.mean * sd / self.sd, sd / self.sd)

    @abstractmethod
    def _logpdf(self, x: Array) -> Array: ...

    @abstractmethod
    def _logcdf(self, x: Array) -> Array: ...

    @abstractmethod
    def _logsf(self, x: Array) -> Array: ...

    @abstractmethod
    def _ppf(self, p: Array) -> Array: ...

    @abstractmethod
    def _isf(self, p: Array) -> Array: ...

    # Each half of the map goes through its own tail: Φ(9) rounds to 1, Φ(−9) does not.
    def _to_u(self, x: Array) -> Array:
        below, above = self._logcdf(x), self._logsf(x)
        return np.where(below < above, ndtri_exp(below), -ndtri_exp(above))

    def from_u_unchecked(self, u: Array) -> Array:
        """`from_u` for the methods' inner loops, which know that u is an array of floats."""
        x, lower = np.empty_like(u), u < 0
        x[lower] = self._ppf(ndtr(u[lower]))
        x[~lower] = self._isf(ndtr(-u[~lower]))
        return x


class MappedNormal(Variable):
    """A variable that supplies its map to the standard normal one, from which the rest follows."""

    def _logcdf(self, x: Array) -> Array:
        return log_ndtr(self._to_u(x))

    def _logsf(self, x: Array) -> Array:
        return log_ndtr(-self._to_u(x))

    def _ppf(self, p: Array) -> Array:
        return self.from_u_unchecked(np.asarray(ndtri(p)))

    def _isf(self, p: Array) -> Array:
        return self.from_u_unchecked(np.asarray(-ndtri(p)))


class Rescaled(MappedNormal):
    """shift + factor·X, for a positive factor: the shape of X, moved and stretched."""

    parent: Variable
    shift: float
    factor: float

    def __init__(self, parent: Variable, shift: float, factor: float) -> None:
        self._fix(parent=parent, shift=shift, factor=factor)

    def __repr__(self) -> str:
        return f"{self.shift:z.5g} + {self.factor:.5g} × {self.parent!r}"

    mean = property(lambda self: self.shift + self.factor * self.parent.mean)  # type: ignore[assignment]
    sd = property(lambda self: self.factor * self.parent.sd)  # type: ignore[assignment]
    skewness = property(lambda self: self.parent.skewness)  # type: ignore[assignment]

    def _logpdf(self, x: Array) -> Array:
        return self.parent._logpdf(np.asarray((x - self.shift) / self.factor)) - math.log(
            self.factor
        )

    def _to_u(self, x: Array) -> Array:
        return self.parent._to_u(np.asarray((x - self.shift) / self.factor))

    def from_u_unchecked(self, u: Array) -> Array:
        return self.shift + self.factor * self.parent.from_u_unchecked(u)


def as_numbers(values: ArrayLike, name: str) -> Array:
    """`values` as a float array with no NaN."""
    numbers = np.asarray(values)
    if numbers.dtype == object and all(map(is_number, numbers.flat)):  # as pandas may hold them
        numbers = numbers.astype(float)
    if numbers.dtype.kind not in "iuf":
        raise TypeError(f"{name} must be a number or an array of numbers, not {values!r}.")
    if np.isnan(numbers).any():
        raise ValueError(f"{name} holds NaN (not a number). Check how it was computed.")
    return numbers.astype(float, copy=False)


def is_number(value: object) -> bool:
    return isinstance(value, Real | Decimal) and not isinstance(value, bool)


def as_probabilities(values: ArrayLike, name: str) -> Array:
    """`values` as a float array between 0 and 1."""
    p = as_numbers(values, name)
    outside = p[(p < 0) | (p > 1)]
    if outside.size:
        raise ValueError(
            f"{name} must be a probability from 0 to 1, not {outside[0]:g}. Write 5 % as 0.05."
        )
    return p


def plain(values: Any) -> Any:
    """A Python float for a single value, so that it prints as one; arrays stay arrays."""
    return float(values) if np.ndim(values) == 0 else values


def _evaluate(function: Callable[[Array], Array], values: Array) -> Any:
    # ln 0 and overflow give the infinities that the ends of a distribution really have.
    with np.errstate(all="ignore"):
        return plain(function(values))


def log_one_minus_exp(a: Array) -> Array:
    """ln(1 − eᵃ) for a ≤ 0: one tail's logarithm from the other's, accurate at both ends."""
    return np.where(a > -math.log(2), np.log(-np.expm1(a)), np.log1p(-np.exp(a)))
