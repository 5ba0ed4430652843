"""Several variables together, and their map from independent standard normal ones (Nataf)."""

from collections.abc import Mapping
from functools import cache, cached_property
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from relhelpers._checks import did_you_mean, finite_number
from relhelpers.variables.base import Array, Variable
from relhelpers.variables.families import Normal

Variables = Mapping[str, Variable | float]
Correlation = ArrayLike | Mapping[tuple[str, str], float] | None

_ROUND_OFF = 1e-9


class Joint:
    """The user's variables, split into random ones and constants, with their correlation.

    Independent standard normal u become correlated ones by z = √R₀·u, and each of those
    becomes a variable by x = F⁻¹(Φ(z)). R₀ is chosen to give the x their Pearson correlation.

    >>> joint = Joint({"R": Normal(80, 8), "S": Normal(50, 6), "L": 4}, {("R", "S"): 0.5})
    >>> joint.names, joint.constants, joint.correlation.tolist()
    (('R', 'S'), {'L': 4}, [[1.0, 0.5], [0.5, 1.0]])
    """

    def __init__(self, variables: Variables, correlation: Correlation = None) -> None:
        if not isinstance(variables, Mapping) or not all(isinstance(k, str) for k in variables):
            raise TypeError('variables must be a dict by name: {"R": Normal(80, 8), "L": 4.0}.')
        self.random: dict[str, Variable] = {}
        self.constants: dict[str, float] = {}
        for name, value in variables.items():
            if isinstance(value, Variable):
                self.random[name] = value
            else:
                number = finite_number(value, f"{name}, unless it is a variable like Normal(8, 1),")
                self.constants[name] = value if isinstance(value, int) else number
        if not self.random:
            raise ValueError("No variable is random. Write at least one as, say, Normal(80, 8).")
        self.names = tuple(self.random)
        self.correlation = np.eye(len(self.names))
        if correlation is not None:
            self.correlation = _read_correlation(correlation, list(variables), self.names)
        self.independent = np.count_nonzero(self.correlation) == len(self.names)
        self.normal_correlation = self.correlation.copy()
        if not self.independent:
            for i, j in np.argwhere(np.triu(self.correlation, 1)):
                pair = {name: self.random[name] for name in (self.names[i], self.names[j])}
                rho = _normal_correlation(pair, self.correlation[i, j])
                self.normal_correlation[i, j] = self.normal_correlation[j, i] = rho

    @cached_property
    def root(self) -> Array:
        """The symmetric √R₀. Unlike Cholesky's factor it favours no order and allows ρ = ±1."""
        values, vectors = np.linalg.eigh(self.normal_correlation)
        if values[0] < -_ROUND_OFF:
            raise ValueError(
                "The Nataf model cannot give these families all of these correlations at once. "
                "Move the strongest ones a little towards 0."
            )
        return vectors * np.sqrt(np.where(values > 1e-13, values, 0)) @ vectors.T

    def to_z(self, u: Array) -> Array:
        """Correlated standard normal values, for one point or one point a row."""
        return u if self.independent else u @ self.root


def _read_correlation(given: Any, every: list[str], random: tuple[str, ...]) -> Array:
    """The checked matrix of the random variables, from any of the accepted forms."""
    if isinstance(given, str) or (isinstance(given, Real) and abs(float(given)) > 100):
        raise ValueError(
            f"{given!r} stands in the place of the correlation, which must lie from -1 to 1. "
            "Give any other argument by name, as in n=10_000 or kind='parallel'."
        )
    if isinstance(given, Mapping):
        matrix = _matrix_from_pairs(given, random)
    else:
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
    if not (abs(matrix) <= 1 + _ROUND_OFF).all() or abs(np.diag(matrix) - 1).max() > _ROUND_OFF:
        raise ValueError(
            "A correlation must lie from -1 to 1, and a variable's with itself is 1. "
            "If these are covariances, divide each by the two standard deviations."
        )
    if abs(matrix - matrix.T).max() > _ROUND_OFF:
        raise ValueError("The correlation matrix must be symmetric. Fill in both halves alike.")
    if np.linalg.eigvalsh(matrix)[0] < -_ROUND_OFF:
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


def _normal_correlation(pair: dict[str, Variable], rho: float) -> float:
    """The ρ₀ of two standard normal variables that gives this pair the correlation ρ.

    Written as series of Hermite polynomials with coefficients a and b, the two standardised
    variables have ρ = Σ aₖ·bₖ·ρ₀ᵏ (Mehler's formula), which rises with ρ₀.
    """
    if all(isinstance(x, Normal) for x in pair.values()):
        return rho
    from scipy.optimize import brentq

    nodes, projection = _hermite_rule()
    a, b = (projection @ ((x.from_u(nodes) - x.mean) / x.sd) for x in pair.values())
    terms, powers = a * b / np.sqrt((a @ a) * (b @ b)), np.arange(1, len(nodes))
    low, high = terms @ (-1.0) ** powers, terms.sum()
    if not low - _ROUND_OFF <= rho <= high + _ROUND_OFF:
        raise ValueError(
            f"{' and '.join(pair)} cannot have a correlation of {rho:g}. With their families and "
            f"scatter it can only lie from {low:.4g} to {high:.4g}."
        )
    if not low + _ROUND_OFF < rho < high - _ROUND_OFF:
        return float(np.sign(rho))
    return brentq(lambda rho0: terms @ rho0**powers - rho, -1, 1, xtol=1e-14)


@cache
def _hermite_rule() -> tuple[Array, Array]:
    """Gauss–Hermite nodes, and the matrix that turns values there into coefficients 1, 2, …"""
    nodes, weights = np.polynomial.hermite_e.hermegauss(96)
    polynomials = np.polynomial.hermite_e.hermevander(nodes, len(nodes) - 1).T[1:]
    polynomials /= np.sqrt(polynomials**2 @ weights)[:, None]
    return nodes, polynomials * weights
