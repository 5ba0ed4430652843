"""Equilibrium of a frame, and the sections where a hinge can form."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from relhelpers.structures.amounts import Amount
from relhelpers.structures.parts import SUPPORTS, Load, Member, Point
from relhelpers.variables.base import Array

ROUND_OFF = 1e-9
MOST_SECTIONS = 200
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]


class Statics:
    """Every bending moment in equilibrium with the loads is M = M₀·x + S·r.

    x holds the terms in `names`, which are variables or products of them, and then a 1 for fixed
    amounts; r holds the redundants. By virtual work, hinge rotations θ are a mechanism if θ·S = 0,
    and the loads then do the work θ·M₀·x. Moments and rotations are positive when they sag.

    Section i lies on `member[i]`, at its start, in its span or at its end (`slot[i]` is 0, 1 or 2).
    The spans come first.
    """

    def __init__(
        self,
        nodes: dict[str, Point],
        members: tuple[Member, ...],
        supports: dict[str, str],
        loads: tuple[Load, ...],
    ) -> None:
        self.nodes, self.members = nodes, members
        strengths = [x.name for member in members for moment in member.moments for x in moment]
        self.strength_names = set(strengths) - {""}
        self.names = [n for n in dict.fromkeys(strengths + [x.amount.name for x in loads]) if n]
        for name in self.strength_names & {load.amount.name for load in loads}:
            raise ValueError(f"{name!r} names both a plastic moment and a load. Rename one.")
        self.size = float(np.ptp(list(nodes.values()), axis=0).max())

        deformation, forces, bow = self._assemble(loads)
        # Each member carries an axial force and two end moments, but no moment at a pin.
        self._carried = ~np.array(
            [[False, m.moments[0].is_pin, m.moments[2].is_pin] for m in members]
        )
        self._free = np.ones((len(nodes), 3), bool)
        self._free[:, 2] = deformation[self._carried][:, :, 2].any(0) | forces[:, 2].any(1)
        for name, kind in supports.items():
            self._free[list(nodes).index(name), list(SUPPORTS[kind])] = False
        matrix = deformation[self._carried][:, self._free]
        left, values, right = np.linalg.svd(matrix)
        rank = int((values > ROUND_OFF).sum())
        if rank < matrix.shape[1]:
            moving = np.nonzero(self._free)[0][abs(right[rank:]).max(0) > 1e-6]
            where = ", ".join(dict.fromkeys(list(nodes)[i] for i in moving))
            raise ValueError(
                f"The frame is already a mechanism: it can move at {where} with no plastic hinge. "
                "Add a support, make a roller pinned or a pin fixed, or look for a missing member."
            )
        self._inverse = right.T / values @ left[:, :rank].T
        in_members = np.zeros((len(members), 3, forces.shape[2] + len(left) - rank))
        in_members[self._carried] = np.hstack(
            [self._inverse.T @ forces[self._free], left[:, rank:]]
        )

        sections = self._sections(bow.any(1), forces[:, 2].any(1))
        if len(sections) > MOST_SECTIONS:
            raise too_large()
        self.member, self.slot = np.array(sections, int).reshape(-1, 2).T
        self.moments = [members[i].moments[slot] for i, slot in sections]
        self.labels = [self._label(i, slot, sections) for i, slot in sections]
        # By sense (sagging, hogging), section and term.
        self.strength = np.array([[self._as_row(m[k]) for m in self.moments] for k in (0, 1)])
        self.bow = bow[self.member]
        # M₀ and S at both ends of each section's member.
        self.end_moments = np.split(in_members[self.member, 1:], [bow.shape[1]], axis=2)
        self._loaded, self._redundant = self.end_moments
        self.load_scale = abs(forces).sum((0, 1)) + abs(bow).sum(0)

    def redundant_moments(self, position: Array) -> Array:
        """Sᵀ, with a column for each section, placed at `position` (0 to 1) along its member."""
        start, end = self._redundant[:, 0].T, self._redundant[:, 1].T
        return start + position[..., None, :] * (end - start)

    def work(self, rotation: Array, position: Array) -> tuple[Array, Array]:
        """The internal and the external work, each as the coefficients of x."""
        start, end = self._loaded[:, 0], self._loaded[:, 1]
        near, far = rotation * (1 - position), rotation * position
        external = near @ start + far @ end + (near * position) @ self.bow
        noise = ROUND_OFF * self.load_scale * abs(rotation).max(-1, keepdims=True, initial=0)
        sagging, hogging = self.strength
        internal = np.maximum(rotation, 0) @ sagging - np.minimum(rotation, 0) @ hogging
        return internal, np.where(abs(external) > noise, external, 0)

    def displacements(self, rotation: Array, position: Array) -> Array:
        """(dx, dy) of every node in one mechanism."""
        at_ends = np.zeros((len(self.members), 3))
        np.add.at(at_ends[:, 1], self.member, rotation * (1 - position))
        np.add.at(at_ends[:, 2], self.member, rotation * position)
        moves = np.zeros(self._free.shape)
        moves[self._free] = self._inverse @ at_ends[self._carried]
        return np.where(abs(moves) > ROUND_OFF, moves, 0)[:, :2] * self.size

    def _label(self, i: int, slot: int, sections: list[tuple[int, int]]) -> str:
        """A section is called by its node, and by the member's far end if others meet there."""
        near, far = self.members[i][:2][:: -1 if slot else 1]
        meeting = sum(self.members[j][at // 2] == near for j, at in sections if at != 1)
        return near if meeting == 1 else f"{near}→{far}"

    def _as_row(self, amount: Amount) -> Array:
        row = np.zeros(len(self.names) + 1)
        row[self.names.index(amount.name) if amount.name else -1] = amount.factor
        return row

    def _assemble(self, loads: tuple[Load, ...]) -> tuple[Array, Array, Array]:
        """Each member's stretch and end kinks per unit move of a node; the loads on the nodes;
        and each member's `bow`: a spread load adds the moment bow·ξ(1 − ξ) at position ξ.

        Moves are measured in frame sizes, so that the units of length do not matter.
        """
        index = {name: i for i, name in enumerate(self.nodes)}
        deformation = np.zeros((len(self.members), 3, len(index), 3))
        forces = np.zeros((len(index), 3, len(self.names) + 1))
        bow = np.zeros((len(self.members), len(self.names) + 1))
        for load in loads:
            if isinstance(load.at, str):
                unit = np.multiply(load.unit, [self.size, self.size, 1])
                forces[index[load.at]] += np.outer(unit, self._as_row(load.amount))
        for k, (start, end, _) in enumerate(self.members):
            i, j = index[start], index[end]
            chord = np.subtract(self.nodes[end], self.nodes[start])
            length = np.hypot(*chord)
            normal = np.array([-chord[1], chord[0]]) / length
            turn = normal * self.size / length
            deformation[k, :, j, :2] = chord / length, turn, -turn
            deformation[k, :, i, :2] = -deformation[k, :, j, :2]
            deformation[k, 1, i, 2], deformation[k, 2, j, 2] = -1, 1
            for load in loads:
                if load.at == (start, end):
                    per_length = np.outer(load.unit, self._as_row(load.amount))
                    forces[[i, j]] += per_length * length / 2 * self.size
                    bow[k] -= normal @ per_length[:2] * length**2 / 2
        return deformation, forces, bow

    def _sections(self, spread: Any, has_couple: Any) -> list[tuple[int, int]]:
        """(member, slot) of each section that can yield."""
        sections = [(i, 1) for i in range(len(self.members)) if spread[i]]
        for node, name in enumerate(self.nodes):
            ends = {
                (i, slot): member.moments[slot]
                for i, member in enumerate(self.members)
                for slot, at in ((0, member.start), (2, member.end))
                if at == name and not member.moments[slot].is_pin
            }
            if self._free[node, 2] and not has_couple[node]:
                # A lone end carries no moment. Two ends carry the same, and the weaker yields.
                if len(ends) == 1:
                    continue
                if len(ends) == 2:
                    (first, a), (second, b) = ends.items()
                    # If both start here, or both end here, what sags one hogs the other.
                    same = b.reversed() if first[1] == second[1] else b
                    ends = {first: a} if same.covers(a) else {second: b} if a.covers(same) else ends
            sections += ends
        return sections


def too_large() -> ValueError:
    return ValueError(
        f"The frame is too large: the limit is {MOST_SECTIONS} sections that can yield, which is "
        "about five bays by seven storeys. Remove nodes that carry no load, or analyse a part of "
        "the frame."
    )
