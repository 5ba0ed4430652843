"""The course in a real JupyterLab and a real Chromium, on a 1280 × 720 screen."""

import json
import os
from importlib.util import find_spec

import pytest
from browser_session import (
    find_chromium,
    menu,
    open_notebook,
    projector,
    run_all,
    scroll_to,
    server,
)

from relhelpers.explorers.catalogue import explorers

NOTEBOOK = "notebooks/04_cornell_index.ipynb"


@pytest.fixture
def page():
    missing = ""
    if not find_chromium():
        missing = "No Chromium is on PATH. Install it, or set CHROMIUM to its program file."
    elif not find_spec("playwright"):
        missing = "Playwright is not installed. `python start.py test` installs it."
    if missing:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(missing)
    with projector() as page:
        yield page


def wait_for(explorer, text):
    explorer.locator(f"svg[aria-label*='{text}']").wait_for()


def test_a_slider_in_jupyterlab_moves_the_picture_and_beta(page, tmp_path):
    with server("lab", tmp_path) as address:
        open_notebook(page, address, NOTEBOOK)
        run_all(page)
        assert "Jupyter news" not in page.inner_text("body")
        explorer = scroll_to(page, ".rh-explorer:has(svg[aria-label*='design point'])")
        picture, box = explorer.locator(".rh-picture"), explorer.bounding_box()
        assert box["height"] < page.locator(".jp-Notebook").bounding_box()["height"]
        assert "β = 3.000" in picture.text_content()
        before = picture.screenshot()

        handle = explorer.locator(".noUi-handle").first
        handle.press("ArrowRight")
        wait_for(explorer, "β = 3.100")
        assert "β = 3.100" in picture.text_content()
        assert picture.screenshot() != before

        # The picture must follow while the button is still down.
        handle.hover()
        page.mouse.down()
        page.mouse.move(box["x"] + box["width"], handle.bounding_box()["y"], steps=30)
        wait_for(explorer, "β = 6.000")
        page.mouse.up()
        assert explorer.bounding_box()["height"] == box["height"]
        explorer.get_by_role("button", name="Reset").click()
        wait_for(explorer, "β = 3.000")

        with page.expect_response(lambda r: r.request.method == "PUT" and NOTEBOOK in r.url):
            menu(page, "File", "Save All")
    saved = json.loads((tmp_path / NOTEBOOK).read_text(encoding="utf-8"))
    assert "widget-view" not in json.dumps(saved)
    assert json.dumps(saved).count("image/png") >= len(explorers("04"))


CLIPPED = """root => [
    ...root.querySelectorAll('.widget-label, .widget-readout, button, select, svg[role]')]
    .filter(e => e.checkVisibility())
    .filter(e => { const box = e.getBoundingClientRect();
        return box.right > innerWidth || box.bottom > innerHeight || box.left < 0 || box.top < 0
            || (e.matches('label, div, button') && e.scrollWidth > e.clientWidth + 1) })
    .map(e => e.textContent)"""


def test_the_lecture_shows_every_explorer_on_one_screen_and_works_by_keyboard(page, tmp_path):
    with server("lecture", tmp_path) as (base, token):
        page.goto(f"{base}/?token={token}")
        lecture = page.locator(".rh-lecture")
        chapter, choice = (lecture.locator(".rh-menu select").nth(i) for i in (0, 1))
        chapter.wait_for()
        on_show = lecture.locator(".rh-on-show")
        assert "import" not in page.inner_text("body")

        def show(name):
            explorer = explorers(name[:2])[name]
            chapter.select_option(index=int(name[:2]))
            choice.select_option(label=explorer.title)
            page.wait_for_function(
                "alt => document.querySelector('.rh-on-show svg[role]')?.ariaLabel === alt",
                arg=repr(explorer.picture()),
            )

        for name in explorers():
            show(name)
            assert lecture.evaluate(CLIPPED) == [], name
            assert on_show.locator(".rh-picture").bounding_box()["height"] > 500, name
        assert page.evaluate("document.documentElement.scrollHeight <= innerHeight")

        show("04.margin")
        choice.focus()
        for key in ("Tab", "ArrowRight"):
            page.keyboard.press(key)
        wait_for(on_show, "β = 3.100")
        on_show.locator(".rh-tools select").press("ArrowDown")
        wait_for(on_show, "β = 1.500")
        for key in ("Tab", "Tab", "Enter", "Tab", "Space"):  # past Reset to Pin, then Hide answer
            page.keyboard.press(key)
        wait_for(on_show, "β = ?")
        assert "Pinned" in on_show.locator(".rh-picture").text_content()
        for key in ("Tab", "Enter"):
            page.keyboard.press(key)
        on_show.get_by_text("Saved beside the notebook").wait_for()
    assert len(list(tmp_path.glob("notebooks/pictures/*.png"))) == 1
