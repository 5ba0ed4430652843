"""From a frame's mechanisms and its variables to the collapse load and the reliability."""

from typing import Any

import numpy as np
from scipy.special import log_ndtr, ndtr

from relhelpers.methods.form import form as full_form
from relhelpers.methods.index import beta_from_pf
from relhelpers.methods.multinormal import parallel_pf, series_pf
from relhelpers.structures.description import describe, load_factor
from relhelpers.structures.envelope import Envelope
from relhelpers.structures.margins import LinearForm, Rivals
from relhelpers.structures.programme import Programme
from relhelpers.structures.results import FrameResult, Mechanism, Mode
from relhelpers.structures.sampling import Estimate, Mixture, simulate
from relhelpers.structures.search import Candidates, likely_mechanisms
from relhelpers.structures.spans import Mechanisms, repeats_an_end, turns_with_load
from relhelpers.structures.statics import Flags, Indices, Statics
from relhelpers.variables.base import Array
from relhelpers.variables.joint import Correlation, Joint, Variables

MOST_LISTED = 200
_LEAST_LISTED = 12  # after a search, even if fewer add to Pf
_NEGLIGIBLE = 1e-5  # as a share of the governing mechanism's Pf
_CERTAIN, _IMPOSSIBLE = -3, 30  # a β outside these is not worth simulating
_EXACT = 1e-6  # a smaller CoV is round-off: the planes are exact
_NEAREST = 150  # margins that join the listed ones as planes, to steady a simulation


def first_to_form(statics: Statics, mechanisms: Mechanisms | None, x: Array) -> Mechanism:
    """The mechanism of least load factor when the terms have the values x."""
    if mechanisms:
        rotation, position = mechanisms.placed(lambda inner, outer, _: load_factor(inner, outer, x))
        valid = turns_with_load(statics, rotation, x) & ~repeats_an_end(statics, rotation, position)
    else:
        rotation, position = Programme(statics, x).first_to_form()
        valid = True
    factor = np.where(valid, load_factor(*statics.work(rotation, position), x), np.inf)
    if np.isinf(factor.min()):
        raise ValueError("With these values the loads do no work. Give one a mean other than 0.")
    first = np.argmax(factor <= factor.min() * (1 + 1e-10))
    return Mechanism(**describe(statics, rotation[first], position[first], x))


def reliability(
    statics: Statics, mechanisms: Mechanisms | None, variables: Variables, correlation: Correlation
) -> FrameResult:
    """Each mechanism's β, and that of the series system."""
    form = LinearForm(Joint(variables, correlation), statics.names)
    slides = bool((statics.slot == 1).any())
    if mechanisms:
        found, every, works = _enumerated(mechanisms, form)
        programme = Programme(statics, form.mean) if slides else None
    else:
        programme = Programme(statics, form.mean)
        found, works = likely_mechanisms(programme, form, MOST_LISTED), programme.loads_that_work
        every = _margins(statics, found)
        leading = found.settled & (np.arange(len(every)) < _LEAST_LISTED)
        found = found.of(leading | _matters(found.beta))
    if not found.alpha.any():
        raise ValueError(
            "Collapse is either impossible or certain, so there is no β. Check the sizes of the "
            "loads, and that a plastic moment or a load is random. See also frame.collapse."
        )

    listed = found.of(slice(MOST_LISTED))
    margins = _margins(statics, listed)
    listed, rivals = _with_rivals(listed, margins, form)
    modes = _modes(statics, listed, form, variables, correlation)
    beta = np.array([mode.beta for mode in modes])
    alpha = np.array([list(mode.alpha.values()) for mode in modes])
    rho = np.clip(alpha @ alpha.T, -1, 1)
    np.fill_diagonal(rho, 1)
    (counted,) = np.nonzero(_matters(beta) & ~np.triu(rho > 1 - 1e-12, 1).any(0))

    # The listed planes are the whole frame unless the list is cut short or a margin is curved.
    partial = not mechanisms or bool(_matters(found.beta)[MOST_LISTED:].any())
    whole, estimate = Envelope(every, form, programme), None
    if (slides or partial or not form.linear) and _CERTAIN < beta[0] < _IMPOSSIBLE:
        parts = listed, found.of(slice(MOST_LISTED, None)), rivals
        mixture = Mixture(np.hstack([p.beta for p in parts]), np.vstack([p.alpha for p in parts]))
        checked = Envelope(margins, form, programme or Programme(statics, form.mean))
        estimate = simulate(checked, mixture, *_planes(beta[counted], alpha[counted], whole))
    if estimate and 0 < estimate.pf < ndtr(-_CERTAIN):
        index, pf = beta_from_pf(estimate.pf), estimate.pf
        notes = _simulation_notes(estimate, form, len(modes) * partial, not mechanisms, slides)
    else:
        estimate, (index, pf), notes = None, _series(beta, rho, counted), []
        if not form.normal:
            notes.append("Not all variables are normal, so β is FORM's. Simulate .g to check it.")
        if (listed.beta[rivals.row] < listed.beta.min() + 1).any():
            notes.append("A likely mechanism has several design points, so this Pf is too low.")
        if slides or partial:
            notes.append("This far out, Pf counts only the listed mechanisms and may be too low.")
    for name, does_work in zip(statics.names, works, strict=False):
        if name not in statics.strength_names and not does_work:
            notes.append(
                f"The load {name} does no work in any mechanism: only bending is modelled."
            )
    simulated = bool(estimate and estimate.cov > _EXACT)
    return FrameResult(index, pf, tuple(modes), rho, tuple(notes), whole, simulated)


