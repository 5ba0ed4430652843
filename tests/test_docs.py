"""The manual says what the code does."""

import re
from pathlib import Path

import pytest

import relhelpers as rh

ROOT = Path(__file__).parents[1]
PAGES = [
    path.relative_to(ROOT).as_posix()
    for pattern in ("README.md", "data/README.md", "docs/*.md", "relhelpers/chapters/*/*.md")
    for path in sorted(ROOT.glob(pattern))
]


def read(page):
    return (ROOT / page).read_text(encoding="utf-8")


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
