"""FORM by hand: a table for each step of the textbook's iteration."""

import math

import numpy as np

from relhelpers._display import format_beside
from relhelpers.methods.form import FormResult, Surface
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
from relhelpers.methods.working.textbook import Run, cholesky, textbook_iteration
from relhelpers.variables.families import Normal

_MOST_TABLES = 12
_FIRST_TABLES = 4  # of an iteration that is too long to show whole
_SAME_BETA = 5e-3


def form_steps(state: LimitState) -> Page:
    result, run, L = Surface(state).result(), textbook_iteration(state), cholesky(state)
    correlated = bool(np.tril(L, -1).any())
    blocks, count = _method(state, correlated), len(run.steps)
    last_ones = max(run.period, 2)
    for k in range(count):
        if count <= _MOST_TABLES or k < _FIRST_TABLES or k >= count - last_ones:
            blocks += _table(run, k, correlated)
        elif k == _FIRST_TABLES:
            left_out = run.steps[k : count - last_ones]
            betas = ", ".join(index(step.beta) for step in left_out[:_MOST_TABLES])
            blocks.append(Heading(f"Iterations {k + 1} to {count - last_ones}"))
            blocks.append(f"β = {betas}{', …' * (len(left_out) > _MOST_TABLES)}")

    verdict = _verdict(run, result, state)
    blocks.append(Heading("Result of rh.form" if verdict else "Result: the point no longer moves"))
    rows = [
        [name, format_beside(x, state.joint.random[name].width), index(result.alpha[name])]
        for name, x in result.design_point.items()
        if name in state.used
    ]
    blocks.append([["variable", "design point", "α"], *rows])
    if correlated:
        blocks.append("This α is rh.form's: it is for each variable's own z, not for the mixed u.")
    blocks += [f"β = {index(result.beta)}", failure_probability(result.beta)]
    return Page("FORM by hand", result.beta, blocks, [*verdict, *result.notes], run.steps)


def _method(state: LimitState, correlated: bool) -> list[Block]:
    z = "z" if correlated else "u"
    blocks: list[Block] = [Heading("Each iteration, starting from the means")]
    if normal := all(type(state.joint.random[name]) is Normal for name in state.used):
        blocks.append(f"The variables are normal, so μ′ = μ, σ′ = σ and {z} = (x − μ′)/σ′.")
    else:
        blocks.append(f"The equivalent normal: {z} = Φ⁻¹(F(x)), σ′ = φ({z})/f(x), μ′ = x − {z}·σ′.")
    if correlated:
        L = cholesky(state)
        blocks.append("z = L·u, where L·Lᵀ is the matrix of the correlations ρ₀ of the z:")
        sides = [f"{matrix} {name}" for matrix in ("ρ₀", "L") for name in state.used]
        numbers = zip(state.used, np.hstack([L @ L.T, L]), strict=True)
        blocks.append([["", *sides], *([name, *map(index, row)] for name, row in numbers)])
    gradient = "Lᵀ·(σ′·∂g/∂x)" if correlated else "σ′·∂g/∂x"
    return [
        *blocks,
        f"The tangent plane: ∇G = {gradient}, α = −∇G/|∇G|, β = α·u + g/|∇G|.",
        f"The next point: u = β·α, {'z = L·u, ' * correlated}x = μ′ + σ′·{z}."
        + f" If X cannot take that value, x = F⁻¹(Φ({z}))." * (not normal),
    ]


def _table(run: Run, k: int, correlated: bool) -> list[Block]:
    step = run.steps[k]
    rows = [["variable", "x", "μ′", "σ′", *["z"] * correlated, "u", "∂g/∂x", "∇G", "α", "next x"]]
    for (name, x), slope, ahead in zip(step.x.items(), run.slopes[k], run.ahead[k], strict=True):
        mean, sd = step.equivalent_mean[name], step.equivalent_sd[name]
        cells = [format_beside(x, sd), format_beside(mean, sd), number(sd)]
        cells += [index((x - mean) / sd)] * correlated + [index(step.u[name])]
        cells += [number(slope), number(step.gradient[name]), index(step.alpha[name])]
        rows.append([name, *cells, format_beside(ahead, sd)])
    size = math.hypot(*step.gradient.values())
    along = sum(step.alpha[name] * u for name, u in step.u.items())
    # Near the surface g is a small difference of large numbers, so it has few true digits.
    g = number(round(step.g, 4 - math.floor(math.log10(size))))
    products = added(
        f"{factor(index(step.alpha[n]))} × {factor(index(u))}" for n, u in step.u.items()
    )
    return [
        Heading(f"Iteration {k + 1}"),
        rows,
        f"g = {g}",
        f"|∇G| = {root_of_squares(step.gradient.values())} = {number(size)}",
        f"α·u = {products} = {index(along)}",
        f"β = {added([index(along), f'{g}/{number(size)}'])} = {index(step.beta)}",
    ]


def _verdict(run: Run, result: FormResult, state: LimitState) -> list[str]:
    """What to tell a student whose iteration will not agree with `form`."""
    answer = f"The nearest design point has β = {index(result.beta)}."
    start = "By hand, start nearer to that point."
    if run.period == 1:
        ended = run.steps[-1].beta
        if abs(ended - result.beta) < _SAME_BETA:
            return []
        kind = "a farther point" if abs(ended) > abs(result.beta) else "a false design point"
        return [f"The textbook iteration ends at {kind}, with β = {index(ended)}. {answer} {start}"]
    if run.period:
        betas = " and ".join(dict.fromkeys(index(s.beta) for s in run.steps[-run.period :]))
        return [
            f"The textbook iteration cycles among {run.period} points, with β = {betas}, and none "
            f"of them is the design point. {answer} {_cure(state, result)}"
        ]
    if run.trouble:
        stop = f"The textbook iteration stops at iteration {len(run.steps) + 1}: {run.trouble}."
        return [f"{stop} {answer} {start}"]
    unsettled = f"The textbook iteration does not settle in {len(run.steps)} steps."
    return [f"{unsettled} {answer} {_cure(state, result)}"]


def _cure(state: LimitState, result: FormResult) -> str:
    """The damping of form/local.py with a fixed share: the one that is seen to settle soonest."""
    cures = {}
    for kept in (0.5, 0.7, 0.9, 0.95):
        damped = textbook_iteration(state, kept, still=1e-6)  # so that it is not merely passing by
        if damped.period == 1 and abs(damped.steps[-1].beta - result.beta) < _SAME_BETA:
            cures[kept] = len(damped.steps)
    if not cures:
        return "Damping does not cure this. If g has a min or a max, work each mode by itself."
    best = min(cures, key=cures.__getitem__)
    return f"Damp the steps: with β·α + {best}·(u − (α·u)·α) as the next u, it settles."
