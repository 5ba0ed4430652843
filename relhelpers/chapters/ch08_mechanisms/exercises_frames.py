"""Exercises of notebook 08 on frames."""

from math import hypot, sqrt

import numpy as np

from relhelpers.chapters.ch08_mechanisms.exercises import ROTATION_MISSED
from relhelpers.exercises import Beta, Data, Exercise, Number, OneOf, Probability, Values, Vary
from relhelpers.methods.index import beta_from_pf, pf_from_beta
from relhelpers.methods.multinormal import series_pf
from relhelpers.structures.frame import Frame
from relhelpers.variables.families import Normal


def pinned_portal(d: Data) -> Values:
    per_width = 1000 * d.f_y * d.depth**2 / (6 if d.elastic else 4)
    mu_M, sd_M = per_width * d.mu_b, per_width * d.sd_b
    beam, sway = 4 / d.L, 2 / d.h
    combined = (2 if d.rotation_missed else 4) / (d.h + d.L)
    least = min(beam, sway) if d.not_combined else combined
    mu_L, sd_L = least * mu_M, least * sd_M
    fractile = mu_L + (1 if d.upper_tail else -1) * beta_from_pf(0.01) * sd_L
    beta = (mu_L - d.F) / sd_L
    ps = pf_from_beta(-beta)
    return locals()


