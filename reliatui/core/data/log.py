"""One run of a test log as columns, with each unit's history in order."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from reliatui.core.data.columns import EventColumns, constant
from reliatui.core.data.records import FAILURE, RENEWAL, SUSPENSION, AttributeStep, Event
from reliatui.core.display import counted, listed, quoted
from reliatui.core.errors import InputError
from reliatui.core.frozen import frozen_by_identity
from reliatui.core.numeric.arrays import Flags, Floats, Ints, starts

JUST_NEW = 1e-200
"""Stands for the age of 0, where that must lie within the watch. No user's age is so small."""


@frozen_by_identity
class Log:
    """The failures of one run, by unit and then by age, and how far each unit ran.

    A nameless row with a count is one unit with that `weight`. On a named unit, a count
    `repeats` the failure.
    """

    run: int
    names: list[str]
    weight: Floats
    entry: Floats
    """The age at which each unit came under watch: 0, unless it entered late."""
    end: Floats
    modes: list[str]
    warnings: tuple[str, ...]

    unit: Ints
    time: Floats
    time_from: Floats
    """NaN where the age is known exactly."""
    repeats: Floats
    mode: Ints
    credit: Floats
    debit: Floats
    """NaN where none was logged."""

    rows: EventColumns
    """All the run's events, of every kind."""
    row_unit: Ints
    """The unit of each of those."""
    failure_row: Ints
    """The place of each failure among them."""
    steps: Sequence[AttributeStep] = ()
    """The run's changes of attributes by age: the units' own, and those of any schedule."""

    @cached_property
    def count(self) -> Floats:
        """How many failures each row stands for."""
        count: Floats = self.repeats * self.weight[self.unit]
        return count

    @property
    def machines(self) -> int:
        return int(self.weight.sum())

    @property
    def failures(self) -> int:
        return int(self.count.sum())

    @property
    def total_time(self) -> float:
        """The running time that was watched."""
        return float(np.einsum("i,i", self.weight, self.end - self.entry))

    @cached_property
    def with_repairs_at_zero(self) -> "Log":
        """For counts of failures. No fit can take a repair at the age of 0, so a log omits it."""
        if len(self.failure_row) == np.count_nonzero(failed := self.rows.event.equals(FAILURE)):
            return self
        time = np.where(failed, np.maximum(self.rows.time, JUST_NEW), self.rows.time)
        return log_of(replace(self.rows, time=time), self.run)

    @cached_property
    def last_row(self) -> Ints:
        """For each unit, the place among `rows` of one that gives its end."""
        last = np.flatnonzero(self.rows.time == self.end[self.row_unit])
        places = np.empty(len(self.end), np.intp)
        places[self.row_unit[last]] = last
        return places

    @property
    def single_rows(self) -> bool:
        """Whether each unit has just one row, as in ordinary life data."""
        return len(self.end) == len(self.rows)

    @cached_property
    def repairable(self) -> bool:
        """Whether some unit ran on after a failure."""
        return not self.single_rows and bool((self.end[self.unit] > self.time).any())

    @cached_property
    def all_stoppages(self) -> "Stoppages":
        return _stoppages(self, None)

    def by_mode(self, values: Floats) -> Floats:
        """The sum of a value of each row, for each mode."""
        return np.bincount(self.mode, values, len(self.modes)).astype(float)

    def of_mode(self, name: str | None) -> Flags:
        """Which rows are failures of that mode; all, for None. Letter case only breaks ties."""
        if name is None:
            return np.ones(len(self.time), bool)
        alike = [mode for mode in self.modes if mode.casefold() == name.strip().casefold()]
        if name not in self.modes and len(alike) != 1:
            known = listed([quoted(mode) for mode in self.modes if mode], 8)
            cure = f"Its modes are {known}." if known else "Name the mode of each failure first."
            raise InputError(f"Run {self.run} has no mode {quoted(name)}. {cure}", "mode")
        chosen: Flags = self.mode == self.modes.index(name if name in self.modes else alike[0])
        return chosen


