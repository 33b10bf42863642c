"""The one way in for logs, samples, modes, pasted rows and tables in memory.

Its steps are imported as they are taken, so that the app can paint without them.
"""

import sys
from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from reliatui.core.data.garbage import no_collection
from reliatui.core.data.records import AttributeStep, Event, Mode, UnitAttribute, WearReading
from reliatui.core.display import counted, listed, quoted
from reliatui.core.errors import InputError, file_error
from reliatui.core.frozen import frozen_by_identity
from reliatui.core.inputs.quantities import MOST_BYTES
from reliatui.core.inputs.table_wording import option
from reliatui.core.messages import Message, joined
from reliatui.store.file.sniffing import refuse_campaign
from reliatui.tables.formats.sheet import Progress, ReadOptions, Sheet, too_large

if TYPE_CHECKING:
    from reliatui.core.data.columns import EventColumns
    from reliatui.tables.formats.cells import Notes
    from reliatui.tables.roles.layout import Layout

STANDARD_INPUT = "-"
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
SUFFIXES = (".csv", ".tsv", ".txt", ".tab", *WORKBOOK_SUFFIXES)
AS_FOUND = ReadOptions()

_JUDGED = 300
_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


@frozen_by_identity
class ParsedTable:
    """What a table holds: events, modes, totals, readings or a schedule."""

    rows: "EventColumns"
    """The events. For totals, each row's running time, with its failures as the count."""
    modes: list[Mode]
    time_unit: str
    """Blank unless the table names one."""
    notes: "Notes"
    sheet: str = ""
    """Its name in a workbook."""
    gaps: bool = False
    """Whether its times were given as intervals."""
    no_lives: str | None = None
    """For a table of totals, the refusal to treat it as events."""
    dated: bool = False
    """Whether its ages follow from dates, so that their unit is not the table's own choice."""
    readings: Sequence[WearReading] = ()
    """With these, the `rows` are only the ends of the units that broke or left the test."""
    unit_attributes: Sequence[UnitAttribute] = ()
    schedule: Sequence[AttributeStep] = ()
    """Steps of stress, with their ages in `time_unit`."""

    @cached_property
    def events(self) -> list[Event]:
        with no_collection():
            return list(self.event_rows)

    @property
    def event_rows(self) -> "EventColumns":
        """The events, with no object for each. Totals are refused."""
        if self.no_lives:
            raise InputError(self.no_lives)
        return self.rows

    @property
    def warnings(self) -> list[str]:
        """The few doubts that matter most."""
        return self.notes.gravest_first()

    def account(self) -> str:
        """How it was read: `8 units: 5 failures and 3 suspensions, in h; events from Comment`."""
        from reliatui.tables.values.account import of_events, of_readings, of_totals

        found = (of_totals if self.no_lives else of_events)(self.rows, self.time_unit)
        found = counted(len(self.modes), "mode") if self.modes else found
        if self.schedule:
            found = "a schedule of " + listed(
                [*dict.fromkeys(quoted(s.name) for s in self.schedule)]
            )
        if self.readings:
            found = of_readings(self.readings, self.rows, self.time_unit)
        return joined(found, *(joined("; ", each) for each in self.notes.remarks))


def unwatched(fraction: float) -> None:
    """For work whose progress nobody is shown."""


def read_bytes(path: str | Path) -> bytes:
    try:
        if str(path) == STANDARD_INPUT:
            data = sys.stdin.buffer.read(MOST_BYTES + 1)
        elif Path(path).stat().st_size > MOST_BYTES:
            raise too_large()
        else:
            refuse_campaign(Path(path))
            with open(path, "rb") as file:
                data = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise file_error(path, error) from None
    if len(data) > MOST_BYTES:
        raise too_large()
    return data


def is_workbook(data: bytes) -> bool:
    return data.startswith(_WORKBOOK_STARTS)


def split(data: bytes, options: ReadOptions = AS_FOUND, progress: Progress = unwatched) -> Sheet:
    """The cells of a text file or a workbook, which are told apart by content, not by name."""
    from reliatui.tables.formats.text import split_text

    with no_collection():
        if is_workbook(data):
            from reliatui.tables.formats.workbook import split_workbook

            return split_workbook(data, options.sheet, progress)
        if options.sheet is not None:
            message = Message(
                f"There is no sheet {quoted(options.sheet)} in a text file.",
                "Leave out ",
                option("sheet"),
                ".",
            )
            raise InputError(message, "sheet")
        return split_text(data, options, progress)


def lay_out(sheet: Sheet, options: ReadOptions = AS_FOUND, *, keep: bool = True) -> "Layout":
    """Each column's role. A sheet that will not be laid out again need not `keep` its cells."""
    from reliatui.tables.roles.assign import find_layout
    from reliatui.tables.shapes.body import find_body

    with no_collection():
        return find_layout(find_body(sheet, options, keep=keep), options)


