"""An exercise's working, line by line: done rightly, with a slip, or from a student's values."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from numbers import Real

from relhelpers.exercises import messages, usual_slips
from relhelpers.exercises.definition import Line, Variant
from relhelpers.exercises.formulas import Formula, evaluate, names_in
from relhelpers.exercises.quantities import Quantity
from relhelpers.exercises.text import significant


@dataclass(frozen=True)
class WrongWay:
    """A way to go wrong, and the value that each line then has.

    `kind` is None for one that the exercise's author foresaw. Otherwise it is made in `lines`.
    """

    cause: str
    message: str
    values: Mapping[str, float]
    kind: usual_slips.Kind | None = None
    lines: tuple[str, ...] = ()


_WRONG_UNIT = usual_slips.Kind("wrong unit", "a unit is wrong by a power of ten", lambda _: [])
_COARSE_ROUNDINGS: list[Callable[[float], float]] = [
    lambda x: float(significant(x, 2)),
    *(partial(round, ndigits=decimals) for decimals in (2, 3, 4)),
]


class Working:
    """The lines of one variant. An exercise with no `working` has only its answers."""

    def __init__(self, variant: Variant) -> None:
        exercise = variant.exercise
        self.variant = variant
        self.lines: dict[str, Line] = {line.name: line for line in exercise.working}
        self.quantities: dict[str, Quantity] = {
            line.name: line.quantity or exercise.find[line.name] for line in exercise.working
        } | dict(exercise.find)
        self._known = variant.values | variant.data
        self.computed: dict[str, float] = {}
        for name, line in self.lines.items():
            try:
                self.computed[name] = float(evaluate(line.formula, self._known | self.computed))
            except Exception as error:
                raise ValueError(f"Exercise {exercise.id}, line {name!r}: {error!r}") from error
        self.right = self.computed | variant.answers

    def redone(self, changes: Mapping[str, Formula | float]) -> dict[str, float]:
        """Every line, once some lines or data have been given another formula or value."""
        known, changed = self._known | self.right, set(changes)
        for name in changes.keys() - self.lines.keys():
            known[name] = self._attempt(changes[name], self._known)
        for name, line in self.lines.items():
            if name in changes:
                known[name] = self._attempt(changes[name], known)
            elif changed and (callable(line.formula) or changed & names_in(line.formula)):
                known[name] = self._attempt(line.formula, known)
                changed.add(name)
        return {name: _real_or_nan(known[name]) for name in self.right}

    @staticmethod
    def _attempt(formula: Formula | float, known: Mapping[str, object]) -> object:
        try:
            return formula if isinstance(formula, int | float) else evaluate(formula, known)
        except (ValueError, TypeError, ArithmeticError, RuntimeError):
            return math.nan  # a wrong method may well have no result

    def with_values(self, name: str, values: Mapping[str, float]) -> float:
        """What this line's own formula gives when some lines above it have other values."""
        known = self._known | self.right | dict(values)
        return _real_or_nan(self._attempt(self.lines[name].formula, known))

    def before(self, name: str) -> list[str]:
        """The names of the lines above this one."""
        names = list(self.lines)
        return names[: names.index(name)] if name in names else []

    def needed_for(self, name: str) -> list[str]:
        """The lines that this one's formula reads."""
        formula = self.lines[name].formula
        return [n for n in self.before(name) if callable(formula) or n in names_in(formula)]

    def label(self, name: str) -> str:
        return self.variant.render(self.quantities[name].label)

    def how(self, name: str) -> str:
        return self.variant.render(self.lines[name].how)

    @cached_property
    def rounding_error(self) -> dict[str, float]:
        """The most by which each line moves if those above it are kept to three digits."""
        total = dict.fromkeys(self.right, 0.0)
        for name in self.lines:
            for used in self.needed_for(name):
                error = total[used] + self.quantities[used].rounding_error(self.right[used])
                moved = self.with_values(name, {used: self.right[used] + error})
                if error and math.isfinite(shift := moved - self.computed[name]):
                    total[name] += abs(shift)
        return total

    @cached_property
    def to_three_digits(self) -> dict[str, float]:
        return self._rounded_throughout(lambda x: float(significant(x, 3)))

    def coarsely_rounded(self, name: str) -> Iterator[float]:
        """What a line comes to when one line above it, or each, is rounded too far."""
        for rounding in _COARSE_ROUNDINGS:
            for earlier in self.before(name):
                yield self.redone({earlier: rounding(self.right[earlier])})[name]
            yield self._rounded_throughout(rounding)[name]

    def _rounded_throughout(self, rounding: Callable[[float], float]) -> dict[str, float]:
        """Each line, as it comes out of the rounded lines above it."""
        found, written = dict(self.right), dict[str, float]()
        for name in self.lines:
            found[name] = self.redone(written)[name]
            written[name] = rounding(found[name])
        return found

    @cached_property
    def foreseen(self) -> list[WrongWay]:
        """The exercise's own `mistakes` and `slips`."""
        variant, exercise = self.variant, self.variant.exercise
        ways = []
        for cause, solved in variant.wrongly_solved.items():
            values = {name: _real_or_nan(solved.get(name)) for name in self.right}
            ways.append(WrongWay(cause, variant.render(exercise.mistakes[cause]), values))
        for slip in exercise.slips:
            ways.append(
                WrongWay(slip.name, variant.render(slip.message), self.redone(slip.changes))
            )
        return ways

    @cached_property
    def usual(self) -> list[WrongWay]:
        """The slips that anyone can make, in each line. The likeliest kinds come first."""
        written = {n: ln.formula for n, ln in self.lines.items() if isinstance(ln.formula, str)}
        ways = []
        for kind in usual_slips.KINDS:
            places = {
                name: usual_slips.made_once(text, kind)
                for name, text in written.items()
                if not kind.only_in_scatter or usual_slips.is_scatter(name, written)
            }
            for name, formulas in places.items():
                ways += [self._usual(kind, {name: formula}) for formula in formulas]
            if kind.is_habit and sum(map(len, places.values())) > 1:
                habit = {
                    n: usual_slips.made_everywhere(written[n], kind) for n in places if places[n]
                }
                ways += [self._usual(kind, {n: habit[n]}) for n in habit if len(places[n]) > 1]
                ways.append(self._usual(kind, habit))
        for name in self.lines:
            for factor in usual_slips.UNIT_FACTORS if self.quantities[name].unit else ():
                ways.append(self._usual(_WRONG_UNIT, {name: self.right[name] * float(factor)}))
        return sorted(ways, key=lambda way: bool(way.kind and way.kind.needs_four_digits))

    def _usual(self, kind: usual_slips.Kind, changes: Mapping[str, Formula | float]) -> WrongWay:
        first = next(iter(changes))
        where = self.label(first)
        if len(changes) > 1:
            where = messages.AND_LIKE_LINES.format(label=where)
        message = messages.USUAL_SLIP.format(
            where=where, what_happens=kind.what_happens, how=self.how(first)
        )
        return WrongWay(kind.name, message, self.redone(changes), kind, tuple(changes))


def _real_or_nan(value: object) -> float:
    if getattr(value, "shape", None) == ():
        value = value.item()  # type: ignore[attr-defined]
    return float(value) if isinstance(value, Real) else math.nan


@lru_cache(maxsize=256)
def working_of(variant: Variant) -> Working:
    return Working(variant)
