"""The supports, loads and labels of a frame, each put where there is room."""

import cmath
import math
import re

from relhelpers.plots.structure import Sketch
from relhelpers.plots.style import LOAD, MUTED, RESISTANCE
from relhelpers.structures.frame import Frame

_GROUND = {"below": -1j, "left": -1 + 0j, "right": 1 + 0j, "above": 1j}
_CORNERS = {
    "above left": -1 + 1j,
    "above right": 1 + 1j,
    "below right": 1 - 1j,
    "below left": -1 - 1j,
}


def longest_member(frame: Frame) -> float:
    return max(math.dist(frame.nodes[m.start], frame.nodes[m.end]) for m in frame._members)


def _arms(frame: Frame, node: str) -> list[complex]:
    """The unit vectors along the members that leave a node."""
    far = [m.end if m.start == node else m.start for m in frame._members if node in m[:2]]
    arms = [complex(*frame.nodes[name]) - complex(*frame.nodes[node]) for name in far]
    return [arm / abs(arm) for arm in arms]


def _ground(frame: Frame, node: str) -> str:
    """The side of a support on which its ground is drawn."""
    kind, pull = frame._supports[node], sum(_arms(frame, node))
    if kind == "wall roller" or (kind == "fixed" and abs(pull.real) > abs(pull.imag) + 1e-9):
        return "left" if pull.real > 0 else "right"
    hangs = all(arm.imag < -0.7 for arm in _arms(frame, node))
    return "above" if hangs else "below"


def draw_supports(sketch: Sketch, frame: Frame, places: dict[str, complex]) -> None:
    for node, kind in frame._supports.items():
        place = places[node].real, places[node].imag
        sketch.support(place, kind.removeprefix("wall "), _ground(frame, node))
    for start, end, (first, _, last) in frame._members:
        for near, far, moment in ((start, end, first), (end, start, last)):
            if moment.factor == 0:
                point = places[near] + 0.08 * (len(_arms(frame, near)) > 2) * (
                    places[far] - places[near]
                )
                sketch.pin((point.real, point.imag))


def draw_loads(sketch: Sketch, frame: Frame) -> None:
    # Loads in one place and one direction share an arrow.
    arrows: dict[tuple[str | tuple[str, str], complex, float], list[str]] = {}
    for at, amount, (x, y, couple) in frame._loads:
        sign, force = math.copysign(1, amount.factor), complex(x, y)
        if amount.factor and (force or couple):
            text = _symbol(str(amount._replace(factor=abs(amount.factor))))
            if 0 < abs(force) < 1 - 1e-9:
                text = f"({text} on plan)"
            direction = sign * force / (abs(force) or 1)
            arrows.setdefault((at, direction, sign * couple), []).append(text)
    for (at, direction, couple), texts in arrows.items():
        label, along = " + ".join(texts), (direction.real, direction.imag)
        if not isinstance(at, str):
            start, end = frame.nodes[at[0]], frame.nodes[at[1]]
            count = 3 + round(8 * math.dist(start, end) / longest_member(frame))
            sketch.spread(start, end, direction=along, length=18, arrows=count)
            near, far = (complex(*point) for point in sorted([start, end]))
            outwards = 1j * (far - near) / abs(far - near)
            outwards *= -1 if (outwards / direction).real > 0 else 1
            upright = "above" * (outwards.imag > 0.2) + "below" * (outwards.imag < -0.2)
            level = "right" * (outwards.real > 0.2) + "left" * (outwards.real < -0.2)
            middle, tail = (near + far) / 2, -22 * direction
            side = f"{upright} {level}".strip()
            sketch.text(middle.real, middle.imag, label, LOAD, side, shift=(tail.real, tail.imag))
        elif couple:
            sketch.moment(frame.nodes[at], label, clockwise=couple < 0)
        else:
            blocked = any(abs(arm + direction) < 0.3 for arm in _arms(frame, at))
            sketch.force(frame.nodes[at], along, label, length=42, pull=blocked, colour=LOAD)


def draw_labels(sketch: Sketch, frame: Frame) -> None:
    """A plastic moment is written at a node if all ends there share it, or else on its member."""
    uniform = {m for m in frame._members if m.moments[0] == m.moments[2] and m.moments[1].factor}
    uniform = {m for m in uniform if m.moments[1] == m.moments[0]}
    for node, point in frame.nodes.items():
        first, second = free_corners(crowding(frame, node))[:2]
        beside(sketch, complex(*point), node, MUTED, first)
        ends = [(m, m.moments[2 * (m.end == node)]) for m in frame._members if node in m[:2]]
        shared = len({moment for _, moment in ends}) == 1
        for member, moment in ends[:1] if shared else ends:
            if moment.factor and shared and not all(m in uniform for m, _ in ends):
                sketch.dots(*point, RESISTANCE, size=9)
                beside(sketch, complex(*point), _symbol(str(moment)), RESISTANCE, second)
            elif moment.factor and member not in uniform:
                _on_member(
                    sketch, frame, member[:2], 0.8 if member.end == node else 0.2, str(moment)
                )
    for member in frame._members:
        if member.moments[1].factor:
            _on_member(sketch, frame, member[:2], 0.5, str(member.moments[1]))


def _on_member(
    sketch: Sketch, frame: Frame, ends: tuple[str, str], share: float, text: str
) -> None:
    start, end = (complex(*frame.nodes[name]) for name in ends)
    point, chord = start + share * (end - start), end - start
    side = "below" if abs(chord.real) > abs(chord.imag) else "right"
    if side == "right" and point.real >= max(x for x, _ in frame.nodes.values()):
        side = "left"
    slope = 12 * abs(math.sin(2 * cmath.phase(chord)))
    shift = (
        (0, -2 - slope) if side == "below" else ((2 + slope) * (1 if side == "right" else -1), 0)
    )
    sketch.text(point.real, point.imag, _symbol(text), RESISTANCE, side, shift=shift)


def crowding(frame: Frame, node: str) -> list[complex]:
    """The directions from a node in which something is drawn already."""
    taken = _arms(frame, node)
    if node in frame._supports:
        ground = _GROUND[_ground(frame, node)]
        taken += [ground * (1 + 0.9j), ground * (1 - 0.9j)]
    for load in frame._loads:
        force = complex(*load.unit[:2]) * load.amount.factor
        if force and load.at == node:
            taken.append(-force)
        elif force and not isinstance(load.at, str) and node in load.at:
            far = complex(*frame.nodes[load.at[load.at[0] == node]]) - complex(*frame.nodes[node])
            taken.append(far / abs(far) - force / abs(force) or far)
    return taken


def free_corners(taken: list[complex]) -> list[str]:
    """The four corners round a point, the one furthest from all that is `taken` first."""

    def clearance(side: str) -> list[float]:
        return sorted(round(abs(cmath.phase(_CORNERS[side] / other)), 2) for other in taken)

    return sorted(_CORNERS, key=clearance, reverse=True)


def beside(sketch: Sketch, point: complex, text: str, colour: str, side: str) -> None:
    shift = 2 * _CORNERS[side]
    sketch.text(point.real, point.imag, text, colour, side, shift=(shift.real, shift.imag))


def _symbol(text: str) -> str:
    """M1 is written with a subscript, as in the notebooks' formulas."""
    return re.sub(r"^([\d.]*[A-Za-z])(\d+)$", r"\1_\2", text)
