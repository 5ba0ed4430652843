"""Time FORM beside OpenTURNS and PySTRA 2 on the public problems, and print a Markdown table.

    python benchmarks/form_speed.py [repeats]

The peers are optional (pip install openturns pystra; PySTRA 2 needs Python 3.12). Every
library has its default settings and the same Python g, and starts from the bare numbers, so
set-up is timed too. A time is the median of the repeats, after one run that loads the code.
"""

import io
import statistics
import sys
import time
import warnings
from collections.abc import Callable
from importlib.util import find_spec

import numpy as np
from problems import Problem, load_problems, make_variables

import relhelpers as rh

TOLERANCE = 0.005
OURS = "relhelpers"


def with_relhelpers(problem: Problem) -> float:
    return rh.form(problem.g, make_variables(problem.record), problem.correlation).beta


def with_openturns(problem: Problem) -> float:
    import openturns as ot

    ot.Log.Show(ot.Log.NONE)
    families = {
        "normal": ot.Normal,
        "lognormal": lambda mean, sd: ot.LogNormalMuSigma(mean, sd).getDistribution(),
        "exponential": lambda mean, sd: ot.Exponential(1 / sd, mean - sd),
    }
    marginals = [families[v["family"]](v["mean"], v["sd"]) for v in problem.record["variables"]]
    if problem.correlation:  # only normal variables are correlated here, so ρ₀ = ρ
        copula = ot.NormalCopula(ot.CorrelationMatrix(problem.correlation))
        joint = ot.JointDistribution(marginals, copula)
    else:
        joint = ot.JointDistribution(marginals)
    g = ot.PythonFunction(len(marginals), 1, lambda x: [problem.g(*x)])
    event = ot.ThresholdEvent(ot.CompositeRandomVector(g, ot.RandomVector(joint)), ot.Less(), 0.0)
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint(joint.getMean())
    analysis = ot.FORM(solver, event)
    analysis.run()
    return analysis.getResult().getGeneralisedReliabilityIndex()


def with_pystra(problem: Problem) -> float:
    import pystra

    families = {
        "normal": pystra.Normal,
        "lognormal": pystra.Lognormal,
        "exponential": pystra.ShiftedExponential,
    }
    model = pystra.StochasticModel()
    for v in problem.record["variables"]:
        model.add_variable(families[v["family"]](v["name"], v["mean"], v["sd"]))
    if problem.correlation:
        model.set_correlation(pystra.CorrelationMatrix(np.array(problem.correlation)))
    return float(pystra.FORM(model, pystra.LimitState(problem.g)).run().beta)


def timed(solve: Callable[[Problem], float], problem: Problem) -> tuple[float | None, float]:
    """β, or None if the library gave up, and the milliseconds taken."""
    start = time.perf_counter()
    try:
        beta = solve(problem)
    except Exception:  # each library has its own errors for a search that fails
        beta = None
    return beta, 1e3 * (time.perf_counter() - start)


def main(repeats: int = 15) -> None:
    peers = {"OpenTURNS": with_openturns, "PySTRA": with_pystra}
    solvers = {OURS: with_relhelpers} | {k: f for k, f in peers.items() if find_spec(k.lower())}
    times: dict[str, dict[str, float]] = {library: {} for library in solvers}
    solved: dict[str, set[str]] = {library: set() for library in solvers}
    problems = load_problems()

    print("| Problem | Reference β |" + "".join(f" {name} β | ms |" for name in solvers))
    print("|---|--:|" + "--:|--:|" * len(solvers))
    for name, problem in problems.items():
        row = f"| {name} | {problem.form_beta:.3f} |"
        for library, solve in solvers.items():
            beta, _ = timed(solve, problem)
            times[library][name] = statistics.median(
                timed(solve, problem)[1] for _ in range(repeats)
            )
            text = "fails" if beta is None else f"{beta:.3f}"
            if beta is not None and abs(beta - problem.form_beta) <= TOLERANCE:
                solved[library].add(name)
            else:
                text = f"**{text}**"
            row += f" {text} | {times[library][name]:.2f} |"
        print(row)

    medians = {library: statistics.median(times[library].values()) for library in solvers}
    totals = (f" {len(solved[k])} of {len(problems)} | {medians[k]:.2f} |" for k in solvers)
    print("| Right; median | |" + "".join(totals) + "\n")
    for peer in peers:
        if peer not in solvers:
            print(f"- {peer} is not installed.")
        elif both := solved[peer] & solved[OURS]:
            ours, theirs = (statistics.median(times[k][p] for p in both) for k in (OURS, peer))
            print(
                f"- Our median time is {medians[OURS] / medians[peer]:.2f} of {peer}'s, "
                f"and {ours / theirs:.2f} on the {len(both)} problems that both get right."
            )


if __name__ == "__main__":
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # Windows would not print β to a file
    warnings.simplefilter("ignore")  # the peers warn on every run that they fail
    main(*map(int, sys.argv[1:]))
