"""A progress bar that shows only when a run is long and someone is watching."""

import sys
import time
from collections.abc import Callable, Iterator
from contextvars import ContextVar

QUIET_SECONDS = 1.5

_shared: ContextVar["Bar | None"] = ContextVar("shared", default=None)


class Bar:
    """One line of progress. Several searches inside one `with Bar():` share its clock and line."""

    def __init__(self) -> None:
        self._due = time.monotonic() + QUIET_SECONDS
        self._write: Callable[[str], None] | None = None

    def __enter__(self) -> "Bar":
        outermost = _shared.get() or self
        self._token = _shared.set(outermost)
        return outermost

    def __exit__(self, *error: object) -> None:
        _shared.reset(self._token)
        self.wipe()

    def wipe(self) -> None:
        if self._write:
            self._write("")

    def show(self, doing: str, share: float, advice: str = "") -> None:
        if time.monotonic() >= self._due:
            self._write, self._due = self._write or _open_line(), time.monotonic() + 0.2
            self._write(f"{doing} [{'#' * int(20 * share):.<20}] {share:4.0%} {advice}".strip())


def batches(total: int, largest: int) -> Iterator[int]:
    """Nearly equal batch sizes that add up to `total`. The bar is wiped when the loop ends."""
    count, bar = -(-total // largest), Bar()
    try:
        for done in range(count):
            bar.show("Simulating", done / count)
            yield (total + done) // count
    finally:
        bar.wipe()


def _open_line() -> Callable[[str], None]:
    """A function that shows a line of text in place of the last one."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    # A live notebook lets its kernel ask for input. nbval and nbclient, which keep outputs, do not.
    if getattr(getattr(shell, "kernel", None), "_allow_stdin", False):
        from IPython.display import display

        handle = display({}, raw=True, display_id=True)
        return lambda text: handle.update({"text/plain": text} if text else {}, raw=True)
    if sys.stderr and sys.stderr.isatty():
        return lambda text: print(f"\r{text:79}\r", end="", file=sys.stderr, flush=True)
    return lambda text: None
