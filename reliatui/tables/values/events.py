"""Reads failures, suspensions and renewals from a table's columns."""

from typing import Any

import numpy as np

from reliatui.core.data.columns import Coded, EventColumns, constant
from reliatui.core.data.records import FAILURE, RENEWAL, SUSPENSION, check_ages, tidy
from reliatui.core.display import counted, listed
from reliatui.core.errors import InputError
from reliatui.core.inputs import quantities as q
from reliatui.core.messages import prefixed
from reliatui.core.numeric.arrays import Flags, Floats, Ints
from reliatui.tables.formats.sheet import Progress, too_many_rows
from reliatui.tables.values import counts, histories
from reliatui.tables.values.ages import Ages, doubt_spill, read_ages, refuse_glued, settle
from reliatui.tables.values.columns import Columns
from reliatui.tables.values.dated import read_dated, read_moments
from reliatui.tables.values.kinds import FAILED, STARTED, SUSPENDED, Happenings, read_kinds
from reliatui.tables.vocabulary.headers import AGES, IGNORE, OF_EVENTS


def read_events(columns: Columns, run: int, progress: Progress) -> EventColumns:
    """The table's events. Rows that name no run go into `run`."""
    layout = columns.layout
    column = layout.find("time")
    if layout.roles.count(AGES) == 1 and column is None and set(layout.roles) - {AGES, IGNORE}:
        column = layout.find(AGES)
    if "total" in layout.roles:
        return counts.read_totals(columns, _attributes(columns))
    rows = (
        _read_lists(columns, run) if column is None else _read_rows(columns, column, run, progress)
    )
    if columns.options.gaps:
        rows = histories.from_gaps(rows, columns.notes)
    elif not layout.dated:
        histories.doubt_descents(rows, columns.notes)
    histories.doubt_few_repeats(columns, rows)
    _check(columns, rows, column)
    return rows


def _read_lists(columns: Columns, run: int) -> EventColumns:
    """Each column is a list of ages: a machine's failures, or all failures or all suspensions."""
    layout, times, rows, repeats, kinds, units = columns.layout, [], [], [], [], []
    for column in layout.having(AGES, "failures", "suspensions"):
        ages = columns.numbers(q.TIME, column)
        filled, role = ~np.isnan(ages), layout.roles[column]
        if role != "suspensions" and not columns.options.gaps:
            at_once = role == AGES and not layout.groups and layout.certainty[column] > 0
            # a later 0 only pads the column
            columns.refuse(
                (ages == 0) & (np.arange(len(ages)) >= at_once),
                column,
                "A failure needs a time above 0.",
            )
        times.append(ages[filled])
        rows.append(columns.rows[filled])
        counted_beside = layout.lists and layout.roles[column + 1 : column + 2] == ["count"]
        count = columns.numbers(q.COUNT, column + 1) if counted_beside else np.ones(len(ages))
        repeats.append(np.nan_to_num(count[filled], nan=1))
        kinds += [SUSPENSION if role == "suspensions" else FAILURE] * len(rows[-1])
        units += [_machine(columns, column) if role == AGES else ""] * len(rows[-1])
        if len(units) > q.MOST_ROWS:
            raise too_many_rows()
    return EventColumns.filled(
        np.concatenate(times),
        event=Coded.of(kinds),
        unit=Coded.all("", len(units)) if layout.groups else Coded.of(units),
        attributes={"group": Coded.of(units)} if layout.groups else {},
        run=np.full(len(units), run),
        row=np.concatenate(rows),
        count=np.concatenate(repeats),
    )


def _machine(columns: Columns, column: int) -> str:
    name = tidy(columns.layout.headers[column], q.UNIT)
    return name or (f"column {column + 1}" if len(columns) > 1 else "")


def _read_rows(columns: Columns, column: int, run: int, progress: Progress) -> EventColumns:
    """Each row is an event, or counts some."""
    layout = columns.layout
    refuse_glued(columns)
    doubt_spill(columns, column)
    unit = _units(columns, column)
    dated = None
    if layout.dated and not layout.by_the_clock:
        dated = read_dated(
            columns, np.where(unit.equals(""), -1, unit.codes) if any(unit.words) else None
        )
    if layout.by_the_clock:
        ages = Ages(np.ones(len(columns)))  # until the clock gives them
    else:
        ages = dated.ages if dated else read_ages(columns, column)
    progress(0.4)
    happened = read_kinds(columns)
    if layout.by_the_clock:
        started = happened.kind == STARTED
        ages.entry = np.where(started, ages.time, np.nan)
        happened = happened._replace(kind=np.where(started, SUSPENDED, happened.kind))
    if dated:
        happened = histories.still_running(columns, column, dated, happened)
    if (reasons := layout.find("excluded_for")) is None:
        excluded, kind = None, settle(columns, column, ages, happened)
    else:
        excluded = columns.words(q.NOTE, reasons)
        kind = _with_exclusions(columns, column, ages, happened, ~excluded.equals(""))
    given: dict[str, Any] = {"time_from": ages.since, "entry": ages.entry}
    given |= {"credit": columns.given(q.CREDIT), "debit": columns.given(q.DEBIT)}
    given["excluded"] = excluded
    for role, name in (("when", "when"), ("when_from", "since")):
        if (moments := layout.find(role)) is not None:
            given[name] = read_moments(columns, moments)
    if layout.moments is not None:
        given |= _moments(columns, layout.moments)
    if "note" in layout.roles:
        given["note"] = columns.texts(q.NOTE)
    rows = EventColumns.filled(
        ages.time,
        event=_events(columns, kind, unit, happened.column),
        unit=unit,
        mode=happened.mode,
        run=_runs(columns.given(q.RUN), run, len(columns)),
        row=columns.rows,
        attributes=_attributes(columns),
        **{name: values for name, values in given.items() if values is not None},
    )
    progress(0.8)
    rows, source = counts.with_counts(columns, rows)
    if dated:
        rows = histories.up_to_now(columns, rows, dated, source)
    elif (start := layout.find("start")) is not None:
        readings = columns.numbers(q.TIME, start)
        rows = histories.apart(columns, rows, readings if source is None else readings[source])
    return rows


