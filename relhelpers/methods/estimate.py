"""A simulated Pf with its 95 % interval: what the three simulation methods share."""

import math
from dataclasses import dataclass, field
from numbers import Integral

import numpy as np
from scipy.special import betaincinv, gammaincinv

from relhelpers._checks import finite_number
from relhelpers._display import Result, format_beta, format_probability
from relhelpers.methods.index import beta_from_pf
from relhelpers.variables.base import Array

Seed = int | np.random.Generator | None


@dataclass(frozen=True, repr=False)
class SimulationResult(Result):
    """A simulated Pf, its 95 % `interval` (low, high), and β = −Φ⁻¹(Pf).

    `failures` counts the failed samples among the last `n`. If there are none, `pf` is the upper
    end of the interval, a bound and not an estimate; if all failed it is the lower end.
    `thresholds` are the values of g at the levels of a subset simulation.
    """

    method: str
    beta: float
    pf: float
    interval: tuple[float, float]
    n: int
    failures: int
    thresholds: tuple[float, ...] = ()
    notes: tuple[str, ...] = ()
    calls: int = field(default=0, compare=False)

    def _title(self) -> str:
        return self.method

    def _headline(self) -> str:
        low, high = self.interval
        # Stop at the first digit that the interval leaves in doubt.
        digits = max(2, _exponent(self.pf) - _exponent((high - low) / 2) + 1)
        pf, low_text, high_text = (format_probability(p, digits) for p in (self.pf, low, high))
        if self.failures == 0 or self.pf == low:
            beta_sign, pf_sign = "<>" if self.failures else "><"
            beta = format_beta(self.beta, 2)
            return f"β {beta_sign} {beta}, Pf {pf_sign} {pf} (95 % confidence)"
        doubt = min(beta_from_pf(low) - self.beta, self.beta - beta_from_pf(high))
        beta = format_beta(self.beta, min(max(1, -_exponent(doubt)), 4))
        return f"β = {beta}, Pf = {pf} (95 % interval {low_text} to {high_text})"

    def _notes(self) -> tuple[str, ...]:
        return self.notes


def _exponent(value: float) -> int:
    return math.floor(math.log10(value))


def from_count(method: str, failures: int, n: int) -> SimulationResult:
    """Pf = failures/n, with the exact binomial interval of Clopper and Pearson."""
    bound = -math.expm1(math.log(0.05) / n)  # (1 − Pf)ⁿ = 0.05, so Pf is about 3/n
    notes: tuple[str, ...] = ()
    if failures == 0:
        low, pf, high = 0.0, bound, bound
        notes = (f"No failure in {n:,} samples, so this is only a bound. A larger n tightens it.",)
    elif failures == n:
        low, pf, high = 1 - bound, 1 - bound, 1.0
        notes = (f"All {n:,} samples failed. Check the sign of g: failure is g ≤ 0.",)
    else:
        low, pf = float(betaincinv(failures, n - failures + 1, 0.025)), failures / n
        high = float(betaincinv(failures + 1, n - failures, 0.975))
    return SimulationResult(method, beta_from_pf(pf), pf, (low, high), n, failures, notes=notes)


@dataclass
class Tally:
    """Running sums of n independent contributions whose mean is Pf. Most of them are 0."""

    n: int
    failures: int = 0
    total: float = 0.0
    norm: float = 0.0  # √(Σw²), as the squares of a very small Pf would underflow
    largest: float = 0.0

    def add(self, contributions: Array, failures: int) -> None:
        self.failures += failures
        if (largest := float(contributions.max(initial=0))) > 0:
            self.total += float(contributions.sum())
            self.norm = math.hypot(self.norm, largest * np.linalg.norm(contributions / largest))
            self.largest = max(self.largest, largest)

    def result(self, method: str, thresholds: tuple[float, ...] = ()) -> SimulationResult:
        """With Fay and Feuer's gamma interval, which allows for one more large contribution."""
        pf, step = min(self.total / self.n, 1 - 1 / self.n), self.largest / self.total
        variance = max((self.norm / self.total) ** 2 - 1 / self.n, 1 / self.n**2)  # relative
        low, high = (
            pf * float(gammaincinv(mean**2 / spread, level)) * spread / mean
            for mean, spread, level in [(1, variance, 0.025), (1 + step, variance + step**2, 0.975)]
        )
        doubt = "A few samples carry this estimate, so even its interval is unsure. Raise n."
        notes = (doubt,) if variance > 0.2**2 else ()
        interval = (low, min(high, 1.0))
        return SimulationResult(
            method, beta_from_pf(pf), pf, interval, self.n, self.failures, thresholds, notes
        )


def checked_run(n: float, seed: Seed, least: int = 1) -> tuple[int, np.random.Generator]:
    """The number of samples as an integer, and the source of random numbers."""
    count = finite_number(n, "n")
    if not least <= count <= 1e12 or not count.is_integer():
        raise ValueError(f"n must be a whole number from {least} to 1e12, such as 1e5, not {n}.")
    if not isinstance(seed, Integral | np.random.Generator | None) or str(seed).startswith("-"):
        raise ValueError(f"seed must be a whole number from 0 up, or None, not {seed!r}.")
    return int(count), np.random.default_rng(seed)
