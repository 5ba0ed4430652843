"""The printed book, read back from its PDF."""

import re
import unicodedata

import nbformat
import pytest
from built_course import IS_WHOLE, NOTEBOOKS, PLUMBING
from pypdf import PdfReader
from scipy.stats import norm

from relhelpers.exercises import catalogue

POINTS_A_MILLIMETRE = 72 / 25.4


@pytest.fixture(scope="module")
def book(built):
    return PdfReader(built / "course.pdf")


@pytest.fixture(scope="module")
def pages(book):
    """The text of each page, by its number, with single spaces."""
    texts = (unicodedata.normalize("NFKC", page.extract_text()) for page in book.pages)
    return {number: " ".join(text.split()) for number, text in enumerate(texts, 1)}


def cells():
    return [cell for path in NOTEBOOKS for cell in nbformat.read(path, 4).cells]


def bare(text):
    return re.sub(r"[\s\u00ad]", "", unicodedata.normalize("NFKC", text))


def test_the_contents_give_each_chapters_page(book, pages):
    chapters = [each for each in book.outline if not isinstance(each, list)]
    assert [each.title[:2] for each in chapters if each.title[0].isdigit()] == [
        path.name[:2] for path in NOTEBOOKS
    ]
    contents = re.sub(r"[\s.]", "", " ".join(pages[number] for number in (3, 4, 5)))
    for chapter in chapters[1:]:
        number = book.get_destination_page_number(chapter) + 1
        assert bare(pages[number]).startswith(bare(chapter.title))
        assert f"{bare(chapter.title)}{number}" in contents


def test_every_prediction_and_exercise_leads_to_the_back_and_home_again(pages):
    answers, solutions = [], []
    for number, text in pages.items():
        for name, place in re.findall(
            r"(Answer \d\d\.\d+(?: to question \d)?) is on page (\d+)", text
        ):
            assert f"{bare(name)}frompage{number}" in bare(pages[int(place)])
            answers.append(name)
        solutions += re.findall(r"Hints: page (\d+)\. Solution: page (\d+)", text)
    assert len(answers) == sum(cell.source.count("<summary>Answer") for cell in cells())
    exercises = [each for path in NOTEBOOKS for each in catalogue.chapter(path.name[:2])]
    for id, places in zip(exercises, solutions, strict=True):
        assert all(f"Exercise{id}:" in bare(pages[int(place)]) for place in places)


def test_no_line_of_code_or_of_output_is_lost(pages):
    text = bare("".join(pages.values()))
    code = [c for c in cells() if c.cell_type == "code" and not re.search(PLUMBING, c.source)]
    printed = [output.text for cell in code for output in cell.outputs if "text" in output]
    lines = "\n".join([*(cell.source for cell in code), *printed]).splitlines()
    assert len(lines) > 50
    assert [line for line in lines if bare(line) not in text] == []
    assert re.findall(PLUMBING + r"|\$|\\[a-z]{3}", " ".join(pages.values())) == []


def test_all_text_starts_inside_the_margins_and_no_figure_is_a_bitmap(book):
    for number, page in enumerate(book.pages, 1):
        places = []

        def note(text, outer, inner, *_, places=places):
            x = outer[0] * inner[4] + outer[2] * inner[5] + outer[4]
            y = outer[1] * inner[4] + outer[3] * inner[5] + outer[5]
            places.extend([(x / POINTS_A_MILLIMETRE, y / POINTS_A_MILLIMETRE)] * bool(text.strip()))

        page.extract_text(visitor_text=note)
        assert places and all(19 < x < 191 and 8 < y < 285 for x, y in places), number
        assert not page.images, number


def test_a_long_table_goes_on_over_several_pages(pages):
    first, last = (
        min(number for number, text in pages.items() if words in text)
        for words in ("8. Glossary Other books", "A model for the weakest of many parts")
    )
    assert last >= first + 2


def test_the_table_of_phi_is_right_and_on_one_page(pages):
    table = pages[len(pages)].replace("−", "-").partition("0.09")[2]
    numbers = [float(word) for word in table.split()[:-1]]
    rows = [numbers[start : start + 11] for start in range(0, len(numbers), 11)]
    assert [row[0] for row in rows] == [tenths / 10 for tenths in range(70)]
    for z, *tails in rows:
        assert tails == pytest.approx([norm.sf(z + k / 100) for k in range(10)], rel=5e-4, abs=0)


def test_the_formula_sheet_has_every_chapter(pages):
    start = next(n for n, text in pages.items() if text.startswith("Formula sheet"))
    sheet = bare("".join(pages[number] for number in range(start, len(pages))))
    assert all(f"{path.name[:2]}·" in sheet for path in NOTEBOOKS)
    assert not IS_WHOLE or len(pages) - start <= 8
