"""The exact failure probability of a resistance against an independent load effect."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr, ndtri

from relhelpers._display import Result, format_beta, format_probability
from relhelpers.methods.index import pf_from_beta
from relhelpers.variables.base import Variable
from relhelpers.variables.from_scipy import variable_or_number

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(10)
_STEPS = np.arange(-38, 38.1, 0.5)  # Φ(−38) is about the smallest float


@dataclass(frozen=True, repr=False)
class InterferenceResult(Result):
    """Pf = P(R ≤ S), and β = −Φ⁻¹(Pf)."""

    beta: float
    pf: float

    def _title(self) -> str:
        return "Interference"

    def _summary(self) -> dict[str, str]:
        return {"β": format_beta(self.beta), "Pf": format_probability(self.pf)}


def interference(R: Variable | float, S: Variable | float) -> InterferenceResult:
    """Pf = ∫ F_R(s) f_S(s) ds for independent R and S of any family. A number is a constant.

    >>> from relhelpers import Exponential, Normal
    >>> interference(Normal(10, 1), Exponential(5))
    Interference: β = 1.089, Pf = 0.1381
    """
    R, S = variable_or_number(R, "R"), variable_or_number(S, "S")
    if isinstance(R, Variable):
        beta = _index(R, S) if isinstance(S, Variable) else -R.to_u(S)
    elif isinstance(S, Variable):
        beta = S.to_u(R)
    else:
        beta = np.inf if R > S else -np.inf
    return InterferenceResult(beta + 0.0, pf_from_beta(beta))


def _index(R: Variable, S: Variable) -> float:
    """β from the integral over u, where s = F_S⁻¹(Φ(u)) and so f_S(s) ds = φ(u) du."""
    # No panel spans more than half a standard step of either variable, however narrow one is.
    # The ends of a bounded variable, where the integrand has a kink, become edges too.
    edges = np.unique(np.clip(np.append(_STEPS, S.to_u(R.from_u(_STEPS))), -38, 38))
    half = np.diff(edges)[:, None] / 2
    u = edges[:-1, None] + half * (1 + _NODES)
    weights = half * _WEIGHTS * np.exp(-(u**2) / 2) / np.sqrt(2 * np.pi)
    reached = R.to_u(S.from_u(u))
    pf, ps = (np.sum(weights * ndtr(sign * reached)) for sign in (1, -1))
    # The smaller of Pf and Ps holds the digits.
    return float(-ndtri(pf) if pf < ps else ndtri(ps))
