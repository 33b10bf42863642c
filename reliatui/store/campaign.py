"""A campaign as its users see it: records to read and change, with undo."""

import sqlite3
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

from reliatui.core.data.records import Settings
from reliatui.core.display import exact, harmless, quoted
from reliatui.core.errors import InputError
from reliatui.store import ledger, queries
from reliatui.store.file.database import Database
from reliatui.store.formats import format_of
from reliatui.store.ledger import Conflict, Edit
from reliatui.store.records import Records
from reliatui.store.schema import BOOKMARKS, EVENTS, FORMAT, KIND_OF, SETTINGS, Kind
from reliatui.store.schema import Record as Record


class _Step(NamedTuple):
    """What one undo takes back."""

    changes: tuple[int, ...]
    what: str


class Campaign(Records):
    """Every change is committed before its method returns, or raises and changes nothing.

    Without a path, the campaign lives in memory. With `as_of`, it stays as it stood after that
    change, and can only be read.
    """

    def __init__(
        self,
        path: Path | None = None,
        *,
        create: bool = False,
        patience: float = 10,
        as_of: int | None = None,
    ) -> None:
        database = Database(path, create=create or path is None, patience=patience)
        try:
            super().__init__(database, as_of)
            if as_of is not None:
                self._refuse_half_a_transaction(as_of)
        except BaseException:
            database.close()
            raise
        self.path = path
        self.throwaway = False
        """Whether losing it is the point, as with the demo."""
        self._token = ""
        """That of the open transaction's changes."""
        self._done: list[_Step] = []
        self._undone: list[_Step] = []
        self._joined: list[_Step] | None = None
        """Which of those two ends in the step that the open transaction has begun."""

    def __enter__(self) -> "Campaign":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._database.close()

    @property
    def read_only(self) -> bool:
        return self._database.read_only

    @property
    def replaced(self) -> bool:
        """Whether another file has taken this one's place. It must then be opened afresh."""
        return self._database.replaced

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """Keep other writers out, so that what is read inside is fresh and stays so.

        The changes made inside are committed together at the end, and are one step for undo.
        """
        if self._as_of is not None:
            raise InputError("The past cannot be changed. Open the campaign as it is now.", "as_of")
        outermost, steps = not self._database.in_transaction, (self._done[:], self._undone[:])
        seen = None
        if outermost:
            self._token = ledger.new_token()
        try:
            with self._database.writing() as sql:
                with self._reading():
                    self._catch_up(sql)
                seen = self._mirrors.copy(), self.revision, self._joined
                yield
        except BaseException as error:
            if seen:
                self._mirrors, self.revision, self._joined = seen
            dead = error.step if isinstance(error, _Stuck) else None
            self._done[:], self._undone[:] = ([s for s in each if s != dead] for each in steps)
            raise
        finally:
            if outermost:
                self._joined = None

    def add(
        self,
        what: str,
        records: Sequence[Record],
        edits: Sequence[Edit] = (),
        *,
        fingerprint: str | None = None,
        progress: Callable[[float], None] = lambda done: None,
    ) -> None:
        """Add records and make edits, as one change."""
        with self._change(what, fingerprint) as (sql, change):
            ledger.apply(sql, change, edits)
            for kind, alike in _by_kind(records):
                ledger.add(sql, change, kind, alike, progress)
            if self._joined is None:
                self._undone.clear()
            self._remember(self._done, change, what)

    def edit(self, what: str, edits: Sequence[Edit]) -> None:
        """Make the edits as one change. If a record is no longer as they expect, raise Conflict."""
        if edits := [edit for edit in edits if edit.old != edit.new]:
            self.add(what, (), edits)

    def change_settings(self, seen: Settings, values: Mapping[str, Any]) -> bool:
        """Change those settings that differ from the ones `seen`. Tells whether any did."""
        edits = setting_edits(seen, values)
        said = (f"{str(key).replace('_', ' ')} to {_written(new)}" for _, key, _, new in edits)
        self.edit(f"Set the {', '.join(said)}", edits)
        return bool(edits)

    def undo(self) -> str:
        """Take back the last change made here, never another writer's. Gives its description."""
        return self._revert(self._done, self._undone, "undo")

    def redo(self) -> str:
        return self._revert(self._undone, self._done, "redo")

    def forget_undo(self) -> None:
        """Make the present state the one that undo goes back to."""
        self._done.clear()

    def restore(self, change: int) -> int:
        """Bring back the rows that a change deleted, if they are still gone. Gives how many.

        The rows of an import that was undone come back with its bookmark, or not at all.
        """
        with self._reading() as sql:
            edits = ledger.edits_of(sql, change)
            gone = [
                edit.reversed()
                for edit in edits
                if edit.kind not in (SETTINGS, BOOKMARKS)
                and queries.current(sql, edit.kind, edit.id) is edit.new is None
            ]
        if not gone:
            raise InputError(
                f"Change {change} deleted no row that is still gone. Choose one that did."
            )
        bookmarks = [edit.reversed() for edit in edits if edit.kind is BOOKMARKS]
        self.edit(f"Restored the rows deleted by change {change}", gone + bookmarks)
        return len(gone)

    def copy_to(self, path: Path) -> None:
        """Write the whole campaign, with its history, to a new file."""
        from reliatui.store.file import copying

        copying.copy(self._database, path)

    def _refuse_half_a_transaction(self, change: int) -> None:
        with self._reading() as sql:
            first, last = ledger.transaction_of(sql, change)
        if change != last:
            raise InputError(
                f"Changes {first} to {last} were saved as one, so the campaign never stood at"
                f" {change}. Choose {first - 1} or {last}.",
                "as_of",
            )

    def _revert(self, source: list[_Step], target: list[_Step], verb: str) -> str:
        if not source:
            raise InputError(f"There is nothing of yours to {verb}.")
        step = source[-1]
        with self._change(f"{verb.capitalize()}: {step.what}") as (sql, change):
            made = ledger.combined(e for each in step.changes for e in ledger.edits_of(sql, each))
            try:
                ledger.apply(sql, change, [edit.reversed() for edit in made])
            except Conflict as conflict:
                message = f"Cannot {verb} that: {conflict} It stays as they left it."
                raise _Stuck(message, step) from None
            self._remember(target, change, source.pop().what)
        return step.what

    def _remember(self, steps: list[_Step], change: int, what: str) -> None:
        if self._joined:
            begun = self._joined[-1]
            self._joined[-1] = begun._replace(changes=(*begun.changes, change))
        else:
            steps.append(_Step((change,), what))
            self._joined = steps

    @contextmanager
    def _change(
        self, what: str, fingerprint: str | None = None
    ) -> Iterator[tuple[sqlite3.Connection, int]]:
        with self.transaction(), self._database.reading() as sql:
            if format_of(sql) < FORMAT:
                self._database.check()  # a migration must not copy damage
            yield sql, ledger.begin_change(sql, harmless(what), fingerprint, self._token)
        # The change stands, whatever happens here. A later refresh will tell.
        with suppress(InputError), self._reading() as sql:
            self._catch_up(sql)


