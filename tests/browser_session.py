"""A real Jupyter server and a real Chromium, for the browser tests and the benchmarks."""

import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import psutil

PATIENCE = 180  # seconds; only a hang should ever reach it


def find_chromium():
    names = ("chromium", "chromium-browser", "google-chrome", "chrome")
    return os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


def server(command, folder, cwd=None):
    """`relhelpers lab` or `relhelpers lecture` on `folder`, with the package in `cwd` if any."""
    return serving("relhelpers", command, folder, cwd=cwd)


@contextmanager
def serving(module, *arguments, cwd=None):
    """Run `python -m module`, a Jupyter server of some kind; yield its address and token."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        log = Path(scratch, "log")
        private = ("JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR", "JUPYTERLAB_WORKSPACES_DIR")
        with log.open("wb") as output:
            process = subprocess.Popen(
                [sys.executable, "-m", module, *map(str, arguments), "--no-browser"],
                cwd=cwd,
                env=os.environ | dict.fromkeys(private, scratch) | {"PYTHONUNBUFFERED": "1"},
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.STDOUT,
            )
        try:
            yield _address(process, log)
        finally:
            _stop(process)


def _address(process, log):
    deadline = time.monotonic() + PATIENCE
    while process.poll() is None and time.monotonic() < deadline:
        text = log.read_text(encoding="utf-8", errors="replace")
        if found := re.search(r"(http://(?:localhost|127\.0\.0\.1):\d+)\S*token=(\w+)\s", text):
            return found[1], found[2]
        time.sleep(0.2)
    raise RuntimeError(f"The server did not start:\n{log.read_text(encoding='utf-8')}")


def _stop(process):
    family = psutil.Process(process.pid).children(recursive=True) if process.poll() is None else []
    process.send_signal(signal.SIGTERM)
    process.wait(PATIENCE)
    for survivor in psutil.wait_procs(family, timeout=5)[1]:
        survivor.kill()


@contextmanager
def projector():
    """A page of 1280 × 720."""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium())
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        page.set_default_timeout(1000 * PATIENCE)
        yield page
        browser.close()


def open_notebook(page, address, path):
    base, token = address
    page.goto(f"{base}/lab/tree/{path}?token={token}&reset")
    page.wait_for_selector(".jp-Notebook .jp-Cell")
    # The toolbar's indicator reads idle even before there is a kernel; the status bar does not.
    page.get_by_text("Python 3 (ipykernel) | Idle").wait_for()


def menu(page, *items):
    page.click(f".lm-MenuBar-itemLabel:text-is('{items[0]}')")
    for item in items[1:]:
        page.click(f".lm-Menu-itemLabel:text-is('{item}')")


def save(page, path):
    with page.expect_response(lambda r: r.request.method == "PUT" and path in r.url):
        menu(page, "File", "Save All")


def run_all(page):
    menu(page, "Run", "Run All Cells")
    settled = 0
    while settled < 12:  # the kernel is idle for an instant between cells too
        page.wait_for_timeout(150)
        idle = page.locator(".jp-Notebook-ExecutionIndicator[data-status=idle]").count()
        queued = page.locator(".jp-InputPrompt:has-text('*')").count()
        settled = settled + 1 if idle and not queued else 0


def scroll_to(page, selector):
    """Page down from the top until `selector` shows: JupyterLab draws only what is near."""
    scroller = page.locator(".jp-Notebook .jp-WindowedPanel-outer")
    scroller.evaluate("e => e.scrollTop = 0")
    for _ in range(200):
        page.wait_for_timeout(100)
        target = page.locator(selector).first
        if target.is_visible():
            for _ in range(2):  # cells that come into view change height
                target.evaluate("e => e.scrollIntoView({block: 'center'})")
                page.wait_for_timeout(300)
            return target
        scroller.evaluate("e => e.scrollTop += 500")
    raise AssertionError(f"{selector} is not in the notebook")
