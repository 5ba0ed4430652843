"""Marks as SVG: what a live explorer sends to the browser at every move."""

from functools import lru_cache
from html import escape

import numpy as np

from relhelpers.plots.marks import DASHES, Box, Dots, Layer, Mark, Shape, Text
from relhelpers.plots.style import PAPER
from relhelpers.plots.text import RISE, SCRIPT_SIZE, runs

_ANCHORS = {0.0: "start", 0.5: "middle", 1.0: "end"}


def to_svg(layers: list[Layer], width: float, height: float, description: str) -> str:
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" role="img" '
        f'aria-label="{escape(description)}" font-family="DejaVu Sans,Verdana,sans-serif" '
        'stroke-linejoin="round" stroke-linecap="round" text-rendering="geometricPrecision">'
        f'<rect width="{width}" height="{height}" rx="4" fill="{PAPER}"/>'
    ]
    for marks, clip in layers:
        body = "".join(map(_element, marks))
        if clip:
            body = f'<svg {clipping_to(clip)} overflow="hidden">{body}</svg>'
        parts.append(body)
    return "".join(parts) + "</svg>"


def clipping_to(box: Box) -> str:
    """The attributes of an inner svg. It clips without an id, which two pictures would share."""
    x, y, w, h = (f"{v:.1f}" for v in (box.left, box.top, box.width, box.height))
    return f'x="{x}" y="{y}" width="{w}" height="{h}" viewBox="{x} {y} {w} {h}"'


def _element(mark: Mark) -> str:
    if isinstance(mark, Text):
        return text_element(mark)
    path = _path_through(coordinates_of(mark), isinstance(mark, Dots))
    return f'<path d="{path}" {paint_of(mark)}/>'


def paint_of(mark: Shape | Dots, units_per_pixel: int = 1) -> str:
    """The attributes that colour a path."""
    colour = escape(mark.colour)
    if isinstance(mark, Dots):
        paint = f'stroke="{colour}" stroke-width="{mark.size * units_per_pixel}"'
    elif mark.filled:
        paint = f'fill="{colour}"'
    else:
        paint = f'fill="none" stroke="{colour}" stroke-width="{mark.width * units_per_pixel}"'
        if dashes := [str(length * units_per_pixel) for length in DASHES[mark.dash]]:
            paint += f' stroke-dasharray="{" ".join(dashes)}"'
    return paint + (f' opacity="{mark.opacity}"' if mark.opacity < 1 else "")


def coordinates_of(mark: Shape | Dots) -> bytes:
    """Its points as pairs of floats, in a form that a cache can take as a key."""
    points = np.empty((len(mark.x), 2))
    points[:, 0], points[:, 1] = mark.x, mark.y
    return points.tobytes()


@lru_cache(maxsize=256)  # most of a picture stays as it is when a slider moves
def _path_through(coordinates: bytes, as_dots: bool) -> str:
    points = np.frombuffer(coordinates).reshape(-1, 2)
    kept = ~np.isnan(points.sum(axis=1))
    if as_dots:
        template = "M%.1f %.1fh0" * int(kept.sum())
    else:
        continues = np.concatenate([[False], kept[:-1]])[: len(kept)][kept].tolist()
        template = "".join(["L%.1f %.1f" if joined else "M%.1f %.1f" for joined in continues])
    return template % tuple(points[kept].ravel().tolist())


@lru_cache(maxsize=256)
def text_element(mark: Text) -> str:
    spans, rise = [], 0.0
    for piece, level in runs(mark.text):
        size = f' font-size="{mark.size * SCRIPT_SIZE:.1f}"' if level else ""
        step, rise = (rise - RISE[level]) * mark.size, RISE[level]
        span = f'<tspan dy="{step:.1f}"{size}>{escape(piece)}</tspan>'
        spans.append(span if step or size else escape(piece))
    extras = ' font-weight="bold"' if mark.bold else ""
    if mark.upright:
        extras += f' transform="rotate(-90 {mark.x:.1f} {mark.y:.1f})"'
    if mark.halo:
        extras += f' stroke="{PAPER}" stroke-width="3.5" paint-order="stroke"'
    return (
        f'<text x="{mark.x:.1f}" y="{mark.y + 0.35 * mark.size:.1f}" font-size="{mark.size:.1f}" '
        f'fill="{escape(mark.colour)}" text-anchor="{_ANCHORS[mark.align]}"{extras}>'
        f"{''.join(spans)}</text>"
    )
