"""Checksums of everything that a part of the build depends on, so that it is redone only then."""

import hashlib
import re
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from pathlib import Path

from relhelpers.reading.datasets import data_path

_PACKAGE = Path(__file__).parents[1]
_LIBRARIES = ("numpy", "scipy", "matplotlib", "pypandoc_binary", "typst", "sphinx", "furo")
_MAKES_FRAMES = ("frames.py", "scenes.py", "parcels.py")
# As in rh.sketch("04.beam") and in an import from relhelpers.chapters.ch04_cornell.
_NAMES_A_CHAPTER = re.compile(r"""["'](\d\d)\.\w+["']|\bch(\d\d)_""")


def checksum(*parts: object) -> str:
    digest = hashlib.sha256()
    for part in parts:
        content = part if isinstance(part, bytes) else repr(part).encode()
        digest.update(hashlib.sha256(content).digest())
    return digest.hexdigest()[:16]


def of_files(paths: Iterable[Path]) -> str:
    return checksum(*(part for path in sorted(paths) for part in (path.name, path.read_bytes())))


def of_drawing(code: str) -> str:
    """Of a notebook's `code`, and of all in the package that its pictures can come from."""
    chapters: set[Path] = set()
    texts = [code, *map(_text, _PACKAGE.glob("chapters/common/*.py"))]
    while texts:
        for number in {"".join(groups) for groups in _NAMES_A_CHAPTER.findall(texts.pop())}:
            new = {path for path in _sources() if _chapter_of(path) == number} - chapters
            chapters |= new
            texts += map(_text, new)
    return checksum(code, _of_shared_code(), of_files(chapters))


@cache
def of_publishing() -> str:
    return of_files(_PACKAGE.glob("publish/*.py"))


@cache
def _of_shared_code() -> str:
    def is_shared(path: Path) -> bool:
        package = path.relative_to(_PACKAGE).parts[0]
        if package == "publish":
            return path.name in _MAKES_FRAMES
        return package != "launch" and not _chapter_of(path)

    code = filter(is_shared, _sources())
    data = [p for p in data_path("README.md").parent.glob("*.*") if p.suffix != ".md"]
    return checksum(of_files(code), of_files(data), [version(name) for name in _LIBRARIES])


@cache
def _sources() -> list[Path]:
    return list(_PACKAGE.rglob("*.py"))


@cache
def _chapter_of(path: Path) -> str:
    """Of a file in a chapter's folder, or of an instructor's own, such as ch04_mine.py."""
    found = re.search(r"/ch(\d\d)_", path.relative_to(_PACKAGE).as_posix())
    return found[1] if found else ""


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8")
