import io

import pytest
from jupyter_client.manager import run_kernel

from relhelpers import _progress


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(("total", "largest"), [(1, 5), (10, 5), (11, 5), (100_001, 4096)])
def test_batches_add_up(total, largest):
    sizes = list(_progress.batches(total, largest))
    assert sum(sizes) == total
    assert max(sizes) <= min(largest, min(sizes) + 1)


def written_to(stream, quiet_seconds, monkeypatch):
    monkeypatch.setattr(_progress, "QUIET_SECONDS", quiet_seconds)
    monkeypatch.setattr("sys.stderr", stream)
    list(_progress.batches(10, 1))
    return stream.getvalue()


def test_only_a_long_run_on_a_terminal_writes_and_it_wipes_its_line(monkeypatch):
    assert written_to(Terminal(), 1e6, monkeypatch) == ""
    assert written_to(io.StringIO(), 0, monkeypatch) == ""
    lines = written_to(Terminal(), 0, monkeypatch).strip("\r").split("\r")
    assert lines[0].startswith("Simulating [")
    assert lines[-1] == " " * len(lines[0])


def test_the_bar_shows_only_in_a_live_notebook_and_ends_empty():
    code = """
import relhelpers as rh, relhelpers._progress
relhelpers._progress.QUIET_SECONDS = 0
result = rh.monte_carlo(lambda R: R, {"R": rh.Normal(2, 1)})
"""

    def outputs(client, live):
        messages = []
        reply = client.execute_interactive(
            code, allow_stdin=live, output_hook=messages.append, timeout=120
        )
        assert reply["content"]["status"] == "ok"
        return [m["content"] for m in messages if m["msg_type"] not in ("status", "execute_input")]

    with run_kernel() as client:
        assert outputs(client, live=False) == []  # as nbval and nbclient run a cell
        shown = outputs(client, live=True)
    assert shown[1]["data"]["text/plain"].startswith("Simulating [")
    assert shown[-1]["data"] == {}
    assert len({message["transient"]["display_id"] for message in shown}) == 1
