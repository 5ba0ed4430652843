"""A file in sections such as [Station] … [END], of which one is the table."""

import re
from statistics import mode

from relhelpers.reading.cells import Rows, is_number, is_unit, text, width


def table_section(rows: Rows, doubts: list[str]) -> Rows:
    """The rows of the longest section, unless another could be a part of the same table."""
    sections: dict[tuple[int, str], Rows] = {(0, "the top of the file"): {}}
    for n, row in rows.items():
        if width(row) == 1 and _is_title(text(row[0])):
            sections[n, text(row[0])] = {}
        else:
            sections[next(reversed(sections))][n] = row
    if len(sections) < 3:
        return rows
    widths = {
        place: [width(row) for row in section.values() if any(map(is_number, row))]
        for place, section in sections.items()
    }
    table = max(widths, key=lambda place: len(widths[place]))
    own = widths.pop(table)
    if not own or any(mode(own) in other for other in widths.values()):
        return rows
    for (_, title), other in widths.items():
        if max(other, default=0) > 1:
            doubts.append(f"Only {table[1]} was read. See whether {title} affects its values.")
    return sections[table]


def _is_title(cell: str) -> bool:
    is_end = cell.lower() == "[end]"  # short enough to pass for a unit
    return is_end or (bool(re.fullmatch(r"\[[^\W\d].*\]", cell)) and not is_unit(cell))
