"""Memory of the kernel and the page over a long lecture: 200 switches and 5,000 slider moves.

python benchmarks/lecture_memory.py
"""

import itertools
import sys
import tempfile
from pathlib import Path

import psutil

from relhelpers.explorers.catalogue import explorers

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from browser_session import projector, server  # noqa: E402

SWITCHES, MOVES_EACH, ROWS = 200, 25, 4

# Each key waits for its own picture, so that every move is really drawn.
MOVE = """async moves => {
    const handle = document.querySelector('.rh-on-show .noUi-handle');
    const canvas = document.querySelector('.rh-on-show .rh-picture');
    const at = end => +handle.ariaValueNow === +handle[end];
    let key = 'ArrowRight', drawn = 0;
    for (let i = 0; drawn < moves && i < 4 * moves; i++) {
        key = at('ariaValueMax') ? 'ArrowLeft' : at('ariaValueMin') ? 'ArrowRight' : key;
        drawn += await new Promise(done => {
            const watcher = new MutationObserver(() => end(1));
            const timer = setTimeout(() => end(0), 1000);
            const end = count => { watcher.disconnect(); clearTimeout(timer); done(count); };
            watcher.observe(canvas, {childList: true, subtree: true});
            handle.dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));
        });
    }
    return drawn;
}"""


def visit(page, name, explorer, moves=MOVES_EACH):
    menus = page.locator(".rh-menu select")
    menus.nth(0).select_option(index=int(name[:2]))
    menus.nth(1).select_option(label=explorer.title)
    opening = " ".join(explorer.draw.__doc__.split())
    shown = "text => document.querySelector('.rh-on-show svg[role]')?.ariaLabel.startsWith(text)"
    page.wait_for_function(shown, arg=opening)
    drawn = page.evaluate(MOVE, moves)
    page.evaluate("document.querySelector('.rh-on-show .rh-tools button').click()")  # Reset
    return drawn


def report(switches, moves, devtools):
    family = psutil.Process().children(recursive=True)
    (kernel,) = [p for p in family if any("ipykernel" in word for word in p.cmdline())]
    devtools.send("HeapProfiler.collectGarbage")
    heap = devtools.send("Runtime.getHeapUsage")["usedSize"]
    nodes = devtools.send("Memory.getDOMCounters")["nodes"]
    rss = kernel.memory_info().rss
    print(f"| {switches} | {moves} | {rss / 1e6:.1f} | {heap / 1e6:.1f} | {nodes} |", flush=True)


def main():
    with (
        tempfile.TemporaryDirectory() as folder,
        server("lecture", folder) as (base, token),
        projector() as page,
    ):
        page.goto(f"{base}/?token={token}")
        devtools = page.context.new_cdp_session(page)
        for item in explorers().items():  # the first showing of each builds its widgets
            visit(page, *item, moves=2)
        print(
            "| Switches | Moves | Kernel (MB) | Page heap (MB) | Page nodes |\n" + "|---" * 5 + "|"
        )
        report(0, 0, devtools)
        moves, tour = 0, itertools.cycle(explorers().items())
        for switch in range(1, SWITCHES + 1):
            moves += visit(page, *next(tour))
            if switch % (SWITCHES // ROWS) == 0:
                report(switch, moves, devtools)


if __name__ == "__main__":
    main()
