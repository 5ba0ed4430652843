"""The numbers of an exercise, and how a seed changes them."""

import hashlib
from dataclasses import dataclass
from decimal import Decimal
from types import SimpleNamespace
from typing import Any

Data = SimpleNamespace
Values = dict[str, Any]


@dataclass(frozen=True)
class Vary:
    """`value` in the notebook; with a seed, one of low, low + step, …, high.

    >>> Vary(3, 2.5, 4, step=0.5).options
    (2.5, 3.0, 3.5, 4.0)
    """

    value: float
    low: float
    high: float
    step: float

    def __post_init__(self) -> None:
        if not (self.low < self.high and 0 < self.step <= 1.000001 * (self.high - self.low)):
            raise ValueError(
                f"{self} has nothing to choose from. Write Vary(value, low, high, step) "
                "with low < high and a step that fits between them."
            )

    @property
    def options(self) -> tuple[float, ...]:
        # Decimal keeps 0.1 + 2·0.1 at 0.3.
        low, high, step = (Decimal(str(x)) for x in (self.low, self.high, self.step))
        kind = int if isinstance(self.low + self.step, int) else float
        return tuple(kind(low + k * step) for k in range(int((high - low) / step) + 1))


class OneOf:
    """The first option in the notebook; with a seed, any of them.

    >>> OneOf(3.8, 3.3, 4.3).value
    3.8
    """

    def __init__(self, value: Any, *others: Any) -> None:
        self.value, self.options = value, (value, *others)


def draw(datum: Any, key: str | None) -> Any:
    """The notebook's value of `datum`, or the one that `key` selects. Tuples vary item by item."""
    if isinstance(datum, tuple | list):
        return tuple(draw(item, key and f"{key}/{i}") for i, item in enumerate(datum))
    if not isinstance(datum, Vary | OneOf):
        return datum
    if key is None:
        return datum.value
    # A hash, unlike a random generator, is the same on every platform and in every version.
    options = datum.options
    return options[int.from_bytes(hashlib.sha256(key.encode()).digest()) % len(options)]
