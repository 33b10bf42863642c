"""The sections of a report that hold an analysis. One that has no inputs is left out."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from reliatui.core.data.attributes import known_name
from reliatui.core.data.log import Log
from reliatui.core.data.lots import LOT
from reliatui.core.display import counted, level, number, quoted
from reliatui.core.errors import InputError
from reliatui.core.inputs import quantities as q
from reliatui.core.inputs.requirement import LIFE
from reliatui.core.life.inputs import FIT_OPTIONS, GROUP, REFERENCE
from reliatui.core.messages import as_refusal, prefixed, without_cure
from reliatui.core.repairs.inputs import LEADTIME_OPTIONS
from reliatui.core.stress.laws import ARRHENIUS, COEFFICIENT_NAMES
from reliatui.core.stress.model import READING_OPTIONS, STRESS
from reliatui.core.warranty.inputs import RETURNS_OPTIONS
from reliatui.core.wear.inputs import WEAR_OPTIONS
from reliatui.studies.acceptance.dolt import dolt
from reliatui.studies.life.candidates import Comparison
from reliatui.studies.life.comparisons import compare
from reliatui.studies.life.groups import grouping_attributes
from reliatui.studies.life.verdict.stressed import kept_model
from reliatui.studies.life.weibull import weibull
from reliatui.studies.repairs.growth import growth
from reliatui.studies.repairs.leadtime import leadtime
from reliatui.studies.rig.status import status_of
from reliatui.studies.source.paths import attribute_names
from reliatui.studies.source.source import Source
from reliatui.studies.stress.accelerate import AccelerateResult, accelerate
from reliatui.studies.stress.parts import StressEffect
from reliatui.studies.warranty.field import is_chart, is_field_data
from reliatui.studies.warranty.returns import returns
from reliatui.studies.warranty.simulate import simulate
from reliatui.studies.wear.measured import measures_of
from reliatui.studies.wear.wear import wear
from reliatui.views.acceptance import dolt as dolt_views
from reliatui.views.layout.view import View, reworded
from reliatui.views.life import comparisons
from reliatui.views.life import weibull as weibull_views
from reliatui.views.life.outcome import outcome_word
from reliatui.views.repairs import growth as growth_views
from reliatui.views.repairs import leadtime as leadtime_views
from reliatui.views.rig import status as status_views
from reliatui.views.stress import accelerate as stress_views
from reliatui.views.warranty import returns as returns_views
from reliatui.views.warranty import simulate as simulation
from reliatui.views.wear import wear as wear_views

_MOST_GROUPINGS = 3

CHECK, LAW, TIMELINE = "Caution", "Stress law", "Timeline"
FROM_WEAR = "From wear"

_Analysed = tuple[list[View], str] | tuple[list[View], str, list[tuple[str, str]]]
"""The views, the method, and any `grounds`. A method cites by the names of `methods.WORKS`."""


class Section(NamedTuple):
    title: str
    views: list[View]
    method: str = ""
    grounds: Sequence[tuple[str, str]] = ()
    """What the result rests on, for the first page: each a label and a sentence."""

    @property
    def answer(self) -> str:
        view = self.views[0]
        return f"{view.state.upper()}: {view.headline}" if view.state else view.headline


class _Scope:
    """What decides which sections a report has."""

    def __init__(self, source: Source, run: int | None, options: Mapping[str, Any]) -> None:
        self.options = options
        self.source, self.run, self.settings = source, run, source.settings
        self.stresses: list[str] = []
        self.groupings: list[str] = []
        self.one_life = False
        """Whether there is a log to fit as one. A fit that pools stresses means nothing."""
        if source.events:
            log, self.stresses = self.log, _stresses(source, self.log)
            given = log.rows.attributes
            self.one_life = not any(
                name not in given or given[name].words[1:] or source.steps(name, log.run)
                for name in self.stresses
            )
            if log.failures and self.one_life:
                names = [name for name in grouping_attributes(log) if name not in self.stresses]
                if is_chart(source, run):  # its lots are compared under Returns
                    names = [name for name in names if name != LOT]
                self.groupings = names[:_MOST_GROUPINGS]
            if GROUP.name in options and self.one_life:
                self.groupings = [options[GROUP.name]]

    @property
    def log(self) -> Log:
        return self.source.log(self.run)

    @property
    def first_log(self) -> Log:
        return self.source.log(self.source.runs[0])

    @property
    def few_failures(self) -> bool:
        return bool(self.source.events) and self.log.failures < weibull_views.FEWEST_TO_PLOT

    def chosen(self, entries: Sequence[q.Entry], prefix: str = "") -> dict[str, Any]:
        """Those of the options that an analysis takes. Its own, with that prefix, come first."""
        own = {k.removeprefix(prefix): v for k, v in self.options.items() if k.startswith(prefix)}
        options = {**self.options, **own}
        given = ((each, options[each.name]) for each in entries if each.name in options)
        return {
            e.name: value for e, value in given if not isinstance(e, q.Choice) or value in e.words
        }


class _SectionRow(NamedTuple):
    title: str
    analyse: Callable[..., _Analysed]
    """Takes the source and the run."""
    applies: Callable[[_Scope], object]
    """True if the campaign has its inputs."""
    for_each: Callable[[_Scope], list[str]] | None = None
    """Names that each get a section. The title ends in the name, and `analyse` takes it too."""
    options: Sequence[q.Entry] = ()
    """Those that `analyse` takes by name. Each must be among `repeating.OPTIONS`."""
    plots_failures: bool = False
    """Whether its plots are of the run's failures, and so need a few."""
    prefix: str = ""
    """Of the options that are for it alone."""


