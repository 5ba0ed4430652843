"""The site's explorers in Chromium."""

import random
import re
from xml.etree import ElementTree

import pytest
from built_course import CHAPTERS
from scipy.stats import binom, norm

from relhelpers.exercises.text import typeset
from relhelpers.explorers.catalogue import explorers
from relhelpers.explorers.controls import spell
from relhelpers.publish.stops import positions

ON_SHOW = """(explorer) => ({
  values: [...explorer.querySelectorAll(".control")].map((control) =>
    control.querySelector(".value, option:checked").textContent),
  texts: [...explorer.querySelectorAll(".picture :is(b, text, .note, .message)")]
    .map((each) => each.textContent),
})"""
MOVE = """(explorer, shares) => {
  explorer.querySelectorAll(".control :is(input, select)").forEach((input, i) => {
    input.value = Math.round(shares[i] * (input.max ?? input.length - 1));
    input.dispatchEvent(new Event("input", { bubbles: true }));
  });
}"""


def opened(page, built, chapter, number=0):
    page.goto((built / f"{chapter}.html").as_uri())
    return loaded(page.locator(".explorer").nth(number))


def loaded(element):
    element.get_by_role("button", name="Reset").click()
    element.locator(".picture:not([data-waiting])").wait_for()
    return element


def letters(texts):
    """Whatever the order and the breaks between lines."""
    return sorted("".join(texts).replace(" ", ""))


def assert_true_for_the_values_on_show(element, explorer):
    shown = element.evaluate(ON_SHOW)
    values = {}
    for (name, control), text in zip(explorer.controls.items(), shown["values"], strict=True):
        spelt = {typeset(spell(value)): value for value in positions(control)}
        values[name] = spelt[text] if text in spelt else float(text.replace("−", "-"))
    is_hidden = element.get_by_role("button", name="Show answer").count()
    picture = explorer.render(explorer.complete(values), revealed=not is_hidden)
    if is_hidden and not picture.message:
        picture.footer = "The answer is hidden. Press “Show answer” to see it."
    drawn = ElementTree.fromstring(picture.svg()).iter("{http://www.w3.org/2000/svg}text")
    texts = ["".join(text.itertext()) for text in drawn]
    assert letters(shown["texts"]) == letters(texts), (explorer.title, values)
    assert shown["texts"][: len(picture.readouts)] == texts[: len(picture.readouts)]
    return values


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_any_setting_and_every_preset_shows_what_python_draws(page, built, chapter):
    page.goto((built / f"{chapter}.html").as_uri())
    rng = random.Random(chapter)
    for explorer in explorers(chapter[:2]).values():
        element = loaded(page.get_by_role("group", name=f"Explorer: {explorer.title}", exact=True))
        for name, preset in explorer.presets.items():
            element.get_by_label("Presets").select_option(label=name)
            values = assert_true_for_the_values_on_show(element, explorer)
            assert values == explorer.complete(preset)
        for _ in range(2):
            for _ in range(4):
                element.evaluate(MOVE, [rng.random() for _ in explorer.controls])
                assert_true_for_the_values_on_show(element, explorer)
            element.get_by_role("button", name="answer").click()


def readout(element, label):
    return float(re.search(rf"{label} = (\S+)", element.locator(".readouts").inner_text())[1])


def slide_to(slider, text):
    slider.press("Home")
    for _ in range(int(slider.get_attribute("max"))):
        if slider.get_attribute("aria-valuetext") != text:
            slider.press("ArrowRight")
    assert slider.get_attribute("aria-valuetext") == text


def test_the_first_prediction_can_be_carried_out_by_keyboard(page, built):
    element = opened(page, built, "00_start_here")
    assert readout(element, "β") == 2
    for slider, value in zip(element.get_by_role("slider").all(), ("80", "12"), strict=True):
        slide_to(slider, value)
    beta = (80 - 50) / (8**2 + 12**2) ** 0.5
    assert readout(element, "β") == pytest.approx(beta, abs=5e-4)
    assert readout(element, "Pf") == pytest.approx(norm.cdf(-beta), rel=5e-4)
    page.keyboard.press("Tab")
    page.keyboard.press("Tab")
    page.keyboard.press("Space")  # Reset
    assert readout(element, "β") == 2


