"""Units' attributes, and new names for units and modes."""

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from reliatui.core.data.records import (
    EVENT_COLUMNS,
    START,
    AttributeStep,
    ClockRecord,
    Event,
    UnitAttribute,
    tidy,
    tidy_attributes,
)
from reliatui.core.display import counted, listed, quoted
from reliatui.core.errors import InputError
from reliatui.core.inputs import quantities as q
from reliatui.core.messages import in_python
from reliatui.core.rig.inputs import FROM_AGE
from reliatui.core.rig.moments import When
from reliatui.core.rig.names import Names, in_brief, natural, near_match, units_named
from reliatui.store.campaign import Campaign, edit_of
from reliatui.store.schema import KINDS
from reliatui.studies.rig import steps
from reliatui.studies.rig.ages import Done, keep
from reliatui.studies.rig.opening import open_or_create
from reliatui.studies.rig.readings import gathered

_TAKEN = {entry.name for entry in (*EVENT_COLUMNS, q.ENTRY)} | {"when"}


def unit(
    campaign: str | os.PathLike[str],
    *units: Names,
    set: Mapping[str, object],
    run: int | None = None,
    when: When | None = None,
    age: float | None = None,
) -> list[str]:
    """Give those units attributes, such as {"design": "A"}. None or a blank removes one.

    They hold from the moment `when` or from that `age`, or else for the whole run. Gives the
    warnings.
    """
    with opened_to_set(campaign, when, age) as opened:
        return list(map(in_python, set_attributes(opened, units, set, run, when, age).warnings))


def opened_to_set(path: str | os.PathLike[str], when: When | None, age: float | None) -> Campaign:
    """A moment needs a clock, which no new campaign has."""
    FROM_AGE.check(age)
    return open_or_create(path) if when is None else Campaign(Path(path))


def rename(
    campaign: str | os.PathLike[str],
    *,
    unit: tuple[str, str] | None = None,
    mode: tuple[str, str] | None = None,
) -> list[str]:
    """Rename a unit or a mode, given as (old, new), everywhere. Gives the warnings."""
    with Campaign(Path(campaign)) as opened:
        return list(rename_in(opened, unit, mode).warnings)


def known_units(campaign: Campaign, run: int) -> set[str]:
    """Those that the run has events or a clock for, and any that has attributes."""
    return (_in_run(campaign, run) | {each.unit for each in _given(campaign)}) - {""}


def units_on_test(campaign: Campaign, run: int, texts: Sequence[Names]) -> list[str]:
    """The units that are named, which must be in the run, or in the one before."""
    known = _in_run(campaign, run) | _in_run(campaign, run - 1)
    known.update(gathered(campaign.readings, run).latest)
    if not (names := units_named(texts, known)):
        raise InputError("No unit is named. Name one or several, such as G3 or G1-G6.", "unit")
    for name in names:
        if name not in known:
            raise _unknown("unit", name, known)
    return names


def read_attributes(texts: Iterable[str]) -> dict[str, str]:
    """Names and values, from texts such as `design=A`."""
    pairs = [text.partition("=") for text in texts]
    if not all(name.strip() and equals for name, equals, _ in pairs):
        raise InputError("Write an attribute as NAME=VALUE, such as design=A.", "set")
    return {name.strip(): value.strip() for name, _, value in pairs}


