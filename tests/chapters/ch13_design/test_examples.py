import runpy
from pathlib import Path

import numpy as np
from scipy import stats
from stored_outputs import printed

import relhelpers as rh

REFERENCE = runpy.run_path(str(Path(__file__).with_name("expected_explorers.py")))


def test_the_floor_beam_by_constrained_minimisation():
    assert f"W = {REFERENCE['size'](500, 3.8, 0.3, 0.07)['W needed']:.1f} cm³" in printed("13")
    factors = REFERENCE["factors"](3.8, 0.3, 0.07)
    for name in ("γ_M", "γ_G", "γ_Q"):
        assert f"{name} = {factors[name]:.3f}" in printed("13")
    coded = REFERENCE["load_share"](0.4, 1, 1.35, 1.5)
    assert f"W = {coded['W']:.0f} cm³, which has β = {coded['β']:.2f}" in printed("13")


def test_the_project_by_virtual_work_with_the_thrust_integrated_out():
    tests = rh.Lognormal(320, cov=0.06).sample(12, seed=13)
    steel = rh.Lognormal(tests.mean(), tests.std(ddof=1))
    strengths = steel.sample(600_000, seed=1).reshape(3, -1)
    P = np.random.default_rng(2).normal(100, 10, 200_000)
    thrust = stats.gumbel_r(40 * (3.8694 + 0.1949 * np.log(50) - 3), 40 * 0.1949)
    for W, line in ((400, "Monte Carlo: β = "), (500, "Importance sampling: β = ")):
        M1, M2, M3 = W * strengths / 1000
        left, right = np.minimum(M1, M2), np.minimum(M2, M3)
        capacity = np.minimum(M1 + left + right + M3, M1 + 2 * M2 + 2 * right + M3 - 3 * P) / 4
        pf = np.where(left + 2 * M2 + right <= 3 * P, 1, thrust.sf(capacity)).mean()
        shown = printed("13").split(line)[1].partition(",")[0]
        assert abs(float(shown) - stats.norm.isf(pf)) < 0.02


def numbers(name, **values):
    return rh.explorer(f"13.{name}").picture(**values).numbers


def test_numbers_in_the_folded_answers():
    assert 8 < stats.norm.sf(3.8) / stats.norm.sf(4.3) < 9
    changes = [{"target": 4.3}, {"cov_q": 0.15}, {"cov_f": 0.03}]
    sizes = [numbers("size", **c)["W needed"] / numbers("size")["W needed"] for c in changes]
    assert [round(100 * (size - 1)) for size in sizes] == [11, -20, -4]
    assert [round(numbers("factors", cov_f=v)["γ_Q"], 2) for v in (0.07, 0.2)] == [1.83, 1.34]
    assert round(numbers("load_share", share=0.9)["β"], 2) == 3.25
    assert round(numbers("load_share", share=0.9, gamma_q=1.85)["β"], 1) == 3.9
    assert round(numbers("load_share", gamma_q=1.85)["β"], 1) == 4.4
    assert [round(numbers("cost", loss=c)["best β"], 1) for c in (10, 0.1)] == [4.0, 2.7]
