"""Finds a sheet's header, and the rows of data under it."""

import re
from itertools import compress

from reliatui.core.display import listed, quoted
from reliatui.core.errors import InputError
from reliatui.core.inputs.numbers import looks_numeric
from reliatui.core.inputs.table_wording import option, subject
from reliatui.core.messages import Message
from reliatui.core.regex import regex
from reliatui.tables.formats.cells import (
    NO_NUMBER,
    BadRows,
    Body,
    ColumnCells,
    Notes,
    numbers_the_rows,
)
from reliatui.tables.formats.sheet import MOST_TITLE_ROWS, ReadOptions, Sheet
from reliatui.tables.vocabulary.headers import (
    header_score,
    is_exported,
    is_plain_header,
    names_group,
    read_header,
)
from reliatui.tables.vocabulary.measures import is_measure, read_measure

_RULED = regex("[-=:+ ]*[-=]{3}[-=:+ ]*")
_SEVERAL = (
    (regex(r"[1-9]\d*(\.\d+)?( +[1-9]\d*(\.\d+)?)+"), " "),
    (
        regex(r"[1-9]\d*(,[1-9]\d*){2,}"),
        ",",
    ),
)


_NARROWEST_CHART = 4  # the lot, its size, and two periods


def find_body(sheet: Sheet, options: ReadOptions, *, keep: bool) -> Body:
    """With `keep` the sheet can be read again, at the cost of a copy."""
    if not sheet:
        raise InputError("The table is empty. It needs a column of times.")
    if len(sheet.columns) >= _NARROWEST_CHART and not (options.columns or options.readings):
        from reliatui.tables.shapes.nevada import returns_chart

        if chart := returns_chart(sheet, options.ages):
            return chart
    header, first = _find_header(sheet, options)
    if header and options.header_row is None and _gives_units(sheet, header):
        header -= 1
    if header is None:
        headers = [""] * max(sheet.widths[first:], default=1)
    elif _gives_units(sheet, header + 1):
        headers, first = _with_units(sheet, header), header + 2
    else:
        headers = sheet.row(header)
        if first < len(sheet) and _RULED.fullmatch("".join(sheet.row(first))):
            first += 1
    if header is not None and _has_row_names(sheet, first, len(headers)):
        headers = ["", *headers]
    top = first if header is None else header
    columns = list(map(ColumnCells, sheet.below(first, len(headers), keep=keep)))
    body = Body(headers, columns, sheet.numbers[first:], sheet.numbers[top], sheet.commas)
    body.notes, body.from_1904 = Notes([*sheet.warnings]), sheet.from_1904
    if options.ages:
        body.notes.doubts.append(
            Message((subject("ages"), " was not used: this is no Nevada chart."))
        )
    _look_above(sheet, top, body, options)
    body.faults = _spilt(sheet, first, len(headers))
    if len(body.rows) == len(columns) == 1 and not (options.decimal or options.separator):
        _part_lone_line(body)
    return body


def _look_above(sheet: Sheet, top: int, body: Body, options: ReadOptions) -> None:
    """A title may be a row of data with a slip in it, or may say what the numbers mean."""
    if titles := [
        str(sheet.numbers[i]) for i in range(top) if any(map(looks_numeric, sheet.row(i)))
    ]:
        body.notes.doubts.append(f"Row {listed(titles)}, above the table, was taken as a title.")
        filled = [i for i, cells in enumerate(body.columns) if cells.filled]
        unknown = any(body.headers) and not header_score(body.headers)
        if len(filled) == 1 and unknown and options.header_row is None:
            body.refusal = Message(
                f"Row {body.header_row}: {quoted(body.headers[filled[0]])} is not a number.",
                "Correct it, or name it as the header with ",
                option("header_row"),
                ".",
            )
    for index in range(top):
        title = " ".join(sheet.row(index))[:200].casefold()
        unit, scale, _ = read_measure(title)
        scaled = any(read_header(cell).scale > 1 for cell in body.headers[:200])
        if unit and scale > 1 and not scaled and not re.search(r"(?<![x^])\b10+ ?h", title):
            body.notes.doubts.append(
                f"Row {sheet.numbers[index]} speaks of a multiplier, which was not applied. If it"
                ' belongs to the times, put it in their header, as in "Hours (x1000)".'
            )


def _spilt(sheet: Sheet, first: int, width: int) -> list[BadRows]:
    beyond = (compress(sheet.numbers[first:], cells[first:]) for cells in sheet.columns[width:])
    if not (rows := sorted({row for each in beyond for row in each})):
        return []
    message = Message(
        f"Row {rows[0]} has more cells than the header's {width}.",
        "Put quotes around a cell that holds the separator, or give ",
        option("separator"),
        ".",
    )
    return [BadRows(message, rows)]


