"""Random variables, the map to standard normal space, and fitting."""
