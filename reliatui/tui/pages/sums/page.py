"""The Sums screen: pick a sum by a word, and the answer follows its figures as they are typed."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.containers import VerticalGroup
from textual.widgets import Input

from reliatui.charts.text import Span
from reliatui.core.errors import InputError
from reliatui.core.inputs import quantities as q
from reliatui.studies.sums.campaign_defaults import CampaignDefaults
from reliatui.tui.actions import action
from reliatui.tui.analysis import Analysis
from reliatui.tui.dialogs.picker import Option, matching
from reliatui.tui.page import SCREENS, Place
from reliatui.tui.tab import Inputs, Tab
from reliatui.tui.widgets.bars import Hint
from reliatui.tui.widgets.field import Field
from reliatui.tui.widgets.form import Form
from reliatui.tui.widgets.grid import Column, Grid
from reliatui.tui.widgets.results import Results
from reliatui.views.layout.view import View
from reliatui.views.sums.catalogue import SAMPLE_SIZE, SUMS
from reliatui.views.sums.sum import Sum, Values

_ALL = "All sums"
_INVITATION = View(
    "Type a word to pick a sum, or a goal such as R95/C90 at 1000 to plan its test.", tone=""
)
_TERMS = {
    "Faint figures": "They stand in for a blank. Some are the campaign's, which no sum changes.",
    "Neighbours": "The table shows the answer as one figure changes. Your own case is marked.",
    "Failures": (
        "Those that a plan allows must be chosen before it starts. A test that is extended after a"
        " failure is held to a far higher confidence, and so takes longer."
    ),
    "R and C": "The reliability and the confidence: 0.95 and 0.9 in R95/C90.",
}


class _Search(Field):
    def check_consume_key(self, key: str, character: str | None) -> bool:
        """No word begins with a screen's key, so that still leads there. But 9 begins 95%."""
        leads_away = not self.value and character in tuple("12345678=?")
        return not leads_away and super().check_consume_key(key, character)


class _Chooser(VerticalGroup):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up,shift+tab", "move(-1)", "Up"),
        Binding("down,tab", "move(1)", "Down"),
    ]

    def __init__(self, options: Sequence[Option]) -> None:
        self.field = _Search(q.NAME, placeholder="such as R95, mtbf, b10 or spares")
        self.grid, self._options = Grid("No sum has that word."), options
        self.grid.can_focus, self.grid.styles.height = False, len(options) + 1
        super().__init__(self.field, self.grid)

    def narrow(self, chosen: str = "") -> None:
        text = self.field.value
        begun = [
            option for each, option in zip(SUMS, self._options, strict=True) if _begins(each, text)
        ]
        options = begun or matching(self._options, text)
        self.grid.keys, self.grid.row = (), 0
        columns = [Column("", 20), Column("", 20, stretch=True)]
        self.grid.show(columns, options, lambda each: [each.label, Span(each.detail, "faint")])
        self.grid.go_to(next((each for each in options if each.label == chosen), None))

    def action_move(self, rows: int) -> None:
        self.grid.action_move(rows, 0)


