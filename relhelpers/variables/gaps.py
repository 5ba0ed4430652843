"""Numbers such as −999 that mark a gap in a record, and are no measurements."""

import re

import numpy as np

from relhelpers.variables.base import Array

# Runs of one digit, the ends of a logger's range or of a computer's integers, and well logs' code.
_CODE_DIGITS = re.compile(
    r"9+|9{3,}[08]|7{3,}|8{3,}|[67]999|99925|255|3276[78]|65535|214748364[78]"
)
_FILL_VALUES_FROM = 1e15  # 1e20, 9.97e36 and 3.4e38 are all in use
_LEAST_WIDTH = 0.25  # of the readings' size, since a few readings may lie close by chance
_MANY_TIMES = 3


def gap_codes(values: Array) -> dict[float, int]:
    """The values that seem to mark gaps, each with its count.

    Such a value looks like a code, or is an extreme that keeps coming back, and it does not fit
    the other values. So 99 is a reading among strengths of 80, and a code among waves of 2 m.

    >>> gap_codes(np.array([2.1, 99, 1.4, 3.0, -999, 99])), gap_codes(np.array([72, 99, 85]))
    ({-999.0: 1, 99.0: 2}, {})
    """
    distinct, counts = np.unique(values, return_counts=True)
    suspect = np.array([_looks_like_a_code(x) for x in distinct.tolist()], dtype=bool)
    if (~suspect).sum() > 2 * _MANY_TIMES:  # among only a few levels, any may come back
        ends = np.flatnonzero(~suspect)[[0, -1]]
        suspect[ends] = counts[ends] > 1
    if suspect.all():
        return {}
    readings, usual_count = distinct[~suspect], counts[~suspect].max()
    low, high, codes = readings[0], readings[-1], {}
    nearest_first = np.argsort(abs(distinct[suspect] - np.median(readings)), kind="stable")
    for i in np.flatnonzero(suspect)[nearest_first]:
        x, count = float(distinct[i]), int(counts[i])
        piles_up = _looks_like_a_code(x) and abs(x) >= 999 and count >= _MANY_TIMES * usual_count
        if piles_up or _is_out_of_line(x, count, low, high):
            codes[x] = count
        else:
            low, high = min(low, x), max(high, x)
    return dict(sorted(codes.items()))


def describe(codes: dict[float, int]) -> str:
    """The start of a sentence that names the codes and their counts."""
    listed = (f"{spell(x)} ({n} time{'s' * (n > 1)})" for x, n in codes.items())
    verb = "looks like a code" if len(codes) == 1 else "look like codes"
    return f"{' and '.join(listed)} {verb} for a gap in the record"


def spell(code: float) -> str:
    """As Python reads it back, with no needless ".0"."""
    return repr(code).removesuffix(".0")


def _digits(x: float) -> str:
    return f"{abs(x):.10g}".replace(".", "") if abs(x) < 1e10 else f"{abs(x):.0f}"


def _looks_like_a_code(x: float) -> bool:
    size = abs(x)
    return x == -1 or size >= _FILL_VALUES_FROM or bool(_CODE_DIGITS.fullmatch(_digits(x)))


def _is_out_of_line(x: float, count: int, low: float, high: float) -> bool:
    """A short code that comes only once may well be a reading, so it needs more evidence."""
    digits = len(_digits(x))
    if x < 0 <= low and _looks_like_a_code(x) and (digits > 1 or (count > 1 and low > 0)):
        return True
    width = max(high - low, _LEAST_WIDTH * max(abs(low), abs(high)))
    widths_away = 1 if count > 1 or digits > 2 else 3 if digits == 2 else 10
    return max(low - x, x - high) > widths_away * width
