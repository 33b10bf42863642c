"""Keeps the ages in a campaign true to its clock, whatever is changed."""

import math
import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import chain
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from reliatui.core.data.records import FAILURE, STOP, ClockRecord, Event, WearReading, rounded_age
from reliatui.core.display import counted, quoted
from reliatui.core.errors import InputError
from reliatui.core.rig import moments
from reliatui.core.rig.clock import RUNNING, Clock, clock_of_run, found_after, no_rate, rate_of
from reliatui.core.rig.moments import When
from reliatui.store.campaign import Campaign, Record, edit_of
from reliatui.store.ledger import Edit
from reliatui.studies.rig.asking import ask_first
from reliatui.studies.source.snapshot import not_come_yet

_JUST_NOW = 2  # seconds, within which a form's "now" reaches the campaign
_NEXT = 0.001
_MOST_LOOKED_AT = 2_000
_last_clock: WeakKeyDictionary[Campaign, Clock] = WeakKeyDictionary()
"""An entry needs its unit's clock before and after it is added, and the one extends the other."""


class Done(NamedTuple):
    """What a change did, with no full stop, and what deserves a second look."""

    what: str
    warnings: Sequence[str] = ()

    def for_a_script(self) -> list[str]:
        """The warnings, and what was done if it moved logged ages. A script is told no more."""
        moved = re.search(r", which corrects [\d,]+ logged ages?$", self.what)
        return [*self.warnings, f"{self.what}."] if moved else list(self.warnings)


@dataclass(eq=False, repr=False)
class Followed:
    """What followed from a change."""

    moved: dict[tuple[str, int | str], Edit] = field(default_factory=dict)
    """The events and readings whose ages it moved."""
    stopped: int | None = None
    """The run whose units it stopped."""

    def count(self, edits: Sequence[Edit]) -> None:
        for edit in edits:
            if isinstance(edit.old, Event | WearReading) and edit.old != edit.new:
                key = edit.kind.name, edit.id
                self.moved[key] = self.moved.get(key, edit)._replace(new=edit.new)

    def told(self, what: str) -> str:
        ages = counted(len(self.moved), "logged age")
        return f"{what}, which corrects {ages}" if self.moved else what

    def movement(self) -> str:
        """`2 logged ages, such as G1's from 30 to 25`"""
        _, _, *records = next(iter(self.moved.values()))
        ages = [each.time if isinstance(each, Event) else each.age for each in records]
        if isinstance(records[0], Event) and ages[0] == ages[1]:
            ages = [each.time_from or 0 for each in records]
        old, new = (rounded_age(age, clocked=True) for age in ages)
        whose = f"that of {quoted(records[0].unit)}" if records[0].unit else "one"
        such = ", such as" if len(self.moved) > 1 else ":"
        return f"{counted(len(self.moved), 'logged age')}{such} {whose} from {old} to {new}"

    def ask(self, campaign: Campaign) -> None:
        if self.moved:
            ask_first(campaign, f"That moves {self.movement()}.", frozenset(self.moved))


def moment_in(campaign: Campaign, when: When | None = None) -> float:
    """The moment of a new record. Ask inside the transaction that writes it.

    Now comes after whatever a machine whose clock is minutes ahead has written.
    """
    present = moments.now()
    moment = moments.read_moment(when, present=present)
    if moment < present - _JUST_NOW:
        return moment
    ahead = [each for each in campaign.moments_after(present) if each <= present + moments.SKEW]
    return max(ahead) + _NEXT if ahead else moment


def clock_behind(campaign: Campaign) -> list[str]:
    """The warning for a new record, if this machine's clock and another's are far apart."""
    ahead = campaign.moments_after(moments.now() + moments.SKEW)
    return [not_come_yet(max(ahead), "What is entered now comes before that.")] if ahead else []


def clock_of(
    campaign: Campaign, run: int, units: Collection[str] | None = None, without: int = 0
) -> Clock:
    """The clock of a run, `without` some event. It is quicker for just some units."""
    return _clock_and_events(campaign, run, units, without)[0]


def keep(
    campaign: Campaign,
    what: str,
    records: Sequence[Record] = (),
    edits: Sequence[Edit] = (),
    units: Collection[str] | None = None,
) -> str:
    """Make a change that touches those units, and correct the ages that follow from it.

    Gives what was done.
    """
    with campaign.transaction():
        campaign.add(what, records, edits)
        followed = _correct_ages(campaign, units, Followed(), _earliest(edits, records))
        followed.ask(campaign)
    return followed.told(what)


@contextmanager
def following_the_clock(campaign: Campaign) -> Iterator[Followed]:
    """Around any other change that may move ages, such as a new rate or restored rows.

    Beginning the next run stops the units that still run in the last. Rows of a later run that
    are imported or restored do not.
    """
    with campaign.transaction():
        run, followed = campaign.current_run(), Followed()
        yield followed
        if campaign.settings.runs > run:
            now = moment_in(campaign)
            if any(each.state == RUNNING for each in clock_of(campaign, run).units(now).values()):
                campaign.add(f"Stopped run {run}", [ClockRecord(now, STOP, run=run)])
                followed.stopped = run
        _correct_ages(campaign, None, followed).ask(campaign)


def undo(campaign: Campaign) -> str:
    """Take back one's last change, and correct the ages that others have logged since."""
    with campaign.transaction():
        what = campaign.undo()
        return _after_reverting(campaign).told(what)


def redo(campaign: Campaign) -> str:
    with campaign.transaction():
        what = campaign.redo()
        return _after_reverting(campaign).told(what)


