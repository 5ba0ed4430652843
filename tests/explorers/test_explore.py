"""`explore`: its numbers, its geometry and its legibility."""

import math
from xml.etree import ElementTree

import numpy as np
import pytest
from course_problems import course_problems
from matplotlib.path import Path
from picture_checks import layout_faults
from pytest import approx
from scipy import stats

import relhelpers as rh
from relhelpers import Exponential, Gumbel, Lognormal, Normal
from relhelpers.explorers.view import View
from relhelpers.plots.marks import Dots, Shape
from relhelpers.plots.style import FAILURE, INK

RS = {"R": Normal(80, 8), "S": Normal(50, 6)}
COURSE = course_problems()


def margin(R, S):
    return R - S


def seen(svg):
    return " ".join(
        " ".join(t.itertext()) for t in ElementTree.fromstring(svg).findall(".//{*}text")
    )


def space(picture):
    (panel,) = (p for p, _ in picture._panels if p.x_axis.label.startswith("u"))
    return panel


def points_of(mark):
    points = np.column_stack([mark.x, mark.y])
    return points[~np.isnan(points[:, 0])]


def limit_line(picture):
    return points_of(space(picture)._legend["g = 0"])


def design_point(picture):
    marks = (mark for mark, _ in space(picture).marks)
    return next(points_of(m)[0] for m in marks if isinstance(m, Dots) and m.colour == INK)


def is_shaded(picture, points):
    """By the parity of the rings around each point, so that a hole counts as safe."""
    shade = space(picture)._legend["failure"]
    assert isinstance(shade, Shape) and shade.colour == FAILURE
    outline = np.column_stack([shade.x, shade.y])
    rings = np.split(outline, np.flatnonzero(np.isnan(shade.x)))
    return (
        sum(Path(r[~np.isnan(r[:, 0])]).contains_points(points).astype(int) for r in rings) % 2 > 0
    )


def test_the_picture_of_a_public_problem_is_true(problem):
    picture = rh.explore(problem.g, problem.variables, problem.correlation).picture()
    beta = abs(problem.form_beta)
    assert picture.numbers["β"] == approx(problem.form_beta, abs=1e-4)
    assert not layout_faults(picture)
    # The line touches the circle at u*, and nowhere comes inside it.
    line = limit_line(picture)
    assert math.hypot(*design_point(picture)) == approx(beta, abs=1e-3)
    assert np.hypot(*line.T).min() == approx(beta, abs=0.01)
    assert np.hypot(*(line - design_point(picture)).T).min() < 0.03
    assert is_shaded(picture, [(1e-3, 1e-3)])[0] == (problem.form_beta < 0)
    text = seen(picture.svg())
    assert ("Section through the origin" in text) == (len(problem.variables) > 2)
    assert all(word in text for word in ("u*", "α", "radius β", "Shares α²"))
    for note in rh.form(problem.g, problem.variables, problem.correlation).notes:
        assert note.replace("-", "−") in text


@pytest.mark.parametrize(
    "g",
    [
        lambda a, b: 2.5 - b + np.sin(3 * a),
        lambda a, b: (a - 2) ** 2 + (b - 1) ** 2 - 1,
        lambda a, b: 1 - (np.hypot(a - 2, b - 1) > 0.5) * (np.hypot(a - 2, b - 1) < 1.5) * 2.0,
        lambda a, b: 1 / (2.5 - a) + 0.1 * b,
        lambda a, b: math.exp(3 - a) - math.exp(b),
    ],
)
def test_the_shading_is_where_g_fails(g):
    picture = rh.explore(g, dict.fromkeys("ab", Normal(0, 1))).picture()
    points = np.random.default_rng(0).uniform(-3, 3, (2000, 2))
    fails = np.array([g(*point) <= 0 for point in points])
    assert fails.sum() > 50 and (is_shaded(picture, points) != fails).sum() <= 3


def test_a_section_is_the_plane_that_its_axes_name():
    variables = {"Y": Normal(40, 5), "Z": Normal(50, 2.5), "S": Normal(1000, 200)}
    picture = rh.explore(lambda Y, Z, S: Y * Z - S, variables).picture()
    alpha = rh.form(lambda Y, Z, S: Y * Z - S, variables).alpha
    assert space(picture).x_axis.label == "u_{Y}"
    across, up = limit_line(picture).T
    u_z, u_s = (up * alpha[name] / math.hypot(alpha["Z"], alpha["S"]) for name in "ZS")
    assert (40 + 5 * across) * (50 + 2.5 * u_z) == approx(1000 + 200 * u_s, abs=1)


