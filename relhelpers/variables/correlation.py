"""A correlation as the user gives it: pairs, a matrix, or a table with labels."""

import warnings
from collections.abc import Mapping, Sequence
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from relhelpers._checks import did_you_mean, finite_number
from relhelpers.variables.base import Array

Correlation = ArrayLike | Mapping[tuple[str, str], float] | None

ROUND_OFF = 1e-9


def read_correlation(given: Any, every: list[str], random: tuple[str, ...]) -> Array:
    """The checked matrix of the random variables, from any of the accepted forms."""
    if isinstance(given, str) or (isinstance(given, Real) and abs(float(given)) > 100):
        raise ValueError(
            f"{given!r} stands in the place of the correlation, which must lie from -1 to 1. "
            "Give any other argument by name, as in n=10_000 or kind='parallel'."
        )
    if isinstance(given, Mapping):
        matrix = _matrix_from_pairs(given, random)
    else:
        given = in_order(given, random, constants=every)
        try:
            matrix = np.array(given, dtype=float)
        except (TypeError, ValueError):
            matrix = np.empty(0)
        if matrix.shape == () and len(random) == 2:
            matrix = np.array([[1, matrix], [matrix, 1]])
        elif matrix.shape == (len(every), len(every)):
            rows = [every.index(name) for name in random]
            matrix = matrix[np.ix_(rows, rows)]
    if matrix.shape != (len(random), len(random)):
        raise ValueError(
            f"correlation must be a {len(random)} by {len(random)} matrix of numbers in the order "
            f'{", ".join(random)}, or a dict of pairs such as {{("R", "S"): 0.3}}.'
        )
    if np.isnan(matrix).any():
        i, j = np.argwhere(np.isnan(matrix))[0]
        raise ValueError(
            f"The correlation of {random[i]} and {random[j]} is empty (NaN). "
            "Fill in both halves with numbers from -1 to 1, and with 0 where there is none."
        )
    if not (abs(matrix) <= 1 + ROUND_OFF).all() or abs(np.diag(matrix) - 1).max() > ROUND_OFF:
        raise ValueError(
            "A correlation must lie from -1 to 1, and a variable's with itself is 1. "
            "If these are covariances, divide each by the two standard deviations."
        )
    if abs(matrix - matrix.T).max() > ROUND_OFF:
        raise ValueError("The correlation matrix must be symmetric. Fill in both halves alike.")
    if np.linalg.eigvalsh(matrix)[0] < -ROUND_OFF:
        raise ValueError(
            "This is not a possible correlation matrix: some sum of the variables would have a "
            "negative variance. If A closely follows both B and C, then B must follow C. "
            "Check the signs, and any pair left at 0."
        )
    np.fill_diagonal(matrix, 1)
    return np.clip((matrix + matrix.T) / 2, -1, 1)


def _matrix_from_pairs(pairs: Mapping[Any, Any], names: tuple[str, ...]) -> Array:
    matrix = np.eye(len(names))
    for pair, rho in pairs.items():
        if not isinstance(pair, tuple) or len(pair) != 2 or pair[0] == pair[1]:
            raise ValueError(f'A correlation is between two names, as in ("R", "S"), not {pair!r}.')
        for name in pair:
            if name not in names:
                raise ValueError(
                    f"correlation names {name!r}, which is not a random variable. "
                    + did_you_mean(name, names)
                )
        i, j = map(names.index, pair)
        matrix[i, j] = matrix[j, i] = finite_number(rho, f"The correlation of {pair}")
        if pairs.get(pair[::-1], rho) != rho:
            raise ValueError(f"The correlation of {pair} is given twice, differently. Keep one.")
    return matrix


def in_order(table: Any, names: Sequence[Any], constants: Sequence[str] = ()) -> Any:
    """A table with labels, such as pandas makes, as a matrix in the order of `names`.

    What the table leaves out is uncorrelated. Anything without labels is returned as it is.
    """
    rows, columns = (_labels(getattr(table, side, ()), names) for side in ("index", "columns"))
    if not hasattr(table, "columns") or not (rows or columns):
        return table
    rows, columns = rows or columns, columns or rows
    try:
        values = np.array(table, dtype=float)
    except (TypeError, ValueError):
        values = np.empty(0)
    if values.shape != (len(set(rows)), len(set(columns))) or set(rows) != set(columns):
        raise ValueError(
            "A table of correlations needs the same labels, once each, on its rows and its "
            f"columns, and numbers inside. Its rows are {rows} and its columns {columns}. "
            "If the first column holds the labels, read it with index_col=0."
        )
    strangers = [label for label in columns if label not in (*names, *constants)]
    if strangers and not set(names) <= set(columns):
        if {str(label).casefold() for label in columns} & {str(n).casefold() for n in names}:
            raise ValueError(
                f"The table of correlations has the label {strangers[0]!r}. "
                + did_you_mean(strangers[0], map(str, names))
            )
        warnings.warn(
            f"None of the labels {columns} is among {list(names)}, so the table of correlations "
            "was read by position. Give it those names as labels.",
            stacklevel=2,
        )
        return values[[rows.index(label) for label in columns]]
    listed = [name for name in names if name in columns]
    places = [names.index(name) for name in listed]
    matrix = np.eye(len(names))
    matrix[np.ix_(places, places)] = values[
        np.ix_([rows.index(name) for name in listed], [columns.index(name) for name in listed])
    ]
    return matrix


def _labels(axis: Any, names: Sequence[Any]) -> list[Any]:
    """The labels of one side of a table; none if it is merely numbered and the names are not."""
    labels = [] if callable(axis) else [x.strip() if isinstance(x, str) else x for x in axis]
    numbered = all(isinstance(label, Integral) for label in labels)
    return [] if numbered and set(labels) != set(names) else labels
