"""The live widgets of one explorer."""

from collections.abc import Callable
from decimal import Decimal
from importlib.metadata import version
from importlib.resources import files
from numbers import Real
from typing import Any

import ipywidgets as widgets
import scipy.stats  # noqa: F401  (some methods import SciPy late, which would stall a slider)
from IPython import get_ipython

from relhelpers.explorers.controls import Choice, Control, spell
from relhelpers.explorers.drawing import HOW_TO_REVEAL, Drawing, Values, message
from relhelpers.explorers.saving import download_html, encoded, file_stem, save
from relhelpers.plots.picture import FONT, Picture
from relhelpers.plots.text import as_html

IS_IPYWIDGETS_7 = widgets.__version__.startswith("7.")  # as on Colab
_READOUT_DIGITS = 7  # as many as fit beside a slider, and as many decimals as its keys can step
_NO_MATHS = ("tex2jax_ignore", "mathjax_ignore")


class View:
    """Controls and picture, tied together. Each change sends the browser one piece of SVG.

    A widget holds back its next value until the kernel has answered the last, so a fast
    drag skips positions and builds no queue.
    """

    def __init__(self, explorer: Drawing, font: float = FONT) -> None:
        self.explorer, self.font = explorer, font
        self.pinned: Values | None = None
        self._ghosts: dict[bool, Picture] = {}
        self._pin_was_seen = False
        self._setting = False

        self._powers = {name: _power_of_ten(control) for name, control in explorer.controls.items()}
        self.inputs = {name: _input(c, self._powers[name]) for name, c in explorer.controls.items()}
        for box in self.inputs.values():
            box.observe(self._moved, "value")
        presets = [("Presets…", ""), *((name, name) for name in explorer.presets)]
        self.preset = with_tooltip(widgets.Dropdown(options=presets), "Go to a teaching point")
        self.preset.observe(self._preset_chosen, "value")
        self.pin = widgets.ToggleButton(description="Pin", tooltip="Keep these curves to compare")
        self.pin.observe(self._pin_toggled, "value")
        self.hide = widgets.ToggleButton(value=explorer.opens_hidden, tooltip="Guess first")
        self.hide.observe(lambda _: self.redraw(), "value")
        self.reset = button("Reset", "Back to the start", self._reset)
        self.save_png = button("PNG", "Save the picture as PNG", lambda: self._save("png"))
        self.save_svg = button("SVG", "Save the picture as SVG", lambda: self._save("svg"))
        self.canvas = widgets.HTML()
        self.download = widgets.HTML(layout={"display": "none"})

        tools = [self.preset] if explorer.presets else []
        tools += [self.reset, self.pin, self.hide, self.save_png, self.save_svg]
        parts = [
            styled(self.canvas, "rh-picture", *_NO_MATHS),
            styled(widgets.Box(list(self.inputs.values())), "rh-controls"),
            styled(widgets.HBox(tools), "rh-tools"),
            stylesheet("view.css"),
            self.download,
        ]
        self.widget = styled(widgets.VBox(parts), "rh-explorer", *_NO_MATHS)
        self.redraw()

    def values(self) -> dict[str, Any]:
        return self.explorer.complete(
            {name: _shifted(box.value, self._powers[name]) for name, box in self.inputs.items()}
        )

    def picture(self) -> Picture:
        """What is on show now."""
        revealed, values = not self.hide.value, self.values()
        picture = self.explorer.render(values, revealed, self.font)
        if self.pinned is not None:
            # The class guesses the new answer from a pinned one that it has already seen.
            self._pin_was_seen |= revealed
            revealed |= self._pin_was_seen and values != self.pinned
            if revealed not in self._ghosts:
                self._ghosts[revealed] = self.explorer.render(self.pinned, revealed, self.font)
            picture.show_pinned(self._ghosts[revealed])
        return picture

    def redraw(self, note: str = "") -> None:
        if self._setting:
            return
        self.hide.description = "Show answer" if self.hide.value else "Hide answer"
        try:
            picture = self.picture()
            if self.hide.value and self.pinned is None:
                picture.footer = HOW_TO_REVEAL
            picture.footer = note or picture.footer
            self.canvas.value = picture.svg()
        except Exception as error:
            # In a callback a traceback goes to a hidden log and leaves a stale picture.
            reason = f"These values cannot be drawn. {type(error).__name__}: {error}"
            self.canvas.value = message(reason, self.font).svg()

    def _set(self, changes: Values) -> None:
        """Move every control, then draw once."""
        self._setting = True
        try:
            for name, value in self.explorer.complete(changes).items():
                self.inputs[name].value = _shifted(value, -self._powers[name])
        finally:
            self._setting = False
        self.redraw()

    def _moved(self, _: Any) -> None:
        if not self._setting:
            self.redraw()
            self.preset.value = ""

    def _preset_chosen(self, change: Any) -> None:
        if change.new:
            self._set(self.explorer.presets[change.new])

    def _pin_toggled(self, change: Any) -> None:
        self.pinned, self._ghosts = self.values() if change.new else None, {}
        self._pin_was_seen = False
        self.redraw()

    def _reset(self) -> None:
        self.pin.value, self.preset.value = False, ""
        self._set({})

    def _save(self, suffix: str) -> None:
        """Both save and download: on Binder or Colab the notebook's folder is not the user's."""
        try:
            content, stem = encoded(self.picture(), suffix), file_stem(self.explorer.title)
        except Exception as error:
            self.redraw(f"Not saved: {error}")
            return
        self.download.value = download_html(content, stem, suffix)
        self.download.value = ""  # or a reloaded page would download it again
        try:
            path = save(content, stem, suffix)
            self.redraw(f"Sent as a download. Saved beside the notebook as {path.as_posix()}")
        except OSError as error:
            self.redraw(f"Sent as a download. Not saved beside the notebook: {error}")


