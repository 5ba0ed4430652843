"""Measure the speed, memory and interval coverage of simulation, and print Markdown tables.

    python benchmarks/simulation_speed.py [seeds]

`seeds` is the number of runs of each method on each problem (100; 0 skips the coverage).
OpenTURNS is optional (pip install openturns).
"""

import io
import statistics
import sys
import time
import tracemalloc
from importlib.util import find_spec

import numpy as np
from problems import load_problems, make_variables

import relhelpers as rh

PROBLEMS = load_problems()
RP8 = PROBLEMS["RP8"]
MOMENTS = [(entry["mean"], entry["sd"]) for entry in RP8.record["variables"]]


def with_relhelpers(n: int) -> float:
    return rh.monte_carlo(RP8.g, make_variables(RP8.record), n=n).pf


def with_numpy(n: int) -> float:
    rng, samples = np.random.default_rng(0), []
    for mean, sd in MOMENTS:
        log_variance = np.log1p((sd / mean) ** 2)
        # This is quicker than rng.lognormal, and so the harder script to match.
        log_x = rng.normal(np.log(mean) - log_variance / 2, np.sqrt(log_variance), n)
        samples.append(np.exp(log_x))
    return float(np.mean(RP8.g(*samples) <= 0))


def with_openturns(n: int) -> float:
    import openturns as ot

    joint = ot.JointDistribution([ot.LogNormalMuSigma(*m).getDistribution() for m in MOMENTS])
    g = ot.SymbolicFunction(list(RP8.variables), [RP8.record["g"]])
    event = ot.ThresholdEvent(ot.CompositeRandomVector(g, ot.RandomVector(joint)), ot.Less(), 0.0)
    simulation = ot.ProbabilitySimulationAlgorithm(event, ot.MonteCarloExperiment())
    simulation.setBlockSize(10_000)
    simulation.setMaximumOuterSampling(n // 10_000)
    simulation.setMaximumCoefficientOfVariation(0.0)
    simulation.run()
    return simulation.getResult().getProbabilityEstimate()


def speed(repeats: int = 9) -> None:
    scripts = {"bare NumPy": with_numpy, "relhelpers": with_relhelpers}
    if find_spec("openturns"):
        scripts["OpenTURNS"] = with_openturns
    estimates = {name: script(10**6) for name, script in scripts.items()}  # also a warm-up
    seconds: dict[str, list[float]] = {name: [] for name in scripts}
    for _ in range(repeats):
        for name, script in scripts.items():
            start = time.perf_counter()
            script(10**6)
            seconds[name].append(time.perf_counter() - start)
    medians = {name: statistics.median(times) for name, times in seconds.items()}
    print("| A million samples of RP8 | Pf | ms | Against NumPy |\n|---|--:|--:|--:|")
    for name, median in medians.items():
        ratio = median / medians["bare NumPy"]
        print(f"| {name} | {estimates[name]:.2e} | {1e3 * median:.0f} | {ratio:.2f} |")


def scaling() -> None:
    print("\n| Samples | s | ns a sample | Peak MB allocated | Peak MB of the process |")
    print("|--:|--:|--:|--:|--:|")
    for n in (10**6, 10**7, 10**8):
        start = time.perf_counter()
        with_relhelpers(n)
        seconds = time.perf_counter() - start
        tracemalloc.start()  # a second run, since tracing slows it
        with_relhelpers(n)
        peak = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        print(
            f"| {n:.0e} | {seconds:.2f} | {1e9 * seconds / n:.0f} | {peak:.1f} | {process_mb()} |"
        )


def process_mb() -> str:
    if sys.platform == "win32":
        return "not measured"
    import resource

    unit = 1 if sys.platform == "darwin" else 1024
    return f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6:.0f}"


def coverage(seeds: int) -> None:
    methods = [rh.monte_carlo, rh.importance_sampling, rh.subset_simulation]
    print(
        f"\nShare of {seeds} intervals that hold the reference Pf, and their median half-width.\n"
    )
    print("| Problem | Pf |" + "".join(f" `{method.__name__}` | ± |" for method in methods))
    print("|---|--:|" + "--:|--:|" * len(methods))
    shares = []
    for name, problem in PROBLEMS.items():
        row = f"| {name} | {problem.pf:.2e} |"
        for method in methods:
            arguments = (problem.g, problem.variables, problem.correlation)
            settings = {"n": 1e5} if method is rh.monte_carlo else {}
            runs = [method(*arguments, seed=seed, **settings).interval for seed in range(seeds)]
            low, high = np.array(runs).T / problem.pf
            shares.append(np.mean((low <= 1) & (high >= 1)))
            width = f"{np.median(high - low) / 2:.1%}" if np.median(low) else "bound"
            row += f" {shares[-1]:.0%} | {width} |"
        print(row, flush=True)
    means = np.reshape(shares, (-1, len(methods))).mean(axis=0)
    print("| All | |" + "".join(f" {mean:.1%} | |" for mean in means))


def main(seeds: int = 100) -> None:
    scaling()  # first, so that the process's peak is not that of another library
    print()
    speed()
    if seeds:
        coverage(seeds)


if __name__ == "__main__":
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # Windows would not print ± to a file
    main(*map(int, sys.argv[1:]))
