"""Starting, stopping and retiring units, and leaving notes.

A record that changes nothing is kept all the same, because one that is entered later may come
before it.
"""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from reliatui.core.data.records import NOTE, RETIRE, START, STOP, ClockRecord, Event, tidy
from reliatui.core.display import counted, number, quoted
from reliatui.core.errors import InputError
from reliatui.core.inputs import quantities as q
from reliatui.core.messages import Message
from reliatui.core.rig import moments
from reliatui.core.rig.clock import MANUAL, OFF, RUNNING, Clock
from reliatui.core.rig.inputs import FIRST_AGE
from reliatui.core.rig.moments import When, read_moment
from reliatui.core.rig.names import Names, in_brief, no_range, units_named
from reliatui.store.campaign import Campaign, edit_of
from reliatui.studies.rig.ages import Done, before_start, clock_behind, clock_of, keep, moment_in
from reliatui.studies.rig.opening import open_or_create
from reliatui.studies.rig.units import known_units, units_on_test
from reliatui.studies.source.snapshot import WRONG_DATE, last_moment

File = str | os.PathLike[str]


def start(
    campaign: File,
    *units: Names,
    when: When | None = None,
    age: float | None = None,
    note: str = "",
    run: int | None = None,
) -> list[str]:
    """Start those units, or resume the rig. `age` is a used unit's first. Gives the warnings."""
    with opened_to_start(campaign, units, when, age) as opened:
        return start_units(opened, units, when=when, age=age, note=note, run=run).for_a_script()


def stop(
    campaign: File, *units: Names, when: When | None = None, note: str = "", run: int | None = None
) -> list[str]:
    """Stop those units, or the rig. Gives the warnings."""
    with Campaign(Path(campaign)) as opened:
        return stop_units(opened, units, when=when, note=note, run=run).for_a_script()


def retire(
    campaign: File, *units: Names, when: When | None = None, note: str = "", run: int | None = None
) -> list[str]:
    """Take those units off test for good. Gives the warnings."""
    with Campaign(Path(campaign)) as opened:
        return retire_units(opened, units, when=when, note=note, run=run).for_a_script()


def note(
    campaign: File, text: str, *, when: When | None = None, run: int | None = None
) -> list[str]:
    """Leave a note in the diary. Gives the warnings."""
    with opened_to_note(campaign, text, when) as opened:
        return add_note(opened, text, when=when, run=run).for_a_script()


def opened_to_note(path: File, text: str, when: When | None) -> Campaign:
    """A campaign is created only by a note that can be kept."""
    read_moment(when)
    _refuse_blank(text)
    return open_or_create(path)


def opened_to_start(
    path: File, units: Sequence[Names], when: When | None, age: float | None
) -> Campaign:
    """A campaign is created only by a start that can succeed."""
    read_moment(when)
    FIRST_AGE.check(age)
    if not os.path.lexists(path) and not units_named(units, ()):
        raise InputError("The campaign is new. Name the units to start, such as G1-G6.", "unit")
    return open_or_create(path)


