"""A line of working in a form that web/working.js can redo from a student's own values.

It is a nested list, such as ["Div", ["line", "mu_M"], ["value", 10.0]].
"""

import ast
import math
from typing import Any

import numpy as np

from relhelpers.exercises.formulas import evaluate, names_in
from relhelpers.exercises.quantities import Probability
from relhelpers.exercises.working import Working

Tree = list[Any]

_KNOWN_TO_THE_PAGE = {
    *("Add", "Sub", "Mult", "Div", "Pow", "USub"),
    *("sqrt", "exp", "ln", "abs", "ceil", "floor", "min", "max", "sum", "phi", "Phi", "Phi_inv"),
    *("both_fail", "either_fails", "partner_of_min"),
}
# From a tenth of the right value to ten times it, in steps that are finest near it.
_FACTORS = np.exp(np.sinh(np.linspace(-1.6, 1.6, 81)))
_PROBES = (0.7, 1.05, 1.4)


class _NeedsPython(Exception):
    pass


def portable(working: Working, name: str) -> Tree:
    """The formula of a line, or a table of its results where the page cannot compute them."""
    formula = working.lines[name].formula
    if callable(formula):
        return _table(working, name)
    try:
        return _tree(ast.parse(formula, mode="eval").body, working, set(working.before(name)))
    except _NeedsPython:
        return _table(working, name)


def _tree(node: ast.expr, working: Working, lines: set[str]) -> Tree:
    text = ast.unparse(node)
    if not names_in(text) & lines:
        value = evaluate(text, working.variant.values | working.variant.data)
        return ["value", np.asarray(value, dtype=float).tolist()]
    match node:
        case ast.Name(name):
            return ["line", name]
        case ast.BinOp(left, operator, right):
            operation, parts = type(operator).__name__, [left, right]
        case ast.UnaryOp(unary, operand):
            operation, parts = type(unary).__name__, [operand]
        case ast.Subscript(ast.Call(ast.Name("min"), pairs), ast.Constant(1)):
            operation = "partner_of_min"  # as in min((cost, option), …)[1]
            parts = [item for pair in pairs for item in getattr(pair, "elts", [pair])]
        case ast.Call(ast.Name(function), arguments, []):
            operation, parts = function, arguments
        case _:
            raise _NeedsPython
    if operation not in _KNOWN_TO_THE_PAGE:
        raise _NeedsPython
    return [operation, *(_tree(part, working, lines) for part in parts)]


def _table(working: Working, name: str) -> Tree:
    """The line's results as each line above it changes alone, and after each known slip.

    The page adds up the changes, from the nearest of these. A probability's are in logarithms.
    """
    is_logarithm = isinstance(working.quantities[name], Probability)

    def result(values: dict[str, float]) -> float:
        found = working.with_values(name, values)
        return (math.log(found) if found > 0 else math.nan) if is_logarithm else found

    right, columns = result({}), {}
    for source in working.needed_for(name):
        start = working.right[source]
        if any(not math.isclose(result({source: start * probe}), right) for probe in _PROBES):
            values = sorted((start * _FACTORS).tolist())
            columns[source] = [values, [result({source: value}) for value in values]]
    if not columns:
        return ["value", working.computed[name]]
    slips = {tuple(way.values[n] for n in columns) for way in working.foreseen + working.usual}
    finite = sorted(values for values in slips if all(map(math.isfinite, values)))
    points = [tuple(working.right[source] for source in columns), *finite]
    exact = [[list(point), result(dict(zip(columns, point, strict=True)))] for point in points]
    return ["table", is_logarithm, columns, exact]
