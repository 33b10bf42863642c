"""What every screen has: the bars at its top and bottom, its messages, and its help."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

from textual import events
from textual.app import ComposeResult
from textual.message import Message
from textual.widgets import Input

from reliatui.charts.text import Line, Span
from reliatui.core.errors import InputError
from reliatui.core.messages import in_app
from reliatui.store.campaign import Campaign
from reliatui.studies.rig.asking import Unconfirmed
from reliatui.tui.actions import Acting, Action, action_of, actions_of
from reliatui.tui.link.screen import ThriftyScreen
from reliatui.tui.screens import SCREEN_ROWS
from reliatui.tui.widgets.bars import Hint, keys_line, tabs_line
from reliatui.tui.widgets.field import Field
from reliatui.tui.widgets.frame import Frame
from reliatui.tui.widgets.lines import Lines
from reliatui.tui.widgets.status import StatusLine
from reliatui.tui.workspace import State, Workspace, workspace_of
from reliatui.views.layout.view import View

START = "start"
SCREENS = {row.key: row.name for row in SCREEN_ROWS}
"""The tab of each screen."""


class Place(NamedTuple):
    """Somewhere on a screen that the palette can lead to."""

    label: str
    words: str
    """Others that people look for it by. The palette shows those before a semicolon."""
    begins: str = ""
    """A pattern for the start of a search that is already its first input, such as a goal."""


class Page(Acting, ThriftyScreen):
    AUTO_FOCUS = ""
    BLANK = True  # it only holds others, and Textual then paints it at less cost

    key: ClassVar[str] = ""
    """Its name in `SCREENS`."""
    terms: ClassVar[Mapping[str, str]] = {}
    """What F1 explains: its words and formulas."""

    @dataclass(eq=False, repr=False)
    class Pasted(Message):
        """Rows for the app to import."""

        text: str

    @dataclass(eq=False, repr=False)
    class Wanted(Message):
        """A screen for the app to show, and what to do on it."""

        key: str
        then: Callable[["Page"], object] | None

    def __init__(self) -> None:
        super().__init__()
        self._state: State | None = None
        self._top = Lines(self._top_lines, classes="top")
        self.status = StatusLine(self.standing_status)
        self._keys = Lines(self._key_lines, classes="keys")

    @property
    def workspace(self) -> Workspace:
        return workspace_of(self)

    @property
    def typing(self) -> bool:
        return isinstance(self.focused, Input)

    def contents(self) -> ComposeResult:
        yield from ()

    def hints(self) -> list[Hint]:
        """The keys that matter now, the most useful first."""
        return []

    def standing_status(self, width: int) -> list[Line]:
        """What the status line shows, in place of a warning, while there is no message."""
        return []

    def places(self) -> list[Place]:
        """Its views, for the palette. This is also asked of a screen that was never shown."""
        return []

    def visit(self, label: str) -> None:
        """Show one of its places."""

    def begin_with(self, label: str, text: str) -> None:
        """Show a place, with that text as its first input."""

    def imported(self) -> None:
        """A table has just been imported."""

    def sync(self) -> None:
        """Show the campaign as it now stands."""

    def arrive(self) -> None:
        """The user has switched to this screen."""

    def leave(self) -> None:
        """The user is leaving this screen, or the app. Keep whatever is typed and sound."""

    def holds_refused_entry(self) -> bool:
        """Whether an entry was sent with Enter, was not saved, and still stands in its fields."""
        return False

    def text(self, *, to_file: bool) -> tuple[str, Callable[[], str]]:
        """The suffix of a file for what is shown, and a function that gives it as text."""
        raise InputError("There is no result on this screen.")

    def left_out(self) -> list[str]:
        """The warnings for what a file of `text` lacks."""
        return []

    def report_options(self) -> dict[str, Any]:
        """What has been chosen here, for a report to show the same."""
        return {}

    def pictured(self) -> Callable[[], Sequence[View]]:
        """A function that gives the views whose first plot makes this screen's picture."""
        return tuple

    def paste(self, text: str) -> None:
        self.post_message(self.Pasted(text))

    def go_to(self, key: str, then: Callable[["Page"], object] | None = None) -> None:
        self.app.post_message(self.Wanted(key, then))

    def work_on(self, campaign: Campaign) -> None:
        old = self.workspace.campaign
        self.workspace.take(campaign)
        old.close()
        self.catch_up()

    def compose(self) -> ComposeResult:
        yield self._top
        yield from self.contents()
        yield self.status
        yield self._keys

    def catch_up(self) -> None:
        """Sync, if anything has changed since the last time."""
        if self._state != self.workspace.state:
            self._state = self.workspace.state
            self.sync()
            self._top.redraw()

    def on_screen_resume(self) -> None:
        self.catch_up()

    def on_descendant_focus(self) -> None:
        self.redraw_bars()

    def on_descendant_blur(self) -> None:
        self.redraw_bars()

    def on_paste(self, event: events.Paste) -> None:
        self.paste(event.text)

    def on_field_pasted_rows(self, event: Field.PastedRows) -> None:
        self.paste(event.text)

    def redraw_bars(self) -> None:
        self.status.redraw()
        self._keys.redraw()
        for frame in self.walk_children(Frame):
            frame.follow_focus()

    def say(self, text: str = "", role: str = "", *, under: int | None = None) -> None:
        """Put a message in the status line, or with no text take it away.

        With `under`, it points up at that column of the screen.
        """
        self.status.say(text, role, under)

    def complain(self, text: str) -> None:
        self.say(text, "bad")

    def failed(self, error: Exception) -> None:
        """A job of the worker has raised."""
        if isinstance(error, InputError):
            self.complain(str(error))
        else:
            self.workspace.fault(error)

    def confirm(self, what: str) -> None:
        """Say that a change is committed, and show it."""
        self.say(self.workspace.saved(what), "good")
        self.catch_up()

    def tell(self, what: str, warnings: Sequence[str]) -> None:
        """Confirm a change, after what deserves a second look."""
        self.confirm(what)
        if warnings:
            self.say(" ".join([*map(in_app, warnings), self.workspace.saved(what)]), "unsure")

    def attempt(self, change: Callable[[], str | None]) -> None:
        """Make a change, and say what it was or why it was refused."""
        try:
            if what := change():
                self.confirm(what)
        except Unconfirmed as doubt:
            self.say(f"{doubt.question} Press the key again to go on.", "unsure")
        except InputError as error:
            self.complain(str(error))
            self.catch_up()

    def keys_for(self, *methods: Callable[..., object]) -> list[Hint]:
        """The hints of these actions. In a field, only a key that types nothing will do."""
        hints = []
        for each in map(action_of, methods):
            keys = [key for key in each.key_names if not self.typing or _works_in_a_field(key)]
            if keys:
                hints.append((min(keys, key=len).replace("Ctrl+", "^"), each.label))
        return hints

    def all_actions(self) -> list[tuple[Acting, Action]]:
        assert isinstance(self.app, Acting)
        return list(actions_of(self, self.app))

    def _top_lines(self, width: int, height: int) -> list[Line]:
        workspace, campaign = self.workspace, self.workspace.campaign
        state = Span(f"run {workspace.run}", "faint")
        if campaign.read_only:
            state = Span("read-only", "bad")
        elif workspace.source.events and not (campaign.path or campaign.throwaway):
            state = Span(f"unsaved, {state.text}" if width >= 110 else "unsaved", "unsure")
        names = list(SCREENS.values())
        return [tabs_line(names, SCREENS.get(self.key), width, state, numbered=True)]

    def _key_lines(self, width: int, height: int) -> list[Line]:
        always = [("^P", "Menu"), ("^Q" if self.typing else "q", "Quit"), ("F1", "Help")]
        return [keys_line(self.hints(), always, width)]


def _works_in_a_field(key: str) -> bool:
    return len(key) > 1 and key not in ("Space", "Left", "Right", "Del")
