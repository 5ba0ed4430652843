"""The public benchmark problems in data/benchmarks.json, ready for relhelpers."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

import relhelpers as rh

PATH = Path(__file__).resolve().parents[1] / "data" / "benchmarks.json"


@dataclass(frozen=True)
class Problem:
    """One problem with its reference values. `record` is its entry in the file."""

    name: str
    g: Callable[..., Any]
    variables: dict[str, Any]
    correlation: list[list[float]] | None
    pf: float
    form_beta: float
    modes: dict[str, Callable[..., Any]]
    record: dict[str, Any]


def make_variables(record: dict[str, Any]) -> dict[str, Any]:
    """The variables of one entry, by name."""
    return {
        entry["name"]: getattr(rh, entry["family"].capitalize())(mean=entry["mean"], sd=entry["sd"])
        for entry in record["variables"]
    }


def _function(expression: str, names: list[str]) -> Callable[..., Any]:
    # The expressions are this repository's own code, kept beside their data.
    return eval(f"lambda {', '.join(names)}: {expression}", {"np": np})


def load_problems() -> dict[str, Problem]:
    """Every problem, by name."""
    problems = {}
    for record in json.loads(PATH.read_text(encoding="utf-8"))["problems"]:
        variables = make_variables(record)
        modes = enumerate(record.get("modes", []), start=1)
        problems[record["name"]] = Problem(
            name=record["name"],
            g=_function(record["g"], list(variables)),
            variables=variables,
            correlation=record.get("correlation"),
            pf=record["pf"],
            form_beta=record["form_beta"],
            modes={f"mode {i}": _function(mode, list(variables)) for i, mode in modes},
            record=record,
        )
    return problems