def analyses(source: Source, run: int | None, options: Mapping[str, Any]) -> Iterator[Section]:
    """Inputs that are there but give no result get a section that says why."""
    scope = _Scope(source, run, options)
    for row in filter(lambda each: each.applies(scope), _SECTIONS):
        analyse = partial(row.analyse, source, run, **scope.chosen(row.options, row.prefix))
        for names in [[name] for name in row.for_each(scope)] if row.for_each else [[]]:
            title = " ".join(filter(None, [row.title, *names]))
            try:
                section = Section(title, *analyse(*names))
            except InputError as reason:
                section = Section(title, [View(prefixed("No result. ", as_refusal(str(reason))))])
            views = [reworded(view, without_cure) for view in section.views]
            if row.plots_failures and scope.few_failures:
                views = [view._replace(chart=None) for view in views]
            yield section._replace(views=views)


def _stresses(source: Source, log: Log) -> list[str]:
    """Those of the model that the verdict goes by, as the log names them. One may be blank."""
    model, names = kept_model(source.settings.stress_model, log), attribute_names(log)
    stresses = model.stresses if model else ()
    return [each.name and known_name(each.name, names, STRESS.name) for each in stresses]


def _life(source: Source, run: int | None, **options: Any) -> _Analysed:
    result = weibull(source, run=run, **options)
    checks = [] if result.verdict.condition else [(CHECK, each) for each in result.failed_checks]
    return weibull_views.summary(result), weibull_views.method(result), checks


def _accelerated(source: Source, run: int | None, **options: Any) -> _Analysed:
    result = accelerate(source, run=run, **options)
    method = (
        "Every level of stress has the same slope, and a law ties its life to its stress (Nelson,"
        " 1990). What is not given is fitted by maximum likelihood (Meeker and Escobar, 1998)."
    )
    if result.stepped or result.use_levels:
        method += " Where the stress changes, the damage done at each level adds up (Nelson, 1990)."
    if result.modes:
        method += " Each mode is fitted alone, with its own slope, and the modes act in series."
    grounds = [(LAW, _law(name, each)) for name, each in result.stresses.items()]
    grounds += _of_parts(result)
    told = {*source.warnings, *result.verdict.warnings}
    grounds += [(CHECK, each.finding) for each in result.checks if each.passed is False]
    told.update(text for _, text in grounds)
    grounds += [("Caution", each) for each in result.warnings if each not in told]
    return stress_views.summary(result), method, grounds


