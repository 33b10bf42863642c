"""Works out each row's ages from a table's dates."""

from datetime import date, datetime, time
from typing import NamedTuple

import numpy as np

from reliatui.core.data.records import SUSPENSION
from reliatui.core.display import counted, quoted
from reliatui.core.errors import InputError
from reliatui.core.inputs.dates import ORDERS, Swappable, find_order, local_days, read_date
from reliatui.core.inputs.table_wording import as_role, option, subject
from reliatui.core.inputs.time_units import DAY, HOUR
from reliatui.core.messages import Message, Piece, joined
from reliatui.core.numeric.arrays import Floats
from reliatui.core.regex import regex
from reliatui.core.rig.moments import When, read_moment
from reliatui.tables.formats.cells import NO_NUMBER, ColumnCells
from reliatui.tables.formats.sheet import DATE_ORDER
from reliatui.tables.values.ages import Ages, count_from
from reliatui.tables.values.columns import Columns
from reliatui.tables.vocabulary.codes import BEGINNINGS, EVENT_WORDS, event_word

_ROLES = ("time", "time_from", "entry", "until", "start")
_EPOCH = datetime(1970, 1, 1)
_DAY_COUNT = regex(r"\d{5}(\.\d+)?")
_TO_1904 = datetime(1904, 1, 1) - datetime(1899, 12, 30)


class Dated(NamedTuple):
    ages: Ages
    present: Floats | None
    """Each row's age at --now, which is below 0 if it had not begun."""
    start: Floats


def read_dated(columns: Columns, units: np.ndarray | None) -> Dated:
    """Ages in days, or in hours if some date has a time of day. `units` codes the named ones."""
    layout, options = columns.layout, columns.options
    if options.gaps:
        raise InputError(
            Message("Dates are moments, not intervals.", "Leave out ", option("gaps"), "."), "gaps"
        )
    found = {role: column for role in _ROLES if (column := columns.find(role)) is not None}
    calendar = _Calendar(columns, list(found.values()))
    moments = {role: calendar.seconds(column) for role, column in found.items()}
    timed = any((np.nan_to_num(each) % DAY).any() for each in moments.values())
    timed |= "start" not in found and "time" in layout.read[found["time"]].name
    start = moments["start"] if "start" in found else _own_rows(columns, moments["time"])
    origin = Message((option("start"),)) if np.isnan(start).all() else "each unit's first row"
    if units is not None and np.isnan(start).any():  # it may stand in a unit's first row alone
        first = np.full(units.max() + 1, np.nan)
        np.fmin.at(first, units[units >= 0], start[units >= 0])
        start = np.where(np.isnan(start) & (units >= 0), first[units], start)
    if options.start is not None:
        if not np.isnan(start).any():
            columns.notes.doubts.append(
                Message((subject("start"), " was not used: each row has its own."))
            )
        start = np.where(np.isnan(start), calendar.given(options.start, "start"), start)
    elif "start" not in found and np.isnan(start).any():
        others = [
            i
            for i in layout.spare("attribute")
            if i < found["time"] and layout.cells[i].holds_dates
        ]
        cure: list[Piece] = ['add a column "install date"']
        if others:
            cure = ["give ", as_role(others[0], "start"), f" if {layout.label(others[0])} holds it"]
        raise columns.fault(
            int((np.isnan(start) & ~np.isnan(moments["time"])).argmax()),
            found["time"],
            Message(
                "it is a date, and ages need a beginning.",
                "Give that with ",
                option("start"),
                ", or ",
                *cure,
                ".",
            ),
        )
    length, columns.time_unit = (HOUR, "h") if timed else (DAY, "days")
    ages = Ages(*map(moments.get, _ROLES[:4]))  # type: ignore[arg-type]
    count_from(columns, ages, start, length)
    origin = layout.plain(found["start"]) if "start" in found else origin
    columns.notes.remarks.append(joined("ages from ", origin, " to ", layout.plain(found["time"])))
    if options.now is None:
        return Dated(ages, None, start)
    present = (calendar.given(options.now, "now") - start) / length
    if len(present) and present.max() <= 0:
        raise InputError(
            Message(("No unit had started by ", option("now"), "."), "Give a later moment."), "now"
        )
    if later := int((ages.time > present).sum()):
        columns.notes.doubts.append(
            Message(
                ("What happened after ", option("now"), f" was left out: {counted(later, 'row')}.")
            )
        )
    return Dated(ages, present, start)


