"""start.py, on a miniature course. The environments are real; only the downloading is replaced."""

import ast
import importlib.util
import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

ROOT = Path(__file__).resolve().parents[1]
LISTS = ("pyproject.toml", "requirements.txt", "requirements-book.txt", "requirements-test.txt")


def load(folder):
    spec = importlib.util.spec_from_file_location("start", folder / "start.py")
    start = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(start)
    return start


def site_packages(venv):
    return next(venv.glob("**/site-packages"))


def load_offline(folder):
    """start.py with an installer that writes empty packages and notes each call in `installs`."""
    start = load(folder)
    start.installs = []
    really_succeeds = start.succeeds

    def install(venv, listing):
        start.installs.append(listing)
        for name in set(start.ESSENTIALS) - {"relhelpers"}:
            (site_packages(venv) / name).mkdir(exist_ok=True)
        (site_packages(venv) / "matplotlib" / "font_manager.py").touch()
        (site_packages(venv) / "_relhelpers.pth").unlink(missing_ok=True)
        (site_packages(venv) / "_relhelpers.pth").write_text(str(folder), encoding="utf-8")

    start.install = install
    start.succeeds = lambda line, *a, **k: "ensurepip" in line or really_succeeds(line, *a, **k)
    return start


@pytest.fixture
def course(tmp_path):
    folder = tmp_path / "cours de fiabilité Łódź"
    (folder / "relhelpers").mkdir(parents=True)
    (folder / "relhelpers" / "__init__.py").touch()
    for name in ("start.py", *LISTS):
        shutil.copy(ROOT / name, folder)
    return folder.resolve()


@pytest.fixture
def start(course):
    return load_offline(course)


def test_an_old_python_gets_one_sentence():
    pretend = "import sys, runpy; sys.version_info = (3, 10, 4); runpy.run_path('start.py')"
    run = subprocess.run([sys.executable, "-c", pretend], cwd=ROOT, capture_output=True, text=True)
    assert run.returncode == 1
    assert run.stderr.count("\n") == 1
    assert "3.11 or later, and this is Python 3.10" in run.stderr


def test_python_2_could_parse_it_and_it_needs_only_the_standard_library():
    tree = ast.parse((ROOT / "start.py").read_text(encoding="ascii"), feature_version=(3, 4))
    for node in ast.walk(tree):
        assert not isinstance(node, ast.JoinedStr | ast.AnnAssign | ast.Starred | ast.NamedExpr)
        for syntax in ("annotation", "returns", "cause", "kwonlyargs"):
            assert not getattr(node, syntax, None)
        if isinstance(node, ast.Import | ast.ImportFrom):
            module = getattr(node, "module", node.names[0].name)
            assert module.split(".")[0] in sys.stdlib_module_names


def test_it_installs_only_when_something_is_missing_or_changed(start, course):
    for for_tests in (False, False, True, True, False):
        start.prepare(for_tests)
    assert start.installs == ["requirements.txt", "requirements-test.txt"]
    (course / "requirements.txt").write_text("numpy==9", encoding="utf-8")
    start.prepare(for_tests=False)
    start.prepare(for_tests=False)
    assert len(start.installs) == 3


def test_the_package_is_found_by_a_path_that_any_code_page_can_read(start, course):
    venv = start.prepare(for_tests=False)
    assert (site_packages(venv) / "_relhelpers.pth").read_bytes().isascii()
    assert start.still_works(venv)


def test_an_interrupted_install_ends_quietly_and_is_begun_afresh(start, course, capsys):
    def interrupted(venv, listing):
        (site_packages(venv) / "half_a_package").mkdir()
        raise KeyboardInterrupt

    start.install = interrupted
    assert start.main([]) == 130
    assert "Run the same command" in capsys.readouterr().out
    venv = load_offline(course).prepare(for_tests=False)
    assert not (site_packages(venv) / "half_a_package").exists()
    assert start.still_works(venv)


@pytest.mark.parametrize("event", ["moved", "new Python", "lost Python", "lost package", "receipt"])
def test_a_stale_environment_is_made_again(start, course, event, monkeypatch):
    venv = start.prepare(for_tests=False)
    (venv / "left over").touch()
    if event == "moved":
        course = course.rename(course.with_name("elsewhere"))
    elif event == "new Python":
        monkeypatch.setattr(sys, "version", "3.99.0")
    elif event == "lost Python":
        os.remove(start.python_of(venv))
    elif event == "lost package":
        (site_packages(venv) / "scipy").rmdir()
    else:
        (venv / start.RECEIPT).write_text('{"pla', encoding="utf-8")
    start = load_offline(course)
    venv = start.prepare(for_tests=False)
    assert not (venv / "left over").exists()
    assert start.still_works(venv)


