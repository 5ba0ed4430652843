"""The inputs of an explorer, described without any widget."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from relhelpers._checks import finite_number, positive_number
from relhelpers.plots.axes import round_up


@dataclass(frozen=True)
class Slider:
    """A number from `low` to `high` that starts at `value`.

    With no `step` it has about a hundred positions. With whole numbers for all four,
    the explorer is given an int.

    >>> Slider("μ_R", 40, 120, 80, unit="kNm").step
    1.0
    """

    label: str
    low: float
    high: float
    value: float
    step: float = 0
    unit: str = ""

    def __post_init__(self) -> None:
        if finite_number(self.low, "low") >= finite_number(self.high, "high"):
            raise ValueError(
                f"The slider {self.label} cannot run from {self.low} to {self.high}. "
                "Write Slider(label, low, high, value)."
            )
        if not self.step:
            step = 10.0 ** math.floor(math.log10(round_up((self.high - self.low) / 100)))
            object.__setattr__(self, "step", step)
        if positive_number(self.step, "step") > 1.000001 * (self.high - self.low):
            raise ValueError(f"The slider {self.label} cannot move: its step exceeds its range.")
        self.check(self.value)

    @property
    def whole(self) -> bool:
        """Whether it moves through whole numbers only."""
        return all(isinstance(v, int) for v in (self.low, self.high, self.value, self.step))

    def check(self, value: Any) -> float:
        number = round(finite_number(value, self.label), 12 - math.floor(math.log10(self.step)))
        if not self.low <= number <= self.high or (self.whole and not number.is_integer()):
            kind = "a whole number" if self.whole else "a number"
            raise ValueError(
                f"{self.label} must be {kind} from {self.low:g} to {self.high:g}, not {value}."
            )
        return int(number) if self.whole else number


@dataclass(frozen=True)
class Choice:
    """One of a few options: words in a drop-down list, or numbers on a slider.

    >>> Choice("family", ["normal", "Gumbel"]).value
    'normal'
    """

    label: str
    options: Sequence[Any]
    value: Any = None
    unit: str = ""

    def __post_init__(self) -> None:
        if isinstance(self.options, str) or len(self.options) < 2:
            raise ValueError(f"The choice {self.label} needs a list of at least two options.")
        object.__setattr__(self, "options", tuple(self.options))
        start = self.options[0] if self.value is None else self.check(self.value)
        object.__setattr__(self, "value", start)

    def check(self, value: Any) -> Any:
        if value not in self.options:
            raise ValueError(f"{self.label} must be one of {list(self.options)}, not {value!r}.")
        return self.options[self.options.index(value)]


Control = Slider | Choice


def spell(value: Any) -> str:
    """A control's value as the reader sees it."""
    if isinstance(value, int | float):
        return f"{value:.10g}"
    return str(getattr(value, "__name__", value))  # a family or a function goes by its name
