"""Pf by importance sampling round the mechanisms' design points, where planes are not enough."""

from typing import NamedTuple

import numpy as np
from scipy.special import log_ndtr, ndtr, ndtri, softmax

from relhelpers.structures.envelope import Envelope
from relhelpers.structures.margins import least_of
from relhelpers.variables.base import Array

_MOST_CENTRES = 1500
_WIDE_SHARE = 0.1
_COV = 0.005
_MOST_SAMPLES = 20_000, 200_000  # for the largest frames, and for small ones
_MOST_WORK = 1e8  # samples times the effort of one: some seconds
_BATCH, _GROUP = 2048, 256  # the scatter between groups of samples measures the error


class Mixture:
    """A standard normal density at each design point, and a wide one for what they all miss."""

    def __init__(self, beta: Array, alpha: Array) -> None:
        (rows,) = np.nonzero(beta < min(max(beta.min(), 0) + 3, np.inf))
        rows = rows[np.argsort(beta[rows].round(7), kind="stable")][: 3 * _MOST_CENTRES]
        beta, alpha = beta[rows].clip(0), alpha[rows]
        # A crowd of near copies must not take the samples from a mechanism that stands alone.
        # So each Pf is divided by the number of mechanisms that fail along with it.
        crowd = np.empty(len(beta))
        for i in range(0, len(beta), 256):
            rho = (alpha[i : i + 256] @ alpha.T).clip(-1, 1)
            beyond = rho * (beta[i : i + 256, None] + 0.3) - beta
            crowd[i : i + 256] = ndtr(beyond / np.sqrt(1 + 1e-6 - rho**2)).sum(1)
        shares = softmax(log_ndtr(-beta) - np.log(crowd.clip(1)))
        kept = np.sort(np.argsort(-shares.round(9), kind="stable")[:_MOST_CENTRES])
        self.centres = beta[kept, None] * alpha[kept]
        self.shares = shares[kept] / shares[kept].sum()
        self._wide = np.sqrt(1 + beta[0] ** 2 / alpha.shape[1])

    def sample(self, uniform: Array) -> Array:
        """A point for each row of numbers from 0 to 1, of which the first chooses the density."""
        density = np.searchsorted(np.cumsum(self.shares) * (1 - _WIDE_SHARE), uniform[:, 0])
        u, wide = ndtri(uniform[:, 1:].clip(1e-12)), density == len(self.shares)
        u[wide] *= self._wide
        u[~wide] += self.centres[density[~wide]]
        return u

    @np.errstate(over="ignore", divide="ignore")
    def weights(self, u: Array, without: Array | None = None) -> Array:
        """φ(u)/h(u), where h is the mixture's density. `without` is a direction to leave out."""
        centres, size = self.centres, u.shape[1]
        if without is not None:
            u, centres = (a - np.outer(a @ without, without) for a in (u, centres))
            size -= 1
        near = np.exp((u @ centres.T - (centres**2).sum(1) / 2).clip(-700, 700))
        wide = np.exp((u**2).sum(1) * (1 - self._wide**-2) / 2 - size * np.log(self._wide))
        return 1 / ((1 - _WIDE_SHARE) * near @ self.shares + _WIDE_SHARE * wide)


class Estimate(NamedTuple):
    """Pf, its coefficient of variation, and the share of it that no listed mechanism explains."""

    pf: float
    cov: float
    unlisted: float


def simulate(listed: Envelope, mixture: Mixture, beta: Array, alpha: Array) -> Estimate:
    """Pf of the frame, to a CoV of 0.5 % unless that takes too long. The seed is fixed.

    The planes β − α·u, the likeliest first, are nearly the frame. Their Pf has little noise,
    because it is exact along each line parallel to the first α. The rest of Pf comes from the
    few samples at which the planes and the static theorem disagree.
    """
    from scipy.stats import qmc

    axis, first = alpha[0], float(ndtr(-beta[0]))
    cosines = alpha @ axis
    # Each row gives the distance to a plane along the axis, forwards or backwards.
    distances = np.column_stack([-alpha, beta]) / abs(cosines).clip(1e-9)[:, None]
    forwards, backwards = distances[cosines >= 0], distances[cosines < 0]
    most = np.clip(
        _MOST_WORK / (listed.programme.effort if listed.programme else 1), *_MOST_SAMPLES
    )
    points, groups = qmc.Sobol(len(axis) + 1, seed=0), np.empty((3, 0))
    while True:
        u = mixture.sample(points.random(_BATCH))
        x, weights, with_one = listed.form.at(u), mixture.weights(u), np.c_[u, np.ones(_BATCH)]
        failed = listed.at(x) <= 0
        ahead, behind = least_of(forwards, with_one), least_of(backwards, with_one)
        on_line = np.minimum(ndtr(-u @ axis - ahead) + ndtr(u @ axis - behind), 1)
        extra = mixture.weights(u, without=axis) * (on_line - first)
        extra += weights * (1.0 * failed - (np.minimum(ahead, behind) <= 0))
        unlisted = failed & (least_of(listed.margins, x) > 0)
        terms = np.array([first + extra, weights * failed, weights * unlisted]) / first
        groups = np.hstack([groups, terms.reshape(3, -1, _GROUP).mean(2)])
        means, errors = groups.mean(1), groups.std(1, ddof=1) / np.sqrt(groups.shape[1])
        # Planes that fit badly only add noise, and then the plain count is better.
        best = int(errors[0] > 1.5 * errors[1] or means[0] < 0.5)
        cov = errors[best] / means[best] if means[best] else np.inf
        if cov <= _COV or points.num_generated >= most:
            return Estimate(float(means[best] * first), float(cov), means[2] / (means[1] or 1))