def disconnect(start):
    """Make the installer fail, and only after it has done some harm."""

    def no_network(venv, listing):
        shutil.rmtree(site_packages(venv) / "matplotlib", ignore_errors=True)
        raise start.SetupError("no network")

    start.install = no_network


@pytest.mark.parametrize("event", ["new pins", "new Python", "moved", "receipt"])
def test_with_no_network_what_is_there_opens(start, course, event, monkeypatch, capsys):
    venv = start.prepare(for_tests=False)
    if event == "new pins":
        (course / "requirements.txt").write_text("numpy==9", encoding="utf-8")
    elif event == "new Python":
        monkeypatch.setattr(sys, "version", "3.99.0")
    elif event == "moved":
        course = course.rename(course.with_name("elsewhere"))
    else:
        (venv / start.RECEIPT).unlink()
    start = load_offline(course)
    disconnect(start)
    assert start.loads(start.prepare(for_tests=False))
    assert "opens with the packages that are already installed" in capsys.readouterr().out
    start = load_offline(course)
    start.prepare(for_tests=False)
    assert start.installs == ["requirements.txt"]
    assert [path.name for path in start.SPARE.iterdir()] == ["lock"]


def test_with_no_network_and_nothing_installed_it_stops(start):
    disconnect(start)
    assert start.main([]) == 1


def test_a_comment_or_a_patch_update_of_python_needs_no_install(start, course, monkeypatch):
    venv = start.prepare(for_tests=False)
    for name in LISTS:
        text = (course / name).read_text(encoding="utf-8")
        (course / name).write_text(f"# A comment\n{text}", encoding="utf-8", newline="\r\n")
    start.prepare(for_tests=False)
    os.remove(start.python_of(venv))  # the update took the old Python away
    monkeypatch.setattr(sys, "version", f"3.{sys.version_info.minor}.99")
    assert start.loads(start.prepare(for_tests=False))
    assert start.installs == ["requirements.txt"]


@pytest.mark.parametrize("afresh", [True, False])
@pytest.mark.parametrize("has_hard_links", [True, False])
def test_a_power_cut_during_an_update_loses_nothing(start, afresh, has_hard_links, monkeypatch):
    def refuse(*_):
        raise OSError("no hard links here")

    venv = start.prepare(for_tests=False)
    if not has_hard_links:
        monkeypatch.setattr(os, "link", refuse)
    with monkeypatch.context() as patch:
        patch.setattr(start, "settle", lambda venv: None)
        with start.replacing(venv, afresh):
            for package in venv.glob("**/site-packages/matplotlib"):
                shutil.rmtree(package)
    assert not start.loads(venv, quiet=True)
    assert start.loads(start.prepare(for_tests=False))
    assert len(start.installs) == 1


def test_the_link_to_the_package_is_never_written_into_uvs_cache(start, tmp_path):
    venv = start.prepare(for_tests=False)
    link, cached = site_packages(venv) / "_relhelpers.pth", tmp_path / "cached.pth"
    cached.write_text("as built", encoding="utf-8")
    link.unlink()
    os.link(cached, link)
    assert start.still_works(venv)  # which mends the link
    assert cached.read_text(encoding="utf-8") == "as built"


def test_the_last_check_fails_if_python_ignores_the_link(start):
    start.link_checkout = lambda venv: (site_packages(venv) / "_relhelpers.pth").unlink()
    with pytest.raises(start.SetupError, match="do not load"):
        start.prepare(for_tests=False)


def test_failing_to_add_the_test_tools_leaves_the_course_usable(start):
    start.prepare(for_tests=False)
    disconnect(start)
    assert start.main(["test"]) == 1
    assert start.still_works(start.prepare(for_tests=False))


def test_the_publishing_tools_are_installed_on_first_use_only(start):
    for for_publishing in (False, True, True, False):
        start.prepare(for_tests=False, for_publishing=for_publishing)
    assert start.installs == ["requirements.txt", "requirements-book.txt"]


def test_failing_to_add_the_publishing_tools_leaves_the_course_usable(start):
    start.prepare(for_tests=False)
    disconnect(start)
    assert start.main(["book"]) == 1
    assert start.still_works(start.prepare(for_tests=False))


