"""Records with gaps, and advice that leads to the data."""

import re
import warnings

import numpy as np
import pytest
from openpyxl import Workbook

import relhelpers as rh

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

RNG = np.random.default_rng(0)
RECORDS = {
    "levels": RNG.normal(6900, 80, 200).round().tolist(),
    "waves": RNG.gamma(3, 0.7, 200).round(2).tolist(),
    "winds": (9 * RNG.weibull(2, 200)).round(1).tolist(),
    "flows": RNG.lognormal(9, 1, 200).round().tolist(),
    "temperatures": RNG.normal(4, 8, 200).round(1).tolist(),
}


@pytest.fixture
def write(tmp_path):
    def write(cells, header="day,x\n"):
        rows = "".join(f"{day},{cell}\n" for day, cell in enumerate(cells, 1))
        (tmp_path / "record.csv").write_text(header + rows, encoding="utf-8")
        return tmp_path / "record.csv"

    return write


def with_gaps(values, code, count):
    cells = list(values)
    for k in range(count):
        cells.insert(3 * k + 1, code)
    return cells


def advised(message):
    """The arguments that a message asks for. Of two offered with "or", the first."""
    value = r"""range\(.*?\)|\[.*?\]|"[^"]*"|'[^']*'|-?[\d.]*\d(?:e[-+]\d+)?"""
    found = re.findall(rf"(?<! or )\b(missing|skip_rows)=({value})", str(message))
    return {name: eval(text) for name, text in found}


@pytest.mark.parametrize(
    ("record", "code", "count"),
    [
        ("levels", "-99999", 57),
        ("levels", "9999", 1),
        ("levels", "0", 5),
        ("levels", "32767", 2),
        ("waves", "99.00", 1),
        ("waves", "-9.99", 1),
        ("waves", "-1", 4),
        ("waves", "9.96921e+36", 1),
        ("winds", "99.0", 6),
        ("winds", "999.9", 1),
        ("winds", "-9", 2),
        ("winds", "255", 2),
        ("flows", "-999", 1),
        ("flows", "9999", 12),
        ("flows", "-999.25", 1),
        ("temperatures", "-99.9", 1),
        ("temperatures", "-8888", 1),
        ("temperatures", "-32768", 60),
    ],
)
def test_a_code_is_named_with_its_count_and_its_remedy(write, record, code, count):
    path = write(with_gaps(RECORDS[record], code, count))
    with pytest.warns(UserWarning, match=rf"\({count} times?\).*missing=") as caught:
        assert len(rh.read_sample(path, "x")) == 200 + count
    assert advised(caught[0].message) == {"missing": float(code)}
    assert rh.read_sample(path, "x", missing=float(code)).tolist() == RECORDS[record]


@pytest.mark.parametrize(
    "values",
    [
        *RECORDS.values(),
        [85, 92, 99, 104, 97, 110],
        [40, 55, 61, 72, 80, 99],
        [*range(60, 99), 99, 99, 99, 99, 99, 99],
        [12, 18, 20, 25, 31, 38, 45, 99],
        [1013.2, 999.9, 1008, 999, 1021],
        [-9.9, -3, 4, 12, -9, -9, -1, -1],
        [*RECORDS["flows"], 9999, 999],
        [0, 0, 0, 0, 0, 0, 0, 0, 1.2, 3, 0.4, 18, 42, 7, 5, 11],
        [1, 2, 2, 3, 9],
        [99, 99.9, 9.9],
    ],
)
def test_true_readings_raise_no_alarm(write, values):
    assert rh.read_sample(write(values), "x").tolist() == values
    rh.fit(values, "normal")


def test_the_courses_own_files_raise_no_alarm():
    for name in ("port_pirie.csv", "concrete_28_day.csv"):
        path = rh.data_path(name)
        for column in path.read_text(encoding="utf-8").partition("\n")[0].split(","):
            assert len(rh.read_sample(path, column)) in (65, 425)


def test_a_second_code_is_advised_together_with_the_first(write):
    path = write(with_gaps(with_gaps(RECORDS["waves"], -999, 3), 99, 2))
    with pytest.warns(UserWarning, match=r"-999 \(3 times\) and 99 \(2 times\)"):
        rh.read_sample(path, "x")
    with pytest.warns(UserWarning, match=r"missing=\[-999, 99\]"):
        rh.read_sample(path, "x", missing=-999)


