"""The static theorem by `linprog`, sharing no code with the package, and frames to try it on."""

import math

import numpy as np
from scipy.optimize import linprog

HELD = {"fixed": (0, 1, 2), "pinned": (0, 1), "roller": (1,)}
UNIT = {"down": (0, -1, 0), "right": (1, 0, 0), "left": (-1, 0, 0), "clockwise": (0, 0, -1)}


def value_of(amount, values, sense=None):
    amount = amount[sense] if isinstance(amount, dict) else amount
    return math.prod(values[x] if x in values else float(x) for x in str(amount).split("*"))


def static_load_factor(nodes, members, supports, loads, values, cuts=501):
    """The largest λ for which some forces balance λ·loads with |M| ≤ Mp everywhere.

    The unknowns are λ and, for each member, the force and couple that its start node puts on it.
    """
    size = 1 + 3 * len(members)
    balance = {name: np.zeros((3, size)) for name in nodes}
    limits, capacities = [], []
    for at, direction, name in loads:
        if at in nodes:
            balance[at][:, 0] += value_of(name, values) * np.array(UNIT[direction])
    for k, ((start, end), names) in enumerate(members.items()):
        dx, dy = np.subtract(nodes[end], nodes[start])
        total = np.zeros(2)
        for at, direction, name in loads:
            if at == (start, end) and direction == "normal":
                total += value_of(name, values) * np.array([dy, -dx])
            elif at == (start, end) and direction == "down on plan":
                total[1] -= value_of(name, values) * abs(dx)
            elif at == (start, end):
                total += value_of(name, values) * np.hypot(dx, dy) * np.array(UNIT[direction][:2])
        own = slice(1 + 3 * k, 4 + 3 * k)
        s = np.linspace(0, 1, cuts if total.any() else 2)
        moment = np.zeros((len(s), size))  # of all that acts before a cut, about the cut
        moment[:, own] = np.column_stack([s * dy, -s * dx, np.ones_like(s)])
        moment[:, 0] = (dy * total[0] - dx * total[1]) * s**2 / 2
        balance[start][:, own] -= np.eye(3)
        balance[end][:2, own] += np.eye(2, 3)
        balance[end][:2, 0] += total
        balance[end][2] += moment[-1]
        # A positive `moment` is anticlockwise on the part before the cut, so it hogs.
        hogging, sagging = (
            [value_of(n, values, sense) for n in (names if isinstance(names, tuple) else [names])]
            for sense in ("hogging", "sagging")
        )
        limits += [moment[[0, -1]], -moment[[0, -1]]]
        capacities += [hogging[0], hogging[-1], sagging[0], sagging[-1]]
        if total.any():  # the span's section resists the way that its load bends it
            limits.append(-np.sign(moment[-1, 0]) * moment)
            strengths = sagging if moment[-1, 0] > 0 else hogging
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


def with_two_senses(parts, values, rng):
    """The same frame, with most plastic moments as products, or different in the two senses."""
    nodes, members, supports, loads = parts
    values = values | {"Mf": 1.0}

    def changed(name):
        values.setdefault(f"{name}h", values[name] * rng.uniform(0.5, 2))
        both = {"sagging": f"Mf*{name}", "hogging": f"{name}h"}
        return [name, f"{name}*Mf*0.9", both, both][rng.integers(4)]

    members = {
        pair: tuple(map(changed, given)) if isinstance(given, tuple) else changed(given)
        for pair, given in members.items()
    }
    return (nodes, members, supports, loads), values


def building(bays, storeys, spread=False, separate=False):
    """A regular frame with fixed bases, bays of 6 m and storeys of 3.5 m, and its mean values."""
    nodes, members, loads, values = {}, {}, [], {}

    def named(name, place, mean):
        values[name := name + place * separate] = mean
        return name

    def node(i, level):
        return f"{'ABCDEFGHIJ'[i]}{level}"

    for level in range(storeys + 1):
        nodes |= {node(i, level): (6 * i, 3.5 * level) for i in range(bays + 1)}
    for level in range(1, storeys + 1):
        loads.append((node(0, level), "right", named("H", str(level), 85 * bays / storeys**1.3)))
        for i in range(bays + 1):
            members[node(i, level - 1), node(i, level)] = named("Mc", node(i, level), 150)
        for i in range(bays):
            left, right, middle = node(i, level), node(i + 1, level), node(i, level).lower()
            moment = named("Mb", left, 150)
            if spread:
                members[left, right] = moment
                loads.append(((left, right), "down", named("w", left, 30)))
            else:
                nodes[middle] = (6 * i + 3, 3.5 * level)
                members |= {(left, middle): moment, (middle, right): moment}
                loads.append((middle, "down", named("V", left, 90)))
    return (nodes, members, {node(i, 0): "fixed" for i in range(bays + 1)}, loads), values
