"""The web site: Sphinx with the Furo theme gives the pages their navigation and search."""

import io
import logging
import re
import shutil
from collections.abc import Mapping, Sequence
from importlib.metadata import distribution
from pathlib import Path
from textwrap import indent
from typing import Any

from fontTools import subset
from fontTools.ttLib import TTFont
from sphinx.application import Sphinx
from sphinx.util.console import nocolor
from sphinx.util.docutils import docutils_namespace

from relhelpers.publish import PublishError, cards
from relhelpers.publish.folders import put
from relhelpers.publish.markup import typeset
from relhelpers.publish.parcels import as_json

TITLE = "Structural reliability"
WEB = Path(__file__).with_name("web")
_SETTINGS = {
    "project": TITLE,
    "html_title": TITLE,
    "html_theme": "furo",
    "html_theme_options": {"top_of_page_buttons": []},
    "extensions": ["IPython.sphinxext.ipython_console_highlighting"],
    "html_static_path": ["static"],
    "html_favicon": "static/icon.svg",
    "html_css_files": ["course.css", "widgets.css"],
    "html_js_files": [("course.js", {"defer": "defer"})],
    "html_copy_source": False,
    "html_show_copyright": False,
    "html_use_index": False,
    "pygments_style": "a11y-high-contrast-light",
    "pygments_dark_style": "a11y-dark",
    "smartquotes": False,
}
_IMPORT = re.compile(r'^import [^;]* from "\./(\w+\.js)";\n', re.MULTILINE)
# Latin, Greek, accents, operators, arrows, and the bold and italic letters of formulas.
_MATHS_LETTERS = (
    *((0x20, 0xFF), (0x2C6, 0x30A), (0x391, 0x3F5), (0x2010, 0x2149), (0x2190, 0x22FF)),
    *((0x2308, 0x230B), (0x27E8, 0x27E9), (0x1D400, 0x1D5D3), (0x1D6A8, 0x1D755)),
)


def bundled(name: str, done: set[str] | None = None) -> str:
    """A module of web/ after those that it imports: a page in a folder cannot load modules."""
    done = set() if done is None else done
    done.add(name)
    text, before = (WEB / name).read_text(encoding="utf-8"), ""
    for imported in _IMPORT.findall(text):
        before += "" if imported in done else bundled(imported, done)
    return before + re.sub(r"(?m)^export ", "", _IMPORT.sub("", text))


def write_site(
    pages: Mapping[str, str],
    groups: Mapping[str, Sequence[str]],
    exercises: list[dict[str, Any]],
    site: Path,
    cache: Path,
) -> None:
    """`pages` has the reStructuredText of each, and `groups` their names under each caption."""
    source = cache / "site"
    for stale in {path.stem for path in source.glob("*.rst")} - pages.keys():
        for path in (source / f"{stale}.rst", site / f"{stale}.html"):
            path.unlink(missing_ok=True)
        (site / "notebooks" / f"{stale}.ipynb").unlink(missing_ok=True)
        shutil.rmtree(site / "assets" / stale, ignore_errors=True)
    for name, text in pages.items():
        put(source / f"{name}.rst", text + _contents(groups) * (name == "index"))
    _write_static_files(source / "static", exercises)
    put(source / "conf.py", "".join(f"{name} = {value!r}\n" for name, value in _SETTINGS.items()))

    put(site / ".nojekyll", "")  # or GitHub Pages may leave out _static

    complaints = io.StringIO()
    nocolor()
    logging.basicConfig()  # or the colours for code, once imported, make every library talkative
    with docutils_namespace():
        places = source, source, site, cache / "doctrees"
        # Every page is written, since each has the list of pages and the scripts' checksums.
        Sphinx(*places, "html", status=None, warning=complaints).build(force_all=True)
    if complaints.getvalue():
        shutil.rmtree(cache / "doctrees")  # or the next build would not complain again
        raise PublishError(f"Sphinx could not set these. Correct them.\n{complaints.getvalue()}")


def _contents(groups: Mapping[str, Sequence[str]]) -> str:
    return "".join(
        f"\n.. toctree::\n   :caption: {caption}\n   :maxdepth: 1\n\n"
        + indent("\n".join(names), "   ")
        + "\n"
        for caption, names in groups.items()
        if names
    )


def _write_static_files(folder: Path, exercises: list[dict[str, Any]]) -> None:
    for path in (*WEB.glob("*.css"), *WEB.glob("*.svg")):
        put(folder / path.name, path.read_bytes())
    facts = {"courseWording": typeset(cards.wording(), "html"), "courseChapters": exercises}
    script = f'(() => {{\n"use strict";\n{bundled("main.js")}}})();\n'
    put(folder / "course.js", f"Object.assign(globalThis, {as_json(facts)});\n{script}")
    put(folder / "maths.woff", _maths_font())


def _maths_font() -> bytes:
    """STIX Two Math, with its licence inside. Many phones have no font that can set a formula."""
    original = distribution("ziamath").locate_file("ziamath/fonts/STIXTwoMath-Regular.ttf")
    font, content = TTFont(str(original), recalcTimestamp=False), io.BytesIO()
    cutter = subset.Subsetter(
        subset.Options(name_IDs=["*"], layout_features=["ssty", "dtls", "flac"])
    )
    cutter.options.drop_tables.append("FFTM")
    cutter.populate(unicodes=[c for low, high in _MATHS_LETTERS for c in range(low, high + 1)])
    cutter.subset(font)
    # Or a subscript hangs lower under μ and β than under other letters.
    font["MATH"].table.MathConstants.SubscriptBaselineDropMin.Value = 0
    font.flavor = "woff"
    font.save(content)
    return content.getvalue()
