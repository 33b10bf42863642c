"""A run's events, starts, stops and notes, in the order of their moments."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from reliatui.core.data.records import (
    FAILURE,
    NOTE,
    RENEWAL,
    RETIRE,
    START,
    STOP,
    SUSPENSION,
    AttributeStep,
    ClockRecord,
    Event,
)
from reliatui.core.display import amount, counted, exact
from reliatui.core.rig import moments
from reliatui.core.rig.clock import Clock
from reliatui.core.rig.names import in_brief
from reliatui.store.ledger import Change
from reliatui.studies.rig.readings import gathered
from reliatui.studies.source.rig import Rig

BULK = "bulk"
"""The action of a line that stands for many rows entered at once, as by an import."""
RATE, STEP = "rate", "step"
"""Those of a change of speed, and of an attribute."""
ROUND = "round"
"""That of readings which were taken together."""

_MANY, _MOST_NAMED = 12, 60
_RANK = {STOP: 1, START: 2, RETIRE: 3, NOTE: 4, RATE: 5, STEP: 6, ROUND: -1}
_VERBS = {
    FAILURE: "failed", SUSPENSION: "had not failed", RENEWAL: "was renewed",
    START: "started", STOP: "stopped", RETIRE: "was retired",
}  # fmt: skip


class DiaryLine(NamedTuple):
    when: float
    action: str
    """The kind of event, or the action of clock records."""
    keys: tuple[int, ...]
    """Those of its event, or of its records: one for each unit."""
    unit: str = ""
    age: float | None = None
    mode: str = ""
    note: str = ""
    idle: bool = False
    """Whether it changed nothing."""
    kept_running: bool = False
    since: float | None = None
    """When a unit that was found failed was last seen running."""
    age_from: float | None = None
    excluded: str | None = None
    """Why a failure does not count."""
    to_come: bool = False
    """Whether it is left out, because its moment has not come."""

    rate: float | None = None

    @property
    def is_event(self) -> bool:
        return self.action not in _RANK

    def sentence(self, time_unit: str) -> str:
        if self.action in (NOTE, BULK):
            return self.note
        if self.action == ROUND:
            return f"{self.unit} measured: {self.note}"
        if self.rate:
            return f"The rate became {amount(self.rate, time_unit)} an hour"
        age = "" if self.age is None else f" at {amount(self.age, time_unit)}"
        if self.action == STEP:
            return f"{self.unit} changed to {self.note}{age}"
        unit = self.unit or ("A unit" if self.is_event else "The rig")
        verb = _VERBS[self.action].replace("was", "were" if self.keys[1:] else "was")
        details = "; ".join(filter(None, (self.mode, self.note)))
        if self.age_from is not None and self.age is not None:
            age = f" between {amount(self.age_from, time_unit)} and {amount(self.age, time_unit)}"
        if self.since:
            age += f" (last seen running on {moments.full(self.since)})"
        if self.excluded:
            verb, details = _VERBS[FAILURE], f"excluded, {self.excluded}; {details}".strip("; ")
        ran_on = " and kept running" if self.kept_running else ""
        happened = f"{unit} {verb}{age}{ran_on}"
        return f"{happened}: {details}" if details else happened


def diary(rig: Rig, run: int) -> list[DiaryLine]:
    """An event with no moment of its own stands at that of its entry."""
    lines: list[DiaryLine] = []
    if clock := rig.clocks.get(run):
        if "lines" not in clock.remembered:
            clock.remembered["lines"] = _clock_lines(rig, run, clock)
        lines += clock.remembered["lines"]
    dated = rig.events.dated()
    lines += [_event_line(e.when, key, e) for key, e in dated.items() if e.run == run and e.when]
    lines += _lines_to_come(rig, run)
    lines += [
        DiaryLine(each.when, RATE, (key,), rate=each.rate)
        for key, each in rig.rates.items()
        if each.run == run and each.when
    ]
    lines += _step_lines(rig, run)
    lines += [round_line(rig, keys) for keys in gathered(rig.readings, run).rounds]
    batches: dict[Change, list[int]] = defaultdict(list)
    for key in filter(rig.entered.__contains__, rig.events.keys_of_run(run)):
        if key not in dated:
            batches[rig.entered[key]].append(key)
    for change, keys in batches.items():
        if len(keys) > _MANY:
            lines.append(DiaryLine(change.moment, BULK, (keys[0],), note=change.what))
        else:
            lines += [_event_line(change.moment, key, rig.events[key]) for key in keys]
    return sorted(lines, key=lambda line: (line.when, _RANK.get(line.action, 0), line.keys))


def notes(rig: Rig, run: int) -> list[ClockRecord]:
    """Those left for the next shift, the latest first."""
    left = (each for each in rig.records.values() if (each.action, each.run) == (NOTE, run))
    return sorted(left)[::-1]


def round_line(rig: Rig, keys: tuple[int, ...]) -> DiaryLine:
    """One line, however many readings. A large round is not gone through."""
    first = rig.readings[keys[0]]
    if len(keys) == 1:
        said = f"{first.name} {exact(first.value)} {first.note}".strip()
        return DiaryLine(first.when or 0, ROUND, keys, first.unit, first.age, note=said)
    said = counted(len(keys), "reading")
    if len(keys) > _MOST_NAMED:
        return DiaryLine(first.when or 0, ROUND, keys, "many", note=said)
    readings = [rig.readings[key] for key in keys]
    if len({each.name for each in readings}) == 1:
        values = sorted(each.value for each in readings)
        said += f", {first.name or 'from'} {exact(values[0])} to {exact(values[-1])}"
    units = in_brief({each.unit for each in readings})
    return DiaryLine(first.when or 0, ROUND, keys, units, note=said)


def _event_line(when: float, key: int, event: Event) -> DiaryLine:
    line = DiaryLine(when, event.event, (key,), event.unit, event.time, event.mode, event.note)
    if not event.broke:
        return line
    return line._replace(
        kept_running=event.keep_running,
        since=event.since,
        age_from=event.time_from,
        excluded=event.excluded,
    )


def _step_lines(rig: Rig, run: int) -> list[DiaryLine]:
    """What several units were given at once is one line, with their age if that is the same."""
    alike: Mapping[tuple[float, AttributeStep], list[int]] = defaultdict(list)
    for key, step in rig.steps.items():
        if step.run == run:
            shared = step._replace(unit="", age=None if step.when else step.age)
            alike[step.when or rig.steps_entered[key].moment, shared].append(key)
    lines = []
    for (when, step), keys in alike.items():
        age, *others = {rig.steps[key].age for key in keys}
        units = in_brief({rig.steps[key].unit for key in keys}) or step.profile or "all units"
        note = f"{step.name} = {step.value}"
        lines.append(DiaryLine(when, STEP, tuple(keys), units, None if others else age, note=note))
    return lines


def _lines_to_come(rig: Rig, run: int) -> list[DiaryLine]:
    own = [(key, each) for key, each in rig.to_come if each.run == run]
    records = {key: each for key, each in own if isinstance(each, ClockRecord)}
    lines = _clock_lines(Rig(records), run, Clock({}, {}, 0))
    lines += [_event_line(e.when or 0, key, e) for key, e in own if isinstance(e, Event)]
    return [line._replace(to_come=True) for line in lines]


def _clock_lines(rig: Rig, run: int, clock: Clock) -> list[DiaryLine]:
    """What was done to several units at one moment is one line."""
    alike: Mapping[tuple[object, ...], list[int]] = defaultdict(list)
    for key, record in rig.records.items():
        if record.run == run:
            whole_rig = None if record.unit else key  # which is a line of its own
            alike[record._replace(unit=""), key in clock.idle, whole_rig].append(key)
    lines = []
    for keys in alike.values():
        first = rig.records[keys[0]]
        when, unit, age, idle = first.when, first.unit, first.age, keys[0] in clock.idle
        if keys[1:]:
            unit = in_brief({rig.records[key].unit for key in keys})
        elif clock.has_started(unit, when):
            age = clock.standing(unit, when).age or None
        lines.append(DiaryLine(when, first.action, tuple(keys), unit, age, "", first.note, idle))
    return lines
