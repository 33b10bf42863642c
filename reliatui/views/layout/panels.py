"""Arranges views in panels that fill a window: side by side if it is large, else page by page."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import dropwhile, zip_longest
from operator import not_
from typing import NamedTuple

from reliatui.charts.text import Line, Span, line_width, plain
from reliatui.core.display import counted
from reliatui.views.layout import typeset
from reliatui.views.layout.borders import MARGIN, framed
from reliatui.views.layout.table_lines import TableRow, table_lines
from reliatui.views.layout.view import View

_TWO_COLUMNS = 132
_LEAST_PART = 8  # rows that are worth a panel, for what does not fit whole
_LEAST_PLOT, _WIDE_PLOT = 9, 48  # rows, and columns
_BETWEEN = 6  # the halves of a table
_FEW_ROWS = 3  # of figures, which a plot would rather have above it than be narrow


class _Plot(NamedTuple):
    """A chart and the figures beside it. It takes `least` rows, and any that are spare."""

    view: View
    figures: list[Line]
    least: int


_Item = Line | _Plot


class _Panel(NamedTuple):
    title: str
    items: list[_Item]
    foot: str = ""

    @property
    def height(self) -> int:
        return 2 + sum(map(_rows, self.items))


@dataclass(eq=False, repr=False)
class _Column:
    width: int
    room: int
    panels: list[_Panel] = field(default_factory=list)

    def add(self, panel: _Panel) -> None:
        self.panels.append(panel)
        self.room -= panel.height


def is_roomy(width: int, height: int) -> bool:
    """Whether more than one answer fits."""
    return width >= _TWO_COLUMNS or height >= 30


class Arrangement:
    """Every line of `views` is on some page. `extras` fill what room the first page has left.

    The first view's headline is left out, as it stands above the panels.
    """

    def __init__(
        self, views: Sequence[View], extras: Sequence[View], width: int, height: int
    ) -> None:
        self._height, left = max(height, 4), max(80, round(0.55 * width))
        shared = width >= _TWO_COLUMNS and len(views) + len(extras) > 1
        self._widths = (left, width - left) if shared else (width,)
        self._pages = [self._blank_page()]
        for place, view in enumerate(views):
            self._place(view, first=not place)
        said = [note for view in views for note in view.notes]
        for view in extras:
            self._fill_with(view._replace(headline="") if view.headline in said else view)

    def __len__(self) -> int:
        return len(self._pages)

    def page_of_plot(self, near: int) -> int | None:
        """The page with a plot: that one if it has any, else the first that has."""
        pages = [
            number
            for number, page in enumerate(self._pages)
            if any(_plots(panel) for column in page for panel in column.panels)
        ]
        return near if near in pages else next(iter(pages), None)

    def plot_near(self, number: int) -> View | None:
        """The view with that page's first plot, or else with the first of all."""
        page = self.page_of_plot(number)
        columns = () if page is None else self._pages[page]
        items = (item for column in columns for panel in column.panels for item in panel.items)
        return next((item.view for item in items if isinstance(item, _Plot)), None)

    def draw(
        self, number: int, *, ascii: bool, cursor: float | None = None, focused: bool = True
    ) -> list[Line]:
        """One page. The cursor goes on its first plot."""
        columns = [column for column in self._pages[number] if column.panels]
        if len(columns) == 1:
            columns = [_Column(sum(self._widths), columns[0].room, columns[0].panels)]
        panels = [panel for column in columns for panel in column.panels]
        read = next(filter(_plots, panels), None)
        lines: list[Line] = [[] for _ in range(self._height)]
        for column in columns:
            drawn: list[Line] = []
            for panel, spare in zip(column.panels, _shares(column), strict=True):
                here = cursor if panel is read else None
                inside, legend = _contents(panel, column.width - 2 * MARGIN, spare, ascii, here)
                drawn += framed(
                    inside,
                    column.width,
                    panel.height + spare,
                    panel.title,
                    foot=self._way_on(number) or panel.foot if panel is panels[-1] else panel.foot,
                    legend=legend,
                    focused=focused and panel is panels[0],
                )
            lines = [[*a, *b] for a, b in zip(lines, drawn, strict=True)]
        return lines

    def _way_on(self, number: int) -> str:
        if len(self) == 1:
            return ""
        where = f"{number + 1} of {len(self)}"
        if number + 1 == len(self):
            return f"{where}. PgUp goes back"
        last = [column for column in self._pages[number] if column.panels][-1].panels[-1]
        coming = self._pages[number + 1][0].panels[0].title
        return f"{where}. PgDn: {'more' if coming in (last.title, '') else coming}"

    def _blank_page(self) -> list[_Column]:
        return [_Column(width, self._height) for width in self._widths]

    def _offers(self, view: View, *, first: bool = False) -> list[tuple[_Column, _Panel]]:
        """The view as each column that is wide enough would hold it, the roomiest first."""
        page, offers = self._pages[-1], []
        for column in page if page[0].panels else page[:1]:
            items = _items(view, column.width - 2 * MARGIN, self._height - 2, first=first)
            widest = max((line_width(i) for i in items if not isinstance(i, _Plot)), default=0)
            if column is page[0] or widest <= column.width - 2 * MARGIN:
                offers.append((column, _Panel(view.title, items)))
        return sorted(offers, key=lambda offer: -offer[0].room)

    def _place(self, view: View, *, first: bool) -> None:
        offers = self._offers(view, first=first)
        offers += [(column, _closed_up(panel, column.room)) for column, panel in offers]
        column, panel = next(((c, p) for c, p in offers if p.height <= c.room), offers[0])
        long = panel.height > self._height and column.room >= self._height // 2
        if column.panels and panel.height > column.room and not long:
            self._pages.append(self._blank_page())
            column, panel = self._offers(view)[0]
            if (closer := _closed_up(panel, column.room)).height <= column.room:
                panel = closer
        while panel.height > column.room:
            head, rest = _parted(panel.items, column.room - 2)
            column.add(panel._replace(items=head))
            self._pages.append(self._blank_page())
            if rest and isinstance(rest[0], TableRow) and self._height >= _LEAST_PART:
                rest = [*rest[0].header, *rest]
            column, panel = self._pages[-1][0], panel._replace(items=rest)
        column.add(panel)

    def _fill_with(self, view: View) -> None:
        later, self._pages = self._pages[1:], self._pages[:1]
        offers = self._offers(view)
        self._pages += later
        column, panel = next(((c, p) for c, p in offers if p.height <= c.room), offers[0])
        if panel.height <= column.room:
            column.add(panel)
        elif column.room >= _LEAST_PART and not _plots(panel):
            head, rest = _parted(panel.items, column.room - 2)
            column.add(_Panel(panel.title, head, counted(len(rest), "more line")))


