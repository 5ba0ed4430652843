"""Set up the course in a private environment beside this file, and open it.

    python start.py            open JupyterLab on the first notebook
    python start.py lecture    show the explorers full-page, with no code in view
    python start.py test       run the tests, and check every notebook's stored outputs
    python start.py refresh    run the notebooks and store their outputs

Further arguments go to JupyterLab, Voila or pytest; refresh takes the notebooks' paths.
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
from collections.abc import Iterator  # noqa: F401
from pathlib import Path

ROOT = Path(__file__).resolve().parent
COMMANDS = ("lab", "lecture", "test", "refresh")
# The second is for when .venv is there already and is somebody else's.
ENVIRONMENT_NAMES = (".venv", ".venv-course")
# Only a folder that holds this file is ever emptied.
OWNER_MARK = "made-by-start.py.txt"
# Written last, so an environment without it was interrupted.
RECEIPT = "installed.json"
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
        return hand_over(prepare(for_tests=command == "test"), command, arguments)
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


def prepare(for_tests):
    # type: (bool) -> Path
    """Return an environment that has what is needed, doing no more work than that takes."""
    listing = "requirements-test.txt" if for_tests else "requirements.txt"
    for name in ("pyproject.toml", "requirements.txt", listing):
        if not (ROOT / name).is_file():
            raise SetupError(
                "%s is missing from %s. start.py needs the whole course beside it: "
                "if you downloaded a ZIP file, extract all of it first." % (name, ROOT)
            )
    venv = claim_environment()
    with exclusive_use(venv):
        place = {"folder": str(ROOT), "python": [sys.base_prefix, sys.version]}
        wanted = {name: checksum(name) for name in ("pyproject.toml", "requirements.txt", listing)}
        receipt = read_receipt(venv)
        reusable = receipt.get("place") == place and still_works(venv)
        installed = receipt.get("lists", {}) if reusable else {}
        if wanted.items() <= installed.items():
            return venv

        (venv / RECEIPT).unlink(missing_ok=True)
        print("[1/3] %s the environment in %s" % ("Updating" if reusable else "Making", venv))
        if not reusable:
            create(venv)
        print("[2/3] Installing the packages. The first time takes a few minutes.")
        try:
            install(venv, listing)
        except SetupError:
            if reusable:  # say, `test` with no network: the course itself must still open
                write_receipt(venv, receipt)
            raise
        print("[3/3] Checking the installation")
        link_checkout(venv)
        # This also builds the font cache, which would otherwise be a notice in the first notebook.
        imports = "import matplotlib.font_manager, " + ", ".join(ESSENTIALS)
        if not succeeds([python_of(venv), "-c", imports], venv):
            raise SetupError("The packages do not load: see above, and docs/installing.md.")
        write_receipt(venv, {"place": place, "lists": installed | wanted})
    return venv


def claim_environment():
    # type: () -> Path
    for name in ENVIRONMENT_NAMES:
        venv = ROOT / name
        if venv.is_symlink() or venv.is_file():
            continue
        venv.mkdir(exist_ok=True)
        if not any(venv.iterdir()):
            note = "start.py made this folder and may empty it. Keep nothing of yours here.\n"
            (venv / OWNER_MARK).write_text(note, encoding="utf-8")
        if (venv / OWNER_MARK).is_file():
            return venv
    raise SetupError(
        "%s both exist in %s, and start.py made neither, so it leaves them alone. "
        "Rename one and try again." % (" and ".join(ENVIRONMENT_NAMES), ROOT)
    )


@contextlib.contextmanager
def exclusive_use(venv):
    # type: (Path) -> Iterator[None]
    """Keep a second start.py from taking a running install for an interrupted one."""
    with (venv / OWNER_MARK).open("r+b") as mark:  # the lock ends when this closes
        try:
            if sys.platform == "win32":
                import msvcrt

                msvcrt.locking(mark.fileno(), msvcrt.LK_NBLCK, 1)
            else:
                import fcntl

                fcntl.flock(mark, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            raise SetupError("Another start.py is setting up here. Let it finish first.")
        except OSError:
            pass  # some network drives have no locks
        yield


def create(venv):
    # type: (Path) -> None
    for entry in venv.iterdir():
        if entry.is_dir() and not entry.is_symlink():
            shutil.rmtree(entry)
        elif entry.name != OWNER_MARK:
            entry.unlink()
    if not succeeds([BASE_PYTHON, "-m", "venv", "--without-pip", str(venv)], venv):
        raise SetupError("Python could not make an environment in %s: see above." % venv)
    (venv / ".gitignore").write_text("*\n", encoding="utf-8")
    has_pip = succeeds([python_of(venv), "-m", "ensurepip", "--default-pip"], venv, quiet=True)
    if not has_pip and not shutil.which("uv"):
        raise SetupError(
            "This Python cannot put pip in an environment. On Debian or Ubuntu, run "
            "`sudo apt install python3-venv` and try again; elsewhere, install uv."
        )


def install(venv, listing):
    # type: (Path, str) -> None
    # Compiling NumPy or SciPy would take an hour and then fail, so only wheels will do.
    wheels = ["--only-binary", ":all:"]
    installers = [[python_of(venv), "-m", "pip", "install", "--disable-pip-version-check"]]
    uv = shutil.which("uv")
    if uv:  # pip stays in reserve, since uv knows nothing of a mirror or proxy set up for pip
        options = ["--python", python_of(venv), "--compile-bytecode"]  # or the first cell is slow
        installers.insert(0, [uv, "pip", "install"] + options)
    if any(succeeds(installer + wheels + ["-r", listing], venv) for installer in installers):
        return
    if not os.environ.get("CI"):  # there, pins that do not install are a fault to report
        print("\nThe tested versions did not install. Trying the newest that suit this computer.")
        ranges = ["-e", "." if listing == "requirements.txt" else ".[test,browser]"]
        if any(succeeds(installer + wheels + ranges, venv) for installer in installers):
            return
    raise SetupError(
        "\nThe packages could not be installed: see above. Check the internet connection and "
        "run the same command again. docs/installing.md has more help."
    )


def link_checkout(venv):
    # type: (Path) -> None
    """Point to the package by a relative path, which is plain ASCII wherever the course is.

    The installer writes the full path in UTF-8, and Python before 3.12.4 reads it in the
    system's code page: on Windows, one accent in a folder's name would lose the package.
    """
    for pattern in ("Lib/site-packages", "lib/python*/site-packages"):
        for link in venv.glob(pattern + "/*relhelpers*.pth"):
            link.write_text(os.path.relpath(ROOT, link.parent) + "\n", encoding="utf-8")


def still_works(venv):
    # type: (Path) -> bool
    probe = "import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, sys.argv[1:])))"
    return succeeds([python_of(venv), "-I", "-c", probe] + list(ESSENTIALS), venv, quiet=True)


def hand_over(venv, command, arguments):
    # type: (Path, str, list[str]) -> int
    """Run the command in the environment, leaving Ctrl-C for it to deal with."""
    variables = variables_for(venv)
    if command == "test":
        words = ["pytest"]
        if (os.cpu_count() or 1) > 1:
            words += ["--numprocesses=auto", "--maxprocesses=4"]
            for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
                variables.setdefault(name, "1")
    elif command == "refresh":
        words = ["relhelpers", command]
        arguments = [word if word.startswith("-") else os.path.abspath(word) for word in arguments]
    else:
        words = ["relhelpers", command, str(ROOT)]
    line = [python_of(venv), "-m"] + words + arguments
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
    return variables


def python_of(venv):
    # type: (Path) -> str
    return str(venv / "Scripts" / "python.exe" if WINDOWS else venv / "bin" / "python")


def checksum(name):
    # type: (str) -> str
    return hashlib.sha256((ROOT / name).read_bytes()).hexdigest()


def read_receipt(venv):
    # type: (Path) -> dict
    try:
        return dict(json.loads((venv / RECEIPT).read_text(encoding="utf-8")))
    except (OSError, TypeError, ValueError):
        return {}


def write_receipt(venv, receipt):
    # type: (Path, dict) -> None
    (venv / RECEIPT).write_text(json.dumps(receipt), encoding="utf-8")


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
