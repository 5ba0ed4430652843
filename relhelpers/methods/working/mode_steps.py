"""A series system by hand: each mode's plane, their correlations, and the bounds."""

from collections.abc import Callable, Mapping
from functools import partial
from itertools import combinations
from typing import Any

import numpy as np
from scipy.special import ndtr

from relhelpers._display import format_probability
from relhelpers.methods.bounds import both_fail, ditlevsen_bounds, simple_bounds
from relhelpers.methods.fosm import fosm
from relhelpers.methods.index import beta_from_pf
from relhelpers.methods.multinormal import series_pf
from relhelpers.methods.systems import naming, system_form
from relhelpers.methods.working.page import Block, Heading, Page, added, factor, index
from relhelpers.variables.base import Array
from relhelpers.variables.joint import Correlation, Joint, Variables

_MOST_MODES = 9  # so that ρ_12 needs no comma, and there are at most 36 pairs

probability = partial(format_probability, digits=4)


def mode_steps(
    modes: Mapping[str, Callable[..., Any]],
    variables: Variables,
    correlation: Correlation,
    method: str,
) -> Page:
    if not 0 < len(modes) <= _MOST_MODES:
        raise ValueError(f"Give from 1 to {_MOST_MODES} modes. For more, use system_form.")
    joint, notes = Joint(variables, correlation), list[str]()
    if method == "form":
        system = system_form(modes, variables, correlation)
        results: dict[str, Any] = system.modes
        notes += system.notes
        if not results or -np.inf in system.betas.values():
            raise ValueError(f"There is nothing to work out. {' '.join(notes)}")
    else:
        results = {}
        for name, g in modes.items():
            with naming(name):
                results[name] = fosm(g, variables, correlation)
            notes += [f"Mode {name!r}: {note}" for note in results[name].notes]

    names = sorted(results, key=lambda name: round(results[name].beta, 6))
    betas = np.array([results[name].beta for name in names])
    alphas = np.array([list(results[name].alpha.values()) for name in names])
    header = ["mode", "β", "P = Φ(−β)", *(f"α {name}" for name in joint.names)]
    rows = [
        [f"{i}. {name}", index(beta), probability(ndtr(-beta)), *map(index, alpha)]
        for i, (name, beta, alpha) in enumerate(zip(names, betas, alphas, strict=True), 1)
    ]
    blocks: list[Block] = [Heading(f"1. Each mode by {method.upper()}, the likeliest first")]
    blocks.append([header, *rows])
    among = joint.normal_correlation if method == "form" else joint.correlation
    rho = _correlations(alphas, among, blocks)
    pf = _bounds(betas, rho, blocks)
    return Page("Series system by hand", beta_from_pf(pf), blocks, notes)


def _correlations(alphas: Array, among: Array, blocks: list[Block]) -> Array:
    """ρ of each pair of margins, from the correlation `among` the variables."""
    products = alphas @ among @ alphas.T
    spreads = np.sqrt(products.diagonal())
    rho = np.clip(products / np.outer(spreads, spreads), -1, 1)
    independent = np.count_nonzero(among) == len(among)
    blocks.append(Heading("2. The correlation of each pair of modes"))
    blocks.append(
        "ρ_ij = α_i·α_j"
        if independent
        else "ρ_ij = α_i·R·α_j/√(α_i·R·α_i × α_j·R·α_j), where R correlates the variables."
    )
    for i, j in combinations(range(len(alphas)), 2):
        shared = [(index(a), index(b)) for a, b in alphas[[i, j]].T if round(a, 6) and round(b, 6)]
        numbers = added(f"{factor(a)} × {factor(b)}" for a, b in shared)
        if not independent:
            numbers = (
                f"{index(products[i, j])}/√({index(products[i, i])} × {index(products[j, j])})"
            )
        blocks.append(f"ρ_{i + 1}{j + 1} = {numbers} = {index(rho[i, j])}")
    return rho


def _bounds(betas: Array, rho: Array, blocks: list[Block]) -> float:
    """Write Pᵢⱼ and the bounds, and return Pf."""
    P, (first, second) = ndtr(-betas), np.triu_indices(len(betas), 1)
    both = np.zeros_like(rho)
    both[second, first] = both_fail(betas[first], betas[second], rho[first, second])
    both[both < 1e-9 * P[0]] = 0  # beneath the accuracy of the formula
    rows = [["modes", "β_i", "β_j", "ρ_ij", "P_ij"]]
    for i, j in zip(first, second, strict=True):
        numbers = map(index, (betas[i], betas[j], rho[i, j]))
        rows.append([f"{i + 1} and {j + 1}", *numbers, probability(both[j, i])])
    low, high = map(probability, simple_bounds(betas, rho))
    upper = f"1 − {'·'.join(f'(1 − {probability(p)})' for p in P)}"
    if rho.min() < -1e-7:  # independence is then no bound
        upper = added(map(probability, P))
    blocks += [
        Heading("3. The probability that two modes fail together"),
        "P_ij = Φ₂(−β_i, −β_j; ρ_ij)",
        rows,
        Heading("4. The simple bounds"),
        f"low = P_1 = {low}",
        f"high = {upper} = {high}",
        Heading("5. Ditlevsen's bounds"),
        "Each mode adds at least P_i − Σ P_ij, or 0, and at most P_i − max P_ij, for j < i.",
    ]
    least, most = np.maximum(P - both.sum(axis=1), 0), P - both.max(axis=1)
    columns = zip(P, both.sum(axis=1), both.max(axis=1), least, most, strict=True)
    rows = [["mode", "P_i", "Σ P_ij", "max P_ij", "adds at least", "adds at most"]]
    rows += [[str(i), *map(probability, row)] for i, row in enumerate(columns, 1)]
    low, high = map(probability, ditlevsen_bounds(betas, rho))
    pf = series_pf(betas, rho)
    blocks += [
        rows,
        f"low = {added(map(probability, least))} = {low}",
        f"high = {added(map(probability, most))} = {high}",
        Heading("6. The multinormal integral, by computer"),
        f"P_f = {format_probability(pf, 3)}, and β = −Φ⁻¹(P_f) = {index(beta_from_pf(pf))}",
    ]
    return pf
