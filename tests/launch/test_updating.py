"""From the first release to later editions, with real git, as a student and as an author."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from browser_session import open_notebook, run_all, save, scroll_to, server

from relhelpers.launch import cli
from relhelpers.launch.course import read_course
from relhelpers.launch.editions import cell_id, fingerprint, first_edition
from relhelpers.launch.news import NEWS_PAGE
from relhelpers.launch.working_copy import AUTHOR_MARK, BACKUPS, mark_as_authors

ROOT = Path(__file__).resolve().parents[2]
RELEASE = "52bd687"
OPENED, WORKED = "notebooks/00_start_here.ipynb", "notebooks/04_cornell_index.ipynb"
BESIDE = "notebooks/04_cornell_index-new-edition.ipynb"
ANSWER = "beta = 3.14159"
OWN_FILES = [
    "Untitled.ipynb",
    "data/my é.csv",
    "notebooks/04_mine.ipynb",
    "notebooks/pictures/a.png",
]


def git(folder, *words, succeeds=True):
    settings = ["user.name=test", "user.email=test@example.invalid", "gc.auto=0"]
    line = ["git", *(word for setting in settings for word in ("-c", setting)), *map(str, words)]
    alone = os.environ | {"GIT_CONFIG_GLOBAL": os.devnull}
    done = subprocess.run(line, cwd=folder, env=alone, capture_output=True, encoding="utf-8")
    assert (done.returncode == 0) == succeeds, done.stdout + done.stderr
    return done.stdout


def text(path):
    return path.read_text(encoding="utf-8")


def change(path, edit):
    notebook = json.loads(text(path))
    edit(notebook)
    stored = json.dumps(notebook, indent=1, sort_keys=True, ensure_ascii=False) + "\n"
    path.write_bytes(stored.encode("utf-8"))


def exercise_cell(notebook):
    return next(c for c in notebook["cells"] if "beta = ...\n" in c["source"])


def only_open(notebook):
    notebook["metadata"]["language_info"]["version"] = "3.12.1"


def answer(notebook):
    only_open(notebook)
    source = exercise_cell(notebook)["source"]
    source[source.index("beta = ...\n")] = f"{ANSWER}\n"


def rewrite(words):
    """What an author does: change the lesson and the exercise, and store them by `refresh`."""

    def edit(notebook):
        notebook["cells"][0]["source"].insert(0, f"{words}\n\n")
        source = exercise_cell(notebook)["source"]
        source.insert(source.index("beta = ...\n"), f"# {words}\n")
        for cell in notebook["cells"]:
            cell["id"] = cell_id("".join(cell["source"]))

    return edit


@pytest.fixture(scope="module")
def history(tmp_path_factory):
    """A repository with the branches `first` (the release), `second` and `third`."""
    probe = ["git", "cat-file", "-e", RELEASE]
    if not shutil.which("git") or subprocess.run(probe, cwd=ROOT, capture_output=True).returncode:
        missing = f"This needs git and a full clone, with commit {RELEASE}."
        (pytest.fail if os.environ.get("GITHUB_ACTIONS") else pytest.skip)(missing)
    folder = tmp_path_factory.mktemp("history")
    git(folder, "clone", "--shared", "--no-checkout", ROOT, ".")
    git(folder, "checkout", "-B", "first", RELEASE)
    shutil.rmtree(folder / "relhelpers")
    shutil.copytree(
        ROOT / "relhelpers", folder / "relhelpers", ignore=shutil.ignore_patterns("__pycache__")
    )
    for name in (".gitignore", "start.py"):
        shutil.copy(ROOT / name, folder)
    for branch in ("second", "third"):
        git(folder, "checkout", "-B", branch)
        for name in (OPENED, WORKED):
            change(folder / name, rewrite(f"The {branch} edition"))
        git(folder, "add", "--all")
        git(folder, "commit", "-m", branch)
    return folder


class Course:
    """Somebody's clone, and the repository that it pulls from."""

    def __init__(self, history, place, edition, monkeypatch, capsys):
        self.origin, self.root = place / "origin", place / "mon cours é"
        self.work, self._monkeypatch, self._capsys = self.root / "my-work", monkeypatch, capsys
        git(place.parent, "clone", "--shared", "--bare", history, self.origin)
        self.publish(edition)
        git(place, "clone", "--shared", "--branch", "course", self.origin, self.root)

    def publish(self, edition):
        git(self.origin, "branch", "--force", "course", edition)

    def git(self, *words, succeeds=True):
        return git(self.root, *words, succeeds=succeeds)

    def run(self, *words, status=0):
        self._monkeypatch.setattr(cli, "course_source", lambda: self.root)
        assert cli.main(list(map(str, words))) == status
        return "".join(self._capsys.readouterr())

    def start(self):
        return self.run("lab", self.work, "--copy-only")

    def study(self):
        change(self.root / OPENED, only_open)
        change(self.root / WORKED, answer)
        for name in OWN_FILES:
            (self.root / name).parent.mkdir(exist_ok=True)
            (self.root / name).write_text(f"my {name}", encoding="utf-8")
        return (self.root / WORKED).read_bytes()

    def assert_all_is_well(self, answered):
        """The work is in the working copy, and it stays there through one more `git pull`."""
        for edition in ("second", "third"):
            self.publish(edition)
            self.git("pull", "--ff-only")
            self.start()
            assert (self.work / WORKED).read_bytes() == answered
            assert all(text(self.work / name) == f"my {name}" for name in OWN_FILES)
            for name, copy in ((OPENED, OPENED), (WORKED, BESIDE)):
                assert f"The {edition} edition" in text(self.work / copy)
                assert text(self.work / copy) == text(self.root / name)
            assert len(list(self.work.glob("notebooks/0[04]_*"))) == 4
            assert BESIDE in text(self.work / NEWS_PAGE)
        assert "my-work" not in self.git("status", "--porcelain")


