"""Many margins at once. A margin is a row of coefficients: of the named terms, and then of 1."""

import math
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

import numpy as np

from relhelpers._checks import did_you_mean
from relhelpers.structures.amounts import variables_in
from relhelpers.structures.statics import Flags, Indices
from relhelpers.variables.base import Array, plain
from relhelpers.variables.families import Normal
from relhelpers.variables.joint import Joint

_FAR = 30.0  # beyond this β a non-normal variable's tail is lost in round-off


class Rivals(NamedTuple):
    """Further design points, each with the row of the margin that it belongs to."""

    row: Indices
    beta: Array
    alpha: Array


class LinearForm:
    """FORM for margins that are linear in their terms, with all taking their steps together.

    A term is a variable or a product of them. It is replaced by the normal one that touches it at
    the design point, x ≈ centre + Σ slope·z, with a slope for each of its factors. The margin is
    then normal, and β is its mean over its sd. A product's `mean` and `spread` are first-order.
    """

    def __init__(self, joint: Joint, names: Sequence[str]) -> None:
        self.joint, self.names = joint, list(names)
        used = variables_in(names)
        self._random = {i: joint.random[x] for i, x in enumerate(used) if x in joint.random}
        self._means = np.array([joint.constants.get(name, 0.0) for name in used] + [1.0])
        self._sds, select = np.zeros(len(used) + 1), np.zeros((len(used) + 1, len(joint.names)))
        for i, x in self._random.items():
            self._means[i], self._sds[i], select[i, joint.names.index(used[i])] = x.mean, x.sd, 1
        self._to_z = select if joint.independent else select @ joint.root
        # Column k has the factors of term k, filled up with the 1 that follows the variables.
        factors = [[used.index(x) for x in name.split("*")] for name in names] + [[-1]]
        self._factors = np.array([*zip_longest(*factors, fillvalue=-1)])
        self._factor_to_z = self._to_z[self._factors.ravel()]
        self.linear = bool((self._sds[self._factors] > 0).sum(0).max() <= 1)
        self.normal = self.linear and all(isinstance(x, Normal) for x in self._random.values())
        self.mean, self._slope = self._multiplied(self._means, self._sds, 0 * self._sds)
        by_variable = (self._slope.reshape(*self._factors.shape, 1) * select[self._factors]).sum(0)
        self.covariance = by_variable @ joint.correlation @ by_variable.T

    def at(self, u: Array) -> Array:
        """The terms at each row of u."""
        z = u @ self._to_z.T
        x = self._means + self._sds * z
        for i, variable in self._random.items():
            if not isinstance(variable, Normal):
                x[:, i] = variable.from_u(z[:, i].clip(-_FAR, _FAR))
        return x[:, self._factors].prod(1)

    def spread(self, margins: Array) -> Array:
        """The standard deviation of each margin."""
        return np.sqrt(np.maximum((margins @ self.covariance * margins).sum(-1), 0))

    def index(self, margins: Array, centre: Array, slope: Array) -> tuple[Array, Array]:
        """β and α with these equivalent normals. With no scatter, β is infinite and α is 0."""
        gradient = (np.tile(margins, len(self._factors)) * slope) @ self._factor_to_z
        mean, sd = (margins * centre).sum(-1), np.sqrt((gradient**2).sum(-1))
        beta = np.divide(mean, sd, out=np.where(mean > 0, np.inf, -np.inf), where=sd > 0)
        return beta, -gradient / np.where(sd > 0, sd, 1)[..., None]

    def equivalent_normals(self, u: Array) -> tuple[Array, Array]:
        """`centre` and `slope` at each row of u."""
        centre, slope = np.tile(self._means, (len(u), 1)), np.tile(self._sds, (len(u), 1))
        z = np.clip(u @ self._to_z.T, -_FAR, _FAR)
        for i, variable in self._random.items():
            if not isinstance(variable, Normal):
                below, above = variable.from_u(z[:, i] + [[-1e-4], [1e-4]])
                slope[:, i] = (above - below) / 2e-4
                centre[:, i] = (above + below) / 2 - slope[:, i] * z[:, i]
        return self._multiplied(centre, slope, z)

    def _multiplied(self, centre: Array, slope: Array, z: Array) -> tuple[Array, Array]:
        """From the variables' centres and slopes at z to the terms', by the product rule."""
        if len(self._factors) == 1:
            return centre[..., self._factors[0]], slope[..., self._factors[0]]
        x = (centre + slope * z)[..., self._factors]
        slopes = [
            slope[..., own] * np.delete(x, k, -2).prod(-2) for k, own in enumerate(self._factors)
        ]
        shift = sum(part * z[..., own] for part, own in zip(slopes, self._factors, strict=True))
        return x.prod(-2) - shift, np.concatenate(slopes, -1)

    def _ranges(self) -> Array:
        """The least and the greatest value of each term."""
        ends = np.tile(self._means, (2, 1))
        for i, variable in self._random.items():
            ends[:, i] = np.clip(variable.ppf([0, 1]), -1e150, 1e150)
        ranges = np.ones((2, len(self.mean)))
        for own in self._factors:
            corners = (ranges[:, None] * ends[:, own]).clip(-1e150, 1e150)
            ranges = np.array([corners.min((0, 1)), corners.max((0, 1))])
        return ranges

    def solve(self, margins: Array, likely: Flags, start: Any = 0.0) -> tuple[Array, Array, Flags]:
        """β, α and whether the iteration settled. Only the `likely` are followed far out."""
        beta, alpha = self.index(margins, self.mean, self._slope)
        moving = np.isfinite(beta) & (not self.normal)
        if moving.any():
            terms = margins[:, None] * self._ranges()
            beta[terms.min(1).sum(1) >= 0], beta[terms.max(1).sum(1) <= 0] = np.inf, -np.inf
            moving &= np.isfinite(beta)
        u = np.zeros_like(alpha) + start
        for iteration in range(60):
            if not moving.any():
                break
            here = u[moving]
            beta[moving], alpha[moving] = self.index(
                margins[moving], *self.equivalent_normals(here)
            )
            step = np.clip(beta[moving], -2 * _FAR, 2 * _FAR)[:, None] * alpha[moving] - here
            length = np.linalg.norm(step, axis=1, keepdims=True)
            u[moving] += step / np.maximum(1 if iteration < 12 else 2, length / 3)
            reach = np.linalg.norm(u[moving], axis=1)
            hopeless = (reach > np.where(likely[moving], _FAR, _FAR / 2)) & (beta[moving] > reach)
            beta[np.flatnonzero(moving)[hopeless]] = np.inf
            moving[moving] = (length[:, 0] > 1e-5) & ~hopeless
        alpha[np.isinf(beta)] = 0
        return beta, alpha, ~moving

    def restart(self, margins: Array, beta: Array, alpha: Array) -> tuple[Array, Array, Rivals]:
        """The nearest design point of each margin, and any rivals that are nearly as near.

        With heavy tails any one load may cause failure alone, so start again along each variable.
        """
        slopes = np.tile(margins, len(self._factors)) * self._slope
        rows, columns = np.nonzero(slopes)
        start = -(beta[rows] * np.sign(slopes[rows, columns]))[:, None] * self._factor_to_z[columns]
        betas, alphas, settled = self.solve(margins[rows], np.zeros(len(rows), bool), start)
        beta, alpha = beta.copy(), alpha.copy()
        for row, index, cosines in zip(rows[settled], betas[settled], alphas[settled], strict=True):
            if abs(index) < abs(beta[row]) - 1e-6:
                beta[row], alpha[row] = index, cosines
        apart = (alphas * alpha[rows]).sum(1) < 0.95
        rival = settled & apart & (abs(betas) < abs(beta[rows]) + 1)
        return beta, alpha, Rivals(rows[rival], betas[rival], alphas[rival])


