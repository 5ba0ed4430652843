"""Time large frames, check them by simulation and by `linprog`, and print a Markdown table.

    python benchmarks/frame_speed.py

Each frame is built and analysed once. Its Pf is then compared with a plain simulation of its g.
That g is in turn compared with the tests' own static theorem, at the simulated points that are
nearest to collapse. It takes about a minute.
"""

import runpy
import time
from pathlib import Path
from typing import Any

import numpy as np

import relhelpers as rh

STATIC = runpy.run_path(str(Path(__file__).parents[1] / "tests" / "static_theorem.py"))
FAILURES = 4000  # gives a 95 % interval of ±3 %
CHECKED = 40
FRAMES = {  # bays, storeys, spread loads, separate variables, families
    "2 × 3, point loads, shared": (2, 3, False, False, rh.Normal, rh.Normal),
    "3 × 4, point loads, shared": (3, 4, False, False, rh.Normal, rh.Normal),
    "3 × 4, spread loads, shared": (3, 4, True, False, rh.Normal, rh.Normal),
    "3 × 4, point loads, separate": (3, 4, False, True, rh.Normal, rh.Normal),
    "3 × 4, spread loads, separate, not normal": (3, 4, True, True, rh.Lognormal, rh.Gumbel),
    "5 × 7, spread loads, shared": (5, 7, True, False, rh.Normal, rh.Normal),
}


def row(bays: int, storeys: int, spread: bool, separate: bool, strength: Any, load: Any) -> str:
    parts, means = STATIC["building"](bays, storeys, spread, separate)
    if separate:  # stronger wind, or the beams alone would decide
        means = {name: x * (1.4 if name[0] == "H" else 1) for name, x in means.items()}
    variables = {
        name: strength(x, cov=0.1) if name[0] == "M" else load(x, cov=0.25)
        for name, x in means.items()
    }
    start = time.perf_counter()
    result = rh.Frame(*parts).reliability(variables)
    analysed = time.perf_counter()
    count, rng = round(FAILURES / result.pf), np.random.default_rng(1)
    sample = {name: x.sample(count, rng) for name, x in variables.items()}
    g = result.g(**sample)
    simulated, agree = time.perf_counter(), 0
    for i in np.argsort(abs(g))[100 : 100 + CHECKED]:  # the very nearest are within linprog's error
        point = {name: values[i] for name, values in sample.items()}
        agree += (STATIC["static_load_factor"](*parts, point, cuts=101) > 1) == (g[i] > 0)
    quicker = (time.perf_counter() - simulated) / CHECKED / ((simulated - analysed) / count)
    return (
        f"{len(variables)} | {analysed - start:.1f} | {result.pf:.2e} | "
        f"{result.pf / np.mean(g <= 0):.3f} | {agree} of {CHECKED} | {quicker:.0f}"
    )


def main() -> None:
    rh.series_pf([3, 3, 3], [[1, 0.5, 0.2], [0.5, 1, 0.4], [0.2, 0.4, 1]])  # loads SciPy
    print(
        "| Bays × storeys | Variables | Time (s) | Pf | Pf ÷ simulation | "
        "Same verdict as `linprog` | `linprog`'s time ÷ g's |"
    )
    print("|---|--:|--:|--:|--:|--:|--:|")
    for name, frame in FRAMES.items():
        print(f"| {name} | {row(*frame)} |", flush=True)


if __name__ == "__main__":
    main()
