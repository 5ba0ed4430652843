"""The `book` command on small notebooks of its own: what it redoes, and what it refuses."""

import re
import subprocess
import sys

import nbformat
import pytest
from bs4 import BeautifulSoup
from built_course import ROOT, relhelpers
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from pypdf import PdfReader

from relhelpers.publish import fingerprints
from relhelpers.publish.build import build

AWKWARD = '<b>x</b> $1$ #let "q" \\ *y*'
EXPLORER = f"""import relhelpers as rh
from relhelpers.explorers.engine import interactive
from relhelpers.explorers.controls import Choice, Slider

@interactive({AWKWARD!r}, x=Slider({AWKWARD!r}, 0, 3, 1, step=1), kind=Choice("kind", ["a", "<i>"]))
def square(picture, x, kind):
    picture.panel(x=(0, 3), y=(0, 9)).dots([x], [x * x])
    picture.report({AWKWARD!r}, x * x)

print({AWKWARD!r})
square"""


def write(path, *cells):
    nbformat.write(new_notebook(cells=list(cells)), path)
    return path


def dates(folder):
    return {path.name: path.stat().st_mtime_ns for path in folder.rglob("*") if path.is_file()}


def test_a_second_build_redoes_only_what_changed(tmp_path, capsys):
    site, title = tmp_path / "book", new_markdown_cell("# 31 · One\n\nSee [it](32_two.ipynb).")
    one = write(tmp_path / "31_one.ipynb", title, new_code_cell(EXPLORER))
    two = write(tmp_path / "32_two.ipynb", new_markdown_cell("# 32 · Two"))
    build([one, two], site)
    assert "[2/2]" in capsys.readouterr().out
    (site / "CNAME").write_text("mine", encoding="utf-8")
    before = dates(site)
    (frames,) = (name for name in before if re.fullmatch(r"frames-\w+\.js", name))

    # An author's text stays text, on the page and on paper.
    soup = BeautifulSoup((site / "31_one.html").read_text(encoding="utf-8"), "html.parser")
    assert [soup.select_one(each).get_text() for each in (".output", ".control label")] == [
        AWKWARD
    ] * 2
    assert soup.select_one(".readouts").get_text().strip() == f"{AWKWARD} = 1"
    assert [each.get_text() for each in soup.select(".control option")] == ["a", "<i>"]
    assert f"\n{AWKWARD}\n" in "".join(
        p.extract_text() for p in PdfReader(site / "course.pdf").pages
    )

    build([one, two], site)
    assert "to make: 0 of 2" in capsys.readouterr().out
    assert dates(site)["course.pdf"] == before["course.pdf"]

    write(one, title, new_code_cell(EXPLORER), new_markdown_cell("A new sentence."))
    build([one], site)
    assert "A new sentence." in (site / "31_one.html").read_text(encoding="utf-8")
    after = dates(site)
    assert after[frames] == before[frames] and after["course.pdf"] != before["course.pdf"]
    assert before.keys() - after.keys() == {"32_two.html", "32_two.ipynb"}

    write(one, title, new_code_cell(EXPLORER.replace("x * x", "x + x")))
    build([one], site)
    assert len(dates(site)) == len(after) and frames not in dates(site)


def test_a_chapters_fingerprint_follows_the_code_that_it_uses(monkeypatch):
    code = {"own": 'rh.explorer("04.margin")', "other": 'rh.explorer("03.binomial")'}
    before = {name: fingerprints.of_drawing(text) for name, text in code.items()}
    changed, read = ROOT / "relhelpers/chapters/ch04_cornell/explorers.py", type(ROOT).read_bytes
    monkeypatch.setattr(
        type(ROOT), "read_bytes", lambda p: read(p) + b"#" * (p == changed.resolve())
    )
    assert [n for n, text in code.items() if fingerprints.of_drawing(text) != before[n]] == ["own"]


def test_a_broken_cell_is_named_without_a_traceback(tmp_path):
    path = write(tmp_path / "31_one.ipynb", new_markdown_cell("# One"), new_code_cell("x = 1 / 0"))
    program = (
        "import sys, pathlib; from relhelpers.launch import cli, publishing\n"
        f"publishing._those_of = lambda *_: [pathlib.Path({str(path)!r})]\n"
        f"sys.exit(cli.main(['book', '--output', {str(tmp_path / 'book')!r}]))"
    )
    run = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert run.returncode == 1 and "Traceback" not in run.stderr
    assert "31_one.ipynb: The cell that starts `x = 1 / 0` raised ZeroDivisionError" in run.stderr


@pytest.mark.parametrize(
    ("chapter", "complaint"), [("04", "did not make it"), ("44", "There is no chapter 44")]
)
def test_somebody_elses_folder_and_an_unknown_chapter_are_refused(tmp_path, chapter, complaint):
    (tmp_path / "index.html").write_text("mine", encoding="utf-8")
    run = relhelpers("book", chapter, "--output", tmp_path)
    assert run.returncode == 1 and complaint in run.stderr
    assert [path.read_text(encoding="utf-8") for path in tmp_path.iterdir()] == ["mine"]
