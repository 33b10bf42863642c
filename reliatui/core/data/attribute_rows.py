"""The attributes that units were given, with no object for each. There may be a million."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, islice
from operator import attrgetter, countOf
from typing import Any

from reliatui.core.data.records import UnitAttribute


class AttributeRows(Sequence[UnitAttribute]):
    def __init__(
        self, units: Sequence[str], names: Sequence[str], values: Sequence[str], runs: Sequence[int]
    ) -> None:
        self._columns = units, names, values, runs
        self.names = names

    @classmethod
    def of(cls, given: Iterable[UnitAttribute]) -> "AttributeRows":
        if isinstance(given, cls):
            return given
        rows = list(given)
        return cls(*(list(map(attrgetter(name), rows)) for name in UnitAttribute._fields))

    def __len__(self) -> int:
        return len(self.names)

    def __getitem__(self, row: Any) -> Any:
        return UnitAttribute._make(column[row] for column in self._columns)

    def __iter__(self) -> Iterator[UnitAttribute]:
        return map(UnitAttribute, *self._columns)


def given_attributes(given: Iterable[UnitAttribute], run: int) -> dict[str, dict[str, str]]:
    """For each unit, the attributes that it was given by that run."""
    units, names, values, runs = (rows := AttributeRows.of(given))._columns
    if runs and not min(runs) == max(runs) <= run:
        earlier = sorted((each for each in rows if each.run <= run), key=attrgetter("run"))
        units, names, values, _ = AttributeRows.of(earlier)._columns
    found: dict[str, dict[str, str]] = defaultdict(dict)
    pairs = zip(names, values, strict=True)
    for unit, own in groupby(units):
        found[unit].update(islice(pairs, countOf(own, unit)))
    return {
        unit: own if all(own.values()) else {name: value for name, value in own.items() if value}
        for unit, own in found.items()
    }
