"""The flags that say how a SOURCE is read, and its reading."""

from contextlib import suppress
from typing import Any

import click

from reliatui.charts.text import wrap
from reliatui.cli.options import Typed, all_of, flags
from reliatui.cli.output import complain, status_line, terminal_width, watching
from reliatui.core.display import counted
from reliatui.core.errors import InputError
from reliatui.core.inputs import quantities as q
from reliatui.core.warranty.inputs import AGES
from reliatui.studies.source.reading import load, opened, refuse_as_of
from reliatui.studies.source.source import Source
from reliatui.tables.formats.sheet import DATE_ORDER, ReadOptions
from reliatui.tables.reader import ParsedTable

layout_flags = all_of(
    [
        click.option("--sheet", help="Tables: the workbook's sheet, by name or number."),
        click.option("--gaps", is_flag=True, help="Tables: times are intervals, not ages."),
        click.option("--failure-code", metavar="CODE", help="Tables: the event code of a failure."),
        click.option(
            "--suspension-code", metavar="CODE", help="Tables: the event code of a suspension."
        ),
        click.option("--start", metavar="MOMENT", help="Tables: the date at which ages are 0."),
        click.option("--dates", type=Typed(DATE_ORDER), help="Tables: the order of day and month."),
        click.option("--ages", type=Typed(AGES), help=AGES.help),
        click.option(
            "--column",
            "columns",
            multiple=True,
            metavar="COLUMN=ROLE",
            help="Tables: what a column holds, as in Hours=time or 3=ignore.",
        ),
        click.option(
            "--header-row", type=Typed(q.HEADER_ROW), help="Tables: the header's row; 0 for none."
        ),
        click.option("--decimal", metavar=".|,", help="Tables: the decimal mark."),
        click.option("--separator", metavar="MARK", help="Tables: , ; | tab space or none."),
        click.option(
            "--skip-bad-rows", is_flag=True, help="Tables: go on without rows that cannot be read."
        ),
        click.option("--encoding", help="Tables: the text encoding, such as cp1251."),
    ]
)
"""How a table is written."""
now_flag = click.option(
    "--now", metavar="MOMENT", help="Read the source as it stood at this moment."
)
source_flags = all_of(
    [
        click.option(
            "--where",
            multiple=True,
            metavar="NAME=VALUE",
            help="Only the rows with this value of an attribute.",
        ),
        now_flag,
        flags(q.AS_OF),
    ]
)
"""Which rows count, in a campaign or a table."""
table_flags = all_of([source_flags, layout_flags])


def take_where(values: dict[str, Any]) -> list[tuple[str, str]]:
    """Remove --where from `values`, as pairs of a name and a value."""
    pairs = [text.partition("=") for text in values.pop("where", ())]
    if not all(name.strip() and equals for name, equals, _ in pairs):
        raise InputError("Write --where as NAME=VALUE, such as --where design=A.", "where")
    return [(name.strip(), value.strip()) for name, _, value in pairs]


def take_as_of(values: dict[str, Any], path: str | None) -> int | None:
    """Remove --as-of from `values`."""
    as_of: int | None = values.pop("as_of", None)
    if as_of is not None and path is None:
        raise InputError("--as-of reads a campaign's past. Name a campaign.", "as_of")
    return as_of


def take_read_options(values: dict[str, Any]) -> ReadOptions:
    """Remove the flags of `table_flags` from `values`."""
    if take_where(values):
        raise InputError("This command takes the whole table. Leave out --where.", "where")
    refuse_as_of(values.pop("as_of", None))
    taken = {name: values.pop(name) for name in ReadOptions._fields if name in values}
    pairs = [text.rpartition("=") for text in taken.get("columns", ())]
    if not all(column for column, _, _ in pairs):
        raise InputError("Write --column as COLUMN=ROLE, such as --column Hours=time.", "columns")
    taken["columns"] = tuple((column.strip(), role.strip().lower()) for column, _, role in pairs)
    return ReadOptions(**taken)


def read_source(
    path: str | None, values: dict[str, Any], *, one_system: bool = False
) -> Source | None:
    """The SOURCE argument, read with the table flags, which this removes from `values`."""
    as_of = take_as_of(values, path)
    where, options = take_where(values), take_read_options(values)
    if path is None:
        if where:
            raise InputError("--where chooses among a source's rows. Name a source.", "where")
        return None
    with status_line() as update:
        source = load(path, options, watching("Reading", update), as_of=as_of).where(where)
    say_if_changed(path, as_of)
    source = source.one_system() if one_system else source
    say_how_read(source.table)
    return source


def say_if_changed(path: str | None, as_of: int | None) -> None:
    """On standard error alone: what is repeated must not differ."""
    if path is None or as_of is None:
        return
    with opened(path) as campaign:
        latest = campaign.revision
    if latest > as_of:
        with suppress(OSError):
            complain(
                f"The campaign has changed since change {as_of}. This leaves out"
                f" {counted(latest - as_of, 'later change')}."
            )


def say_how_read(table: ParsedTable | None) -> None:
    """On standard error, so that standard output begins with the result. Doubts are warnings."""
    if table is None:
        return
    lines = wrap(f"Read {table.account()}.", max(terminal_width(), 40) - 3)
    with suppress(OSError):  # the result matters more
        for place, line in enumerate(lines):
            complain(f"  {line}" if place else line)
