"""Turns a Nevada chart, of warranty returns by period of shipping and of return, into lives."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from reliatui.core.data.lots import LOT, PERIOD
from reliatui.core.display import exact, harmless, listed, quoted
from reliatui.core.errors import InputError
from reliatui.core.inputs.table_wording import option
from reliatui.core.messages import Message, Wording
from reliatui.core.regex import regex
from reliatui.core.warranty.inputs import AGES
from reliatui.tables.formats.cells import NO_NUMBER, Body, ColumnCells, Notes, numbers_the_rows
from reliatui.tables.formats.sheet import MOST_TITLE_ROWS, Sheet
from reliatui.tables.shapes.periods import DATED, Calendar, calendars

_TOTAL = regex(r"\b(totals?|totale|totaal|sum|summe|gesamt|suma|итого)\b|合计|合計", re.I)
_COUNT = regex(r"(\d{1,9}|\d{1,3}(?:[.,\s]\d{3}){1,2})(?:[.,]00?)?")
_MOST_LEADING = 5
"""Columns before those of the returns."""
_SELDOM_NONE = 3
"""Where this many returns are usual, there are none only once in twenty times."""
_WORDS = {
    "interval": "each within its {0} of age",
    "mid": "with lots shipped in mid-{0}",
    "whole": "each at the end of its {0}",
}


class _Lot(NamedTuple):
    row: int
    label: str
    returns: dict[int, int]
    """By the periods after shipment."""
    periods: int
    """From its shipment to the last column."""
    survivors: int


def returns_chart(sheet: Sheet, ages: str | None = None) -> Body | None:
    """The lives, if each row is a period and its shipments, and the later columns are periods."""
    for top in range(min(len(sheet) - 1, MOST_TITLE_ROWS)):
        for calendar, periods in _period_columns(sheet.row(top)):
            if chart := _find_lots(sheet, top, calendar, periods):
                lots = list(chart.lots())
                return _lives(lots, ages, calendar.period, sheet.numbers[top], chart.notes)
    return None


def chart_in_frame(body: Body, ages: str | None) -> Body | None:
    """The same for a table in memory, whose cells become text only if its headers are periods."""
    if not any(_period_columns(body.headers)):
        return None
    sheet = Sheet()
    rows = zip(*(cells.texts for cells in body.columns), strict=True)
    sheet.extend([body.headers, *rows], [0, *map(int, body.rows)], trim=True)
    return returns_chart(sheet, ages)


def _period_columns(headers: list[str]) -> Iterator[tuple[Calendar, dict[int, int]]]:
    """Each column's place in a calendar by which two or more follow each other, with no gap."""
    if any(map(_COUNT.fullmatch, headers[:2])):
        return
    for first in range(2, min(len(headers) - 1, _MOST_LEADING + 1)):
        begun = False
        for calendar in calendars(headers[first]):
            if (place := calendar.place(headers[first], calendar.cycle)) is None:
                continue
            begun, periods = True, {first: place}
            for column, cell in enumerate(headers[first + 1 :], first + 1):
                if (found := calendar.place(cell, place + 1)) == place + 1:
                    periods[column] = place = place + 1
                elif found is not None:
                    break
            else:
                if len(periods) > 1:
                    yield calendar, periods
        if begun:
            return


def _find_lots(
    sheet: Sheet, top: int, calendar: Calendar, periods: dict[int, int]
) -> "_Chart | None":
    """The chart, if just one pair of the leading columns can be the lots and their shipments."""
    leading = [i for i in range(min(periods)) if i < 2 or not _is_total(sheet.columns[i][top])]
    first = {i: sheet.columns[i][top + 1 : top + 4] for i in leading}
    counts = [i for i in leading if any(cell[:1].isdecimal() for cell in first[i])]
    if leading[2:]:
        counts = [i for i in counts if not numbers_the_rows(first[i])]
    charts = []
    for dated in (i for i in leading if calendar.place(first[i][0], 0) is not None):
        if len(shipped := [i for i in counts if i != dated]) == 1:
            charts.append(_Chart(sheet, top, calendar, periods, dated, shipped[0]))
    if calendar.numbered or leading[2:]:
        charts = [chart for chart in charts if chart.is_a_staircase()]
    return charts[0] if len(charts) == 1 else None


def _is_total(label: str) -> bool:
    return bool(_TOTAL.search(label[:40]))


