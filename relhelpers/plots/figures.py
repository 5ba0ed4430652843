"""Plain matplotlib figures in the style of the course, and how any still picture is shown."""

from base64 import b64encode
from dataclasses import dataclass
from io import StringIO
from typing import Any

import matplotlib
from IPython.display import display
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler

from relhelpers.plots.png import figure_to_png
from relhelpers.plots.style import CATEGORIES, GRID, MUTED, PAPER
from relhelpers.plots.text import as_html

_STYLE: dict[Any, Any] = {
    "axes.axisbelow": True,
    "axes.edgecolor": MUTED,
    "axes.grid": True,
    "axes.prop_cycle": cycler(color=CATEGORIES),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": "medium",
    "font.size": 10,
    "grid.color": GRID,
    "legend.edgecolor": "none",
    "lines.linewidth": 1.7,
}


def figure(columns: int = 1, height: float = 3.0) -> tuple[Figure, Any]:
    """A matplotlib figure and its axes, side by side if there are several.

    It also sets matplotlib's defaults to the style of the course.

    >>> fig, (left, right) = figure(2)
    """
    matplotlib.rcParams.update(_STYLE)
    size = (6.4 if columns == 1 else 8.6, height)
    fig = Figure(figsize=size, dpi=150, facecolor=PAPER, layout="constrained")
    return fig, fig.subplots(1, columns)


def show(fig: Figure, caption: str) -> None:
    """Show a figure, with a caption that also serves readers who cannot see it."""
    display(CaptionedFigure(fig, caption))


@dataclass(frozen=True)
class CaptionedFigure:
    """What `show` displays. A notebook gets it as a PNG, and the book as a vector drawing."""

    figure: Figure
    caption: str

    @property
    def width(self) -> int:
        return round(100 * self.figure.get_figwidth())

    def svg(self) -> str:
        text = StringIO()
        with matplotlib.rc_context({"svg.hashsalt": "the same file every time"}):
            self.figure.savefig(text, format="svg", metadata={"Date": None})
        return text.getvalue()

    def __repr__(self) -> str:
        return self.caption

    def _ipython_display_(self) -> None:
        show_png(figure_to_png(self.figure), self.width, self.caption, self.caption)


def png_bundle(png: bytes, width: int, text: str, alt: str) -> tuple[dict, dict]:
    """Jupyter's data and metadata for a picture. nbval ignores the image and compares `text`."""
    data = {"image/png": b64encode(png).decode("ascii"), "text/plain": text}
    return data, {"image/png": {"width": width, "alt": alt}}


def show_png(png: bytes, width: int, caption: str, text: str) -> None:
    data, metadata = png_bundle(png, width, text, caption)
    display(data, metadata=metadata, raw=True)
    # JupyterLab gives an output image no alt text, so the description is set in view.
    if caption:
        html = f'<p class="tex2jax_ignore mathjax_ignore"><i>{as_html(caption)}</i></p>'
        display({"text/html": html, "text/plain": caption}, raw=True)
