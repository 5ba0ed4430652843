"""The likely mechanisms of a frame that has too many to enumerate."""

from typing import NamedTuple

import numpy as np

from relhelpers.structures.margins import LinearForm
from relhelpers.structures.programme import Programme
from relhelpers.structures.sampling import Mixture
from relhelpers.structures.statics import Flags, Indices, Statics
from relhelpers.variables.base import Array

_REACHES = (3, 6, 12)  # standard deviations along each variable
_ROUNDS = 4
_POINTS = 300


class Candidates(NamedTuple):
    """Mechanisms, one a row, with what FORM makes of each."""

    rotation: Array
    position: Array
    beta: Array
    alpha: Array
    settled: Flags

    @property
    def design_points(self) -> Array:
        return np.clip(self.beta, -1e3, 1e3)[:, None] * self.alpha

    def of(self, rows: Indices | Flags | slice) -> "Candidates":
        return Candidates._make(part[rows] for part in self)


def likely_mechanisms(programme: Programme, form: LinearForm, listed: int) -> Candidates:
    """Ask which mechanism forms at many points, and move the points to where failure is likely.

    The first points lie along each variable and at random. Later ones are the design points of
    the mechanisms found so far, and samples round them. Last, the span hinges of the `listed`
    likeliest slide to the places of least β.
    """
    statics, rng, size = programme.statics, np.random.default_rng(0), len(form.joint.names)
    axes = np.vstack([np.eye(size), -np.eye(size)])
    scattered = rng.standard_normal((_POINTS, size)) * rng.uniform(1, 3, (_POINTS, 1))
    u = np.vstack([np.zeros(size), *(reach * axes for reach in _REACHES), scattered])
    found = _likeliest_of_each(_assessed(statics, form, *programme.weakest(form.at(u))))

    def add(u: Array, tolerance: float, only: Array | None = None) -> Candidates:
        new = _assessed(statics, form, *programme.weakest(form.at(u), tolerance, only))
        return _likeliest_of_each(
            Candidates._make(map(np.concatenate, zip(found, new, strict=True)))
        )

    if not np.isfinite(found.beta).any() or found.beta[0] == -np.inf:
        return found
    for _ in range(_ROUNDS):
        mixture = Mixture(found.beta, found.alpha)
        leading = mixture.centres[np.argsort(-mixture.shares.round(9), kind="stable")[:_POINTS]]
        found = add(np.vstack([leading, mixture.sample(rng.random((_POINTS, size + 1)))]), 1e-5)
    for _ in range(3 * (statics.slot == 1).any()):
        first = found.of(slice(listed))
        first = first.of(abs(first.beta) < 30)
        found = add(first.design_points, 1e-9, only=first.rotation)
    return found


def _assessed(statics: Statics, form: LinearForm, rotation: Array, position: Array) -> Candidates:
    internal, external = statics.work(rotation, position)
    real = external.any(1)
    margins, driven = (internal - external)[real], external[real] @ form.mean > 0
    return Candidates(rotation[real], position[real], *form.solve(margins, driven))


def _likeliest_of_each(found: Candidates) -> Candidates:
    """In order of β, with each set of hinges once."""
    found = found.of(np.argsort(found.beta.round(9), kind="stable"))
    first = np.unique(np.sign(found.rotation).astype(np.int8), axis=0, return_index=True)[1]
    return found.of(np.sort(first))