def log_of(events: Sequence[Event], run: int) -> Log:
    """The columns of one run. A unit's last row, of any kind, is how far it ran."""
    rows = EventColumns.of(events)
    if not (in_run := rows.run == run).all():
        rows = rows.take(np.flatnonzero(in_run))
    failed = rows.event.equals(FAILURE)
    order, warnings = np.flatnonzero(failed), tuple[str, ...]()
    if not rows.time.all():
        order, warnings = _without_age_zero(rows, order)
    if _has_a_name_each(rows):
        unit, names, weight, end = rows.unit.codes, rows.unit.words, rows.count, rows.time
        entry = rows.entry
        if (unwatched := failed & (rows.time <= entry)).any():
            entry = np.where(unwatched, 0, entry)
    elif any(rows.unit.words):
        unit, names, weight, of_lots = _units(rows)
        warnings += of_lots
        end, entry = np.zeros(len(names)), np.full(len(names), np.nan)
        np.maximum.at(end, unit, rows.time)
        if not np.isnan(rows.entry).all():
            np.fmin.at(entry, unit, rows.entry)
        order = order[_by_unit_and_age(unit[order], rows.time[order])]
        # An earlier row shows that the unit was watched by then, whatever a later one says.
        early = np.flatnonzero(rows.time <= entry[unit])
        entry[unit[early[failed[early]]]] = 0
    else:
        unit, names, weight = np.arange(len(rows)), [""] * len(rows), rows.count
        end, entry = rows.time, rows.entry
    mode, modes = rows.mode.take(order)
    return Log(
        run=run,
        names=names,
        weight=weight,
        entry=_or_zero(entry),
        end=end,
        modes=modes,
        warnings=warnings,
        unit=unit[order],
        time=rows.time[order],
        time_from=_taken(rows.time_from, order),
        repeats=rows.count[order] / weight[unit[order]],
        mode=mode,
        credit=_or_zero(_taken(rows.credit, order)),
        debit=_taken(rows.debit, order),
        rows=rows,
        row_unit=unit,
        failure_row=order,
    )


def _without_age_zero(rows: EventColumns, failures: Ints) -> tuple[Ints, tuple[str, ...]]:
    zero = rows.time[failures] == 0
    warning = (
        f"The fits leave out {counted(rows.count[failures[zero]].sum(), 'repair')} at the age of 0,"
        " which only the MTBF and the mean cumulative function can count."
    )
    return failures[~zero], (warning,) if zero.any() else ()


def _taken(column: Floats, rows: Ints) -> Floats:
    """A `constant` column stays one, which spares a long log much memory and time."""
    return column[rows] if column.strides[0] else column[: len(rows)]


def _or_zero(column: Floats) -> Floats:
    if column.strides[0] or not len(column):
        return np.fmax(column, 0)
    return constant(np.fmax(column[0], 0), len(column))


def count_units(rows: EventColumns) -> int:
    """How many units those rows are of, a name being the same unit in every run."""
    return int((_units(rows)[2] if any(rows.unit.words) else rows.count).sum())


def _has_a_name_each(rows: EventColumns) -> bool:
    """Whether each row is one unit, as under a column of serials. Then nothing needs sorting."""
    codes, names = rows.unit
    if len(names) != len(rows) or not (rows.count == 1).all():
        return False
    return np.array_equal(codes, np.arange(len(rows))) and all(names)


def _by_unit_and_age(unit: Ints, time: Floats) -> Ints:
    """The order of the rows. Most logs have each unit's ages in order, which spares a sort."""
    order = np.argsort(unit.astype(np.min_scalar_type(unit.max(initial=0))), kind="stable")
    if ((np.diff(time[order]) >= 0) | (np.diff(unit[order]) > 0)).all():
        return order
    return np.lexsort((time, unit))


