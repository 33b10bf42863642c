"""A campaign's records as they are read, and kept up to date."""

import sqlite3
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext, suppress
from functools import partial
from itertools import chain, islice
from typing import Any, TypeVar

from reliatui.core.data.attribute_rows import AttributeRows
from reliatui.core.data.records import (
    AttributeStep,
    Bookmark,
    ClockRecord,
    Event,
    Mode,
    Rate,
    Sample,
    Settings,
    UnitAttribute,
    WearReading,
)
from reliatui.core.data.stored_log import StoredLog
from reliatui.core.errors import InputError
from reliatui.store import columns, ledger, queries
from reliatui.store.file.database import Database
from reliatui.store.file.errors import Busy
from reliatui.store.ledger import Change, Edit, Moment
from reliatui.store.schema import (
    ATTRIBUTE_STEPS,
    BOOKMARKS,
    CLOCK,
    EVENTS,
    KIND_OF,
    KINDS,
    MODES,
    RATES,
    READINGS,
    SAMPLES,
    SETTINGS,
    UNIT_ATTRIBUTES,
    Kind,
    Record,
)

Found = TypeVar("Found", bound=Record)
Fetched = TypeVar("Fetched")
_ROWS_A_READING = 20_000
_ORIGINS, _ORIGINS_KEPT = "origins", 1_000


