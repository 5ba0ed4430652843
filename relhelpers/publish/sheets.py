"""Tutorial sheets: the same exercises with other numbers for each student, and a key."""

import re
import secrets
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from relhelpers.exercises import pages
from relhelpers.exercises.catalogue import ExerciseError, definition
from relhelpers.exercises.definition import Exercise, variant
from relhelpers.exercises.sitting import Seed, different_seeds
from relhelpers.exercises.text import typeset as typeset_number
from relhelpers.plots.catalogue import sketch
from relhelpers.publish import PublishError
from relhelpers.publish.lessons import sketches_of
from relhelpers.publish.markup import Paragraphs, label_as_typst, quoted, typeset
from relhelpers.publish.printing import drawing, to_pdf

MOST_STUDENTS = 1000
_SEEDS = range(10**8, 10**9)  # too many to try by hand
PROTECTION = (
    "Different numbers stop students from copying a result, and a sheet does not show its seed. "
    "That is all the protection there is. The method is in the published solutions, and a student "
    "who knows Python can put a sheet's numbers into the course's own solver. Use the sheets for "
    "practice, or under supervision."
)


@dataclass(frozen=True)
class Order:
    """What the instructor asks for. The same `seed` gives the same sheets."""

    exercises: Sequence[str]
    students: int
    title: str
    seed: int | None = None


def write_sheets(order: Order, notebooks: Sequence[Path], output: Path | None) -> None:
    exercises, files = _checked(order), _free_names(output)
    first = secrets.choice(_SEEDS) if order.seed is None else order.seed
    seeds, notes = {}, []
    for exercise in exercises:
        print(f"Drawing numbers for exercise {exercise.id}", flush=True)
        found: list[Seed] = [*different_seeds(exercise, order.students, first)] or [None]
        seeds[exercise] = [found[student % len(found)] for student in range(order.students)]
        if len(found) < order.students:
            notes.append(
                f"For exercise {exercise.id}, the number of different sets found is {len(found)}, "
                f"so sheet {len(found) + 1} repeats the numbers of sheet 1, and so on."
            )
    sources = _sheets(order, seeds, notebooks), _key(order, seeds, first, notes)
    contents = [to_pdf("sheets", "\n\n".join(typeset([*text], "typst"))) for text in sources]
    for path, content in zip(files, contents, strict=True):
        with path.open("xb") as file:
            file.write(content)
    print(*notes, f"For the students: {files[0]}", f"For you alone:    {files[1]}", sep="\n")


def _checked(order: Order) -> list[Exercise]:
    if not 1 <= order.students <= MOST_STUDENTS:
        raise PublishError(f"--students must be from 1 to {MOST_STUDENTS}, not {order.students}.")
    if order.seed is not None and order.seed < 0:
        raise PublishError(f"--seed is a whole number from 0 up, not {order.seed}.")
    ids = " ".join(order.exercises).replace(",", " ").split()
    if not ids or not all(re.fullmatch(r"[0-9]{1,2}\.[0-9]{1,3}", id) for id in ids):
        raise PublishError("Name each exercise by its chapter and number, such as 04.2 04.3.")
    try:
        exercises = [definition(id) for id in ids]
    except ExerciseError as error:
        raise PublishError(str(error)) from None
    if len(set(exercises)) < len(exercises):
        raise PublishError("An exercise is named twice. Name each once.")
    return exercises


def _free_names(output: Path | None) -> tuple[Path, Path]:
    """Of the sheets and of their key."""

    def pair(path: Path) -> tuple[Path, Path]:
        stem = path.stem if path.suffix.lower() == ".pdf" else path.name
        folder = path.absolute().parent
        return folder / f"{stem}.pdf", folder / f"{stem}-key.pdf"

    if output is None:
        pairs = (pair(Path("sheets" + f"-{n}" * (n > 1))) for n in count(1))
        return next(both for both in pairs if not any(path.exists() for path in both))
    if output.is_dir() or not output.parent.is_dir():
        raise PublishError(f"--output takes a file in an existing folder, and {output} is not one.")
    for path in pair(output):
        if path.exists():
            raise PublishError(f"{path} exists, and is not overwritten. Choose another --output.")
    return pair(output)


def _sheets(
    order: Order, seeds: dict[Exercise, list[Seed]], notebooks: Sequence[Path]
) -> Iterator[str]:
    chapters = {exercise.id[:2] for exercise in seeds}
    sketches = {
        id: names
        for path in notebooks
        if path.name[:2] in chapters
        for id, names in sketches_of(path).items()
    }
    yield f"#set document(title: {quoted(order.title)})"
    for i, exercise in enumerate(seeds):  # each sketch is stored once, however many sheets
        yield f"#let sketches-{i} = ["
        for picture in map(sketch, sketches.get(exercise.id, ())):
            yield f"#sketch({drawing(picture)})[{label_as_typst(picture.caption)}]"
        yield "]"
    for student in range(order.students):
        yield f"#sheet({quoted(order.title)}, {student + 1})["
        for i, (exercise, own) in enumerate(seeds.items()):
            title = quoted(f"{exercise.title} (chapter {exercise.id[:2]})")
            yield f"#question({i + 1}, {title}, sketches-{i})["
            yield Paragraphs(pages.statement(variant(exercise, own[student])))
            yield "]"
        yield "]"


def _key(
    order: Order, seeds: dict[Exercise, list[Seed]], first: int, notes: list[str]
) -> Iterator[str]:
    yield f"#set document(title: {quoted(f'Key: {order.title}')})"
    yield f"#heading({quoted(f'Key: {order.title}')})"
    yield Paragraphs(
        f"To make the same sheets again, add `--seed {first}` to the same command. For the worked "
        'solution of one sheet, run `rh.exercise("…", seed=…).solution()` with the id and the seed '
        f"from the table.\n\n{PROTECTION}"
    )
    yield from map(Paragraphs, notes)
    for number, (exercise, own) in enumerate(seeds.items(), 1):
        title = f"Question {number}: {exercise.title} (exercise {exercise.id})"
        yield f"#heading(level: 2, {quoted(title)})"
        asked = [f"{name} ({q.unit})" if q.unit else name for name, q in exercise.find.items()]
        cells = []
        for student, seed in enumerate(own, 1):
            answers = variant(exercise, seed).answers
            shown = (typeset_number(q.show(answers[name])) for name, q in exercise.find.items())
            cells += [str(student), str(seed), *shown]
        header = ", ".join(map(quoted, ["Sheet", "Seed", *asked]))
        yield f"#answers(({header}), {', '.join(map(quoted, cells))})"
