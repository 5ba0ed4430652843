"""The explorers of the course, by name."""

from typing import Any

from relhelpers._chapters import contents, look_up
from relhelpers.explorers.engine import Explorer


def _is_explorer(value: Any) -> bool:
    return isinstance(value, Explorer)


def explorer(name: str) -> Explorer:
    """An explorer of the course, by chapter and name.

    >>> round(explorer("04.margin").picture(mean_r=90).numbers["β"], 3)
    4.0
    """
    return look_up("explorers", _is_explorer, name, "explorer")


def explorers(chapter: str = "") -> dict[str, Explorer]:
    """The explorers of one chapter, such as "04", or of all, in teaching order."""
    return contents("explorers", _is_explorer, chapter)
