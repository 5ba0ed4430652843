"""A lesson as a page for Sphinx: headings and code for it to set, and the rest as finished HTML."""

import re
from html import escape
from textwrap import indent

from relhelpers.plots.figures import CaptionedFigure
from relhelpers.plots.picture import Picture
from relhelpers.publish import blocks, fingerprints
from relhelpers.publish.blocks import Block, Lesson
from relhelpers.publish.folders import Assets
from relhelpers.publish.markup import Paragraphs, scrolling_tables, typeset
from relhelpers.publish.prose import anchor
from relhelpers.publish.scenes import label_as_html, still
from relhelpers.publish.widgets import card_html, explorer_html

_UNDERLINES = "=-~^+'"


def web_page(lesson: Lesson, assets: Assets, download: str = "") -> str:
    """reStructuredText. `download` is the address of the lesson's notebook, if it has one."""
    found = lesson.blocks["site"]
    parts = typeset([_html(block, f"block{i}", assets) for i, block in enumerate(found)], "html")
    page, labels = [], set()
    for block, html in zip(found, parts, strict=True):
        if isinstance(block, blocks.Heading):
            label = anchor(lesson.name, block.text)
            page += [f".. _{label}:"] * (label not in labels) + [_heading(block)]
            labels.add(label)
            html = [_download_link(download)] if download and block.level == 1 else []
        elif isinstance(block, blocks.Code):
            page.append(".. code-block:: ipython3\n\n" + indent(block.source, "   "))
        if html:
            page.append(".. raw:: html\n\n" + indent("".join(html), "   "))
    return "\n\n".join(page) + "\n"


def _heading(heading: blocks.Heading) -> str:
    text = re.sub(r"[\\*`|_]|(?<=^\d)\.", r"\\\g<0>", heading.text)
    return f"{text}\n{_UNDERLINES[heading.level - 1] * 2 * len(text)}"


def _download_link(address: str) -> str:
    return (
        f'<p class="download"><a href="{escape(address)}" download>Download this chapter as a '
        f'Jupyter notebook</a> (<a href="index.html#{anchor("index", "Run the code")}">how to run '
        "it</a>)</p>"
    )


def _html(block: Block, key: str, assets: Assets) -> list[str]:
    match block:
        case blocks.Prose(markdown):
            return [Paragraphs(markdown)]
        case blocks.Answer(title, markdown):
            return [f"<details><summary>{title}</summary>", Paragraphs(markdown), "</details>"]
        case blocks.Statement(exercise, markdown):
            opening = f'<div class="statement" data-exercise="{exercise}" tabindex="-1">'
            return [opening, Paragraphs(markdown), "</div>"]
        case blocks.Formula(description, latex):
            return ['<div class="formula">', Paragraphs(f"{description}\n\n$${latex}$$"), "</div>"]
        case blocks.Printed(text):
            has_columns = "  " in text
            return [f'<pre class="output{" wraps" * (not has_columns)}">{escape(text)}</pre>']
        case blocks.Report(html):
            html = re.sub(r"[\d.]+e-\d+(?![^<]*>)", r'<span class="number">\g<0></span>', html)
            return [f'<div class="output">{scrolling_tables(html)}</div>']
        case Picture():
            return [_figure(still(block), block.caption)]
        case CaptionedFigure(_, caption):
            svg = block.svg()
            address = assets.add(f"figure-{fingerprints.checksum(svg)}.svg", lambda: svg)
            image = f'<img src="{address}" alt="{escape(caption or "A plot")}">'
            column = f'<div class="scrolls" style="--width:{block.width}">{image}</div>'
            return [_figure(f'<div class="panels">{column}</div>', caption)]
        case blocks.Live():
            return [explorer_html(block, key, assets)]
        case blocks.Card(exercise):
            return [card_html(exercise, assets)]
        case blocks.ProgressTable():
            return ['<div class="progress"></div>']
    return []


def _figure(picture: str, caption: str) -> str:
    words = f"<figcaption>{label_as_html(caption)}</figcaption>" * bool(caption)
    return f'<figure class="still"><div class="picture">{picture}</div>{words}</figure>'