def read_layout(
    layout: "Layout",
    run: int = 1,
    progress: Progress = unwatched,
    sheet: str = "",
) -> ParsedTable:
    """All the table's records, or a refusal. Rows that name no run go into `run`."""
    from reliatui.tables.values.account import of_columns
    from reliatui.tables.values.bad_rows import past_bad_rows
    from reliatui.tables.values.records import read_records

    notes, options = layout.notes, layout.options
    if layout.refusal:  # rows of another shape may well be its cause
        faults = () if options.skip_bad_rows or layout.body.refusal else layout.body.faults
        raise InputError(str(next(iter(faults), layout.refusal)))
    if options.of_readings:
        return _of_readings(layout, run, sheet)
    rows, modes, time_unit, no_lives = past_bad_rows(
        layout, lambda good: read_records(good, run, progress)
    )
    time_unit = layout.body.chart_unit or time_unit
    notes.remarks[:0] = of_columns(layout)
    if hidden := len(set(notes.doubts)) - len(notes.gravest_first()):
        notes.remarks.append(f"{counted(hidden, 'lesser doubt')} besides")
    return ParsedTable(rows, modes, time_unit, notes, sheet, options.gaps, no_lives, layout.dated)


def _of_readings(layout: "Layout", run: int, sheet: str) -> ParsedTable:
    from reliatui.core.data.columns import EventColumns
    from reliatui.tables.values.account import of_columns
    from reliatui.tables.values.bad_rows import past_bad_rows
    from reliatui.tables.values.columns import Columns
    from reliatui.tables.values.readings import read_readings

    def read(good: "Layout") -> ParsedTable:
        columns = Columns(good)
        readings, attributes, ends = read_readings(columns, run)
        return ParsedTable(
            EventColumns.of(ends), [], columns.time_unit, layout.notes, sheet,
            readings=readings, unit_attributes=attributes,
        )  # fmt: skip

    with no_collection():
        table = past_bad_rows(layout, read)
    layout.notes.remarks[:0] = of_columns(layout)
    return table


def of_schedule(layout: "Layout", run: int) -> ParsedTable | None:
    """For an import: the table as a schedule of stress, if it plainly is one."""
    from reliatui.core.data.columns import EventColumns
    from reliatui.tables.formats.cells import Notes
    from reliatui.tables.values.schedule import is_schedule, read_schedule

    if layout.options.columns or layout.options.of_readings or not is_schedule(layout.body):
        return None
    found = read_schedule(layout.body, layout.options.decimal)
    steps = found.in_run(run, found.time_unit)
    return ParsedTable(EventColumns.of([]), [], found.time_unit, Notes(), schedule=steps)


def for_import(sheet: Sheet, options: ReadOptions) -> ReadOptions:
    """The options, set for readings if the table's first rows can hardly be anything else."""
    from reliatui.tables.roles.readings import are_plainly_readings
    from reliatui.tables.vocabulary.headers import is_exported

    if options.of_readings or options.columns or options.gaps or not sheet:
        return options
    if is_exported(sheet.row(0)):
        return options
    head, rows = Sheet(), range(min(len(sheet), _JUDGED))
    head.extend([sheet.row(i) for i in rows], sheet.numbers[: len(rows)], trim=False)
    as_readings = options._replace(readings=True)
    try:
        return as_readings if are_plainly_readings(lay_out(head, as_readings)) else options
    except InputError:
        return options


def read_sheet(sheet: Sheet, options: ReadOptions, run: int, progress: Progress) -> ParsedTable:
    """This uses the sheet up."""
    layout = lay_out(sheet, options, keep=False)
    return read_layout(layout, run, progress, sheet.name)


def read_table(
    data: bytes, options: ReadOptions = AS_FOUND, run: int = 1, progress: Progress = unwatched
) -> ParsedTable:
    """For an analysis."""
    sheet = split(data, options, lambda done: progress(done / 2))
    return read_sheet(sheet, options, run, lambda done: progress((1 + done) / 2))


def is_frame(given: object) -> bool:
    """Whether this is a table in memory: a DataFrame, or arrays with the names of columns."""
    if isinstance(given, Mapping) or hasattr(type(given), "columns"):
        return True
    return bool(getattr(getattr(given, "dtype", None), "names", None))


def read_frame(frame: object, options: ReadOptions = AS_FOUND) -> ParsedTable:
    from reliatui.tables.formats.frames import body_of
    from reliatui.tables.roles.assign import find_layout
    from reliatui.tables.shapes.nevada import chart_in_frame

    body = body_of(frame, options)
    chart = None if options.columns or options.readings else chart_in_frame(body, options.ages)
    return read_layout(find_layout(chart or body, options))
