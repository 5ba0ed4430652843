"""What is remembered of an exercise while the kernel runs, since each check makes a new card."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from itertools import count

from relhelpers.exercises import logbook
from relhelpers.exercises.answers import Mark
from relhelpers.exercises.definition import Exercise, variant

Seed = int | None
_MOST_SEEDS_TRIED = 60


@dataclass
class Sitting:
    exercise: Exercise
    hints_given: Counter[Seed] = field(default_factory=Counter)
    typed: defaultdict[Seed, dict[str, str]] = field(default_factory=lambda: defaultdict(dict))
    seen: list[Seed] = field(default_factory=lambda: [None])
    latest_seed: Seed = None  # the last that the student wrote in a call
    card_seed: Seed = None  # the numbers that the card's buttons have chosen

    def new_seed(self, current: Seed) -> int:
        """A seed with answers that the student has not met. When none is left, begin again."""
        self.seen += [current, *logbook.read().seeds_of(self.exercise.id)]
        met = {self._answers(seed) for seed in set(self.seen) if seed is None or seed >= 0}
        unseen = (n for n in range(1, len(met) + _MOST_SEEDS_TRIED) if self._answers(n) not in met)
        following = range((current or 0) + 1, (current or 0) + _MOST_SEEDS_TRIED)
        other = (n for n in following if self._answers(n) != self._answers(current))
        return next(unseen, None) or next(other, following.start)

    def _answers(self, seed: Seed) -> tuple[str, ...]:
        return _answers_to(self.exercise, seed)

    def record(self, seed: Seed, marks: Mapping[str, Mark]) -> bool:
        """Keep the student's progress. Return False if it could not be kept."""
        statuses = {marks[name].status for name in self.exercise.find}
        if statuses == {"unanswered"}:
            return True
        return logbook.record(
            self.exercise.id, seed, "solved" if statuses == {"right"} else "tried"
        )


def _answers_to(exercise: Exercise, seed: Seed) -> tuple[str, ...]:
    return tuple(f"{x:.4g}" for x in variant(exercise, seed).answers.values())


def different_seeds(exercise: Exercise, wanted: int, first: int = 1) -> list[int]:
    """Seeds from `first` up, each with answers of its own. Fewer if the exercise has no more."""
    met, seeds, repeats = {_answers_to(exercise, None)}, list[int](), 0
    for seed in count(first):
        if len(seeds) == wanted or repeats == _MOST_SEEDS_TRIED:
            break
        answers = _answers_to(exercise, seed)
        repeats = repeats + 1 if answers in met else 0
        if not repeats:
            met.add(answers)
            seeds.append(seed)
    return seeds


@cache
def sitting_of(exercise: Exercise) -> Sitting:
    return Sitting(exercise)
