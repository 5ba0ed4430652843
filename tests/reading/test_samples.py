import datetime
import zipfile

import numpy as np
import pytest
from openpyxl import Workbook

import relhelpers as rh
from relhelpers.reading import datasets, tables

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

COLUMNS = {"port_pirie.csv": "sea_level_m", "concrete_28_day.csv": "strength_MPa"}


def continental(text):
    return text.replace(",", ";").replace(".", ",")


def each_line(change):
    return lambda text: "".join(change(line) + "\n" for line in text.splitlines())


def last_column(text):
    return each_line(lambda line: line.rpartition(",")[2])(text)


quoted = each_line(lambda line: '"' + line.replace(",", '","') + '"')

VARIANTS = {
    "clean": lambda t: t,
    "bom": lambda t: t.encode("utf-8-sig"),
    "utf-16": lambda t: t.replace(",", "\t").encode("utf-16"),
    "utf-16 without a mark": lambda t: t.encode("utf-16-le"),
    "utf-16 big-endian": lambda t: t.encode("utf-16-be"),
    "utf-32": lambda t: t.encode("utf-32"),
    "code page": lambda t: ("Prüfung bei 20 °C\n" + continental(t)).encode("cp1252"),
    "crlf": lambda t: t.replace("\n", "\r\n"),
    "cr": lambda t: t.replace("\n", "\r"),
    "semicolons": lambda t: t.replace(",", ";"),
    "decimal commas": continental,
    "tabs and decimal commas": lambda t: continental(t).replace(";", "\t"),
    "spaces": lambda t: t.replace(",", "   "),
    "spaces and decimal commas": lambda t: continental(t).replace(";", " "),
    "bars": lambda t: t.replace(",", "|"),
    "stray spaces": lambda t: t.replace(",", " , ").replace("\n", " \n "),
    "quoted": quoted,
    "quoted decimal commas": lambda t: quoted(t).replace(".", ","),
    "sep line": lambda t: "sep=;\n" + continental(t),
    "title": lambda t: "Results, second series\n\n" + t,
    "padded title": lambda t: "Results;;\n;;\n" + continental(t),
    "empty rows": lambda t: "\n" + t.replace("\n", "\n\n,,\n  \n", 3),
    "trailing separator": each_line(lambda line: line + ","),
    "capitals": str.upper,
    "name in words": lambda t: t.replace("_", " "),
    "reversed": each_line(lambda line: ",".join(reversed(line.split(",")))),
    "one column": last_column,
    "one column of decimal commas": lambda t: continental(last_column(t)),
    "code fence": lambda t: f"```csv\n{t}```\n",
    "numpy header": lambda t: "# " + t.replace(",", " "),
}


@pytest.fixture
def read(tmp_path):
    def read(content, *args, **options):
        path = tmp_path / "résultats (2).CSV"
        path.write_bytes(content if isinstance(content, bytes) else content.encode("utf-8"))
        return rh.read_sample(path, *args, **options).tolist()

    return read


@pytest.fixture
def workbook(tmp_path):
    def workbook(**sheets):
        book = Workbook()
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        book.save(tmp_path / "lab.xlsx")
        return tmp_path / "lab.xlsx"

    return workbook


def clean_values(name):
    return np.loadtxt(rh.data_path(name), delimiter=",", skiprows=1, encoding="utf-8")


@pytest.mark.parametrize("name", COLUMNS)
@pytest.mark.parametrize("variant", VARIANTS)
def test_variants_give_the_numbers_of_the_clean_file(read, name, variant):
    content = VARIANTS[variant](rh.data_path(name).read_text(encoding="utf-8"))
    assert read(content, COLUMNS[name]) == clean_values(name)[:, -1].tolist()


