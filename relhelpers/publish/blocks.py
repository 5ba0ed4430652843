"""The parts of a lesson, which the site and the book each set in their own way."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from relhelpers.explorers.engine import Explorer
from relhelpers.plots.figures import CaptionedFigure
from relhelpers.plots.picture import Picture

Medium = Literal["site", "book"]


@dataclass(frozen=True)
class Heading:
    level: int
    text: str


@dataclass(frozen=True)
class Prose:
    markdown: str


@dataclass(frozen=True)
class Answer:
    """What a notebook folds away after a prediction."""

    title: str
    markdown: str


@dataclass(frozen=True)
class Code:
    source: str


@dataclass(frozen=True)
class Printed:
    text: str


@dataclass(frozen=True)
class Report:
    """A result that shows itself as HTML."""

    html: str


@dataclass(frozen=True)
class Live:
    """An explorer, the `stops` that its lesson needs, and the code that made it."""

    explorer: Explorer
    stops: Mapping[str, Any]
    source: str


@dataclass(frozen=True)
class Statement:
    exercise: str
    markdown: str


@dataclass(frozen=True)
class Card:
    exercise: str


@dataclass(frozen=True)
class Formula:
    """An entry of the formula sheet."""

    description: str
    latex: str


@dataclass(frozen=True)
class ProgressTable:
    pass


Block = (
    Heading
    | Prose
    | Answer
    | Code
    | Printed
    | Report
    | Picture
    | CaptionedFigure
    | Live
    | Statement
    | Card
    | Formula
    | ProgressTable
)


@dataclass(frozen=True)
class Lesson:
    """`name` is that of its page. `formulas` are pairs of a description and its LaTeX."""

    name: str
    blocks: Mapping[Medium, list[Block]]
    formulas: list[tuple[str, str]] = field(default_factory=list)
