"""Copy the notebooks and data into a student's folder without ever losing the student's work."""

import os
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from glob import escape
from itertools import count
from pathlib import Path, PurePosixPath

from relhelpers._files import write_whole

from . import LaunchError
from .editions import checksum, fingerprint, first_edition
from .record import RECORD, Record, read_record

_PATTERNS = (
    "notebooks/[0-9][0-9]_*.ipynb",
    "notebooks/lecture.ipynb",
    "data/*.csv",
    "data/*.json",
    "data/*.md",
)
_NEW_EDITION = "new-edition"


@dataclass(frozen=True)
class Layout:
    """What became of each file, by its path within the course."""

    copied: list[str] = field(default_factory=list)
    updated: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)
    # For a kept file that has a new edition, the path that the new edition was given.
    beside: dict[str, str] = field(default_factory=dict)


def course_source() -> Path:
    """The folder that holds notebooks/ and data/: inside an installed package, or the checkout."""
    package = Path(__file__).resolve().parent.parent
    return package / "course" if (package / "course").is_dir() else package.parent


def is_course_file(name: str) -> bool:
    """Scratch notebooks, duplicates and checkpoints are not."""
    path = PurePosixPath("/", name)
    is_stray = "-Copy" in path.name or path.name.startswith(".")
    return not is_stray and any(path.match(f"/{pattern}") for pattern in _PATTERNS)


def course_files(source: Path) -> list[str]:
    """The paths of the course's own files."""
    paths = (path for pattern in _PATTERNS for path in source.glob(pattern))
    return sorted(filter(is_course_file, (path.relative_to(source).as_posix() for path in paths)))


def read_course(source: Path) -> dict[str, bytes]:
    """The content of each of the course's files."""
    names = course_files(source)
    if not any(name.endswith(".ipynb") for name in names):
        raise LaunchError(f"There are no course notebooks in {source}. Install the course again.")
    return {name: (source / name).read_bytes() for name in names}


def lay_out(source: Path, folder: Path) -> Layout:
    """Bring `folder` up to date with the course in `source`, unless they are the same."""
    files = read_course(source)
    if folder.exists() and folder.samefile(source):
        return Layout()
    with recording(folder) as record:
        return deliver(files, folder, record)


@contextmanager
def recording(folder: Path) -> Iterator[Record]:
    """The record of `folder`, which is stored afterwards if all went well."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        record = read_record(folder)
        yield record
        write_whole(folder / RECORD, record.as_json())
    except OSError as error:
        raise LaunchError(
            f"The course cannot be copied to {folder} ({error}). "
            "Name a new folder, or one that you can write to."
        ) from None


def deliver(
    files: Mapping[str, bytes], folder: Path, record: Record, doubtful: Collection[str] = ()
) -> Layout:
    """Add missing files, update untouched ones, and put a new edition beside any other.

    The `doubtful` files may hold a student's work, so their copies are never replaced.
    """
    layout = Layout()
    for name, content in files.items():
        target, mark = folder / name, fingerprint(content)
        is_new = checksum(content) != record.checksums.get(name)
        if name not in doubtful:
            record.add_edition(name, mark)
        if not os.path.lexists(target):
            write_whole(target, content)
            layout.copied.append(name)
        elif _is_untouched(target, name, record):
            present = target.read_bytes()
            # The student's own outputs stay until the course has changed.
            if present != content and (is_new or fingerprint(present) != mark):
                write_whole(target, content)
                layout.updated.append(name)
        elif not (target.is_file() and fingerprint(target.read_bytes()) == mark):
            layout.kept.append(name)
            if is_new and mark != record.latest.get(name, first_edition().get(name)):
                place = _place_for_new_edition(target, name, record)
                write_whole(place, content)
                layout.beside[name] = place.relative_to(folder).as_posix()
        record.checksums[name], record.latest[name] = checksum(content), mark
    return layout


def _is_untouched(path: Path, name: str, record: Record) -> bool:
    return path.is_file() and not path.is_symlink() and record.is_untouched(name, path.read_bytes())


def _place_for_new_edition(target: Path, name: str, record: Record) -> Path:
    """That of an earlier new edition if the student has not worked in it, or else a free one."""
    earlier = sorted(target.parent.glob(f"{escape(target.stem)}-{_NEW_EDITION}*{target.suffix}"))
    unused = [path for path in earlier if _is_untouched(path, name, record)]
    return unused[0] if unused else free_name(target, _NEW_EDITION)


def free_name(path: Path, label: str) -> Path:
    """For a.txt, the first of a-label.txt, a-label-2.txt, … that does not exist."""
    endings = (label if number == 1 else f"{label}-{number}" for number in count(1))
    places = (path.with_stem(f"{path.stem}-{ending}") for ending in endings)
    return next(place for place in places if not os.path.lexists(place))
