"""Refreshing stores what a reader needs, and nothing that changes from run to run."""

import json

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from relhelpers.launch.cli import main

EXPLORER = """
import ipywidgets
from relhelpers.explorers import view
bundle = view.bundle(ipywidgets.IntSlider()) | {"image/png": "AAAA", "text/plain": "β = 3"}
display(bundle, raw=True, metadata={"image/png": {"width": 640}})
"""


def write(path, *sources):
    notebook = new_notebook(cells=[new_code_cell(source) for source in sources])
    notebook.metadata.kernelspec = {"name": "my-conda", "display_name": "Mine"}
    notebook.metadata.widgets = {"state": {}}
    path.write_bytes(nbformat.writes(notebook).replace("\n", "\r\n").encode("utf-8"))
    return path


def test_the_stored_form_is_clean_and_repeatable(tmp_path, capsys):
    sources = [EXPLORER, "print(1, flush=True); print(2)", "6 * 7", "6 * 7"]
    path = write(tmp_path / "é.ipynb", *sources)
    twin = write(tmp_path / "twin.ipynb", *sources)  # the same cells, with other random ids
    assert main(["refresh", str(path), str(twin), str(path)]) == 0
    assert "é.ipynb: unchanged" in capsys.readouterr().out
    assert path.read_bytes() == twin.read_bytes()
    assert b"\r" not in path.read_bytes()

    stored = json.loads(path.read_bytes())
    nbformat.validate(stored)
    explorer, printed, *_ = (cell["outputs"] for cell in stored["cells"])
    assert explorer[0]["data"] == {"image/png": "AAAA", "text/plain": ["β = 3"]}
    assert explorer[0]["metadata"] == {"image/png": {"width": 640}}
    assert [output["text"] for output in printed] == [["1\n", "2\n"]]
    assert len({cell["id"] for cell in stored["cells"]}) == 4
    assert all(cell["metadata"] == {} for cell in stored["cells"])
    assert set(stored["metadata"]) == {"kernelspec", "language_info"}
    assert stored["metadata"]["kernelspec"]["name"] == "python3"
    assert "version" not in stored["metadata"]["language_info"]


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("1 / 0", "ZeroDivisionError"),
        ("import warnings; warnings.warn('care' + 'ful')", "careful"),
        ("import os; os._exit(1)", "died"),
    ],
)
def test_a_fault_is_reported_and_the_file_left_alone(tmp_path, capsys, source, cause):
    path = write(tmp_path / "faulty.ipynb", "x = 1", source)
    before = path.read_bytes()
    assert main(["refresh", str(path)]) == 1
    assert cause in capsys.readouterr().err
    assert path.read_bytes() == before


def test_an_edit_made_during_the_run_survives(tmp_path):
    path = write(tmp_path / "busy.ipynb", "with open('busy.ipynb', 'w') as f: f.write('edited')")
    assert main(["refresh", str(path)]) == 1
    assert path.read_bytes() == b"edited"


@pytest.mark.parametrize("content", [None, b"", b"[]", b"{}", b"\xff\xfe", b'{"nbformat": 4}'])
def test_what_is_not_a_notebook_is_refused(tmp_path, capsys, content):
    if content is not None:
        (tmp_path / "x.ipynb").write_bytes(content)
    assert main(["refresh", str(tmp_path / "x.ipynb")]) == 1
    assert "cannot be read as a notebook" in capsys.readouterr().err


def test_outside_the_course_it_says_where_to_go(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["refresh"]) == 1
    assert "Go to the course's folder" in capsys.readouterr().err
