"""Formulas that can be broken across lines. A browser breaks only between <math> elements."""

from functools import cache
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

_BREAK_AFTER = set("=≈≤≥+−⇒")
_IN_NEED = _BREAK_AFTER | set("×/,")
_OPENING, _CLOSING = set("([{"), set(")]}")
_SHORTEST_PIECE = 9  # characters
_LONGEST_PIECE = 20  # after which it is broken even inside brackets
_FUNCTION_MARK = "\u2061"  # what pandoc puts after ln, exp and the like
_THIN_SPACE = "0.167em"
_WIDE_SPACES = ("1.0em", "2.0em")  # \quad and \qquad, which separate the formulas of one line


@cache
def breakable(mathml: str) -> str:
    """One of pandoc's formulas, in pieces that fit a phone."""
    root = ElementTree.fromstring(mathml.replace(" xmlns=", " unused="))
    body = root[0][0]  # its sibling is the LaTeX
    for row in body.iter("mrow"):
        _space_functions(row)
    terms = list(body) if body.tag == "mrow" else [body]
    if root.get("display") != "block":
        return _pieces(terms, "<math>")
    formulas: list[list[Element]] = [[]]
    for term in terms:
        if term.tag == "mspace" and term.get("width") in _WIDE_SPACES:
            formulas.append([])
        else:
            formulas[-1].append(term)
    spans = (f"<span>{_pieces(each, '<math displaystyle=true>')}</span>" for each in formulas)
    return f'<span class="formulas scrolls">{"".join(spans)}</span>'


def _text(term: Element) -> str:
    return "".join(term.itertext())


def _space_functions(row: Element) -> None:
    """Browsers would set 2 ln R as 2lnR."""
    for i, term in enumerate(row):
        if term.tag == "mrow" and len(term) == 2 and term[1].text == _FUNCTION_MARK:
            if _text(row[min(i + 1, len(row) - 1)])[:1] not in _OPENING:
                term[1].set("rspace", _THIN_SPACE)
            if i and (row[i - 1].tag not in ("mo", "mspace") or row[i - 1].text in _CLOSING):
                term.set("style", f"padding-left:{_THIN_SPACE}")


def _pieces(terms: list[Element], opening: str) -> str:
    pieces, length, depth = [""], 0, 0
    for i, term in enumerate(terms):
        text = _text(term)
        length, depth = length + len(text), depth + (text in _OPENING) - (text in _CLOSING)
        pieces[-1] += ElementTree.tostring(term, encoding="unicode")
        is_good = text in _BREAK_AFTER and not depth and length >= _SHORTEST_PIECE
        is_needed = text in _IN_NEED and length >= _LONGEST_PIECE
        if (is_good or is_needed) and _stands_between_values(terms, i):
            pieces[-1] += "<mi></mi>"  # so the sign keeps its usual spaces
            pieces, length = [*pieces, ""], 0
    return "<wbr>".join(f"{opening}{piece}</math>" for piece in pieces if piece)


def _stands_between_values(terms: list[Element], i: int) -> bool:
    if not 0 < i < len(terms) - 1:
        return False
    before, after = terms[i - 1], terms[i + 1]
    return (before.tag != "mo" or before.text in _CLOSING) and (
        after.tag != "mo" or after.text in _OPENING
    )