def terms_at(names: Sequence[str], values: Mapping[str, Any], needed: Flags) -> Array:
    """The terms and then 1, along the last axis. A term that is not `needed` is taken as 0."""
    require(variables_in(name for name, need in zip(names, needed, strict=False) if need), values)
    terms = [
        math.prod(np.asarray(values[x], float) for x in name.split("*")) if need else 0.0
        for name, need in zip(names, needed, strict=False)
    ]
    return np.moveaxis(np.array(np.broadcast_arrays(*terms, 1.0)), 0, -1)


def least_of(margins: Array, x: Array) -> Array:
    """The least of the margins at each row of x."""
    least, block = np.empty(len(x)), max(200_000 // (len(margins) or 1), 1)
    for start in range(0, len(x), block):
        least[start : start + block] = (margins @ x[start : start + block].T).min(0, initial=np.inf)
    return least


def least_margin(margins: Array, names: Sequence[str], values: Mapping[str, Any]) -> Any:
    """The least of the margins, for values that are numbers or arrays."""
    x = terms_at(names, values, abs(margins).max(0) > 0)
    return plain(least_of(margins, x.reshape(-1, x.shape[-1])).reshape(x.shape[:-1]))


def require(names: Sequence[str], values: Mapping[str, Any]) -> None:
    """Refuse values that lack one of the names."""
    for name in names:
        if name not in values:
            spare = [given for given in values if given not in names]
            hint = did_you_mean(name, values) if spare else "Give it a value."
            raise ValueError(f"The frame uses {name!r}, which is not among the variables. {hint}")