def set_attributes(
    campaign: Campaign,
    units: Sequence[Names],
    values: Mapping[str, object],
    run: int | None = None,
    when: When | None = None,
    age: float | None = None,
) -> Done:
    """From that moment or age on, or else for the whole run."""
    q.RUN.check(run)
    if when is not None and age is not None:
        raise InputError("A change has a moment or an age. Give one of them.", "age")
    if not values:
        raise InputError("No attribute is given. Give one, such as design=A.", "set")
    with campaign.transaction():
        run = run or campaign.current_run()
        known = known_units(campaign, run)
        if not (names := units_named(units, known)):
            raise InputError("No unit is named. Name one or several, such as G1-G6.", "unit")
        old = {(e.unit, e.name, e.run): (key, e) for key, e in campaign.unit_attributes.items()}
        wanted = _as_kept(campaign, values)
        strangers = [name for name in names if name not in known] if known else []
        warnings = [f"Not on test yet: {in_brief(strangers)}."] if strangers else []
        if when is not None or age:
            done = steps.add_steps(campaign, names, wanted, run, when, age)
            return done._replace(warnings=[*warnings, *done.warnings])
        records, edits = [], []
        if age is None:
            warnings += steps.overwritten(campaign, names, wanted, run)
            edits += steps.removal(campaign, names, wanted, run)
        for new in (UnitAttribute(n, *pair, run) for n in names for pair in wanted.items()):
            if found := old.get((new.unit, new.name, run)):
                earlier = any((new.unit, new.name, each) in old for each in range(1, run))
                edits.append(edit_of(*found, new if new.value or earlier else None))
            else:
                records.append(new)
        if blank := {name.casefold() for name, value in wanted.items() if not value}:
            for key, event in campaign.find(Event, run=run, unit=names).items():
                kept = tuple(pair for pair in event.attributes if pair[0].casefold() not in blank)
                edits.append(edit_of(key, event, event._replace(attributes=kept)))
        what = f"Gave {in_brief(names)} {steps.said(wanted)}"
        if (edits := [edit for edit in edits if edit.old != edit.new]) or records:
            campaign.add(what, records, edits)
    return Done(what, warnings)


def replaces_a_number(
    campaign: Campaign, units: Sequence[Names], values: Mapping[str, str], run: int
) -> bool:
    """Whether some of those units have run with another number for one of those attributes."""
    names = units_named(units, known_units(campaign, run))
    return bool(steps.overwritten(campaign, names, _as_kept(campaign, values), run))


def rename_in(campaign: Campaign, unit: Sequence[str] | None, mode: Sequence[str] | None) -> Done:
    names = unit or mode or ()
    if (unit and mode) or isinstance(names, str) or len(names) != 2:
        raise InputError("Rename either a unit or a mode: give its old name and its new one.")
    return (rename_unit if unit else rename_mode)(campaign, *names)


def rename_unit(campaign: Campaign, old: str, new: str) -> Done:
    """Taking another unit's name merges the two, unless both have a clock in one run."""
    old, new = _names(old, new, q.UNIT)
    with campaign.transaction():
        events = campaign.find(Event, unit=old)
        clock, its_clock = (campaign.find(ClockRecord, unit=name) for name in (old, new))
        given, its_given = (campaign.find(UnitAttribute, unit=name) for name in (old, new))
        others = [
            edit_of(key, each, each._replace(unit=new))
            for key, each in _other_records(campaign, old)
        ]
        if not (events or clock or given or others):
            raise _unknown("unit", old, known_units(campaign, campaign.current_run()))
        if _runs_started(clock) & _runs_started(its_clock):
            raise InputError(
                f"{quoted(old)} and {quoted(new)} each have a clock, so they cannot be one unit."
                " Choose a name that is free.",
                "unit",
            )
        if _runs(clock) & _runs_started(its_clock) or _runs(its_clock) & _runs_started(clock):
            raise InputError(
                f"One of {quoted(old)} and {quoted(new)} is retired, which would retire the other."
                " Delete that line of the diary first.",
                "unit",
            )
        has = {(each.name, each.run) for each in its_given.values()}
        edits = [edit_of(key, each, each._replace(unit=new)) for key, each in events.items()]
        edits += [edit_of(key, each, each._replace(unit=new)) for key, each in clock.items()]
        edits += [
            edit_of(key, each, None if (each.name, each.run) in has else each._replace(unit=new))
            for key, each in given.items()
        ]
        merged = len(its_clock) + len(campaign.find(Event, unit=new))
        what = _renamed("unit", old, new, len(events), merged=bool(merged))
        return Done(keep(campaign, what, edits=edits + others, units=[new]))


