"""The SQL of changes: making one, and finding what one did."""

import getpass
import os
import platform
import sqlite3
from collections.abc import Callable, Iterable, Sequence
from contextlib import nullcontext
from datetime import datetime, timezone
from itertools import chain, islice
from math import nan
from typing import Any, NamedTuple

from reliatui.core.rig.moments import now
from reliatui.store.file.errors import StoreError
from reliatui.store.formats import format_of, indexed_afterwards, migrate, versions
from reliatui.store.queries import current, records_where
from reliatui.store.schema import (
    ATTRIBUTE_STEPS,
    EVENTS,
    FORMAT,
    KINDS,
    MODES,
    READINGS,
    Kind,
    encoded,
)

_BATCH = 4_000
_VALUES_A_STATEMENT = 999  # the most that older versions of SQLite take


Moment = tuple[int, str, float, str]
"""An event's run, unit, time and kind."""


class Conflict(StoreError):
    """Someone else changed a record between its being read and written."""


class Change(NamedTuple):
    id: int
    at: str
    """In UTC, as ISO 8601."""
    who: str
    what: str

    @property
    def moment(self) -> float:
        """In seconds since 1970."""
        return datetime.fromisoformat(self.at).timestamp()


class Edit(NamedTuple):
    """One record going from `old` to `new`. None stands for its not being there."""

    kind: Kind
    id: int | str
    old: Any
    new: Any

    def reversed(self) -> "Edit":
        return Edit(self.kind, self.id, self.new, self.old)


def begin_change(
    sql: sqlite3.Connection, what: str, fingerprint: str | None = None, token: str = ""
) -> int:
    """The first change to a file of an older format migrates it.

    The changes of one transaction share a token.
    """
    if format_of(sql) < FORMAT:
        migrate(sql)
    at = datetime.fromtimestamp(now(), timezone.utc).isoformat(timespec="seconds")
    change = sql.execute(
        "INSERT INTO changes (at, who, what, fingerprint, token, format) VALUES (?, ?, ?, ?, ?, ?)",
        (at, _who(), what, fingerprint, token or new_token(), FORMAT),
    ).lastrowid
    assert change is not None
    return change


def new_token() -> str:
    return os.urandom(8).hex()


def transaction_of(sql: sqlite3.Connection, change: int) -> tuple[int, int]:
    """The first and the last of the changes that were committed with that one."""
    if format_of(sql) < 2:
        return change, change
    token = "SELECT token FROM changes WHERE id = ?"
    query = f"SELECT min(id), max(id) FROM changes WHERE token = ({token})"
    first, last = sql.execute(query, (change,)).fetchone()
    return first or change, last or change


def changes(sql: sqlite3.Connection, revision: int) -> list[Change]:
    """Those up to that one, the newest first."""
    query = "SELECT id, at, who, what FROM changes WHERE id <= ? ORDER BY id DESC"
    return list(map(Change._make, sql.execute(query, (revision,))))


def change_numbered(sql: sqlite3.Connection, key: int) -> Change:
    query = "SELECT id, at, who, what FROM changes WHERE id = ?"
    return Change(*sql.execute(query, (key,)).fetchone())


def add(
    sql: sqlite3.Connection,
    change: int,
    kind: Kind,
    records: Sequence[Any],
    progress: Callable[[float], None],
) -> None:
    first = sql.execute(f"SELECT coalesce(max(id), 0) + 1 FROM {kind.table}").fetchone()[0]
    many = kind is EVENTS and len(records) > max(first, _BATCH)
    with indexed_afterwards(sql) if many else nullcontext():
        for start in range(0, len(records), _BATCH):
            rows = slice(start, start + _BATCH)
            keys = range(first, first + len(records))[rows]
            _insert(sql, change, kind, keys, encoded(kind, records, rows))
            progress(min(1, (start + _BATCH) / len(records)))


def apply(sql: sqlite3.Connection, change: int, edits: Iterable[Edit]) -> None:
    """Make each edit, provided that its record is still as the edit expects."""
    for kind, key, old, new in edits:
        if current(sql, kind, key) != old:
            last = f"SELECT max(coalesce(removed, added)) FROM {kind.table} WHERE id = ?"
            by = sql.execute(f"SELECT who FROM changes WHERE id = ({last})", (key,)).fetchone()
            raise Conflict(f"{by[0] if by else 'Someone'} changed that {kind.label} meanwhile.")
        sql.execute(
            f"UPDATE {kind.table} SET removed = ? WHERE id = ? AND removed IS NULL", (change, key)
        )
        if new is not None:
            _insert(sql, change, kind, [key], zip(kind.encode(new)))


def live(sql: sqlite3.Connection, kind: Kind, since: int = 0) -> dict[Any, Any]:
    """The records that exist, by id; or only those written after the change `since`."""
    return records_where(sql, kind, "added > ? AND removed IS NULL", since)


