"""A table's cells, before they mean anything, and the choices that settle how to read them."""

from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from itertools import compress, zip_longest
from typing import NamedTuple

from reliatui.core.errors import InputError
from reliatui.core.inputs.dates import ORDERS
from reliatui.core.inputs.quantities import MOST_BYTES, MOST_ROWS, Choice

MOST_TITLE_ROWS = 100
MOST_COLUMNS = 20_000
MOST_CELLS = 30_000_000
BLOCK = 1_000
"""Rows that are taken in at a time."""
_MOST_SHARED = 40_000

DATE_ORDER = Choice("dates", "Dates", ORDERS, "The order of day, month and year.")

Progress = Callable[[float], None]
"""Told the fraction of the work that is done."""


class ReadOptions(NamedTuple):
    """What only the user can know about a table. Each is also a flag."""

    sheet: str | None = None
    gaps: bool = False
    failure_code: str | None = None
    decimal: str | None = None
    separator: str | None = None
    encoding: str | None = None
    header_row: int | None = None
    columns: tuple[tuple[str, str], ...] = ()
    """Pairs of a column (its header, or its number from 1) and the role to give it."""
    suspension_code: str | None = None
    dates: str | None = None
    start: str | date | float | None = None
    now: str | date | float | None = None
    ages: str | None = None
    """How a Nevada chart's months become ages."""
    skip_bad_rows: bool = False
    readings: bool = False
    """Whether it holds readings of wear, and not lives."""
    measure: str | None = None
    """The header of the readings that are wanted, if several columns could hold them."""

    @property
    def of_readings(self) -> bool:
        return self.readings or any(role == "value" for _, role in self.columns)


class Stored(str):
    """A number as a workbook holds it, which no decimal mark can make ambiguous."""

    __slots__ = ()


class _Trimmer(dict[str, str]):
    """Trims one column's cells. Equal ones share their memory, unless most of them differ."""

    seen, shares = 0, True

    def __missing__(self, cell: str) -> str:
        self[cell] = trimmed = cell.strip()
        return trimmed

    def trimmed(self, cells: Sequence[str]) -> list[str]:
        if len(self) > _MOST_SHARED:
            self.seen, self.shares = 0, self.seen > 1.2 * len(self)
            self.clear()
        self.seen += len(cells)
        return list(map(self.__getitem__ if self.shares else str.strip, cells))


class Sheet:
    """The rows that hold something, kept by column: a million of them are read far faster so."""

    def __init__(self) -> None:
        self.columns: list[list[str]] = []
        """Trimmed cells. A short row is filled up with blanks."""
        self.numbers = array("i")
        """Each row's number in the file."""
        self.widths = array("i")
        """How many cells each row had."""
        self.commas = False
        """Whether it is comma-separated, so that a point is its decimal mark."""
        self.from_1904 = False
        """Whether it counts days from 1904, as old workbooks of the Macintosh do."""
        self.name = ""
        """In a workbook."""
        self.warnings: list[str] = []
        self._trimmers: dict[int, _Trimmer] = defaultdict(_Trimmer)

    def __len__(self) -> int:
        return len(self.numbers)

    def row(self, index: int) -> list[str]:
        return [column[index] for column in self.columns[: self.widths[index]]]

    def extend(self, rows: Sequence[Sequence[str]], numbers: Iterable[int], *, trim: bool) -> None:
        widths = list(map(len, rows))
        width = max([len(self.columns), *widths])
        if width > MOST_COLUMNS or width * (len(self) + len(rows)) > MOST_CELLS:
            raise too_many_cells()
        columns = [
            self._trimmers[place].trimmed(cells) if trim else list(cells)
            for place, cells in enumerate(zip_longest(*rows, fillvalue=""))
        ]
        if not columns or "" in columns[0]:
            filled = list(map(any, zip(*columns, strict=True)))
            columns = [list(compress(cells, filled)) for cells in columns]
            numbers, widths = compress(numbers, filled), list(compress(widths, filled))
        self.columns += [[""] * len(self) for _ in range(width - len(self.columns))]
        for column, cells in zip_longest(self.columns, columns, fillvalue=[""] * len(widths)):
            # A workbook's `Stored` equals its text, so its cells are shared only within a block.
            column.extend(cells if trim else map(dict[str, str]().setdefault, cells, cells))
        self.numbers.extend(numbers)
        self.widths.extend(widths)

    def below(self, first: int, width: int, *, keep: bool) -> list[list[str]]:
        """The first columns from that row down. Unless the sheet must `keep` them, they move."""
        if keep:
            return [cells[first:] for cells in self.columns[:width]]
        moved = self.columns[:width]
        for place, cells in enumerate(moved):
            self.columns[place] = cells[:first]
            del cells[:first]
        return moved


def too_many_rows() -> InputError:
    return InputError(f"The table is over the limit of {MOST_ROWS:,} rows. Split it up.")


def too_many_cells() -> InputError:
    return InputError(
        f"The table spans more than the limit of {MOST_CELLS:,} cells or {MOST_COLUMNS:,} columns. "
        "Delete stray cells far from the data, and columns that are not needed."
    )


def too_large(state: str = "") -> InputError:
    return InputError(
        f"The table is over the limit of {MOST_BYTES // 10**6} MB{state}. Split it up."
    )
