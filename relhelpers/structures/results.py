"""What the analysis of a frame returns."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from relhelpers._checks import did_you_mean
from relhelpers._display import Result, Table, format_beta, format_number, format_probability
from relhelpers.structures.envelope import Envelope
from relhelpers.structures.margins import LinearForm, least_margin
from relhelpers.structures.statics import Flags
from relhelpers.variables.base import Array

_SHOWN = 8
_MOST_HINGES_NAMED = 13


class Hinge(NamedTuple):
    """A plastic hinge at `position` along its member, from 0 at the start to 1 at the end.

    `rotation` is positive if it sags: it stretches the side on your right hand as you walk from
    the start to the end. `moment` is the plastic moment in that sense.
    """

    label: str
    member: tuple[str, str]
    position: float
    rotation: float
    moment: str


@dataclass(frozen=True, repr=False)
class Mechanism(Result):
    """One way to collapse. Its margin is the internal work less the external work,
    Σ coefficients[name]·value + constant, for the rotations and `displacements` (dx, dy) given.
    A name may be a product, such as "W*fy".

    `kind` is "beam" if no node moves sideways, "sway" if nothing moves up or down, "joint" if
    nothing moves, and otherwise "combined". It forms when all the mean loads are multiplied by
    `load_factor`, which is infinite if they do not drive it.
    """

    kind: str
    hinges: tuple[Hinge, ...]
    displacements: dict[str, tuple[float, float]]
    coefficients: dict[str, float]
    constant: float
    load_factor: float

    @property
    def name(self) -> str:
        """The kind and the places of the hinges."""
        return f"{self.kind} ({', '.join(hinge.label for hinge in self.hinges)})"

    @property
    def margin(self) -> str:
        """The margin as text, such as "M1 + 2 M2 + M3 - 4 P"."""
        terms = [(format_number(c) + " " + name) for name, c in self.coefficients.items()]
        terms = [t.replace("1 ", "", 1) if t.startswith(("1 ", "-1 ")) else t for t in terms]
        if self.constant or not terms:
            terms.insert(len(terms) * (self.constant < 0), format_number(self.constant))
        return " + ".join(terms).replace("+ -", "- ")

    def g(self, /, **values: Any) -> Any:
        """The margin as a limit state, for `form`, `system_form` or `monte_carlo`."""
        row = np.array([[*self.coefficients.values(), self.constant]])
        return least_margin(row, list(self.coefficients), values)

    def _title(self) -> str:
        return f"Mechanism, {self.kind}"

    def _summary(self) -> dict[str, str]:
        return {"load factor": format_number(self.load_factor, 5), "g": self.margin}

    def _tables(self) -> list[Table]:
        rows = [(h.label, h.moment, format_number(h.rotation)) for h in self.hinges]
        return [[("hinge", "plastic moment", "rotation"), *rows]]


@dataclass(frozen=True, repr=False)
class LimitLoad(Result):
    """The mean and sd of the value of one load at which collapse occurs."""

    name: str
    mean: float
    sd: float
    simulated: bool = False

    def _title(self) -> str:
        return f"Limit load {self.name}" + " (simulated)" * self.simulated

    def _summary(self) -> dict[str, str]:
        fewer = int(self.simulated)
        return {
            "mean": format_number(self.mean, 5 - fewer),
            "sd": format_number(self.sd, 4 - fewer),
        }


@dataclass(frozen=True, repr=False)
class Mode(Mechanism):
    """A mechanism with its reliability. `mean` and `sd` are those of its margin, and first-order
    if it has a product of random variables.
    """

    beta: float
    pf: float
    alpha: dict[str, float]
    mean: float
    sd: float
    _form: LinearForm = field(compare=False)

    def limit_load(self, name: str) -> LimitLoad:
        """The value of the load `name` that makes the margin zero, the rest staying random."""
        driving = [known for known, c in self.coefficients.items() if c < 0]
        if name not in driving:
            raise ValueError(f"{name!r} does not drive {self.name}. {did_you_mean(name, driving)}")
        names = self._form.names
        row = np.array([self.coefficients.get(known, 0) for known in names] + [self.constant])
        alone = Envelope(row[None], self._form, None)
        return LimitLoad(name, *alone.limit_load(_column_of_load(name, names, row != 0)))

    def _summary(self) -> dict[str, str]:
        return {"β": format_beta(self.beta), "Pf": format_probability(self.pf), "g": self.margin}


@dataclass(frozen=True, repr=False)
class FrameResult(Result):
    """β and Pf of the frame as a series system of its `mechanisms`, which come lowest β first.

    `correlation` is that of their margins, in the same order.
    """

    beta: float
    pf: float
    mechanisms: tuple[Mode, ...]
    correlation: Array = field(compare=False)
    notes: tuple[str, ...]
    _envelope: Envelope = field(compare=False)
    _simulated: bool = field(compare=False)

    @property
    def governing(self) -> Mode:
        """The mechanism most likely to form."""
        return self.mechanisms[0]

    def g(self, /, **values: Any) -> Any:
        """The limit state of the whole frame, for simulation: the least margin of any mechanism,
        listed or not. Each margin is divided by its sd, so that g is about β at the means.

        Where hinges slide or the mechanisms were searched for, g has the sign that the static
        theorem gives. Its size is then that of the least margin known.
        """
        return self._envelope.g(values)

    def limit_load(self, name: str) -> LimitLoad:
        """The least limit load of any mechanism. Unless one always governs, it is simulated."""
        names, margins = self._envelope.form.names, self._envelope.margins
        driving = [known for i, known in enumerate(names) if margins[:, i].min() < 0]
        if name not in driving:
            raise ValueError(f"{name!r} drives no mechanism. {did_you_mean(name, driving)}")
        column = _column_of_load(name, names, abs(margins).max(0) > 0)
        return LimitLoad(name, *self._envelope.limit_load(column))

    def _title(self) -> str:
        return "Frame"

    def _summary(self) -> dict[str, str]:
        digits = 4 if len(self.mechanisms) <= _SHOWN and not self._simulated else 3
        return {"β": format_beta(self.beta, digits - 1), "Pf": format_probability(self.pf, digits)}

    def _tables(self) -> list[Table]:
        shown = self.mechanisms[:_SHOWN]
        modes = [
            (f"{i}. {_short_name(m)}", m.margin, format_beta(m.beta), format_probability(m.pf))
            for i, m in enumerate(shown, 1)
        ]
        numbers = [str(i + 1) for i in range(len(shown))]
        rho = [
            (number, *map(format_beta, row[: len(shown)]))
            for number, row in zip(numbers, self.correlation, strict=False)
        ]
        tables: list[Table] = [
            [("mechanism", "margin", "β", "Pf"), *modes],
            [("ρ", *numbers), *rho],
        ]
        return tables[: len(shown)]

    def _notes(self) -> tuple[str, ...]:
        more = (f"These are the first {_SHOWN} of the list in .mechanisms.",)
        return more * (len(self.mechanisms) > _SHOWN) + self.notes


def _short_name(mechanism: Mechanism) -> str:
    count = len(mechanism.hinges)
    return mechanism.name if count <= _MOST_HINGES_NAMED else f"{mechanism.kind} ({count} hinges)"


def _column_of_load(name: str, names: list[str], used: Flags) -> int:
    """The place of a load among the terms. It must be free to grow while the others stay."""
    for other, is_used in zip(names, used, strict=False):
        if is_used and other != name and name in other.split("*"):
            raise ValueError(
                f"{name!r} is also a factor of {other!r}, so it cannot grow alone. "
                "Use design_for to find its value at a given β."
            )
    return names.index(name)
