"""Saving an explorer's picture for slides: as a file beside the notebook, and as a download."""

import re
from base64 import b64encode
from itertools import count
from pathlib import Path

from relhelpers.plots.picture import Picture

FOLDER = Path("pictures")
_MEDIA_TYPES = {"png": "image/png", "svg": "image/svg+xml"}


def encoded(picture: Picture, suffix: str) -> bytes:
    """The content of a "png" or "svg" file."""
    return picture.png() if suffix == "png" else picture.svg().encode("utf-8")


def file_stem(title: str) -> str:
    return "-".join(re.findall(r"\w+", title.lower()))[:60] or "picture"


def save(content: bytes, stem: str, suffix: str) -> Path:
    """Write a file under the first number not taken, and return its path."""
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


def download_html(content: bytes, stem: str, suffix: str) -> str:
    """HTML that makes the browser download `content` as soon as a widget shows it."""
    address = f"data:{_MEDIA_TYPES[suffix]};base64,{b64encode(content).decode('ascii')}"
    # A widget runs no <script>, but an image with no source does raise its error event.
    # The click must not bubble, or JupyterLab would treat it as a click in the notebook.
    click = "this.parentNode.dispatchEvent(new MouseEvent('click'))"
    return f'<a download="{stem}.{suffix}" href="{address}"><img src="" onerror="{click}"></a>'
