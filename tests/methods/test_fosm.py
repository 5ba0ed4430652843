import math

import numpy as np
import pytest
from pytest import approx

import relhelpers as rh
from relhelpers import Normal

RS = {"R": Normal(80, 8), "S": Normal(50, 6)}
BEAM = {
    "P": Normal(120, 2),
    "b": Normal(0.12, 0.002),
    "h": Normal(0.2, 0.005),
    "L": Normal(8, 0.1),
    "f": Normal(250e3, 3e3),
    "E": Normal(180e6, 2e6),
}


def shown(text):
    """Equal to a value to the digits in which it is written."""
    digits, _, exponent = text.partition("e")
    return approx(float(text), abs=0.5 * 10.0 ** (int(exponent or 0) - len(digits.split(".")[1])))


def test_truss_bar():
    variables = {"A": Normal(16, 2), "f": Normal(200, 5), "P": Normal(180, 3)}
    result = rh.fosm(lambda A, f, P: A * f / 10 - 1.25 * P, variables)
    assert (result.mean, result.sd) == (95, shown("40.964"))
    assert (result.beta, result.pf) == (shown("2.319"), shown("0.0102"))
    variance = 40**2 + 8**2 + 3.75**2
    assert result.shares == approx(
        {"A": 1600 / variance, "f": 64 / variance, "P": 3.75**2 / variance}
    )


def test_beam_in_bending():
    def g(f, b, h, P, L):
        return f * b * h**2 / 4 - P * L / 4

    result = rh.fosm(g, BEAM)
    assert (result.mean, result.sd) == (approx(60), shown("16.969"))
    assert (result.beta, result.pf) == (shown("3.5358"), shown("2.033e-4"))
    assert result.alpha["E"] == 0
    assert rh.form(g, BEAM).beta == shown("3.7311")


def test_beam_in_deflection():
    def g(P, L, E, b, h):
        return 0.1 - P * L**3 / (4 * E * b * h**3)

    result = rh.fosm(g, BEAM)
    assert (result.mean, result.sd) == (shown("0.011111"), shown("0.007805"))
    assert (result.beta, result.pf) == (shown("1.4236"), shown("0.07729"))
    assert rh.form(g, BEAM).beta == shown("1.328")


@pytest.mark.parametrize(
    ("g", "beta"),
    [
        (lambda R, S: R - S, "3.0000"),
        (lambda R, S: R / S - 1, "2.4007"),
        (lambda R, S: math.log(R) - math.log(S), "3.0089"),
    ],
)
def test_fosm_depends_on_how_g_is_written_and_form_does_not(g, beta):
    result = rh.fosm(g, RS)
    assert (result.beta, result.notes) == (shown(beta), ())
    assert rh.form(g, RS).beta == approx(3, abs=1e-8)


@pytest.mark.parametrize(
    ("q1", "q2", "beta"),
    [
        (Normal(2, 0.4), Normal(2, 0.4), "5.2223"),
        (Normal(2, 0.4), Normal(4, 0.8), "2.9814"),
        (Normal(2, 0.4), Normal(8, 1.6), "0.0000"),
        (0, Normal(4, 0.8), "4.6852"),
    ],
)
def test_beam_under_two_loads(q1, q2, beta):
    variables = {"W": Normal(50, 3), "f": Normal(400, 32), "q1": q1, "q2": q2}
    assert rh.fosm(lambda W, f, q1, q2: W * f / 1000 - 2 * (q1 + q2), variables).beta == shown(beta)


def test_round_column():
    def buckling_load(E, r, L):
        return math.pi**3 * E * r**4 / (16 * L**2)

    column = {"E": Normal(200e6, 2e6), "r": Normal(0.06, 0.0008), "L": Normal(4, 0.04)}
    load = rh.fosm(buckling_load, column)
    assert (load.mean, load.sd) == (shown("313.94"), shown("18.155"))
    assert Normal(load.mean, load.sd).ppf(0.1) == shown("290.67")
    result, lighter = (
        rh.fosm(lambda P, **x: buckling_load(**x) - P, column | {"P": Normal(mean, 10)})
        for mean in (280, 277.65)
    )
    assert result.beta == shown("1.6374")
    # For a product of powers V² = Σ (power·V)². This is 0.0507749, or 0.05078 if rounded twice.
    mean = buckling_load(200e6, 0.06, 4)
    sd = math.hypot(mean * math.hypot(0.01, 4 * 0.0008 / 0.06, 2 * 0.01), 10)
    assert result.pf == approx(math.erfc((mean - 280) / sd / math.sqrt(2)) / 2, rel=1e-8)
    assert lighter.pf == shown("0.0400")


@pytest.mark.parametrize(("rho", "beta"), [(0.5, "4.1603"), (-0.5, "2.4660"), (1, "15.000")])
def test_correlation(rho, beta):
    result = rh.fosm(lambda R, S: R - S, RS, {("R", "S"): rho})
    assert result.beta == shown(beta)
    assert result.alpha == approx({"R": -0.8, "S": 0.6})
    assert result.shares["R"] == approx((64 - 48 * rho) / (100 - 96 * rho))


@pytest.mark.parametrize(
    "g", [lambda a, b: 3 - a * b, lambda a: 3 - a**3, lambda a: 2 - abs(a), lambda: 1.0]
)
def test_no_slope_is_refused(g):
    with pytest.raises(ValueError, match="no slope at the mean"):
        rh.fosm(g, {"a": Normal(0, 1), "b": Normal(0, 1)})


def test_other_refusals():
    twins = {"a": Normal(5, 1), "b": Normal(0, 1)}
    with pytest.raises(ValueError, match="cancel"):
        rh.fosm(lambda a, b: a - b, twins, 1)
    with pytest.raises(ValueError, match="infinite"):
        rh.fosm(lambda a, b: a / b, twins)
    with pytest.raises(ValueError, match="undefined at a = 5"):
        rh.fosm(lambda a: np.log(-a), twins)


def test_a_corner_at_the_mean_is_noted():
    assert "corner" in repr(rh.fosm(lambda R, S: R - max(S, 50), RS))


def test_a_variable_with_almost_no_scatter():
    result = rh.fosm(lambda L: 5 - L**2, {"L": Normal(2, 1e-7)})
    assert (result.sd, result.notes) == (approx(4e-7, rel=1e-3), ())


def test_a_mean_that_dwarfs_its_scatter():
    variables = {"a": Normal(5e6 + 0.03, 0.008), "b": Normal(5e6, 0.006)}
    result = rh.fosm(lambda a, b: a - b, variables)
    assert result.beta == approx(3, abs=5e-5)
    assert not result.notes


def test_cornell_refuses_a_correlation_that_the_families_cannot_have():
    R, S = rh.Lognormal(3, cov=1), rh.Lognormal(1, cov=1)
    assert rh.cornell(R, S, -0.4).beta == approx(2 / math.sqrt(9 + 1 + 2.4))
    with pytest.raises(ValueError, match=r"from -0\.5 to 1"):
        rh.cornell(R, S, -0.8)
