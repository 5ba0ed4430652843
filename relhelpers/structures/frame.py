"""A plane frame that collapses by forming plastic hinges."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import Any

import numpy as np

from relhelpers.structures import analysis, parts
from relhelpers.structures.amounts import variables_in
from relhelpers.structures.enumeration import TooManyError
from relhelpers.structures.margins import require, terms_at
from relhelpers.structures.programme import Programme
from relhelpers.structures.results import FrameResult, Mechanism
from relhelpers.structures.spans import NO_WORK, Mechanisms
from relhelpers.structures.statics import MOST_SECTIONS, Statics, too_large
from relhelpers.variables.base import Array, Variable
from relhelpers.variables.from_scipy import variable_or_number
from relhelpers.variables.joint import Correlation, Variables


class Frame:
    """A rigid-plastic plane frame or beam. It fails in bending only, and x is right, y up.

    nodes
        (x, y) by name. Put a node at every support, corner and point load.
    members
        The plastic moment of each (start, end): one for the whole member, or (start, end), or
        (start, span, end) under a spread load. Joints are rigid; a plastic moment of 0 is a pin.
        Any of these may be {"sagging": "Ms", "hogging": "Mh"}. Sagging is tension on your right
        hand as you walk from start to end, so write a beam from left to right.
    supports
        "fixed", "pinned", "roller" (it slides along x) or "wall roller" (along y), by node.
    loads
        A list of (place, direction, amount). The place is a node, or a member for a load per unit
        length. The direction is "down", "up", "left" or "right". At a node it may also be
        "clockwise" or "anticlockwise". On a member it may also be "down on plan" (per horizontal
        length, as snow is) or "normal" (towards your right hand as you walk from start to end).

    A plastic moment or an amount is a number, a name such as "M", a multiple such as "2P", or a
    product such as "W*fy" or "fy*b*d**2/4". Places with the same name share one value; different
    names are different variables.

    Up to about two bays by two storeys, every mechanism is found once, here. In a larger frame
    `reliability` searches for the likely ones. The limit is 200 sections that can yield, which is
    about five bays by seven storeys.

    >>> from relhelpers import Normal
    >>> beam = Frame(
    ...     nodes={"A": (0, 0), "B": (2, 0), "C": (4, 0)},
    ...     members={("A", "B"): "M", ("B", "C"): "M"},
    ...     supports={"A": "fixed", "C": "roller"},
    ...     loads=[("B", "down", "P")],
    ... )
    >>> beam.reliability({"M": Normal(80, 4), "P": Normal(90, 8)})
    Frame: β = 3.000, Pf = 1.350e-03
      mechanism          margin      β         Pf
      1. beam (A, B)  3 M - 2 P  3.000  1.350e-03
    """

    def __init__(
        self,
        nodes: Mapping[str, tuple[float, float]],
        members: Mapping[tuple[str, str], Any],
        supports: Mapping[str, str],
        loads: Sequence[tuple[str | tuple[str, str], str, str | float]],
    ) -> None:
        if isinstance(nodes, Mapping) and len(nodes) > 2 * MOST_SECTIONS:
            raise too_large()
        points = parts.read_nodes(nodes)
        self.members = parts.read_members(members, points)
        self.supports = parts.read_supports(supports, points)
        self.loads = parts.read_loads(loads, points, self.members)
        self._statics = Statics(points, self.members, self.supports, self.loads)
        self._mechanisms: Mechanisms | None
        try:
            self._mechanisms = Mechanisms(self._statics)
        except TooManyError:
            self._mechanisms = None
            ones = np.ones(len(self._statics.names) + 1)
            if not Programme(self._statics, ones).loads_that_work.any():
                raise ValueError(NO_WORK) from None

    def __repr__(self) -> str:
        mechanisms = "too many mechanisms to list"
        if self._mechanisms:
            mechanisms = f"{len(self._mechanisms.rotation)} mechanisms, counting both senses"
        return (
            f"Frame with {len(self.nodes)} nodes, {len(self._statics.slot)} sections that can "
            f"yield and {mechanisms}"
        )

    @property
    def nodes(self) -> Mapping[str, tuple[float, float]]:
        """(x, y) by name. To move a node, make a new frame."""
        return MappingProxyType(self._statics.nodes)

    @property
    def variable_names(self) -> tuple[str, ...]:
        """The names that its plastic moments and loads use."""
        return tuple(variables_in(self._statics.names))

    def collapse(self, variables: Variables | None = None) -> Mechanism:
        """The mechanism that forms first as all loads grow together, with variables at their means.

        Its `load_factor` is the least ratio of internal to external work, λ = Σ M·|θ| / Σ P·δ.

        >>> propped = Frame(
        ...     nodes={"A": (0, 0), "B": (1, 0)},
        ...     members={("A", "B"): 1},
        ...     supports={"A": "roller", "B": "fixed"},
        ...     loads=[(("A", "B"), "down", 1)],
        ... ).collapse()
        >>> round(propped.load_factor, 3), round(propped.hinges[0].position, 4)
        (11.657, 0.4142)
        """
        return analysis.first_to_form(self._statics, self._mechanisms, self._means(variables or {}))

    def reliability(self, variables: Variables, correlation: Correlation = None) -> FrameResult:
        """Every mechanism's margin and β, their correlation, and Pf = P(any margin ≤ 0).

        `variables` and `correlation` are as in `form`. A hinge under a spread load is placed where
        it makes β least. A mechanism that works against the mean loads is listed only if it adds
        to Pf, and the list ends at 200.

        With spread loads, products of random variables or a longer list, Pf is simulated for the
        whole frame, and a note gives its error.
        """
        self._means(variables)
        return analysis.reliability(self._statics, self._mechanisms, variables, correlation)

    def _means(self, variables: Variables) -> Array:
        if not isinstance(variables, Mapping):
            raise TypeError('variables must be a dict by name: {"M": Normal(80, 8), "P": 40}.')
        names = self._statics.names
        require(self.variable_names, variables)
        given = {name: variable_or_number(variables[name], name) for name in self.variable_names}
        means = {name: x.mean if isinstance(x, Variable) else x for name, x in given.items()}
        for name in variables_in(sorted(self._statics.strength_names)):
            if means[name] <= 0:
                raise ValueError(f"{name} sets a plastic moment, so its mean must be above 0.")
        return terms_at(names, means, np.ones(len(names), bool))
