"""The supports, loads and labels of a frame, each put where there is room."""

import math
import re

from relhelpers.plots.frame_labels import Lettering
from relhelpers.plots.structure import Sketch
from relhelpers.plots.style import LOAD, MUTED, RESISTANCE
from relhelpers.structures.frame import Frame


def longest_member(frame: Frame) -> float:
    return max(math.dist(frame.nodes[m.start], frame.nodes[m.end]) for m in frame.members)


def _arms(frame: Frame, node: str) -> list[complex]:
    """The unit vectors along the members that leave a node."""
    far = [m.end if m.start == node else m.start for m in frame.members if node in m[:2]]
    arms = [complex(*frame.nodes[name]) - complex(*frame.nodes[node]) for name in far]
    return [arm / abs(arm) for arm in arms]


def _ground(frame: Frame, node: str) -> str:
    """The side of a support on which its ground is drawn."""
    kind, pull = frame.supports[node], sum(_arms(frame, node))
    if kind == "wall roller" or (kind == "fixed" and abs(pull.real) > abs(pull.imag) + 1e-9):
        return "left" if pull.real > 0 else "right"
    hangs = all(arm.imag < -0.7 for arm in _arms(frame, node))
    return "above" if hangs else "below"


def draw_supports(sketch: Sketch, frame: Frame, places: dict[str, complex]) -> None:
    for node, kind in frame.supports.items():
        place = places[node].real, places[node].imag
        sketch.support(place, kind.removeprefix("wall "), _ground(frame, node))
    for start, end, (first, _, last) in frame.members:
        for near, far, moment in ((start, end, first), (end, start, last)):
            if moment.factor == 0:
                point = places[near] + 0.08 * (len(_arms(frame, near)) > 2) * (
                    places[far] - places[near]
                )
                sketch.pin((point.real, point.imag))


def overhang(frame: Frame) -> tuple[int, int]:
    """How many pixels the dimension lines must give way to loads, on the right and below."""
    xs, ys = zip(*frame.nodes.values(), strict=True)
    right = below = 0
    for at, amount, (x, y, _) in frame.loads:
        force = complex(x, y) * amount.factor
        if isinstance(at, str):
            places, stands_on = [frame.nodes[at]], force if _blocked(frame, at, force) else -force
        else:
            places, stands_on = [frame.nodes[name] for name in at], -force
        if stands_on.real > 0.5 * abs(force) and all(x == max(xs) for x, _ in places):
            right = 36
        if stands_on.imag < -0.5 * abs(force) and all(y == min(ys) for _, y in places):
            below = 24
    return right, below


def _blocked(frame: Frame, node: str, force: complex) -> bool:
    """Whether an arrow that pushes on the node would lie on a member, and so has to pull."""
    return any(abs(arm * abs(force) + force) < 0.3 * abs(force) for arm in _arms(frame, node))


def draw_loads(sketch: Sketch, frame: Frame, pixel: float) -> None:
    # Loads in one place and one direction share an arrow.
    arrows: dict[tuple[str | tuple[str, str], complex, float], list[str]] = {}
    for at, amount, (x, y, couple) in frame.loads:
        sign, force = math.copysign(1, amount.factor), complex(x, y)
        if amount.factor and (force or couple):
            text = _symbol(str(amount._replace(factor=abs(amount.factor))))
            if 0 < abs(force) < 1 - 1e-9:
                text = f"{text} on plan"
            direction = sign * force / (abs(force) or 1)
            arrows.setdefault((at, direction, sign * couple), []).append(text)
    combs = []
    for (at, direction, couple), texts in arrows.items():
        texts = [f"({text})" if " " in text and len(texts) > 1 else text for text in texts]
        label, along = " + ".join(texts), (direction.real, direction.imag)
        if not isinstance(at, str):
            start, end = frame.nodes[at[0]], frame.nodes[at[1]]
            count = 3 + round(8 * math.dist(start, end) / longest_member(frame))
            sketch.spread(start, end, direction=along, length=18, arrows=count)
            near, far = (complex(*point) for point in sorted([start, end]))
            outwards = 1j * (far - near) / abs(far - near)
            outwards *= -1 if (outwards / direction).real > 0 else 1
            combs.append(((near + far) / 2 - 22 * pixel * direction, outwards, label))
        elif couple:
            sketch.moment(frame.nodes[at], label, clockwise=couple < 0)
        else:
            pull = _blocked(frame, at, direction)
            sketch.force(frame.nodes[at], along, label, length=42, pull=pull, colour=LOAD)
    if combs:
        lettering = Lettering(sketch, pixel)
        for middle, outwards, label in combs:
            lettering.at_line(middle, [outwards], label, LOAD)


def draw_labels(sketch: Sketch, frame: Frame, pixel: float) -> None:
    """Node names, and plastic moments: along a member, or at a dot if they hold at one section."""
    nodes = {name: complex(*point) for name, point in frame.nodes.items()}
    uniform = {m for m in frame.members if len(set(m.moments)) == 1 and m.moments[1].factor}
    sections = []
    for node, point in nodes.items():
        ends = [(m, m.moments[2 * (m.end == node)]) for m in frame.members if node in m[:2]]
        shared = len({moment for _, moment in ends}) == 1
        ends = [(member, moment) for member, moment in ends if member not in uniform]
        for member, moment in ends[:1] if shared else ends:
            chord = nodes[member.end if member.start == node else member.start] - point
            step = 0 if shared else min(20 * pixel / abs(chord), 0.3)  # into its own member
            if moment.factor:
                sections.append((point + step * chord, _symbol(str(moment))))
    for point, _ in sections:
        sketch.dots(point.real, point.imag, RESISTANCE, size=9)

    lettering = Lettering(sketch, pixel)
    for node, point in nodes.items():
        lettering.at_point(point, node, MUTED)
    for point, text in sections:
        lettering.at_point(point, text, RESISTANCE)
    centre = sum(nodes.values()) / len(nodes)
    for start, end, (_, moment, _) in frame.members:
        if moment.factor:
            middle, chord = (nodes[start] + nodes[end]) / 2, nodes[end] - nodes[start]
            normal = 1j * chord / abs(chord)
            # Best is below a beam, and on the inner side of a column.
            inwards = 1 if middle.real < centre.real + pixel else -1
            best = -1j if abs(chord.real) > abs(chord.imag) else inwards
            normal *= 1 if (normal / best).real > 0 else -1
            lettering.at_line(middle, [normal, -normal], _symbol(str(moment)), RESISTANCE)


def _symbol(text: str) -> str:
    """M1 is written with a subscript, as in the notebooks' formulas."""
    return re.sub(r"^([\d.]*[A-Za-z])(\d+)$", r"\1_\2", text)
