"""Finding the chapters, and what they hold, by names like "04.margin". Nothing is registered."""

import pkgutil
import re
from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec
from typing import Any, Literal

from relhelpers._checks import did_you_mean

Part = Literal["explorers", "exercises", "sketches"]

_COURSE = "relhelpers.chapters"
# An instructor's own chNN_topic.py may also stand in these packages.
_LOOSE = {
    "explorers": "relhelpers.explorers",
    "exercises": "relhelpers.exercises",
    "sketches": "relhelpers.plots.sketches",
}
# The first release kept its own content there. Unpacking a newer one over it leaves these behind.
_LEFT_BEHIND = re.compile(
    "ch(00_start|01_(moments|sums)|02_lognormal|03_(binomial|counts|in_time)|04_(cornell|slips)"
    "|05_(beams|columns|fosm)|06_interference|07_systems|08_(beams|frames|mechanisms)"
    "|09_(by_hand|form)|10_system_form|11_simulation|12_data|13_design)"
)


def folders() -> dict[str, str]:
    """The package of each chapter, by number: {"04": "relhelpers.chapters.ch04_cornell"}."""
    return {name[2:4]: f"{_COURSE}.{name}" for name in _modules_in(_COURSE, r"ch\d\d_")}


def titles() -> dict[str, str]:
    """The title of each chapter, by number."""
    return {number: import_module(folder).TITLE for number, folder in folders().items()}


def chapter_modules(part: Part, chapter: str = "") -> dict[str, list[str]]:
    """The modules that hold this part of one chapter, or of each, by chapter number.

    In a chapter's folder they are exercises.py, say, and any exercises_topic.py.
    """
    found = {
        number: [f"{folder}.{name}" for name in _modules_in(folder, f"{part}($|_)")]
        for number, folder in folders().items()
        if chapter in ("", number)
    }
    for name in _modules_in(_LOOSE[part], r"ch\d\d_"):
        if chapter in ("", name[2:4]) and not _LEFT_BEHIND.fullmatch(name):
            found.setdefault(name[2:4], []).append(f"{_LOOSE[part]}.{name}")
    return {number: modules for number, modules in sorted(found.items()) if modules}


def contents(part: Part, wanted: Callable[[Any], bool], chapter: str = "") -> dict[str, Any]:
    """What one chapter defines, or every chapter, as {"04.margin": …} in the order written."""
    return {
        f"{number}.{name}": value
        for number, modules in chapter_modules(part, chapter).items()
        for module in modules
        for name, value in vars(import_module(module)).items()
        if not name.startswith("_") and wanted(value) and value.__module__ == module
    }


def look_up(part: Part, wanted: Callable[[Any], bool], name: str, kind: str) -> Any:
    """The one thing called `name`, importing only its own chapter."""
    found = contents(part, wanted, str(name).partition(".")[0])
    if name not in found:
        known = found or contents(part, wanted)
        raise ValueError(f"There is no {kind} {name!r}. {did_you_mean(name, known)}")
    return found[name]


def _modules_in(package: str, pattern: str) -> list[str]:
    """The names in `package` that start with `pattern`. None of them is imported."""
    places = import_module(package).__path__ if find_spec(package) else []
    return sorted(m.name for m in pkgutil.iter_modules(places) if re.match(pattern, m.name))
