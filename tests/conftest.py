"""Fixtures that several test modules share."""

import runpy
from pathlib import Path

import pytest

PROBLEMS = runpy.run_path(str(Path(__file__).parents[1] / "benchmarks" / "problems.py"))[
    "load_problems"
]()


@pytest.fixture
def problems():
    """The public benchmark problems, by name."""
    return PROBLEMS


@pytest.fixture(params=PROBLEMS)
def problem(request):
    """Each public benchmark problem in turn."""
    return PROBLEMS[request.param]
