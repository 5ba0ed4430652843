"""The `book` command: notebooks in, a web site and a PDF out."""

import multiprocessing
import os
import time
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path

from relhelpers.publish import PublishError, appendices
from relhelpers.publish.book import book_source, write_book
from relhelpers.publish.folders import claim, put
from relhelpers.publish.parts import Chapter, Part, part_of
from relhelpers.publish.prose import DATA_PAGE
from relhelpers.publish.site import write_site

PDF = "course.pdf"
_MOST_WORKERS = 6  # each needs about 500 MB


def build(notebooks: Sequence[Path], site: Path) -> None:
    """Build into the folder `site`. What the next build can reuse is kept in one beside it."""
    started, site = time.monotonic(), site.resolve()
    cache = site.parent / f".{site.name}-cache"
    claim(site)
    claim(cache)
    pages = [*(path.stem for path in notebooks), *appendices.NAMES]
    chapters = _made([Chapter(path.resolve(), pages, site, cache) for path in notebooks])
    others = {each.name: part_of(each, site) for each in appendices.appendices(chapters, pages)}

    print("Setting the book", flush=True)
    write_book(book_source(chapters, others), site / PDF, cache)

    print("Setting the site", flush=True)
    for path in notebooks:
        put(site / "notebooks" / path.name, path.read_bytes())
    reference = ["formula_sheet", "normal_table", "progress", DATA_PAGE]
    on_the_site = [*chapters, *(others[name] for name in ("index", *reference))]
    write_site(
        {part.name: part.page for part in on_the_site},
        {"Chapters": [part.name for part in chapters], "Reference": reference},
        [{"page": f"{c.name}.html", "title": c.title, "exercises": c.exercises} for c in chapters],
        site,
        cache,
    )
    megabytes = sum(path.stat().st_size for path in site.rglob("*") if path.is_file()) / 1e6
    print(f"Done in {time.monotonic() - started:.0f} s, {megabytes:.0f} MB. Open")
    print(f"  {site / 'index.html'}\n  {site / PDF}")


def _made(chapters: list[Chapter]) -> list[Part]:
    parts = {chapter.notebook.stem: chapter.kept() for chapter in chapters}
    changed = [chapter for chapter in chapters if not parts[chapter.notebook.stem]]
    print(f"Chapters to make: {len(changed)} of {len(chapters)}", flush=True)
    for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
        os.environ.setdefault(name, "1")
    # A process of its own for each notebook, as it has a kernel of its own in Jupyter.
    workers = min(os.cpu_count() or 1, _MOST_WORKERS)
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), max_tasks_per_child=1)
    try:
        jobs = [pool.submit(chapter.make) for chapter in changed]
        for done, job in enumerate(as_completed(jobs), 1):
            part = job.result()
            parts[part.name] = part
            print(f"[{done}/{len(jobs)}] {part.name}", flush=True)
    except BrokenProcessPool:
        raise PublishError(
            "A notebook's process ended suddenly, perhaps for lack of memory. Close other "
            "programs and build again: the finished chapters are kept."
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)
    return [part for part in parts.values() if part]
