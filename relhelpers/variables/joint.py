"""Several variables together, and their map from independent standard normal ones (Nataf)."""

from collections.abc import Mapping
from functools import cache, cached_property
from typing import Any

import numpy as np

from relhelpers.variables.base import Array, Variable
from relhelpers.variables.correlation import ROUND_OFF, Correlation, read_correlation
from relhelpers.variables.families import Normal
from relhelpers.variables.from_scipy import variable_or_number

Variables = Mapping[str, Any]  # each a Variable, a SciPy distribution or a number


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
        for name, given in variables.items():
            if isinstance(value := variable_or_number(given, name), Variable):
                self.random[name] = value
            else:
                self.constants[name] = value
        if not self.random:
            raise ValueError("No variable is random. Write at least one as, say, Normal(80, 8).")
        self.names = tuple(self.random)
        self.correlation = np.eye(len(self.names))
        if correlation is not None:
            self.correlation = read_correlation(correlation, list(variables), self.names)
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
        if values[0] < -ROUND_OFF:
            raise ValueError(
                "The Nataf model cannot give these families all of these correlations at once. "
                "Move the strongest ones a little towards 0."
            )
        return vectors * np.sqrt(np.where(values > 1e-13, values, 0)) @ vectors.T

    def to_z(self, u: Array) -> Array:
        """Correlated standard normal values, for one point or one point a row."""
        return u if self.independent else u @ self.root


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
    if not low - ROUND_OFF <= rho <= high + ROUND_OFF:
        raise ValueError(
            f"{' and '.join(pair)} cannot have a correlation of {rho:g}. With their families and "
            f"scatter it can only lie from {low:.4g} to {high:.4g}."
        )
    if not low + ROUND_OFF < rho < high - ROUND_OFF:
        return float(np.sign(rho))
    return brentq(lambda rho0: terms @ rho0**powers - rho, -1, 1, xtol=1e-14)


@cache
def _hermite_rule() -> tuple[Array, Array]:
    """Gauss–Hermite nodes, and the matrix that turns values there into coefficients 1, 2, …"""
    nodes, weights = np.polynomial.hermite_e.hermegauss(96)
    polynomials = np.polynomial.hermite_e.hermevander(nodes, len(nodes) - 1).T[1:]
    polynomials /= np.sqrt(polynomials**2 @ weights)[:, None]
    return nodes, polynomials * weights
