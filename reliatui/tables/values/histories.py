"""The rules that join rows into a unit's history: gaps, one machine, and running up to now."""

from dataclasses import replace

import numpy as np

from reliatui.core.data.columns import Coded, EventColumns
from reliatui.core.data.records import FAILURE, SUSPENSION
from reliatui.core.display import listed, quoted
from reliatui.core.inputs.table_wording import as_role, option
from reliatui.core.messages import Message
from reliatui.core.numeric.arrays import Flags, Floats, Ints, starts
from reliatui.tables.formats.cells import GRAVE, Notes
from reliatui.tables.values.columns import Columns
from reliatui.tables.values.counts import as_suspensions
from reliatui.tables.values.dated import Dated
from reliatui.tables.values.kinds import FAILED, SUSPENDED, Happenings
from reliatui.tables.vocabulary.codes import CLEAR, FLAGS, LEAVING, LOOKING, event_word, given_codes
from reliatui.tables.vocabulary.headers import OF_EVENTS

ONE_MACHINE = "system"
"""The name of the machine in a table that names none."""


def from_gaps(rows: EventColumns, notes: Notes) -> EventColumns:
    """Intervals turned into ages. A gap of 0 is a second failure at once, so it shows a machine."""
    if not any(rows.unit.words) and (rows.event.equals(FAILURE) & (rows.time == 0)).any():
        notes.remarks.append("all rows as one machine's")
        rows = replace(rows, unit=Coded.all(ONE_MACHINE, len(rows)))
    return _accumulated(rows) if any(rows.unit.words) else rows


def _accumulated(rows: EventColumns) -> EventColumns:
    ages: dict[tuple[int, str], float] = {}
    before, times = [], []
    for run, unit, gap in zip(
        rows.run.tolist(), rows.unit.texts(), rows.time.tolist(), strict=True
    ):
        before.append(ages.get((run, unit), 0.0) if unit else 0.0)
        times.append(float(f"{before[-1] + gap:.15g}") if before[-1] else gap)
        ages[run, unit] = times[-1]
    return replace(rows, time=np.array(times, float), time_from=rows.time_from + before)


def one_machine(rows: EventColumns, gaps: bool) -> EventColumns | None:
    """Nameless rows as one machine's, if in each run they ascend with at most a last suspension."""
    if any(rows.unit.words) or len(rows) < 2:
        return None
    order = np.argsort(rows.run, kind="stable")
    goes_on = np.append(np.diff(rows.run[order]) == 0, False)
    ended = rows.event.equals(SUSPENSION)[order]
    if (ended & (rows.count[order] > 1)).any():
        return None
    if not gaps and (
        (ended & goes_on).any() or (np.diff(rows.time[order]) < 0)[goes_on[:-1]].any()
    ):
        return None
    rows = replace(rows, unit=Coded.all(ONE_MACHINE, len(rows)))
    return _accumulated(rows) if gaps else rows


def doubt_descents(rows: EventColumns, notes: Notes) -> None:
    if not any(rows.unit.words) or len(rows.unit.words) == len(rows):  # then no unit has two rows
        return
    order = np.argsort(machines := rows.machines(), kind="stable")
    goes_on = ~starts(machines[order])[1:]
    del machines  # a long table's memory peaks here
    time = rows.time[order]
    found = order[1:][goes_on & (time[1:] < time[:-1])]
    found = found[~rows.unit.equals("")[found]]
    if len(found):
        unit = rows.unit.words[rows.unit.codes[found.min()]]
        notes.doubts.append(
            Message(
                f"The times of {quoted(unit)} do not ascend (row {rows.row[found.min()]}). They"
                " were read as ages.",
                "If they are intervals, use ",
                option("gaps"),
                ".",
            )
        )