@pytest.fixture
def clone(history, tmp_path, monkeypatch, capsys):
    return lambda edition, name="a": Course(history, tmp_path / name, edition, monkeypatch, capsys)


def test_the_fingerprints_of_the_first_edition_are_those_of_the_release(clone):
    files = read_course(clone("first").root)
    assert {name: fingerprint(content) for name, content in files.items()} == first_edition()


@pytest.mark.parametrize("route", ["stash", "stash -u", "stash, pop", "autostash", "CRLF"])
def test_a_student_of_the_first_edition_pulls(clone, route):
    course = clone("first")
    answered = course.study()
    if route == "CRLF":
        course.git("config", "core.autocrlf", "true")
        for path in course.root.glob("notebooks/0[0-4]_[!m]*.ipynb"):
            path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    course.publish("second")
    course.git("pull", succeeds=False)
    if route == "autostash":
        course.git("pull", "--rebase", "--autostash")
    else:
        course.git("stash", *["-u"] * (route == "stash -u"))
        course.git("pull")
    if route == "stash, pop":
        course.git("stash", "pop", succeeds=False)
        assert "<<<<<<<" in text(course.root / WORKED)
    assert f"Carried over your {WORKED}" in course.start()
    course.assert_all_is_well(answered)
    assert len(course.git("stash", "list").splitlines()) == 1
    assert route == "stash -u" or all((course.root / name).exists() for name in OWN_FILES)


def test_conflict_markers_that_git_has_forgotten_still_give_up_the_work(clone):
    course = clone("first")
    course.study()
    course.publish("second")
    for words in ("stash", "pull", "stash pop", "stash drop", "reset"):
        course.git(*words.split(), succeeds=words != "stash pop")
    broken = (course.root / WORKED).read_bytes()
    course.start()
    assert ANSWER in json.dumps(json.loads(text(course.work / WORKED)))
    assert [path.read_bytes() for path in course.work.glob(f"{BACKUPS}/*/{WORKED}")] == [broken]
    assert course.git("diff", "HEAD") == ""


@pytest.mark.parametrize("state", ["untidy", "committed", "merging", "rebasing", "ZIP"])
def test_work_is_carried_over_from_an_older_folder_which_stays_as_it_was(clone, state):
    old, new = clone("first"), clone("second", "b")
    answered = old.study()
    old.publish("second")
    if state == "ZIP":
        (old.root / ".git").rename(old.origin / "gone")
    elif state != "untidy":
        old.git("commit", "--all", "-m", "My answers")
    if state in ("merging", "rebasing"):
        old.git("pull", "--rebase" if state == "rebasing" else "--no-rebase", succeeds=False)
    before = (old.root / WORKED).read_bytes()
    new.start()
    assert f"Carried over your {WORKED}" in new.run("carry-over", old.root)
    assert "no more work" in new.run("carry-over", old.root)
    new.assert_all_is_well(answered)
    assert (old.root / WORKED).read_bytes() == before and not old.work.exists()


def test_a_merge_is_left_to_its_owner_and_the_course_still_opens(clone):
    course = clone("first")
    answered = course.study()
    course.git("commit", "--all", "-m", "My answers")
    course.publish("second")
    course.git("pull", "--no-rebase", succeeds=False)
    before = course.git("status", "--porcelain")
    assert "middle of a merge" in course.start()
    assert (course.work / WORKED).read_bytes() == answered
    assert "second edition" in json.dumps(json.loads(text(course.work / BESIDE)))
    assert course.git("status", "--porcelain") == before


@pytest.mark.parametrize("kept_in", ["a commit", "a ZIP"])
def test_work_that_cannot_be_told_from_an_edition_is_never_replaced(clone, kept_in):
    course = clone("second")
    change(course.root / WORKED, answer)
    if kept_in == "a commit":
        course.git("commit", "--all", "-m", "My answers")
    else:
        (course.root / ".git").rename(course.origin / "gone")
    course.start()
    third = git(course.origin, "show", f"third:{WORKED}")
    (course.root / WORKED).write_text(third, encoding="utf-8")
    if kept_in == "a commit":
        course.git("reset", "--hard", "origin/third")
    course.start()
    assert ANSWER in text(course.work / WORKED)
    assert text(course.work / BESIDE) == third


