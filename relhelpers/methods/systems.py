"""FORM for series and parallel systems: one plane a mode, then the multinormal integral."""

import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy.special import ndtr

from relhelpers._display import Result, Table, format_beta, format_probability
from relhelpers._progress import Bar
from relhelpers.methods.bounds import ditlevsen_bounds, simple_bounds
from relhelpers.methods.form import ConvergenceError, FormResult, Surface, is_local
from relhelpers.methods.form.geometry import SAME, linearise, reach
from relhelpers.methods.form.search import nearest_points
from relhelpers.methods.form.thrifty import LOCAL_NOTE
from relhelpers.methods.index import beta_from_pf
from relhelpers.methods.limit_state import LimitState
from relhelpers.methods.multinormal import parallel_pf, series_pf
from relhelpers.variables.base import Array
from relhelpers.variables.joint import Correlation, Joint, Variables

AT_THE_JOINT_POINT = "Each β is for the plane at the joint design point, not the mode's own."


@dataclass(frozen=True, repr=False)
class SystemResult(Result):
    """The system's β and Pf, from the planes' `betas` and `correlation` (in the modes' order).

    `modes` holds each mode's own FORM result. A mode that never fails has none, and β = ∞.
    The bounds are (low, high) for the planes; Ditlevsen's are None for a parallel system.
    """

    beta: float
    pf: float
    kind: str
    betas: dict[str, float]
    correlation: Array = field(compare=False)
    modes: dict[str, FormResult]
    simple_bounds: tuple[float, float]
    ditlevsen_bounds: tuple[float, float] | None
    notes: tuple[str, ...] = ()
    calls: int = field(default=0, compare=False)
    joint_point: Array | None = field(default=None, compare=False)  # in u, of a parallel system

    def _title(self) -> str:
        return f"{self.kind.capitalize()} system"

    def _summary(self) -> dict[str, str]:
        return {"β": format_beta(self.beta), "Pf": format_probability(self.pf, 3)}

    def _tables(self) -> list[Table]:
        names = list(map(str, self.betas))
        shown = names if len(names) <= 6 else []  # a wider matrix would not fit the page
        modes = [["mode", "β", "Pf", *(f"ρ {name}" for name in shown)]]
        for name, beta, rhos in zip(names, self.betas.values(), self.correlation, strict=True):
            pf = format_probability(ndtr(-beta), 3)
            modes.append([name, format_beta(beta), pf, *map(format_beta, rhos[: len(shown)])])
        bounds = [["bounds on Pf", "low", "high"]]
        for name, ends in (("simple", self.simple_bounds), ("Ditlevsen", self.ditlevsen_bounds)):
            if ends:
                bounds.append([name, *(format_probability(end, 3) for end in ends)])
        return [modes, bounds]

    def _notes(self) -> tuple[str, ...]:
        return self.notes


def system_form(
    modes: Mapping[str, Callable[..., Any]],
    variables: Variables,
    correlation: Correlation = None,
    kind: str = "series",
    *,
    search: str = "global",
) -> SystemResult:
    """Each mode becomes a plane βᵢ − αᵢ·u, and ρᵢⱼ = αᵢ·αⱼ.

    A series system fails with any mode: Pf = 1 − Φₙ(β; ρ), each plane touching at its mode's own
    design point. A parallel one fails with all: Pf = Φₙ(−β; ρ). Its probability gathers at the
    nearest point where all fail, so each plane touches its surface as near that point as it can.
    `search` is as in `form`.

    >>> from relhelpers import Normal
    >>> variables = {"A": Normal(80, 8), "B": Normal(85, 8), "S": Normal(50, 6)}
    >>> chain = system_form({"a": lambda A, S: A - S, "b": lambda B, S: B - S}, variables)
    >>> round(chain.beta, 3), round(chain.betas["b"], 3), float(chain.correlation[0, 1].round(3))
    (2.953, 3.5, 0.36)
    """
    if kind not in ("series", "parallel"):
        raise ValueError(f"kind must be 'series' or 'parallel', not {kind!r}.")
    if not isinstance(modes, Mapping) or not modes:
        raise TypeError('modes must be a dict of functions by name: {"flexure": g1, "shear": g2}.')
    Joint(variables, correlation)  # so that a fault here is not blamed on the first mode
    surfaces, results, notes = {}, {}, [LOCAL_NOTE] * is_local(search)
    with Bar():
        for name, g in modes.items():
            with naming(name):
                surfaces[name] = Surface(LimitState(g, variables, correlation), search=search)
    # Where g breaks beyond the likeliest mode of a series system, that cannot matter.
    nearest = [s.points[0].distance for s in surfaces.values() if s.points and kind == "series"]
    beside = min(nearest, default=math.inf)
    for name, surface in surfaces.items():
        with naming(name):
            if surface.points:
                results[name] = surface.result(beside)
            else:
                surface.raise_fault(beside)
        if surface.points:
            notes += [
                f"Mode {name!r}: {note}" for note in results[name].notes if note != LOCAL_NOTE
            ]
        else:
            region, verdict = ("failure", "never") if surface.sign > 0 else ("safe", "always")
            note = f"FORM found no {region} region, so it is taken as {verdict} failing."
            notes.append(f"Mode {name!r}: {note} {surface.undefined_note()}".strip())

    planes = [_plane(surface) for surface in surfaces.values()]
    disjoint, corners = False, []
    if kind == "parallel" and len(results) > 1 and all(beta < math.inf for beta, _ in planes):
        corners = _joint_design_points([surfaces[name] for name in results])
        if disjoint := not corners:
            notes.append("FORM found no point where every mode fails, so Pf is taken as 0.")
        else:
            own = [beta for beta, _ in planes]
            planes = [
                _plane(Surface(surface.state, corners[0], search=search))
                for surface in surfaces.values()
            ]
            if not np.allclose(own, [beta for beta, _ in planes], rtol=0, atol=5e-4):
                notes.append(AT_THE_JOINT_POINT)
        if len(corners) > 1:
            notes.append("The modes fail together in several places; Pf counts only the nearest.")

    betas, alphas = map(np.array, zip(*planes, strict=True))
    rho = np.clip(alphas @ alphas.T, -1, 1) + 0.0
    np.fill_diagonal(rho, 1)
    pf = 0.0 if disjoint else (series_pf if kind == "series" else parallel_pf)(betas, rho)
    return SystemResult(
        beta=beta_from_pf(pf),
        pf=pf,
        kind=kind,
        betas=dict(zip(modes, betas.tolist(), strict=True)),
        correlation=rho,
        modes=results,
        simple_bounds=(0.0, 0.0) if disjoint else simple_bounds(betas, rho, kind),
        ditlevsen_bounds=ditlevsen_bounds(betas, rho) if kind == "series" else None,
        notes=tuple(notes),
        joint_point=corners[0] if corners else None,
        calls=sum(surface.state.calls for surface in surfaces.values()),
    )


