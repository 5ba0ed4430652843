"""Finding a chapter's module, `chNN_topic.py`, and what it holds, by names like "04.margin"."""

import pkgutil
import re
from collections.abc import Callable
from importlib import import_module
from typing import Any

from relhelpers._checks import did_you_mean


def chapter_modules(package: str) -> dict[str, list[str]]:
    """The names of the modules of each chapter in `package`, by chapter number."""
    chapters: dict[str, list[str]] = {}
    for module in sorted(m.name for m in pkgutil.iter_modules(import_module(package).__path__)):
        if match := re.match(r"ch(\d\d)_", module):
            chapters.setdefault(match[1], []).append(f"{package}.{module}")
    return chapters


def contents(package: str, wanted: Callable[[Any], bool], chapter: str = "") -> dict[str, Any]:
    """What one chapter defines, or every chapter, as {"04.margin": …} in the order written."""
    return {
        f"{number}.{name}": value
        for number, modules in chapter_modules(package).items()
        if chapter in ("", number)
        for module in modules
        for name, value in vars(import_module(module)).items()
        if not name.startswith("_") and wanted(value) and value.__module__ == module
    }


def look_up(package: str, wanted: Callable[[Any], bool], name: str, kind: str) -> Any:
    """The one thing called `name`, importing only its own chapter."""
    found = contents(package, wanted, str(name).partition(".")[0])
    if name not in found:
        known = found or contents(package, wanted)
        raise ValueError(f"There is no {kind} {name!r}. {did_you_mean(name, known)}")
    return found[name]