@pytest.mark.parametrize("name", COLUMNS)
def test_a_workbook_gives_the_numbers_of_the_clean_file(workbook, name):
    values = clean_values(name)[:, -1].tolist()
    rows = [["Lab results"], [], ["day", f" {COLUMNS[name].upper()} "]]
    rows += [[datetime.date(2024, 3, 1), value] for value in values]
    path = workbook(notes=[["Nothing here"]], results=rows)
    assert rh.read_sample(path, COLUMNS[name]).tolist() == values
    assert rh.read_sample(path).tolist() == values


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        ("30.5\n31\n", {}, [30.5, 31]),
        ("fc\n30,5\n31\n", {}, [30.5, 31]),
        ("Cube tests\n\ncube strength\n30.5\n31\n", {}, [30.5, 31]),
        ("cube strength\n30,5\n31,25\n", {}, [30.5, 31.25]),
        ("fc\nMPa\n30.5\n31\n", {}, [30.5, 31]),
        ("id,fc\n-,[N/mm²]\nA1,30.5\nA2,31\n", {}, [30.5, 31]),
        ("id,fc\nUnit,MPa\nA1,30.5\nA2,31\n", {"column": "fc"}, [30.5, 31]),
        ("A1,30.5\nA2,31\n", {}, [30.5, 31]),
        ("Rows,2\n\nid,fc\nA1,30.5\nA2,31\n", {"skip_rows": [1]}, [30.5, 31]),
        ("Day,2024-03-01\n\nid,fc\nA1,30.5\nA2,31\n", {}, [30.5, 31]),
        ("fc id\n30,5 A1\n31,2 A2\n", {}, [30.5, 31.2]),
        ("id,fc\nCube 1,30\nCube 2,31\n", {}, [30, 31]),
        ("28-day fc\n30,5\n31,2\n", {}, [30.5, 31.2]),
        ("Cubes\nA1,30.5\nA2,31\n", {}, [30.5, 31]),
        ("1 30.5\n2 31\n", {"column": "b"}, [30.5, 31]),
        ("1,30.5\n2,31\n3,32\n4,33\n", {"column": "B"}, [30.5, 31, 32, 33]),
        ("day,fc\n2024-03-01,30.5\n01/04/2024,31\n", {}, [30.5, 31]),
        ("id,fc\n1,30\n2,31\n", {"column": "fc"}, [30, 31]),
        ("Strength\nid,strength\n1,30\n2,31\n", {"column": "strength"}, [30, 31]),
        ("no  Strength (MPa)\n1  30.5\n2  31\n", {"column": "strength"}, [30.5, 31]),
        ("id,7,28\nA1,20,30\nA2,21,31\n", {"column": "28"}, [30, 31]),
        ("e,E\n1,30\n2,31\n", {"column": "E"}, [30, 31]),
        ("fc,fc\n1,30\n2,31\n", {"column": "fc (B)"}, [30, 31]),
        ("fc,remark\n30.5\n31,chipped\n", {"column": "fc"}, [30.5, 31]),
        ('fc,remark\n30.5,"two\nlines"\n31,\n', {"column": "fc"}, [30.5, 31]),
        ("by,fc\nMax,30.5\nMax,31\n", {}, [30.5, 31]),
        ("x\n−1.5e-3\n+.5\n３０\n", {}, [-0.0015, 0.5, 30]),
        ("x\n1.234\n2.345\n", {}, [1.234, 2.345]),
        ("x\n1,234\n2,5\n", {}, [1.234, 2.5]),
        ("x\n0,234\n1,234\n", {}, [0.234, 1.234]),
        ("x\n1,234\n2,345\n", {"decimal": ","}, [1.234, 2.345]),
        ("x\n1,234\n2,345\n", {"decimal": "."}, [1234, 2345]),
        ("30,5\n31,2\n", {"decimal": ","}, [30.5, 31.2]),
        ("30,5\n31,2\n", {"decimal": ".", "column": "A"}, [30, 31]),
        ("Strength, MPa\n30,5\n31,2\n", {"decimal": ","}, [30.5, 31.2]),
        ("id;x\nA1;1.234,5\nA2;2.345\n", {}, [1234.5, 2345]),
        ('id,x\nA1,"1,234.5"\nA2,"2,345"\n', {}, [1234.5, 2345]),
        ("x\n1 234,5\n2\xa0345\n", {}, [1234.5, 2345]),
        ("id;Прочность\n1;30,5\n2;31\n".encode("cp1251"), {"column": "прочность"}, [30.5, 31]),
        ("id;Wytrzymałość\n1;30\n2;31\n".encode("cp1250"), {"column": "Wytrzymałość"}, [30, 31]),
        ("id,fc\nA1,30\nA2,\nA3,31\nMean,30.5\n", {"skip_rows": [3, 5]}, [30, 31]),
    ],
)
def test_layouts(read, content, options, expected):
    assert read(content, **options) == expected


