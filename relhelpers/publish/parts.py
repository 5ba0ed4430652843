"""One notebook or page, made ready for both the site and the book, and kept for the next build."""

import json
from collections.abc import Collection
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from relhelpers.publish import PublishError, blocks, fingerprints
from relhelpers.publish.blocks import Lesson
from relhelpers.publish.folders import Assets, put
from relhelpers.publish.lessons import read_cells, read_lesson
from relhelpers.publish.printing import printed_parts
from relhelpers.publish.prose import anchor
from relhelpers.publish.web_page import web_page


@dataclass(frozen=True)
class Part:
    name: str
    title: str
    page: str
    printed: dict[str, str]
    formulas: list[Any]
    exercises: dict[str, str]  # the anchor of each, by id
    assets: list[str]


def part_of(lesson: Lesson, site: Path, download: str = "") -> Part:
    assets, headings, exercises = Assets(site, lesson.name), [], {}
    page = web_page(lesson, assets, download)
    assets.remove_the_unused()
    for block in lesson.blocks["site"]:
        if isinstance(block, blocks.Heading):
            headings.append(block.text)
        elif isinstance(block, blocks.Card):
            exercises[block.exercise] = anchor(lesson.name, headings[-1])
    printed = printed_parts(lesson)
    return Part(
        lesson.name, headings[0], page, printed, lesson.formulas, exercises, assets.addresses
    )


@dataclass(frozen=True)
class Chapter:
    """A notebook, the names of all `pages` of this build, and the folders of the build."""

    notebook: Path
    pages: Collection[str]
    site: Path
    cache: Path

    def kept(self) -> Part | None:
        """What the last build made of it, if that still holds."""
        try:
            stored = json.loads(self._file().read_bytes())
            part, made_from = Part(**stored["part"]), stored["made from"]
        except (OSError, ValueError, KeyError, TypeError):
            return None
        is_whole = all((self.site / address).is_file() for address in part.assets)
        return part if is_whole and made_from == self._fingerprint() else None

    def make(self) -> Part:
        made_from = self._fingerprint()
        try:
            lesson = read_lesson(self.notebook, self.pages)
            part = part_of(lesson, self.site, f"notebooks/{self.notebook.name}")
        except (PublishError, ValueError) as error:
            raise PublishError(f"{self.notebook.name}: {error}") from None
        put(self._file(), json.dumps({"made from": made_from, "part": asdict(part)}))
        return part

    def _file(self) -> Path:
        return self.cache / "chapters" / f"{self.notebook.stem}.json"

    def _fingerprint(self) -> str:
        cells = read_cells(self.notebook)
        written = [(cell.cell_type, cell.source, cell.metadata.get("publish")) for cell in cells]
        code = "\n".join(cell.source for cell in cells if cell.cell_type == "code")
        sources = fingerprints.of_drawing(code), fingerprints.of_publishing()
        return fingerprints.checksum(written, sorted(self.pages), *sources)
