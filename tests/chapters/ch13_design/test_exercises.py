"""Chapter 13's answers, by second methods."""

import numpy as np
import pytest
from scipy import optimize, special, stats

import relhelpers as rh


def gumbel(mean, sd):
    scale = sd * np.sqrt(6) / np.pi
    return stats.gumbel_r(mean - np.euler_gamma * scale, scale)


def test_design_values():
    s_d = gumbel(150, 30).ppf(stats.norm.cdf(0.7 * 3.8))
    assert rh.exercise("13.1").check(r_d=400 - 0.8 * 3.8 * 36, s_d=s_d).correct


def test_partial_factors_by_form():
    R, S = rh.Normal(300, 30), rh.Normal(150, 25)
    result = rh.form(lambda R, S: R - S, {"R": R, "S": S})
    gamma = rh.partial_factors(result, {"R": R.ppf(0.05), "S": S.ppf(0.95)}).factors
    assert (
        rh.exercise("13.2").check(beta=result.beta, gamma_R=gamma["R"], gamma_S=gamma["S"]).correct
    )


def test_area_by_search():
    variables = {"A": 500, "f": rh.Lognormal(400, 32), "S": rh.Lognormal(120e3, 36e3)}
    area = rh.design_for(lambda A, f, S: A * f - S, variables, "A", 3.8).value
    assert rh.exercise("13.3").check(A=area).correct


def test_cheapest_design_with_a_table():
    assert rh.exercise("13.4").check(beta=4, total=52 + 50_000 * 3.167e-5).correct


@pytest.mark.parametrize("error", [0, 0.02, -0.02])
def test_wall_from_the_worst_point_at_the_target_distance(error):
    def sea(angle):
        return gumbel(3.2, 0.3).ppf(special.ndtr(2.5 * np.cos(angle)) ** (1 / 100))

    def level(angle):
        return sea(angle) + 1.05 + 2.5 * np.sin(angle) * np.hypot(0.08, 0.2)

    worst = optimize.minimize_scalar(lambda angle: -level(angle), bounds=(0, 1.5)).x
    assert rh.exercise("13.5").check(z=level(worst) + error, x_d=sea(worst) + error).correct
