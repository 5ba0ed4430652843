"""Copying the course never loses a student's work."""

import pytest

from relhelpers.launch import LaunchError, cli
from relhelpers.launch.course import RECORD, Layout, lay_out

FIRST, SECOND, DATA = "notebooks/00_a.ipynb", "notebooks/01_b.ipynb", "data/sea.csv"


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
        assert lay_out(source, folder) == Layout(updated=[SECOND], kept=[FIRST])
        assert (read(folder, FIRST), read(folder, SECOND)) == ("my answers", edition)


@pytest.mark.parametrize("record", ["", "{", "[1]", "{}"])
def test_with_a_damaged_record_whatever_differs_is_kept(source, folder, record):
    lay_out(source, folder)
    write(folder, RECORD, record)
    write(source, FIRST, "second edition")
    assert lay_out(source, folder) == Layout(kept=[FIRST])
    assert read(folder, FIRST) == "first edition"


def test_a_file_or_folder_that_was_there_first_is_kept(source, folder):
    write(folder, DATA, "my measurements")
    (folder / FIRST).mkdir(parents=True)
    assert lay_out(source, folder) == Layout(copied=[SECOND], kept=[DATA, FIRST])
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
    assert f"Kept your version of {FIRST}" in said
