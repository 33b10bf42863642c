"""The app: its screens, the actions that work on all of them, and its life and death."""

import asyncio
import gc
import os
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import ClassVar

from textual import events
from textual.binding import Binding, BindingType
from textual.filter import LineFilter
from textual.reactive import Reactive
from textual.screen import Screen

from reliatui.core.errors import InputError
from reliatui.store.campaign import Campaign
from reliatui.tui.bell import Bell
from reliatui.tui.common import CommonActions, make_page
from reliatui.tui.link import signals
from reliatui.tui.link.screen import SevenBit
from reliatui.tui.link.shadow import forget_screen
from reliatui.tui.link.typeahead import TypeAhead, inside
from reliatui.tui.page import SCREENS, START, Page
from reliatui.tui.workspace import PATIENCE, UNSAVED, Workspace

_POLL = 0.5  # seconds between looks for other writers' entries
# A search for cycles stops every thread for up to 30 ms, so it waits until the keys rest.
_REST = 1.0  # seconds
_FEWEST_TO_SEARCH, _MOST_UNSEARCHED = 1_000, 500_000  # new objects
_BETWEEN_FULL_SEARCHES = 100
_LEAST_SIZE = (64, 18)


class Reliatui(CommonActions, inherit_css=False):
    CSS_PATH = "app.tcss"
    ENABLE_COMMAND_PALETTE = False  # ours lists the same actions as the help, in fewer bytes
    ALLOW_SELECT = False
    theme = Reactive("ansi-dark")  # setting it any later would parse the styles twice
    MODES = {key: partial(make_page, key) for key in (*SCREENS, START)}  # noqa: RUF012
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+l", "repaint", "Repaint", priority=True),
        Binding("ctrl+q", "quit", "Quit", priority=True),
        Binding("ctrl+c", "help_quit", "Quit", priority=True),
    ]

    def __init__(
        self,
        campaign: Campaign,
        screen: str = "log",
        *,
        ascii: bool = False,
        opening: Callable[[Page], None] | None = None,
    ) -> None:
        """`opening` runs once the first screen has been painted."""
        self.DEFAULT_MODE = screen  # type: ignore[misc]
        super().__init__(ansi_color=True)
        self.animation_level = "none"
        self.workspace = Workspace(campaign, self._fault, ascii=ascii)
        self.workspace.turn_to(screen)
        self._bell = Bell(self.workspace, self._ring)
        self.faults: list[Exception] = []
        self.type_ahead = TypeAhead(self)
        self._opening = opening
        self._last_key = 0.0
        self._cover: Screen[None] | None = None
        self._seven_bit = [SevenBit()] if ascii else []

    def get_line_filters(self) -> list[LineFilter]:
        return [*super().get_line_filters(), *self._seven_bit]

    def refresh_css(self, animate: bool = True) -> None:
        """The styles never change, but Textual would parse them again for each new screen."""

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.AppBlur | events.AppFocus):
            return  # looking at another window must not leave a field
        if isinstance(event, events.Key | events.Paste) and not event.is_forwarded:
            self._last_key = time.monotonic()
            if self.type_ahead.holds(event):
                return
            if self.page.typing:
                self.workspace.worker.give_way()
            elif self.screen is self.page:
                self.page.say()
        await super().on_event(event)

    def on_load(self) -> None:
        # From Python 3.12, Textual runs tasks eagerly. A screen's fields would then mount before
        # the screen is on the stack, which crashes them.
        asyncio.get_running_loop().set_task_factory(None)

    def on_ready(self) -> None:
        if not self.is_headless:
            gc.freeze()
            gc.set_threshold(_MOST_UNSEARCHED)
            gc.enable()
            self.set_interval(_REST, self._collect_at_rest)
            signals.on_ending_signals(self._stop)
        self.workspace.worker.start()
        self.set_interval(_POLL, self._look_for_entries)
        self.page.arrive()
        if self._opening:
            self._opening(self.page)
        self._cover_if_small()

    def on_resize(self) -> None:
        self.action_repaint()
        self.call_later(self._cover_if_small)

    def on_unmount(self) -> None:
        self.workspace.worker.close()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return not self.workspace.importing

    def action_repaint(self) -> None:
        forget_screen(self)
        self.refresh()

    def action_help_quit(self) -> None:
        self.page.say("Ctrl+Q quits. Esc leaves a field or a dialog.")

    async def action_quit(self) -> None:
        from reliatui.tui.dialogs.dialog import Question

        self.page.leave()
        asked = isinstance(self.screen, Question)
        if self.workspace.would_lose_entries and not asked:
            self.push_screen(Question(UNSAVED, "Quit and lose them", self._exit_when_written))
        elif self.page.holds_refused_entry() and not asked:
            lost = "The entry that you typed was not saved. Go back to mend it."
            self.push_screen(Question(lost, "Quit and lose it", self._exit_when_written))
        else:
            self._exit_when_written()

    def _exit_when_written(self) -> None:
        """A file that was asked for is finished first. If that fails, the app stays to say so."""
        if self.workspace.worker.owing:
            self.page.say("Finishing the file, and then quitting...")
        self.workspace.worker.when_paid(lambda well: self.exit() if well else None)

    def _look_for_entries(self) -> None:
        if self.workspace.importing or not self.screen_stack:
            return
        if getattr(self.screen, "pauses_page", False):  # dialogs are imported when first opened
            return
        try:
            if self.workspace.campaign.replaced and self.screen is self.page:
                self.page.work_on(Campaign(self.workspace.campaign.path, patience=PATIENCE))
                self.page.complain(
                    "Another file has replaced this campaign's. That one is shown now."
                )
            self._bell.refresh()
            self.page.catch_up()
        except InputError as error:
            self.page.complain(str(error))

    def _ring(self, news: str) -> None:
        """The start screen rings for the campaigns that it lists."""
        if self.screen_stack and self.page.key != START:
            self.bell()
            if not self.page.status.points_at_a_field:
                self.page.say(news, "unsure")

    def _collect_at_rest(self) -> None:
        new, _, searches = gc.get_count()
        resting = time.monotonic() - self._last_key > _REST and self.workspace.worker.idle
        if resting and new > _FEWEST_TO_SEARCH:
            gc.collect(1 if searches < _BETWEEN_FULL_SEARCHES else 2)

    def _cover_if_small(self) -> None:
        small = self.size.width < _LEAST_SIZE[0] or self.size.height < _LEAST_SIZE[1]
        if small and self._cover is None and self.screen_stack:
            from reliatui.tui.dialogs.dialog import TooSmall

            self._cover = TooSmall()
            self.push_screen(self._cover)
        elif not small and self._cover is self.screen:
            self._cover = None
            self.pop_screen()

    def _stop(self, number: int) -> None:
        """Signals are taken between changes, so none is cut short and no journal is left."""
        if self.workspace.importing or self.workspace.worker.owing:
            asyncio.get_running_loop().call_later(0.1, self._stop, number)
            return
        with suppress(Exception), inside(self):
            self.page.leave()
        if signals.terminal_is_gone():
            self.workspace.campaign.close()
            os._exit(128 + number)
        signals.end_soon(128 + number)
        self.exit(return_code=128 + number)

    def _fault(self, error: Exception) -> None:
        """A bug in working something out must not end the session of someone who is logging."""
        self.faults.append(error)
        with suppress(Exception):
            self.page.complain(f"Internal error, with no harm to your entries: {error!r}")
