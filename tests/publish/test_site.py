"""The site as a whole, opened from a folder in Chromium."""

import re
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread
from urllib.parse import unquote

import pytest
from axe_playwright_python.sync_playwright import Axe
from bs4 import BeautifulSoup
from built_course import CHAPTERS, IS_WHOLE, NOTEBOOKS, PAGES, PLUMBING

PHONE = {"width": 390, "height": 844}
AXE_OPTIONS = {"resultTypes": ["violations"], "preload": False}  # a folder allows no preloading
STICKING_OUT = """() => [...document.querySelectorAll("article *")].filter((element) => {
  const box = element.getBoundingClientRect();
  return box.width && box.right > innerWidth + 0.5 && !element.closest("[tabindex='0'], svg svg");
}).map((element) => element.outerHTML.slice(0, 200))"""
SMALLEST_LABEL = """() => Math.min(...[...document.querySelectorAll(".panels text")]
  .filter((text) => text.getBoundingClientRect().width)
  .map((text) => text.getAttribute("font-size") * text.ownerSVGElement.getScreenCTM().a))"""


def soup_of(built, name):
    return BeautifulSoup((built / f"{name}.html").read_text(encoding="utf-8"), "html.parser")


@pytest.mark.parametrize("name", PAGES)
def test_a_page_shows_the_lesson_and_not_the_plumbing(built, name):
    article = soup_of(built, name).article
    assert article.select("details[open]") == []
    assert [
        e for e in article.select("img, [role=img]") if len(e.get("alt") or e["aria-label"]) < 20
    ] == []
    assert re.findall(PLUMBING, article.get_text()) == []
    for code in article.select("pre, code"):
        code.decompose()
    assert re.findall(r".{0,30}(?:\$|\\[a-z]|\*\*).{0,30}", article.get_text()) == []


@pytest.mark.parametrize("path", NOTEBOOKS, ids=CHAPTERS)
def test_a_page_has_all_of_its_notebook(built, path):
    article, source = soup_of(built, path.stem).article, path.read_text(encoding="utf-8")
    assert len(article.select("details")) == source.count("<details>")
    assert len(article.select(".card")) == source.count("### Exercise ")
    pictures = len(article.select(".still")) + len(article.select(".explorer"))
    assert 2 * pictures == source.count('"image/png":')  # once as data, once as metadata
    assert (built / article.select_one("a[download]")["href"]).read_bytes() == path.read_bytes()


def test_every_link_leads_somewhere(built):
    soups = {f"{name}.html": soup_of(built, name) for name in PAGES}
    ids = {name: {e["id"] for e in soup.select("[id]")} | {""} for name, soup in soups.items()}
    for name, soup in soups.items():
        for element in soup.select("[src], link[href], a[href]:not([href^='http'])"):
            file, _, place = unquote(element.get("src") or element["href"]).partition("#")
            assert (built / (file.partition("?")[0] or name)).is_file(), (name, element)
            assert place in ids.get(file or name, {""}), (name, element)


@pytest.mark.parametrize(
    ("screen", "theme"), [(PHONE, "dark"), ({"width": 1280, "height": 720}, "light")]
)
def test_each_page_is_accessible_fits_and_stays_at_home(page, built, screen, theme):
    trouble = []
    page.on("pageerror", trouble.append)
    page.on("console", lambda message: trouble.append(message.text))
    page.on("request", lambda r: r.url.startswith(built.as_uri()) or trouble.append(r.url))
    page.set_viewport_size(screen)
    page.emulate_media(color_scheme=theme)
    for name in PAGES if IS_WHOLE else CHAPTERS[-1:]:
        page.goto((built / f"{name}.html").as_uri())
        for card in page.locator(".card").all():
            card.locator("input").first.fill("-123.456")
            card.get_by_role("button", name="Solution").dispatch_event("click")
            card.get_by_text("Answer:").wait_for()
        page.evaluate("document.querySelectorAll('details').forEach((each) => each.open = true)")
        page.wait_for_timeout(400)  # main.js lets the layout settle
        assert page.evaluate(STICKING_OUT) == [], name
        assert page.evaluate(SMALLEST_LABEL) > 6.5, name
        found = Axe().run(page, options=AXE_OPTIONS).response["violations"]
        serious = [each for each in found if each["impact"] in ("serious", "critical")]
        assert [(v["id"], [n["html"][:150] for n in v["nodes"][:3]]) for v in serious] == [], name
    assert trouble == []


def test_the_maths_font_and_both_themes_are_there(page, built):
    page.goto((built / f"{CHAPTERS[0]}.html").as_uri())
    assert page.evaluate("document.fonts.load('1em \"Course maths\"').then((f) => f.length)") == 1
    grounds = []
    for theme in ("light", "dark"):
        page.emulate_media(color_scheme=theme)
        grounds.append(page.evaluate("getComputedStyle(document.body).backgroundColor"))
    assert [int(re.findall(r"\d+", ground)[0]) > 128 for ground in grounds] == [True, False]


def test_on_a_phone_the_menu_opens_by_keyboard_and_the_table_keeps_its_labels(page, built):
    page.set_viewport_size(PHONE)
    page.goto((built / "index.html").as_uri())
    assert not page.get_by_placeholder("Search").is_visible()
    page.get_by_role("button", name="Chapters and search").press("Enter")
    page.keyboard.press("Tab")
    assert page.evaluate("document.activeElement.placeholder") == "Search"
    page.keyboard.press("Escape")
    assert page.evaluate("document.activeElement.ariaLabel") == "Chapters and search"

    page.goto((built / "normal_table.html").as_uri())
    table = page.locator(".scrolls:has(table)")
    table.evaluate("(table) => table.scrollTo(9999, 9999)")
    room = table.bounding_box()
    assert table.get_by_text("6.9", exact=True).bounding_box()["x"] >= room["x"]
    assert table.get_by_text("0.09", exact=True).bounding_box()["y"] >= room["y"]


def search(page, address):
    page.goto(f"{address}/index.html")
    page.get_by_placeholder("Search").fill("Poisson process")
    page.keyboard.press("Enter")
    page.locator("#search-results a[href^='03_binomial']").first.click()
    page.locator(".explorer").first.get_by_role("slider").first.press("Home")
    page.locator(".explorer [role=status]").first.get_by_text("=").wait_for()


def test_search_and_sliders_work_from_a_folder(page, built):
    search(page, built.as_uri())


def test_they_work_from_a_subfolder_of_a_static_host(page, built):
    handler = partial(SimpleHTTPRequestHandler, directory=built.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            search(page, f"http://127.0.0.1:{server.server_port}/{built.name}")
        finally:
            server.shutdown()