def _moments(columns: Columns, column: int) -> dict[str, Floats]:
    """For a rig's clock. Rows that have their ages can do without."""
    if not columns.layout.by_the_clock:
        try:
            return {"when": read_moments(columns, column)}
        except InputError as error:
            columns.notes.doubts.append(prefixed("The dates did not set the clock. ", str(error)))
            return {}
    found = {"when": read_moments(columns, column)}
    columns.refuse(np.isnan(found["when"]), column, "it is blank. Fill in the moment.")
    if (since := columns.find("time_from")) is not None:
        found["since"] = read_moments(columns, since)
    columns.notes.remarks.append(f"ages from the rig's clock at {columns.layout.plain(column)}")
    return found


def _with_exclusions(
    columns: Columns, column: int, ages: Ages, happened: Happenings, excluded: Flags
) -> Ints:
    """The rows' kinds. An excluded failure is a suspension that may keep its From age."""
    columns.refuse(
        excluded & (happened.kind != SUSPENDED),
        columns.find("excluded_for") or 0,
        "only a suspension is excluded. Make it one, or leave the reason blank.",
    )
    as_failures = happened._replace(kind=np.where(excluded, FAILED, happened.kind))
    return np.where(excluded, SUSPENDED, settle(columns, column, ages, as_failures))


def _units(columns: Columns, time_column: int) -> Coded:
    layout, column = columns.layout, columns.find("unit")
    if column is None:
        one = layout.roles[time_column] == AGES
        return Coded.all(_machine(columns, time_column) if one else "", len(columns))
    unit = columns.words(q.UNIT)
    if not layout.cells[column].tidy and "" in unit.words and len(unit.words) > 1:
        blank = columns.rows[unit.equals("")]
        columns.notes.doubts.append(
            f"No unit is named in {counted(len(blank), 'row')}, from row {blank[0]}. Each is a unit"
            " of its own."
        )
    return unit


def _events(columns: Columns, kind: Ints, unit: Coded, column: int | None) -> Coded:
    """The row that starts a unit's watch is a suspension, which its later rows supersede."""
    if kind.max(initial=0) == STARTED:
        started = kind == STARTED
        again = np.bincount(unit.codes, started)[unit.codes] > 1
        columns.refuse(
            started & (again | unit.equals("")),
            column or 0,
            "a watch can start only once, and needs its unit's name. Give each stretch a unit of"
            " its own.",
        )
        kind = np.where(started, SUSPENDED, kind)
    return Coded(kind, [FAILURE, SUSPENSION, RENEWAL][: kind.max(initial=0) + 1])


def _runs(given: Floats | None, run: int, rows: int) -> Ints:
    if given is None:
        return constant(run, rows)
    runs = np.nan_to_num(given if given.strides[0] else given[:1], nan=run).astype(np.intp)
    return np.broadcast_to(runs, rows)


def _attributes(columns: Columns) -> dict[str, Coded]:
    names = columns.layout.attribute_names()
    if names:
        shown = [columns.layout.plain(column) for column in names]
        noun = "attributes" if len(names) > 1 else "attribute"
        columns.notes.remarks.append(f"{listed(shown)} kept as {noun}")
    return {name: columns.attribute(column) for column, name in names.items()}


def _are_repairs(columns: Columns, rows: EventColumns, at_zero: Flags) -> bool:
    """If no column says what happened and each unit begins at 0, the rows are rather readings."""
    if not histories.ran_on(rows).any():
        return False
    told = columns.find(*OF_EVENTS, "failures") is not None or columns.layout.events_in is not None
    return told or len(set(rows.unit.codes[at_zero].tolist())) < len(rows.unit.words)


def _check(columns: Columns, rows: EventColumns, column: int | None) -> None:
    """Refuse the rows whose ages make no sense together. A repair may come at the age of 0."""
    if (suspect := rows.time == 0).any():
        suspect &= rows.event.equals(FAILURE)
    if suspect.any() and _are_repairs(columns, rows, suspect):
        suspect &= rows.unit.equals("")
    for earlier in (rows.time_from, rows.entry):
        if earlier.strides[0]:  # or else it is blank throughout
            suspect |= (earlier >= rows.time) & ((earlier > 0) | (earlier is rows.time_from))
    first, wrong = None, []
    for index in suspect.nonzero()[0].tolist():
        since, entry = (
            None if np.isnan(x[index]) else x[index] for x in (rows.time_from, rows.entry)
        )
        try:
            check_ages(
                float(rows.time[index]), rows.event.words[rows.event.codes[index]], since, entry
            )
        except InputError as error:
            first = first or (index, str(error), columns.find(error.field or ""))
            wrong.append(index)
    if first:
        index, complaint, at_fault = first
        if columns.layout.dated and rows.time[index] == 0:
            complaint = "its age is 0. Add the time of day, or delete the row if it never ran."
        places = np.searchsorted(columns.rows, rows.row[wrong]).tolist()
        raise columns.bad(places, column or 0 if at_fault is None else at_fault, complaint)
