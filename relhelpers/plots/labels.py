"""Labels inside a panel, moved the least that keeps them inside it and off each other."""

from dataclasses import replace
from itertools import product

from relhelpers.plots.marks import Box, Text

# For each side of a point: the direction in which the label lies, y downwards.
SIDES = {
    "centre": (0, 0),
    "above": (0, -1),
    "below": (0, 1),
    "left": (-1, 0),
    "right": (1, 0),
    "above left": (-1, -1),
    "above right": (1, -1),
    "below left": (-1, 1),
    "below right": (1, 1),
}

_NUDGES = sorted(product(range(-8, 9), repeat=2), key=lambda n: (1.3 * n[0] ** 2 + n[1] ** 2, n))


def beside(label: Text, side: str) -> Text:
    """`label`, moved from its point to one side of it."""
    across, down = SIDES[side]
    x = label.x + across * (0.35 if down else 0.6) * label.size
    y = label.y + down * (0.85 if across else 1.0) * label.size
    return replace(label, x=x, y=y, align=(1 - across) / 2)


def untangle(labels: list[Text], room: Box) -> list[Text]:
    """The labels, inside `room` and apart. Earlier ones have first choice."""
    placed: list[Text] = []
    taken: list[Box] = []
    for label in labels:
        box, step = label.box, 0.6 * label.size
        for across, down in [*_NUDGES, (0, 0)]:
            dx = min(max(across * step, room.left + 2 - box.left), room.right - box.right)
            dy = min(max(down * step, room.top - box.top), room.bottom - 1 - box.bottom)
            moved = Box(box.left + dx - 2, box.top + dy, box.right + dx + 2, box.bottom + dy)
            if not any(map(moved.overlaps, taken)):
                break
        taken.append(moved)
        placed.append(replace(label, x=label.x + dx, y=label.y + dy))
    return placed
