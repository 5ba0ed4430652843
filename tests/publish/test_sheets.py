"""The `sheets` command."""

import math
import re
import unicodedata

import pytest
from pypdf import PdfReader
from scipy.stats import norm

import relhelpers as rh
from relhelpers.launch.cli import main


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def pages(name):
    texts = (unicodedata.normalize("NFKC", page.extract_text()) for page in PdfReader(name).pages)
    return [" ".join(text.split()) for text in texts]


def test_each_sheet_has_its_own_numbers_and_the_key_solves_them(tmp_path):
    title = 'Week 3: #let *x* $ "y" \\'
    assert main(["sheets", "04.1", "4.2", "--students", "12", "--title", title]) == 0
    sheets, key = pages("sheets.pdf"), " ".join(pages("sheets-key.pdf"))
    assert len(sheets) == 12
    rows = re.findall(
        r"(\d+) (\d{9,10}) (\d\.\d{3})(?: ([\d.]+)(?: × 10−(\d))?(?= \d+ \d{9}|$))?", key
    )
    ties = set()
    for number, (sheet, row) in enumerate(zip(sheets, rows[:12], strict=True), 1):
        assert sheet.startswith(f"{title} Sheet {number} ")
        (mu_r, sd_r), (mu_s, sd_s) = (
            map(float, pair) for pair in re.findall(r"N\(([\d.]+), ([\d.]+)\)", sheet)[:2]
        )
        assert float(row[2]) == pytest.approx((mu_r - mu_s) / math.hypot(sd_r, sd_s), abs=6e-4)
        assert sheet.count("Question") == 2 and "uniform load" in sheet
        assert not any(seed in sheet for _, seed, *_ in rows) and "seed" not in sheet.lower()
        ties.add((mu_r, sd_r, mu_s, sd_s))
    assert len(ties) == 12 and len(rows) == 24
    for _, _, beta, mantissa, power in rows[12:]:
        assert float(mantissa) / 10 ** int(power or 0) == pytest.approx(norm.sf(float(beta)), 3e-3)
    assert all(seed.encode() not in (tmp_path / "sheets.pdf").read_bytes() for _, seed, *_ in rows)
    assert "all the protection there is" in key


def test_a_sketch_is_on_every_sheet():
    assert main(["sheets", "04.3", "--students", "2"]) == 0
    for sheet in pages("sheets.pdf"):
        assert "One inner beam" in sheet and rh.sketch("04.floor").caption in sheet


def test_the_keys_seed_makes_the_same_sheets_and_no_seed_makes_new_ones():
    command = ["sheets", "04.1", "--students", "3"]
    assert main(command) == main(command) == 0
    seed = re.search(r"--seed (\d+)", pages("sheets-key.pdf")[0])[1]
    assert main([*command, "--seed", seed, "--output", "week 1.2"]) == 0
    assert pages("week 1.2.pdf") == pages("sheets.pdf") != pages("sheets-2.pdf")


def test_it_says_when_an_exercise_has_too_few_sets_of_numbers(capsys):
    assert main(["sheets", "04.4", "--students", "60"]) == 0
    said = re.search(r"For exercise 04.4.* sheet (\d+) repeats", capsys.readouterr().out)
    assert said and "repeats the numbers" in pages("sheets-key.pdf")[0]
    sheets = [re.sub(r"Sheet \d+", "", sheet) for sheet in pages("sheets.pdf")]
    assert sheets[int(said[1]) - 1] == sheets[0] and len(set(sheets)) == int(said[1]) - 1


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ("04.99 --students 3", "Chapter 04 has 04.1"),
        ("beam --students 3", "such as 04.2"),
        ("04.1 4.1 --students 3", "named twice"),
        ("04.1 --students 0", "from 1 to 1000"),
        ("04.1 --students 3 --seed -1", "from 0 up"),
        ("04.1 --students 3 --output mine.pdf", "is not overwritten"),
        ("04.1 --students 3 --output nowhere/a.pdf", "an existing folder"),
    ],
)
def test_bad_input_is_explained_and_nothing_is_written(tmp_path, capsys, arguments, complaint):
    (tmp_path / "mine-key.pdf").write_bytes(b"mine")
    assert main(["sheets", *arguments.split()]) == 1
    assert complaint in capsys.readouterr().err
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"mine"]
