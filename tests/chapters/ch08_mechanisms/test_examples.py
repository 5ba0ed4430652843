import re

import numpy as np
import pytest
from scipy.stats import norm, qmc
from stored_outputs import printed

import relhelpers as rh


@pytest.mark.parametrize(
    "reference",
    [
        "11.657 M/L², hinge 0.4142 L from the prop",
        "121.50 ± 10.353 kN, β = 3.1719",
        "118.03 ± 10.318 kN, β = 2.9127",
        "126.56 ± 10.434 kN, β = 3.5415",
        "Ps = 0.99725",
        "β = 2.7766",
        "ρ ≈ 0.37: Pf = 2.701e-03, β = 2.7820",
        "beam β = 5.9083",
        "combined β = 3.8270",
        "sway β = 6.7009",
        "beam–combined = 0.8526",
        "beam–sway = 0.6293",
        "sway–combined = 0.8054",
        "system Pf = 6.486e-05",
        "Frame: β = 3.827, Pf = 6.486e-05",
        "beam P_L = 81.00 ± 5.671",
        "sway P_L = 81.00 ± 4.630",
        "combined P_L = 60.75 ± 3.660 kN, mean − 3 sd = 49.77 kN",
    ],
)
def test_notebook_prints_the_reference_value(reference):
    assert reference in printed("08")


def test_each_simulation_agrees_with_the_value_before_it():
    text = printed("08")
    estimate, reach = map(float, re.search(r"simulated Pf = (\S+) ± (\S+)", text).groups())
    assert abs(estimate - 2.701e-3) < reach
    shed = float(re.search(r"^system β = \S+ Pf = (\S+)", text, re.M)[1])
    intervals = re.findall(r"95 % interval (\S+) to (\S+)\)", text)
    for pf, (low, high) in zip([6.486e-5, shed], intervals, strict=True):
        assert float(low) < pf < float(high)


def numbers(name, **values):
    return rh.explorer(f"08.{name}").picture(**values).numbers


def test_the_answers_on_hinges():
    start, weak = numbers("hinges"), numbers("hinges", wall=40)
    assert list(start.values()) == [108, 121.5] and 121.5 / 108 == 1.125
    assert weak["limit load"] == 101
    guess, best = numbers("span_hinge"), numbers("span_hinge", share=0.414)
    assert round(guess["mean limit load"] / best["mean limit load"], 3) == 1.029
    assert (round(best["β"], 2), round(guess["β"], 2)) == (2.91, 3.17)
    assert guess["P_f"] < best["P_f"] / 2


def test_the_remarks_on_the_worked_examples():
    assert round(2.701e-3 / norm.sf(2.9127), 1) == 1.5
    assert round(1 / norm.sf(3), -1) == 740
    assert (round(3.660 / 60.75, 2), round(9.26 / 81, 2)) == (0.06, 0.11)
    shared = (6 * 81 - 8 * 40) / np.hypot(6 * 9.26, 8 * 4)
    assert round(shared, 2) == 2.59 and f"Frame: β = {shared:.3f}" in printed("08")
    assert norm.sf(shared) / 6.486e-5 == pytest.approx(75, abs=1)


def test_the_answers_on_the_portal():
    low, tall, tie, _ = rh.explorer("08.portal").presets.values()
    assert [numbers("portal", **p)["governing"] for p in (low, tall)] == ["beam", "sway"]
    beam, combined = np.array([[1, 2, 1, 0, 0, -6], [0, 2, 2, 1, 1, -9.2]]) * ([9.26] * 5 + [4])
    betas = np.array([324 - 240, 486 - 368]) / np.linalg.norm([beam, combined], axis=1)
    assert np.ptp(betas) < 0.05
    assert round(beam @ combined / np.linalg.norm(beam) / np.linalg.norm(combined), 1) == 0.9
    assert round(numbers("portal", **tie)["P_f"] / norm.sf(betas).mean(), 1) == 1.5


def test_the_answers_on_the_envelope():
    assert round(166 / np.linalg.norm([9.26 * 10**0.5, 16, 16]), 2) == 4.49
    preset = rh.explorer("08.envelope").presets["Beam is nearer, combined is likelier"]
    H, V = preset["mean_h"], preset["mean_v"]
    assert (round(324 / (2 * V), 2), round(486 / (4 * H + 2 * V), 2)) == (1.45, 1.56)
    wind, floor = 4 * H * preset["cov_h"], 2 * V * preset["cov_v"]
    assert round((324 - 2 * V) / np.hypot(9.26 * 6**0.5, floor), 2) == 3.95
    assert round((486 - 4 * H - 2 * V) / np.linalg.norm([9.26 * 10**0.5, wind, floor]), 2) == 3.69


def shed_margin(x, M_r, s, w, M_c=np.inf):
    """By statics, with a hinge at the leeward knee: M_r less the moment x m along the span."""
    q = s + 3 * np.hypot(6, 2) / 6
    upwards, thrust = 6 * q + 8 * w / 12, np.minimum(M_r, M_c) / 4  # at the leeward base
    return M_r - (upwards * (12 - x) - thrust * (4 + x / 3) - q * (12 - x) ** 2 / 2)


def test_the_shed_by_statics():
    x = np.linspace(0, 6, 600_001)
    means, steps = np.array([125, 6, 3]), np.diag([10, 1.8, 1])
    mean = shed_margin(x, *means)
    betas = mean / np.linalg.norm([shed_margin(x, *(means + d)) - mean for d in steps], axis=0)
    assert f"β = {betas.min():.2f} combined (B–C at {x[betas.argmin()] / 6:.3f}," in printed("08")
    assert f"β = {betas[-1]:.2f} combined (C, D→C)" in printed("08")

    sobol = qmc.MultivariateNormalQMC([0, 0, 0], seed=0).random(2**14)
    M_r, M_c, w = ([125, 150, 3] + sobol * [10, 12, 1]).T
    bare, unit = (shed_margin(np.linspace(3, 6, 31)[:, None], M_r, s, w, M_c) for s in (0, 1))
    snow = (bare / (bare - unit)).min(axis=0)
    assert f"mean {snow.mean():.1f} kN/m, sd {snow.std():.1f} kN/m" in printed("08")
