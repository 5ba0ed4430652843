"""Reliability block diagrams: groups in series, each of blocks in parallel."""

from collections.abc import Sequence

from relhelpers.plots.picture import Picture
from relhelpers.plots.structure import Sketch
from relhelpers.plots.style import INK, RESISTANCE


def block_diagram(
    picture: Picture,
    groups: Sequence[Sequence[str]],
    title: str = "",
    at: Sequence[float] = (0, 1),
) -> Sketch:
    """Draw [["A"], ["B", "C"]] as A in series with the parallel pair B and C."""
    reach = max(len(groups), 3) * 1.5 + 0.6
    sketch = picture.sketch((-reach, reach), (-2.2, 2.2), title, at=at)
    end = 1.5 * len(groups)
    for k, group in enumerate(groups):
        x = 3 * k + 1.5 - end
        for i, label in enumerate(group):
            y = 1.4 * ((len(group) - 1) / 2 - i)
            sketch.block((x, y), (2, 1), label, RESISTANCE)
            for side in (-1, 1):
                steps = [x + side * step for step in (1, 1.3, 1.3, 1.5)]
                sketch.line(steps, [y, y, 0, 0], INK, width=1.6)
    for side in (-1, 1):
        sketch.line([side * end, side * (end + 0.3)], [0, 0], INK, width=1.6)
        sketch.dots(side * (end + 0.3), 0, INK, size=7)
    return sketch
