"""What commands print: results, complaints and progress."""

import os
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

import click

from reliatui.charts.text import STYLES, Line, plain, progress_bar, seven_bit
from reliatui.cli.options import FILE, is_ascii
from reliatui.core.display import harmless
from reliatui.studies.results import as_dict
from reliatui.views.layout.typeset import page
from reliatui.views.layout.view import View, as_views

Result = TypeVar("Result")
Views = Callable[[Result], View | Sequence[View]]


def say(text: str) -> None:
    click.echo(_shown(text))


def complain(text: str) -> None:
    click.echo(_shown(text), err=True)


def warn(warnings: Sequence[str]) -> None:
    for warning in warnings:
        complain(f"Warning: {warning}")


def confirm(text: str, warnings: Sequence[str] = ()) -> None:
    """Say what was saved. It stays saved if that cannot be printed, so this never fails."""
    with suppress(OSError):
        say(text)
    with suppress(OSError):
        warn(warnings)


def _take_plot(context: click.Context, _: click.Parameter, name: str | None) -> None:
    if name is not None and not context.resilient_parsing:
        from reliatui.report.pictures import check_picture

        check_picture(Path(name), "plot")
        context.meta["plot"] = Path(name)


plot_flag = click.option(
    "--plot",
    type=FILE,
    metavar="FILE",
    expose_value=False,
    callback=_take_plot,
    help="Also write the plot to this .png, .svg or .pdf file.",
)
"""All that a command needs for a picture: `show` writes the first plot of its views."""


def write_plot(result: Result, views: Views[Result]) -> None:
    """Write the picture, if --plot has asked for one."""
    context = click.get_current_context(silent=True)
    if context is None or "plot" not in context.meta:
        return
    from reliatui.report.pictures import write_picture

    given = context.params
    names = [each for each in (given.get("path"), *given.get("sample", ())) if each]
    subject = [*(Path(each).stem for each in names if each != "-"), *given.get("where", ())]
    sources = (Path("/dev/stdin" if each == "-" else each) for each in names)
    write_picture(as_views(views(result)), context.meta["plot"], ", ".join(subject), *sources)


def show(
    result: Result, views: Views[Result], as_json: bool, pictured: Views[Result] | None = None
) -> None:
    """`pictured` gives the views for --plot, where those are others than the printed ones."""
    write_plot(result, pictured or views)
    if as_json:
        import json

        click.echo(json.dumps(as_dict(result), allow_nan=False))
        return
    listed = as_views(views(result))
    show_lines(lambda width: page(listed, width, ascii=is_ascii()))


def terminal_width() -> int:
    """As `shutil.get_terminal_size`, whose module would load three compressors at every start."""
    with suppress(KeyError, ValueError):
        if (columns := int(os.environ["COLUMNS"])) > 0:
            return columns
    with suppress(OSError):
        return os.get_terminal_size(1).columns or 80
    return 80


def show_lines(lay_out: Callable[[int], Sequence[Line]]) -> None:
    """Print what `lay_out` makes for the terminal's width, in colour where that is wanted."""
    lines = lay_out(min(max(terminal_width(), 40), 120) - 1)
    coloured = (
        sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    )
    text = "\n".join(map(_coloured if coloured else plain, lines))
    click.echo(seven_bit(text) if is_ascii() else text)


@contextmanager
def status_line() -> Iterator[Callable[[str], None]]:
    """A line on standard error, if that is a terminal. It shows for work that lasts, then goes."""
    watched, updated, shown = sys.stderr.isatty(), time.monotonic(), ""

    def update(text: str) -> None:
        nonlocal updated, shown
        if watched and time.monotonic() - updated > 0.1:
            updated = time.monotonic()
            text = _shown(text)[: terminal_width() - 1]
            click.echo(f"\r{text:<{len(shown)}}", nl=False, err=True)
            shown = text

    try:
        yield update
    finally:
        if shown:
            click.echo(f"\r{'':<{len(shown) + 2}}\r", nl=False, err=True)


def watching(stage: str, update: Callable[[str], None]) -> Callable[[float], None]:
    return lambda done: update(f"{stage} {progress_bar(done, 30)} {done:.0%}")


def _shown(text: str) -> str:
    return seven_bit(harmless(text)) if is_ascii() else harmless(text)


def _coloured(line: Line) -> str:
    pieces = []
    for text, role in line:
        words = STYLES[role].split()
        colour = next((word for word in words if word not in ("bold", "dim", "reverse")), None)
        flags = {word: True for word in words if word != colour}
        pieces.append(click.style(text, colour, **flags) if words and text.strip() else text)
    return "".join(pieces).rstrip()
