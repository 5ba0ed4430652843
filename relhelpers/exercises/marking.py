"""Marking a student's answers, and naming the cause of a wrong one."""

import itertools
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any, Literal

from scipy.special import ndtr

from relhelpers._checks import did_you_mean
from relhelpers._display import Result
from relhelpers.exercises.definition import Variant
from relhelpers.exercises.quantities import GENERAL_SLIPS, Beta, Integer, Probability
from relhelpers.exercises.text import Displayed
from relhelpers.variables.base import Variable

_SIGNS = {"right": "✓", "wrong": "✗", "unreadable": "?", "unanswered": "○"}


@dataclass(frozen=True)
class Mark:
    """The verdict on one quantity. `cause` names the mistake, where one was recognised."""

    status: Literal["right", "wrong", "unreadable", "unanswered"]
    message: str
    cause: str | None = None


@dataclass(frozen=True, repr=False)
class Feedback(Displayed):
    """The reply to `check`: a mark for each name. It is true when every answer is right."""

    title: str
    marks: dict[str, Mark]

    @property
    def correct(self) -> bool:
        """Whether every quantity was answered, and rightly."""
        return all(mark.status == "right" for mark in self.marks.values())

    def __bool__(self) -> bool:
        return self.correct

    def _repr_markdown_(self) -> str:
        if all(mark.status == "unanswered" for mark in self.marks.values()):
            return f"**{self.title}**: not answered yet."
        statuses = [mark.status for mark in self.marks.values() if mark.cause != "name"]
        score = "all correct" if self else f"{statuses.count('right')} of {len(statuses)} right"
        lines, first_to_hear = [], dict[str, str]()
        for name, mark in self.marks.items():
            first = first_to_hear.setdefault(mark.message, name)
            repeated = mark.cause and first != name
            message = f"The same cause as for `{first}`." if repeated else mark.message
            lines.append(f"- {_SIGNS[mark.status]} `{name}`: {message}")
        return f"**{self.title}**: {score}.\n\n" + "\n".join(lines)


def mark_answers(variant: Variant, answers: Mapping[str, Any]) -> dict[str, Mark]:
    """A mark for each quantity of the exercise, and for each name that is not one of them."""
    find = variant.exercise.find
    read = {name: _read(answers.get(name, ...), name) for name in find}
    given = {name: value for name, value in read.items() if isinstance(value, float)}
    marks = {
        name: value if isinstance(value, Mark) else _mark(variant, name, given)
        for name, value in read.items()
    }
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


def _read(value: Any, name: str) -> float | Mark:
    """The number that the student gave, or a mark that says why it is not one."""
    if value is ...:
        return Mark("unanswered", "not answered yet.")
    if getattr(value, "shape", None) == () and hasattr(value, "item"):
        value = value.item()
    if _has_decimal_comma(value):
        return Mark(
            "unreadable",
            "Python reads a comma as separating two values. Write one number with a decimal "
            "point, `2.5` and not `2,5`, and with no thousands separator.",
            "decimal comma",
        )
    if isinstance(value, bool) or hasattr(value, "__len__"):
        return Mark("unreadable", _not_a_number(value, name))
    try:
        number = float(value)
    except (TypeError, ValueError):
        return Mark("unreadable", _not_a_number(value, name))
    except OverflowError:
        number = math.inf
    if math.isnan(number):
        return Mark(
            "unreadable",
            "This is NaN (not a number). Look in your working for 0/0, or for the root or "
            "logarithm of a negative number.",
        )
    if math.isinf(number):
        return Mark(
            "unreadable",
            "This is infinite. Look in your working for a division by zero, or for a "
            "probability that was rounded to 0 or 1.",
        )
    return number


def _has_decimal_comma(value: Any) -> bool:
    if isinstance(value, str):
        return bool(re.fullmatch(r"\s*[-+−]?\d+,\d+([eE][-+]?\d+)?\s*%?\s*", value))
    if not isinstance(value, tuple) or len(value) < 2:
        return False
    return type(value[0]) is int and all(isinstance(part, Real) for part in value)


