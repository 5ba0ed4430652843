"""The limit state of a whole frame: the least margin of all its mechanisms."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from relhelpers.structures.margins import LinearForm, least_margin, least_of, terms_at
from relhelpers.structures.programme import Programme
from relhelpers.variables.base import Array, plain

_SIMULATED = 200_000
_CHECKED = 1500  # samples at which a limit load's mechanisms are looked for
_BLOCK = 4096


class Envelope:
    """The least of the known `margins`, each divided by its sd.

    If they are not all that the frame has, give the `programme`. It then checks every point that
    they call safe, so the sign is always that of the static theorem.
    """

    def __init__(self, margins: Array, form: LinearForm, programme: Programme | None) -> None:
        self.form, self.programme = form, programme
        self.margins = self._in_sds(margins[margins.any(1)])

    def g(self, values: Mapping[str, Any]) -> Any:
        if self.programme is None:
            return least_margin(self.margins, self.form.names, values)
        needed = self.programme.loads_that_work | self.programme.statics.strength.any((0, 1))
        x = terms_at(self.form.names, values, needed)
        rows = x.reshape(-1, x.shape[-1])
        blocks = [self.at(rows[i : i + _BLOCK]) for i in range(0, len(rows) or 1, _BLOCK)]
        return plain(np.concatenate(blocks).reshape(x.shape[:-1]))

    def at(self, x: Array) -> Array:
        """g at each row of x."""
        least = least_of(self.margins, x)
        if self.programme is not None:
            (safe,) = np.nonzero((least > 0) & np.isfinite(x).all(1))
            fails, rotation, position = self.programme.collapses(x[safe])
            margins = self._in_sds(np.subtract(*self.programme.statics.work(rotation, position)))
            least[safe[fails]] = np.minimum((margins * x[safe[fails]]).sum(1), 0)
        return least

    def limit_load(self, column: int) -> tuple[float, float, bool]:
        """The mean and sd of the least limit load, and whether they had to be simulated."""
        form, limits = self.form, self._limits(self.margins, column)
        rng, size = np.random.default_rng(0), len(form.joint.names)
        if self.programme is not None:
            limits = self._completed(self.programme, limits, column)
        first = limits[(limits @ form.mean).argmin()]
        mean, sd = float(first @ form.mean), float(form.spread(first))
        limits = limits[(limits - first) @ form.mean < 8 * form.spread(limits - first)]
        if not len(limits) and form.linear:
            return mean, sd, False
        x = form.at(rng.standard_normal((_SIMULATED, size)))
        least = least_of(np.vstack([first, limits]), x)
        if not form.linear:
            return float(least.mean()), float(least.std()), True
        # Only the difference from the first mechanism is simulated: most of the noise cancels.
        variance = max(sd**2 + least.var() - np.var(x @ first), 0)
        return mean + float((least - x @ first).mean()), float(variance**0.5), True

    def _completed(self, programme: Programme, limits: Array, column: int) -> Array:
        """Add the mechanisms that form when this load grows alone, which may be unlikely ones."""
        u = np.random.default_rng(1).standard_normal((_CHECKED, len(self.form.joint.names)))
        x = self.form.at(u)
        for _ in range(4):
            x[:, column] = least_of(limits, x)
            margins = np.subtract(*programme.statics.work(*programme.weakest(x)))
            lower = (margins * x).sum(1) < -1e-5 * (abs(margins * x)).sum(1)
            limits, x = np.vstack([limits, self._limits(margins[lower], column)]), x[lower]
        return limits

    def _limits(self, margins: Array, column: int) -> Array:
        return solved_for(margins[margins[:, column] < 0], column)

    def _in_sds(self, margins: Array) -> Array:
        sd = self.form.spread(margins)
        return margins / np.where(sd > 0, sd, 1)[:, None]


def solved_for(margins: Array, column: int) -> Array:
    """The value of one term that makes each margin zero, as coefficients of the others."""
    limits = margins / -margins[..., [column]]
    limits[..., column] = 0
    return limits
