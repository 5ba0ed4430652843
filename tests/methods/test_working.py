"""The hand calculation, against tables that are worked here with no help from the package."""

import math
import re

import numpy as np
import pytest
from course_problems import course_problems
from pytest import approx
from scipy import stats

import relhelpers as rh
from relhelpers import Gumbel, Lognormal, Normal

STEEL = {"Y": Lognormal(40, 5), "Z": Lognormal(50, 2.5), "S": Gumbel(1000, 200)}


def yielding(Y, Z, S):
    return Y * Z - S


def rows_under(heading, working):
    """The numbers of the table that follows a heading in the plain text, by each row's name."""
    lines = repr(working).partition(f"\n{heading}\n")[2].partition("\n\n")[0].splitlines()
    cells = (re.split(r"\s{2,}", line.strip()) for line in lines)
    return {
        name: [float(cell.removesuffix(" %")) for cell in rest]
        for name, *rest in cells
        if rest and re.match(r"-?\d", rest[0])
    }


def steel_by_hand():
    """Rackwitz and Fiessler, with the closed forms and the derivatives of a textbook."""
    x = np.array([40.0, 50, 1000])
    zeta = np.sqrt(np.log1p(np.array([5 / 40, 2.5 / 50]) ** 2))
    lam = np.log(x[:2]) - zeta**2 / 2
    b = 200 * math.sqrt(6) / math.pi
    a = 1000 - 0.5772156649 * b
    while True:
        F = math.exp(-math.exp((a - x[2]) / b))
        sd_s = stats.norm.pdf(stats.norm.ppf(F)) / (F * math.exp((a - x[2]) / b) / b)
        sd = np.r_[x[:2] * zeta, sd_s]
        mean = np.r_[x[:2] * (1 - np.log(x[:2]) + lam), x[2] - stats.norm.ppf(F) * sd_s]
        slopes = np.array([x[1], x[0], -1])
        size = math.hypot(*slopes * sd)
        alpha, beta = -slopes * sd / size, (x[0] * x[1] - x[2] + slopes @ (mean - x)) / size
        ahead = mean + alpha * beta * sd
        yield (
            np.column_stack([x, mean, sd, (x - mean) / sd, slopes, slopes * sd, alpha, ahead]),
            beta,
        )
        x = ahead


def test_every_cell_of_every_iteration():
    working = rh.working(yielding, STEEL)
    assert len(working.iterations) >= 4 and not working.notes
    for k, (step, (table, beta)) in enumerate(
        zip(working.iterations, steel_by_hand(), strict=False)
    ):
        shown = rows_under(f"Iteration {k + 1}", working)
        assert list(shown) == ["Y", "Z", "S"]
        assert np.array(list(shown.values())) == approx(table, rel=6e-4, abs=6e-4)
        assert step.beta == approx(beta, abs=1e-7)
        assert re.search(rf"Iteration {k + 1}\n(.+\n)+  β = .* = {beta:.3f}\n", repr(working))
    assert working.beta == approx(beta, abs=1e-4)


def test_correlated_variables_follow_choleskys_factor():
    variables = {"a": Normal(10, 2), "b": Normal(20, 5)}
    first, second, *_ = rh.working(lambda a, b: a**2 - 2 * b, variables, 0.5).iterations
    # With z₁ = u₁ and z₂ = 0.5u₁ + 0.866u₂, ∇G = (2·20 − 0.5·10, −0.866·10) at the means.
    assert list(first.gradient.values()) == approx([35, -(75**0.5)])
    assert first.beta == approx(60 / 1300**0.5)
    assert list(second.u.values()) == approx([-60 * 35 / 1300, 60 * 75**0.5 / 1300])


def test_a_cycle_is_named_with_a_cure_that_works():
    working = rh.working(lambda a, b: a**3 + b**3 - 18, {"a": Normal(10, 5), "b": Normal(9.9, 5)})
    assert working.beta == approx(2.226, abs=5e-4)
    kept = re.search(r"cycles.*1\.166.*2\.226.*β·α \+ ([\d.]+)·", working.notes[0])[1]
    u = np.zeros(2)
    for _ in range(200):
        x = 5 * u + [10, 9.9]
        gradient = 15 * x**2
        target = (gradient @ u - (x**3).sum() + 18) / (gradient @ gradient) * gradient
        u = target + float(kept) * (u - (gradient @ u) / (gradient @ gradient) * gradient)
    assert math.hypot(*u) == approx(2.226, abs=5e-4)
    assert repr(working).count("\nIteration ") == 6


def test_it_says_so_exactly_where_the_textbook_goes_wrong(problem):
    working = rh.working(problem.g, problem.variables, problem.correlation)
    assert working.beta == approx(problem.form_beta, abs=1e-4)
    said = {
        "RP25": "cycles",
        "RP53": "does not settle",
        "RP75": "no slope",
        "four-branch": "no slope",
        "RP89": "a farther point, with β = 5.883",
    }
    verdicts = [note for note in working.notes if "textbook" in note]
    if problem.name in said:
        assert said[problem.name] in verdicts[0]
    else:
        assert not verdicts and working.iterations[-1].beta == approx(problem.form_beta, abs=1e-3)
    assert not re.search(r"\bnan\b|\binf\b|-0\.000\b", repr(working))


