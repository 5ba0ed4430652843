"""The arguments of the `relhelpers` command."""

import argparse
import io
import sys
from collections.abc import Sequence
from pathlib import Path

from . import LaunchError, publishing
from .course import course_files, course_source, lay_out
from .earlier_work import WORKING_COPY
from .news import tell
from .working_copy import Carried, carry_over_from, mark_as_authors, update_working_copy

DEFAULT_FOLDER = "reliability-course"


def main(arguments: Sequence[str] | None = None) -> int:
    """Carry out one command and return its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a Windows code page has no β
    try:
        return _run(list(sys.argv[1:] if arguments is None else arguments))
    except LaunchError as error:
        print(error, file=sys.stderr)
        return 1
    except OSError as error:
        print(f"{error}\nCheck that no other program is using it, and try again.", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130


def _run(arguments: list[str]) -> int:
    parser = _parser()
    ours, passed_on = _split(arguments)
    chosen = parser.parse_args(ours)
    # Jupyter is slow to import, so each command loads only its own part.
    if chosen.command == "refresh":
        from .refresh import refresh_all

        return 0 if refresh_all(chosen.notebooks or _notebooks_here()) else 1

    if chosen.command in publishing.COMMANDS:
        publishing.publish(chosen)
        return 0

    if chosen.command == "carry-over":
        root = _checkout(chosen.command)
        carried, layout = carry_over_from((chosen.folder or root).expanduser(), root)
        tell(root / WORKING_COPY, layout, carried)
        if not (carried.copied or carried.restored):
            print("There was no more work to carry over.")
        return 0

    if chosen.command == "lab" and chosen.copy_only and passed_on:
        parser.error(f"--copy-only opens nothing, so it cannot use {' '.join(passed_on)}")
    if chosen.command == "edit":
        folder = _checkout(chosen.command)
        mark_as_authors(folder)
        print("You are editing the course's own notebooks. Students use `python start.py`.")
    else:
        folder = (chosen.folder or _default_folder()).expanduser()
        _copy_course(folder)
    if chosen.command == "lecture":
        from .lecture import open_lecture

        open_lecture(folder, passed_on)
    elif chosen.command == "edit" or not chosen.copy_only:
        from .lab import open_lab

        open_lab(folder, passed_on)
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="relhelpers", description="A course on structural reliability."
    )
    commands = parser.add_subparsers(dest="command", required=True)
    lab = commands.add_parser(
        "lab",
        help="copy the course to a folder and open JupyterLab there",
        epilog="Options after FOLDER, such as --no-browser or --port=8899, go to JupyterLab.",
    )
    lab.add_argument("folder", metavar="FOLDER", type=Path, help="files you changed are kept")
    lab.add_argument("--copy-only", action="store_true", help="stop before opening JupyterLab")
    lecture = commands.add_parser(
        "lecture",
        help="show the explorers full-page, with no code in view",
        epilog="Options after FOLDER, such as --no-browser or --theme=dark, go to Voila.",
    )
    lecture.add_argument(
        "folder",
        metavar="FOLDER",
        type=Path,
        nargs="?",
        help=f"by default this folder if it holds the course, or else {DEFAULT_FOLDER}",
    )
    carry_over = commands.add_parser("carry-over", help=f"bring earlier work into {WORKING_COPY}")
    carry_over.add_argument(
        "folder",
        metavar="FOLDER",
        type=Path,
        nargs="?",
        help="an older folder of the course; by default the course's own notebooks",
    )
    commands.add_parser("edit", help="for authors: open JupyterLab on the course's own notebooks")
    refresh = commands.add_parser("refresh", help="run notebooks and store their outputs")
    refresh.add_argument(
        "notebooks",
        metavar="NOTEBOOK",
        type=Path,
        nargs="*",
        help="by default the course's notebooks in this folder",
    )
    publishing.add_commands(commands)
    return parser


def _split(arguments: list[str]) -> tuple[list[str], list[str]]:
    """Cut at the first option that is Jupyter's, so that `--port 8899` is not read as a folder."""
    if arguments[:1] not in (["lab"], ["lecture"], ["edit"]):
        return arguments, []
    ours: list[str] = []
    passed_on: list[str] = []
    for word in arguments:
        is_ours = word in ("--copy-only", "-h", "--help") or not (passed_on or word.startswith("-"))
        (ours if is_ours else passed_on).append(word)
    return ours, passed_on


def _default_folder() -> Path:
    return Path() if Path("notebooks/lecture.ipynb").is_file() else Path(DEFAULT_FOLDER)


def _notebooks_here() -> list[Path]:
    notebooks = [Path(name) for name in course_files(Path()) if name.endswith(".ipynb")]
    if not notebooks:
        raise LaunchError(
            "The course's notebooks are not in ./notebooks. "
            "Go to the course's folder, or name the notebooks to refresh."
        )
    return notebooks


def _checkout(command: str) -> Path:
    root = course_source()
    if not (root / "start.py").is_file():
        raise LaunchError(
            f"`{command}` needs a clone or a download of the course. "
            f"In its folder, run `python start.py {command}`."
        )
    return root


def _copy_course(folder: Path) -> None:
    source = course_source()
    if folder.resolve() == (source / WORKING_COPY).resolve():
        carried, layout = update_working_copy(source)
    else:
        carried, layout = Carried(), lay_out(source, folder)
    tell(folder, layout, carried)
