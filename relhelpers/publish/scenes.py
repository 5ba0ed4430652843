"""A picture as HTML for the site: its numbers as text, and its panels in columns that can stack.

A scene is a list of layers, and a layer a tuple of pieces of HTML. Most of them are the same in
many frames of an explorer, and are stored once.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from html import escape
from typing import Literal

import numpy as np
from matplotlib.path import Path

from relhelpers.plots.axes import Axis
from relhelpers.plots.marks import Box, Dots, Layer, Mark, Text
from relhelpers.plots.panel import Panel
from relhelpers.plots.picture import Picture
from relhelpers.plots.svg import clipping_to, coordinates_of, paint_of, text_element
from relhelpers.plots.text import runs

Scene = list[tuple[str, ...]]

# On a phone a wider column would shrink its labels below 9 px.
WIDEST_ON_A_PHONE = 570
NARROW_COLUMN = 500
UNITS_PER_PIXEL = 4  # points are whole numbers of these
_THINNING = 0.25  # pixels by which a curve may move when points are left out
# A browser is slow to dash a line that runs far out of the picture, so lines end here.
_REACH = (-2000, -2000, 3000, 2500)
_OVERLAP = 10  # pixels by which the slots of neighbouring columns may overlap
_MARGIN = 6
_TOUCHING = 3.5  # pixels


@dataclass
class Column:
    box: Box
    panels: list[tuple[Panel, Box]]


def columns_of(picture: Picture) -> list[Column]:
    """The picture, cut from top to bottom wherever that cuts no panel."""
    placed, columns = picture.placed_panels(), list[Column]()
    for panel, slot in sorted(placed, key=lambda pair: pair[1].left):
        if not columns or slot.left > columns[-1].box.right - _OVERLAP:
            top, bottom = min(s.top for _, s in placed), max(s.bottom for _, s in placed)
            columns.append(Column(Box(slot.left, top, slot.right, bottom), []))
        last = columns[-1]
        last.box = last.box._replace(right=max(last.box.right, slot.right))
        last.panels.append((panel, slot))
    for column in columns:  # later panels are drawn over earlier ones
        column.panels.sort(key=placed.index)
    return columns


def is_too_wide_for_a_phone(picture: Picture) -> bool:
    return any(map(_is_too_wide, columns_of(picture)))


def scene(picture: Picture, narrow: bool = False) -> Scene:
    """One frame. If `narrow`, a column that is too wide for a phone is laid out again."""
    columns = columns_of(picture)
    return _scene(picture, [_narrowed(c) if narrow and _is_too_wide(c) else c for c in columns])


def joined(found: Scene) -> str:
    return "".join(piece for layer in found for piece in layer)


def still(picture: Picture) -> str:
    """With a second layout for phones, if it needs one and its labels have room in it."""
    wide, narrow = [], []
    for column in columns_of(picture):
        wide.append(_cropped(column, picture.font) if _is_too_wide(column) else column)
        can_shrink = _is_too_wide(wide[-1]) and not _is_crowded(_narrowed(column), picture.font)
        narrow.append(_narrowed(column) if can_shrink else wide[-1])
    if narrow == wide:
        return joined(_scene(picture, wide))
    layouts = {"wide": wide, "narrow": narrow}.items()
    return "".join(f'<div class="{n}">{joined(_scene(picture, each))}</div>' for n, each in layouts)


def label_as_html(label: str) -> str:
    """A picture's text, with its subscripts.

    >>> label_as_html("μ_R < 10^{3}")
    'μ<sub>R</sub> &lt; 10<sup>3</sup>'
    """
    pieces = ((escape(piece), level) for piece, level in runs(label))
    return "".join(f"<{level}>{text}</{level}>" if level else text for text, level in pieces)


def _narrowed(column: Column) -> Column:
    start, share = column.box.left, NARROW_COLUMN / column.box.width

    def squeezed(box: Box) -> Box:
        left, right = (start + share * (x - start) for x in (box.left, box.right))
        return box._replace(left=left, right=right)

    return Column(squeezed(column.box), [(panel, squeezed(slot)) for panel, slot in column.panels])


def _is_too_wide(column: Column) -> bool:
    return column.box.width > WIDEST_ON_A_PHONE


def _is_crowded(column: Column, font: float) -> bool:
    """Whether a label has been pushed against the side of its panel."""
    for panel, slot in column.panels:
        _, (_, clip), (labels, _) = panel.layers(slot, font)
        boxes = [label.box for label in labels if isinstance(label, Text)]
        if clip and any(min(b.left - clip.left, clip.right - b.right) < _TOUCHING for b in boxes):
            return True
    return False


def _cropped(column: Column, font: float) -> Column:
    """A small sketch in a wide slot need not shrink with its empty margins."""
    box, layers = column.box, [each for p, slot in column.panels for each in p.layers(slot, font)]
    xs = [m.box[::2] if isinstance(m, Text) else m.x for layer in layers for m in layer.marks]
    if not xs or any(panel.framed for panel, _ in column.panels):
        return column
    left, right = np.nanmin(np.concatenate(xs)) - _MARGIN, np.nanmax(np.concatenate(xs)) + _MARGIN
    return Column(
        box._replace(left=max(box.left, left), right=min(box.right, right)), column.panels
    )


def _scene(picture: Picture, columns: list[Column]) -> Scene:
    if picture.message:
        return [(f'<p class="message">{label_as_html(picture.message)}</p>',)]
    readouts = (
        f'<b style="--colour:{escape(colour)}">{label_as_html(text)}</b> '
        for text, colour in picture.readouts
    )
    description = escape(picture.caption or "A picture")
    found: Scene = [
        ('<p class="readouts">', *readouts, "</p>"),
        (f'<div class="panels" role="img" aria-label="{description}">',),
    ]
    for column in columns:
        box = column.box
        view = f'viewBox="{box.left:.0f} {box.top:.0f} {box.width:.0f} {box.height:.0f}"'
        found.append((f'<div class="scrolls" style="--width:{box.width:.0f}"><svg {view}>',))
        for panel, slot in column.panels:
            found += [_layer(panel, layer) for layer in panel.layers(slot, picture.font)]
        found.append(("</svg></div>",))
    notes = label_as_html(" ".join([*picture.remarks, picture.footer]).strip())
    return [*found, ("</div>", f'<p class="note">{notes}</p>')]


def _layer(panel: Panel, layer: Layer) -> tuple[str, ...]:
    elements = tuple(map(_element, layer.marks))
    if not (clip := layer.clip):
        return elements
    return (f"<svg {clipping_to(clip)}{_for_pinning(panel)}>", *elements, "</svg>")


def _for_pinning(panel: Panel) -> str:
    """What explorer.js needs in order to put pinned curves on this panel's scales."""

    def ends(axis: Axis) -> str:
        return " ".join(f"{math.log(v) if axis.log else v:.6g}" for v in (axis.low, axis.high))

    if not panel.takes_ghost:
        return ""
    subject = escape(f"{panel.subject} {panel.x_axis.log} {panel.y_axis.log}")
    return f' data-subject="{subject}" data-axes="{ends(panel.x_axis)} {ends(panel.y_axis)}"'


