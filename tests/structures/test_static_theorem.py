"""The governing mechanism against the static theorem, which shares no code with the package."""

import numpy as np
import pytest
from scipy.optimize import linprog

import relhelpers as rh

HELD = {"fixed": (0, 1, 2), "pinned": (0, 1), "roller": (1,)}
UNIT = {"down": (0, -1, 0), "right": (1, 0, 0), "left": (-1, 0, 0), "clockwise": (0, 0, -1)}


def static_load_factor(nodes, members, supports, loads, values):
    """The largest λ for which some forces balance λ·loads with |M| ≤ Mp everywhere.

    The unknowns are λ and, for each member, the force and couple that its start node puts on it.
    """
    size = 1 + 3 * len(members)
    balance = {name: np.zeros((3, size)) for name in nodes}
    limits, capacities = [], []
    for at, direction, name in loads:
        if at in nodes:
            balance[at][:, 0] += values[name] * np.array(UNIT[direction])
    for k, ((start, end), names) in enumerate(members.items()):
        dx, dy = np.subtract(nodes[end], nodes[start])
        total = np.zeros(2)
        for at, direction, name in loads:
            if at == (start, end) and direction == "normal":
                total += values[name] * np.array([dy, -dx])
            elif at == (start, end) and direction == "down on plan":
                total[1] -= values[name] * abs(dx)
            elif at == (start, end):
                total += values[name] * np.hypot(dx, dy) * np.array(UNIT[direction][:2])
        own = slice(1 + 3 * k, 4 + 3 * k)
        s = np.linspace(0, 1, 501 if total.any() else 2)
        moment = np.zeros((len(s), size))  # of all that acts before a cut, about the cut
        moment[:, own] = np.column_stack([s * dy, -s * dx, np.ones_like(s)])
        moment[:, 0] = (dy * total[0] - dx * total[1]) * s**2 / 2
        balance[start][:, own] -= np.eye(3)
        balance[end][:2, own] += np.eye(2, 3)
        balance[end][:2, 0] += total
        balance[end][2] += moment[-1]
        strengths = [values.get(n, n) for n in (names if isinstance(names, tuple) else [names])]
        limits += [moment[[0, -1]], -moment[[0, -1]]]
        capacities += [strengths[0], strengths[-1]] * 2
        if total.any():  # the span's section resists the way that its load bends it
            limits.append(-np.sign(moment[-1, 0]) * moment)
            capacities += [strengths[len(strengths) // 2]] * len(s)
    free = [
        balance[n][i] for n in nodes for i in range(3) if i not in HELD.get(supports.get(n), ())
    ]
    best = linprog(
        -np.eye(size)[0], np.vstack(limits), capacities, free, np.zeros(len(free)), (None, None)
    )
    assert best.success
    return best.x[0]


def random_frame(rng, bays, storeys, pitched=False, spread=False):
    """A beam if `storeys` is 0. Every member, and some single sections, have their own strength."""
    xs = np.cumsum([0, *rng.uniform(4, 9, bays)])
    ys = np.cumsum([0, *rng.uniform(3, 5, storeys)])
    nodes, members, loads, values = {}, {}, [], {}

    def named(prefix, low, high):
        values[name := f"{prefix}{len(values)}"] = rng.uniform(low, high)
        return name

    def join(start, end, direction=None):
        pair = (start, end) if rng.random() < 0.7 else (end, start)
        moments = tuple(named("M", 60, 200) for _ in range(3 if direction else 2))
        members[pair] = moments if rng.random() < 0.3 and bays * storeys < 4 else moments[0]
        if direction:
            loads.append((pair, direction, named("q", 5, 30)))

    for level, y in enumerate(ys):
        for i, x in enumerate(xs):
            lean = rng.uniform(-0.8, 0.8) if pitched and level == 0 else 0
            nodes[f"n{level}{i}"] = (x + lean, y + lean / 2)
            if level:
                windy = spread and i == 0 and level == 1 and rng.random() < 0.5
                join(f"n{level - 1}{i}", f"n{level}{i}", "right" if windy else None)
        if level:
            loads.append((f"n{level}0", str(rng.choice(["left", "right"])), named("H", 5, 90)))
        for i in range(bays if level or not storeys else 0):
            left, right, middle = f"n{level}{i}", f"n{level}{i + 1}", f"m{level}{i}"
            roof = pitched and level == storeys
            if spread and not roof:
                join(left, right, "down")
                continue
            x = xs[i] + rng.uniform(0.3, 0.7) * (xs[i + 1] - xs[i])
            nodes[middle] = (x, y + roof * rng.uniform(0.5, 3))
            for side in (left, right):
                join(side, middle, str(rng.choice(["down", "down on plan", "normal"])) * spread)
            loads.append((middle, "down", named("V", 5, 20 if spread else 120)))
    if rng.random() < 0.3:
        loads.append((f"n{storeys}{bays}", "clockwise", named("C", 20, 200)))
    kinds = ["fixed", "pinned", "roller"]
    supports = {f"n0{i}": str(rng.choice(kinds[: 3 if i else 2])) for i in range(bays + 1)}
    return (nodes, members, supports, loads), values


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
        factor, slack = static_load_factor(*parts, sample), 2e-3 if spread else 1e-7
        assert result.g(**scaled(sample, factor * (1 - slack))) > 0
        assert result.g(**scaled(sample, factor * (1 + slack))) < 0
    first = result.governing
    design_point = {k: x.mean + x.sd * first.beta * first.alpha[k] for k, x in variables.items()}
    assert static_load_factor(*parts, design_point) == pytest.approx(1, abs=1e-4)
