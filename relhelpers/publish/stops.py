"""The values at which the site's sliders stop. Every combination of them is drawn."""

import math
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from relhelpers.explorers.controls import Choice, Control, Slider
from relhelpers.explorers.engine import Explorer
from relhelpers.publish import PublishError

# Stops are added up to this many combinations. Those that a lesson needs may make more.
USUAL_FRAMES = 900
MOST_FRAMES = 20_000
_MOST_ADDED_STOPS = 61  # a finger cannot tell more apart


def positions(control: Control) -> list[Any]:
    """Every value that the control has in Jupyter."""
    if isinstance(control, Choice):
        return list(control.options)
    low, high, step = (Decimal(f"{x:.12g}") for x in (control.low, control.high, control.step))
    return [control.check(float(low + k * step)) for k in range(int((high - low) / step) + 1)]


def stops_of(
    explorer: Explorer, wanted: Mapping[str, Any], frames: int = USUAL_FRAMES
) -> dict[str, list[Any]]:
    """The start, the presets, the ends and the `wanted` values, and more while `frames` allows."""
    stops = _needed(explorer, wanted)
    if (count := math.prod(map(len, stops.values()))) > MOST_FRAMES:
        raise PublishError(
            f"“{explorer.title}” needs {count} frames, and the most is {MOST_FRAMES}. "
            "Give it fewer controls, presets or `stops`."
        )
    growing = {n: positions(c) for n, c in explorer.controls.items() if isinstance(c, Slider)}
    while growing:
        name = min(growing, key=lambda name: len(stops[name]))
        size, between = len(stops[name]), _in_the_widest_gap(stops[name], growing[name])
        if between is None or size >= _MOST_ADDED_STOPS or count // size * (size + 1) > frames:
            del growing[name]
        else:
            stops[name], count = sorted([*stops[name], between]), count // size * (size + 1)
    return stops


def _needed(explorer: Explorer, wanted: Mapping[str, Any]) -> dict[str, list[Any]]:
    try:
        settings = [explorer.complete(preset) for preset in ({}, *explorer.presets.values())]
        for name, values in wanted.items():
            if values == "all" and name in explorer.controls:
                values = positions(explorer.controls[name])
            settings += [explorer.complete({name: value}) for value in values]
    except (TypeError, ValueError) as error:
        raise PublishError(f"Correct the `stops` of “{explorer.title}”. {error}") from None
    return {
        name: list(c.options)
        if isinstance(c, Choice)
        else sorted({c.check(c.low), c.check(c.high), *(setting[name] for setting in settings)})
        for name, c in explorer.controls.items()
    }


def _in_the_widest_gap(stops: list[float], allowed: list[float]) -> float | None:
    """The roundest number near the middle of the widest gap that has room."""
    for low, high in sorted(zip(stops, stops[1:], strict=False), key=lambda gap: gap[0] - gap[1]):
        if inside := [x for x in allowed if low < x < high]:
            middle, reach = (low + high) / 2, (high - low) / 5
            return min(
                inside, key=lambda x: (abs(x - middle) > reach, _roughness(x), abs(x - middle))
            )
    return None


def _roughness(value: float) -> tuple[float, bool]:
    """Least for a number such as 50, then for 45, then for 46."""
    _, digits, exponent = Decimal(f"{value:.10g}").normalize().as_tuple()
    return -int(exponent) if value else -math.inf, digits[-1] != 5
