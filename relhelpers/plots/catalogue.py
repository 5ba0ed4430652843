"""The fixed drawings of the course, by name. Each is a function in a chapter's sketches.py."""

from inspect import isfunction

from relhelpers._chapters import look_up
from relhelpers.plots.picture import Picture


def sketch(name: str) -> Picture:
    """A drawing of the course, by chapter and name.

    >>> picture = sketch("04.beam")
    """
    return look_up("sketches", isfunction, name, "sketch")()
