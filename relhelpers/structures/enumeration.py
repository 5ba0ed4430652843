"""Every mechanism with no hinge to spare. Any other is a sum of these, and no weaker."""

from typing import Any

import numpy as np

from relhelpers.structures.statics import ROUND_OFF, Flags
from relhelpers.variables.base import Array

_MOST_SECTIONS = 64  # one bit each
_MOST_MECHANISMS = 20_000


class TooManyError(Exception):
    """The frame has too many mechanisms to list them all."""


def minimal_mechanisms(redundant_moments: Array) -> Array:
    """The solutions of Sᵀ·θ = 0 that have fewest hinges, one a row, each in one sense only.

    Start from a set of independent mechanisms, each with a hinge of its own. Then take the other
    sections in turn, and combine mechanisms in pairs so that the hinge there closes.

    >>> propped = np.array([[1.0, 0.5]])  # the redundant's moment at the wall and at mid-span
    >>> minimal_mechanisms(propped).round(6).tolist()
    [[0.5, -1.0]]
    """
    from scipy.linalg import qr

    count = redundant_moments.shape[1]
    if count > _MOST_SECTIONS:
        raise TooManyError
    _, values, right = np.linalg.svd(redundant_moments)
    basis = right[(values > ROUND_OFF).sum() :]
    if not len(basis):
        return basis
    order = qr(basis, mode="r", pivoting=True)[1]
    found = _tidy(np.linalg.solve(basis[:, order[: len(basis)]], basis[:, order]))
    for section in range(len(basis), count):
        found = np.vstack([found, _close_hinge(found, section, len(basis))])
    found = found[:, np.argsort(order)]
    found *= np.sign(found[np.arange(len(found)), (found != 0).argmax(1)])[:, None]
    return found[np.argsort(_as_bits(found != 0))] + 0.0


def _close_hinge(found: Array, section: int, freedoms: int) -> Array:
    """The new mechanisms that have no hinge at `section`. Only earlier sections are compared."""
    turns = found[:, section] != 0
    turning = found[turns] / found[turns][:, [section]]
    sagging, hogging = _as_bits(turning[:, :section] > 0), _as_bits(turning[:, :section] < 0)
    candidates: dict[int, tuple[int, int]] = {}
    for i in range(1, len(turning)):
        # In the difference of a pair no earlier hinge may cancel, and few may be open.
        sags, hogs = sagging[i] | hogging[:i], hogging[i] | sagging[:i]
        few = np.bitwise_count(sags | hogs) <= section - freedoms + 2
        (partners,) = np.nonzero(few & (sags & hogs == 0))
        hinges = (sags[partners] | hogs[partners]).tolist()
        candidates.update(zip(hinges, ((i, j) for j in partners.tolist()), strict=True))
        if len(candidates) > 25 * _MOST_MECHANISMS:
            raise TooManyError
    # Fewest hinges first, strike out every candidate that contains another mechanism.
    left = np.array(sorted(candidates, key=int.bit_count), np.uint64)
    for hinges in sorted(_as_bits(found[~turns, :section] != 0).tolist(), key=int.bit_count):
        left = left[left & np.uint64(hinges) != hinges]
    pairs = []
    while len(left):
        pairs.append(candidates[int(left[0])])
        left = left[left & left[0] != left[0]]
        if len(found) + len(pairs) > _MOST_MECHANISMS:
            raise TooManyError
    first, second = np.array(pairs, int).reshape(-1, 2).T
    return _tidy(turning[first] - turning[second])


def _as_bits(flags: Flags) -> Any:
    return flags @ (np.uint64(1) << np.arange(flags.shape[1], dtype=np.uint64))


def _tidy(rotations: Array) -> Array:
    rotations = rotations / abs(rotations).max(1, keepdims=True)
    return np.where(abs(rotations) > ROUND_OFF, rotations, 0)
