"""Which units of a run are still on test, and their lives at any length of test."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from reliatui.core.data.lives import Lives, lives_of, may_run_on, still_running
from reliatui.core.data.log import Log
from reliatui.core.frozen import frozen_by_identity
from reliatui.core.inputs.time_units import CALENDAR_YEAR, HOUR
from reliatui.core.life.goal_confidence import REACHED
from reliatui.core.numeric.arrays import Flags, Floats
from reliatui.studies.source.source import Source

_FURTHEST_END = 100 * CALENDAR_YEAR


@frozen_by_identity
class RunStanding:
    """A run of a source, with its lives on one basis: `open` or `first`."""

    source: Source
    log: Log
    mode: str | None = None
    basis: str = "open"
    open_lives: Lives | None = None
    """Those of the open basis, if they are at hand."""

    @cached_property
    def lives(self) -> Lives:
        if self.open_lives is not None and self.basis == "open":
            return self.open_lives
        return lives_of(self.log, self.basis, self.mode)

    @property
    def length(self) -> float | None:
        return self.source.settings.length

    @property
    def beyond(self) -> bool:
        """Whether some unit has run past the planned length."""
        return self.length is not None and bool(self.log.end.max() > self.length)

    @cached_property
    def on_test(self) -> Flags:
        """For each unit, whether it may run on."""
        going = may_run_on(self.log)
        for unit, state in self._states.items():
            going[unit] = state != "off" and (state != "down" or self.log.repairable)
        return going

    @cached_property
    def awaited(self) -> Flags:
        """For each unit, whether the test is under way on its account."""
        awaited = np.zeros(len(self.log.end), bool)
        if self.length is None:
            awaited[list(self._states)] = True
        else:
            awaited = np.array(list(map(bool, self.log.names)), bool)
            awaited &= self.log.end < self.length * REACHED
        return awaited & self.on_test if awaited.any() else awaited

    @property
    def under_way(self) -> bool:
        return bool(self.awaited.any())

    @property
    def ends(self) -> float | None:
        """When the last unit reaches the planned length, if all that are awaited are running."""
        return self.moment_at(self.length, self.awaited) if self.length else None

    def moment_at(self, age: float, awaited: Flags) -> float | None:
        """When the last of those units reaches that age, if all of them are running."""
        clock, units = self.source.rig.clocks.get(self.log.run), np.flatnonzero(awaited)
        if not (clock and clock.rate and len(units)):
            return None
        if any(self._states.get(unit) != "running" for unit in units.tolist()):
            return None
        left = (age - float(self.log.end[units].min())) / clock.rate * HOUR
        return (self.source.moment or 0) + left if left < _FURTHEST_END else None

    @cached_property
    def going(self) -> Lives:
        """The unfinished lives that can grow. Some may be 0."""
        going = still_running(self.log, self.mode, self.on_test)
        return going.where(going.time == self.ages(going)) if self.basis == "first" else going

    def ages(self, lives: Lives) -> Floats:
        """For each of the log's lives, its unit's age at its end."""
        assert lives.row is not None
        return self.log.rows.time[lives.row]

    def repaired(self, length: float | None = None) -> bool:
        """Whether some unit ran on after a failure, before that age. First failures ignore it."""
        if self.basis == "first" or not self.log.repairable:
            return False
        ends = np.minimum(self.log.end[self.log.unit], length or np.inf)
        return bool((self.log.time < ends).any())

    def merged(self, length: float | None = None) -> int:
        """The failures by that age which ended no life: at the age of another, or at 0."""
        if self.basis == "first":
            return 0
        log = self.log.with_repairs_at_zero
        logged = log.count @ (log.of_mode(self.mode) & (log.time <= (length or np.inf)))
        return max(int(logged) - (self.cut_at(length) if length else self.lives).failures, 0)

    def cut_at(self, length: float) -> Lives:
        """The lives as they stood when each unit reached that age."""
        return _cut(self.lives, self.ages(self.lives), length)

    def run_on(self, more: float | Floats, cut_at: float = np.inf) -> Lives:
        """The lives once those that are `going` have run so much longer, unfailed."""
        lives, going = self.lives, self.going
        assert lives.row is not None and going.row is not None
        ended = lives.where(lives.failed | ~np.isin(lives.row, going.row[going.time > 0]))
        assert ended.row is not None and going.row is not None
        since = None
        if ended.time_from is not None:
            since = np.concatenate((ended.time_from, np.full(len(going.time), np.nan)))
        later = Lives(
            np.concatenate((ended.time, going.time + more)),
            np.concatenate((ended.failed, going.failed)),
            np.concatenate((ended.count, going.count)),
            since,
            np.concatenate([0 * e.time if e.entry is None else e.entry for e in (ended, going)]),
            np.concatenate((ended.row, going.row)),
        )
        return _cut(later, np.concatenate((self.ages(ended), self.ages(going) + more)), cut_at)

    def run_to(self, length: float, *, cut: bool = False) -> Lives:
        """The lives once each unit on test has reached that age, unfailed."""
        more = np.maximum(length - self.ages(self.going), 0)
        return self.run_on(more, length if cut else np.inf)

    @cached_property
    def _states(self) -> dict[int, str]:
        """Of the units that are on the clock or retired, by their places in the log."""
        if (clock := self.source.rig.clocks.get(self.log.run)) is None:
            return {}
        known = clock.units(self.source.moment or 0)
        return {at: known[name].state for at, name in enumerate(self.log.names) if name in known}


def _cut(lives: Lives, ages: Floats, length: float) -> Lives:
    """A failure in an interval that began before the length may have come before it, and stays."""
    start, over = ages - lives.time, ages > length
    since = lives.time_from
    if since is not None:
        over &= ~(start + since < length)
        since = np.where(over, np.nan, since)
    time = np.where(over, length - start, lives.time)
    cut = replace(lives, time=time, failed=lives.failed & ~over, time_from=since)
    return cut.where(time > (0 if lives.entry is None else lives.entry))
