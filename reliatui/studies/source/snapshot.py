"""A campaign's events as they stood at a moment.

The stored log is cut at that moment, takes the clock's ages, and gains a suspension for each
clocked unit. Only events with a moment become objects, and only where there is a clock.
"""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import chain, islice
from operator import attrgetter
from typing import NamedTuple
from weakref import WeakKeyDictionary

from reliatui.core.data.records import (
    NOTE,
    START,
    SUSPENSION,
    AttributeStep,
    ClockRecord,
    Event,
    Rate,
    UnitAttribute,
    WearReading,
)
from reliatui.core.data.stored_log import LogRows, StoredLog
from reliatui.core.display import counted
from reliatui.core.errors import InputError
from reliatui.core.inputs.time_units import DAY
from reliatui.core.messages import Message, Wording
from reliatui.core.rig import moments
from reliatui.core.rig.clock import DRIFT, RUNNING, Clock, clock_of_run, no_rate, rate_of
from reliatui.core.rig.moments import When
from reliatui.core.rig.names import in_brief
from reliatui.store.campaign import Campaign
from reliatui.studies.source.dated import last_typed_ages, readings_by, steps_by_age
from reliatui.studies.source.rig import Rig

_LATELY_TYPED = 1_000
WRONG_DATE = 7 * DAY
"""A record that lies further ahead was written under a wrong date."""

_last_clocks: WeakKeyDictionary[Campaign, Mapping[int, Clock]] = WeakKeyDictionary()
"""Of each open campaign. The app takes a snapshot each minute and after each entry."""


class Snapshot(NamedTuple):
    events: Sequence[Event]
    """With each clocked unit's age as a suspension."""
    unit_attributes: Sequence[UnitAttribute]
    moment: float
    rig: Rig = Rig()
    warnings: Sequence[str] = ()


def snapshot(campaign: Campaign, now: When | None = None) -> Snapshot:
    moment, records = read_now(campaign, now), campaign.clock
    if now is None:
        moment //= 1  # to the second, as it is stated, so that the result can be repeated
    attributes, warnings = campaign.attribute_rows(), list[str]()
    events, rate = campaign.events, rate_of(campaign.settings)
    dated = events.dated() if records else {}
    to_come: list[tuple[int, ClockRecord | Event]] = []
    if now is not None:
        events, warnings = _by_then(campaign, moment)
    elif records and (latest := max(_moments(campaign))) > moment:
        present, moment = moment, _present(campaign, moment)
        late = {key: e for key, e in dated.items() if e.clocked and (e.when or 0) > moment}
        events = events.without(late)
        to_come = [*late.items(), *(pair for pair in records.items() if pair[1].when > moment)]
        if moment > present + moments.SKEW + 1:
            warnings.append(not_come_yet(moment, "Ages are as of then."))
        if latest > moment:
            warnings.append(not_come_yet(latest, "No age follows from that."))

    records = {key: each for key, each in records.items() if each.when <= moment}
    runs = sorted({each.run for each in records.values()})
    earlier = _last_clocks.get(campaign, {})
    rates = {key: each for key, each in campaign.rates.items() if (each.when or 0) <= moment}
    clocks = {
        run: clock_of_run(run, records, dated, rate, earlier.get(run), rates.values())
        for run in runs
    }
    _last_clocks[campaign] = clocks
    if rate:
        events = _with_true_ages(events, dated, clocks.values())
    elif any(clock.first_start for clock in clocks.values()):
        warnings.append(f"No age is growing. {no_rate(campaign.settings)}")
    unfinished, running, overtaken = _present_ages(events, clocks, moment)
    readings = readings_by(campaign, None if now is None else moment)
    unfinished += _ages_when_read(events, clocks, readings)
    if overtaken and rate:
        warnings.append(
            Message(
                f"The log has {in_brief(overtaken)} older than the clock does, and analyses"
                " count the greater age.",
                "Correct that row, or log the present age as a suspension.",
            )
        )
    lately = set(islice(reversed(events), _LATELY_TYPED))
    lately.difference_update(key for key, _ in events.moments())
    entered = campaign.origins(Event, sorted(lately)) if lately else {}
    rig = Rig(records, events, clocks, entered, running, to_come)
    rig = rig._replace(rates=rates, steps=steps_by_age(campaign.attribute_steps, clocks, moment))
    rig = rig._replace(
        rates_entered=campaign.origins(Rate, rates),
        steps_entered=campaign.origins(AttributeStep, rig.steps),
        readings=readings,
    )
    return Snapshot(LogRows(events.followed_by(unfinished)), attributes, moment, rig, warnings)


def not_come_yet(moment: float, consequence: str) -> str:
    how = Wording(
        "`reliatui delete --future` removes such lines",
        "d deletes the line in the diary",
        "delete(path, future=True) removes such lines",
    )
    return Message(
        f"The diary reaches to {moments.full(moment)}, which has not come yet by this machine's"
        f" clock. {consequence}",
        "Check the clock. If it is right, ",
        how,
        ".",
    )


