"""Remedies that lead to the data: each repeats what the user has already left out."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from numbers import Real

from relhelpers.reading.cells import Cell, text, to_number
from relhelpers.variables.gaps import spell

Code = float | str

MOST_LISTED = 500  # rows in one remedy. With more it is better to mend the file


@dataclass
class Advice:
    """The user's `skip_rows` and `missing`, and the doubts to warn of once the file is read."""

    skipped: set[int]
    codes: list[Code]
    doubts: list[str] = field(default_factory=list)

    def is_gap(self, cell: Cell, marks: str) -> bool:
        """Whether the cell holds a code, with each of these decimal marks that suits it."""
        if not self.codes:
            return False
        numbers = {to_number(cell, mark) for mark in marks} - {None}
        spelt = (code.casefold() for code in self.codes if isinstance(code, str))
        return bool(numbers) and numbers <= set(self.codes) or text(cell).casefold() in spelt

    def skip_rows(self, rows: Iterable[int]) -> str:
        """The argument that leaves these rows out too."""
        every = sorted({*self.skipped, *rows})
        is_run = len(every) > 5 and every[-1] - every[0] == len(every) - 1
        return f"skip_rows=range({every[0]}, {every[-1] + 1})" if is_run else f"skip_rows={every}"

    def missing(self, codes: Iterable[Code]) -> str:
        """The argument that takes these codes for gaps too."""
        every = dict.fromkeys([*self.codes, *codes])
        listed = ", ".join(_quoted(x) if isinstance(x, str) else spell(x) for x in every)
        return f"missing={listed}" if len(every) == 1 else f"missing=[{listed}]"


def read_codes(missing: object) -> list[Code]:
    """One code or several, as floats and as text."""
    several = isinstance(missing, Iterable) and not isinstance(missing, str | bytes)
    codes: list[Code] = []
    for code in missing if several else [] if missing is None else [missing]:  # type: ignore[attr-defined]
        if isinstance(code, str):
            number = to_number(code.strip(), ".")
            codes.append(code.strip() if number is None else number)
        elif isinstance(code, Real) and not isinstance(code, bool):
            codes.append(float(code) if math.isfinite(code) else str(float(code)))
        else:
            raise TypeError(
                'missing must be a code or a list of codes, such as -999, "NA", or "" for an empty '
                f"cell, not {code!r}."
            )
    return codes


def _quoted(code: str) -> str:
    return repr(code) if code else '""'
