"""Install from a wheel and from a git URL, away from the checkout, and run what was copied.

With CI set, each new environment downloads its own dependencies, which shows that pyproject.toml
names them all. Otherwise it borrows this environment's, which is quick and needs no network.
"""

import os
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
FROM_NOTHING = bool(os.environ.get("CI"))
STRAYS = [
    "notebooks/.ipynb_checkpoints/00_start_here-checkpoint.ipynb",
    "notebooks/00_start_here-Copy1.ipynb",
    "notebooks/Untitled.ipynb",
    "notebooks/pictures/slide.png",
    "data/.DS_Store",
    "data/~$results.xlsx",
]


def run(*line, cwd):
    environment = os.environ | {"PYTHONPATH": "", "PYTHONIOENCODING": "utf-8"}
    done = subprocess.run(
        line, cwd=cwd, env=environment, capture_output=True, encoding="utf-8", errors="replace"
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def files_in(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    """A copy of the working tree, as untidy as a real one."""
    copy = tmp_path_factory.mktemp("checkout")
    for name in ("relhelpers", "notebooks", "data"):
        shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
    for path in ROOT.iterdir():
        if path.is_file() and path.name != ".git":
            shutil.copy(path, copy)
    for name in STRAYS:
        (copy / name).parent.mkdir(exist_ok=True)
        (copy / name).touch()
    return copy


@pytest.fixture(scope="module")
def wheel(checkout, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder, cwd=checkout)
    return str(next(folder.glob("*.whl")))


@pytest.fixture(scope="module")
def git_url(checkout):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    settings = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    run("git", "init", cwd=checkout)
    run("git", "add", ".", cwd=checkout)
    run("git", *settings, "commit", "--no-gpg-sign", "--no-verify", "-m", "Course", cwd=checkout)
    return f"git+{checkout.as_uri()}"


def carried_by(wheel):
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
    return {name.split("/", 2)[2] for name in names if name.startswith("relhelpers/course/")}


def install(source, venv):
    """Install into a new environment, and return the folder of its commands."""
    run(sys.executable, "-m", "venv", "--without-pip", venv, cwd=venv.parent)
    paths = sysconfig.get_paths("venv", vars={"base": venv, "platbase": venv})
    python = shutil.which("python", path=paths["scripts"])
    if FROM_NOTHING:
        pins = (ROOT / "requirements.txt").read_text(encoding="utf-8").replace("-e .", "")
        (venv / "pins.txt").write_text(pins, encoding="utf-8")
        options = ["--constraint", "pins.txt", "--no-compile"]
    else:
        # A .pth file adds the folder, but not the editable checkout that is linked from there.
        borrowed = sysconfig.get_path("purelib")
        link = f"import sys; sys.path.append({borrowed!a})"
        Path(paths["purelib"], "borrowed.pth").write_text(link, encoding="ascii")
        options = ["--no-deps", "--no-index", "--no-build-isolation", "--ignore-installed"]
    run(python, "-m", "ensurepip", cwd=venv)
    run(python, "-m", "pip", "install", *options, source, cwd=venv)
    return paths["scripts"]


def test_the_wheel_carries_the_course_and_no_strays(wheel):
    carried = carried_by(wheel)
    assert {"notebooks/00_start_here.ipynb", "notebooks/lecture.ipynb", "data/README.md"} <= carried
    assert {"data/port_pirie.csv", "data/concrete_28_day.csv"} <= carried
    assert carried.isdisjoint(STRAYS)
    with zipfile.ZipFile(wheel) as archive:
        assert "relhelpers/launch/lecture_page/index.html.j2" in archive.namelist()
        assert all(name.startswith("relhelpers") for name in archive.namelist())


@pytest.mark.parametrize("route", ["wheel", "git_url"])
def test_the_installed_course_is_laid_out_and_runs(route, wheel, request, tmp_path):
    commands = install(request.getfixturevalue(route), tmp_path / "env")
    relhelpers, python = (shutil.which(name, path=commands) for name in ("relhelpers", "python"))
    folder = tmp_path / "mon cours é"

    run(relhelpers, "lab", folder, "--copy-only", cwd=tmp_path)
    assert files_in(folder) == carried_by(wheel) | {".relhelpers-copied.json"}

    where = "import relhelpers as rh; print(rh.data_path('port_pirie.csv'))"
    data = Path(run(python, "-c", where, cwd=folder).strip())
    assert data.is_relative_to((tmp_path / "env").resolve())
    run(python, "-c", "import relhelpers.launch.lab, relhelpers.launch.lecture", cwd=folder)

    (notebook,) = folder.glob("notebooks/04_*.ipynb")
    run(relhelpers, "refresh", notebook, cwd=folder)

    notebook.write_bytes(b"my answers")
    said = run(relhelpers, "lab", folder, "--copy-only", cwd=tmp_path)
    assert f"Kept your version of notebooks/{notebook.name}" in said
    assert notebook.read_bytes() == b"my answers"
