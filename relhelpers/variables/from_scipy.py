"""Any continuous SciPy distribution as a variable, accurate in both tails."""

import math
import warnings
from collections.abc import Callable
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from scipy.special import ndtr, ndtri_exp

from relhelpers._checks import finite_number
from relhelpers.variables.base import Array, MappedNormal, Variable
from relhelpers.variables.families import Normal
from relhelpers.variables.tails import Tail

_CHECKED = np.arange(3.0, 37.1, 1.0)  # the values of |u| at which SciPy's own tails are checked
_AGREES = 1e-5  # in u


def variable_or_number(value: Any, name: str) -> Variable | float:
    """What the user gave for `name`, checked. A whole number stays one, so that it can count."""
    if isinstance(value := as_variable(value, name), Variable):
        return value
    number = finite_number(value, f"{name}, unless it is a variable such as Normal(80, 8),")
    return value if isinstance(value, int) else number


def as_variable(value: Any, name: str = "This") -> Any:
    """A SciPy distribution as a `Variable`. Anything else is returned as it is.

    >>> from scipy import stats
    >>> snow = as_variable(stats.genextreme(0.1, 200, 50))
    >>> snow, round(snow.mean, 1), round(snow.from_u(9), 1)
    (genextreme(0.1, 200, 50), 224.3, 693.6)
    """
    if isinstance(value, Variable | float | int):
        return value
    if not any(kind.__module__.startswith("scipy.stats") for kind in type(value).__mro__):
        return value
    try:
        return _convert(value)
    except (TypeError, ValueError) as error:
        raise type(error)(f"{name}: {error}") from None


@lru_cache(maxsize=64)  # a design or a slider converts the same ones again and again
def _convert(given: Any) -> Variable:
    from scipy import stats

    family = getattr(given, "dist", given)
    if any("discrete" in kind.__name__.lower() for kind in type(family).__mro__):
        raise TypeError(
            "this distribution is discrete, and the methods need continuous ones. Solve the "
            "problem for each of its values, and add the Pf, each times that value's probability."
        )
    if isinstance(given, stats.rv_continuous):
        if (
            given.numargs
            or type(given).__module__ == "scipy.stats._continuous_distns"
            and (not isinstance(given, stats.rv_histogram))
        ):
            raise TypeError(f"give stats.{given.name} its parameters, as in stats.{given.name}(…).")
        given = given()
    if not (isinstance(family, stats.rv_continuous) or hasattr(given, "iccdf")):
        raise TypeError(
            "give a continuous distribution of one variable, such as stats.beta(2, 5). "
            "Variables that go together each get their own, and a correlation."
        )
    with np.errstate(all="ignore"), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        variable = ScipyVariable(given)
    is_normal = type(family) is type(stats.norm) or type(family).__name__ == "Normal"
    return Normal(variable.mean, variable.sd) if is_normal else variable


