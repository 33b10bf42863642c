"""Reading a `Source` from a campaign, a table, a DataFrame, or records in hand."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import Field, fields, replace
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

from reliatui.core.data.attribute_rows import AttributeRows
from reliatui.core.data.records import Event, Mode, Settings
from reliatui.core.display import harmless
from reliatui.core.errors import InputError
from reliatui.core.inputs import quantities as q
from reliatui.core.rig.moments import When
from reliatui.store.file.sniffing import is_campaign
from reliatui.studies.source.source import Source, Where
from reliatui.tables.formats.sheet import Progress, ReadOptions
from reliatui.tables.reader import (
    AS_FOUND,
    STANDARD_INPUT,
    ParsedTable,
    is_frame,
    read_bytes,
    read_frame,
    read_table,
    unwatched,
)

if TYPE_CHECKING:
    from reliatui.store.campaign import Campaign


class UserSource:
    """What `read` gives a program: a `Source` whose `events` are a list that it may change.

    The list is made only if it is asked for. Until it is changed, analyses keep to the columns.
    To `dataclasses.replace` it is a dataclass with the fields of a `Source`, less their caches.
    """

    __slots__ = ("_listed", "_source")
    __dataclass_fields__: ClassVar[dict[str, Field[Any]]] = {
        each.name: each for each in fields(Source) if not each.name.startswith("_")
    }

    def __init__(self, source: Source | None = None, /, **records: Any) -> None:
        self._source = source or Source(**records)
        self._listed: list[Event] | None = None

    @property
    def events(self) -> list[Event]:
        if self._listed is None:
            self._listed = list(self._source.events)
        return self._listed

    def as_it_stands(self) -> Source:
        if self._listed is None or self._listed == list(self._source.events):
            return self._source
        return self._source.with_events(self._listed)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self.as_it_stands(), name)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.__dataclass_fields__]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, UserSource) and self._whole() == other._whole()

    def __repr__(self) -> str:
        return repr(self._whole())

    def _whole(self) -> Source:
        return self._source.with_events(self.events)


Readable = Source | UserSource | str | os.PathLike[str] | Mapping[str, Any] | Iterable[Any]
"""Also a DataFrame, or any number of events, modes and times."""


def read(
    path: str | os.PathLike[str] | Mapping[str, Any] | Iterable[Any],
    *,
    sheet: str | None = None,
    gaps: bool = False,
    failure_code: object = None,
    suspension_code: object = None,
    decimal: str | None = None,
    separator: str | None = None,
    encoding: str | None = None,
    header_row: int | None = None,
    columns: Mapping[str, str] | None = None,
    dates: str | None = None,
    ages: str | None = None,
    skip_bad_rows: bool = False,
    start: When | date | None = None,
    now: When | date | None = None,
    as_of: int | None = None,
    where: Where | None = None,
    readings: bool = False,
) -> UserSource:
    """Read a campaign, a table, a DataFrame or a mapping of column names to arrays.

    The options are the flags that settle how a table is read.
    """
    failure, suspension = (None if c is None else str(c) for c in (failure_code, suspension_code))
    roles = tuple((str(column), role) for column, role in (columns or {}).items())
    options = ReadOptions(
        sheet, gaps, failure, decimal, separator, encoding, header_row, roles,
        suspension, dates, start, now, ages, skip_bad_rows, readings,
    )  # fmt: skip
    source = _of_anything(path, options, as_of).where(where)
    if isinstance(source.unit_attributes, AttributeRows):
        source = replace(source, unit_attributes=list(source.unit_attributes))
    return UserSource(source)


def load(
    path: str | os.PathLike[str],
    options: ReadOptions = AS_FOUND,
    progress: Progress = unwatched,
    now: When | date | None = None,
    as_of: int | None = None,
) -> Source:
    options = options if now is None else options._replace(now=now)
    if path != STANDARD_INPUT and is_campaign(Path(path)):
        if options._replace(now=None, readings=False, measure=None) != AS_FOUND:
            raise InputError(
                f"{harmless(str(path))} is a campaign. Leave out the flags for tables."
            )
        from reliatui.studies.source.campaigns import as_it_stood, moment_of

        when = options.now.isoformat() if type(options.now) is date else options.now
        with opened(path, as_of) as campaign:
            return as_it_stood(campaign, moment_of(campaign, when, as_of))  # type: ignore[arg-type]
    refuse_as_of(as_of)
    return of_table(read_table(read_bytes(os.fspath(path)), options, progress=progress))


def opened(path: str | os.PathLike[str], as_of: int | None = None) -> "Campaign":
    """The campaign as it is, or as it was after that change."""
    from reliatui.store.campaign import Campaign  # a table is read without it

    q.AS_OF.check(as_of)
    return Campaign(Path(path), as_of=None if as_of is None else int(as_of))


def refuse_as_of(as_of: int | None) -> None:
    if as_of is not None:
        raise InputError(
            "Only a campaign keeps its changes, and this is a table. Leave this out.", "as_of"
        )


def of_table(table: ParsedTable) -> Source:
    events = () if table.no_lives or not table.rows else table.rows
    settings = Settings(time_unit=table.time_unit)
    return Source(
        events, table.modes, (), settings, table.warnings, table.unit_attributes,
        table=table, readings=dict(enumerate(table.readings, 1)),
    )  # fmt: skip


def as_source(
    given: Readable | None,
    where: Where | None = None,
    now: When | None = None,
    as_of: int | None = None,
    *,
    totals: bool = False,
    readings: bool = False,
    measure: str | None = None,
) -> Source:
    """What an analysis was given, read. A table of totals is refused, unless it takes `totals`."""
    if isinstance(given, UserSource):
        given = given.as_it_stands()
    if isinstance(given, Source) or given is None:
        for name, value in (("now", now), ("as_of", as_of)):
            if value is not None and given is not None:
                raise InputError(
                    f"This source has been read already. Give `{name}` to `read`.", name
                )
        source = given or Source()
    else:
        source = _of_anything(
            given, ReadOptions(now=now, readings=readings, measure=measure), as_of
        )
    if source.table and source.table.no_lives and not totals:
        raise InputError(source.table.no_lives)
    return source.where(where)


def _of_anything(given: Any, options: ReadOptions, as_of: int | None) -> Source:
    if isinstance(given, str | os.PathLike):
        return load(given, options, as_of=as_of)
    refuse_as_of(as_of)
    if is_frame(given):
        return of_table(read_frame(given, options))
    if not isinstance(given, Iterable):
        raise InputError("Give a file's name, a DataFrame, a mapping of columns, or some events.")
    items: Any = given if hasattr(given, "dtype") else list(given)
    if not len(items):
        return Source()
    if not isinstance(items, list) or not any(isinstance(item, Event | Mode) for item in items):
        return of_table(read_frame({"time": items}, options))
    if options != AS_FOUND:
        raise InputError("Events in hand take no option for reading, nor `now`. Leave those out.")
    events = [
        item if isinstance(item, Event) else Event(item)
        for item in items
        if not isinstance(item, Mode)
    ]
    return Source(
        [event.checked() for event in events], [item for item in items if isinstance(item, Mode)]
    )
