"""Widgets that show lines of text, and send only the lines that changed.

Nothing here reads markup, so users' text cannot be taken for any.
"""

from collections.abc import Callable
from functools import cache

from rich.segment import Segment
from rich.style import Style
from textual.color import Color
from textual.geometry import Region, Size
from textual.strip import Strip
from textual.widget import Widget

from reliatui.charts.text import STYLES, Line, Span, line_width, wrap


class Lines(Widget):
    """Shows what `lay_out` gives for its size. Call `redraw` when that would differ."""

    def __init__(
        self, lay_out: Callable[[int, int], list[Line]] | None = None, *, classes: str = ""
    ) -> None:
        super().__init__(classes=classes)
        self._lay_out = lay_out
        self._shown: list[Line] = []
        self._shown_size = Size(0, 0)

    def lay_out(self, width: int, height: int) -> list[Line]:
        return self._lay_out(width, height) if self._lay_out else []

    def redraw(self) -> None:
        if not self.size.width or self.size != self._shown_size:
            self._shown_size = Size(0, 0)
            self.refresh(layout=self._grows)
            return
        old, new = self._shown, self.lay_out(*self.size)
        self._shown = new
        if self._grows and len(old) != len(new):
            self.refresh(layout=True)
        for y in range(self.size.height):
            before, after = (lines[y] if y < len(lines) else [] for lines in (old, new))
            if before != after:
                reach = min(max(line_width(before), line_width(after)), self.size.width)
                self.refresh(Region(0, y, reach, 1))

    @property
    def _grows(self) -> bool:
        return self.styles.height is not None and self.styles.height.is_auto

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self.lay_out(width, viewport.height))

    def render_lines(self, crop: Region) -> list[Strip]:
        """Textual's own would look up borders, outlines and backgrounds for each line."""
        if (size := self.size) != self._shown_size:
            self._shown, self._shown_size = self.lay_out(*size), size
        left, top = self.content_offset
        margin, shown = Strip.blank(left, _style("")), self._shown[: size.height]
        lines = (shown[y - top] if 0 <= y - top < len(shown) else [] for y in crop.line_range)
        strips = [margin + strip_of(line).crop(0, size.width) for line in lines]
        return painted(self, strips, crop)


class Paragraph(Lines):
    """Text, wrapped. It is as high as the text needs."""

    def __init__(self, text: str = "", role: str = "", *, classes: str = "") -> None:
        super().__init__(classes=classes)
        self.text, self.role = text, role

    def show(self, text: str, role: str = "") -> None:
        if (text, role) != (self.text, self.role):
            self.text, self.role = text, role
            self.redraw()

    def lay_out(self, width: int, height: int) -> list[Line]:
        return [[Span(line, self.role)] for line in wrap(self.text, width) if line]


class Scroll(Lines):
    """More lines than may fit. The last line shown says when there are more."""

    def __init__(self, lay_out: Callable[[int, int], list[Line]] | None = None) -> None:
        super().__init__(lay_out)
        self.top = 0

    def all_lines(self, width: int, height: int) -> list[Line]:
        return super().lay_out(width, height)

    def move(self, lines: int = 0, pages: int = 0) -> None:
        self.top = max(self.top + lines + pages * (self.size.height - 2), 0)
        self.redraw()

    def lay_out(self, width: int, height: int) -> list[Line]:
        lines = self.all_lines(width, height)
        self.top = max(min(self.top, len(lines) - height), 0)
        below = len(lines) - self.top - height + 1
        if below <= 1 or height < 2:
            return lines[self.top :]
        return [
            *lines[self.top : self.top + height - 1],
            [Span(f"{below:,} more lines: PgDn", "faint")],
        ]


def painted(widget: Widget, strips: list[Strip], crop: Region) -> list[Strip]:
    """The widget's lines within those columns, after the app's filters."""
    for each in widget.get_line_filters():
        strips = [strip.apply_filter(each, Color(0, 0, 0)) for strip in strips]
    return [strip.crop_extend(crop.x, crop.right, _style("")).simplify() for strip in strips]


def strip_of(line: Line) -> Strip:
    return Strip([Segment(text, _style(role)) for text, role in line])


@cache
def _style(role: str) -> Style:
    return Style.parse(STYLES[role] or "none")
