"""Exercises of notebook 08 on frames whose mechanisms are correlated."""

from functools import lru_cache
from math import hypot

import numpy as np

from relhelpers.chapters.ch08_mechanisms.exercises import (
    CORNER_TURNS_ONCE,
    HINGE_KEPT,
    ROTATION_MISSED,
    WHOLE_SPAN,
)
from relhelpers.chapters.common.scatter_and_fractiles import scatter_left_out
from relhelpers.exercises import Beta, Data, Exercise, Line, Number, Probability, Slip, Values, Vary
from relhelpers.methods.multinormal import parallel_pf, series_pf
from relhelpers.structures.frame import Frame
from relhelpers.structures.results import FrameResult, Mode
from relhelpers.variables.families import Normal


def hinge_terms(beam: int, combined: int, shared: int) -> dict[str, str]:
    """The two sds and the covariance, with these multiples of the variance of a plastic moment."""
    from_V = "(sd_V * L / 2)**2"
    return {
        "sd_beam": f"sqrt({beam} * sd_M**2 + {from_V})",
        "sd_combined": f"sqrt({combined} * sd_M**2 + (sd_H * h)**2 + {from_V})",
        "covariance": f"{shared} * sd_M**2 + {from_V}",
    }


def two_mechanisms(d: Data) -> Values:
    half = d.L / 2
    margins = np.array([[1, 2, 1, 0, 0, 0, -half], [0, 2, 2, 1, 1, -d.h, -half]])
    if d.knee_turns_once:
        margins[1, 2] = 1
    scaled = margins * ([d.sd_M] * 5 + [d.sd_H, d.sd_V])
    mean = (margins @ ([d.mu_M] * 5 + [d.mu_H, d.mu_V])).tolist()
    sd = np.linalg.norm(scaled, axis=1).tolist()
    beta_beam, beta_combined = mean[0] / sd[0], mean[1] / sd[1]
    by_hinges, by_load = 0 if d.load_only else scaled[0, :5] @ scaled[1, :5], (half * d.sd_V) ** 2
    covariance = float(by_hinges + (0 if d.hinges_only else by_load))
    rho = covariance / (sd[0] * sd[1])
    pf = series_pf([beta_beam, beta_combined], 0 if d.independent else rho)
    return locals()


