"""The first-order reliability method."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy.special import ndtr

from relhelpers._checks import did_you_mean, finite_number
from relhelpers._display import Result, Table, format_beta, format_number, format_probability
from relhelpers.methods.iteration import FARTHEST, Found, linearise, reach
from relhelpers.methods.limit_state import LimitState
from relhelpers.methods.search import ConvergenceError, fixed_cloud, nearest_points
from relhelpers.variables.base import Array
from relhelpers.variables.joint import Correlation, Variables

__all__ = ["ConvergenceError", "DesignPoint", "FormResult", "form"]

_BLUR = np.array([[0], [-5e-5], [5e-5]])


@dataclass(frozen=True)
class DesignPoint:
    """A locally nearest point: its signed β, its values x by name, and u in the dict's order."""

    beta: float
    x: dict[str, float]
    u: tuple[float, ...]


@dataclass(frozen=True, repr=False)
class FormResult(Result):
    """β, Pf = Φ(−β), and α and the design point by name.

    `design_points` holds the nearest, then any whose Φ(−β) is at least 1 % of its own.
    `history` has a row of u for each step to the nearest. It begins at the origin unless the
    iteration from there went astray.
    """

    beta: float
    pf: float
    alpha: dict[str, float]
    design_point: dict[str, float]
    design_points: tuple[DesignPoint, ...]
    history: Array = field(compare=False)
    notes: tuple[str, ...] = ()

    def _title(self) -> str:
        return "FORM"

    def _summary(self) -> dict[str, str]:
        return {"β": format_beta(round(self.beta, 8)), "Pf": format_probability(self.pf)}

    def _tables(self) -> list[Table]:
        # The noise goes first, or a value such as 0.44755 would round now up and now down.
        rows = [
            [name, format_number(float(f"{x:.6g}")), format_beta(round(self.alpha[name], 6))]
            for name, x in self.design_point.items()
        ]
        return [[["variable", "design point", "α"], *rows]]

    def _notes(self) -> tuple[str, ...]:
        return self.notes


def form(
    g: Callable[..., Any],
    variables: Variables,
    correlation: Correlation = None,
    *,
    start: Mapping[str, float] | None = None,
) -> FormResult:
    """β = min |u| on g = 0 in standard normal space, negative if the origin fails; Pf = Φ(−β).

    α is negative for a resistance and positive for a load, and u* = βα. With correlation an axis
    of u mixes the variables, so α is −∇g/|∇g| with respect to each one's own z = Φ⁻¹(F(x))
    (the importance vector γ). That keeps the signs and does not depend on the dict's order.
    `start` adds a guess at the design point, by name, to those that the search makes itself.

    >>> from relhelpers import Normal
    >>> form(lambda R, S: R - S, {"R": Normal(80, 8), "S": Normal(50, 6)})
    FORM: β = 3.000, Pf = 1.350e-03
      variable  design point       α
      R                 60.8  -0.800
      S                 60.8   0.600
    """
    return Surface(LimitState(g, variables, correlation), start=start).result()


