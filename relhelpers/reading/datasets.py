"""Where the course's measurements are."""

from pathlib import Path

from relhelpers._checks import did_you_mean

_PACKAGE = Path(__file__).resolve().parents[1]


def data_path(name: str) -> Path:
    """The path of one of the course's data files, wherever the course is installed.

    >>> data_path("port_pirie.csv").is_file()
    True
    """
    installed = _PACKAGE / "course" / "data"
    folder = installed if installed.is_dir() else _PACKAGE.parent / "data"
    files = {path.name: path for path in sorted(folder.glob("*.*"))}
    if not files:
        raise FileNotFoundError(f"The data folder {folder} is missing. Install the course again.")
    if name not in files:
        raise FileNotFoundError(f"The course has no file {name!r}. {did_you_mean(name, files)}")
    return files[name]
