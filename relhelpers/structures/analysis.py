"""From a frame's mechanisms and its variables to the collapse load and the reliability."""

from typing import Any

import numpy as np
from scipy.special import log_ndtr, ndtr

from relhelpers.methods.form import form as full_form
from relhelpers.methods.index import beta_from_pf
from relhelpers.methods.multinormal import parallel_pf, series_pf
from relhelpers.structures.margins import LinearForm
from relhelpers.structures.results import FrameResult, Hinge, Mechanism, Mode
from relhelpers.structures.spans import Mechanisms, repeats_an_end, turns_with_load
from relhelpers.structures.statics import Flags, Statics
from relhelpers.variables.base import Array
from relhelpers.variables.joint import Correlation, Joint, Variables

MOST_LISTED = 200
_NEGLIGIBLE = 1e-5  # as a share of the governing mechanism's Pf


def first_to_form(mechanisms: Mechanisms, x: Array) -> Mechanism:
    """The mechanism of least load factor when the variables have the values x."""
    statics = mechanisms.statics
    rotation, position = mechanisms.placed(lambda inner, outer, _: _factor(inner, outer, x))
    factor = _factor(*statics.work(rotation, position), x)
    factor[~turns_with_load(statics, rotation, x)] = np.inf
    factor[repeats_an_end(statics, rotation, position)] = np.inf
    if np.isinf(factor.min()):
        raise ValueError("With these values the loads do no work. Give one a mean other than 0.")
    first = np.argmax(factor <= factor.min() * (1 + 1e-10))
    return Mechanism(**_describe(statics, rotation[first], position[first], x))


def reliability(
    mechanisms: Mechanisms, variables: Variables, correlation: Correlation
) -> FrameResult:
    """Each mechanism's β, and that of the series system."""
    statics = mechanisms.statics
    form = LinearForm(Joint(variables, correlation), statics.names)
    centre, slope = form.equivalent_normals(
        np.zeros((len(mechanisms.rotation), form.to_z.shape[1]))
    )

    def score(internal: Array, external: Array, rows: Any) -> Array:
        beta = form.index(internal - external, centre[rows, None], slope[rows, None])[0]
        # Where β cannot tell two places apart, the load factor does.
        tie = np.minimum(_factor(internal, external, form.mean), 1e6)
        return np.where(
            external.any(-1), np.clip(beta, -1e3, 1e3) + (abs(beta) > 1e3) * tie, np.inf
        )

    # The worst place for a span hinge depends on the design point, and that on the place.
    for _ in range(3 if (statics.slot == 1).any() and not form.normal else 1):
        rotation, position = mechanisms.placed(score)
        internal, external = statics.work(rotation, position)
        driven = np.isfinite(_factor(internal, external, form.mean))
        beta, alpha, settled = form.solve(internal - external, driven)
        u = np.clip(beta, -1e3, 1e3)[:, None] * alpha
        centre, slope = form.equivalent_normals(u)

    valid = external.any(1) & turns_with_load(statics, rotation, centre + slope * (u @ form.to_z.T))
    valid |= driven & turns_with_load(statics, rotation, form.mean)
    rows = np.flatnonzero(valid & ~repeats_an_end(statics, rotation, position))
    rows = rows[np.argsort(beta[rows].round(7), kind="stable")]
    rows = rows[driven[rows] | _matters(beta[rows])]
    if not len(rows) or not alpha[rows].any():
        raise ValueError(
            "Collapse is either impossible or certain, so there is no β. Check the sizes of the "
            "loads, and that a plastic moment or a load is random. See also frame.collapse."
        )

    notes: list[str] = []
    if not form.normal:
        notes.append("Not all variables are normal, so β is FORM's. Simulate .g to check it.")
        again = rows[:MOST_LISTED][np.isfinite(beta[rows[:MOST_LISTED]])]
        margins = internal[again] - external[again]
        beta[again], alpha[again], rival = form.restart(margins, beta[again], alpha[again])
        if (rival & (beta[again] < beta[again].min() + 1)).any():
            notes.append("A likely mechanism has several design points, so this Pf is too low.")

    modes: dict[tuple[Any, ...], Mode] = {}
    for row in rows[:MOST_LISTED]:
        fields = _describe(statics, rotation[row], position[row], form.mean)
        key = tuple((h.label, h.rotation > 0) for h in fields["hinges"])
        if key in modes:  # two sets of hinges can slide into one mechanism
            continue
        index = float(beta[row])
        cosines = dict(zip(form.joint.names, alpha[row].tolist(), strict=True))
        if not settled[row]:
            searched = full_form(Mechanism(**fields).g, variables, correlation)
            index, cosines = searched.beta, searched.alpha
        margin = _as_row(fields, statics.names)
        fields |= {"mean": float(margin @ form.mean), "sd": float(form.spread(margin))}
        fields |= {"beta": index, "pf": float(ndtr(-index)), "alpha": cosines}
        modes[key] = Mode(**fields, _names=statics.names, _form=form)

    if _matters(beta[rows])[MOST_LISTED:].any():
        left_out = ndtr(-beta[rows[MOST_LISTED:]]).sum()
        notes.append(
            f"Only {MOST_LISTED} mechanisms are counted. The others add at most {left_out:.0e} "
            "to Pf, and usually far less. Simulate .g, which has them all."
        )
    for i, name in enumerate(statics.names):
        if name not in statics.strength_names and not external[:, i].any():
            notes.append(
                f"The load {name} does no work in any mechanism: only bending is modelled."
            )

    trials = [(rotation[valid], position[valid]), *mechanisms.nearby(rows[:30], position)]
    every = np.vstack([np.subtract(*statics.work(*trial)) for trial in trials])
    every = every[every[:, :-1].any(1) | (every[:, -1] != 0)]
    sd = form.spread(every)
    return _as_system(list(modes.values()), notes, every / np.where(sd > 0, sd, 1)[:, None])


