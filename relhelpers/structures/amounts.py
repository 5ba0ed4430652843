"""Plastic moments and the sizes of loads: a number times any named values."""

import math
import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from relhelpers._checks import finite_number

_NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?"
_NAME = r"[^\W\d]\w*"
# A factor with the sign before it. Only after a number may the * be left out, as in 2P.
_FACTOR = re.compile(rf"([*/])\s*(?:({_NUMBER})\s*)?({_NAME})?\s*(?:(?:\*\*|\^)\s*([1-4])\s*)?")
_FORMS = 'a number, a name such as "P", a multiple such as "2P", or a product such as "W*fy"'
UNIFORM = (
    "A spread load is uniform along its member. For a triangular or other varying load, cut the "
    "member into four or more with nodes, and give each the load at its middle."
)


class Amount(NamedTuple):
    """A multiple of a variable, or of a product such as "W*fy". With no `name` it is a number."""

    factor: float
    name: str = ""

    def __str__(self) -> str:
        number = f"{self.factor:.4g}"
        return {"1": "", "-1": "-"}.get(number, number) + self.name if self.name else number

    def covers(self, other: "Amount") -> bool:
        """Whether this is at least `other`, whatever the variables turn out to be."""
        return other.factor == 0 or (self.name == other.name and self.factor >= other.factor)


class Capacity(NamedTuple):
    """A section's plastic moments. Sagging stretches the right-hand side of its member."""

    sagging: Amount
    hogging: Amount

    @property
    def is_pin(self) -> bool:
        return self.sagging.factor == self.hogging.factor == 0

    def covers(self, other: "Capacity") -> bool:
        """Whether this is at least `other` in both senses."""
        return self.sagging.covers(other.sagging) and self.hogging.covers(other.hogging)

    def reversed(self) -> "Capacity":
        """The same section, for someone who walks along the member the other way."""
        return Capacity(self.hogging, self.sagging)


def variables_in(names: Iterable[str]) -> list[str]:
    """The variables that these names and products use, each once.

    >>> variables_in(["W*fy", "fy", "P"])
    ['W', 'fy', 'P']
    """
    return list(dict.fromkeys(factor for name in names for factor in name.split("*")))


def read_amount(given: Any, what: str, is_load: bool = False) -> Amount:
    """A number, or numbers and names multiplied together.

    >>> read_amount("1.5*P/2", "The load"), read_amount("fy*b*d**2/4", "The plastic moment")
    (Amount(factor=0.75, name='P'), Amount(factor=0.25, name='b*d*d*fy'))
    """
    if hasattr(given, "cdf"):
        raise TypeError(
            f"{what} must be {_FORMS}. Put {given!r} in the dict of variables under that name: "
            "places that share a name then share one value."
        )
    if callable(given) or isinstance(given, Iterable) and not isinstance(given, str):
        varying = UNIFORM if is_load else "Where the section changes, put a node."
        raise TypeError(f"{what} must be {_FORMS}, not {given!r}. {varying}")
    if not isinstance(given, str):
        return Amount(finite_number(given, f"{what}, unless it is a name in quotes,"))
    text = given.strip()
    if re.fullmatch(rf"[-+]?{_NUMBER}", text):
        raise ValueError(f"{what} is the text {given!r}. A number needs no quotes.")
    factor, names = -1.0 if text.startswith("-") else 1.0, []
    rest = "*" + re.sub(r"^[-+]", "", text)
    while match := _FACTOR.match(rest):
        sign, number, name, power = match[1], float(match[2] or 1), match[3], int(match[4] or 1)
        if not (match[2] or name) or (sign == "/" and (name or number == 0)):
            break
        number = number if name else math.prod([number] * power)
        factor = factor * number if sign == "*" else factor / number
        names += [name] * power if name else []
        rest = rest[match.end() :]
    if rest:
        raise ValueError(f"{what} must be {_FORMS}, not {given!r}. {_advice(text, is_load)}")
    return Amount(finite_number(factor, what), "*".join(sorted(names)))


def _advice(text: str, is_load: bool) -> str:
    """What to do about an amount that is not a product."""
    own_variable = "Give the whole expression one name, and make that a variable."
    if re.match(rf"{_NUMBER}\s+[kM]?N", text):
        return "Write a plain number, and leave out the unit."
    if re.search(r"\d,\d", text):
        return "Write decimals with a point, not a comma."
    if is_load and re.search(r"\bto\b|\.\.|->|[,:]|triang|trapez", text, re.IGNORECASE):
        return UNIFORM
    if re.search(r"\w\(|\*\*|\^", text) and not re.search(r"\d\(", text):
        return f"There are no functions, and a power is 2, 3 or 4. {own_variable}"
    if re.search(r"[\w)]\s*[-+]", re.sub(_NUMBER, "1", text)):
        return "List a sum as separate loads." if is_load else f"It cannot be a sum. {own_variable}"
    if re.search(rf"/[\s(]*(?:{_NUMBER}\s*\*?\s*)?{_NAME}", text):
        return (
            'It can be divided only by a number. Put the number in, as in f"M/{gamma}", '
            "or multiply by a variable that stands for the reciprocal."
        )
    if "(" in text:
        return "Write it without brackets."
    if re.search(r"/\s*0", text):
        return "It cannot be divided by 0."
    return "Write * between the factors."
