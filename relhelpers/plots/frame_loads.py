"""The loads on a frame: arrows at its nodes, and combs of arrows along its members."""

import math

import numpy as np

from relhelpers.plots.frame_labels import Lettering, symbol
from relhelpers.plots.frame_parts import arms, longest_member
from relhelpers.plots.structure import Sketch
from relhelpers.plots.style import LOAD
from relhelpers.structures.frame import Frame

Ends = tuple[str, str]
_COMB = 22  # pixels from a member to the tails of its arrows
_ARROWS = ("↙←↖", "↓ ↑", "↘→↗")  # by the signs of x and y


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
    more = piled_up(frame)
    return right and right + more, below and below + more


def _blocked(frame: Frame, node: str, force: complex) -> bool:
    """Whether an arrow that pushes on the node would lie on a member, and so has to pull."""
    return any(abs(arm * abs(force) + force) < 0.3 * abs(force) for arm in arms(frame, node))


def piled_up(frame: Frame) -> int:
    """How many more pixels the loads need where one comb stands on another."""
    return (_COMB + 2) * (max(map(len, _piles(frame).values()), default=1) - 1)


def draw_loads(sketch: Sketch, frame: Frame, pixel: float) -> None:
    for (at, direction, couple), label in _arrows(frame).items():
        if isinstance(at, str) and couple:
            sketch.moment(frame.nodes[at], label, clockwise=couple < 0)
        elif isinstance(at, str):
            along, pull = (direction.real, direction.imag), _blocked(frame, at, direction)
            sketch.force(frame.nodes[at], along, label, length=42, pull=pull, colour=LOAD)
    labels = []
    for (ends, outwards), combs in _piles(frame).items():
        start, end = (complex(*frame.nodes[name]) for name in ends)
        count, height = 3 + round(8 * abs(end - start) / longest_member(frame)), 0.0
        for direction in combs:
            thickness = _COMB * abs((direction / outwards).real)
            height += 7 * (thickness < _COMB / 2)  # or the arrows would lie on the member
            a, b = (point + height * pixel * outwards for point in (start, end))
            along = direction.real, direction.imag
            sketch.spread(
                (a.real, a.imag), (b.real, b.imag), direction=along, length=18, arrows=count
            )
            tails, height = (a + b) / 2 - _COMB * pixel * direction, height + thickness + 2
        named = [f"{text} {_arrow(direction)}" for direction, text in combs.items()]
        labels.append((tails, outwards, ", ".join(named if len(named) > 1 else combs.values())))
    if labels:
        lettering = Lettering(sketch, pixel)
        for tails, outwards, label in labels:
            lettering.at_line(tails, [outwards], label, LOAD)


def _arrows(frame: Frame) -> dict[tuple[str | Ends, complex, float], str]:
    """The label for each (place, direction, couple). Loads that agree in these share an arrow."""
    arrows: dict[tuple[str | Ends, complex, float], list[str]] = {}
    for at, amount, (x, y, couple) in frame.loads:
        sign, force = math.copysign(1, amount.factor), complex(x, y)
        if amount.factor and (force or couple):
            text = symbol(amount._replace(factor=abs(amount.factor)))
            if 0 < abs(force) < 1 - 1e-9:
                text = f"{text} on plan"
            unit = sign * force / (abs(force) or 1)
            direction = complex(round(unit.real, 9), round(unit.imag, 9))
            arrows.setdefault((at, direction, sign * couple), []).append(text)
    return {
        key: " + ".join(f"({text})" if " " in text and len(texts) > 1 else text for text in texts)
        for key, texts in arrows.items()
    }


def _piles(frame: Frame) -> dict[tuple[Ends, complex], dict[complex, str]]:
    """For each side of a member, given by its normal, the direction and label of each comb."""
    piles: dict[tuple[Ends, complex], dict[complex, str]] = {}
    for (at, direction, _), label in _arrows(frame).items():
        if not isinstance(at, str):
            near, far = (complex(*point) for point in sorted(frame.nodes[name] for name in at))
            outwards = 1j * (far - near) / abs(far - near)
            outwards *= -1 if (outwards / direction).real > 1e-9 else 1
            piles.setdefault((at, outwards), {})[direction] = label
    return piles


def _arrow(direction: complex) -> str:
    return _ARROWS[int(np.sign(direction.real)) + 1][int(np.sign(direction.imag)) + 1]
