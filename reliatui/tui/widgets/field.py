"""A one-line field for one quantity, choice or text."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from rich.style import Style
from textual import events
from textual.geometry import Size
from textual.message import Message
from textual.reactive import Reactive
from textual.suggester import Suggester
from textual.widgets import Input

from reliatui.core.display import harmless
from reliatui.core.inputs import quantities as q
from reliatui.tui.workspace import workspace_of

_PARTS = {
    "input--cursor": Style(reverse=True),
    "input--selection": Style(reverse=True),
    "input--placeholder": Style(dim=True),
    "input--suggestion": Style(dim=True),
}


class Completions(Suggester):
    """Offers the first known word that begins with what is typed."""

    def __init__(self, known: Callable[[], Iterable[str]]) -> None:
        super().__init__(use_cache=False)
        self.known = known

    async def get_suggestion(self, value: str) -> str | None:
        begun = [
            word
            for word in self.known()
            if word.casefold().startswith(value) and word.isprintable()
        ]
        return min(begun, key=lambda word: (len(word), word), default=None)


class Field(Input, inherit_css=False):
    """One unblinking line, as more costs bytes on the wire. Input's own styles load slowly."""

    virtual_size = Reactive(Size(0, 0))  # as in Input, but without laying the screen out anew

    @dataclass(eq=False, repr=False)
    class PastedRows(Message):
        """Several lines or cells were pasted. That is for the screen to deal with."""

        field: "Field"
        text: str

    def __init__(
        self,
        entry: q.Entry,
        *,
        placeholder: str = "",
        known: Callable[[], Iterable[str]] | None = None,
    ) -> None:
        if isinstance(entry, q.Choice):
            known = entry.words.__iter__
        suggester = Completions(known) if known else None
        super().__init__(placeholder=placeholder, suggester=suggester)
        self.entry, self.cursor_blink = entry, False
        self.takes_equals = True
        """Whether its text may hold one, if it is text."""
        self._given: tuple[str, Any] | None = None

    def put(self, value: Any) -> None:
        """Show a value. If its text is left alone, `read` gives the value back exactly."""
        text = harmless(self.entry.write(value))
        self._given = text, value
        with self.prevent(Input.Changed):
            self.value = text
        self.cursor_position = len(text)

    def read(self) -> Any:
        if self._given and self._given[0] == self.value:
            return self._given[1]
        return self.entry.read(self.value, workspace_of(self).source.settings.time_unit)

    def get_component_rich_style(self, *names: str, **_: Any) -> Style:
        """As styles of its parts, these would be worked out anew at every change of focus."""
        return self.rich_style + _PARTS[names[0]]

    def check_consume_key(self, key: str, character: str | None) -> bool:
        """No figure holds an equals sign, so that key is left for opening the sums."""
        is_for_sums = character == "=" and not (
            self.takes_equals and isinstance(self.entry, q.Words)
        )
        return not is_for_sums and super().check_consume_key(key, character)

    def on_key(self, event: events.Key) -> None:
        if event.is_printable and not self.check_consume_key(event.key, event.character):
            event.prevent_default()
        elif event.key == "space" and isinstance(self.entry, q.Choice):
            event.stop().prevent_default()
            words = ("", *self.entry.words)
            self.value = (
                words[(words.index(self.value) + 1) % len(words)] if self.value in words else ""
            )
            self.cursor_position = len(self.value)

    def on_paste(self, event: events.Paste) -> None:
        event.stop().prevent_default()
        text = event.text.strip("\r\n")
        if any(mark in text for mark in "\r\n\t"):
            self.post_message(self.PastedRows(self, event.text))
        else:
            self.replace(harmless(text), *self.selection)