class Surface:
    """The surface g = 0 as seen from `centre`, with its nearest `points`.

    It is searched in coordinates v that span only what g depends on: u = centre + v·basis.
    `sign` is −1 if the centre fails, so that `margin` is always positive there.
    """

    def __init__(
        self,
        state: LimitState,
        centre: Array | None = None,
        start: Mapping[str, float] | None = None,
    ) -> None:
        self.state, self.centre = state, centre
        self._rows = [state.names.index(name) for name in sorted(state.used)]
        self.basis = np.eye(state.dimension)[self._rows]
        if not state.joint.independent:
            left, _, right = np.linalg.svd(state.joint.root[self._rows], full_matrices=False)
            self.basis = left @ right
        self._undefined: list[Array] = []
        starts = np.zeros((1, len(self._rows)))
        self.sign = 1 if state.at_u(self.to_u(starts))[0] > 0 else -1
        if start is not None:
            starts = np.vstack([starts, self.basis @ _guess(state, start)])
        with np.errstate(all="ignore"):
            points = nearest_points(self.margin, starts) if state.used else []
            self.points = [point for point in points if not self._only_fades(point)]

    def to_u(self, v: Array) -> Array:
        return v @ self.basis if self.centre is None else self.centre + v @ self.basis

    def margin(self, v: Array) -> Array:
        values = self.state.at_u(self.to_u(v), undefined="nan")
        if math.isnan(values @ values):  # the quickest test for any NaN
            self._undefined.append(v[np.isnan(values)])
        return values - 1e-300 if self.sign > 0 else 1e-300 - values  # g = 0 counts as failure

    def result(self) -> FormResult:
        if not self.points:
            region, pf = ("failure", "0") if self.sign > 0 else ("safe", "1")
            error = ConvergenceError(
                f"FORM found no {region} region within {FARTHEST:.0f} standard deviations, so Pf "
                f"may be exactly {pf}, as it can be with bounded variables. Check the signs and "
                'units in g. If you know of such a point, pass it as start={"R": …}, or try '
                f"subset_simulation. {self._undefined_note(FARTHEST)}".strip()
            )
            error.limiting_beta = self.sign * math.inf
            raise error
        points = self._design_points()
        nearest = self.points[0]
        notes = [self._pole_note(), self._shape_note(), self.undefined_note()]
        return FormResult(
            beta=points[0].beta,
            pf=float(ndtr(-points[0].beta)),
            alpha=self._alpha(nearest),
            design_point=points[0].x,
            design_points=points,
            history=self.to_u(nearest.path),
            notes=tuple(filter(None, notes)),
        )

    def direction(self, point: Found) -> Array:
        """The unit normal in u that points towards failure."""
        return self.sign * point.normal @ self.basis

    def undefined_note(self) -> str:
        return self._undefined_note(reach(self.points[0].distance) if self.points else FARTHEST)

    def _only_fades(self, point: Found) -> bool:
        """Where two ranges just touch, g tends to 0 and round-off alone takes it there."""
        if point.distance < 7:
            return False
        home, inside, outside = self.margin(np.outer([0, 0.9, 1.1], point.u))
        return bool(inside < 1e-9 * home and outside == -1e-300)

    def _design_points(self) -> tuple[DesignPoint, ...]:
        u = self.to_u(np.array([point.u for point in self.points]))
        # A value that is zero within the accuracy of u would otherwise print as 1.3e-09.
        near = {name: x.tolist() for name, x in self.state.to_x(u[:, None] + _BLUR).items()}
        return tuple(
            DesignPoint(
                beta=self.sign * point.distance if point.distance > 1e-14 else 0.0,
                x={name: 0.0 if min(x[i]) < 0 < max(x[i]) else x[i][0] for name, x in near.items()},
                u=tuple(u[i].tolist()),
            )
            for i, point in enumerate(self.points)
        )

    def _alpha(self, point: Found) -> dict[str, float]:
        alpha, joint = self.direction(point), self.state.joint
        if not joint.independent:
            used, _, rank, _ = np.linalg.lstsq(joint.root[self._rows].T, alpha, rcond=1e-7)
            alpha = np.zeros_like(alpha)
            alpha[self._rows] = used
            if rank < len(used):  # at ρ = ±1 only g itself can tell the variables apart
                slopes = linearise(self.state.at_z, joint.to_z(self.to_u(point.u))[None])[1][0]
                alpha = -slopes if slopes.any() else alpha
            alpha /= math.hypot(*alpha)
        return dict(zip(self.state.names, (alpha + 0.0).tolist(), strict=True))

    def _pole_note(self) -> str:
        """A/S³ also changes sign at S = 0, where nothing fails. |g| grows towards such a point."""
        point = self.points[0]
        if point.smooth:
            return ""
        close, away = abs(self.margin(point.u - np.outer([1e-4, 1e-2], point.normal)))
        if not close > 5 * away:
            return ""
        return (
            "At the design point g passes through infinity, not through 0, so β may describe no "
            "real failure. Look for a divisor that can reach 0. Multiply g by it, or use a "
            "family that stays in range, such as Lognormal."
        )

    def _shape_note(self) -> str:
        rare = "Pf" if self.sign > 0 else "1 − Pf"
        if len(self.points) > 1:
            betas = ", ".join(format_beta(self.sign * p.distance) for p in self.points[:6])
            return (
                f"There are several design points (β = {betas}{', …' * (len(self.points) > 6)}). "
                f"{rare} counts only the first. Check it with importance_sampling, or give "
                "separate modes to system_form."
            )
        ratio = self.true_over_flat()
        if 0.5 < ratio < 2:
            return ""
        return (
            f"The surface is far from flat around the design point, so the true {rare} may well be "
            f"{'less than half of' if ratio < 1 else 'more than twice'} this. "
            "Check it with importance_sampling."
        )

    @np.errstate(all="ignore")
    def true_over_flat(self) -> float:
        """A rough ratio of the probability beyond the surface to that beyond its tangent plane."""
        point = self.points[0]
        if point.distance > FARTHEST:
            return 1.0
        cloud = fixed_cloud(len(point.u))
        height = cloud @ point.normal
        weights = np.exp(-point.distance * height)  # importance sampling around the design point
        values = self.margin(point.u + cloud)
        beyond = np.where(np.isnan(values), height > 0, values < 0)
        return float(weights @ beyond / (weights @ (height > 0)))

    def _undefined_note(self, within: float) -> str:
        if not self._undefined:
            return ""
        points = np.vstack(self._undefined)
        distances = np.linalg.norm(points, axis=1).round(6)
        if not (distances <= within).any():
            return ""
        x = self.state.to_x(self.to_u(points[np.nanargmin(distances)]))
        where = ", ".join(f"{name} = {x[name]:.3g}" for name in self.state.used)
        return (
            f"g is undefined at some points, such as {where}, and they may be likely enough to "
            "matter. Use a family that stays in range, or make g say whether they fail."
        )


def _guess(state: LimitState, start: Mapping[str, float]) -> Array:
    """The user's starting point in u. Variables that it leaves out stay at their medians."""
    if not isinstance(start, Mapping):
        raise TypeError('start must be a dict by name, such as {"R": 60}.')
    z = np.zeros(state.dimension)
    for name, value in start.items():
        if name not in state.names:
            raise ValueError(f"start names {name!r}. {did_you_mean(name, state.names)}")
        z[state.names.index(name)] = state.joint.random[name].to_u(finite_number(value, name))
        if not np.isfinite(z).all():
            raise ValueError(f"start must lie inside the range of {name}, and {value:g} does not.")
    return np.linalg.pinv(state.joint.root) @ z
