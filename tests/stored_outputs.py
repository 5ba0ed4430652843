"""What a stored notebook prints. nbval holds the code to it; tests hold it to references."""

import json
import re
from functools import cache
from pathlib import Path

NOTEBOOKS = Path(__file__).parents[1] / "notebooks"


@cache
def printed(chapter):
    (path,) = NOTEBOOKS.glob(f"{chapter}_*.ipynb")
    cells = json.loads(path.read_text(encoding="utf-8"))["cells"]
    outputs = [output for cell in cells for output in cell.get("outputs", [])]
    texts = ["".join(o.get("text") or o["data"].get("text/plain", "")) for o in outputs]
    return re.sub(r" +", " ", "\n".join(texts))