def _enumerated(mechanisms: Mechanisms, form: LinearForm) -> tuple[Candidates, Array, Flags]:
    """The mechanisms worth listing, in order of β; all the margins; and which terms do work."""
    statics = mechanisms.statics
    centre, slope = form.equivalent_normals(
        np.zeros((len(mechanisms.rotation), len(form.joint.names)))
    )

    def score(internal: Array, external: Array, rows: Any) -> Array:
        beta = form.index(internal - external, centre[rows, None], slope[rows, None])[0]
        # Where β cannot tell two places apart, the load factor does.
        tie = np.minimum(load_factor(internal, external, form.mean), 1e6)
        return np.where(
            external.any(-1), np.clip(beta, -1e3, 1e3) + (abs(beta) > 1e3) * tie, np.inf
        )

    # The worst place for a span hinge depends on the design point, and that on the place.
    for _ in range(3 if (statics.slot == 1).any() and not form.normal else 1):
        rotation, position = mechanisms.placed(score)
        internal, external = statics.work(rotation, position)
        driven = np.isfinite(load_factor(internal, external, form.mean))
        found = Candidates(rotation, position, *form.solve(internal - external, driven))
        centre, slope = form.equivalent_normals(found.design_points)

    valid = external.any(1) & turns_with_load(statics, rotation, form.at(found.design_points))
    valid |= driven & turns_with_load(statics, rotation, form.mean)
    rows = np.flatnonzero(valid & ~repeats_an_end(statics, rotation, position))
    rows = rows[np.argsort(found.beta[rows].round(7), kind="stable")]
    rows = rows[driven[rows] | _matters(found.beta[rows])]
    trials = [(rotation[valid], position[valid]), *mechanisms.nearby(rows[:30], position)]
    every = np.vstack([np.subtract(*statics.work(*trial)) for trial in trials])
    return found.of(rows), every, abs(external).max(0) > 0


def _with_rivals(listed: Candidates, margins: Array, form: LinearForm) -> tuple[Candidates, Rivals]:
    """Each mechanism at its nearest design point, and any other design points that matter."""
    if form.normal:
        return listed, Rivals(np.empty(0, np.intp), listed.beta[:0], listed.alpha[:0])
    beta, alpha = listed.beta.copy(), listed.alpha.copy()
    (rows,) = np.nonzero(np.isfinite(beta))
    beta[rows], alpha[rows], rivals = form.restart(margins[rows], beta[rows], alpha[rows])
    return listed._replace(beta=beta, alpha=alpha), rivals._replace(row=rows[rivals.row])