@pytest.mark.parametrize("name", COURSE)
def test_both_ends_of_every_slider_are_right_and_legible(name):
    g, variables, *correlation = COURSE[name]
    explorer = rh.explore(g, variables, *correlation)
    for key, slider in explorer.controls.items():
        for end in (slider.low, slider.high):
            what, _, which = key.partition("_")
            moved = {key: end}
            if which:
                old = variables[which]
                moved = {which: type(old)(**{"mean": old.mean, "sd": old.sd, what: end})}
            solve = rh.system_form if isinstance(g, dict) else rh.form
            problem = [variables | moved, *correlation]
            expected = g.reliability(*problem) if isinstance(g, rh.Frame) else solve(g, *problem)
            picture = explorer.picture(**{key: end})
            assert picture.numbers["β"] == approx(expected.beta, abs=1e-5)
            assert not layout_faults(picture), (key, end)


def test_sliders_move_what_they_name():
    explorer = rh.explore(lambda R, S, k: R - k * S, RS | {"k": 1, "unused": Normal(1, 1)}, None)
    assert list(explorer.controls) == ["mean_R", "sd_R", "mean_S", "sd_S", "k"]
    assert explorer.picture(mean_R=90, sd_S=15).numbers["β"] == approx(40 / 17)
    assert explorer.picture(k=1.25).numbers["β"] == approx(17.5 / math.hypot(8, 7.5))
    assert rh.explore(margin, RS, 0.5).picture(sd_S=8).numbers["β"] == approx(30 / 8)


def test_the_variables_that_matter_come_first_and_the_user_can_choose():
    def g(**x):
        return x["c"] - sum(i * x[f"x{i}"] for i in range(1, 8))

    variables = {f"x{i}": Normal(1, 0.2) for i in range(1, 8)} | {"c": 35.0}
    explorer = rh.explore(g, variables)
    assert list(explorer.controls)[::2] == ["mean_x7", "mean_x6", "mean_x5", "c"]
    assert "8 more sliders" in explorer.picture().footer
    chosen = rh.explore(g, variables, sliders=["sd_x2", "x1"])
    assert list(chosen.controls) == ["sd_x2", "mean_x1", "sd_x1"]
    with pytest.raises(ValueError, match="Did you mean 'x1'"):
        rh.explore(g, variables, sliders=["X1"])


def test_variables_that_have_no_mean_and_sd_of_their_own_to_set():
    snow = stats.genextreme(0.1, 200, 50)
    explorer = rh.explore(margin, {"R": 450, "S": snow})
    assert explorer.picture().numbers["P_f"] == approx(snow.sf(450), rel=1e-6)
    moved = explorer.picture(mean_S=250).numbers["P_f"]
    assert moved == approx(snow.sf(450 - 250 + snow.mean()), rel=1e-6)
    heavy = rh.explore(margin, {"R": 30, "S": stats.cauchy(5, 1)})
    assert heavy.picture(median_S=6).numbers["P_f"] == approx(stats.cauchy(6, 1).sf(30))
    waiting = rh.explore(margin, {"R": 30, "S": Exponential(5)})
    assert waiting.picture(mean_S=6).numbers["P_f"] == approx(math.exp(-5))
    worst = rh.explore(margin, {"R": 90, "S": rh.maximum_of(Normal(50, 6), 50)})
    assert worst.picture(sd_S=5).numbers["β"] < worst.picture().numbers["β"]


def test_a_constant_of_zero_gets_a_range_that_suits_its_effect():
    explorer = rh.explore(
        lambda d, camber: 0.024 + camber - d, {"d": Normal(0.018, 0.002), "camber": 0}
    )
    assert explorer.controls["camber"].high == approx(4 * 0.002, rel=0.05)


def test_long_names_stay_apart_and_legible():
    names = ["concrete_strength_in_slab", "concrete_strength_in_wall"]
    picture = rh.explore(
        lambda **x: sum(x.values()) - 40, dict.fromkeys(names, Normal(30, 4))
    ).picture()
    text = seen(picture.svg())
    assert not layout_faults(picture) and text.count("slab") >= 3 and text.count("wall") >= 3


def test_sliders_of_very_large_and_very_small_values():
    variables = {"E": Lognormal(2.1e11, cov=0.05), "I": Normal(8.356e-7, cov=0.08), "P": 100}
    view = View(rh.explore(lambda E, I, P: E * I / 1400 - P, variables))
    shown = {key: format(box.value, box.readout_format) for key, box in view.inputs.items()}
    assert (shown["mean_E"], shown["mean_I"], shown["P"]) == ("210", "0.8356", "100")
    assert "9" in view.inputs["mean_E"].description and "−6" in view.inputs["mean_I"].description
    view.inputs["mean_I"].value = 0.8456
    assert view.values()["mean_I"] == approx(8.456e-7, rel=1e-12, abs=0)
    view.reset.click()
    assert view.values() == view.explorer.complete({})


