"""A picture: headline numbers above, panels in the middle, one sentence below.

It records what is drawn and renders it later: as SVG in a few milliseconds for a moving
slider, or through matplotlib as a PNG for a stored notebook.
"""

import math
import textwrap
from collections.abc import Sequence
from numbers import Real

import numpy as np

from relhelpers._display import format_beta, format_number, format_probability
from relhelpers.plots.axes import Axis, Ticks
from relhelpers.plots.figures import show_png
from relhelpers.plots.marks import Box, Layer, Mark, Text, fitted
from relhelpers.plots.panel import Panel, Point
from relhelpers.plots.png import to_png
from relhelpers.plots.structure import Sketch
from relhelpers.plots.style import FAILURE, INK, MUTED, as_hex
from relhelpers.plots.svg import to_svg
from relhelpers.plots.text import width

FONT = 14.0
HEIGHT = 390
STORED_SCALE = 1.5
REMARK_SIZE, REMARK_HEIGHT = 12.5, 17


class Picture:
    """Something to draw on, which shows itself in a notebook with `caption` under it.

    `numbers` holds what was reported, unrounded, by label. While `revealed` is false the
    class is guessing, so leave out whatever gives the answer away.

    >>> picture = Picture("A straight line.")
    >>> picture.panel(x=(0, 4), y=(0, 8), xlabel="x (m)").line([0, 4], [0, 8])
    >>> picture.report("slope", 8 / 4)
    >>> picture
    A straight line. slope = 2
    """

    def __init__(self, caption: str = "", width: int = 880, height: int = HEIGHT) -> None:
        self.caption, self.revealed = caption, True
        self.numbers: dict[str, float | str] = {}
        self.width, self.height, self.font = width, height, FONT
        self._panels: list[tuple[Panel, Sequence[float]]] = []
        self.readouts: list[tuple[str, str]] = []
        self.footer = ""  # the line under the panels
        self.remarks: list[str] = []  # lines of small text between the panels and the footer
        self.message = ""  # a sentence that takes the place of everything

    def panel(
        self,
        x: Point,
        y: Point,
        xlabel: str = "",
        ylabel: str = "",
        title: str = "",
        *,
        at: Sequence[float] = (0, 1),
        equal: bool = False,
        xlog: bool = False,
        ylog: bool = False,
        xticks: Ticks = None,
        yticks: Ticks = None,
    ) -> Panel:
        """Add axes with the limits `x` and `y`.

        `at` is (left, right) or (left, right, top, bottom), in shares of the picture.
        Ticks are a list of positions or a dict of position to label.
        """
        _check_layout(x, y, at)
        panel = Panel(Axis(*x, xlabel, xlog, xticks), Axis(*y, ylabel, ylog, yticks), title, equal)
        self._panels.append((panel, at))
        return panel

    def sketch(
        self, x: Point, y: Point, title: str = "", *, at: Sequence[float] = (0, 1)
    ) -> Sketch:
        """Add a sketch that shows at least the region `x` by `y`, to scale."""
        _check_layout(x, y, at)
        sketch = Sketch(Axis(*x), Axis(*y), title, equal=True)
        self._panels.append((sketch, at))
        return sketch

    def report(
        self,
        label: str,
        value: float | str,
        unit: str = "",
        *,
        text: str = "",
        colour: str = INK,
        given: bool = False,
    ) -> None:
        """Show a number above the panels, to four digits unless `text` spells it.

        It becomes a question mark while the answer is hidden, unless it is a `given`.
        """
        if not isinstance(label, str) or not (isinstance(value, str) or _is_number(value)):
            raise TypeError(
                'Give a label and then one number, as in report("β", result.beta), not a '
                f"{type(label).__name__} and a {type(value).__name__}."
            )
        if not isinstance(value, str) and math.isnan(value):
            raise ValueError(f"{label} is not a number (NaN). Check how it was computed.")
        self.numbers[label] = value
        text = text or (value if isinstance(value, str) else format_number(value))
        shown = f"{text} {unit}".strip() if self.revealed or given else "?"
        self.readouts.append((f"{label} = {shown}", as_hex(colour)))

    def report_probability(self, label: str, p: float, colour: str = FAILURE) -> None:
        """Show a probability above the panels."""
        _check_probability(label, p)
        self.report(label, p, text=format_probability(p), colour=colour)

    def report_beta(self, beta: float, pf: float | None = None, label: str = "β") -> None:
        """Show β, and Pf if it is given, above the panels."""
        self.report(label, beta, text=format_beta(beta).replace("inf", "∞"))
        if pf is not None:
            _check_probability("P_f, which comes after β,", pf)
            # β is still known where Φ(−β) is too small for a float.
            tiny = "under 1e-300" if pf < 1e-300 and beta < math.inf else ""
            self.report("P_f", pf, text=tiny or format_probability(pf), colour=FAILURE)

    def note(self, sentence: str) -> None:
        """One line under the panels that says what to see. It is hidden with the answer."""
        self.footer = str(sentence) if self.revealed else " "

    def svg(self) -> str:
        """The picture as the text of an SVG file."""
        return to_svg(self.layers(), self.width, self.height, repr(self))

    def png(self, scale: float = 2.0) -> bytes:
        """The picture as the bytes of a PNG file."""
        return to_png(self.layers(), self.width, self.height, scale)

    def __repr__(self) -> str:
        return f"{self.caption} {self.headline()}".strip()

    def _ipython_display_(self) -> None:
        show_png(self.png(STORED_SCALE), self.width, self.caption, repr(self))

    def headline(self) -> str:
        """The reported numbers as one line of text."""
        return self.message or ", ".join(text for text, _ in self.readouts)

    def show_pinned(self, pinned: "Picture") -> None:
        """Add the curves of `pinned` as a faint ghost, and its numbers as the footer."""
        for (panel, _), (ghost, _) in zip(self._panels, pinned._panels, strict=False):
            panel.add_ghost(ghost)
        if pinned.readouts:
            self.footer = f"Pinned (faint): {pinned.headline()}"

    def layers(self) -> list[Layer]:
        """Everything to draw, in pixels, for either renderer."""
        font, middle = self.font, self.width / 2
        if self.message:
            lines = textwrap.wrap(self.message, 70)[:10]
            first = self.height / 2 - 0.9 * font * (len(lines) - 1)
            rows = enumerate(lines)
            return [Layer([Text(middle, first + 1.8 * font * i, t, 1.25 * font) for i, t in rows])]
        layers = [Layer(self._readout_marks())]
        for i, line in enumerate(self.remarks):
            y = self._room().bottom + REMARK_HEIGHT * (i + 0.7)
            layers.append(Layer([Text(12, y, line, REMARK_SIZE, align=0)]))
        for panel, slot in self.placed_panels():
            layers += panel.layers(slot, font)
        if self.footer:
            size = fitted(self.footer, font, self.width - 16)
            layers.append(
                Layer([Text(middle, self.height - 0.95 * font, self.footer, size, MUTED)])
            )
        return layers

    def placed_panels(self) -> list[tuple[Panel, Box]]:
        """Each panel with its slot, in pixels."""
        room, placed = self._room(), []
        for panel, at in self._panels:
            left, right, upper, lower = (*at, 0, 1)[:4]
            xs = [room.left + share * room.width for share in (left, right)]
            ys = [room.top + share * room.height for share in (upper, lower)]
            placed.append((panel, Box(xs[0], ys[0], xs[1], ys[1])))
        return placed

    def _room(self) -> Box:
        top = 2.5 * self.font if self.readouts else 4
        # Headline numbers mean an explorer, whose panels must not move as a note comes and goes.
        bottom = self.height - (1.7 * self.font if self.footer or self.readouts else 4)
        return Box(4, top, self.width - 4, bottom - REMARK_HEIGHT * len(self.remarks))

    def _readout_marks(self) -> list[Mark]:
        # Cells grow in coarse steps, so that a number which gains a digit rarely moves the next.
        cells = [1.5 * math.ceil(width(text, True) / 1.5 + 1) for text, _ in self.readouts]
        size = min(1.3 * self.font, (self.width - 16) / max(sum(cells), 1))
        x = (self.width - size * sum(cells)) / 2 + size
        marks: list[Mark] = []
        for (text, colour), cell in zip(self.readouts, cells, strict=True):
            marks.append(Text(x, 1.2 * self.font, text, size, colour, align=0, bold=True))
            x += cell * size
        return marks


def _is_number(value: object) -> bool:
    return isinstance(value, Real) or getattr(value, "shape", None) == ()


def _check_probability(label: str, p: float) -> None:
    if p < -1e-9 or p > 1 + 1e-9:  # round-off may pass
        raise ValueError(f"{label} must be a probability from 0 to 1, not {p:g}.")


def _check_layout(x: Point, y: Point, at: Sequence[float]) -> None:
    if np.shape(x) != (2,) or np.shape(y) != (2,):
        raise ValueError(
            "x and y are the limits of the axes, such as x=(0, 5). "
            "Then draw the points with panel.line(x, y)."
        )
    # A sketch may overhang a little.
    if np.shape(at) not in ((2,), (4,)) or not all(
        -0.1 <= start < end <= 1.1 for start, end in zip(at[::2], at[1::2], strict=True)
    ):
        raise ValueError(f"at takes shares from 0 to 1, such as (0.5, 1) for the right, not {at}.")
