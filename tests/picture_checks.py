"""What makes any picture fit to show."""

from itertools import combinations

import numpy as np

from relhelpers.plots.marks import Box, Text


def layout_faults(picture):
    """Text that is clipped, tiny, raw or on other text, and panels with nothing in view."""
    layers = picture.layers()
    texts = [m for layer in layers for m in layer.marks if isinstance(m, Text) and m.text.strip()]
    page = Box(0, 0, picture.width, picture.height)
    faults = [f"clipped: {t.text!r}" for t in texts if not page.holds(t.box)]
    faults += [f"too small: {t.text!r}" for t in texts if t.size < 11]
    raw = ("$", "\\", "np.float")
    faults += [f"raw: {t.text!r}" for t in texts if any(r in t.text for r in raw)]
    faults += [f"NaN: {t.text!r}" for t in texts if "nan" in t.text.split()]
    boxes = [(t.text, t.box) for t in texts]
    faults += [
        f"overlap: {a!r} and {b!r}" for (a, p), (b, q) in combinations(boxes, 2) if p.overlaps(q)
    ]
    for index, (marks, clip) in enumerate(layer for layer in layers if layer.clip):
        if any(m.x.size and np.isnan(m.x + m.y).all() for m in marks):
            faults.append(f"panel {index} has a mark that is all NaN")
        in_view = (
            ((m.x >= clip.left) & (m.x <= clip.right) & (m.y >= clip.top) & (m.y <= clip.bottom))
            for m in marks
        )
        if not any(inside.any() for inside in in_view):
            faults.append(f"panel {index} is empty")
    return faults
