"""The log's grid: one run's events, filtered and sorted."""

from collections.abc import Iterable, Mapping
from functools import cache, partial
from itertools import islice

from reliatui.charts.text import Span, width_of
from reliatui.core.data.records import SUSPENSION, Event
from reliatui.core.data.stored_log import StoredLog
from reliatui.core.display import counted, listed
from reliatui.core.inputs import quantities as q
from reliatui.core.rig import moments
from reliatui.core.rig.inputs import TIME, WHEN
from reliatui.core.rig.rounds import FROM
from reliatui.tui.widgets.grid import Cell, Column, Grid
from reliatui.tui.workspace import workspace_of
from reliatui.views.layout.cells import cell
from reliatui.views.rig.diary import EXCLUDED, ROLES, WORDS
from reliatui.views.rig.events import ATTRIBUTE, Listing, Selection, listing_of

INSTANT = 5_000
"""So many rows are arranged faster than the worker could be asked to."""
_RARE: dict[q.Entry, int] = {FROM: 9, q.COUNT: 7, q.DEBIT: 6, q.ENTRY: 8}  # and their widths
_LEAST_NOTE = 12
_FIRST_STEP = "To begin, type the units' names below, such as G1-G6, and press Enter."
_NO_FAILURE = "No failure yet."
_AGES: dict[q.Entry, q.Entry] = {TIME: q.TIME, FROM: q.TIME_FROM}
"""The columns that take a moment too."""


class EventGrid(Grid):
    def __init__(self) -> None:
        super().__init__(by_cell=True, follow=True)
        self.listing = Listing({}, Selection(0))
        self._clocked = False
        self._events = StoredLog()
        self._selection = self.listing.selection

    @property
    def event(self) -> Event | None:
        """The one under the cursor, as it is shown."""
        return self.listing.events.get(self.key)

    def position(self) -> str:
        if self.event is None:
            return ""
        matching = " that match" if self._selection.words else ""
        pairs = self.listing.selection.attributes(self.event).items()
        reason = self.event.excluded and f"Excluded: {self.event.excluded}"
        more = (reason, self.event.note, listed([f"{name} {value}" for name, value in pairs], 8))
        return (
            f"Row {self.row + 1:,} of {len(self.keys):,}{matching}. {'; '.join(filter(None, more))}"
        )

    def beyond(self) -> str:
        """Says so, if columns that are in use lie beyond the note."""
        names = [column.entry.name for column in self.columns if column.entry]
        later = names[names.index(q.NOTE.name) + 1 :] if names else []
        used = sum(name.startswith(ATTRIBUTE) or name in self.listing.used for name in later)
        return f"{counted(used, 'more column')} to the right" if used else ""

    def take(
        self, events: StoredLog, run: int, given: Mapping[str, Mapping[str, str]], *, clocked: bool
    ) -> None:
        """`given` holds each unit's own attributes."""
        selection = self._selection._replace(run=run, given=given)
        if events is not self._events or (selection, clocked) != (self._selection, self._clocked):
            self._events, self._clocked = events, clocked
            self._select(selection)

    def filter(self, text: str) -> None:
        self._select(self._selection._replace(words=tuple(text.split())))

    def sort(self) -> None:
        """By the cursor's column: ascending, then descending, then in the order of entry again."""
        entry, now = self.columns[self.column].entry, self._selection
        assert entry is not None
        again = now.order == entry.name
        order = None if again and now.descending else entry.name
        self._select(now._replace(order=order, descending=again and not now.descending))

    def on_resize(self) -> None:
        if self.columns and not self.held:
            self._show(self.listing)

    def _select(self, selection: Selection) -> None:
        self._selection, worker = selection, workspace_of(self).worker
        worker.drop(self)
        if len(self._events) <= INSTANT or not (selection.words or selection.order):
            self._show(listing_of(self._events, selection))
        else:
            worker.send(self, partial(listing_of, self._events, selection), self._show)

    def _show(self, listing: Listing) -> None:
        self.listing, columns = listing, _columns(listing, self.size.width or 76)
        self.empty = _NO_FAILURE if self._clocked else _FIRST_STEP
        if listing.selection.words:
            self.empty = "No row matches the filter."
        self.show(columns, listing.keys, lambda key: _row(columns, listing, key))
        self.post_message(self.Moved())


def _row(columns: Iterable[Column], listing: Listing, key: int) -> list[Cell]:
    """A number keeps the margin that its column's title has."""
    cells: list[Cell] = []
    for title, _, right, entry, *_ in columns:
        assert entry is not None
        text, role = _cell(entry, listing.events[key], listing.selection)
        if right and title.endswith(" "):
            text += " "
        cells.append(Span(text, role) if role else text)
    return cells


def _cell(entry: q.Entry, event: Event, selection: Selection) -> Span:
    if entry is q.EVENT and event.excluded:
        return Span(EXCLUDED, "unsure")
    if entry is q.EVENT:
        return Span(WORDS[event.event], ROLES.get(event.event, ""))
    if entry is WHEN:
        return Span(moments.short(event.when, moments.now()) if event.when else "", "faint")
    text = cell(_AGES.get(entry, entry), selection.value(event, entry.name), event.clocked)
    return Span(text, "faint" if event.event == SUSPENSION else "")


@cache
def _attribute(name: str) -> q.Entry:
    return q.Words(ATTRIBUTE + name, name, "")


def _columns(listing: Listing, width: int) -> list[Column]:
    """The note is always in view. What is unused, or has no room before it, waits beyond it."""
    ends = [listing.events[key] for key in (*listing.keys[:100], *listing.keys[-100:])]

    def widest(texts: Iterable[str], least: int) -> int:
        return min(max([least, *map(width_of, islice(texts, 2000))]), 16)

    def shown(entry: q.Entry, least: int) -> int:
        return widest((_cell(entry, event, listing.selection).text for event in ends), least)

    widths: dict[q.Entry, int] = {
        q.UNIT: widest(listing.units, 5),
        TIME: shown(TIME, 6),
        q.EVENT: shown(q.EVENT, 7),
        **{entry: wide for entry, wide in _RARE.items() if entry.name in listing.used},
        q.MODE: widest(listing.modes, 6),
    }
    others: dict[q.Entry, int] = {WHEN: shown(WHEN, 9)} if WHEN.name in listing.used else {}
    for entry in map(_attribute, sorted(listing.attributes)):
        others[entry] = shown(entry, widest([f"{entry.label}+"], 1))
    if q.CREDIT.name in listing.used:
        others = {q.CREDIT: 7} | others

    def spare() -> int:
        return width - _LEAST_NOTE - sum(wide + 1 for wide in widths.values())

    while spare() < 0 and widths[widest_name := max(q.MODE, q.UNIT, key=widths.__getitem__)] > 6:
        widths[widest_name] -= 1
    for entry in list(others):
        if others[entry] < spare():
            widths[entry] = others.pop(entry)
    margin = " " if spare() >= len(widths) else ""
    widths[q.NOTE] = max(_LEAST_NOTE + min(spare(), 0), 4)
    widths |= others
    unused = {e: wide for e, wide in {q.CREDIT: 7, **_RARE, q.RUN: 4}.items() if e not in widths}
    widths |= unused

    def column(entry: q.Entry, wide: int) -> Column:
        mark = "+-"[listing.selection.descending] if listing.selection.order == entry.name else ""
        right = entry in _AGES or isinstance(entry, q.Quantity)
        stretch = entry is q.NOTE
        own = "" if stretch else margin
        return Column(
            entry.label + mark + own, wide + len(own), right, entry, stretch, entry in unused
        )

    return [*map(column, widths, widths.values())]
