import os
import time
from pathlib import Path

import pytest
from browser_session import PATIENCE
from built_course import CHAPTERS, WHOLE_BUILD, relhelpers


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """The folder of the site. Of parallel workers, the first builds it and the others wait."""
    if WHOLE_BUILD:
        return Path(WHOLE_BUILD).resolve()
    own = tmp_path_factory.getbasetemp()
    folder = (own.parent if "PYTEST_XDIST_WORKER" in os.environ else own) / "fiabilité #1"
    try:
        folder.mkdir()
    except FileExistsError:
        deadline = time.monotonic() + PATIENCE
        while not (folder / "errors").exists() and time.monotonic() < deadline:
            time.sleep(0.2)
    else:
        run = relhelpers("book", *(name[:2] for name in CHAPTERS), "--output", folder / "book")
        (folder / "errors").write_text(run.stderr, encoding="utf-8")
    assert (folder / "errors").read_text(encoding="utf-8") == ""
    return folder / "book"
