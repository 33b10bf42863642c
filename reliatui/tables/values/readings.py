"""Reads a table of readings: the values, the units' attributes, and the units that broke."""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from reliatui.core.data.records import FAILURE, SUSPENSION, Event, UnitAttribute, WearReading, tidy
from reliatui.core.display import listed, quoted
from reliatui.core.errors import InputError
from reliatui.core.inputs import quantities as q
from reliatui.core.inputs.table_wording import option
from reliatui.core.messages import Message
from reliatui.core.numeric.arrays import Flags, Floats
from reliatui.core.regex import regex
from reliatui.tables.formats.cells import MISSING, ColumnCells, unguarded
from reliatui.tables.formats.sheet import too_many_rows
from reliatui.tables.values.columns import Columns
from reliatui.tables.values.dated import read_moments
from reliatui.tables.vocabulary import codes
from reliatui.tables.vocabulary.headers import CENSORED, MEASURE, OF_EVENTS, VALUE
from reliatui.tables.vocabulary.readings import age_in, thousands_in, time_unit_in

_SUFFIX = regex(r"(?<=\d)(\s*%|\s+[^\W\d]\S*)$")
_MEASURED = ("reading", "measurement", "measured", "inspection", "read", "")


class Measured(NamedTuple):
    readings: list[WearReading]
    attributes: list[UnitAttribute]
    events: list[Event]
    """Of the units that broke or left the test."""


class _Series(NamedTuple):
    """One column of values, with each row's unit, age and measure."""

    column: int
    units: list[str]
    ages: Floats
    names: list[str]


def read_readings(columns: Columns, run: int) -> Measured:
    layout, rows = columns.layout, len(columns)
    if rows * len(layout.having(VALUE)) > q.MOST_ROWS:
        raise too_many_rows()
    given = columns.given(q.RUN)
    runs = [run] * rows if given is None else np.nan_to_num(given, nan=run).astype(int).tolist()
    notes, modes = (columns.words(entry).texts() for entry in (q.NOTE, q.MODE))
    when: list[float | None] = [None] * rows
    if (dated := layout.find("when")) is not None:
        when = [None if math.isnan(x) else x for x in read_moments(columns, dated).tolist()]
        if layout.by_the_clock:
            columns.refuse(np.array([x is None for x in when]), dated, "it is blank. Fill it in.")
    told, readings, rows_of = _kinds(columns), [], []
    ended: dict[tuple[int, str], list[Event]] = {}
    series = list(_series(columns))
    for column, units, ages, names in series:
        values, broke = _values(columns, column)
        _refuse_gaps(columns, ~np.isnan(values) | broke, units, ages)
        for i, (value, age) in enumerate(zip(values.tolist(), ages.tolist(), strict=True)):
            if value == value:
                reading = WearReading(
                    units[i], value, age, names[i], when[i], False, notes[i], runs[i]
                )
                readings.append(reading)
                rows_of.append(i)
            kind = FAILURE if broke[i] else told[i]
            last = column == series[-1].column if "time" in layout.roles else value == value
            left = kind == SUSPENSION and value != value and len(series) == 1
            if age > 0 and (broke[i] or left or (kind == FAILURE and last)):
                moment = when[i] if layout.by_the_clock else None
                event = Event(age, kind, units[i], modes[i], run=runs[i], when=moment)
                ended.setdefault((runs[i], units[i]), []).append(event)
    if len(series) > 1 and ("unit" in layout.roles or "time" not in layout.roles):
        readings = [readings[i] for i in np.argsort(rows_of, kind="stable").tolist()]
    if not readings:
        raise InputError("The table has a header, but no readings. Fill some in.")
    attributes = _attributes(columns, series[0].units, runs)
    return Measured(readings, attributes, _ends(ended, readings))


def _series(columns: Columns) -> Iterator[_Series]:
    layout, rows = columns.layout, len(columns)
    values, time = layout.having(VALUE), layout.find("time")
    named = columns.words(q.MEASURE, layout.find(MEASURE)).texts()
    if time is None and not layout.by_the_clock:
        units = _units(columns)
        for column, age in zip(values, _ages_in_header(columns, values), strict=True):
            yield _Series(column, units, np.full(rows, age), named)
        return
    ages = np.ones(rows) if time is None else columns.numbers(q.TIME, time)  # or the clock's
    headers = [tidy(unguarded(layout.headers[i]), q.MEASURE) for i in values]
    if twice := [quoted(each) for each in set(headers) if each and headers.count(each) > 1]:
        raise InputError(f"Two columns are headed {listed(twice)}. Rename one.")
    for column, header in zip(values, headers, strict=True):
        if "unit" not in layout.roles:
            yield _Series(column, [header or f"column {column + 1}"] * rows, ages, named)
        elif MEASURE in layout.roles:
            yield _Series(column, _units(columns), ages, named)
        else:
            plain = layout.read[column].name in ("value", "reading") and not values[1:]
            yield _Series(column, _units(columns), ages, ["" if plain else header] * rows)


