"""The two servers, started as a user would, by someone whose own "python3" kernel is broken."""

import json
import os
import re
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

import nbformat
import pytest
import requests
from nbformat.v4 import new_code_cell, new_notebook, new_output

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
# Stands in for the browser: it notes the address that it is asked to open.
LAUNCH = """
import sys, webbrowser
from relhelpers.launch.cli import main
webbrowser.open = lambda url: print("browser opens", url, flush=True)
sys.exit(main())
"""


@contextmanager
def serving(home, *arguments, announcement=""):
    """Yield the address that the server announces, and check that Ctrl-C ends it quietly."""
    rival = home / "jupyter" / "kernels" / "python3"
    rival.mkdir(parents=True)
    spec = {"argv": ["no-such-python"], "display_name": "Rival", "language": "python"}
    (rival / "kernel.json").write_text(json.dumps(spec), encoding="utf-8")
    private = ("JUPYTER_PATH", "JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR")
    environment = os.environ | dict.fromkeys(private, str(home / "jupyter"))
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    log = home / "server.log"

    def said():
        return log.read_text(encoding="utf-8", errors="replace")

    with log.open("wb") as output:
        line = [sys.executable, "-c", LAUNCH, *arguments, "--port", str(port)]
        server = subprocess.Popen(line, cwd=home, env=environment, stdout=output, stderr=output)
    try:
        address = rf"{announcement}\s*(http://localhost:{port}/\S*token=\w+)\s"
        deadline = time.monotonic() + 120
        while not (found := re.search(address, said())):
            assert server.poll() is None and time.monotonic() < deadline, said()
            time.sleep(0.1)
        yield found[1]
        if os.name != "nt":  # there, Ctrl-C cannot be sent to one process alone
            server.send_signal(signal.SIGINT)
            assert server.wait(60) == 0
            assert "Traceback" not in said()
    finally:
        server.kill()
        server.wait()


@pytest.fixture
def client():
    with requests.Session() as session:
        session.trust_env = False  # never through a proxy
        yield session


def test_lab_wants_its_token_uses_this_python_and_saves_pictures(tmp_path, client):
    with serving(tmp_path, "lab", "mon cours é", "--no-browser") as url:
        base, _, rest = url.partition("/lab/tree/")
        first, _, token = rest.partition("?token=")
        assert first == "notebooks/00_start_here.ipynb"
        assert client.get(f"{base}/api/contents").status_code == 403
        client.headers["Authorization"] = f"token {token}"
        assert client.get(f"{base}/api/contents/{first}").ok

        (kernel,) = client.get(f"{base}/api/kernelspecs").json()["kernelspecs"].values()
        assert (kernel["name"], kernel["spec"]["argv"][0]) == ("python3", sys.executable)

        view = {WIDGET_VIEW: {"model_id": "1"}}
        still = {"image/png": "AAAA", "text/plain": "β = 3"}
        outputs = [new_output("display_data", view | still), new_output("display_data", view)]
        notebook = new_notebook(cells=[new_code_cell("explore()", outputs=outputs)])
        model = {"type": "notebook", "content": notebook}
        assert client.put(f"{base}/api/contents/mine.ipynb", json=model).ok
    saved = nbformat.read(tmp_path / "mon cours é" / "mine.ipynb", as_version=4)
    assert [output.data for output in saved.cells[0].outputs] == [still]


def test_lecture_opens_with_its_token_already_run_and_shows_no_code(tmp_path, client):
    (tmp_path / "notebooks").mkdir()
    notebook = new_notebook(cells=[new_code_cell("unseen_name = 6 * 7; f'answer {unseen_name}'")])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, tmp_path / "notebooks" / "lecture.ipynb")
    with serving(tmp_path, "lecture", announcement="browser opens") as url:
        refused = client.get(url.partition("?")[0], allow_redirects=False)
        assert "login" in refused.headers["Location"]
        page = client.get(url).text
    assert "answer 42" in page
    assert "unseen_name" not in page
    assert not re.findall(r"""(?:href|src)=["']https?://""", page)
