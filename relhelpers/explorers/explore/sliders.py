"""Which sliders a problem gets, their ranges, and the variables that their values stand for."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from relhelpers._checks import did_you_mean
from relhelpers.explorers.controls import Slider
from relhelpers.explorers.explore.problem import Analysis, Problem
from relhelpers.variables.base import Rescaled, Variable
from relhelpers.variables.families import Exponential
from relhelpers.variables.family import Family

MOST_SLIDERS = 8
_MOST_CONSTANTS = 2  # when there is no room for everything
_SWING = 4  # a mean's slider changes β by about this much each way, unless it would pass 0
_NUDGE = 0.1  # in u, for the slope of g
_POSITIONS = 60  # at least


class Sliders:
    """`controls` by key. `ranking` has the random variables, those that matter most first."""

    def __init__(self, problem: Problem, first: Analysis | None, chosen: Any) -> None:
        self.start: dict[str, Any] = dict(problem.variables)
        random = {name: x for name, x in self.start.items() if isinstance(x, Variable)}
        shares = _shares(first) if first else dict.fromkeys(random, 1 / len(random))
        self.ranking = sorted(random, key=lambda name: -round(shares[name], 6))
        self._every: dict[str, dict[str, Slider]] = {}
        for name in self.ranking:
            self._every[name] = _for_variable(name, random[name], shares[name])
        rates = {name: _rate(first, name) for name in self.start if name not in random}
        for name in sorted(
            rates, key=lambda name: -np.nan_to_num(rates[name] * abs(self.start[name]))
        ):
            self._every[name] = {name: _for_constant(name, self.start[name], rates[name])}
        every = {key: s for group in self._every.values() for key, s in group.items()}
        if len(every) < sum(map(len, self._every.values())):
            raise ValueError("A constant is named like a slider, such as mean_R. Rename it.")
        keys = self._likeliest() if chosen is None else self._chosen(chosen, every)
        self.controls = {key: every[key] for key in keys}
        self.left_out = len(every) - len(keys) if chosen is None else 0

    def _likeliest(self) -> list[str]:
        constants = [name for name in self._every if name not in self.ranking]
        room = MOST_SLIDERS - min(len(constants), _MOST_CONSTANTS)
        keys: list[str] = []
        for name in self.ranking:
            if len(keys) + len(self._every[name]) > room:
                break
            keys += self._every[name]
        return [*keys, *constants][:MOST_SLIDERS]

    def _chosen(self, chosen: Any, every: dict[str, Slider]) -> list[str]:
        chosen = [chosen] if isinstance(chosen, str) else chosen
        if not isinstance(chosen, Sequence) or not chosen:
            raise TypeError('sliders must list names, as in sliders=["R", "mean_S", "L"].')
        for name in chosen:
            if name not in self._every and name not in every:
                known = dict.fromkeys([*self._every, *every])
                raise ValueError(
                    f"No slider for {name!r} can change g. {did_you_mean(name, known)}"
                )
        return list(dict.fromkeys(key for name in chosen for key in self._every.get(name, [name])))

    def with_sliders(self) -> list[str]:
        """The random variables that have a slider."""
        return [name for name in self.ranking if self._every[name].keys() & self.controls.keys()]

    def variables_at(self, values: Mapping[str, float]) -> dict[str, Any]:
        """A slider that has not moved stands for the exact value, which it may show rounded."""
        variables: dict[str, Any] = dict(self.start)
        for name, group in self._every.items():
            moved = [
                values[k] if values.get(k, s.value) != s.value else None for k, s in group.items()
            ]
            if moved.count(None) < len(moved):
                old = self.start[name]
                variables[name] = _changed(old, *moved) if isinstance(old, Variable) else moved[0]
        return variables


def place(x: Variable) -> tuple[float, float, bool]:
    """The mean and sd, and True. Or, if there are none, the median and a like width, and False."""
    try:
        return x.mean, x.sd, True
    except ValueError:
        return x.from_u(0), x.width, False


def _changed(x: Variable, centre: float | None, width: float | None = None) -> Variable:
    old_centre, old_width, _ = place(x)
    centre, width = old_centre if centre is None else centre, width or old_width
    if _is_plain_exponential(x):
        return Exponential(centre)
    if isinstance(x, Family):
        return x.with_moments(centre, width)
    return Rescaled(x, centre - old_centre * width / old_width, width / old_width)


def _is_plain_exponential(x: Variable) -> bool:
    """It starts at 0, so its sd must follow its mean."""
    return isinstance(x, Exponential) and x.start == 0


def _for_variable(name: str, x: Variable, share: float) -> dict[str, Slider]:
    centre, width, has_moments = place(x)
    swing = _SWING * width
    swing = max(swing, min(swing / math.sqrt(max(share, 1e-4)), abs(centre) / 2))
    low, high = centre - swing, centre + swing
    if centre > width or x.cdf(0) == 0 < centre:  # a size, which a slider should not take to 0
        low = max(low, centre / 5)
    elif centre < -width:
        high = min(high, centre / 5)
    lowered = name if len(name) == 1 and name.isascii() else f"{{{name}}}"
    keys, labels = ("mean", "sd"), (f"μ_{lowered}", f"σ_{lowered}")
    if not has_moments:
        keys, labels = ("median", "width"), (f"median of {name}", f"width of {name}")
    sliders = {f"{keys[0]}_{name}": _slider(labels[0], low, high, centre)}
    if not _is_plain_exponential(x):
        sliders[f"{keys[1]}_{name}"] = _slider(labels[1], width / 5, 3 * width, width)
    return sliders


def _for_constant(name: str, value: Any, rate: float) -> Slider:
    swing = abs(value) / 2 or (_SWING / rate if 0 < rate < math.inf else 1)
    if isinstance(value, int) and math.isnan(rate):  # g counts with it
        return Slider(name, value - int(swing), value + math.ceil(swing), value, 1)
    return _slider(name, value - swing, value + swing, value)


def _slider(label: str, low: float, high: float, value: float) -> Slider:
    """A slider in round steps, one of which is `value`."""
    power = math.floor(math.log10((high - low) / _POSITIONS))
    step = max(
        s for k in (1, 2, 5) if (s := float(f"{k}e{power}")) <= 1.001 * (high - low) / _POSITIONS
    )
    # A number that someone typed keeps its digits. A computed one is rounded to the step's.
    typed = (d for d in range(-power, 3 - power) if abs(round(value, d) - value) < 1e-9 * step)
    digits = next(typed, -power)
    start = round(float(value), digits)
    below, above = (math.floor(way / step + 1e-9) for way in (start - low, high - start))
    return Slider(
        label, round(start - below * step, digits), round(start + above * step, digits), start, step
    )


def _shares(first: Analysis) -> dict[str, float]:
    """α², averaged over all design points. One counts less the farther its β is from the lead's."""
    squares, weights = [], []
    for mode in (mode for mode in first.modes if mode.points):
        squares += [
            np.square(list(mode.alpha.values())),
            *(u**2 / (u @ u) for u in mode.points[1:]),
        ]
        weights += [-abs(math.hypot(*u) - abs(first.lead.beta)) for u in mode.points]
    shares = np.average(squares, axis=0, weights=np.exp(np.subtract(weights, max(weights))))
    return dict(zip(first.joint.names, shares.tolist(), strict=True))


@np.errstate(all="ignore")
def _rate(first: Analysis | None, name: str) -> float:
    """How fast a mode's β changes with a constant, at most; NaN if g refuses a small change."""
    if first is None:
        return 0.0
    value, rates = first.joint.constants[name], []
    step = 1e-3 * abs(value) or 1e-6
    for mode in (mode for mode in first.modes if mode.points):
        points = mode.points[0] + np.outer([0, _NUDGE], mode.normal)
        here, beyond = first.state(mode).at_u(points, undefined="nan")
        changed = first.state(mode, **{name: value + step}).at_u(points[:1], undefined="nan")[0]
        rates.append(abs(changed - here) / step / (abs(beyond - here) / _NUDGE or math.inf))
    return float(np.max(rates))
