"""The rules for the columns that give ages: dates, meter readings and the ends of intervals."""

import re

from reliatui.core.inputs.dates import could_be_date
from reliatui.core.regex import regex
from reliatui.tables.roles.layout import Layout
from reliatui.tables.vocabulary.headers import AGES, ATTRIBUTE, IGNORE

SUSPENDED = regex("susp|censor|surviv|unfailed")
GAPS = regex("between|since last|interval|inter ?(arrival|failure)|tbf")


def find_ages(layout: Layout) -> None:
    _dates(layout)
    if not layout.dated:
        _meter_readings(layout)
        _interval(layout)
        _two_kinds_of_age(layout)


def _dates(layout: Layout) -> None:
    """Dates give the ages, unless a column gives those itself. Then they are attributes."""
    free = [i for i, role in enumerate(layout.roles) if role not in ("note", "unit", ATTRIBUTE)]
    begun = any(each.name.endswith("ed") and each.dated == ("start", 2) for each in layout.read)
    found = [column for column in free if _holds_dates(layout, column, begun)]
    if not found:
        return
    clocks = clocks_beside(layout, found)
    for column in [*found, *clocks.values()]:
        layout.give(column, IGNORE, 0)
    ages = [i for i in layout.having("time", "total", AGES) if i not in found]
    asked = layout.options.start is not None and not any(map(layout.chosen, ages))
    if ages and not asked and not any(layout.roles[i] == "time" for i in found):
        return
    layout.dated = True
    for column in ages + [i for i in layout.having("time_from", "entry") if i not in found]:
        layout.give(column, IGNORE, 0)
    for column in found:
        layout.give(column, *layout.read[column].dated)
    _second_end(layout, found)
    for day, clock in clocks.items():
        if layout.roles[day] in ("time", "start", "until", "time_from", "entry"):
            layout.give(clock, "time_of_day")
            layout.clocks |= {day: clock} if layout.roles[clock] == "time_of_day" else {}


def clocks_beside(layout: Layout, days: list[int]) -> dict[int, int]:
    """The times of day beside those columns: all on their right, or all on their left."""
    right, left = (
        {
            i: i + step
            for i in days
            if i + step in layout.filled and layout.cells[i + step].holds_clock
        }
        for step in (1, -1)
    )
    return max(right, left, key=len)


def _holds_dates(layout: Layout, column: int, begun: bool) -> bool:
    """If the table has `begun` with a column such as Installed, then Failed names a date too."""
    cells, header = layout.cells[column], layout.read[column]
    named = re.search(r"\bdate\b|stamp", header.name) or (begun and header.name.endswith("ed"))
    if named and cells.filled and not header.unit:  # then 45123 is a date too
        return cells.holds_dates or all(map(could_be_date, cells.examples))
    return cells.holds_dates


def _second_end(layout: Layout, days: list[int]) -> None:
    """Beside the date of failure, an "End" is when a unit was last seen. Alone, a removal is it."""
    ends = layout.having("time")
    if not ends:
        repairs = [column for column in days if layout.roles[column] == ATTRIBUTE]
        unfailed = [
            column
            for column, header in enumerate(layout.read)
            if header.dated == ("time", 2) and column not in layout.filled
        ]
        for column in unfailed[:1] or layout.having("until") or repairs:
            layout.give(column, "time")
    elif "start" in layout.roles and any(layout.certainty[i] == 2 for i in ends):
        for column in ends:
            if layout.certainty[column] < 2 and "end" in layout.read[column].name.split():
                layout.give(column, "until")


def _meter_readings(layout: Layout) -> None:
    """A meter's reading at installation, beside one at failure or removal."""
    readings = layout.having("time")
    if not readings:
        readings = [i for i in layout.spare() if layout.read[i].unit == "years"]
        for column in readings if len(readings) == 2 else ():
            layout.give(column, "time")
    for column in readings if len(readings) > 1 else ():
        if layout.read[column].dated == ("start", 2):
            layout.give(column, "start")
        elif layout.read[column].dated.role == "entry":
            layout.give(column, "entry")


def _interval(layout: Layout) -> None:
    """A lower and an upper end, such as start and end, or from and to."""
    lower, upper = (
        [
            column
            for column, header in enumerate(layout.read)
            if header.bound == bound
            and layout.roles[column] in (IGNORE, "time", role)
            and (layout.roles[column] == role or not layout.chosen(column))
            and _holds_ages(layout, column)
        ]
        for bound, role in (("lower", "time_from"), ("upper", "time"))
    )
    others = [i for i in layout.having("time") if i not in lower + upper]
    if len(upper) != 1 or any(layout.certainty[i] > 1 for i in others):
        return
    if lower or layout.find("time_from", "entry", "start") is not None:
        layout.give(upper[0], "time", 2)
    if len(lower) == 1:
        layout.give(lower[0], "time_from")


def _holds_ages(layout: Layout, column: int) -> bool:
    cells = layout.cells[column]
    return not cells.holds_dates and (
        cells.holds_numbers or cells.words <= {"", "*", "inf"} or "inf" in cells.words
    )


def _two_kinds_of_age(layout: Layout) -> None:
    """Ages beside the gaps between them, where --gaps chooses, or beside the suspensions' ages."""
    if len(ages := layout.having("time")) != 2:
        return
    gaps = [i for i in ages if GAPS.search(layout.read[i].name)]
    suspended = [i for i in ages if SUSPENDED.search(layout.read[i].name)]
    if len(gaps) == 1:
        layout.give(next(i for i in ages if (i in gaps) != layout.options.gaps), IGNORE, 0)
    elif len(suspended) == 1 and layout.find("event", "censored") is None:
        layout.give(suspended[0], "until")


def only_column_left(layout: Layout) -> None:
    if layout.find("time", "total", AGES) is not None:
        return
    free = [i for i in layout.filled if not layout.chosen(i)]
    headed = [i for i in free if layout.headers[i] or not layout.cells[i].numbers_the_rows]
    which = "column"
    if len(headed) > 1 and layout.find("event", "censored") is not None:
        headed = [i for i in layout.spare() if layout.cells[i].holds_numbers and i in headed]
        which = "other column of numbers"
    if len(headed) == 1 and layout.roles[headed[0]] != "start":
        layout.give(headed[0], "time")
        layout.notes.doubts.append(
            f"The only {which}, {layout.label(headed[0])}, was read as the time."
        )
