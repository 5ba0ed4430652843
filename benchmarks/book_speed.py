"""How long the site and the book take to build, how large they are, and how fast a slider moves.

    python benchmarks/book_speed.py           builds from nothing, in a temporary folder
    python benchmarks/book_speed.py book      only the sliders, of a site that is built already

It ends with an error if a limit is exceeded.
"""

import shutil
import statistics
import sys
import tempfile
import time
from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path

import nbformat

from relhelpers.publish.build import build

ROOT = Path(__file__).parents[1]
sys.path.insert(0, str(ROOT / "tests"))
from browser_session import projector  # noqa: E402

MOST_SECONDS, MOST_MEGABYTES, MOST_MILLISECONDS = 900, 60, 50
MOVES = 20
SCREENS = {"1280 px": {"width": 1280, "height": 720}, "390 px": {"width": 390, "height": 844}}
# From the event to the first task after the browser has painted. With `moves` false nothing is
# done, which gives the wait for the screen's next frame alone.
TIME_MOVES = """async (explorer, [count, moves]) => {
  const inputs = [...explorer.querySelectorAll(".control :is(input, select)")], times = [];
  for (let k = 0; k < count; k++) {
    const input = inputs[k % inputs.length], start = performance.now();
    if (moves) {
      input.value = (Number(input.value) + 1) % (input.length ?? Number(input.max) + 1);
      input.dispatchEvent(new Event("input", { bubbles: true }));
    }
    await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    times.push(performance.now() - start);
  }
  return times;
}"""


def timed_build(notebooks: list[Path], site: Path) -> float:
    start = time.perf_counter()
    with redirect_stdout(StringIO()):
        build(notebooks, site)
    return time.perf_counter() - start


def builds(site: Path) -> bool:
    originals = sorted(ROOT.glob("notebooks/[0-9][0-9]_*.ipynb"))
    notebooks = [Path(shutil.copy(path, site.parent)) for path in originals]
    times = {name: timed_build(notebooks, site) for name in ("from nothing", "nothing changed")}
    notebook = nbformat.read(notebooks[4], as_version=4)
    notebook.cells[0].source += "\n\nA new sentence."
    nbformat.write(notebook, notebooks[4])
    times["one sentence changed"] = timed_build(notebooks, site)
    for name, seconds in times.items():
        print(f"Build, {name:21} {seconds:6.1f} s  {seconds / times['from nothing']:.3f}")
    sizes = {path: path.stat().st_size / 1e6 for path in site.rglob("*") if path.is_file()}
    frames = [size for path, size in sizes.items() if path.name.startswith("frames-")]
    print(f"Size {sum(sizes.values()):.1f} MB, of which the PDF {sizes[site / 'course.pdf']:.1f}")
    median = statistics.median(frames)
    print(f"Frames {sum(frames):.1f} MB: median file {median:.2f}, largest {max(frames):.2f}")
    return times["from nothing"] <= MOST_SECONDS and sum(sizes.values()) <= MOST_MEGABYTES


def sliders(site: Path) -> bool:
    slowest = 0.0
    with projector() as page:
        for screen, size in SCREENS.items():
            page.set_viewport_size(size)
            moves, idle = [], []
            for path in sorted(site.glob("[0-9][0-9]_*.html")):
                page.goto(path.resolve().as_uri())
                for explorer in page.locator(".explorer").all():
                    explorer.get_by_role("button", name="Reset").click()
                    explorer.locator(".picture:not([data-waiting])").wait_for()
                    for hidden in explorer.get_by_role("button", name="Show answer").all():
                        hidden.click()
                    page.wait_for_timeout(500)  # for the scrolling to end
                    idle += explorer.evaluate(TIME_MOVES, [MOVES, False])
                    moves += explorer.evaluate(TIME_MOVES, [MOVES, True])
            median, most = statistics.median(moves), max(moves)
            slow = statistics.quantiles(moves, n=100)[-1]
            print(
                f"{len(moves)} moves at {screen}: median {median:.1f} ms, which is "
                f"{median / statistics.median(idle):.2f} of an idle frame; "
                f"99 % within {slow:.1f} ms; slowest {most:.1f} ms"
            )
            slowest = max(slowest, most)
    return slowest <= MOST_MILLISECONDS


def main() -> bool:
    if sys.argv[1:]:
        return sliders(Path(sys.argv[1]))
    with tempfile.TemporaryDirectory() as scratch:
        return all([builds(Path(scratch, "book")), sliders(Path(scratch, "book"))])


if __name__ == "__main__":
    sys.exit(0 if main() else "A limit is exceeded.")