def removed_since(sql: sqlite3.Connection, kind: Kind, since: int) -> list[Any]:
    query = f"SELECT id FROM {versions(sql, kind)} WHERE removed > ?"
    return [key for (key,) in sql.execute(query, (since,))]


def edits_of(sql: sqlite3.Connection, change: int, most: int = -1) -> list[Edit]:
    edits = []
    for kind in KINDS:
        old = records_where(sql, kind, "removed = ? LIMIT ?", change, most)
        new = records_where(sql, kind, "added = ? LIMIT ?", change, most)
        edits += [Edit(kind, key, old.get(key), new.get(key)) for key in old | new]
    return edits


def origins(sql: sqlite3.Connection, kind: Kind, keys: Iterable[int]) -> dict[int, Change]:
    """The change that first wrote each of those records."""
    among = f"WHERE id IN ({', '.join(str(int(key)) for key in keys)})"
    first = f"SELECT id, min(added) FROM {versions(sql, kind)} {among} GROUP BY 1"
    added = dict(sql.execute(first))
    wanted = ", ".join(map(str, set(added.values())))
    rows = sql.execute(f"SELECT id, at, who, what FROM changes WHERE id IN ({wanted})")
    made = {row[0]: Change(*row) for row in rows}
    return {key: made[change] for key, change in added.items() if change in made}


def earlier_import(sql: sqlite3.Connection, fingerprint: str) -> Change | None:
    """The last import of that content, unless all its rows have gone again."""
    kept = " OR ".join(
        f"EXISTS (SELECT 1 FROM {table} AS first JOIN {table} AS now USING (id)"
        " WHERE first.added = changes.id AND now.removed IS NULL)"
        for table in (versions(sql, kind) for kind in (EVENTS, MODES, READINGS, ATTRIBUTE_STEPS))
    )
    query = (
        f"SELECT id, at, who, what FROM changes WHERE fingerprint = ? AND ({kept}) ORDER BY id DESC"
    )
    row = sql.execute(query, (fingerprint,)).fetchone()
    return Change._make(row) if row else None


def imports_from(sql: sqlite3.Connection, name: str) -> list[str]:
    """The fingerprints of the imports of any file of that name."""
    query = "SELECT fingerprint FROM changes WHERE fingerprint IS NOT NULL AND instr(what, ?)"
    return [mark for (mark,) in sql.execute(query, (f" from {name}",))]


def moments(sql: sqlite3.Connection, rows: str) -> set[Moment]:
    return set(sql.execute(f"SELECT run, unit, time, event {rows}"))


def combined(edits: Iterable[Edit]) -> list[Edit]:
    """The same end reached with one edit for each record."""
    net: dict[tuple[str, int | str], Edit] = {}
    for edit in edits:
        key = edit.kind.name, edit.id
        net[key] = net[key]._replace(new=edit.new) if key in net else edit
    return [edit for edit in net.values() if edit.old != edit.new]


def _insert(
    sql: sqlite3.Connection,
    change: int,
    kind: Kind,
    keys: Sequence[Any],
    columns: Iterable[Sequence[Any]],
) -> None:
    """Many rows to a statement, which is twice as fast. OR FAIL spares each its own journal.

    A value that all the rows share is bound once, and a blank column not at all.
    """
    shared: dict[str, Any] = {"added": change}
    own: dict[str, Sequence[Any]] = {"id": keys}
    for (name, definition, _), column in zip(kind.columns, columns, strict=False):
        if column[0] == column[-1] and column.count(column[0]) == len(column):
            shared |= {} if column[0] is None else {name: column[0]}
        elif "NOT NULL" in definition:
            own[name] = column
        else:  # SQLite stores NaN as NULL, and Python binds a float several times faster than None
            own[name] = [nan if value is None else value for value in column]
    insert = f"INSERT OR FAIL INTO {kind.table} ({', '.join([*shared, *own])})"
    select = f"SELECT {'?, ' * len(shared)}* FROM"
    marks, step = f"({', '.join('?' * len(own))})", (_VALUES_A_STATEMENT - len(shared)) // len(own)
    values = chain.from_iterable(zip(*own.values(), strict=True))
    while some := list(islice(values, step * len(own))):
        rows = ", ".join([marks] * (len(some) // len(own)))
        sql.execute(f"{insert} {select} (VALUES {rows})", [*shared.values(), *some])


def _who() -> str:
    try:
        user = getpass.getuser()
    except (OSError, KeyError, ImportError):  # Windows has no pwd, and no getuid
        user = f"user {os.getuid()}" if hasattr(os, "getuid") else "someone"
    return f"{user}@{platform.node()}".encode(errors="replace").decode()
