"""The rule for numbers of failures: at each time, or in a total of many units' running."""

from reliatui.core.regex import regex
from reliatui.tables.roles.events import suspended_rows, zero_ends_each
from reliatui.tables.roles.layout import Layout
from reliatui.tables.vocabulary.codes import are_flags, event_word
from reliatui.tables.vocabulary.headers import IGNORE, OF_EVENTS

TOTAL = regex(r"total|(unit|device|fleet|component|drive) (h|d)|exposure")
"""The header of a time that many units ran together."""
_LIFE = regex(r"\b(life|lifetime|ttf|age|(to|at) failure)\b")
_PLAIN = regex("fail|cracked|events")


def find_numbers_of_failures(layout: Layout) -> None:
    failures, suspensions = _counting(layout, "failures"), _counting(layout, "suspensions")
    time = layout.find("time", "total")
    if time is None:
        return
    if layout.find(*OF_EVENTS, "count") is None and not suspensions:
        for column in layout.spare():
            counts = column in failures or layout.read[column].name in ("no", "n", "number")
            if counts and zero_ends_each(layout, column):
                layout.give(column, "count")
                return
    # "Repairs" or "Claims" may be a covariate, so they yield to events, and to a column of lives.
    plain = [i for i in failures if layout.chosen(i) or _PLAIN.search(layout.read[i].name)]
    if not (plain or (failures and not _LIFE.search(layout.read[time].name))):
        return
    counting, failures = (plain + suspensions if plain else []), plain or failures
    if any(column not in counting for column in layout.having(*OF_EVENTS)):
        _beside_events(layout, failures[0])
    elif suspensions or not _are_codes(layout, failures[0], time):
        for column in failures + suspensions:
            layout.give(column, "failures" if column in failures else "suspensions")
        if not (suspensions or _are_ages(layout, time)):
            _as_totals(layout)


def _counting(layout: Layout, role: str) -> list[int]:
    """The columns that count such events, and do not number them."""
    found = layout.having(role)
    if layout.options.failure_code or layout.options.suspension_code:
        return found
    for column in layout.filled:
        cells, header = layout.cells[column], layout.read[column]
        if header.tally != role or layout.chosen(column) or header.name.startswith("cum"):
            continue
        if layout.roles[column] in ("time", "until") and layout.dated:
            continue
        serial = header.name == "failure" or len(layout.filled) == 2
        row_numbers = serial and cells.examples[2:] and cells.numbers_the_rows
        if cells.holds_numbers and not cells.holds_dates and not row_numbers:
            found.append(column)
    return found


def _beside_events(layout: Layout, column: int) -> None:
    if "count" in layout.roles:
        return
    zeros = [event_word(cell) == "0" for cell in layout.cells[column].texts]
    if zeros == suspended_rows(layout, column):
        layout.give(column, "failures")
    elif layout.read[column].name.endswith("events"):
        layout.give(column, "count")


def _are_codes(layout: Layout, column: int, time: int) -> bool:
    """Whether its few small numbers rather say which rows failed."""
    words, plural = layout.cells[column].words, layout.read[column].name.endswith("s")
    if layout.roles[column] not in OF_EVENTS or "total" in layout.roles:
        return False
    if plural and (TOTAL.search(layout.read[time].name) or "time_from" in layout.roles):
        return False
    return bool(words) and (are_flags(words) or words <= {"0", "1", "2"})


def _are_ages(layout: Layout, time: int) -> bool:
    """Whether the times can only be the ages or the intervals at which the failures came."""
    running_on = layout.read[time].name.startswith(("cum", "accum")) and len(layout.filled) == 2
    ranges = not layout.cells[time].holds_numbers
    inspected = any("inspect" in layout.read[column].name for column in layout.having("count"))
    if _LIFE.search(layout.read[time].name) and not TOTAL.search(layout.read[time].name):
        return True
    return running_on or ranges or inspected or layout.dated or "time_from" in layout.roles


def _as_totals(layout: Layout) -> None:
    for column in layout.having("time"):
        says_so = bool(TOTAL.search(layout.read[column].name))
        layout.give(column, "total", layout.certainty[column] + 2 * says_so)
    if "total" in layout.roles:
        for column in layout.having("unit"):
            layout.give(column, IGNORE)
