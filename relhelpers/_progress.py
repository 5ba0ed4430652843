"""A progress bar that shows only when a run is long and someone is watching."""

import sys
import time
from collections.abc import Iterator
from typing import Any

QUIET_SECONDS = 1.5


def batches(total: int, largest: int) -> Iterator[int]:
    """Nearly equal batch sizes that add up to `total`. The bar is wiped when the loop ends."""
    count, due = -(-total // largest), time.monotonic() + QUIET_SECONDS
    bar: Any = None
    try:
        for done in range(count):
            if time.monotonic() >= due:
                bar, due = bar or _open_bar(), time.monotonic() + 0.2
                bar(f"Simulating [{'#' * (30 * done // count):.<30}] {done / count:4.0%}")
            yield (total + done) // count
    finally:
        if bar:
            bar("")


def _open_bar() -> Any:
    """A function that shows a line of text in place of the last one."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    # A live notebook lets its kernel ask for input. nbval and nbclient, which keep outputs, do not.
    if getattr(getattr(shell, "kernel", None), "_allow_stdin", False):
        from IPython.display import display

        handle = display({}, raw=True, display_id=True)
        return lambda text: handle.update({"text/plain": text} if text else {}, raw=True)
    if sys.stderr and sys.stderr.isatty():
        return lambda text: print(f"\r{text:50}\r", end="", file=sys.stderr, flush=True)
    return lambda text: None
