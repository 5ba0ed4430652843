"""One limit state, a dict of modes or a frame, solved to one shape of answer."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np

from relhelpers.methods.form import ConvergenceError, FormResult, form, is_local
from relhelpers.methods.limit_state import LimitState
from relhelpers.methods.systems import AT_THE_JOINT_POINT, naming, system_form
from relhelpers.variables.base import Array
from relhelpers.variables.joint import Correlation, Joint, Variables

MOST_MODES = 5  # in one picture
WHOLE_SYSTEM = -1  # in place of a mode's number


@dataclass(frozen=True)
class Mode:
    """A way to fail. `points` are its design points in u, the nearest first, if it has any."""

    name: str
    number: int  # from 0, which chooses its colour
    g: Callable[..., Any]
    beta: float
    alpha: dict[str, float]
    normal: Array  # the unit vector in u that points towards failure
    points: list[Array]

    @property
    def called(self) -> str:
        return "the system" if self.number == WHOLE_SYSTEM else f"mode {self.number + 1}"


@dataclass(frozen=True)
class Analysis:
    """β and Pf, and the likeliest modes in order. `kind` is "" for a single limit state.

    `lead` has the design point to show: the first mode's, or that of a whole parallel system.
    """

    beta: float
    pf: float
    kind: str
    modes: list[Mode]
    lead: Mode
    mode_count: int
    notes: tuple[str, ...]
    joint: Joint

    def state(self, mode: Mode, /, **constants: float) -> LimitState:
        joint = self.joint
        variables = joint.random | joint.constants | constants
        return LimitState(mode.g, variables, None if joint.independent else joint.correlation)


class Problem:
    """The user's problem, checked, and without the variables that it does not use."""

    def __init__(
        self, g: Any, variables: Variables, correlation: Correlation, kind: str, search: str
    ) -> None:
        self.g, self._kind, self._search = g, kind, search
        self.is_frame, joint = hasattr(g, "reliability"), Joint(variables, correlation)
        is_local(search)
        if kind != "series" and not isinstance(g, Mapping):
            raise ValueError(f"kind={kind!r} needs a dict of modes. Leave it out for this g.")
        used = self._used(variables)
        self.variables = {k: x for k, x in (joint.random | joint.constants).items() if k in used}
        self._pairs = {
            (a, b): joint.correlation[i, j]
            for (i, a), (j, b) in combinations(enumerate(joint.names), 2)
            if joint.correlation[i, j] and {a, b} <= used
        } or None

    def _used(self, variables: Variables) -> set[str]:
        if self.is_frame:
            return set(self.g.variable_names)
        if not isinstance(self.g, Mapping):
            return set(LimitState(self.g, variables).asked)
        used: set[str] = set()
        for name, g in self.g.items():
            with naming(name):
                used |= set(LimitState(g, variables).asked)
        return used or set(variables)

    def solve(self, variables: Variables) -> Analysis:
        joint = Joint(variables, self._pairs)
        if self.is_frame:
            result = self.g.reliability(variables, self._pairs)
            likeliest = [m for m in result.mechanisms[:MOST_MODES] if math.isfinite(m.beta)]
            modes = [_from_mechanism(number, m) for number, m in enumerate(likeliest)]
            kind, count = "series", len(result.mechanisms)
        elif isinstance(self.g, Mapping):
            result = system_form(self.g, variables, self._pairs, self._kind, search=self._search)
            modes = self._modes(result, joint)
            kind, count = self._kind, len(self.g)
        else:
            result = form(self.g, variables, self._pairs, search=self._search)
            modes, kind, count = [_from_form("g", 0, self.g, result, joint)], "", 1
        if not (modes and modes[0].points):
            error = ConvergenceError("No mode has a design point.")
            error.limiting_beta = math.copysign(math.inf, result.beta)
            raise error
        point = getattr(result, "joint_point", None)
        lead = modes[0] if point is None or not point.any() else _all_at_once(point, modes, joint)
        notes = tuple(note for note in result.notes if note != AT_THE_JOINT_POINT)  # bars show own
        return Analysis(result.beta, result.pf, kind, modes, lead, count, notes, joint)

    def _modes(self, result: Any, joint: Joint) -> list[Mode]:
        """The likeliest modes; in a parallel system, the least likely, which decide."""
        modes = [
            _from_form(str(name), number, g, result.modes[name], joint)
            if name in result.modes
            else Mode(str(name), number, g, result.betas[name], {}, np.empty(0), [])
            for number, (name, g) in enumerate(self.g.items())
        ]
        order = 1 if self._kind == "series" else -1
        modes.sort(key=lambda mode: (not mode.points, order * round(mode.beta, 6)))
        return modes[:MOST_MODES]


def _from_form(name: str, number: int, g: Any, result: FormResult, joint: Joint) -> Mode:
    normal = joint.to_z(np.array(list(result.alpha.values())))  # form's α is for z, not for u
    points = [np.array(point.u) for point in result.design_points]
    return Mode(name, number, g, result.beta, result.alpha, normal / math.hypot(*normal), points)


def _all_at_once(point: Array, modes: list[Mode], joint: Joint) -> Mode:
    distance = math.hypot(*point)
    for_z = np.linalg.lstsq(joint.root, point)[0]
    alpha = dict(zip(joint.names, (for_z / math.hypot(*for_z)).tolist(), strict=True))
    return Mode("", WHOLE_SYSTEM, modes[0].g, distance, alpha, point / distance, [point])


def _from_mechanism(number: int, mechanism: Any) -> Mode:
    normal = np.array(list(mechanism.alpha.values()))
    beta, alpha = mechanism.beta, mechanism.alpha
    return Mode(mechanism.name, number, mechanism.g, beta, alpha, normal, [beta * normal])
