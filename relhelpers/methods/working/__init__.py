"""The hand calculation of a problem, set out as in an exam."""

from collections.abc import Mapping
from typing import Any

from relhelpers.methods.caller import counting
from relhelpers.methods.limit_state import LimitState
from relhelpers.methods.working.form_steps import form_steps
from relhelpers.methods.working.fosm_steps import fosm_steps
from relhelpers.methods.working.mode_steps import mode_steps
from relhelpers.methods.working.page import Working
from relhelpers.variables.joint import Correlation, Variables


def working(
    g: Any, variables: Variables, correlation: Correlation = None, method: str = "form"
) -> Working:
    """Every step that a student would write, to compare with their own line by line.

    "fosm": aᵢ = ∂g/∂xᵢ at the means, μ_M = g(μ), σ_M² = Σᵢ Σⱼ ρᵢⱼ·aᵢσᵢ·aⱼσⱼ and β = μ_M/σ_M.
    "form": a table for each Rackwitz–Fiessler step from the means, β = α·u + g/|∇G|. It says if
    that iteration does not reach the design point that `form` finds; `beta` is always `form`'s.
    For a dict of modes in series: β and α of each by that method, ρᵢⱼ, Pᵢⱼ and the bounds.

    >>> from relhelpers import Normal
    >>> steps = working(lambda R, S: R - S, {"R": Normal(80, 8), "S": Normal(50, 6)}, method="fosm")
    >>> [line.strip() for line in repr(steps).splitlines() if line.startswith(("  σ_M", "  β"))]
    ['σ_M = √(8² + 6²) = 10', 'β = μ_M/σ_M = 30/10 = 3.000']
    """
    if not isinstance(method, str) or method.lower() not in ("form", "fosm"):
        raise ValueError(f'method must be "form" or "fosm", not {method!r}.')
    if hasattr(g, "reliability"):
        raise TypeError(
            "For a frame, give its likeliest mechanisms as modes: "
            "{m.name: m.g for m in frame.reliability(variables).mechanisms[:3]}."
        )
    method = method.lower()
    with counting() as callers:
        if isinstance(g, Mapping):
            page = mode_steps(g, variables, correlation, method)
        else:
            steps = form_steps if method == "form" else fosm_steps
            page = steps(LimitState(g, variables, correlation))
    return page.finished(calls=sum(caller.calls for caller in callers))
