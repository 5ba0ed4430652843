"""Importance sampling: draw samples where failure is likely, and weigh them back."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from relhelpers._progress import batches
from relhelpers.methods.estimate import Seed, SimulationResult, Tally, checked_run, from_count
from relhelpers.methods.form import ConvergenceError, Surface, is_local
from relhelpers.methods.form.thrifty import LOCAL_NOTE
from relhelpers.methods.index import beta_from_pf
from relhelpers.methods.limit_state import LimitState
from relhelpers.methods.monte_carlo import count_failures
from relhelpers.methods.subset import descend
from relhelpers.variables.base import Array
from relhelpers.variables.joint import Correlation, Variables

_PILOT = 10_000


def importance_sampling(
    g: Callable[..., Any],
    variables: Variables,
    correlation: Correlation = None,
    n: float = 100_000,
    seed: Seed = 0,
    *,
    search: str = "global",
) -> SimulationResult:
    """Pf ≈ (1/n)·Σ φ(u)/h(u) over the failed ones among n samples u of a density h.

    h is a mixture of normal densities: one at each design point that FORM finds, some fitted to
    the failures of short pilot runs, and a wide one for any region that both have missed.
    Those take some 80,000 calls of g besides the n. With `search="local"` there are no pilot runs,
    and h is one normal density at the design point of a local search.

    >>> from relhelpers import Normal
    >>> importance_sampling(lambda R, S: R - S, {"R": Normal(100, 8), "S": Normal(50, 6)})
    Importance sampling: β = 5.000, Pf = 2.87e-07 (95 % interval 2.84e-07 to 2.90e-07)
    """
    n, rng = checked_run(n, seed, least=100)
    state, method = LimitState(g, variables, correlation), "Importance sampling"
    local, tally = is_local(search), Tally(n)
    density = _at_design_point(state) if local else _choose_density(state, rng)
    if density is not None:
        for size in batches(n, 4096):
            weights = _failed_samples(state, density, size, rng)[1]
            tally.add(weights, len(weights))
    result = (
        tally.result(method)
        if tally.total
        else from_count(method, count_failures(state, n, rng), n)
    )
    return replace(result, notes=result.notes + (LOCAL_NOTE,) * local, calls=state.calls)


@dataclass
class _Mixture:
    """Normal densities in standard space: a share, a row of means and a row of sds for each."""

    shares: Array
    means: Array
    sds: Array

    def sample(self, n: int, rng: np.random.Generator) -> Array:
        k = rng.choice(len(self.shares), n, p=self.shares / self.shares.sum())
        return self.means[k] + self.sds[k] * rng.standard_normal((n, self.means.shape[1]))

    def explain(self, u: Array) -> tuple[Array, Array]:
        """ln(h/φ) at each point, and the part of h there that each density supplies."""
        pull = self.means / self.sds**2
        logs = u**2 @ (0.5 - 0.5 / self.sds**2).T + u @ pull.T
        logs += np.log(self.shares) - np.sum(self.means * pull / 2 + np.log(self.sds), axis=1)
        top = logs.max(axis=1)
        parts = np.exp(logs - top[:, None])
        total = parts.sum(axis=1)
        return top + np.log(total / self.shares.sum()), parts / total[:, None]


def _design_points(state: LimitState) -> list[Array]:
    """FORM's points, rounded to be the same on any processor. None matter if the origin fails."""
    try:
        surface = Surface(state)
    except ConvergenceError:
        return []
    return [surface.to_u(point.u).round(3) for point in surface.points if surface.sign > 0]


def _at_design_point(state: LimitState) -> _Mixture | None:
    surface = Surface(state, search="local")
    if surface.sign < 0 or not surface.points:
        return None
    centre = surface.to_u(surface.points[0].u).round(3)
    return _Mixture(np.ones(1), centre[None], np.ones((1, state.dimension)))


