"""Copying the course never loses a student's work."""

import json

import pytest

from relhelpers.launch import LaunchError, cli
from relhelpers.launch.course import Layout, lay_out
from relhelpers.launch.news import NEWS_PAGE
from relhelpers.launch.record import RECORD

FIRST, SECOND, DATA = "notebooks/00_a.ipynb", "notebooks/01_b.ipynb", "data/sea.csv"
BESIDE = "notebooks/00_a-new-edition.ipynb"


def write(folder, name, text):
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / name).write_text(text, encoding="utf-8")


def read(folder, name):
    return (folder / name).read_text(encoding="utf-8")


@pytest.fixture
def source(tmp_path):
    for name in (FIRST, SECOND, DATA):
        write(tmp_path / "source", name, "first edition")
    return tmp_path / "source"


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "mon cours" / "fiabilité"


def test_only_the_course_is_copied_and_only_once(source, folder):
    for stray in ("Untitled.ipynb", "00_a-Copy1.ipynb", ".ipynb_checkpoints/00_a.ipynb"):
        write(source, f"notebooks/{stray}", "stray")
    assert lay_out(source, folder) == Layout(copied=[DATA, FIRST, SECOND])
    assert lay_out(source, folder) == Layout()
    assert sorted(path.name for path in (folder / "notebooks").iterdir()) == [
        "00_a.ipynb",
        "01_b.ipynb",
    ]


def test_new_editions_replace_untouched_files_and_no_others(source, folder):
    lay_out(source, folder)
    write(folder, FIRST, "my answers")
    for edition in ("second edition", "third edition"):
        write(source, FIRST, edition)
        write(source, SECOND, edition)
        assert lay_out(source, folder) == Layout([], [SECOND], [FIRST], {FIRST: BESIDE})
        assert lay_out(source, folder) == Layout(kept=[FIRST])
        assert [read(folder, n) for n in (FIRST, SECOND, BESIDE)] == ["my answers", *[edition] * 2]
    assert len(list(folder.glob("notebooks/*"))) == 3


def test_a_new_edition_that_was_worked_in_is_kept_too(source, folder):
    lay_out(source, folder)
    write(folder, FIRST, "my answers")
    assert lay_out(source, folder) == Layout(kept=[FIRST])
    write(source, FIRST, "second edition")
    lay_out(source, folder)
    write(folder, BESIDE, "more answers")
    assert lay_out(source, folder) == Layout(kept=[FIRST])
    for edition in ("third edition", "fourth edition"):
        write(source, FIRST, edition)
        assert lay_out(source, folder).beside == {FIRST: "notebooks/00_a-new-edition-2.ipynb"}
    texts = {read(folder, path) for path in folder.glob("notebooks/00*")}
    assert texts == {"my answers", "more answers", "fourth edition"}


def test_a_new_edition_that_was_deleted_stays_away(source, folder):
    lay_out(source, folder)
    write(folder, FIRST, "my answers")
    write(source, FIRST, "second edition")
    lay_out(source, folder)
    (folder / BESIDE).unlink()
    assert lay_out(source, folder) == Layout(kept=[FIRST])


def notebook(*sources, **extras):
    cells = [{"cell_type": "code", "source": source} | extras for source in sources]
    return json.dumps({"cells": cells}, indent=1)


@pytest.mark.parametrize(
    ("saved", "is_work"),
    [
        (notebook("a = 1\nb", outputs=["2"], execution_count=7, metadata={"trusted": 1}), False),
        (notebook(["a = 1\r\n", "b\n"], "").replace("\n", "\r\n"), False),
        (notebook("a = 2\nb"), True),
        (notebook("a = 1\nb", "# my note"), True),
        (notebook("a = 1\nb", attachments={"sketch.png": {}}), True),
        (notebook("a = 1\nb", cell_type="markdown"), True),
        (notebook(), True),
        (notebook("a = 1\nb")[:-9], True),
    ],
)
def test_what_counts_as_work(source, folder, saved, is_work):
    write(source, FIRST, notebook("a = 1\nb"))
    lay_out(source, folder)
    (folder / FIRST).write_bytes(saved.encode())
    assert lay_out(source, folder).updated == []  # the student's outputs stay for now
    write(source, FIRST, notebook("a = 1\nc"))
    lay_out(source, folder)
    assert (folder / FIRST).read_bytes().decode() == (
        saved if is_work else (source / FIRST).read_bytes().decode()
    )
    assert (folder / BESIDE).exists() == is_work


def test_new_outputs_or_line_endings_alone_make_no_new_edition(source, folder):
    write(source, FIRST, notebook("a"))
    (source / DATA).write_bytes(b"1\n2\n")
    lay_out(source, folder)
    write(folder, FIRST, notebook("mine"))
    write(folder, DATA, "mine")
    write(source, FIRST, notebook("a", outputs=["1"]))
    (source / DATA).write_bytes(b"1\r\n2\r\n")
    assert lay_out(source, folder) == Layout(kept=[DATA, FIRST])


@pytest.mark.parametrize("record", ["", "{", "[1]", "{}", '{"version": 2, "latest": 3}'])
def test_with_a_damaged_record_whatever_differs_is_kept(source, folder, record):
    lay_out(source, folder)
    write(folder, RECORD, record)
    write(source, FIRST, "second edition")
    assert lay_out(source, folder) == Layout(kept=[FIRST], beside={FIRST: BESIDE})
    assert read(folder, FIRST) == "first edition"


def test_a_file_or_folder_that_was_there_first_is_kept(source, folder):
    write(folder, DATA, "my measurements")
    (folder / FIRST).mkdir(parents=True)
    beside = {DATA: "data/sea-new-edition.csv", FIRST: BESIDE}
    assert lay_out(source, folder) == Layout([SECOND], [], [DATA, FIRST], beside)
    assert read(folder, DATA) == "my measurements"


def test_a_deleted_file_comes_back(source, folder):
    lay_out(source, folder)
    (folder / FIRST).unlink()
    assert lay_out(source, folder) == Layout(copied=[FIRST])


def test_a_checkout_is_not_copied_onto_itself(source):
    assert lay_out(source, source) == Layout()
    assert not (source / RECORD).exists()


def test_a_file_in_place_of_the_folder_is_explained(source):
    with pytest.raises(LaunchError, match="Name a new folder"):
        lay_out(source, source / DATA)


def test_the_command_says_what_it_kept(source, folder, monkeypatch, capsys):
    monkeypatch.setattr(cli, "course_source", lambda: source)
    write(folder, FIRST, "my answers")
    assert cli.main(["lab", "--copy-only", str(folder)]) == 0
    said = capsys.readouterr().out
    assert "Copied 2 files" in said
    assert f"Kept your version of {FIRST}. Its new edition is beside it: {BESIDE}" in said
    assert f"({BESIDE})" in read(folder, NEWS_PAGE)
    (folder / NEWS_PAGE).unlink()
    cli.main(["lab", "--copy-only", str(folder)])
    assert not (folder / NEWS_PAGE).exists()
