"""The student's copy of a clone or a download, and the carrying over of earlier work into it."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from relhelpers._files import write_whole

from . import LaunchError
from .clone import Clone
from .course import Layout, deliver, free_name, is_course_file, read_course, recording
from .earlier_work import (
    WORKING_COPY,
    Work,
    in_changed_files,
    in_own_files,
    in_stash,
    is_notebook,
    is_plainly_a_students,
)
from .editions import checksum, fingerprint, first_edition, is_as_refreshed
from .record import RECORD, Record, read_record

# While this file is in the course's folder, changes to the notebooks there are an author's.
AUTHOR_MARK = ".course-author"
# In the working copy: each file byte for byte, as it was before git restored it.
BACKUPS = ".before-carry-over"


@dataclass
class Carried:
    """What became of earlier work, by paths within the course."""

    # Each file that was copied, and the path that it has in the working copy.
    copied: list[tuple[str, str]] = field(default_factory=list)
    # The course's own files that were changed: now restored, or still changed.
    restored: list[str] = field(default_factory=list)
    left: list[str] = field(default_factory=list)
    # Whether git is in the middle of a merge, which only its owner can finish.
    merging: bool = False


def mark_as_authors(root: Path) -> None:
    note = "The changes in notebooks/ are an author's. If you are a student, delete this file.\n"
    write_whole(root / AUTHOR_MARK, note.encode("ascii"))


def update_working_copy(root: Path, asked: bool = False) -> tuple[Carried, Layout]:
    """Bring the working copy up to date, carrying work over the first time or when `asked`.

    Unless `asked`, a file of the course is restored only if its change is plainly a student's.
    """
    folder, clone, carried = root / WORKING_COPY, Clone(root), Carried()
    if (root / AUTHOR_MARK).exists():
        if asked:
            raise LaunchError(
                "The notebooks here were opened with `python start.py edit`, so their changes "
                f"count as an author's. If they are your answers, delete {root / AUTHOR_MARK} "
                "and run this again."
            )
        with recording(folder) as record:
            return carried, deliver(read_course(root), folder, record)

    first_time = not (folder / RECORD).exists()
    carried.merging = bool(clone.unfinished())
    commit = "MERGE_HEAD" if clone.unfinished() == "MERGE_HEAD" else "HEAD"
    files, doubtful = _editions(clone, commit)
    changed = list(in_changed_files(clone, commit))
    with recording(folder) as record:
        for name in files.keys() - doubtful:
            record.add_edition(name, fingerprint(files[name]))
        found = []
        if first_time or asked:
            found += [*changed, *in_own_files(root, {*clone.files(commit), *files})]
        for stash in clone.stashes():
            if asked or _had_no_working_copy(clone, f"{stash}^"):
                found += in_stash(clone, stash)
        carried.copied = _carry(found, folder, record)
        layout = deliver(files, folder, record, doubtful)

    # Only now, with every copy and the record on the disk, may git discard a change.
    is_old = first_time and _had_no_working_copy(clone, clone.first_checkout())
    for name in dict.fromkeys(work.name for work in changed):
        plain = all(is_plainly_a_students(work, is_old) for work in changed if work.name == name)
        may_restore = (asked or (first_time and plain)) and not carried.merging
        restored = may_restore and _restore(clone, name, folder)
        (carried.restored if restored else carried.left).append(name)
    return carried, layout


def carry_over_from(old: Path, root: Path) -> tuple[Carried, Layout]:
    """Copy the work in another folder of the course into the working copy. `old` is only read."""
    if not (old / "notebooks").is_dir():
        raise LaunchError(f"{old} has no folder `notebooks`. Name the older folder of the course.")
    if old.samefile(root):
        return update_working_copy(root, asked=True)
    folder, clone = root / WORKING_COPY, Clone(old)
    if folder.exists() and old.samefile(folder):
        raise LaunchError(f"{old} is your working copy already. Name the older folder.")
    commit = clone.published()
    found = [*in_own_files(old / WORKING_COPY, set()), *in_changed_files(clone, commit)]
    found += in_own_files(old, set(clone.files(commit)))
    found += [work for stash in clone.stashes() for work in in_stash(clone, stash)]
    records = [read_record(old / WORKING_COPY), read_record(old)]
    for known in records:
        found = [w for w in found if w.began_as or not known.is_untouched(w.name, w.content)]
    with recording(folder) as record:
        copied = _carry(found, folder, record, records[1].latest | records[0].latest)
    carried, layout = update_working_copy(root)
    carried.copied = copied + carried.copied
    return carried, layout


def _editions(clone: Clone, commit: str) -> tuple[dict[str, bytes], set[str]]:
    """The course's files without uncommitted changes, and those that may still hold work."""
    files, tracked = read_course(clone.root), clone.files(commit)
    if not tracked:
        return files, {n for n in files if is_notebook(n) and not is_as_refreshed(files[n])}
    as_committed = files.keys() - clone.changed(commit)
    files = {
        name: files[name] if name in as_committed else clone.read(commit, name) or b""
        for name in filter(is_course_file, tracked)
    }
    return files, set(clone.changed(clone.published(), commit))


def _had_no_working_copy(clone: Clone, commit: str) -> bool:
    return WORKING_COPY.encode("ascii") not in (clone.read(commit, ".gitignore") or b"")


def _carry(
    found: Iterable[Work], folder: Path, record: Record, began_as: dict[str, str] | None = None
) -> list[tuple[str, str]]:
    """Copy each piece of work once, under its own name unless other work has taken that."""
    copied = []
    for work in found:
        name, mark, target = work.name, fingerprint(work.content), folder / work.name
        base = fingerprint(work.began_as) if work.began_as else (began_as or {}).get(name)
        is_edition = mark == base if work.began_as else record.is_untouched(name, work.content)
        if is_edition or mark in record.carried.get(name, []):
            continue
        present = target.read_bytes() if target.is_file() else None
        is_there = present is not None and fingerprint(present) == mark
        is_free = record.is_untouched(name, present) if present else not os.path.lexists(target)
        if is_free:  # so that `deliver` sees whether there is a newer edition than the student's
            record.checksums.pop(name, None)
            record.latest[name] = base or first_edition().get(name, "")
        if is_free or not is_there:
            target = target if is_free else free_name(target, "carried-over")
            write_whole(target, work.content)
            copied.append((name, target.relative_to(folder).as_posix()))
        record.add_work(name, mark)
    return copied


def _restore(clone: Clone, name: str, folder: Path) -> bool:
    try:
        content = (clone.root / name).read_bytes()
        write_whole(folder / BACKUPS / checksum(content)[:8] / name, content)
    except OSError:
        return False
    return clone.restore(name)