def _own_rows(columns: Columns, moments: Floats) -> Floats:
    """The moments of the rows whose event is that the unit was new. NaN in the others."""
    if (column := columns.find("event")) is None or columns.find("unit") is None:
        return np.full(len(moments), np.nan)
    cells = columns.layout.cells[column]
    new = np.array([event_word(cell) in BEGINNINGS for cell in cells.distinct], bool)
    return np.where(new[cells.codes], moments, np.nan)


def read_moments(columns: Columns, column: int) -> Floats:
    """An export's `when`, in seconds since 1970."""
    calendar = _Calendar(columns, [column])
    calendar.zoned = True
    return calendar.seconds(column)


class _Calendar:
    """Reads all of a table's dates in one way.

    Without an offset they are read as on a wall clock, so that the ages are the same in any time
    zone. Beside one that has an offset, they are in the machine's zone.
    """

    def __init__(self, columns: Columns, dated: list[int]) -> None:
        self._columns = columns
        self._cells = {column: self._with_clock(column) for column in dated}
        self._days = local_days(cell for each in self._cells.values() for cell in each.distinct)
        self._order = columns.options.dates or self._find_order()
        DATE_ORDER.check(self._order)
        self._dates = {i: columns.each(i, self._read, cells) for i, cells in self._cells.items()}
        self.zoned = any(each and each.tzinfo for dates in self._dates.values() for each in dates)

    def seconds(self, column: int) -> Floats:
        seconds = [np.nan if each is None else self._count(each) for each in self._dates[column]]
        return np.array(seconds, float)[self._cells[column].codes]

    def given(self, when: When | date, field: str) -> float:
        """A flag's moment, written as the table's are or as any other moment."""
        moment: object = when
        if isinstance(when, str):
            if not self._columns.options.dates:
                self._order = find_order(self._days + local_days([when]))
            moment = read_date(when.strip(), self._order)
        if isinstance(moment, datetime):
            wall = (
                moment
                if self.zoned or not moment.tzinfo
                else moment.astimezone().replace(tzinfo=None)
            )
            return self._count(wall)
        if isinstance(when, date):
            return self._count(datetime.combine(when, time()))
        return self._count(datetime.fromtimestamp(read_moment(when, field)))

    def _count(self, moment: datetime) -> float:
        if self.zoned and 1970 < moment.year < 3000:
            return moment.timestamp()
        return (moment.replace(tzinfo=None) - _EPOCH).total_seconds()

    def _with_clock(self, column: int) -> ColumnCells:
        layout = self._columns.layout
        if column not in layout.clocks:
            return layout.cells[column]
        days, clocks = layout.cells[column], layout.cells[layout.clocks[column]]
        pairs = zip(days.texts, clocks.texts, strict=True)
        return ColumnCells(
            [day and f"{day.removesuffix(' 00:00:00')} {clock}".strip() for day, clock in pairs]
        )

    def _find_order(self) -> str:
        try:
            return find_order(self._days)
        except Swappable as error:
            index, column = next(
                (index, column)
                for column, cells in self._cells.items()
                for index, cell in enumerate(cells.texts)
                if error.cell in cell
            )
            raise self._columns.fault(index, column, error) from None

    def _read(self, cell: str) -> datetime | None:
        if found := read_date(cell, self._order):
            if self._columns.layout.body.from_1904 and _DAY_COUNT.fullmatch(cell):
                return found + _TO_1904
            return found if found.year < 9999 else None  # as databases write "not yet"
        if cell in NO_NUMBER or EVENT_WORDS.get(event_word(cell)) == SUSPENSION:
            return None
        if any(read_date(cell, order) for order in ORDERS):
            raise InputError(
                Message(
                    f"{quoted(cell)} is no date in the order {self._order}.",
                    "Correct it, or ",
                    option("dates"),
                    ".",
                )
            )
        raise InputError(f"{quoted(cell)} is not a date. Write it like 2025-11-05 14:20.")