def bundle(widget: Any) -> dict[str, Any]:
    """What `display` needs to show a widget, in ipywidgets 7 (Colab's) as in 8."""
    if _is_too_old_for_the_page():
        raise RuntimeError('This JupyterLab needs newer widgets: pip install "ipywidgets>=8.1"')
    view = {"model_id": widget.model_id, "version_major": 2, "version_minor": 0}
    return {"application/vnd.jupyter.widget-view+json": view}


def _is_too_old_for_the_page() -> bool:
    """JupyterLab with jupyterlab_widgets 3 shows an error in place of a widget of version 7."""
    if not IS_IPYWIDGETS_7:
        return False
    request = getattr(get_ipython(), "parent_header", None) or {}
    in_jupyterlab = "deletedCells" in request.get("metadata", {})  # only JupyterLab sends this
    return in_jupyterlab and not version("jupyterlab_widgets").startswith("1.")


def with_tooltip(widget: Any, text: str) -> Any:
    # In ipywidgets 7 only buttons have `tooltip`.
    setattr(widget, "tooltip" if widget.has_trait("tooltip") else "description_tooltip", text)
    return widget


def styled(widget: Any, *classes: str) -> Any:
    for name in classes:
        widget.add_class(name)
    return widget


def stylesheet(name: str, package: str = "relhelpers.explorers") -> Any:
    css = files(package).joinpath(name).read_text(encoding="utf-8")
    return widgets.HTML(f"<style>{css}</style>", layout={"display": "none"})


def button(text: str, tooltip: str, action: Callable[[], None]) -> Any:
    button = widgets.Button(description=text, tooltip=tooltip)
    button.on_click(lambda _: action())
    return button


def _power_of_ten(control: Control) -> int:
    """The unit in which a slider counts: 10⁰, unless its numbers would then be too long."""
    if isinstance(control, Choice) or control.whole:
        return 0
    first = Decimal(max(abs(control.low), abs(control.high))).adjusted()
    digits = max(first, 0) + 1 + _decimals(control.step, control.value)
    return 3 * (first // 3) if digits > _READOUT_DIGITS and not -3 <= first < 3 else 0


def _decimals(*values: float) -> int:
    return max(0, *(-int(Decimal(spell(value)).as_tuple().exponent) for value in values))


def _shifted(value: Any, power: int) -> Any:
    """value·10^power, with no round-off."""
    return float(Decimal(repr(float(value))).scaleb(power)) if power else value


def _input(control: Control, power: int) -> Any:
    unit = f"×10^{{{power}}} {control.unit}".strip() if power else control.unit
    label = f"{control.label} ({unit})" if unit else control.label
    box = _bare_input(control, power)
    if box.has_trait("description_allow_html"):  # ipywidgets 7 always allows it
        box.description_allow_html = True
    box.description = as_html(label)
    return with_tooltip(box, label)


def _bare_input(control: Control, power: int) -> Any:
    if isinstance(control, Choice):
        words = not all(isinstance(option, Real) for option in control.options)
        kind = widgets.Dropdown if words else widgets.SelectionSlider
        options = [(spell(option), option) for option in control.options]
        return kind(options=options, value=control.value)
    given = {"min": control.low, "max": control.high, "step": control.step, "value": control.value}
    shown = {key: _shifted(value, -power) for key, value in given.items()}
    if control.whole:
        return widgets.IntSlider(**shown)
    decimals = _decimals(shown["step"], shown["value"])
    return widgets.FloatSlider(readout_format=f".{decimals}f", **shown)
