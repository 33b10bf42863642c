"""Doubts about the columns of numbers that got no role, where their contents fit one.

A header can only lower the bar, or name a measurement. A long column is judged by a sample.
"""

import math
import re
from collections import Counter
from itertools import groupby, pairwise

from reliatui.core.inputs.table_wording import as_role
from reliatui.core.inputs.time_units import TIME_UNITS
from reliatui.core.messages import Message
from reliatui.core.regex import regex
from reliatui.tables.formats.cells import EXAMPLES, GRAVE
from reliatui.tables.roles.claims import numbers_things
from reliatui.tables.roles.events import suspended_rows
from reliatui.tables.roles.layout import Layout
from reliatui.tables.roles.times import GAPS, SUSPENDED
from reliatui.tables.vocabulary.headers import ATTRIBUTE, OF_EVENTS
from reliatui.tables.vocabulary.measures import is_measurement

_COUNTING = regex(r"^(weight|wt)$| (count|qty|quantity)$")
_AT_RISK = regex("at risk|entering|remaining")
_OF_TIME = {"age", "time", *(word for word in TIME_UNITS if word[2:])}
_DOUBTS = {
    "time": "The lives were taken from {time}, but {other} may hold them.",
    "count": "Each row was counted once, but {other} may say how many it stands for.",
    "suspensions": "Only the failures were counted, but {other} may count suspensions.",
    "entry": (
        "Each unit was taken as watched from new, but {other} always lies below the time, and may"
        " be its age at entry."
    ),
}


def weigh(layout: Layout) -> None:
    """One doubt for each role that some leftover column fits."""
    time = layout.find("time")
    fitting: dict[str, list[int]] = {}
    for column in layout.spare(ATTRIBUTE):
        cells = layout.cells[column]
        if not cells.holds_numbers or cells.holds_dates or column in layout.parts:
            continue
        role = _by_header(layout, column)
        if role is None and time is not None and not _is_something_else(layout, column):
            role = _Leftover(layout, column, time).role()
        if role:
            fitting.setdefault(role, []).append(column)
    for role, columns in fitting.items():
        columns.sort(key=lambda column: not _speaks_of_time(layout, column))
        other = layout.labels(columns[:3], last="or")
        cause = _DOUBTS[role].format(time=layout.label(time or 0), other=other)
        doubt = Message(cause, "If so, give ", as_role(columns[0], role), ".")
        layout.notes.doubt(doubt, GRAVE)
        if (name := layout.attribute_names().get(columns[0])) and not columns[1:]:
            layout.notes.suspects.setdefault(name, doubt)


def _by_header(layout: Layout, column: int) -> str | None:
    """The role that a header of counts suggests. Blank, if there is no more to ask."""
    header, label = layout.read[column], layout.label(column)
    if _AT_RISK.search(header.name) and "suspensions" not in layout.roles:
        layout.notes.doubts.append(
            f"The units in {label} that did not fail were not counted. Give them a column of"
            ' "suspensions".'
        )
        return ""
    if not (header.tally or header.claim.role == "count" or _COUNTING.search(header.name)):
        return None
    if layout.cells[column].numbers_the_rows or layout.find("count", "failures") is not None:
        return ""
    if header.tally and header.name.startswith("cum"):
        layout.refuse(
            Message(
                f"The column {label} is a running total.",
                "Give the failures at each time instead, or ",
                as_role(column, "attribute"),
                " if each row is one failure.",
            )
        )
    return "count"


def _is_something_else(layout: Layout, column: int) -> bool:
    """Whether it is a stress or the like, a serial, a row number, or the gaps between the ages."""
    header = layout.read[column]
    return (
        header.claim.role in ("unit", ATTRIBUTE)
        or (is_measurement(layout.headers[column]) and header.unit in ("", "%"))
        or bool(GAPS.search(header.name) or layout.options.gaps)
        or numbers_things(layout.cells[column])
    )


def _speaks_of_time(layout: Layout, column: int) -> bool:
    header = layout.read[column]
    named = header.claim.role == "time" or (header.unit not in ("", "%") and header.name != "s")
    return bool(
        named or _OF_TIME.intersection(header.name.split()) or SUSPENDED.search(header.name)
    )


