"""Reads each row's ages from a table's numbers, whichever way it writes intervals."""

import re
from dataclasses import dataclass

import numpy as np

from reliatui.core.display import quoted
from reliatui.core.inputs import quantities as q
from reliatui.core.inputs.numbers import looks_numeric
from reliatui.core.inputs.table_wording import as_role, option
from reliatui.core.messages import Message
from reliatui.core.numeric.arrays import Floats, Ints
from reliatui.core.regex import regex
from reliatui.tables.formats.cells import ENDLESS, NO_NUMBER, ColumnCells
from reliatui.tables.values.columns import Columns
from reliatui.tables.values.kinds import BEFORE, BETWEEN, FAILED, STARTED, SUSPENDED, Happenings

_AGE = r"\d[\d.,]*(?:[eE]\+?\d+)?"
_RAN_ON = r"(?:[+*]|\(?(?i:run[- ]?out|suspended|censored)\)?)"
_MARKED = (  # compiled when first needed
    rf"(?:>=?|≥) ?(?P<over>{_AGE})|(?P<plus>{_AGE}) ?{_RAN_ON}|(?:<=?|≤) ?(?P<under>{_AGE})"
    rf"|(?P<since>\d[\d.,]*?) ?(?:-|–|to|\.\.) ?(?P<time>{_AGE})"
)
_HAS_MARK = regex(r"[-<>≤≥+–*(a-zA-Z]|\.\.")
_OPEN = ENDLESS | {"-1"}  # as some programs write an open end
_UNBEGUN = frozenset(("-inf", "-Inf"))


@dataclass(eq=False, repr=False)
class Ages:
    """NaN where a cell is blank, and None where the table has no such column."""

    time: Floats
    since: Floats | None = None
    entry: Floats | None = None
    until: Floats | None = None
    paired: bool = False
    """Whether a blank at either end of an interval leaves that end open."""


def read_ages(columns: Columns, column: int) -> Ages:
    layout, cells = columns.layout, columns.layout.cells[column]
    since = columns.find("time_from")
    if since is not None:
        paired = layout.read[since].claim.role != "time_from"
        ages = Ages(
            columns.numbers(q.TIME, column, cells.blanked(_OPEN if paired else ENDLESS)),
            paired=paired,
        )
        ages.since = columns.numbers(q.TIME_FROM, since, layout.cells[since].blanked(_UNBEGUN))
    elif ends := _marked_ends(cells):
        upper, lower = (columns.numbers(q.TIME, column, each) for each in ends)
        ages = Ages(upper, lower, paired=True)
        if starred := next((cell for cell in cells.distinct if cell[1:].endswith("*")), None):
            columns.notes.doubts.append(
                f"A star, as in {quoted(starred)}, was read as a suspension."
            )
    else:
        ages = Ages(columns.numbers(q.TIME, column))
    ages.entry = columns.given(q.ENTRY)
    if (until := columns.find("until")) is not None:
        ages.until = columns.numbers(q.TIME, until)
    if (start := columns.find("start")) is not None:
        count_from(columns, ages, columns.numbers(q.TIME, start), 1)
        columns.notes.remarks.append(f"ages from {layout.plain(start)} to {layout.plain(column)}")
    return ages


def count_from(columns: Columns, ages: Ages, start: Floats, length: float) -> None:
    """Turn readings or moments into ages, in units of that `length`."""
    if (column := columns.find("start")) is not None:
        columns.refuse(np.isnan(start), column, "it is blank. Fill it in, or delete the row.")
    early: str = Message(
        ("it lies before ", option("start"), "."),
        "Correct it, or give an earlier ",
        option("start")._replace(app="one"),
        ".",
    )
    if column is not None:
        early = f"it lies before {columns.layout.label(column)}. Correct one of them."
    for name, role in (("time", "time"), ("since", "time_from"), ("until", "until"), ("entry", "")):
        if (values := getattr(ages, name)) is not None:
            if role:
                columns.refuse(values < start, columns.find(role) or 0, early)
            setattr(ages, name, np.maximum(np.round(values - start, 6), 0) / length)


def settle(columns: Columns, column: int, ages: Ages, happened: Happenings) -> Ints:
    """Give each row its time, and `since` only to failures in an interval. Returns the kinds."""
    kind, told = happened.kind, happened.column is not None
    if ages.until is not None:
        ended = np.isnan(ages.time) & ~np.isnan(ages.until)
        columns.refuse(ended & (kind == FAILED) & told, column, "a failure needs it. Fill it in.")
        late = f"it lies after {columns.layout.label(columns.find('until') or 0)}. Correct it."
        columns.refuse(ages.time > ages.until, column, late)
        ages.time, kind = np.where(ended, ages.until, ages.time), np.where(ended, SUSPENDED, kind)
    if ages.since is not None or kind.max(initial=0) >= BEFORE:
        kind = _settle_intervals(columns, column, ages, happened._replace(kind=kind))
    columns.refuse(
        np.isnan(ages.time),
        column,
        "the time is blank. Fill it in: a unit that still runs is a suspension at its age so far.",
    )
    return kind


