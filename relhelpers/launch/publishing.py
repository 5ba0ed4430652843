"""The `book` and `sheets` commands: their arguments, and what they need before they can start."""

import argparse
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from relhelpers.publish import PublishError

from . import LaunchError
from .course import course_files, course_source

COMMANDS = ("book", "sheets")
_TOOLS = ("furo", "pypandoc", "sphinx", "typst", "ziamath")


def add_commands(commands: Any) -> None:
    book = commands.add_parser("book", help="build the web site and the PDF book")
    book.add_argument(
        "chapters", metavar="CHAPTER", nargs="*", help="such as 04; by default all of them"
    )
    book.add_argument("--output", metavar="FOLDER", type=Path, help="by default book")
    sheets = commands.add_parser(
        "sheets", help="make a PDF with different numbers for each student, and a key"
    )
    sheets.add_argument("exercises", metavar="EXERCISE", nargs="+", help="such as 04.2")
    sheets.add_argument("--students", metavar="NUMBER", type=int, required=True)
    sheets.add_argument("--title", default="Tutorial sheet", help="printed on every sheet")
    sheets.add_argument(
        "--output", metavar="FILE", type=Path, help="by default sheets.pdf, or the next free name"
    )
    sheets.add_argument(
        "--seed", type=int, help="from an earlier key, to make the same sheets again"
    )


def publish(chosen: argparse.Namespace) -> None:
    if missing := [name for name in _TOOLS if not find_spec(name)]:
        raise LaunchError(
            f"This needs {', '.join(missing)}. In the course's folder, run `python start.py "
            f'{chosen.command}`, which installs them, or `pip install ".[book]"`.'
        )
    source = course_source()
    notebooks = [source / name for name in course_files(source) if Path(name).name[:2].isdigit()]
    try:
        if chosen.command == "book":
            from relhelpers.publish.build import build

            beside = source if (source / "start.py").is_file() else Path()
            build(_those_of(chosen.chapters, notebooks), chosen.output or beside / "book")
        else:
            from relhelpers.publish.sheets import Order, write_sheets

            order = Order(chosen.exercises, chosen.students, chosen.title, chosen.seed)
            write_sheets(order, notebooks, chosen.output)
    except PublishError as error:
        raise LaunchError(str(error)) from None


def _those_of(chapters: list[str], notebooks: list[Path]) -> list[Path]:
    known = sorted({path.name[:2] for path in notebooks})
    wanted = {chapter.zfill(2) for chapter in chapters} or set(known)
    if unknown := sorted(wanted - set(known)):
        raise LaunchError(f"There is no chapter {unknown[0]}. The chapters are {', '.join(known)}.")
    for number in sorted(wanted):
        if len(names := [path.name for path in notebooks if path.name[:2] == number]) > 1:
            raise LaunchError(
                f"{' and '.join(names)} are both chapter {number}. Move one away, or renumber it."
            )
    return [path for path in notebooks if path.name[:2] in wanted]
