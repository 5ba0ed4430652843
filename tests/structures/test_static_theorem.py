"""The governing mechanism against the static theorem, which shares no code with the package."""

import numpy as np
import pytest
from static_theorem import random_frame, static_load_factor, with_two_senses

import relhelpers as rh

SHAPES = {
    "two spans": (2, 0),
    "four spans": (4, 0),
    "portal": (1, 1),
    "pitched portal": (1, 1, True),
    "two bays": (2, 1),
    "two storeys": (1, 2),
    "two pitched bays": (2, 1, True),
}


@pytest.mark.parametrize("spread", [False, True], ids=["point loads", "spread loads"])
@pytest.mark.parametrize("shape", SHAPES)
def test_the_least_kinematic_load_is_the_greatest_static_one(shape, spread):
    rng = np.random.default_rng(list(SHAPES).index(shape))
    for _ in range(1 if spread and shape == "two pitched bays" else 3):
        parts, values = random_frame(rng, *SHAPES[shape], spread=spread)
        frame = rh.Frame(*parts)
        for _ in range(3):
            trial = {name: value * rng.uniform(0.5, 1.5) for name, value in values.items()}
            expected = static_load_factor(*parts, trial)
            found = frame.collapse(trial).load_factor
            assert found == pytest.approx(expected, rel=1e-4 if spread else 1e-8)


@pytest.mark.parametrize("spread", [False, True], ids=["point loads", "spread loads"])
@pytest.mark.parametrize("shape", [(3, 0), (1, 1, True), (1, 7), (3, 4, True)], ids=str)
def test_sagging_hogging_and_products_in_small_and_large_frames(shape, spread):
    rng = np.random.default_rng(3)
    parts, values = with_two_senses(*random_frame(rng, *shape, spread=spread), rng)
    frame = rh.Frame(*parts)
    for _ in range(2):
        trial = {name: value * rng.uniform(0.5, 1.5) for name, value in values.items()}
        expected = static_load_factor(*parts, trial, cuts=101)
        found = frame.collapse(trial).load_factor
        assert found == pytest.approx(expected, rel=2e-4 if spread else 1e-8)


def test_two_bays_by_two_storeys():
    parts, values = random_frame(np.random.default_rng(1), 2, 2)
    members = parts[1]
    members.update({(a, b): "Mb" if a[1] == b[1] else "Mc" for a, b in members})
    values |= {"Mb": 130, "Mc": 90}
    expected = static_load_factor(*parts, values)
    assert rh.Frame(*parts).collapse(values).load_factor == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize("spread", [False, True], ids=["point loads", "spread loads"])
@pytest.mark.parametrize("shape", ["two spans", "pitched portal", "two bays"])
def test_the_whole_limit_state_is_zero_where_statics_says_the_frame_collapses(shape, spread):
    rng = np.random.default_rng(7)
    parts, values = random_frame(rng, *SHAPES[shape], spread=spread)

    def scaled(values, factor):
        return {name: x if name[0] == "M" else x * factor for name, x in values.items()}

    means = scaled(values, 0.6 * static_load_factor(*parts, values))
    variables = {
        name: rh.Normal(x, cov=0.1 if name[0] == "M" else 0.2) for name, x in means.items()
    }
    result = rh.Frame(*parts).reliability(variables)
    for _ in range(5):
        sample = {name: x.sample(1, rng)[0] for name, x in variables.items()}
        factor, slack = static_load_factor(*parts, sample), 1e-4 if spread else 1e-7
        assert result.g(**scaled(sample, factor * (1 - slack))) > 0
        assert result.g(**scaled(sample, factor * (1 + slack))) < 0
    first = result.governing
    design_point = {k: x.mean + x.sd * first.beta * first.alpha[k] for k, x in variables.items()}
    assert static_load_factor(*parts, design_point) == pytest.approx(1, abs=1e-4)
