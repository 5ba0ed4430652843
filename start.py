"""Set up the course in a private environment beside this file, and open it.

    python start.py              open JupyterLab on your own copy of the course, in my-work
    python start.py lecture      show the explorers full-page, with no code in view
    python start.py book         build the web site and the PDF book, in the folder book
    python start.py sheets       make tutorial sheets, as in: sheets 04.2 04.3 --students 30
    python start.py carry-over   bring work into my-work from notebooks, or from an older folder
    python start.py edit         for authors: open JupyterLab on the course's own notebooks
    python start.py test         run the tests, and check every notebook's stored outputs
    python start.py refresh      run the notebooks and store their outputs

Further arguments go to JupyterLab, Voila or pytest. refresh takes the notebooks' paths,
and carry-over the older folder. book and sheets explain theirs with --help.
"""

# Even Python 2 must be able to parse this file to give the message below. That is why it has
# no f-strings, and why its types are in comments.
import sys

if sys.version_info < (3, 11):
    sys.exit(
        "This course needs Python 3.11 or later, and this is Python %d.%d: "
        "install a newer one from python.org and run this again with it." % sys.version_info[:2]
    )

import contextlib
import hashlib
import io
import json
import os
import shutil
import signal
import subprocess
import tomllib
from collections.abc import Iterator  # noqa: F401
from pathlib import Path

ROOT = Path(__file__).resolve().parent
COMMANDS = ("lab", "lecture", "book", "sheets", "carry-over", "edit", "test", "refresh")
PUBLISHING = ("book", "sheets")
# Each list includes those before it. Beside it are the ranges to try if its pins fail.
LISTINGS = {
    "requirements.txt": ".",
    "requirements-book.txt": ".[book]",
    "requirements-test.txt": ".[test,browser]",  # some computers have no wheels for "book"
}
WORKING_COPY = "my-work"
# The second is for when .venv is there already and is somebody else's.
ENVIRONMENT_NAMES = (".venv", ".venv-course")
# Only an environment that holds this file is ever replaced.
OWNER_MARK = "made-by-start.py.txt"
# Written last, so an environment without it was interrupted.
RECEIPT = "installed.json"
# Holds the old environment until its replacement works, and the lock.
SPARE = ROOT / ".venv-spare"
BASE_PYTHON = getattr(sys, "_base_executable", sys.executable)
WINDOWS = os.name == "nt"
ESSENTIALS = ("ipywidgets", "jupyterlab", "matplotlib", "numpy", "relhelpers", "scipy")


class SetupError(Exception):
    """The set-up cannot go on. The message gives the cause and the remedy."""


def main(arguments):
    # type: (list[str]) -> int
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace", line_buffering=True)
    if arguments[:1] in (["-h"], ["--help"], ["help"]):
        print(__doc__)
        return 0
    command = "lab"
    if arguments and not arguments[0].startswith("-"):
        command, arguments = arguments[0], arguments[1:]
    try:
        if command not in COMMANDS:
            raise SetupError("There is no command %r.\n\n%s" % (command, __doc__))
        venv = prepare(for_tests=command == "test", for_publishing=command in PUBLISHING)
        return hand_over(venv, command, arguments)
    except SetupError as error:
        sys.stderr.write("%s\n" % error)
    except OSError as error:
        sys.stderr.write(
            "The set-up failed: %s\nClose any JupyterLab that is running from %s, check that "
            "you can write there and that the disk has room, and try again.\n" % (error, ROOT)
        )
    except KeyboardInterrupt:
        print("\nStopped. Run the same command to start again.")
        return 130
    return 1


