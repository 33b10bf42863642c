"""The lives that a distribution is fitted to, and how a log yields them."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from reliatui.core.data.log import Log, stoppages
from reliatui.core.frozen import frozen_by_identity
from reliatui.core.numeric.arrays import Flags, Floats, Ints, running_total


@frozen_by_identity
class Lives:
    """Lives above 0, in any order. Each ended in a failure, or was suspended."""

    time: Floats
    failed: Flags
    count: Floats
    time_from: Floats | None = None
    """For a failure known only to lie between this and `time`; NaN in the other rows.

    None when there is no such row.
    """
    entry: Floats | None = None
    """The age at which each life came under watch. None when all were watched from 0."""
    row: Ints | None = None
    """For lives from a log: the place among its `rows` of the event that ended each."""

    @cached_property
    def failures(self) -> int:
        return int(np.einsum("i,i", self.count, self.failed))

    @cached_property
    def units(self) -> int:
        return int(self.count.sum())

    @cached_property
    def logs(self) -> Floats:
        return np.log(self.time)

    @cached_property
    def by_age(self) -> "tuple[Lives, Floats]":
        """The ends in order, failures first at a tie; and the units before each, then all."""
        # Positive floats sort as their bits do, which leaves the lowest bit for the tie.
        keys = (np.abs(self.time, dtype=float).view(np.uint64) << np.uint64(1)) | ~self.failed
        if self.units == len(keys):
            keys.sort()
            count, earlier = self.count, np.arange(len(keys) + 1.0)
        else:
            order = np.argsort(keys)
            keys, count = keys[order], self.count[order]
            earlier = running_total(count)
        failed = (keys.astype(np.uint8) & 1) == 0
        return Lives((keys >> np.uint64(1)).view(float), failed, count), earlier

    @cached_property
    def failures_by_age(self) -> tuple[Floats, Floats, Floats]:
        """Of each row of failures in order: its age, its count, and the units before it."""
        ordered, earlier = self.by_age
        failed = np.flatnonzero(ordered.failed)
        return ordered.time[failed], ordered.count[failed], earlier[failed]

    @property
    def total_time(self) -> float:
        """The running time that was watched."""
        watched = self.time if self.entry is None else self.time - self.entry
        return float(np.einsum("i,i", watched, self.count))

    @property
    def suspensions(self) -> int:
        return self.units - self.failures

    def where(self, kept: Flags) -> "Lives":
        rows = slice(None) if kept.all() else np.flatnonzero(kept)
        since = None if self.time_from is None else self.time_from[rows]
        if since is not None and np.isnan(since).all():
            since = None
        entry = None if self.entry is None or not self.entry[rows].any() else self.entry[rows]
        row = None if self.row is None else self.row[rows]
        return Lives(self.time[rows], self.failed[rows], self.count[rows], since, entry, row)

    def beyond(self, location: float) -> "Lives":
        """What is left of each life after a failure-free period."""
        if not location:
            return self
        since = None if self.time_from is None else np.maximum(self.time_from - location, 0)
        entry = None if self.entry is None else np.maximum(self.entry - location, 0)
        return Lives(self.time - location, self.failed, self.count, since, entry, self.row).where(
            self.time > location
        )

    def lower_ends(self) -> Floats:
        """The last age at which each life is known to have been running."""
        if self.time_from is None:
            return self.time
        return np.where(np.isnan(self.time_from), self.time, self.time_from)


def pooled(samples: Sequence[Lives]) -> Lives:
    since = [np.full(len(s.time), np.nan) if s.time_from is None else s.time_from for s in samples]
    time = np.concatenate([sample.time for sample in samples])
    return Lives(
        time,
        np.concatenate([sample.failed for sample in samples]),
        np.concatenate([sample.count for sample in samples]),
        np.concatenate(since),
        np.concatenate([0 * s.time if s.entry is None else s.entry for s in samples]),
    ).where(time > 0)


def condensed(lives: Lives, rows: int) -> Lives:
    """About so many rows at most, for a long search: like lives are merged at their mean ages."""
    if len(lives.time) <= rows:
        return lives
    columns = [each for each in (lives.time, lives.time_from, lives.entry) if each is not None]
    cuts = max(round((rows / 2) ** (1 / len(columns))), 8)
    ages = np.sort(lives.time)
    edges = np.union1d(ages[:: -(-len(ages) // cuts)], np.geomspace(ages[0], ages[-1], cuts))
    key = lives.failed.astype(np.intp)
    for column in columns:  # 0 and NaN each keep a place of their own
        place = np.searchsorted(edges, column) + (column > 0) + 2 * np.isnan(column)
        key = key * (len(edges) + 3) + place
    _, first, group = np.unique(key, return_index=True, return_inverse=True)
    count = np.bincount(group, lives.count).astype(float)

    def mean(column: Floats) -> Floats:
        with np.errstate(divide="ignore"):
            logs: Floats = np.bincount(group, lives.count * np.log(column)) / count
        return np.exp(logs)

    since, entry = (None if each is None else mean(each) for each in (lives.time_from, lives.entry))
    return Lives(mean(lives.time), lives.failed[first], count, since, entry)


def default_basis(log: Log) -> str:
    return "closed" if log.repairable else "open"


def lives_of(log: Log, basis: str, mode: str | None = None) -> Lives:
    """The lives of a run, or of one mode in it.

    `closed` takes the intervals that end in a failure. `open` adds each unit's unfinished
    interval, and each one that a renewal ended, as a suspension. `first` takes each unit's
    first failure, or its suspension.
    """
    start: float | Floats
    if log.single_rows:
        rows, failed = log.rows, np.zeros(len(log.rows), bool)
        failed[log.failure_row if mode is None else log.failure_row[log.of_mode(mode)]] = True
        if basis == "open" and not (log.entry.any() or (log.time_from >= 0).any()):
            plain = Lives(rows.time, failed, rows.count, row=np.arange(len(rows)))
            return plain.where(rows.time > 0)  # the same as below, for less work
        time, since, start = rows.time, np.where(failed, rows.time_from, np.nan), 0.0
        entry, count, row = np.fmax(rows.entry, 0), rows.count, np.arange(len(rows))
    else:
        cut = stoppages(log, mode)
        time, failed, start = _difference(cut.stop, cut.start), cut.failed, cut.start
        since = _difference(cut.stop_from, start)
        entry = np.maximum(log.entry[cut.unit] - start, 0)
        count, row = log.weight[cut.unit], cut.row
    kept = time > entry
    if basis != "open":
        kept &= failed if basis == "closed" else start == 0
    return Lives(time, failed, count, np.maximum(since, entry), entry, row).where(kept)


def may_run_on(log: Log) -> Flags:
    """By the log alone, all units may, except those that failed in a test without repairs."""
    going = np.ones(len(log.end), bool)
    going[log.unit] = log.repairable
    return going


def still_running(log: Log, mode: str | None = None, going: Flags | None = None) -> Lives:
    """The unfinished intervals that can grow, at their ages now. Some may be 0.

    `going` tells for each unit whether it is on test, where that is known.
    """
    cut, going = stoppages(log, mode), may_run_on(log) if going is None else going
    kept = cut.unfinished & going[cut.unit]
    time, unit = _difference(cut.stop[kept], cut.start[kept]), cut.unit[kept]
    entry = np.maximum(log.entry[unit] - cut.start[kept], 0)
    return Lives(time, cut.failed[kept], log.weight[unit], None, entry, cut.row[kept])


def _difference(later: Floats, earlier: Floats) -> Floats:
    """Intervals, less the round-off that would part 0.3 - 0.2 from 0.2 - 0.1."""
    gap = later - earlier
    cut = np.flatnonzero((earlier > 0) & (gap > later * 1e-9))
    scale = 10.0 ** (13 - np.floor(np.log10(later[cut])))
    gap[cut] = np.round(gap[cut] * scale) / scale
    return gap