def _units(rows: EventColumns) -> tuple[Ints, list[str], Floats, tuple[str, ...]]:
    """Each row's unit, the units' names and weights, and any warning."""
    (unit, names), count = rows.unit, rows.count
    # A name is that of a lot if its count can only mean several units.
    alone = np.bincount(unit, minlength=len(names))[unit] == 1
    lot = np.zeros(len(names), bool)
    lot[unit[(count > 1) & (alone | rows.event.equals(SUSPENSION))]] = True
    lots = [quoted(names[code]) for code in np.flatnonzero(lot) if names[code]]
    if "" in names:
        lot[names.index("")] = True
    own = lot[unit]
    kept = np.flatnonzero(~lot)
    names = [names[code] for code in kept] + [""] * int(own.sum())
    unit = np.where(own, len(kept) + np.cumsum(own) - 1, (np.cumsum(~lot) - 1)[unit])
    weight = np.concatenate((np.ones(len(kept)), count[own]))
    warning = f"The counts show {listed(lots)} to be a lot: each row stands for separate units."
    return unit, names, weight, (warning,) if lots else ()


@frozen_by_identity
class Stoppages:
    """The stretches of running between a unit's failures and renewals, and its last one."""

    unit: Ints
    start: Floats
    stop: Floats
    stop_from: Floats
    failed: Flags
    unfinished: Flags
    """True for each unit's last stretch, which ends in neither a failure nor a renewal."""
    debit: Floats
    """That of the replacement at `start`, or NaN. A renewal's part is new, unless it has one."""
    row: Ints
    """The place among the log's rows of the event at `stop`."""
    merged: int
    """Failures that made no stretch, because the unit had another at the same age."""


def stoppages(log: Log, mode: str | None = None) -> Stoppages:
    """Cut each unit's running at its failures and renewals, or at those of one mode.

    The finished stretches come first. Then each unit has an unfinished one, which may be empty.
    """
    return log.all_stoppages if mode is None else _stoppages(log, mode)


def _stoppages(log: Log, mode: str | None) -> Stoppages:
    chosen = np.flatnonzero(log.of_mode(mode))
    events = log.failure_row[chosen]
    failures, logged = len(events), log.debit[chosen]
    ends_in_failure = np.ones(failures, bool)
    if len(renewals := _renewals(log, mode)):
        events = np.concatenate((events, renewals))
        logged = np.concatenate((logged, np.fmax(log.rows.debit[renewals], 0)))
        order = np.lexsort((log.rows.time[events], log.row_unit[events]))  # failures first at a tie
        events, logged, ends_in_failure = events[order], logged[order], order < failures
    distinct = starts(log.row_unit[events], log.rows.time[events])
    row, debit = events[distinct], logged[distinct]
    if not distinct.all():
        np.fmax.at(debit, np.cumsum(distinct) - 1, logged)
    unit, time, units = log.row_unit[row], log.rows.time[row], len(log.end)
    first = starts(unit)
    last = np.roll(first, -1)
    last_time, last_debit = np.zeros(units), np.full(units, np.nan)
    last_time[unit[last]], last_debit[unit[last]] = time[last], debit[last]
    failed = np.concatenate((ends_in_failure[distinct], np.zeros(units, bool)))
    return Stoppages(
        unit=np.concatenate((unit, np.arange(units))),
        start=np.concatenate((np.where(first, 0.0, np.roll(time, 1)), last_time)),
        stop=np.concatenate((time, log.end)),
        stop_from=np.concatenate((log.rows.time_from[row], np.full(units, np.nan))),
        failed=failed,
        unfinished=np.arange(len(row) + units) >= len(row),
        debit=np.concatenate((np.where(first, np.nan, np.roll(debit, 1)), last_debit)),
        row=np.concatenate((row, log.last_row)),
        merged=int(log.repeats[chosen].sum()) - int(failed.sum()),
    )


def _renewals(log: Log, mode: str | None) -> Ints:
    """The rows that renew the whole unit, or that mode's part."""
    rows = log.rows
    if RENEWAL not in rows.event.words:
        return np.empty(0, np.intp)
    parts = ("", (mode or "").strip().casefold())
    renews = np.array([word.casefold() in parts for word in rows.mode.words])
    return np.flatnonzero(rows.event.equals(RENEWAL) & renews[rows.mode.codes])
