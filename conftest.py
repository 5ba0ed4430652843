"""For every test, the notebooks' and the docstrings' included."""

import os
import warnings
from importlib.util import find_spec

# A student's progress is neither read nor written. The kernels that tests start inherit this.
os.environ["RELHELPERS_PROGRESS"] = "off"

# `python start.py test` installs the publishing tools. With pip they are the extra "book".
if not find_spec("typst") and not os.environ.get("CI"):
    collect_ignore = ["relhelpers/publish", "tests/publish"]
    warnings.warn("The site, the book and the sheets are not tested: no Typst.", stacklevel=1)
