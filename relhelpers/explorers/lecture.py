"""Every explorer of the course on one screen, in large type."""

from typing import Any

import ipywidgets as widgets
from IPython.display import display

from relhelpers._chapters import titles
from relhelpers.explorers.catalogue import explorers
from relhelpers.explorers.view import View, bundle, styled, stylesheet, with_tooltip

LECTURE_FONT = 16.0


class Lecture:
    """A menu of chapters and explorers above the one on show. It takes the whole window."""

    def __init__(self) -> None:
        self._explorers = explorers()
        # The first drawing fills caches. Pay for that now, not in front of the class.
        for explorer in self._explorers.values():
            explorer.picture()
        # A view stays in the page once made, out of sight. It is found as it was left, and
        # ipywidgets would not free the elements of one that was taken out.
        self.views: dict[str, View] = {}
        chapters, title = dict.fromkeys(name[:2] for name in self._explorers), titles()
        options = [(f"{number}  {title.get(number, '')}", number) for number in chapters]
        self.chapter = with_tooltip(widgets.Dropdown(options=options), "Chapter")
        self.explorer = with_tooltip(widgets.Dropdown(), "Explorer")
        menu = styled(widgets.HBox([self.chapter, self.explorer]), "rh-menu")
        self.widget = styled(widgets.VBox([stylesheet("lecture.css"), menu]), "rh-lecture")
        self.chapter.observe(self._list_explorers, "value")
        self.explorer.observe(self._show, "value")
        self._list_explorers()

    def __repr__(self) -> str:
        return f"{len(self._explorers)} explorers. To show them, run: python start.py lecture"

    def _ipython_display_(self) -> None:
        display(bundle(self.widget) | {"text/plain": repr(self)}, raw=True)

    def _list_explorers(self, _: Any = None) -> None:
        names = [name for name in self._explorers if name.startswith(self.chapter.value)]
        self.explorer.options = [(self._explorers[name].title, name) for name in names]
        self.explorer.value = names[0]

    def _show(self, change: Any) -> None:
        if change.new is None:
            return
        for view in self.views.values():
            view.widget.remove_class("rh-on-show")
        if change.new not in self.views:
            self.views[change.new] = View(self._explorers[change.new], LECTURE_FONT)
            self.widget.children += (self.views[change.new].widget,)
        self.views[change.new].widget.add_class("rh-on-show")
