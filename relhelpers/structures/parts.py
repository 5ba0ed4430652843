"""The parts of a frame, read from what the user wrote and checked."""

import math
import re
from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

from relhelpers._checks import did_you_mean, finite_number
from relhelpers.structures.amounts import UNIFORM, Amount, Capacity, read_amount

Point = tuple[float, float]
# Which of x, y and the rotation each support holds.
SUPPORTS = {"fixed": (0, 1, 2), "pinned": (0, 1), "roller": (1,), "wall roller": (0,)}
FORCES = {"down": (0.0, -1.0), "up": (0.0, 1.0), "left": (-1.0, 0.0), "right": (1.0, 0.0)}
COUPLES = {"clockwise": -1.0, "anticlockwise": 1.0}


class Member(NamedTuple):
    """A straight member, with its plastic moments at the start, in the span and at the end."""

    start: str
    end: str
    moments: tuple[Capacity, Capacity, Capacity]


class Load(NamedTuple):
    """A load on a node or a member. `unit` is its (x, y, couple) for an amount of 1."""

    at: str | tuple[str, str]
    amount: Amount
    unit: tuple[float, float, float]


def read_nodes(nodes: Mapping[str, Point]) -> dict[str, Point]:
    _expect(nodes, Mapping, 'nodes must be a dict such as {"A": (0, 0), "B": (4, 0)}')
    points: dict[str, Point] = {}
    for name, point in nodes.items():
        _expect(name, str, 'A node\'s name must be text such as "A"')
        if isinstance(point, str) or not isinstance(point, Collection) or len(point) != 2:
            raise ValueError(f"Node {name!r} needs two coordinates (x, y), not {point!r}.")
        x, y = (finite_number(value, f"A coordinate of node {name!r}") for value in point)
        for other, place in points.items():
            if math.isclose(x, place[0]) and math.isclose(y, place[1]):
                raise ValueError(f"Nodes {other!r} and {name!r} are at one point. Keep one.")
        points[name] = x, y
    return points


def read_members(members: Mapping[Any, Any], nodes: dict[str, Point]) -> tuple[Member, ...]:
    _expect(members, Mapping, 'members must be a dict of plastic moments such as {("A", "B"): "M"}')
    read: list[Member] = []
    for pair, given in members.items():
        if not isinstance(pair, tuple) or len(pair) != 2 or pair[0] == pair[1]:
            raise ValueError(f'A member joins two nodes, as in ("A", "B"), not {pair!r}.')
        start, end = (_known(name, nodes, "node") for name in pair)
        if (end, start) in members:
            raise ValueError(f"Member {pair} is given twice, once from each end. Keep one.")
        read.append(
            Member(start, end, _read_moments(given, f"The plastic moment of member {pair}"))
        )
        _check_clear(start, end, nodes)
    for name in nodes:
        if not any(name in pair for pair in members):
            raise ValueError(f"No member meets node {name!r}. Join it to the frame or remove it.")
    return tuple(read)


