import math

import numpy as np
import pytest

from relhelpers import Exponential, Gamma, Gumbel, Lognormal, Normal, Uniform, Weibull
from relhelpers.variables.joint import Joint

U = Normal(0, 1)
THREE = {"a": U, "b": U, "c": U}


def normal_rho(a, b, rho):
    return Joint({"a": a, "b": b}, {("a", "b"): rho}).normal_correlation[0, 1]


@pytest.mark.parametrize("rho", [-0.3, 0.01, 0.7])
def test_nataf_matches_the_closed_forms(rho):
    s1, s2 = math.sqrt(math.log(1.25)), math.sqrt(math.log(5))
    both = normal_rho(Lognormal(2, cov=0.5), Lognormal(9, cov=2), rho)
    assert both == pytest.approx(math.log(1 + rho * 0.5 * 2) / (s1 * s2))
    assert normal_rho(U, Lognormal(2, cov=0.5), rho) == pytest.approx(rho * 0.5 / s1)
    assert normal_rho(Uniform(0, 1), Uniform(3, 9), rho) == pytest.approx(
        2 * math.sin(math.pi * rho / 6)
    )


def test_simulated_variables_have_the_correlation_asked_for():
    variables = {"a": Gumbel(5, 2), "b": Weibull(3, 2), "c": Gamma(1, 1.2), "d": Exponential(2)}
    asked = [[1, 0.6, -0.3, 0], [0.6, 1, 0, 0.2], [-0.3, 0, 1, 0.4], [0, 0.2, 0.4, 1]]
    z = Joint(variables, asked).to_z(np.random.default_rng(0).standard_normal((200_000, 4)))
    x = [variable.from_u(column) for variable, column in zip(variables.values(), z.T, strict=True)]
    assert np.corrcoef(x) == pytest.approx(np.array(asked), abs=0.008)


@pytest.mark.parametrize(
    "given",
    [
        0.3,
        {("R", "S"): 0.3},
        {("S", "R"): 0.3, ("R", "S"): 0.3},
        [[1, 0.3], [0.3, 1]],
        np.array([[1, 0, 0.3], [0, 1, 0], [0.3, 0, 1]]),
    ],
)
def test_every_way_to_write_a_correlation(given):
    assert Joint({"R": U, "L": 4, "S": U}, given).correlation.tolist() == [[1, 0.3], [0.3, 1]]


def test_full_correlation_makes_equal_variables_move_together():
    z = Joint({"a": Gumbel(5, 1), "b": Gumbel(50, 3)}, 1).to_z(np.array([0.3, 2.0]))
    assert z[0] == pytest.approx(z[1])


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({("a", "b"): 0.9, ("a", "c"): 0.9, ("b", "c"): -0.9}, "not a possible correlation matrix"),
        ({("a", "b"): 1.2}, "from -1 to 1"),
        (4 * np.eye(3), "covariances"),
        (np.full((3, 3), np.nan), "from -1 to 1"),
        ([[1, 0.5, 0], [0, 1, 0], [0, 0, 1]], "symmetric"),
        (np.eye(2), "3 by 3"),
        ([[1, 0], [0]], "3 by 3"),
        (0.5, "3 by 3"),
        ({("a", "B"): 0.5}, "Did you mean 'b'"),
        ({"ab": 0.5}, "two names"),
        ({("a", "a"): 0.5}, "two names"),
        ({("a", "b"): 0.5, ("b", "a"): 0.4}, "twice"),
    ],
)
def test_impossible_correlations_are_refused(given, message):
    with pytest.raises(ValueError, match=message):
        Joint(THREE, given)


def test_a_correlation_beyond_the_families_gives_the_range():
    with pytest.raises(ValueError, match=r"a and b .* from -0\.5 to 1"):
        normal_rho(Lognormal(1, cov=1), Lognormal(7, cov=1), -0.8)
    with pytest.raises(ValueError, match=f"from {1 - math.pi**2 / 6:.4f} to 1"):
        normal_rho(Exponential(1), Exponential(2), -0.7)


def test_pairs_that_nataf_cannot_give_at_once():
    joint = Joint(dict.fromkeys("abc", Lognormal(1, 1)), 1.4 * np.eye(3) - 0.4)
    with pytest.raises(ValueError, match="Nataf"):
        joint.to_z(np.zeros(3))


@pytest.mark.parametrize(
    ("variables", "error", "message"),
    [
        ([U, U], TypeError, "dict by name"),
        ({"R": U, "L": "4"}, TypeError, "L, unless it is a variable"),
        ({"R": U, "L": math.nan}, ValueError, "finite"),
        ({"L": 4}, ValueError, "No variable is random"),
    ],
)
def test_bad_variables_are_refused(variables, error, message):
    with pytest.raises(error, match=message):
        Joint(variables)


@pytest.mark.parametrize("given", [10_000, 1e6, "parallel"])
def test_another_argument_in_the_place_of_the_correlation(given):
    with pytest.raises(ValueError, match="other argument by name"):
        Joint(THREE, given)
