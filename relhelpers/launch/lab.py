"""Open JupyterLab on the course."""

import os
import signal
from collections.abc import Sequence
from pathlib import Path

from jupyterlab.labapp import LabApp

FIRST_NOTEBOOK = "notebooks/00_start_here.ipynb"
_SETTINGS = {
    "LabApp.default_url": f"/lab/tree/{FIRST_NOTEBOOK}",
    "ServerApp.kernel_spec_manager_class": "relhelpers.launch.kernel.ThisPythonOnly",
    "ContentsManager.pre_save_hook": "relhelpers.launch.outputs.strip_widgets_on_save",
    # One Ctrl-C stops the server, with no question asked.
    "ServerApp.answer_yes": "True",
    # In a container, root is often the only user.
    "ServerApp.allow_root": "True",
    # The link to open is then not buried in routine messages.
    "ServerApp.log_level": "WARN",
    # No pop-ups about news or updates, which would also need the network.
    "LabApp.app_settings_dir": str(Path(__file__).with_name("lab_settings")),
    "LabApp.extension_manager": "readonly",
}


def open_lab(folder: Path, options: Sequence[str]) -> None:
    """Serve `folder` until Ctrl-C. The options are Jupyter's own, and override ours."""
    folder = folder.resolve()
    os.chdir(folder)
    settings = {**_SETTINGS, "ServerApp.root_dir": str(folder)}
    given = {option.partition("=")[0] for option in options}
    ours = [f"--{name}={value}" for name, value in settings.items() if f"--{name}" not in given]
    print("Opening JupyterLab. Leave this window open while you work; Ctrl-C stops it.", flush=True)
    # On Windows, or with no terminal, Jupyter lets Ctrl-C skip its clean-up and can then hang.
    # It shuts down properly on SIGTERM.
    signal.signal(signal.SIGINT, lambda *_: signal.raise_signal(signal.SIGTERM))
    LabApp.launch_instance([*ours, *options])
