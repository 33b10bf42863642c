"""How far a sheet reaches, and which of its cells will read as blank."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from reliatui.core.display import counted
from reliatui.core.errors import InputError
from reliatui.core.inputs.quantities import MOST_ROWS
from reliatui.tables.formats.sheet import MOST_CELLS, MOST_TITLE_ROWS, too_many_cells, too_many_rows

ERROR = "an error like #N/A"
UNWORKED = "a formula that no spreadsheet has worked out"
TALLEST = MOST_ROWS + MOST_TITLE_ROWS

_SPARE_CELLS = 2_000_000
_BLANKS_A_CELL = 30


@dataclass(eq=False, repr=False)
class Extent:
    """Rows and columns count from 1."""

    sheet: int | None
    """Its place among the sheets, from 0, if that is known."""
    height: int = 0
    width: int = 0
    filled: int = 0
    blanks: dict[str, str] = field(default_factory=dict)
    """The first cell that holds an `ERROR`, and the first that is `UNWORKED`."""

    def reach(self, row: int, column: int, cells: int = 1) -> None:
        self.filled += cells
        if row > self.height:
            self.height = row
        if column > self.width:
            self.width = column

    def blank(self, what: str, row: int, column: int) -> None:
        if what not in self.blanks:
            self.blanks[what] = _cell_name(row, column)


def check(sheets: Sequence[Extent]) -> None:
    """The reader lays out whole rectangles, so one far-off cell would exhaust the memory."""
    area, filled = sum(s.height * s.width for s in sheets), sum(s.filled for s in sheets)
    if area > _SPARE_CELLS + _BLANKS_A_CELL * filled:
        worst = max(sheets, key=lambda s: s.height * s.width - _BLANKS_A_CELL * s.filled)
        which = "A sheet" if worst.sheet is None else f"Sheet {worst.sheet + 1}"
        raise InputError(
            f"{which} reaches to {_cell_name(worst.height, worst.width)}, but holds only"
            f" {counted(worst.filled, 'cell')}. Delete stray cells far from the data."
        )
    if area > MOST_CELLS:
        raise too_many_cells()
    if any(sheet.height > TALLEST for sheet in sheets):
        raise too_many_rows()


def column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(letters.upper()[::-1]))


def _cell_name(row: int, column: int) -> str:
    letters = ""
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(65 + letter) + letters
    return f"{letters}{row}"
