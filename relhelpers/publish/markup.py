"""Markdown turned into HTML or Typst by pandoc, many pieces at a time."""

import re
import subprocess
from collections.abc import Callable, Iterable
from html import escape
from typing import Any, Literal

import pypandoc

from relhelpers.plots.text import runs
from relhelpers.publish import PublishError
from relhelpers.publish.mathml import breakable

Format = Literal["html", "typst"]

_AS_IN_JUPYTER = "gfm-emoji-gfm_auto_identifiers"
_DIVIDER = "NEXTPIECEOFTEXT"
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


def convert(texts: Iterable[str], to: Format, source: str = _AS_IN_JUPYTER) -> list[str]:
    """Each text converted. They share one run of pandoc, which is slow to start."""
    if not (texts := list(texts)):
        return []
    divider = f"<p>{_DIVIDER}</p>" if source == "html" else f"\n\n{_DIVIDER}\n\n"
    command = [pypandoc.get_pandoc_path(), f"--from={source}", f"--to={to}", *_OPTIONS[to]]
    run = subprocess.run(
        [*command, "--wrap=none", "--fail-if-warnings"],
        input=divider.join(map(_with_plain_formulas, texts)),
        capture_output=True,
        encoding="utf-8",
    )
    if run.returncode:
        raise PublishError(f"A text cannot be typeset. Correct it and build again.\n{run.stderr}")
    output = _for_small_screens(run.stdout) if to == "html" else _for_paper(run.stdout)
    pieces = re.split(f"(?:<p>)?{_DIVIDER}(?:</p>)?", output)
    return [piece.strip() for piece in pieces]


def _with_plain_formulas(markdown: str) -> str:
    r"""Each on one line, lest a line of it begin a list, and with \\ for \cr."""

    def plain(found: re.Match[str]) -> str:
        return re.sub(r"\\cr\b", r"\\\\", found[1].replace("\n", " ")) if found[1] else found[0]

    return re.sub(r"(?s)```.*?```|`[^`\n]*`|\\\$|(\$\$.+?\$\$|\$.+?\$)", plain, markdown)


def _for_small_screens(html: str) -> str:
    return scrolling_tables(re.sub(r"(?s)<math .*?</math>", lambda m: breakable(m[0]), html))


def _for_paper(typst: str) -> str:
    return re.sub(r"(?<!\\)#link\(([^()]*)\)\[", r"#reference(\1)[", typst)


def scrolling_tables(html: str) -> str:
    return re.sub(r"(?s)<table.*?</table>", r'<div class="scrolls">\g<0></div>', html)


def label_as_html(label: str) -> str:
    """A picture's text, with its subscripts.

    >>> label_as_html("μ_R < 10^{3}")
    'μ<sub>R</sub> &lt; 10<sup>3</sup>'
    """
    pieces = ((escape(piece), level) for piece, level in runs(label))
    return "".join(f"<{level}>{text}</{level}>" if level else text for text, level in pieces)


def label_as_typst(label: str) -> str:
    calls = {"": "text", "sub": "sub", "sup": "super"}
    return "".join(f"#{calls[level]}({quoted(piece)})" for piece, level in runs(label))


def quoted(text: str) -> str:
    """A Typst string, in which nothing is markup."""
    return '"' + re.sub(r'[\\"]', r"\\\g<0>", text).replace("\n", r"\n") + '"'
