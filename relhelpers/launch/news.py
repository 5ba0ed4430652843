"""Tell the student what an update did: in the terminal, and on a page that JupyterLab opens."""

import re
from pathlib import Path
from urllib.parse import quote

from relhelpers._files import write_whole

from .course import Layout
from .earlier_work import WORKING_COPY
from .working_copy import Carried

NEWS_PAGE = "WHAT-IS-NEW.md"
FIRST_NOTEBOOK = "notebooks/00_start_here.ipynb"
_HEAD = f"""# What is new in your folder

None of your work was deleted. JupyterLab opens this page at every start until you delete it:
right-click `{NEWS_PAGE}` in the list of files, and choose Delete.

Continue with [the first notebook]({FIRST_NOTEBOOK}), or with a link below.
"""
_LEFT = f"""
They can stop `git pull`.
  If they are your own work, move them to {WORKING_COPY}:  python start.py carry-over
  If you are an author of the course, edit it with:  python start.py edit"""
_MERGING = """Git is in the middle of a merge here, so `git pull` will not work yet.
If you are a student, clone the course again into a new folder, and run this there:
  python start.py carry-over "{}\""""


def tell(folder: Path, layout: Layout, carried: Carried) -> None:
    """Print all that happened, and add what the student must not miss to the news page."""
    if layout.copied:
        count = len(layout.copied)
        print(f"Copied {count} {'file' if count == 1 else 'files'} to {folder.resolve()}")
    for name, place in carried.copied:
        print(f"Carried over your {name} to {WORKING_COPY}/{place}")
    for name in carried.restored:
        print(f"Restored the course's own {name}, so that `git pull` works.")
    for name in layout.updated:
        print(f"Updated {name}, which you had not changed.")
    for name in layout.kept:
        news = f". Its new edition is beside it: {layout.beside.get(name)}"
        print(f"Kept your version of {name}{news if name in layout.beside else ''}")
    if layout.kept and not layout.beside:
        print("To get the course's version of a file, rename yours and run this again.")
    if not (layout.copied or layout.updated or layout.kept):
        print(f"The course is ready in {folder.resolve()}")
    if carried.merging:
        print(_MERGING.format(folder.resolve().parent))
    elif carried.left:
        print(f"The course's own files have changes: {', '.join(carried.left)}{_LEFT}")

    items = [
        f"**A new edition:** {_link(place)}. Your own work is still in {_link(name)}."
        for name, place in layout.beside.items()
    ]
    items += [f"Your earlier work was carried over to {_link(to)}." for _, to in carried.copied]
    if carried.copied and (carried.left or carried.merging):
        items.append("One more step is needed before `git pull`. The terminal says which.")
    if items:
        _add_to_page(folder / NEWS_PAGE, items)


def _link(name: str) -> str:
    text = re.sub(r"[^\w ./-]|\b_|_\b", lambda sign: f"&#{ord(sign[0])};", name)  # not Markdown
    return f"[{text}]({quote(name)})"


def _add_to_page(page: Path, items: list[str]) -> None:
    text = page.read_bytes() if page.exists() else f"{_HEAD}\n".encode()
    lines = [f"- {item}\n".encode(errors="replace") for item in items]
    write_whole(page, text + b"".join(line for line in lines if line not in text))
