"""Show the lecture notebook with Voilà: already run, no code in view, the whole window used."""

import threading
import webbrowser
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path
from urllib.parse import urlencode

from tornado.ioloop import PeriodicCallback
from traitlets.config import Config
from voila.app import Voila

from . import LaunchError
from .kernel import ThisPythonOnly

LECTURE_NOTEBOOK = "notebooks/lecture.ipynb"
_WAKE_MILLISECONDS = 500


class LectureServer(Voila):
    def setup_template_dirs(self) -> None:
        super().setup_template_dirs()
        self.template_paths.insert(0, str(Path(__file__).with_name("lecture_page")))

    def listen(self) -> None:
        # On Windows, Ctrl-C does not wake a waiting server: it is noticed at the next event.
        PeriodicCallback(lambda: None, _WAKE_MILLISECONDS).start()
        super().listen()

    def launch_browser(self) -> None:
        # Voilà's own link leaves out the token, and so lands on a log-in page.
        url = f"{self.connection_url}?{urlencode({'token': self.identity_provider.token})}"
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()


def open_lecture(folder: Path, options: Sequence[str]) -> None:
    """Serve the lecture on this computer alone until Ctrl-C. The options are Voilà's own."""
    notebook = folder.resolve() / LECTURE_NOTEBOOK
    if not notebook.is_file():
        raise LaunchError(f"{notebook} is missing. Restore it from a fresh copy of the course.")
    if version("ipywidgets").startswith("7."):
        raise LaunchError('The lecture page needs newer widgets: pip install "ipywidgets>=8.1"')
    config = Config()
    config.Voila.auto_token = True
    config.VoilaConfiguration.kernel_spec_manager_class = ThisPythonOnly
    config.VoilaConfiguration.show_tracebacks = True
    print("Opening the lecture. Leave this window open; Ctrl-C stops it.", flush=True)
    LectureServer.launch_instance([str(notebook), *options], config=config)
