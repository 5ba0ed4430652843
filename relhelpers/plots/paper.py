"""Probability paper: axes on which one family's distribution functions are straight lines."""

import math
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from relhelpers.plots.picture import Picture
from relhelpers.plots.style import APPROXIMATION, INK
from relhelpers.variables.base import Array, Variable
from relhelpers.variables.families import Gumbel, Lognormal, Normal, Weibull
from relhelpers.variables.fitting import as_sample, fit

Family = type[Variable] | str

# The other families are drawn against the fitted variable's own fractiles.
_REDUCED: dict[type, Callable[[Array], Array]] = {
    Normal: ndtri,
    Lognormal: ndtri,
    Gumbel: lambda p: -np.log(-np.log(p)),
    Weibull: lambda p: np.log(-np.log1p(-p)),
}
_TICKS = (0.5, 0.99, 0.01, 0.9, 0.1, 0.999, 0.001, 0.9999, 0.0001)  # the first have precedence
_MOST_DOTS = 600


def probability_paper(
    sample: ArrayLike,
    families: Family | Sequence[Family] = (Normal, Lognormal, Gumbel),
    label: str = "value",
) -> Picture:
    """The sample on each family's paper, with the fit by likelihood. `label` names the axis.

    The i-th smallest of n values is drawn at F = i/(n + 1). The correlation r of the points
    says how straight they lie, and is in the picture's `numbers` by family.

    >>> probability_paper([1, 2, 3, 4], ["uniform", "gumbel"]).numbers["Uniform"] > 0.9999
    True
    """
    x = np.sort(as_sample(sample))
    chosen = [families] if isinstance(families, str | type) else families
    fits = [fit(sample, family) for family in chosen]
    if not fits or len(x) < 3:
        raise ValueError("Probability paper needs at least one family and three values.")
    rows = math.ceil(len(fits) / 4)
    columns = math.ceil(len(fits) / rows)
    picture, summary = Picture("", 880 if columns > 1 else 560, 310 * rows), []
    for i, variable in enumerate(fits):
        row, column = divmod(i, columns)
        at = (column / columns, (column + 1) / columns, row / rows, (row + 1) / rows)
        name, r = type(variable).__name__, _draw(picture, x, variable, str(label), at)
        picture.numbers[name] = r
        summary.append(f"{name} {r:.4f}")
    picture.caption = (
        f"{len(x)} values on probability paper. A family suits them if they lie on its line. "
        f"Correlation r: {', '.join(summary)}."
    )
    return picture


def _draw(picture: Picture, x: Array, fitted: Variable, label: str, at: Sequence[float]) -> float:
    n = len(x)
    reduced = _REDUCED.get(type(fitted), fitted.ppf)
    ends = np.array([0.4, n + 0.6]) / (n + 1)
    y, line, (low, high) = reduced(np.arange(1, n + 1) / (n + 1)), fitted.ppf(ends), reduced(ends)
    if isinstance(fitted, Lognormal | Weibull):
        x, line, label = np.log(x), np.log(line), f"ln of {label}"
    ticks: dict[float, str] = {}
    for p, height in zip(_TICKS, reduced(np.array(_TICKS)), strict=True):
        if all(abs(height - other) > 0.1 * (high - low) for other in ticks):
            ticks[height] = f"{p:g}"
    pad, rise = 0.08 * np.ptp(x), 0.03 * (high - low)
    span, title = (x[0] - pad, x[-1] + pad), f"{type(fitted).__name__} paper"
    ylabel = "probability F" if at[0] == 0 else ""
    panel = picture.panel(
        span, (low - rise, high + rise), label, ylabel, title, at=at, yticks=ticks
    )
    # A large sample is thinned evenly along the paper, which keeps the values of its tails.
    shown = np.searchsorted(y, np.linspace(y[0], y[-1], _MOST_DOTS)) if n > _MOST_DOTS else ...
    panel.dots(x[shown], y[shown], INK, "measured", size=5 if n < 100 else 3.5, opacity=0.75)
    panel.line(line, [low, high], APPROXIMATION, "fitted", dash="dashed")
    return float(np.corrcoef(x, y)[0, 1])
