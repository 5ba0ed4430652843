"""What a student's folder remembers about the files that were put in it."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path

from .editions import checksum, fingerprint, first_edition

RECORD = ".relhelpers-copied.json"
_VERSION = 2


@dataclass
class Record:
    """The keys are paths within the course. If it is lost, files are kept and never replaced."""

    # The checksum and the fingerprint of the edition that the student was given last.
    checksums: dict[str, str] = field(default_factory=dict)
    latest: dict[str, str] = field(default_factory=dict)
    # The fingerprint of every edition so far. A file that has one of them holds no work.
    editions: dict[str, list[str]] = field(default_factory=dict)
    # The fingerprints of work that was carried over, so that it is not brought twice.
    carried: dict[str, list[str]] = field(default_factory=dict)

    def is_untouched(self, name: str, content: bytes) -> bool:
        """Whether `content` is an edition of the file `name`, at most opened and run."""
        if name not in self.latest and checksum(content) == self.checksums.get(name):
            return True
        return fingerprint(content) in [*self.editions.get(name, []), first_edition().get(name)]

    def add_edition(self, name: str, mark: str) -> None:
        if mark not in self.editions.setdefault(name, []):
            self.editions[name].append(mark)

    def add_work(self, name: str, mark: str) -> None:
        self.carried.setdefault(name, []).append(mark)
        if mark in self.editions.get(name, []):  # it was taken for an author's edit
            self.editions[name].remove(mark)

    def as_json(self) -> bytes:
        return json.dumps({"version": _VERSION} | asdict(self), indent=1).encode("utf-8")


def read_record(folder: Path) -> Record:
    """The folder's record, in this version or the first, or an empty one if it is damaged."""
    try:
        stored = json.loads((folder / RECORD).read_bytes())
        if "version" not in stored:
            return Record(checksums=_entries(stored, str))
        return Record(
            checksums=_entries(stored["checksums"], str),
            latest=_entries(stored["latest"], str),
            editions=_entries(stored["editions"], list),
            carried=_entries(stored["carried"], list),
        )
    except (AttributeError, KeyError, OSError, TypeError, ValueError):
        return Record()


def _entries(stored: dict, kind: type) -> dict:
    return {name: value for name, value in stored.items() if isinstance(value, kind)}
