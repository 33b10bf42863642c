"""How Textual paints: only what would reach the terminal, and in 7-bit text if need be."""

from rich.segment import Segment
from textual import events
from textual.color import Color
from textual.filter import LineFilter
from textual.geometry import Size
from textual.reactive import Reactive
from textual.screen import Screen
from textual.widget import Widget

from reliatui.charts.text import seven_bit


class ThriftyScreen(Screen[None]):
    focused: Reactive[Widget | None] = Reactive(None, repaint=False)
    """What shows the focus redraws itself, so the whole screen need not."""

    def _compositor_refresh(self) -> None:
        if self.app._batch_count:  # Textual would render it all, and throw that away
            self.refresh()
        else:
            super()._compositor_refresh()

    def _extend_compose(self, widgets: list[Widget]) -> None:
        """Textual would add a tooltip and a rack of toasts, which nothing here uses."""

    def _screen_resized(self, size: Size) -> None:
        if not self.app._batch_count or size != self.outer_size:  # or it is laid out just so
            super()._screen_resized(size)

    def _on_screen_resume(self, event: events.ScreenResume) -> None:
        event.refresh_styles = False  # the theme never changes. Textual's own handler runs next.


class SevenBit(LineFilter):
    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [Segment(seven_bit(text), style, control) for text, style, control in segments]
