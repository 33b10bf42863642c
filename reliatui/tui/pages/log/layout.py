"""The Log screen's layout, its verdict, and the entry row at work."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import HorizontalGroup
from textual.widgets import Input

from reliatui.charts.text import Line, Span, fit, width_of, wrap
from reliatui.core.data.records import Event
from reliatui.core.display import amount
from reliatui.core.errors import InputError
from reliatui.core.inputs import quantities as q
from reliatui.core.messages import in_app, prefixed
from reliatui.core.rig.clock import DOWN, RUNNING
from reliatui.core.rig.inputs import EXCLUDED, TIME
from reliatui.core.rig.moments import Unreadable
from reliatui.studies.source.source import Source
from reliatui.tui.page import Page, Place
from reliatui.tui.pages.log.editing import Row, save_cell
from reliatui.tui.pages.log.entering import Entering
from reliatui.tui.pages.log.lists import VIEWS
from reliatui.tui.pages.log.panels import Listed, Panels
from reliatui.tui.widgets.bars import tabs_line
from reliatui.tui.widgets.entry_row import EntryRow
from reliatui.tui.widgets.event_grid import EventGrid
from reliatui.tui.widgets.field import Field
from reliatui.tui.widgets.frame import Frame
from reliatui.tui.widgets.headline import Headline
from reliatui.tui.widgets.lines import Lines, Paragraph
from reliatui.tui.widgets.record_grid import RecordGrid
from reliatui.views.layout.view import View

_FILTER = q.Words(
    "filter", "Filter", "Only the lines that hold all these words, such as seal or design=A."
)
_ON_THE_CLOCK = "Unit, Enter: it failed now. Tab: earlier, between rounds, or the rig's fault."
_OTHER_TIMES = "Or 14:20, or 22:00-02:00 if found on a round."


class LogLayout(Page):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "to_list", "Leave"),
        Binding("up", "to_list(True)", "Leave"),
        Binding("tab", "tab", "Next"),
        Binding("shift+tab", "back_tab", "Previous"),
    ]

    def __init__(self) -> None:
        super().__init__()
        self.grid = EventGrid()
        self.editor = RecordGrid(self.grid, self._row, self._save_cell, self.complain)
        self.panels = Panels(self.grid, self.editor)
        self.entering = Entering(lambda: self.workspace, lambda: self.grid.listing)
        self.entry = EntryRow(self.entering.units, self.entering.modes)
        self.filter_field = Field(_FILTER)
        self._filter_row = HorizontalGroup(
            Paragraph("Filter", "accent"), self.filter_field, id="filter"
        )
        self._filter_row.display = False
        self._filtered: Listed = self.grid
        self._doubts: Sequence[str] = ()
        """The verdict's warnings."""
        self._verdict, self._views = Headline(), Lines(self._view_line, classes="tabs")

    def contents(self) -> ComposeResult:
        yield self._verdict
        yield self._views
        yield self.panels
        yield self._filter_row
        yield Frame(self.entry, title="Log a failure", classes="snug")

    def on_mount(self) -> None:
        self.arrive()

    def arrive(self) -> None:
        if not self.grid.held:
            self.entry.enter()

    def imported(self) -> None:
        self.arrive()
        self.grid.action_move(len(self.grid.keys), 0)

    def places(self) -> list[Place]:
        return [Place(*view) for view in VIEWS.items()]

    def visit(self, label: str) -> None:
        if self.grid.held:
            self.editor.action_cancel()
        self._clear_filter()
        self.panels.turn_to(label)
        self._views.redraw()
        self.set_focus(self.panels.home)
        self.redraw_bars()

    def sync(self) -> None:
        source, run = self.workspace.source, self.workspace.run
        delay = self.panels.breath
        self.panels.sync()
        self.entry.fields["time"].placeholder = "now" if self.entering.clock.first_start else ""
        self._views.redraw()
        self._show_warnings()
        work = partial(_verdict, source, run)
        self.workspace.worker.send(self, work, self._show_verdict, delay=delay, keep_begun=True)

    def _show_verdict(self, view: View) -> None:
        self._verdict.show(view)
        if view.warnings != self._doubts:
            self._doubts = view.warnings
            self._show_warnings()

    def _show_warnings(self) -> None:
        self.status.warnings = [*self.workspace.source.warnings, *map(in_app, self._doubts)]
        self.status.redraw()

    def text(self, *, to_file: bool) -> tuple[str, Callable[[], str]]:
        from reliatui.studies.files.exporting import as_csv, exported

        source, run = self.workspace.source, self.workspace.run
        if not to_file and self.panels.lower is self.panels.diary:
            return ".txt", partial(_hand_over, source, run, ascii=self.workspace.ascii)
        if to_file:
            return ".csv", lambda: as_csv(exported(source))
        return ".csv", partial(as_csv, self.grid.listing.rows(), for_terminal=True)

    def left_out(self) -> list[str]:
        from reliatui.studies.files.exporting import left_out

        return left_out(self.workspace.source)

    def pictured(self) -> Callable[[], Sequence[View]]:
        return partial(_timeline, self.workspace.source, self.workspace.run)

    def standing_status(self, width: int) -> list[Line]:
        field, role = self.focused, "faint"
        if isinstance(field, Field) and not self.grid.held:
            text, role = self._about(field)
        else:
            text = (self.grid if self.grid.held else self.panels.current).position()
        if role == "faint" and self.status.warnings:
            return []
        most = 4 if self.focused is self.panels.diary else 2  # a long note is there to be read
        lines = wrap(text[: 5 * width], width)
        if lines[most:]:
            lines[most - 1 :] = [fit(" ".join(lines[most - 1 :]), width)]
        return [[Span(line, role)] for line in lines]

    def on_grid_moved(self) -> None:
        self.redraw_bars()

    def on_entry_row_sums_wanted(self) -> None:
        self.go_to("sums")

    def on_input_changed(self, event: Input.Changed) -> None:
        if event.input is self.filter_field:
            self._filtered.filter(event.value)
            return
        if self.status.points_at_a_field or (event.value and self._reading()):
            self.say()
        self.status.redraw()

    def on_input_submitted(self, event: Input.Submitted) -> None:
        if event.input is self.filter_field:
            self._filter_row.display = bool(event.value.strip())
            self.set_focus(self._filtered)
            return
        try:
            values = self.entry.values()
            name_alone = not values["time"] and event.input is self.entry.fields["unit"]
            if name_alone and self.entering.are_to_start(values["unit"]):
                from reliatui.tui.pages.log.forms import ask_start

                ask_start(self, values["unit"], self.entry.clear)
            elif name_alone and not self.entering.on_the_clock(values["unit"]):
                self.entry.enter("time")
            else:
                self.log_entry(values)
                self.entry.clear()
        except InputError as error:
            self.entry.refused = True
            self._point_at(error)

    def holds_refused_entry(self) -> bool:
        return self.entry.refused and bool(self.entry.fields["unit"].value.strip())

    def action_to_list(self, lower: bool = False) -> None:
        if self.focused is self.filter_field or not self.typing:
            self._clear_filter()
        elif self.panels.has_clock:
            self.panels.units.go_to(self.entry.spelled("unit"))
        self.say()
        self.set_focus(self.panels.lower if lower else self.panels.home)

    def action_tab(self) -> None:
        if self.typing:
            self.focus_next()
        else:
            self.entry.enter()

    def action_back_tab(self) -> None:
        if self.typing:
            self.focus_previous()
        else:
            self.panels.step()

    def open_filter(self) -> None:
        listed = self.panels.lower if self.typing else self.panels.current
        if listed is not self._filtered:
            self._clear_filter()
        self._filtered, self._filter_row.display = listed, True
        self.set_focus(self.filter_field)

    def log_entry(self, values: Mapping[str, Any]) -> None:
        from reliatui.studies.rig.recording import summary

        what, events = self.entering.log(values)
        self.confirm(what)
        unit = events[0].unit
        state = self.entering.clock.standing(unit, self.workspace.source.moment or 0).state
        nothing_else = what.endswith(summary(events[:1]))  # such as other units or corrected ages
        if state == DOWN and events[0].broke and nothing_else:
            self._say_how_to_restart(what, events[0])
        self.grid.go_to(next(reversed(self.workspace.campaign.events)))
        if self.panels.has_clock:
            self.panels.units.go_to(unit)

    def _say_how_to_restart(self, what: str, event: Event) -> None:
        """On one line if at all, or the next key would move every panel."""
        unit, time_unit = event.unit, self.workspace.source.settings.time_unit
        failed = f"{unit} is excluded" if event.excluded else f"{unit} failed"
        by = "by" if event.time_from is not None else "at"
        for told in (what, f"{failed} {by} {amount(event.time, time_unit)}", failed):
            said = f"{self.workspace.saved(told)} Type {unit} and Ctrl+T to restart it."
            if width_of(said) <= self.size.width - 2:
                self.say(said, "good")
                return

    def _clear_filter(self) -> None:
        if self.filter_field.value:
            self.filter_field.put("")
            self._filtered.filter("")
        self._filter_row.display = False

    def _about(self, field: Field) -> tuple[str, str]:
        """How the entry is read so far, or else what the field is for."""
        begun = field.value or field.entry in (q.UNIT, TIME)
        if field.entry is TIME and (query := self.entering.slip(self.entry.spelled("unit"))):
            return f"{query} Shift+Tab goes back.", "unsure"
        if begun and field is not self.filter_field and (said := self._reading()):
            if field.entry is TIME and not field.value and self._is_running():
                return f"{said.partition('. ')[0].rstrip('.')}. {_OTHER_TIMES}", "strong"
            return said, "strong"
        if field.entry is q.NOTE and self.entry.excludes:
            return EXCLUDED.help, "faint"
        if field.entry is not q.UNIT:
            return field.entry.help, "faint"
        with suppress(InputError):
            if self.entering.are_to_start(field.value.strip()):
                return "Enter starts these units on the clock.", "strong"
        if self.entering.clock.first_start:
            return _ON_THE_CLOCK, "faint"
        if field.value.strip() and not self.grid.listing.keys:
            return "Tab leads to its age at failure. Ctrl+T starts it on the clock.", "faint"
        if not self.grid.listing.keys:
            return (
                "With hour meters, type a failed unit, Tab, its age, Enter. F1 has more.",
                "faint",
            )
        return "Unit, Tab, age, Enter logs a failure. Right completes a name.", "faint"

    def _is_running(self) -> bool:
        unit, entering = self.entry.spelled("unit"), self.entering
        return entering.clock.standing(unit, entering.present).state == RUNNING

    def _reading(self) -> str:
        if not self.entering.clock.first_start and ":" not in self.entry.fields["time"].value:
            return ""
        try:
            return self.entering.reading(self.entry.values())
        except Unreadable:
            return "Type an age, or a moment: 14:20, Wed 14:20, 20m ago; or two: 22:00-02:00."
        except InputError as error:  # its cause now, and its cure on Enter
            return str(error).partition(". ")[0] if error.field in ("time", "when") else ""

    def _point_at(self, error: InputError) -> None:
        """Put the complaint right under its field, and the cursor in that field."""
        name = {"when": "time", "since": "time", "excluded": "note"}.get(
            error.field or "", error.field
        )
        if name not in self.entry.fields:
            self.complain(prefixed("Not saved. ", str(error)))
            return
        self.say(str(error), "bad", under=self.entry.enter(name).region.x)

    def _row(self, key: int) -> Row | None:
        event = self.workspace.campaign.events.get(key)
        return None if event is None else Row(event, self.grid.listing.selection)

    def _save_cell(self, key: int, seen: Row, column: str, value: Any) -> None:
        if what := save_cell(self.workspace, key, seen, column, value):
            self.confirm(what)

    def _view_line(self, width: int, height: int) -> list[Line]:
        title = Span(self.workspace.title, "faint")
        return [tabs_line(list(VIEWS), self.panels.view, width, title)]


def _verdict(source: Source, run: int) -> View:
    goal = " F8 sets the goal." if source.settings.goal is None else ""
    if run not in source.runs:
        return View(f"Run {run} has no events yet.{goal}")
    from reliatui.studies.rig.overview import overview  # NumPy loads here, after the first paint
    from reliatui.views.life.verdict import why_so_long
    from reliatui.views.rig.status import verdict_line

    seen = overview(source, run)
    view = verdict_line(seen, run)
    warnings = [*seen.verdict.warnings, *why_so_long(seen.verdict)] if seen else []
    return view._replace(headline=in_app(view.headline) + goal, warnings=warnings)


def _timeline(source: Source, run: int) -> list[View]:
    from reliatui.studies.rig.status import status_of
    from reliatui.views.rig.status import pictured

    return pictured(status_of(source, run))


def _hand_over(source: Source, run: int, *, ascii: bool) -> str:
    from reliatui.studies.rig.status import status_of
    from reliatui.views.rig.status import as_text

    return as_text(status_of(source, run), ascii=ascii)
