"""The part of a `Source` that tells of a running test."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from reliatui.core.data.records import AttributeStep, ClockRecord, Event, Rate, WearReading
from reliatui.core.data.stored_log import StoredLog

if TYPE_CHECKING:  # a table is read without these
    from reliatui.core.rig.clock import Clock
    from reliatui.store.ledger import Change


class Rig(NamedTuple):
    """What the board and the diary are made from."""

    records: Mapping[int, ClockRecord] = {}
    events: StoredLog = StoredLog()
    clocks: Mapping[int, "Clock"] = {}
    """Of each run that has records."""
    entered: Mapping[int, "Change"] = {}
    """The change that brought each of the latest events with no moment of their own."""
    running: bool = False
    """Whether some age is growing."""
    to_come: Sequence[tuple[int, ClockRecord | Event]] = ()
    """What is left out because its moment has not come, by key. The diary shows it."""
    rates: Mapping[int, Rate] = {}
    steps: Mapping[int, AttributeStep] = {}
    """In the order of run and age. Each has its age, whether or not it has a moment."""
    rates_entered: Mapping[int, "Change"] = {}
    steps_entered: Mapping[int, "Change"] = {}
    readings: Mapping[int, WearReading] = {}
