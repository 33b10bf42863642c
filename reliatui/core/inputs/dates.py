"""The one grammar of dates, for a table's cells and for typed moments alike.

A date is a day, then perhaps a time of day and an offset: `2025-11-05T14:20Z`, `05.11.2025`,
`Wed, 5 Nov 2025 at 2:20 pm`. A cell may also hold a bare month, or a program's count of days or
seconds. `core.rig.moments` adds the phrases that depend on the present, such as `20m ago`.
"""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime, time, timedelta, timezone

from reliatui.core.display import quoted
from reliatui.core.errors import InputError
from reliatui.core.inputs.table_wording import option
from reliatui.core.inputs.time_units import DAY
from reliatui.core.messages import Message
from reliatui.core.regex import regex

ORDERS = ("dmy", "mdy", "ymd")
WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
MONTHS = (
    "january januar janvier enero", "february februar février fevrier febrero",
    "march märz mrz mars marzo", "april avril abril", "may mai mayo", "june juni juin junio",
    "july juli juillet julio", "august août agosto", "september septembre septiembre",
    "october oktober octobre octubre", "november novembre noviembre",
    "december dezember décembre diciembre",
)  # fmt: skip
"""The names of each: in English first, then in German, French and Spanish."""
MONTH_NUMBERS = {
    name[:length]: month
    for month, names in enumerate(MONTHS, 1)
    for name in names.split()
    for length in range(3, len(name) + 1)
    if name[:length] != "jui"
}
"""By a name, or by three or more of its first letters."""

# The long patterns are slow to compile, and so are left as text until they are needed.
TIME_OF_DAY = (
    r"(?P<clock>(?P<hour>\d\d?)(?::?(?P<minute>\d\d)(?::?(?P<second>\d\d)"
    r"(?:[.,](?P<fraction>\d+))?)?)?) ?(?P<half>[ap]m)?"
)
_WEEKDAY = rf"(?:(?:{'|'.join(name[:3] for name in WEEKDAYS)})[a-z]*\.?,? )?"
_PART = r"(\d{1,4}|[^\W\d_]{3,10})(?:st|nd|rd|th)?"
_DATE = (
    rf"{_WEEKDAY}{_PART}[-/., ]+{_PART}[-/., ]+{_PART}\.?"
    rf"(?:(?:t|,? (?:at )?){TIME_OF_DAY} ?(?P<zone>z|utc|gmt|[-+]\d\d(?::?\d\d)?)?)?"
)
_STEMS = dict.fromkeys(name[:3] for names in MONTHS for name in names.split())
_MONTH = rf"(?:{'|'.join(_STEMS)})[^\W\d]*"
_BEGINS_AS_DATE = (
    rf"(?i){_WEEKDAY}"
    r"(?:\d{4}([-/.])\d\d?\1\d\d?(?!\d)|\d\d?([-/.]) ?\d\d?\2 ?(\d{4}|\d\d)\b"
    rf"|(?:\d{{4}}|\d\d?(?:st|nd|rd|th)?)[-/. ]+{_MONTH}[-/., ]+\d\d"
    rf"|{_MONTH}[-/. ]+\d\d?(?:st|nd|rd|th)?[-/, ]+\d{{4}}"
    rf"|(?:19|20)\d\d[-/](?:0[1-9]|1[0-2])$|(?:[01]\d/|{_MONTH}[-/. ]+)(?:19|20)\d\d$)"
)
_ISO = regex(r"\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d)?)?")
_PACKED = regex(r"^((?:19|20)\d\d)(\d\d)(\d\d)(?=$|t\d)")
_LOCAL = regex(r"(?<![\d:])\d\d?([-/.]) ?\d\d?\1 ?\d+")
_DAY_COUNT = regex(r"[2-7]\d{4}(\.\d+)?")  # from 1954 to 2119
_UNIX = regex(r"1\d{9}(\.\d+)?")  # seconds since 1970, from 2001 to 2033
_YEAR_MONTH = (
    r"(?P<year>(?:19|20)\d\d)[-/](?P<month>\d\d)"
    r"|(?P<first>\d\d(?=/)|[^\W\d_]{3,10})[-/. ]+(?P<last>(?:19|20)\d\d)"
)
_WORKBOOK_EPOCH = datetime(1899, 12, 30)


def looks_dated(text: str) -> bool:
    """Whether it is plainly meant as a date, even as one that is mistyped, and not as a number."""
    could_be = len(text) > 5 and not text.isalnum() and not text.replace(".", "", 1).isdigit()
    return could_be and bool(re.match(_BEGINS_AS_DATE, text))


