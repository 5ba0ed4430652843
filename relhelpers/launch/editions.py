"""Tell one edition of a file from another, and both from a student's work."""

import hashlib
import json
from functools import cache
from pathlib import Path
from typing import Any


def checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def fingerprint(content: bytes) -> str:
    """A checksum of what a person wrote. Opening, running and line endings do not change it."""
    cells = written_cells(content)
    if cells is None:
        return checksum(content.replace(b"\r\n", b"\n"))
    return checksum(json.dumps(cells, sort_keys=True).encode("ascii"))


def written_cells(content: bytes) -> list[dict[str, Any]] | None:
    """The cells without outputs, or None if this is not a notebook."""
    try:
        cells = [
            {
                "type": cell["cell_type"],
                "text": "".join(cell["source"]).replace("\r\n", "\n").strip(),
                "tags": cell.get("metadata", {}).get("tags") or [],
                "attachments": cell.get("attachments") or {},
            }
            for cell in json.loads(content)["cells"]
        ]
    except (AttributeError, KeyError, TypeError, ValueError):
        return None
    # Shift + Enter in the last cell adds an empty one.
    return [cell for cell in cells if cell["text"] or cell["attachments"]]


def cell_id(source: str) -> str:
    """The id that `refresh` gives a cell."""
    return checksum(source.encode("utf-8"))[:8]


def is_as_refreshed(content: bytes) -> bool:
    """Whether a notebook is as `refresh` stores it: not edited or saved by Jupyter since."""
    try:
        notebook = json.loads(content)
        return "version" not in notebook["metadata"]["language_info"] and all(
            cell["id"].startswith(cell_id("".join(cell["source"]))) for cell in notebook["cells"]
        )
    except (AttributeError, KeyError, TypeError, ValueError):
        return False


@cache
def first_edition() -> dict[str, str]:
    """The fingerprints of the files of commit 52bd687, whose own records hold only checksums."""
    return json.loads(Path(__file__).with_name("first_edition.json").read_text(encoding="utf-8"))
