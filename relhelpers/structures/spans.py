"""Mechanisms as arrays, with the hinges under spread loads free to slide to their worst place."""

from collections.abc import Callable
from itertools import product
from typing import Any

import numpy as np

from relhelpers.structures.enumeration import minimal_mechanisms
from relhelpers.structures.statics import ROUND_OFF, Flags, Indices, Statics
from relhelpers.variables.base import Array

# Given the internal and external work of some mechanisms (axis 0, with these row numbers) at
# trial places of their hinges (axis 1), a score says how safe each is.
Score = Callable[[Array, Array, Any], Array]

NO_WORK = (
    "The loads do no work in any mechanism: they go straight into the supports, or along the "
    "members. Only bending is modelled. Check their places and directions."
)
_REFINED = 300
_STEPS = np.array([0, -1, 1, -2, 2, -3, 3, -4, 4])[:, None]


class Mechanisms:
    """All the mechanisms in which a load does work, in both senses, one a row.

    `rotation` and `position` have a column for each section. As a span hinge slides, the same
    sections go on yielding, and their rotations (scaled suitably) are linear in its position.
    """

    def __init__(self, statics: Statics) -> None:
        self.statics = statics
        in_span = statics.slot == 1
        # Arbitrary places, because at a special one such as mid-span two mechanisms may coincide.
        arbitrary = np.random.default_rng(0).uniform(0.4, 0.6, len(in_span))
        self.position = np.where(in_span, arbitrary, statics.slot / 2)
        found = minimal_mechanisms(statics.redundant_moments(self.position))
        if len(found):
            found = found[statics.work(found, self.position)[1].any(1)]
        if not len(found):
            raise ValueError(NO_WORK)
        self.rotation = np.vstack([found, -found])
        sliding = (self.rotation != 0) & in_span
        self._groups = []
        for count in sorted(set(sliding.sum(1).tolist()) - {0}):
            (rows,) = np.nonzero(sliding.sum(1) == count)
            columns = np.nonzero(sliding[rows])[1].reshape(-1, count)
            half = len(rows) // 2
            corners = self._corners(self.rotation[rows[:half]], columns[:half])
            self._groups.append((rows, columns, np.vstack([corners, -corners])))

    def placed(self, score: Score) -> tuple[Array, Array]:
        """Rotations and positions, with each span hinge where `score` is least."""
        rotation, position = self.rotation.copy(), np.tile(self.position, (len(self.rotation), 1))
        for rows, columns, corners in self._groups:
            count = columns.shape[1]
            best, step = np.full(columns.shape, 0.5), 0.125
            directions = np.random.default_rng(0)
            while step > 3e-7:
                # Slanting lines follow the creases where a hinge closes, which stop straight ones.
                slanting = directions.uniform(-1, 1, (3 * (count - 1) * (step < 0.1), count))
                for line in [*np.eye(count), *slanting]:
                    trials = np.clip(best[:, None] + step * _STEPS * line, 0, 1)
                    turns, places = self._at(trials, columns, corners)
                    scores = score(*self.statics.work(turns, places), rows)
                    chosen = np.arange(len(rows)), scores.argmin(1)
                    best, rotation[rows], position[rows] = (
                        a[chosen] for a in (trials, turns, places)
                    )
                worst = np.argsort(scores[chosen])[:_REFINED]
                rows, columns = rows[worst], columns[worst]
                corners, best = corners[worst], best[worst]
                step /= 5 if count == 1 else 2
        return rotation, position

    def nearby(self, wanted: Indices, position: Array) -> list[tuple[Array, Array]]:
        """The `wanted` rows again, each many times over, with its span hinges moved about."""
        moved = []
        for rows, columns, corners in self._groups:
            keep, count = np.isin(rows, wanted), columns.shape[1]
            shifts = np.random.default_rng(0).normal(0, 0.05, (150, count))
            if count == 1:
                shifts = np.sinh(np.linspace(-3, 3, 40))[:, None] / 20
            centre = np.take_along_axis(position[rows[keep]], columns[keep], 1)
            trials = np.clip(centre[:, None] + shifts, 0, 1)
            turns, places = self._at(trials, columns[keep], corners[keep])
            moved.append((turns.reshape(-1, turns.shape[2]), places.reshape(-1, turns.shape[2])))
        return moved

    def _corners(self, rotation: Array, columns: Indices) -> Array:
        """The rotations with each span hinge at its first place, or 0.25 further on.

        They are scaled by Cramer's determinant, which is what makes them linear in the places.
        """
        yields = rotation[:, None, :] != 0
        inverse = np.linalg.pinv(self.statics.redundant_moments(self.position) * yields, ROUND_OFF)
        pinning = rotation[:, :, None] * rotation[:, None, :] + np.eye(rotation.shape[1]) * ~yields
        corners = []
        for shifts in product((0, 0.25), repeat=columns.shape[1]):
            position = np.tile(self.position, (len(rotation), 1))
            np.put_along_axis(position, columns, self.position[columns] + shifts, 1)
            matrix = inverse @ (self.statics.redundant_moments(position) * yields) + pinning
            solved = np.linalg.solve(matrix, rotation[:, :, None])[:, :, 0]
            corners.append(solved * np.linalg.det(matrix)[:, None] * yields[:, 0])
        return np.stack(corners, 1)

    def _at(self, trials: Array, columns: Indices, corners: Array) -> tuple[Array, Array]:
        """Rotations and positions for trial places of the span hinges, by interpolation."""
        weights = np.ones((*trials.shape[:2], 1))
        shares = (trials - self.position[columns][:, None]) / 0.25
        for i in reversed(range(columns.shape[1])):
            far = weights * shares[:, :, [i]]
            weights = np.concatenate([weights - far, far], axis=2)
        position = np.tile(self.position, (*trials.shape[:2], 1))
        np.put_along_axis(position, columns[:, None], trials, 2)
        rotation = weights @ corners
        # At a few special places every rotation vanishes, and what is left is round-off.
        size = abs(rotation).max(2, keepdims=True)
        return rotation * (size > 1e-6 * abs(corners).max((1, 2), keepdims=True)), position


def turns_with_load(statics: Statics, rotation: Array, x: Array) -> Any:
    """Whether each mechanism's span hinges all bend as their loads do. If not, it cannot govern."""
    return ((rotation * (x @ statics.bow.T) > 0) | (rotation == 0))[:, statics.slot == 1].all(1)


def repeats_an_end(statics: Statics, rotation: Array, position: Array) -> Flags:
    """Whether a span hinge has slid on to an end that is no stronger, and so adds nothing."""
    repeats = np.zeros(len(rotation), bool)
    for i in np.flatnonzero(statics.slot == 1):
        moments = statics.members[statics.member[i]].moments
        for sign, (start, span, end) in zip((1, -1), zip(*moments, strict=True), strict=True):
            at_start = span.covers(start) & (position[:, i] < 1e-4)
            at_end = span.covers(end) & (position[:, i] > 1 - 1e-4)
            repeats |= (sign * rotation[:, i] > 0) & (at_start | at_end)
    return repeats