def enlarged(
    view: View, width: int, height: int, *, ascii: bool, cursor: float | None = None
) -> list[Line]:
    """The view's plot alone, with no border."""
    return typeset.picture(view, [], width, height, ascii, cursor)


def _items(view: View, width: int, height: int, *, first: bool) -> list[_Item]:
    opening = [] if first or not view.headline else typeset.headline(view, width)
    if view.chart is None:
        lines = typeset.stacked([opening, typeset.body(view, width)])
        if height < len(lines) <= 2 * height and (folded := _folded(view, width)):
            shorter = typeset.stacked([opening, folded])
            lines = shorter if len(shorter) <= height else lines
        return [*lines]
    figures, rest = typeset.parts(view, width)
    usual = 10 if height < 28 else 24 if first else 15
    items: list[_Item] = [*opening]
    room, above = height - len(opening), typeset.across(view, width)
    few = 0 < len(above) <= _FEW_ROWS and room - len(above) >= _LEAST_PLOT
    if typeset.fits_beside(figures, width, _WIDE_PLOT) or (
        typeset.fits_beside(figures, width) and not few
    ):
        figures, rest = figures[:room], typeset.stacked([figures[room:], rest])
    elif room - len(above := above or figures) >= _LEAST_PLOT:
        items, figures, room = [*items, *above], [], room - len(above)
    else:  # the plot comes first, whatever that leaves for the next page
        figures, rest = [], typeset.stacked([above, rest])
    least = min(max(usual, len(figures)), max(room, _LEAST_PLOT), height)
    items.append(_Plot(view, figures, least))
    return [*items, [], *rest] if rest else items


def _folded(view: View, width: int) -> list[Line]:
    """A lone table of numbers, with the second half of its rows beside the first, if it fits."""
    if len(view.tables) != 1 or not view._replace(tables=()).is_bare:
        return []
    table, room = view.tables[0], (width - _BETWEEN) // 2
    lines = table_lines(table, room)
    if table.text_columns or table.caption or max(map(line_width, lines), default=0) > room:
        return []
    head = len(lines) - len(table.rows)
    middle = head + (len(table.rows) + 1) // 2
    pairs = zip_longest(lines[:middle], [*lines[:head], *lines[middle:]])
    return [[*a, Span(" " * _BETWEEN), *(b or ())] for a, b in pairs]


def _rows(item: _Item) -> int:
    return item.least if isinstance(item, _Plot) else 1


def _plots(panel: _Panel) -> bool:
    return any(isinstance(item, _Plot) for item in panel.items)


def _closed_up(panel: _Panel, room: int) -> _Panel:
    """With as few of its last blank lines taken out as would make it fit. A plot keeps its own."""
    blank = [place for place, item in enumerate(panel.items) if not item and not _plots(panel)]
    gone = blank[::-1][: max(panel.height - room, 0)]
    return panel._replace(items=[item for i, item in enumerate(panel.items) if i not in gone])


def _parted(items: list[_Item], rows: int) -> tuple[list[_Item], list[_Item]]:
    """Those that fit, and the rest. What follows a plot starts afresh, and so does a paragraph."""
    end = 0
    while end < len(items) and (rows := rows - _rows(items[end])) >= 0:
        end += 1
    breaks = [i for i in range(1, min(end + 1, len(items))) if not items[i]]
    if breaks and (breaks[-1] >= end - 3 or isinstance(items[breaks[-1] - 1], _Plot)):
        end = breaks[-1]
    end = max(end, 1)
    return items[:end], list(dropwhile(not_, items[end:]))


def _shares(column: _Column) -> list[int]:
    """The spare rows of each panel: they go to the plots, or else to the last."""
    takers = [i for i, panel in enumerate(column.panels) if _plots(panel)]
    shares, takers = [0] * len(column.panels), takers or [len(column.panels) - 1]
    for turn in range(column.room):
        shares[takers[turn % len(takers)]] += 1
    return shares


def _contents(
    panel: _Panel, width: int, spare: int, ascii: bool, cursor: float | None
) -> tuple[list[Line], Span | None]:
    """A plot that ends its panel gains a row: its last line goes in the border.

    That is the label of its x axis, or the cursor's reading.
    """
    lines: list[Line] = []
    for item in panel.items:
        if isinstance(item, _Plot):
            height = item.least + spare + (item is panel.items[-1])
            lines += typeset.picture(item.view, item.figures, width, height, ascii, cursor)
        else:
            lines.append(item if plain(item) else [])
    if len(lines) <= panel.height - 2 + spare:
        return lines, None
    return lines[:-1], next((Span(t.strip(), role) for t, role in lines[-1] if t.strip()), None)
