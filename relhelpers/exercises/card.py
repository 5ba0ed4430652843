"""The card under an exercise: boxes to answer in, the marks, and buttons for help."""

import re
from collections.abc import Callable, Mapping
from functools import partial
from html import escape

import ipywidgets as widgets

from relhelpers.exercises import logbook, messages, pages
from relhelpers.exercises.answers import UNANSWERED, Mark, from_text
from relhelpers.exercises.definition import Exercise, variant
from relhelpers.exercises.marking import listed, mark_read, review, score, sign_of
from relhelpers.exercises.sitting import Seed, sitting_of
from relhelpers.exercises.text import plain_text, typeset
from relhelpers.exercises.working import working_of
from relhelpers.explorers.view import IS_IPYWIDGETS_7, button, styled, stylesheet
from relhelpers.plots.text import as_html

_NOT_KEPT = f"Your progress is not being kept: `{logbook.FILE_NAME}` cannot be written here."


class Prose:
    """Markdown with formulas, typeset by the notebook itself, or else as plain text."""

    def __init__(self) -> None:
        self.text = ""
        # A page made for ipywidgets 7 may fail to build an Output, and then shows no card at all.
        self.widget = styled(widgets.HTML(), "rh-plain") if IS_IPYWIDGETS_7 else widgets.Output()

    def show(self, *paragraphs: str) -> None:
        text = "\n\n".join(filter(None, paragraphs))
        if text == self.text:
            return
        self.text = text
        if IS_IPYWIDGETS_7:
            self.widget.value = escape(plain_text(text))
        else:
            data = {"text/markdown": text, "text/plain": plain_text(text)}
            output = {"output_type": "display_data", "data": data, "metadata": {}}
            self.widget.outputs = (output,) * bool(text)


class Row:
    """A box for one number, with its label, its unit and its mark."""

    def __init__(self, label: str, unit: str, on_entry: Callable[[str], None]) -> None:
        # The text arrives with Enter or on leaving the box, so half a number is never marked.
        self.box = widgets.Text(continuous_update=False)
        if self.box.has_trait("description_allow_html"):  # ipywidgets 7 always allows it
            self.box.description_allow_html = True
        self.box.description = as_html(re.sub(r"_\((.*?)\)", r"_{\1}", label))
        self.box.observe(lambda change: on_entry(change.new), "value")
        self.unit, self.verdict = unit, widgets.HTML()
        self.widget = styled(widgets.HBox([self.box, self.verdict]), "rh-row")

    def show(self, mark: Mark, read: float | Mark) -> None:
        sign = "" if mark.status == "unanswered" else sign_of(mark)
        kind = {"✓": "rh-right", "✗": "rh-wrong"}.get(sign, "")
        number = "" if isinstance(read, Mark) else f"{read:.10g}"
        is_rewritten = number and not re.fullmatch(r"-?[\d.]+(e-?\d+)?", self.box.value.strip())
        note = f"read as {typeset(number)}" if is_rewritten else ""
        note = "not a number" if mark.status == "unreadable" else note
        self.verdict.value = (
            f'<span class="rh-unit">{escape(self.unit)}</span><b class="{kind}">{sign}</b> {note}'
        )


