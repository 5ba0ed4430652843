"""The folders that a build writes to. It never writes over what somebody else put there."""

from collections.abc import Callable
from pathlib import Path

from relhelpers._files import write_whole
from relhelpers.publish import PublishError

OWNER_MARK = "made-by-relhelpers.txt"
_NOTICE = "The `book` command made this folder, and replaces what is in it.\n"


def claim(folder: Path) -> None:
    if folder.is_file() or (any(folder.glob("*")) and not (folder / OWNER_MARK).is_file()):
        raise PublishError(
            f"{folder} exists, and the build did not make it, so it is left alone. "
            "Rename it, or choose another folder with --output."
        )
    put(folder / OWNER_MARK, _NOTICE)


def put(path: Path, content: str | bytes) -> None:
    """Write the whole file or nothing. An unchanged file keeps its date, which Sphinx reads."""
    content = content.encode("utf-8") if isinstance(content, str) else content
    if not (path.is_file() and path.read_bytes() == content):
        write_whole(path, content)


class Assets:
    """The files that one page loads. Each has the checksum of its sources in its name."""

    def __init__(self, site: Path, page: str) -> None:
        self._site, self._folder = site, f"assets/{page}"
        self.addresses: list[str] = []

    def add(self, name: str, make: Callable[[], str | bytes]) -> str:
        """The address of a file, which is made unless an earlier build has left it."""
        address = f"{self._folder}/{name}"
        if not (self._site / address).is_file():
            put(self._site / address, make())
        self.addresses.append(address)
        return address

    def remove_the_unused(self) -> None:
        for path in self._site.glob(f"{self._folder}/*"):
            if path.relative_to(self._site).as_posix() not in self.addresses:
                path.unlink()
