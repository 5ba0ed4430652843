"""The small language in which a line of working is written: arithmetic, as on a calculator."""

import ast
import math
from collections.abc import Callable, Mapping
from functools import cache, lru_cache, partial
from types import CodeType
from typing import Any

import numpy as np
from scipy import special

from relhelpers.exercises.data import Data
from relhelpers.methods.multinormal import parallel_pf, series_pf

# What needs a computer is written as a function of the values so far.
Formula = str | Callable[[Data], Any]


@lru_cache(maxsize=256)
def _of_two_modes(system: Callable[..., float], beta_1: float, beta_2: float, rho: float) -> float:
    return system([beta_1, beta_2], min(rho, 1))  # wrong indices can give a "correlation" above 1


VOCABULARY: dict[str, Any] = {
    "pi": math.pi,
    "euler": np.euler_gamma,
    "sqrt": np.sqrt,
    "exp": np.exp,
    "ln": np.log,
    "log10": np.log10,
    "sin": np.sin,
    "cos": np.cos,
    "acos": np.arccos,
    "abs": np.abs,
    "ceil": np.ceil,
    "floor": np.floor,
    "min": min,
    "max": max,
    "sum": np.sum,
    "prod": np.prod,
    "integers": lambda first, last: np.arange(first, last + 1, dtype=float),
    "comb": special.comb,
    "factorial": special.factorial,
    "Gamma": special.gamma,
    "phi": lambda z: np.exp(-z * z / 2) / math.sqrt(2 * math.pi),
    "Phi": special.ndtr,
    "Phi_inv": special.ndtri,
    "t_inv": lambda p, degrees: special.stdtrit(degrees, p),
    "both_fail": partial(_of_two_modes, parallel_pf),
    "either_fails": partial(_of_two_modes, series_pf),
}


def evaluate(formula: Formula, known: Mapping[str, Any]) -> Any:
    """The value of an author's formula. Nothing that a student types is ever evaluated.

    >>> float(evaluate("sum(x * p)", {"x": (10, 20), "p": (0.75, 0.25)}))
    12.5
    """
    with np.errstate(all="ignore"):
        if callable(formula):
            return formula(Data(**known))
        used = {name: _as_array(known[name]) for name in names_in(formula) if name in known}
        return eval(_compiled(formula), {"__builtins__": {}, **VOCABULARY, **used})


@cache
def names_in(formula: str) -> frozenset[str]:
    """The names that a formula reads, apart from the functions that it calls."""
    nodes = list(ast.walk(ast.parse(formula, mode="eval")))
    called = {id(node.func) for node in nodes if isinstance(node, ast.Call)}
    return frozenset(n.id for n in nodes if isinstance(n, ast.Name) and id(n) not in called)


@cache
def _compiled(formula: str) -> CodeType:
    return compile(formula, "<a line of working>", "eval")


def _as_array(value: Any) -> Any:
    return np.array(value, dtype=float) if isinstance(value, tuple | list) else value
