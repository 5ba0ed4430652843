"""From a notebook to a lesson: run it, and leave out what only Jupyter needs."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from pathlib import Path
from typing import Any, get_args

import nbformat
from matplotlib.figure import Figure

from relhelpers.explorers.engine import Explorer
from relhelpers.publish import PublishError, blocks, prose
from relhelpers.publish.blocks import Block, Lesson, Medium
from relhelpers.publish.running import Output, kernel

_MEDIA: tuple[Medium, ...] = get_args(Medium)
_NOTES = {"reword", "omit", "stops", "formulas"}
_STATEMENT = re.compile(r"#+ Exercise (\d\d\.\d+)")
_WORK_CELL = re.compile(r"""rh\.exercise\(["'](\d\d\.\d+)["']\)""")
_ONLY_SHOWS = re.compile(r"(import .*\n+)*rh\.(sketch|explorer)\([^\n]*(\n[ )].*)*")


def read_cells(path: Path) -> list[Any]:
    try:
        return nbformat.reads(path.read_text(encoding="utf-8-sig"), as_version=4).cells
    except (ValueError, AttributeError, nbformat.ValidationError) as error:
        raise PublishError(f"{path} is not a valid notebook ({error}). Restore it.") from None


def read_lesson(path: Path, pages: Collection[str]) -> Lesson:
    """The lesson of a notebook, whose links lead to those `pages` that are being built."""
    lesson, cells = Lesson(path.stem, {medium: [] for medium in _MEDIA}), read_cells(path)
    code_so_far = ""
    with kernel() as run:
        for cell in cells:
            notes = _notes_of(cell)
            if cell.cell_type == "code":
                code_so_far += cell.source + "\n"
                shown = [*_code_blocks(cell.source.strip(), notes, code_so_far, run)]
                found = dict.fromkeys(_MEDIA, shown)
            elif cell.cell_type == "markdown":
                lesson.formulas.extend(prose.chosen_formulas(cell.source, notes))
                found = {m: _text_blocks(cell.source, notes, path.stem, pages, m) for m in _MEDIA}
            else:
                continue
            for medium in () if notes.get("omit") else _MEDIA:
                lesson.blocks[medium].extend(found[medium])
    return _with_a_title(lesson)


def plain_lesson(name: str, markdown: str, pages: Collection[str]) -> Lesson:
    """A page of Markdown alone."""
    return Lesson(name, {m: _text_blocks(markdown, {}, name, pages, m) for m in _MEDIA})


def _notes_of(cell: Any) -> Mapping[str, Any]:
    notes = cell.metadata.get("publish", {})
    if unknown := notes.keys() - _NOTES:
        raise PublishError(f"`publish` metadata has {sorted(_NOTES)}, and not {sorted(unknown)}.")
    return notes


def _with_a_title(lesson: Lesson) -> Lesson:
    for found in lesson.blocks.values():
        titles = [i for i, b in enumerate(found) if isinstance(b, blocks.Heading) and b.level == 1]
        if titles != [0]:
            raise PublishError("It must begin with a title, `# …`, and have no second one.")
    return lesson


def _text_blocks(
    markdown: str, notes: Mapping[str, Any], page: str, pages: Collection[str], medium: Medium
) -> list[Block]:
    text = prose.linked(prose.reworded(markdown, notes, medium), page, pages, medium)
    found, exercise = list(prose.blocks_of(text)), _STATEMENT.match(text)
    if exercise and found[1:] and isinstance(found[1], blocks.Prose):
        found[1] = blocks.Statement(exercise[1], found[1].markdown)
    return found


def _code_blocks(
    source: str, notes: Mapping[str, Any], code_so_far: str, run: Callable[[str], list[Output]]
) -> Iterator[Block]:
    if exercise := _WORK_CELL.search(source):
        yield blocks.Card(exercise[1])
    elif source == "rh.progress()":
        yield blocks.ProgressTable()
    elif source:
        only_shows = _ONLY_SHOWS.fullmatch(source)
        if not only_shows:
            yield blocks.Code(source)
        made_by = source if only_shows else code_so_far
        for output in run(source):
            if isinstance(output, Explorer):
                yield blocks.Live(output, notes.get("stops", {}), made_by)
            else:
                yield _still(output)


def _still(output: Any) -> Block:
    match output:
        case {"text/html": html}:
            return blocks.Report(html)
        case {"text/markdown": markdown}:
            return blocks.Prose(markdown)
        case {"text/plain": text} | str(text):
            return blocks.Printed(text)
        case Figure():
            raise PublishError("Show a figure with `rh.plots.show(fig, caption)`, to describe it.")
        case dict():
            raise PublishError(f"An output of the type {', '.join(output)} cannot be published.")
    return output


def sketches_of(path: Path) -> dict[str, list[str]]:
    """The names of the sketches that stand between each exercise's statement and its card."""
    found: dict[str, list[str]] = {}
    names: list[str] = []
    for cell in read_cells(path):
        if cell.cell_type == "markdown" and _STATEMENT.match(cell.source):
            names = []
        elif cell.cell_type == "code":
            names += re.findall(r"""rh\.sketch\(["']([\w.]+)["']\)""", cell.source)
            if exercise := _WORK_CELL.search(cell.source):
                found[exercise[1]], names = names, []
    return found
