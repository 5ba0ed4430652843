"""The user's limit-state function, called safely on many points at once."""

import functools
import inspect
import math
import time
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, Literal, NoReturn

import numpy as np

from relhelpers._checks import did_you_mean
from relhelpers.variables.base import Array

Undefined = Literal["raise", "nan"]

SAMPLED = "It is one of the random samples, so it is likely enough to count."
_SLOW_CALL, _SLOW_BATCH = 1e-3, 0.4  # seconds
_POWER = " Write a power as L**2, not L^2."
_SLIPS = {  # by the words of Python's own error
    "bitwise_xor": _POWER,
    "for ^": _POWER,
    "is not callable": " Write a product as R*(a + b), not R(a + b).",
    "as an integer": " A value that is varied is not a whole number, so it cannot count.",
}

_counted: ContextVar[list["Caller"] | None] = ContextVar("counted", default=None)


class Caller:
    """g as a function of the values of the random variables that it asks for, which are `used`.

    Where g is undefined or raises an error, `undefined="raise"` names the point and `why` it was
    visited. "nan" gives NaN, and leaves the errors of that call in `errors`, by row.
    `calls` counts the points at which g was evaluated.
    """

    def __init__(
        self, g: Callable[..., Any], random: Sequence[str], constants: Mapping[str, float]
    ) -> None:
        g = g.pyfunc if isinstance(g, np.vectorize) else g  # which hides the names
        asked = _keywords(g, [*random, *constants])
        self.asked = tuple(asked)  # constants too
        self.used = tuple(name for name in random if name in asked)
        self._keywords = [asked[name] for name in self.used]
        self._g = functools.partial(g, **{asked[k]: x for k, x in constants.items() if k in asked})
        self._takes_arrays, self._checked, self._round_off = True, 0, 0.0
        self._writes = False  # whether g changes its arguments
        self._at_once = 0  # the most points for one call of a slow g; 0 for any number
        self._last: tuple[bytes | None, float] = None, math.nan
        self.calls = 0
        self.errors: dict[int, Exception] = {}
        self.progress: Callable[[], None] | None = None  # called between the calls of a slow g
        if (callers := _counted.get()) is not None:
            callers.append(self)

    def one_by_one(self) -> None:
        """From now on, give g plain numbers only."""
        self._takes_arrays = False

    def at_x(self, x: Array, undefined: Undefined = "raise", why: str = SAMPLED) -> Array:
        """g at each row of values of the `used` variables."""
        on_arrays = self._in_batches if self._at_once and self.progress else self._on_arrays
        values = on_arrays(x) if self._takes_arrays and len(x) > 1 else None
        if values is not None and (self._checked < 40 or len(x) > 1000):
            self._checked += len(x)
            values = values if self._agrees_point_by_point(x, values) else None
        self.errors = {}
        if values is None:
            self._takes_arrays &= len(x) <= 1
            values = np.empty(len(x))
            for row, point in enumerate(x):
                self._show_progress()
                values[row], error = self._on_numbers(point)
                if error:
                    self.errors[row] = error
                    if undefined == "raise":
                        break
        if undefined == "raise" and np.isnan(values).any():
            row = int(np.isnan(values).argmax())
            self.complain(x[row], self.errors.get(row), why)
        return values

    def complain(self, point: Array, error: Exception | None, why: str) -> NoReturn:
        """Say that g gave NaN or raised `error` at these values of the `used` variables."""
        if error and not is_domain_error(error):
            hints = "".join(hint for sign, hint in _SLIPS.items() if sign in str(error))
            error.add_note(f"This happened inside g, at {self._where(point)}.{hints} {why}")
            raise error
        raise ValueError(
            f"g is undefined at {self._where(point)}{raised(error)}. {why} Look for the root or "
            "logarithm of a negative number. Use a family that stays in range, such as Lognormal, "
            "or make g say whether such a point fails, as in np.sqrt(np.maximum(R, 0))."
        ) from error

    def _show_progress(self) -> None:
        if self.progress:
            self.progress()

    def _where(self, point: Array) -> str:
        return ", ".join(f"{k} = {v:.4g}" for k, v in zip(self.used, point, strict=True))

    def _call(self, arguments: Array) -> Any:
        self.calls += 1
        return self._g(**{key: arguments[i] for i, key in enumerate(self._keywords)})

    def _in_batches(self, x: Array) -> Array | None:
        """A slow g gets its points in batches of under a second, so that progress can show."""
        done: list[Array] = []
        while len(x):
            self._show_progress()
            started = time.monotonic()
            if (values := self._on_arrays(x[: self._at_once])) is None:
                return None
            done, x = [*done, values], x[self._at_once :]
            if len(x) and time.monotonic() - started < _SLOW_BATCH:
                self._at_once *= 2
        return np.concatenate(done)

    def _on_arrays(self, x: Array) -> Array | None:
        """One call for all the points, or None if g is not written for arrays."""
        # R -= S in g must not change x. A copy is made only for a g that is seen to need one.
        columns = x.T.copy() if self._writes else x.T
        columns.flags.writeable = self._writes
        try:
            values = self._call(columns)
        except Exception as error:  # math.sqrt, min or if; a real fault shows on plain numbers
            if self._writes or "read-only" not in str(error):
                return None
            self._writes = True
            return self._on_arrays(x)
        self.calls += len(x) - 1
        fits = type(values) is np.ndarray and values.shape == (len(x),)
        return values.astype(float, copy=False) if fits and values.dtype.kind in "iuf" else None

    def _agrees_point_by_point(self, x: Array, values: Array) -> bool:
        """R - np.max([S1, S2]) runs on arrays but mixes the points up, so check a few."""
        rows = [0, len(x) - 1, int(values.argmin()), int(values.argmax())]
        # Arrays and numbers round differently, which shows where the terms of g cancel.
        if math.isfinite(values[0]):
            self._round_off = max(self._round_off, 1e-11 * abs(values[0]))
        for row in set(rows):
            alone, together = self._on_numbers(x[row])[0], values[row]
            same = math.isclose(alone, together, abs_tol=self._round_off)
            if not same and not (math.isnan(alone) and math.isnan(together)):
                return False
        return True

    def _on_numbers(self, point: Array) -> tuple[float, Exception | None]:
        """g at one point, or NaN and the reason."""
        if point.tobytes() == self._last[0]:  # a search starts where g was first tried
            return self._last[1], None
        try:
            started, value = time.monotonic(), self._call(point)
            if self.calls == 1 and time.monotonic() - started > _SLOW_CALL:
                self._at_once = 32
            self._last = point.tobytes(), value if isinstance(value, float) else _as_margin(value)
            return self._last[1], None
        except Exception as error:
            twice = self._on_arrays(np.array([point, point]))  # g may be for arrays only
            return (math.nan, error) if twice is None else (twice[0], None)


