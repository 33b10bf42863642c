"""A grid with a cursor. It draws only the rows in view, so their number does not matter."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

from textual.binding import Binding, BindingType
from textual.geometry import Region
from textual.message import Message

from reliatui.charts.text import Line, Span, fit, wrap
from reliatui.core.inputs.quantities import Entry
from reliatui.tui.widgets.lines import Lines

Cell = str | Span
"""A span keeps its own colour, except under the cursor."""


class Column(NamedTuple):
    title: str
    width: int
    right: bool = False
    entry: Entry | None = None
    """What a cell is edited as, if it can be."""
    stretch: bool = False
    unused: bool = False
    """Whether it stays out of view, beyond the one that stretches, until the cursor goes there."""


class Grid(Lines, can_focus=True):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "move(-1, 0)", "Up", show=False),
        Binding("down", "move(1, 0)", "Down", show=False),
        Binding("left", "move(0, -1)", "Left", show=False),
        Binding("right", "move(0, 1)", "Right", show=False),
        Binding("pageup", "page(-1)", "Page up", show=False),
        Binding("pagedown", "page(1)", "Page down", show=False),
        Binding("home", "move(-1000000000, 0)", "First row", show=False),
        Binding("end", "move(1000000000, 0)", "Last row", show=False),
    ]

    class Moved(Message):
        """The cursor is on another row."""

    @dataclass(eq=False, repr=False)
    class PagedPast(Message):
        """PgDn or PgUp was pressed where the grid had no more to show."""

        pages: int

    def __init__(self, empty: str = "", *, by_cell: bool = False, follow: bool = False) -> None:
        """With `follow`, it keeps its last row in view while the cursor is there and idle."""
        super().__init__()
        self.empty, self._by_cell, self._follow = empty, by_cell, follow
        self.columns: Sequence[Column] = ()
        self.keys: Sequence[Any] = ()
        self.row = self.column = 0
        self.held = False
        """Whether a cell is being edited, so that the cursor is in use without the focus."""
        self.marks_at_rest = not by_cell
        """Whether the cursor shows without the focus."""
        self._cells: Callable[[Any], Sequence[Cell]] = lambda key: ()
        self._top = self._left = 0

    @property
    def key(self) -> Any:
        """That of the cursor's row, or None."""
        return self.keys[self.row] if self.keys else None

    def on_focus(self) -> None:
        self.call_later(self.redraw)

    def on_blur(self) -> None:
        self.call_later(self.redraw)

    def show(
        self, columns: Sequence[Column], keys: Sequence[Any], cells: Callable[[Any], Sequence[Cell]]
    ) -> None:
        """New contents. The cursor stays on its row and column, and where it is on the screen."""
        key, line = self.key, self.row - self._top
        trailing = (
            self._follow and not (self.has_focus or self.held) and self.row >= len(self.keys) - 1
        )
        entry = self.columns[self.column].entry if self.columns else None
        self.columns, self.keys, self._cells = columns, keys, cells
        self.column = next(
            (i for i, each in enumerate(columns) if entry and each.entry is entry), self.column
        )
        if trailing:
            self.row = max(len(keys) - 1, 0)
        else:
            self.row = keys.index(key) if key in keys else max(min(self.row, len(keys) - 1), 0)
            self._top = self.row - line
        self.redraw()

    def go_to(self, key: Any, column: int | None = None) -> None:
        with suppress(ValueError):
            row = len(self.keys) - 1 if key in self.keys[-1:] else self.keys.index(key)
            self.action_move(row - self.row, 0 if column is None else column - self.column)

    def cell_region(self) -> Region:
        """Where the cursor's cell is, within the grid."""
        widths = self._scrolled(*self.size)
        left = sum(width + 1 for width in widths[self._left : self.column])
        return Region(left, 1 + self.row - self._top, widths[self.column], 1)

    def action_move(self, rows: int, columns: int) -> None:
        before = self.row
        self.row = max(min(self.row + rows, len(self.keys) - 1), 0)
        column = self.column + columns if self._by_cell else self.column
        self.column = max(min(column, len(self.columns) - 1), 0)
        self.redraw()
        if self.row != before:
            self.post_message(self.Moved())

    def action_page(self, pages: int) -> None:
        before = self.row
        self.action_move(pages * max(self.size.height - 2, 1), 0)
        if self.row == before or len(self.keys) < self.size.height:
            self.post_message(self.PagedPast(pages))

    def lay_out(self, width: int, height: int) -> list[Line]:
        widths = self._scrolled(width, height)
        shown: list[int] = []
        for place in range(self._left, len(widths)):
            if shown and sum(widths[i] + 1 for i in shown) + widths[place] > width:
                break
            shown.append(place)

        def line(cells: Sequence[Cell], role: str, cursor: bool = False) -> Line:
            spans = []
            for i in shown:
                here = cursor and (i == self.column or not self._by_cell)
                text, own = (cell, role) if isinstance(cell := cells[i], str) else cell
                text = fit(text, widths[i], right=self.columns[i].right)
                spans.append(Span(text, "chosen" if here else own))
                spans.append(Span(" ", "chosen" if here and not self._by_cell else role))
            return spans[:-1]

        lines = [line([column.title for column in self.columns], "faint")]
        for row in range(self._top, min(self._top + height - 1, len(self.keys))):
            cursor = row == self.row and (self.has_focus or self.marks_at_rest)
            lines.append(line(self._cells(self.keys[row]), "strong" if cursor else "", cursor))
        return (
            lines
            if self.keys
            else [*lines, [], *([Span(text)] for text in wrap(self.empty, width))]
        )

    def _scrolled(self, width: int, height: int) -> list[int]:
        """Bring the cursor into view, and give the columns' widths."""
        widths, rows = (
            [min(column.width, max(width, 1)) for column in self.columns],
            max(height - 1, 1),
        )
        for place, column in enumerate(self.columns):
            if column.stretch:
                later = zip(widths[place + 1 :], self.columns[place + 1 :], strict=True)
                after = sum(wide + 1 for wide, each in later if not each.unused)
                before = sum(each + 1 for each in widths[:place])
                widths[place] = max(
                    widths[place],
                    width - before - (after if width - before - after >= widths[place] else 0),
                )
        self._top = max(min(self._top, self.row, len(self.keys) - rows), self.row - rows + 1, 0)
        self._left = 0
        while (
            self._left < self.column
            and sum(each + 1 for each in widths[self._left : self.column + 1]) - 1 > width
        ):
            self._left += 1
        return widths
