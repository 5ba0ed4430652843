"""Members that many sketches share. A beam is 6 long; an empty label leaves its part out."""

from collections.abc import Sequence

from relhelpers.plots.picture import Picture
from relhelpers.plots.structure import Sketch
from relhelpers.plots.style import RESISTANCE


def simple_beam(
    picture: Picture,
    spread: str = "",
    point: str = "",
    span: str = "L",
    title: str = "",
    at: Sequence[float] = (0, 1),
) -> Sketch:
    """A beam on a pin and a roller, with its point load at mid-span."""
    sketch = _loaded_beam(picture, spread, point, 3, span, title, at)
    sketch.support((0, 0), "pinned")
    sketch.support((6, 0), "roller")
    return sketch


def cantilever_beam(
    picture: Picture,
    spread: str = "",
    point: str = "",
    span: str = "L",
    title: str = "",
    at: Sequence[float] = (0, 1),
) -> Sketch:
    """A beam fixed at the left, with its point load at the tip."""
    sketch = _loaded_beam(picture, spread, point, 6, span, title, at)
    sketch.support((0, 0), "fixed", "left")
    return sketch


def pulled_tie(sketch: Sketch, resistance: str, force: str) -> None:
    """A tie 5.5 long, pinned at the left and pulled at the right."""
    sketch.member((0, 0), (5.5, 0))
    sketch.support((0, 0), "pinned", "left")
    sketch.force((5.5, 0), (1, 0), force, pull=True)
    sketch.text(2.75, 0, resistance, RESISTANCE, "above")


def rectangle_section(picture: Picture, at: Sequence[float]) -> None:
    """A solid cross-section, b wide and h deep."""
    sketch = picture.sketch((-1.5, 1.1), (-1.9, 1.2), "Section", at=at)
    sketch.block((0, 0), (1.1, 2))
    sketch.dimension((-0.55, -1.3), (0.55, -1.3), "b")
    sketch.dimension((-0.85, -1), (-0.85, 1), "h")


def _loaded_beam(
    picture: Picture,
    spread: str,
    point: str,
    point_at: float,
    span: str,
    title: str,
    at: Sequence[float],
) -> Sketch:
    heights = (-1.2 if span else -0.7, 1.2 if point else 0.9)
    sketch = picture.sketch((-0.6, 6.6), heights, title, at=at)
    sketch.member((0, 0), (6, 0))
    if spread:
        sketch.spread((0, 0), (6, 0), spread)
    if point:
        sketch.force((point_at, 0), (0, -1), point, length=62)
    if span:
        sketch.dimension((0, -0.72), (6, -0.72), span)
    return sketch