@contextmanager
def counting() -> Iterator[list[Caller]]:
    """The limit states made inside the `with`, for the calls of analyses that fail too."""
    states: list[Caller] = []
    token = _counted.set(states)
    try:
        yield states
    finally:
        _counted.reset(token)


def is_domain_error(error: Exception) -> bool:
    """Whether it is what `math` raises where NumPy would give NaN."""
    return isinstance(error, ValueError | ArithmeticError)


def raised(error: Exception | None) -> str:
    return f" (it raised {error!r:.120})" if error else ""


def require_function(g: object) -> None:
    if not callable(g):
        raise TypeError(f"g must be a function, such as lambda R, S: R - S. {_instead(g)}")


def _instead(g: object) -> str:
    """What to write, judged by what was given in place of g."""
    if hasattr(g, "reliability") or hasattr(g, "g"):
        return "For a frame, pass frame.reliability(variables).g."
    if isinstance(g, Mapping) and all(map(callable, g.values())):
        return "For several modes, use system_form, or join them in one g with np.minimum."
    return "It comes first."


def _as_margin(value: Any) -> float:
    """What g returned, as a float. A complex value means that g has left its domain."""
    if value is np.ma.masked:
        return math.nan
    number = np.asarray(value)
    if number.size == 1 and number.dtype.kind in "iufc":
        return math.nan if number.item().imag else float(number.item().real)
    if value is None:
        hint = "Does every path through g end in a return?"
    elif number.dtype.kind == "b":
        hint = "Return the margin R - S, not the comparison R > S."
    else:
        hint = "Write decimals with a point. For several modes, see system_form."
    raise TypeError(f"g must return one number, at most 0 for failure, not {value!r}. {hint}")


def _is_plain(g: Any) -> bool:
    """An undecorated function whose arguments are all of the ordinary kind."""
    if not inspect.isfunction(g) or g.__dict__:
        return False
    code = g.__code__
    starred = code.co_flags & (inspect.CO_VARARGS | inspect.CO_VARKEYWORDS)
    return not (starred or code.co_posonlyargcount or code.co_kwonlyargcount)


def _keywords(g: Callable[..., Any], names: list[str]) -> dict[str, str]:
    """For each name in the dict that g asks for, the keyword to pass it by."""
    # Python respells some letters in code: the micro sign µ becomes the Greek μ.
    respelt = {unicodedata.normalize("NFKC", name): name for name in names}
    fixed = g.keywords if isinstance(g, functools.partial) else {}
    asked: dict[str, str] = {}
    wanted = g.__code__.co_varnames[: g.__code__.co_argcount] if _is_plain(g) else ("",)
    if all(keyword in respelt for keyword in wanted):  # inspect would take 3 % of FORM's time
        return {respelt[keyword]: keyword for keyword in wanted}
    for keyword, parameter in inspect.signature(g).parameters.items():
        required = parameter.default is parameter.empty
        if parameter.kind is parameter.VAR_KEYWORD:
            asked = {name: name for name in names if name not in fixed} | asked
        elif parameter.kind in (parameter.VAR_POSITIONAL, parameter.POSITIONAL_ONLY):
            if required and (parameter.kind is parameter.POSITIONAL_ONLY or not asked):
                raise TypeError("g must take its variables by name, as in def g(R, S).")
        elif keyword in respelt and keyword not in fixed:
            asked[respelt[keyword]] = keyword
        elif required:
            raise ValueError(
                f"g asks for {keyword!r}, which is not among the variables. "
                + did_you_mean(keyword, names)
            )
    return asked
