"""Every notebook's `publish` metadata, and the pieces that a lesson is made with."""

import math
import re

import numpy as np
import pytest
from built_course import ALL_NOTEBOOKS, PLUMBING

import relhelpers as rh
from relhelpers.explorers.controls import Slider
from relhelpers.publish import PublishError, prose, scenes
from relhelpers.publish.blocks import Answer, Heading, Prose
from relhelpers.publish.lessons import read_cells
from relhelpers.publish.markup import convert
from relhelpers.publish.printing import to_pdf
from relhelpers.publish.stops import USUAL_FRAMES, positions, stops_of

EACH_NOTEBOOK = pytest.mark.parametrize("path", ALL_NOTEBOOKS, ids=lambda path: path.stem)


@EACH_NOTEBOOK
def test_a_notebook_is_reworded_for_readers_and_gives_formulas(path):
    formulas = []
    for cell in read_cells(path):
        notes = cell.metadata.get("publish", {})
        if cell.cell_type == "markdown":
            formulas += prose.chosen_formulas(cell.source, notes)
            for medium in ("site", "book"):
                assert re.findall(PLUMBING, prose.reworded(cell.source, notes, medium)) == []
    assert formulas


@EACH_NOTEBOOK
def test_the_sliders_stop_at_all_that_the_lesson_needs(path):
    cells = [cell for cell in read_cells(path) if "rh.explorer(" in cell.source]
    assert cells
    for cell in cells:
        explorer = eval(cell.source[cell.source.index("rh.explorer(") :], {"rh": rh})
        wanted = cell.metadata.get("publish", {}).get("stops")
        assert wanted is not None, f"Give this cell `stops` (docs/publishing.md): {cell.source}"
        stops = stops_of(explorer, wanted)
        for name, control in explorer.controls.items():
            needed = positions(control) if wanted.get(name) == "all" else wanted.get(name, [])
            presets = [explorer.complete(each)[name] for each in explorer.presets.values()]
            assert {control.value, *needed, *presets} <= set(stops[name])
            if isinstance(control, Slider):
                assert stops[name] == sorted(set(stops[name]))
                assert (stops[name][0], stops[name][-1]) == (control.low, control.high)
        fewest = math.prod(map(len, stops_of(explorer, wanted, frames=0).values()))
        assert math.prod(map(len, stops.values())) <= max(fewest, USUAL_FRAMES)


@pytest.mark.parametrize(
    ("wanted", "complaint"),
    [
        ({"sd": [3]}, "no control 'sd'"),
        ({"sd_r": [99]}, "from 2 to 20"),
        ({"sd_r": 4}, "Correct the `stops`"),
        (dict.fromkeys(["sd_r", "sd_s", "mean_r"], "all"), "fewer controls"),
    ],
)
def test_stops_that_cannot_be_drawn_are_refused(wanted, complaint):
    with pytest.raises(PublishError, match=complaint):
        stops_of(rh.explorer("04.margin"), wanted)


def test_metadata_that_no_longer_fits_its_cell_is_refused():
    with pytest.raises(PublishError, match="exactly once"):
        prose.reworded("New words.", {"reword": [{"text": "Old", "site": ""}]}, "book")
    with pytest.raises(PublishError, match="2 do"):
        list(
            prose.chosen_formulas(
                "$$a = 1$$ $$a = 2$$", {"formulas": [{"name": "", "starts": "a"}]}
            )
        )


def test_prose_is_cut_at_headings_and_answers_but_not_inside_code():
    code = "```\n# a notebook\n```"
    text = f"## Notebook 4\n{code}\n<details><summary>Why</summary>\n\nSo.\n</details>\nEnd"
    assert list(prose.blocks_of(prose.reworded(text, {}, "site"))) == [
        *(Heading(2, "Chapter 4"), Prose(code), Answer("Why", "So."), Prose("End"))
    ]


def test_a_formula_that_cannot_be_typeset_is_refused():
    with pytest.raises(PublishError, match="nosuchthing"):
        convert([r"$\nosuchthing x$"], "html")


def test_spaces_and_large_brackets_survive_on_paper():
    (typst,) = convert([r"$a,\;b\!c \bigl(\lvert x\rvert\bigr)$"], "typst")
    assert " thick " in typst and "#h(-0.167em)" in typst and "scale" not in typst
    assert to_pdf("sheets", typst).startswith(b"%PDF")


def test_a_long_formula_is_broken_and_loses_nothing():
    (html,) = convert([r"$\beta = (4.90118 - 4.03211)/0.31289 = -0.86907 + 2 \ln x$"], "html")
    assert html.count("<math>") > 2
    assert re.sub("<[^>]*>|\u2061", "", html) == "β=(4.90118−4.03211)/0.31289=−0.86907+2lnx"


def pieces_of(path):
    """The points of a path of relative steps, in pixels, cut where it jumps."""
    steps = [
        np.reshape(re.findall(r"-?\d+", part), (-1, 2)).astype(int) for part in path.split("m")[1:]
    ]
    points = np.cumsum(np.concatenate(steps), axis=0) / scenes.UNITS_PER_PIXEL
    return np.split(points, np.cumsum([len(part) for part in steps])[:-1])


def test_a_thinned_curve_stays_within_half_a_pixel_and_keeps_its_gaps():
    x = np.linspace(0, 800, 1601)
    y = 300 - 280 * np.exp(-(((x - 300) / 40) ** 2)) + 9 * np.sin(x / 30)
    y[1200] = np.nan
    pieces = pieces_of(scenes.thinned_path(np.column_stack([x, y]).tobytes(), "line"))
    assert len(pieces) == 2 and sum(map(len, pieces)) < len(x) / 10
    starts, ends = (np.concatenate([p[cut] @ [1, 1j] for p in pieces]) for cut in np.s_[:-1, 1:])
    starts, ends = starts[starts != ends], ends[starts != ends]
    points = np.delete(x + 1j * y, 1200)[:, None]
    shares = np.clip(((points - starts) / (ends - starts)).real, 0, 1)
    assert np.abs(points - starts - shares * (ends - starts)).min(axis=1).max() < 0.5


def test_a_line_is_cut_far_outside_the_picture_and_keeps_its_direction():
    line = np.array([[100.0, -150_000.0], [400.0, 300.0]]).tobytes()
    (((x, y), end),) = pieces_of(scenes.thinned_path(line, "line"))
    assert -3000 < y < -1000 and end.tolist() == [400, 300]
    assert x == pytest.approx(np.interp(y, [-150_000, 300], [100, 400]), abs=0.25)
    assert pieces_of(scenes.thinned_path(line, "area"))[0][0].tolist() == [100, -150_000]


def test_every_dot_is_kept():
    dots = np.array([[1.0, 1.0], [2.0, 2.0], [np.nan, 0.0], [3.0, 3.0], [-4.25, 3.0]])
    found = np.concatenate(pieces_of(scenes.thinned_path(dots.tobytes(), "dots").replace("h0", "")))
    assert found.tolist() == np.delete(dots, 2, axis=0).tolist()
