"""Events kept as arrays, so that a long log needs no Python object for each row."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import field, fields, replace
from functools import cached_property, partial
from itertools import chain, count, repeat
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from reliatui.core.data.pieces import NUMBERS, Piece, Repeated
from reliatui.core.data.records import Event
from reliatui.core.data.stored_log import LogRows
from reliatui.core.frozen import frozen_by_identity
from reliatui.core.numeric.arrays import Flags, Floats, Ints


def constant(value: float, rows: int) -> NDArray[Any]:
    """The same number in every row. It takes no memory, and cannot be written to."""
    one = np.array(value)
    return np.ndarray((rows,), one.dtype, one.tobytes(), strides=(0,))


class Coded(NamedTuple):
    """A column of text: each distinct word once, and for each row its place among them."""

    codes: Ints
    words: list[str]

    @classmethod
    def of(cls, texts: Sequence[str]) -> "Coded":
        places = {word: code for code, word in enumerate(dict.fromkeys(texts))}
        return cls(np.fromiter(map(places.__getitem__, texts), np.intp, len(texts)), list(places))

    @classmethod
    def all(cls, word: str, rows: int) -> "Coded":
        return cls(np.zeros(rows, np.intp), [word] if rows else [])

    def equals(self, word: str) -> Flags:
        same: Flags = self.codes == (self.words.index(word) if word in self.words else -1)
        return same

    def take(self, rows: Ints | Flags) -> "Coded":
        """Those rows, with just the words that they use, in order of appearance."""
        codes = self.codes[rows]
        if len(self.words) < 2:
            return Coded(codes, self.words[: len(codes)])
        first = np.full(len(self.words), len(codes))
        first[codes[::-1]] = np.arange(len(codes))[::-1]
        order = np.argsort(first, kind="stable")
        used = order[: np.count_nonzero(first < len(codes))]
        return Coded(np.argsort(order)[codes], [self.words[code] for code in used.tolist()])

    def merged(self) -> "Coded":
        """With each word once, and only if a row has it."""
        same = Coded.of(self.words)
        return same.take(self.codes)

    def put(self, rows: Flags, word: str) -> "Coded":
        """With that word in those rows."""
        return Coded(np.where(rows, len(self.words), self.codes), [*self.words, word]).merged()

    def texts(self) -> list[str]:
        return list(map(self.words.__getitem__, self.codes.tolist()))


class OnDemand(Mapping[str, Coded]):
    """Columns that are each made when first asked for. Most analyses look at no attribute."""

    def __init__(self, names: Iterable[str], make: Callable[[str], Coded]) -> None:
        self._columns: dict[str, Coded | None] = dict.fromkeys(names)
        self._make = make

    def __len__(self) -> int:
        return len(self._columns)

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __contains__(self, name: object) -> bool:
        return name in self._columns

    def __getitem__(self, name: str) -> Coded:
        if (column := self._columns[name]) is None:
            column = self._columns[name] = self._make(name)
        return column


@frozen_by_identity
class EventColumns(Sequence[Event]):
    """The fields of `Event`, one array each. NaN stands for None. It also reads as the events."""

    time: Floats
    event: Coded
    unit: Coded
    mode: Coded
    credit: Floats
    debit: Floats
    note: Sequence[str]
    """Empty when no row has one."""
    count: Floats = field()  # type: ignore[assignment]  # the name hides Sequence.count
    time_from: Floats
    run: Ints
    entry: Floats
    row: Ints
    """What a message calls each row: its number in the file, or its place in the log."""
    attributes: Mapping[str, Coded] = field(default_factory=dict)
    when: Floats | None = None
    """None when no row has a moment."""
    since: Floats | None = None
    excluded: Coded | None = None
    """Each is None, too, when no row has one."""

    @classmethod
    def filled(cls, time: Floats, **given: Any) -> "EventColumns":
        """Checked columns, with the defaults of `Event` in those that are not given."""
        rows = len(time)
        for name in ("event", "unit", "mode"):
            if name not in given:
                given[name] = Coded.all(Event._field_defaults[name], rows)
        if "count" not in given:
            given["count"] = np.ones(rows)
        if "row" not in given:
            given["row"] = np.arange(1, rows + 1)
        blank = dict.fromkeys(("credit", "debit", "time_from", "entry"), constant(np.nan, rows))
        return cls(time, **{"note": (), "run": constant(1, rows), **blank, **given})

    @classmethod
    def of(cls, events: Sequence[Event]) -> "EventColumns":
        if isinstance(events, EventColumns):
            return events
        if isinstance(events, LogRows) and events:
            pieces = events.log.pieces
        else:
            pieces = (Piece.of(range(len(events)), events),)
        used = [name for name in _STORED if any(name in piece.fields for piece in pieces)]
        return cls.filled(**{name: _joined(pieces, name) for name in used})

    def take(self, rows: Ints) -> "EventColumns":
        def part(column: Any) -> Any:
            if isinstance(column, Coded):
                return column.take(rows)
            if isinstance(column, np.ndarray):
                return column[rows]
            return [column[row] for row in rows.tolist()] if column else ()

        attributes = OnDemand(self.attributes, partial(_taken, self.attributes, rows))
        return replace(replace(self, attributes={})._each_column(part), attributes=attributes)

    def _each_column(self, change: Callable[[Any], Any]) -> "EventColumns":
        def changed(column: Any) -> Any:
            if isinstance(column, Mapping):
                return {name: change(each) for name, each in column.items()}
            return None if column is None else change(column)

        return EventColumns(**{f.name: changed(getattr(self, f.name)) for f in fields(self)})

    def machines(self) -> Ints:
        """One number for each unit's name in each run. They rise with the run."""
        return np.asarray(self.run * len(self.unit.words) + self.unit.codes)

    def __len__(self) -> int:
        return len(self.time)

    def __getitem__(self, place: Any) -> Any:
        return _as_events(self.fields(place)) if isinstance(place, slice) else self._events[place]

    def __iter__(self) -> Iterator[Event]:
        return iter(self._events)

    @cached_property
    def _events(self) -> list[Event]:
        return _as_events(self._plain_fields())

    def fields(self, rows: slice) -> list[Sequence[Any]]:
        """Those rows' values, field by field, so that a long log can be saved a part at a time."""

        def part(column: Any) -> Any:
            if isinstance(column, Coded):
                return Coded(column.codes[rows], column.words)
            return column[rows]

        return self._each_column(part)._plain_fields()

    def _plain_fields(self) -> list[Sequence[Any]]:
        def plain(name: str) -> Sequence[Any]:
            if name not in _STORED:
                return [Event._field_defaults[name]] * len(self)
            column = getattr(self, name)
            if isinstance(column, Coded):
                return [t or None for t in column.texts()] if name == "excluded" else column.texts()
            if column is None:
                return [None] * len(self)
            if name == "attributes":
                return _pairs(column, len(self))
            if name == "note":
                return column or [""] * len(self)
            if name in ("count", "run"):
                return column.astype(np.int64).tolist()  # type: ignore[no-any-return]
            if not (blank := np.isnan(column)).any():
                return column.tolist()  # type: ignore[no-any-return]
            if blank.all():
                return [None] * len(self)
            return [value if value == value else None for value in column.tolist()]

        return list(map(plain, Event._fields))


