"""An event as the grid's editor sees it, and what a changed cell means."""

from typing import Any

from reliatui.core.data.records import Event, rounded_age
from reliatui.core.messages import in_app
from reliatui.core.rig import moments
from reliatui.core.rig.inputs import read_time
from reliatui.core.rig.rounds import read_from, read_rounds
from reliatui.studies.rig.asking import ask_first
from reliatui.tui.workspace import Workspace
from reliatui.views.rig.events import ATTRIBUTE, Selection


class Row:
    """It has an attribute for each column, which holds what is offered for editing."""

    def __init__(self, record: Event, selection: Selection) -> None:
        self.record, self.selection = record, selection

    def __getattr__(self, column: str) -> Any:
        value = self.selection.value(self.record, column)
        if column == "when":
            return moments.editable(value) if value else ""
        if column in ("time", "time_from"):
            return "" if value is None else rounded_age(value, self.record.clocked)
        return value


def save_cell(workspace: Workspace, key: int, row: Row, column: str, value: Any) -> str | None:
    """Gives what was done, if anything."""
    from reliatui.studies.rig import amending
    from reliatui.studies.rig.units import set_attributes

    campaign, event = workspace.campaign, row.record
    if value == getattr(row, column):
        return None
    values = {column: value}
    if column.startswith(ATTRIBUTE):
        name = column.removeprefix(ATTRIBUTE)
        on_rows = any(name in dict(pairs) for pairs in campaign.events.distinct("attributes"))
        if event.unit and (name in row.selection.given.get(event.unit, {}) or not on_rows):
            with campaign.transaction():
                done = set_attributes(campaign, [event.unit], {name: value}, event.run)
                if done.warnings:
                    ask_first(campaign, in_app(done.warnings[0]))
            return done.what
        values = {"attributes": dict(event.attributes) | {name: value}}
    elif column == "when":
        values = {"when": moments.read_moment(value) if value or event.clocked else None}
    elif column in ("time", "time_from"):
        source = workspace.source
        clock = source.rig.clocks.get(event.run)
        clocked = clock is not None and event.unit in clock.first_start
        time_unit = source.settings.time_unit
        if column == "time_from":
            values = read_from(value, event.when, time_unit, clocked=clocked)
        elif rounds := read_rounds(value, clocked=clocked):
            values = {"time": None, "since": rounds[0], "when": rounds[1]}
        else:
            age, moment = read_time(value, time_unit, clocked=clocked)
            values = {"time": age} | ({"when": moment} if moment else {})
    return amending.amend_event(campaign, key, event, values)
