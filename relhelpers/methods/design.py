"""Design: the size that reaches a target β, and the partial factors that stand for it."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import chain, pairwise
from typing import Any

import numpy as np

from relhelpers._checks import did_you_mean, finite_number
from relhelpers._display import Result, Table, format_beta, format_number, format_probability
from relhelpers._progress import Bar
from relhelpers.methods.caller import counting
from relhelpers.methods.form import ConvergenceError, FormResult, form, is_local
from relhelpers.methods.systems import system_form
from relhelpers.variables.base import Variable
from relhelpers.variables.from_scipy import variable_or_number
from relhelpers.variables.joint import Correlation, Variables

# Multiples of the present value to try: small steps first, then on to about 1e9.
_REACH = [1.15 ** (k**1.6) for k in range(1, 24)]
_CLOSE_ENOUGH = 2e-3  # in β; a system's Pf is not perfectly smooth


@dataclass(frozen=True, repr=False)
class DesignResult(Result):
    """The `value` found, the `variables` with it in place, and their `analysis`."""

    value: float
    beta: float
    pf: float
    variables: dict[str, Variable | float]
    analysis: Any
    _label: str = field(compare=False)
    calls: int = field(default=0, compare=False)

    def _title(self) -> str:
        return "Design"

    def _summary(self) -> dict[str, str]:
        found = {self._label: format_number(self.value)}
        return found | {"β": format_beta(self.beta, 2), "Pf": format_probability(self.pf, 3)}

    def _notes(self) -> tuple[str, ...]:
        return self.analysis.notes


def design_for(
    g: Any,
    variables: Variables,
    name: str | Sequence[str],
    beta: float,
    correlation: Correlation = None,
    *,
    keep: str = "cov",
    between: tuple[float, float] | None = None,
    search: str = "global",
) -> DesignResult:
    """Solve β(x) = `beta` by FORM, where x is the constant `name`, or the mean of that variable.

    `g` is a limit state, a dict of them in series, or a `Frame`. Several names get one value.
    A variable keeps its family and its "cov", or its "sd" if `keep` says so. The search spreads
    from the value in `variables` and keeps its sign, unless it is given `between=(low, high)`.
    `search` is as in `form`.

    >>> from relhelpers import Normal
    >>> variables = {"R": Normal(80, cov=0.1), "S": Normal(50, cov=0.2)}
    >>> design_for(lambda R, S: R - S, variables, "R", beta=3)
    Design: mean of R = 90.45, β = 3.00, Pf = 1.35e-03
    """
    target, names = finite_number(beta, "beta"), [name] if isinstance(name, str) else name
    if not isinstance(variables, Mapping) or not isinstance(names, Sequence) or not names:
        raise TypeError('Write design_for(g, variables, "W", beta=3.8), with variables as a dict.')
    for each in names:
        if each not in variables:
            raise ValueError(
                f"{each!r} is not among the variables, where it needs a first guess. "
                + did_you_mean(each, variables)
            )
    if 0 < target <= 0.01:
        raise ValueError(f"beta = {target:g} looks like a Pf. Write beta=beta_from_pf({target:g}).")
    if keep not in ("cov", "sd"):
        raise ValueError(f"keep must be 'cov' or 'sd', not {keep!r}.")
    variables = {**variables, **{each: variable_or_number(variables[each], each) for each in names}}
    precision = 1e-4 if is_local(search) else 1e-9  # as a share of x; a local β is less exact
    first = variables[names[0]]
    label = "mean of " * isinstance(first, Variable) + ", ".join(names)
    start = first.mean if isinstance(first, Variable) else float(first)

    def resized(x: float) -> dict[str, Variable | float]:
        return {k: _moved(v, x, keep) if k in names else v for k, v in variables.items()}

    @cache
    def analysis(x: float) -> Any:
        if hasattr(g, "reliability"):
            return g.reliability(resized(x), correlation)
        method: Any = system_form if isinstance(g, Mapping) else form
        return method(g, resized(x), correlation, search=search)

    @cache
    def miss(x: float) -> float:
        """β less the target: ±∞ where nothing fails or everything does, NaN where there is no β."""
        try:
            found = analysis(x).beta
        except Exception as error:  # g itself may break at a size far from the answer
            refusals.append(error)
            return getattr(error, "limiting_beta", math.nan)
        tried[x] = found
        return found - target

    tried: dict[float, float] = {}
    refusals: list[Exception] = []
    with Bar(), counting() as states:
        for low, high in chain(_intervals(start, between), _over_the_hump(tried, target)):
            if (x := _root(miss, low, high, precision)) is not None:
                found, calls = analysis(x), sum(state.calls for state in states)
                return DesignResult(x, found.beta, found.pf, resized(x), found, label, calls)
    if not tried:
        raise refusals[0]
    # g's own error is the cause of a ValueError that says "undefined".
    faults = (
        e for e in refusals if e.__cause__ or not isinstance(e, ConvergenceError | ValueError)
    )
    fault = next(faults, None)
    reason = _why_not(tried, target, keeps_sign=between is None)
    if fault:
        reason = f"At other values g raised {fault.__cause__ or fault!r}. Mend that first."
    raise ValueError(
        f"No {label} from {min(tried):.3g} to {max(tried):.3g} gives β = {target:g}. {reason}"
    ) from fault


def _why_not(tried: dict[float, float], target: float, keeps_sign: bool) -> str:
    """The likeliest reason, from the β of each value tried."""
    low, high = min(tried.values()), max(tried.values())
    for (a, before), (b, after) in pairwise(sorted(tried.items())):
        if (before < target) != (after < target) and math.isclose(a, b, rel_tol=1e-6):
            return (
                f"At {b:.4g}, β jumps from {before:z.3f} to {after:z.3f}. Take a value on the safe "
                "side of that, or write g without a jump."
            )
    if len(tried) > 1 and high - low < 1e-9:
        return f"Every value tried gives β = {low:z.3f}. Check that g depends on it."
    if low > target:
        other_sign = ", as you must for a value of the other sign" * keeps_sign
        return (
            f"Every value tried is safer, with β from {low:z.3f} up. Say where to look with "
            f"between=(low, high){other_sign}."
        )
    return (
        f"The values tried give β from {low:z.3f} to {high:z.3f}. Check that g depends on it "
        "without a jump, reduce the scatter (a normal resistance never passes β = 1/V), or say "
        "where to look with between=(low, high)."
    )


def _moved(old: Variable | float, mean: float, keep: str) -> Variable | float:
    if not isinstance(old, Variable):
        return mean
    if keep == "cov" and old.mean == 0:
        raise ValueError("A variable with a mean of 0 has no cov to keep. Write keep='sd'.")
    return old.with_moments(mean, old.sd if keep == "sd" else old.cov * abs(mean))


def _intervals(start: float, between: tuple[float, float] | None) -> list[tuple[float, float]]:
    """Where to look for the root, nearest to the start first."""
    if between is not None:
        if not isinstance(between, Sequence | np.ndarray) or len(between) != 2:
            raise TypeError("between must be two numbers, (low, high).")
        low, high = sorted(finite_number(end, "Each end of between") for end in between)
        steps = pairwise(low + (high - low) * k / 16 for k in range(17))
        return sorted(steps, key=lambda step: abs(sum(step) / 2 - start))
    if start == 0:
        raise ValueError("A search cannot spread from 0. Give a guess, or between=(low, high).")
    steps = pairwise([1, *_REACH])
    return [(start * a**way, start * b**way) for a, b in steps for way in (1, -1)]


def _over_the_hump(tried: dict[float, float], target: float) -> Iterator[tuple[float, float]]:
    """β may pass the target and come back between two trials, as when self-weight takes over.

    So halve the gaps on both sides of the trial that came closest, again and again.
    """
    for _ in range(12):
        values = sorted(tried)
        best = min(range(len(values)), key=lambda i: abs(tried[values[i]] - target), default=0)
        if not 0 < best < len(values) - 1:
            return
        for neighbour in values[best - 1], values[best + 1]:
            yield values[best], (values[best] + neighbour) / 2


def _root(miss: Callable[[float], float], a: float, b: float, precision: float) -> float | None:
    from scipy.optimize import brentq

    for _ in range(40):  # where β ceases to exist, close in on the edge: it may pass the target
        if math.isnan(miss(a)) or math.isfinite(miss(b)):
            a, b = b, a
        if math.isnan(miss(a)) or math.isfinite(miss(b)) or miss(a) * miss(b) > 0:
            break
        middle = (a + b) / 2
        a, b = (middle, b) if miss(middle) * miss(a) > 0 else (a, middle)
    if not -math.inf < miss(a) * miss(b) <= 0:
        return None
    try:
        x = float(brentq(miss, a, b, xtol=precision * abs(b - a), rtol=1e-9))
    except ValueError:  # a gap inside the interval
        return None
    return x if abs(miss(x)) < _CLOSE_ENOUGH else None


@dataclass(frozen=True, repr=False)
class PartialFactors(Result):
    """`design_values` of all the variables, and `factors` of those with a `characteristic` one."""

    beta: float
    pf: float
    alpha: dict[str, float]
    characteristic: dict[str, float]
    design_values: dict[str, float]
    factors: dict[str, float]
    notes: tuple[str, ...] = ()
    calls: int = field(default=0, compare=False)

    def _title(self) -> str:
        return "Partial factors"

    def _summary(self) -> dict[str, str]:
        return {"β": format_beta(self.beta)}

    def _tables(self) -> list[Table]:
        rows = [["variable", "α", "characteristic", "design value", "γ"]]
        for name, value in self.design_values.items():
            given = name in self.factors
            x_k = format_number(self.characteristic[name]) if given else "–"
            gamma = f"{self.factors[name]:.3f}" if given else "–"
            rows.append([name, format_beta(self.alpha[name]), x_k, format_number(value), gamma])
        return [rows]

    def _notes(self) -> tuple[str, ...]:
        return self.notes


def partial_factors(result: FormResult, characteristic: Mapping[str, float]) -> PartialFactors:
    """γ = x_k/x_d for a resistance (α < 0) and x_d/x_k for a load; x_d is the design point.

    >>> from relhelpers import Normal
    >>> result = form(lambda R, S: R - S, {"R": Normal(80, 8), "S": Normal(50, 6)})
    >>> partial_factors(result, {"R": 66.84, "S": 50})
    Partial factors: β = 3.000
      variable       α  characteristic  design value      γ
      R         -0.800           66.84          60.8  1.099
      S          0.600              50          60.8  1.216
    """
    if not isinstance(result, FormResult) or not isinstance(characteristic, Mapping):
        raise TypeError(
            'Write partial_factors(form(g, variables), {"R": R.ppf(0.05)}): a result of form, or '
            "a design's .analysis, and the characteristic values by name."
        )
    values, factors, notes = {}, {}, result.notes
    for name, given in characteristic.items():
        if name not in result.alpha:
            raise ValueError(f"{name!r} is not random here. {did_you_mean(name, result.alpha)}")
        x_k = values[name] = finite_number(given, f"The characteristic value of {name}")
        x_d = result.design_point[name]
        if x_k * x_d <= 0:
            raise ValueError(
                f"No factor leads from {name} = {x_k:g} to its design value {x_d:.4g}: they must "
                f"have one sign. Leave {name} out, and use its design value directly."
            )
        # What counts is whether a larger size is worse, which reverses for a negative variable.
        factors[name] = x_k / x_d if result.alpha[name] * x_d < 0 else x_d / x_k
        if 0 < x_k < 1 and not 0.1 < factors[name] < 10:
            notes += (
                f"{name} = {x_k:g} is far from its design value. If it is the probability of a "
                f"fractile, give the fractile itself: {name}.ppf({x_k:g}).",
            )
    return PartialFactors(
        result.beta,
        result.pf,
        result.alpha,
        values,
        result.design_point,
        factors,
        notes,
        result.calls,
    )
