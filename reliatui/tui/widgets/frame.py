"""A titled panel around other widgets. The one that holds the focus stands out."""

from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from reliatui.tui.widgets.lines import painted, strip_of
from reliatui.views.layout.borders import framed


class Frame(Widget):
    """Its border is drawn here, as Textual's own has no faint form and reads titles as markup."""

    def __init__(
        self, *children: Widget, title: str = "", classes: str = "", active: bool = False
    ) -> None:
        super().__init__(*children, classes=classes)
        self._words = {"title": title, "note": "", "foot": ""}
        self._focused = active

    def label(self, **words: str) -> None:
        """Change the `title`, the `note` at its top right, or the `foot` at its bottom right."""
        if (changed := self._words | words) != self._words:
            self._words, (width, height) = changed, self.outer_size
            edges = (Region(0, y, width, 1) - self.content_offset for y in (0, height - 1))
            self.refresh(*edges)

    def follow_focus(self) -> None:
        focus = self.screen.focused
        if (focused := focus is not None and self in focus.ancestors) != self._focused:
            self._focused = focused
            self.refresh()

    def render_lines(self, crop: Region) -> list[Strip]:
        title, note, foot = (self._words[each] for each in ("title", "note", "foot"))
        lines = framed([], *self.outer_size, title, note=note, foot=foot, focused=self._focused)
        strips = [strip_of(line) for line in lines[crop.y : crop.bottom]]
        return painted(self, strips, crop)
