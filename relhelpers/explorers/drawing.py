"""From the values of some controls to a picture, with no widget involved."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from relhelpers._checks import did_you_mean
from relhelpers.explorers.controls import Control
from relhelpers.plots.picture import FONT, HEIGHT, Picture

Values = Mapping[str, Any]
HOW_TO_REVEAL = "The answer is hidden. Press “Show answer” to see it."


class NoPicture(ValueError):
    """Raised by an explorer's function to show a sentence where no true picture exists."""


@dataclass(frozen=True, repr=False)
class Drawing:
    """A function `draw(picture, …)`, a control for each further argument, and named settings."""

    title: str
    draw: Callable[..., None]
    controls: Mapping[str, Control]
    presets: Mapping[str, Values]
    opens_hidden: bool = False

    def complete(self, changes: Values) -> dict[str, Any]:
        """A checked value for every control: that in `changes`, or else where it starts."""
        for name in changes:
            if name not in self.controls:
                raise ValueError(
                    f"There is no control {name!r}. {did_you_mean(name, self.controls)}"
                )
        return {name: c.check(changes.get(name, c.value)) for name, c in self.controls.items()}

    def render(self, values: Values, revealed: bool = True, font: float = FONT) -> Picture:
        """The picture for a complete set of values."""
        picture = Picture(" ".join((inspect.getdoc(self.draw) or f"{self.title}.").split()))
        picture.revealed, picture.font = revealed, font
        try:
            self.draw(picture, **values)
        except NoPicture as reason:
            return message(str(reason), font, picture.height)
        return picture


def message(sentence: str, font: float, height: int = HEIGHT) -> Picture:
    """A sentence in the place, and of the size, of a picture."""
    picture = Picture(height=height)
    picture.message, picture.font = sentence, font
    return picture
