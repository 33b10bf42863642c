"""The `reliatui` command. Each subcommand's module is imported only when it is used."""

import atexit
import errno
import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from reliatui import __version__
from reliatui.cli.commands import MODULES
from reliatui.cli.streams import OutputError, guard_streams
from reliatui.core.display import harmless
from reliatui.core.errors import InputError, file_error

if TYPE_CHECKING:
    from click.shell_completion import CompletionItem


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in MODULES:
            return None
        command: click.Command = getattr(
            import_module(f"reliatui.cli.{MODULES[cmd_name]}"), f"{cmd_name}_command"
        )
        return command

    def make_context(self, *args: Any, **extra: Any) -> click.Context:
        with _harmless_usage():
            return super().make_context(*args, **extra)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """What is no command goes to `open`. The app's flags may stand before a command."""
        if ctx.resilient_parsing and not args:
            return super().parse_args(ctx, args)
        places = [
            i for i, word in enumerate(args) if word[:1] != "-" and args[i - 1 : i] != ["--screen"]
        ]
        if places and args[places[0]] in MODULES:
            args = [args[places[0]], *args[: places[0]], *args[places[0] + 1 :]]
        elif not {"-h", "--help", "--version"} & set(args[:1]):
            if places:
                _refuse_mistyped(args[places[0]], ctx)
            args = ["open", *args]
        return super().parse_args(ctx, args)

    def shell_complete(self, ctx: click.Context, incomplete: str) -> "list[CompletionItem]":
        from click.shell_completion import CompletionItem

        return super().shell_complete(ctx, incomplete) or [CompletionItem(incomplete, "file")]

    def invoke(self, ctx: click.Context) -> Any:
        try:
            with _harmless_usage():
                return super().invoke(ctx)
        except InputError as error:
            from reliatui.cli.output import complain

            command = self.get_command(ctx, ctx.invoked_subcommand or "")
            flags = [
                each.opts[-1]
                for each in (command.params if command else ())
                if each.name == error.field
            ]
            named = flags and flags[0].startswith("--") and flags[0] not in str(error)
            complain(f"Error: {f'{flags[0]}: ' if named else ''}{error}")
            ctx.exit(2)


@contextmanager
def _harmless_usage() -> Iterator[None]:
    """Click repeats what was typed as it is, escape sequences and all."""
    try:
        yield
    except click.exceptions.NoArgsIsHelpError:
        raise
    except click.UsageError as error:
        raise click.UsageError(harmless(error.format_message()), error.ctx) from None


def _refuse_mistyped(word: str, ctx: click.Context) -> None:
    """A slip such as `weibul` must not make a campaign of that name."""
    if not (Path(word).suffix or os.sep in word or os.path.lexists(word) or ctx.resilient_parsing):
        from difflib import get_close_matches

        for meant in get_close_matches(word, [*MODULES, "help"], 1, 0.75):
            meant = "--help" if meant == "help" else meant
            ctx.fail(
                f"There is no command {word!r}. Did you mean {meant}, or a campaign"
                f" {word + '.rel'!r}?"
            )


@click.group(
    cls=Commands,
    subcommand_metavar="[FILE | COMMAND ...]",
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, prog_name="reliatui")
def cli() -> None:
    """Log reliability tests, and see at once what they mean.

    `reliatui FILE` opens a campaign or a table in the app, and `reliatui` alone offers the recent
    ones. The commands below serve scripts; each analysis takes --json.
    """


def main() -> None:
    """Run the command, and end at once: taking the modules apart would only keep one waiting."""
    status = 0

    @atexit.register  # the first of all, so it runs after the libraries' own
    def leave() -> None:
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(status)

    try:
        run()
    except BaseException as end:
        if isinstance(end, SystemExit) and isinstance(end.code, int):
            status = end.code
        else:
            atexit.unregister(leave)
        raise


def run() -> None:
    # The matrices here are tiny. Starting BLAS's threads would only slow the start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.disable()  # a command makes many objects and few cycles; the app turns this on again
    guard_streams()
    try:
        cli(prog_name="reliatui", windows_expand_args=False)  # a note's * is no pattern
    except (OSError, MemoryError) as error:
        click.echo(f"Error: {_cause(error)}", err=True)
        sys.exit(2)


def _cause(error: OSError | MemoryError) -> str:
    if isinstance(error, MemoryError) or error.errno == errno.ENOMEM:
        return "There is not enough memory for this. Close other programs, or use less data."
    if isinstance(error, OutputError):
        return f"the output could not be written: {error.strerror}. Send it elsewhere."
    if isinstance(error.filename, str | os.PathLike):
        return str(file_error(error.filename, error))
    return (
        f"The system refused: {harmless(error.strerror or str(error))}. Mend that, and try again."
    )
