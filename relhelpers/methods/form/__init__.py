"""The first-order reliability method.

It has two parts, which can be read apart. `local.py` is the iteration of notebook 09, from one
start. `search.py` is the global search, which decides where to start it and checks what it found.
`thrifty.py` is the iteration alone, as search="local" runs it.
"""

from collections.abc import Callable, Mapping
from typing import Any

from relhelpers.methods.form.result import ConvergenceError, DesignPoint, FormResult
from relhelpers.methods.form.surface import Surface, is_local
from relhelpers.methods.limit_state import LimitState
from relhelpers.variables.joint import Correlation, Variables

__all__ = ["ConvergenceError", "DesignPoint", "FormResult", "Surface", "form", "is_local"]


def form(
    g: Callable[..., Any],
    variables: Variables,
    correlation: Correlation = None,
    *,
    start: Mapping[str, float] | None = None,
    search: str = "global",
) -> FormResult:
    """β = min |u| on g = 0 in standard normal space, negative if the origin fails; Pf = Φ(−β).

    α is negative for a resistance and positive for a load, and u* = βα. With correlation an axis
    of u mixes the variables, so α is −∇g/|∇g| with respect to each one's own z = Φ⁻¹(F(x))
    (the importance vector γ). That keeps the signs and does not depend on the dict's order.
    `start` adds a guess at the design point, by name, to those that the search makes itself.

    The global search calls g at thousands of points. For a slow g, `search="local"` only iterates
    from the origin, or from `start`, and takes a few dozen. The result's `calls` counts them.

    >>> from relhelpers import Normal
    >>> form(lambda R, S: R - S, {"R": Normal(80, 8), "S": Normal(50, 6)})
    FORM: β = 3.000, Pf = 1.350e-03
      variable  design point       α
      R                 60.8  -0.800
      S                 60.8   0.600
    """
    return Surface(LimitState(g, variables, correlation), start=start, search=search).result()