def _of_parts(result: AccelerateResult) -> list[tuple[str, str]]:
    """What groups, modes and steps add to the law."""
    found = []
    if result.group:
        said = f"Each {quoted(result.group)} has its own life, by the same law and slope."
        if result.requirement:
            words = [f"{k}: {outcome_word(e.verdict).lower()}." for k, e in result.groups.items()]
            said += f" The result is that of the weakest. {' '.join(words)}"
        found.append(("Groups", said))
    if result.leading_mode:
        mode = quoted(result.leading_mode)
        found.append(("Modes", f"Each mode has its own law. That above is of {mode}, which leads."))
    if result.stepped:
        found.append(("Steps", "The stress changed on test. Its damage is taken to add up."))
    return found


def _law(name: str, effect: StressEffect) -> str:
    law, unit = ("Arrhenius", " eV") if effect.law == ARRHENIUS else (effect.law, "")
    whence = "assumed, not measured in this test" if effect.known else "fitted to this test"
    return (
        f"Life follows the {law} law in {quoted(name)}. Its {COEFFICIENT_NAMES[effect.law]},"
        f" {number(effect.coefficient)}{unit}, is {whence}."
    )


def _wear(source: Source, run: int | None, name: str, **options: Any) -> _Analysed:
    result = wear(source, run=run, name=name, **options)
    method = (
        f"Each unit's readings are fitted by least squares to the {result.path} path, and followed"
        f" to the limit, {result.limit}, with a range (Fieller, 1954). Those lives are fitted by"
        " maximum likelihood (Meeker and Escobar, 1998)."
    )
    views = wear_views.summary(result)
    said = [f"{name}:" if name else "", views[0].headline, *result.doubts]
    return views, method, [(FROM_WEAR, " ".join(filter(None, map(without_cure, said))))]


def _measures(scope: _Scope) -> list[str]:
    return measures_of(scope.source, scope.run)


def _groups(source: Source, run: int | None, name: str, **options: Any) -> _Analysed:
    method = (
        "Each group is fitted alone, and then all at a common slope. The p-value is the likelihood"
        " ratio's (Lawless, 2003), calibrated for small samples."
    )
    result = compare(source, "groups", run=run, group=name, **options)
    return [_compared(result)], method


def _runs(source: Source, run: int | None, **options: Any) -> _Analysed:
    method = (
        "A likelihood-ratio test of one characteristic life against two, at a common slope"
        " (Lawless, 2003). Its p-value is calibrated for small samples."
    )
    return [_compared(compare(source, "runs", run=run, **options))], method


def _compared(result: Comparison) -> View:
    """No plot, where a line would rest on a failure or two."""
    view = comparisons.comparison(result)
    thin = any(e.fitted and e.failures < weibull_views.FEWEST_TO_PLOT for e in result.fits)
    return view._replace(chart=None) if thin else view


def _growth(source: Source, run: int | None, **options: Any) -> _Analysed:
    method = (
        "Johnson's failures per machine, by regression on log-log axes. A failure with credit p "
        "counts as 1 - p after redesign. The mean count of failures assumes no model (Nelson, "
        "2003), and the power law is Crow-AMSAA (Crow, 1974)."
    )
    result = growth(source, run=run, **options)
    views = growth_views.summary(result)
    if not _life_goal(source):  # his goal line is that of a characteristic life
        views = [each for each in views if each.title != growth_views.against_goal(result).title]
    return views, method


def _life_goal(source: Source) -> bool:
    """Whether the goal is of Johnson's kind."""
    required = source.settings.requirement()
    return required is not None and required.kind == LIFE