def could_be_date(cell: str) -> bool:
    return any(read_date(cell, order) for order in ORDERS)


def read_date(cell: str, order: str) -> datetime | None:
    """A cell's date, or None if it is none. `order` only counts where the cell leaves that open."""
    if _ISO.fullmatch(cell):
        with suppress(ValueError):
            return datetime.fromisoformat(cell)  # only a shortcut
    if _DAY_COUNT.fullmatch(cell):
        return _WORKBOOK_EPOCH + timedelta(seconds=round(float(cell) * DAY))
    if _UNIX.fullmatch(cell):
        return datetime.fromtimestamp(float(cell), timezone.utc)
    return _read_month(cell) or read_written(cell, order)


def read_written(text: str, order: str) -> datetime | None:
    """A date that has its day, month and year written out, or else None."""
    text = _PACKED.sub(r"\1-\2-\3", " ".join(text.casefold().split()))
    if not (found := re.fullmatch(_DATE, text)):
        return None
    parts = found.group(1, 2, 3)
    if len(parts[0]) == 4 and parts[0].isdecimal():
        order = "ymd"
    elif parts[0] in MONTH_NUMBERS or parts[1] in MONTH_NUMBERS:
        order = "mdy" if parts[0] in MONTH_NUMBERS else "dmy"
    year, month, day = (parts[order.index(letter)] for letter in "ymd")
    in_iso = re.fullmatch(r"\d{4}-\d\d-\d\d", text[found.start(1) : found.end(3)])
    if len(year) not in (2, 4) or (found["clock"] and not (in_iso or is_plainly_a_time(found))):
        return None
    try:
        century = 0 if len(year) == 4 else 2000 if int(year) < 69 else 1900
        return datetime.combine(
            datetime(century + int(year), MONTH_NUMBERS.get(month) or int(month), int(day)),
            time_of_day(found),
            _zone(found["zone"]) if found["zone"] else None,
        )
    except ValueError:
        return None


def is_plainly_a_time(found: re.Match[str]) -> bool:
    """`14:20` and `2 pm` are. A bare `14` or `1420` is one only after a day in ISO 8601."""
    return ":" in found["clock"] or bool(found["half"])


def time_of_day(found: re.Match[str]) -> time:
    """What `TIME_OF_DAY` matched. A time that no day has raises ValueError."""
    hour, minute, second = (int(part or 0) for part in found.group("hour", "minute", "second"))
    if found["half"]:
        if hour > 12:
            raise ValueError(found[0])
        hour = hour % 12 + (12 if found["half"] == "pm" else 0)
    return time(hour, minute, second, int((found["fraction"] or "")[:6].ljust(6, "0")))


def _read_month(cell: str) -> datetime | None:
    """The first day of a month that is written like `2024-03`, `03/2024` or `Mar 2024`."""
    if not (found := re.fullmatch(_YEAR_MONTH, cell.casefold())):
        return None
    year, month = found["year"] or found["last"], found["month"] or found["first"]
    number = int(month) if month.isdecimal() else MONTH_NUMBERS.get(month, 0)
    return datetime(int(year), number, 1) if 1 <= number <= 12 else None


def _zone(offset: str) -> timezone:
    digits = re.sub(r"\D", "", offset).ljust(4, "0")
    ahead = timedelta(hours=int(digits[:2]), minutes=int(digits[2:]))
    return timezone(-ahead if offset[0] == "-" else ahead)


class Swappable(InputError):
    """A date whose day and month could change places. `cell` is its text."""

    def __init__(self, cell: str, orders: list[str]) -> None:
        days = " or ".join(f"{read_date(cell, order):%d %B %Y}".lstrip("0") for order in orders)
        ways = [piece for order in orders for piece in (" or ", option("dates", order))][1:]
        super().__init__(Message(f"{quoted(cell)} may be {days}.", "Give ", *ways, "."), "dates")
        self.cell = cell


def local_days(cells: Iterable[str]) -> list[str]:
    """The different days among them that are written like 03/04/2025."""
    return list({found[0]: None for cell in cells if (found := _LOCAL.search(cell, 0, 20))})


def find_order(days: list[str]) -> str:
    """The one order of day, month and year that suits all those local days."""
    short = any(re.fullmatch(r"\d\d-\d\d-\d\d", day) for day in days)
    orders = list(ORDERS if short else ORDERS[:2])
    for day in days:  # one that suits no order is refused when it is read
        orders = [order for order in orders if read_date(day, order)] or orders
    for day in days:
        if len({read_date(day, order) for order in orders}) > 1:
            raise Swappable(day, orders)
    return orders[0]
