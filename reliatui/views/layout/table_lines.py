"""Lays a table out in a given width."""

from collections.abc import Sequence
from itertools import zip_longest

from reliatui.charts.text import Line, Span, fit, width_of, wrap
from reliatui.core.display import harmless
from reliatui.views.layout.view import Table


class TableRow(list[Span]):
    """A line of a table, with the header that it needs at the top of a page."""

    def __init__(self, text: str, header: list[Line]) -> None:
        super().__init__([Span(text)])
        self.header = header


def table_lines(table: Table, width: int) -> list[Line]:
    """To fit, long headers take two lines, and then words give way. Numbers are never cut."""
    heads = [[column] for column in table.columns]
    cells = [
        max((width_of(harmless(row[place][:200])) for row in table.rows), default=0)
        for place in range(len(heads))
    ]

    def needed(place: int) -> int:
        return max(cells[place], *(width_of(harmless(part[:200])) for part in heads[place]))

    places = range(len(heads))
    for place in sorted(places, key=lambda place: cells[place] - needed(place)):
        if sum(map(needed, places)) + 2 * (len(heads) - 1) > width and needed(place) > cells[place]:
            heads[place] = _halved(heads[place][0])
    widths = [needed(place) for place in places]
    words = [*range(table.text_columns), *(places[-1:] if table.last_is_words else ())]
    gap = 2 if sum(widths) + 2 * (len(widths) - 1) <= width else 1
    while sum(widths) + gap * (len(widths) - 1) > width:
        widest = max(words, key=widths.__getitem__, default=None)
        if widest is None or widths[widest] <= 6:
            break
        widths[widest] -= 1

    def line(row: Sequence[str]) -> str:
        cells = (fit(cell, widths[i], right=i not in words) for i, cell in enumerate(row))
        return (" " * gap).join(cells)

    def wrapped(row: Sequence[str]) -> list[Sequence[str]]:
        """Words in the last column run on to further lines."""
        if len(row) - 1 not in words:
            return [row]
        first, *rest = wrap(row[-1], widths[-1])
        return [[*row[:-1], first], *([*[""] * (len(row) - 1), text] for text in rest)]

    caption = [[Span(text, "faint")] for text in wrap(table.caption, width) if text]
    headers = [*zip_longest(*map(reversed, heads), fillvalue="")][::-1]
    header = [[Span(line(row), "strong")] for row in headers]
    rows = (TableRow(line(part), header) for row in table.rows for part in wrapped(row))
    return [*caption, *header, *rows]


def _halved(header: str) -> list[str]:
    words = header.split(" ")
    ways = [[" ".join(words[:cut]), " ".join(words[cut:])] for cut in range(1, len(words))]
    return min(ways, key=lambda way: max(map(width_of, way)), default=[header])
