"""The campaign file's tables, and how records map to their rows.

No row is ever changed or deleted. An edit marks one version of a record as `removed` by a change
and `added` the next, so the tables are their own history. Views show the live versions.

To add a kind of record, write its `Kind` and list it in `KINDS` and `Record`. To add a field, put a
`StoredColumn` last in its kind. Either takes the `first_format` that brings it, which becomes
`FORMAT`. Older files then read as blank there, and gain it on their first write. Any other change,
such as a wider CHECK, also needs a line in `formats.MIGRATIONS`.
"""

import json
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache, partial
from itertools import zip_longest
from typing import Any, NamedTuple

from reliatui.core.data.records import (
    Attributes,
    AttributeStep,
    Bookmark,
    ClockRecord,
    Event,
    Mode,
    Rate,
    Sample,
    UnitAttribute,
    WearReading,
)
from reliatui.core.errors import InputError

APPLICATION_ID = int.from_bytes(b"RELI", "big")
FORMAT = 3
WRITERS_GUARD = "writer_knows_format"

Row = tuple[Any, ...]


class StoredColumn(NamedTuple):
    name: str
    definition: str
    first_format: int = 1
    """A column that is younger than its table must allow NULL, which the older rows hold."""


class Kind(NamedTuple):
    """One kind of record, and its table."""

    name: str
    record_type: type | None
    columns: tuple[StoredColumn, ...]
    """One for each of the record's fields, in their order. A new one goes last."""
    decode: Callable[[Row], Any]
    encode: Callable[[Any], Row] = tuple
    """It may leave out blank columns at the end."""
    first_format: int = 1
    id_type: str = "INTEGER"

    def names(self, file_format: int = FORMAT) -> list[str]:
        """The columns that a file of that format has. It may lack the whole table."""
        if file_format < self.first_format:
            return []
        return [column.name for column in self.columns if column.first_format <= file_format]

    @property
    def table(self) -> str:
        return f"{self.name}_versions"

    @property
    def full_view(self) -> str:
        """The view with the later columns too. The first keeps its own, for users' queries."""
        return f"{self.name}_details"

    @property
    def label(self) -> str:
        return self.name.replace("_", " ")

    @property
    def fields(self) -> str:
        return ", ".join(self.names())

    @property
    def definition(self) -> str:
        columns = ", ".join(f"{column.name} {column.definition}" for column in self.columns)
        return (
            f"CREATE TABLE IF NOT EXISTS {self.table} (id {self.id_type} NOT NULL, added INTEGER"
            f" NOT NULL REFERENCES changes, removed INTEGER REFERENCES changes, {columns})"
        )


@lru_cache(4096)
def decode_attributes(text: str | None) -> Attributes:
    values = dict(json.loads(text or "{}"))
    return tuple(zip(values, map(str, values.values()), strict=True))


@lru_cache(4096)
def _encode_attributes(attributes: Attributes) -> str | None:
    return json.dumps(dict(attributes), ensure_ascii=False) if attributes else None


_ENTRY, _ATTRIBUTES, _CLOCKED, _KEEP_RUNNING = map(
    Event._fields.index, ("entry", "attributes", "clocked", "keep_running")
)
# Most events use none of the fields from `entry` on, and take a quicker way.
_RARE_DEFAULTS = tuple(Event(0))[_ENTRY:]
_RARE_NULLS = (None,) * len(_RARE_DEFAULTS)


def _decode_event(row: Row) -> Event:
    if row[_ENTRY:] == _RARE_NULLS:
        return Event(*row[:_ENTRY])
    fields = list(row)
    fields[_ATTRIBUTES] = decode_attributes(row[_ATTRIBUTES])
    fields[_CLOCKED], fields[_KEEP_RUNNING] = bool(row[_CLOCKED]), bool(row[_KEEP_RUNNING])
    return Event._make(fields)


def _encode_event(event: Event) -> Row:
    fields: Row = event
    if fields[_ENTRY:] == _RARE_DEFAULTS:
        return fields[:_ENTRY]
    row = list(fields)
    row[_ATTRIBUTES] = _encode_attributes(event.attributes)
    row[_CLOCKED], row[_KEEP_RUNNING] = event.clocked or None, event.keep_running or None
    return tuple(row)


def encoded(kind: Kind, records: Sequence[Any], rows: slice) -> Iterable[Sequence[Any]]:
    """Some records as they are stored, column by column. Blank ones at the end may be left out."""
    if not hasattr(records, "fields"):
        return zip_longest(*map(kind.encode, records[rows]))
    columns: list[Sequence[Any]] = records.fields(rows)  # `EventColumns`, with no object for a row
    columns[_ATTRIBUTES] = list(map(_encode_attributes, columns[_ATTRIBUTES]))
    columns[_CLOCKED] = columns[_KEEP_RUNNING] = [None]  # it has neither
    return columns


