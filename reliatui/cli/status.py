"""The command status."""

import os
from functools import partial
from typing import Any

import click

from reliatui.cli.options import FILE, flags, given, output_flags
from reliatui.cli.output import plot_flag, show, show_lines, write_plot
from reliatui.cli.reading import say_if_changed
from reliatui.core.errors import InputError
from reliatui.core.inputs import quantities as q
from reliatui.core.rig.inputs import NOW, SINCE


@click.command("status")
@click.argument("paths", metavar="CAMPAIGN|FOLDER...", type=FILE, nargs=-1, required=True)
@flags(SINCE, NOW, q.AS_OF, q.RUN)
@click.option(
    "--check",
    is_flag=True,
    help="Exit with 0 if the goal is met, 1 if not, and 3 while that is still open.",
)
@plot_flag
@output_flags
@click.pass_context
def status_command(
    context: click.Context, /, paths: tuple[str, ...], check: bool, json: bool, **values: Any
) -> None:
    """Show the verdict, each unit and the diary, for a hand-over.

    A folder or several campaigns get a line each, those that need attention first.
    """
    from reliatui.studies.rig.lab import FOR_ONE, checked, status, status_of_many
    from reliatui.views.rig.lab import lab_lines, summary
    from reliatui.views.rig.status import hand_over, pictured

    if paths[1:] or os.path.isdir(paths[0]):
        if "plot" in context.meta:
            raise InputError(FOR_ONE, "plot")
        lab = status_of_many(paths, **given(values), brief=not json, forking=True)
        ending = checked(lab) if check else 0
        if json:
            show(lab, summary, as_json=True)
        else:
            show_lines(partial(lab_lines, lab))
        context.exit(ending)
    context.params["path"] = paths[0]  # which names the picture
    result = status(paths[0], **given(values))
    ending = checked(result) if check else 0
    say_if_changed(paths[0], values["as_of"])
    if json:
        show(result, pictured, as_json=True)
    else:
        write_plot(result, pictured)
        show_lines(partial(hand_over, result))
    context.exit(ending)