def _after_reverting(campaign: Campaign) -> Followed:
    edits = campaign.edits_of(campaign.revision, _MOST_LOOKED_AT)
    since = _earliest(edits) if len(edits) < _MOST_LOOKED_AT else 0
    return _correct_ages(campaign, None, Followed(), since)


def _earliest(edits: Sequence[Edit], records: Sequence[Record] = ()) -> float:
    """The moment before which that change can move no reading's age."""
    changed = [*records, *(each for edit in edits for each in (edit.old, edit.new))]
    reach = (
        each.when or math.inf
        if isinstance(each, Event | WearReading)
        or (isinstance(each, ClockRecord) and each.age is None)
        else 0
        for each in changed
        if each is not None
    )
    return min(reach, default=0)


def before_start(clock: Clock, unit: str) -> InputError:
    return InputError(
        f"That is before {quoted(unit)} first started, on {moments.full(clock.first_start[unit])}."
        " Give a later moment.",
        "when",
    )


def placed(event: Event, clock: Clock, moment: float | None) -> Event:
    """The event at that moment or now, with its age from the clock if it is `clocked`.

    A manual unit's event gets a moment only if it is given one.
    """
    unit = event.unit
    if unit not in clock.first_start:
        if event.clocked:
            who = quoted(unit) if unit else "A row with no unit"
            raise InputError(
                f"{who} is not on the clock, so its Time is needed. Give its age, or start it"
                " before that moment.",
                "time",
            )
        if event.since:
            raise InputError(
                f"{quoted(unit)} is not on the clock, so a moment gives it no age. Give the age at"
                " which it was last seen running, as From.",
                "time_from",
            )
        return event._replace(when=moment, keep_running=event.keep_running and moment is not None)
    moment = moments.now() if moment is None else moment
    standing = clock.standing(unit, moment)
    if not clock.has_started(unit, moment) and (event.clocked or not clock.first_age.get(unit)):
        raise before_start(clock, unit)
    event = event._replace(when=moment, time=standing.age if event.clocked else event.time)
    if event.since:
        if event.since >= moment:
            raise InputError(
                f"It was seen running on {moments.full(event.since)}. Give a later moment.", "when"
            )
        event = found_after(event, clock.age_when_seen(unit, event.since))
    return _possible(event)


def _possible(event: Event) -> Event:
    """The event, if it can have happened at the age that the clock gave it."""
    if event.event == FAILURE and not event.time:
        raise InputError(
            f"{quoted(event.unit)} had not run before {moments.full(event.when or 0)}, so it"
            " cannot have failed then. Give the failure a later moment, or the start an earlier.",
            "when",
        )
    return event.checked()


def _correct_ages(
    campaign: Campaign, units: Collection[str] | None, followed: Followed, since: float = 0
) -> Followed:
    """Readings from before `since` are passed over: there may be a great many."""
    if units is not None and not units:
        return followed
    edits = []
    among = campaign.readings if units is None else campaign.find(WearReading, **_among(units))
    readings = {key: e for key, e in among.items() if e.clocked and (e.when or 0) >= since}
    for run in sorted({each.run for each in chain(_dated(campaign, units), readings.values())}):
        clock, events = _clock_and_events(campaign, run, units)
        if clock.first_start and not clock.rate:
            raise no_rate(campaign.settings)
        for key, event in events.items():
            if event.clocked and key not in clock.ages:
                raise InputError(
                    f"That would put the {event.event} of {quoted(event.unit)} on"
                    f" {moments.full(event.when or 0)} before the unit's first start. Start it"
                    f" earlier, or type an age for that {event.event}.",
                    "when",
                )
            if (timed := clock.timed(key, event)) != event:
                edits.append(edit_of(key, event, _possible(timed)))
        for key, reading in readings.items():
            if reading.run != run:
                continue
            if not clock.has_started(reading.unit, when := reading.when or 0):
                raise InputError(
                    f"That would put the reading of {quoted(reading.unit)} on {moments.full(when)}"
                    " before the unit's first start. Start it earlier, or type that reading's age.",
                    "when",
                )
            if (age := clock.standing(reading.unit, when).age) != reading.age:
                edits.append(edit_of(key, reading, reading._replace(age=age)))
    campaign.edit(f"Corrected {counted(len(edits), 'age')} by the clock", edits)
    followed.count(edits)
    return followed


def _dated(campaign: Campaign, units: Collection[str] | None) -> list[Event | ClockRecord]:
    events = campaign.find(Event, dated=True, **_among(units))
    return [*events.values(), *_records(campaign, units).values()]


def _clock_and_events(
    campaign: Campaign, run: int, units: Collection[str] | None, without: int = 0
) -> tuple[Clock, dict[int, Event]]:
    events = campaign.find(Event, run=run, dated=True, **_among(units))
    events.pop(without, None)
    records, rate = _records(campaign, units, run), rate_of(campaign.settings)
    earlier, rates = _last_clock.get(campaign), campaign.rates.values()
    clock = _last_clock[campaign] = clock_of_run(run, records, events, rate, earlier, rates)
    return clock, events


def _records(
    campaign: Campaign, units: Collection[str] | None, run: int | None = None
) -> dict[int, ClockRecord]:
    """Those that bear on the units: their own, and for a run the rig's and any later run's."""
    wanted = None if units is None else {*units, ""} if run else set(units)
    return {
        key: each
        for key, each in campaign.clock.items()
        if wanted is None or each.unit in wanted or (run and each.run > run)
    }


def _among(units: Collection[str] | None) -> dict[str, Any]:
    return {} if units is None else {"unit": list(units)}
