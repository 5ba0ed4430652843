"""From a row of rotations to a mechanism as one writes it by hand."""

from typing import Any

import numpy as np

from relhelpers.structures.results import Hinge
from relhelpers.structures.statics import Statics
from relhelpers.variables.base import Array


def load_factor(internal: Array, external: Array, x: Array) -> Array:
    """The internal over the external work, or ∞ where the loads do not drive the mechanism."""
    work = external @ x
    driven = work > 1e-9 * (abs(external) @ abs(x))
    return np.divide(internal @ x, work, out=np.full(work.shape, np.inf), where=driven)


def describe(statics: Statics, rotation: Array, position: Array, x: Array) -> dict[str, Any]:
    """The fields of a Mechanism, scaled as by hand: the smallest real rotation is 1."""
    size = abs(rotation) / abs(rotation).max()
    rotation = rotation / abs(rotation)[size > 0.05].min()
    internal, external = statics.work(rotation, position)
    moves = statics.displacements(rotation, position)
    sideways, bends = abs(moves).max(0) > 1e-4 * statics.size
    hinges = []
    for i in np.flatnonzero(size > 1e-5):
        start, end, _ = statics.members[statics.member[i]]
        if statics.slot[i] == 1:
            label = f"{start}–{end} at {position[i]:.3f}"
            bends = True
        else:
            label = statics.labels[i]
        place, turn = float(position[i]), float(rotation[i])
        hinges.append(Hinge(label, (start, end), place, turn, str(statics.moments[i][turn < 0])))
    *coefficients, constant = (internal - external).tolist()
    order = sorted(range(len(coefficients)), key=lambda i: (not internal[i], statics.names[i]))
    return {
        "kind": ("joint", "sway", "beam", "combined")[int(sideways) + 2 * int(bends)],
        "hinges": tuple(sorted(hinges, key=lambda hinge: hinge.label)),
        "displacements": dict(zip(statics.nodes, map(tuple, moves.tolist()), strict=True)),
        "coefficients": {statics.names[i]: coefficients[i] for i in order if coefficients[i]},
        "constant": constant,
        "load_factor": float(load_factor(internal, external, x)),
    }