def _modes(
    statics: Statics,
    listed: Candidates,
    form: LinearForm,
    variables: Variables,
    correlation: Correlation,
) -> list[Mode]:
    modes: dict[tuple[Any, ...], Mode] = {}
    for rotation, position, beta, alpha, settled in zip(*listed, strict=True):
        fields = describe(statics, rotation, position, form.mean)
        key = tuple((h.label, h.rotation > 0) for h in fields["hinges"])
        if key in modes:  # two sets of hinges can slide into one mechanism
            continue
        index, cosines = float(beta), dict(zip(form.joint.names, alpha.tolist(), strict=True))
        if not settled:
            searched = full_form(Mechanism(**fields).g, variables, correlation)
            index, cosines = searched.beta, searched.alpha
        margin = _as_row(fields, statics.names)
        fields |= {"mean": float(margin @ form.mean), "sd": float(form.spread(margin))}
        fields |= {"beta": index, "pf": float(ndtr(-index)), "alpha": cosines}
        modes[key] = Mode(**fields, _form=form)
    return sorted(modes.values(), key=lambda mode: round(mode.beta, 7))


def _series(beta: Array, rho: Array, counted: Indices) -> tuple[float, float]:
    """β and Pf of the `counted` planes in series."""
    index, among = float(beta[0]), rho[np.ix_(counted, counted)]
    if len(counted) < 2 or abs(index) >= _IMPOSSIBLE:
        return index, float(ndtr(-index))
    if index > -1:
        pf = series_pf(beta[counted], among)
        return min(index, beta_from_pf(pf)), pf
    # β now rests on the small chance that every mechanism holds.
    ps = parallel_pf(-beta[counted], among)
    return min(index, -beta_from_pf(ps)), 1 - ps


def _planes(beta: Array, alpha: Array, whole: Envelope) -> tuple[Array, Array]:
    """These planes, and those of the same mechanisms with their span hinges moved a little."""
    nearest = np.argsort((whole.margins @ whole.form.mean).round(7), kind="stable")[:_NEAREST]
    more, cosines, _ = whole.form.solve(whole.margins[nearest], np.ones(len(nearest), bool))
    finite = np.isfinite(more)
    return np.r_[beta, more[finite]], np.vstack([alpha, cosines[finite]])


def _simulation_notes(
    estimate: Estimate, form: LinearForm, listed: int, searched: bool, slides: bool
) -> list[str]:
    """How Pf was found, and with a `listed` count, how much that list leaves out."""
    notes = []
    if estimate.cov > _EXACT:
        notes.append(
            f"Pf is simulated for the whole frame, to within {np.ceil(200 * estimate.cov):.0f} %."
        )
    if listed:
        how = "were found by a search, which can miss some" if searched else "are the likeliest"
        others = "Others, and hinges that slide," if slides else "Others"
        share = f"about {100 * estimate.unlisted:.0f}" if estimate.unlisted > 0.01 else "under 1"
        notes.append(
            f"The {listed} mechanisms listed {how}. {others} cause {share} % of the "
            "collapses. Pf and .g include these."
        )
    if not form.normal:
        notes.append("The margins are not normal, so each mechanism's own β is FORM's.")
    return notes


def _margins(statics: Statics, found: Candidates) -> Array:
    return np.subtract(*statics.work(found.rotation, found.position))


def _matters(beta: Array) -> Flags:
    """For rising β: False from where all the rest together add nothing to Pf."""
    log_pf = log_ndtr(-beta)
    rest = np.logaddexp.accumulate(log_pf[::-1])[::-1]
    return rest > log_pf[:1] + np.log(_NEGLIGIBLE)


def _as_row(fields: dict[str, Any], names: list[str]) -> Array:
    return np.array([fields["coefficients"].get(name, 0) for name in names] + [fields["constant"]])
