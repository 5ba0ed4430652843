"""Sketches of notebook 00."""

import numpy as np

from relhelpers.plots import FAILURE, LOAD, MARGIN, MUTED, Picture


def limit_states() -> Picture:
    picture = Picture(
        "One beam, three limit states: it collapses, sags too far, or cracks.", 840, 170
    )
    x = np.linspace(0, 6, 25)
    shapes = {
        "Ultimate": -1.1 * (1 - abs(x - 3) / 3),
        "Serviceability": -0.6 * np.sin(np.pi * x / 6),
        "Fatigue": 0 * x,
    }
    sketches = []
    for i, (title, y) in enumerate(shapes.items()):
        sketch = picture.sketch((-0.8, 6.8), (-1.7, 1.5), title, at=(i / 3, (i + 1) / 3))
        sketch.line([0, 6], [0, 0], MUTED, width=1, dash="dashed")
        sketch.member(*zip(x, y, strict=True))
        sketch.support((0, 0), "pinned")
        sketch.support((6, 0), "roller")
        sketches.append(sketch)
    ultimate, serviceability, fatigue = sketches
    ultimate.force((3, -1.05), (0, -1), "extreme load", length=70)
    ultimate.hinge((3, -1.1))
    serviceability.force((3, -0.6), (0, -1), "everyday load", length=50)
    serviceability.text(3, -0.6, "deflection", MARGIN, "below")
    fatigue.arrow((3, 0.25), (3, 1.3), LOAD, both=True)
    fatigue.text(3, 1, "many cycles", LOAD, "right")
    fatigue.line([3.05, 2.9, 3.1, 2.95], [0.05, -0.08, -0.16, -0.3], FAILURE)
    fatigue.text(3, -0.3, "crack", FAILURE, "below")
    return picture


def failure_domain() -> Picture:
    picture = Picture(
        "The limit state g = 0 parts safe pairs of R and S from failed ones.", 460, 300
    )
    plane = picture.panel((0, 100), (0, 100), "resistance R (kNm)", "load S (kNm)", equal=True)
    plane.polygon([0, 100, 0], [0, 100, 100], FAILURE, opacity=0.14)
    plane.line([0, 100], [0, 100], FAILURE)
    plane.text(30, 78, "failed: g ≤ 0", FAILURE)
    plane.text(70, 20, "safe: g > 0", MARGIN)
    plane.dots(70, 50)
    plane.text(70, 50, "(70, 50)", side="below")
    return picture
