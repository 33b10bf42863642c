"""One view of a screen: what it is made from, and how it is made."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import field
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from textual.widget import Widget

from reliatui.core.errors import InputError
from reliatui.core.frozen import frozen
from reliatui.studies.source.source import Source
from reliatui.tui.widgets.bars import Hint
from reliatui.views.layout.view import View, as_views

Outcome = TypeVar("Outcome")


@frozen
class Inputs:
    """All that a view is made from, safe to read on the worker's thread."""

    whole: Source
    where: Sequence[tuple[str, str]]
    run: int
    values: dict[str, Any]
    """What is filled in on the view's form, and the options that were chosen."""
    _found: dict[object, Any] = field(default_factory=dict, init=False)

    @cached_property
    def source(self) -> Source:
        """Just the rows that were chosen."""
        return self.whole.where(self.where)

    def once(self, study: Callable[["Inputs"], Outcome]) -> Outcome:
        """The study's result, which several panels can share."""
        if study not in self._found:
            self._found[study] = study(self)
        outcome: Outcome = self._found[study]
        return outcome


Maker = Callable[[Inputs], View | Sequence[View]]


class Tab(NamedTuple):
    """One of a screen's views, of which it has five at most."""

    name: str
    view: Maker
    """The first gives the headline. Others stand beside it, or in a small window a PgDn away."""
    side: Widget | None = None
    """A form or a grid, shown to the left."""
    side_title: str = ""
    keys: Sequence[Callable[..., object] | Hint] = ()
    """The actions for the footer."""
    extras: Sequence[Maker] = ()
    """What a large window shows as well. It is all to be had from other views."""
    words: str = ""
    """Those that the palette finds it by. It shows the ones before a semicolon."""
    side_width: int | str = 36
    reported: bool = False
    """Whether its form holds options of the report."""

    def made(self, inputs: Inputs, *, roomy: bool) -> tuple[list[View], list[View]]:
        """Its views, and in a roomy window those of its extras that have something to show."""
        views, more = as_views(self.view(inputs)), []
        for each in self.extras if roomy else ():
            with suppress(InputError):
                more += [made for made in as_views(each(inputs)) if not made.is_bare]
        return views, more