def _decode_sample(row: Row) -> Sample:
    name, times, *summary, included = row
    fields = ("time", "event", "count", "time_from", "entry")
    try:
        events = tuple(
            Event(**dict(zip(fields, each, strict=False))).checked() for each in json.loads(times)
        )
    except InputError as error:
        raise ValueError(error) from None  # damage, and no mistake of the user's
    return Sample._make((name, events, *summary, bool(included)))


def _encode_sample(sample: Sample) -> Row:
    times = []
    for each in sample.events:
        entry = [] if each.entry is None else [each.entry]
        times.append([each.time, each.event, each.count, each.time_from, *entry])
    name, _, *summary = sample
    return (name, json.dumps(times), *summary)


def _decode_reading(row: Row) -> WearReading:
    *measured, clocked, note, run = row
    return WearReading._make((*measured, bool(clocked), note, run))


_RUN = "INTEGER NOT NULL CHECK (run BETWEEN 1 AND 1e6)"
_MOMENT = "CHECK (moment BETWEEN -1e11 AND 1e12)"
_AGE = "CHECK (age BETWEEN 0 AND 1e101)"
_IN_UTC = {
    name: f"strftime('%Y-%m-%dT%H:%M:%SZ', {name}, 'unixepoch') AS {name}"
    for name in ("moment", "since")
}

EVENTS = Kind(
    "event",
    Event,
    (
        StoredColumn("time", "REAL NOT NULL CHECK (time BETWEEN 0 AND 1e101)"),
        StoredColumn(
            "event",
            "TEXT NOT NULL CHECK (event = 'failure' AND (time > 0 OR unit != '')"  # a repair
            " OR event = 'suspension' OR event = 'renewal')",
        ),
        StoredColumn("unit", "TEXT NOT NULL"),
        StoredColumn("mode", "TEXT NOT NULL"),
        StoredColumn("credit", "REAL CHECK (credit BETWEEN 0 AND 1)"),
        StoredColumn("debit", "REAL CHECK (debit BETWEEN 0 AND 1)"),
        StoredColumn("note", "TEXT NOT NULL"),
        StoredColumn("count", "INTEGER NOT NULL CHECK (count BETWEEN 1 AND 1e9)"),
        StoredColumn("time_from", "REAL CHECK (time_from BETWEEN 0 AND time)"),
        StoredColumn("run", _RUN),
        StoredColumn("entry", "REAL CHECK (entry BETWEEN 0 AND time)", first_format=2),
        StoredColumn("attributes", "TEXT", first_format=2),
        StoredColumn("moment", f"REAL {_MOMENT}", first_format=2),
        StoredColumn("clocked", "INTEGER", first_format=2),
        StoredColumn("keep_running", "INTEGER", first_format=2),
        StoredColumn("since", "REAL CHECK (since BETWEEN -1e11 AND 1e12)", first_format=3),
        StoredColumn("excluded", "TEXT", first_format=3),
    ),
    _decode_event,
    _encode_event,
)
MODES = Kind(
    "mode",
    Mode,
    (
        StoredColumn("mode", "TEXT NOT NULL"),
        StoredColumn("slope", "REAL CHECK (slope BETWEEN 0 AND 1e101)"),
        StoredColumn("theta", "REAL CHECK (theta BETWEEN 0 AND 1e101)"),
    ),
    Mode._make,
)
SAMPLES = Kind(
    "sample",
    Sample,
    (
        StoredColumn("name", "TEXT NOT NULL"),
        StoredColumn("times", "TEXT NOT NULL"),
        StoredColumn("run", "INTEGER"),
        StoredColumn("slope", "REAL"),
        StoredColumn("life", "REAL"),
        StoredColumn("size", "INTEGER"),
        StoredColumn("confidence", "REAL"),
        StoredColumn("included", "INTEGER NOT NULL"),
    ),
    _decode_sample,
    _encode_sample,
)
SETTINGS = Kind(  # a row for each, by its name, so a new setting needs no column
    "setting",
    None,
    (StoredColumn("value", ""),),
    lambda row: row[0],
    lambda value: (value,),
    id_type="TEXT",
)
CLOCK = Kind(
    "clock_record",
    ClockRecord,
    (
        StoredColumn("moment", f"REAL NOT NULL {_MOMENT}"),
        StoredColumn(
            "action", "TEXT NOT NULL CHECK (action IN ('start', 'stop', 'retire', 'note'))"
        ),
        StoredColumn("unit", "TEXT NOT NULL"),
        StoredColumn("age", f"REAL {_AGE}"),
        StoredColumn("note", "TEXT NOT NULL"),
        StoredColumn("run", _RUN),
    ),
    ClockRecord._make,
    first_format=2,
)
UNIT_ATTRIBUTES = Kind(
    "unit_attribute",
    UnitAttribute,
    (
        StoredColumn("unit", "TEXT NOT NULL"),
        StoredColumn("name", "TEXT NOT NULL"),
        StoredColumn("value", "TEXT NOT NULL"),
        StoredColumn("run", _RUN),
    ),
    partial(tuple.__new__, UnitAttribute),  # as `_make`, but quicker: there may be a million
    first_format=2,
)
ATTRIBUTE_STEPS = Kind(
    "attribute_step",
    AttributeStep,
    (
        StoredColumn("unit", "TEXT NOT NULL"),
        StoredColumn("name", "TEXT NOT NULL"),
        StoredColumn("value", "TEXT NOT NULL"),
        StoredColumn("moment", f"REAL {_MOMENT}"),
        StoredColumn("age", f"REAL {_AGE} CHECK ((age IS NULL) != (moment IS NULL))"),
        StoredColumn("run", _RUN),
        StoredColumn("profile", "TEXT NOT NULL"),
    ),
    AttributeStep._make,
    first_format=3,
)
RATES = Kind(
    "rate",
    Rate,
    (
        StoredColumn("rate", "REAL NOT NULL CHECK (rate > 0 AND rate <= 1e101)"),
        StoredColumn("moment", f"REAL {_MOMENT}"),
        StoredColumn("run", _RUN),
    ),
    Rate._make,
    first_format=3,
)
READINGS = Kind(
    "reading",
    WearReading,
    (
        StoredColumn("unit", "TEXT NOT NULL"),
        StoredColumn("value", "REAL NOT NULL CHECK (value BETWEEN -1e101 AND 1e101)"),
        StoredColumn("age", f"REAL NOT NULL {_AGE}"),
        StoredColumn("name", "TEXT NOT NULL"),
        StoredColumn("moment", f"REAL {_MOMENT}"),
        StoredColumn("clocked", "INTEGER NOT NULL"),
        StoredColumn("note", "TEXT NOT NULL"),
        StoredColumn("run", _RUN),
    ),
    _decode_reading,
    first_format=3,
)
BOOKMARKS = Kind(
    "bookmark",
    Bookmark,
    (
        StoredColumn("path", "TEXT NOT NULL"),
        StoredColumn("rows", "INTEGER NOT NULL"),
        StoredColumn("size", "INTEGER NOT NULL"),
        StoredColumn("digest", "TEXT NOT NULL"),
        StoredColumn("options", "TEXT NOT NULL"),
    ),
    Bookmark._make,
    first_format=3,
)