def _element(mark: Mark) -> str:
    if isinstance(mark, Text):
        return text_element(mark)
    kind = "dots" if isinstance(mark, Dots) else "area" if mark.filled else "line"
    path = thinned_path(coordinates_of(mark), kind)
    paint = f'{paint_of(mark, UNITS_PER_PIXEL)} transform="scale({1 / UNITS_PER_PIXEL})"'
    return f'<path {paint} d="{path}"/>' if path else ""


@lru_cache(maxsize=4096)
def thinned_path(coordinates: bytes, kind: Literal["dots", "line", "area"]) -> str:
    """SVG's steps from point to point, without the points that a straight line passes anyway."""
    points = np.frombuffer(coordinates).reshape(-1, 2)
    if kind == "dots":
        points = points[np.isfinite(points).all(axis=1)]
        template = "m%d %dh0" * len(points)
    else:
        path, reach = Path(points), _REACH if kind == "line" else None
        path.simplify_threshold = _THINNING
        path = path.cleaned(remove_nans=True, clip=reach, simplify=len(points) > 2)
        codes = np.asarray(path.codes)[:-1]  # the last one only says "stop"
        points = np.asarray(path.vertices)[:-1]
        template = "".join(
            ["m%d %d" if code == Path.MOVETO else " %d %d" for code in codes.tolist()]
        )
    whole = np.rint(points * UNITS_PER_PIXEL).astype(int)
    whole[1:] -= whole[:-1].copy()
    return (template % tuple(whole.ravel().tolist())).replace(" -", "-")
