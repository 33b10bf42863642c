"""Flags, made from the quantities that they set."""

import os
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

import click

from reliatui.charts.text import wants_ascii
from reliatui.core.errors import InputError
from reliatui.core.inputs import quantities as q

if TYPE_CHECKING:
    from click.shell_completion import CompletionItem

Command = TypeVar("Command", bound=Callable[..., Any])


class _File(click.Path):
    """Windows' shells leave ~, variables and patterns to the program. Only a file has any."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        if sys.platform == "win32" and isinstance(value, str) and not os.path.lexists(value):
            import glob

            value = os.path.expandvars(os.path.expanduser(value))
            if len(matches := glob.glob(value, recursive=True)) > 1:
                self.fail(f"{value} matches {len(matches)} files. Name one.", param, ctx)
            value = matches[0] if matches else value
        return super().convert(value, param, ctx)


FILE = _File(allow_dash=True, readable=False)


class Typed(click.ParamType):  # type: ignore[type-arg]
    """A value read as the app's fields read it."""

    def __init__(self, entry: q.Entry) -> None:
        self.entry = entry
        self.name = "text"
        if isinstance(entry, q.Quantity) and not isinstance(entry, q.GoalEntry):
            self.name = (
                "fraction" if entry.range.fraction else "n" if entry.range.whole else "number"
            )

    def get_metavar(self, param: click.Parameter, ctx: click.Context) -> str | None:
        return "|".join(self.entry.words) if isinstance(self.entry, q.Choice) else None

    def convert(self, value: str, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        read = self.entry.read(value)
        if read is None:
            raise InputError(f"{self.entry.label} is blank. {self.entry.help}", self.entry.name)
        return read

    def shell_complete(
        self, ctx: click.Context, param: click.Parameter, incomplete: str
    ) -> "list[CompletionItem]":
        from click.shell_completion import CompletionItem

        words = self.entry.words if isinstance(self.entry, q.Choice) else ()
        return [CompletionItem(word) for word in words if word.startswith(incomplete)]


def flags(*entries: q.Entry) -> Callable[[Command], Command]:
    """One flag for each entry. A flag that is not given arrives as None."""
    return all_of(
        [
            click.option(f"--{each.name.replace('_', '-')}", type=Typed(each), help=each.help)
            for each in entries
        ]
    )


def is_ascii() -> bool:
    context = click.get_current_context(silent=True)
    return bool(context and context.meta.get("ascii")) or wants_ascii()


def given(values: dict[str, Any]) -> dict[str, Any]:
    """The flags that were given, so that a study's own defaults stand for the rest."""
    return {name: value for name, value in values.items() if value is not None}


def all_of(decorators: list[Callable[[Any], Any]]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


campaign_argument = click.argument("path", metavar="CAMPAIGN", type=FILE)
output_file_flag = click.option(
    "-o", "--output", type=FILE, metavar="FILE", help="Write to this file."
)
ascii_flag = click.option(
    "--ascii",
    is_flag=True,
    expose_value=False,
    is_eager=True,
    callback=lambda context, _, value: context.meta.update(ascii=value),
    help="Use only 7-bit characters.",
)


output_flags = all_of(
    [click.option("--json", is_flag=True, help="Print one JSON object."), ascii_flag]
)
