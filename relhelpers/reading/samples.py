"""Reading one column of measurements from a file, as people really save them."""

import math
import re
import warnings
from collections import Counter
from collections.abc import Iterable
from os import PathLike
from pathlib import Path

import numpy as np

from relhelpers._checks import did_you_mean
from relhelpers.reading.advice import MOST_LISTED, Advice, Code, read_codes
from relhelpers.reading.cells import Cell, Rows, is_number, text, to_number
from relhelpers.reading.columns import cell_at, find_column
from relhelpers.reading.sections import table_section
from relhelpers.reading.tables import read_rows
from relhelpers.variables import gaps
from relhelpers.variables.base import Array

_SUMMARY = re.compile(
    r"(?i)((grand |sub-?)?tota+l[es]?|sum(me|m?a)?|somm[ae]|gesamt|mean|average|avg|mittel(wert)?"
    r"|moyenne|m[eé]dia|promedio|gemiddelde|median|st(andar)?d?\.? ?dev(iation)?|std|sd|cov|count"
    r"|variance|(?P<name>m(ax|in))(imum)?|итого|среднее|合計|合计|平均)( value| of .*)?\W*(\(.*\))?"
)


def read_sample(
    path: str | PathLike[str],
    column: str | None = None,
    *,
    decimal: str | None = None,
    sheet: str | None = None,
    skip_rows: Iterable[int] = (),
    missing: Code | Iterable[Code] | None = None,
) -> Array:
    """One column of a CSV, TSV, text or .xlsx file of up to 20 MB and 200,000 rows.

    `column` is its name, whatever the letter case and spaces; a column with no name goes by its
    spreadsheet letter. Leave it out if the file has one column of numbers. Titles above the
    header, a row of units and empty rows are passed over. Anything else that is not a
    measurement raises an error that names its row. The error asks for `decimal` ("." or ","),
    `sheet` or `skip_rows` (numbered from 1, as in a spreadsheet) where one is needed.

    `missing` names what marks a gap in the record: a code such as -999 or "NA", "" for an empty
    cell, or a list of these. Gaps are left out. A number that looks like a code gives a warning.

    >>> from relhelpers import data_path
    >>> read_sample(data_path("port_pirie.csv"), column="sea_level_m")[:3]
    array([4.03, 3.83, 3.65])
    """
    if not isinstance(path, str | PathLike):
        raise TypeError(f"path must be a file's name, such as 'tests.csv', not {type(path)}.")
    if column is not None and not (isinstance(column, str) and column.strip()):
        raise TypeError(f"column must be a name in quotes (or 'B' if it has none), not {column!r}.")
    if decimal not in (None, ".", ","):
        raise ValueError(f"decimal must be '.' or ',', not {decimal!r}.")
    skipped = set(skip_rows) if isinstance(skip_rows, Iterable) else {None}
    if not all(isinstance(n, int | np.integer) and n > 0 for n in skipped):
        raise TypeError("skip_rows must list row numbers, counted from 1, as in skip_rows=[5, 9].")
    file = Path(path).expanduser()
    if file.is_dir():
        raise FileNotFoundError(f"{file.absolute()} is a folder. Add the name of the file.")
    if not file.is_file():
        near = sorted(p.name for p in file.parent.glob("*.*"))
        offer = did_you_mean(file.name, near) if near else "Check the name of its folder."
        raise FileNotFoundError(f"There is no file {file.absolute()}. {offer}")
    advice = Advice(set(map(int, skipped)), read_codes(missing))  # type: ignore[arg-type]
    try:
        rows, separator = read_rows(file, column, decimal, sheet)
        rows = {n: cells for n, cells in rows.items() if n not in skipped}
        body, index = find_column(table_section(rows, advice.doubts), column, separator, advice)
        cells = _without_gaps({n: cell_at(row, index) for n, row in body.items()}, advice, ".,")
        _refuse_non_numbers(cells, body, advice)
        decimal = decimal or _decimal_mark(cells, body, separator, advice.doubts)
        cells = _without_gaps(cells, advice, decimal)  # only now is it known if 9.999 is 9999
        values, body = _convert(cells, decimal), {n: body[n] for n in cells}
    except ValueError as error:
        raise ValueError(f"{file.name}: {error}") from None
    if _ends_in_summary(values, body):
        last = max(body)
        advice.doubts.append(
            f"Row {last} was read, but may be a total or mean: see {advice.skip_rows([last])}."
        )
    if codes := gaps.gap_codes(values):
        advice.doubts.append(
            f"{gaps.describe(codes)}. Those rows were read as measurements. "
            f"To leave them out, write {advice.missing(codes)}."
        )
    for doubt in advice.doubts:
        warnings.warn(f"{file.name}: {doubt}", stacklevel=2)
    return values


def _without_gaps(cells: dict[int, Cell], advice: Advice, marks: str) -> dict[int, Cell]:
    kept = {n: cell for n, cell in cells.items() if not advice.is_gap(cell, marks)}
    if not kept:
        raise ValueError("Every cell of this column is missing. Check column and missing.")
    return kept


