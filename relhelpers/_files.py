"""Writing a file safely."""

from pathlib import Path


def write_whole(path: Path, content: bytes) -> None:
    """Write beside the file and then rename, so that an interruption never leaves half of it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.partial")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