def _not_a_number(value: Any, name: str) -> str:
    if value is None:
        return (
            "This is `None`, not a number. If it came from your own function, that needs a "
            "`return`; `print` also gives `None`."
        )
    if isinstance(value, str | bytes):
        return "This is text. Give the number alone, with no quotes and no unit, such as `2.5`."
    if isinstance(value, bool):
        return "This is `True` or `False`, the result of a comparison. Give the number itself."
    if isinstance(value, complex):
        return "This is a complex number. Look in your working for the root of a negative number."
    if isinstance(value, Result):
        fields = [field for field in (name, "beta", "pf") if hasattr(value, field)]
        example = f", such as `result.{fields[0]}`" if fields else ""
        return f"This is a whole result. Give one number from it{example}."
    if isinstance(value, Variable):
        return "This is a random variable. Give one number, such as its `.mean` or `.cdf(x)`."
    if hasattr(value, "__len__"):
        return "This is an array or another collection. Give one number, such as `values[0]`."
    if callable(value):
        return "This is a function. Call it, with brackets, and give the number that it returns."
    return "This is not a number. Give one number, such as `2.5`."


def _mark(variant: Variant, name: str, given: dict[str, float]) -> Mark:
    find = variant.exercise.find
    quantity, value, right = find[name], given[name], variant.answers[name]
    if quantity.accepts(value, right):
        return Mark("right", "correct.")
    index, follows = _index_behind(variant, name, given)
    index_is_right = index and find[index].accepts(given[index], variant.answers[index])
    mistake = _own_mistake(variant, name, given)
    if mistake and not (index_is_right and not _explains(variant, mistake, index, given)):
        return Mark("wrong", variant.render(variant.exercise.mistakes[mistake]), mistake)
    if index_is_right and follows and not quantity.has_own_tolerance:
        return Mark("right", "correct.")
    # A probability that is asked for before β is its source, not its consequence.
    if follows and not index_is_right and list(find).index(index) < list(find).index(name):
        message = f"This follows correctly from your `{index}`, so mend that first."
        return Mark("wrong", message, "carried forward")
    if slip := quantity.general_slip(value, right):
        return Mark("wrong", GENERAL_SLIPS[slip], slip)
    if isinstance(quantity, Probability) and not 0 <= value <= 1:
        return Mark("wrong", "A probability lies from 0 to 1. Write 5 % as `0.05`.", "range")
    if isinstance(quantity, Integer) and not value.is_integer():
        message = "A whole number is asked for. Think which way it has to be rounded."
        return Mark("wrong", message, "not whole")
    if index_is_right and not follows:
        message = rf"Your `{index}` is right, so check how you read the table of $\Phi$."
        return Mark("wrong", message, "look-up")
    if quantity.accepts(value, right, slack=4):
        message = (
            "Close, but not close enough. Keep four significant digits in the working and round "
            "only at the end; if you did, look for a small term that is missing."
        )
        return Mark("wrong", message, "near miss")
    return Mark(
        "wrong",
        f"Too {'high' if value > right else 'low'}, and not by a mistake that this exercise "
        "knows. Check the units and each step in turn, or ask for a `.hint()`.",
    )


def _explains(variant: Variant, mistake: str, name: str, given: dict[str, float]) -> bool:
    value = variant.wrong_answers[mistake][name]
    return math.isfinite(value) and variant.exercise.find[name].accepts(given[name], value)


def _own_mistake(variant: Variant, name: str, given: dict[str, float]) -> str | None:
    """Of the mistakes that lead to this answer, the one that explains most of the others too."""

    def fit(mistake: str) -> tuple[int, float]:
        explained = sum(_explains(variant, mistake, other, given) for other in given)
        return explained, -abs(variant.wrong_answers[mistake][name] - given[name])

    suspects = [m for m in variant.wrong_answers if _explains(variant, m, name, given)]
    return max(suspects, key=fit, default=None)


def _index_behind(variant: Variant, name: str, given: dict[str, float]) -> tuple[str, bool]:
    """The student's β, if any, of which this is Φ(±β), and whether it was looked up rightly."""
    find, right = variant.exercise.find, variant.answers
    for index, sign in itertools.product(given, (-1, 1)):
        if (
            isinstance(find[name], Probability)
            and isinstance(find[index], Beta)
            and math.isclose(ndtr(sign * right[index]), right[name], rel_tol=1e-6)
        ):
            return index, Probability(relative=0.02).accepts(given[name], ndtr(sign * given[index]))
    return "", False