def _refuse_non_numbers(cells: dict[int, Cell], body: Rows, advice: Advice) -> None:
    labels = Counter(c for row in body.values() for c in row if _SUMMARY.fullmatch(str(c)))
    faults = {}
    for n, cell in cells.items():
        for label in filter(labels.__contains__, body[n]):
            # A word that recurs may be a grade or a person, unless it opens the row.
            if labels[label] == 1 or (label == body[n][0] and label not in ("Max", "Min")):
                faults[n] = f"is labelled {label!r}, so it seems to be a summary. Relabel it"
        if n in faults or is_number(cell):
            continue
        if cell == "":
            faults[n] = "has an empty cell in this column. Fill it in"
        elif str(cell).startswith("="):
            faults[n] = f"holds the formula {cell!r} with no result. Save the file from Excel"
        elif re.match(r"\d+([-/.])\d+\1\d+|\d+:\d\d|\d+[-. ]+[A-Z][a-z]{2}$", str(cell)):
            faults[n] = (
                f"holds the date or time {cell!r}. Retype it in a cell formatted as a number"
            )
        else:
            faults[n] = f"holds {text(cell)[:40]!r}, which is not a number. Write a number alone"
    if faults:
        first, count = min(faults), len(faults)
        remedy = _way_to_leave_out({n: text(cells[n]) for n in faults}, advice)
        leave_out = f", or leave it out with {remedy}" * bool(remedy and count < len(cells))
        more = f" In all, {count} of {len(cells)} rows are at fault." * (count > 1)
        raise ValueError(f"Row {first} {faults[first]}{leave_out}.{more}")


def _way_to_leave_out(faulty: dict[int, str], advice: Advice) -> str:
    """Arguments that leave out all these cells at once, or "" if there are too many to list."""
    # Gaps are marked by the same few words again and again, or by nothing.
    common = Counter(cell for cell in faulty.values() if not is_number(cell)).most_common(10)
    codes = [cell for cell, count in common if count > 1 or not re.search(r"\d|^=|.{12}", cell)]
    others = [n for n, cell in faulty.items() if cell not in codes]
    if len(others) > MOST_LISTED:
        return ""
    if not codes:
        return advice.skip_rows(others)
    if others:
        return f"{advice.missing(codes)}, {advice.skip_rows(others)}"
    return advice.missing(codes) + f" or {advice.skip_rows(faulty)}" * (len(faulty) <= 5)


def _decimal_mark(
    cells: dict[int, Cell], body: Rows, separator: str | None, doubts: list[str]
) -> str:
    """The decimal mark that the column itself shows. 1,234 and 1.234 show none."""
    texts = {n: cell for n, cell in cells.items() if isinstance(cell, str)}
    marks = {".": 0, ",": 0}
    unclear = {}
    for n, cell in texts.items():
        point, comma = to_number(cell, "."), to_number(cell, ",")
        if point is None or comma is None:
            marks["," if point is None else "."] += 1
        elif point != comma:
            unclear[n] = cell
    mark = max(marks, key=marks.__getitem__)
    other = "," if mark == "." else "."
    # 1,234 among numbers like 2.5 may be a slip of the finger, unless 1,234.5 is there too.
    grouped = any(other in cell for n, cell in texts.items() if n not in unclear)
    doubtful = [n for n, cell in unclear.items() if other in cell and not grouped]
    if unclear and not marks[mark] and not doubtful:
        nearby = [cell for row in list(body.values())[:200] for cell in row if is_number(cell)]
        if any(to_number(cell, ".") is None for cell in nearby):
            doubtful = list(unclear)
        elif (
            separator == ";"
            and len(body[min(body)]) > 1
            or any(len(cell) == 3 and cell.isdigit() for cell in texts.values())
        ):
            doubts.append(
                f"Row {min(unclear)}: the point in {unclear[min(unclear)]!r} was read as a decimal "
                "point. Confirm it with decimal='.', or write decimal=',' if it marks thousands."
            )
    if doubtful:
        cell = unclear[doubtful[0]]
        raise ValueError(
            f"Row {doubtful[0]}: {cell!r} is ambiguous. Write decimal='.' if it means "
            f"{to_number(cell, '.'):g}, or decimal=',' if it means {to_number(cell, ','):g}."
        )
    return mark


def _convert(cells: dict[int, Cell], decimal: str) -> Array:
    values = [to_number(cell, decimal) for cell in cells.values()]
    if None in values:
        n = list(cells)[values.index(None)]
        raise ValueError(
            f"Row {n}: {cells[n]!r} does not go with the decimal mark {decimal!r}. "
            "Use one mark in the whole column."
        )
    return np.array(values, dtype=float)


def _ends_in_summary(values: Array, body: Rows) -> bool:
    """Whether the last value is the sum or the mean of the others, with no label that we know."""
    if len(values) < 5 or np.ptp(values) == 0:
        return False
    *_, before, final = body
    apart = final > before + 1 or [*map(is_number, body[before])] != [*map(is_number, body[final])]
    last, others = values[-1], values[:-1]
    return math.isclose(last, others.sum(), rel_tol=1e-6) or math.isclose(
        last, others.mean(), rel_tol=5e-3 if apart else 1e-6 * (last not in others)
    )
