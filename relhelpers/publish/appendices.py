"""The pages that are not notebooks: the opening, the formula sheet, the Φ table and the data."""

import os
from collections.abc import Collection, Sequence
from pathlib import Path

from scipy.special import ndtr

from relhelpers._display import format_probability
from relhelpers.publish.blocks import Formula, Heading, Lesson, ProgressTable
from relhelpers.publish.lessons import plain_lesson
from relhelpers.publish.parts import Part
from relhelpers.publish.prose import DATA_PAGE
from relhelpers.reading.datasets import data_path

NAMES = ("formula_sheet", "normal_table", DATA_PAGE, "progress", "index", "preface")
_PAGES = Path(__file__).with_name("pages")
_TENTHS = 70  # the rows of the Φ table


def appendices(chapters: Sequence[Part], pages: Collection[str]) -> list[Lesson]:
    """A lesson for each of NAMES."""
    texts = {path.stem: path.read_text(encoding="utf-8") for path in _PAGES.glob("*.md")}
    texts["normal_table"] += "\n" + normal_table()
    if repository := os.environ.get("GITHUB_REPOSITORY"):  # set in the Pages workflow
        link = f"[its repository](https://github.com/{repository})"
        texts["index"] = texts["index"].replace("its repository", link)
    texts[DATA_PAGE] = data_path("README.md").read_text(encoding="utf-8")
    lessons = {name: plain_lesson(name, texts[name], pages) for name in NAMES}
    lessons["progress"].blocks["site"].append(ProgressTable())
    for blocks in lessons["formula_sheet"].blocks.values():
        for chapter in chapters:
            blocks += [Heading(2, chapter.title)] * bool(chapter.formulas)
            blocks += [Formula(*entry) for entry in chapter.formulas]
    return list(lessons.values())


def normal_table() -> str:
    """Φ(−z) in Markdown, with the tenths of z down the side and the hundredths across.

    >>> normal_table().splitlines()[32][:24]
    '| **3.0** | 1.350e−3 | 1'
    """
    rows = [["$z$", *(f"0.0{hundredths}" for hundredths in range(10))], ["--:"] * 11]
    for tenths in range(_TENTHS):
        tails = (format_probability(ndtr(-(10 * tenths + k) / 100)) for k in range(10))
        shown = (tail.replace("e-0", "e−").replace("e-", "e−") for tail in tails)
        rows.append([f"**{tenths / 10:.1f}**", *shown])
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)
