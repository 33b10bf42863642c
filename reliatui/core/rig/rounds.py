"""Reading when a unit last ran, for a failure that was found on a round."""

import re
from typing import Any

from reliatui.core.errors import InputError
from reliatui.core.inputs import quantities as q
from reliatui.core.regex import regex
from reliatui.core.rig.inputs import TIME, read_time
from reliatui.core.rig.moments import is_time_of_day, next_after, read_interval, read_moment

FROM = q.Words(
    "time_from", "From", "It failed after this age; 0 if unknown. On the clock, or after 22:00."
)

_BETWEEN = regex(r"(?:(?<=:\d\d)|(?<=[ap]m)|(?<=ago))(?: ?(?:-|–|\.\.) ?| to )", re.IGNORECASE)


def read_rounds(text: str, *, clocked: bool) -> tuple[float, float] | None:
    """The two moments of `22:00-02:00` in a Time field, if it holds two. The last may be blank."""
    for dash in _BETWEEN.finditer(text[:100]):
        first, last = text[: dash.start()].strip(), text[dash.end() :].strip()
        if dash[0] == "-" and re.search(r"\d{4}", first) and re.fullmatch(r"[\d:]+", last):
            continue  # an offset, as in 2025-11-05T14:20-05:00
        if not clocked:
            raise InputError(
                "Two moments need a unit on the clock. Give its age, and the one before as From.",
                TIME.name,
            )
        if is_time_of_day(last) and not is_time_of_day(first):
            return read_interval(first, next_after(read_moment(first, TIME.name), last), TIME.name)
        return read_interval(first, last or None, TIME.name)
    return None


def read_from(text: str, found: float | None, time_unit: str, *, clocked: bool) -> dict[str, Any]:
    """The event's field that a From sets. For a clocked unit, 22:00 is a time of day."""
    if clocked and text.strip():
        try:
            is_age = read_time(text, time_unit, clocked=True)[1] is None
        except InputError as error:
            raise InputError(str(error), FROM.name) from None
        if not is_age:
            return {"since": read_interval(text, found, FROM.name)[0]}
    return {"time_from": q.TIME_FROM.read(text, time_unit)}
