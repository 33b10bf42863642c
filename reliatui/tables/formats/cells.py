"""A table's data by column, from a file or from memory, and what can be told from the cells."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Any

from reliatui.core.errors import InputError
from reliatui.core.inputs.dates import looks_dated
from reliatui.core.inputs.numbers import decimal_mark, looks_numeric, read_number
from reliatui.core.regex import regex
from reliatui.tables.vocabulary.codes import UNMISTAKABLE, event_word

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from reliatui.core.numeric.arrays import Ints

MISSING = frozenset(("NaN", "nan", "NAN", "NaT", "<NA>", "#N/A", "NULL", "null"))
"""How programs write a blank."""
NO_NUMBER = MISSING | {"", "*", "-", "–", "—", "NA", "N/A", "n/a", "None"}
"""Where a number belongs, people, Minitab and R have some more."""
ENDLESS = frozenset(("inf", "Inf", "INF", "+inf", "infinity", "Infinity", "∞"))
FEW = 50
EXAMPLES = 200
LOST, GRAVE, PLAIN, SLIGHT = range(4)
"""The ranks of doubts: rows are gone, or the contents speak of a misreading, may do, or hardly."""
MOST_DOUBTS = 3

# Text that a spreadsheet would take for a formula gets an apostrophe in front. So does text
# that already looks guarded, or reading it back would strip an apostrophe that was its own.
_FORMULA = regex(r"'*[=+\-@]")
_CLOCK = regex(r"([01]?\d|2[0-3])(:\d\d){1,2}( ?[AaPp][Mm])?")


class BadRows(InputError):
    """Rows that cannot be read, though others can. The message is about the first."""

    def __init__(self, message: str, rows: Sequence[int] = ()) -> None:
        super().__init__(message)
        self.rows = rows


class ColumnCells:
    """One column's data rows."""

    held: "NDArray[Any] | None" = None
    """The numbers themselves, for a column that never was text."""
    tidy = False
    """Whether it is known that no cell is blank in any spelling, or needs tidying."""

    def __init__(self, texts: list[str]) -> None:
        self.texts = texts

    @cached_property
    def filled(self) -> bool:
        return any(self.texts)

    @cached_property
    def examples(self) -> list[str]:
        """The first cells that hold something."""
        return list(islice(filter(None, self.texts), EXAMPLES))

    @cached_property
    def distinct(self) -> list[str]:
        """Each different cell once, in order of appearance."""
        return list(dict.fromkeys(self.texts))

    @cached_property
    def codes(self) -> "Ints":
        """Each row's place among `distinct`."""
        import numpy as np

        places = {cell: code for code, cell in enumerate(self.distinct)}
        return np.fromiter(map(places.__getitem__, self.texts), np.intp, len(self.texts))

    @cached_property
    def joined(self) -> str:
        """The different cells, one to a line, to be searched at once."""
        return "\n".join(self.distinct)

    @cached_property
    def words(self) -> frozenset[str]:
        """The different cells as codes, if they are few. A blank is among them."""
        cells = self.distinct if len(self.distinct) <= FEW else ()
        return frozenset("" if cell in MISSING else event_word(cell) for cell in cells)

    @cached_property
    def holds_numbers(self) -> bool:
        return self._share(looks_numeric) >= 0.5

    @cached_property
    def holds_dates(self) -> bool:
        return self._share(looks_dated) > 0.5

    @property
    def holds_clock(self) -> bool:
        """Whether these could be times of day."""
        return self.held is None and self.filled and all(map(_CLOCK.fullmatch, self.examples))

    @property
    def has_blanks(self) -> bool:
        return not (NO_NUMBER.isdisjoint(self.texts) and ENDLESS.isdisjoint(self.texts))

    @property
    def repeats(self) -> bool:
        """Whether something stands in more than one row."""
        return len(self.distinct) - ("" in self.distinct) < len(self.texts) - self.texts.count("")

    @property
    def numbers_the_rows(self) -> bool:
        return numbers_the_rows(self.examples)

    def part(self, rows: slice) -> list[str]:
        return self.texts[rows]

    def numbers(self, rows: slice) -> list[float]:
        """Some rows' values, well enough to judge the column by. NaN where there is none."""
        return list(map(rough_number, self.part(rows)))

    def taken(self, places: list[int]) -> "ColumnCells":
        return ColumnCells(list(map(self.texts.__getitem__, places)))

    def blanked(self, blanks: frozenset[str]) -> "ColumnCells":
        """These cells, with nothing in place of those."""
        if blanks.isdisjoint(self.texts):
            return self
        return ColumnCells(["" if cell in blanks else cell for cell in self.texts])

    def _share(self, holds: Callable[[str], bool]) -> float:
        counts = {
            cell: count
            for cell, count in Counter(self.examples).items()
            if cell not in NO_NUMBER and cell.lower() not in UNMISTAKABLE
        }
        return sum(counts[cell] for cell in counts if holds(cell)) / max(sum(counts.values()), 1)


