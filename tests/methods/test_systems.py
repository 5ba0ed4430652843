import math

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, optimize, stats

import relhelpers as rh
from relhelpers import Gumbel, Normal, Uniform

U = Normal(0, 1)
AB = {"a": U, "b": U}
CANTILEVER = {  # kip and inches, but W in kip/ft
    "flexure": lambda W, P: 20 * 36 - 72 * P - W / 12 * 72**2 / 2,
    "shear": lambda W, P: 0.6 * 0.66 * 36 - P - 6 * W,
    "deflection": lambda W, P: 72 / 165 - (W / 12 * 72**4 / 8 + P * 72**3 / 3) / (29000 * 91),
}


def test_cantilever_from_two_moments():
    result = rh.system_form(CANTILEVER, {"W": Normal(1, 0.2), "P": Normal(5, 0.75)})
    assert list(result.betas.values()) == approx([2.0823, 2.3009, 2.2932], abs=5e-5)
    points = np.array([mode.design_points[0].u for mode in result.modes.values()])
    assert points == approx(np.array([[1.301, 1.626], [1.951, 1.219], [1.180, 1.966]]), abs=5e-4)
    assert result.correlation[np.triu_indices(3, 1)] == approx([0.9436, 0.9910, 0.8908], abs=5e-5)
    assert (result.pf, result.beta) == (approx(0.020605, abs=5e-7), approx(2.0414, abs=5e-5))
    (low, high), (narrow_low, narrow_high) = result.simple_bounds, result.ditlevsen_bounds
    assert low <= narrow_low <= result.pf <= narrow_high <= high
    assert result.notes == ()


def test_cantilever_with_a_gumbel_load():
    P = Gumbel(5, cov=0.15)
    result = rh.system_form(CANTILEVER, {"W": Normal(1, 0.2), "P": P})
    assert list(result.betas.values()) == approx([1.9156, 2.2578, 1.9962], abs=5e-5)

    def strip(w):
        limit = min(g(w, 0) / (g(w, 0) - g(w, 1)) for g in CANTILEVER.values())
        return stats.norm.pdf(w, 1, 0.2) * P.sf(limit)

    exact = integrate.quad(strip, -1, 3, limit=200)[0]
    assert (exact, rh.beta_from_pf(exact)) == (approx(0.032186, abs=5e-7), approx(1.8496, abs=5e-5))
    assert result.pf == approx(exact, rel=0.1)


def test_portal_frame_of_normal_sections():
    modes = {
        "beam": lambda M1, M2, M3, P: (M1 + 2 * M2 + M3) / 4 - P,
        "combined": lambda M2, M3, M4, M5, P: (2 * M2 + 2 * M3 + M4 + M5) / 8 - P,
        "sway": lambda M1, M3, M4, M5, P: (M1 + M3 + M4 + M5) / 4 - P,
    }
    sections = {f"M{i}": Normal(81, 9.26) for i in range(1, 6)}
    result = rh.system_form(modes, sections | {"P": Normal(40, 4)})
    assert list(result.betas.values()) == approx([5.9083, 3.8270, 6.7009], abs=5e-5)
    assert result.correlation[np.triu_indices(3, 1)] == approx([0.8526, 0.6293, 0.8054], abs=5e-5)
    assert result.pf == approx(6.486e-5, abs=5e-9)


def test_portal_frame_of_lognormal_sections(problems):
    problem = problems["MKL-5.9-portal-frame"]
    result = rh.system_form(problem.modes, problem.variables)
    # The second is 2.882499, which becomes the often quoted 2.883 by rounding twice.
    assert list(result.betas.values()) == approx([2.712, 2.8825, 3.437], abs=5e-4)
    *others, last = problem.variables.values()

    def distance(u):  # on the second mode's surface, solved for its last variable
        x = [variable.from_u(value) for variable, value in zip(others, u, strict=True)]
        return math.hypot(*u, last.to_u(problem.modes["mode 2"](*x, 0) / 5))

    assert result.betas["mode 2"] == approx(optimize.minimize(distance, np.zeros(6)).fun, abs=1e-8)
    assert result.pf == approx(problem.pf, rel=0.05)