PINNED_PORTAL = Exercise(
    id="08.4",
    title="A portal of uncertain width",
    statement="""
        A portal on pinned bases has span $L$ = <<L>> m and height $h$ = <<h>> m. It carries a fixed
        load $F$ = <<F>> kN sideways at the eaves, and $2F$ down at mid-span. All its members have
        one solid rectangular section, of depth $d$ = <<depth>> m in the plane of bending and width
        $b$ = N(<<mu_b>>, <<sd_b>>) m, the same throughout the frame. The yield stress is
        $f_y$ = <<f_y>> MPa. The limit load is the value of $F$ at which the frame collapses.""",
    data={
        "L": Vary(8, 6, 9, 0.5),
        "h": Vary(4, 3.5, 5, 0.5),
        "F": Vary(15, 12, 20, 1),
        "depth": Vary(0.18, 0.16, 0.2, 0.01),
        "mu_b": 0.1,
        "sd_b": OneOf(0.01, 0.008, 0.012),
        "f_y": 80,
    },
    find={
        "mu_L": Number("the mean of the limit load", "kN"),
        "sd_L": Number("its standard deviation", "kN"),
        "fractile": Number("its 0.01-fractile", "kN"),
        "ps": Probability("the reliability $P_s$"),
    },
    solve=pinned_portal,
    mistakes={
        "elastic": "It looks as if you used the elastic modulus $bd^2/6$. That gives first "
        "yield; a hinge needs the whole section to yield.",
        "not_combined": "It looks as if you tried only the beam and the sway mechanism. Their "
        "combination forms sooner.",
        "rotation_missed": ROTATION_MISSED,
        "upper_tail": "That is the limit load which only 1 % of frames exceed. The 0.01-fractile "
        "lies in the lower tail.",
    },
    hints=[
        r"The plastic moment $M = f_y\,bd^2/4$ is a constant times $b$, so it is normal.",
        "Try the beam, sway and combined mechanisms. The pins at the bases do no work.",
        r"The combined mechanism has hinges at mid-span and at the leeward knee, each turning by "
        r"$2\theta$. The loads do the work $F\,\theta h + 2F\,\theta L/2$.",
    ],
    steps=[
        r"In kN and m, $M = f_y\,bd^2/4 = <<per_width>>\,b$, which is N(<<mu_M>>, <<sd_M>>) kNm.",
        r"The limit loads are $4M/L = <<beam>>\,M$ (beam), $2M/h = <<sway>>\,M$ (sway) and "
        r"$4M/(h + L) = <<combined>>\,M$ (combined). All are multiples of one variable, so the "
        "least, the combined, always governs.",
        r"It has mean <<mu_L>> kN and standard deviation <<sd_L>> kN. Its 0.01-fractile is "
        r"$<<mu_L>> - 2.326 \times <<sd_L>> = <<fractile>>$ kN.",
        r"$\beta = (<<mu_L>> - <<F>>)/<<sd_L>> = <<beta>>$, so $P_s = \Phi(\beta) = <<ps:.5f>>$.",
    ],
    sensible=lambda v: 2 <= v.beta <= 3.7 and v.combined < 0.9 * min(v.beam, v.sway),
)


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
        A fixed-base portal of span $L$ = <<L>> m and height $h$ = <<h>> m carries
        $H$ = N(<<mu_H>>, <<sd_H>>) kN at the eaves and $V$ = N(<<mu_V>>, <<sd_V>>) kN at mid-span.
        Its five sections each have a plastic moment N(<<mu_M>>, <<sd_M>>) kNm, and all seven
        variables are independent. Write the margins of the beam and the combined mechanism by
        hand; the sway mechanism is too unlikely to count. `rh.series_pf` does the last step.""",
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
        "rho": Number("the correlation of their margins"),
        "pf": Probability("the probability that at least one of the two forms"),
    },
    solve=two_mechanisms,
    mistakes={
        "knee_turns_once": r"It looks as if the leeward knee turns by only $\theta$ in your "
        "combined mechanism. It turns in both the beam and the sway mechanism, and these add.",
        "load_only": "It looks as if your covariance has only the shared load. The two "
        "mechanisms share hinges as well.",
        "hinges_only": "It looks as if your covariance has only the shared hinges. The load $V$ "
        "does work in both mechanisms too.",
        "independent": "It looks as if you took the mechanisms as independent in the last step. "
        "That counts twice the frames in which both margins are negative.",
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
)


def two_bays(d: Data) -> Values:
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
    strengths = {"Mc": Normal(d.mu_c, cov=0.1), "Mb": Normal(d.mu_b, cov=0.1)}
    result = frame.reliability(strengths | {"H": Normal(d.mu_H, d.sd_H), "V1": V, "V2": V})
    first, second, third = result.mechanisms[:3]
    beta = result.beta if d.system_beta else first.beta
    turns = ", ".join(f"{abs(hinge.rotation):.3g} at {hinge.label}" for hinge in first.hinges)
    pf = first.pf if d.governing_only else result.pf
    ratio = pf / first.pf
    return locals()


TWO_BAYS = Exercise(
    id="08.6",
    title="A two-bay frame",
    statement="""
        A frame of two bays, each of span $L$ = <<L>> m and height $h$ = <<h>> m, has fixed bases
        and rigid joints. All three columns share one plastic moment $M_c$, of mean <<mu_c>> kNm,
        and both beams share another, $M_b$, of mean <<mu_b>> kNm. Each is normal with a coefficient
        of variation of 0.1. The wind is $H$ = N(<<mu_H>>, <<sd_H>>) kN at the eaves, and the
        mid-span loads $V_1$ and $V_2$ are each N(<<mu_V>>, <<sd_V>>) kN. All five variables are
        independent. Analyse it with `rh.Frame`, and check the governing margin by virtual work.""",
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
        "governing_only": "That is the governing mechanism's own probability. Others are nearly "
        "as likely, and the frame fails if any of them forms.",
        "system_beta": "That is the index of the whole frame. The governing mechanism is the "
        "first in the table, and its own index is higher.",
        "one_load": "It looks as if you gave both vertical loads one name, which makes them "
        "always equal. Independent loads need different names.",
        "pinned": "It looks as if your bases are pinned. They are fixed.",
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
        bases = {f"B{i}": (i * L / 2, 0) for i in (0, 2, 4)}
        tops = {f"T{i}": (i * L / 2, h) for i in range(5)}
        columns = {(f"B{i}", f"T{i}"): "Mc" for i in (0, 2, 4)}
        beams = {(f"T{i}", f"T{i + 1}"): "Mb" for i in range(4)}
        loads = [("T0", "right", "H"), ("T1", "down", "V1"), ("T3", "down", "V2")]
        frame = rh.Frame(bases | tops, columns | beams, dict.fromkeys(bases, "fixed"), loads)
        V = rh.Normal(<<mu_V>>, <<sd_V>>)
        strengths = {"Mc": rh.Normal(<<mu_c>>, cov=0.1), "Mb": rh.Normal(<<mu_b>>, cov=0.1)}
        wind = rh.Normal(<<mu_H>>, <<sd_H>>)
        result = frame.reliability(strengths | {"H": wind, "V1": V, "V2": V})
        ```""",
        r"A <<first.kind>> mechanism governs, with the margin `<<first.margin>>` and "
        r"$\beta = <<beta>>$. Its hinges turn by <<turns>>. Each plastic moment's coefficient is "
        "the sum of its hinges' rotations, and each load's is the distance that it moves. "
        "`rh.plots.sketch_mechanisms(frame, result.governing)` draws it.",
        r"The next two have $\beta$ = <<second.beta>> and <<third.beta>>. Together all the "
        r"mechanisms give $P_f = <<pf>>$, which is <<ratio:.1f>> times the governing one's.",
    ],
)


