"""Rows fetched column by column.

Python's sqlite3 spends its time on each value that it hands over. So what JSON keeps exactly comes
as one array for each column and piece, and a column that is seldom used comes only where it is.
"""

import json
import sqlite3
from array import array
from collections.abc import Collection, Sequence
from contextlib import suppress
from itertools import chain
from math import inf
from operator import gt
from typing import Any

from reliatui.core.data.pieces import NUMBERS, Packed, Piece, Repeated, floats
from reliatui.core.data.records import FAILURE, RENEWAL, SUSPENSION, Event
from reliatui.store.schema import Kind, decode_attributes

_FLAGS = ("clocked", "keep_running")
_TEXTS = {"excluded": {str, type(None)}}
_COLUMN = {name: name for name in Event._fields} | {"when": "moment"}
_DIFFERS = {
    name: f"{_COLUMN[name]} IS NOT {'NULL' if default in (None, ()) else repr(default)}"
    for name, default in Event._field_defaults.items()
} | {name: f"{name} != 0" for name in _FLAGS}
"""The condition that a row has other than the default in each field."""
_WORTH_A_LOOK = 1_000  # characters
_RANGES = {
    "time": (0, 1e101), "credit": (0, 1), "debit": (0, 1), "count": (1, 1e9),
    "time_from": (0, 1e101), "run": (1, 1e6), "entry": (0, 1e101), "when": (-1e11, 1e12),
    "since": (-1e11, 1e12),
}  # fmt: skip


def records(kind: Kind, sql: sqlite3.Connection, rows: str) -> dict[Any, Any]:
    """Those of any kind, by id. `rows` is the FROM and WHERE of a query."""
    keys, *values = by_column(kind, sql, rows)
    return dict(zip(keys, map(kind.decode, zip(*values, strict=True)), strict=True))


def by_column(kind: Kind, sql: sqlite3.Connection, rows: str) -> list[list[Any]]:
    """Their ids, and then each of their columns as it is stored."""
    exact = ["id", *(c.name for c in kind.columns if c.definition.startswith(("TEXT", "INTEGER")))]
    arrays = ", ".join(f"json_group_array({name})" for name in exact)
    packed = sql.execute(f"SELECT {arrays} {rows}").fetchone()
    found = dict(zip(exact, map(_unpacked, packed), strict=True))
    for name in set(kind.names()) - set(exact):
        found[name] = [value for (value,) in sql.execute(f"SELECT {name} {rows}")]
    return [found[name] for name in ("id", *kind.names())]


def _unpacked(packed: str) -> list[Any]:
    """A JSON array. One that only repeats its first value, as a run's does, is not parsed."""
    first = packed[1 : packed.find(",") + 1]
    times = (len(packed) - 1) // max(len(first), 1)
    if len(packed) > _WORTH_A_LOOK and packed == f"[{(first * times)[:-1]}]":
        with suppress(ValueError):  # the comma may lie within a text
            return [json.loads(first[:-1])] * times
    return list(json.loads(packed))


def fetch(sql: sqlite3.Connection, rows: str) -> Piece:
    """The events among those rows, with no object for each.

    Raises ValueError or TypeError over a value that no campaign can hold.
    """
    used = _fields_in_use(sql, rows)
    numbers = [name for name in used if name in NUMBERS]
    others = [name for name in used if name not in NUMBERS]
    arrays = ", ".join(f"json_group_array({name})" for name in ("id", *others))
    ids, *packed = sql.execute(f"SELECT {arrays} {rows}").fetchone()
    keys = json.loads(ids)
    fields: dict[str, Sequence[Any]] = {
        name: Packed(text, len(keys)) if name == "note" else _repeated(name, json.loads(text))
        for name, text in zip(others, packed, strict=True)
    }
    query = f"SELECT {', '.join(map(_COLUMN.__getitem__, numbers))} {rows}"
    values = list(chain.from_iterable(sql.execute(query)))
    for place, name in enumerate(numbers):
        column = values[place :: len(numbers)]
        _check_range(name, column if name == "time" else set(column) - {None})
        fields[name] = floats(column)
    piece = Piece(array("q", keys), fields)
    _check_ages(piece)
    if keys == sorted(keys):
        return piece
    return piece.take(sorted(range(len(keys)), key=keys.__getitem__))


def _fields_in_use(sql: sqlite3.Connection, rows: str) -> list[str]:
    """Each search ends at the first row that has one more, which is quicker than counting."""
    unused = list(_DIFFERS)
    while unused:
        tests = [_DIFFERS[name] for name in unused]
        query = f"SELECT {', '.join(tests)} {rows} AND ({' OR '.join(tests)}) LIMIT 1"
        if (found := sql.execute(query).fetchone()) is None:
            break
        unused = [name for name, differs in zip(unused, found, strict=True) if not differs]
    return [name for name in Event._fields if name not in unused]


def _repeated(name: str, stored: list[Any]) -> Repeated:
    column = Repeated.of(list(map(bool, stored)) if name in _FLAGS else stored)
    if name == "attributes":
        return Repeated(column.codes, list(map(decode_attributes, column.values)))
    if name in _RANGES:
        _check_range(name, column.values)
    elif name == "event" and not set(column.values) <= {FAILURE, SUSPENSION, RENEWAL}:
        raise ValueError("an event is of no known kind")
    elif name not in _FLAGS and not set(map(type, column.values)) <= _TEXTS.get(name, {str}):
        raise ValueError("a name is no text")
    return column


def _check_range(name: str, values: Collection[float]) -> None:
    """What the table's constraints demand, which SQLite is slower to check."""
    low, high = _RANGES[name]
    if min(values, default=inf) < low or max(values, default=-inf) > high:
        raise ValueError("a value is out of its range")


def _check_ages(piece: Piece) -> None:
    fields, time = piece.fields, piece.fields["time"]
    if any(any(map(gt, fields.get(name, ()), time)) for name in ("time_from", "entry")) or (
        not all(time)
        and (0, FAILURE, "") in zip(time, piece.column("event"), piece.column("unit"), strict=True)
    ):
        raise ValueError("an event's ages make no sense")
