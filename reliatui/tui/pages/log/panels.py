"""The panels between the verdict and the entry row, and which of them each view shows."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical

from reliatui.core.data.attribute_rows import given_attributes
from reliatui.core.rig import moments
from reliatui.studies.rig.board import board
from reliatui.studies.rig.diary import diary, notes
from reliatui.studies.source.source import Source
from reliatui.tui.pages.log.lists import BOARD, DIARY, EVENTS, DiaryList, Rows, UnitList
from reliatui.tui.widgets.event_grid import INSTANT, EventGrid
from reliatui.tui.widgets.frame import Frame
from reliatui.tui.widgets.record_grid import RecordGrid
from reliatui.tui.workspace import workspace_of
from reliatui.views.layout.borders import MARGIN

if TYPE_CHECKING:
    from reliatui.tui.pages.log.side import Side

Listed = UnitList | DiaryList | EventGrid

_WIDTH_FOR_A_SIDE, _HEIGHT_FOR_A_SIDE = 130, 22
_EDGE = 4  # columns that a frame's corner takes beside its words
_USUAL_LOWER, _LEAST_LOWER = 6, 4
_AROUND = 10  # the lines of the bars, the verdict, the entry row and a status of one line
# What the footer has no room for at 80 columns.
_UNIT_KEYS = "e attributes   n note   N rename   / filter"
_EVENT_KEYS = "/ filter   > sort   a add   e attributes   M merge modes"


class Panels(Vertical):
    """The board has the diary under its units if the run has a clock, and otherwise the events."""

    BLANK = True

    def __init__(self, events: EventGrid, editor: RecordGrid) -> None:
        super().__init__(classes="body")
        self.view, self.has_clock = BOARD, False
        self.units, self.diary, self.events = UnitList(), DiaryList(), events
        self._frames: dict[Listed, Frame] = {
            self.units: Frame(self.units, title="Units"),
            self.diary: Frame(self.diary, title=DIARY),
            self.events: Frame(editor, title=EVENTS),
        }
        self._lower = Horizontal(self._frames[self.diary], self._frames[self.events])
        self._side: Side | None = None
        self._note = ""

    def compose(self) -> ComposeResult:
        yield self._frames[self.units]
        yield self._lower

    @property
    def lower(self) -> DiaryList | EventGrid:
        with_diary = self.view == DIARY or (self.view == BOARD and self.has_clock)
        return self.diary if with_diary else self.events

    @property
    def home(self) -> Listed:
        """Where Esc leads."""
        on_board = self.view == BOARD and self.has_clock and self.units.keys
        return self.units if on_board else self.lower

    @property
    def current(self) -> Listed:
        """The list that has the focus, or else would get it."""
        return next((each for each in self._frames if each is self.screen.focused), self.home)

    @property
    def breath(self) -> float:
        """Seconds that slow work waits, so that an entry and the key after it are painted first."""
        return 0 if self.units.board is None else 0.08

    def turn_to(self, view: str) -> None:
        self.view = view
        self._fill_lists()

    def sync(self) -> None:
        workspace = workspace_of(self)
        source, run = workspace.source, workspace.run
        self.has_clock = run in source.rig.clocks and bool(source.rig.clocks[run].first_start)
        self._note = "" if self.has_clock else _latest_note(source, run)
        given = given_attributes(source.unit_attributes, run)
        self.events.take(workspace.campaign.events, run, given, clocked=self.has_clock)
        self._fill_lists()
        self.on_grid_moved()

    def step(self) -> None:
        """To the other list, if two are shown."""
        on_board = self._frames[self.units].display and self.screen.focused is not self.units
        self.screen.set_focus(self.units if on_board else self.lower)

    def on_resize(self) -> None:
        self._arrange()

    def on_grid_moved(self) -> None:
        earlier = self.diary.place() if self.lower is self.diary else ""
        if earlier and self.view == BOARD:
            earlier += ": Esc V shows more"
        self._frames[self.diary].label(
            note=earlier, foot="n leaves a note" if self.view == DIARY else ""
        )
        foot = _EVENT_KEYS if self.screen.focused is self.events else self._note
        self._frames[self.events].label(note=self.events.beyond(), foot=foot)
        self._label_units()

    def on_descendant_focus(self) -> None:
        self.on_grid_moved()

    def on_descendant_blur(self) -> None:
        self.on_grid_moved()

    def on_rows_left(self, left: Rows.Left) -> None:
        if self._frames[self.units].display and left.rows.has_focus:
            if left.rows is self.units and left.by > 0:
                self.screen.set_focus(self.lower)
            elif left.rows is self.diary and left.by < 0:
                self.screen.set_focus(self.units)

    def _fill_lists(self) -> None:
        """At once if there is little to go through, so that keys typed ahead find it done."""
        workspace = workspace_of(self)
        source, run, width = workspace.source, workspace.run, self.units.size.width
        with_diary = self.lower is self.diary

        def prepare() -> list[Callable[[], None]]:
            lines = [self.diary.listed(diary(source.rig, run))] if with_diary else []
            return [self.units.prepared(board(source, run), width), *lines]

        def show(prepared: list[Callable[[], None]]) -> None:
            for put in prepared:
                put()
            self._label_units()
            self._arrange()

        if len(source.events) + len(source.rig.records) + len(source.readings) // 10 > INSTANT // 5:
            workspace.worker.send(self, prepare, show, delay=self.breath, keep_begun=True)
            self._arrange()
        else:
            workspace.worker.drop(self)
            show(prepare())

    def _arrange(self) -> None:
        """By the window's size, so that a long message takes its lines from the lower list."""
        width, height = self.app.size.width, self.app.size.height - _AROUND
        board, upper = self.units.board, self._frames[self.units]
        most = height // 2
        if self.has_clock:
            most = max(most, height - max(_USUAL_LOWER, height // 3))
        if width >= _WIDTH_FOR_A_SIDE and height > 1.5 * _HEIGHT_FOR_A_SIDE:
            most = height - _HEIGHT_FOR_A_SIDE
        tall = self.units.spread(width - 2 * MARGIN, most - 2) + 2
        if tall > (height - _LEAST_LOWER if self.has_clock else most):
            tall = most  # the diary gives way only if that shows every unit
        upper.styles.height = tall = max(tall, 3)
        spare = height - tall >= _HEIGHT_FOR_A_SIDE + 6
        upper.display = not (board and not board.units) and (self.view == BOARD or spare)
        for each in (self.diary, self.events):
            self._frames[each].display = each is self.lower
        focused = self.screen.focused
        if any(each is focused and not frame.display for each, frame in self._frames.items()):
            self.screen.set_focus(self.home)
        left = height - tall if upper.display else height
        roomy = width >= _WIDTH_FOR_A_SIDE and left >= _HEIGHT_FOR_A_SIDE
        self._show_side(roomy and self.view != DIARY and bool(self.events.listing.keys))

    def _show_side(self, wanted: bool) -> None:
        if wanted and self._side is None:
            from reliatui.tui.pages.log.side import Side

            self._side = Side()
            self._lower.mount(self._side)
        if self._side is not None:
            self._side.display = wanted
            if wanted:
                self._side.show(self.view)

    def _label_units(self) -> None:
        """The title takes the tally where there is room beside the end."""
        frame, board = self._frames[self.units], self.units.board
        if board is None or not board.units:
            frame.label(title="Units", note="", foot="")
            return
        captions = self.units.captions
        note, counts = captions.ending, captions.tally if self.has_clock else ""
        room = (self.size.width or 80) - 2 * _EDGE
        in_title = bool(counts) and len(f"Units: {counts}{note}") + _EDGE <= room
        key = _UNIT_KEYS if self.screen.focused is self.units else captions.legend
        parts = [key, "" if in_title else counts, self.units.place()]
        while len(foot := "   ".join(filter(None, parts))) > room:
            del parts[0]
        frame.label(title=f"Units: {counts}" if in_title else "Units", note=note, foot=foot)


def _latest_note(source: Source, run: int) -> str:
    """A board with no clock shows no diary, but the next shift should still see this."""
    for each in notes(source.rig, run):
        return f"Note, {moments.short(each.when, moments.now())}: {each.note}"
    return ""