@pytest.mark.parametrize(
    ("content", "column", "message"),
    [
        ("x\n1,234\n2,345\n", None, r"Row 2: '1,234' is ambiguous.*1234.*1\.234"),
        ("x\n2.5\n1,234\n", None, "Row 3: '1,234' is ambiguous"),
        ("x;y\n2,5;1.234\n3,5;2.345\n", "y", r"Row 2: '1\.234' is ambiguous"),
        ("x;y\n1;2.5\n2;3.5\n3;4,5\n", "y", "Row 4: '4,5' does not go with"),
        ("30,5\n31,2\n", None, "Row 1.*one number or two.*decimal="),
        ("Strength, MPa\n30,5\n31,2\n", "strength", "Row 2.*one number or two"),
        ("Load kN\n1 250\n2 300\n", "load", "Row 2.*one number or two"),
        ("id,x\n1,30,5\n2,31,5\n", "x", "Row 2 has 3 cells and the table 2"),
        ("id,x,\n1,30,5\n2,31,5\n", "x", "Row 2 has 3 cells and the table 2"),
        ("a,x,c\n1,30,7\n2,8\n3,32,9\n", "x", "Row 3 has 2 cells and the table 3"),
        ("1.5,30,7\n2.5,8\n3.5,32,9\n", "B", "Row 2 has 2 cells and the table 3"),
        ("Test no x y\n1 30.5 4\n2 31.5 5\n", "x", "Row 2 has 3 cells and the table 4"),
        ('x,note\n30,"5 inch\n31,b\n32,c"\n33,d\n', "x", "Row 2 opens a quote"),
        ("id,x\n1,30.5\n2,\n3,31\n", "x", r"Row 3 has an empty cell.*skip_rows=\[3\]"),
        ("id,x\nA1,30\nA2,31\nTotal,61\n", None, r"Row 4 is labelled 'Total'.*skip_rows=\[4\]"),
        ("id;x\nA1;30\nA2;31\nMittelwert:;30,5\nMax;31\n", None, r"skip_rows=\[4, 5\]"),
        ("x\n30\n2024-03-01\n", None, "Row 3 holds the date"),
        ("x\n30\n1e999\n", None, "Row 3"),
        ("x\n30\n1_000\n", None, "Row 3"),
        ("x\n30\n10²\n", None, "Row 3"),
        ("x\nND\n30\n31\n", "x", "Row 2 holds 'ND'"),
        ("x\n(broken)\n30\n31\n", "x", "Row 2 holds"),
        ("id,x\n1,30 MPa\n2,31 MPa\n", "x", "Row 2 holds '30 MPa'.*2 of 2 rows"),
        ("id,x\n1,30 MPa\n2,31 MPa\n", None, "Which column"),
        ("id,x\n1,\n2,\n", None, "Which column"),
        ("id,x\n1,30\n2,31\n", None, r"Which column of \['id', 'x'\]"),
        ("fc,fc\n1,30\n2,31\n", "fc", r"fc \(A\).*fc \(B\)"),
        ("id,strength\n1,30\n2,31\n", "strenght", "Did you mean 'strength'"),
        ("", None, "No numbers"),
        ("id,x\n", "x", "No numbers"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", None, r"old \.xls.*Save it as"),
        (b"PK\x03\x04 cut short", None, "not a sound .xlsx"),
        (b"%PDF-1.7\n1\n2\n", None, "not a table"),
    ],
)
def test_refusals_name_the_row_and_the_cause(read, content, column, message):
    with pytest.raises(ValueError, match=r"résultats \(2\)\.CSV: .*" + message):
        read(content, column)


@pytest.mark.parametrize("cell", ["nan", "inf", "-Infinity", "n/a", "#DIV/0!", "3O.5", "<5", "-"])
@pytest.mark.parametrize("above", ["", "x\n", "x\n29\n"])
def test_a_bad_cell_is_neither_a_header_nor_a_value(read, cell, above):
    with pytest.raises(ValueError, match=f"Row {above.count(chr(10)) + 1} holds '{cell}'"):
        read(f"{above}{cell}\n30\n31\n")


@pytest.mark.parametrize(
    ("content", "message", "expected"),
    [
        ("x\nbroken\n30\n31\n", r"Row 2 \('broken'\) was taken for the header", [30, 31]),
        ("x\n3\n4\n6\n8\n21\n", r"may be a total.*\[6\]", [3, 4, 6, 8, 21]),
        ("x\n3\n4\n6\n8\n5.25\n", "may be a total or mean", [3, 4, 6, 8, 5.25]),
        ("id;x\nA1;1.234\nA2;2.345\n", "read as a decimal point", [1.234, 2.345]),
        ("x\n980\n1.234\n", "read as a decimal point", [980, 1.234]),
    ],
)
def test_a_likely_reading_comes_with_a_warning(read, content, message, expected):
    with pytest.warns(UserWarning, match=message):
        assert read(content) == expected


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("=A2*2", "formula '=A2\\*2' with no result"),
        (datetime.datetime(2024, 5, 30), "date or time"),
        (True, "'True', which is not a number"),
        ("#DIV/0!", "not a number"),
    ],
)
def test_workbook_cells_that_are_not_measurements(workbook, cell, message):
    with pytest.raises(ValueError, match=f"Row 3 holds.*{message}"):
        rh.read_sample(workbook(results=[["x"], [30.5], [cell], [31]]))


