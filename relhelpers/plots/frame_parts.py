"""The supports and labels of a frame, each put where there is room."""

import math

import numpy as np

from relhelpers.plots.frame_labels import Lettering, symbol
from relhelpers.plots.structure import Sketch
from relhelpers.plots.style import MUTED, RESISTANCE
from relhelpers.structures.amounts import Capacity
from relhelpers.structures.frame import Frame
from relhelpers.structures.parts import Member


def longest_member(frame: Frame) -> float:
    return max(math.dist(frame.nodes[m.start], frame.nodes[m.end]) for m in frame.members)


def arms(frame: Frame, node: str) -> list[complex]:
    """The unit vectors along the members that leave a node."""
    far = [m.end if m.start == node else m.start for m in frame.members if node in m[:2]]
    chords = [complex(*frame.nodes[name]) - complex(*frame.nodes[node]) for name in far]
    return [chord / abs(chord) for chord in chords]


def _ground(frame: Frame, node: str) -> str:
    """The side of a support on which its ground is drawn."""
    kind, pull = frame.supports[node], sum(arms(frame, node))
    if kind == "wall roller" or (kind == "fixed" and abs(pull.real) > abs(pull.imag) + 1e-9):
        return "left" if pull.real > 0 else "right"
    hangs = all(arm.imag < -0.7 for arm in arms(frame, node))
    return "above" if hangs else "below"


def draw_supports(sketch: Sketch, frame: Frame, places: dict[str, complex]) -> None:
    for node, kind in frame.supports.items():
        place = places[node].real, places[node].imag
        sketch.support(place, kind.removeprefix("wall "), _ground(frame, node))
    for start, end, (first, _, last) in frame.members:
        for near, far, moment in ((start, end, first), (end, start, last)):
            if moment.is_pin:
                point = places[near] + 0.08 * (len(arms(frame, near)) > 2) * (
                    places[far] - places[near]
                )
                sketch.pin((point.real, point.imag))


def draw_sagging_sides(sketch: Sketch, frame: Frame, pixel: float) -> None:
    """A dashed line on the side that sagging stretches, where a member's two senses differ."""
    for member in filter(has_two_senses, frame.members):
        start, end = (complex(*frame.nodes[name]) for name in member[:2])
        step = 6 * pixel * (end - start) / abs(end - start)
        line = np.array([start + step, end - step]) - 1j * step
        sketch.line(line.real, line.imag, RESISTANCE, width=1.2, dash="dashed")


def has_two_senses(member: Member) -> bool:
    return any(moment.sagging != moment.hogging for moment in member.moments)


def draw_labels(sketch: Sketch, frame: Frame, pixel: float) -> None:
    """Node names, and plastic moments: along a member, or at a dot if they hold at one section."""
    nodes = {name: complex(*point) for name, point in frame.nodes.items()}
    uniform = {m for m in frame.members if len(set(m.moments)) == 1 and not m.moments[1].is_pin}
    sections = []
    for node, point in nodes.items():
        ends = [(m, m.moments[2 * (m.end == node)]) for m in frame.members if node in m[:2]]
        # Sagging and hogging belong to a member's direction, so each member states its own.
        shared = len({amount for _, moment in ends for amount in moment}) == 1
        ends = [(member, moment) for member, moment in ends if member not in uniform]
        for member, moment in ends[:1] if shared else ends:
            chord = nodes[member.end if member.start == node else member.start] - point
            step = 0 if shared else min(20 * pixel / abs(chord), 0.3)  # into its own member
            if not moment.is_pin:
                sections.append((point + step * chord, _capacity(moment)))
    for point, _ in sections:
        sketch.dots(point.real, point.imag, RESISTANCE, size=9)

    lettering = Lettering(sketch, pixel)
    for node, point in nodes.items():
        lettering.at_point(point, node, MUTED)
    for point, text in sections:
        lettering.at_point(point, text, RESISTANCE)
    centre = sum(nodes.values()) / len(nodes)
    for start, end, (_, moment, _) in frame.members:
        if not moment.is_pin:
            middle, chord = (nodes[start] + nodes[end]) / 2, nodes[end] - nodes[start]
            normal = 1j * chord / abs(chord)
            # Best is below a beam, and on the inner side of a column.
            inwards = 1 if middle.real < centre.real + pixel else -1
            best = -1j if abs(chord.real) > abs(chord.imag) else inwards
            normal *= 1 if (normal / best).real > 0 else -1
            lettering.at_line(middle, [normal, -normal], _capacity(moment), RESISTANCE)


def _capacity(moment: Capacity) -> str:
    sagging, hogging = (symbol(amount) for amount in moment)
    return sagging if moment.sagging == moment.hogging else f"+{sagging} −{hogging}"
