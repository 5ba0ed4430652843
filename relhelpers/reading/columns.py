"""Finding the header of a table, and the wanted column below it."""

import re
from statistics import mode

from relhelpers._checks import did_you_mean
from relhelpers.reading.advice import MOST_LISTED, Advice
from relhelpers.reading.cells import Cell, Rows, is_number, is_unit, is_value, matches, text, width


def find_column(
    rows: Rows, column: str | None, separator: str | None, advice: Advice
) -> tuple[Rows, int]:
    """The rows of measurements, and the place of the wanted column in them."""
    top = dict(list(rows.items())[:200])
    if any(any(row[702:]) for row in top.values()):
        raise ValueError("The table runs past column ZZ. Put the values one below the other.")
    widths = [width(row) for row in top.values() if any(map(is_value, row))]
    if not widths:
        raise ValueError("No numbers were found. Check that the table was saved, near the top.")
    usual_width = mode(reversed(widths))
    start = _named_row(top, column) or _likely_header(top, usual_width)
    header = rows.get(start, [])
    body = {n: row for n, row in rows.items() if n > start}
    for n, row in list(body.items())[:200]:
        title = not header and width(row) == 1 < usual_width and not is_value(row[0])
        if not (title or (header and _is_unit_row(row))):
            break
        del body[n]
    if not body:
        raise ValueError(f"There are no values below the header in row {start}.")
    probe = list(body.values())[:200]
    names: list[Cell] = []
    numeric, needed = [], 0
    for i in range(max(map(width, [header, *probe]))):
        name, letter = text(cell_at(header, i)), chr(64 + i // 26) * (i > 25) + chr(65 + i % 26)
        names.append(f"{name} ({letter})" if name and header.count(name) > 1 else name or letter)
        filled = [row[i] for row in probe if cell_at(row, i) != ""]
        if (filled or name) and 2 * sum(map(is_value, filled)) >= len(filled):
            numeric.append(i)
            needed = i + 1 if filled else needed
    found = matches(column, names) if column else numeric or list(range(len(names)))
    if not found:
        raise ValueError(f"There is no column {column!r}. {did_you_mean(column, map(text, names))}")
    if separator:
        _refuse_ragged(body, header or names[:usual_width], needed, separator, advice)
    if len(found) > 1:
        choices = [names[i] for i in found[:20]]
        one_sample = "" if header else " If all are one sample, put them one below the other."
        raise ValueError(
            f"Which column of {choices}? Write column={choices[-1]!r}, say.{one_sample}"
        )
    index = found[0]
    lost = any(n < start and is_number(cell_at(row, index)) for n, row in top.items())
    if lost or (not column and cell_at(rows.get(start - 1, []), index) != ""):
        advice.doubts.append(
            f"Row {start} ({names[index]!r}) was taken for the header, and all above it for a "
            f"title. If that is right, write {advice.skip_rows(range(1, start))}."
        )
    letters = [chr(65 + i) for i in numeric if i != index]
    if separator == " " and header and column in letters:
        advice.doubts.append(
            f"The word {column!r} in row {start} was taken for a heading. If that row is a title "
            f"and you mean the column with that letter, write {advice.skip_rows([start])}."
        )
    if not header and [*map(is_number, probe[0])] != [*map(is_number, probe[-1])]:
        first = min(body)
        advice.doubts.append(
            f"Row {first} was read as data. If it is a heading, write {advice.skip_rows([first])}."
        )
    return body, index


def cell_at(row: list[Cell], index: int) -> Cell:
    return row[index] if index < len(row) else ""


def _named_row(top: Rows, column: str | None) -> int:
    """The last row that holds the name before numbers follow it (the first may be a title)."""
    named, index = 0, 0
    for n, row in top.items():
        if named and is_number(cell_at(row, index)):
            break
        if column and (found := matches(column, row)):
            named, index = n, found[0]
    return named


def _likely_header(top: Rows, usual_width: int) -> int:
    """The last row of words before the values begin, or 0."""
    header, begun = 0, False
    for n, row in top.items():
        if any(map(is_value, row)):
            begun = begun or width(row) > 1 or usual_width == 1 or is_number(row[0])
        elif width(row) >= min(usual_width, 2) and not (header and _is_unit_row(row)):
            # Details of an export hold numbers too, but an empty row parts them from the table.
            fresh_start = (
                n - 1 not in top and n + 1 in top and n < 20 and width(row) == usual_width > 1
            )
            header = n if not begun or (fresh_start and not header) else header
    return header


def _is_unit_row(row: list[Cell]) -> bool:
    """Units, or the formats that some agencies put there: "5s 10d 8n"."""
    if len(row) > 1 and all(re.fullmatch(r"\d+[sdn]", text(cell)) for cell in row):
        return True
    others = [cell for cell in row if not is_unit(cell) and cell not in ("", "-")]
    return sum(map(is_unit, row)) > len(others) and not any(map(is_value, others))


def _refuse_ragged(
    body: Rows, header: list[Cell], needed: int, separator: str, advice: Advice
) -> None:
    """A cell too many or too few moves its neighbours into the wrong column."""
    named = width(header)
    least = named if separator == " " else min(needed, named)
    ragged = []
    for n, row in body.items():
        if any(separator in str(cell).partition("\n")[2] for cell in row):
            raise ValueError(f"Row {n} opens a quote that takes in the next rows. Remove it.")
        spilt = separator == "," and str(cell_at(row, named)).isdigit()
        if any(row[len(header) :]) or spilt or (len(row) < least and any(map(is_number, row))):
            ragged.append(n)
    if ragged:
        first, count = ragged[0], len(ragged)
        can_skip = count < len(body) and count <= MOST_LISTED
        raise ValueError(
            f"Row {first} has {width(body[first])} cells and the table {named} columns. Fill any "
            "gap, and put ; between the columns if a cell holds a space or a comma."
            + f" In all, {count} of {len(body)} rows are like this." * (count > 1)
            + f" Or leave out all such rows with {advice.skip_rows(ragged)}." * can_skip
        )
