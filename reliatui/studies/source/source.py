"""The records and settings that an analysis works on, and its choice of their rows.

The app makes a `Source` before its first paint, so what needs NumPy is imported where it is used.
"""

from collections.abc import Mapping, Sequence
from dataclasses import field, replace
from functools import cached_property
from itertools import compress, count
from operator import attrgetter
from typing import TYPE_CHECKING, NamedTuple

from reliatui.core.data.records import (
    FAILURE,
    SUSPENSION,
    AttributeStep,
    Event,
    Mode,
    Sample,
    Settings,
    UnitAttribute,
    WearReading,
)
from reliatui.core.data.stored_log import LogRows
from reliatui.core.display import harmless, listed
from reliatui.core.errors import NoEstimate
from reliatui.core.frozen import frozen
from reliatui.core.inputs import quantities as q
from reliatui.core.inputs.table_wording import option
from reliatui.core.messages import Message
from reliatui.studies.source.rig import Rig
from reliatui.tables.reader import ParsedTable

if TYPE_CHECKING:
    from reliatui.core.data.columns import EventColumns
    from reliatui.core.data.log import Log
    from reliatui.studies.source.amendments import Amendment

_NO_SETTINGS = Settings(time_unit="")
_NO_RIG = Rig()
_AS_ONE: str = Message(
    "No unit is named and the times ascend, so they were read as the ages of one machine.",
    "If they are its intervals, give ",
    option("gaps"),
    ".",
)
_AS_MANY = Message(
    "Each row was read as a machine.",
    "If these are one machine's intervals, give ",
    option("gaps"),
    ".",
)
_NO_UNIT = (
    "No unit is named, so each row counts as a machine. If all are one machine's, name it, or"
    " import the column of times with the role ages."
)


Where = Mapping[str, object] | Sequence[tuple[str, object]]


class Totals(NamedTuple):
    time: float
    failures: int


