"""Random variables, the map to standard normal space, samples and fitting."""
