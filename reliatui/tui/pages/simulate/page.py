"""The Monte Carlo screen: exact answers at once, the funnel live, and the fix."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

from reliatui.charts.text import Line, Span
from reliatui.core.data.records import SIMULATION_SETTINGS, Mode
from reliatui.core.display import level
from reliatui.core.errors import InputError
from reliatui.core.inputs import quantities as q
from reliatui.core.messages import in_app
from reliatui.studies.warranty.exact import USUAL_TARGETS, System, fixed
from reliatui.studies.warranty.fitted_modes import modes_from_log
from reliatui.studies.warranty.simulate import SimulationResult, system_in
from reliatui.tui.actions import action
from reliatui.tui.analysis import Analysis
from reliatui.tui.dialogs.picker import Option, Picker
from reliatui.tui.pages.simulate.background import BackgroundTrial
from reliatui.tui.pages.simulate.mode_grid import ModeGrid
from reliatui.tui.tab import Inputs, Tab
from reliatui.tui.widgets.bars import Hint
from reliatui.tui.widgets.settings_form import SettingsForm
from reliatui.views.layout.view import View
from reliatui.views.warranty import exact as warranty
from reliatui.views.warranty import simulate as simulation

_WHAT_IFS = (None, "the least change", "the common factor")
_SIMULATED = ("Funnel", "Warranty")
_RARER = [each.name for each in (q.ITERATIONS, q.CONFIDENCE, q.SEED, q.PRECISION)]
_TERMS = {
    "The idea": (
        "A system fails when the first of its Weibull modes does. That mode is the "
        "culprit. Modes and Setup show exact figures as you edit; g simulates."
    ),
    "Funnel": (
        "One iteration tests some units and notes the mean life after each. The funnel is "
        "where that mean falls, over all iterations. Its centre is the median."
    ),
    "Three funnels": "All lives; those that end in warranty; and those beyond it.",
    "Exact": "With H = sum of (t / life)^slope, the warranty fraction is 1 - exp(-H).",
    "Fix": (
        "The factors on the modes' lives that reach the target: one for all, or the least "
        "change in total. y tries them as a what-if, which changes nothing that is kept."
    ),
    "Fitted modes": "Those from the log (f) are uncertain, so the share comes with its range.",
    "Stale, partial": "An edit makes the last result stale. A cancelled run is partial.",
}


class SimulatePage(Analysis):
    key = "simulate"
    terms = _TERMS

    def __init__(self) -> None:
        super().__init__()
        self.trial = BackgroundTrial(self._progressed, lambda error: self.workspace.fault(error))
        self._funnel = "overall"
        self._what_if: str | None = None

    def make_tabs(self) -> list[Tab]:
        self._modes = ModeGrid(self)
        return [
            Tab(
                "Modes",
                self._exact,
                self._modes,
                keys=(self.go, self.add, self.fit, self.delete),
                extras=(_fix, self._last_funnel),
                words="the share that fails in warranty; cost claims series system",
                side_width=48,
            ),
            Tab(
                "Setup",
                self._exact,
                SettingsForm(SIMULATION_SETTINGS, _RARER),
                keys=(self.go,),
                extras=(_fix, self._last_funnel),
                words="warranty limit, cost and iterations; seed",
            ),
            Tab(
                "Funnel",
                partial(self._of_run, self._funnel_views),
                keys=(self.go, self.funnel),
                words="how closely a test finds the MTBF; precision table",
            ),
            Tab(
                "Warranty",
                partial(self._of_run, _claims),
                keys=(self.go,),
                extras=(partial(self._last_funnel, kind="warranty"),),
                words="simulated claims; culprit first systems",
            ),
            Tab(
                "Fix",
                _fix,
                keys=(self.target, self.what_if, self.go),
                extras=(self._exact, self._last_funnel),
                words="the lives that reach a target",
            ),
        ]

    def visit(self, label: str) -> None:
        """A view of the simulation starts the first one."""
        if label in _SIMULATED and not (self.trial.result or self.trial.pace):
            self.leave()
            with suppress(InputError):
                self.trial.start(self._system(self.inputs()))
        super().visit(label)

    def sync(self) -> None:
        self._modes.sync()
        super().sync()

    def for_panel(self, view: View) -> View:
        """The shares stand in the grid of the modes. A what-if keeps its bars, for their lives."""
        if self.tab.side is not self._modes:
            return view
        self._modes.show_shares({} if self._what_if else {b.label: b.text for b in view.bars})
        return view if self._what_if else view._replace(bars=())

    def next_step(self) -> str:
        if self.workspace.source.modes or self.tab.side is self._modes:
            return ""
        return "a adds a mode, and f fits them from the log."

    def hints(self) -> list[Hint]:
        first = self.keys_for(self.what_if) if self._what_if and self.tab.name != "Fix" else []
        cancel = [("x", "Cancel")] if self.trial.pace and not self.typing else []
        return [*cancel, *first, *super().hints()]

    def standing_status(self, width: int) -> list[Line]:
        if self.trial.pace:
            return [[Span(simulation.pace(self.trial.pace, width), "series0")]]
        return super().standing_status(width)

    def on_unmount(self) -> None:
        self.trial.cancel()

    @action("g,ctrl+g", "Go", "Go: run the simulation")
    def go(self) -> None:
        self.leave()
        try:
            system = self._system(self.inputs())
        except InputError as error:
            self.visit("Setup" if error.field else "Modes")
            self.complain(str(error))
            return
        self.say()
        self.trial.start(system)
        if self.tab.name not in _SIMULATED:
            self.visit("Funnel")

    def cancel(self) -> None:
        if self.trial.pace:
            self.trial.cancel()
        else:
            self._what_if = None
            self.recompute()

    @action("k", "Other funnel", "Show the next funnel: overall, warranty, beyond")
    def funnel(self) -> None:
        kinds = list(simulation.FUNNELS)
        self._funnel = kinds[(kinds.index(self._funnel) + (self.tab.name == "Funnel")) % len(kinds)]
        self.visit("Funnel")
        self.recompute()

    @action("a", "Add", "Add a mode")
    def add(self) -> None:
        self.visit("Modes")
        self._modes.add()

    @action("d,delete", "Delete", "Delete the mode under the cursor", afar=False)
    def delete(self) -> None:
        if self.tab.side is self._modes:
            self.attempt(self._modes.delete)
        else:
            self.visit("Modes")
            self.say("Put the cursor on a mode here, and press that key again.")

    @action("f", "Fit from log", "Fit the modes from the log")
    def fit(self) -> None:
        def take(fitted: tuple[list[Mode], list[str]]) -> None:
            modes, warnings = fitted
            self.attempt(
                lambda: ". ".join(
                    [
                        self._modes.replace_all(modes, self.workspace.run),
                        *(in_app(each).rstrip(".") for each in warnings),
                    ]
                )
            )

        self.visit("Modes")
        inputs = self.inputs()
        self.workspace.worker.send(
            self._modes,
            lambda: modes_from_log(inputs.source, inputs.run),
            take,
            self.failed,
        )

    @action("t", "Target", "Pick a usual warranty target")
    def target(self) -> None:
        def choose(target: float) -> str:
            self.workspace.campaign.change_settings(
                self.workspace.source.settings, {"target": target}
            )
            return f"Set the target to {level(target)}"

        self.visit("Fix")
        options = [
            Option(level(each), use, partial(self.attempt, partial(choose, each)))
            for each, use in USUAL_TARGETS.items()
        ]
        self.app.push_screen(
            Picker("What share may fail in warranty? Setup takes any other.", options)
        )

    @action("y", "What if", "What if: try the fix on the modes")
    def what_if(self) -> None:
        if self._what_if is None and self.workspace.source.settings.target is None:
            self.target()
            return
        after = _WHAT_IFS[_WHAT_IFS.index(self._what_if) + 1 :] + _WHAT_IFS
        self._what_if = after[0]
        if self.tab.name == "Fix":
            self.visit("Modes")
        if self._what_if:
            self.say(
                "The kept modes are unchanged. y again"
                f" {f'tries {after[1]}' if after[1] else 'goes back to them'}."
            )
        self.recompute()

    def _progressed(self) -> None:
        if not self.app.is_running:  # a report may arrive while the screen is taken down
            return
        if self.is_active and not (self.tab.side and self.trial.pace):
            self.recompute(keep_begun=True)
        self.redraw_bars()

    def on_screen_resume(self) -> None:
        self._progressed()

    def _system(self, inputs: Inputs) -> System:
        system = inputs.once(_system)
        return (
            fixed(system, common=self._what_if == _WHAT_IFS[2])
            if self._what_if and system.fix.target
            else system
        )

    def _exact(self, inputs: Inputs) -> View:
        try:
            system = self._system(inputs)
        except InputError as error:
            if error.field != "warranty" or self.tab.name == "Setup":
                raise
            raise InputError("Give the warranty limit in Setup, the next view (v).") from None
        view = warranty.exact(system, with_lives=self._what_if is not None)
        return self._labelled(view, f"What if, with {self._what_if}" if self._what_if else "")

    def _funnel_views(self, result: SimulationResult) -> list[View]:
        shown = simulation.funnel(result, self._funnel)
        return [shown, simulation.width(result), simulation.table(result)]

    def _last_funnel(self, inputs: Inputs, kind: str = "overall") -> list[View]:
        return self._of_run(lambda result: [simulation.funnel(result, kind)], inputs)

    def _of_run(self, make: Callable[[SimulationResult], list[View]], inputs: Inputs) -> list[View]:
        result, running = self.trial.result, self.trial.pace is not None
        if result is None:
            self._system(inputs)  # which says what is missing
            return [View("Running..." if running else "Press g to run the simulation.", tone="")]
        try:
            stale = not result.system.simulates_as(self._system(inputs))
        except InputError:
            stale = True
        first, *rest = make(result)
        if stale:
            return [self._labelled(first, "Stale (g runs it again)")._replace(tone="faint"), *rest]
        marks = {"What if": self._what_if, "So far" if running else "Partial": result.partial}
        label = ", ".join(mark for mark, applies in marks.items() if applies)
        return [self._labelled(first, label), *rest]

    @staticmethod
    def _labelled(view: View, label: str) -> View:
        return view._replace(headline=f"{label}: {view.headline}") if label else view


def _system(inputs: Inputs) -> System:
    return system_in(inputs.source, inputs.run)


def _claims(result: SimulationResult) -> list[View]:
    return [simulation.in_warranty(result), simulation.first_systems(result)]


def _fix(inputs: Inputs) -> View:
    view = warranty.fix(system := inputs.once(_system))
    return view if system.fix.target else view._replace(headline=f"{view.headline} Press t.")
