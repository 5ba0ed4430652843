"""From a text file or a workbook to rows of cells."""

import codecs
import csv
import io
import re
import warnings
import zipfile
from pathlib import Path
from typing import Any

from relhelpers._checks import did_you_mean
from relhelpers.reading.cells import Cell, Rows, is_number, is_unit, is_value, key, matches

MAX_BYTES = 20_000_000
MAX_ROWS = 200_000
_TOO_LARGE = (
    f"The limit is {MAX_BYTES // 10**6} MB (for a workbook, unpacked) and {MAX_ROWS:,} rows. "
    "Save the part that you need in a file of its own."
)
_WORD = r"[^\W\d]"
_CODE_PAGES = "cp1252 cp1250 cp1251 cp1253 cp1254 cp1257 cp1255 cp1256 gbk cp932 cp949 cp950 cp850"


def read_rows(
    path: Path, column: str | None, decimal: str | None, sheet: str | None
) -> tuple[Rows, str | None]:
    """The rows of a file, and what separates their cells (None in a workbook)."""
    with path.open("rb") as file:
        raw = file.read(MAX_BYTES + 1)
    if len(raw) > MAX_BYTES:
        raise ValueError(_TOO_LARGE)
    if raw.startswith(b"PK\x03\x04"):
        return _workbook_rows(raw, column, sheet), None
    if raw.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError("This is an old .xls file, or has a password. Save it as .xlsx or CSV.")
    if sheet is not None:
        raise ValueError("A text file has no sheets. Leave out sheet=.")
    lines = re.split(r"\r\n|\r|\n", _decode(raw, column).rstrip("\r\n"), maxsplit=MAX_ROWS)
    if len(lines) > MAX_ROWS:
        raise ValueError(_TOO_LARGE)
    if max(map(len, lines)) > 20_000:
        raise ValueError("A row has over 20,000 characters. Put the values one below the other.")
    # Code fences come with text copied from a page, and "# " with a header written by NumPy.
    lines = [re.sub(r"^```\w*$|^# (?=[^\W\d])", "", line) for line in lines]
    declared = re.fullmatch(r'(?i)"?sep=(.)"?[\s,;]*', lines[0])
    if declared:
        lines[0] = ""
    separator = declared[1] if declared else _separator(lines, column, decimal)
    return _split(lines, separator), separator


def _decode(raw: bytes, column: str | None) -> str:
    if raw.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif b"\0" in raw[:200]:
        encoding = "utf-16-be" if raw[:200:2].count(0) > raw[1:200:2].count(0) else "utf-16-le"
    else:
        encoding = "utf-8"
    content = raw.decode(encoding, "replace")
    if encoding == "utf-8" and "\ufffd" in content:
        # Digits are the same in every code page, so only the column's name can tell them apart.
        start, name = raw[:20_000], key(column or "")
        pages = [p for p in _CODE_PAGES.split() if name in key(start.decode(p, "replace"))]
        content = raw.removeprefix(codecs.BOM_UTF8).decode([*pages, "cp1252"][0], "replace")
    if re.search(r"[\0-\x08]|\A(%PDF|\{\\rtf|\s*<[?!a-zA-Z])", content):
        raise ValueError("This is not a table in plain text. Save it as CSV or .xlsx.")
    return content.replace("\ufeff", "")


def _split(lines: list[str], separator: str) -> Rows:
    if separator == " ":  # a unit in brackets stays with its name
        cell = re.compile(r'"([^"]*)"|([^ \t]+(?: [(\[][^\d)\]][^)\]]*[)\]])?)')
        records = [[a or b for a, b in cell.findall(line)] for line in lines]
        width = len(next(filter(None, reversed(records)), []))
        for n, line in enumerate(lines[:200]):  # in aligned columns, "sea level" is one name
            if len(records[n]) > width > 1 and not _has_value([*records[n][:1]]):
                names = re.split(r"\s{2,}", line.strip())
                if len(names) == width and not _has_value([*names]):
                    records[n] = names
    else:
        ended = (line + "\n" for line in lines)
        try:
            records = list(csv.reader(ended, delimiter=separator, skipinitialspace=True))
        except csv.Error as error:
            raise ValueError(f"A cell never ends ({error}). Look for a stray quote.") from None
    rows: Rows = {n: [c.strip() for c in cells] for n, cells in enumerate(records, 1)}
    return {n: cells for n, cells in rows.items() if any(cells)}


