"""The command report."""

from pathlib import Path
from typing import Any

import click

from reliatui.cli.options import (
    FILE,
    ascii_flag,
    flags,
    given,
    is_ascii,
    output_file_flag,
)
from reliatui.cli.reading import say_if_changed, source_flags, take_where
from reliatui.core.inputs import quantities as q
from reliatui.report.repeating import OPTIONS
from reliatui.store.file.sniffing import is_campaign
from reliatui.studies.source.campaigns import moment_of, repeatable
from reliatui.studies.source.reading import load, opened
from reliatui.tables.reader import STANDARD_INPUT


@click.command("report")
@click.argument("file", metavar="CAMPAIGN", type=FILE)
@output_file_flag
@flags(q.RUN, *OPTIONS.values())
@source_flags
@ascii_flag
def report_command(file: str, output: str | None, run: int | None, **values: Any) -> None:
    """Write the campaign up, to hand over.

    It is plain text, or with -o FILE.html a page that prints well. The options of weibull, wear,
    leadtime and returns serve their sections.
    """
    from reliatui.report.contents import contents
    from reliatui.report.files import as_plain_text, write_report

    where, now, as_of = take_where(values), values["now"], values["as_of"]
    options = given({name: values[name] for name in OPTIONS})
    if file != STANDARD_INPUT and is_campaign(Path(file)):
        with opened(file, as_of) as campaign:
            read = repeatable(campaign, moment_of(campaign, now, as_of))
    else:
        read = load(file, now=now, as_of=as_of)
    report = contents(read, Path(file).name, run, where, file, options)
    say_if_changed(file, as_of)
    if output in (None, "-"):
        click.echo(as_plain_text(report, ascii=is_ascii()), nl=False)
    else:
        source = Path("/dev/stdin" if file == STANDARD_INPUT else file)
        write_report(report, Path(output or ""), ascii=is_ascii(), source=source)
