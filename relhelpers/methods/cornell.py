"""Cornell's index of a resistance against a load effect."""

import math
from dataclasses import dataclass

from relhelpers._checks import finite_number
from relhelpers._display import Result, format_beta, format_number, format_probability
from relhelpers.methods.index import pf_from_beta
from relhelpers.variables.base import Variable
from relhelpers.variables.families import Normal
from relhelpers.variables.from_scipy import variable_or_number
from relhelpers.variables.joint import Joint


@dataclass(frozen=True, repr=False)
class CornellResult(Result):
    """β and Pf, with the mean and sd of the margin M = R − S."""

    beta: float
    pf: float
    mean: float
    sd: float
    notes: tuple[str, ...] = ()

    def _title(self) -> str:
        return "Cornell"

    def _summary(self) -> dict[str, str]:
        return {
            "β": format_beta(self.beta),
            "Pf": format_probability(self.pf),
            "margin": f"{format_number(self.mean)} ± {format_number(self.sd)}",
        }

    def _notes(self) -> tuple[str, ...]:
        return self.notes


def cornell(R: Variable | float, S: Variable | float, correlation: float = 0.0) -> CornellResult:
    """β = (μ_R − μ_S)/√(σ_R² + σ_S² − 2ρσ_Rσ_S), and Pf = Φ(−β). A number is a constant.

    >>> cornell(Normal(80, 8), Normal(50, 6))
    Cornell: β = 3.000, Pf = 1.350e-03, margin = 30 ± 10
    """
    R, S = variable_or_number(R, "R"), variable_or_number(S, "S")
    (mean_r, sd_r), (mean_s, sd_s) = _mean_and_sd(R), _mean_and_sd(S)
    rho = finite_number(correlation, "correlation")
    if abs(rho) > 1:
        raise ValueError(f"correlation must lie from -1 to 1, not {rho:g}. Is it a covariance?")
    if rho and isinstance(R, Variable) and isinstance(S, Variable):
        Joint({"R": R, "S": S}, rho)  # refuses a correlation that these families cannot have
    # This form of the variance cannot round to a negative number at ρ = 1.
    sd = math.sqrt((sd_r - sd_s) ** 2 + 2 * (1 - rho) * sd_r * sd_s)
    if sd == 0:
        raise ValueError(
            "The margin R − S has no scatter, so β is not defined. "
            "Make R or S random, with a correlation below 1."
        )
    beta = (mean_r - mean_s) / sd
    notes: tuple[str, ...] = ()
    if any(isinstance(x, Variable) and not isinstance(x, Normal) for x in (R, S)):
        notes = (
            "Pf = Φ(−β) is exact only for normal R and S. "
            "For other families, use rh.interference or rh.form.",
        )
    return CornellResult(beta, pf_from_beta(beta), mean_r - mean_s, sd, notes)


def _mean_and_sd(x: Variable | float) -> tuple[float, float]:
    return (x.mean, x.sd) if isinstance(x, Variable) else (float(x), 0.0)
