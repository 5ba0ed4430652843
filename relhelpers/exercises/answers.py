"""Reading an answer: a Python value from a cell, or the text that was typed into the card."""

import math
import re
import unicodedata
from dataclasses import dataclass
from numbers import Real
from typing import Any, Literal

from relhelpers._display import Result
from relhelpers.exercises import messages
from relhelpers.variables.base import Variable

_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_OTHER_SIGNS = str.maketrans("−–—٫٬٪×·⋅x*'’", "---. %*****  ")
_LONGEST_TEXT = 60


@dataclass(frozen=True)
class Mark:
    """The verdict on one quantity. `cause` names the mistake, where one was recognised."""

    status: Literal["right", "wrong", "unreadable", "unanswered"]
    message: str
    cause: str | None = None


UNANSWERED = Mark("unanswered", messages.NOT_ANSWERED)


def from_text(text: str, unit: str, expected: float) -> float | Mark:
    """The number that was typed, as a calculator or a textbook in any language would write it.

    "1,250" has two meanings, and is given the one that is nearer to what is `expected`.

    >>> [from_text(text, "kN", 1) for text in ("0,05", "5 %", "1.3×10^-3", "1/8", "12 kN")]
    [0.05, 0.05, 0.0013, 0.125, 12.0]
    """
    if not text.strip():
        return UNANSWERED
    written_unit = re.escape(_plain(unit)).replace(r"\^", r"\^?")  # cm3 will do for cm³
    plain = re.sub(f"{written_unit}$", "", _plain(text)).lstrip("=≈ ").strip()
    number, percent, rest = plain.partition("%")
    top, fraction, bottom = number.partition("/")
    readings = [
        float(f"{a / b / (100 if percent else 1):.15g}")
        for a in _readings(top)
        for b in (_readings(bottom) if fraction else [1.0])
        if b and not rest and len(text) <= _LONGEST_TEXT
    ]
    if not readings:
        in_unit = f", in {unit}" * bool(unit)
        return Mark("unreadable", messages.UNREADABLE.format(in_unit=in_unit))
    return from_python(min(readings, key=lambda x: abs(x - expected) / (abs(x) + 1e-300)), "")


def _plain(text: str) -> str:
    """With raised digits as a power, and with one sign for each meaning."""
    text = re.sub("[⁻⁺]?[⁰¹²³⁴-⁹]+", lambda power: "^" + power[0].translate(_LOWERED), text)
    text = unicodedata.normalize("NFKC", text).lower().replace("**", "^")
    return text.translate(_OTHER_SIGNS).strip()


def _readings(text: str) -> list[float]:
    """The numbers that a mantissa, with or without a power of ten, can stand for."""
    text = re.sub(r"^([-+]?)(?=10 *\^)", r"\g<1>1*", text.strip())
    text = re.sub(r" *(?:\* *10 *(?:\^|(?=-))|e) *[({]? *([-+]?) *(\d+) *[)}]?$", r"e\1\2", text)
    parts = re.fullmatch(r"([-+]?) *([\d., ]*\d[.,]?)(e[-+]?\d+)?", text)
    if not parts:
        return []
    sign, digits, power = parts.groups("")
    found = []
    for point, thousands in (".", "[, ]"), (",", "[. ]"):
        whole, _, decimals = digits.partition(point)
        if re.fullmatch(rf"\d*|[1-9]\d{{0,2}}({thousands}\d{{3}})+", whole) and re.fullmatch(
            r"(\d{3} )*\d*", decimals
        ):
            found.append(
                float(sign + re.sub(r"[^\d_]", "", f"{whole}_{decimals}").replace("_", ".") + power)
            )
    # In a course that writes decimal points, 1.250 is not 1250.
    return found[:1] if "," not in digits else found


def from_python(value: Any, name: str) -> float | Mark:
    """The number that the student gave in a cell, or a mark that says why it is not one."""
    if value is ...:
        return UNANSWERED
    if getattr(value, "shape", None) == () and hasattr(value, "item"):
        value = value.item()
    if _has_decimal_comma(value):
        return Mark(
            "unreadable",
            "Python reads a comma as separating two values. Write one number with a decimal "
            "point, `2.5` and not `2,5`, and with no thousands separator.",
            "decimal comma",
        )
    if isinstance(value, bool) or hasattr(value, "__len__"):
        return Mark("unreadable", _not_a_number(value, name))
    try:
        number = float(value)
    except (TypeError, ValueError):
        return Mark("unreadable", _not_a_number(value, name))
    except OverflowError:
        number = math.inf
    if math.isnan(number):
        return Mark(
            "unreadable",
            "This is NaN (not a number). Look in your working for 0/0, or for the root or "
            "logarithm of a negative number.",
        )
    if math.isinf(number):
        return Mark("unreadable", messages.INFINITE)
    return number


def _has_decimal_comma(value: Any) -> bool:
    if isinstance(value, str):
        return bool(re.fullmatch(r"\s*[-+−]?\d+,\d+([eE][-+]?\d+)?\s*%?\s*", value))
    if not isinstance(value, tuple) or len(value) < 2:
        return False
    return type(value[0]) is int and all(isinstance(part, Real) for part in value)


def _not_a_number(value: Any, name: str) -> str:
    if value is None:
        return (
            "This is `None`, not a number. If it came from your own function, that needs a "
            "`return`; `print` also gives `None`."
        )
    if isinstance(value, str | bytes):
        return "This is text. Give the number alone, with no quotes and no unit, such as `2.5`."
    if isinstance(value, bool):
        return "This is `True` or `False`, the result of a comparison. Give the number itself."
    if isinstance(value, complex):
        return "This is a complex number. Look in your working for the root of a negative number."
    if isinstance(value, Result):
        fields = [field for field in (name, "beta", "pf") if hasattr(value, field)]
        example = f", such as `result.{fields[0]}`" if fields else ""
        return f"This is a whole result. Give one number from it{example}."
    if isinstance(value, Variable):
        return "This is a random variable. Give one number, such as its `.mean` or `.cdf(x)`."
    if hasattr(value, "__len__"):
        return "This is an array or another collection. Give one number, such as `values[0]`."
    if callable(value):
        return "This is a function. Call it, with brackets, and give the number that it returns."
    return "This is not a number. Give one number, such as `2.5`."