class ScipyVariable(MappedNormal):
    """SciPy's own functions as far out as they prove right, and a `Tail` beyond."""

    _given: Any
    _at_bound: dict[int, tuple[float, float, float]]  # by side: from which u, x lies between two
    _native: dict[str, Callable[..., Any]]
    _tails: dict[int, tuple[float, float, Tail]]  # by side: the u and the x at which it starts

    def __init__(self, given: Any) -> None:
        newer = hasattr(given, "iccdf")
        frozen_names = ("ppf", "isf", "cdf", "sf", "std")
        names = ("icdf", "iccdf", "cdf", "ccdf", "standard_deviation") if newer else frozen_names
        native = {key: getattr(given, name) for key, name in zip(frozen_names, names, strict=True)}
        self._fix(_given=given, _native=native, _tails={}, _at_bound={})
        if np.ndim(given.support()[0]):
            raise ValueError("a parameter is an array. Give each variable one distribution.")
        quartiles = self._native_x(np.array([-0.6745, 0, 0.6745]))
        if not (np.diff(quartiles) > 0).all():
            raise ValueError(
                f"SciPy does not accept the parameters of {self!r}. Check their order."
            )
        for side, end in zip((-1, 1), map(float, given.support()), strict=True):
            width = abs(quartiles[1 + side] - quartiles[1])
            whole = _is_slow(given) and self._mend(side, 0, quartiles[1], end, width)
            if not whole and (u := self._right_up_to(side, end, width)) < _CHECKED[-1]:
                before, start = self._native_x(side * np.array([u - 0.5, u]))
                self._mend(side, u, start, end, abs(start - before))

    def __repr__(self) -> str:
        if not hasattr(self._given, "dist"):
            return " ".join(str(self._given).split())
        arguments = [f"{float(x):.5g}" for x in self._given.args]
        arguments += [f"{key}={float(x):.5g}" for key, x in self._given.kwds.items()]
        return f"{self._given.dist.name}({', '.join(arguments)})"

    @cached_property
    def mean(self) -> float:  # type: ignore[override]
        return self._moment(1, "mean", self._given.mean)

    @cached_property
    def sd(self) -> float:  # type: ignore[override]
        return self._moment(2, "standard deviation", self._native["std"])

    @cached_property
    def skewness(self) -> float:  # type: ignore[override]
        newer = getattr(self._given, "skewness", None)
        return self._moment(3, "skewness", newer or (lambda: self._given.stats("s")))

    def _moment(self, order: int, name: str, compute: Callable[[], Any]) -> float:
        """SciPy may give a finite number for a moment that does not exist, so look at the tails.

        If x grows like p^(−ξ) as the tail's probability p falls, those of order 1/ξ and up do not.
        """
        u = np.array([10.0, 12.0])
        x = abs(self.from_u([-u, u]) - self.from_u(0))
        with np.errstate(all="ignore"), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            growth = np.log(x[:, 1] / x[:, 0]).max() / math.log(ndtr(-u[0]) / ndtr(-u[1]))
            value = float(compute()) if order * growth < 0.999 else math.nan
        if not math.isfinite(value):
            raise ValueError(
                f"{self!r} has no {name}: its tail is too heavy. FOSM, Cornell's index, a "
                "correlation and a frame need a mean and an sd. FORM and simulation do not."
            )
        return value

    def _logpdf(self, x: Array) -> Array:
        return np.where(np.isinf(x), -np.inf, self._given.logpdf(x))

    def _to_u(self, x: Array) -> Array:
        u, native = np.empty(np.shape(x)), np.ones(np.shape(x), dtype=bool)
        for side, (_, start, tail) in self._tails.items():
            beyond = side * x >= side * start
            u[beyond], native[beyond] = tail.to_u(x[beyond]), False
        u[native] = self._native_u(x[native])
        return u

    def from_u_unchecked(self, u: Array) -> Array:
        x, native = np.empty(np.shape(u)), np.ones(np.shape(u), dtype=bool)
        for side, (start, _, tail) in self._tails.items():
            beyond = side * u >= start
            x[beyond], native[beyond] = tail.from_u(u[beyond]), False
        x[native] = self._native_x(u[native])
        return x

    def _native_x(self, u: Array) -> Array:
        x = np.empty(u.shape)
        for name, half in (("ppf", u < 0), ("isf", u >= 0)):
            if half.any():
                with warnings.catch_warnings(action="ignore"):
                    x[half] = self._native[name](ndtr(-abs(u[half])))
        # Very close to a bound, SciPy's search may give up with any value, or with NaN.
        for side, (start, low, high) in self._at_bound.items():
            x[side * u > start] = np.fmin(np.fmax(x[side * u > start], low), high)
        return x

    def _native_u(self, x: Array) -> Array:
        if not x.size:
            return x
        below, above = (np.log(self._native[name](x)) for name in ("cdf", "sf"))
        return np.where(below < above, ndtri_exp(below), -ndtri_exp(above))

    def _right_up_to(self, side: int, end: float, width: float) -> float:
        """The |u| up to which SciPy's fractiles agree with its probabilities and its density."""
        for size in np.array_split(_CHECKED, [6]):  # a wrong tail can also be a slow one
            u, step = side * size, 0.01 / size
            try:
                x, ahead, behind = (self._native_x(u + k * step) for k in (0, 1, -1))
            except (ArithmeticError, RuntimeError, ValueError):
                return max(size[0] - 1, _CHECKED[0])
            log_phi = self._logpdf(x) + np.log((ahead - behind) / (2 * step) * math.tau**0.5)
            right = (abs(log_phi + u**2 / 2) < 1e-3) & (abs(self._native_u(x) - u) < _AGREES)
            there = abs(x - end) <= 1e-9 * max(width, abs(end) if math.isfinite(end) else 0)
            if there.any() and right[: (first := int(there.argmax()))].all():
                self._at_bound[side] = (size[first], min(x[first], end), max(x[first], end))
                break
            if not right.all():
                return max(size[right.argmin()] - 1, _CHECKED[0])
        return _CHECKED[-1]

    def _mend(self, side: int, u: float, start: float, end: float, width: float) -> bool:
        """Use a table from `start` on, if it agrees with SciPy where SciPy is still right."""
        try:
            tail = Tail(self._given.logpdf, start, end, width)
        except ValueError:  # too few points for a spline: nothing is left beyond the start
            return False
        trials = side * (u + np.arange(0, max(4 - u, 0.1), 0.173))
        agrees = (abs(self._native_u(tail.from_u(trials)) - trials) < _AGREES).all()
        if agrees := agrees and abs(tail.to_u(np.array([start]))[0] - side * u) < 10 * _AGREES:
            self._tails[side] = u, start, tail
        return bool(agrees)


def _is_slow(given: Any) -> bool:
    """Whether SciPy has no formula for a fractile, and must search for each one."""
    if hasattr(given, "dist"):
        return not any("_ppf" in vars(kind) for kind in type(given.dist).__mro__[:-3])
    try:
        given.icdf(0.5, method="formula")
    except NotImplementedError:
        return True
    return False