def prepare(for_tests, for_publishing=False):
    # type: (bool, bool) -> Path
    """Return an environment that has what is needed, doing no more work than that takes."""
    for_students, with_publishing, with_tests = LISTINGS
    listing = with_tests if for_tests else with_publishing if for_publishing else for_students
    for name in files_behind(listing):
        if not (ROOT / name).is_file():
            raise SetupError(
                "%s is missing from %s. start.py needs the whole course beside it: "
                "if you downloaded a ZIP file, extract all of it first." % (name, ROOT)
            )
    venv = claim_environment()
    with exclusive_use():
        settle(venv)
        try:
            bring_up_to_date(venv, listing)
        except (SetupError, OSError) as error:
            has_tools = listing in read_receipt(venv).get("lists", {}) and not os.environ.get("CI")
            if (listing != for_students and not has_tools) or not loads(venv, quiet=True):
                raise
            print(
                "%s\n\nThe environment could not be updated, perhaps because there is no network. "
                "The course opens with the packages that are already installed. "
                "The next start will try again.\n" % error
            )
    return venv


def files_behind(listing):
    # type: (str) -> list[str]
    return ["pyproject.toml"] + list(LISTINGS)[: list(LISTINGS).index(listing) + 1]


def bring_up_to_date(venv, listing):
    # type: (Path, str) -> None
    place = {"folder": str(ROOT), "python": [sys.base_prefix, sys.version]}
    wanted = {name: checksum(name) for name in files_behind(listing)}
    receipt = read_receipt(venv)
    if needs_only_this_python(receipt.get("place", {}), place):
        with contextlib.suppress(SetupError), replacing(venv, afresh=False):
            point_to_this_python(venv)
            finish(venv, dict(receipt, place=place))
        receipt = read_receipt(venv)
    reusable = receipt.get("place") == place and still_works(venv)
    installed = receipt.get("lists", {}) if reusable else {}
    if wanted.items() <= installed.items():
        return

    print("[1/3] %s the environment in %s" % ("Updating" if reusable else "Making", venv))
    with replacing(venv, afresh=not reusable):
        if not reusable:
            create(venv)
        print("[2/3] Installing the packages. The first time takes a few minutes.")
        install(venv, listing)
        print("[3/3] Checking the installation")
        finish(venv, {"place": place, "lists": installed | wanted})


def needs_only_this_python(then, now):
    # type: (dict, dict) -> bool
    """Whether Python has had a patch update, as from 3.12.1 to 3.12.2, which keeps its packages."""
    if then == now or then.get("folder") != now["folder"]:
        return False
    return then["python"][1].split(".")[:2] == now["python"][1].split(".")[:2]


@contextlib.contextmanager
def replacing(venv, afresh):
    # type: (Path, bool) -> Iterator[None]
    """Keep the environment as it is in SPARE, and put it back unless a new receipt is written."""
    if afresh:
        venv.rename(SPARE / venv.name)
    else:
        shutil.copytree(venv, SPARE / "scratch", symlinks=True, copy_function=link_or_copy)
        (SPARE / "scratch").rename(SPARE / venv.name)
        (venv / RECEIPT).unlink()
    try:
        if afresh:
            claim(venv)
        yield
    finally:
        settle(venv)


def link_or_copy(source, target):
    # type: (str, str) -> None
    """A hard link is quick, and safe here: installers replace a file and never write into it."""
    if "site-packages" in Path(source).relative_to(ROOT).parts:
        with contextlib.suppress(OSError):  # OneDrive and some disks have no hard links
            return os.link(source, target)
    shutil.copy2(source, target)


def settle(venv):
    # type: (Path) -> None
    """End a replacement, even one that a power cut stopped: keep the new or restore the old."""
    old, scratch = SPARE / venv.name, SPARE / "scratch"
    shutil.rmtree(scratch, ignore_errors=True)
    if not old.exists():
        return
    # A folder is renamed before it is deleted, so that half of one is never taken for a whole.
    if read_receipt(venv):
        old.rename(scratch)
    else:
        if venv.exists():
            venv.rename(scratch)
        old.rename(venv)
    shutil.rmtree(scratch, ignore_errors=True)


def claim_environment():
    # type: () -> Path
    for name in ENVIRONMENT_NAMES:
        venv = ROOT / name
        if not (venv.is_symlink() or venv.is_file()) and claim(venv):
            return venv
    raise SetupError(
        "%s both exist in %s, and start.py made neither, so it leaves them alone. "
        "Rename one and try again." % (" and ".join(ENVIRONMENT_NAMES), ROOT)
    )


