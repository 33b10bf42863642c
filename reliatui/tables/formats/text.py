"""Splits CSV, TSV and plain text into cells."""

import codecs
import csv
import io
import re
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice, repeat, tee
from operator import countOf
from typing import Any

from reliatui.core.display import quoted
from reliatui.core.errors import InputError
from reliatui.core.inputs.dates import looks_dated
from reliatui.core.inputs.numbers import looks_numeric
from reliatui.core.inputs.quantities import MOST_ROWS
from reliatui.core.regex import regex
from reliatui.tables.formats.encoding import decode, marked_encoding
from reliatui.tables.formats.sheet import (
    BLOCK,
    MOST_TITLE_ROWS,
    Progress,
    ReadOptions,
    Sheet,
    too_many_rows,
)
from reliatui.tables.vocabulary.headers import EXPORTED, header_score, is_plain_header

_ONE_COLUMN, _GAPS, _SPACE = "\x00", "  ", " "
SEPARATORS = {"none": _ONE_COLUMN, "tab": "\t", ";": ";", "|": "|", ",": ",", "space": _SPACE}
_CANDIDATES = (_ONE_COLUMN, "\t", ";", "|", ",", _GAPS, _SPACE)  # the earlier wins a tie
_MOST_LINES = 4 * MOST_ROWS
_CHUNK = 1 << 20
_LINE_END = regex(r"\r\n?|\n")


def split_text(data: bytes, options: ReadOptions, progress: Progress) -> Sheet:
    _refuse_long(data)
    text, guessed = decode(data, options.encoding)
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if "\x00" in text:
        row = text.count("\n", 0, text.index("\x00")) + 1
        raise InputError(
            f"Row {row} holds a zero byte, so this is no text table. Save it as CSV or .xlsx."
        )
    if text[:200].lstrip().startswith(("<?xml", "<html", "<!DOCTYPE", "{", "%PDF")):
        raise InputError("This is a document, not a table. Save its table as CSV or .xlsx.")
    declared = re.match(r'"?sep=([,;|\t])"?[ ,;\t]*(?=[\r\n])', text[:80], re.IGNORECASE)
    text = text[declared.end() :] if declared else text
    if options.separator:
        separator = SEPARATORS.get(options.separator, options.separator)
        if separator not in SEPARATORS.values():
            choices = " ".join(SEPARATORS)
            raise InputError(
                f"The separator is one of {choices}, not {quoted(separator)}.", "separator"
            )
    else:
        separator = declared[1] if declared else _find_separator(text[:200_000])

    sheet = Sheet()
    sheet.warnings += [guessed] if guessed else []
    sheet.commas = separator == "," or (
        separator == _ONE_COLUMN and not re.search(r'(?m)^[^"\n]*\d,\d', text)
    )
    lines, count = _lines(text), max(text.count("\n"), text.count("\r")) + 1
    del text  # so that the cells can have its memory
    for rows, numbers in _blocks(lines, separator, sheet.warnings):
        sheet.extend(rows, numbers, trim=True)
        progress(min(1, numbers[-1] / count))
    if separator in (_GAPS, _SPACE):
        _refuse_ragged(sheet)
    return sheet


def _lines(text: str) -> Iterator[str]:
    """With their ends. They are made a chunk at a time, and each chunk is then let go."""
    chunks: deque[str] = deque()
    start = 0
    while start < len(text):
        found = _LINE_END.search(text, start + _CHUNK)
        end = found.end() if found else len(text)
        chunks.append(text[start:end])
        start = end
    return chain.from_iterable(
        io.StringIO(chunks.popleft(), newline="") for _ in range(len(chunks))
    )


def _blocks(
    lines: Iterable[str], separator: str, warnings: list[str]
) -> Iterator[tuple[list[list[str]], Sequence[int]]]:
    """Rows, a block at a time, with the number of the line on which each begins."""
    if separator == _GAPS:
        lines, separator = (re.sub(r"\s{2,}", "\t", line.strip()) for line in lines), "\t"
    elif separator == _SPACE:
        lines = (" ".join(line.split()) for line in lines)
    ahead, behind = tee(lines)
    reader, read = _reader(ahead, separator), 0
    while True:
        try:
            rows = list(islice(reader, BLOCK))
        except csv.Error:
            rows = []
        if not (taken := list(islice(behind, reader.line_num - read))):
            return
        numbers: Sequence[int] = range(read + 1, reader.line_num + 1)
        if len(rows) != len(numbers):
            numbers = _first_lines(taken, read, separator, warnings)
        yield rows, numbers
        read = reader.line_num


def _first_lines(lines: list[str], before: int, separator: str, warnings: list[str]) -> list[int]:
    """Where each row begins, when quotes join lines. A stray quote must not swallow rows."""
    reader, firsts, read = _reader(lines, separator), [], 0
    try:
        for _ in reader:
            if reader.line_num > read + 1:
                list(_reader(lines[read : reader.line_num], separator, strict=True))
                if not warnings and separator in lines[reader.line_num - 1].partition('"')[0]:
                    span = f"{before + read + 1} to {before + reader.line_num}"
                    warnings.append(f"Rows {span} were read as one, joined by quotes.")
            firsts.append(before + read + 1)
            read = reader.line_num
    except csv.Error:
        raise InputError(
            f'Row {before + read + 1} opens a quote (") that does not close, or has a huge cell. '
            "Remove the quote, or double it."
        ) from None
    return firsts


