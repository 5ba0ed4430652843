"""`python -m relhelpers` is the `relhelpers` command."""

import sys

from .launch.cli import main

if __name__ == "__main__":
    sys.exit(main())
