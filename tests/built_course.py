"""The site and book under test: two chapters, or the whole build that COURSE_BOOK names."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]
WHOLE_BUILD = os.environ.get("COURSE_BOOK")
IS_WHOLE = bool(WHOLE_BUILD)
ALL_NOTEBOOKS = sorted(ROOT.glob("notebooks/[0-9][0-9]_*.ipynb"))
NOTEBOOKS = [path for path in ALL_NOTEBOOKS if IS_WHOLE or path.name[:2] in ("00", "03")]
CHAPTERS = [path.stem for path in NOTEBOOKS]
PAGES = [*CHAPTERS, "index", "formula_sheet", "normal_table", "progress", "data"]
PLUMBING = (
    r"rh\.(explorer|sketch|exercise|progress)\(|= \.\.\.|\b(this|the|next|both|a) (code )?cells?\b"
    r"|Shift \+ Enter|[Kk]ernel|JupyterLab|my-work"
)


def relhelpers(*arguments, cwd=ROOT):
    line = [sys.executable, "-m", "relhelpers", *map(str, arguments)]
    environment = os.environ | {"PYTHONUTF8": "1"}
    return subprocess.run(line, cwd=cwd, env=environment, capture_output=True, encoding="utf-8")
