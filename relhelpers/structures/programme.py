"""The static theorem as a linear programme, solved for many values of the variables at once."""

from typing import NamedTuple

import numpy as np

from relhelpers.structures.statics import ROUND_OFF, Flags, Indices, Statics
from relhelpers.variables.base import Array

_NUDGE = 1e-8  # on the objective, so that steps never tie and the method cannot go round in circles
_LEAST_PIVOT = 1e-7
_UNBREAKABLE = 100.0  # times its usual capacity, for a section that is not to yield
_BOUNDLESS = 1e5
_BLOCK = 250_000  # numbers in the matrices of one block of points, which then stay in the cache
_MOST_SHEDDINGS = 30


class _Hinges(NamedTuple):
    """For each point, as many yield conditions as unknowns, and the inverse of their matrix."""

    section: Indices
    sense: Indices  # 0 for sagging, 1 for hogging
    position: Array
    inverse: Array  # a row for each condition


class _Demand(NamedTuple):
    """For each point, the moments at r = 0 and the capacities, in units of each section's size.

    In a span, the moment at position ξ is moment + rise·ξ + bow·ξ(1 − ξ).
    """

    moment: Array
    rise: Array
    bow: Array
    capacity: Array  # by point, sense and section

    def of(self, points: Flags | slice) -> "_Demand":
        return _Demand(*(part[points] for part in self))


