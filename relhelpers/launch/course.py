"""Copy the notebooks and data into a student's folder without ever losing the student's work."""

import hashlib
import json
from dataclasses import dataclass, field
from pathlib import Path

from . import LaunchError

# Holds a checksum of each file as it was copied, to tell an old version from an edited one.
RECORD = ".relhelpers-copied.json"
_PATTERNS = (
    "notebooks/[0-9][0-9]_*.ipynb",
    "notebooks/lecture.ipynb",
    "data/*.csv",
    "data/*.json",
    "data/*.md",
)


@dataclass(frozen=True)
class Layout:
    """What became of each file, by its path within the course."""

    copied: list[str] = field(default_factory=list)
    updated: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)


def course_source() -> Path:
    """The folder that holds notebooks/ and data/: inside an installed package, or the checkout."""
    package = Path(__file__).resolve().parent.parent
    return package / "course" if (package / "course").is_dir() else package.parent


def course_files(source: Path) -> list[str]:
    """The course's own files, leaving out scratch notebooks, duplicates and checkpoints."""
    return sorted(
        path.relative_to(source).as_posix()
        for pattern in _PATTERNS
        for path in source.glob(pattern)
        if "-Copy" not in path.name and not path.name.startswith(".")
    )


def lay_out(source: Path, folder: Path) -> Layout:
    """Add missing files, update those untouched since they were copied, and keep all others."""
    names = course_files(source)
    if not any(name.endswith(".ipynb") for name in names):
        raise LaunchError(f"There are no course notebooks in {source}. Install the course again.")
    layout = Layout()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        if folder.samefile(source):
            return layout
        record = _read_record(folder / RECORD)
        for name in names:
            content, target = (source / name).read_bytes(), folder / name
            if not (target.exists() or target.is_symlink()):
                write_whole(target, content)
                layout.copied.append(name)
            elif not target.is_file() or target.read_bytes() != content:
                if not _is_untouched(target, record.get(name)):
                    layout.kept.append(name)
                    continue
                write_whole(target, content)
                layout.updated.append(name)
            record[name] = _checksum(content)
        write_whole(folder / RECORD, json.dumps(record, indent=1).encode("utf-8"))
    except OSError as error:
        raise LaunchError(
            f"The course cannot be copied to {folder} ({error}). "
            "Name a new folder, or one that you can write to."
        ) from None
    return layout


def write_whole(path: Path, content: bytes) -> None:
    """Write beside the file and then rename, so that an interruption never leaves half of it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.partial")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def _is_untouched(path: Path, checksum: str | None) -> bool:
    return path.is_file() and not path.is_symlink() and _checksum(path.read_bytes()) == checksum


def _checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _read_record(path: Path) -> dict[str, str]:
    """Without a readable record, every file that differs counts as the student's."""
    try:
        record = json.loads(path.read_text(encoding="utf-8"))
    except (OSError, ValueError):
        return {}
    return record if isinstance(record, dict) else {}
