"""The site's exercises in Chromium."""

import json
import re

import pytest
from scipy.stats import norm

KEY = "structural-reliability/exercise/00.1"


@pytest.fixture
def card(page, built):
    page.goto((built / "00_start_here.html").as_uri())
    return page.locator(".card")


def answer(card, **texts):
    for name, text in texts.items():
        card.get_by_label(name, exact=True).fill(text)
        card.get_by_label(name, exact=True).press("Enter")


def press(card, name):
    card.get_by_role("button", name=name, exact=True).click()


def says(card, text):
    card.get_by_text(text).first.wait_for()


def test_an_exercise_is_answered_by_keyboard_and_progress_is_kept(page, built, card):
    card.get_by_label("pf").focus()
    page.keyboard.type("10 %")
    page.keyboard.press("Tab")
    page.keyboard.type("-1,28\n")
    says(card, "1 of 2 right")
    says(card, "read as 0.1")
    says(card, "Check the sign")
    says(page, re.compile(r"^0 of \d+ exercises solved, and 1 more tried"))
    answer(card, beta="1.28")
    says(card, "all correct")
    page.reload()
    says(card, "all correct")
    page.goto((built / "progress.html").as_uri())
    page.get_by_role("link", name="00.1 ✓").click()
    assert page.locator("section:has(> :target)").inner_text().startswith("Exercise 00.1")


def test_hints_and_the_solution_come_only_when_asked_for(card):
    assert "Hint 1" not in card.inner_html() and "1.282" not in card.inner_html()
    press(card, "Hint")
    press(card, "Next hint")
    says(card, "Hint 2 of")
    press(card, "Solution")
    says(card, "beta = 1.282")
    press(card, "Hide solution")
    card.get_by_text("Answer:").wait_for(state="detached")


def test_the_first_wrong_step_is_found(card):
    answer(card, pf="0.0909")
    says(card, "Find the step")
    card.locator(".steps input").first.fill("440")
    press(card, "Check")
    says(card, "It should be 400")
    says(card, "These follow correctly from your own values")


def test_asking_for_the_steps_as_they_open_by_themselves_leaves_them_open(card):
    press(card, "Check")
    says(card, "not answered yet")
    card.get_by_label("pf").fill("0.3777")
    card.get_by_role("button", name="Check my steps").click(delay=100)
    press(card, "Hint")
    says(card, "Hint 1")
    assert card.locator(".steps").is_visible()


def test_new_numbers_are_stated_marked_and_remembered(page, card):
    statement, seen = page.locator(".statement"), set()
    answer(card, pf="0.1")
    for number in range(1, 6):
        press(card, "New numbers")
        says(statement, f"set {number} of 5")
        broken, standing = map(int, re.findall(r"(\d+) posts", statement.inner_text()))
        pf = broken / (broken + standing)
        assert card.get_by_label("pf").input_value() == ""
        answer(card, pf=f"{pf:.4f}", beta=f"{-norm.ppf(pf):.3f}")
        says(card, "all correct")
        seen.add(pf)
    assert len(seen - {0.1}) == 5
    page.reload()
    says(statement, "set 5 of 5")
    says(card, "all correct")
    press(card, "First numbers")
    says(statement, "40 posts")
    says(card, "1 of 2 right")


def test_what_is_typed_stays_text(page, card):
    answer(card, pf="<img src=x onerror=alert(1)>")
    says(card, "Type one number")
    page.reload()
    says(card, "Type one number")
    assert card.locator("img").count() == 0


@pytest.mark.parametrize("stored", ["{", "7", '{"format": 1, "states": 3, "typed": {"null": 4}}'])
def test_damaged_progress_stops_nothing(page, card, stored):
    page.evaluate("([key, text]) => localStorage.setItem(key, text)", [KEY, stored])
    page.reload()
    answer(card, pf="0.1", beta="1.28")
    says(page, re.compile(r"^1 of \d+ exercises solved"))


def test_progress_of_format_1_opens(page, card):
    stored = '{"format":1,"seed":2,"states":{"null":"solved"},"typed":{"2":{"pf":"0,9"}}}'
    page.evaluate("([key, text]) => localStorage.setItem(key, text)", [KEY, stored])
    page.reload()
    says(page.locator(".statement"), "set 2 of 5")
    says(page, "00.1 ✓")
    assert card.get_by_label("pf").input_value() == "0,9"


def test_the_progress_of_a_newer_edition_is_not_overwritten(page, card):
    newer = json.dumps({"format": 2})
    page.evaluate("([key, text]) => localStorage.setItem(key, text)", [KEY, newer])
    answer(card, pf="0.1")
    says(card, "not being kept")
    assert page.evaluate("(key) => localStorage.getItem(key)", KEY) == newer


def test_a_browser_that_stores_nothing_still_marks(page, card):
    page.add_init_script(
        "Object.defineProperty(window, 'localStorage', {get() { throw Error(); }})"
    )
    page.reload()
    answer(card, pf="0.1", beta="1.28")
    says(card, "all correct")
    says(card, "not being kept")
