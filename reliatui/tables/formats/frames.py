"""Tables in memory: a DataFrame of pandas or Polars, or a mapping of names to arrays.

Neither library is imported. Columns of numbers stay arrays, and become text only for a message.
"""

import datetime
from collections.abc import Mapping
from functools import cached_property
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reliatui.core.display import exact, quoted
from reliatui.core.errors import InputError
from reliatui.core.numeric.arrays import Flags, Ints
from reliatui.tables.formats.cells import EXAMPLES, FEW, Body, ColumnCells
from reliatui.tables.formats.numerals import coded_numbers
from reliatui.tables.formats.serials import as_serials
from reliatui.tables.formats.sheet import MOST_COLUMNS, ReadOptions, Stored, too_many_cells
from reliatui.tables.vocabulary.headers import read_header

_OF_FILES = ("sheet", "separator", "encoding", "header_row")
_LONG = 500


def body_of(frame: Any, options: ReadOptions) -> Body:
    for name in _OF_FILES:
        if getattr(options, name) is not None:
            raise InputError(f"A table in memory has no {name}. Leave that out.", name)
    if hasattr(type(frame), "collect") and not hasattr(frame, "__len__"):
        raise InputError("This frame is lazy. Give what its collect() returns.")
    if isinstance(frame, Mapping) or hasattr(frame, "items"):
        given = list(frame.items())
    else:
        given = [(name, frame[name]) for name in _names(frame)]
    given = _with_index(frame, given)
    if len(given) > MOST_COLUMNS:
        raise too_many_cells()
    if not given:
        raise InputError("The table is empty. It needs a column of times.")
    numbered = all(isinstance(name, int) for name, _ in given)
    headers = ["" if numbered else str(name).strip() for name, _ in given]
    columns = [
        as_serials(values) or _FrameColumn(name, values)
        for name, (_, values) in zip(headers, given, strict=True)
    ]
    lengths = [
        each.length if isinstance(each, _FrameColumn) else len(each.texts) for each in columns
    ]
    for name, length in zip(headers, lengths, strict=True):
        if length != lengths[0]:
            raise InputError(
                f"The column {quoted(name)} has {length:,} values, and {quoted(headers[0])}"
                f" has {lengths[0]:,}. Give each column one for each row."
            )
    rows = np.arange(1, lengths[0] + 1)
    gappy = [each for each in columns if isinstance(each, _FrameColumn)]
    if len(gappy) == len(columns) > 1 and all(cells.has_blanks for cells in gappy):
        kept = np.logical_or.reduce([cells.in_use() for cells in gappy])  # drop the empty rows
        rows, columns = rows[kept], [_FrameColumn("", cells.array[kept]) for cells in gappy]
    return Body(headers, list(columns), rows)


def _with_index(frame: Any, given: list[tuple[Any, Any]]) -> list[tuple[Any, Any]]:
    """Each level of an index is a column, but for the row numbers that pandas gives by itself.

    A lone named index is the first column. Other levels come last, and renumber none.
    """
    index = getattr(frame, "index", None)
    if index is None or not hasattr(index, "get_level_values"):
        return given
    names, several = [name for name, _ in given], index.nlevels > 1
    # A table that is known by its having no header, or just one column, must stay so.
    headed = any(isinstance(name, str) for name in names) and (
        len(names) > 1 or read_header(names[0]).claim.role == "time"
    )
    levels = [
        (name or "", index.get_level_values(place))
        for place, name in enumerate(index.names)
        if (isinstance(name, str) and name not in names)
        or (name is None and headed and (several or index.dtype.kind not in "iuf"))
    ]
    return given + levels if several or index.name is None else levels + given


def _names(frame: Any) -> list[str]:
    return list(getattr(getattr(frame, "dtype", None), "names", None) or frame.columns)


