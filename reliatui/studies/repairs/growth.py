"""Failures per machine before and after redesign credits, and other readings of the same log."""

from collections.abc import Callable
from dataclasses import field
from typing import TypeVar

import numpy as np

from reliatui.core.data.log import Log
from reliatui.core.data.records import RENEWAL
from reliatui.core.display import counted, number
from reliatui.core.errors import NoEstimate
from reliatui.core.frozen import frozen
from reliatui.core.inputs import quantities as q
from reliatui.core.inputs.requirement import Goal, Requirement
from reliatui.core.likelihood.distributions import Life
from reliatui.core.numeric.arrays import Floats, Rows
from reliatui.core.numeric.scalars import positive
from reliatui.core.repairs import growth as johnson
from reliatui.core.repairs import recurrence
from reliatui.core.repairs.debit import DebitFit, Stretches
from reliatui.core.repairs.debit import fit_debit as likeliest_debit
from reliatui.core.repairs.growth import GoalEvidence
from reliatui.core.repairs.inputs import GROWTH_OPTIONS
from reliatui.core.repairs.recurrence import Projection
from reliatui.core.repairs.watch import first_gap
from reliatui.core.rig.moments import When
from reliatui.studies.life.fitting import AT_INTERVAL_ENDS
from reliatui.studies.life.verdict.run import NO_SLOPE_FOR_GOAL, goal_life
from reliatui.studies.repairs.recurrence import (
    MeanCumulative,
    PowerLaw,
    Trend,
    check_watched,
    power_law_of,
    read_curve,
    trend_of,
)
from reliatui.studies.results import INTERNAL
from reliatui.studies.source.reading import Readable, as_source
from reliatui.studies.source.source import Where

Figure = TypeVar("Figure")


@frozen
class GrowthLine:
    slope: float | None = None
    theta: float | None = None


@frozen
class GoalLine:
    before: GoalEvidence = field(default_factory=GoalEvidence)
    after: GoalEvidence = field(default_factory=GoalEvidence)
    state: str | None = None
    """As tested: `ahead` of the line or `behind` it at the confidence, or else `unsettled`."""


@frozen
class GrowthResult:
    run: int
    machines: int
    failures: int
    points: Rows
    totals: Rows
    """For each point: its failures' mean credit, and the totals before and after credits."""
    before: GrowthLine
    after: GrowthLine
    goal: float | None
    """The characteristic life that meets the requirement."""
    requirement: Requirement | None
    goal_slope: float
    goal_line: GoalLine
    modes: Rows
    mcf: MeanCumulative
    power_law: PowerLaw
    trend: Trend
    projection: Projection
    debit_fit: DebitFit
    time_unit: str
    warnings: list[str]

    curve: Rows = field(metadata=INTERNAL, repr=False)
    confidence: float = field(metadata=INTERNAL, repr=False)
    credited: bool = field(metadata=INTERNAL, repr=False)
    from_new: bool = field(metadata=INTERNAL, repr=False)
    """Whether some machine was under watch at every age, so that counts from new exist."""
    reasons: dict[str, str] = field(metadata=INTERNAL, repr=False)
    """For each figure that is left out, its warning."""


