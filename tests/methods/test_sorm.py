import math

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats

import relhelpers as rh
from relhelpers import Normal

U = Normal(0, 1)
AB = {"a": U, "b": U}


@pytest.mark.parametrize("beta", [-2, 0, 0.5, 3, 8])
@pytest.mark.parametrize("kappa", [-0.1, 0, 0.4])
def test_a_parabola_is_exact(beta, kappa):
    def strip(b):
        return stats.norm.pdf(b) * stats.norm.sf(beta + kappa * b**2 / 2)

    result = rh.sorm(lambda a, b: beta - a + kappa * b**2 / 2, AB)
    assert result.curvatures == approx((kappa,), abs=1e-6)
    assert result.pf == approx(integrate.quad(strip, -15, 15, epsabs=0)[0], rel=1e-5, abs=0)
    rare = stats.norm.sf(abs(beta)) / math.sqrt(1 + beta * kappa)
    assert result.pf_breitung == approx(rare if beta >= 0 else 1 - rare, rel=1e-5, abs=0)
    assert result.beta == approx(stats.norm.isf(result.pf))


def test_curvatures_of_a_turned_paraboloid():
    turn = stats.ortho_group.rvs(4, random_state=1)

    def g(a, b, c, d):
        v = np.tensordot(turn, [a, b, c, d], 1)
        return np.expm1(3 - v[0] + 0.25 * v[1] ** 2 - 0.1 * v[2] ** 2)

    result = rh.sorm(g, dict.fromkeys("abcde", U))
    assert result.curvatures == approx((-0.2, 0, 0.5), abs=1e-5)


def test_public_problem_is_close_or_says_that_it_is_not(problem):
    if problem.name == "RP25":
        with pytest.raises(ValueError, match="corner"):
            rh.sorm(problem.g, problem.variables)
        return
    result = rh.sorm(problem.g, problem.variables, problem.correlation)
    if problem.name == "RP31":  # x⁴ has no curvature at 0
        assert "does not confirm" in repr(result)
    else:
        assert result.pf == approx(problem.pf, rel=0.15 if problem.name in "RP53 RP54" else 0.05)


def test_several_design_points_are_joined_on_either_side():
    outside, inside = (rh.sorm(lambda a, k=k: k * (9 - a**2), AB) for k in (1, -1))
    assert (outside.pf, 1 - inside.pf) == approx([2 * stats.norm.sf(3)] * 2)
    assert outside.curvatures == ()
    assert "joins 2 design points" in repr(outside)


@pytest.mark.parametrize(
    ("g", "message"),
    [
        (lambda a, b: 3 - a + 0.05 * abs(b), "corner"),
        (lambda a, b: np.where(b > 2, 2 - a, 9), "corner"),
        (lambda a, b: 1 / (3 - a) + 0.01 * b, "jump"),
        (lambda a, b: np.maximum(3 - a + 0.2 * b**2, 0), "corner"),
        (lambda a, b: 9 - a**2 - b**2, "sphere"),
    ],
)
def test_where_sorm_does_not_apply(g, message):
    with pytest.raises(ValueError, match=message):
        rh.sorm(g, AB)