def _choose_density(state: LimitState, rng: np.random.Generator) -> _Mixture | None:
    """Fit to a subset simulation, then twice to its own samples. None if sampling φ is as good."""
    pilot, d = descend(state, _PILOT, rng), state.dimension
    rough_pf = pilot.reached * len(pilot.failed) / _PILOT
    if rough_pf > 0.3:
        return None
    points, weights, centres = pilot.failed, np.ones(len(pilot.failed)), _design_points(state)
    wide = np.sqrt(1 + beta_from_pf(rough_pf or 1e-7) ** 2 / d)  # reaches as far out as failure
    for rounds_left in (2, 1, 0):
        parts: list[Any] = [([0.15], np.zeros((1, d)), np.full((1, d), wide))]
        parts += [([0.25 / len(centres)], u[None], np.ones((1, d))) for u in centres]
        if weights.any():
            fit = _fit(points, weights / weights.max(), rng)
            # A density narrower than φ can give huge weights, so each has a twin that is not.
            parts += [(0.3 * fit.shares, fit.means, sd) for sd in (fit.sds, np.maximum(fit.sds, 1))]
        density = _Mixture(*map(np.concatenate, zip(*parts, strict=True)))
        if rounds_left:
            neglected = np.exp(-density.explain(pilot.failed)[0]) > 50 * rough_pf
            _add_centres(centres, state, rng.permutation(pilot.failed[neglected]))
            found = _failed_samples(state, density, _PILOT, rng)
            if len(found[1]) >= min(len(weights), 100):
                points, weights = found
    return density if weights.any() else None


def _add_centres(centres: list[Array], state: LimitState, neglected: Array) -> None:
    """Add the part of each failed point that lies along ∇g: roughly its mode's design point."""
    steps = np.vstack([np.zeros(state.dimension), 1e-3 * np.eye(state.dimension)])
    for u in neglected[:150]:
        values = state.at_u(u + steps, undefined="nan")
        with np.errstate(all="ignore"):  # no slope gives NaN, and no centre
            slope = values[1:] - values[0]
            centre = slope * (slope @ u) / (slope @ slope)
        gaps = np.linalg.norm(np.reshape(centres, (-1, len(u))) - centre, axis=1)
        if np.isfinite(centre).all() and (gaps > 1.5).all():
            centres.append(centre.round(3))


def _fit(points: Array, weights: Array, rng: np.random.Generator) -> _Mixture:
    """A mixture for weighted points, by a few steps of expectation–maximisation."""
    effective, d = weights.sum() ** 2 / (weights @ weights), points.shape[1]
    points = points[rng.choice(len(points), 2000, p=weights / weights.sum())]
    # Start from points far apart, so that a small separate region gets a density of its own.
    means, gaps = [], np.full(len(points), np.inf)
    for _ in range(int(np.clip(effective / (10 * d), 1, 12))):
        means.append(points[gaps.argmax()])
        gaps = np.minimum(gaps, np.sum((points - means[-1]) ** 2, axis=1))
    fit = _Mixture(np.ones(len(means)), np.array(means), np.ones((len(means), d)))
    for _ in range(5):
        parts = fit.explain(points)[1].T
        counts = parts.sum(axis=1, keepdims=True) + 1e-9
        centres = parts @ points / counts
        variances = np.maximum(parts @ points**2 / counts - centres**2, 1e-8)
        fit = _Mixture(counts.ravel() / len(points), centres, np.sqrt(variances))
    return fit


def _failed_samples(
    state: LimitState, density: _Mixture, n: int, rng: np.random.Generator
) -> tuple[Array, Array]:
    """The failed points among n samples, and the weight φ/h of each."""
    u = density.sample(n, rng)
    values = state.at_u(u, undefined="nan")
    u, values = u[~(values > 0)], values[~(values > 0)]
    weights, failed = np.exp(-density.explain(u)[0]), values <= 0
    # Some samples go far beyond what matters. Only there may g be undefined.
    if weights[~failed].sum() > 1e-3 * weights[failed].sum():
        state.at_u(u[~failed])
    return u[failed], weights[failed]
