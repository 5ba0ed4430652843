"""An exercise as a student meets it: statement, check, hints and solution."""

from collections import Counter
from numbers import Integral
from textwrap import indent
from typing import Any

from relhelpers.exercises.definition import Exercise, variant
from relhelpers.exercises.marking import Feedback, Mark, mark_answers
from relhelpers.exercises.text import Displayed, Text

# Kept here because a student writes rh.exercise("04.2") afresh for every hint and check.
_hints_given: Counter[tuple[Exercise, int | None]] = Counter()
_latest_seed: dict[Exercise, int] = {}


class Problem(Displayed):
    """One exercise with one set of numbers. It displays as its statement."""

    def __init__(self, exercise: Exercise, seed: int | None = None) -> None:
        self._exercise, self._seed = exercise, seed
        self._variant = variant(exercise, seed)
        self._name = f"Exercise {exercise.id}" + ("" if seed is None else f" (seed {seed})")
        if seed is not None:
            _latest_seed[exercise] = seed

    def check(self, /, *unnamed: Any, **answers: Any) -> Feedback:
        """Mark answers given by name, as in `check(beta=3.1)`. `...` means not answered yet."""
        marks = mark_answers(self._variant, answers)
        if unnamed:
            call = ", ".join(f"{name}=..." for name in self._exercise.find)
            message = f"Give each answer with its name: `check({call})`."
            marks["(no name)"] = Mark("unreadable", message, "name")
        return Feedback(self._name, self._notice_other_numbers(marks, answers))

    def hint(self, number: int | None = None) -> Text:
        """The next hint, or hint `number` again. After the last, all of them together."""
        hints = [self._variant.render(hint) for hint in self._exercise.hints]
        hints = [f"**Hint {i} of {len(hints)}.** {hint}" for i, hint in enumerate(hints, 1)]
        if number is None:
            _hints_given[self._exercise, self._seed] += 1
            number = _hints_given[self._exercise, self._seed]
        elif not isinstance(number, Integral) or not 1 <= number <= len(hints):
            return Text(f"The hints are numbered 1 to {len(hints)}. `.hint()` gives the next.")
        if number <= len(hints):
            return Text(hints[number - 1])
        closing = f"There are no more hints. `{self._call()}.solution()` shows the working."
        return Text("\n\n".join([*hints, closing]))

    def solution(self) -> Text:
        """The worked steps, with formulas and numbers, and the answers."""
        render = self._variant.render
        steps = [
            f"**Step {i}.**" + ("\n\n" if step.startswith(("$$", "|", "- ")) else " ") + step
            for i, step in enumerate(map(render, self._exercise.steps), 1)
        ]
        answers = ", ".join(
            render(f"`{name}` = <<{name}>> {quantity.unit}").rstrip()
            for name, quantity in self._exercise.find.items()
        )
        heading = f"**{self._name}, solution: {self._exercise.title}**"
        return Text("\n\n".join([heading, *steps, f"**Answer:** {answers}"]))

    def _repr_markdown_(self) -> str:
        render, find = self._variant.render, self._exercise.find
        wanted = [
            render(
                f"- `{name}`: {quantity.label}" + (f", in {quantity.unit}" * bool(quantity.unit))
            )
            for name, quantity in find.items()
        ]
        heading = f"### {self._name}: {self._exercise.title}"
        parts = [heading, render(self._exercise.statement), "Find:", "\n".join(wanted)]
        if self._seed is not None:
            call = ", ".join(f"{name}=..." for name in find)
            parts += ["Check with the same seed:", indent(f"{self._call()}.check({call})", "    ")]
        return "\n\n".join(parts)

    def _call(self) -> str:
        seed = "" if self._seed is None else f", seed={self._seed}"
        return f'rh.exercise("{self._exercise.id}"{seed})'

    def _notice_other_numbers(
        self, marks: dict[str, Mark], answers: dict[str, Any]
    ) -> dict[str, Mark]:
        """Recognise work that is right, but checked with the seed forgotten or left in."""
        seed = _latest_seed.get(self._exercise) if self._seed is None else None
        wrong = [name for name, mark in marks.items() if mark.status == "wrong"]
        if seed == self._seed or not wrong:
            return marks
        other = mark_answers(variant(self._exercise, seed), answers)
        recognised = any(marks[name].cause in self._exercise.mistakes for name in wrong)
        if recognised or any(mark.status == "wrong" for mark in other.values()):
            return marks
        message = (
            "This fits the numbers in the notebook, not those of this seed."
            if seed is None
            else f"This fits the numbers of seed {seed}. To check against those, write "
            f'`rh.exercise("{self._exercise.id}", seed={seed})`.'
        )
        unexplained = [n for n in wrong if marks[n].cause in (None, "near miss", "carried forward")]
        return marks | dict.fromkeys(unexplained, Mark("wrong", message, "other seed"))
