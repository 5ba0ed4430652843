"""The three simulation methods, each in a file of its own."""

from relhelpers.methods.importance import importance_sampling
from relhelpers.methods.monte_carlo import monte_carlo
from relhelpers.methods.subset import subset_simulation

__all__ = ["importance_sampling", "monte_carlo", "subset_simulation"]
