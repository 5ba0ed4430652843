"""Saving an explorer's picture for slides."""

import re
from itertools import count
from pathlib import Path

from relhelpers.plots.picture import Picture

FOLDER = Path("pictures")


def save_picture(picture: Picture, title: str, suffix: str) -> Path:
    """Write a "png" or "svg" file under the first number not taken, and return its path."""
    content = picture.png() if suffix == "png" else picture.svg().encode("utf-8")
    stem = "-".join(re.findall(r"\w+", title.lower()))[:60] or "picture"
    FOLDER.mkdir(exist_ok=True)
    numbers = count(1)
    while True:
        path = FOLDER / f"{stem}-{next(numbers)}.{suffix}"
        try:
            with path.open("xb") as file:
                file.write(content)
        except FileExistsError:
            continue
        return path