def test_a_step_beyond_the_range_of_a_variable_is_mapped_back():
    working = rh.working(lambda R: R - 0.05, {"R": Lognormal(1, 1)})
    assert all(step.x["R"] > 0 for step in working.iterations)
    working = rh.working(lambda R: np.log(R / 0.05), {"R": Lognormal(1, 1)})
    assert working.iterations[1].x["R"] == approx(0.05)


def test_fosm_line_by_line():
    bar = {"A": Normal(16, 2), "f": Normal(200, 5), "P": Normal(180, 3), "k": 1.25}
    working = rh.working(lambda A, f, P, k: A * f / 10 - k * P, bar, method="fosm")
    assert rows_under("1. The derivatives of g at the means", working) == {
        "A": [16, 2, 20, 40, 1600],
        "f": [200, 5, 1.6, 8, 64],
        "P": [180, 3, -1.25, -3.75, 14.06],
    }
    for line in ("μ_M = g(μ) = 95", "√(40² + 8² + 3.75²) = 40.96", "95/40.96 = 2.319", "0.0102"):
        assert line in repr(working)
    assert rows_under("4. The sensitivity factors", working)["A"] == [-0.976, 95.3]
    pair = rh.working(lambda R, S: R - S, {"R": Normal(80, 8), "S": Normal(50, 6)}, 0.5, "fosm")
    assert "√(8² + 6² + 2 × 0.5 × 8 × (-6)) = 7.211" in repr(pair)
    assert pair.beta == approx(4.1603, abs=1e-4)


@pytest.mark.parametrize("method", ["form", "fosm"])
def test_modes(method):
    modes = course_problems()["10 cantilever"][0]
    working = rh.working(modes, {"W": Normal(1, 0.2), "P": Normal(5, 0.75)}, method=method)
    text = repr(working)
    for start, end in [("1. flexure", "2.082"), ("ρ_12", "0.991"), ("ρ_13", "0.944")]:
        assert re.search(rf"{start}.* {end}\b", text)
    pairs = rows_under("3. The probability that two modes fail together", working)
    betas, both = {"1": 2.0823, "2": 2.2932, "3": 2.3009}, {}
    for name, rho in {"1 and 2": 0.9910, "1 and 3": 0.9436, "2 and 3": 0.8908}.items():
        joint = stats.multivariate_normal(cov=[[1, rho], [rho, 1]])
        both[name] = joint.cdf([-betas[name[0]], -betas[name[-1]]])
        assert pairs[name][-1] == approx(both[name], rel=2e-3)
    P = stats.norm.sf(list(betas.values()))
    simple, ditlevsen = np.reshape(re.findall(r"(?:low|high) = .* = (\S+)", text), (2, 2)).astype(
        float
    )
    assert simple == approx([P[0], 1 - np.prod(1 - P)], rel=1e-3)
    high = P.sum() - both["1 and 2"] - both["1 and 3"]
    assert ditlevsen == approx([P[0] + P[1] - both["1 and 2"], high], rel=1e-3)
    assert working.pf == approx(0.020605, rel=1e-3)


@pytest.mark.parametrize("method", ["form", "fosm"])
def test_modes_of_correlated_variables(method):
    modes = {"a": lambda A: 3 - A, "b": lambda A, B: 4 - A - B}
    text = repr(rh.working(modes, dict.fromkeys("AB", Normal(0, 1)), 0.4, method))
    assert re.search(rf"ρ_12 = .* = {1.4 / math.sqrt(2.8):.3f}", text)


def test_a_value_has_the_digits_that_its_scatter_needs():
    levels = {"crest": Normal(1254.62, 0.05), "water": Normal(1253.25, 0.3)}
    for method, heading in (
        ("form", "Iteration 1"),
        ("fosm", "1. The derivatives of g at the means"),
    ):
        rows = rows_under(
            heading, rh.working(lambda crest, water: crest - water, levels, None, method)
        )
        assert (rows["crest"][0], rows["water"][0]) == (1254.62, 1253.25)


def test_a_users_names_stay_text():
    html = rh.working({"<i>$x$": lambda f_y: f_y - 1}, {"f_y": Normal(4, 1)})._repr_html_()
    assert "&lt;i&gt;$x$" in html and "f_y" in html and "mathjax_ignore" in html
    assert "P<sub>f</sub>" in html


def test_refusals():
    with pytest.raises(ValueError, match='"form" or "fosm"'):
        rh.working(yielding, STEEL, method="sorm")
    with pytest.raises(ValueError, match="±1"):
        rh.working(lambda a, b: a - b, {"a": Normal(8, 2), "b": Normal(4, 1)}, 1)
    with pytest.raises(TypeError, match="mechanisms as modes"):
        rh.working(*course_problems()["08 portal"])
