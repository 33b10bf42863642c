"""Lists of times as they are typed into one field: `512 700 845x2 900..1000 1200+`."""

import re
from collections.abc import Iterable

from reliatui.core.data.records import SUSPENSION, Event
from reliatui.core.display import exact, quoted
from reliatui.core.errors import InputError
from reliatui.core.inputs import quantities as q
from reliatui.core.regex import regex

_ITEM = regex(
    r"(?:(?P<since>.+?)\.\.)?(?P<time>[^x*]+?)(?P<plus>\+)?"
    r"(?:[x*](?P<count>.+?)(?P<plus_last>\+)?)?"
)
_GLUED = regex(r"(?!(\d\d?,\d{3}|\d+(,\d{3})*,0\d\d(,\d{3})*)(\.\d+)?$).*,")
"""512,700 may be two times, while 7,500 and 120,000 are as the app prints one."""


def read_times(text: str, event: str) -> list[Event]:
    """Events from times parted by spaces. `845x2` is two at 845; `900..1000` is one in between.

    `1200+` is a suspension, whatever the others are.
    """
    events = []
    for item in re.split(r",?\s+|;", text.strip().rstrip(",")):
        try:
            if found := _ITEM.fullmatch(item):
                time, count = q.TIME.read(found["time"]), q.COUNT.read(found["count"] or "1")
                since = q.TIME_FROM.read(found["since"] or "")
                if len(text.split()) == 1 and _GLUED.match(found["time"]):
                    raise InputError(
                        f"{quoted(item)} may be one time or several. Part times by spaces, and"
                        " write one without its comma."
                    )
                kind = SUSPENSION if found["plus"] or found["plus_last"] else event
                events.append(Event(time, kind, count=count, time_from=since).checked())
            elif item:
                raise InputError(
                    f"{quoted(item)} is not a time. Write times like 512 700 845x2 900+."
                )
        except InputError as error:
            raise InputError(str(error), event) from None
    return events


def write_times(events: Iterable[Event], event: str) -> str:
    return " ".join(
        f"{'' if each.time_from is None else exact(each.time_from) + '..'}{exact(each.time)}"
        f"{f'x{each.count}' if each.count > 1 else ''}"
        for each in events
        if each.event == event
    )
