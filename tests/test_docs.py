"""The manual says what the code does."""

import re
from pathlib import Path

import pytest

import relhelpers as rh
from relhelpers.explorers.catalogue import explorers
from relhelpers.explorers.lecture import CHAPTERS

ROOT = Path(__file__).parents[1]
PAGES = ["README.md", "data/README.md", *(f"docs/{p.name}" for p in sorted(ROOT.glob("docs/*.md")))]


def read(page):
    return (ROOT / page).read_text(encoding="utf-8")


def preset_table(chapter):
    rows = ["| Explorer | Preset | Expect |", "|---|---|---|"]
    for name, explorer in explorers(chapter).items():
        first = f"{explorer.title} (`{name}`)"
        for preset, values in {"At the start": {}, **explorer.presets}.items():
            numbers = re.sub(r"([_*|])", r"\\\1", explorer.picture(**values)._headline())
            numbers = numbers.replace("P\\_f", "Pf").replace("{", "").replace("}", "")
            rows.append(f"| {first} | {preset} | {numbers} |")
            first = ""
    return "\n".join(rows)


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_the_teaching_notes_give_the_numbers_that_the_presets_show(chapter):
    table = preset_table(chapter)
    if table not in read("docs/teaching.md"):
        pytest.fail(f"Paste this under chapter {chapter} of docs/teaching.md:\n\n{table}")


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", read(page)):
        path = (ROOT / page).parent / target if target else ROOT / page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def run_examples(page):
    names = {"__name__": "example"}
    for code in re.findall(r"```python\n(.*?)```", read(page), re.S):
        exec(code, names)
    return names


def test_the_examples_run():
    assert run_examples("docs/reference.md")["collapse"].governing.kind == "combined"
    snow = run_examples("docs/teaching.md")["snow"]
    assert snow.picture(capacity=1).numbers["P_f"] == pytest.approx(0.4296, abs=1e-4)


def test_the_reference_has_every_public_name():
    names = [*rh.__all__, *(f"plots.{name}" for name in rh.plots.__all__)]
    assert [n for n in names if not re.search(rf"`{n}\b", read("docs/reference.md"))] == []
    assert all(getattr(rh, name) for name in rh.__all__)
