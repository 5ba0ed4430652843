"""What nbval does not check about the stored notebooks, and that nbval's own check can fail."""

import json
import re
import subprocess
import sys
from pathlib import Path
from urllib.parse import unquote, urlsplit

import nbformat
import pytest

from relhelpers.launch.course import course_files

ROOT = Path(__file__).resolve().parents[1]
NOTEBOOKS = [ROOT / name for name in course_files(ROOT) if name.endswith(".ipynb")]
LARGEST_BYTES = 720_000
DECIMAL = re.compile(r"\d\.\d+")
every_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


def read(path):
    return nbformat.read(path, as_version=4)


def code_cells(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code" and cell.source.strip()]


def prose(path):
    cells = read(path).cells if path.suffix == ".ipynb" else []
    text = "\n\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    text = text or path.read_text(encoding="utf-8")
    return re.sub(r"```.*?```", "", text, flags=re.DOTALL)


def anchor(heading):
    """Letters and digits alone, since Jupyter and GitHub treat the rest differently."""
    return re.sub(r"[\W_]", "", heading).lower()


def test_the_chapters_are_numbered_from_00_with_no_gap():
    *chapters, lecture = (path.name for path in NOTEBOOKS)
    assert (chapters[0], lecture) == ("00_start_here.ipynb", "lecture.ipynb")
    assert [int(name[:2]) for name in chapters] == list(range(len(chapters)))


@every_notebook
def test_it_is_stored_as_run_from_top_to_bottom_with_no_complaint(path):
    notebook = read(path)
    nbformat.validate(notebook)
    assert notebook.metadata.get("kernelspec", {}).get("name") == "python3"
    cells = code_cells(notebook)
    assert cells
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    for output in (output for cell in cells for output in cell.outputs):
        assert output.output_type != "error" and output.get("name") != "stderr", output


@every_notebook
def test_it_stores_no_widget(path):
    notebook = read(path)
    assert "widgets" not in notebook.metadata
    for cell in code_cells(notebook):
        kinds = [kind for output in cell.outputs for kind in output.get("data", {})]
        assert not [kind for kind in kinds if "widget" in kind], cell.source


@every_notebook
def test_no_cell_escapes_nbval_or_touches_the_import_path(path):
    for cell in code_cells(read(path)):
        assert not re.search(r"NBVAL_|PYTEST_VALIDATE_|sys\.path", cell.source), cell.source
        tags = " ".join(cell.metadata.get("tags", []))
        assert not re.search("nbval|raises-exception|skip-execution", tags), cell.source


@every_notebook
def test_it_is_small(path):
    assert path.stat().st_size <= LARGEST_BYTES


@every_notebook
def test_it_names_no_path_or_address_of_one_machine(path):
    notebook = read(path)
    for output in (output for cell in code_cells(notebook) for output in cell.outputs):
        output.get("data", {}).pop("image/png", None)
    text = re.sub(r"base64,[\w+/=]+", "", json.dumps(notebook, ensure_ascii=False))
    folders = r"(?<![\w.<)}])/(?:home|Users|root|tmp|work|opt|usr|var)/|\b[A-Z]:\\\\Users"
    assert not re.findall(rf"{folders}|site-packages| at 0x[0-9a-fA-F]+", text)


@every_notebook
def test_its_relative_links_lead_somewhere(path):
    text = re.sub(r"\$\$.*?\$\$|\$[^$\n]*\$|`[^`\n]*`", "", prose(path), flags=re.DOTALL)
    for link in re.findall(r"""(?:\]\(|(?:href|src)=["'])([^\s)"']+)""", text):
        parts = urlsplit(link)
        if parts.scheme:
            continue
        target = path.parent / unquote(parts.path) if parts.path else path
        assert target.exists(), link
        if parts.fragment:
            places = re.findall(r'^#+ (.*)|\bid="(.*?)"', prose(target), flags=re.MULTILINE)
            assert anchor(unquote(parts.fragment)) in {anchor("".join(p)) for p in places}, link


def printed_number(output):
    return output.output_type == "stream" and DECIMAL.search(output.text)


def explorer_number(output):
    data = output.get("data", {})
    return "image/png" in data and "β" in data.get("text/plain", "")


def with_last_digit_changed(text):
    end = list(DECIMAL.finditer(text))[-1].end()
    return f"{text[: end - 1]}{(int(text[end - 1]) + 1) % 10}{text[end:]}"


def test_nbval_fails_on_exactly_the_cells_whose_stored_number_was_changed(tmp_path):
    (path,) = (path for path in NOTEBOOKS if path.name.startswith("04_"))
    notebook = read(path)
    cells = code_cells(notebook)
    outputs = [(index, output) for index, cell in enumerate(cells) for output in cell.outputs]
    printed_at, printed = next(pair for pair in outputs if printed_number(pair[1]))
    explorer_at, explorer = next(pair for pair in outputs if explorer_number(pair[1]))
    assert printed_at != explorer_at
    printed.text = with_last_digit_changed(printed.text)
    explorer.data["text/plain"] = with_last_digit_changed(explorer.data["text/plain"])
    notebook.cells = cells[: max(printed_at, explorer_at) + 1]
    nbformat.write(notebook, tmp_path / "changed.ipynb")

    # The project's own settings, so that making them lax would fail here.
    line = [sys.executable, "-m", "pytest", "-c", ROOT / "pyproject.toml", "--rootdir", tmp_path]
    run = subprocess.run([*line, "--color=no", "changed.ipynb"], cwd=tmp_path, capture_output=True)
    report = run.stdout.decode("utf-8", errors="replace")
    failed = {int(number) for number in re.findall(r"^FAILED .*::Cell (\d+)", report, re.MULTILINE)}
    assert failed == {printed_at, explorer_at}, report
    assert report.count("Cell outputs differ") >= 2


def test_importing_the_package_loads_no_graphics():
    probe = (
        "import sys, relhelpers as rh; rh.cornell(rh.Normal(8, 1), rh.Normal(4, 1)); "
        "print([name for name in ('matplotlib', 'ipywidgets') if name in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", probe], text=True).strip() == "[]"
