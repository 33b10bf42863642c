"""Writing records and results to files."""

import os
import stat
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import cast

from reliatui.core.data.attribute_rows import given_attributes
from reliatui.core.data.records import MODE_COLUMNS, Event, Mode
from reliatui.core.display import harmless, listed, quoted
from reliatui.core.errors import InputError, file_error
from reliatui.core.messages import Message, Wording
from reliatui.store.file.drafts import drafted
from reliatui.store.file.sniffing import is_campaign
from reliatui.studies.source.source import Source
from reliatui.tables.reader import WORKBOOK_SUFFIXES
from reliatui.tables.writer import csv_lines, event_lines, reading_lines


def exported(source: Source, run: int | None = None) -> list[Event]:
    """The events of a run or of all, each with its unit's attributes, for a table has no other."""
    events = source.columns if source.unit_attributes else source.events
    return [event for event in events if run in (None, event.run)]


def left_out(source: Source, run: int | None = None) -> list[str]:
    """The warnings for what an analysis of the campaign uses, and a table of its events lacks."""
    found: list[str] = []
    if source.readings:
        how = Wording("--readings", "the command export", "--readings")
        found.append(Message("The readings are not in this table.", "Export them with ", how, "."))
    steps = [each for each in source.rig.steps.values() if run in (None, each.run)]
    names = sorted({quoted(each.name) for each in steps if each.age or not each.unit})
    lacking = [f"the steps of {listed(names)}"] if names else []
    if any(each.when and run in (None, each.run) for each in source.rig.rates.values()):
        lacking.append("the changes of rate")
    if lacking:
        cause = f"This table leaves out {listed(lacking)}."
        if names:
            cause += " Its rows have only the first value, so a fit by stress would be wrong."
        found.append(Message(cause, "To keep everything, back the campaign up."))
    return found


def as_csv(
    records: Sequence[Event] | Sequence[Mode], *, modes: bool = False, for_terminal: bool = False
) -> str:
    """Events, or modes, as CSV. A terminal or its clipboard gets no control character."""
    lines = csv_lines(MODE_COLUMNS, records) if modes else event_lines(cast("list[Event]", records))
    return "\n".join(map(harmless, lines) if for_terminal else lines) + "\n"


def readings_as_csv(source: Source, run: int | None = None, *, for_terminal: bool = False) -> str:
    readings = [each for each in source.readings.values() if run in (None, each.run)]
    attributes = {
        (its_run, unit): own
        for its_run in {each.run for each in readings}
        for unit, own in given_attributes(source.unit_attributes, its_run).items()
    }
    lines = reading_lines(readings, attributes)
    return "\n".join(map(harmless, lines) if for_terminal else lines) + "\n"


def write_file(path: Path, content: str | bytes, *sources: Path | None) -> None:
    """Write a result that was worked out from `sources`. A failed write spoils no older file."""
    _refuse(path, sources)
    # Excel takes a CSV file for UTF-8 only if it has a byte-order mark.
    encoding = "utf-8-sig" if path.suffix.lower() == ".csv" and not content.isascii() else "utf-8"
    data = content.encode(encoding, "replace") if isinstance(content, str) else content
    try:
        if _is_stream(path):
            with path.open("ab") as stream:
                stream.write(data)
            return
        target = Path(os.path.realpath(path))
        with drafted(target, like=target) as draft:
            draft.write_bytes(data)
    except OSError as error:
        raise file_error(path, error) from None


def _refuse(path: Path, sources: Sequence[Path | None]) -> None:
    name, target = harmless(str(path)), Path(os.path.realpath(path))
    journal_of = Path(str(target).removesuffix("-journal"))
    if any(map(is_campaign, {path, target, journal_of})):
        raise InputError(f"{name} names a campaign. Write to another file.")
    if path.suffix.lower() in WORKBOOK_SUFFIXES:
        raise InputError("reliatui writes no workbooks. Write a .csv file, which Excel opens.")
    if not os.path.isfile(path):
        return
    if any(each and os.path.exists(each) and path.samefile(each) for each in sources):
        raise InputError(f"{name} is the file that this was read from. Write to another file.")
    if not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK)):
        raise InputError(f"{name} is read-only. Make it writable, or write to another file.")


def _is_stream(path: Path) -> bool:
    """Whether it cannot be replaced: a pipe, a device, or where the shell has sent the output."""
    try:
        found = path.stat()
    except FileNotFoundError:
        return False
    for descriptor in (1, 2):
        with suppress(OSError):
            if os.path.samestat(found, os.fstat(descriptor)):
                return True
    return not stat.S_ISREG(found.st_mode)