def start_units(
    campaign: Campaign,
    units: Sequence[Names],
    *,
    when: When | None = None,
    age: float | None = None,
    note: str = "",
    run: int | None = None,
) -> Done:
    FIRST_AGE.check(age)
    with campaign.transaction():
        record = _record(campaign, START, when, note, run)
        if not units:
            if age is not None:
                raise InputError("A first age belongs to a unit. Name the unit.", "age")
            return _turn_rig(campaign, record)
        names = units_named(units, known_units(campaign, record.run))
        clock = clock_of(campaign, record.run, names)
        record, redated = _redated(campaign, record) if when is None else (record, [])
        states = {name: clock.standing(name, record.when).state for name in names}
        if off := [name for name in names if states[name] == OFF]:
            final = f"{_were(off)} retired, and a retired unit's age is final."
            if off == names:
                raise InputError(f"{final} To run it again, delete that line of the diary.", "unit")
        if age is not None and (old := [name for name in names if states[name] != MANUAL]):
            raise InputError(
                f"{_were(old)} started before, and a first age comes with the first start. To set"
                " a clock right, log the unit's age as a suspension.",
                "age",
            )
        new = [name for name in names if states[name] == MANUAL]
        ages = dict.fromkeys(new, age) if age is not None else _typed_ages(campaign, record, new)
        records = [record._replace(unit=n, age=ages.get(n)) for n in names if n not in off]
        idle = [name for name in names if states[name] == RUNNING]
        origin = f", from age {number(*set(ages.values()))}" if len(set(ages.values())) == 1 else ""
        done = _turn_units(campaign, records, idle, "Started", "running", origin)
        warnings = [*(redated or done.warnings), *([final] if off else ())]
        if len(new) == 1 and (doubt := no_range(new[0])):
            warnings.append(doubt)
        after = clock_of(campaign, record.run, names)
        if held := [
            each.unit
            for each in records
            if each.unit not in idle and after.standing(each.unit, record.when).state != RUNNING
        ]:
            warnings.append(
                f"{_were(held)} also stopped at that very moment. To run on, start a little later."
            )
        return done._replace(warnings=warnings)


def stop_units(
    campaign: Campaign,
    units: Sequence[Names],
    *,
    when: When | None = None,
    note: str = "",
    run: int | None = None,
) -> Done:
    with campaign.transaction():
        record = _record(campaign, STOP, when, note, run)
        if not units:
            return _turn_rig(campaign, record)
        names = units_on_test(campaign, record.run, units)
        clock = clock_of(campaign, record.run, names)
        if manual := [name for name in names if name not in clock.first_start]:
            raise InputError(
                f"{_were(manual)} never started, so there is no clock to stop. Retiring takes"
                " a manual unit off test.",
                "unit",
            )
        _refuse_before_start(clock, names, record.when)
        idle = [name for name in names if not clock.standing(name, record.when).goes]
        return _turn_units(
            campaign, [record._replace(unit=name) for name in names], idle, "Stopped", "stopped"
        )


def retire_units(
    campaign: Campaign,
    units: Sequence[Names],
    *,
    when: When | None = None,
    note: str = "",
    run: int | None = None,
) -> Done:
    with campaign.transaction():
        record = _record(campaign, RETIRE, when, note, run)
        names = units_on_test(campaign, record.run, units)
        clock = clock_of(campaign, record.run, names)
        _refuse_before_start(clock, names, record.when)
        idle = [name for name in names if clock.standing(name, record.when).state == OFF]
        return _turn_units(
            campaign, [record._replace(unit=name) for name in names], idle, "Retired", "retired"
        )


def add_note(
    campaign: Campaign, text: str, *, when: When | None = None, run: int | None = None
) -> Done:
    _refuse_blank(text)
    with campaign.transaction():
        record = _record(campaign, NOTE, when, text, run)
        campaign.add(what := f"Noted {quoted(record.note)} ({_at(record)})", [record])
    return Done(what, clock_behind(campaign))


def change_records(
    campaign: Campaign, seen: Mapping[int, ClockRecord], values: Mapping[str, Any] | None
) -> str | None:
    """Change the records of a line of the diary, or with None delete them. Gives what was done."""
    first = next(iter(seen.values()))
    units = in_brief(each.unit for each in seen.values()) or "the rig"
    line = "note" if first.action == NOTE else f"{first.action} of {units}"
    if values is None:
        edits = [edit_of(key, each, None) for key, each in seen.items()]
        return keep(campaign, f"Deleted the {line} ({_at(first)})", edits=edits)
    changed = first._replace(**values)
    changed = changed._replace(note=tidy(changed.note, q.NOTE))
    if changed == first:
        return None
    if changed.action == NOTE and not changed.note:
        raise InputError("The note would be blank. Delete it instead.", "note")
    edits = [edit_of(key, each, changed._replace(unit=each.unit)) for key, each in seen.items()]
    return keep(campaign, f"Changed the {line} ({_at(changed)})", edits=edits)


