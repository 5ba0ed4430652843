"""A page of headings, lines and tables, which shows as HTML or as plain text."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from html import escape

from scipy.special import ndtr

from relhelpers._display import (
    Result,
    Table,
    format_beta,
    format_number,
    format_probability,
    html_table,
    text_table,
)

# Only a Greek letter or a P takes a subscript here, so a user's name such as f_y stays as it is.
_SUBSCRIPT = re.compile(r"(?<!\w)([αβμρσP])_(M|f|\d+|ij|i|j)\b")


class Heading(str):
    """The title of a step."""


Block = Heading | str | Table


@dataclass(frozen=True)
class Step:
    """One iteration of FORM: the point, by name, and the α and β that its tangent plane gives."""

    x: dict[str, float]
    equivalent_mean: dict[str, float]
    equivalent_sd: dict[str, float]
    u: dict[str, float]
    g: float
    gradient: dict[str, float]  # ∂G/∂u
    alpha: dict[str, float]
    beta: float


@dataclass(frozen=True, repr=False)
class Working(Result):
    """β and Pf with the steps that lead to them. For FORM, `iterations` has the tables' numbers."""

    beta: float
    pf: float
    iterations: tuple[Step, ...]
    notes: tuple[str, ...]
    calls: int = field(compare=False)
    _name: str
    _blocks: tuple[Block, ...]

    def _title(self) -> str:
        return self._name

    def _summary(self) -> dict[str, str]:
        return {"β": index(self.beta), "Pf": format_probability(self.pf, 3)}

    def _notes(self) -> tuple[str, ...]:
        return self.notes

    def _text_body(self) -> list[str]:
        lines = []
        for block in self._blocks:
            if isinstance(block, str):
                lines += ["", block] if isinstance(block, Heading) else [f"  {block}"]
            else:
                lines += text_table(block)
        return lines + [""] * bool(self.notes)

    def _html_body(self) -> list[str]:
        parts = []
        for block in self._blocks:
            if isinstance(block, Heading):
                parts.append(f'<p style="margin:1em 0 0.3em"><b>{escape(block)}</b></p>')
            elif isinstance(block, str):
                parts.append(f'<p style="margin:0.3em 0">{escape(block)}</p>')
            else:
                parts.append(html_table(block))
        return [_SUBSCRIPT.sub(r"\1<sub>\2</sub>", part) for part in parts]


@dataclass
class Page:
    """A `Working` while it is being written."""

    name: str
    beta: float
    blocks: list[Block]
    notes: Sequence[str] = ()
    iterations: Sequence[Step] = ()

    def finished(self, calls: int) -> Working:
        pf, steps, notes = float(ndtr(-self.beta)), tuple(self.iterations), tuple(self.notes)
        return Working(self.beta, pf, steps, notes, calls, self.name, tuple(self.blocks))


def number(value: float) -> str:
    """To four digits. The noise of a difference goes first, so that a tie always rounds one way."""
    return format_number(float(f"{value:.7g}"))


def index(value: float) -> str:
    """A β, a u or an α."""
    return format_beta(round(value, 6))


def factor(text: str) -> str:
    """A number as it must be written before it is squared or multiplied."""
    return f"({text})" if text.startswith("-") or "e" in text else text


def added(terms: Iterable[str]) -> str:
    """A sum, whose middle is left out if it is too long to read."""
    listed = list(terms) or ["0"]
    shown = listed if len(listed) <= 12 else [*listed[:3], "…", listed[-1]]
    return " + ".join(shown).replace("+ -", "- ")


def root_of_squares(values: Iterable[float]) -> str:
    return f"√({added(f'{factor(number(abs(value)))}²' for value in values)})"


def failure_probability(beta: float) -> str:
    return f"P_f ≈ Φ(−β) = Φ({index(-beta)}) = {format_probability(ndtr(-beta), 3)}"
