"""Run notebooks afresh and store them so that an unchanged notebook gives an unchanged file."""

import os
import re
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import nbformat
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellTimeoutError, DeadKernelError

from relhelpers._files import write_whole
from relhelpers.exercises import logbook

from . import LaunchError
from .editions import cell_id
from .kernel import ThisPythonOnly
from .outputs import strip_widgets

CELL_TIMEOUT_SECONDS = 300
_METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {
        "codemirror_mode": {"name": "ipython", "version": 3},
        "file_extension": ".py",
        "mimetype": "text/x-python",
        "name": "python",
        "pygments_lexer": "ipython3",
    },
}
_PASSING_CELL_METADATA = ("execution", "ExecuteTime", "collapsed", "scrolled", "trusted")
_ANSI_COLOUR = re.compile(r"\x1b\[[0-9;]*m")


def refresh_all(paths: Sequence[Path]) -> bool:
    """Refresh each notebook, going on past a failure, and return whether all succeeded."""
    succeeded = True
    for path in paths:
        try:
            print(f"{path.name}: {refresh(path)}", flush=True)
        except LaunchError as error:
            print(f"{path.name}: FAILED, file left as it was. {error}", file=sys.stderr, flush=True)
            succeeded = False
    return succeeded


def refresh(path: Path) -> str:
    """Run one notebook, store it if it changed, and return a line on its time and size."""
    try:
        before = path.read_bytes()
        notebook = nbformat.reads(before.decode("utf-8-sig"), as_version=4)
    except (OSError, ValueError, AttributeError, nbformat.ValidationError) as error:
        raise LaunchError(f"It cannot be read as a notebook: {error}") from None
    started = time.perf_counter()
    peak_megabytes = _execute(notebook, path.resolve().parent)
    seconds = time.perf_counter() - started
    _normalise(notebook)
    after = (nbformat.writes(notebook) + "\n").encode("utf-8")
    if path.read_bytes() != before:
        raise LaunchError("It was edited while it ran. Refresh it again.")
    if after != before:
        write_whole(path, after)
    memory = f", {peak_megabytes:.0f} MB of memory" if peak_megabytes else ""
    state = "unchanged" if after == before else "updated"
    return f"{state}, {seconds:.1f} s, {len(after) / 1000:.0f} kB{memory}"


def _execute(notebook: Any, folder: Path) -> float | None:
    """Run every cell in this Python, and return the kernel's peak memory in MB if known."""
    manager = AsyncKernelManager(kernel_name="python3", kernel_spec_manager=ThisPythonOnly())
    peaks: list[float | None] = [None]

    def after_cell(cell: Any, cell_index: int, **_: Any) -> None:
        _refuse_complaints(cell, cell_index)
        peaks.append(_peak_megabytes(getattr(manager.provisioner, "pid", None)))

    client = NotebookClient(
        notebook,
        km=manager,
        timeout=CELL_TIMEOUT_SECONDS,
        allow_errors=True,  # after_cell reports them, together with warnings
        record_timing=False,
        store_widget_state=False,
        on_cell_executed=after_cell,
    )
    # An empty profile keeps the user's IPython start-up files out of the stored outputs.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        environment = {**os.environ, "IPYTHONDIR": profile, logbook.SWITCH: "off"}
        environment.pop("MPLBACKEND", None)
        client.extra_arguments = ["--IPKernelApp.log_level=ERROR"]
        try:
            client.execute(cwd=str(folder), env=environment, cleanup_kc=True)
        except (CellTimeoutError, DeadKernelError) as error:
            raise LaunchError(f"The kernel hung or died: {error}") from None
    return peaks[-1]


def _refuse_complaints(cell: Any, index: int) -> None:
    for output in cell.outputs:
        if output.output_type == "error":
            problem, text = "raised an error", "\n".join(output.traceback)
        elif output.get("name") == "stderr":
            problem, text = "gave a warning (it wrote to stderr)", output.text
        else:
            continue
        first_line = cell.source.strip().splitlines()[0]
        raise LaunchError(
            f"Cell {index + 1}, which starts `{first_line}`, {problem}:\n"
            + _ANSI_COLOUR.sub("", text).rstrip()
        )


def _peak_megabytes(pid: int | None) -> float | None:
    """Only Linux keeps this figure where another process can simply read it."""
    try:
        status = Path(f"/proc/{pid}/status").read_text(encoding="utf-8")
    except OSError:
        return None
    found = re.search(r"VmHWM:\s*(\d+) kB", status)
    return int(found[1]) * 1024 / 1e6 if found else None


def _normalise(notebook: Any) -> None:
    """Remove all that depends on the machine, the moment or the editor."""
    strip_widgets(notebook)
    notebook.metadata.update(nbformat.from_dict(_METADATA))
    notebook.nbformat_minor = 5
    seen: Counter[str] = Counter()
    for cell in notebook.cells:
        cell.source = cell.source.replace("\r\n", "\n")
        digest = cell_id(cell.source)
        seen[digest] += 1
        cell.id = digest if seen[digest] == 1 else f"{digest}-{seen[digest]}"
        for key in _PASSING_CELL_METADATA:
            cell.metadata.pop(key, None)
        if cell.cell_type == "code":
            cell.outputs = _merge_streams(cell.outputs)
            if not cell.source.strip():  # never run, so it would keep whatever it had
                cell.outputs, cell.execution_count = [], None


def _merge_streams(outputs: list[Any]) -> list[Any]:
    """Join neighbouring pieces of printed text, which the kernel cuts wherever its timer falls."""
    merged: list[Any] = []
    for output in outputs:
        if output.output_type == "stream" and merged and merged[-1].get("name") == output.name:
            merged[-1].text += output.text
        else:
            merged.append(output)
    return merged