def _record(
    campaign: Campaign, action: str, when: When | None, note: str, run: int | None
) -> ClockRecord:
    q.RUN.check(run)
    moment, run = moment_in(campaign, when), run or campaign.current_run()
    return ClockRecord(moment, action, note=tidy(note, q.NOTE), run=run)


def _turn_rig(campaign: Campaign, record: ClockRecord) -> Done:
    clock = clock_of(campaign, record.run)
    if not clock.first_start:
        raise InputError(
            f"No unit of run {record.run} is on the clock yet. Start some by name, such as G1-G6.",
            "unit",
        )
    units, starting = clock.units(record.when), record.action == START
    moved = [
        n for n, each in units.items() if (each.with_rig if starting else each.state == RUNNING)
    ]
    if moved:
        verb = "Resumed" if starting else "Stopped"
        what = f"{verb} the rig, with {counted(len(moved), 'unit')} ({_at(record)})"
        return Done(keep(campaign, what, [record]), clock_behind(campaign))
    campaign.add(what := f"Recorded a {record.action} of the rig ({_at(record)})", [record])
    if not starting:
        said = "The rig was already stopped: no unit was running. Nothing changes."
        return Done(what, [said, *clock_behind(campaign)])
    waiting = [name for name, each in units.items() if each.state not in (RUNNING, OFF)]
    cure = f" Start {in_brief(waiting)} by name." if waiting else ""
    going = any(each.state == RUNNING for each in units.values())
    cause = "The rig was already running" if going else "No unit was waiting for the rig"
    return Done(what, [f"{cause}, so nothing changes.{cure}", *clock_behind(campaign)])


def _turn_units(
    campaign: Campaign,
    records: list[ClockRecord],
    idle: list[str],
    verb: str,
    state: str,
    remark: str = "",
) -> Done:
    names, first = [each.unit for each in records], records[0]
    moved = set(names).difference(idle)
    what = (
        f"{verb} {in_brief(moved)}" if moved else f"Recorded a {first.action} of {in_brief(idle)}"
    )
    ends_a_run = first.action == START and first.run > 1
    what = keep(
        campaign, f"{what} ({_at(first)}){remark}", records, units=None if ends_a_run else names
    )
    void = [f"{_were(idle)} already {state}. That changes nothing."] if idle else []
    return Done(what, [*void, *clock_behind(campaign)])


def _typed_ages(campaign: Campaign, record: ClockRecord, units: list[str]) -> dict[str, float]:
    """A manual unit that goes on the clock runs on from the last age that was typed for it."""
    ages: dict[str, float] = {}
    events = campaign.find(Event, run=record.run, unit=units).values()
    undated = {each.unit for each in events if each.when is None}
    for event in events:
        if event.unit in undated and (event.when or 0) <= record.when:
            ages[event.unit] = max(event.time, ages.get(event.unit, 0))
    return ages


def _refuse_blank(note: str) -> None:
    if not tidy(note, q.NOTE):
        raise InputError("The note is blank. Write what the next shift should know.", "note")


def _redated(campaign: Campaign, record: ClockRecord) -> tuple[ClockRecord, list[str]]:
    """A start from a machine with last year's date would age its unit by a year."""
    starts = [each.when for each in campaign.clock.values() if each.action == START]
    if not starts or min(starts) <= record.when + WRONG_DATE:
        return record, []
    latest = last_moment(campaign) + 1
    cause = (
        f"By this machine's clock the first start, on {moments.full(min(starts))}, has not come"
        f" yet. So this one follows the latest entry, on {moments.full(latest)}."
    )
    cure = "Check the clock, and correct the moment of this start in the diary."
    return record._replace(when=latest), [Message(cause, cure)]


def _refuse_before_start(clock: Clock, units: list[str], moment: float) -> None:
    for unit in units:
        if moment < clock.first_start.get(unit, moment):
            raise before_start(clock, unit)


def _were(units: Sequence[str]) -> str:
    return f"{in_brief(units)} {'was' if len(units) == 1 else 'were'}"


def _at(record: ClockRecord) -> str:
    return moments.short(record.when, moments.now())
