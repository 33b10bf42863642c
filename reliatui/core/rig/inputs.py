"""What a user gives to the clock."""

from contextlib import suppress
from typing import Any

from reliatui.core.data.records import FAILURE, SUSPENSION
from reliatui.core.errors import InputError
from reliatui.core.inputs import quantities as q
from reliatui.core.inputs.numbers import read_number
from reliatui.core.regex import regex
from reliatui.core.rig.moments import (
    SPELLINGS,
    read_moment,
)

WHEN = q.Words("when", "When", f"The moment, if not now: {SPELLINGS}.")
SINCE = q.Words("since", "Since", "List the diary from this moment on, such as 8h ago.")
LAST_SEEN = SINCE._replace(
    label="Last seen running", help="For a failure found on a round: when the unit last ran."
)
EXCLUDED = q.Words("excluded", "Reason", "Why the failure must not count, such as the rig's fault.")
UNITS = q.Words("unit", "Units", "One or several, such as G3, G1-G6 or G1,G4.")
TIME = q.Words(
    "time", "Time", "The unit's age. On the clock: 14:20, 22:00-02:00 between rounds, or now."
)
FIRST_AGE = q.Quantity("age", "First age", q.NOT_NEGATIVE, "A used unit's age at its first start.")
FROM_AGE = q.Quantity("age", "From age", q.NOT_NEGATIVE, "The age from which it holds.")
NOW = q.Words("now", "Now", "Read the campaign as it stood at this moment.")
KEPT_RUNNING = "kept running"
EVENT = q.EVENT._replace(
    words=(*q.EVENT.words, KEPT_RUNNING, EXCLUDED.name),
    help="e: excluded, rig's fault. k: failed but runs on. s: not failed. r: renewed.",
)

_TIME_OF_DAY = regex(r"([01]?\d|2[0-3]):\d\d(:\d\d)?")


def read_time(text: str, time_unit: str, *, clocked: bool) -> tuple[float | None, float | None]:
    """The age or the moment in a Time field. Blank is neither.

    For a clocked unit, 14:20 is a time of day. For any other it is what an hour meter shows.
    """
    text = text.strip()
    if clocked and text and (_TIME_OF_DAY.fullmatch(text) or not _is_number(text, time_unit)):
        return None, read_moment(text, TIME.name)
    return q.TIME.read(text, time_unit), None


def event_fields(word: str | None, reason: str | None = None) -> dict[str, Any]:
    """What one of `EVENT`'s words stands for. An exclusion needs its reason."""
    if word == EXCLUDED.name:
        return exclusion(reason or "")
    kept = word == KEPT_RUNNING
    return {"event": FAILURE if kept or not word else word, "keep_running": kept, "excluded": None}


def exclusion(reason: str) -> dict[str, Any]:
    """The fields of a failure that does not count."""
    if not reason.strip():
        raise InputError("Give the reason to exclude it.", EXCLUDED.name)
    return {"event": SUSPENSION, "excluded": reason}


def _is_number(text: str, time_unit: str) -> bool:
    for decimal in ".,":
        with suppress(InputError):
            return bool(read_number(text.removesuffix(f" {time_unit}"), decimal))
    return False
