"""What FORM returns, or raises."""

import math
from dataclasses import dataclass, field

from relhelpers._display import Result, Table, format_beta, format_number, format_probability
from relhelpers.variables.base import Array


class ConvergenceError(RuntimeError):
    """No design point was found. The message says why, and what to try."""

    # ±∞ if there is no surface at all, which tells a design which way to go.
    limiting_beta = math.nan


@dataclass(frozen=True)
class DesignPoint:
    """A locally nearest point: its signed β, its values x by name, and u in the dict's order."""

    beta: float
    x: dict[str, float]
    u: tuple[float, ...]


@dataclass(frozen=True, repr=False)
class FormResult(Result):
    """β, Pf = Φ(−β), and α and the design point by name.

    `design_points` holds the nearest, then any whose Φ(−β) is at least 1 % of its own.
    `history` has a row of u for each step to the nearest. It begins at the origin unless the
    iteration from there went astray.
    """

    beta: float
    pf: float
    alpha: dict[str, float]
    design_point: dict[str, float]
    design_points: tuple[DesignPoint, ...]
    history: Array = field(compare=False)
    notes: tuple[str, ...] = ()
    calls: int = field(default=0, compare=False)

    def _title(self) -> str:
        return "FORM"

    def _summary(self) -> dict[str, str]:
        return {"β": format_beta(round(self.beta, 8)), "Pf": format_probability(self.pf)}

    def _tables(self) -> list[Table]:
        # The noise goes first, or a value such as 0.44755 would round now up and now down.
        rows = [
            [name, format_number(float(f"{x:.6g}")), format_beta(round(self.alpha[name], 6))]
            for name, x in self.design_point.items()
        ]
        return [[["variable", "design point", "α"], *rows]]

    def _notes(self) -> tuple[str, ...]:
        return self.notes
