"""Turns the columns of a table into arrays, or says which cell is at fault."""

import math
import re
from collections.abc import Callable
from functools import cached_property
from typing import TypeVar

import numpy as np

from reliatui.core.data.columns import Coded, constant
from reliatui.core.data.records import LONGEST_TEXT, tidy
from reliatui.core.display import quoted
from reliatui.core.errors import InputError
from reliatui.core.inputs import quantities as q
from reliatui.core.inputs.numbers import Ambiguous, decimal_mark, read_number
from reliatui.core.inputs.quantities import Quantity, Words
from reliatui.core.inputs.table_wording import option
from reliatui.core.inputs.time_units import TIME_UNITS
from reliatui.core.messages import Message, Wording, options_in, prefixed
from reliatui.core.numeric.arrays import Flags, Floats
from reliatui.core.regex import regex
from reliatui.tables.formats.cells import MISSING, NO_NUMBER, BadRows, ColumnCells, unguarded
from reliatui.tables.formats.numerals import coded_numbers
from reliatui.tables.formats.sheet import Stored, too_many_rows
from reliatui.tables.roles.layout import Layout
from reliatui.tables.vocabulary.headers import AGES, VALUE

Value = TypeVar("Value")

_AGE_ROLES = ("time", "time_from", "entry", "start", "until", "total", "theta", AGES)
_PLAIN = {".": regex(r"\d+(\.\d+)?", re.ASCII), ",": regex(r"\d+(,\d+)?", re.ASCII)}
_NEEDS_TIDYING = regex("'[=+\\-@]|[\x00\ud800-\udfff]")


