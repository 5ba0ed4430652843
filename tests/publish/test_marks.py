"""The site's card gives the marks that Python gives, word for word."""

import json
import math
import random
from dataclasses import asdict

import pytest
from built_course import IS_WHOLE
from scipy.special import ndtr, ndtri

from relhelpers.exercises import catalogue
from relhelpers.exercises.answers import Mark, from_text
from relhelpers.exercises.definition import variant
from relhelpers.exercises.marking import mark_read, review
from relhelpers.exercises.working import working_of
from relhelpers.publish import cards
from relhelpers.publish.parcels import as_json
from relhelpers.publish.site import bundled

NEW_SETS, ATTEMPTS_A_SET = (cards.NEW_SETS, 40) if IS_WHOLE else (0, 24)
MARK_ALL = """([json, attempts]) => {
  const card = parseWithNaN(json);
  return attempts.map(([place, texts]) => {
    const working = new Working(card, card.sets[place]);
    const read = (names) => Object.fromEntries(names.map((name) =>
      [name, fromText(texts[name] ?? "", working.quantities[name].unit, working.right[name])]));
    const { marks, summary } = review(working, read(working.lines));
    return [markRead(working, read(card.find)), marks, summary.join("\\n\\n")];
  });
}"""


@pytest.fixture
def script(page):
    """A page with the card's rules, whose sentences are left as Markdown."""
    done = set()
    modules = "".join(bundled(name, done) for name in ("marking.js", "working.js", "answers.js"))
    wording = f"globalThis.courseWording = {as_json(cards.wording())};"
    page.add_script_tag(content=wording + modules + bundled("parcels.js", done))
    return page


def attempt(working, rng):
    """What a student might type: right, rounded, slipped, carried forward, swapped or anything."""
    names, values = list(working.quantities), dict(working.right)
    line, kind = rng.choice(names), rng.randrange(8)
    if kind in (0, 1) and working.foreseen:
        values = dict(rng.choice(working.foreseen).values)
    elif kind == 2 and working.usual:
        values = dict(rng.choice(working.usual).values)
    elif kind == 3:
        values = working.redone({line: values[line] * rng.uniform(0.6, 1.4)})
    elif kind == 4:
        values = {name: x * rng.gauss(1, 0.015) for name, x in values.items()}
    elif kind == 5:
        x = values[line]
        values[line] = rng.choice([-x, 1 - x, 100 * x, x / 1000, ndtr(-x), ndtri(x), 0, 3.7 * x])
    elif kind == 6:
        other = rng.choice(names)
        values[line], values[other] = values[other], values[line]
    digits, share = rng.choice([1, 2, 3, 3, 4, 4, 5, 7]), rng.choice([0, 0.5, 1])
    find = working.variant.exercise.find
    return {
        name: f"{x:.{digits}g}".replace(".", rng.choice("..,"))
        for name, x in values.items()
        if rng.random() < (0.9 if name in find else share)
    }


def pythons_reply(working, texts):
    read = {
        name: from_text(texts.get(name, ""), quantity.unit, working.right[name])
        for name, quantity in working.quantities.items()
    }
    marks = mark_read(working.variant, {n: read[n] for n in working.variant.exercise.find})
    found = review(working.variant, read)
    as_data = [{name: asdict(mark) for name, mark in each.items()} for each in (marks, found.marks)]
    return [*as_data, found.summary]


def verdicts(reply):
    return [{name: mark["status"] for name, mark in marks.items()} for marks in reply[:2]]


def has_a_line_that_needs_python(card):
    return any(tree[0] == "table" for tree in card["sets"][0]["formulas"].values())


def test_the_page_marks_as_python_does(script):
    answers, causes, differences, by_table = 0, set(), [], []
    for chapter in catalogue.chapters():
        for id, exercise in catalogue.chapter(chapter).items():
            card, rng = cards.card(exercise, NEW_SETS), random.Random(id)
            workings = [working_of(variant(exercise, each["seed"])) for each in card["sets"]]
            attempts = [(i, attempt(w, rng)) for i, w in enumerate(workings * ATTEMPTS_A_SET)]
            attempts = [(i % len(workings), texts) for i, texts in attempts]
            replies = script.evaluate(
                f"(given) => JSON.stringify(({MARK_ALL})(JSON.parse(given)))",
                json.dumps([as_json(card), attempts]),
            )
            for (place, texts), reply in zip(attempts, json.loads(replies), strict=True):
                expected = pythons_reply(workings[place], texts)
                answers += len(texts)
                causes |= {mark["cause"] for mark in expected[0].values()}
                assert verdicts(reply) == verdicts(expected), (id, place, texts)
                if has_a_line_that_needs_python(card):
                    by_table.append(reply == expected)
                elif reply != expected:
                    differences.append((id, place, texts, reply, expected))
    print(
        f"{answers} numbers; by table, {by_table.count(False)} of {len(by_table)} attempts differ"
    )
    assert differences == []
    assert answers > 10_000
    assert causes >= {"carried forward", "swapped", "stopped early", "look-up", "near miss"}
    # There the page interpolates to tell whether an answer follows from the student's own values.
    assert by_table.count(False) < 0.03 * len(by_table)


TYPED = [
    *("2.5", " 2,5 ", "−2.5", "–0,05", "+3", ".5", "5.", "5 %", "5%%", "0,5 %", "1/8", "1 / 0"),
    *("1.3×10^-3", "1,3 x 10⁻³", "1.3*10**-3", "1.3·10^(-3)", "10^-3", "-10^{2}", "2E5", "2 e-5"),
    *("1,250", "1.250", "1 250,5", "1.250,5", "1,250.5", "1'250", "0.000 135", "12 kN", "12KN"),
    *(
        "12 cm3",
        "12 cm³",
        "= 3",
        "≈ 3",
        "１２．５",
        "٣٫٥",
        "۱۲",
        "१२",
        "1e999",
        "1e-999",
        "nan",
        "½",
    ),
    *("", "  ", "abc", "1,2,3", "1..2", "3 4", "2+2", "<b>1</b>", "1" * 61, "12 kN/m²", "3 €"),
]


@pytest.mark.parametrize("unit", ["", "kN", "cm³", "kN/m²", "€"])
def test_the_page_reads_a_number_as_python_does(script, unit):
    for expected in (1.2, 1200):
        found = script.evaluate(
            "([texts, ...rest]) => texts.map((text) => fromText(text, ...rest))",
            [TYPED, unit, expected],
        )
        wanted = [from_text(text, unit, expected) for text in TYPED]
        wanted = [asdict(each) if isinstance(each, Mark) else each for each in wanted]
        assert dict(zip(TYPED, found, strict=True)) == dict(zip(TYPED, wanted, strict=True))


def test_the_pages_normal_distribution_is_scipys(script):
    zs = [k / 8 for k in range(-290, 60)]
    tails = [10.0**-k for k in range(1, 300, 7)] + [k / 50 for k in range(1, 50)]
    assert script.evaluate("(z) => z.map(Phi)", zs) == pytest.approx(ndtr(zs), rel=1e-12, abs=0)
    assert script.evaluate("(p) => p.map(PhiInverse)", tails) == pytest.approx(ndtri(tails), 1e-12)
    assert math.isnan(script.evaluate("PhiInverse(1.5)"))