class Records:
    """Every reading is of the campaign as it stood after one change, its `revision`.

    So what is read in several calls fits together, whatever others write meanwhile, and no lock
    is held between the calls. Only `refresh` and a write move the revision on.

    Each kind is read when first asked for, into a mirror that moves on with the revision.
    """

    def __init__(self, database: Database, as_of: int | None = None) -> None:
        self._database, self._as_of = database, as_of
        self._mirrors: dict[str, Any] = {}
        self._settings: tuple[object, Settings] = None, Settings()
        """A mirror, and what it reads as."""
        with self._reading() as sql:
            latest = queries.latest_change(sql)
        if as_of is not None and not 0 <= as_of <= latest:
            raise InputError(f"There is no change {as_of}. Choose one up to {latest}.", "as_of")
        self.revision = latest if as_of is None else as_of

    @property
    def events(self) -> StoredLog:
        if EVENTS.name not in self._mirrors:
            with self._reading() as sql:  # far quicker than `check`, and `fetch` does the rest
                if not queries.counts_agree(sql):
                    raise self._database.damaged()
            self._mirrors[EVENTS.name] = StoredLog(self._pieces(EVENTS, columns.fetch, by="id"))
        log: StoredLog = self._mirrors[EVENTS.name]
        return log

    @property
    def modes(self) -> Mapping[int, Mode]:
        return self._mirror(MODES)

    @property
    def samples(self) -> Mapping[int, Sample]:
        return self._mirror(SAMPLES)

    @property
    def clock(self) -> Mapping[int, ClockRecord]:
        return self._mirror(CLOCK)

    @property
    def unit_attributes(self) -> Mapping[int, UnitAttribute]:
        return self._mirror(UNIT_ATTRIBUTES)

    def attribute_rows(self) -> Sequence[UnitAttribute]:
        """The values of `unit_attributes`. Unless those are at hand, it makes no object of each."""
        if UNIT_ATTRIBUTES.name not in self._mirrors:
            found: list[list[Any]] = [[] for _ in ("id", *UnitAttribute._fields)]
            for piece in self._pieces(UNIT_ATTRIBUTES, partial(columns.by_column, UNIT_ATTRIBUTES)):
                for column, more in zip(found, piece, strict=True):
                    column += more
            if found[0] == sorted(found[0]):
                return AttributeRows(*found[1:]) if found[0] else []
        return list(self.unit_attributes.values())

    @property
    def attribute_steps(self) -> Mapping[int, AttributeStep]:
        return self._mirror(ATTRIBUTE_STEPS)

    @property
    def rates(self) -> Mapping[int, Rate]:
        return self._mirror(RATES)

    @property
    def readings(self) -> Mapping[int, WearReading]:
        return self._mirror(READINGS)

    @property
    def bookmarks(self) -> Mapping[int, Bookmark]:
        return self._mirror(BOOKMARKS)

    @property
    def settings(self) -> Settings:
        stored = self._mirror(SETTINGS)
        if stored is not self._settings[0]:
            given = {name: stored.get(name) for name in Settings._fields}
            try:
                self._settings = stored, Settings().overridden(**given)
            except (InputError, TypeError):
                raise self._database.damaged() from None
        return self._settings[1]

    def refresh(self) -> None:
        """Take in what others have written. While the file is locked, that can wait."""
        with suppress(Busy), self._reading(wait=False) as sql:
            self._catch_up(sql)

    def find(
        self, record_type: type[Found], *, dated: bool = False, **wanted: object
    ) -> dict[int, Found]:
        """The records with those values, from the file. A list stands for any of its items.

        The `dated` ones, which have a moment, are found without reading the rest of the log. So
        are those of a `run`, or of a `run` and a `unit`.
        """
        with self._reading() as sql:
            found = queries.find(sql, KIND_OF[record_type], self.revision, wanted, dated=dated)
        return dict(sorted(found.items()))

    def check(self) -> None:
        """Look for damage all through the file, once. It takes longer than reading the events."""
        self._database.check()

    def current_run(self) -> int:
        """The run that new entries go into."""
        begun = self.settings.runs
        with self._reading() as sql:
            return max(begun, queries.last_run(sql, self.revision))

    def units(self, run: int) -> list[str]:
        """The names that have events in that run."""
        with self._reading() as sql:
            return queries.units(sql, self.revision, run)

    def units_like(self, run: int, name: str) -> list[str]:
        """Those of `units` that are that name in any letter case. It is far quicker."""
        with self._reading() as sql:
            return queries.units_like(sql, self.revision, run, name)

    def moments_after(self, moment: float) -> list[float]:
        """Those that lie after it, among the records of any kind that were written lately."""
        dated = [kind for kind in KINDS if "moment" in kind.names()]
        with self._reading() as sql:
            found = (queries.moments_after(sql, kind, self.revision, moment) for kind in dated)
            return list(chain.from_iterable(found))

    def last_age(self, run: int, unit: str) -> float:
        with self._reading() as sql:
            return queries.last_age(sql, self.revision, run, unit)

    def moments(self) -> set[Moment]:
        """Unlike `events`, this keeps nothing, so a large import is not read back after it."""
        self._database.check()
        return set(chain.from_iterable(self._pieces(EVENTS, ledger.moments)))

    def history(self) -> list[Change]:
        with self._reading() as sql:
            return ledger.changes(sql, self.revision)

    def setting_history(self, names: list[str]) -> list[tuple[Change, dict[str, list[Any]]]]:
        """Each change to those settings, the earliest first, with each one's old and new value."""
        edits: dict[int, dict[str, list[Any]]] = {}
        with self._reading() as sql:
            for name, value, added, removed in queries.setting_versions(sql, names):
                for change, side in ((removed, 0), (added, 1)):
                    if change is not None and change <= self.revision:
                        edits.setdefault(change, {}).setdefault(name, [None, None])[side] = value
            return [(ledger.change_numbered(sql, at), edits[at]) for at in sorted(edits)]

    def failed_before(self, change: int, run: int) -> bool:
        with self._reading() as sql:
            return queries.failed_before(sql, change, run)

    def edits_of(self, change: int, most: int) -> list[Edit]:
        with self._reading() as sql:
            return ledger.edits_of(sql, change, most)

    def origins(
        self, record_type: type[Record], keys: Iterable[int] | None = None
    ) -> dict[int, Change]:
        """Who first wrote each record, or each of those, and when.

        The latest events' are kept with their mirror, so a screen can do without the file.
        """
        if record_type is Event and keys is not None and EVENTS.name in self._mirrors:
            if _ORIGINS not in self._mirrors:
                with self._reading() as sql:
                    self._keep_origins(sql)
            kept, keys = self._mirrors[_ORIGINS], list(keys)
            if all(key in kept for key in keys):
                return {key: kept[key] for key in keys}
        kind, found = KIND_OF[record_type], dict[int, Change]()
        if keys is None:
            with self._reading() as sql:
                keys = range(1, queries.last_row(sql, kind) + 1)  # no id is above its row's
        left = iter(keys)
        while some := list(islice(left, _ROWS_A_READING)):  # others may write in between
            with self._reading() as sql:
                found |= ledger.origins(sql, kind, some)
        return {key: change for key, change in found.items() if change.id <= self.revision}

    def first_written(self, record_type: type[Record], changes: Iterable[int]) -> set[int]:
        """The keys of the records whose origin is one of those changes."""
        found, left = set[int](), iter(changes)
        while some := list(islice(left, _ROWS_A_READING)):
            with self._reading() as sql:
                found.update(queries.first_written(sql, KIND_OF[record_type], some))
        return found

    def earlier_import(self, fingerprint: str) -> Change | None:
        """This guards a write, so it alone looks beyond the revision."""
        with self._reading() as sql:
            return ledger.earlier_import(sql, fingerprint)

    def imports_from(self, name: str, most: int | None = None) -> set[str]:
        """The fingerprints of the imports from files of that name, unless their rows have gone."""
        with self._reading() as sql:
            marks = ledger.imports_from(sql, name)
            return set(islice((mark for mark in marks if ledger.earlier_import(sql, mark)), most))

    @contextmanager
    def at_one_go(self) -> Iterator[None]:
        """Read a short campaign under one lock, for speed. A long one would hold writers up."""
        with self._reading() if self._database.is_short else nullcontext():
            yield

    @contextmanager
    def _reading(self, *, wait: bool = True) -> Iterator[sqlite3.Connection]:
        """A value that cannot be decoded is damage."""
        try:
            with self._database.reading(wait=wait) as sql:
                yield sql
        except InputError:
            raise
        except (ValueError, TypeError):
            raise self._database.damaged() from None

    def _pieces(
        self, kind: Kind, fetch: Callable[[sqlite3.Connection, str], Fetched], by: str = "rowid"
    ) -> Iterator[Fetched]:
        """What `fetch` makes of all live records, given the FROM and WHERE of some at a time.

        Others may write between two pieces. No version is ever lost, so each piece can still be
        read as it stood at the revision.
        """
        with self._reading() as sql:
            last = queries.last_row(sql, kind, by)
        revision = self.revision
        done = 0 if last or by == "id" else None  # rowids begin at 1, and most kinds have no row
        while done is not None and done <= last:
            with self._reading() as sql:
                rows, done = queries.live_after(sql, kind, revision, done, _ROWS_A_READING, by)
                piece = fetch(sql, rows)
            yield piece

    def _mirror(self, kind: Kind) -> dict[Any, Any]:
        if kind.name not in self._mirrors:
            found: dict[Any, Any] = {}
            for piece in self._pieces(kind, partial(columns.records, kind)):
                found |= piece
            keys = sorted(found)
            self._mirrors[kind.name] = found if keys == [*found] else {k: found[k] for k in keys}
        mirror: dict[Any, Any] = self._mirrors[kind.name]
        return mirror

    def _catch_up(self, sql: sqlite3.Connection) -> None:
        """A mirror that changes is replaced, not altered, so a worker may go on reading the old."""
        latest = queries.latest_change(sql)
        if latest == self.revision or self._as_of is not None:
            return
        for kind in KINDS:
            if (old := self._mirrors.get(kind.name)) is None:
                continue
            written = ledger.live(sql, kind, self.revision)
            removed = ledger.removed_since(sql, kind, self.revision)
            if not written and not removed:
                continue
            if isinstance(old, StoredLog):
                self._mirrors[kind.name] = old.without({*removed} - {*written}).with_events(written)
                continue
            new = old | dict(sorted(written.items()))
            for key in removed:
                if key not in written:
                    new.pop(key, None)
            last = next(reversed(old), None)
            if last is not None and any(key < last and key not in old for key in written):
                new = dict(sorted(new.items()))  # a restored row goes back to its place
            self._mirrors[kind.name] = new
        if EVENTS.name in self._mirrors:
            self._keep_origins(sql)
        self.revision = latest

    def _keep_origins(self, sql: sqlite3.Connection) -> None:
        latest = list(islice(reversed(self._mirrors[EVENTS.name]), _ORIGINS_KEPT))
        known = self._mirrors.get(_ORIGINS, {})
        known = known | ledger.origins(sql, EVENTS, [key for key in latest if key not in known])
        self._mirrors[_ORIGINS] = {key: known[key] for key in sorted(latest) if key in known}