@dataclass(eq=False, repr=False)
class _Chart:
    sheet: Sheet
    top: int
    calendar: Calendar
    periods: dict[int, int]
    """For each column of returns, its place in the calendar."""
    dated: int
    """The column that names the lots by their period."""
    shipped: int

    def __post_init__(self) -> None:
        self.notes = Notes([*self.sheet.warnings])
        self.first, self.last = min(self.periods.values()), max(self.periods.values())

    def is_a_staircase(self) -> bool:
        """Whether lot follows lot, each with no return before it ships, as in no other table."""
        rows = range(self.top + 1, min(len(self.sheet), self.top + 1 + len(self.periods)))
        places = {row: place for row, place in self._places(rows) if place is not None}
        order = list(places.values())
        if len(order) < 2 or order != sorted(set(order)) or not 0 <= self.first - order[0] <= 1:
            return False
        empty = [
            (place < shipped, self.sheet.columns[column][row] in (*NO_NUMBER, "0"))
            for row, shipped in places.items()
            for column, place in self.periods.items()
            if place <= shipped
        ]
        return (True, False) not in empty and any(is_empty for _, is_empty in empty)

    def lots(self) -> Iterator[_Lot]:
        sheet, dated, period = self.sheet, self.dated, self.calendar.period
        rows, to_come, places = self._rows(), [], {}
        for index, shipped in self._places(rows):
            label = sheet.columns[dated][index]
            if shipped is None:
                complaint = f"{quoted(label)} is no {period}. Write it like {self._example()}."
                raise self._fault(index, dated, complaint)
            if self.calendar.cycle and (shipped < DATED) != (self.first < DATED):
                complaint = f"only some {period}s have a year. Give each its own."
                raise self._fault(index, dated, complaint)
            places[index] = shipped
            counts = {p - shipped: self._count(index, at) for at, p in self.periods.items()}
            returns = {age: count for age, count in counts.items() if count}
            if shipped < self.first - 1:
                complaint = f"its first {period}s have no column. Add those of its returns."
                raise self._fault(index, dated, complaint)
            if min(returns, default=0) < 0:
                complaint = "some came back before they were shipped. Correct it."
                raise self._fault(index, dated, complaint)
            if (left := self._count(index, self.shipped) - sum(returns.values())) < 0:
                complaint = "more came back than were shipped. Correct it."
                raise self._fault(index, self.shipped, complaint)
            if shipped <= self.last:
                yield _Lot(sheet.numbers[index], label, returns, self.last - shipped, left)
            elif left:
                to_come.append(harmless(label))
        if to_come:
            self.notes.doubts.append(
                f"What ships in {listed(to_come)}, after the last {period} of returns, was left"
                " out. A forecast of returns can take it as lots to come."
            )
        self._doubt_other_columns(rows)
        self._doubt_blanks(places)

    def _places(self, rows: Iterable[int]) -> Iterator[tuple[int, int | None]]:
        earliest = self.first + 1 - self.calendar.cycle
        for row in rows:
            place = self.calendar.place(self.sheet.columns[self.dated][row], earliest)
            earliest = earliest if place is None else place
            yield row, place

    def _example(self) -> str:
        return harmless(self.sheet.columns[min(self.periods)][self.top])

    def _rows(self) -> list[int]:
        """All but those of totals, which are known by their name or by their sums."""
        labels = self.sheet.columns[self.dated]
        rows = [i for i in range(self.top + 1, len(labels)) if not _is_total(labels[i])]
        if rows[1:] and self.calendar.place(labels[rows[-1]], 0) is None:
            *lots, foot = rows
            sums = [sum(self._count(i, column) for i in lots) for column in self.periods]
            if sums == [self._count(foot, column) for column in self.periods]:
                return lots
        return rows

    def _doubt_other_columns(self, rows: list[int]) -> None:
        """One that holds neither a period nor totals may be a period with a slip in its header."""
        sums = [str(sum(self._count(i, column) for column in self.periods)) for i in rows]
        others = [
            quoted(cells[self.top]) if cells[self.top] else str(column + 1)
            for column, cells in enumerate(self.sheet.columns[2:], 2)
            if column not in (*self.periods, self.dated, self.shipped)
            and not _is_total(cells[self.top])
            and any(_COUNT.fullmatch(cells[i]) for i in rows)
            and [cells[i] or "0" for i in rows] != sums
        ]
        if others:
            period = self.calendar.period
            self.notes.doubts.append(
                f"Column {listed(others)} is no {period}, and was left out. If it holds a"
                f" {period}'s returns, write its header like {self._example()}."
            )

    def _doubt_blanks(self, places: dict[int, int]) -> None:
        """What is yet to be filled in would count as running time with no return.

        A lone blank is a plain 0 where none is written and returns are rare. Blanks beyond the
        oldest entry are the end of the warranty.
        """
        columns, period = self.sheet.columns, self.calendar.period
        ages = {
            (row, column): place - shipped
            for row, shipped in places.items()
            for column, place in self.periods.items()
            if place > shipped and self._count(row, self.shipped)
        }
        filled = {at: self._count(*at) for at in ages if columns[at[1]][at[0]] not in NO_NUMBER}
        usual = sum(filled.values()) / max(len(ages), 1)
        blank = [
            column
            for column, place in self.periods.items()
            if all(columns[column][row] in NO_NUMBER for row in places)
            and (place == self.last or usual * sum(at[1] == column for at in ages) >= _SELDOM_NONE)
        ]
        if blank:
            self.notes.doubts.append(
                f"The {period} {listed([quoted(columns[i][self.top]) for i in blank])} is blank,"
                " and counts as one with no returns. Fill it in, with 0 for none, or delete it if"
                " it is yet to come."
            )
        oldest, zeros = max(map(ages.__getitem__, filled), default=0), 0 in filled.values()
        gaps = [
            f"row {self.sheet.numbers[row]} under {quoted(columns[column][self.top])}"
            for (row, column), age in ages.items()
            if not columns[column][row]
            and column not in blank
            and age <= oldest
            and (zeros or min(filled.get((row, column + i), 0) for i in (-1, 1)) >= _SELDOM_NONE)
        ]
        if gaps:
            self.notes.doubts.append(
                f"A blank was counted as no returns in {listed(gaps, 3)}. Fill it in, with 0 for"
                " none."
            )

    def _count(self, index: int, column: int) -> int:
        cell = self.sheet.columns[column][index]
        if cell in NO_NUMBER:
            return 0
        if not (found := _COUNT.fullmatch(cell)):
            raise self._fault(index, column, f"{quoted(cell)} is no number of units. Correct it.")
        return int(re.sub(r"\D", "", found[1]))

    def _fault(self, index: int, column: int, complaint: str) -> InputError:
        return InputError(f"Row {self.sheet.numbers[index]}, column {column + 1}: {complaint}")


