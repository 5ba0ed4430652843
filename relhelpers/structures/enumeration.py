"""Every mechanism with no hinge to spare. Any other is a sum of these, and no weaker."""

import numpy as np

from relhelpers.structures.statics import ROUND_OFF
from relhelpers.variables.base import Array

MOST_SECTIONS = 64
MOST_MECHANISMS = 10_000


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
    if count > MOST_SECTIONS:
        raise too_large()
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


def too_large() -> ValueError:
    return ValueError(
        f"The frame is too large to enumerate: the limit is {MOST_SECTIONS} sections that can "
        f"yield and {MOST_MECHANISMS:,} mechanisms, which is about two bays by two storeys. "
        "Remove nodes that carry no load, let the two sections at a corner share one name, "
        "or analyse a part of the frame."
    )


def _close_hinge(found: Array, section: int, freedoms: int) -> Array:
    """The new mechanisms that have no hinge at `section`. Only earlier sections are compared."""
    turning = found[found[:, section] != 0]
    turning = turning / turning[:, [section]]
    sagging, hogging = _as_bits(turning[:, :section] > 0), _as_bits(turning[:, :section] < 0)
    up, down = _as_bits(found[:, :section] > 0), _as_bits(found[:, :section] < 0)
    all_sagging, all_hogging = np.concatenate([up, down]), np.concatenate([down, up])
    new, total = [found[:0]], len(found)
    for i in range(1, len(turning)):
        # The difference of a pair is new if no earlier hinge cancels in it, few are open,
        # and it contains no third mechanism.
        sags, hogs = sagging[i] | hogging[:i], hogging[i] | sagging[:i]
        few = np.bitwise_count(sags | hogs) <= section - freedoms + 2
        (partners,) = np.nonzero(few & (sags & hogs == 0))
        if len(partners):
            outside = (all_sagging & ~sags[partners, None]) | (all_hogging & ~hogs[partners, None])
            new.append(turning[i] - turning[partners[(outside == 0).sum(1) == 2]])
            total += len(new[-1])
            if total > MOST_MECHANISMS:
                raise too_large()
    return _tidy(np.vstack(new))


def _as_bits(flags: Array) -> Array:
    return flags @ (np.uint64(1) << np.arange(flags.shape[1], dtype=np.uint64))


def _tidy(rotations: Array) -> Array:
    rotations = rotations / abs(rotations).max(1, keepdims=True)
    return np.where(abs(rotations) > ROUND_OFF, rotations, 0)
