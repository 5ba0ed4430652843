"""Bounds on the failure probability of a system, from its modes one or two at a time."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr, owens_t

from relhelpers.variables.base import Array, as_numbers
from relhelpers.variables.correlation import in_order


def simple_bounds(
    betas: ArrayLike, correlation: ArrayLike | None = None, kind: str = "series"
) -> tuple[float, float]:
    """(low, high) on a system's Pf, using only Pᵢ = Φ(−βᵢ) and the signs of the correlations.

    With no negative correlation (the default), the ends are full dependence and independence:
    max Pᵢ ≤ Pf ≤ 1 − ∏(1 − Pᵢ) in series, ∏Pᵢ ≤ Pf ≤ min Pᵢ in parallel. With a negative one,
    independence is no bound, and ΣPᵢ (series) or 1 − Σ(1 − Pᵢ) (parallel) takes its place.

    >>> [round(p, 5) for p in simple_bounds([2, 2.5, 3])]
    [0.02275, 0.03013]
    """
    if kind not in ("series", "parallel"):
        raise ValueError(f"kind must be 'series' or 'parallel', not {kind!r}.")
    beta, rho = checked_modes(betas, correlation)
    p, opposed = np.sort(ndtr(-beta)), rho.min() < 0
    if kind == "parallel":
        low = p[0] - np.sum(1 - p[1:]) if opposed else p.prod()
        return _outwards(low, p[0])
    # 1 − ∏(1 − Pᵢ) summed as P₁ + P₂(1 − P₁) + …, which keeps the digits of a small Pf.
    high = p.sum() if opposed else p @ np.cumprod(np.r_[1, 1 - p[:-1]])
    return _outwards(p[-1], high)


def ditlevsen_bounds(betas: ArrayLike, correlation: ArrayLike | None = None) -> tuple[float, float]:
    """(low, high) on the Pf of a series system, using also Pᵢⱼ, that of two modes together.

    With the likeliest mode first and j < i, Σᵢ max(Pᵢ − Σⱼ Pᵢⱼ, 0) ≤ Pf ≤ Σᵢ (Pᵢ − maxⱼ Pᵢⱼ).

    >>> [round(p, 5) for p in ditlevsen_bounds([2, 2.5, 3], 0.5)]
    [0.02807, 0.02829]
    """
    beta, rho = checked_modes(betas, correlation)
    least, most = added_by_each_mode(beta, rho)
    return _outwards(least.sum(), most.sum())


def _outwards(low: float, high: float) -> tuple[float, float]:
    """A bound is often reached exactly, and round-off must not put the answer outside it."""
    return float(max(low * (1 - 1e-12), 0)), float(min(high * (1 + 1e-12), 1))


def added_by_each_mode(beta: Array, rho: Array) -> tuple[Array, Array]:
    """The least and the most that each mode adds to the Pf of the modes before it."""
    i, j = np.tril_indices(len(beta), -1)
    together = np.zeros_like(rho)
    together[i, j] = both_fail(beta[i], beta[j], rho[i, j])
    p = ndtr(-beta)
    return np.maximum(p - together.sum(axis=1), 0), p - together.max(axis=1)


def both_fail(a: Array, b: Array, rho: Array) -> Array:
    """Φ₂(−a, −b; ρ) by Owen's T function, to round-off in the larger of Φ(−a) and Φ(−b)."""
    a, b = (np.where(np.abs(x) < 1e-100, 1e-100, x) for x in (a, b))
    pa, pb = ndtr(-a), ndtr(-b)
    least, most = np.maximum(pa + pb - 1, 0), np.minimum(pa, pb)
    spread = np.where(np.abs(rho) < 1, np.sqrt((1 - rho) * (1 + rho)), 1)
    end = np.sign(rho)  # y − ρx is taken in two parts, to keep its digits when ρ is near ±1
    wedges = sum(
        owens_t(x, (y - end * x + (end - rho) * x) / (x * spread)) for x, y in [(a, b), (b, a)]
    )
    both = np.clip((pa + pb - (a * b < 0)) / 2 - wedges, least, most)
    return np.where(rho == 1, most, np.where(rho == -1, least, both))


def checked_modes(betas: ArrayLike, correlation: ArrayLike | None) -> tuple[Array, Array]:
    """The indices, likeliest mode first, and their correlation matrix in that order."""
    # The labels of a pandas Series name the modes. Without any, they are in the table's order.
    names, columns = list(getattr(betas, "keys", list)()), list(getattr(correlation, "columns", []))
    correlation = in_order(correlation, columns if names == list(range(len(names))) else names)
    beta = np.clip(as_numbers(betas, "betas"), -40, 40)  # Φ(−40) is 0 in floating point
    if beta.ndim != 1 or not beta.size:
        raise ValueError("betas must be a list with one β for each mode, such as [3.1, 3.5].")
    n = len(beta)
    rho = as_numbers(0.0 if correlation is None else correlation, "correlation")
    if rho.shape not in ((), (n, n)):
        raise ValueError(f"correlation must be one number or, for {n} modes, a {n} by {n} matrix.")
    if np.abs(rho).max() > 1 + 1e-9:
        raise ValueError("A correlation must lie from -1 to 1. Is this a covariance?")
    if rho.ndim and not np.allclose([rho - rho.T, np.diag(np.diag(rho) - 1)], 0, atol=1e-9):
        raise ValueError("The correlation matrix must be symmetric, with 1 on its diagonal.")
    if not rho.ndim and rho * (n - 1) < -1 - 1e-9:
        raise ValueError(f"The lowest correlation that {n} modes can share is {-1 / (n - 1):.4g}.")
    # A singular matrix copied to three or four decimals is slightly impossible: mend it.
    shortfall = -np.linalg.eigvalsh(rho)[0] if rho.ndim else 0
    if shortfall > 1e-3:
        raise ValueError(
            "This is not a possible correlation matrix: it gives some sum of the modes a negative "
            "variance. Check its signs, and keep at least four decimals."
        )
    if shortfall > 1e-12:
        rho = rho / (1 + shortfall)
    rho = np.where(np.eye(n, dtype=bool), 1, np.clip((rho + rho.T) / 2, -1, 1))
    rho[(rho < 0) & (rho > -1e-7)] = 0  # round-off must not choose the kind of simple bound
    order = np.argsort(beta.round(6), kind="stable")  # round-off must not break a tie
    return beta[order], rho[np.ix_(order, order)]