def test_a_working_copy_is_carried_over_to_a_newer_download(clone):
    old, new = clone("second"), clone("third", "b")
    for course in (old, new):
        (course.root / ".git").rename(course.origin / "gone")
        course.start()
    change(old.work / WORKED, answer)
    new.run("carry-over", old.root)
    assert ANSWER in text(new.work / WORKED)
    assert all("third edition" in text(new.work / name) for name in (OPENED, BESIDE))
    assert len(list(new.work.glob("notebooks/0[04]_*"))) == 3


def test_later_work_in_the_wrong_place_moves_when_asked_and_overwrites_nothing(clone):
    course = clone("second")
    course.start()
    change(course.work / WORKED, rewrite("My notes"))
    change(course.root / WORKED, answer)
    assert "python start.py carry-over" in course.start()
    assert ANSWER in text(course.root / WORKED)
    course.run("carry-over")
    assert "My notes" in text(course.work / WORKED)
    assert ANSWER in text(course.work / "notebooks/04_cornell_index-carried-over.ipynb")
    assert course.git("status", "--porcelain") == ""


def add_code(notebook):
    only_open(notebook)
    notebook["cells"][1]["source"].append("\nprint('An example')")


def reword(notebook):
    only_open(notebook)
    notebook["cells"][0]["source"].append("\nAn example")


@pytest.mark.parametrize(
    ("since", "edit"), [("first", reword), ("first", rewrite("An example")), ("second", add_code)]
)
def test_an_authors_edit_is_not_reverted_even_if_they_never_used_edit(clone, since, edit):
    course = clone(since)
    course.publish("second")
    course.git("pull")
    change(course.root / WORKED, edit)
    for _ in range(2):
        assert "python start.py edit" in course.start()
        assert "An example" in text(course.root / WORKED)


def test_after_edit_every_change_is_a_new_edition(clone, monkeypatch):
    course, opened = clone("second"), []
    monkeypatch.setattr("relhelpers.launch.lab.open_lab", lambda *given: opened.append(given))
    course.run("edit", "--no-browser")
    assert opened == [(course.root, ["--no-browser"])]
    for edit in (add_code, answer):
        change(course.root / WORKED, edit)
        edited = text(course.root / WORKED)
        assert "Carried" not in course.start()
        assert text(course.root / WORKED) == text(course.work / WORKED) == edited
    assert AUTHOR_MARK in course.run("carry-over", status=1)
    assert course.git("status", "--porcelain") == f" M {WORKED}\n"

    (course.root / AUTHOR_MARK).unlink()  # it was a student after all
    course.run("carry-over")
    assert text(course.work / WORKED) == edited and course.git("status", "--porcelain") == ""
    assert not (course.work / BESIDE).exists()


def test_a_notebook_that_was_renamed_in_the_clone_is_there_under_both_names(clone):
    course, mine = clone("second"), "notebooks/04_mine.ipynb"
    (course.root / WORKED).rename(course.root / mine)
    course.start()
    assert text(course.work / WORKED) == text(course.work / mine) == text(course.root / mine)


def test_a_wrong_folder_to_carry_over_from_is_explained(clone):
    course = clone("second")
    mark_as_authors(course.root)
    course.start()
    assert "has no folder `notebooks`" in course.run("carry-over", course.origin, status=1)
    assert "working copy already" in course.run("carry-over", course.work, status=1)


def test_the_whole_story_with_a_real_save_from_jupyterlab(clone, page, tmp_path):
    """The release itself lays out a folder and serves it. Its clone gets the same saved files."""
    course, folder = clone("first"), tmp_path / "folder"
    with server("lab", folder, cwd=course.root) as address:
        open_notebook(page, address, OPENED)
        run_all(page)
        save(page, OPENED)
        open_notebook(page, address, WORKED)
        scroll_to(page, ".cm-line:has-text('beta = ...')").click()
        page.keyboard.press("End")
        page.keyboard.press("Shift+Home")
        page.keyboard.insert_text(ANSWER)
        save(page, WORKED)
    assert "version" not in json.loads(text(folder / ".relhelpers-copied.json"))
    assert text(folder / OPENED) != text(course.root / OPENED) and ANSWER in text(folder / WORKED)

    course.study()
    for name in (OPENED, WORKED):
        shutil.copy(folder / name, course.root / name)
    answered = (folder / WORKED).read_bytes()
    course.publish("second")
    course.git("stash")
    course.git("pull")
    with server("lab", course.work, cwd=course.root) as (base, token):
        page.goto(f"{base}/?token={token}")
        page.locator(".jp-MarkdownViewer").get_by_role("link", name=BESIDE).click()
        page.locator(".jp-MarkdownCell p:has-text('The second edition')").wait_for()
    course.assert_all_is_well(answered)

    line = [sys.executable, "-m", "relhelpers", "lab", folder, "--copy-only"]
    said = subprocess.check_output(line, cwd=course.root, text=True)
    assert f"Updated {OPENED}" in said and BESIDE in said
    assert (folder / WORKED).read_bytes() == answered
    assert all("third edition" in text(folder / name) for name in (OPENED, BESIDE))