def ran_on(rows: EventColumns) -> Flags:
    """Which rows are failures after which their named unit has a greater age."""
    machine = rows.unit.codes
    if rows.run.min() < rows.run.max():
        machine = np.unique(rows.machines(), return_inverse=True)[1]
    end = np.zeros(machine.max() + 1)
    np.maximum.at(end, machine, rows.time)
    return rows.event.equals(FAILURE) & ~rows.unit.equals("") & (rows.time < end[machine])


def doubt_few_repeats(columns: Columns, rows: EventColumns) -> None:
    """Among many units that failed for good, a few that ran on may be slips in their serials."""
    layout, column, names = columns.layout, columns.find("unit"), rows.unit.words
    if column is None or layout.chosen(column) or layout.exported:
        return
    if not max(10, len(rows) / 2) <= len(names) < len(rows):
        return
    repaired = np.flatnonzero(np.bincount(rows.unit.codes[ran_on(rows)]))
    alone = np.bincount(rows.unit.codes)[rows.unit.codes] == 1
    for_good = int(np.count_nonzero(alone & rows.event.equals(FAILURE)))
    if 0 < len(repaired) <= min(for_good / 2, len(names) / 5):
        doubt = Message(
            f"Of {len(names):,} names in {layout.label(column)}, only"
            f" {listed([quoted(names[code]) for code in repaired], 6)} ran on after a failure. That"
            " makes the whole table a log of repairs.",
            "If each row is a unit of its own, give ",
            as_role(column, "attribute"),
            ".",
        )
        columns.notes.doubt(doubt, GRAVE)


def still_running(columns: Columns, column: int, dated: Dated, happened: Happenings) -> Happenings:
    """A row with no date at its end is a suspension at --now."""
    ages, kind = dated.ages, happened.kind
    blank = np.isnan(ages.time) & (True if ages.until is None else np.isnan(ages.until))
    if happened.column is not None and columns.layout.events_in is None:
        columns.refuse(blank & (kind == FAILED), column, "a failure needs its date. Fill it in.")
    elif columns.layout.read[column].dated.role == "until" and happened.column is None:
        columns.notes.doubts.append(
            f"Each date in {columns.layout.label(column)} was read as a failure. If some were"
            " none, add an event column."
        )
    if dated.present is None:
        columns.refuse(
            blank,
            column,
            Message(
                "it is blank, so the unit is still running.",
                "Give the date up to which that is known with ",
                option("now"),
                ".",
            ),
        )
        return happened
    ages.time = np.where(blank, np.maximum(dated.present, 0), ages.time)
    if ages.since is not None:
        ages.since = np.where(blank, np.nan, ages.since)
    return happened._replace(kind=np.where(blank, SUSPENDED, kind))


def up_to_now(
    columns: Columns, rows: EventColumns, dated: Dated, source: Ints | None
) -> EventColumns:
    """A dated table as it stood at --now, with its repaired machines running up to then."""
    source = np.arange(len(rows)) if source is None else source
    if not len(rows):
        return rows
    rows = _name_machines(columns, rows, dated, source)
    named = ~rows.unit.equals("")
    repeated = bool((np.bincount(rows.machines()[named]) > 1).any()) if named.any() else False
    listing_all = "start" in columns.layout.roles or rows.event.equals(SUSPENSION).any()
    begun = rows.entry == rows.time  # such a row is no end, though it is kept as a suspension
    runs_on = named & (repeated or begun.any() or not listing_all)
    end = np.full(len(rows), np.nan) if dated.ages.until is None else dated.ages.until[source]
    if dated.present is not None:
        end = np.fmin(end, dated.present[source])
    elif runs_on.any() and np.isnan(end).all() and not rows.event.equals(SUSPENSION).any():
        columns.notes.doubts.append(
            Message(
                "Each unit's running was counted up to its last row.",
                "If they ran on, give ",
                option("now"),
                ".",
            )
        )
    later = rows.time > end
    order = np.lexsort((rows.event.equals(SUSPENSION), rows.time, rows.machines()))
    last = np.zeros(len(rows), bool)
    last[order[np.append(np.diff(rows.machines()[order]) != 0, True)]] = True
    # What came later only shows that the unit was running at the end.
    kept = np.flatnonzero(~later | ((last | ~named) & (end > 0)))
    kept = kept[~(end[kept] <= 0) & ~(rows.entry[kept] > end[kept])]
    ended = rows.event.equals(SUSPENSION) & ~begun
    if dated.present is not None:
        ended &= ~_inspections(columns, source, ended & ~last)
    added = np.flatnonzero(runs_on & last & (rows.time < end) & ~ended)
    places = np.concatenate((kept, added))
    cut = np.concatenate((later[kept], np.ones(len(added), bool)))
    rows = rows.take(places)
    rows = replace(
        as_suspensions(rows, cut),
        time=np.where(cut, end[places], rows.time),
        count=np.where(cut & (runs_on[places]), 1, rows.count),
        note=["" if gone else note for gone, note in zip(cut.tolist(), rows.note, strict=False)],
    )
    if "start" not in columns.layout.roles and not any(rows.unit.words):
        return rows.take(np.argsort(rows.time, kind="stable"))
    return rows


