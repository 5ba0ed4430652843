"""An explorer for the user's own problem."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from relhelpers.explorers.drawing import NoPicture
from relhelpers.explorers.engine import Explorer
from relhelpers.explorers.explore.panels import HEIGHT, draw_analysis
from relhelpers.explorers.explore.problem import Analysis, Problem
from relhelpers.explorers.explore.section import Section
from relhelpers.explorers.explore.sliders import Sliders
from relhelpers.methods.form import ConvergenceError
from relhelpers.plots.picture import Picture
from relhelpers.variables.joint import Correlation, Variables


def explore(
    g: Any,
    variables: Variables,
    correlation: Correlation = None,
    *,
    sliders: Sequence[str] | None = None,
    kind: str = "series",
    search: str = "global",
) -> Explorer:
    """Sliders for a problem of your own, and FORM's picture of it: u* = βα on the line g = 0.

    `g` is a limit state, a dict of modes (in a system of this `kind`) or a `Frame`. A variable R
    gets the sliders mean_R and sd_R, and a constant one of its own name. At most eight show, those
    that matter most; `sliders=["R", "mean_S", "L"]` chooses others. `search` is as in `form`.

    >>> from relhelpers import Normal
    >>> beam = explore(lambda R, S: R - S, {"R": Normal(80, 8), "S": Normal(50, 6)})
    >>> beam
    Your problem [μ_R = 80, σ_R = 8, μ_S = 50, σ_S = 6] β = 3.000, P_f = 1.350e-03
    >>> round(beam.picture(mean_R=90).numbers["β"], 3)
    4.0
    """
    problem = Problem(g, variables, correlation, kind, search)
    try:
        first: Analysis | None = problem.solve(problem.variables)
    except ConvergenceError:  # other values may have a design point, so the sliders still help
        first = None
    controls = Sliders(problem, first, sliders)

    @lru_cache(maxsize=8)  # showing, pinning and hiding all draw the same values again
    def solved(**values: float) -> tuple[Analysis, Section]:
        moved = controls.variables_at(values)
        analysis = first if first and moved == problem.variables else problem.solve(moved)
        return analysis, Section(analysis, controls.ranking, traced=search == "global")

    def draw(picture: Picture, /, **values: float) -> None:
        """The densities with their design values, the limit state in reduced space with its
        design point, and each variable's share of the variance."""
        picture.height = HEIGHT
        try:
            analysis, section = solved(**values)
        except Exception as error:  # g is the user's, and may break at any setting
            raise NoPicture(_sentence(error)) from error
        draw_analysis(picture, analysis, section, controls)

    return Explorer("Your problem", draw, controls.controls, {})


def _sentence(error: Exception) -> str:
    limit = getattr(error, "limiting_beta", math.nan)
    if math.isinf(limit):
        found, pf = ("no way to fail", 0) if limit > 0 else ("no safe point", 1)
        return (
            f"With these values FORM finds {found}, so Pf is {pf} or very nearly, and there is no "
            "design point to draw. If that is a surprise, check the signs and units in g."
        )
    is_ours = isinstance(error, ConvergenceError | ValueError)
    reason = " ".join(
        [
            str(error) if is_ours else f"g raised {type(error).__name__}: {error}.",
            *getattr(error, "__notes__", []),
        ]
    )
    return f"There is no picture for these values. {reason}"