def _separator(lines: list[str], column: str | None, decimal: str | None) -> str:
    """The first of tab ; | comma and space that splits most rows. One column gets ";"."""
    probe = [line.strip(" ") for line in lines if line.strip(" \t;|,")][:200]
    valued = [line for line in probe if _has_value([*re.split(r'[\t;|, "]+', line)])]
    # Titles hold numbers too, so lines with words near the top do not count.
    data = [
        s for i, s in enumerate(valued) if i >= (len(valued) + 1) // 3 or not re.search(_WORD, s)
    ]
    if not data:
        return ";"
    for mark in "\t;|":
        if 2 * sum(mark in line for line in data) >= len(data):
            return mark
    above = probe[: probe.index(data[0]) + 1]
    named = [line for line in above if column and len(column) > 1 and key(column) in key(line)]
    worded = [line for line in above if re.search(_WORD, line) and line not in data]
    heading = (named or [s for s in worded if not any(map(is_number, s.split()))] or [""])[-1]
    for mark in ", ":
        split = [line for line in data if mark in line]
        names = _split([heading], mark).get(1, [])
        # 30,5 and 1 250 may each be one number or two. Then the header must tell.
        pieces = [s for line in split for s in (line.split() if mark == "," else [line])]
        if not all(is_number(piece) for piece in pieces if mark in piece):
            if 2 * len(split) > len(data) or (mark == "," and len(names) > 1):
                return mark
        elif split and len(names) != 1 and decimal != mark:
            one_name = not names or (" " in heading and is_unit(names[-1]))  # "Strength, MPa"
            if not one_name or (mark == "," and decimal == "."):
                return mark
            remedy = "Write decimal=',' for one number, or decimal='.' for two."
            row = [line.strip(" ") for line in lines].index(split[0]) + 1
            raise ValueError(
                f"Row {row}: {split[0]!r} could be one number or two. "
                + (remedy if mark == "," else "Take the space out, or put ; between the columns.")
            )
    return ";"


def _workbook_rows(raw: bytes, column: str | None, sheet: str | None) -> Rows:
    try:
        with zipfile.ZipFile(io.BytesIO(raw)) as archive, warnings.catch_warnings():
            if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
                raise OverflowError
            warnings.simplefilter("ignore")  # openpyxl warns of styles that it does not know
            sheets = _sheets(raw)
    except OverflowError:
        raise ValueError(_TOO_LARGE) from None
    except ImportError:
        raise
    except Exception as error:  # a damaged workbook fails in many ways, all with one remedy
        raise ValueError("This is not a sound .xlsx workbook. Save it as .xlsx or CSV.") from error
    if sheet is not None:
        found = matches(str(sheet), list(sheets))
        if len(found) != 1:
            raise ValueError(f"There is no sheet {sheet!r}. {did_you_mean(sheet, sheets)}")
        return list(sheets.values())[found[0]]
    names = [name for name, rows in sheets.items() if any(map(_has_value, rows.values()))]
    if column is not None and len(names) > 1:
        names = [n for n in names if any(matches(column, r) for r in sheets[n].values())] or names
    if len(names) > 1:
        raise ValueError(f"Several sheets hold numbers: {names}. Write sheet={names[0]!r}, say.")
    return sheets[names[0]] if names else {}


def _has_value(cells: list[Cell]) -> bool:
    return any(map(is_value, cells))


def _sheets(raw: bytes) -> dict[str, Rows]:
    from openpyxl import load_workbook

    values = load_workbook(io.BytesIO(raw), read_only=True, data_only=True)
    formulas = load_workbook(io.BytesIO(raw), read_only=True)
    sheets: dict[str, Rows] = {}
    count = 0
    for saved, typed in zip(values.worksheets, formulas.worksheets, strict=True):
        rows = sheets[saved.title] = {}
        saved.reset_dimensions()  # some programs state too small a range, which would cut rows off
        typed.reset_dimensions()
        for n, (results, entries) in enumerate(zip(saved.rows, typed.values, strict=True), 1):
            count += len(results)
            cells = list(map(_cell, results, entries)) if count <= 10 * MAX_ROWS else None
            if cells is None or len(rows) >= MAX_ROWS or n > 2**20:
                raise OverflowError
            if any(cell != "" for cell in cells):
                rows[n] = cells
    return sheets


def _cell(saved: Any, typed: object) -> Cell:
    if saved.value is None:  # a formula that was never calculated must not pass for an empty cell
        return "" if typed is None or saved.data_type == "str" else "=" + str(typed).lstrip("=")
    return float(saved.value) if type(saved.value) in (int, float) else str(saved.value).strip()