def _as_events(fields: list[Sequence[Any]]) -> list[Event]:
    rows = zip(*fields, strict=True)
    return list(map(tuple.__new__, repeat(Event), rows))  # spares a Python call for each row


_STORED = [name for name in Event._fields if name not in ("clocked", "keep_running")]


def _taken(attributes: Mapping[str, Coded], rows: Ints, name: str) -> Coded:
    return attributes[name].take(rows)


def _joined(pieces: Sequence[Piece], name: str) -> Any:
    """One field of all the pieces, as `EventColumns` holds it."""
    if name == "note":
        return _Notes(pieces)
    if name in NUMBERS:
        return np.concatenate(
            [piece.fields.get(name, constant(np.nan, len(piece))) for piece in pieces]
        )
    places: dict[Any, int] = defaultdict(count().__next__)
    parts = []
    for piece in pieces:
        recoded = np.fromiter(map(places.__getitem__, piece.distinct(name)), np.intp)
        column = piece.fields.get(name)
        own = np.asarray(column.codes) if isinstance(column, Repeated) else constant(0, len(piece))
        parts.append(recoded[own])
    codes, values = np.concatenate(parts), list(places)
    if name == "attributes":
        sets = list(map(dict, values))
        return OnDemand(chain.from_iterable(sets), partial(_attribute, codes, sets))
    if name in ("count", "run"):
        return np.array(values, float if name == "count" else np.intp)[codes]
    return Coded(codes, [each or "" for each in values] if name == "excluded" else values)


def _attribute(codes: Ints, sets: Sequence[Mapping[str, str]], name: str) -> Coded:
    """`codes` gives each row's place among the distinct `sets` of attributes."""
    values = Coded.of([each.get(name, "") for each in sets])
    return Coded(values.codes[codes], values.words)


class _Notes(Sequence[str]):
    """Few analyses look at the notes, so they stay in their pieces until one does."""

    def __init__(self, pieces: Sequence[Piece]) -> None:
        self._pieces = pieces

    def __len__(self) -> int:
        return sum(map(len, self._pieces))

    def __getitem__(self, row: Any) -> Any:
        return self._notes[row]

    @cached_property
    def _notes(self) -> list[str]:
        return list(chain.from_iterable(piece.column("note") for piece in self._pieces))


def _pairs(attributes: Mapping[str, Coded], rows: int) -> Sequence[Any]:
    if not attributes:
        return [()] * rows
    return [
        tuple(pair for pair in zip(attributes, values, strict=True) if pair[1])
        for values in zip(*(column.texts() for column in attributes.values()), strict=True)
    ]