class _Leftover:
    """A sample of one column's numbers, beside the times of the same rows."""

    def __init__(self, layout: Layout, column: int, time: int) -> None:
        self.layout, self.column, self.time = layout, column, time
        self.rows = slice(None, None, max(len(layout.body.rows) // EXAMPLES, 1))
        self.sample = layout.cells[column].numbers(self.rows)
        self.values = [value for value in self.sample if math.isfinite(value)]
        self.whole = not any(value % 1 for value in self.values)
        self.timelike = _speaks_of_time(layout, column)

    def role(self) -> str | None:
        layout, values = self.layout, self.values
        if len(values) < 3 or min(values) < 0 or len(set(values)) < 2 or self._are_serials():
            return None
        if layout.find("count", "suspensions") is None and self._are_counts():
            return "suspensions" if "failures" in layout.roles else "count"
        if layout.dated or layout.find("start", "failures") is not None:
            return None
        times = layout.cells[self.time].numbers(self.rows)
        pairs = [pair for pair in zip(self.sample, times, strict=True) if sum(pair) < math.inf]
        if len(pairs) < 3:
            return None
        values, times = map(list, zip(*pairs, strict=True))
        if self._are_lives(values, times):
            return "time"
        return "entry" if "entry" not in layout.roles and self._are_entries(values, times) else None

    def _are_serials(self) -> bool:
        """Whole numbers that go up in equal steps, or long ones that differ only at their end."""
        values = self.values
        if self.timelike or not self.whole:
            return False
        steps = {later - earlier for earlier, later in pairwise(values)}
        return (len(steps) == 1 and min(steps) > 0) or max(values) < 1.2 * min(values)

    def _are_levels(self) -> bool:
        """Whether a few values are each set for several rows, as a stress or a lot's number is."""
        counts = Counter(self.values)
        in_blocks = len(list(groupby(self.values))) == len(counts) <= len(self.values) / 2
        return in_blocks or min(counts.values()) > 1

    def _are_counts(self) -> bool:
        """Small whole numbers, where the times are grouped or many rows stand for one unit."""
        layout, values = self.layout, self.values
        if self.timelike or not self.whole or not 1 < max(values) < 1e5 or "unit" in layout.roles:
            return False
        mostly_one = values.count(1) > len(values) / 2 and min(values) > 0 and max(values) > 2
        if not (mostly_one or (not self._are_levels() and self._are_grouped())):
            return False
        keys = [self.time, *layout.having("time_from", "mode", *OF_EVENTS)]
        keys += [i for i in layout.spare(ATTRIBUTE) if i != self.column]
        rows = set(zip(*(layout.cells[i].part(self.rows) for i in keys), strict=True))
        return len(rows) >= 0.9 * len(self.sample)  # or else equal rows were not merged

    def _are_grouped(self) -> bool:
        """Whether the times are intervals, or a tally's rising ages, as at regular inspections."""
        cells, usual = self.layout.cells[self.time], sorted(self.values)[len(self.values) // 2]
        if "time_from" in self.layout.roles or not cells.holds_numbers:
            return not self.layout.dated
        times = [time for time in cells.numbers(slice(EXAMPLES)) if 0 < time < math.inf]
        ages, descents = sorted(set(times)), sum(a > b for a, b in pairwise(times))
        if len(ages) < 3 or descents > len(times) / 8 or usual > 500:
            return False
        if (
            self.values == sorted(self.values, reverse=True)
            and self.values[0] < 3 * self.values[-1]
        ):
            return False  # a stress, which falls gently as life grows
        steps = Counter(round(later - earlier, 9) for earlier, later in pairwise(ages))
        even = steps.most_common(1)[0][1] >= max(0.6 * steps.total(), 2)
        rounded = all(age % 24 == 0 or age % 50 == 0 or age % ages[0] == 0 for age in ages)
        return even or (rounded and ages[0] > 1) or (min(self.values) == 1 and usual <= 5)

    def _are_lives(self, values: list[float], times: list[float]) -> bool:
        """Varied numbers above 0, beside a time that is a guess or looks less like lives."""
        layout, header = self.layout, self.layout.read[self.time]
        if layout.chosen(self.time) or "time_from" in layout.roles or min(values) <= 0:
            return False
        if len(set(values)) < min(len(set(times)), len(values) / 2) or self._are_levels():
            return False
        if max(values) < 1.5 * min(values) and not self.timelike:
            return False
        ended = suspended_rows(layout, self.column, self.rows)
        if _stop_together(self.sample, ended) and not _stop_together(times, ended):
            return True
        if self._are_entries(values, times) and not SUSPENDED.search(layout.read[self.column].name):
            return False
        if re.search("fail|life|ttf|event", header.name):
            return False
        guessed, coarser = layout.certainty[self.time] < 2, len(set(times)) < 0.7 * len(set(values))
        vague = (guessed and not header.unit) or "age" in header.name.split()
        return vague or (coarser and (guessed or self.timelike))

    def _are_entries(self, values: list[float], times: list[float]) -> bool:
        """Always below the time, by no accident of scale, and a tenth of the running or more."""
        if any(value > time for value, time in zip(values, times, strict=True)):
            return False
        if not 0.1 * sum(times) <= sum(values) < sum(times) or _in_proportion(values, times):
            return False
        if self.timelike or self.layout.read[self.column].dated.role in ("start", "entry"):
            return True
        some_new = min(values) == 0 and not self._are_levels()
        return some_new or (max(values) >= min(times) and _rise_together(values, times))


def _in_proportion(values: list[float], times: list[float]) -> bool:
    """Whether they are the same ages in another unit."""
    ratios = [value / time for value, time in zip(values, times, strict=True) if time]
    return max(ratios) < 1.05 * min(ratios)


def _rise_together(values: list[float], times: list[float]) -> bool:
    """Whether their covariance is above 0. That of a stress with life is below."""
    mean = sum(values) / len(values)
    return sum((value - mean) * time for value, time in zip(values, times, strict=True)) > 0


def _stop_together(values: list[float], ended: list[bool]) -> bool:
    """Whether several suspensions, and no failure, stand at the top, as at the end of a test."""
    top = max(values)
    last = [end for value, end in zip(values, ended, strict=False) if value == top]
    return len(last) > 1 and all(last)
