"""Marks as a PNG, drawn by matplotlib: what a stored notebook shows."""

from collections.abc import Iterator
from io import BytesIO

import numpy as np
from matplotlib import patheffects
from matplotlib import text as mtext
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox, TransformedBbox
from PIL import Image

from relhelpers.plots.marks import DASHES, Dots, Layer, Mark, Text
from relhelpers.plots.style import PAPER
from relhelpers.plots.text import RISE, SCRIPT_SIZE, font_file, run_width, runs, width


def to_png(layers: list[Layer], width: float, height: float, scale: float) -> bytes:
    # At 72 dots an inch a point is a pixel, so widths and font sizes carry over unchanged.
    figure = Figure(figsize=(width / 72, height / 72), dpi=72 * scale, facecolor=PAPER)
    to_canvas = Affine2D().translate(0, -height).scale(scale, -scale)
    for marks, clip in layers:
        for artist in (artist for mark in marks for artist in _artists(mark)):
            artist.set(transform=to_canvas, zorder=1)
            if clip:
                corners = Bbox.from_extents(clip.left, clip.bottom, clip.right, clip.top)
                artist.set_clip_box(TransformedBbox(corners, to_canvas))
            figure.add_artist(artist)
    return figure_to_png(figure)


def figure_to_png(figure: Figure) -> bytes:
    """A figure as a PNG with a palette, a third of the usual size."""
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    file = BytesIO()
    image.quantize(256, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE).save(file, "PNG")
    return file.getvalue()


def _artists(mark: Mark) -> Iterator[Artist]:
    if isinstance(mark, Text):
        yield from _texts(mark)
        return
    line = Line2D(mark.x, mark.y, color=mark.colour, alpha=mark.opacity)
    if isinstance(mark, Dots):
        line.set(linestyle="none", marker="o", markersize=mark.size, markeredgewidth=0)
        yield line
    elif mark.filled:
        outline = Path(np.column_stack([mark.x, mark.y]))
        yield PathPatch(outline, facecolor=mark.colour, alpha=mark.opacity, linewidth=0)
    else:
        line.set(linewidth=mark.width, solid_capstyle="round", dash_capstyle="round")
        if DASHES[mark.dash]:
            line.set_dashes([length / mark.width for length in DASHES[mark.dash]])
        yield line


def _texts(mark: Text) -> Iterator[Artist]:
    along = -mark.align * width(mark.text, mark.bold) * mark.size
    halo = [patheffects.withStroke(linewidth=3.5, foreground=PAPER)] if mark.halo else []
    for piece, level in runs(mark.text):
        down = (0.35 - RISE[level]) * mark.size
        x, y = (mark.x + down, mark.y - along) if mark.upright else (mark.x + along, mark.y + down)
        size = mark.size * (SCRIPT_SIZE if level else 1)
        yield mtext.Text(
            x,
            y,
            piece,
            color=mark.colour,
            fontproperties=FontProperties(fname=font_file(mark.bold), size=size),
            rotation=90 * mark.upright,
            rotation_mode="anchor",
            parse_math=False,
            usetex=False,
            path_effects=halo,
        )
        along += run_width(piece, level, mark.bold) * mark.size