def _units(columns: Columns) -> list[str]:
    """A name that is written once, as in merged cells, holds for the rows below it."""
    layout = columns.layout
    if (unit := layout.find("unit")) is None:
        return [f"row {row}" for row in columns.rows.tolist()]
    parts = [columns.words(q.UNIT, column).texts() for column in layout.parts or [unit]]
    names = list(map(" ".join, zip(*parts, strict=True)))
    if "time" in layout.roles and "" in names and not layout.cells[unit].repeats:
        for place in range(1, len(names)):
            names[place] = names[place] or names[place - 1]
    return names


def _ages_in_header(columns: Columns, values: list[int]) -> list[float]:
    layout, ages = columns.layout, []
    for column in values:
        if (found := age_in(layout.headers[column])) is None:
            raise InputError(f"Column {layout.label(column)} has no age. Head it like 500 h.")
        unit = time_unit_in(found[1])
        if unit and columns.time_unit not in ("", unit):
            raise InputError(f"The ages are in {columns.time_unit} and in {unit}. Use one unit.")
        columns.time_unit = columns.time_unit or unit
        ages.append(columns.header_number(found[0], column) * thousands_in(found[1]))
        q.TIME.check(ages[-1])
    return ages


def _values(columns: Columns, column: int) -> tuple[Floats, Flags]:
    """Each row's reading, and whether it says `failed` in the place of one."""
    cells = columns.layout.cells[column]
    broke = np.zeros(len(columns), bool)
    if cells.held is None and re.search(r"[^\d.,\n-]", cells.joined):
        kinds = {cell: codes.EVENT_WORDS.get(codes.event_word(cell)) for cell in cells.distinct}
        broke = np.array([kinds[cell] == FAILURE for cell in cells.texts], bool)
        bare = {cell: "" if kind else cell for cell, kind in kinds.items()}
        if len({found[1].strip() for cell in bare if (found := _SUFFIX.search(cell))}) == 1:
            bare = {
                cell: _SUFFIX.sub("", it) if _SUFFIX.search(it) else it for cell, it in bare.items()
            }
        cells = ColumnCells([bare[cell] for cell in cells.texts])
    return columns.numbers(q.READING, column, cells), broke


def _refuse_gaps(columns: Columns, used: Flags, units: list[str], ages: Floats) -> None:
    if (time := columns.find("time")) is not None:
        columns.refuse(used & np.isnan(ages), time, "a reading needs its age. Fill it in.")
    if (unit := columns.find("unit")) is not None and "" in units:
        blank = np.array([not name for name in units])
        columns.refuse(used & blank, unit, "a reading needs its unit. Fill it in.")


def _kinds(columns: Columns) -> list[str]:
    """What each row says happened, or nothing."""
    if (column := columns.find(*OF_EVENTS)) is None:
        return [""] * len(columns)
    cells, options = columns.layout.cells[column], columns.options
    failed = codes.given_codes(options.failure_code, cells.words)
    running = codes.given_codes(options.suspension_code, cells.words)
    censored = columns.layout.roles[column] == CENSORED

    def read(cell: str) -> str:
        word = "" if cell in MISSING else codes.event_word(cell)
        if failed or word in running:
            return FAILURE if word in failed else ""
        if word in codes.FLAGS:
            return FAILURE if codes.FLAGS[word] != censored else ""
        kind = codes.EVENT_WORDS.get(word) or codes.EVENT_WORDS.get(codes.first_phrase(cell))
        if kind in (FAILURE, SUSPENSION):
            return kind
        if kind == codes.START or word in _MEASURED or codes.LOOKING.search(word):
            return ""
        if codes.LEAVING.search(word):
            return SUSPENSION
        cure = "Name the word for a unit that broke with ", option("failure_code"), "."
        raise InputError(Message(f"{quoted(cell)} may or may not be a failure.", *cure))

    kinds = columns.each(column, read)
    return [kinds[code] for code in cells.codes.tolist()]


def _ends(ended: dict[tuple[int, str], list[Event]], readings: list[WearReading]) -> list[Event]:
    """Each unit's first failure. One that is marked failed on every row did so at its last."""
    first: dict[tuple[int, str], float] = {}
    for each in readings if ended else ():
        if each.age:
            first[each.run, each.unit] = min(each.age, first.get((each.run, each.unit), math.inf))
    ends = []
    for key, events in ended.items():
        events.sort()
        failures = [each for each in events if each.event == FAILURE]
        ends.append(failures[-(failures[0].time == first.get(key))] if failures else events[-1])
    return ends


def _attributes(columns: Columns, units: list[str], runs: list[int]) -> list[UnitAttribute]:
    found: dict[tuple[str, str, int], str] = {}
    names = columns.layout.attribute_names() if "unit" in columns.layout.roles else {}
    for column, name in names.items():
        for unit, value, run in zip(units, columns.attribute(column).texts(), runs, strict=True):
            if unit and value:
                found.setdefault((unit, name, run), value)
    if names:
        kept = listed([columns.layout.plain(column) for column in names])
        columns.notes.remarks.append(f"{kept} kept for each unit")
    return [UnitAttribute(unit, name, value, run) for (unit, name, run), value in found.items()]
