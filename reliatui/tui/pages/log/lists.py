"""The Log screen's views, and the lists of units and of the diary, laid out only when in view."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from textual.binding import Binding, BindingType
from textual.message import Message

from reliatui.charts.text import Line, Span, line_width, plain
from reliatui.core.rig import moments
from reliatui.studies.rig.board import Board, UnitStatus
from reliatui.studies.rig.diary import DiaryLine
from reliatui.tui.widgets.grid import Grid
from reliatui.tui.workspace import workspace_of
from reliatui.views.rig import diary
from reliatui.views.rig.board import about, ending, legend, narrowest, tally, unit_rows

Item = TypeVar("Item")

BOARD, EVENTS, DIARY = "Board", "Events", "Diary"
VIEWS = {
    BOARD: "each unit's state, age and timeline; rig status running when the test ends finish",
    EVENTS: "every row of the run, to edit; grid table data attributes",
    DIARY: "events, starts, stops and notes by their moments; shift hand-over",
}
"""The screen's views, and the words that the palette finds them by."""

_BETWEEN = Span(" │ ", "faint")
_LONGEST_REMARK = 2000


class Rows(Grid, Generic[Item]):
    """A grid with no header, whose cursor shows only while it has the focus."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left", "screen.step_view(-1)", "Previous view"),
        Binding("right", "screen.step_view(1)", "Next view"),
    ]

    @dataclass(eq=False, repr=False)
    class Left(Message):
        """The cursor was moved off its top or its bottom."""

        rows: "Rows[Any]"
        by: int

    def __init__(self, *, follow: bool = False) -> None:
        super().__init__(follow=follow)
        self._every: Sequence[Item] = ()
        self._items: dict[object, Item] = {}
        self._words: list[str] = []
        self._first = 0

    @property
    def item(self) -> Item | None:
        """The one under the cursor."""
        return self._items.get(self.key)

    def key_of(self, item: Item) -> object:
        raise NotImplementedError

    def searched(self, item: Item) -> str:
        raise NotImplementedError

    def in_view(self, width: int, height: int) -> list[Line]:
        """The lines around the cursor. It keeps in `_first` the place of the top one."""
        raise NotImplementedError

    def position(self) -> str:
        """More about the line under the cursor."""
        raise NotImplementedError

    def nothing(self, width: int) -> list[Line]:
        """What it says while it has no lines at all."""
        return []

    def listed(self, items: Sequence[Item]) -> Callable[[], None]:
        """What shows those items. The slow part is done here, on any thread."""
        return partial(self._take, {self.key_of(item): item for item in items}, items)

    def filter(self, text: str) -> None:
        self._words = text.casefold().split()
        self.listed(self._every)()

    def _take(self, keyed: dict[object, Item], every: Sequence[Item]) -> None:
        for word in self._words:
            keyed = {key: e for key, e in keyed.items() if word in self.searched(e).casefold()}
        self._every, self._items = every, keyed
        self.show((), list(keyed), lambda key: ())
        self.post_message(self.Moved())

    def action_move(self, rows: int, columns: int) -> None:
        before = self.row
        super().action_move(rows, 0)
        if abs(rows) == 1 and self.row == before:
            self.post_message(self.Left(self, rows))

    def on_resize(self) -> None:
        self.post_message(self.Moved())

    def lay_out(self, width: int, height: int) -> list[Line]:
        if not self.keys:
            return [[Span("Nothing matches the filter.")]] if self._every else self.nothing(width)
        return self.in_view(width, height)

    def _marked(self, line: Line, place: int) -> Line:
        if not (self.has_focus and place == self.row):
            return line
        return [Span(line[0].text, "chosen"), *line[1:]]


class Captions(NamedTuple):
    """What the board's frame says. Each takes a pass over the units."""

    tally: str = ""
    ending: str = ""
    legend: str = ""


