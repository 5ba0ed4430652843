"""The rectangular portal frame that several chapters use."""

from collections.abc import Sequence
from functools import lru_cache

from relhelpers.structures.frame import Frame

FIVE_SECTIONS = ("M4", "M1", "M2", "M3", "M5")


@lru_cache(maxsize=32)
def portal_frame(
    span: float = 4,
    height: float = 4,
    down: str = "2P",
    sideways: str = "P",
    moments: Sequence[str] = FIVE_SECTIONS,
    bases: str = "fixed",
) -> Frame:
    """A portal A–B–C–D–E with these plastic moments at its nodes, loaded at B and at mid-span C."""
    points = (0, 0), (0, height), (span / 2, height), (span, height), (span, 0)
    ends = zip("ABCD", "BCDE", moments, moments[1:], strict=False)
    return Frame(
        dict(zip("ABCDE", points, strict=True)),
        {(start, end): (first, last) for start, end, first, last in ends},
        {"A": bases, "E": bases},
        [("C", "down", down), ("B", "right", sideways)],
    )
