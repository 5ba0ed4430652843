"""An expensive g: the local search, the count of calls, and the progress bar."""

import io
import math
import time

import numpy as np
import pytest
from further_problems import PUBLISHED, named
from pytest import approx
from scipy import optimize

import relhelpers as rh
from relhelpers import Gumbel, Lognormal, Normal, Uniform, _progress

VARIABLES = {"R": Lognormal(100, 10), "S": Gumbel(40, 8), "T": Normal(10, 3)}
# Corners, waves, flat starts and far modes, where OpenTURNS and PySTRA go wrong too.
NEED_THE_GLOBAL_SEARCH = {f"RP{n}" for n in (25, 28, 53, 55, 57, 75, 77, 89, 111)}


def margin(R, S, T):
    return R - S - T


def test_local_search_on_the_public_problems(problem):
    try:
        result = rh.form(problem.g, problem.variables, problem.correlation, search="local")
    except rh.ConvergenceError as error:
        assert problem.name in NEED_THE_GLOBAL_SEARCH and "start=" in str(error)
        return
    assert "did not look for other failure regions" in repr(result)
    at_means = problem.g(**{name: x.mean for name, x in problem.variables.items()})
    assert problem.g(**result.design_point) == approx(0, abs=2e-3 * abs(at_means))
    if problem.name not in NEED_THE_GLOBAL_SEARCH:
        assert result.beta == approx(problem.form_beta, abs=1e-3)


@pytest.mark.parametrize("name", sorted(PUBLISHED.keys() - NEED_THE_GLOBAL_SEARCH))
def test_local_search_agrees_with_the_global_one(name):
    g, marginals = PUBLISHED[name]
    local, whole = (rh.form(g, named(g, marginals), search=s) for s in ("local", "global"))
    assert local.beta == approx(whole.beta, abs=1e-3)
    if len(whole.design_points) == 1:
        assert local.alpha == approx(whole.alpha, abs=5e-3)


def test_a_plane_takes_two_steps():
    result = rh.form(lambda R, S: R - S, {"R": Normal(80, 8), "S": Normal(50, 6)}, search="local")
    assert (result.beta, result.calls) == (approx(3), 2 * 3)


@pytest.mark.parametrize(
    ("R", "S"), [(Normal(3, 0.7), Normal(1, 0.1)), (Lognormal(3.2, 0.22), Uniform(0.635, 1.365))]
)
def test_local_search_recovers_from_a_step_that_is_too_long(R, S):
    nearest = optimize.minimize_scalar(lambda u: math.hypot(u, R.to_u(S.from_u(u))), bounds=(0, 6))
    result = rh.form(lambda R, S: 1 - S / R, {"R": R, "S": S}, search="local")
    assert result.beta == approx(nearest.fun, abs=1e-3)


@pytest.mark.parametrize("rho", [0, 0.4])
def test_local_search_parts_a_tie_between_two_links(rho):
    variables = {"A": Normal(100, 10), "B": Normal(100, 10), "S": Normal(50, 8)}
    result = rh.form(lambda A, B, S: min(A, B) - S, variables, {("A", "B"): rho}, search="local")
    assert result.beta == approx(50 / math.hypot(10, 8), abs=1e-4)


def test_local_search_begins_at_the_users_start(problems):
    problem = problems["RP89"]
    result = rh.form(problem.g, problem.variables, start={"x1": 3}, search="local")
    assert result.beta == approx(problem.form_beta, abs=1e-3)


@pytest.mark.parametrize("decimals", [1, 2, 4])
def test_local_search_does_not_settle_on_the_slope_of_a_rounding(decimals):
    variables = {"fy": Normal(560, 30), "As": Normal(1257, 25), "M": Normal(230, 23)}
    exact = rh.form(lambda As, fy, M: As * fy * 450e-6 - M, variables)
    result = rh.form(
        lambda As, fy, M: round(As * fy * 450e-6, decimals) - M, variables, search="local"
    )
    assert result.beta == approx(exact.beta, abs=3e-3)


def series(g, *problem, **options):
    return rh.system_form({"a": g, "b": lambda R, S, T: g(R, T, S) + 5}, *problem, **options)


def parallel(g, *problem, **options):
    modes = {"a": g, "b": lambda R, S, T: g(R, 40 + 0 * S, 3 * T)}
    return rh.system_form(modes, *problem, kind="parallel", **options)


def design(g, variables, **options):
    return rh.design_for(g, variables, "R", 3.8, **options)


def importance(g, variables, **options):
    return rh.importance_sampling(g, variables, n=1000, **options)


SEARCHING = [rh.form, rh.sorm, series, parallel, design, importance]


@pytest.mark.parametrize("method", SEARCHING)
def test_all_that_builds_on_form_can_search_locally(method):
    local, whole = (method(margin, VARIABLES, search=search) for search in ("local", "global"))
    assert local.beta == approx(whole.beta, abs=0.05 if method is importance else 2e-3)
    assert repr(local).count("did not look for other failure regions") == 1
    assert local.calls < whole.calls / 30
    with pytest.raises(ValueError, match='"global" or "local"'):
        method(margin, VARIABLES, search="fast")


@pytest.mark.parametrize(
    ("method", "options"),
    [
        *((method, {"search": search}) for method in SEARCHING for search in ("local", "global")),
        (rh.fosm, {}),
        (rh.monte_carlo, {"n": 5000}),
        (rh.subset_simulation, {"n": 500}),
        (lambda g, v: rh.partial_factors(rh.form(g, v), {"R": 85}), {}),
    ],
)
def test_calls_is_the_number_of_points_that_g_saw(method, options):
    sizes = []

    def g(R, S, T):
        sizes.append(np.size(R))
        return R - S - T

    assert method(g, VARIABLES, **options).calls == sum(sizes) > 0


def test_calls_of_a_g_for_plain_numbers():
    seen = []

    def g(R, S, T):
        seen.append(R)
        return math.log(R / abs(S + T))

    assert rh.form(g, VARIABLES).calls == len(seen)


class Terminal(io.StringIO):
    def isatty(self):
        return True


def slow_on_arrays(R, S):
    time.sleep(0.002)
    return R - S


@pytest.mark.parametrize("g", [slow_on_arrays, lambda R, S: math.sqrt(abs(R)) - S])
def test_a_long_global_search_shows_a_bar_that_names_the_option(g, monkeypatch):
    variables, clock = {"R": Normal(80, 8), "S": Normal(5, 1)}, iter(range(10**9))
    quiet = rh.form(g, variables)
    monkeypatch.setattr(_progress, "time", type("Clock", (), {"monotonic": lambda: next(clock)}))
    monkeypatch.setattr("sys.stderr", screen := Terminal())
    assert rh.form(g, variables).beta == approx(quiet.beta)
    *lines, last = filter(None, screen.getvalue().split("\r"))
    assert all('search="local"' in line and len(line) < 80 for line in lines)
    assert len({line.partition("]")[0] for line in lines}) > 4 and not last.strip()