@pytest.mark.parametrize(
    ("kind", "beta", "pf"), [("parallel", 3, 1.513e-5), ("series", 4, 2.986e-4)]
)
def test_equal_modes_through_correlated_variables(kind, beta, pf):
    n = 3 if kind == "parallel" else 10
    modes = {f"g{i}": lambda i=i, **x: beta - x[f"x{i}"] for i in range(n)}
    result = rh.system_form(modes, {f"x{i}": U for i in range(n)}, 0.5 + 0.5 * np.eye(n), kind)
    assert (result.pf, result.notes) == (approx(pf, rel=1e-3), ())


def test_a_parallel_system_is_linearised_where_its_modes_meet():
    modes = {"curved": lambda a, b: 1e6 * (2 - a + 0.15 * b**2), "flat": lambda b: 2.5 - b}
    exact = integrate.quad(lambda b: stats.norm.pdf(b) * stats.norm.sf(2 + 0.15 * b**2), 2.5, 9)[0]
    result = rh.system_form(modes, AB, kind="parallel")
    assert result.pf == approx(exact, rel=0.05)
    assert stats.norm.sf(2) * stats.norm.sf(2.5) > 10 * exact  # what the modes' own planes give
    assert result.modes["curved"].beta == approx(2)
    assert result.ditlevsen_bounds is None
    assert "joint design point" in repr(result)


@pytest.mark.parametrize("betas", [(3, -1), (-1, -2), (6, 6), (0, 0)])
def test_independent_planes_in_parallel(betas):
    modes = {"a": lambda a: betas[0] - a, "b": lambda b: betas[1] - b}
    result = rh.system_form(modes, AB, kind="parallel")
    assert result.pf == approx(stats.norm.sf(betas).prod(), rel=1e-6, abs=0)


def test_modes_that_cannot_fail_together():
    result = rh.system_form({"up": lambda a: 2 - a, "down": lambda a: 2 + a}, AB, kind="parallel")
    assert (result.pf, result.beta) == (0, math.inf)
    assert "no point where every mode fails" in repr(result)


def test_modes_that_fail_together_in_two_places():
    modes = {"either": lambda a: 4 - a**2, "b": lambda b: 1 - b}
    assert "several places" in repr(rh.system_form(modes, AB, kind="parallel"))
    assert "Mode 'either': There are several design points" in repr(rh.system_form(modes, AB))


@pytest.mark.parametrize(
    ("level", "kind", "pf"),
    [(2, "series", 0.02275), (2, "parallel", 0), (-1, "series", 1), (-1, "parallel", 0.02275)],
)
def test_a_mode_that_never_or_always_fails(level, kind, pf):
    modes = {"certain": lambda T: level - T, "real": lambda a: 2 - a}
    result = rh.system_form(modes, {"T": Uniform(0, 1), "a": U}, kind=kind)
    assert result.pf == approx(pf, abs=1e-6)
    assert result.betas == {"certain": level * math.inf, "real": approx(2)}
    assert "Mode 'certain': FORM found no" in repr(result)


def test_refusals():
    with pytest.raises(ValueError, match="'series' or 'parallel'"):
        rh.system_form(CANTILEVER, AB, kind="serial")
    with pytest.raises(TypeError, match="dict of functions"):
        rh.system_form(list(CANTILEVER.values()), AB)
    with pytest.raises(ValueError, match="In mode 'flexure': g asks for 'W'"):
        rh.system_form(CANTILEVER, AB)


def test_a_name_stays_text():
    assert "&lt;b&gt;x" in rh.system_form({"<b>x": lambda a: 2 - a}, AB)._repr_html_()