class Programme:
    """Find the redundants r that leave the greatest reserve g at every section:

        maximise g,  with  ±(M₀·x + S·r) + g·c ≤ the plastic moment at x, in each sense.

    c is the plastic moment at `usual`. The frame stands if g > 0, and the conditions that bind
    are the hinges of its weakest mechanism.

    A simulation needs thousands of these programmes, which is too many for `linprog`. They differ
    only on the right, so the dual simplex method can take its steps for all of them together.
    Each step opens a hinge at the most overloaded section and closes another, as one does by hand.
    """

    def __init__(self, statics: Statics, usual: Array) -> None:
        self.statics = statics
        self._spans = spans = int((statics.slot == 1).sum())  # these sections come first
        capacity = statics.strength @ usual
        self._size = capacity.mean(0)
        self._c = capacity / self._size
        loaded, redundant = (self._at_stations(part) for part in statics.end_moments)
        size = np.r_[self._size, self._size[:spans], self._size[:spans]][:, None]
        left, values, _ = np.linalg.svd(redundant, full_matrices=False)
        redundant = np.linalg.qr(left[:, values > ROUND_OFF] / size)[0]
        # Of all moments in equilibrium with the loads, start from the smallest.
        loaded = loaded / size - redundant @ (redundant.T @ (loaded / size))
        self._loaded, self._redundant = self._with_rise(loaded), self._with_rise(redundant)
        self._bow = statics.bow[:spans] / size[:spans]
        self.loads_that_work = (abs(loaded * size) > ROUND_OFF * statics.load_scale).any(0)
        self.loads_that_work |= self._bow.any(0)

        unknowns = redundant.shape[1] + 1
        self.effort = unknowns**2  # of one step for one point
        nudges = _NUDGE * np.random.default_rng(0).uniform(1, 2, unknowns - 1)
        self._objective = np.append(nudges, 1)
        # The first conditions are bounds on the unknowns, so wide that real hinges replace them.
        none = np.zeros((1, unknowns), np.intp)
        self._start = _Hinges(none, none, none + 0.0, np.eye(unknowns)[None])
        demand = self._demand(usual[None])
        largest = max(abs(demand.moment).max(), abs(demand.bow).max(initial=0)) or 1
        demand = _Demand(*(part / largest for part in demand))._replace(capacity=demand.capacity)
        # A rough solution starts others best: a fine one has pairs of hinges nearly at one place.
        self._start = self._steps(demand, np.full((1, unknowns), _BOUNDLESS), 1e-3)[1]
        self._usual = demand

    def first_to_form(self) -> tuple[Array, Array]:
        """The mechanism of least load factor at `usual`: its rotations and positions, as a row."""
        return self._solve(self._usual, 1e-10, sign_only=False)[1:]

    def weakest(
        self, x: Array, tolerance: float = 1e-5, only: Array | None = None
    ) -> tuple[Array, Array]:
        """The rotations and positions of the mechanism of least g, for each row of x.

        With `only`, a row of rotations for each point, no other hinges may form.
        """
        demand = self._demand(x)
        capacity = demand.capacity.clip(0.01 * self._c)  # or a section would fail all by itself
        if only is not None:
            capacity += _UNBREAKABLE * np.stack([only <= 0, only >= 0], 1)
        return self._solve(demand._replace(capacity=capacity), tolerance, sign_only=False)[1:]

    def collapses(self, x: Array) -> tuple[Flags, Array, Array]:
        """Which rows of x collapse, and for each of those a mechanism by which it does."""
        demand = self._demand(x)
        doubtful = ~self._plainly_stands(demand)
        g, rotation, position = self._solve(demand.of(doubtful), 1e-7, sign_only=True)
        fails = doubtful.copy()
        fails[doubtful] = g < 0
        return fails, rotation[g < 0], position[g < 0]

    def _at_stations(self, at_ends: Array) -> Array:
        """A row for each section (a span's is its start), then for the spans' starts and ends."""
        own = at_ends[np.arange(len(at_ends)), self.statics.slot // 2]
        return np.vstack([own, at_ends[: self._spans, 0], at_ends[: self._spans, 1]])

    def _with_rise(self, stations: Array) -> tuple[Array, Array]:
        """The moment at each section, and how much it rises along its member if it is a span."""
        own, start, end = np.split(stations, len(self._size) + np.array([0, self._spans]))
        return own, np.vstack([end - start, np.zeros_like(own[self._spans :])])

    def _demand(self, x: Array) -> _Demand:
        bow = x @ self._bow.T
        strength = self.statics.strength / self._size[:, None]
        capacity = np.stack([x @ sense.T for sense in strength], 1)
        # A span yields only in the sense in which its load bends it.
        capacity[:, :, : self._spans] += _UNBREAKABLE * np.stack([bow <= 0, bow >= 0], 1)
        moment, rise = self._loaded
        return _Demand(x @ moment.T, x @ rise[: self._spans].T, bow, capacity)

    def _moments(self, demand: _Demand, r: Array) -> tuple[Array, Array]:
        """The moment at each section, a span's being its peak, and where those peaks are."""
        moment = demand.moment + r @ self._redundant[0].T
        rise = demand.rise + r @ self._redundant[1][: self._spans].T
        peak = (0.5 + rise / np.where(demand.bow == 0, np.inf, 2 * demand.bow)).clip(0, 1)
        moment[:, : self._spans] += peak * (rise + demand.bow * (1 - peak))
        return moment, peak

    def _plainly_stands(self, demand: _Demand) -> Flags:
        """Whether safe moments turn up by just shedding each excess, which is far quicker."""
        stands = np.zeros(len(demand.moment), bool)
        left, r = np.arange(len(stands)), np.zeros((len(stands), len(self._objective) - 1))
        for step in range(_MOST_SHEDDINGS):
            moment, peak = self._moments(demand, r)
            most, least = demand.capacity[:, 0], -demand.capacity[:, 1]
            unsafe = np.maximum(moment - most, least - moment).max(1) > 0
            stands[left[~unsafe]] = True
            excess = moment - moment.clip(0.95 * least, 0.95 * most)
            slope = self._redundant[1][: self._spans]
            r -= 1.9 * (excess @ self._redundant[0] + (excess[:, : self._spans] * peak) @ slope)
            left, r, demand = left[unsafe], r[unsafe], demand.of(unsafe)
            if step >= r.shape[1] or not len(left):  # the simplex method would now be quicker
                break
        return stands

    def _solve(
        self, demand: _Demand, tolerance: float, sign_only: bool
    ) -> tuple[Array, Array, Array]:
        """g, the rotations and the positions, starting from the hinges that form at `usual`."""
        section, sense, position, inverse = (part[0] for part in self._start)
        in_span = np.flatnonzero(section < self._spans)
        spans, xi = section[in_span], position[in_span]
        moment = demand.moment[:, section]
        moment[:, in_span] += xi * (demand.rise[:, spans] + demand.bow[:, spans] * (1 - xi))
        unknowns = (demand.capacity[:, sense, section] - (1 - 2 * sense) * moment) @ inverse
        found, block = [], max(_BLOCK // inverse.size, 20)
        for first in range(0, len(moment) or 1, block):
            points = slice(first, first + block)
            g, hinges = self._steps(demand.of(points), unknowns[points], tolerance, sign_only)
            found.append((g, *self._as_mechanisms(hinges)))
        g, rotations, positions = map(np.concatenate, zip(*found, strict=True))
        return g, rotations, positions

    def _steps(
        self, demand: _Demand, unknowns: Array, tolerance: float, sign_only: bool = False
    ) -> tuple[Array, _Hinges]:
        """The dual simplex method. `unknowns` are (r, g) when the hinges of the start bind.

        At every step g is an upper bound (the kinematic theorem), and g less the greatest
        overload is a lower one (the static theorem). The sign is known once they agree on it.
        """
        count, sections = demand.moment.shape
        now, final = (_Hinges._make(a.repeat(count, 0) for a in self._start) for _ in range(2))
        g, left, weights = np.empty(count), np.arange(count), now.inverse @ self._objective
        for _ in range(100 * sections):
            moment, peak = self._moments(demand, unknowns[:, :-1])
            overload = (np.stack([moment, -moment], 1) - demand.capacity) / self._c
            overload[:, :, : self._spans] -= 1e-11  # in a tie, the hinge belongs to the end
            sense, section = np.divmod(overload.reshape(-1, 2 * sections).argmax(1), sections)
            each = np.arange(len(left))
            lower, upper = -overload[each, sense, section], unknowns[:, -1]
            position = np.column_stack([peak, 0 * each])[each, section.clip(max=self._spans)]
            going = upper - lower > tolerance * (1 + abs(upper))
            if sign_only:
                going &= (lower < 0) & (unknowns @ self._objective > -tolerance)
            if not going.all():
                g[left[~going]] = unknowns[~going] @ self._objective
                for kept, part in zip(final, now, strict=True):
                    kept[left[~going]] = part[~going]
                now, demand = _Hinges(*(part[going] for part in now)), demand.of(going)
                left, unknowns, weights = left[going], unknowns[going], weights[going]
                sense, section, position = sense[going], section[going], position[going]
                lower, upper, each = lower[going], upper[going], np.arange(len(left))
            if not len(left):
                return g, final

            c = self._c[sense, section]
            row = self._redundant[0][section] + position[:, None] * self._redundant[1][section]
            row = np.column_stack([(1 - 2 * sense)[:, None] * row, c])
            shares = (now.inverse @ row[:, :, None])[:, :, 0]
            usable = shares > _LEAST_PIVOT * shares.max(1, keepdims=True)
            room = np.divide(weights, shares, out=np.full(shares.shape, np.inf), where=usable)
            closing = each, room.argmin(1)
            direction = now.inverse[closing] / shares[closing][:, None]
            np.subtract(now.inverse, np.einsum("ki,kj->kij", shares, direction), out=now.inverse)
            unknowns = unknowns - direction * (c * (upper - lower))[:, None]
            weights = (weights - room[closing][:, None] * shares).clip(0)
            weights[closing] = room[closing]
            for part, new in zip(now, (section, sense, position, direction), strict=True):
                part[closing] = new
        raise ValueError(
            "The collapse load could not be found. Look for a plastic moment or a length that is "
            "millions of times larger than the others, and make it smaller."
        )

    def _as_mechanisms(self, hinges: _Hinges) -> tuple[Array, Array]:
        """Two hinges in one span act as one between them."""
        turns = hinges.inverse[:, :, -1] * (1 - 2 * hinges.sense) / self._size[hinges.section]
        rotation, lever = np.zeros((2, len(turns), len(self._size)))
        places = np.arange(len(turns))[:, None], hinges.section
        np.add.at(rotation, places, turns)
        np.add.at(lever, places, turns * hinges.position)
        real = abs(rotation) > 1e-7 * abs(turns).max(1, keepdims=True)
        position = np.tile(self.statics.slot / 2, (len(turns), 1))
        np.divide(lever, rotation, out=position, where=real & (self.statics.slot == 1))
        return rotation * real * self._size.min(), position.clip(0, 1)