def _inspections(columns: Columns, source: Ints, outlived: Flags) -> Flags:
    """The rows whose event, if it is no failure, only says that the machine was looked at.

    A word ends a watch if it says so. A bare code does, unless some machine has `outlived` it.
    """
    layout = columns.layout
    column = layout.find(*OF_EVENTS) if layout.events_in is None else layout.events_in
    if column is None:
        return np.zeros(len(source), bool)
    cells = layout.cells[column]
    codes, words = cells.codes[source], list(map(event_word, cells.distinct))
    named = given_codes(columns.options.suspension_code, set(words))
    passed = np.bincount(codes[outlived], minlength=len(words)) > 0

    def looks(word: str, passed: bool) -> bool:
        if LEAVING.search(word) or (word in CLEAR and not LOOKING.search(word)):
            return False
        bare = word in FLAGS or not word[1:] or (word in named and not LOOKING.search(word))
        return passed or not bare

    return np.array(list(map(looks, words, passed.tolist())), bool)[codes]


def _name_machines(
    columns: Columns, rows: EventColumns, dated: Dated, source: Ints
) -> EventColumns:
    layout = columns.layout
    if not any(rows.unit.words):
        lives = "start" in layout.roles or rows.event.equals(SUSPENSION).any()
        if lives or dated.present is None:
            return rows
        columns.notes.doubts.append(
            Message(
                (
                    "No unit is named, so the dates were read as the failures of one machine,"
                    " running up to ",
                    option("now"),
                    ".",
                ),
                "If each row is a unit that failed for good, leave out ",
                option("now"),
                ".",
            )
        )
        return replace(rows, unit=Coded.all(ONE_MACHINE, len(rows)))
    return apart(columns, rows, dated.start[source])


def apart(columns: Columns, rows: EventColumns, start: Floats) -> EventColumns:
    """A name with several starts is a place, in which one unit followed another."""
    layout, named = columns.layout, ~rows.unit.equals("")
    _, first, machine = np.unique(rows.machines(), return_index=True, return_inverse=True)
    if not (named & (start != start[first][machine])).any():
        return rows
    unit, column = layout.roles.index("unit"), layout.roles.index("start")
    doubt = (
        f"A name in {layout.label(unit)} has several starts in {layout.label(column)}, so each row"
        " was read as a unit of its own."
    )
    if layout.dated and layout.certainty[column] < 2:
        doubt = Message(
            doubt,
            "If those are when it went down, give ",
            as_role(column, "time"),
            " and ",
            option("start"),
            ".",
        )
    columns.notes.doubts.append(doubt)
    attributes = {layout.headers[unit] or "place": rows.unit, **rows.attributes}
    return replace(rows, unit=Coded.all("", len(rows)), attributes=attributes)
