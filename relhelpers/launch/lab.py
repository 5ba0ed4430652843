"""Open JupyterLab on the course."""

import asyncio
import os
import secrets
import signal
from collections.abc import Sequence
from pathlib import Path

from jupyter_server.serverapp import ServerApp
from jupyterlab.labapp import LabApp
from traitlets import default

from .news import FIRST_NOTEBOOK, NEWS_PAGE

_CANCEL_SECONDS = 0.2
_SETTINGS = {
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


class CourseServer(ServerApp):
    """Always prints a link. Jupyter prints one only for a token that it has made itself."""

    @default("token")
    def _deprecated_token_access(self) -> str:
        return self.identity_provider.token  # JupyterLab still reads this, and Jupyter would warn

    def init_configurables(self) -> None:
        super().init_configurables()
        identity = self.identity_provider
        # A password, perhaps long forgotten, turns the token off. Here either lets the user in.
        has_password = getattr(identity, "hashed_password", "")
        if has_password and not (identity.token or getattr(identity, "password_required", False)):
            identity.token, identity.token_generated = secrets.token_hex(24), True

    def start_app(self) -> None:
        super().start_app()
        if not self.identity_provider.token_generated:
            self.log.critical("Open this link, and log in as usual:\n    %s", self.display_url)

    def start_ioloop(self) -> None:
        loop = self.io_loop.asyncio_loop  # type: ignore[attr-defined]
        super().start_ioloop()
        # A request that Ctrl-C cut short would leave a thread waiting, and Python could not end.
        for request in asyncio.all_tasks(loop):
            request.cancel()
        loop.run_until_complete(asyncio.sleep(_CANCEL_SECONDS))


def open_lab(folder: Path, options: Sequence[str]) -> None:
    """Serve `folder` until Ctrl-C. The options are Jupyter's own, and override ours."""
    folder = folder.resolve()
    os.chdir(folder)
    page = NEWS_PAGE if (folder / NEWS_PAGE).is_file() else FIRST_NOTEBOOK
    place = {"ServerApp.root_dir": str(folder), "LabApp.default_url": f"/lab/tree/{page}"}
    settings = _SETTINGS | place
    given = {option.partition("=")[0] for option in options}
    ours = [f"--{name}={value}" for name, value in settings.items() if f"--{name}" not in given]
    print("Opening JupyterLab. Leave this window open while you work; Ctrl-C stops it.", flush=True)
    # On Windows, or with no terminal, Jupyter lets Ctrl-C skip its clean-up and can then hang.
    # It shuts down properly on SIGTERM.
    signal.signal(signal.SIGINT, lambda *_: signal.raise_signal(signal.SIGTERM))
    LabApp.serverapp_class = CourseServer
    LabApp.launch_instance([*ours, *options])
