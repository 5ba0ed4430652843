"""FOSM by hand."""

import math
from itertools import combinations

import numpy as np

from relhelpers._display import format_beside
from relhelpers.methods.fosm import second_moment
from relhelpers.methods.limit_state import LimitState
from relhelpers.methods.working.page import (
    Block,
    Heading,
    Page,
    added,
    factor,
    failure_probability,
    index,
    number,
    root_of_squares,
)


def fosm_steps(state: LimitState) -> Page:
    result, random = second_moment(state), state.joint.random
    alpha = np.array(list(result.alpha.values()))
    size = result.sd / math.sqrt(alpha @ state.joint.correlation @ alpha)
    terms = {name: -size * result.alpha[name] for name in state.used}
    rows = [["variable", "μ", "σ", "a = ∂g/∂x", "a·σ", "(a·σ)²"]]
    for name in state.used:
        x, term = random[name], terms[name]
        rows.append(
            [name, format_beside(x.mean, x.sd), *map(number, (x.sd, term / x.sd, term, term**2))]
        )
    crossed = [
        " × ".join(["2", *(factor(number(x)) for x in (rho, terms[a], terms[b]))])
        for a, b in combinations(state.used, 2)
        if (rho := state.joint.correlation[state.names.index(a), state.names.index(b)])
    ]
    squares = root_of_squares(terms[name] for name in state.used)
    mean, sd = number(result.mean if abs(result.beta) > 1e-9 else 0), number(result.sd)
    blocks: list[Block] = [
        Heading("1. The derivatives of g at the means"),
        rows,
        Heading("2. The mean and the standard deviation of the margin"),
        f"μ_M = g(μ) = {mean}",
    ]
    if crossed:
        blocks.append("Each correlated pair adds 2·ρ·(a·σ)·(a·σ) to the variance.")
    blocks += [
        f"σ_M = {squares[:-1]}{f' + {added(crossed)}' * bool(crossed)}) = {sd}",
        Heading("3. The index"),
        f"β = μ_M/σ_M = {mean}/{sd} = {index(result.beta)}",
        failure_probability(result.beta),
        Heading("4. The sensitivity factors"),
    ]
    if crossed:
        blocks.append(f"With correlation, divide by {squares} = {number(size)} and not by σ_M.")
    rows = [["variable", f"α = −a·σ/{number(size)}", "share of variance"]]
    for name in state.used:
        share = f"{round(100 * result.shares[name], 5):z.1f} %"
        rows.append([name, index(result.alpha[name]), share])
    return Page("FOSM by hand", result.beta, [*blocks, rows], result.notes)