class UnitList(Rows[UnitStatus]):
    """Units that do not fit one under another stand in columns, each read from top to bottom."""

    def __init__(self) -> None:
        super().__init__()
        self.board: Board | None = None
        self.captions = Captions()
        self._narrowest, self._across = 1, 1
        self._laid_out: tuple[int, Callable[[UnitStatus], Line]] | None = None

    def prepared(self, board: Board, width: int) -> Callable[[], None]:
        """What shows that board. The slow part is done here, on any thread."""
        width = self._column_width(width)
        laid_out, show = (width, unit_rows(board, width)), self.listed(board.units)
        captions, least = Captions(tally(board), ending(board), legend(board)), narrowest(board)

        def put() -> None:
            self.board, self.captions, self._laid_out = board, captions, laid_out
            self._narrowest = least
            show()

        return put

    def spread(self, width: int, rows: int) -> int:
        """Take as few columns as show every unit in so many rows. Gives the rows then needed."""
        count = len(self.board.units) if self.board else 0
        most = (width + len(_BETWEEN.text)) // (self._narrowest + len(_BETWEEN.text))
        across = max(min(math.ceil(count / max(rows, 1)), most), 1)
        if across != self._across:
            self._across = across
            self.redraw()
        return math.ceil(count / across)

    def place(self) -> str:
        """Where the cursor is, if not all the units are in view."""
        crowded = len(self.keys) > self.size.height * self._across > 0
        return f"unit {self.row + 1:,} of {len(self.keys):,}" if crowded else ""

    def key_of(self, item: UnitStatus) -> object:
        return item.unit

    def searched(self, item: UnitStatus) -> str:
        return "\n".join([item.unit, item.state, *map("=".join, item.attributes.items())])

    def position(self) -> str:
        return about(self.item, self.board) if self.item and self.board else ""

    def in_view(self, width: int, height: int) -> list[Line]:
        assert self.board is not None
        width, height = self._column_width(width), max(height, 1)
        if self._laid_out is None or self._laid_out[0] != width:
            self._laid_out = width, unit_rows(self.board, width)
        step, held = height if self._across > 1 else 1, height * self._across
        first = min(self._first, self.row, len(self.keys) - held + step - 1) // step * step
        self._first = max(first, (self.row - held + step) // step * step, 0)
        lines: list[Line] = [[] for _ in range(height)]
        for place, key in enumerate(self.keys[self._first : self._first + held]):
            column, line = place // height, lines[place % height]
            if column:
                start = column * (width + len(_BETWEEN.text)) - len(_BETWEEN.text)
                line += [Span(" " * (start - line_width(line))), _BETWEEN]
            line += self._marked(self._laid_out[1](self._items[key]), self._first + place)
        return lines

    def _column_width(self, width: int) -> int:
        return (width + len(_BETWEEN.text)) // self._across - len(_BETWEEN.text)


class DiaryList(Rows[DiaryLine]):
    def __init__(self) -> None:
        super().__init__(follow=True)
        self._latest: tuple[object, list[diary.DiaryCells]] = None, []
        """Its lines, and the cells of the last few, which set the columns' widths."""

    def nothing(self, width: int) -> list[Line]:
        return [[Span("Nothing has happened yet.")]]

    def key_of(self, item: DiaryLine) -> object:
        return item.is_event or item.action, item.keys[0]

    def searched(self, item: DiaryLine) -> str:
        return "\n".join(*self._written([item]))

    def position(self) -> str:
        """Its moment, or the end of a remark that is longer than the whole list."""
        if (line := self.item) is None:
            return ""
        unseen = self._whole(range(self.row, self.row + 1), self.size.width)[0][self.size.height :]
        return " ".join(plain(each).strip() for each in unseen) or moments.full(line.when)

    def place(self) -> str:
        """How many lines lie above those in view."""
        if not (self.keys and self.size.area):
            return ""
        self.in_view(*self.size)
        return f"{self._first:,} earlier" if self._first else ""

    def in_view(self, width: int, height: int) -> list[Line]:
        """Remarks are wrapped, as they are what the next shift came for."""
        near = range(max(self.row - height, 0), min(self.row + height + 1, len(self.keys)))
        blocks = dict(zip(near, self._whole(near, width), strict=True))

        def top_to_show(last: int) -> int:
            first, room = last, height - len(blocks[last])
            while first - 1 in blocks and (room := room - len(blocks[first - 1])) >= 0:
                first -= 1
            return first

        self._first = max(min(self._first, self.row, top_to_show(near[-1])), top_to_show(self.row))
        blocks[self.row][0] = self._marked(blocks[self.row][0], self.row)
        return [line for place in near if place >= self._first for line in blocks[place]][:height]

    def _whole(self, places: range, width: int) -> list[list[Line]]:
        items = [self._items[self.keys[place]] for place in places]
        if self._latest[0] is not self._every:
            self._latest = self._every, self._written(self._every[-50:])
        rows = self._written(items)
        starts = diary.aligned(items, rows, self._latest[1])
        return [
            diary.wrapped(start, row.remark[:_LONGEST_REMARK], width)
            for start, row in zip(starts, rows, strict=True)
        ]

    def _written(self, items: Sequence[DiaryLine]) -> list[diary.DiaryCells]:
        time_unit, now = workspace_of(self).source.settings.time_unit, moments.now()
        return [diary.cells(item, time_unit, now) for item in items]
