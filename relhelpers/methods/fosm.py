"""The first-order second-moment method: g linearised at the mean."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from relhelpers._display import Result, Table, format_beta, format_number, format_probability
from relhelpers.methods.index import pf_from_beta
from relhelpers.methods.limit_state import LimitState
from relhelpers.methods.tangent import tangent
from relhelpers.variables.joint import Correlation, Variables


@dataclass(frozen=True, repr=False)
class FosmResult(Result):
    """β, Pf, the mean and sd of the linearised g, and α and the `shares` of variance by name."""

    beta: float
    pf: float
    mean: float
    sd: float
    alpha: dict[str, float]
    shares: dict[str, float]
    notes: tuple[str, ...] = ()
    calls: int = field(default=0, compare=False)

    def _title(self) -> str:
        return "FOSM"

    def _summary(self) -> dict[str, str]:
        mean = self.mean if abs(self.beta) > 1e-9 else 0.0
        sd = float(f"{self.sd:.8g}")  # without its noise, so that a tie always rounds one way
        return {
            "β": format_beta(round(self.beta, 8)),
            "Pf": format_probability(self.pf),
            "g": f"{format_number(mean)} ± {format_number(sd)}",
        }

    def _tables(self) -> list[Table]:
        rows = [
            [name, format_beta(alpha), f"{round(100 * self.shares[name], 5):z.1f} %"]
            for name, alpha in self.alpha.items()
        ]
        return [[["variable", "α", "share of variance"], *rows]]

    def _notes(self) -> tuple[str, ...]:
        return self.notes


def fosm(
    g: Callable[..., Any], variables: Variables, correlation: Correlation = None
) -> FosmResult:
    """β = g(μ)/σ, where σ² = Σᵢ Σⱼ ρᵢⱼ·aᵢ·aⱼ and aᵢ = σᵢ·∂g/∂xᵢ at the mean; Pf = Φ(−β).

    αᵢ = −aᵢ/|a| is negative for a resistance. The share of variance aᵢ·Σⱼ ρᵢⱼ·aⱼ/σ² is αᵢ² for
    independent variables. The shares add to 1; correlation can make one negative.

    >>> from relhelpers import Normal
    >>> fosm(lambda R, S: R - S, {"R": Normal(80, 8), "S": Normal(50, 6)})
    FOSM: β = 3.000, Pf = 1.350e-03, g = 30 ± 10
      variable       α  share of variance
      R         -0.800             64.0 %
      S          0.600             36.0 %
    """
    return second_moment(LimitState(g, variables, correlation))


def second_moment(state: LimitState) -> FosmResult:
    mean, slopes, notes = tangent(state)
    size = math.hypot(*slopes)
    alpha = np.zeros(state.dimension)
    alpha[[state.names.index(name) for name in state.used]] = -slopes / size
    parts = alpha * (state.joint.correlation @ alpha)
    if parts.sum() < 1e-14:
        raise ValueError("The correlations cancel all the scatter in g. Move them away from ±1.")
    sd = size * math.sqrt(parts.sum())
    return FosmResult(
        beta=mean / sd,
        pf=pf_from_beta(mean / sd),
        mean=mean,
        sd=sd,
        alpha=dict(zip(state.names, (alpha + 0.0).tolist(), strict=True)),
        shares=dict(zip(state.names, (parts / parts.sum() + 0.0).tolist(), strict=True)),
        notes=notes,
        calls=state.calls,
    )
