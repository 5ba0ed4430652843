"""All that the site's card needs to know of an exercise, for each set of its numbers."""

from typing import Any

from relhelpers.exercises import messages, pages
from relhelpers.exercises.definition import Exercise, Variant, variant
from relhelpers.exercises.marking import value_to_tell
from relhelpers.exercises.quantities import GENERAL_SLIPS, Beta, Integer, Number, Probability
from relhelpers.exercises.sitting import different_seeds
from relhelpers.exercises.working import Working, WrongWay, working_of
from relhelpers.publish.markup import Inline, Paragraphs
from relhelpers.publish.portable import portable

NEW_SETS = 5
_KINDS = (Beta, Integer, Number, Probability)


def wording() -> dict[str, Any]:
    """The sentences that every card shares."""
    sentences = {name: Inline(text) for name, text in vars(messages).items() if name.isupper()}
    return sentences | {"GENERAL_SLIPS": {k: Inline(text) for k, text in GENERAL_SLIPS.items()}}


def card(exercise: Exercise, new_sets: int = NEW_SETS) -> dict[str, Any]:
    """Plain data, in which each text is still Markdown. The first set is the notebook's."""
    working = working_of(variant(exercise))
    quantities = {
        name: {
            "kind": next((k.__name__ for k in _KINDS if isinstance(quantity, k)), "Quantity"),
            "unit": quantity.unit,
            "tolerance": quantity.tolerance,
            "relative": quantity.relative,
        }
        for name, quantity in working.quantities.items()
    }
    seeds = [None, *different_seeds(exercise, new_sets)]
    return {
        "find": list(exercise.find),
        "quantities": quantities,
        "needs": {name: working.needed_for(name) for name in working.lines},
        "sets": [_set(variant(exercise, seed)) | {"seed": seed} for seed in seeds],
    }


def _set(numbers: Variant) -> dict[str, Any]:
    working = working_of(numbers)
    lines, quantities = working.lines, working.quantities
    return {
        "statement": Paragraphs(pages.statement(numbers)),
        "hints": [Paragraphs(hint) for hint in pages.hints(numbers)],
        "solution": Paragraphs(pages.solution(numbers)),
        "labels": {name: Inline(working.label(name)) for name in quantities},
        "hows": {name: Inline(working.how(name)) for name in lines},
        "toTell": {name: Inline(value_to_tell(numbers, name)) for name in lines},
        "right": working.right,
        "formulas": {name: portable(working, name) for name in lines},
        "roundingError": working.rounding_error,
        "toThreeDigits": working.to_three_digits,
        "coarselyRounded": {n: [*dict.fromkeys(working.coarsely_rounded(n))] for n in quantities},
        "foreseen": [_way(way, working) for way in working.foreseen],
        "usual": [_way(way, working) for way in working.usual],
    }


def _way(way: WrongWay, working: Working) -> dict[str, Any]:
    moved = {name: value for name, value in way.values.items() if value != working.right[name]}
    if way.kind is None:
        return {"cause": way.cause, "moved": moved, "message": Inline(way.message)}
    # There are too many of these to typeset each message, so the page puts it together.
    return {
        "cause": way.cause,
        "moved": moved,
        "lines": way.lines,
        "whatHappens": Inline(way.kind.what_happens),
        "isHabit": way.kind.is_habit,
        "needsFourDigits": way.kind.needs_four_digits,
    }