def read_now(campaign: Campaign, now: When | None) -> float:
    """The moment to read at. It may lie ahead of this machine's clock, if the campaign does."""
    try:
        return moments.read_moment(now, "now")
    except InputError:
        with suppress(InputError):
            return moments.read_moment(now, "now", max(last_moment(campaign), moments.now()))
        raise


def last_moment(campaign: Campaign) -> float:
    """The first whole second by which all that it holds had happened, and had been entered."""
    entered = (each.moment for each in campaign.history())
    return math.ceil(max(chain(entered, _moments(campaign)), default=0))


def _present(campaign: Campaign, now: float) -> float:
    """The moment to read at, when some records lie ahead of this machine's clock.

    A clock that is behind hides nothing that was done to the units. But a note ages no unit, nor
    does a record with a wrong date, unless all the starts agree that this machine's is wrong.
    """
    starts = [each.when for each in campaign.clock.values() if each.action == START]
    behind = min(starts, default=now) > now + WRONG_DATE
    horizon = math.inf if behind else now + WRONG_DATE
    notes = {each.when for each in campaign.clock.values() if each.action == NOTE}
    notes -= {each.when for each in campaign.clock.values() if each.action != NOTE}
    notes -= {when for _, when in campaign.events.moments()}
    believed = (
        when
        for when in _moments(campaign)
        if when <= (now + moments.SKEW if when in notes else horizon)
    )
    return math.ceil(max([now, *believed]))


def _moments(campaign: Campaign) -> Iterable[float]:
    """Those of all its records and events."""
    kinds = (campaign.clock, campaign.rates, campaign.attribute_steps, campaign.readings)
    of_records = filter(None, chain(*(map(attrgetter("when"), kind.values()) for kind in kinds)))
    return chain(of_records, (when for _, when in campaign.events.moments()))


def _by_then(campaign: Campaign, moment: float) -> tuple[StoredLog, list[str]]:
    """The events up to a moment, and any warning.

    One with no moment of its own counts from when it was entered. That tells nothing in a campaign
    that was written up after the moment, so there all count.
    """
    history = campaign.history()
    begun = history[-1].moment if history else 0
    written_up = min(_moments(campaign), default=math.inf) <= moment < begun
    later = set[int]()
    if not written_up:
        later = campaign.first_written(Event, [each.id for each in history if each.moment > moment])
    for key, when in campaign.events.moments():
        if when > moment:
            later.add(key)
        else:
            later.discard(key)
    events = campaign.events.without(later)
    undated = len(events) - sum(1 for _ in events.moments()) if written_up else 0
    warning = (
        f"The campaign was written up after that moment. This counts {counted(undated, 'row')}"
        " with a typed age and no moment, which may belong later."
    )
    return events, [warning] if undated else []


def _with_true_ages(
    events: StoredLog, dated: Mapping[int, Event], clocks: Collection[Clock]
) -> StoredLog:
    """Undoing a stop can leave a stale age in a failure that someone else has logged since."""
    stale = {
        key: dated[key]._replace(time=age)
        for clock in clocks
        for key, age in clock.ages.items()
        if age and age != dated[key].time and key in events
    }
    for clock in clocks:
        for key in filter(events.__contains__, clock.ages_since):
            if (timed := clock.timed(key, dated[key])).time and timed != dated[key]:
                stale[key] = timed
    return events.with_events(stale)


def _ages_when_read(
    events: StoredLog, clocks: Mapping[int, Clock], readings: Mapping[int, WearReading]
) -> list[Event]:
    """A suspension for each unit with no clock that was read later than its last event.

    Without it, a life fit would see only the units that broke.
    """
    if not (ages := last_typed_ages(readings)):
        return []
    logged = events.age_ranges(frozenset(unit for _, unit in ages))
    return [
        Event(age, SUSPENSION, unit, run=run)
        for (run, unit), age in ages.items()
        if age > logged.get((run, unit), (0, 0))[1]
        and not (run in clocks and unit in clocks[run].first_start)
    ]


def _present_ages(
    events: StoredLog, clocks: Mapping[int, Clock], moment: float
) -> tuple[list[Event], bool, set[str]]:
    """A suspension for each clocked unit that its events do not account for, and if any runs.

    Also the units that have an event well beyond their clock.
    """
    clocked = [(run, unit) for run, clock in clocks.items() for unit in clock.first_start]
    logged = events.age_ranges(frozenset(unit for _, unit in clocked))
    present, running, overtaken = [], False, set()
    for run, unit in clocked:
        least, greatest = logged.get((run, unit), (math.inf, -math.inf))
        state, age, *_ = clocks[run].standing(unit, moment)
        running |= state == RUNNING
        first = clocks[run].first_age.get(unit, 0)
        entry = first if 0 < first <= age and first < least else None
        if entry or age > greatest:
            present.append(Event(age, SUSPENSION, unit, run=run, entry=entry, clocked=True))
        if age < (1 - DRIFT) * greatest:
            overtaken.add(unit)
    return present, running, overtaken
