"""Some thousands of events, field by field, in the standard library's arrays.

The app paints before NumPy is loaded, so a log is held in these until an analysis asks for its
`EventColumns`. A piece never changes, and keeps what has been worked out from it.
"""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import compress, count, repeat
from math import nan
from operator import itemgetter
from typing import Any

from reliatui.core.data.records import Event

NUMBERS = ("time", "credit", "debit", "time_from", "entry", "when", "since")
"""The fields that are arrays of floats, with NaN for None. The rest but `note` are `Repeated`."""

AgeRanges = dict[tuple[int, str], tuple[float, float]]
"""The least and the greatest age in the rows of each run and unit."""


class Repeated(Sequence[Any]):
    """A column of values that recur: each once, in order of appearance, and a code for each row."""

    def __init__(self, codes: "array[int]", values: list[Any]) -> None:
        self.codes, self.values = codes, values

    @classmethod
    def of(cls, values: Sequence[Any]) -> "Repeated":
        if values and values[0] == values[-1] and values.count(values[0]) == len(values):
            return cls(array("i", [0]) * len(values), [values[0]])
        places: dict[Any, int] = defaultdict(count().__next__)
        return cls(array("i", list(map(places.__getitem__, values))), list(places))

    def __len__(self) -> int:
        return len(self.codes)

    def __getitem__(self, row: Any) -> Any:
        return self.values[self.codes[row]]

    def __iter__(self) -> Iterator[Any]:
        return map(self.values.__getitem__, self.codes)


class Packed(Sequence[str]):
    """Texts as one JSON array. Few readers look at the notes, so they stay so until one does."""

    def __init__(self, packed: str, rows: int) -> None:
        self._packed, self._rows = packed, rows

    def __len__(self) -> int:
        return self._rows

    def __getitem__(self, row: Any) -> Any:
        return self._texts[row]

    def __iter__(self) -> Iterator[str]:
        return iter(self._texts)

    def take(self, rows: Sequence[int]) -> "Packed":
        import json  # a table is read without it

        texts = json.loads(self._packed)
        return Packed(json.dumps([texts[row] for row in rows]), len(rows))

    @cached_property
    def _texts(self) -> list[str]:
        import json

        return list(json.loads(self._packed))


def floats(values: Sequence[float | None]) -> "array[float]":
    try:
        return array("d", values)  # type: ignore[arg-type]
    except TypeError:
        return array("d", [nan if value is None else value for value in values])


class Piece:
    def __init__(self, keys: Sequence[int], fields: Mapping[str, Sequence[Any]]) -> None:
        """The keys ascend. A field that is left out has its default in every row."""
        self.keys, self.fields = keys, fields
        self._events: Sequence[Event] | None = None
        self._ranges: tuple[frozenset[str], AgeRanges] = frozenset(), {}

    @classmethod
    def of(cls, keys: Sequence[int], events: Sequence[Event]) -> "Piece":
        fields: dict[str, Sequence[Any]] = {}
        for place, name in enumerate(Event._fields):
            values = list(map(itemgetter(place), events))
            if name != "time" and values.count(Event._field_defaults[name]) == len(values):
                continue
            if name == "attributes":
                values = list(map(tuple, values))
            fields[name] = _packed(name, values)
        piece = cls(keys, fields)
        piece._events = events
        return piece

    def __len__(self) -> int:
        return len(self.keys)

    def column(self, name: str) -> Iterable[Any]:
        """One field of each event."""
        if name not in self.fields:
            return repeat(Event._field_defaults[name], len(self))
        if name in NUMBERS and name != "time":
            return [value if value == value else None for value in self.fields[name]]
        return self.fields[name]

    def distinct(self, name: str) -> Iterable[Any]:
        """The values of one field, perhaps with repeats."""
        column = self.fields.get(name)
        if column is None:
            return [Event._field_defaults[name]]
        return column.values if isinstance(column, Repeated) else self.column(name)

    def event(self, row: int) -> Event:
        if self._events is not None:
            return self._events[row]
        values = {name: column[row] for name, column in self.fields.items()}
        return Event(**{name: value for name, value in values.items() if value == value})

    @property
    def events(self) -> Sequence[Event]:
        if self._events is None:
            rows = zip(*map(self.column, Event._fields), strict=True)
            self._events = list(map(tuple.__new__, repeat(Event), rows))  # no Python call a row
        return self._events

    @cached_property
    def dated(self) -> dict[int, Event]:
        """The events that have a moment."""
        if "when" not in self.fields:
            return {}
        part = self.take(list(compress(count(), self.column("when"))))
        return dict(zip(part.keys, part.events, strict=True))

    def take(self, rows: Sequence[int]) -> "Piece":
        fields: dict[str, Sequence[Any]] = {}
        for name, column in self.fields.items():
            if isinstance(column, Packed):
                fields[name] = column.take(rows)
                continue
            values = list(map(list(self.column(name)).__getitem__, rows))
            if name == "time" or values.count(Event._field_defaults[name]) < len(values):
                fields[name] = _packed(name, values)
        return Piece(array("q", [self.keys[row] for row in rows]), fields)

    def age_ranges(self, units: frozenset[str]) -> AgeRanges:
        """Of those units. The app asks about the same ones after each entry."""
        asked, ranges = self._ranges
        if asked != units:
            ages = defaultdict(list)
            rows = zip(self.column("run"), self.column("unit"), self.fields["time"], strict=True)
            for run, unit, time in compress(rows, map(units.__contains__, self.column("unit"))):
                ages[run, unit].append(time)
            ranges = {key: (min(times), max(times)) for key, times in ages.items()}
            self._ranges = units, ranges
        return ranges


def _packed(name: str, values: list[Any]) -> Sequence[Any]:
    if name in NUMBERS:
        return floats(values)
    return values if name == "note" else Repeated.of(values)