TWO_MECHANISMS = Exercise(
    id="08.5",
    title="Two mechanisms and their correlation",
    statement="""
        A portal frame with fixed bases has span $L$ = <<L>> m and height $h$ = <<h>> m. A
        horizontal load $H$ = N(<<mu_H>>, <<sd_H>>) kN acts to the right at the top of the left
        column. A downward load $V$ = N(<<mu_V>>, <<sd_V>>) kN acts at mid-span. Hinges can form
        at five sections: the left corner ($M_1$), mid-span ($M_2$), the right corner ($M_3$),
        and the left and right bases ($M_4$, $M_5$). Each plastic moment is N(<<mu_M>>, <<sd_M>>)
        kNm, and all seven variables are independent. Write the margins of the beam mechanism and
        of the combined (beam and sway) mechanism by hand. Neglect the pure sway mechanism, which
        is very unlikely. The last part needs a computer: call `rh.series_pf([beta_beam,
        beta_combined], rho)`.""",
    data={
        "L": Vary(6, 5, 8, 1),
        "h": Vary(4, 3, 5, 0.5),
        "mu_M": Vary(120, 100, 150, 10),
        "sd_M": Vary(12, 10, 14, 1),
        "mu_H": Vary(50, 35, 65, 5),
        "sd_H": Vary(6, 4, 8, 1),
        "mu_V": Vary(100, 80, 120, 5),
        "sd_V": Vary(18, 14, 22, 2),
    },
    find={
        "beta_beam": Beta(r"$\beta$ of the beam mechanism"),
        "beta_combined": Beta(r"$\beta$ of the combined mechanism"),
        "rho": Number(r"the correlation coefficient $\rho$ of the two margins"),
        "pf": Probability("the probability that at least one of the two mechanisms forms"),
    },
    solve=two_mechanisms,
    mistakes={
        "knee_turns_once": CORNER_TURNS_ONCE,
        "load_only": "It looks as if your covariance has only the shared load. The two "
        "mechanisms share hinges as well.",
        "hinges_only": "It looks as if your covariance has only the shared hinges. The load $V$ "
        "does work in both mechanisms too.",
        "independent": "It looks as if you took the mechanisms as independent in the last step, "
        "or added their probabilities. They often form together, so use their correlation.",
    },
    hints=[
        r"The margins are $g_b = M_1 + 2M_2 + M_3 - VL/2$ and "
        r"$g_c = 2M_2 + 2M_3 + M_4 + M_5 - Hh - VL/2$.",
        "For each variable that is in both, multiply its two coefficients and its variance. The "
        "covariance is the sum.",
        "`rh.series_pf([beta_beam, beta_combined], rho)` gives the probability of the union.",
    ],
    steps=[
        r"Beam: $g_b = M_1 + 2M_2 + M_3 - <<half>>\,V$ has mean <<mean[0]>> kNm and standard "
        r"deviation <<sd[0]>> kNm, so $\beta = <<beta_beam>>$.",
        r"Combined: $g_c = 2M_2 + 2M_3 + M_4 + M_5 - <<h>>\,H - <<half>>\,V$ has mean <<mean[1]>> "
        r"kNm and standard deviation <<sd[1]>> kNm, so $\beta = <<beta_combined>>$.",
        r"They share $M_2$, $M_3$ and $V$. The covariance is $(2 \times 2 + 1 \times 2) \times "
        r"<<sd_M>>^2 + <<half>>^2 \times <<sd_V>>^2 = <<covariance>>$, and "
        r"$\rho = <<covariance>>/(<<sd[0]>> \times <<sd[1]>>) = <<rho>>$.",
        r"`rh.series_pf` then gives $P_f = <<pf>>$.",
    ],
    sensible=lambda v: (
        min(v.beta_beam, v.beta_combined) > 2
        and (4 * v.mu_M - v.h * v.mu_H) / hypot(2 * v.sd_M, v.h * v.sd_H) > 6
    ),
    working=[
        Line(
            "mu_beam",
            "4 * mu_M - mu_V * (L / 2)",
            "Take the mean of $g_b = M_1 + 2M_2 + M_3 - VL/2$.",
            Number(r"the mean margin $\mu_b$ of the beam mechanism, for $\theta = 1$", "kNm"),
        ),
        Line(
            "sd_beam",
            "sqrt(2 * sd_M**2 + (2 * sd_M)**2 + (sd_V * (L / 2))**2)",
            r"$\sigma_b^2 = (1 + 2^2 + 1)\,\sigma_M^2 + (\sigma_V L/2)^2$.",
            Number(r"the sd $\sigma_b$ of the margin of the beam mechanism", "kNm"),
        ),
        Line("beta_beam", "mu_beam / sd_beam", r"$\beta = \mu_b/\sigma_b$."),
        Line(
            "mu_combined",
            "6 * mu_M - mu_H * h - mu_V * (L / 2)",
            "Take the mean of $g_c = 2M_2 + 2M_3 + M_4 + M_5 - Hh - VL/2$.",
            Number(r"the mean margin $\mu_c$ of the combined mechanism, for $\theta = 1$", "kNm"),
        ),
        Line(
            "sd_combined",
            "sqrt(2 * (2 * sd_M)**2 + 2 * sd_M**2 + (sd_H * h)**2 + (sd_V * (L / 2))**2)",
            r"$\sigma_c^2 = (2^2 + 2^2 + 1 + 1)\,\sigma_M^2 + (\sigma_H h)^2 + (\sigma_V L/2)^2$.",
            Number(r"the sd $\sigma_c$ of the margin of the combined mechanism", "kNm"),
        ),
        Line("beta_combined", "mu_combined / sd_combined", r"$\beta = \mu_c/\sigma_c$."),
        Line(
            "covariance",
            "2 * 2 * sd_M**2 + 2 * sd_M**2 + (L / 2)**2 * sd_V**2",
            "For each of $M_2$, $M_3$ and $V$, multiply its two coefficients and its variance. "
            "Add the three products.",
            Number("the covariance of the two margins", "(kNm)²"),
        ),
        Line(
            "rho",
            "covariance / (sd_beam * sd_combined)",
            r"Divide the covariance by $\sigma_b\sigma_c$.",
        ),
        Line(
            "pf",
            "either_fails(beta_beam, beta_combined, rho)",
            "Call `rh.series_pf([beta_beam, beta_combined], rho)`.",
        ),
    ],
    slips=[
        Slip(
            "one_moment",
            "It looks as if you used one plastic moment for all the hinges, or added their "
            "standard deviations. The five sections are independent, so add their variances.",
            **hinge_terms(beam=16, combined=36, shared=24),
        ),
        Slip(
            "rotations_not_squared",
            "It looks as if you did not square the rotations in the variance. A term $2M$ has "
            r"the variance $4\sigma_M^2$.",
            **hinge_terms(beam=4, combined=6, shared=6),
        ),
        Slip(
            "hinge_kept",
            HINGE_KEPT,
            mu_combined="8 * mu_M - mu_H * h - mu_V * L / 2",
            **hinge_terms(beam=6, combined=14, shared=8),
        ),
        Slip(
            "rotation_missed",
            ROTATION_MISSED,
            mu_beam="3 * mu_M - mu_V * L / 2",
            mu_combined="4 * mu_M - mu_H * h - mu_V * L / 2",
            **hinge_terms(beam=3, combined=4, shared=2),
        ),
        Slip("whole_span", WHOLE_SPAN, L="2 * L"),
        Slip(
            "wind_missed",
            "It looks as if you left $H$ out of the combined mechanism. The frame sways, so $H$ "
            "does work too.",
            mu_H="0",
            sd_H="0",
        ),
        scatter_left_out("$H$", "sd_H"),
        scatter_left_out("the loads", "sd_H", "sd_V"),
        scatter_left_out("the plastic moments", "sd_M"),
        Slip(
            "covariance_without_rotations",
            "It looks as if you left the rotations out of the covariance. Multiply the variance "
            "of each shared hinge by its coefficients in both margins.",
            covariance="2 * sd_M**2 + (L / 2 * sd_V)**2",
        ),
        Slip(
            "governing_only",
            "It looks as if you gave the probability of the more likely mechanism alone. The "
            "other one can form too.",
            pf="Phi(-min(beta_beam, beta_combined))",
        ),
        Slip(
            "both_form",
            "It looks as if you found the probability that both mechanisms form. One is enough "
            "for collapse, so they are in series.",
            pf=lambda v: parallel_pf([v.beta_beam, v.beta_combined], v.rho),
        ),
    ],
)