class Columns:
    """The data rows of a table, by column. NaN stands for a blank."""

    def __init__(self, layout: Layout) -> None:
        self.layout, self.options, self.notes = layout, layout.options, layout.notes
        self.find, self.commas = layout.find, layout.body.commas
        self.rows = np.asarray(layout.body.rows, np.intp)
        self.time_unit = ""
        if len(self) > q.MOST_ROWS:
            raise too_many_rows()
        if self.options.decimal not in (None, ".", ","):
            raise InputError('The decimal mark is "." or ",".', "decimal")

    def __len__(self) -> int:
        return len(self.rows)

    def fault(self, index: int, column: int, complaint: object) -> InputError:
        """What is wrong with the table as a whole, shown on one cell."""
        place = f"Row {self.rows[index]}, column {self.layout.label(column)}: "
        return InputError(prefixed(place, str(complaint)))

    def bad(self, places: list[int], column: int, complaint: object) -> BadRows:
        """What is wrong with just those rows. The complaint is about the first."""
        return BadRows(str(self.fault(places[0], column, complaint)), self.rows[places].tolist())

    def refuse(self, wrong: Flags, column: int, complaint: str) -> None:
        """Refuse the rows that are `wrong`, if there are any."""
        if wrong.any():
            raise self.bad(np.flatnonzero(wrong).tolist(), column, complaint)

    def each(
        self, column: int, read: Callable[[str], Value], cells: ColumnCells | None = None
    ) -> list[Value]:
        """What each of the column's different cells reads as."""
        cells, values = cells or self.layout.cells[column], []
        first, wrong = "", []
        for code, cell in enumerate(cells.distinct):
            try:
                values.append(read(cell))
            except InputError as error:
                first = first or str(error)
                if options_in(str(error)) == options_in(first):  # others have another cure
                    wrong.append(code)
        if wrong:
            self.refuse(np.isin(cells.codes, wrong), column, first)
        return values

    def words(self, entry: Words, column: int | None = None) -> Coded:
        """The text of the entry's column, or of `column`."""
        column = self.find(entry.name) if column is None else column
        if column is None:
            return Coded.all("", len(self))
        cells = self.layout.cells[column]
        if cells.held is not None:
            return coded_numbers(cells.held)
        if cells.tidy:
            return Coded(cells.codes, cells.distinct)
        blanks = self._blanks(entry)
        if _are_tidy(cells.distinct, blanks):
            return Coded(cells.codes, list(map(str, cells.distinct)))
        tidied = self.each(column, lambda c: "" if c in blanks else tidy(unguarded(c), entry))
        return Coded(cells.codes, tidied).merged()

    def texts(self, entry: Words) -> list[str]:
        """For a column whose cells mostly differ, and are not worth coding."""
        cells = self.layout.cells[self.layout.roles.index(entry.name)]
        if cells.held is None and _are_tidy(cells.texts, self._blanks(entry)):
            return list(map(str, cells.texts)) if Stored in map(type, cells.texts) else cells.texts
        return self.words(entry).texts()

    def _blanks(self, entry: Words) -> frozenset[str]:
        if self.layout.exported:
            return frozenset()
        return MISSING | {"NA"} if entry is q.MODE else MISSING  # a unit may be named so

    def attribute(self, column: int) -> Coded:
        """Its text. In a column of numbers, NA is a blank and the decimal mark a point."""
        codes, words = found = self.words(q.NOTE, column)
        if self.layout.exported or self.layout.cells[column].held is not None:
            return found
        if not self.layout.cells[column].holds_numbers:
            return found
        if (self.options.decimal or self._proven(column) or self._proven_anywhere) == ",":
            words = [w.replace(",", ".") if re.fullmatch(r"-?\d+,\d+", w) else w for w in words]
        return Coded(codes, ["" if word in NO_NUMBER else word for word in words]).merged()

    def numbers(self, quantity: Quantity, column: int, cells: ColumnCells | None = None) -> Floats:
        """The column's values, multiplied out. `cells` may stand in for its own."""
        cells, header = cells or self.layout.cells[column], self.layout.read[column]
        is_age = quantity.range is q.NOT_NEGATIVE or quantity.name == "theta"
        if is_age and header.unit not in ("", "%"):
            if self.time_unit not in ("", header.unit):
                raise InputError(
                    f"The columns are in {self.time_unit} and in {header.unit}. Use one unit."
                )
            self.time_unit = header.unit
        if not cells.filled:
            if is_age:
                self._scale(column)  # which refuses or reports the header's multiplier
            return constant(np.nan, len(self))
        values = self._plain(quantity, column, cells)
        if values is None or header.unit == "%" or not _in_range(quantity, values):
            read = self._reader(quantity, column, cells, is_age)
            values = np.array(self.each(column, read, cells), float)[cells.codes]
        if is_age and (scale := self._scale(column)) != 1:
            values = np.array([float(f"{value:.15g}") for value in (values * scale).tolist()])
            self.refuse(values > q.LARGEST, column, "multiplied out, it is too large. Check it.")
        return values

    def given(self, quantity: Quantity) -> Floats | None:
        """The values of the quantity's own column, if there is one."""
        if (column := self.find(quantity.name)) is None:
            return None
        values = self.numbers(quantity, column)
        alike = len(values) and values[0] == values[-1] and (values == values[0]).all()
        return constant(values[0], len(values)) if alike else values  # which takes no memory

    def header_number(self, text: str, column: int) -> float:
        """A number in that column's header."""
        mark = decimal_mark(text) or self._mark(column)
        try:
            return _read_cell(text, mark, whole=False)[0]
        except InputError as error:
            raise InputError(
                prefixed(f"Column {self.layout.label(column)}: ", str(error))
            ) from None

    def unit_beside(self) -> str:
        """The unit of time that a column headed "unit" gives in every row."""
        for header, cells in zip(self.layout.read, self.layout.cells, strict=True):
            if header.name in ("unit", "units", "time unit") and len(cells.words) == 1:
                (word,) = cells.words
                return TIME_UNITS.get(word, "") if word[1:] or cells.distinct == ["h"] else ""
        return ""

    def _scale(self, column: int) -> float:
        """Its own multiplier, or the time's where its header is silent on the measure."""
        header, time = self.layout.read[column], self.find("time")
        if header.scale == 1 and not header.unit and time is not None:
            header = self.layout.read[time]
        if math.isnan(header.scale):
            raise InputError(
                f"Row {self.layout.body.header_row or 1}, column {self.layout.label(column)}: its"
                ' multiplier is unclear. Head it like "Cycles (x1000)", or multiply it out.'
            )
        remark = f"{self.layout.plain(column)} multiplied by {header.scale:,.0f}"
        if header.scale != 1 and remark not in self.notes.remarks:
            self.notes.remarks.append(remark)
        return header.scale

    def _plain(self, quantity: Quantity, column: int, cells: ColumnCells) -> Floats | None:
        """A column of nothing but digits, all at once. None if any cell needs a closer look."""
        if cells.held is not None:
            return np.asarray(np.add(cells.held, 0.0, dtype=float))  # which turns -0.0 into 0.0
        mark = "" if quantity.range.whole else self._mark(column) or ""
        texts = cells.texts
        alike = texts[0] == texts[-1] and texts.count(texts[0]) == len(texts)  # as a run's are
        text = texts[0] if alike else "\n".join(texts)
        if not re.fullmatch(f"[0-9{mark}\n]+", text):
            return None
        texts = text.replace(",", ".").split("\n") if mark == "," or alike else texts
        try:
            values = np.fromiter(map(float, texts), float, len(texts))
        except ValueError:
            return None
        if alike and len(values) == 1:
            same = constant(values[0], len(self))
            return same if quantity.range.whole else same.copy()  # ages are written to
        return values if len(values) == len(self) and not alike else None

    def _reader(
        self, quantity: Quantity, column: int, cells: ColumnCells, is_age: bool
    ) -> Callable[[str], float]:
        whole, fraction = quantity.range.whole, quantity.range.fraction
        mark, headed = self._mark(column), self.layout.read[column].unit
        plain = _PLAIN[mark].fullmatch if mark else str.isdecimal
        # A workbook may hold 0.8 and only show it as 80%.
        stored = (float(cell) for cell in cells.distinct if type(cell) is Stored)
        in_percent = fraction and headed == "%" and max(stored, default=100) > 1
        headed = headed if is_age and headed != "%" else ""

        def read(cell: str) -> float:
            if cell in NO_NUMBER:
                return math.nan
            if type(cell) is Stored or plain(cell):
                value, unit = float(cell.replace(",", ".")), ""
            else:
                value, unit = _read_cell(cell, mark, whole)
            if in_percent and not unit:
                value /= 100
            if unit and not (fraction if unit == "%" else is_age):
                raise quantity.error(f"cannot be in {unit}. It must be {quantity.range.words}.")
            if unit == "s" and not headed and not cells.texts[0].endswith(cell[-1]):
                raise InputError(
                    f"{quoted(cell)} may mark a suspension. Give those an event column."
                )
            if is_age and (unit := unit or headed):
                self.time_unit = self.time_unit or unit
                if unit != self.time_unit:
                    raise InputError(
                        f"it is in {unit}, among times in {self.time_unit}. Use one unit."
                    )
            quantity.check(value)
            return value + 0.0  # which turns -0.0 into 0.0

        return read

    def _mark(self, column: int) -> str | None:
        """The mark that this column proves, or else the kind of file, or else the other columns."""
        if self.options.decimal:
            return self.options.decimal
        if proven := self._proven(column):
            # In a comma-separated file 1,500 is a thousand and more, so a 1,5 casts doubt.
            return None if self.commas and proven == "," else proven
        if self.commas and len(self.layout.cells) == 1:  # no comma shows it to be comma-separated
            dotted = [cell for cell in self.layout.cells[column].texts if "." in cell]
            if 0 < len(dotted) < len(self) and any(cell.endswith("0") for cell in dotted):
                return None
            for cell in dotted[:1]:
                doubt = Message(
                    (
                        f"The point in {cell} was read as a decimal mark; see ",
                        option("decimal"),
                        ".",
                    )
                )
                if doubt not in self.notes.doubts:
                    self.notes.doubts.append(doubt)
        return "." if self.commas else self._proven_anywhere

    def _proven(self, column: int) -> str | None:
        cells = self.layout.cells[column].texts
        marked = (c for c in cells if ("." in c or "," in c) and type(c) is not Stored)
        return next(filter(None, map(decimal_mark, marked)), None)

    @cached_property
    def _proven_anywhere(self) -> str | None:
        numeric = self.layout.having(*_AGE_ROLES, "credit", "debit", "slope", VALUE)
        marks = set(map(self._proven, numeric)) - {None}
        return marks.pop() if len(marks) == 1 else None


