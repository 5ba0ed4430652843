"""Exercises of notebook 08 on beams. Those on frames are in exercises_frames.py."""

from math import hypot, prod, sqrt

from relhelpers.exercises import Beta, Data, Exercise, Number, Probability, Values, Vary
from relhelpers.methods.index import beta_from_pf, pf_from_beta

ROTATION_MISSED = (
    r"It looks as if you gave every hinge the rotation $\theta$. Where the bars on both sides of "
    "a hinge turn, in opposite senses, their rotations add."
)


def fixed_beam(d: Data) -> Values:
    middle = 1 if d.rotation_missed else 2
    c = 2 / d.L
    mu_L = c * (2 + middle) * d.mu_M
    sd_L = c * d.sd_M * (2 + middle if d.sds_added else sqrt(2 + middle**2))
    if d.weight_not_squared:
        sd_L = c * d.sd_M * sqrt(2 + middle)
    beta = (mu_L - d.mu_P) / hypot(sd_L, 0 if d.load_fixed else d.sd_P)
    return locals()


FIXED_BEAM = Exercise(
    id="08.1",
    title="A beam fixed at both ends",
    statement="""
        A beam of span $L$ = <<L>> m is fixed at both ends and carries a load
        $P$ = N(<<mu_P>>, <<sd_P>>) kN at mid-span. The plastic moments $M_1$ and $M_3$ at the ends
        and $M_2$ at mid-span are each N(<<mu_M>>, <<sd_M>>) kNm. All four variables are
        independent. The limit load $P_L$ is the value of $P$ at which the beam collapses.""",
    data={
        "L": Vary(5, 4, 8, 0.5),
        "mu_M": Vary(100, 80, 160, 5),
        "sd_M": Vary(12, 10, 16, 1),
        "mu_P": Vary(110, 80, 150, 5),
        "sd_P": Vary(11, 8, 15, 1),
    },
    find={
        "mu_L": Number("the mean of the limit load", "kN"),
        "sd_L": Number("its standard deviation", "kN"),
        "beta": Beta(),
    },
    solve=fixed_beam,
    mistakes={
        "rotation_missed": ROTATION_MISSED,
        "sds_added": "It looks as if you added standard deviations, as if the three sections "
        "shared one strength. They are independent, so add variances.",
        "weight_not_squared": "It looks as if you counted the middle hinge as two independent "
        "ones. It is one variable times 2, and that factor is squared in the variance.",
        "load_fixed": "It looks as if you left out the scatter of the load.",
    },
    hints=[
        r"Three hinges make a mechanism. Let each half turn by $\theta$: how far does each hinge "
        "turn, and how far does the load fall?",
        r"Virtual work gives $P_L\,\theta L/2 = M_1\theta + M_2\,2\theta + M_3\theta$. The margin "
        "is $P_L - P$.",
    ],
    steps=[
        r"The end hinges turn by $\theta$ and the middle one by $2\theta$, while the load falls "
        r"$\theta L/2$. So $P_L = (2/L)(M_1 + 2M_2 + M_3)$, with $2/L = <<c>>$ per m.",
        r"Its mean is $<<c>> \times 4 \times <<mu_M>> = <<mu_L>>$ kN and its standard deviation "
        r"is $<<c>> \times <<sd_M>>\sqrt{1 + 2^2 + 1} = <<sd_L>>$ kN.",
        r"$\beta = (<<mu_L>> - <<mu_P>>)/\sqrt{<<sd_L>>^2 + <<sd_P>>^2} = <<beta>>$.",
    ],
)


def three_beams(d: Data) -> Values:
    true = [pf_from_beta(-index) for index in d.betas]
    printed_third = 1 - float(f"{10 * (1 - true[2]):.1g}")
    printed_beta = round(-beta_from_pf(prod(true)) - 0.34, 2)
    ps_3 = printed_third if d.third_copied else true[2]
    ps = min(true) if d.weakest_only else true[0] * true[1] * ps_3
    beta = printed_beta if d.beta_copied else -beta_from_pf(ps)
    lowest = min(d.betas)
    return locals()


