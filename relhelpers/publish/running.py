"""Running a notebook's code in this process, to get its pictures and explorers as objects."""

import io
import tempfile
from collections.abc import Callable, Iterator
from contextlib import chdir, contextmanager, redirect_stderr, redirect_stdout
from typing import Any

from IPython.core.displayhook import DisplayHook
from IPython.core.interactiveshell import InteractiveShell
from IPython.display import display
from matplotlib.figure import Figure
from traitlets.config import Config

from relhelpers.explorers.engine import Explorer
from relhelpers.plots.figures import CaptionedFigure
from relhelpers.plots.picture import Picture
from relhelpers.publish import PublishError

# Printed text, Jupyter's data by media type, or one of the course's own objects.
Output = str | dict[str, Any] | Picture | Explorer | CaptionedFigure | Figure


class _DisplayLastValue(DisplayHook):
    def __call__(self, result: Any = None) -> None:
        if result is not None and not self.quiet():
            display(result)


@contextmanager
def kernel() -> Iterator[Callable[[str], list[Output]]]:
    """A function that runs a cell, in an empty folder, and returns what the cell shows."""
    outputs: list[Output] = []
    printed = io.StringIO()

    def keep(output: Output | None) -> None:
        outputs.extend(filter(None, [printed.getvalue().rstrip("\n"), output]))
        printed.seek(0)
        printed.truncate()

    def run(source: str) -> list[Output]:
        outputs.clear()
        with redirect_stdout(printed), redirect_stderr(io.StringIO()):
            result = shell.run_cell(source, store_history=True)
        keep(None)
        if error := result.error_before_exec or result.error_in_exec:
            raise PublishError(
                f"The cell that starts `{source.strip().splitlines()[0]}` raised {error!r}. "
                "Correct it in JupyterLab, and build again."
            )
        return list(outputs)

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch, chdir(scratch):
        shell: Any = InteractiveShell.instance(
            config=Config({"HistoryManager": {"enabled": False}}),
            ipython_dir=scratch,
            displayhook_class=_DisplayLastValue,
        )
        shell.display_pub.publish = lambda data, **_: keep(data)
        for kind in (Picture, Explorer, CaptionedFigure, Figure):
            shell.display_formatter.ipython_display_formatter.for_type(kind, keep)
        try:
            yield run
        finally:
            InteractiveShell.clear_instance()
