"""Crude Monte Carlo simulation: draw samples and count the failures."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from relhelpers._progress import batches
from relhelpers.methods.estimate import Seed, SimulationResult, checked_run, from_count
from relhelpers.methods.limit_state import LimitState
from relhelpers.variables.joint import Correlation, Variables


def monte_carlo(
    g: Callable[..., Any],
    variables: Variables,
    correlation: Correlation = None,
    n: float = 1_000_000,
    seed: Seed = 0,
) -> SimulationResult:
    """Pf ≈ (samples with g ≤ 0)/n, whose coefficient of variation is √((1 − Pf)/(n·Pf)).

    The same seed gives the same result, and `seed=None` a new one each time.

    >>> from relhelpers import Normal
    >>> monte_carlo(lambda R, S: R - S, {"R": Normal(80, 8), "S": Normal(50, 6)})
    Monte Carlo: β = 2.99, Pf = 1.38e-03 (95 % interval 1.31e-03 to 1.45e-03)
    """
    n, rng = checked_run(n, seed)
    state = LimitState(g, variables, correlation)
    return replace(from_count("Monte Carlo", count_failures(state, n, rng), n), calls=state.calls)


def count_failures(state: LimitState, n: int, rng: np.random.Generator) -> int:
    """Batches small enough for the processor's cache keep it fast, and the memory flat."""
    return sum(
        int(np.count_nonzero(state.at_u(rng.standard_normal((size, state.dimension))) <= 0))
        for size in batches(n, max(2**16 // state.dimension, 4096))
    )