def claim(venv):
    # type: (Path) -> bool
    venv.mkdir(exist_ok=True)
    if not any(venv.iterdir()):
        note = "start.py made this folder and may replace it. Keep nothing of yours here.\n"
        (venv / OWNER_MARK).write_text(note, encoding="utf-8")
    return (venv / OWNER_MARK).is_file()


@contextlib.contextmanager
def exclusive_use():
    # type: () -> Iterator[None]
    """Keep a second start.py from taking a running install for an interrupted one."""
    SPARE.mkdir(exist_ok=True)
    with (SPARE / "lock").open("ab") as lock:  # the lock ends when this closes
        try:
            if sys.platform == "win32":
                import msvcrt

                msvcrt.locking(lock.fileno(), msvcrt.LK_NBLCK, 1)
            else:
                import fcntl

                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            raise SetupError("Another start.py is setting up here. Let it finish first.")
        except OSError:
            pass  # some network drives have no locks
        yield


def create(venv):
    # type: (Path) -> None
    point_to_this_python(venv)
    (venv / ".gitignore").write_text("*\n", encoding="utf-8")
    has_pip = succeeds([python_of(venv), "-m", "ensurepip", "--default-pip"], venv, quiet=True)
    if not has_pip and not shutil.which("uv"):
        raise SetupError(
            "This Python cannot put pip in an environment. On Debian or Ubuntu, run "
            "`sudo apt install python3-venv` and try again; elsewhere, install uv."
        )


def point_to_this_python(venv):
    # type: (Path) -> None
    for link in venv.glob("bin/python*"):  # venv would leave these pointing to the old one
        link.unlink()
    if not succeeds([BASE_PYTHON, "-m", "venv", "--without-pip", str(venv)], venv):
        raise SetupError("Python could not make an environment in %s: see above." % venv)


def install(venv, listing):
    # type: (Path, str) -> None
    # Compiling NumPy or SciPy would take an hour and then fail, so only wheels will do.
    wheels = ["--only-binary", ":all:"]
    installers = [[python_of(venv), "-m", "pip", "install", "--disable-pip-version-check"]]
    uv = shutil.which("uv")
    if uv:  # pip stays in reserve, since uv knows nothing of a mirror or proxy set up for pip
        options = ["--python", python_of(venv), "--compile-bytecode"]  # or the first cell is slow
        options += ["--link-mode", "copy"]  # links into uv's cache fail under OneDrive
        installers.insert(0, [uv, "pip", "install"] + options)
    if any(succeeds(installer + wheels + ["-r", listing], venv) for installer in installers):
        return
    if not os.environ.get("CI"):  # there, pins that do not install are a fault to report
        print("\nThe tested versions did not install. Trying the newest that suit this computer.")
        ranges = ["-e", LISTINGS[listing]]
        if any(succeeds(installer + wheels + ranges, venv) for installer in installers):
            return
    raise SetupError(
        "\nThe packages could not be installed: see above. Check the internet connection and "
        "run the same command again. docs/installing.md has more help."
    )


def finish(venv, receipt):
    # type: (Path, dict) -> None
    link_checkout(venv)
    if not loads(venv):
        raise SetupError("The packages do not load: see above, and docs/installing.md.")
    (venv / RECEIPT).write_text(json.dumps(receipt), encoding="utf-8")


def link_checkout(venv):
    # type: (Path) -> None
    """Point to the package by a relative path, which is plain ASCII wherever the course is.

    The installer writes the full path in UTF-8, and Python before 3.12.4 reads it in the
    system's code page: on Windows, one accent in a folder's name would lose the package.
    """
    for pattern in ("Lib/site-packages", "lib/python*/site-packages"):
        for link in list(venv.glob(pattern + "/*relhelpers*.pth")):
            # A new file, because the old one may be a hard link into uv's cache, or be flagged
            # as hidden on macOS, where Python then ignores it.
            new = link.with_suffix(".new")
            new.write_text(os.path.relpath(ROOT, link.parent) + "\n", encoding="utf-8")
            new.replace(link)


