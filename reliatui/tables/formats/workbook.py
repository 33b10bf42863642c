"""Reads the cells of a workbook: .xlsx, .xlsm, .xlsb, .xls or .ods."""

import datetime
import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from reliatui.core.display import exact, listed, quoted
from reliatui.core.errors import InputError
from reliatui.core.inputs.numbers import looks_numeric
from reliatui.core.inputs.quantities import MOST_BYTES
from reliatui.core.inputs.table_wording import option
from reliatui.core.messages import Message
from reliatui.core.regex import regex
from reliatui.tables.formats.sheet import BLOCK, MOST_TITLE_ROWS, Progress, Sheet, Stored, too_large
from reliatui.tables.formats.survey import binary, zipped
from reliatui.tables.formats.survey.extent import Extent, check

_DURATION = regex(r"P(?:(\d{1,6})D)?T(\d{1,9})H(\d{1,9})M(\d{1,9}(?:\.\d+)?)S")
_FROM_1904 = re.compile(rb"""date1904=["'](1|true)|null-date [^>]*date-value=["']1904""")


def split_workbook(data: bytes, name: str | None, progress: Progress) -> Sheet:
    """The named sheet, or the only one that holds numbers."""
    from python_calamine import CalamineWorkbook

    with _unreadable():
        extents, from_1904 = _survey(data), _counts_from_1904(data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = book.sheet_names if name is None else [_named(book.sheet_names, name)]
        check(_among(extents, book.sheet_names, names))
        sheets = {each: book.get_sheet_by_name(each) for each in names}
        if len(sheets) > 1:
            sheets = {each: sheet for each, sheet in sheets.items() if _has_numbers(sheet)}
        if len(sheets) != 1:
            choices = listed([quoted(each) for each in sheets or names], 8)
            raise InputError(
                Message(
                    f"The workbook has the sheets {choices}.",
                    "Choose one with ",
                    option("sheet"),
                    ".",
                ),
                "sheet",
            )
        ((chosen, sheet),) = sheets.items()
        grid = sheet.to_python(skip_empty_area=False)
    cells = Sheet()
    cells.name, cells.from_1904 = chosen, from_1904
    for start in range(0, len(grid), BLOCK):
        rows = {
            number: [_cell(value) for value in values]
            for number, values in enumerate(grid[start : start + BLOCK], start + 1)
            if values.count("") < len(values)
        }
        cells.extend(list(rows.values()), list(rows), trim=False)
        progress(start / len(grid))
    if len(names) > 1:
        cells.warnings.append(f"Read the sheet {quoted(chosen)}, the only one with numbers.")
    cells.warnings += [
        f"Cells such as {cell} hold {what}, and were read as blank."
        for extent in _among(extents, book.sheet_names, [chosen])
        for what, cell in extent.blanks.items()
    ]
    return cells


def _survey(data: bytes) -> list[Extent]:
    """The reader lays out all the sheets of an .xls or .ods at once, so those are checked here."""
    if not data.startswith(b"PK"):
        check(extents := binary.xls_extents(data))
        return extents
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MOST_BYTES:
            raise too_large(" when unpacked")
        if "content.xml" in archive.namelist():
            check(extents := zipped.ods_extents(archive))
            return extents
        return zipped.xlsx_extents(archive) + binary.xlsb_extents(archive)


def _counts_from_1904(data: bytes) -> bool:
    if not data.startswith(b"PK"):
        return binary.xls_from_1904(data)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "xl/workbook.bin" in archive.namelist():
            return binary.xlsb_from_1904(archive.read("xl/workbook.bin"))
        for part in {"xl/workbook.xml", "content.xml"}.intersection(archive.namelist()):
            with archive.open(part) as xml:
                return bool(_FROM_1904.search(xml.read(1 << 21)))
    return False


def _among(extents: list[Extent], names: list[str], wanted: list[str]) -> list[Extent]:
    places = {None, *map(names.index, wanted)}
    return [extent for extent in extents if extent.sheet in places]


@contextmanager
def _unreadable() -> Iterator[None]:
    try:
        yield
    except (InputError, MemoryError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # the reader's panics are not Exceptions
        raise InputError(
            "This workbook cannot be read: it is damaged, protected by a password, or no workbook. "
            "Save it again as .xlsx or CSV."
        ) from None


def _named(names: list[str], wanted: str) -> str:
    for name in names:
        if name.strip().casefold() == wanted.strip().casefold():
            return name
    if wanted.isdecimal() and 1 <= int(wanted) <= len(names):
        return names[int(wanted) - 1]
    choices = listed([quoted(name) for name in names], 8)
    raise InputError(
        Message(
            f"There is no sheet {quoted(wanted)}.", "Give ", option("sheet"), f" one of {choices}."
        ),
        "sheet",
    )


def _has_numbers(sheet: Any) -> bool:
    head = sheet.to_python(nrows=MOST_TITLE_ROWS + 1)
    return any(looks_numeric(_cell(value)) for row in head for value in row if value != "")


def _cell(value: object) -> str:
    if isinstance(value, str):
        if not (value.startswith("P") and (found := _DURATION.fullmatch(value))):
            return value.strip()
        days, hours, minutes, seconds = map(float, found.groups(0))  # from 24 h on, in an .ods
        value = datetime.timedelta(days, seconds, minutes=minutes, hours=hours)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return Stored(exact(value))
    if isinstance(value, datetime.timedelta):  # an hour meter; under 24 hours it is a time of day
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return str(value)