@dataclass(eq=False, repr=False)
class Notes:
    """What the user is told of how a table was read."""

    doubts: list[str] = field(default_factory=list)
    """Sentences on what may have been misread, and would change the answer."""
    remarks: list[str] = field(default_factory=list)
    """Phrases such as `events from Comment`."""
    suspects: dict[str, str] = field(default_factory=dict)
    """For each attribute that might have another role, its sentence among the doubts."""
    machines: list[str] = field(default_factory=list)
    """Those of them whose rows read as the histories of repaired machines."""
    ranks: dict[str, int] = field(default_factory=dict)
    """Of the doubts that are not `PLAIN`."""

    def copied(self) -> "Notes":
        return Notes(**{name: value.copy() for name, value in vars(self).items()})

    def doubt(self, text: str, rank: int) -> None:
        self.doubts.append(text)
        self.ranks[text] = rank

    def gravest_first(self, most: int | None = MOST_DOUBTS) -> list[str]:
        doubts = dict.fromkeys(self.doubts)
        return sorted(doubts, key=lambda text: self.ranks.get(text, PLAIN))[:most]


@dataclass(eq=False, repr=False)
class Body:
    """The table itself, without what stood above it."""

    headers: list[str]
    """Blank where there is none."""
    columns: list[ColumnCells]
    rows: "Sequence[int] | Ints"
    """What a message calls each row."""
    header_row: int = 0
    commas: bool = False
    """Whether it is comma-separated, so that a point is its decimal mark."""
    refusal: str | None = None
    notes: Notes = field(default_factory=Notes)
    faults: list[BadRows] = field(default_factory=list)
    """Those that show before any cell is read."""
    from_1904: bool = False
    chart_unit: str = ""
    """The unit of its ages, if it was made from a Nevada chart, and so is not the user's own."""

    def without(self, rows: set[int]) -> "Body":
        numbers = list(map(int, self.rows))
        kept = [place for place, row in enumerate(numbers) if row not in rows]
        columns = [cells.taken(kept) for cells in self.columns]
        return replace(self, columns=columns, rows=[numbers[place] for place in kept])


def guarded(cell: str) -> str:
    return "'" + cell if _FORMULA.match(cell) else cell


def unguarded(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and _FORMULA.match(cell) else cell


def rough_number(cell: str) -> float:
    """Good enough to tell the order of cells before their decimal mark is known. Or else NaN."""
    if len(cell) < 100 and cell.replace(".", "", 1).isdecimal():
        return float(cell)
    try:
        return read_number(cell, decimal_mark(cell) or ".").value
    except InputError:
        return math.nan


def numbers_the_rows(cells: list[str]) -> bool:
    """Whether the cells count up from 1, or from 0 as those of pandas do."""
    start = 0 if cells[:1] == ["0"] else 1
    return all(cell == str(row) for row, cell in enumerate(cells, start))