def portal_to_size(d: Data) -> Values:
    def needed(rotations: list[int], lever_H: float, lever_V: float) -> tuple[float, float, float]:
        n = sum(rotations)
        V_R = 0 if d.strength_fixed else d.V_M * (hypot(*rotations) / n if d.independent else 1)
        mu_S = lever_H * d.mu_H + lever_V * d.mu_V
        sd_S = hypot(lever_H * d.sd_H, lever_V * d.sd_V)
        a = 1 - (d.target * V_R) ** 2
        return (mu_S + d.target * sqrt((V_R * mu_S) ** 2 + a * sd_S**2)) / (a * n), mu_S, sd_S

    beam, sway = needed([1, 2, 1], 0, d.L / 2), needed([1, 1, 1, 1], d.h, 0)
    combined = needed([1, 2, 2, 1], d.h, d.L / 2)
    mu_M = max(beam[0], sway[0], 0 if d.not_combined else combined[0])
    Z = 1000 * mu_M / d.mu_f
    return locals()


PORTAL_TO_SIZE = Exercise(
    id="08.7",
    title="Size a portal",
    statement=r"""
        A fixed-base portal of span $L$ = <<L>> m and height $h$ = <<h>> m is to carry independent
        loads $H$ = N(<<mu_H>>, <<sd_H>>) kN at the eaves and $V$ = N(<<mu_V>>, <<sd_V>>) kN at
        mid-span. It is made of one steel section from one batch, so all its hinges share one
        plastic moment $M = f_y Z$. The yield stress is normal and independent of the loads, with
        mean <<mu_f>> MPa and coefficient of variation <<V_M>>. Size the section so that every
        mechanism has $\beta \ge <<target>>$.""",
    data={
        "L": Vary(8, 6, 10, 1),
        "h": Vary(5, 4, 6, 0.5),
        "mu_H": Vary(45, 35, 70, 5),
        "sd_H": Vary(11, 8, 15, 1),
        "mu_V": Vary(70, 50, 100, 5),
        "sd_V": Vary(8, 6, 12, 1),
        "mu_f": OneOf(300, 270, 400),
        "V_M": OneOf(0.08, 0.07, 0.1),
        "target": OneOf(3.8, 3.3, 4.3),
    },
    find={
        "mu_M": Number("the least mean plastic moment", "kNm"),
        "Z": Number("the least plastic modulus", "cm³"),
    },
    solve=portal_to_size,
    mistakes={
        "not_combined": "That is enough for the beam and the sway mechanism, but not for their "
        "combination.",
        "independent": "It looks as if you took the hinges as independent. They share one "
        "strength, so a weak batch weakens them all at once.",
        "strength_fixed": "It looks as if you left out the scatter of the strength, which grows "
        "in proportion to its mean.",
    },
    hints=[
        "Size the section for each of the three mechanisms in turn, and take the largest.",
        "Each margin is $R - S$, where $R$ is $M$ times the sum of the rotations and $S$ is the "
        "work of the loads. So $V_R$ is the yield stress's coefficient of variation.",
        r"Notebook 04 gives the central safety factor $K = \mu_R/\mu_S$ for a target $\beta$. Or "
        r"try values of $\mu_M$ in `frame.reliability` until `.governing.beta` meets the target.",
    ],
    steps=[
        r"The margins are $4M - VL/2$ (beam), $4M - Hh$ (sway) and $6M - Hh - VL/2$ (combined).",
        r"""For each, $\mu_R = K\mu_S$ with $V_R = <<V_M>>$, $\beta = <<target>>$ and
        $K = (1 + \beta\sqrt{V_R^2 + V_S^2 - \beta^2 V_R^2 V_S^2})/(1 - \beta^2 V_R^2)$.

        | Mechanism | $\mu_S$ (kNm) | $\sigma_S$ (kNm) | $\mu_M$ needed (kNm) |
        |---|---|---|---|
        | beam | <<beam[1]>> | <<beam[2]>> | <<beam[0]>> |
        | sway | <<sway[1]>> | <<sway[2]>> | <<sway[0]>> |
        | combined | <<combined[1]>> | <<combined[2]>> | <<combined[0]>> |""",
        r"The combined mechanism governs: $\mu_M = <<mu_M>>$ kNm and "
        r"$Z = 1000 \times <<mu_M>>/<<mu_f>> = <<Z>>$ cm³.",
    ],
    sensible=lambda v: v.combined[0] > max(v.beam[0], v.sway[0]),
)