def analysed(d: Data, V_M: float = 0.1) -> FrameResult:
    """The reliability of the frame, when the plastic moments have coefficient of variation V_M."""
    half = d.L / 2
    tops = {f"T{i}": (i * half, d.h) for i in range(5)}
    members = {(f"B{i}", f"T{i}"): "Mc" for i in (0, 2, 4)}
    members |= {(f"T{i}", f"T{i + 1}"): "Mb" for i in range(4)}
    bases = {f"B{i}": (i * half, 0) for i in (0, 2, 4)}
    loads = [
        ("T0", "right", "H"),
        ("T1", "down", "V1"),
        ("T3", "down", "V1" if d.one_load else "V2"),
    ]
    frame = Frame(
        bases | tops, members, dict.fromkeys(bases, "pinned" if d.pinned else "fixed"), loads
    )
    V = Normal(d.mu_V, d.sd_V)
    strengths = {"Mc": Normal(d.mu_c, cov=V_M), "Mb": Normal(d.mu_b, cov=V_M)}
    return frame.reliability(strengths | {"H": Normal(d.mu_H, d.sd_H), "V1": V, "V2": V})


@lru_cache(maxsize=8)
def _analysed_once(data: tuple[tuple[str, float], ...], V_M: float) -> FrameResult:
    return analysed(Data(**dict(data)), V_M)


def wrong_model(name: str, message: str, exchanged: bool = False, V_M: float = 0.1) -> Slip:
    """The slip of analysing the frame with its plastic moments exchanged, or another scatter."""

    def result(v: Data) -> FrameResult:
        changes = {"mu_c": v.mu_b, "mu_b": v.mu_c} if exchanged else {}
        return _analysed_once(tuple((vars(v.d) | changes).items()), V_M)

    return Slip(name, message, beta=lambda v: result(v).governing.beta, pf=lambda v: result(v).pf)


