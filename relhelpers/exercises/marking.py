"""A mark for each answer, and the first line at which a student's working goes wrong."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from relhelpers._checks import did_you_mean
from relhelpers.exercises import messages
from relhelpers.exercises.answers import Mark, from_python
from relhelpers.exercises.definition import Variant
from relhelpers.exercises.text import typeset
from relhelpers.exercises.verdicts import Examiner
from relhelpers.exercises.working import working_of

_SIGNS = {"right": "✓", "wrong": "✗", "unreadable": "?", "unanswered": "○"}
# These are not yet right, but they are no mistake of the student's either.
_GENTLER_SIGNS = {"coarse": "≈", "near miss": "≈", "carried forward": "↳"}


def sign_of(mark: Mark) -> str:
    return _GENTLER_SIGNS.get(mark.cause or "", _SIGNS[mark.status])


def listed(marks: Mapping[str, Mark]) -> str:
    """The marks as a Markdown list, in which a shared cause is explained once."""
    lines, first_to_hear = [], dict[str, str]()
    for name, mark in marks.items():
        first = first_to_hear.setdefault(mark.message, name)
        repeated = mark.cause and first != name
        message = messages.SAME_CAUSE.format(name=first) if repeated else mark.message
        lines.append(f"- {sign_of(mark)} `{name}`: {message}")
    return "\n".join(lines)


def score(marks: Mapping[str, Mark]) -> str:
    statuses = [mark.status for mark in marks.values()]
    if set(statuses) == {"unanswered"}:
        return "not answered yet"
    asked = sum(mark.cause != "name" for mark in marks.values())
    return (
        "all correct"
        if set(statuses) == {"right"}
        else f"{statuses.count('right')} of {asked} right"
    )


def mark_answers(variant: Variant, answers: Mapping[str, Any]) -> dict[str, Mark]:
    """A mark for each quantity of the exercise, and for each name that is not one of them."""
    find = variant.exercise.find
    marks = mark_read(variant, {name: from_python(answers.get(name, ...), name) for name in find})
    for name in answers:
        if name not in find:
            # Only a plain name is echoed, so nothing that a student types can become markup.
            shown = name if name.isidentifier() and len(name) <= 40 else "(another name)"
            offer = did_you_mean(name, find).replace("'", "`")
            if name == "seed":
                offer = f'A seed goes with the id: `rh.exercise("{variant.exercise.id}", seed=1)`.'
            message = f"This exercise does not ask for that. {offer}"
            marks[shown] = Mark("unreadable", message, "name")
    return marks


def mark_read(variant: Variant, read: Mapping[str, float | Mark]) -> dict[str, Mark]:
    """The marks of answers that have been read, or found to be unreadable."""
    given = {name: value for name, value in read.items() if not isinstance(value, Mark)}
    judged = Examiner(working_of(variant), given).marks() if given else {}
    return {
        name: value if isinstance(value, Mark) else judged[name] for name, value in read.items()
    }


@dataclass(frozen=True)
class Review:
    """A mark for each line of a student's working, and what they add up to."""

    marks: dict[str, Mark]
    first_wrong: str | None
    summary: str


def review(variant: Variant, read: Mapping[str, float | Mark]) -> Review:
    """Compare a student's intermediate values and answers with the working, in its order."""
    working = working_of(variant)
    marks = mark_read(variant, {name: read[name] for name in working.lines if name in read})
    wrong = [name for name, mark in marks.items() if mark.status == "wrong"]
    if not wrong:
        return Review(marks, None, messages.ALL_STEPS_RIGHT)
    first, *later = wrong
    label, mark = working.label(first), marks[first]
    parts = [messages.FIRST_TO_DIFFER.format(label=label)]
    if right := value_to_tell(variant, first):
        parts[0] += " " + messages.SHOULD_BE.format(value=right)
    parts.append(messages.HOW_IT_IS_FOUND.format(how=working.how(first)))
    if mark.cause:
        parts.append(mark.message.removesuffix(working.how(first)))
    if any(n not in marks or marks[n].status == "unanswered" for n in working.needed_for(first)):
        parts.append(messages.MAYBE_EARLIER)
    examiner = Examiner(working, {n: x for n, x in read.items() if not isinstance(x, Mark)})
    following = [name for name in later if examiner.source_of_error(name)]
    for name in following:
        marks[name] = Mark("wrong", messages.FOLLOWS, "carried forward")
    if following:
        labels = "; ".join(map(working.label, following))
        parts.append(messages.THESE_FOLLOW.format(labels=labels))
    if others := [name for name in later if name not in following]:
        label, how = working.label(others[0]), working.how(others[0])
        parts.append(messages.ANOTHER_MISTAKE.format(label=label, how=how))
    return Review(marks, first, "\n\n".join(parts))


def value_to_tell(variant: Variant, name: str) -> str:
    """The right value of a line with its unit, or "" if that would give an answer away."""
    working, find = working_of(variant), variant.exercise.find
    value, quantity = working.right[name], working.quantities[name]
    if name in find or any(find[n].accepts(value, x) for n, x in variant.answers.items()):
        return ""
    return f"{typeset(quantity.show(value))} {quantity.unit}".strip()