def _are_tidy(cells: list[str], blanks: frozenset[str]) -> bool:
    if max(map(len, cells), default=0) > LONGEST_TEXT or not blanks.isdisjoint(cells):
        return False
    text = "\n".join(cells)
    plain = text.isascii() and "'" not in text and "\x00" not in text
    return plain or not _NEEDS_TIDYING.search(text)


def _in_range(quantity: Quantity, values: Floats) -> bool:
    """Judged by the extremes. Blanks pass."""
    if not len(values):
        return True
    least, most = float(np.fmin.reduce(values)), float(np.fmax.reduce(values))
    try:
        for value in (least, most, *([] if least or not most else [values[values > 0].min()])):
            quantity.check(value)
    except InputError:
        return False
    return not (quantity.range.whole and (np.floor(values) < values).any())


def _read_cell(cell: str, decimal: str | None, whole: bool) -> tuple[float, str]:
    if whole and not decimal and not decimal_mark(cell):  # a count of 1.500 has no decimals
        decimal = "," if "." in cell and not cell.endswith(".000") else "." if "," in cell else None
    try:
        return read_number(cell, decimal)
    except Ambiguous as error:
        marks = Wording(
            "--decimal . or --decimal ,",
            option("decimal").app + ".",
            'decimal="." or ","',
            "decimal",
        )
        raise InputError(Message(str(error), "Give the decimal mark with ", marks)) from None
