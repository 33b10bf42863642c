"""Writes records as CSV that reads back unchanged, and that a spreadsheet will not run."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime, timezone
from operator import attrgetter
from typing import cast

from reliatui.core.data.records import EVENT_COLUMNS, Event, WearReading
from reliatui.core.display import exact
from reliatui.core.inputs.quantities import Entry
from reliatui.core.regex import regex
from reliatui.tables.formats.cells import guarded
from reliatui.tables.vocabulary.headers import EXPORTED_IF_USED, marked
from reliatui.tables.vocabulary.readings import EXPORTED_READINGS

_NEEDS_QUOTES = regex(r'[",;|\t\r\n]')


def csv_lines(columns: Sequence[Entry], records: Iterable[object]) -> Iterator[str]:
    """The header and the rows, without line ends."""
    names = [column.name for column in columns]
    yield ",".join(names)
    for record in records:
        yield ",".join([_cell(getattr(record, name)) for name in names])


def event_lines(events: Sequence[Event]) -> Iterator[str]:
    """The log's ten columns, and then the rarer fields and the attributes that are used."""
    used = {
        header: name
        for header, name in EXPORTED_IF_USED.items()
        if set(map(attrgetter(name), events)) - {None}
    }
    names = list(dict.fromkeys(name for event in events for name, _ in event.attributes))
    lines = csv_lines(EVENT_COLUMNS, events)
    yield ",".join([next(lines), *used, *(_cell(marked(name)) for name in names)])
    for event, line in zip(events, lines, strict=True):
        if used or names:
            values = dict(event.attributes)
            cells = [*(_field(event, name) for name in used.values()), *map(values.get, names)]
            line = ",".join([line, *map(_cell, cells)])
        yield line


def reading_lines(
    readings: Sequence[WearReading], attributes: Mapping[tuple[int, str], Mapping[str, str]]
) -> Iterator[str]:
    """A row for each, with the `attributes` that its unit has in its run."""
    names = list(dict.fromkeys(name for own in attributes.values() for name in own))
    yield ",".join([*EXPORTED_READINGS, *(_cell(marked(name)) for name in names)])
    for each in readings:
        cells = (
            each.run,
            each.unit,
            each.age,
            each.name,
            each.value,
            _field(each, "when"),
            each.note,
        )
        own = attributes.get((each.run, each.unit), {})
        yield ",".join(map(_cell, [*cells, *map(own.get, names)]))


def _field(event: Event | WearReading, name: str) -> str | float | None:
    value = getattr(event, name)
    if name in ("when", "since") and value is not None:
        return datetime.fromtimestamp(value, timezone.utc).isoformat()
    return cast("str | float | None", value)


def _cell(value: str | float | None) -> str:
    if not isinstance(value, str):
        return exact(value)
    value = guarded(value)
    return '"' + value.replace('"', '""') + '"' if _NEEDS_QUOTES.search(value) else value
