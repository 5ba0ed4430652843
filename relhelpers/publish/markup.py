"""Markdown turned into HTML or Typst by pandoc, many pieces at a time."""

import re
import subprocess
from collections.abc import Callable, Iterable
from typing import Any, Literal

import pypandoc

from relhelpers.plots.text import runs
from relhelpers.publish import PublishError
from relhelpers.publish.mathml import breakable

Format = Literal["html", "typst"]

_AS_IN_JUPYTER = "gfm-emoji-gfm_auto_identifiers"
_DIVIDER = "NEXTPIECEOFTEXT"
_NEEDS_CARE = re.compile(
    r"```.*?```|`[^`\n]*`|\\\$|(?P<formula>\$\$.+?\$\$|\$.+?\$)"
    r"|(?<=\d)(?P<space> )(?=%|\d{3}\b)",  # as in 5 % and 20 000
    re.DOTALL,
)
_ON_PAPER = {
    r"(?<!\\)#link\(([^()]*)\)\[": r"#reference(\1)[",
    # pandoc rounds \; and \! to whole ems, and Typst would pad \big( and the bars of |x|.
    r"#h\(0em\)": "thick",
    r"#h\(-1em\)": "#h(-0.167em)",
    r"#scale\(x: (\d+%), y: \d+%\)\[\\?([][(){}/|])\]": r"stretch(\\\2, size: #\1)",
    r"(?<=[ $(])\\\|(?=[ $)^_])": r'class("normal", bar.v)',
}
_OPTIONS = {"html": ["--mathml"], "typst": []}


class Paragraphs(str):
    """Markdown that is still to be typeset."""


class Inline(Paragraphs):
    """Markdown that is part of a line."""


def typeset(data: Any, to: Format) -> Any:
    """A copy of nested lists and dicts, with the Markdown in them converted."""
    texts: dict[str, None] = {}
    _with_each_text(data, texts.setdefault)
    done = dict(zip(texts, convert(texts, to), strict=True))

    def finished(text: str) -> str:
        bare = done[text].removeprefix("<p>").removesuffix("</p>")
        return bare if isinstance(text, Inline) else done[text]

    return _with_each_text(data, finished)


def _with_each_text(data: Any, change: Callable[[str], Any]) -> Any:
    if isinstance(data, dict):
        return {key: _with_each_text(value, change) for key, value in data.items()}
    if isinstance(data, list):
        return [_with_each_text(item, change) for item in data]
    return change(data) if isinstance(data, Paragraphs) else data


def convert(texts: Iterable[str], to: Format, is_html: bool = False) -> list[str]:
    """Each text converted. They share one run of pandoc, which is slow to start."""
    if not (texts := list(texts)):
        return []
    source = "html" if is_html else _AS_IN_JUPYTER + "+smart" * (to == "typst")
    divider = f"<p>{_DIVIDER}</p>" if is_html else f"\n\n{_DIVIDER}\n\n"
    command = [pypandoc.get_pandoc_path(), f"--from={source}", f"--to={to}", *_OPTIONS[to]]
    run = subprocess.run(
        [*command, "--wrap=none", "--fail-if-warnings"],
        input=divider.join(texts if is_html else map(_prepared, texts)),
        capture_output=True,
        encoding="utf-8",
    )
    if run.returncode:
        raise PublishError(f"A text cannot be typeset. Correct it and build again.\n{run.stderr}")
    output = _for_small_screens(run.stdout) if to == "html" else _for_paper(run.stdout)
    pieces = re.split(f"(?:<p>)?{_DIVIDER}(?:</p>)?", output)
    return [piece.strip() for piece in pieces]


def _prepared(markdown: str) -> str:
    def change(found: re.Match[str]) -> str:
        if found["formula"]:  # pandoc knows no \cr, and could take a line of it for a list
            return re.sub(r"\\cr\b", r"\\\\", found["formula"].replace("\n", " "))
        return "\N{NO-BREAK SPACE}" if found["space"] else found[0]

    return _NEEDS_CARE.sub(change, markdown)


def _for_small_screens(html: str) -> str:
    return scrolling_tables(re.sub(r"(?s)<math .*?</math>", lambda m: breakable(m[0]), html))


def _for_paper(typst: str) -> str:
    for pattern, replacement in _ON_PAPER.items():
        typst = re.sub(pattern, replacement, typst)
    return typst


def scrolling_tables(html: str) -> str:
    return re.sub(r"(?s)<table.*?</table>", r'<div class="scrolls">\g<0></div>', html)


def label_as_typst(label: str) -> str:
    calls = {"": "text", "sub": "sub", "sup": "super"}
    return "".join(f"#{calls[level]}({quoted(piece)})" for piece, level in runs(label))


def quoted(text: str) -> str:
    """A Typst string, in which nothing is markup."""
    return '"' + re.sub(r'[\\"]', r"\\\g<0>", text).replace("\n", r"\n") + '"'
