"""A notebook's Markdown, reworded for a reader who has no notebook, and cut into blocks."""

import re
import unicodedata
from collections.abc import Collection, Iterator, Mapping
from pathlib import PurePosixPath
from typing import Any
from urllib.parse import unquote

from relhelpers.publish import PublishError
from relhelpers.publish.blocks import Answer, Block, Heading, Medium, Prose

DATA_PAGE = "data"
_CODE = r"```[\s\S]*?```|`[^`\n]*`"
_STRUCTURE = re.compile(
    rf"{_CODE}|^(?P<hashes>#+) +(?P<heading>.*)$"
    r"|<details>\s*<summary>(?P<title>.*?)</summary>(?P<folded>[\s\S]*?)</details>",
    re.MULTILINE,
)
_LINK = re.compile(rf"{_CODE}|\[(?P<text>[^][]*)\]\((?!\w+:)(?P<file>[^)#]*)#?(?P<part>[^)]*)\)")
_NOTEBOOK = re.compile(rf"{_CODE}|\]\([^)]*\)|Jupyter notebook|\b(?P<initial>[Nn])otebook")


def reworded(markdown: str, notes: Mapping[str, Any], medium: Medium) -> str:
    """With the changes that the cell's metadata asks for, and with chapters for notebooks."""
    for change in notes.get("reword", ()):
        if markdown.count(change["text"]) != 1:
            raise PublishError(
                f"A cell's metadata rewords “{change['text']}”, which must stand in that cell "
                "exactly once. Correct the metadata's `reword`."
            )
        markdown = markdown.replace(change["text"], change.get(medium, change["text"]))
    return _NOTEBOOK.sub(
        lambda m: {"N": "Chapter", "n": "chapter"}.get(m["initial"], m[0]), markdown
    )


def anchor(page: str, heading: str = "") -> str:
    """The name of a page, or of a heading on it, however a link spells the heading.

    >>> anchor("13_design", "5.-Why-3.8?"), anchor("13", "5. Why 3.8?")
    ('p13-5-why-38', 'p13-5-why-38')
    """
    letters = unicodedata.normalize("NFKD", unquote(heading)).replace(".", "").lower()
    return "-".join([f"p{page.partition('_')[0]}", *re.findall("[a-z0-9]+", letters)])


def linked(markdown: str, page: str, pages: Collection[str], medium: Medium) -> str:
    """With links that lead to `pages`. A link to anything else of the course becomes text."""

    def link(found: re.Match[str]) -> str:
        if found["text"] is None:
            return found[0]
        target = PurePosixPath(found["file"] or page).stem
        target = DATA_PAGE if found["file"].endswith("data/README.md") else target
        if target not in pages:
            return found["text"]
        place = f"#{anchor(target, found['part'])}"
        if medium == "site":
            place = f"{target}.html" + place * bool(found["part"])
        number = target.partition("_")[0]
        needs_number = medium == "book" and number.isdigit() and not found["part"]
        chapter = f" (chapter {number})" * (needs_number and number not in found["text"])
        return f"[{found['text']}]({place}){chapter}"

    return _LINK.sub(link, markdown)


def blocks_of(markdown: str) -> Iterator[Block]:
    position = 0
    for found in _STRUCTURE.finditer(markdown):
        if found.lastgroup:
            yield from _prose(markdown[position : found.start()])
            position = found.end()
        if found["hashes"]:
            yield Heading(len(found["hashes"]), found["heading"].strip())
        elif found["folded"]:
            yield Answer(found["title"], found["folded"].strip())
    yield from _prose(markdown[position:])


def _prose(markdown: str) -> list[Block]:
    return [Prose(markdown.strip())] if markdown.strip() else []


def chosen_formulas(markdown: str, notes: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    """The formulas that the cell's metadata picks for the formula sheet, each after its name."""
    formulas = re.findall(r"(?s)\$\$(.+?)\$\$|\$(.+?)\$", markdown)
    for choice in notes.get("formulas", ()):
        displayed, inline = (
            {f[i].strip() for f in formulas if f[i].strip().startswith(choice["starts"])}
            for i in (0, 1)
        )
        if len(found := displayed or inline) != 1:
            raise PublishError(
                f"Exactly one formula of a cell must start with {choice['starts']}, but "
                f"{len(found)} do. Correct the metadata's `formulas`."
            )
        yield choice["name"], found.pop().rstrip(".,;")
