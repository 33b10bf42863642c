"""Reads a text table that is still being written: its finished rows, and what they have added."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Hashable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from reliatui.core.data.records import Event
from reliatui.core.inputs.time_units import seconds_in
from reliatui.core.regex import regex
from reliatui.tables.formats.encoding import marked_encoding
from reliatui.tables.formats.sheet import ReadOptions, Sheet
from reliatui.tables.reader import ParsedTable, lay_out, read_layout

if TYPE_CHECKING:
    from reliatui.tables.roles.layout import Layout

Item = TypeVar("Item")

_QUOTED_CELL_OR_LINE_END = regex(
    r'(?<![^,;\t|\r\n\ufeff\xbf]) *"[^"]*(?:""[^"]*)*(?:"|\Z)|(\r\n?|\n)'
)


class Reading(NamedTuple):
    layout: "Layout"
    table: ParsedTable


def finished_size(data: bytes, encoding: str | None = None) -> int:
    """The bytes up to the last line end that is not within a quoted cell."""
    wide = (marked_encoding(data) or encoding or "").lower().replace("_", "-")
    if found := re.fullmatch(r"utf-?(16|32)-?(le|be)?", wide):
        big = found[2] == "be" or data.startswith((b"\xfe\xff", b"\0\0\xfe\xff"))
        codec = f"utf-{found[1]}-{'be' if big else 'le'}"
    else:
        codec = "latin-1"  # in any other encoding, a quote or a line end is its own byte
    text = data.decode(codec, "replace")
    if '"' in text:
        end = max((m.end() for m in _QUOTED_CELL_OR_LINE_END.finditer(text) if m[1]), default=0)
    else:
        end = max(text.rfind("\n"), text.rfind("\r")) + 1
    return len(text[:end].encode(codec))


def has_no_rows(sheet: Sheet) -> bool:
    """Whether it is at most a header. Every row of data has a digit, and that of a header few."""
    return not any(re.search(r"\d", cell) for cells in sheet.columns for cell in cells[1:])


def laid_out(
    sheet: Sheet, options: ReadOptions, clocked: Collection[str], *, keep: bool = True
) -> "Layout":
    """The roles. If the table names a unit that is `clocked`, its dates are the rows' moments."""
    from reliatui.tables.roles.moments import for_the_clock

    for_the_clock(layout := lay_out(sheet, options, keep=keep), clocked)
    return layout


def refuse_if_readings(layout: "Layout") -> None:
    """A log's first rows are too few to show that they are readings, and would pass as failures."""
    from reliatui.tables.roles import moments
    from reliatui.tables.vocabulary.readings import names_wear

    if not layout.options.of_readings:
        moments.refuse_if_readings(layout, names_wear)


def gained(
    earlier: Reading, sheet: Sheet, options: ReadOptions, run: int, clocked: Collection[str]
) -> tuple[Reading, ReadOptions] | None:
    """What the whole `sheet` holds beyond its `earlier` rows, and the options that read it so.

    Codes, the decimal mark and the order of dates are found in the whole sheet, so the earlier rows
    settle them for the later. Where later rows sway a guess at the roles, the earlier guess is
    given as an option. None if the earlier rows still read otherwise than they did.
    """
    layout, before = laid_out(sheet, options, clocked), earlier.layout
    if layout.headers != before.headers:
        options = options._replace(header_row=before.body.header_row if any(before.headers) else 0)
        layout = laid_out(sheet, options, clocked)
    if layout.headers == before.headers and not before.by_the_clock:
        swayed = tuple(
            (str(i + 1), before.roles[i])
            for i in before.filled
            if (layout.refusal or layout.roles[i] != before.roles[i]) and not layout.chosen(i)
        )
        if swayed:
            options = options._replace(columns=(*options.columns, *swayed))
            layout = laid_out(sheet, options, clocked)
    now = Reading(layout, read_layout(layout, run))
    with suppress(_ReadsOtherwise):
        return Reading(layout, _beyond(earlier, now)), options
    return None


class _ReadsOtherwise(Exception):
    """An earlier record is not among those of the whole table."""


def _beyond(earlier: Reading, now: Reading) -> ParsedTable:
    import numpy as np

    old, table = earlier.table, now.table
    # Ages from dates are in days, until one row has a time of day.
    factor = (seconds_in(old.time_unit) or 1) / (seconds_in(table.time_unit) or 1)
    factor = factor if old.dated and table.dated else 1
    beside_ages = now.layout.moments is not None and not now.layout.by_the_clock

    def essence(event: Event, factor: float = 1) -> Hashable:
        ages = (f"{age * factor:.9g}" for age in (event.time, event.time_from or 0))
        moment = None if beside_ages else event.when
        return *ages, moment, event.event, event.unit, event.count, event.run

    places = _new_places([essence(each, factor) for each in old.events], table.events, essence)
    readings = [table.readings[i] for i in _new_places(old.readings, table.readings, tuple)]
    known = set(old.unit_attributes)
    notes = table.notes.copied()
    notes.doubts = [each for each in notes.doubts if each not in old.notes.doubts]
    return replace(
        table,
        rows=table.rows.take(np.array(places, np.intp)),
        readings=readings,
        unit_attributes=[each for each in table.unit_attributes if each not in known],
        notes=notes,
    )


def _new_places(
    old: Sequence[Hashable], now: Sequence[Item], essence: Callable[[Item], Hashable]
) -> list[int]:
    """Equal rows are separate events, so each of the old accounts for just one."""
    left, places = Counter(old), []
    for place, key in enumerate(map(essence, now)):
        if left[key]:
            left[key] -= 1
        else:
            places.append(place)
    if +left:
        raise _ReadsOtherwise
    return places