def test_a_constant_that_counts_stays_whole():
    explorer = rh.explore(lambda R, S, n: sum(R for _ in range(n)) - 3 * S, RS | {"n": 3})
    assert explorer.controls["n"].whole
    assert explorer.picture(n=2).numbers["β"] == approx(10 / math.hypot(16, 18))


@pytest.mark.parametrize("kind", ["series", "parallel"])
def test_modes_show_each_one_and_the_system(kind):
    modes = {"a": lambda A: 2 - A, "<b>": lambda B: 1.5 - B, "never": lambda A: 1 + A**2}
    modes = modes if kind == "series" else {name: modes[name] for name in ("a", "<b>")}
    picture = rh.explore(modes, dict.fromkeys("AB", Normal(0, 1)), kind=kind).picture()
    a, b = stats.norm.sf([2, 1.5])
    assert picture.numbers["P_f"] == approx(a + b - a * b if kind == "series" else a * b)
    assert (picture.numbers["β of a"], picture.numbers["β of <b>"]) == approx((2, 1.5))
    assert is_shaded(picture, [(2.5, 0), (2.5, 2), (0, 0)]).tolist() == [kind == "series", 1, 0]
    assert design_point(picture) == approx((0, 1.5) if kind == "series" else (2, 1.5), abs=1e-3)
    assert "2 <b>" in seen(picture.svg()) and not layout_faults(picture)


def test_a_frame_shows_its_mechanisms():
    numbers = rh.explore(*COURSE["08 portal"]).picture().numbers
    betas = [beta for label, beta in numbers.items() if label.startswith("β of")]
    assert betas == approx([3.8270, 5.9083, 6.7009], abs=1e-4)
    assert numbers["P_f"] == approx(6.486e-5, rel=1e-3)


def test_a_frame_of_products_and_a_scipy_load():
    nodes, loads = {"A": (0, 0), "B": (2, 0)}, [("B", "down", "P")]
    frame = rh.Frame(nodes, {("A", "B"): "W*fy"}, {"A": "fixed"}, loads)
    explorer = rh.explore(frame, {"W": 0.5, "fy": 400, "P": stats.gumbel_r(60, 8)})
    assert set(explorer.controls) == {"mean_P", "sd_P", "W", "fy"}
    assert explorer.picture(W=0.6).numbers["P_f"] == approx(stats.gumbel_r(60, 8).sf(120), rel=1e-3)


def test_where_there_is_no_picture_there_is_a_sentence():
    explorer = rh.explore(margin, {"R": rh.Uniform(5, 7), "S": rh.Uniform(2, 4)})
    assert "no way to fail" in explorer.picture().message
    assert explorer.picture(mean_S=4.6).numbers["β"] > 0

    def fragile(R, S):
        if R < 40:
            raise RuntimeError("too weak")
        return R - S

    broken = rh.explore(fragile, RS).picture(mean_R=50)
    assert "too weak" in broken.message and not layout_faults(broken)


def test_bad_input_is_refused_at_once():
    with pytest.raises(ValueError, match="Did you mean 'S'"):
        rh.explore(lambda R, s: R - s, RS)
    with pytest.raises(NameError):
        rh.explore(lambda R, S: R - gamma * S, RS)  # noqa: F821
    with pytest.raises(ValueError, match="dict of modes"):
        rh.explore(margin, RS, kind="parallel")


def test_an_expensive_g_is_called_only_by_the_local_search():
    calls = []

    def g(R, S):
        calls.append(np.size(R))
        return R - S

    explorer = rh.explore(g, {"R": Lognormal(80, 8), "S": Gumbel(50, 6)}, search="local")
    text = seen(explorer.picture().svg())
    assert "tangent to g = 0" in text and "did not look" in text and sum(calls) < 30


def test_it_can_be_pinned_hidden_and_saved(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    view = View(rh.explore(margin, RS))
    assert all(text in seen(view.canvas.value) for text in ("3.000", "60.8", "64 %"))
    view.pin.value = True
    view.inputs["mean_R"].value = 90
    assert "Pinned (faint): β = 3.000" in seen(view.canvas.value)
    density, _ = view.picture()._panels[0]
    assert any(getattr(mark, "opacity", 1) == 0.33 for mark, _ in density.marks)
    view.save_svg.click()
    assert "β = 4.000" in next(tmp_path.glob("pictures/*.svg")).read_text(encoding="utf-8")
    view.pin.value, view.hide.value = False, True
    hidden = seen(view.canvas.value) + ElementTree.fromstring(view.canvas.value).get("aria-label")
    assert not any(text in hidden for text in ("4.000", "64.4", "64 %", "g = 0"))