@frozen
class Source:
    """Records and settings, read once for any number of analyses."""

    events: Sequence[Event] = ()
    """Analyses take `columns` or `log`: going through these makes an object for each row."""
    modes: Sequence[Mode] = ()
    samples: Sequence[Sample] = ()
    settings: Settings = _NO_SETTINGS
    warnings: Sequence[str] = ()
    unit_attributes: Sequence[UnitAttribute] = ()
    moment: float | None = None
    """When a campaign stood so, in seconds since 1970."""
    rig: Rig = _NO_RIG
    table: ParsedTable | None = field(default=None, repr=False, compare=False)
    """The table that it was read from."""
    readings: Mapping[int, WearReading] = field(default_factory=dict)
    amendments: "Sequence[Amendment]" = ()
    """Changes to the goal, the known slope or the length after a start, with who and when."""
    revision: int | None = field(default=None, compare=False)
    """The last change of a campaign that it holds."""
    _columns: "list[EventColumns]" = field(default_factory=list, repr=False, compare=False)
    _logs: "dict[int, Log]" = field(default_factory=dict, repr=False, compare=False)

    @cached_property
    def runs(self) -> list[int]:
        """The runs that have events, in order."""
        if isinstance(self.events, LogRows):
            return sorted(self.events.log.distinct("run"))
        if isinstance(self.events, list | tuple):
            return sorted(set(map(attrgetter("run"), self.events)))
        if not len(run := self.columns.run):
            return []
        last = int(run.max())
        return sorted({*run[run != last].tolist(), last})

    @property
    def columns(self) -> "EventColumns":
        """All the events as arrays, each with its unit's attributes."""
        from reliatui.core.data.attributes import inherited
        from reliatui.core.data.columns import EventColumns

        if not self._columns:
            self._columns.append(inherited(EventColumns.of(self.events), self.unit_attributes))
        return self._columns[0]

    @property
    def totals(self) -> Totals | None:
        """The sums of a table of totals, which has no events."""
        if self.table is None or not self.table.no_lives:
            return None
        return Totals(float(self.table.rows.time.sum()), int(self.table.rows.count.sum()))

    def steps(self, name: str, run: int) -> dict[str, list[tuple[float, str]]]:
        """For each unit whose attribute changes in that run, its values from each age on.

        The first is from age 0, and is the one in `columns`: blank, if none was given.
        """
        changes: dict[str, dict[float, str]] = {}
        for step in self.rig.steps.values():
            if step.unit and step.age and (step.name, step.run) == (name, run):
                changes.setdefault(step.unit, {})[step.age] = step.value
        first = {}
        if changes and name in (rows := self.columns).attributes:
            keys = zip(rows.run.tolist(), rows.unit.texts(), strict=True)
            first = dict(zip(keys, rows.attributes[name].texts(), strict=True))
        return {u: [(0, first.get((run, u), "")), *later.items()] for u, later in changes.items()}

    def excluded(self, run: int | None = None) -> list[Event]:
        """The failures of a run, or of all, that do not count. Each has its reason."""
        if isinstance(self.events, LogRows):
            pieces = (each for each in self.events.log.pieces if "excluded" in each.fields)
            found = [
                piece.event(row)
                for piece in pieces
                for row in compress(count(), piece.fields["excluded"])
            ]
        elif self.events and (reasons := self.columns.excluded):
            found = list(self.columns.take((~reasons.equals("")).nonzero()[0]))
        else:
            found = []
        return [each for each in found if run in (None, each.run)]

    def where(self, wanted: Where | None) -> "Source":
        """Just the rows whose attributes have those values."""
        if not wanted:
            return self
        from reliatui.core.data.attributes import chosen_rows, wanted_pairs

        pairs = wanted_pairs(wanted)
        if self.readings:
            return self._where_with_readings(pairs)
        given = self.table.rows if self.table and self.table.no_lives else self.columns
        rows, warnings = chosen_rows(given, pairs)
        remark = "only " + listed([harmless(f"{name}={value}") for name, value in pairs])
        return self.grouped_by(*(name for name, _ in pairs))._with_rows(rows, remark, warnings)

    def _where_with_readings(self, pairs: Sequence[tuple[str, str]]) -> "Source":
        """A unit may have readings but no event, so it is chosen by a row that stands in for it."""
        read = dict.fromkeys((each.run, each.unit) for each in self.readings.values())
        ends = [Event(0, SUSPENSION, unit, run=run) for run, unit in read]
        bare = replace(self, readings={})
        rows = bare.with_events([*self.events, *ends]).where(pairs).columns
        chosen = set(zip(rows.run.tolist(), rows.unit.texts(), strict=True))
        with_events = any((each.run, each.unit) in chosen for each in self.events)
        return replace(
            bare.where(pairs) if with_events else bare.with_events(()),
            readings={key: e for key, e in self.readings.items() if (e.run, e.unit) in chosen},
        )

    def grouped_by(self, *names: str) -> "Source":
        """Without the doubt that those attributes may be something else, which their use ends."""
        if self.table is None or not (suspects := self.table.notes.suspects):
            return self
        from reliatui.core.data.attributes import known_name

        known = self.table.rows.attributes
        ended = {suspects.get(known_name(name, known, "where")) for name in names}
        return replace(self, warnings=[each for each in self.warnings if each not in ended])

    def one_system(self) -> "Source":
        """For growth: a table with no unit has its machines in a likely column, or is just one."""
        if not self.events or any((given := self.columns).unit.words):
            return self
        from reliatui.tables.values.histories import one_machine

        if self.table is None:
            return self if one_machine(given, gaps=False) is None else self._doubting(_NO_UNIT)
        if len(names := self.table.notes.machines) == 1:
            named = replace(given, unit=given.attributes[names[0]])
            return self.grouped_by(*names)._with_rows(named, f"units from {harmless(names[0])}", [])
        if (rows := one_machine(given, self.table.gaps)) is not None:
            doubts = [] if self.table.gaps else [_AS_ONE]
            return self._with_rows(rows, "all rows as one machine's", doubts)
        intervals = given.event.words == [FAILURE] and len(given) > 1
        return self._doubting(_AS_MANY) if intervals else self

    def _doubting(self, doubt: str) -> "Source":
        return replace(self, warnings=[*dict.fromkeys((*self.warnings, doubt))])

    def _with_rows(self, rows: "EventColumns", remark: str, warnings: list[str]) -> "Source":
        table = self.table
        if table is not None:
            notes = replace(table.notes, remarks=[*table.notes.remarks, remark])
            table = replace(table, rows=rows, notes=notes)
        events = () if table and table.no_lives else rows
        return replace(
            self,
            events=events,
            warnings=[*self.warnings, *warnings],
            table=table,
            _columns=[rows] if events else [],
            _logs={},
        )

    def with_events(self, events: Sequence[Event]) -> "Source":
        return replace(self, events=events, _columns=[], _logs={})

    def with_schedule(self, schedule: Sequence[AttributeStep]) -> "Source":
        """With those steps in place of any schedule that it has."""
        steps = {key: step for key, step in self.rig.steps.items() if step.unit}
        steps |= {-1 - at: step for at, step in enumerate(schedule)}
        return replace(self, rig=self.rig._replace(steps=steps), _logs={})

    def with_settings(self, settings: Settings) -> "Source":
        return replace(self, settings=settings)

    def log(self, run: int | None = None) -> "Log":
        """One run as columns; the latest by default."""
        from reliatui.core.data.log import log_of

        q.RUN.check(run)
        if not self.events:
            what = "This holds modes, but no events" if self.modes else "There are no events yet"
            raise NoEstimate(f"{what}. Log a failure, or import a table of times.")
        run = run or self.runs[-1]
        if run not in self.runs:
            runs = listed([str(each) for each in self.runs], 8)
            raise NoEstimate(f"Run {run} has no events yet. Log some, or choose run {runs}.", "run")
        if run not in self._logs:
            log = log_of(self.columns, run)
            steps = [step for step in self.rig.steps.values() if step.run == run]
            self._logs[run] = replace(log, steps=steps) if steps else log
        return self._logs[run]
