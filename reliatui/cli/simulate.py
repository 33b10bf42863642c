"""The command simulate."""

from typing import Any

import click

from reliatui.cli.options import FILE, flags, output_flags
from reliatui.cli.output import plot_flag, show, status_line, terminal_width
from reliatui.cli.reading import read_source, table_flags
from reliatui.core.data.records import SIMULATION_SETTINGS
from reliatui.core.inputs import quantities as q
from reliatui.studies.source.reading import as_source

_INTERRUPTED = 130


@click.command("simulate")
@click.argument("path", metavar="SOURCE", type=FILE)
@flags(*SIMULATION_SETTINGS, q.RUN)
@click.option("--from-log", is_flag=True, help="Fit the modes from the failures in the log.")
@plot_flag
@output_flags
@table_flags
def simulate_command(path: str, from_log: bool, run: int | None, json: bool, **values: Any) -> None:
    """MTBF funnels and warranty failures, by Monte Carlo.

    SOURCE is a campaign, or a table with the columns mode, slope and theta. Ctrl+C prints the
    result so far, and exits with status 130.
    """
    from reliatui.studies.warranty.simulate import Trial, system_in
    from reliatui.views.warranty.simulate import pace, summary

    source = as_source(read_source(path, values))
    source = source.with_settings(source.settings.overridden(**values))
    trial, status = Trial(system_in(source, run, from_log=from_log), source.warnings), 0
    try:
        with status_line() as update:
            trial.run(lambda progress: update(pace(progress, terminal_width())))
    except KeyboardInterrupt:
        status = _INTERRUPTED
    if result := trial.result():
        show(result, summary, json)
    raise SystemExit(status)
