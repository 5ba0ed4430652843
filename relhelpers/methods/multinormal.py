"""The failure probability of a series or parallel system of modes with normal margins."""

import math
import warnings

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import log_ndtr, ndtr

from relhelpers.methods.bounds import added_by_each_mode, checked_modes
from relhelpers.methods.polyhedron import Polyhedron
from relhelpers.variables.base import Array

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(10)
_MOST_WORK = 4e6  # points times dimensions: a few seconds


def series_pf(betas: ArrayLike, correlation: ArrayLike | None = None) -> float:
    """P(any mode fails) = 1 − Φₙ(β; ρ), to 0.1 % for up to 20 modes and to 1 % for more.

    `correlation` is a matrix, which may be singular, or one number for every pair; without it
    the modes are independent. A small Pf would be lost in the subtraction, so the sum taken is
    Σₖ P(mode k fails and all earlier modes hold).

    >>> print(f"{series_pf([5, 5, 5], 0.9):.3e}")
    6.917e-07
    """
    beta, rho = checked_modes(betas, correlation)
    if (shared := _shared_correlation(rho)) is not None:
        weights, log_hold = _given_common_factor(beta, shared, sign=-1)
        return float(np.clip(weights @ -np.expm1(log_hold), ndtr(-beta.min()), 1))
    least, most = added_by_each_mode(beta, rho)
    # Where Ditlevsen's bounds leave a term no room to matter, there is nothing to integrate.
    open_terms = most - least > 1e-6 * most[0] / len(beta)
    normals, terms = _unit_normals(rho), []
    for k in np.flatnonzero(open_terms):
        sign = np.r_[-np.ones(k), 1]
        terms.append(Polyhedron(sign[:, None] * normals[: k + 1], sign * beta[: k + 1], int(k)))
    pf = _integrate(terms, most[~open_terms].sum(), 1e-3 if len(beta) <= 20 else 1e-2)
    ceiling = -np.expm1(log_ndtr(beta).sum()) if rho.min() >= 0 else 1
    return float(min(max(pf, least.sum()), most.sum(), ceiling))


def parallel_pf(betas: ArrayLike, correlation: ArrayLike | None = None) -> float:
    """P(every mode fails) = Φₙ(−β; ρ), to 1 % however small. `correlation` is as in `series_pf`.

    >>> print(f"{parallel_pf([3, 3, 3], 0.5):.3e}")
    1.513e-05
    """
    beta, rho = checked_modes(betas, correlation)
    if (shared := _shared_correlation(rho)) is not None:
        weights, log_fail = _given_common_factor(beta, shared, sign=1)
        pf = float(weights @ np.exp(log_fail))
    else:
        pf = _integrate([Polyhedron(_unit_normals(rho), beta, thorough=True)], 0.0, 1e-2)
    p = np.sort(ndtr(-beta))
    return float(np.clip(pf, p.prod() if rho.min() >= 0 else p[0] - np.sum(1 - p[1:]), p[0]))


def _shared_correlation(rho: Array) -> float | None:
    """The correlation of every pair, if there is just one and it lies in [0, 1)."""
    pairs = rho[~np.eye(len(rho), dtype=bool)] if len(rho) > 1 else np.zeros(1)
    return float(pairs[0]) if np.ptp(pairs) < 1e-14 and 0 <= pairs[0] < 1 else None


def _given_common_factor(beta: Array, rho: float, sign: int) -> tuple[Array, Array]:
    """Quadrature weights over z, and ln P(all fail | z), or with sign −1 ln P(all hold | z).

    Mode i fails when √ρ·z + √(1 − ρ)·uᵢ ≥ βᵢ, so for a given z the modes are independent.
    """
    if rho == 0:
        return np.ones(1), log_ndtr(-sign * beta).sum(keepdims=True)
    beta, repeats = np.unique(beta, return_counts=True)
    common, own = math.sqrt(rho), math.sqrt(1 - rho)
    # As ρ nears 1 each mode switches abruptly at z = β/√ρ, so the panels are finer there.
    switches = (np.round(beta / own)[:, None] + np.arange(-12, 10)) * own / common
    edges = np.unique(np.clip(np.append(switches, np.arange(-9, 40)), -9, 39))
    half = np.diff(edges)[:, None] / 2
    z = (edges[:-1, None] + half * (1 + _NODES)).ravel()
    weights = (half * _WEIGHTS).ravel() * np.exp(-(z**2) / 2) / math.sqrt(2 * math.pi)
    return weights, log_ndtr(sign * (common * z[:, None] - beta) / own) @ repeats


def _unit_normals(rho: Array) -> Array:
    """Rows αᵢ with αᵢ·αⱼ = ρᵢⱼ, in as few dimensions as the matrix needs."""
    values, vectors = np.linalg.eigh(rho)
    kept = values > 1e-13 * values[-1]
    return vectors[:, kept] * np.sqrt(values[kept])


def _integrate(terms: list[Polyhedron], known: float, tolerance: float) -> float:
    """`known` plus the terms, refining the least certain until the sum is within `tolerance`."""
    terms = [term for term in terms if not term.empty]
    for term in terms:
        term.refine()
    while terms:
        pf = known + sum(term.pf for term in terms)
        error = math.hypot(*(term.error for term in terms)) / pf if pf else math.inf
        # The error of a sum of many terms is itself well known, and needs less of a margin.
        underflow = pf < 1e-305 and all(term.sums.any() for term in terms)
        if error <= tolerance / (8 if len(terms) < 20 else 5) or underflow:
            return pf
        if sum(term.points * len(term.planes) for term in terms) > _MOST_WORK:
            if error > tolerance / 3:
                doubt = f"about {3 * error:.1%}" if error < 0.2 else "more than its own size"
                message = f"Pf = {pf:.3g} may be wrong by {doubt}. Check it by simulation."
                warnings.warn(message, stacklevel=3)
            return pf
        max(terms, key=lambda term: term.error / math.sqrt(term.points)).refine()
    return known