def test_a_drag_on_a_phone_keeps_the_sliders_and_the_numbers_in_view(page, built):
    page.set_viewport_size({"width": 390, "height": 640})
    element = opened(page, built, "00_start_here")
    element.evaluate(
        "(e) => scrollBy({top: e.getBoundingClientRect().top + 100, behavior: 'instant'})"
    )
    slider = element.get_by_role("slider").first.bounding_box()
    for box in (slider, element.locator(".readouts").bounding_box()):
        assert 0 <= box["y"] <= 640 - box["height"]
    page.mouse.click(slider["x"] + slider["width"] - 2, slider["y"] + slider["height"] / 2)
    assert readout(element, "β") == (100 - 50) / 10


def test_a_wide_panel_is_laid_out_again_for_a_phone(page, built):
    element = opened(page, built, "03_binomial_and_poisson")
    slide_to(element.get_by_role("slider").first, "36")
    slide_to(element.get_by_role("slider").last, "30")
    page.set_viewport_size({"width": 390, "height": 844})
    element.locator("[style='--width:500']").wait_for()
    assert readout(element, r"P\(X ≥ k\)") == pytest.approx(binom.sf(29, 36, 0.65), rel=5e-4)


def test_pinned_curves_stay_where_they_were(page, built):
    element = opened(page, built, "00_start_here")
    curve = "path[stroke='#0067A5'][fill=none]"
    extent = "(path) => { const {x, width} = path.getBoundingClientRect(); return x + width / 2; }"
    before = element.locator(f"svg svg > {curve}").first.evaluate(extent)
    element.get_by_role("button", name="Pin").click()
    element.get_by_role("slider").first.press("End")
    assert "Pinned (faint): β = 2.000" in element.locator(".note").inner_text()
    assert element.locator(f".ghost {curve}").first.evaluate(extent) == pytest.approx(before, abs=1)
    element.get_by_role("button", name="Reset").click()
    assert element.locator(".ghost").count() == 0


def test_a_hidden_answer_is_nowhere_on_the_page_and_pinning_does_not_tell_it(page, built):
    element = opened(page, built, "03_binomial_and_poisson", 2)
    element.get_by_role("button", name="Pin").click()
    element.get_by_role("slider").nth(1).press("End")
    answer = f"{1 - (1 - 1 / 50) ** 50:.2f}"[:3]
    assert not re.search(rf"= {answer}\d\d", element.inner_html())
    element.get_by_role("button", name="Show answer").click()
    assert re.search(rf"= {answer}\d\d", element.inner_html())


def test_a_move_made_before_the_script_arrives_is_followed(page, built):
    held = []
    page.route("**/course.js*", lambda route: held.append(route))
    page.goto((built / "00_start_here.html").as_uri(), wait_until="commit")
    element = page.locator(".explorer")
    element.get_by_role("slider").first.press("End")
    held[0].continue_()
    element.locator(".readouts").get_by_text("β = 5.000").wait_for()
    assert element.locator(".value").first.inner_text() == "100"


def test_frames_are_loaded_when_needed_and_a_stale_picture_is_covered(page, built):
    asked = []
    page.on("request", lambda request: "frames-" in request.url and asked.append(request.url))
    page.route("**/frames-*", lambda route: route.abort())
    page.goto((built / "03_binomial_and_poisson.html").as_uri(), wait_until="networkidle")
    assert asked == []
    element = page.locator(".explorer").last
    element.evaluate("(element) => element.scrollIntoView({behavior: 'instant'})")
    element.get_by_role("slider").first.press("End")
    element.locator("[data-waiting*='could not be loaded']").wait_for()
    page.unroute("**/frames-*")
    element.get_by_role("slider").first.press("Home")
    element.locator(".picture:not([data-waiting])").wait_for()
    assert_true_for_the_values_on_show(element, explorers("03")["03.design_life"])
    assert len(set(asked)) == 1