def wrong_mechanism(name: str, which: str, beta: str) -> Slip:
    """The slip of taking this mechanism, with this index, as the only one."""
    message = (
        f"It looks as if you took {which} as governing. Another mechanism has a lower index. "
        "Let `rh.Frame` list them all."
    )
    return Slip(name, message, beta=beta, pf="p_governing")


def added(name: str, first: int | None = None) -> Slip:
    """The slip of adding the probabilities of the likeliest mechanisms, or of all."""
    message = (
        "It looks as if you added the probabilities of the mechanisms, or took them as "
        "independent. They share variables and often form together. Use `.pf` of the result."
    )
    return Slip(name, message, pf=lambda v: sum(mode.pf for mode in v.result.mechanisms[:first]))


def _basic(result: FrameResult) -> list[Mode]:
    """The likeliest mechanism of each of the two beams, and the likeliest sway mechanism."""
    beams = [mode for mode in result.mechanisms if mode.kind == "beam"]
    sways = [mode for mode in result.mechanisms if mode.kind == "sway"]
    return beams[:2] + sways[:1]


def two_bays(d: Data) -> Values:
    result = analysed(d)
    first, second, third = result.mechanisms[:3]
    beta = result.beta if d.system_beta else first.beta
    turns = ", ".join(f"{abs(hinge.rotation):.3g} at {hinge.label}" for hinge in first.hinges)
    pf = first.pf if d.governing_only else result.pf
    ratio = pf / first.pf
    return locals()


