"""Structural reliability in a few readable modules."""

from importlib import import_module
from typing import Any

_HOMES = {
    "variables.base": "Variable",
    "variables.families": "Normal Lognormal Gumbel Weibull Gamma Exponential Uniform",
    "variables.samples": "read_sample",
    "variables.datasets": "data_path",
    "variables.fitting": "fit",
    "variables.maxima": "maximum_of",
    "methods.index": "beta_from_pf pf_from_beta",
    "methods.cornell": "cornell",
    "methods.fosm": "fosm",
    "methods.interference": "interference",
    "methods.form": "form ConvergenceError",
    "methods.sorm": "sorm",
    "methods.multinormal": "series_pf parallel_pf",
    "methods.bounds": "simple_bounds ditlevsen_bounds",
    "methods.systems": "system_form",
    "methods.simulation": "monte_carlo importance_sampling subset_simulation",
    "methods.design": "design_for partial_factors",
    "structures.frame": "Frame",
    "plots.sketches": "sketch",
    "explorers.catalogue": "explorer",
    "explorers.engine": "interactive NoPicture",
    "explorers.controls": "Slider Choice",
    "exercises.catalogue": "exercise",
}


def __getattr__(name: str) -> Any:
    if name in ("plots", "explorers"):
        return import_module(f"{__name__}.{name}")
    for module, names in _HOMES.items():
        if name in names.split():
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module 'relhelpers' has no attribute {name!r}")
