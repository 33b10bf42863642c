"""The row in which a failure is typed."""

from collections.abc import Callable, Collection
from contextlib import suppress
from typing import Any

from textual import events
from textual.app import ComposeResult
from textual.containers import HorizontalGroup
from textual.message import Message

from reliatui.charts.text import Line, Span
from reliatui.core.data.records import FAILURE
from reliatui.core.errors import InputError
from reliatui.core.inputs import quantities as q
from reliatui.core.rig.inputs import EVENT, EXCLUDED, TIME
from reliatui.tui.widgets.field import Field
from reliatui.tui.widgets.lines import Lines

Known = Callable[[], Collection[str]]

_ORDER = (q.UNIT, TIME, EVENT, q.MODE, q.NOTE, q.CREDIT)
_WIDTHS: dict[q.Entry, int] = {q.UNIT: 9, TIME: 16, EVENT: 12, q.MODE: 12, q.CREDIT: 6}
"""At 80 columns. The note takes the rest."""


class _UnitField(Field):
    def on_key(self, event: events.Key) -> None:
        if event.character == "=" and not self.value:
            event.stop().prevent_default()
            self.post_message(EntryRow.SumsWanted())


class EntryRow(HorizontalGroup):
    BLANK = True

    class SumsWanted(Message):
        """No unit's name begins with =."""

    def __init__(self, units: Known, modes: Known) -> None:
        super().__init__()
        self._known = {q.UNIT.name: units, q.MODE.name: modes}
        self._labels = Lines(self._label_line)
        self.fields = {
            entry.name: (_UnitField if entry is q.UNIT else Field)(
                entry,
                placeholder=FAILURE if entry is EVENT else "",
                known=self._known.get(entry.name),
            )
            for entry in _ORDER
        }
        self.refused = False
        """Whether Enter has failed to save it since it was last cleared."""
        self._widths = _WIDTHS
        self._fit(76)

    @property
    def excludes(self) -> bool:
        return self._event() == EXCLUDED.name

    def compose(self) -> ComposeResult:
        yield self._labels
        yield from self.fields.values()

    def values(self) -> dict[str, Any]:
        """What is typed. A known unit or mode in other letter case is taken as that one."""
        values = {name: field.read() for name, field in self.fields.items()}
        return values | {name: self.spelled(name) for name in self._known}

    def spelled(self, name: str) -> str:
        typed, known = self.fields[name].value.strip(), self._known[name]()
        if not typed or typed in known:
            return typed
        folded = typed.casefold()
        return min((word for word in known if word.casefold() == folded), default=typed)

    def enter(self, name: str | None = None) -> Field:
        field = self.fields.get(name or "", self.fields[q.UNIT.name])
        self.screen.set_focus(field)
        return field

    def clear(self) -> None:
        for field in self.fields.values():
            field.clear()
        self.refused = False
        self.enter()

    def on_resize(self) -> None:
        self._fit(self.size.width)
        self._labels.redraw()

    def on_descendant_focus(self) -> None:
        self._labels.redraw()

    def on_descendant_blur(self) -> None:
        event = self.fields[EVENT.name]
        if event is not self.screen.focused and (word := self._event()):
            event.put(word)  # a letter gives way to its word
        self._labels.redraw()

    def _event(self) -> str | None:
        with suppress(InputError):
            return str(self.fields[EVENT.name].read() or "")
        return None

    def _fit(self, width: int) -> None:
        """The fields shrink with a narrow window, so that the note stays in view."""
        scale = min(width / 76, 1.3)
        self._widths = {entry: max(int(full * scale), 6) for entry, full in _WIDTHS.items()}
        for entry, wide in self._widths.items():
            self.fields[entry.name].styles.width = wide
        self.fields[q.CREDIT.name].styles.margin = 0

    def _label_line(self, width: int, height: int) -> list[Line]:
        """The note of an excluded failure is its reason."""
        note = width - sum(wide + 1 for wide in self._widths.values())
        named = {q.NOTE.name: EXCLUDED.label} if self.excludes else {}
        return [
            [
                Span(
                    named.get(name, field.entry.label).ljust(
                        self._widths.get(field.entry, note) + 1
                    ),
                    "accent" if field is self.screen.focused else "",
                )
                for name, field in self.fields.items()
            ]
        ]
