"""From a sample of measurements to a random variable."""

import difflib
import math
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import digamma

from relhelpers._checks import did_you_mean
from relhelpers.variables import gaps
from relhelpers.variables.base import Array, Variable, is_number
from relhelpers.variables.families import (
    Exponential,
    Gamma,
    Gumbel,
    Lognormal,
    Normal,
    Uniform,
    Weibull,
)
from relhelpers.variables.lacking import ANY_OTHER, in_scipy


def fit(sample: ArrayLike, family: type[Variable] | str, method: str = "likelihood") -> Variable:
    """The variable of a family, given as `Gumbel` or "gumbel", that fits `sample` best.

    "likelihood" makes Σ ln f(xᵢ) greatest. A Normal then has the sd with divisor n; an
    Exponential starts at the smallest value, and a Uniform also ends at the largest.
    "moments" takes the sample's mean, and its sd with divisor n − 1.
    A value such as −999 that seems to mark a gap gives a warning.

    >>> fit([28, 30, 35], Lognormal, method="moments")
    Lognormal(mean=31, sd=3.6056)
    """
    x, chosen = as_sample(sample), _family(family)
    codes = gaps.gap_codes(x)
    leave_out = ", ".join(map(gaps.spell, codes))
    doubt = (
        f"{gaps.describe(codes)}. If so, leave those values out: give read_sample "
        f"missing=[{leave_out}], or pass sample[~np.isin(sample, [{leave_out}])]."
    )
    if chosen in (Lognormal, Weibull, Gamma) and x.min() <= 0:
        remedy = (
            "Correct it, or leave it out if it marks a gap. "
            "Only if such values can really occur, choose another family."
        )
        raise ValueError(
            f"A {chosen.__name__} variable is always positive, but {_place(sample, x.argmin())} "
            f"is {x.min():g}. {doubt if x.min() in codes else remedy}"
        )
    if codes:
        warnings.warn(doubt, stacklevel=2)
    if method == "moments":
        return chosen(mean=x.mean(), sd=x.std(ddof=1))
    if method == "likelihood":
        return _MOST_LIKELY[chosen](x)
    raise ValueError(f"method must be 'likelihood' or 'moments', not {method!r}.")


def as_sample(sample: ArrayLike) -> Array:
    """`sample` as a 1-D array of finite numbers that are not all the same."""
    if np.ma.is_masked(sample):
        raise ValueError("The sample has masked values. Pass sample.compressed().")
    given = np.asarray(sample)
    if given.ndim != 1:
        raise (ValueError if given.ndim else TypeError)(
            "The sample must be one list or array of numbers, such as a column of a table, not a "
            f"{type(sample).__name__} of shape {given.shape}."
        )
    if given.dtype.kind not in "iuf":
        given = np.array([_as_float(sample, *each) for each in enumerate(np.array(sample, object))])
    x = given.astype(float, copy=False)
    if count := np.isnan(x).sum():
        raise ValueError(
            f"The sample has {count} empty value{'s' * int(count > 1)} (NaN); the first is "
            f"{_place(sample, np.isnan(x).argmax())}. Fill them in or leave them out: pass "
            "sample.dropna() for a pandas column, or sample[~np.isnan(sample)] for an array."
        )
    if np.isinf(x).any():
        raise ValueError(f"Value {np.isinf(x).argmax() + 1} of the sample is infinite. Correct it.")
    if x.size < 2 or np.ptp(x) <= 1e-12 * np.abs(x).max():
        raise ValueError("The sample shows no scatter: it needs at least two different values.")
    return x


def _as_float(sample: Any, position: int, value: Any) -> float:
    if value is None or repr(value) == "<NA>":  # pandas' own mark, known without importing it
        return math.nan
    if not is_number(value):
        raise TypeError(
            f"The sample must hold numbers, but {_place(sample, position)} is {value!r:.40}. "
            "Correct it, or let read_sample read the file: it understands numbers written as text."
        )
    return float(value)


def _place(sample: Any, position: Any) -> str:
    """Counted from 1, and by its label too if the sample is a pandas column."""
    label = f" (index {sample.index[position]})" if hasattr(sample, "iloc") else ""
    return f"value {position + 1} of the sample{label}"


def _family(family: object) -> Any:
    by_name = {known.__name__: known for known in _MOST_LIKELY}
    for name, known in by_name.items():
        if family is known or (isinstance(family, str) and family.strip().title() == name):
            return known
    name = str(getattr(family, "name", family))
    call = in_scipy(name)
    # Only a slip of the keys gets an offer: "gumbel_min" is not nearly Gumbel, but its mirror.
    is_slip = not call and difflib.get_close_matches(name.title(), by_name, cutoff=0.8)
    offer = did_you_mean(name, by_name) if is_slip else f"It has {', '.join(by_name)}."
    example = call.partition("(")[0] or "scipy.stats.genextreme"
    raise ValueError(
        f"{name!r} is not a family that fit has. {offer} {ANY_OTHER}. "
        f"{'Fit this one' if call else 'Fit one, say,'} by {example}(*{example}.fit(sample))."
    )


def _gumbel_parameters(x: Array) -> tuple[float, float]:
    """Location and scale. The scale b solves b = x̄ − Σ xᵢwᵢ/Σ wᵢ, with wᵢ = exp(−xᵢ/b)."""
    from scipy.optimize import brentq

    # Measured from the smallest value in units that make the mean 1, nothing overflows.
    unit = np.mean(x - x.min())
    z = (x - x.min()) / unit
    b = brentq(lambda b: b - 1 + np.average(z, weights=np.exp(-z / b)), 1e-12, 2, xtol=1e-14)
    return x.min() - unit * b * math.log(np.mean(np.exp(-z / b))), unit * b


def _weibull(x: Array) -> Weibull:
    location, scale = _gumbel_parameters(-np.log(x))  # −ln X is a Gumbel variable
    return Weibull.from_parameters(scale=math.exp(-location), shape=1 / scale)


def _gamma(x: Array) -> Gamma:
    """The shape k solves ln k − ψ(k) = ln x̄ − mean(ln x)."""
    from scipy.optimize import brentq

    ratio = x / x.mean()
    gap = np.mean(ratio - 1 - np.log(ratio))
    if gap < 1e-8:  # so narrow that ln k − ψ(k) is lost in round-off, and the fit is a normal's
        return Gamma(x.mean(), x.std())
    shape = brentq(lambda k: math.log(k) - digamma(k) - gap, 0.4 / gap, 1.1 / gap)
    return Gamma(x.mean(), cov=shape**-0.5)


_MOST_LIKELY: dict[type[Variable], Callable[[Array], Variable]] = {
    Normal: lambda x: Normal(x.mean(), x.std()),
    Lognormal: lambda x: Lognormal.from_parameters(np.log(x).mean(), np.log(x).std()),
    Gumbel: lambda x: Gumbel.from_parameters(*_gumbel_parameters(x)),
    Weibull: _weibull,
    Gamma: _gamma,
    Exponential: lambda x: Exponential(x.mean(), x.mean() - x.min()),
    Uniform: lambda x: Uniform(x.min(), x.max()),
}
