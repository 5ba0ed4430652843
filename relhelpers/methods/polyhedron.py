"""The probability that a standard normal vector lies beyond several planes at once."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy.special import erfcx, log_ndtr, ndtri_exp

from relhelpers.variables.base import Array

_COPIES = 8  # shifted copies of one set of points; their scatter measures the error
_FLAT = 1e-6  # a smaller component of a unit normal is round-off


class Polyhedron:
    """P(normals @ u ≥ distances), by Genz's method. Each `refine` doubles the points used.

    The axes are turned so that each plane limits one coordinate, given the earlier ones. The
    probability is then the mean of a product of normal intervals. Each coordinate is drawn with
    its mean moved towards the design point, which keeps the error relative however small P is.
    `thorough` adds the set-up that a narrow region needs, when P is wanted for its own sake.
    """

    def __init__(
        self, normals: Array, distances: Array, seed: int = 0, thorough: bool = False
    ) -> None:
        self.points, self.seed, self.sums = 0, seed, np.zeros(_COPIES)
        self.pf = self.error = 0.0
        self.planes: list[Array] = []  # for each coordinate, rows [distance, *normal]
        # The small margin makes a region with no volume count as empty.
        pull = _multipliers(normals, distances + 1e-9)
        self.empty = pull is None
        if pull is not None:
            self.log_scale = -float(pull @ distances) / 2  # −β²/2, kept out of the sums
            normals = _turned(normals, distances, pull > 1e-6)
            last = np.where(np.abs(normals) > _FLAT, np.arange(normals.shape[1]), 0).max(axis=1)
            rows = np.column_stack([distances, normals])
            self.planes = [rows[last == k, : k + 2] for k in range(normals.shape[1])]
            if thorough:
                pull = _softened(normals, distances, pull, normals[np.arange(len(last)), last])
                self._add_implied_planes()
            self.means = pull @ (normals * (np.arange(normals.shape[1]) < last[:, None]))

    def _add_implied_planes(self) -> None:
        """Keep early coordinates where later ones have room (Fourier–Motzkin elimination)."""
        for k in range(len(self.planes) - 1, 0, -1):
            rows = self.planes[k] / np.abs(self.planes[k][:, -1:])
            floors, ceilings = rows[rows[:, -1] > 0][:15], rows[rows[:, -1] < 0][:15]
            for row in (floors[:, None] + ceilings).reshape(-1, k + 2):
                for j in np.flatnonzero(np.abs(row[1:]) > _FLAT)[-1:]:
                    self.planes[j] = np.vstack([self.planes[j], row[: j + 2]])

    def refine(self) -> None:
        """Update `pf` and its standard `error`."""
        if self.empty:
            return
        count, size = max(self.points, 128), len(self.planes)
        points = _sobol(size, self.points + count)[:, None, self.points :]
        shifts = np.random.PCG64(self.seed).random_raw((size, _COPIES, 1)) >> np.uint64(34)
        for start in range(0, count, 512):
            w = ((points[..., start : start + 512] ^ shifts) + 0.5) / 2**30
            self.sums += self._integrand(w.reshape(size, -1)).reshape(_COPIES, -1).sum(axis=1)
        self.points += count
        self.pf = float(self.sums.mean() / self.points * np.exp(self.log_scale))
        if self.pf:
            self.error = (
                self.pf * float(np.std(self.sums / self.sums.mean(), ddof=1)) / _COPIES**0.5
            )

    def _integrand(self, w: Array) -> Array:
        x, log_p = np.empty_like(w), np.full(w.shape[1], -self.log_scale)
        if len(w) <= 3:  # in few dimensions it pays to smooth the ends of the range
            log_p += np.log(6 * w * (1 - w))[:-1].sum(axis=0)
            w = np.clip(w**2 * (3 - 2 * w), 1e-16, 1 - 1e-16)
        for k, (rows, mean) in enumerate(zip(self.planes, self.means, strict=True)):
            scaled = rows[:, :-1] / rows[:, -1:]
            limits = scaled[:, :1] - mean - scaled[:, 1:] @ x[:k]
            low = limits[rows[:, -1] > 0].max(axis=0, initial=-1e7)
            high = limits[rows[:, -1] < 0].min(axis=0, initial=1e7)
            # Mirror an interval in the upper tail, where Φ would round to 1.
            sign = np.where(low + high > 0, -1, 1)
            log_high = log_ndtr(np.where(sign < 0, -low, high))
            log_low = log_ndtr(np.where(sign < 0, -high, low))
            share = np.exp(np.minimum(log_low - log_high, 0))
            with np.errstate(divide="ignore"):  # an empty interval has probability 0
                log_p += log_high + np.log1p(-share)
            if k < len(w) - 1:
                fraction = share + (1 - share) * np.where(sign < 0, 1 - w[k], w[k])
                x[k] = mean + sign * np.minimum(ndtri_exp(log_high + np.log(fraction)), 40)
                log_p += mean * (mean / 2 - x[k])
        return np.exp(log_p)


def _multipliers(normals: Array, distances: Array) -> Array | None:
    """λ ≥ 0 such that λ @ normals is the region's nearest point, or None if it is out of reach."""
    from scipy.optimize import nnls

    # Lawson and Hanson's least-distance problem, whose residual is 1/√(1 + β²).
    matrix, target = np.vstack([normals.T, distances]), np.r_[np.zeros(normals.shape[1]), 1]
    weights, residual = nnls(matrix, target, maxiter=100 * len(distances))
    return weights / residual**2 if residual > 1 / 39 else None


def _softened(normals: Array, distances: Array, pull: Array, own: Array) -> Array:
    """Multipliers for the middle of the region in place of its corner (Botev's minimax tilting)."""
    from scipy.optimize import root

    scaled, limits = normals / np.abs(own[:, None]), distances / np.abs(own)
    coupling = scaled @ scaled.T - np.eye(len(own))

    def equations(t: Array) -> tuple[Array, Array]:
        mean = _mean_beyond(t)
        slope = np.clip(mean * (mean - t), 0, 1)
        return t - limits + coupling @ mean, np.eye(len(t)) + coupling * slope

    found = root(equations, limits - coupling @ (pull * np.abs(own)), jac=True, method="lm")
    return _mean_beyond(found.x) / np.abs(own) if np.abs(found.fun).max() < 0.1 else pull


def _mean_beyond(t: Array) -> Array:
    """E[x | x > t] = φ(t)/Φ(−t) for a standard normal x."""
    return np.sqrt(2 / np.pi) / erfcx(t / np.sqrt(2))


def _turned(normals: Array, distances: Array, touching: NDArray[np.bool_]) -> Array:
    """Gram–Schmidt, taking first the planes that touch the design point, the tightest first."""
    rest, gaps, columns = normals.copy(), distances.copy(), []
    while (free := (lengths := np.linalg.norm(rest, axis=1)) > _FLAT).any():
        tightness = gaps / np.maximum(lengths, _FLAT)
        pool = free & touching if (free & touching).any() else free
        k = np.argmax(np.where(pool, tightness.round(5), -np.inf))
        axis = rest[k] / lengths[k]
        columns.append(rest @ axis)
        rest -= np.outer(columns[-1], axis)
        gaps -= columns[-1] * _mean_beyond(np.minimum(tightness[k], 1e3))
    return np.column_stack(columns)


@lru_cache(maxsize=32)
def _sobol(dimension: int, count: int) -> NDArray[np.uint64]:
    """Evenly spread points as 30-bit integers, one row a coordinate."""
    from scipy.stats import qmc

    return (qmc.Sobol(dimension, scramble=False).random(count).T * 2**30).astype(np.uint64)