THREE_BEAMS = Exercise(
    id="08.2",
    title="Find the slips in a series system",
    statement=r"""
        A floor fails if any of its three beams collapses. Their indices are rightly found to be
        <<betas[0]>>, <<betas[1]>> and <<betas[2]>>. A hand solution takes the beams as
        independent, and goes on:

        > The reliabilities are $P_{s,1}$ = <<true[0]:.5f>>, $P_{s,2}$ = <<true[1]:.5f>> and
        > $P_{s,3}$ = <<printed_third:.3f>>. From their product and the normal table, the floor
        > has $\beta$ = <<printed_beta:.2f>>.

        It has two separate slips. Keep the assumption of independence, and correct them.""",
    data={
        "betas": (
            Vary(3.1719, 2.9, 3.25, 0.01),
            Vary(2.9127, 2.8, 3.1, 0.01),
            Vary(3.5415, 3.3, 3.7, 0.01),
        )
    },
    find={
        "ps_3": Probability("the reliability of the third beam"),
        "beta": Beta(r"the floor's $\beta$"),
    },
    solve=three_beams,
    mistakes={
        "third_copied": "That uses the hand solution's third reliability. The beam with the "
        "highest index cannot be less reliable than the first.",
        "beta_copied": "That is the hand solution's index. It does not even match the product "
        "of its own three numbers.",
        "weakest_only": "That is the weakest beam alone. The other two can fail as well, so the "
        "floor is less safe than that.",
    },
    hints=[
        r"A higher $\beta$ must give a higher reliability. Do the three numbers agree with that?",
        r"$P_{s,i} = \Phi(\beta_i)$. Multiply all three, keeping five decimals, and use "
        r"$\beta = \Phi^{-1}(P_s)$.",
    ],
    steps=[
        r"First slip: a 9 was lost. $P_{s,3} = \Phi(<<betas[2]>>) = <<ps_3:.5f>>$.",
        r"The floor has $P_s = <<true[0]:.5f>> \times <<true[1]:.5f>> \times <<ps_3:.5f>> = "
        r"<<ps:.5f>>$.",
        r"Second slip: the table was misread. $\beta = \Phi^{-1}(<<ps:.5f>>) = <<beta>>$, a "
        r"little below the weakest beam's <<lowest>>. Failure probabilities are safer to work "
        "with than reliabilities, because there are no nines to count.",
    ],
)


def two_spans(d: Data) -> Values:
    L = d.L_2 if d.shorter_span else d.L_1
    factor = 4 if d.rotation_missed else 8 if d.both_fixed else 6
    mu_M, sd_M = d.Z * d.mu_f / 1000, d.Z * d.sd_f / 1000
    mu_L = factor * mu_M / L
    sd_L = (sqrt(20) if d.independent else factor) * sd_M / L
    fractile = mu_L - beta_from_pf(0.01) * sd_L
    beta = (mu_L - d.mu_P) / hypot(sd_L, d.sd_P)
    return locals()


TWO_SPANS = Exercise(
    id="08.3",
    title="A continuous steel beam",
    statement="""
        A steel beam is continuous over two spans, $L_1$ = <<L_1>> m and $L_2$ = <<L_2>> m, and
        simply supported at its ends. The same load $P$ = N(<<mu_P>>, <<sd_P>>) kN acts at the
        middle of each span. The plastic modulus is $Z$ = <<Z>> cm³. The beam is one rolled length,
        so all its sections share one yield stress $f_y$ = N(<<mu_f>>, <<sd_f>>) MPa, independent
        of the load. The limit load is the value of $P$ at which the first mechanism forms.""",
    data={
        "L_1": Vary(6, 5.5, 7, 0.5),
        "L_2": Vary(5, 4, 5, 0.5),
        "Z": Vary(1020, 900, 1300, 20),
        "mu_f": 200,
        "sd_f": Vary(6, 6, 12, 1),
        "mu_P": Vary(180, 150, 200, 5),
        "sd_P": Vary(5, 4, 8, 1),
    },
    find={
        "mu_L": Number("the mean of the limit load", "kN"),
        "sd_L": Number("its standard deviation", "kN"),
        "fractile": Number("its 0.01-fractile", "kN"),
        "beta": Beta(),
    },
    solve=two_spans,
    mistakes={
        "rotation_missed": "It looks as if a rotation is missing from the work equation. The "
        r"hinge under the load turns by $2\theta$, and the one over the middle support works too.",
        "both_fixed": "It looks as if you put a plastic hinge at the outer support. The beam "
        "turns freely there, so no work is done.",
        "shorter_span": "It looks as if you used the shorter span. The lower limit load governs.",
        "independent": "It looks as if you took the two hinges as independent. They share one "
        "yield stress, so collect the terms in $M$ before you find the variance.",
    },
    hints=[
        "Each span can collapse alone, like a propped cantilever. Which goes first?",
        r"The plastic moment is $M = f_y Z$, and 1 MPa × 1 cm³ is 0.001 kNm.",
        r"$P_L\,\theta L_1/2 = M\,2\theta + M\theta$. The 0.01-fractile lies 2.326 standard "
        "deviations below the mean.",
    ],
    steps=[
        r"$M = f_y Z$ = N(<<mu_M>>, <<sd_M>>) kNm.",
        r"A span collapses with hinges under its load ($2\theta$) and over the middle support "
        r"($\theta$), so $P_L = 6M/L$. Both spans share $M$ and $P$, so the longer always goes "
        "first and the shorter adds nothing to $P_f$.",
        r"$P_L = 6M/<<L>>$ has mean <<mu_L>> kN and standard deviation <<sd_L>> kN. Its "
        r"0.01-fractile is $<<mu_L>> - 2.326 \times <<sd_L>> = <<fractile>>$ kN.",
        r"$\beta = (<<mu_L>> - <<mu_P>>)/\sqrt{<<sd_L>>^2 + <<sd_P>>^2} = <<beta>>$.",
    ],
)
