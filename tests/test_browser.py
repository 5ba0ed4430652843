"""The course in a real JupyterLab and a real Chromium, on a 1280 × 720 screen."""

import json
import re
import shutil
from pathlib import Path
from xml.etree import ElementTree

import nbformat
from browser_session import open_notebook, run_all, save, scroll_to, server, serving
from PIL import Image

from relhelpers.explorers.catalogue import explorers

ROOT = Path(__file__).parents[1]
NOTEBOOK = "notebooks/04_cornell_index.ipynb"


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

        save(page, NOTEBOOK)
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
            # The menu has no-break spaces, which an older Playwright tells from plain ones.
            choice.select_option(label=explorer.title.replace(" ", "\N{NO-BREAK SPACE}"))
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


DOLLARS = r"""
import relhelpers as rh

@rh.interactive(
    "Cost in $ and $",
    price=rh.Slider("price in $", 0, 9, 1, unit="$"),
    rate=rh.Choice(r"rate \(r\)", ["$1 or $2", "$3"]),
    presets={"From $1 to $2": {"price": 2}},
)
def cost(picture, price, rate):
    picture.panel((0, 1), (0, 1), "$x$ in $")
    picture.report("cost in $", price, "$")

cost
"""


def test_on_binder_the_lecture_opens_pictures_download_and_dollars_stay_text(page, tmp_path):
    """Binder's links lead to a plain Jupyter server, with binder/'s settings and none of ours."""
    (tmp_path / "notebooks").mkdir()
    lecture = nbformat.read(
        shutil.copy(ROOT / "notebooks/lecture.ipynb", tmp_path / "notebooks"), 4
    )
    lecture.cells = [nbformat.v4.new_code_cell(DOLLARS), nbformat.v4.new_markdown_cell("$x^2$")]
    nbformat.write(lecture, tmp_path / "mine.ipynb")
    manual = (ROOT / "docs/installing.md").read_text(encoding="utf-8")
    (link,) = re.findall(r"mybinder\.org\S*urlpath=(voila\S*)", manual)
    settings = [f"--config={ROOT / 'binder/jupyter_server_config.json'}", "--allow-root"]
    downloads = []
    page.on("download", lambda download: downloads.append(download))
    with serving("jupyterlab", tmp_path, *settings) as (base, token):
        page.goto(f"{base}/{link}?token={token}")
        for kind in ("PNG", "SVG", "SVG"):
            with page.expect_download():
                page.locator(".rh-on-show").get_by_role("button", name=kind).click()
        assert page.locator(".rh-lecture").evaluate(CLIPPED) == []
        with Image.open(downloads[0].path()) as image:
            assert (image.format, image.size) == ("PNG", (1760, 780))
        assert ElementTree.parse(downloads[1].path()).getroot().tag.endswith("svg")

        open_notebook(page, (base, token), "mine.ipynb")
        run_all(page)
        page.locator(".jp-MarkdownCell mjx-container").wait_for()  # so maths is being typeset
        explorer = page.locator(".rh-explorer")
        explorer.locator(".noUi-handle").press("ArrowRight")
        with page.expect_download():
            explorer.get_by_role("button", name="PNG").click()
        explorer.get_by_text("Sent as a download").wait_for()
        labels = explorer.locator(".rh-controls .widget-label").all_inner_texts()
        assert labels == ["price in $ ($)", r"rate \(r\)"]
        assert "$x$ in $" in explorer.text_content()
        assert explorer.locator("mjx-container").count() == 0
    assert [Path(d.suggested_filename).suffix for d in downloads] == [
        ".png",
        ".svg",
        ".svg",
        ".png",
    ]
