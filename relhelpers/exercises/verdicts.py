"""Whether a number is right, and if it is not, why. publish/web/verdicts.js has the same rules."""

import itertools
import math
from collections.abc import Mapping

from scipy.special import ndtr

from relhelpers.exercises import messages
from relhelpers.exercises.answers import Mark
from relhelpers.exercises.quantities import GENERAL_SLIPS, Beta, Integer, Number, Probability
from relhelpers.exercises.text import digits_of, half_unit, significant
from relhelpers.exercises.working import Working, WrongWay

RIGHT = Mark("right", messages.CORRECT)
_ROUNDED_ON_THE_WAY = Mark("wrong", messages.ROUNDED_ON_THE_WAY, "near miss")
# How far two careful hand calculations may differ, as a share of the result.
_HAND_ERROR = 0.002
# A slip that moves an answer by a smaller share cannot be told from a fair approximation.
_NEGLIGIBLE = 0.006


class Examiner:
    """Judges a student's numbers together, so that no verdict contradicts another.

    `given` has answers, and may have intermediate values too.
    """

    def __init__(self, working: Working, given: Mapping[str, float]) -> None:
        self.working, self.right, self.quantities = working, working.right, working.quantities
        self.find = working.variant.exercise.find
        self.given = {name: given[name] for name in self.quantities if name in given}
        self.accepted: list[str] = []
        self._blamed: dict[str, WrongWay] = {}
        for name in self.given:
            if self._is_right(name):
                self.accepted.append(name)

    def marks(self) -> dict[str, Mark]:
        return {n: RIGHT if n in self.accepted else self._diagnosis(n) for n in self.given}

    def _is_right(self, name: str) -> bool:
        quantity, value, right = self.quantities[name], self.given[name], self.right[name]
        if name not in self.find:
            return self._agrees_as_a_step(name, right, self.working.rounding_error[name])
        if quantity.accepts(value, right):
            return not self._is_nearer_to_a_slip(name)
        index, follows = self._index_behind(name)
        if index in self.accepted and follows and not quantity.has_own_tolerance:
            return self._foreseen(name) is None
        return False

    def _agrees_as_a_step(self, name: str, expected: float, allowance: float = 0) -> bool:
        """An intermediate value is held more tightly than an answer: its error may grow."""
        quantity, value = self.quantities[name], self.given[name]
        if not isinstance(quantity, Number) or quantity.has_own_tolerance:
            return quantity.accepts(value, expected)
        allowance += half_unit(value, max(2, digits_of(value))) + _HAND_ERROR * abs(expected)
        return abs(value - expected) <= allowance + 1e-12

    def _rounding_explains(self, name: str) -> bool:
        value = self.given[name]
        last_digit = half_unit(self.right[name], max(3, digits_of(value)))
        error = abs(value - self.right[name])
        return error <= (self.working.rounding_error[name] + last_digit) * (1 + 1e-9) + 1e-12

    def _is_nearer_to_a_slip(self, name: str) -> bool:
        """1 % of a fractile near the mean would hide a wrong z. So stop half way to a slip."""
        quantity, right = self.quantities[name], self.right[name]
        if not isinstance(quantity, Number) or quantity.has_own_tolerance:
            return False
        error = abs(self.given[name] - right)
        if not self.working.lines or error <= 1e-9 * abs(right) or self._rounding_explains(name):
            return False
        habits = [way for way in self.working.usual if way.kind and way.kind.is_habit]
        least = max(self.working.rounding_error[name], _NEGLIGIBLE * abs(right))
        distances = [abs(way.values[name] - right) for way in self.working.foreseen + habits]
        return any(least < distance < 2 * error for distance in distances)

    def _diagnosis(self, name: str) -> Mark:
        for suspect in (
            self._carried_forward,
            self._needs_another_digit,
            self._foreseen,
            self._swapped,
            self._general_slip,
            self._stopped_early,
            self._rounded_to_three_digits,
            self._usual_slip,
            self._rounded_further,
            self._looked_up_wrongly,
        ):
            if mark := suspect(name):
                return mark
        direction = "high" if self.given[name] > self.right[name] else "low"
        return Mark("wrong", messages.UNEXPLAINED.format(direction=direction))

    def _needs_another_digit(self, name: str) -> Mark | None:
        quantity, value, right = self.quantities[name], self.given[name], self.right[name]
        digits = digits_of(value)
        if isinstance(quantity, Integer) or value != float(significant(right, digits)):
            return None
        needed = digits + 1
        while needed < 12 and not quantity.accepts(float(significant(right, needed)), right):
            needed += 1
        more = messages.ONE_MORE_DIGIT if needed == digits + 1 else messages.MORE_DIGITS
        request = more.format(digits=needed)
        for way in self._suspects(name, self.working.foreseen):
            if math.isclose(way.values[name], value):
                message = messages.COARSE_OR_MISTAKEN.format(request=request, mistake=way.message)
                self._blamed[name] = way
                return Mark("wrong", message, way.cause)
        return Mark("wrong", request, "coarse")

    def _carried_forward(self, name: str) -> Mark | None:
        source = self.source_of_error(name)
        if source is None:
            return None
        way = self._blamed.get(source)
        if way and self._fits(way, name):
            return self._blame(name, way)
        is_answer = source in self.find
        called = messages.NAME.format(name=source) if is_answer else self.working.label(source)
        return Mark("wrong", messages.CARRIED_FORWARD.format(source=called), "carried forward")

    def source_of_error(self, name: str) -> str | None:
        """The first wrong value above this line from which this one follows rightly, if any."""
        own = {n: self.given[n] for n in self.working.before(name) if n in self.given}
        wrong = [n for n in own if n not in self.accepted]
        for source in wrong:
            moved = self.working.redone({source: own[source]})[name]
            if not math.isclose(moved, self.right[name], rel_tol=1e-6):
                return source if self._agrees(name, self.working.redone(own)[name]) else None
        index, follows = self._index_behind(name)
        # A probability that is asked for before β is its source, not its consequence.
        is_earlier = index and list(self.given).index(index) < list(self.given).index(name)
        return index if follows and is_earlier and index not in self.accepted else None

    def _agrees(self, name: str, value: float) -> bool:
        quantity, given = self.quantities[name], self.given[name]
        if not math.isfinite(value):
            return False
        return quantity.accepts(given, value) or quantity.is_written_as(given, value)

    def _fits(self, way: WrongWay, name: str) -> bool:
        return self._agrees(name, way.values[name])

    def _changes(self, way: WrongWay, name: str) -> bool:
        return not math.isclose(way.values[name], self.right[name], rel_tol=1e-6, abs_tol=1e-300)

    def _suspects(self, name: str, ways: list[WrongWay]) -> list[WrongWay]:
        """The ways that give this number, and would not have spoilt one that is right."""
        return [
            way
            for way in ways
            if self._changes(way, name)
            and self._fits(way, name)
            and all(
                self._fits(way, other)
                or not self._changes(way, other)
                or (other not in self.find and math.isnan(way.values[other]))
                for other in self.accepted
            )
        ]

    def _blame(self, name: str, way: WrongWay) -> Mark:
        self._blamed[name] = way
        return Mark("wrong", way.message, way.cause)

    def _foreseen(self, name: str) -> Mark | None:
        """Of the author's mistakes that lead here, the one that explains most of the rest too."""
        quantity, value = self.quantities[name], self.given[name]

        def fit(way: WrongWay) -> tuple[int, float]:
            explained = sum(self._fits(way, other) for other in self.given)
            return explained, -float(f"{abs(way.values[name] - value) / (abs(value) or 1):.9f}")

        way = max(self._suspects(name, self.working.foreseen), key=fit, default=None)
        if way is None:
            return None
        is_exact = quantity.is_written_as(value, way.values[name])
        if self.working.lines and self._rounding_explains(name):
            by_hand = self.working.to_three_digits[name]
            is_as_by_hand = quantity.is_written_as(value, by_hand) and digits_of(value) <= 3
            if not math.isclose(value, way.values[name]) and (is_as_by_hand or not is_exact):
                message = messages.ROUNDED_OR_MISTAKEN.format(mistake=way.message)
                return Mark("wrong", message, _ROUNDED_ON_THE_WAY.cause)
        explains_no_other = fit(way)[0] - len(self.accepted) <= 1
        if not is_exact and explains_no_other and (exact := self._usual_slip(name)):
            return exact
        return self._blame(name, way)

    def _usual_slip(self, name: str) -> Mark | None:
        """There are many of these, so one must match every digit, and every value that it moves."""
        quantity, value = self.quantities[name], self.given[name]
        for way in self._suspects(name, self.working.usual):
            if way.kind and way.kind.needs_four_digits and digits_of(value) < 4:
                continue
            if quantity.is_written_as(value, way.values[name], slack=0.0005) and all(
                self._fits(way, other) for other in self.given if self._changes(way, other)
            ):
                return self._blame(name, way)
        return None

    def _swapped(self, name: str) -> Mark | None:
        value = self.given[name]
        for other, quantity in self.find.items():
            if (
                other == name
                or name not in self.find
                or not quantity.accepts(value, self.right[other])
            ):
                continue
            if other in self.given and self.find[name].accepts(self.given[other], self.right[name]):
                first, second = (n for n in self.find if n in (name, other))
                return Mark("wrong", messages.SWAPPED.format(first=first, second=second), "swapped")
        return None

    def _general_slip(self, name: str) -> Mark | None:
        quantity, value = self.quantities[name], self.given[name]
        if slip := quantity.general_slip(value, self.right[name]):
            return Mark("wrong", GENERAL_SLIPS[slip], slip)
        if isinstance(quantity, Probability) and not 0 <= value <= 1:
            return self._usual_slip(name) or Mark("wrong", messages.OUT_OF_RANGE, "range")
        if isinstance(quantity, Integer) and not value.is_integer():
            return Mark("wrong", messages.NOT_WHOLE, "not whole")
        return None

    def _stopped_early(self, name: str) -> Mark | None:
        value = self.given[name]
        for earlier in reversed(self.working.before(name)):
            if digits_of(value) >= 3 and self.quantities[name].is_written_as(
                value, self.right[earlier]
            ):
                if self._rounding_explains(name):
                    return None
                label, how = self.working.label(earlier), self.working.how(name)
                message = messages.STOPPED_EARLY.format(label=label, how=how)
                return Mark("wrong", message, "stopped early")
        return None

    def _rounded_to_three_digits(self, name: str) -> Mark | None:
        if not self.working.lines:  # then there is nothing to tell what rounding can do
            is_near = self.quantities[name].accepts(self.given[name], self.right[name], slack=4)
            return _ROUNDED_ON_THE_WAY if is_near else None
        is_count = isinstance(self.quantities[name], Integer) and self.given[name] < 100
        if is_count or not self._rounding_explains(name):
            return None
        return Mark("wrong", messages.ROUNDED_OR_UNKNOWN, _ROUNDED_ON_THE_WAY.cause)

    def _rounded_further(self, name: str) -> Mark | None:
        quantity, value = self.quantities[name], self.given[name]
        if quantity.accepts(value, self.right[name], slack=10) and any(
            quantity.is_written_as(value, result, slack=0.0005)
            for result in self.working.coarsely_rounded(name)
        ):
            return _ROUNDED_ON_THE_WAY
        return None

    def _looked_up_wrongly(self, name: str) -> Mark | None:
        index, follows = self._index_behind(name)
        if index in self.accepted and not follows:
            return Mark("wrong", messages.LOOKED_UP_WRONGLY.format(index=index), "look-up")
        return None

    def _index_behind(self, name: str) -> tuple[str, bool]:
        """The student's β, if any, of which this is Φ(±β), and whether it was looked up rightly."""
        for index, sign in itertools.product(self.given, (-1, 1)):
            if (
                isinstance(self.quantities[name], Probability)
                and isinstance(self.find.get(index), Beta)
                and math.isclose(ndtr(sign * self.right[index]), self.right[name], rel_tol=1e-6)
            ):
                looked_up = float(ndtr(sign * self.given[index]))
                return index, Probability(relative=0.02).accepts(self.given[name], looked_up)
        return "", False