class Card:
    """It opens with the answers that were `read` from the cell, and with their `marks`."""

    def __init__(
        self,
        exercise: Exercise,
        seed: Seed,
        read: Mapping[str, float | Mark],
        marks: Mapping[str, Mark],
        with_statement: bool = False,
    ) -> None:
        self.exercise, self.sitting = exercise, sitting_of(exercise)
        self._with_statement, self._filling = with_statement, False
        self.heading, self.feedback, self.verdict, self.help = (Prose() for _ in range(4))
        self.answers = {n: self._row(n, n, q.unit) for n, q in exercise.find.items()}
        for name, row in self.answers.items():
            row.box.description = f"<code>{name}</code>"
        self.steps: dict[str, Row] = {}
        self.step_finder = styled(widgets.VBox(), "rh-steps")

        self.check = button("Check", "Mark the answers in the boxes", self.redraw)
        self.hint = button("Hint", "Show the next hint", self._next_hint)
        self.own_steps = button("", "Compare your working, line by line", self._toggle_steps)
        self.solution = button("Solution", "Show or hide the solution", self._toggle_solution)
        self.new = button("New numbers", "The same problem with other numbers", self._new_numbers)
        self.back = button("Notebook's numbers", "Back to the start", partial(self._choose, None))
        tools = [self.check, self.hint, self.own_steps, self.solution, self.new, self.back]
        parts = [
            self.heading.widget,
            *(row.widget for row in self.answers.values()),
            # What changes in height comes below, so that no button moves as it is being pressed.
            styled(widgets.HBox(tools), "rh-buttons"),
            self.feedback.widget,
            self.help.widget,
            self.step_finder,
            stylesheet("card.css", "relhelpers.exercises"),
        ]
        self.widget = styled(widgets.VBox(parts), "rh-card")
        self._open(seed, read, marks)

    def _row(self, name: str, label: str, unit: str) -> Row:
        return Row(label, unit, partial(self._entered, name))

    def _open(
        self, seed: Seed, read: Mapping[str, float | Mark], marks: Mapping[str, Mark]
    ) -> None:
        self.seed, self.variant = seed, variant(self.exercise, seed)
        self.working, self.typed = working_of(self.variant), self.sitting.typed[seed]
        self.from_cell = {name: value for name, value in read.items() if value != UNANSWERED}
        # These say something about the cell, which the numbers alone do not tell.
        self._remarks = {n: m for n, m in marks.items() if m.cause in ("name", "other seed")}
        self._shows_solution, self.steps = False, {}
        self._shows_steps: bool | None = None  # until the student, or a puzzling answer, decides
        for name in self.from_cell:
            self.typed.pop(name, None)
        self._fill(self.answers)
        self.redraw()

    def _fill(self, rows: Mapping[str, Row]) -> None:
        self._filling = True
        for name, row in rows.items():
            value = self.from_cell.get(name)
            row.box.value = f"{value:.7g}" if isinstance(value, float) else self.typed.get(name, "")
        self._filling = False

    def _entered(self, name: str, text: str) -> None:
        if not self._filling:
            self.typed[name], self._remarks = text, {}
            self.from_cell.pop(name, None)
            self.redraw()

    def _read(self, name: str) -> float | Mark:
        unit, right = self.working.quantities[name].unit, self.working.right[name]
        return self.from_cell.get(name, from_text(self.typed.get(name, ""), unit, right))

    def redraw(self) -> None:
        read = {name: self._read(name) for name in self.answers}
        marks = mark_read(self.variant, read) | self._remarks
        is_kept = self.sitting.record(self.seed, marks)
        title = f"Exercise {self.exercise.id}" + ", with new numbers" * (self.seed is not None)
        has_statement = self._with_statement or self.seed is not None
        self.heading.show(f"**{title}**\n\n{pages.statement(self.variant)}" * has_statement)
        for name, row in self.answers.items():
            row.show(marks[name], read[name])
        to_explain = {n: m for n, m in marks.items() if m.status in ("wrong", "unreadable")}
        self.feedback.show(
            f"**{title}**: {score(marks)}.", listed(to_explain), "" if is_kept else _NOT_KEPT
        )
        self._draw_steps(read, marks)
        self._draw_help()
        self.back.layout.display = "none" if self.seed is None else None

    def _draw_steps(self, read: dict[str, float | Mark], marks: Mapping[str, Mark]) -> None:
        names = [name for name in self.working.lines if name not in self.answers]
        if self._shows_steps is None and any(map(self._is_unexplained, marks.values())):
            self._shows_steps = True
        is_shown = bool(names and self._shows_steps)
        self.own_steps.description = "Hide my steps" if is_shown else "Check my steps"
        self.own_steps.layout.display = None if names else "none"
        self.step_finder.layout.display = None if is_shown else "none"
        if not is_shown:
            return
        if not self.steps:
            self._build_steps(names)
        own = {name: self._read(name) for name in names}
        found = review(self.variant, own | read)
        for name, row in self.steps.items():
            row.show(found.marks[name], own[name])
        self.verdict.show(found.summary * any(isinstance(x, float) for x in own.values()))

    def _is_unexplained(self, mark: Mark) -> bool:
        """Whether the cause is unknown, or only a slip that happens to give the same number."""
        guesses = {way.cause for way in self.working.usual} if mark.status == "wrong" else set()
        return mark.status == "wrong" and (mark.cause is None or mark.cause in guesses)

    def _build_steps(self, names: list[str]) -> None:
        for name in names:
            label = plain_text(self.working.label(name))
            self.steps[name] = self._row(name, label, self.working.quantities[name].unit)
        self._fill(self.steps)
        request = Prose()
        request.show(messages.ASK_FOR_STEPS)
        rows = [row.widget for row in self.steps.values()]
        self.step_finder.children = [request.widget, *rows, self.verdict.widget]

    def _draw_help(self) -> None:
        hints, given = pages.hints(self.variant), self.sitting.hints_given[self.seed]
        more = "Next hint" if given else "Hint"
        self.hint.description = more if given < len(hints) else "Hide hints"
        self.hint.layout.display = None if hints else "none"
        self.solution.description = "Hide solution" if self._shows_solution else "Solution"
        solution = pages.solution(self.variant) if self._shows_solution else ""
        self.help.show(*hints[:given], solution)

    def _next_hint(self) -> None:
        given = self.sitting.hints_given
        given[self.seed] = (
            given[self.seed] + 1 if given[self.seed] < len(self.exercise.hints) else 0
        )
        self._draw_help()

    def _toggle_solution(self) -> None:
        self._shows_solution = not self._shows_solution
        self._draw_help()

    def _toggle_steps(self) -> None:
        self._shows_steps = not self._shows_steps
        self.redraw()

    def _new_numbers(self) -> None:
        self._choose(self.sitting.new_seed(self.seed))

    def _choose(self, seed: Seed) -> None:
        self.sitting.card_seed = seed
        self._open(seed, {}, {})
