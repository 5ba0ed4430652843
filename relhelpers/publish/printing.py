"""A lesson as Typst, for paper. paper/style.typ has the functions that it calls."""

import re
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import cast

import typst

from relhelpers.exercises import pages
from relhelpers.exercises.catalogue import definition
from relhelpers.exercises.definition import variant
from relhelpers.exercises.text import typeset as typeset_number
from relhelpers.explorers.controls import spell
from relhelpers.explorers.engine import Explorer
from relhelpers.plots.figures import CaptionedFigure
from relhelpers.plots.picture import Picture
from relhelpers.plots.text import font_file
from relhelpers.publish import PublishError, blocks
from relhelpers.publish.blocks import Block, Lesson
from relhelpers.publish.markup import Paragraphs, convert, label_as_typst, quoted, typeset
from relhelpers.publish.prose import anchor

PAPER = Path(__file__).with_name("paper")


def to_pdf(layout: str, source: str) -> bytes:
    """`source` set with one of the layouts in paper/, in fonts that are the same everywhere."""
    head = "".join((PAPER / f"{n}.typ").read_text(encoding="utf-8") for n in ("style", layout))
    fonts = [str(font_file(bold=False).parent)]
    try:
        typesetter = typst.Compiler(font_paths=fonts, ignore_system_fonts=True)
        return cast(bytes, typesetter.compile(input=(head + source).encode()))
    except typst.TypstError as error:
        raise PublishError(
            f"Typst could not set the pages: {error}. If it names a label, correct the link to "
            "that heading."
        ) from None


def drawing(picture: Picture | CaptionedFigure) -> str:
    svg = re.sub(r'(?<=\d)h0(?=[M"])', "l.01 .01", picture.svg())  # Typst drops a dot of no length
    return f"drawing({quoted(svg)}, {picture.width}, {quoted(repr(picture))})"


@dataclass
class Printing:
    """The text of a chapter, and what it adds to the back of the book."""

    number: str
    parts: dict[str, list[str]] = field(
        default_factory=lambda: {"text": [], "answers": [], "hints": [], "solutions": []}
    )
    _counts: Counter[str] = field(default_factory=Counter)
    _hidden: Explorer | None = None  # the last explorer, if its answer is still to be shown
    _exercise_begins: int | None = None  # the place of its heading in the text

    def add(self, block: Block) -> None:
        text = self.parts["text"]
        match block:
            case blocks.Heading(level, title):
                place = anchor(self.number, title * (level > 1))
                text.append(f"#heading(level: {level}, {quoted(title)}) <{place}>")
            case blocks.Prose(markdown):
                text.append(Paragraphs(markdown))
            case blocks.Statement(_, markdown):
                self._exercise_begins = len(text) - 1
                text.append(Paragraphs(markdown))
            case blocks.Formula(description, latex):
                text += [
                    "#formula[",
                    Paragraphs(description),
                    "][",
                    Paragraphs(f"$${latex}$$"),
                    "]",
                ]
            case blocks.Code(source):
                text.append(f"#code({quoted(source)})")
            case blocks.Printed(printed):
                text.append(f"#printed({quoted(printed)})")
            case blocks.Report(html):
                text += ["#output[", *convert([html], "typst", is_html=True), "]"]
            case Picture() | CaptionedFigure():
                text.append(self._figure(block, block.caption))
            case blocks.Live(explorer):
                self._explorer(explorer)
            case blocks.Answer(title, markdown) if title.startswith("Answer"):
                self._answer(title, markdown)
            case blocks.Answer(title, markdown):  # an aside, which need not be hidden
                text += [Paragraphs(f"**{title}**"), Paragraphs(markdown)]
            case blocks.Card(id):
                self._exercise(id)

    def _next(self, kind: str) -> str:
        self._counts[kind] += 1
        return f"{self.number}.{self._counts[kind]}"

    def _figure(self, picture: Picture | CaptionedFigure, caption: str) -> str:
        title = quoted(f"Figure {self._next('figure')}")
        return f"#captioned({drawing(picture)}, {title})[{label_as_typst(caption)}]"

    def _explorer(self, explorer: Explorer) -> None:
        picture = explorer.render(explorer.complete({}), revealed=not explorer.opens_hidden)
        settings = "; ".join(
            f"{c.label} = {typeset_number(spell(c.value))} {c.unit}".strip()
            for c in explorer.controls.values()
        )
        caption = (
            f"{picture.caption} This explorer moves on the web site and in the Jupyter notebook. "
            f"Here it has {settings}"
            + ". Its results are hidden here, and shown with the answer" * explorer.opens_hidden
            + "."
        )
        self.parts["text"].append(self._figure(picture, caption))
        self._hidden = explorer if explorer.opens_hidden else None

    def _answer(self, title: str, markdown: str) -> None:
        number, text = quoted(self._next("answer")), self.parts["text"]
        if text[-1].startswith("#captioned"):  # the pointer stays under its picture
            text[-1] = f"#block(sticky: true, above: 1.2em)[{text[-1]}]"
        which = quoted(title.removeprefix("Answer").replace(" to ", " to question "))
        text.append(f"#see-answer({number}, {which})")
        self.parts["answers"] += [f'#entry("answer", {number}, {which})', Paragraphs(markdown)]
        if self._hidden:
            title = quoted(f"Figure {self.number}.{self._counts['figure']}")
            revealed = drawing(self._hidden.picture())
            self.parts["answers"].append(f"#captioned({revealed}, {title})[With its answer.]")
            self._hidden = None

    def _exercise(self, id: str) -> None:
        numbers = variant(definition(id))
        hints, title = pages.hints(numbers), f"#{quoted(numbers.exercise.title)}"
        self.parts["text"].append(f"#see-solution({quoted(id)}, {str(bool(hints)).lower()})")
        if self._exercise_begins is not None:
            self.parts["text"].insert(self._exercise_begins, "#whole(14cm, above: 1.5em)[")
            self.parts["text"].append("]")
            self._exercise_begins = None
        if hints:
            self.parts["hints"] += [
                f'#entry("hints", {quoted(id)})[{title}]',
                *map(Paragraphs, hints),
            ]
        solution = Paragraphs(pages.solution(numbers))
        self.parts["solutions"] += [f'#entry("solution", {quoted(id)})[{title}]', solution]


def printed_parts(lesson: Lesson) -> dict[str, str]:
    """The Typst of a lesson's "text", and of its "answers", "hints" and "solutions"."""
    printing = Printing(lesson.name.partition("_")[0])
    for block in lesson.blocks["book"]:
        printing.add(block)
    return {name: "\n\n".join(part) for name, part in typeset(printing.parts, "typst").items()}
