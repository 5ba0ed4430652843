"""What a cell of a table holds: a number, an attempt at one, a unit or a name."""

import math
import re
import unicodedata

Cell = str | float  # only a workbook has floats
Rows = dict[int, list[Cell]]  # the rows that are not empty, by their number in the file

_SPELLINGS = str.maketrans("−–．，’\xa0\u202f\u2009", "--.,'   ")
_NUMBER = {
    mark: re.compile(
        rf"[+-]?(?=[{mark}]?\d)(\d*|[1-9]\d?\d?([{other}' ])\d{{3}}(\2\d{{3}})*)"
        rf"([{mark}]\d*)?([eE][+-]?\d+)?(?<!,)"
    )
    for mark, other in (".,", ",.")
}
_ATTEMPT = re.compile(
    r"(?i)(ca?\.?|approx\.?|about|[<>~≈≤≥(])?\s*[-+−]?[.,]?\d[\d.,' ]*+(?![-/:]\d+[-/.:]\d)\S{0,6}"
    r"|[-+]?(nan|inf|infinity|∞)|n\.?/?a\.?|null|none|missing|[-–—?]+|#\S+[!?]|#n/a|=.+"
)
_UNIT = re.compile(
    r"(?i)[(\[]?(([kmg]?(pa|n[cm]?m?)|[kcmµμ]?m|k?g|[tsh%]|days?|years?|in|ft|[kp]s[if]|kips?|lbf?"
    r"|bar|°[cf]?)(\^?[23²³])?([/·* ]|[)\]]?$))+|[(\[](.{1,3}|.*/.*)[)\]]|units?:?"
)


def to_number(cell: Cell, decimal: str) -> float | None:
    """The cell's value if `decimal` is its decimal mark, or None if it then has none."""
    if isinstance(cell, str):
        match = _NUMBER[decimal].fullmatch(cell.translate(_SPELLINGS))
        if not match:
            return None
        digits = match[0].replace(match[2], "") if match[2] else match[0]
        cell = float(digits.replace(",", "."))
    return cell if math.isfinite(cell) else None


def is_number(cell: Cell) -> bool:
    return to_number(cell, ".") is not None or to_number(cell, ",") is not None


def is_value(cell: Cell) -> bool:
    """A number, or something in a number's place, such as "n/a" or "<5": never a heading."""
    return cell != "" and (is_number(cell) or bool(_ATTEMPT.fullmatch(str(cell))))


def is_unit(cell: Cell) -> bool:
    return bool(_UNIT.fullmatch(str(cell))) and not is_value(cell)


def text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.12g}"


def key(name: Cell) -> str:
    """A name without its letter case, spaces and brackets."""
    return re.sub(r"[\s_()\[\],\u200b]", "", unicodedata.normalize("NFKC", text(name)).casefold())


def matches(name: str, cells: list[Cell]) -> list[int]:
    """Where `name` stands: exactly, or else loosely, or else followed by a unit in brackets."""
    return (
        [i for i, cell in enumerate(cells) if text(cell) == name.strip()]
        or [i for i, cell in enumerate(cells) if key(cell) == key(name)]
        or [
            i for i, cell in enumerate(cells) if key(re.split(r"[(\[]", text(cell))[0]) == key(name)
        ]
    )


def width(row: list[Cell]) -> int:
    """The number of cells, without the empty ones at the end."""
    return max((i + 1 for i, cell in enumerate(row) if cell != ""), default=0)
