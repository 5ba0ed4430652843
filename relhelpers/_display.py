"""How results show themselves: a table in a notebook, short plain text elsewhere."""

import math
from collections.abc import Sequence
from html import escape
from typing import Any

Table = Sequence[Sequence[str]]


def format_number(value: float, digits: int = 4) -> str:
    """`value` to so many significant digits, without an exponent where that reads well."""
    rounded = float(f"{value:.{digits}g}") + 0.0
    return f"{rounded:.0f}" if 10**digits <= abs(rounded) < 1e7 else f"{rounded:.{digits}g}"


def format_beside(value: float, sd: float) -> str:
    """A value of a variable, with the digits that its sd needs: 1254.62 if that is 0.5."""
    if abs(value) < 1e-6 * sd:  # round-off
        return "0"
    digits = min(max(math.floor(math.log10(abs(value) / sd)) + 3, 4), 12)
    return format_number(float(f"{value:.{digits + 2}g}"), digits)  # so a tie rounds one way


def format_beta(beta: float, decimals: int = 3) -> str:
    """An index or a direction cosine. Round-off never shows as -0.000."""
    return f"{beta:z.{decimals}f}"


def format_probability(p: float, digits: int = 4) -> str:
    """A probability: 0.02461, or 1.350e-03 when it is small."""
    if p in (0, 1):
        return f"{p:.0f}"
    return f"{p:#.{digits}g}" if p >= 0.01 else f"{p:.{digits - 1}e}"


class Result:
    """Base of the results. Subclasses are `@dataclass(frozen=True, repr=False)`."""

    calls: int = 0  # the number of points at which the user's g was evaluated

    def _title(self) -> str:
        raise NotImplementedError

    def _summary(self) -> dict[str, str]:
        """The headline numbers, already rounded."""
        raise NotImplementedError

    def _tables(self) -> list[Table]:
        """Details. The first row of each table is its header."""
        return []

    def _notes(self) -> Sequence[str]:
        """Sentences that the reader must see before trusting the numbers."""
        return ()

    def _headline(self) -> str:
        return ", ".join(f"{label} = {text}" for label, text in self._summary().items())

    def _text_body(self) -> list[str]:
        return [line for table in self._tables() for line in text_table(table)]

    def _html_body(self) -> list[str]:
        return [html_table(table) for table in self._tables()]

    def __repr__(self) -> str:
        notes = (f"Note: {note}" for note in self._notes())
        return "\n".join([f"{self._title()}: {self._headline()}", *self._text_body(), *notes])

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))

    def _repr_html_(self) -> str:
        parts = [f"<p><b>{escape(self._title())}</b>: {escape(self._headline())}</p>"]
        parts += self._html_body()
        parts += [f"<p><b>Note:</b> {escape(note)}</p>" for note in self._notes()]
        # The classes keep MathJax away from a $ in a user's name.
        return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def text_table(table: Table) -> list[str]:
    """Indented lines, with the first column to the left and the others to the right."""
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    lines = []
    for first, *rest in table:
        cells = [cell.rjust(width) for cell, width in zip(rest, widths[1:], strict=True)]
        lines.append("  " + "  ".join([first.ljust(widths[0]), *cells]))
    return lines


def html_table(table: Table) -> str:
    header, *rows = table
    body = _html_row(header, "th") + "".join(_html_row(row, "td") for row in rows)
    return f'<table style="margin-left:0">{body}</table>'


def _html_row(cells: Sequence[str], tag: str) -> str:
    return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"
