"""Any `Frame` as a sketch, and its mechanisms as displaced shapes."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from relhelpers._display import format_beta, format_number
from relhelpers.plots.frame_labels import Lettering
from relhelpers.plots.frame_loads import draw_loads, overhang, piled_up
from relhelpers.plots.frame_parts import (
    draw_labels,
    draw_sagging_sides,
    draw_supports,
    has_two_senses,
    longest_member,
)
from relhelpers.plots.picture import Picture
from relhelpers.plots.structure import Sketch
from relhelpers.plots.style import INK, MUTED
from relhelpers.structures.frame import Frame
from relhelpers.structures.results import Mechanism, Mode

__all__ = ["draw_frame", "draw_mechanism", "sketch_frame", "sketch_mechanisms"]

Size = tuple[float, float]
_MOST_DRAWN = 12
_WIDEST, _TALLEST = 880, 900  # pixels for one frame


def sketch_frame(frame: Frame, caption: str = "", *, unit: str = "m") -> Picture:
    """A picture of a frame: its supports, loads, plastic moments, node names and dimensions.

    >>> arm = Frame({"A": (0, 0), "B": (2, 0)}, {("A", "B"): 9}, {"A": "fixed"}, [("B", "up", 3)])
    >>> sketch_frame(arm, "A cantilever.")
    A cantilever.
    """
    width, height = _size(frame)
    default = "The frame, with its supports, loads, plastic moments and dimensions."
    scale = min(550 / max(width, height), 180 / longest_member(frame))
    wider, deeper = overhang(frame)
    roomy, two_senses = _scale_for(frame, 85), any(map(has_two_senses, frame.members))
    across = min(max(round(roomy * width) + 170 + wider, 720), _WIDEST)
    up = max(min(scale * height, 320), min(roomy, (across - 170) / (width or 1e-9)) * height)
    picture = Picture(
        caption or default, across, 150 + deeper + piled_up(frame) + round(up) + 26 * two_senses
    )
    if two_senses:
        picture.note("+ is sagging, which stretches the dashed side of a member. − is hogging.")
    draw_frame(picture, frame, unit=unit)
    return picture


def sketch_mechanisms(frame: Frame, mechanisms: Mechanism | Sequence[Mechanism]) -> Picture:
    """A picture of up to twelve mechanisms, each with its hinges, rotations and displaced shape.

    >>> arm = Frame({"A": (0, 0), "B": (2, 0)}, {("A", "B"): 9}, {"A": "fixed"}, [("B", "up", 3)])
    >>> sketch_mechanisms(arm, arm.collapse())
    Hinges (dots), their rotations and the displaced shape of: beam (A).
    """
    shown = [mechanisms] if isinstance(mechanisms, Mechanism) else mechanisms
    if not isinstance(shown, Sequence) or not all(isinstance(m, Mechanism) for m in shown):
        raise TypeError("Give one mechanism or a list of them, such as result.mechanisms[:3].")
    if not 1 <= len(shown) <= _MOST_DRAWN:
        raise ValueError(
            f"One picture holds 1 to {_MOST_DRAWN} mechanisms, not {len(shown)}. "
            "Choose some, as in result.mechanisms[:6]."
        )
    width, height = _size(frame)
    columns = min(len(shown), 2 if width > 2 * height or len(shown) == 4 else 3)
    roomy = _scale_for(frame, 58)
    columns = max(min(columns, int(_WIDEST // (roomy * width + 90))), 1)
    rows = math.ceil(len(shown) / columns)
    across = min(_WIDEST // columns, max(round(roomy * width) + 90, 520))
    fits = (across - 90) * height / width if width else max(150, roomy * height)
    tall = 125 + round(min(fits, max(170, roomy * height)))
    names = "; ".join(mechanism.name for mechanism in shown)
    caption = f"Hinges (dots), their rotations and the displaced shape of: {names}."
    picture = Picture(caption, across * columns, tall * rows)
    for i, mechanism in enumerate(shown):
        row, column = divmod(i, columns)
        at = column / columns, (column + 1) / columns, row / rows, (row + 1) / rows
        if isinstance(mechanism, Mode):
            number = "β = " + format_beta(mechanism.beta, 2).replace("inf", "∞")
        else:
            number = f"λ = {format_number(mechanism.load_factor)}"
        draw_mechanism(picture, frame, mechanism, f"{mechanism.kind}, {number}", at=at)
    return picture


def draw_frame(
    picture: Picture,
    frame: Frame,
    title: str = "",
    *,
    at: Sequence[float] = (0, 1),
    unit: str = "m",
    dimensions: Sequence[str] | None = None,
    labels: bool = True,
    size: Size | None = None,
) -> Sketch:
    """Add a panel that shows the frame.

    `dimensions` replaces the lengths by symbols, left to right and then bottom to top; an empty
    list leaves them out. `labels` are the node names and plastic moments. A fixed `size`
    (width, height) keeps the scale while a slider changes the frame.
    """
    measured = dimensions is None or len(dimensions) > 0
    wider, deeper = overhang(frame)
    pile = piled_up(frame)
    left, top = 60 + 2 * pile, 62 + pile  # on the left, a pile's label is long too
    margins = (left, 100 + wider, 68 + deeper, top) if measured else (left, 30, 30, top)
    sketch, pixel = _panel(picture, frame, title, at, size, margins)
    for member in frame.members:
        sketch.member(frame.nodes[member.start], frame.nodes[member.end])
    draw_supports(sketch, frame, {name: complex(*point) for name, point in frame.nodes.items()})
    draw_loads(sketch, frame, pixel)
    if measured:
        xs, ys = (sorted({round(point[i], 9) for point in frame.nodes.values()}) for i in (0, 1))
        low, right = ys[0] - (42 + deeper) * pixel, xs[-1] + (42 + wider) * pixel
        lines = [((a, low), (b, low), "below") for a, b in pairwise(xs)]
        lines += [((right, a), (right, b), "right") for a, b in pairwise(ys)]
        lengths = [f"{format_number(math.dist(a, b), 3)} {unit}".strip() for a, b, _ in lines]
        for (a, b, side), text in zip(lines, dimensions or lengths, strict=True):
            sketch.dimension(a, b, text, side)
    if labels:
        draw_sagging_sides(sketch, frame, pixel)
        draw_labels(sketch, frame, pixel)
    return sketch


def draw_mechanism(
    picture: Picture,
    frame: Frame,
    mechanism: Mechanism,
    title: str = "",
    *,
    at: Sequence[float] = (0, 1),
    colour: str = INK,
    rotations: bool = True,
    size: Size | None = None,
) -> Sketch:
    """Add a panel that shows a mechanism over the dashed frame. `size` is as in `draw_frame`."""
    members = [member[:2] for member in frame.members]
    if set(mechanism.displacements) != set(frame.nodes) or any(
        hinge.member not in members for hinge in mechanism.hinges
    ):
        raise ValueError("This mechanism belongs to another frame. Give the frame it came from.")
    margins = (42, 42, 44, 26) if rotations else (28, 28, 30, 14)
    sketch, pixel = _panel(picture, frame, title, at, size, margins)
    nodes = {name: complex(*point) for name, point in frame.nodes.items()}
    moves = {name: complex(*move) for name, move in mechanism.displacements.items()}
    # Each member as (share of its length, place, move) of its ends and any hinge in its span.
    shapes = {}
    for start, end in members:
        chord = nodes[end] - nodes[start]
        shapes[start, end] = [(0.0, nodes[start], moves[start]), (1.0, nodes[end], moves[end])]
        for hinge in mechanism.hinges:
            if hinge.member == (start, end) and 0 < (s := hinge.position) < 1:
                move = (1 - s) * moves[start] + s * moves[end]
                move -= 1j * chord * hinge.rotation * s * (1 - s)
                shapes[start, end].insert(1, (s, nodes[start] + s * chord, move))
    largest = max(abs(move) for shape in shapes.values() for _, _, move in shape)
    shortest = min(abs(nodes[a] - nodes[b]) for a, b in members)
    scale = min((26 if rotations else 19) * pixel, 0.4 * shortest) / (largest or 1)
    lines = {ends: np.array([p + scale * m for _, p, m in shape]) for ends, shape in shapes.items()}

    gap = complex(math.nan, math.nan)
    before = np.array([point for a, b in members for point in (nodes[a], nodes[b], gap)])
    after = np.array([point for line in lines.values() for point in (*line, gap)])
    sketch.line(before.real, before.imag, MUTED, width=1.2, dash="dashed")
    sketch.line(after.real, after.imag, colour, width=3.5)
    draw_supports(sketch, frame, {name: nodes[name] + scale * moves[name] for name in nodes})
    turns = []
    for hinge in mechanism.hinges:
        line, shares = lines[hinge.member], [share for share, _, _ in shapes[hinge.member]]
        share = hinge.position
        if "→" in hinge.label:  # step off the joint, to show which member yields
            step = min(11 * pixel / abs(line[-1] - line[0]), 0.25)
            share = abs(share - step)
        point = complex(np.interp(share, shares, line))
        sketch.hinge((point.real, point.imag))
        turns.append((point, format_number(abs(hinge.rotation), 3)))
    if rotations:
        lettering = Lettering(sketch, pixel)
        for point, turn in turns:
            lettering.at_hinge(point, "θ" if turn == "1" else f"{turn}θ", INK)
    return sketch


def _size(frame: Frame) -> Size:
    if not isinstance(frame, Frame):
        raise TypeError(f"The frame itself comes first, not a {type(frame).__name__}.")
    xs, ys = zip(*frame.nodes.values(), strict=True)
    return max(xs) - min(xs), max(ys) - min(ys)


def _scale_for(frame: Frame, pixels: float) -> float:
    """Pixels per unit length that give a typical member so many, and so room for its labels."""
    typical = np.median([math.dist(frame.nodes[a], frame.nodes[b]) for a, b, _ in frame.members])
    return min(pixels / float(typical), _TALLEST / max(_size(frame)))


def _panel(
    picture: Picture,
    frame: Frame,
    title: str,
    at: Sequence[float],
    size: Size | None,
    margins: tuple[int, int, int, int],
) -> tuple[Sketch, float]:
    """A sketch with margins (left, right, bottom, top) in pixels, and one pixel's length."""
    left, right, upper, lower = (*at, 0, 1)[:4]
    reserved = 4.2 * picture.font if picture.readouts else 8 + 26 * bool(picture.footer)
    across = (right - left) * (picture.width - 8) - margins[0] - margins[1]
    up = (lower - upper) * (picture.height - reserved) - margins[2] - margins[3]
    width, height = size or _size(frame)
    pixel = max(width / max(across, 20), height / max(up - 26 * bool(title), 20))
    xs, ys = zip(*frame.nodes.values(), strict=True)
    x0, y0 = (min(xs) + max(xs) - width) / 2, min(ys)
    x = x0 - margins[0] * pixel, x0 + width + margins[1] * pixel
    y = y0 - margins[2] * pixel, y0 + height + margins[3] * pixel
    return picture.sketch(x, y, title, at=at), pixel