def loads(venv, quiet=False):
    # type: (Path, bool) -> bool
    """Import the packages as a notebook must: -I keeps the current folder off the path."""
    # This also builds the font cache, which would otherwise be a notice in the first notebook.
    imports = "import matplotlib.font_manager, " + ", ".join(ESSENTIALS)
    return succeeds([python_of(venv), "-I", "-c", imports], venv, quiet)


def still_works(venv):
    # type: (Path) -> bool
    """A quicker check than `loads`, for every start. It mends the link to the package."""
    probe = "import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, sys.argv[1:])))"
    line = [python_of(venv), "-I", "-c", probe] + list(ESSENTIALS)
    if succeeds(line, venv, quiet=True):
        return True
    link_checkout(venv)
    return succeeds(line, venv, quiet=True)


def hand_over(venv, command, arguments):
    # type: (Path, str, list[str]) -> int
    """Run the command in the environment, leaving Ctrl-C for it to deal with."""
    variables = variables_for(venv)
    if command == "test":
        words = ["pytest"]
        if (os.cpu_count() or 1) > 1:
            # In the usual order, files with few tests go last, and those are the slow ones.
            words += ["--numprocesses=auto", "--maxprocesses=4", "--no-loadscope-reorder"]
            for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
                variables.setdefault(name, "1")
    elif command in ("refresh", "carry-over"):
        words = ["relhelpers", command]
        arguments = [word if word.startswith("-") else os.path.abspath(word) for word in arguments]
    elif command == "edit" or command in PUBLISHING:
        words = ["relhelpers", command]
    else:
        words = ["relhelpers", command, str(ROOT / WORKING_COPY if command == "lab" else ROOT)]
    line = [python_of(venv), "-m"] + words + arguments
    if command not in PUBLISHING:  # their files are named from where the user is
        os.chdir(ROOT)
    if not WINDOWS:
        os.execve(line[0], line, variables)
    # Windows has no true exec. A handler, unlike SIG_IGN, is not passed on to the child.
    signal.signal(signal.SIGINT, lambda number, frame: None)
    return subprocess.call(line, env=variables)


def succeeds(line, venv, quiet=False):
    # type: (list[str], Path, bool) -> bool
    output = subprocess.DEVNULL if quiet else None
    variables = variables_for(venv)
    try:
        return subprocess.call(line, cwd=ROOT, env=variables, stdout=output, stderr=output) == 0
    except OSError:
        return False


def variables_for(venv):
    # type: (Path) -> dict[str, str]
    """The environment variables of an activated environment, with no other Python mixed in."""
    variables = dict(os.environ, VIRTUAL_ENV=str(venv), PIP_USER="0")
    variables["PATH"] = os.path.dirname(python_of(venv)) + os.pathsep + os.environ.get("PATH", "")
    for name in ("PYTHONHOME", "PYTHONPATH", "PIP_PREFIX", "PIP_TARGET"):
        variables.pop(name, None)
    if read_receipt(SPARE / venv.name):  # with no network, go back to that one without delay
        variables = dict({"PIP_RETRIES": "0", "UV_HTTP_RETRIES": "0"}, **variables)
    return variables


def python_of(venv):
    # type: (Path) -> str
    return str(venv / "Scripts" / "python.exe" if WINDOWS else venv / "bin" / "python")


def checksum(name):
    # type: (str) -> str
    """A checksum of what a file asks to have installed. Comments and tools' settings are not."""
    text = (ROOT / name).read_text(encoding="utf-8-sig", errors="replace")
    if name.endswith(".toml"):
        try:
            project = tomllib.loads(text).get("project", {})
        except tomllib.TOMLDecodeError as error:
            raise SetupError("%s is damaged: %s. Restore it from the course." % (name, error))
        asked = [project.get(key) for key in ("dependencies", "optional-dependencies", "scripts")]
    else:
        asked = " ".join(line.partition("#")[0] for line in text.splitlines()).split()
    return hashlib.sha256(json.dumps(asked).encode("ascii")).hexdigest()


def read_receipt(venv):
    # type: (Path) -> dict
    try:
        return dict(json.loads((venv / RECEIPT).read_text(encoding="utf-8")))
    except (OSError, TypeError, ValueError):
        return {}


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
