"""The campaigns of a folder, those that need attention first, kept up to date by the worker."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from textual.message import Message

from reliatui.charts.text import Line, Span
from reliatui.core.errors import InputError
from reliatui.tui.widgets.grid import Column, Grid
from reliatui.tui.workspace import workspace_of
from reliatui.views.layout.view import View
from reliatui.views.rig import lab as views

if TYPE_CHECKING:
    from reliatui.studies.rig.lab import Lab, Listed
    from reliatui.studies.rig.watching import FolderWatch, Signs

_READING = View("Reading the campaigns...", tone="faint")


class CampaignList(Grid):
    """Its keys are the campaigns' paths."""

    @dataclass(eq=False, repr=False)
    class Changed(Message):
        news: str
        """What is worth a bell, if anything."""

    def __init__(self, folder: Path) -> None:
        super().__init__()
        self.marks_at_rest = False
        self.headline = _READING
        self._folder, self._busy = folder, False
        self._watch: FolderWatch | None = None
        self._lab: Lab | None = None
        self._listed: dict[str, Listed] = {}
        self._rows: dict[str, list[Span]] = {}
        self._signs: dict[str, Signs] = {}

    def begin(self) -> None:
        """What happened while the list was out of sight rings no bell."""
        self._signs = {}
        self.look()

    def look(self) -> None:
        if not self._busy:
            self._busy = True
            workspace_of(self).worker.send(self, self._read, self._take, self._failed)

    def about(self, width: int) -> list[Line]:
        """The campaign under the cursor, in more words."""
        return views.about(self._listed[self.key], width, 3) if self.key else []

    def on_resize(self) -> None:
        self._show()

    def _read(self) -> "tuple[Lab, int, dict[str, Signs]]":
        from reliatui.studies.rig.watching import FolderWatch, signs_in

        self._watch = self._watch or FolderWatch(self._folder)
        lab, left = self._watch.look()
        return lab, left, signs_in(lab)

    def _take(self, found: "tuple[Lab, int, dict[str, Signs]]") -> None:
        (lab, left, signs), self._busy = found, False
        before, self._signs = self._signs, self._signs | signs
        if lab is not self._lab or (self.headline is _READING and not left):
            stays_on_top = self.headline is _READING and not self.row
            self._lab, self._listed = lab, {each.path: each for each in lab.campaigns}
            self._rows = {path: views.cells(each, lab) for path, each in self._listed.items()}
            if stays_on_top:
                self.keys = ()
            if not (left and self.headline is _READING):
                self.headline = views.lab_view(lab)
            self._show()
            news = (
                f"{views.name_of(self._listed[path], lab)}: {said}"
                for path, now in signs.items()
                if path in before and (said := views.news(before[path], now))
            )
            self.post_message(self.Changed(" ".join(news)))
        if left and self.screen.is_current:
            self.look()

    def _failed(self, error: Exception) -> None:
        self._busy = False
        if isinstance(error, InputError):
            self.headline = View(str(error), tone="bad")
            self._lab = None
            self.post_message(self.Changed(""))
        else:
            workspace_of(self).fault(error)

    def _show(self) -> None:
        widths = views.widths(list(self._rows.values()), self.size.width or 76)
        columns = [
            Column(title, width + (title != views.TITLES[-1]))
            for title, width in zip(views.TITLES, widths, strict=True)
        ]
        self.show(columns, list(self._rows), self._rows.__getitem__)