def _lives(lots: list[_Lot], ages: str | None, period: str, header_row: int, notes: Notes) -> Body:
    """A return k periods after shipment lies in (k - 1, k], in (k - 1/2, k + 1/2], or at k."""
    AGES.check(ages)
    at_once = any(0 in lot.returns for lot in lots)
    ages = ages or ("mid" if at_once else "interval")
    shift = 0.5 if ages == "mid" else float(at_once)
    if shift == 1:
        notes.doubts.append(
            Message(
                f"Some came back in the {period} of shipment, at an age of 0, so every age was"
                f" raised by one {period}.",
                "Such a chart suits ",
                option("ages", "mid"),
                ".",
            )
        )
    rows: list[tuple[_Lot, str, float, str, int]] = []
    for lot in lots:
        for after, count in lot.returns.items():
            since = "" if ages == "whole" else exact(max(after + shift - 1, 0.0))
            rows.append((lot, since, after + shift, "failure", count))
        if lot.survivors:
            rows.append((lot, "", lot.periods + shift, "suspension", lot.survivors))
    flag = Wording(f" (--ages {ages})", "", "")
    notes.remarks.append(Message((f"returns by {period}, {_WORDS[ages].format(period)}", flag)))
    table = {
        "time_from": [since for _, since, *_ in rows],
        "time": [exact(age) for _, _, age, *_ in rows],
        "event": [event for *_, event, _ in rows],
        "count": [str(count) for *_, count in rows],
        LOT: [lot.label for lot, *_ in rows],
    }
    if ages == "whole":
        del table["time_from"]
    if period != "month":
        table[PERIOD] = [period] * len(rows)
    columns, numbers = list(map(ColumnCells, table.values())), [lot.row for lot, *_ in rows]
    return Body([*table], columns, numbers, header_row, notes=notes, chart_unit=f"{period}s")