KINDS = (
    SETTINGS, EVENTS, MODES, SAMPLES, CLOCK, UNIT_ATTRIBUTES, ATTRIBUTE_STEPS, RATES, READINGS,
    BOOKMARKS,
)  # fmt: skip
Record = (
    Event | Mode | Sample | ClockRecord | UnitAttribute | AttributeStep | Rate | WearReading
    | Bookmark
)  # fmt: skip

KIND_OF = {kind.record_type: kind for kind in KINDS if kind.record_type}


def statements() -> list[str]:
    """The SQL that makes a new campaign, or the parts that one lacks."""
    made = [
        f"PRAGMA application_id = {APPLICATION_ID}",
        f"PRAGMA user_version = {FORMAT}",
        "CREATE TABLE IF NOT EXISTS changes (id INTEGER PRIMARY KEY, at TEXT NOT NULL, who TEXT"
        " NOT NULL, what TEXT NOT NULL, fingerprint TEXT, token TEXT, format INTEGER)",
        # An older release may have opened the file before it was migrated, and would strip its
        # rows of what it does not know. Each words an error with "readonly" as a refusal to write,
        # and any other as damage.
        f"CREATE TRIGGER IF NOT EXISTS {WRITERS_GUARD} BEFORE INSERT ON changes"
        f" WHEN coalesce(NEW.format, 0) < {FORMAT} BEGIN SELECT RAISE(ABORT,"
        f" 'This campaign has format {FORMAT}, and is readonly to an older reliatui'); END",
    ]
    for kind in KINDS:
        made += [
            kind.definition,
            _index(kind, "id", "(id)"),
            _index(kind, "added", "(added)"),
            _index(kind, "removed", "(removed) WHERE removed IS NOT NULL"),
            _view(kind, f"{kind.name}s", kind.names(kind.first_format)),
        ]
        if kind.names(kind.first_format) != kind.names():
            made.append(_view(kind, kind.full_view, kind.names()))
    return [
        *made,
        # An index of just the live rows would serve the views too, and change their order.
        *(_index(kind, "unit", "(run, unit)") for kind in (EVENTS, CLOCK, READINGS)),
        _index(EVENTS, "dated", "(run, unit) WHERE removed IS NULL AND moment IS NOT NULL"),
    ]


def _index(kind: Kind, name: str, definition: str) -> str:
    return f"CREATE INDEX IF NOT EXISTS {kind.name}_{name} ON {kind.table} {definition}"


def _view(kind: Kind, name: str, columns: list[str]) -> str:
    fields = ", ".join(_IN_UTC.get(column, column) for column in columns)
    return (
        f"CREATE VIEW IF NOT EXISTS {name} AS SELECT id, {fields} FROM {kind.table}"
        " WHERE removed IS NULL"
    )