def growth(
    source: Readable,
    *,
    run: int | None = None,
    goal: Goal | None = None,
    goal_slope: float | None = None,
    at: float | None = None,
    confidence: float | None = None,
    fit_debit: bool = False,
    where: Where | None = None,
    now: When | None = None,
    as_of: int | None = None,
) -> GrowthResult:
    """A figure that does not exist for these data is None, with its reason among the warnings."""
    q.check_options(GROWTH_OPTIONS, locals())
    source = as_source(source, where, now, as_of).one_system()
    settings = source.settings.overridden(goal=goal, goal_slope=goal_slope)
    log, reasons = source.log(run), {}
    warnings = [*source.warnings, *log.warnings, *_cautions(log)]
    required, life = settings.requirement(confidence), goal_life(source, run, goal)
    confidence = q.CONFIDENCE.or_default(confidence)
    if required and life is None:
        reasons["goal_line"] = f"No goal line: {NO_SLOPE_FOR_GOAL}"

    def attempt(name: str, what: str, work: Callable[[], Figure]) -> Figure | None:
        try:
            return work()
        except NoEstimate as reason:
            reasons[name] = f"No {what}: {reason}."
            return None

    def line(per_machine: Floats) -> Life:
        check_watched(log, log.time.max(initial=0))
        return johnson.growth_line(points.time, per_machine)

    (points, totals), curve = johnson.growth_table(log), recurrence.mean_cumulative(log, confidence)
    credited = bool(log.credit.any())
    before = after = attempt("before", "line", lambda: line(points.before))
    if credited:
        after = attempt("after", "line after credits", lambda: line(points.after))
    for each in dict.fromkeys(filter(None, (before, after))):
        if not points.time[0] / 10 < each.theta < 10 * log.end.max():
            warnings.append(
                f"The line reaches one failure at {number(each.theta)}, far beyond the data."
            )
    trend = attempt("trend", "trend test", lambda: trend_of(log, confidence))
    power_law = attempt("power_law", "power-law fit", lambda: power_law_of(log, confidence))
    mcf = attempt("mcf", "mean cumulative function", lambda: read_curve(curve, at, log))
    projection, lacking = recurrence.crow_extended(log)
    if lacking:
        reasons["projection"] = f"No projected MTBF: {lacking}."
    debit_fit = None
    if fit_debit:
        stretches = Stretches.of(log)
        debit_fit = attempt("debit_fit", "debit", lambda: likeliest_debit(stretches))
        if merged := stretches.cut.merged:
            warnings.append(
                f"The debit fit leaves out {counted(merged, 'failure')} at the age of another."
            )
    return GrowthResult(
        run=log.run,
        machines=log.machines,
        failures=log.failures,
        points=points,
        totals=totals,
        before=_line(before),
        after=_line(after),
        goal=life,
        requirement=required,
        goal_slope=settings.goal_slope,
        goal_line=_goal_line(log, life, settings.goal_slope, confidence),
        modes=johnson.mode_gains(log),
        mcf=mcf or MeanCumulative(),
        power_law=power_law or PowerLaw(),
        trend=trend or Trend(),
        projection=projection,
        debit_fit=debit_fit or DebitFit(),
        time_unit=settings.time_unit,
        warnings=[*warnings, *reasons.values()],
        curve=curve,
        confidence=confidence,
        credited=credited,
        from_new=not (gap := first_gap(log)) or gap[0] >= log.time.max(initial=0),
        reasons=reasons,
    )


def _cautions(log: Log) -> list[str]:
    found = []
    if log.failures > 1 and not log.repairable:
        found.append("No unit ran on after a failure. For such life data, use the Weibull plot.")
    if not np.isnan(log.time_from).all():
        found.append(AT_INTERVAL_ENDS)
    if log.entry.any():
        found.append(
            "Machines entered late, so each failure is shared among those under watch at its age."
        )
    if log.rows.event.equals(RENEWAL).any():
        found.append(
            "A renewal is no failure, and the machine's age runs on through it. So the growth "
            "figures hold for machines that are renewed as these were."
        )
    return found


def _line(life: Life | None) -> GrowthLine:
    return GrowthLine(life.slope, positive(life.theta)) if life else GrowthLine()


def _goal_line(log: Log, goal: float | None, slope: float, confidence: float) -> GoalLine:
    if not goal:
        return GoalLine()
    total = johnson.failures_on_goal_line(log, goal, slope)
    failures = (float(log.failures), float(log.count @ (1 - log.credit)))
    before, after = (johnson.goal_evidence(log, each, goal, slope) for each in failures)
    behind = johnson.behind_goal(total, log.failures)
    sure, state = max((before.exact_confidence or 0, "ahead"), (behind, "behind"))
    return GoalLine(before, after, state if sure >= confidence else "unsettled")
