"""The second-order reliability method: a paraboloid in place of FORM's plane."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy.special import log_ndtr, ndtr, ndtri_exp

from relhelpers._display import Result, Table, format_beta, format_probability
from relhelpers.methods.form import FormResult, Surface
from relhelpers.methods.form.geometry import Found, curvatures
from relhelpers.methods.form.notes import smoothing_note, true_over_flat
from relhelpers.methods.form.smoothing import noise_near, through_noise
from relhelpers.methods.form.thrifty import LOCAL_NOTE
from relhelpers.methods.index import beta_from_pf
from relhelpers.methods.limit_state import LimitState
from relhelpers.methods.multinormal import series_pf
from relhelpers.variables.base import Array
from relhelpers.variables.joint import Correlation, Variables

_HARMLESS_NOISE = 1e-8  # in sd. Over the square of the step, it is 0.01 in κ


@dataclass(frozen=True, repr=False)
class SormResult(Result):
    """Pf and β = −Φ⁻¹(Pf), Breitung's Pf, the nearest point's curvatures, and the FORM result."""

    beta: float
    pf: float
    pf_breitung: float
    curvatures: tuple[float, ...]
    form: FormResult
    notes: tuple[str, ...] = ()
    calls: int = field(default=0, compare=False)

    def _title(self) -> str:
        return "SORM"

    def _summary(self) -> dict[str, str]:
        shown = [format_beta(kappa) for kappa in self.curvatures] or ["none"]
        return {
            "β": format_beta(self.beta),
            "Pf": format_probability(self.pf, 3),
            "κ": " ".join(shown) if len(shown) <= 6 else f"{shown[0]} to {shown[-1]}",
        }

    def _tables(self) -> list[Table]:
        pfs = {"plane (FORM)": self.form.pf, "Breitung": self.pf_breitung, "paraboloid": self.pf}
        return [[["surface", "Pf"], *([k, format_probability(pf, 3)] for k, pf in pfs.items())]]

    def _notes(self) -> tuple[str, ...]:
        return self.notes


def sorm(
    g: Callable[..., Any],
    variables: Variables,
    correlation: Correlation = None,
    *,
    search: str = "global",
) -> SormResult:
    """Pf = P(Uₙ ≥ β + ½·Σ κᵢ·Uᵢ²), beyond the paraboloid that fits g = 0 at the design point.

    A positive curvature κ makes the failure region smaller. `pf_breitung` is the limit for large
    β, Φ(−β)/√∏(1 + βκᵢ); for a negative β that formula gives 1 − Pf. Several design points are
    joined as a series system. A corner or a jump has no curvature, and raises a ValueError.
    A finely rounded g is smoothed first. `search` is as in `form`.

    >>> from relhelpers import Normal
    >>> sorm(lambda a, b: 2.5 - a + 0.2 * b**2, {"a": Normal(0, 1), "b": Normal(0, 1)})
    SORM: β = 2.635, Pf = 4.21e-03, κ = 0.400
      surface             Pf
      plane (FORM)  6.21e-03
      Breitung      4.39e-03
      paraboloid    4.21e-03
    """
    surface = Surface(LimitState(g, variables, correlation), search=search)
    if not any(point.fitted for point in surface.points):
        # Noise too fine to trouble FORM can still spoil a second difference.
        smoothed = through_noise(surface.margin, [point.u for point in surface.points])
        surface.points = smoothed or surface.points
    first_order, points, sign = surface.result(), surface.points, surface.sign
    kappas = [_smooth_curvatures(surface, point) for point in points]
    pairs = [(point.distance, kappa) for point, kappa in zip(points, kappas, strict=True)]
    exact = [_paraboloid_index(*pair) for pair in pairs]
    logs = [log_ndtr(-beta) - np.log1p(beta * kappa).sum() / 2 for beta, kappa in pairs]
    breitung = [-float(ndtri_exp(min(log, 0))) for log in logs]
    index, index_breitung, note = exact[0], breitung[0], ""
    if len(points) > 1:
        normals = np.array([point.normal for point in points])
        rho = normals @ normals.T
        index, index_breitung = (beta_from_pf(series_pf(b, rho)) for b in (exact, breitung))
        note = (
            f"SORM joins {len(points)} design points; κ and FORM are for the first alone. "
            "Their paraboloids may overlap, so check Pf with importance_sampling."
        )
    elif surface.local:
        note = LOCAL_NOTE
    elif index < 37:
        expected = np.exp(log_ndtr(-index) - log_ndtr(-points[0].distance))
        if not expected / 1.5 < true_over_flat(surface.margin, points[0]) < expected * 1.5:
            note = "A rough sample does not confirm this Pf. Check it with importance_sampling."
    return SormResult(
        beta=sign * index + 0.0,
        pf=float(ndtr(-sign * index)),
        pf_breitung=float(ndtr(-sign * index_breitung)),
        curvatures=tuple(sorted((sign * kappas[0] + 0.0).tolist())),
        form=first_order,
        notes=tuple(filter(None, [note, smoothing_note(points[0]), surface.undefined_note()])),
        calls=surface.state.calls,
    )


@np.errstate(all="ignore")
def _smooth_curvatures(surface: Surface, point: Found) -> Array:
    margin = point.fitted or surface.margin
    fine, coarse = (curvatures(margin, point, step)[0] for step in (1e-3, 2e-3))
    steps = np.array([-2e-3, -1e-3, 1e-3, 2e-3])
    slopes = margin(point.u + np.outer(steps, point.normal)) / steps
    straight_through = np.ptp(slopes) < 0.1 * abs(slopes).max()
    is_smooth = straight_through and np.allclose(fine, coarse, rtol=0.05, atol=0.05)
    noise = noise_near(margin, point.u)  # infinite for wide steps, which may lie elsewhere
    if _HARMLESS_NOISE < noise < np.inf or (noise and not is_smooth):
        raise ValueError(
            "SORM does not apply: g is rounded, noisy or has steps, and no smooth surface fits it "
            "at a design point. Take the rounding out of g, or use importance_sampling."
        )
    if not is_smooth:
        raise ValueError(
            "SORM does not apply: g has a corner or a jump at a design point, so it gives no "
            "curvature. Use system_form on the separate modes, or importance_sampling."
        )
    kappa = (4 * fine - coarse) / 3  # cancels the leading error of the differences
    if (1 + point.distance * kappa < 0.005).any():
        raise ValueError(
            "SORM does not apply: the surface follows the sphere of radius β (1 + βκ = 0), so no "
            "one design point stands out. Use importance_sampling or subset_simulation."
        )
    return kappa


def _paraboloid_index(beta: float, kappa: Array) -> float:
    """−Φ⁻¹ of P(Y ≥ β) for Y = Uₙ − ½·Σ κᵢ·Uᵢ², by Tvedt's integral.

    Y has the moment-generating function M(s) = exp(s²/2)/√∏(1 + κᵢs). Along s = c + it,
    with c > 0, the tail is ∫₀^∞ Re[M(s)·exp(−sβ)/s] dt/π.
    """
    side = 1 if beta > -kappa.sum() / 2 else -1  # integrate the smaller tail
    beta, kappa = side * beta, side * kappa

    def log_integrand(s: Any) -> Any:
        return s**2 / 2 - s * beta - np.log(1 + np.outer(s, kappa)).sum(axis=1) / 2 - np.log(s)

    # Through its lowest real point the integrand hardly oscillates, so nothing cancels.
    pole = 1 / np.max(-kappa, initial=1 / (2 * abs(beta) + 10))
    trials = pole * np.linspace(0.0005, 0.9995, 2000)
    c = trials[log_integrand(trials).argmin()]
    step = min(c, pole - c, 1) / 5
    logs = log_integrand(c + 1j * np.arange(0, 9, step))
    area = (np.exp(logs - logs[0]).real.sum() - 0.5) * step / np.pi
    return -side * float(ndtri_exp(logs[0].real + np.log(area)))