def test_sheets_are_written_where_the_user_is(start, course, tmp_path):
    start.prepare(for_tests=True)
    echo = "import os, sys; print(ascii([os.getcwd(), *sys.argv[1:]]))"
    (course / "relhelpers" / "__main__.py").write_text(echo, encoding="utf-8")
    line = [sys.executable, course / "start.py", "sheets", "04.2"]
    said = subprocess.check_output(line, text=True, cwd=tmp_path)
    assert ast.literal_eval(said) == [str(tmp_path.resolve()), "sheets", "04.2"]


def test_somebody_elses_environment_is_left_alone(start, course):
    (course / ".venv").mkdir()
    (course / ".venv" / "pyvenv.cfg").write_text("mine", encoding="utf-8")
    assert start.prepare(for_tests=False) == course / ".venv-course"
    (course / ".venv-course" / start.OWNER_MARK).unlink()
    with pytest.raises(start.SetupError, match="made neither"):
        start.prepare(for_tests=False)
    assert [f.read_text(encoding="utf-8") for f in (course / ".venv").iterdir()] == ["mine"]


def test_two_set_ups_cannot_run_at_once(start):
    with start.exclusive_use():
        assert start.main([]) == 1
    assert start.installs == []


def test_a_mistyped_command_or_half_a_download_is_explained(start, course, capsys):
    assert start.main(["tset"]) == 1
    assert "no command 'tset'" in capsys.readouterr().err
    (course / "requirements.txt").unlink()
    assert start.main([]) == 1
    assert "extract all of it" in capsys.readouterr().err
    assert not (course / ".venv").exists()


@pytest.mark.parametrize(
    ("uv", "ci", "expected"),
    [
        (None, "", ["pip pins", "pip ranges"]),
        ("uv", "", ["uv pins", "pip pins", "uv ranges", "pip ranges"]),
        ("uv", "true", ["uv pins", "pip pins"]),
    ],
)
def test_the_order_of_installers(course, monkeypatch, uv, ci, expected):
    start, tried = load(course), []
    monkeypatch.setattr(shutil, "which", lambda name: uv)
    monkeypatch.setenv("CI", ci)
    start.succeeds = lambda line, venv: tried.append(
        f"{'uv' if line[0] == 'uv' else 'pip'} {'pins' if '-r' in line else 'ranges'}"
    )
    with pytest.raises(start.SetupError, match="internet connection"):
        start.install(course / ".venv", "requirements.txt")
    assert tried == expected


@pytest.mark.parametrize(("command", "module"), [("test", "pytest"), ("lecture", "relhelpers")])
def test_arguments_and_exit_status_pass_through(start, course, command, module):
    start.prepare(for_tests=True)
    echo = "import sys; print(sys.argv[-2:], sys.prefix.endswith('.venv')); sys.exit(7)"
    (course / module).mkdir(exist_ok=True)
    (course / module / "__main__.py").write_text(echo, encoding="utf-8")
    line = [sys.executable, course / "start.py", command, "-k", "two words"]
    run = subprocess.run(line, capture_output=True, text=True)
    assert (run.returncode, run.stdout.strip()) == (7, "['-k', 'two words'] True")


@pytest.mark.parametrize(
    ("command", "expected"),
    [("lab", ["lab", "my-work"]), ("lecture", ["lecture", ""]), ("edit", ["edit"])],
)
def test_each_command_opens_its_folder(start, course, command, expected):
    start.prepare(for_tests=False)
    echo = "import sys; print(ascii(sys.argv[1:]))"
    (course / "relhelpers" / "__main__.py").write_text(echo, encoding="utf-8")
    said = subprocess.check_output([sys.executable, course / "start.py", command], text=True)
    assert ast.literal_eval(said) == [command, *(str(course / name) for name in expected[1:])]


def test_every_dependency_is_pinned_within_its_range():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    lines = [x for name in LISTS[1:] for x in (ROOT / name).read_text("ascii").splitlines()]
    pins = {pin.name: pin.specifier for pin in map(Requirement, filter(is_package, lines))}
    extras = sum(project["optional-dependencies"].values(), [])
    for wanted in map(Requirement, project["dependencies"] + extras):
        (pin,) = pins[wanted.name]
        assert pin.operator == "=="
        assert pin.version in wanted.specifier


def is_package(line):
    return line[:1].isalpha()
