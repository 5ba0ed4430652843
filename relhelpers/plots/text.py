"""Labels with subscripts and superscripts: `μ_R`, `σ_{ln R}`, `10^{−3}`."""

import re
from functools import cache, lru_cache
from html import escape
from pathlib import Path

from matplotlib import get_data_path
from matplotlib.ft2font import FT2Font

SCRIPT_SIZE = 0.75
RISE = {"": 0.0, "sub": -0.22, "sup": 0.38}  # in font sizes

# After three letters an underscore belongs to a name, such as dead_load, and stays.
_SCRIPT = re.compile(r"_\{([^}]*)\}|(?<=\S)(?<![A-Za-z]{3})_([A-Za-z0-9]+)|\^\{([^}]*)\}")


@lru_cache(maxsize=1024)
def runs(text: str) -> tuple[tuple[str, str], ...]:
    """The pieces of a label, each with its level: "", "sub" or "sup"."""
    text = re.sub(r"(?<!\w)-(?=[\d∞])", "−", text)  # a true minus sign
    pieces, position = [], 0
    for match in _SCRIPT.finditer(text):
        level = "sub" if match[3] is None else "sup"
        pieces += [(text[position : match.start()], ""), (match[match.lastindex or 0], level)]
        position = match.end()
    pieces.append((text[position:], ""))
    return tuple(piece for piece in pieces if piece[0])


def as_html(text: str) -> str:
    # Spans, because a widget's label is stripped of <sub> and <sup>.
    span = '<span style="position:relative;top:{:.2f}em;font-size:80%">{}</span>'
    return "".join(
        span.format(-1.25 * RISE[level], _literal(piece)) if level else _literal(piece)
        for piece, level in runs(text)
    )


def _literal(text: str) -> str:
    """Jupyter typesets a widget's label, but finds no formula whose signs are in separate spans."""
    return re.sub(r"[$\\]", lambda sign: f"<span>&#{ord(sign[0])};</span>", escape(text))


def font_file(bold: bool) -> Path:
    return Path(get_data_path(), "fonts", "ttf", f"DejaVuSans{'-Bold' if bold else ''}.ttf")


@cache
def _font(bold: bool) -> FT2Font:
    font = FT2Font(str(font_file(bold)))
    font.set_size(100, 72)
    return font


@cache
def _advance(character: str, bold: bool) -> float:
    font = _font(bold)
    if not font.get_char_index(ord(character)):
        return 1.0
    return font.load_char(ord(character)).linearHoriAdvance / 65536 / 100


def run_width(piece: str, level: str, bold: bool) -> float:
    """Width of one piece, in font sizes."""
    return sum(_advance(character, bold) for character in piece) * (SCRIPT_SIZE if level else 1)


@lru_cache(maxsize=1024)
def width(text: str, bold: bool = False) -> float:
    """Width of a label, in font sizes."""
    return sum(run_width(piece, level, bold) for piece, level in runs(text))


def shortened(text: str, room: float) -> str:
    """`text`, or its two ends round a "…", to fit in `room` font sizes. Names differ at either."""
    kept, short = len(text), text
    while width(short) > room and kept > 2:
        kept -= 1
        short = f"{text[: kept - kept // 3]}…{text[len(text) - kept // 3 :]}"
    return short


def wrapped(text: str, room: float) -> list[str]:
    """The lines of `text`, none wider than `room` font sizes."""
    lines, used = [""], 0.0
    for word in text.split():
        word = shortened(word, room - 1) + " "
        if used + width(word) > room:
            lines, used = [*lines, ""], 0.0
        lines[-1], used = lines[-1] + word, used + width(word)
    return [line.rstrip() for line in lines]