@pytest.mark.parametrize(
    ("cell", "missing"),
    [
        ("", ""),
        ("-999.00", -999),
        ("−999", "-999"),
        ('"-99,9"', -99.9),
        ('"-99,9"', "-99,9"),
        ("na", "NA"),
        ("NaN", np.nan),
        ("M", ["", "M", -999]),
        ("-999", np.array([-999, -888])),
    ],
)
def test_ways_to_name_a_gap(write, cell, missing):
    path = write([cell, 30.5, cell, 31, cell])
    assert rh.read_sample(path, "x", missing=missing).tolist() == [30.5, 31]


def test_the_decimal_mark_decides_whether_a_cell_is_the_code(write):
    path = write([10.2, 9.999, 9999])
    assert rh.read_sample(path, "x", missing=9999).tolist() == [10.2, 9.999]
    assert rh.read_sample(path, "x", missing=[9999, 9.999]).tolist() == [10.2]


def test_gaps_in_a_workbook(tmp_path):
    book = Workbook()
    for row in [["day", "x"], [1, 30.5], [2, None], [3, -999], [4, 31]]:
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    assert rh.read_sample(tmp_path / "a.xlsx", "x", missing=["", -999]).tolist() == [30.5, 31]


def test_a_column_of_gaps_and_a_bad_code_are_refused(write):
    with pytest.raises(ValueError, match="Every cell of this column is missing"):
        rh.read_sample(write([-999, -999]), "x", missing=-999)
    with pytest.raises(TypeError, match="missing must be a code"):
        rh.read_sample(write([30, 31]), "x", missing=True)


WAVES = RECORDS["waves"]


@pytest.mark.parametrize(
    "cells",
    [
        with_gaps(WAVES, "", 60),
        with_gaps(with_gaps(WAVES, "", 60), "n/a", 55),
        with_gaps(with_gaps(with_gaps(WAVES, "", 60), -999, 9), "#DIV/0!", 2),
        [cell for i, x in enumerate(WAVES) for cell in (x, f"test {i} lost")],
        with_gaps(WAVES, "3,5,7", 70),
        with_gaps(with_gaps(WAVES, "3,5,7", 2), "<0.1", 1),
    ],
)
def test_following_the_advice_leads_to_the_data(write, cells):
    path, options = write(cells), {}
    for _ in range(2):
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            try:
                rh.read_sample(path, "x", **options)
            except (ValueError, UserWarning) as refusal:
                options |= advised(refusal)
    assert rh.read_sample(path, "x", **options).tolist() == WAVES


def test_a_row_of_formats_below_comments_and_the_header(tmp_path):
    rows = ["# Retrieved 2020-01-01", "#  1 ... estimate", "agency\tdate\tpeak\tcode"]
    rows += ["5s\t10d\t8s\t33s", "X\t1901-03-12\t308\t", "X\t1902-07-01\t320\t2", ""]
    (tmp_path / "peaks.txt").write_text("\n".join(rows), encoding="utf-8")
    assert rh.read_sample(tmp_path / "peaks.txt", "peak").tolist() == [308, 320]


def test_a_file_in_sections(tmp_path):
    def read(*sections):
        text = "".join(f"[{title}]\n{body}\n[END]\n" for title, body in sections)
        (tmp_path / "river.AM").write_text(text, encoding="utf-8")
        return rh.read_sample(tmp_path / "river.AM", "B").tolist()

    values = "Values", "1 Mar 1970, 14.8, 1.3\n2 Jan 1971, 15.7, .4\n7 Jan 1972, 11.9, 1.1"
    assert read(("Station", "12345"), ("Details", "Year,Oct"), values) == [14.8, 15.7, 11.9]
    with pytest.warns(UserWarning, match=r"Only \[Values\] was read.*\[Rejected\]"):
        assert read(("Rejected", "1970,1970"), values) == [14.8, 15.7, 11.9]
    with pytest.raises(ValueError, match="Row 5"):
        read(values, ("Later values", "9 Jan 1973, 12.5, 1.2"))
