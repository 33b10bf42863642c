"""A grid whose cells are edited in place."""

from collections.abc import Callable
from typing import Any, ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Container
from textual.widgets import Input

from reliatui.core.errors import InputError
from reliatui.core.inputs import quantities as q
from reliatui.store.ledger import Conflict
from reliatui.tui.widgets.field import Field
from reliatui.tui.widgets.grid import Grid

Save = Callable[[Any, Any, str, Any], None]
"""Takes a row's key, its record as it was when editing began, a field's name and its new value."""


class RecordGrid(Container):
    BLANK = True
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "edit", "Edit", tooltip="Edit the cell under the cursor"),
        Binding("escape", "cancel", "Cancel", show=False),
        Binding("tab", "keep_and_move(1)", "Next cell", show=False),
        Binding("shift+tab", "keep_and_move(-1)", "Previous cell", show=False),
    ]

    def __init__(
        self,
        grid: Grid,
        record: Callable[[Any], Any],
        save: Save,
        complain: Callable[[str], None],
    ) -> None:
        """`record` gives what a row now holds, or None if it has gone."""
        super().__init__()
        self.grid, self._record, self._save, self._complain = grid, record, save, complain
        self._editor = Field(q.NOTE)
        self._editor.display = False
        self._editing: tuple[Any, Any] = None, None

    def compose(self) -> ComposeResult:
        yield self.grid
        yield self._editor

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return self.grid.held or action == "edit"

    def action_edit(self) -> None:
        grid = self.grid
        if grid.key is None or (record := self._record(grid.key)) is None:
            return
        if grid.columns[grid.column].entry is None:
            grid.go_to(grid.key, next(i for i, column in enumerate(grid.columns) if column.entry))
        entry = grid.columns[grid.column].entry
        assert entry is not None
        self._editing, grid.held = (grid.key, record), True
        self._editor.entry = entry
        self._editor.put(getattr(record, entry.name))
        self._editor.select_all()
        self._place_editor()
        self._editor.display = True
        self.screen.set_focus(self._editor)

    def action_cancel(self) -> None:
        self._complain("")
        self._close()

    def action_keep_and_move(self, by: int) -> None:
        if self._keep() and 0 <= self.grid.column + by < len(self.grid.columns):
            self.grid.action_move(0, by)
            if self.grid.columns[self.grid.column].entry:
                self.action_edit()

    def on_input_submitted(self, event: Input.Submitted) -> None:
        event.stop()
        self._keep()

    def on_input_changed(self, event: Input.Changed) -> None:
        event.stop()
        self._complain("")

    def on_key(self, event: events.Key) -> None:
        if self.grid.held and event.key in ("up", "down", "pageup", "pagedown"):
            event.stop()
            if self._keep():
                self.grid.action_move(1 if "down" in event.key else -1, 0)

    def on_resize(self) -> None:
        if self.grid.held:
            self.call_after_refresh(self._place_editor)

    def _place_editor(self) -> None:
        cell = self.grid.cell_region()
        self._editor.styles.offset = cell.offset
        self._editor.styles.width = cell.width

    def _keep(self) -> bool:
        (key, seen), entry = self._editing, self._editor.entry
        try:
            if self._record(key) is None:
                raise InputError(
                    "Someone deleted that row meanwhile. The history (h) can restore it."
                )
            self._save(key, seen, entry.name, self._editor.read())
        except Conflict as conflict:
            self._editing = key, (now := self._record(key))
            theirs = (
                "It is deleted."
                if now is None
                else f"{entry.label} is now {entry.write(getattr(now, entry.name)) or 'blank'}."
            )
            self._complain(f"{conflict} {theirs} Enter again saves yours; Esc keeps theirs.")
        except InputError as error:
            self._complain(str(error))
        else:
            self._close()
            return True
        return False

    def _close(self) -> None:
        self.screen.set_focus(self.grid)
        self._editor.display = self.grid.held = False