def _lead_time(source: Source, run: int | None, **options: Any) -> _Analysed:
    result = leadtime(source, run=run, **options)
    method = (
        f"Johnson's two theories, for N = {result.machines:,} machines with R1 = "
        f"{result.failures:,} failures in the first run: the average, goal * R1 / N, and the count "
        "of runs. Both leave out waiting for parts."
    )
    return leadtime_views.summary(result), method


def _dolt(source: Source, run: int | None) -> _Analysed:
    method = (
        "Johnson's design of life tests. His GOALCNF odds take each sample's slope as known. The "
        "evidence pools the samples that have times, by the conditional method (Lawless, 2003), "
        "and must reach 1 - (1 - required) / looks."
    )
    return dolt_views.summary(dolt(source)), method


def _warranty(source: Source, run: int | None) -> _Analysed:
    result, settings = simulate(source, run=run), source.settings
    method = (
        f"Barringer's simulation of independent Weibull modes in series: {result.iterations:,}"
        f" iterations of {counted(settings.units, 'unit')}, seed {settings.seed},"
        f" {level(settings.confidence)} intervals."
    )
    return simulation.summary(result, with_systems=False), method


def _returns(source: Source, run: int | None, **options: Any) -> _Analysed:
    method = (
        "A Weibull by maximum likelihood, with the survivors censored at the warranty's end."
        " Returns are not replaced. The range mixes binomial counts over the likelihood of the fit,"
        " and is widened where lots differ or a lognormal fits as well."
    )
    return returns_views.summary(returns(source, run=run, **options)), method


def _has_returns(scope: _Scope) -> bool:
    """Lives need a season for their period, and a warranty to show that they are in the field."""
    period = scope.options.get("period", scope.settings.season)
    if period and scope.options.get("warranty", scope.settings.warranty):
        return is_field_data(scope.source, scope.run)
    return is_chart(scope.source, scope.run)


def _rig(source: Source, run: int | None) -> _Analysed:
    return status_views.summary(status_of(source, rig_run(source, run))), ""


def rig_run(source: Source, run: int | None) -> int:
    return source.log(run).run if source.events else max(source.rig.clocks, default=0)


def _has_lead_time(scope: _Scope) -> bool:
    return scope.one_life and _life_goal(scope.source) and scope.first_log.repairable


_COMPARED = (q.BASIS, q.METHOD, q.RANKS, q.ONE_MODE, q.B_LIFE)
_SECTIONS = (
    _SectionRow(
        "Accelerated test", _accelerated, lambda s: s.stresses,
        options=(q.GOAL, *READING_OPTIONS), plots_failures=True,
    ),
    _SectionRow("Weibull analysis", _life, lambda s: s.one_life, options=(q.GOAL, *FIT_OPTIONS)),
    _SectionRow("Wear", _wear, _measures, for_each=_measures, options=(q.GOAL, *WEAR_OPTIONS)),
    _SectionRow(
        "Groups by", _groups, lambda s: s.groupings, for_each=lambda s: s.groupings,
        options=(*_COMPARED, q.CONFIDENCE, REFERENCE),
    ),
    _SectionRow(
        "Change between runs", _runs, lambda s: s.one_life and len(s.source.runs) > 1,
        options=(*_COMPARED, q.AGAINST),
    ),
    _SectionRow(
        "Growth", _growth, lambda s: s.one_life and s.log.repairable and not s.few_failures,
        options=(q.GOAL,),
    ),
    _SectionRow(
        "Lead time", _lead_time, _has_lead_time, options=LEADTIME_OPTIONS, prefix="leadtime_"
    ),
    _SectionRow("Life test (DOLT)", _dolt, lambda s: s.source.samples or s.settings.goal_life),
    _SectionRow(
        "Returns from the field", _returns, _has_returns,
        options=RETURNS_OPTIONS, prefix="returns_",
    ),
    _SectionRow("Warranty", _warranty, lambda s: s.source.modes and s.settings.warranty),
    _SectionRow(
        "Timeline and diary", _rig, lambda s: rig_run(s.source, s.run) in s.source.rig.clocks
    ),
)  # fmt: skip
"""In the report's order."""