TWO_BAYS = Exercise(
    id="08.6",
    title="A two-bay frame",
    statement=r"""
        A frame has three columns of height $h$ = <<h>> m and two beams, each of span
        $L$ = <<L>> m. Its bases are fixed and its joints are rigid. All three columns share one
        plastic moment $M_c$, with mean <<mu_c>> kNm. Both beams share another, $M_b$, with mean
        <<mu_b>> kNm. Each is normal with a coefficient of variation of 0.1. A horizontal wind
        load $H$ = N(<<mu_H>>, <<sd_H>>) kN acts to the right at the top of the left column.
        Downward loads $V_1$ and $V_2$, each N(<<mu_V>>, <<sd_V>>) kN, act at the middle of the
        left and the right beam. All five variables are independent. The frame fails if any
        mechanism forms, and the governing mechanism is the one with the lowest $\beta$. This
        exercise needs a computer: analyse the frame with `rh.Frame`. Then check the margin of
        the governing mechanism by virtual work.""",
    data={
        "L": Vary(6, 5, 7, 1),
        "h": Vary(4, 3.5, 5, 0.5),
        "mu_c": Vary(80, 60, 90, 10),
        "mu_b": Vary(130, 120, 160, 10),
        "mu_H": Vary(55, 40, 70, 5),
        "sd_H": Vary(15, 12, 18, 1),
        "mu_V": Vary(95, 80, 110, 5),
        "sd_V": Vary(14, 12, 18, 1),
    },
    find={
        "beta": Beta(r"$\beta$ of the governing mechanism"),
        "pf": Probability("$P_f$ of the whole frame"),
    },
    solve=two_bays,
    mistakes={
        "governing_only": "It looks as if you gave the probability of the governing mechanism "
        "alone. There are others, and the frame fails if any of them forms.",
        "system_beta": "It looks as if you gave the index of the whole frame. The governing "
        "mechanism is the "
        "first in the table, and its own index is higher.",
        "one_load": "It looks as if you gave both vertical loads one name, which makes them "
        "always equal. Independent loads need different names.",
        "pinned": "It looks as if you made the bases pinned. They are fixed.",
    },
    hints=[
        "You need eight nodes: three bases, three column tops and two load points. That makes "
        "seven members. Draw your frame with `rh.plots.sketch_frame` to check it.",
        'Give every column the plastic moment `"Mc"` and every half beam `"Mb"`. The result has '
        "`.governing.beta` and `.pf`.",
    ],
    steps=[
        """Describe the frame and its variables.

        ```python
        L, h = <<L>>, <<h>>
        nodes = {
            "B0": (0, 0), "B2": (L, 0), "B4": (2 * L, 0),  # the bases
            "T0": (0, h), "T2": (L, h), "T4": (2 * L, h),  # the tops of the columns
            "T1": (L / 2, h), "T3": (3 * L / 2, h),  # under the loads
        }
        members = {
            ("B0", "T0"): "Mc", ("B2", "T2"): "Mc", ("B4", "T4"): "Mc",
            ("T0", "T1"): "Mb", ("T1", "T2"): "Mb", ("T2", "T3"): "Mb", ("T3", "T4"): "Mb",
        }
        supports = {"B0": "fixed", "B2": "fixed", "B4": "fixed"}
        loads = [("T0", "right", "H"), ("T1", "down", "V1"), ("T3", "down", "V2")]
        frame = rh.Frame(nodes, members, supports, loads)
        Mc, Mb = rh.Normal(<<mu_c>>, cov=0.1), rh.Normal(<<mu_b>>, cov=0.1)
        H, V = rh.Normal(<<mu_H>>, <<sd_H>>), rh.Normal(<<mu_V>>, <<sd_V>>)
        result = frame.reliability({"Mc": Mc, "Mb": Mb, "H": H, "V1": V, "V2": V})
        ```""",
        r"A <<first.kind>> mechanism governs, with the margin `<<first.margin>>` and "
        r"$\beta = <<beta>>$. Its hinges turn by <<turns>>. Each plastic moment's coefficient is "
        "the sum of its hinges' rotations, and each load's is the distance that it moves. "
        "`rh.plots.sketch_mechanisms(frame, result.governing)` draws it.",
        r"The next two have $\beta$ = <<second.beta>> and <<third.beta>>. Together all the "
        r"mechanisms give $P_f = <<pf>>$, which is <<ratio:.1f>> times the governing one's.",
    ],
    working=[
        Line(
            "mu_g",
            lambda v: v.first.mean,
            "Put the means into the margin of the first mechanism in the result.",
            Number(
                "the mean margin of the governing mechanism, with its smallest hinge rotation "
                "equal to 1",
                "kNm",
            ),
        ),
        Line(
            "sd_g",
            lambda v: v.first.sd,
            "Multiply each coefficient of that margin by the sd of its variable. Add the "
            "squares, and take the root.",
            Number("the sd of the margin of the governing mechanism", "kNm"),
        ),
        Line(
            "beta",
            "mu_g / sd_g",
            "Divide the mean of the governing margin by its sd. The result has this as "
            "`.governing.beta`.",
        ),
        Line(
            "p_governing",
            "Phi(-beta)",
            r"It is $\Phi(-\beta)$.",
            Probability("the probability of the governing mechanism alone"),
        ),
        Line(
            "pf",
            lambda v: v.result.pf,
            "All the mechanisms are in series, and they are correlated. The result has their "
            "probability as `.pf`.",
        ),
    ],
    slips=[
        added("mechanisms_added"),
        added("table_added", first=8),  # as many as the result's table shows
        added("five_added", first=5),
        Slip(
            "basic_only",
            "It looks as if you used only the beam and sway mechanisms. Their combinations can be "
            "more likely. Let `rh.Frame` list them all.",
            beta=lambda v: min(mechanism.beta for mechanism in _basic(v.result)),
            pf=lambda v: sum(mechanism.pf for mechanism in _basic(v.result)),
        ),
        wrong_model(
            "moments_exchanged",
            "It looks as if you exchanged the two plastic moments. $M_c$ belongs to the columns "
            "and $M_b$ to the beams.",
            exchanged=True,
        ),
        wrong_model(
            "cov_as_sd",
            "It looks as if your plastic moments have almost no scatter. The 0.1 is a "
            "coefficient of variation, so write `cov=0.1`.",
            V_M=0.001,
        ),
        wrong_mechanism(
            "sway_only",
            "the sway mechanism",
            "(6 * mu_c - h * mu_H) / sqrt((0.6 * mu_c)**2 + (h * sd_H)**2)",
        ),
        wrong_mechanism(
            "beam_only",
            "a beam mechanism",
            "(3 * mu_b + mu_c - mu_V * L / 2) / sqrt((0.3 * mu_b)**2 + (0.1 * mu_c)**2 + (sd_V * "
            "L / 2)**2)",
        ),
        wrong_mechanism(
            "hinges_in_beam",
            "a beam mechanism with all three hinges in the beam",
            "(4 * mu_b - mu_V * L / 2) / sqrt((0.4 * mu_b)**2 + (sd_V * L / 2)**2)",
        ),
    ],
)