def _as_system(modes: list[Mode], notes: list[str], every_margin: Array) -> FrameResult:
    modes.sort(key=lambda mode: round(mode.beta, 7))
    beta = np.array([mode.beta for mode in modes])
    alpha = np.array([list(mode.alpha.values()) for mode in modes])
    rho = np.clip(alpha @ alpha.T, -1, 1)
    np.fill_diagonal(rho, 1)
    index, pf = modes[0].beta, modes[0].pf
    counted = _matters(beta) & ~np.triu(rho > 1 - 1e-12, 1).any(0)
    if counted.sum() > 1 and abs(index) < 30:
        among = rho[np.ix_(counted, counted)]
        if index > -1:
            pf = series_pf(beta[counted], among)
            index = min(index, beta_from_pf(pf))
        else:  # β now rests on the small chance that every mechanism holds
            ps = parallel_pf(-beta[counted], among)
            index, pf = min(index, -beta_from_pf(ps)), 1 - ps
    return FrameResult(index, pf, tuple(modes), rho, tuple(notes), every_margin)


def _matters(beta: Array) -> Flags:
    """For rising β: False from where all the rest together add nothing to Pf."""
    log_pf = log_ndtr(-beta)
    rest = np.logaddexp.accumulate(log_pf[::-1])[::-1]
    return rest > log_pf[:1] + np.log(_NEGLIGIBLE)


def _factor(internal: Array, external: Array, x: Array) -> Array:
    work = external @ x
    driven = work > 1e-9 * (abs(external) @ abs(x))
    return np.divide(internal @ x, work, out=np.full(work.shape, np.inf), where=driven)


def _as_row(fields: dict[str, Any], names: list[str]) -> Array:
    return np.array([fields["coefficients"].get(name, 0) for name in names] + [fields["constant"]])


def _describe(statics: Statics, rotation: Array, position: Array, x: Array) -> dict[str, Any]:
    """The fields of a Mechanism, scaled as by hand: the smallest real rotation is 1."""
    size = abs(rotation) / abs(rotation).max()
    rotation = rotation / abs(rotation)[size > 0.05].min()
    internal, external = statics.work(rotation, position)
    moves = statics.displacements(rotation, position)
    sideways, bends = abs(moves).max(0) > 1e-4 * statics.size
    hinges = []
    for i in np.flatnonzero(size > 1e-5):
        start, end, _ = statics.members[statics.member[i]]
        if statics.slot[i] == 1:
            label = f"{start}–{end} at {position[i]:.3f}"
            bends = True
        else:
            label = statics.labels[i]
        place, turn = float(position[i]), float(rotation[i])
        hinges.append(Hinge(label, (start, end), place, turn, str(statics.moments[i])))
    *coefficients, constant = (internal - external).tolist()
    order = sorted(range(len(coefficients)), key=lambda i: (not internal[i], statics.names[i]))
    return {
        "kind": ("joint", "sway", "beam", "combined")[int(sideways) + 2 * int(bends)],
        "hinges": tuple(sorted(hinges, key=lambda hinge: hinge.label)),
        "displacements": dict(zip(statics.nodes, map(tuple, moves.tolist()), strict=True)),
        "coefficients": {statics.names[i]: coefficients[i] for i in order if coefficients[i]},
        "constant": constant,
        "load_factor": float(_factor(internal, external, x)),
    }