def _part_lone_line(body: Body) -> None:
    """`500 600 700` might be one number, but one time alone gives no fit."""
    (cell,) = body.columns[0].texts
    for pattern, mark in _SEVERAL:
        if pattern.fullmatch(cell):
            times = list(filter(None, cell.split(mark)))
            body.columns, body.rows = [ColumnCells(times)], [body.rows[0]] * len(times)
            body.notes.remarks.append("the line as several times")


def _gives_units(sheet: Sheet, index: int) -> bool:
    """Whether this row holds no data, but the unit of a time that is named above it."""
    if index >= len(sheet) - 1 or any(map(looks_numeric, row := sheet.row(index)[:200])):
        return False
    above = sheet.row(index - 1)
    if sum(map(bool, above)) < sum(map(bool, row)):
        return False
    return any(
        is_measure(unit)
        and (read_header(f"{name} ({unit})").claim.role == "time" or read_header(name).bound)
        for name, unit in zip(above, row, strict=False)
    )


def _with_units(sheet: Sheet, header: int) -> list[str]:
    units = (cells[header + 1].strip("()[] ") for cells in sheet.columns)
    return [
        name if unit in NO_NUMBER else f"{name} ({unit})" if name else unit
        for name, unit in zip(sheet.row(header), units, strict=False)
    ]


def _has_row_names(sheet: Sheet, first: int, width: int) -> bool:
    """R's write.table numbers its rows in a first column that has no cell in the header."""
    longer = set(sheet.widths[first:]) == {width + 1}
    return longer and not sheet.commas and numbers_the_rows(sheet.columns[0][first:])


def _heads_numbered_rows(sheet: Sheet, index: int) -> bool:
    """Whether this row's lack of a first cell is that of a header from R or pandas."""
    row = sheet.row(index)
    if not row[0] and all(row[1:]):
        return numbers_the_rows(sheet.columns[0][index + 1 :])
    return _has_row_names(sheet, index + 1, len(row))


def _find_header(sheet: Sheet, options: ReadOptions) -> tuple[int | None, int]:
    """The indexes of the header, if there is one, and of the first row of data."""
    if options.header_row == 0:
        return None, 0
    if options.header_row is not None:
        if options.header_row not in sheet.numbers:
            raise InputError(
                f"Row {options.header_row} is empty, so it is no header.", "header_row"
            )
        header = sheet.numbers.index(options.header_row)
        return header, header + 1
    if options.of_readings:
        from reliatui.tables.shapes.readings import header_of_readings

        return header_of_readings(sheet)
    head = [sheet.row(i)[:200] for i in range(min(len(sheet), MOST_TITLE_ROWS + 2))]
    if is_exported(head[0]):
        return 0, 1
    if head[1:] and is_plain_header(head[0]) and any(map(looks_numeric, head[1])):
        return 0, 1
    numeric = [{i for i, cell in enumerate(row) if looks_numeric(cell)} for row in head]
    if any(read_header(cell).claim.certainty > 1 for cell in head[0]):  # as in "1000 km,Status"
        numeric[0] = {i for i in numeric[0] if read_header(head[0][i]).scale == 1}
    # The data begin, at the latest, where a column of numbers does.
    starts = [i for i in range(len(head) - 1) if numeric[i] & numeric[i + 1]]
    first = next(iter(starts or [i for i, places in enumerate(numeric) if places]), len(head))

    wanted = {name.casefold() for name, _ in options.columns if not name.isdecimal()}
    scores = [
        header_score(row) + 2 * len(wanted & {cell.casefold() for cell in row}) for row in head
    ]
    named = [
        score if len(places) < score else 0 for score, places in zip(scores, numeric, strict=True)
    ]
    if max(named) > 1:
        # The first that numbers follow, so that a second table further down hides no rows.
        heading = (i for i in range(len(head) - 1) if named[i] > 1 and numeric[i + 1])
        header = min(next(heading, len(head)), named.index(max(named)))
        return header, header + 1
    width = sum(map(bool, head[min(first, len(head) - 1)]))
    wide_enough = [
        i
        for i in range(first)
        if sum(map(bool, head[i])) >= min(width, 2) or _heads_numbered_rows(sheet, i)
    ]
    places = numeric[first] if first < len(head) else set()
    if width == 1 or len(places) < width:  # or else it may be the wide form, under a title
        for index in reversed(wide_enough):
            if named[index] and (
                not places or any(header_score(head[index][i : i + 1]) for i in places)
            ):
                return index, index + 1
    if first == len(head):  # there is no number at all
        return (0, 1) if width > 1 or first > 1 else (None, 0)
    if first - 1 not in wide_enough:
        return None, first
    above = [cell for cell in head[first - 1] if cell]
    if all(re.match(r"\W*\d", cell) for cell in above) and not (
        above[1:] and all(map(names_group, above))
    ):  # a mistyped number
        return None, next(i for i in range(first) if numeric[i] or i == first - 1)
    return first - 1, first
