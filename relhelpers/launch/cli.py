"""The arguments of the `relhelpers` command."""

import argparse
from pathlib import Path

from .refresh import refresh_all


def main() -> int:
    parser = argparse.ArgumentParser(prog="relhelpers")
    commands = parser.add_subparsers(dest="command", required=True)
    refresh = commands.add_parser("refresh", help="run notebooks and store their outputs")
    refresh.add_argument("notebooks", nargs="*", type=Path)
    paths = parser.parse_args().notebooks or sorted(Path("notebooks").glob("*.ipynb"))
    return 0 if refresh_all(paths) else 1
