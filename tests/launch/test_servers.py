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
from jupyter_server.auth import passwd
from nbformat.v4 import new_code_cell, new_notebook, new_output

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
# Stands in for the browser: it notes the address that it is asked to open.
LAUNCH = """
import sys, webbrowser
from relhelpers.launch.cli import main
webbrowser.open = lambda url: print("browser opens", url, flush=True)
sys.exit(main())
"""
# Ctrl-C as on Windows: Python notes it, but a server that waits for the network is not woken.
DEAF_LAUNCH = f"""
import _thread, os, threading, time
def press():
    while not os.path.exists("ctrl-c"):
        time.sleep(0.1)
    time.sleep(0.5)
    _thread.interrupt_main()
threading.Thread(target=press, daemon=True).start()
{LAUNCH}"""
# A request that has used a thread is still being answered when Ctrl-C comes.
BUSY_LAUNCH = f"""
import anyio
from jupyter_server.serverapp import ServerApp
async def request(server):
    await anyio.to_thread.run_sync(open("busy", "w").close)
    await anyio.sleep(1000)
ServerApp._post_start = request
{LAUNCH}"""


@contextmanager
def serving(home, *arguments, announcement="", launch=LAUNCH, ending=r"token=\w+"):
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
        line = [sys.executable, "-c", launch, *arguments, "--port", str(port)]
        server = subprocess.Popen(line, cwd=home, env=environment, stdout=output, stderr=output)
    try:
        address = rf"{announcement}\s*(http://localhost:{port}/\S*{ending})\s"
        deadline = time.monotonic() + 120
        while not (found := re.search(address, said())):
            assert server.poll() is None and time.monotonic() < deadline, said()
            time.sleep(0.1)
        yield found[1]
        if launch == DEAF_LAUNCH:
            (home / "ctrl-c").touch()
        elif os.name == "nt":  # there, Ctrl-C cannot be sent to one process alone
            return
        else:
            server.send_signal(signal.SIGINT)
        assert server.wait(60) == 0
        assert not re.search("Traceback|DeprecationWarning", said())
    finally:
        server.kill()
        server.wait()


@pytest.fixture
def client():
    with requests.Session() as session:
        session.trust_env = False  # never through a proxy
        yield session


def test_lab_wants_its_token_uses_this_python_and_saves_pictures(tmp_path, client):
    # This user once set a password, which makes Jupyter print no link.
    password = {"IdentityProvider": {"hashed_password": passwd("forgotten")}}
    (tmp_path / "jupyter").mkdir()
    (tmp_path / "jupyter/jupyter_server_config.json").write_text(json.dumps(password), "utf-8")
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


def test_a_users_own_token_is_not_shown_and_a_busy_lab_stops(tmp_path, client, monkeypatch):
    monkeypatch.setenv("JUPYTER_TOKEN", "mine")
    with serving(
        tmp_path, "lab", "course", "--no-browser", launch=BUSY_LAUNCH, ending=r"token=\.\.\."
    ) as url:
        contents = url.partition("/lab/")[0] + "/api/contents"
        assert client.get(contents).status_code == 403
        assert client.get(contents, params={"token": "mine"}).ok
        assert (tmp_path / "course" / "busy").exists()


def test_ctrl_c_stops_an_idle_lecture_that_signals_do_not_wake(tmp_path):
    with serving(tmp_path, "lecture", "--no-browser", launch=DEAF_LAUNCH) as url:
        assert "token" in url  # leaving the block checks that the server ends
