"""Subset simulation: reach a rare failure through a chain of likelier events."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from relhelpers._progress import batches
from relhelpers.methods.estimate import Seed, SimulationResult, Tally, checked_run, from_count
from relhelpers.methods.limit_state import LimitState
from relhelpers.variables.base import Array
from relhelpers.variables.joint import Correlation, Variables

_CHAIN = 10  # each level keeps a tenth of its samples, and each of those starts a chain of ten
_MOST_LEVELS = 40


def subset_simulation(
    g: Callable[..., Any],
    variables: Variables,
    correlation: Correlation = None,
    n: float = 50_000,
    seed: Seed = 0,
) -> SimulationResult:
    """Pf = P(g ≤ t₁)·P(g ≤ t₂ | g ≤ t₁)⋯P(g ≤ 0 | g ≤ tₘ), with n samples at each level.

    Each of the `thresholds` t is the 0.1-fractile of g at the level before. Samples that descend
    from the same first-level sample are dependent, so the interval counts them as one.

    >>> from relhelpers import Normal
    >>> subset_simulation(lambda R, S: R - S, {"R": Normal(100, 8), "S": Normal(50, 6)})
    Subset simulation: β = 4.98, Pf = 3.1e-07 (95 % interval 2.5e-07 to 4.2e-07)
    """
    n, rng = checked_run(n, seed, least=100)
    state, method = LimitState(g, variables, correlation), "Subset simulation"
    tally, thresholds, crude = Tally(n), [0.0], True
    # A large n is split into independent runs, which keeps the memory flat.
    for size in batches(n, min(100_000, max(5_000_000 // state.dimension, 5000))):
        run = descend(state, size, rng)
        tally.add(run.reached * np.bincount(run.ancestors).astype(float), len(run.failed))
        thresholds, crude = max(thresholds, run.thresholds, key=len), crude and run.reached == 1
    if not tally.failures:  # the chains may have gone astray, so only the first level is proof
        result = from_count(method, 0, n)
    elif crude:
        result = replace(from_count(method, tally.failures, n), thresholds=(0.0,))
    else:
        result = tally.result(method, tuple(thresholds))
    return replace(result, calls=state.calls)


@dataclass
class Descent:
    """One run's failed points, the first-level sample behind each, and its last level's P."""

    failed: Array
    ancestors: NDArray[np.intp]
    reached: float
    thresholds: list[float]


def descend(state: LimitState, n: int, rng: np.random.Generator) -> Descent:
    """Lower the threshold level by level, until a tenth of the samples fail."""
    u = rng.standard_normal((n, state.dimension))
    score, ancestors = _score(state, u), np.arange(n)
    reached, step, thresholds = 1.0, 0.6, []
    for _ in range(_MOST_LEVELS):
        level = np.partition(score, n // _CHAIN - 1)[n // _CHAIN - 1]
        if level.real <= 0:
            break
        thresholds.append(float(level.real))
        kept = np.flatnonzero(score <= level)
        reached *= len(kept) / n
        starts = np.resize(rng.permutation(kept), -(-n // _CHAIN))
        point, value, ancestors = u[starts], score[starts], np.resize(ancestors[starts], n)
        for first in range(0, n, len(starts)):
            accepted = _move(state, point, value, level, step, rng)
            step = min(step * math.exp(accepted - 0.4), 1)  # aim to accept four moves in ten
            rows = slice(first, first + len(starts))
            u[rows], score[rows] = point[: n - first], value[: n - first]
    failed = score.real <= 0
    return Descent(u[failed], ancestors[failed], reached, [*thresholds, 0.0])


def _move(
    state: LimitState, u: Array, score: Any, level: complex, step: float, rng: np.random.Generator
) -> float:
    """Move each chain once, in place, if it stays within the level. Return the share that did."""
    # √(1 − s²)·u + s·ξ is standard normal if u is. Mixed sizes suit regions of mixed shape.
    s = np.minimum(step * rng.choice([0.5, 1, 2], (len(u), 1)), 1)
    trial = np.sqrt(1 - s**2) * u + s * rng.standard_normal(u.shape)
    trial_score = _score(state, trial)
    inside = trial_score <= level
    u[inside], score[inside] = trial[inside], trial_score[inside]
    return float(inside.mean())


def _score(state: LimitState, u: Array) -> NDArray[np.complex128]:
    """g − i·|u|². NumPy orders these by g and then by −|u|, so on a plateau chains go outwards."""
    return state.at_u(u) - 1j * np.einsum("ij,ij->i", u, u)