def _settle_intervals(columns: Columns, column: int, ages: Ages, happened: Happenings) -> Ints:
    kind, time, layout = happened.kind, ages.time, columns.layout
    since = np.full(len(time), np.nan) if ages.since is None else ages.since
    lower = columns.find("time_from")
    coded = happened.column is not None and layout.events_in is None
    if ages.since is None:
        columns.refuse(
            kind == BETWEEN,
            happened.column or 0,
            Message(
                "an interval needs its start.",
                "Give that column's number, as in ",
                as_role(None, "time_from"),
                ".",
            ),
        )
    open_end = np.isnan(time) & ~np.isnan(since)
    if coded:
        open_end &= (kind == SUSPENDED) | (kind == BEFORE)
    elif lower is None:
        columns.notes.remarks.append("ranges and open ends from the times' marks")
    kind = np.where(open_end & (kind != BEFORE), SUSPENDED, kind)
    time = ages.time = np.where(open_end, since, time)
    unstarted = np.isnan(since) & (kind == FAILED) & ~np.isnan(time)
    if lower is not None and (ages.paired or (open_end.any() and not coded)) and unstarted.any():
        kind = np.where(unstarted, BEFORE, kind)
        if "*" not in layout.cells[lower].distinct:
            columns.notes.doubts.append(
                f"A blank {layout.label(lower)} was read as 0: left-censored."
            )
    since = np.where((since == time) | ((kind != FAILED) & (since == 0)), np.nan, since)
    since = np.where(
        np.isnan(since) & ((kind == BEFORE) | ((kind == BETWEEN) & (ages.since != time))), 0, since
    )
    if lower is not None:
        cure = "If it is the age at which the watch began, give ", as_role(lower, "entry"), "."
        failed = (kind == FAILED) | (kind == BEFORE) | (kind == BETWEEN)
        columns.refuse(
            ~failed & (since > 0),
            lower,
            Message("only a failure has a From age.", "Leave it blank. ", *cure),
        )
        if (
            coded
            and "start" in layout.read[lower].name
            and not layout.chosen(lower)
            and not (open_end | (~failed & (ages.since == time))).any()
            and happened.kind.max(initial=0) < BEFORE
        ):
            columns.notes.doubts.append(
                Message(f"Failures were read as lying after {layout.label(lower)}.", *cure)
            )
        if ages.paired:
            columns.notes.remarks.append(
                f"intervals from {layout.plain(lower)} to {layout.plain(column)}"
            )
    ages.since = since
    if (started := kind == STARTED).any():
        ages.entry = np.where(started, time, np.nan if ages.entry is None else ages.entry)
    return np.where((kind == BEFORE) | (kind == BETWEEN), FAILED, kind)


def _marked_ends(cells: ColumnCells) -> tuple[ColumnCells, ColumnCells] | None:
    """The upper and lower ends of times such as `500+`, `<20` and `100-200`, if there are any."""
    if cells.held is not None or not _HAS_MARK.search("\n".join(cells.texts)):
        return None
    ends = {}
    for cell in cells.distinct:
        if found := re.fullmatch(_MARKED, cell):
            lower = found["over"] or found["plus"] or found["since"] or "0"
            ends[cell] = (found["under"] or found["time"] or "", lower)
    if not ends:
        return None
    upper, lower = zip(*(ends.get(cell, (cell, cell)) for cell in cells.texts), strict=True)
    return ColumnCells(list(upper)), ColumnCells(list(lower))


def refuse_glued(columns: Columns) -> None:
    """In a bare list, a comma or a space may part the digits of one number, or two numbers."""
    layout, options = columns.layout, columns.options
    if layout.headers != [""] or options.decimal or options.separator or layout.dated:
        return
    times = layout.cells[0].texts
    several = r"\d \d" if columns.commas else "," if all("," in t for t in times) else r"\d \d|,.*,"
    for index, cell in enumerate(times):
        if re.search(several, cell):
            cure = "Add a header, or give ", option("decimal"), " or ", option("separator"), "."
            raise columns.fault(
                index, 0, Message(f"{quoted(cell)} may be one number or several.", *cure)
            )


def doubt_spill(columns: Columns, column: int) -> None:
    """An unquoted 1,500 in a comma-separated file leaves 500 in the column of words beside it."""
    layout, beside = columns.layout, column + 1
    if not columns.commas or beside not in layout.having("mode", "note", "unit", "attribute"):
        return
    cells = layout.cells[beside]
    spilt = next((cell for cell in cells.examples if re.fullmatch(r"\d{3}(\.\d+)?", cell)), None)
    if spilt and any(not looks_numeric(cell) and cell not in NO_NUMBER for cell in cells.examples):
        index = cells.texts.index(spilt)
        if re.fullmatch(r"\d{1,3}", time := layout.cells[column].texts[index]):
            columns.notes.doubts.append(
                f"Row {columns.rows[index]} was read as the time {time}. If it means "
                f"{time},{spilt}, put quotes around that."
            )
