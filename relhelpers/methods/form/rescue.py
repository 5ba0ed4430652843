"""Stage 4 of the search: at a corner or a jump the iteration goes astray, so use no gradient."""

import math

from relhelpers.methods.form.contraction import contract
from relhelpers.methods.form.follow import Run
from relhelpers.methods.form.geometry import FARTHEST, Found, Margin, distinct, length, reach
from relhelpers.methods.form.result import ConvergenceError
from relhelpers.methods.form.scan import slant
from relhelpers.variables.base import Array

_MANY_VARIABLES = 12  # with more, a contraction is too slow to try on a mere chance
_CLEARLY_NEARER = 1e-4  # more than the iteration's own error in β
_ROUND_OFF = 1e-6
_STILL_TO_GAIN = 0.1  # in β. A cloud that has not come to rest may end this much nearer
_MOST_IN_VAIN = 3  # the best leads come first, so after this many the rest are left


def rescue(margin: Margin, runs: list[Run], points: list[Found]) -> list[Found]:
    """`points`, and any new ones that a contracting cloud finds where a run went astray."""
    astray = sorted(filter(went_astray, runs), key=lambda run: run.start.bound)
    in_vain = 0
    for run in astray:
        lead = _lead(run, points)
        if lead is None:
            continue
        point, at_rest = contract(margin, lead, points)
        if point and not at_rest:
            if all(point.distance < known.distance + _STILL_TO_GAIN for known in points):
                raise unsettled()
            point = None
        in_vain += not (point and all(map(point.is_apart_from, points)))
        points = [*points, point] if point else points
        if in_vain == _MOST_IN_VAIN:
            break
    return distinct(points) if astray else points


def went_astray(run: Run) -> bool:
    """It found nothing. Or it began beyond the surface, and swerved or ended farther out."""
    if not run.found:
        return True
    bound = run.start.bound
    return bound < math.inf and (run.swerved or run.found.distance > bound + _ROUND_OFF)


def _lead(run: Run, points: list[Found]) -> Array | None:
    """Where to place the cloud, or None if it could find nothing new that matters."""
    lead, bound = run.start
    end = lead if run.found else run.end  # what a stray run found is no sign of what it left
    dimension, reached = len(lead), float(length(end))
    if bound == math.inf:  # the start was safe, so only its path can point to failure
        if points and (end == lead).all():
            return None
        lead = end if reached < FARTHEST else lead
    at_best = min(bound / slant(dimension), reached)
    for known in points:
        too_far = at_best > reach(known.distance)
        explained = lead @ known.normal >= known.distance  # it is beyond that point's plane
        mere_chance = min(bound, reached) > known.distance - _CLEARLY_NEARER
        if too_far or explained or (mere_chance and dimension > _MANY_VARIABLES):
            return None
    return lead


def unsettled() -> ConvergenceError:
    return ConvergenceError(
        "FORM reached the limit-state surface but could not settle on its nearest point. If g "
        "joins modes with min or max, give them to system_form one by one. If g is noisy or has "
        "steps, use monte_carlo or subset_simulation, which need no design point."
    )