class SumsPage(Analysis):
    """Its views are the list of sums and the sum last chosen."""

    key = "sums"
    terms = _TERMS

    def __init__(self) -> None:
        self._defaults: CampaignDefaults | None = None
        super().__init__()
        self._every = {tab.name: tab for tab in self.tabs}
        self.tabs = self.tabs[:1]

    def make_tabs(self) -> list[Tab]:
        self._chooser = _Chooser(
            [Option(s.title, s.about, partial(self.visit, s.title), s.words) for s in SUMS]
        )
        return [
            Tab(_ALL, lambda inputs: _INVITATION, self._chooser, "Which sum?", side_width="1fr"),
            *map(self._tab, SUMS),
        ]

    def _tab(self, chosen: Sum) -> Tab:
        tab = Tab(chosen.title, partial(self._views, chosen), _form(chosen))
        return tab._replace(side_width=43) if chosen.title == SAMPLE_SIZE else tab

    @property
    def _sum(self) -> Sum | None:
        return next((each for each in SUMS if each.title == self.tab.name), None)

    def places(self) -> list[Place]:
        return [Place(each.title, f"; {each.about} {each.words}", each.begins) for each in SUMS]

    def visit(self, label: str) -> None:
        if label != _ALL:
            self.tabs = [self._every[_ALL], self._every[label]]
        super().visit(label)
        self.query_one(Results).display = label != _ALL
        if label == _ALL:
            self._chooser.field.put("")
            self._chooser.narrow(self.tabs[-1].name)
        self.action_fill_in()

    def begin_with(self, label: str, text: str) -> None:
        self.visit(label)
        if self._sum and _begins(self._sum, text) and isinstance(self.tab.side, Form):
            self.tab.side.begin_with(text)

    def arrive(self) -> None:
        self.visit(_ALL)

    def hints(self) -> list[Hint]:
        if self._sum is None and self.typing:
            return [("Enter", "Choose"), ("Up Down", "Move"), (f"Esc 1-{len(SCREENS)}", "Screens")]
        hints = [hint for hint in super().hints() if hint[1] != "View"]
        if self._sum:
            hints.insert(2, ("=", "Another sum"))
        if self.tab.name == SAMPLE_SIZE:
            hints[1:1] = self.keys_for(self.keep_plan)
        return hints

    @action(
        "t,ctrl+t",
        "Start test",
        "Keep the plan of Sample size, and start its units",
        words="save test goal",
    )
    def keep_plan(self) -> None:
        from reliatui.studies.sums.plan import as_typed
        from reliatui.tui.pages.sums.keeping import keep_and_start

        chosen, form = self._sum, self.tab.side
        if not (chosen and chosen.title == SAMPLE_SIZE and isinstance(form, Form)):
            self.visit(SAMPLE_SIZE)
            return
        try:
            inputs = self.inputs()
            campaign = self._defaults_of(inputs)
            keep_and_start(self, as_typed(chosen.values(campaign, _typed(inputs)), campaign.unit))
        except InputError as error:
            self.complain(str(error))

    def present(self, views: Sequence[View], extras: Sequence[View] = ()) -> None:
        """Until there is an answer, the formula stands alone."""
        if (chosen := self._sum) and isinstance(form := self.tab.side, Form):
            if views and views[0].is_bare:
                views = [views[0]._replace(terms=[*chosen.formula.items()], title="Formula")]
            with suppress(InputError):
                work = partial(self._blanks, chosen, self.inputs())
                self.workspace.worker.send(form, work, partial(_show_blanks, chosen, form))
        super().present(views, extras)

    def action_fill_in(self) -> None:
        if self._sum is None:
            self.set_focus(self._chooser.field)
        super().action_fill_in()

    def on_input_changed(self, event: Input.Changed) -> None:  # type: ignore[override]
        if event.input is self._chooser.field:
            self._chooser.narrow()

    def on_input_submitted(self, event: Input.Submitted) -> None:  # type: ignore[override]
        if event.input is self._chooser.field:
            event.prevent_default()
            if option := self._chooser.grid.key:
                self.begin_with(option.label, event.value)

    def _views(self, chosen: Sum, inputs: Inputs) -> list[View]:
        return chosen.views(self._defaults_of(inputs), _typed(inputs))

    def _blanks(self, chosen: Sum, inputs: Inputs) -> Values:
        return chosen.blanks(self._defaults_of(inputs), _typed(inputs))

    def _defaults_of(self, inputs: Inputs) -> CampaignDefaults:
        """The campaign's figures are found once, and not for each key."""
        defaults = self._defaults
        if defaults is None or defaults.source is not inputs.source or defaults.run != inputs.run:
            defaults = self._defaults = CampaignDefaults(inputs.source, inputs.run)
        return defaults


def _form(chosen: Sum) -> Form:
    form = Form(chosen.inputs, chosen.usual, chosen.more)
    for field in form.fields.values():
        field.takes_equals = False
    return form


def _begins(chosen: Sum, search: str) -> bool:
    return bool(re.match(chosen.begins, search.strip(), re.IGNORECASE))


def _show_blanks(chosen: Sum, form: Form, blanks: Values) -> None:
    """A figure of the campaign's must not count unseen."""
    form.show_defaults(blanks)
    if any(blanks[name] not in ("optional", chosen.usual.get(name)) for name in chosen.more):
        form.show_more()


def _typed(inputs: Inputs) -> Values:
    return {name: value for name, value in inputs.values.items() if value != ""}
