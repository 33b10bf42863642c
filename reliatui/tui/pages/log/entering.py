"""From what is typed to events in the campaign, with a second Enter where there is doubt."""

import re
from collections.abc import Callable, Collection, Mapping
from typing import Any

from reliatui.core.data.records import FAILURE, Event
from reliatui.core.errors import InputError
from reliatui.core.inputs import quantities as q
from reliatui.core.rig.clock import RUNNING, Clock
from reliatui.core.rig.inputs import EXCLUDED, event_fields, read_time
from reliatui.core.rig.moments import now, read_moment
from reliatui.core.rig.names import may_be_several, spelled_as_known, units_named
from reliatui.core.rig.rounds import read_from, read_rounds
from reliatui.studies.rig.ages import placed
from reliatui.studies.rig.doubts import Doubt, likely_slips, odd_for_its_unit, unit_slip
from reliatui.tui.workspace import Workspace
from reliatui.views.rig.entry import how_read
from reliatui.views.rig.events import Listing

_CREDIT_AS_NOTE = Doubt("That note looks like a credit: Tab leads there.", "note")


class Entering:
    def __init__(self, workspace: Callable[[], Workspace], listing: Callable[[], Listing]) -> None:
        self._workspace, self._listing = workspace, listing
        self._doubted: Mapping[str, Any] | None = None

    @property
    def clock(self) -> Clock:
        workspace = self._workspace()
        return workspace.source.rig.clocks.get(workspace.run) or Clock({}, {}, 0)

    @property
    def present(self) -> float:
        """Now, or just after what a machine whose clock is ahead has written."""
        return max(now(), self._workspace().source.moment or 0)

    def slip(self, unit: str) -> str | None:
        """The query about a name that is not on the clock, but is nearly one that is."""
        started = self.clock.first_start
        return unit_slip(unit, started) if started and unit not in self.units() else None

    def units(self) -> Collection[str]:
        named, started = self._listing().units, self.clock.first_start
        return named.union(started) if started else named

    def modes(self) -> Collection[str]:
        return self._listing().modes

    def on_the_clock(self, unit: str) -> list[str]:
        """The units that this names, if all of them are."""
        started = self.clock.first_start
        names = units_named([unit], self.units()) if started and may_be_several(unit) else [unit]
        return names if all(name in started for name in names) else []

    def are_to_start(self, unit: str) -> bool:
        """Whether this names several units, of which some are not running."""
        names = units_named([unit], self.units()) if may_be_several(unit) else []
        states = (self.clock.standing(name, self.present).state for name in names)
        return len(names) > 1 and any(state != RUNNING for state in states)

    def reading(self, values: Mapping[str, Any]) -> str:
        """How the entry would be taken, where that is not plain. It reads no file."""
        names = self.on_the_clock(values["unit"])
        if not names and ":" not in values["time"]:
            return ""
        event, moment = self._draft({**values, "note": "any reason"})
        if names and moment is None:
            moment = self.present
        events = [placed(event._replace(unit=n), self.clock, moment) for n in names or [event.unit]]
        said = how_read(events, self.clock, self._workspace().source.settings.time_unit)
        return said if names else f"{said} This unit has no clock, so that is its hour meter."

    def log(self, values: Mapping[str, Any]) -> tuple[str, list[Event]]:
        """Gives what was done, and the events."""
        from reliatui.studies.rig import recording

        campaign = self._workspace().campaign
        unit = spelled_as_known(values["unit"], self.units())
        event, moment = self._draft({**values, "unit": unit})
        with campaign.transaction():
            events, clock = recording.as_logged(campaign, event, moment)
            doubts = [doubt for each in events for doubt in odd_for_its_unit(campaign, each, clock)]
            doubts += likely_slips(campaign, events, self.units(), self.modes(), self.clock)
            if event.credit is None and re.fullmatch(r"[\d.]+ ?%", event.note):
                doubts.append(_CREDIT_AS_NOTE)
            if doubts and values != self._doubted:
                self._doubted = values
                said = " ".join(doubt.text for doubt in doubts[:2])
                raise InputError(f"{said} Enter again logs it.", doubts[0].field)
            what = recording.add_events(campaign, events)
        self._doubted = None
        return what, events

    def _draft(self, values: Mapping[str, Any]) -> tuple[Event, float | None]:
        from reliatui.studies.rig import recording

        workspace = self._workspace()
        fields = {name: value for name, value in values.items() if value is not None}
        clocked, time = bool(self.on_the_clock(fields["unit"])), fields.pop("time")
        time_unit, age, moment = workspace.source.settings.time_unit, None, None
        if rounds := read_rounds(time, clocked=clocked):
            fields["since"], moment = rounds
        else:
            age, moment = read_time(time, time_unit, clocked=clocked)
        if not clocked:
            q.TIME.need(age)
        if when := fields.pop("when", ""):
            moment = read_moment(when)
        if earlier := fields.pop("time_from", ""):
            fields |= read_from(earlier, moment, time_unit, clocked=clocked)
        if fields.get("event") == EXCLUDED.name:
            fields |= {"event": FAILURE, "excluded": fields.pop("note", "")}
        else:
            fields |= event_fields(fields.get("event"))
        return recording.draft(age, **fields, run=workspace.run), moment
