"""Formulas that can be broken across lines. A browser breaks only between <math> elements."""

from functools import cache
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

_BREAK_AFTER = set("=≈≤≥+−⇒")
_OPENING, _CLOSING = set("([{"), set(")]}")
_SHORTEST_PIECE = 9  # characters
_WIDE_SPACES = ("1.0em", "2.0em")  # \quad and \qquad, which separate the formulas of one line


@cache
def breakable(mathml: str) -> str:
    """One of pandoc's formulas, in pieces that fit a phone."""
    root = ElementTree.fromstring(mathml.replace(" xmlns=", " unused="))
    body = root[0][0]  # its sibling is the LaTeX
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


def _pieces(terms: list[Element], opening: str) -> str:
    pieces, length, depth = [""], 0, 0
    for i, term in enumerate(terms):
        text = "".join(term.itertext())
        length, depth = length + len(text), depth + (text in _OPENING) - (text in _CLOSING)
        is_binary = term.tag == "mo" and text in _BREAK_AFTER and term.get("form") != "prefix"
        follows_a_value = i > 0 and (terms[i - 1].tag != "mo" or terms[i - 1].text in _CLOSING)
        pieces[-1] += ElementTree.tostring(term, encoding="unicode")
        if is_binary and follows_a_value and not depth and length >= _SHORTEST_PIECE:
            # An empty term after the sign keeps its usual spaces.
            is_before_a_sign = i + 1 < len(terms) and terms[i + 1].tag == "mo"
            if not is_before_a_sign:
                pieces[-1] += "<mi></mi>"
                pieces, length = [*pieces, ""], 0
    return "<wbr>".join(f"{opening}{piece}</math>" for piece in pieces if piece)