def _reader(lines: Iterable[str], separator: str, strict: bool = False) -> Any:
    delimiter = "\x1f" if separator == _ONE_COLUMN else separator
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != " ", strict=strict)


def _find_separator(head: str) -> str:
    """The separator that best brings out a known header, and numbers in the rows."""
    if head.startswith(",".join(EXPORTED)):
        return ","
    lines = [line[:4000] for line in _lines(head) if line.strip()]
    lines = lines[: MOST_TITLE_ROWS + 20]
    for mark in "\t;|,":  # but no space, which also parts the words of "unit hours"
        if lines and is_plain_header(lines[0].strip().split(mark)):
            return mark
    present = [mark for mark in _CANDIDATES if mark == _ONE_COLUMN or mark in head]
    last = "".join(lines[-2:])
    if re.search(r"[;|\t]|\D,|,(\D|$)", last):  # then spaces only part words
        present = [mark for mark in present if mark not in (_GAPS, _SPACE)]
    elif re.search(r'" +\S', last):  # as R writes its row names
        return _SPACE
    return max(present, key=lambda separator: _merit(lines, separator))


def _merit(lines: list[str], separator: str) -> tuple[int, int, bool]:
    """The roles that its header names, its rows with a number, and whether a header splits."""
    rows: list[list[str]] = []
    with suppress(InputError):  # the full reading reports it
        rows = [
            [cell.strip() for cell in row]
            for block, _ in _blocks(lines, separator, [])
            for row in block
        ]
    rows = list(filter(any, rows or [line.strip().split(separator) for line in lines]))
    numeric = [any(map(looks_numeric, islice(filter(None, row), 12))) for row in rows]
    if separator == _ONE_COLUMN:  # a whole row of cells only begins like a date
        whole = [looks_dated(row[0]) and len(re.findall(r"[,;|\t]", row[0])) > 2 for row in rows]
        numeric = [found and not cells for found, cells in zip(numeric, whole, strict=True)]
    first = numeric.index(True) if any(numeric) else 0
    named = max(map(header_score, rows[: first + 10]), default=0)
    headed = first > 0 and len(rows[first - 1]) > 1 and len(rows[first]) > 1
    if separator == _SPACE:  # which also parts the words of one header, and a number from its unit
        aligned = headed and len(rows[first - 1]) == len(rows[first])
        named, headed = named * aligned, aligned and all(map(looks_numeric, rows[first]))
    return named if named > 1 else 0, sum(numeric[-((len(lines) + 1) // 2) :]), headed


def _refuse_ragged(sheet: Sheet) -> None:
    """Between spaces an empty cell leaves no trace, so the cells after it would shift."""
    head = range(min(len(sheet), MOST_TITLE_ROWS))
    start = 1 + max((i for i in head if not any(map(looks_numeric, sheet.row(i)))), default=-1)
    for index in range(start, len(sheet)):
        if sheet.widths[index] != sheet.widths[-1]:
            raise InputError(
                f"Row {sheet.numbers[index]} has {sheet.widths[index]} space-separated cells, and "
                f"the last row has {sheet.widths[-1]}. Separate the columns with commas or tabs."
            )


def _refuse_long(data: bytes) -> None:
    """Count the rows without parsing them, so that a table over the limit is refused at once."""
    if max(data.count(b"\n"), data.count(b"\r")) <= MOST_ROWS:
        return
    decoder = codecs.getincrementaldecoder(marked_encoding(data) or "latin-1")("replace")
    lines = filled = quotes = 0
    unfinished = ""
    for start in range(0, len(data), _CHUNK):
        parts = decoder.decode(data[start : start + _CHUNK]).split('"')
        outside = unfinished + "q".join(parts[quotes % 2 :: 2])
        quotes += len(parts) - 1
        *rows, unfinished = outside.replace("\r\n", "\n").replace("\r", "\n").split("\n")
        unfinished = unfinished.strip(",;\t ")[:1]
        lines += len(rows)
        filled += len(rows) - countOf(map(str.strip, rows, repeat(",;\t ")), "")
        if filled + len(unfinished) > MOST_ROWS + MOST_TITLE_ROWS or lines > _MOST_LINES:
            raise too_many_rows()
        if start == 0:
            titles = next((i for i, row in enumerate(rows) if re.search(r"\d", row)), 0)
            headers = max(
                range(min(len(rows), MOST_TITLE_ROWS)), key=lambda i: _named(rows[i]), default=0
            )
            filled -= sum(1 for row in rows[: max(titles, headers + 1)] if row.strip(",;\t "))
    if filled + len(unfinished) > MOST_ROWS:
        raise too_many_rows()


def _named(line: str) -> int:
    return header_score(re.split("[,;\t|]", line[:4000]))