def _read_moments(given: Any, what: str) -> tuple[Capacity, Capacity, Capacity]:
    """The capacities at the start, in the span and at the end. A span that is not given has 0."""

    def in_sense(given: Any, sense: str) -> Any:
        if not isinstance(given, Mapping):
            return given
        if set(given) != set(Capacity._fields):
            raise ValueError(
                f'{what} needs just these two keys, as in {{"sagging": "Ms", "hogging": "Mh"}}, '
                f"not {given!r}."
            )
        return given[sense]

    def along(sense: str) -> list[Amount]:
        listed = in_sense(given, sense)
        listed = listed if isinstance(listed, tuple | list) else [listed]
        moments = [read_amount(in_sense(moment, sense), what) for moment in listed]
        if not 1 <= len(moments) <= 3:
            raise ValueError(f"{what} must be one value, (start, end) or (start, span, end).")
        if min(moment.factor for moment in moments) < 0:
            raise ValueError(
                f"{what} cannot be negative. It holds for bending either way, unless you give two "
                'sizes, as in {"sagging": 90, "hogging": 140}.'
            )
        span = Amount(0) if len(moments) == 2 else moments[len(moments) // 2]
        return [moments[0], span, moments[-1]]

    first, span, last = map(Capacity, along("sagging"), along("hogging"))
    if any((end.sagging.factor == 0) != (end.hogging.factor == 0) for end in (first, last)):
        raise ValueError(
            f"{what} is 0 in one sense only. Give that sense a small value, such as a thousandth "
            "of the other, or write 0 for a pin."
        )
    return first, span, last


def read_supports(supports: Mapping[str, str], nodes: dict[str, Point]) -> dict[str, str]:
    _expect(supports, Mapping, 'supports must be a dict such as {"A": "fixed", "B": "roller"}')
    return {_known(k, nodes, "node"): _known(v, SUPPORTS, "support") for k, v in supports.items()}


def read_loads(
    loads: Sequence[Any], nodes: dict[str, Point], members: tuple[Member, ...]
) -> tuple[Load, ...]:
    example = 'such as [("C", "down", "2P"), (("A", "B"), "right", 1.5)]'
    _expect(loads, list | tuple, f"loads must be a list of (place, direction, amount) {example}")
    by_ends = {frozenset(member[:2]): member for member in members}
    read = []
    for load in loads:
        if not isinstance(load, tuple | list) or len(load) != 3:
            longer = isinstance(load, tuple | list) and len(load) > 3
            raise ValueError(
                f"Each load is (place, direction, amount), {example}, not {load!r}."
                + f" For a load at a point of a member, or on a part, add nodes. {UNIFORM}" * longer
            )
        at, direction, given = load
        amount = read_amount(given, f"The load at {at!r}", is_load=True)
        if not isinstance(at, tuple | list):
            _known(direction, [*FORCES, *COUPLES], "direction of a load at a node")
            x, y = FORCES.get(direction, (0.0, 0.0))
            unit = x, y, COUPLES.get(direction, 0.0)
            read.append(Load(_known(at, nodes, "node"), amount, unit))
            continue
        member = by_ends.get(frozenset(_known(name, nodes, "node") for name in at))
        if member is None or len(at) != 2:
            raise ValueError(f"A load is spread on {at}, which is not a member. Load each member.")
        (x0, y0), (x1, y1) = nodes[at[0]], nodes[at[1]]
        length = math.hypot(x1 - x0, y1 - y0)
        cos, sin = (x1 - x0) / length, (y1 - y0) / length
        forces = FORCES | {"down on plan": (0.0, -abs(cos)), "normal": (sin, -cos)}
        if re.search("triang|trapez|linear|vary|hydrostat", str(direction).lower()):
            raise ValueError(f"{direction!r} is not a direction. {UNIFORM}")
        x, y = forces[_known(direction, forces, "direction of a spread load")]
        read.append(Load(member[:2], amount, (x, y, 0.0)))
    for member in members:
        spread = any(load.at == member[:2] for load in read)
        first, span, last = member.moments
        if spread and not (span.sagging.factor and span.hogging.factor):
            raise ValueError(
                f"Member {member[:2]} carries a spread load, so a hinge can form in its span. "
                "Give it one plastic moment, or three: (start, span, end)."
            )
        weak = [
            middle.factor and not (middle.covers(start) and middle.covers(end))
            for start, middle, end in zip(first, span, last, strict=True)
        ]
        if not spread and any(weak):
            raise ValueError(
                f"Member {member[:2]} has no spread load, so its moment peaks at an end. Give it "
                "two plastic moments (start, end), and put a node at any section between."
            )
    return tuple(read)


def _check_clear(start: str, end: str, nodes: dict[str, Point]) -> None:
    """A member that runs through a node would pass it by unjoined, which nobody means."""
    a, b = complex(*nodes[start]), complex(*nodes[end])
    for name, point in nodes.items():
        along = (complex(*point) - a) / (b - a)
        if name not in (start, end) and 0 < along.real < 1 and abs(along.imag) < 1e-9:
            raise ValueError(
                f"Node {name!r} lies on member {(start, end)}. "
                f"Write it as two members, {(start, name)} and {(name, end)}."
            )


# By spelling alone, "clamped" would be nearest to "pinned".
_SYNONYMS = {
    **dict.fromkeys(["clamped", "built-in", "built in", "encastre", "encastré", "rigid"], "fixed"),
    **dict.fromkeys(["hinge", "hinged", "simple"], "pinned"),
    **dict.fromkeys(["counterclockwise", "counter-clockwise", "ccw"], "anticlockwise"),
}


def _known(name: Any, known: Collection[str], kind: str) -> str:
    if not isinstance(name, str) or name not in known:
        meant = _SYNONYMS.get(str(name).lower(), "")
        offer = did_you_mean(meant if meant in known else name, known)
        raise ValueError(f"{name!r} is not a {kind}. {offer}")
    return name


def _expect(value: object, kind: Any, message: str) -> None:
    if not isinstance(value, kind):
        raise TypeError(f"{message}, not {value!r}.")
    if not value:
        raise ValueError(f"{message}. It is empty.")
