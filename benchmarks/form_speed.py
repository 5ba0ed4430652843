"""FORM beside OpenTURNS and PySTRA 2 on public problems: β, time and calls of g, as Markdown.

    python benchmarks/form_speed.py [repeats]

The peers are optional (pip install openturns pystra; PySTRA 2 needs Python 3.12). Every
library has its default settings and the same Python g, and starts from the bare numbers, so
set-up is timed too. A time is the least of all the repeats, in six rounds of turns.
"""

import io
import statistics
import sys
import time
import warnings
from collections.abc import Callable
from functools import partial, wraps
from importlib.util import find_spec
from typing import Any, NamedTuple

import numpy as np
from further_problems import PUBLISHED, named
from problems import load_problems

import relhelpers as rh

TOLERANCE = 0.005
ROUNDS = 6
GLOBAL, LOCAL = "global", "local"


class Case(NamedTuple):
    g: Callable[..., Any]
    variables: list[tuple[str, str, float, float]]  # name, family, mean and sd
    correlation: list[list[float]] | None
    beta: float


class Outcome(NamedTuple):
    beta: float | None  # None if the library gave up
    calls: int
    ms: float


def with_relhelpers(case: Case, search: str) -> float:
    variables = {name: getattr(rh, kind)(mean=m, sd=s) for name, kind, m, s in case.variables}
    return rh.form(case.g, variables, case.correlation, search=search).beta


def with_openturns(case: Case) -> float:
    import openturns as ot

    ot.Log.Show(ot.Log.NONE)
    families = {
        "Normal": ot.Normal,
        "Lognormal": lambda mean, sd: ot.LogNormalMuSigma(mean, sd).getDistribution(),
        "Gumbel": lambda mean, sd: ot.GumbelMuSigma(mean, sd).getDistribution(),
        "Uniform": lambda mean, sd: ot.UniformMuSigma(mean, sd).getDistribution(),
        "Exponential": lambda mean, sd: ot.Exponential(1 / sd, mean - sd),
    }
    marginals = [families[kind](mean, sd) for _, kind, mean, sd in case.variables]
    if case.correlation:  # only normal variables are correlated here, so ρ₀ = ρ
        copula = ot.NormalCopula(ot.CorrelationMatrix(case.correlation))
        joint = ot.JointDistribution(marginals, copula)
    else:
        joint = ot.JointDistribution(marginals)
    g = ot.PythonFunction(len(marginals), 1, lambda x: [float(case.g(*x))])
    event = ot.ThresholdEvent(ot.CompositeRandomVector(g, ot.RandomVector(joint)), ot.Less(), 0.0)
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint(joint.getMean())
    analysis = ot.FORM(solver, event)
    analysis.run()
    return analysis.getResult().getGeneralisedReliabilityIndex()


def with_pystra(case: Case) -> float:
    import pystra

    model = pystra.StochasticModel()
    for name, kind, mean, sd in case.variables:
        family = getattr(pystra, kind.replace("Exponential", "ShiftedExponential"))
        model.add_variable(family(name, mean, sd))
    if case.correlation:
        model.set_correlation(pystra.CorrelationMatrix(np.array(case.correlation)))
    return float(pystra.FORM(model, pystra.LimitState(case.g)).run().beta)


def attempt(solve: Callable[[Case], float], case: Case) -> float | None:
    try:
        return solve(case)
    except Exception:  # each library has its own errors for a search that fails
        return None


def counted(solve: Callable[[Case], float], case: Case) -> tuple[float | None, int]:
    """β, and the number of points at which g was evaluated."""
    sizes = []

    @wraps(case.g)
    def g(*values: Any, **by_name: Any) -> Any:
        sizes.append(np.size([*values, *by_name.values()][0]))
        return case.g(*values, **by_name)

    return attempt(solve, case._replace(g=g)), sum(sizes)


def measure(solvers: dict[str, Any], case: Case, repeats: int) -> dict[str, Outcome]:
    first = {library: counted(solve, case) for library, solve in solvers.items()}
    times: dict[str, list[float]] = {library: [] for library in solvers}
    for _ in range(ROUNDS):
        for library, solve in solvers.items():
            attempt(solve, case)  # so that each is timed with the processor's caches warm
            for _ in range(repeats):
                start = time.perf_counter()
                attempt(solve, case)
                times[library].append(1e3 * (time.perf_counter() - start))
    return {library: Outcome(*first[library], min(times[library])) for library in solvers}


def report(cases: dict[str, Case], solvers: dict[str, Any], repeats: int) -> None:
    print("| Problem | Reference β |" + "".join(f" {name} β | calls | ms |" for name in solvers))
    print("|---|--:|" + "--:|--:|--:|" * len(solvers))
    peers = [library for library in solvers if library not in (GLOBAL, LOCAL)]
    right: dict[str, set[str]] = {library: set() for library in solvers}
    ratios: dict[tuple[str, str], list[float]] = {}
    for name, case in cases.items():
        outcomes, row = measure(solvers, case, repeats), f"| {name} | {case.beta:.3f} |"
        for library, (beta, calls, ms) in outcomes.items():
            text = "fails" if beta is None else f"{beta:.3f}"
            if beta is not None and abs(beta - case.beta) <= TOLERANCE:
                right[library].add(name)
            row += f" {text if name in right[library] else f'**{text}**'} | {calls} | {ms:.2f} |"
        print(row)
        if peers and all(outcomes[peer].beta is not None for peer in peers):
            for ours, cost in ((o, c) for o in (GLOBAL, LOCAL) for c in ("ms", "calls")):
                best = min(getattr(outcomes[peer], cost) for peer in peers)
                ratios.setdefault((ours, cost), []).append(getattr(outcomes[ours], cost) / best)
    print(
        "| Right | |" + "".join(f" {len(right[k])} of {len(cases)} | | |" for k in solvers) + "\n"
    )
    for (ours, cost), found in ratios.items():
        print(
            f"- {ours}, {cost}: {statistics.median(found):.2f} of the better peer's, "
            f"at the median of the {len(found)} problems that every peer finishes."
        )
    missed = set().union(*(right[peer] for peer in peers)) - right[LOCAL]
    print(f"- Right by a peer but not by the local search: {sorted(missed) or 'none'}.\n")


def case_of(g: Any, variables: dict[str, Any], correlation: Any, beta: float) -> Case:
    listed = [(name, type(x).__name__, x.mean, x.sd) for name, x in variables.items()]
    return Case(g, listed, correlation, beta)


def main(repeats: int = 5) -> None:
    peers = {"OpenTURNS": with_openturns, "PySTRA": with_pystra}
    solvers = {search: partial(with_relhelpers, search=search) for search in (GLOBAL, LOCAL)}
    solvers |= {name: solve for name, solve in peers.items() if find_spec(name.lower())}
    first = load_problems().items()
    report(
        {k: case_of(p.g, p.variables, p.correlation, p.form_beta) for k, p in first},
        solvers,
        repeats,
    )
    # tests/methods/test_search.py holds the global search to brute force on each of these.
    further = {name: (g, named(g, marginals)) for name, (g, marginals) in PUBLISHED.items()}
    report({k: case_of(*p, None, rh.form(*p).beta) for k, p in further.items()}, solvers, repeats)


if __name__ == "__main__":
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # Windows would not print β to a file
    warnings.simplefilter("ignore")  # the peers warn on every run that they fail
    main(*map(int, sys.argv[1:]))