def rename_mode(campaign: Campaign, old: str, new: str) -> Done:
    """Taking another mode's name merges the two."""
    old, new = _names(old, new, q.MODE)
    with campaign.transaction():
        events, simulated = campaign.find(Event, mode=old), campaign.modes
        own = {key: each for key, each in simulated.items() if each.mode == old}
        if not (events or own):
            raise _unknown("mode", old, {each.mode for each in campaign.events.values()} - {""})
        clash = own and any(each.mode == new for each in simulated.values())
        edits = [edit_of(key, each, each._replace(mode=new)) for key, each in events.items()]
        edits += [edit_of(k, each, each._replace(mode=new)) for k, each in own.items() if not clash]
        merged = campaign.find(Event, mode=new)
        campaign.edit(what := _renamed("mode", old, new, len(events), merged=bool(merged)), edits)
    warning = "The simulation keeps both modes, as each has its own slope and life. Delete one."
    return Done(what, [warning] if clash else [])


def _in_run(campaign: Campaign, run: int) -> set[str]:
    clocked = (each.unit for each in campaign.clock.values() if each.run == run)
    return {*campaign.units(run), *clocked} - {""}


def _given(campaign: Campaign) -> list[AttributeStep | UnitAttribute]:
    return [*campaign.attribute_steps.values(), *campaign.unit_attributes.values()]


def _other_records(campaign: Campaign, unit: str) -> list[tuple[int, Any]]:
    """A unit's records of every kind that has no rule of its own for a new name."""
    types: list[Any] = [kind.record_type for kind in KINDS if "unit" in kind.names()]
    others = (each for each in types if each not in (Event, ClockRecord, UnitAttribute))
    return [pair for each in others for pair in campaign.find(each, unit=unit).items()]


def _as_kept(campaign: Campaign, values: Mapping[str, object]) -> dict[str, str]:
    """Each name as the campaign spells it already, and each value as text."""
    spelled = {each.name.casefold(): each.name for each in _given(campaign)}
    return dict(_attribute(name, value, spelled) for name, value in values.items())


def _attribute(name: str, value: object, spelled: Mapping[str, str]) -> tuple[str, str]:
    name = tidy(str(name), q.NAME)
    if not name or name.casefold() in _TAKEN:
        raise InputError(
            f"{quoted(name)} cannot name an attribute. Choose a name that is no column of the log,"
            " as in design=A.",
            "set",
        )
    return spelled.get(name.casefold(), name), dict(tidy_attributes({name: value})).get(name, "")


def _names(old: str, new: str, entry: q.Words) -> tuple[str, str]:
    old, new = tidy(old, entry), tidy(new, entry)
    if not old or not new or old == new:
        raise InputError(f"Give the {entry.name}'s name, and another for it to take.", entry.name)
    return old, new


def _runs(records: Mapping[int, ClockRecord]) -> set[int]:
    return {each.run for each in records.values()}


def _runs_started(records: Mapping[int, ClockRecord]) -> set[int]:
    return {each.run for each in records.values() if each.action == START}


def _renamed(noun: str, old: str, new: str, events: int, *, merged: bool) -> str:
    how = (
        f"Merged the {noun} {quoted(old)} into"
        if merged
        else f"Renamed the {noun} {quoted(old)} to"
    )
    return f"{how} {quoted(new)}, in {counted(events, 'event')}"


def _unknown(noun: str, name: str, known: set[str]) -> InputError:
    cure = "Log one first."
    if meant := near_match(name, known):
        cure = f"Was {quoted(meant)} meant?"
    elif known:
        names = [quoted(each) for each in sorted(known, key=natural)]
        cure = f"Choose from {in_brief(known) if noun == 'unit' else listed(names, 8)}."
    return InputError(f"There is no {noun} {quoted(name)}. {cure}", noun)
