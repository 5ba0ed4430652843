"""Sketches of notebook 11: simulation."""

from relhelpers.plots import RESISTANCE, Picture


def bundle() -> Picture:
    picture = Picture(
        "Three equal wires share a load S through a block that cannot tilt.", 480, 220
    )
    sketch = picture.sketch((-2.6, 2.6), (-1.5, 2.5))
    for number, x in enumerate((-1.1, 0, 1.1), start=1):
        sketch.member((x, 2), (x, 0.2), width=2.5)
        sketch.support((x, 2), "pinned", "above")
        sketch.text(x, 1.1, f"R_{number}", RESISTANCE, "right")
    sketch.block((0, 0), (2.8, 0.4))
    sketch.force((0, -0.2), (0, -1), "S", pull=True)
    return picture
