"""The reliability index and the failure probability, each from the other."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri

from relhelpers.variables.base import as_numbers, as_probabilities, plain


def pf_from_beta(beta: ArrayLike) -> Any:
    """Pf = Φ(−β), for a number or an array.

    >>> round(pf_from_beta(3), 5)
    0.00135
    """
    return plain(ndtr(-as_numbers(beta, "beta")))


def beta_from_pf(pf: ArrayLike) -> Any:
    """β = −Φ⁻¹(Pf), for a number or an array. Pf = 0 gives infinity.

    >>> round(beta_from_pf(1e-4), 3)
    3.719
    """
    return plain(np.float64(0) - ndtri(as_probabilities(pf, "pf")))
