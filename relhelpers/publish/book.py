"""The printed book: the chapters in order, and what stands at the back."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from relhelpers.publish import fingerprints
from relhelpers.publish.folders import put
from relhelpers.publish.markup import quoted
from relhelpers.publish.parts import Part
from relhelpers.publish.printing import PAPER, to_pdf
from relhelpers.publish.prose import DATA_PAGE

_AT_THE_BACK = {
    "answers": "Answers to the predictions",
    "hints": "Hints for the exercises",
    "solutions": "Solutions of the exercises",
}


def book_source(chapters: Sequence[Part], others: Mapping[str, Part]) -> str:
    def text(name: str) -> str:
        return others[name].printed["text"]

    source = ["#title-page", text("preface"), "#contents"]
    source += [chapter.printed["text"] for chapter in chapters]
    for kind, title in _AT_THE_BACK.items():
        source.append(f"#back-matter[\n= {title}")
        for chapter in chapters:
            if chapter.printed[kind]:
                source += [f"#heading(level: 2, {quoted(chapter.title)})", chapter.printed[kind]]
        source.append("]")
    source += [f"#back-matter[\n{text(name)}\n]" for name in (DATA_PAGE, "formula_sheet")]
    return "\n\n".join([*source, f"#one-page-table[\n{text('normal_table')}\n]"])


def write_book(source: str, path: Path, cache: Path) -> None:
    """Set the book, unless `path` already holds this very one."""

    def state() -> str:
        made_from = fingerprints.of_files(PAPER.glob("*.typ")), fingerprints.of_drawing("")
        return fingerprints.checksum(source, *made_from, path.is_file() and path.read_bytes())

    stamp = cache / "book.txt"
    if not stamp.is_file() or stamp.read_bytes() != state().encode():
        put(path, to_pdf("book", source))
        put(stamp, state())