class _FrameColumn(ColumnCells):
    def __init__(self, name: str, values: Any) -> None:
        self._name, self._given = name, values
        if few := _few_words(values):
            self._coded, self.length = _as_text(*few), len(values)
        else:
            self.length = len(self.array)
        if not few and self.array.dtype.kind in "fiu":
            self.held, self.holds_dates = self.array, False
            self._blanks = np.count_nonzero(self.array != self.array)
            self.filled = self.holds_numbers = bool(self._blanks < self.length)
        else:
            self.filled = any(self.distinct)
            if not few and self.array.dtype.kind == "b":
                self.holds_numbers = self.holds_dates = False

    @cached_property
    def array(self) -> NDArray[Any]:
        values = self._given
        zoned = getattr(getattr(values, "dtype", None), "time_zone", None)  # Polars would drop it
        if zoned or isinstance(values, list | tuple) or type(values).__name__ == "MaskedArray":
            values = values.tolist() if isinstance(values, np.ndarray) else list(values)
            plain = set(map(type, values)) <= {int, float}
            array = np.array(values) if plain else np.fromiter(values, object, len(values))
        else:
            array = np.asarray(values.to_numpy() if hasattr(values, "to_numpy") else values)
        if array.ndim != 1:
            raise InputError(
                f"The column {quoted(self._name)} must be a list or an array of one dimension."
            )
        if array.dtype.kind == "f" and _may_be_rounded(array, values):
            exactly = values.to_list() if hasattr(values, "to_list") else list(values)
            return np.fromiter(exactly, object, len(exactly))
        if array.dtype.kind in "mM":  # at their own precision they would become whole numbers
            return array.astype(f"{array.dtype.kind}8[us]")
        return array

    @cached_property
    def texts(self) -> list[str]:  # type: ignore[override]
        return list(map(self.distinct.__getitem__, self.codes.tolist()))

    @cached_property
    def examples(self) -> list[str]:
        if self.held is not None:
            return list(map(_text, self.held[self.held == self.held][:EXAMPLES].tolist()))
        codes = self.codes[self.in_use()] if "" in self.distinct else self.codes
        return list(map(self.distinct.__getitem__, codes[:EXAMPLES].tolist()))

    @property
    def distinct(self) -> list[str]:
        return self._coded[1]

    @property
    def codes(self) -> Ints:
        return self._coded[0]

    @property
    def has_blanks(self) -> bool:
        if self.held is None:
            return ColumnCells(self.distinct).has_blanks
        return bool(self._blanks or np.count_nonzero(np.isinf(self.held)))

    @cached_property
    def words(self) -> frozenset[str]:
        many = self.length > _LONG and len(set(self.examples)) > FEW
        return frozenset() if many else ColumnCells(self.distinct).words

    @property
    def repeats(self) -> bool:
        used = (self.codes if self.held is None else self.held)[self.in_use()]
        return len(np.unique(used)) < len(used)

    def in_use(self) -> Flags:
        if self.held is not None:
            return np.asarray(self.held == self.held)
        return np.array(list(map(bool, self.distinct)), bool)[self.codes]

    def part(self, rows: slice) -> list[str]:
        if self.held is not None:
            return list(map(_text, self.held[rows].tolist()))
        return list(map(self.distinct.__getitem__, self.codes[rows].tolist()))

    def numbers(self, rows: slice) -> list[float]:
        if self.held is None:
            return super().numbers(rows)
        return list(map(float, self.held[rows].tolist()))

    def taken(self, places: list[int]) -> ColumnCells:
        if self.held is None:
            return super().taken(places)
        return _FrameColumn(self._name, self.held[places])

    def blanked(self, blanks: frozenset[str]) -> ColumnCells:
        if self.held is None:
            return super().blanked(blanks)
        values = list({float(blank) for blank in blanks if blank.isascii()})
        return _FrameColumn(self._name, np.where(np.isin(self.held, values), np.nan, self.held))

    @cached_property
    def _coded(self) -> tuple[Ints, list[str]]:
        comparable = self.length > _LONG and self.array.dtype.kind in "fiubU"
        few = comparable and _by_comparing(self.array, self.array[:EXAMPLES].tolist())
        if not few and self.held is not None:
            codes, words = coded_numbers(self.held)
            return codes, list(map(Stored, words))
        return _as_text(*(few or _by_hashing(self.array.tolist())))


def _may_be_rounded(array: NDArray[Any], given: Any) -> bool:
    """A null turns whole numbers into floats, which cannot tell long serials apart."""
    floats = given is array or str(getattr(given, "dtype", "")).lower().startswith("float")
    return not floats and bool((np.abs(array) >= 2**53).any())


def _few_words(series: Any) -> tuple[Ints, list[Any]] | None:
    """A library compares its own strings far faster than it hands them over."""
    if not hasattr(series, "head") or len(series) <= _LONG:
        return None
    if not all(type(value) is str for value in series.head(1).to_list()):
        return None
    if hasattr(series, "factorize"):
        codes, values = series.factorize(use_na_sentinel=False)
        return codes, values.tolist()
    return None if series.null_count() else _by_comparing(series, series.head(EXAMPLES).to_list())


def _by_comparing(column: Any, first: list[Any]) -> tuple[Ints, list[Any]] | None:
    """The codes of a long column, if it has no other values than the few in its first rows."""
    values = list(dict.fromkeys(first))
    if len(values) > 8:
        return None
    codes = np.zeros(len(column), np.int8)
    for code, value in enumerate(values, 1):
        codes += np.asarray(column == value) * np.int8(code)
    return ((codes - 1).astype(np.intp), values) if codes.all() else None


def _by_hashing(values: list[Any]) -> tuple[Ints, list[Any]]:
    try:
        places = {value: code for code, value in enumerate(dict.fromkeys(values))}
    except TypeError:  # cells that are lists or the like
        return _by_hashing(list(map(str, values)))
    return np.fromiter(map(places.__getitem__, values), np.intp, len(values)), list(places)


def _as_text(codes: Ints, values: list[Any]) -> tuple[Ints, list[str]]:
    if set(map(type, values)) == {str} and list(map(str.strip, values)) == values:
        return codes, values
    places: dict[str, int] = {}
    merged = [places.setdefault(_text(value), len(places)) for value in values]
    return (codes if len(places) == len(values) else np.array(merged)[codes]), list(places)


def _text(value: object) -> str:
    """The cell as a workbook would give it."""
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, bool | np.bool_):
        return str(value).lower()
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return ""
    if isinstance(value, np.timedelta64 | np.datetime64):  # NumPy counts the first as an integer
        return _text(value.astype(f"{value.dtype.kind}8[us]").item())
    if isinstance(value, int | np.integer):
        return Stored(value)
    if isinstance(value, Real) or type(value).__name__ == "Decimal":
        return Stored(exact(float(value))) if value == value else ""  # type: ignore[arg-type]
    if isinstance(value, datetime.timedelta):
        return f"{value.total_seconds() / 3600:.14e} h"
    return value.decode(errors="replace").strip() if isinstance(value, bytes) else str(value)
