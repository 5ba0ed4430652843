import numpy as np
import pytest
from picture_checks import layout_faults
from scipy import stats

import relhelpers as rh
from relhelpers.plots.marks import Dots, Shape
from relhelpers.plots.paper import probability_paper

NAMES = ["Normal", "Lognormal", "Gumbel", "Weibull", "Gamma", "Exponential", "Uniform"]
EXACT = [
    stats.norm(10, 2),
    stats.lognorm(0.5),
    stats.gumbel_r(10, 2),
    stats.weibull_min(2.5),
    stats.gamma(3),
    stats.expon(3),
    stats.uniform(1, 2),
]


@pytest.mark.parametrize(("name", "exact"), list(zip(NAMES, EXACT, strict=True)))
def test_a_familys_own_fractiles_lie_on_its_line_and_are_straightest_there(name, exact):
    sample = exact.ppf(np.arange(500, 0, -1) / 501)
    numbers = probability_paper(sample, NAMES).numbers
    assert numbers[name] == pytest.approx(max(numbers.values()), abs=2e-5)
    assert numbers[name] > 0.9999
    ((panel, _),) = probability_paper(sample, name)._panels
    dots, line = (next(m for m, _ in panel.marks if type(m) is kind) for kind in (Dots, Shape))
    assert np.interp(dots.y, line.y, line.x) == pytest.approx(dots.x, abs=0.02 * np.ptp(dots.x))


@pytest.mark.parametrize("count", [1, 3, 4, 7])
@pytest.mark.parametrize(("mean", "n"), [(2e11, 3), (30, 65), (1e-4, 20_000)])
def test_layout(count, mean, n):
    sample = rh.Lognormal(mean, cov=0.1).sample(n, seed=1)
    assert not layout_faults(probability_paper(sample, NAMES[:count], "strength (MPa)"))


@pytest.mark.parametrize(
    ("sample", "families", "message"),
    [
        ([1, 2], "normal", "three values"),
        ([1, 2, 3], [], "one family"),
        ([1, -2, 3], "lognormal", "value 2 of the sample is -2"),
        ([1, 2, 3], ["gumble"], "Did you mean 'Gumbel'"),
    ],
)
def test_bad_input(sample, families, message):
    with pytest.raises(ValueError, match=message):
        probability_paper(sample, families)