class _Stuck(Conflict):
    """A step can never be taken back, and must not block those before it."""

    def __init__(self, message: str, step: _Step) -> None:
        super().__init__(message)
        self.step = step


def _by_kind(records: Sequence[Record]) -> list[tuple[Kind, Sequence[Record]]]:
    """Any sequence but a list or a tuple is a log by columns, too long to be listed whole."""
    if not isinstance(records, list | tuple):
        return [(EVENTS, records)] if len(records) else []
    found: dict[type, list[Record]] = {record_type: [] for record_type in KIND_OF}
    for record in records:
        found[type(record)].append(record)
    return [(KIND_OF[record_type], alike) for record_type, alike in found.items() if alike]


def _written(value: Any) -> str:
    return (
        "its default"
        if value is None
        else quoted(value)
        if isinstance(value, str)
        else exact(value)
    )


def edit_of(key: int, old: Record, new: Record | None) -> Edit:
    return Edit(KIND_OF[type(old)], key, old, new)


def setting_edits(seen: Settings, values: Mapping[str, Any]) -> list[Edit]:
    """The edits that change the settings from those `seen`. A blank or a default is not stored."""

    def stored(name: str, value: Any) -> Any:
        return None if value in ("", Settings._field_defaults[name]) else value

    seen.overridden(**values)
    edits = [
        Edit(SETTINGS, name, stored(name, getattr(seen, name)), stored(name, v))
        for name, v in values.items()
    ]
    return [edit for edit in edits if edit.old != edit.new]
