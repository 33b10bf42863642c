"""Invented tests on a rig, as someone who watches them would see them at each moment."""

from typing import NamedTuple

import numpy as np

from reliatui import Event
from reliatui.core.data.records import RETIRE, START, ClockRecord, Settings
from reliatui.core.inputs.time_units import HOUR
from reliatui.core.rig.clock import Clock
from reliatui.studies.source.rig import Rig
from reliatui.studies.source.source import Source

BEGUN = 1_762_156_800.0
"""At 08:00 UTC."""


class RigTest(NamedTuple):
    """Units that start together and gain an hour each hour."""

    failures: np.ndarray
    """A row of ages for each unit. With one column, a unit that fails stays down."""
    end: float
    """The age at which all are retired."""
    settings: Settings

    def moments(self):
        """The ages at which a verdict is at its most hopeful, and at its least.

        Those are just before and at each failure, at the planned length, and at the end.
        """
        failed = self.failures[self.failures <= self.end]
        last = min(self.end, self.failures.max())
        ages = {*failed.tolist(), *(failed - 1e-4).tolist(), last, self.settings.length or last}
        if self.failures.max() > self.end:
            ages.add(self.end - 1e-4)
        return sorted(age for age in ages if 0 < age <= last)

    def sources(self, ages):
        """The campaign as it stood at each of those ages."""
        names, repaired = [f"U{n}" for n in range(len(self.failures))], self.failures.shape[1] > 1
        failures = [
            Event(age, unit=name, when=BEGUN + age * HOUR, clocked=True, keep_running=repaired)
            for name, own in zip(names, self.failures.tolist(), strict=True)
            for age in own
            if age <= self.end
        ]
        records = [ClockRecord(BEGUN, START, name) for name in names]
        if np.isfinite(self.end):
            records += [ClockRecord(BEGUN + self.end * HOUR, RETIRE, name) for name in names]
        rig = Rig(clocks={1: Clock(dict(enumerate(records)), dict(enumerate(failures)), 1.0)})
        for age in ages:
            seen = [each for each in failures if each.time <= age]
            down = {each.unit for each in seen if not repaired or each.time == age}
            seen += [Event(age, "suspension", name) for name in names if name not in down]
            yield Source(seen, settings=self.settings, moment=BEGUN + age * HOUR, rig=rig)