@contextmanager
def naming(mode: str) -> Iterator[None]:
    """Say in which mode an error arose."""
    try:
        yield
    except (TypeError, ValueError, ConvergenceError) as error:
        error.args = (f"In mode {mode!r}: {error}",)
        raise
    except Exception as error:
        error.add_note(f"This was in mode {mode!r}.")
        raise


def _plane(surface: Surface) -> tuple[float, Array]:
    """β and α of the tangent plane at the surface's nearest point."""
    if not surface.points:
        return surface.sign * math.inf, np.zeros(surface.state.dimension)
    alpha = surface.direction(surface.points[0])
    return float(alpha @ surface.to_u(surface.points[0].u)), alpha


@np.errstate(all="ignore")
def _joint_design_points(surfaces: list[Surface]) -> list[Array]:
    """The locally nearest points where every mode fails, nearest first."""
    from scipy.optimize import minimize

    origin = np.zeros(surfaces[0].state.dimension)
    own = [surface.to_u(point.u) for surface in surfaces for point in surface.points[:4]]
    margins = [_as_distance(surface) for surface in surfaces]
    constraints: dict[str, Any] = {
        "type": "ineq",
        "fun": lambda u: [-margin(u[None])[0] for margin in margins],
        "jac": lambda u: [-linearise(margin, u)[1] for margin in margins],
    }
    if min(constraints["fun"](origin)) >= 0:
        return [origin]
    # The small offset keeps a start off any line of symmetry, where it could end on a saddle.
    offset, found = 0.01 * np.cos(np.arange(len(origin))), []
    local = surfaces[0].local
    for start in [origin, *own]:
        fit = minimize(
            lambda u: (u @ u / 2, u),
            start + offset,
            jac=True,
            method="SLSQP",
            constraints=constraints,
            tol=1e-6 if local else 1e-10,
        )
        if fit.success and min(constraints["fun"](fit.x)) > -1e-6:
            found.append(fit.x)
            if local:
                return found
    if local:
        raise ConvergenceError(
            'With search="local", FORM found no point where all modes fail. Leave that option out.'
        )
    if not found or any(len(s.points) > 1 for s in surfaces):
        worst = lambda u: np.max([margin(u) for margin in margins], axis=0) - 1e-300  # noqa: E731
        found += [point.u for point in nearest_points(worst, origin[None])]
    corners: list[Array] = []
    for u in sorted(found, key=lambda u: round(math.hypot(*u), 5)):
        apart = all(math.dist(u, other) > SAME * max(math.hypot(*u), 1) for other in corners)
        if apart and (not corners or math.hypot(*u) < reach(math.hypot(*corners[0]))):
            corners.append(u)
    return corners


def _as_distance(surface: Surface) -> Callable[[Array], Array]:
    """g over its slope at the design point, so that the modes' units do not matter."""
    point = surface.points[0]
    slope = math.hypot(*linearise(point.fitted or surface.margin, point.u)[1])
    scale = slope if 0 < slope < math.inf else 1
    return lambda u: surface.state.at_u(u, undefined="nan") / scale
