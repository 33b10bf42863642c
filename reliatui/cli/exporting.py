"""The command export."""

import sys
from pathlib import Path

import click

from reliatui.charts.text import seven_bit
from reliatui.cli.options import (
    Typed,
    campaign_argument,
    flags,
    is_ascii,
    output_file_flag,
)
from reliatui.cli.output import warn
from reliatui.cli.reading import now_flag, say_if_changed
from reliatui.core.errors import InputError
from reliatui.core.inputs import quantities as q
from reliatui.studies.files import exporting
from reliatui.studies.source.campaigns import moment_of, of_campaign
from reliatui.studies.source.reading import opened


@click.command("export")
@campaign_argument
@output_file_flag
@click.option("--run", type=Typed(q.RUN), help="Only this run. All, if not given.")
@click.option("--modes", is_flag=True, help="The simulation's modes, in place of the events.")
@click.option("--readings", is_flag=True, help="The readings of wear, in place of the events.")
@now_flag
@flags(q.AS_OF)
def export_command(
    path: str,
    output: str | None,
    run: int | None,
    modes: bool,
    readings: bool,
    now: str | None,
    as_of: int | None,
) -> None:
    """Write a campaign's events as CSV.

    A unit on the rig's clock gets its present age as a suspension. The log's ten columns come
    first, and then entry, when and each attribute, where they are used.
    """
    if modes and readings:
        raise InputError("One table holds modes or readings. Choose one.", "readings")
    shown = output in (None, "-") and sys.stdout.isatty()
    with opened(path, as_of) as campaign:
        if modes:
            text = exporting.as_csv([*campaign.modes.values()], modes=True, for_terminal=shown)
        else:
            source = of_campaign(campaign, moment_of(campaign, now, as_of))
            warn(source.warnings)
            if readings:
                text = exporting.readings_as_csv(source, run, for_terminal=shown)
            else:
                text = exporting.as_csv(exporting.exported(source, run), for_terminal=shown)
                warn(exporting.left_out(source, run))
    say_if_changed(path, as_of)
    if output is not None and output != "-":
        exporting.write_file(Path(output), text)
        return
    click.echo((seven_bit(text) if shown and is_ascii() else text).encode(), nl=False)