def test_numbers_stored_as_text_and_several_sheets(workbook):
    path = workbook(May=[["x"], [30.5], ["31,5"]], June=[["x", "y"], [1, 2], [3, 4]])
    assert rh.read_sample(path, sheet="may").tolist() == [30.5, 31.5]
    assert rh.read_sample(path, "y").tolist() == [2, 4]
    with pytest.raises(ValueError, match="Several sheets.*sheet='May'"):
        rh.read_sample(path, "x")
    with pytest.raises(ValueError, match="Did you mean 'June'"):
        rh.read_sample(path, sheet="Juni")


def test_a_wrongly_stated_range_cuts_no_rows_off(workbook, tmp_path):
    with (
        zipfile.ZipFile(workbook(results=[["x"], [30], [31], [32]])) as source,
        zipfile.ZipFile(tmp_path / "short.xlsx", "w") as target,
    ):
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(b"A1:A4", b"A1:A2"))
    assert rh.read_sample(tmp_path / "short.xlsx").tolist() == [30, 31, 32]


def test_size_limits(read, workbook):
    for content in (b"1" * (tables.MAX_BYTES + 1), "1\n" * (tables.MAX_ROWS + 1)):
        with pytest.raises(ValueError, match="limit is 20 MB.*200,000 rows"):
            read(content)
    with pytest.raises(ValueError, match="over 20,000 characters"):
        read("1," * 20_000)
    with pytest.raises(ValueError, match="past column ZZ"):
        read("1;" * 703)
    path = workbook(results=[[30], [31]])
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("padding", b" " * tables.MAX_BYTES)
    with pytest.raises(ValueError, match="limit is 20 MB"):
        rh.read_sample(path)


@pytest.mark.parametrize(
    "options", [{"column": 1}, {"decimal": ";"}, {"skip_rows": 2}, {"skip_rows": [0]}]
)
def test_bad_options_are_named(read, options):
    with pytest.raises((TypeError, ValueError), match=f"{[*options][0]} must"):
        read("x\n30\n31\n", **options)


def test_a_missing_file_gets_the_nearest_name():
    with pytest.raises(FileNotFoundError, match="Did you mean 'port_pirie.csv'"):
        rh.read_sample(rh.data_path("README.md").with_name("portpirie.csv"))
    with pytest.raises(FileNotFoundError, match="Did you mean 'port_pirie.csv'"):
        rh.data_path("port_pirie")


def test_data_inside_an_installed_package_comes_first(tmp_path, monkeypatch):
    for folder in ("relhelpers/course/data", "data"):
        (tmp_path / folder).mkdir(parents=True)
        (tmp_path / folder / "a.csv").touch()
    monkeypatch.setattr(datasets, "_PACKAGE", tmp_path / "relhelpers")
    assert rh.data_path("a.csv") == tmp_path / "relhelpers/course/data/a.csv"


def test_a_title_word_that_is_also_a_column_letter_is_not_trusted(tmp_path):
    (tmp_path / "x.txt").write_text("B series\n1 30\n2 34\n", encoding="utf-8")
    with pytest.warns(UserWarning, match=r"skip_rows=\[1\]"):
        rh.read_sample(tmp_path / "x.txt", "B")
    assert rh.read_sample(tmp_path / "x.txt", "B", skip_rows=[1]).tolist() == [30, 34]


def test_aligned_columns_whose_names_hold_spaces(tmp_path):
    file = tmp_path / "levels.txt"
    file.write_text("Port Pirie\nyear  sea level (m)\n1923  4.03\n1924  3.83\n", encoding="utf-8")
    assert rh.read_sample(file, "sea level (m)").tolist() == [4.03, 3.83]
    assert rh.read_sample(file, "year").tolist() == [1923, 1924]


def test_a_sample_written_along_a_row_and_a_folder_for_a_file(tmp_path):
    file = tmp_path / "row.csv"
    file.write_text("30.1, 31.2, 29.8\n", encoding="utf-8")
    with pytest.raises(ValueError, match="one below the other"):
        rh.read_sample(file)
    with pytest.raises(FileNotFoundError, match="is a folder"):
        rh.read_sample(tmp_path)
