"""Find a student's work where the course's own files are: on the disk, and in git."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .clone import Clone
from .editions import is_as_refreshed, written_cells

WORKING_COPY = "my-work"
# What the course's folder holds apart from notebooks, data and the student's own files.
_NOT_WORK = re.compile(
    rf"{WORKING_COPY}|benchmarks|binder|book|build|dist|docs|relhelpers|tests|.*\.egg-info"
    r"|README\.md|conftest\.py|deno\.json|pyproject\.toml|requirements.*\.txt|start\.py"
)
_CONFLICT = re.compile(rb"^<{7} (.*?)\n(.*?)^(?:\|{7}.*?)?^={7}\r?\n(.*?)^>{7} .*?\n", re.M | re.S)
_UNANSWERED = re.compile(r"= \.\.\.(?!\S)")


@dataclass(frozen=True)
class Work:
    """One version of a file, and the course's edition that it began as, if that is known."""

    name: str
    content: bytes
    began_as: bytes | None = None


def in_changed_files(clone: Clone, commit: str) -> Iterator[Work]:
    """The files that differ from those of `commit`, as they were before any conflict."""
    own_side = ":2" if clone.unfinished() == "MERGE_HEAD" else ":3"
    for name in clone.changed(commit):
        edition = clone.read(commit, name)
        if edition is None:
            continue  # the student's own file, which `in_own_files` finds
        path = clone.root / name
        present = path.read_bytes() if path.is_file() else None
        if before_conflict := clone.read(own_side, name):
            yield Work(name, before_conflict, clone.read(":1", name))
            if present and not _CONFLICT.search(present):  # mended by hand since
                yield Work(name, present, edition)
        elif present is not None:
            yield Work(name, _without_conflicts(present), edition)
        if name in clone.changed("--cached", "HEAD") and (staged := clone.read(":0", name)):
            yield Work(name, _without_conflicts(staged), edition)


def in_stash(clone: Clone, stash: str) -> Iterator[Work]:
    """What `git stash` put away. Its third parent has the files that git did not track."""
    for name in clone.changed(f"{stash}^", stash):
        yield Work(name, clone.read(stash, name) or b"", clone.read(f"{stash}^", name))
    for name in clone.files(f"{stash}^3"):
        if not _NOT_WORK.fullmatch(name.split("/")[0]) and "/." not in f"/{name}":
            yield Work(name, clone.read(f"{stash}^3", name) or b"")


def in_own_files(root: Path, of_the_course: set[str]) -> Iterator[Work]:
    """The other files under `root`, except hidden ones and Python's environments."""
    for place, folders, files in os.walk(root):
        here = Path(place)
        for names in (folders, files):
            names[:] = sorted(name for name in names if _may_be_work(here / name, root))
        for path in (here / name for name in files):
            name = path.relative_to(root).as_posix()
            if name not in of_the_course and path.is_file():
                content = path.read_bytes()
                yield Work(name, _without_conflicts(content) if is_notebook(name) else content)


def _may_be_work(path: Path, root: Path) -> bool:
    return not (
        path.name.startswith((".", "__pycache__"))
        or (path.parent == root and _NOT_WORK.fullmatch(path.name))
        or any(os.path.exists(path / sign) for sign in ("pyvenv.cfg", "conda-meta", "start.py"))
    )


def _without_conflicts(content: bytes) -> bytes:
    """Keep the student's side of git's conflict markers: the first in a merge, else the second."""
    return _CONFLICT.sub(lambda it: it[2] if it[1].strip() == b"HEAD" else it[3], content)


def is_notebook(name: str) -> bool:
    return name.endswith(".ipynb")


def is_plainly_a_students(work: Work, had_no_working_copy: bool) -> bool:
    """Whether a changed notebook can hardly be an author's edit.

    An author changes the lesson's text, or stores the notebook with `refresh`. A student
    answers an exercise or only runs the cells, or else had nowhere else to work.
    """
    now, then = written_cells(work.content), written_cells(work.began_as or b"")
    if now is None or then is None or is_as_refreshed(work.content):
        return False
    if any(cell["type"] == "markdown" and cell not in now for cell in then):
        return False
    return had_no_working_copy or now == then or _unanswered(now) < _unanswered(then)


def _unanswered(cells: list[dict]) -> int:
    return sum(len(_UNANSWERED.findall(cell["text"])) for cell in cells)
