"""How long the design will take to reach its goal."""

from dataclasses import field

from reliatui.core.data.log import Log
from reliatui.core.display import amount, counted
from reliatui.core.errors import InputError
from reliatui.core.frozen import frozen
from reliatui.core.inputs import quantities as q
from reliatui.core.inputs.requirement import Goal, Requirement
from reliatui.core.repairs.inputs import LEADTIME_OPTIONS
from reliatui.core.repairs.leadtime import Programme
from reliatui.core.rig.moments import When
from reliatui.studies.life.verdict.result import MEETS, Verdict
from reliatui.studies.life.verdict.run import NO_SLOPE_FOR_GOAL, goal_life, verdict_of
from reliatui.studies.results import INTERNAL
from reliatui.studies.source.reading import Readable, as_source
from reliatui.studies.source.source import Source, Where

NO_PROGRESS = (
    "No progress: the last run had no fewer failures than the first, so no end is in sight."
)


@frozen
class Outlook:
    """The lead time if each rerun removes `reduction` failures."""

    reduction: float
    runs: int | None
    median: float | None
    at_confidence: float | None
    days: float | None


@frozen
class LoggedRuns:
    """What the log says of the programme."""

    machines: int | None = None
    failures: int | None = None
    reduction: float | None = None
    begun_only: bool = False
    """Whether the first run has yet to reach the goal."""
    met_in: int | None = None
    """A later run that finished with no more failures than machines."""
    warnings: tuple[str, ...] = ()
    counts: tuple[tuple[int, int], ...] = ()
    """The first run and each finished one, counted from 1, with its failures up to the goal."""


@frozen
class LeadTimeResult:
    goal: float
    """The characteristic life that meets the requirement."""
    requirement: Requirement
    machines: int
    failures: int
    confidence: float
    goal_met: bool
    """By Johnson's count of the first run's failures."""
    verdict: Verdict | None
    """The goal verdict on the last run, where the machines and failures come from a log."""
    expected: float | None
    expected_days: float | None
    average: float
    sigma: float
    interval: tuple[float, float]
    reduction: float
    effectiveness: float | None
    runs: int | None
    median: float | None
    pessimistic: float
    at_confidence: float | None
    average_days: float | None
    median_days: float | None
    by_reduction: list[Outlook]
    time_unit: str
    warnings: list[str]
    logged: LoggedRuns = field(metadata=INTERNAL, repr=False)
    """Blank, where the figures are a what-if."""
    reduction_known: bool = field(metadata=INTERNAL, repr=False)
    """Whether the reduction was measured or given, and not just taken as the machines."""


def leadtime(
    source: Readable | None = None,
    *,
    run: int | None = None,
    goal: Goal | None = None,
    slope: float | None = None,
    machines: int | None = None,
    failures: int | None = None,
    reduction: float | None = None,
    effectiveness: float | None = None,
    confidence: float | None = None,
    hours_a_day: float | None = None,
    days_between: float = q.DAYS_BETWEEN.default,
    where: Where | None = None,
    now: When | None = None,
    as_of: int | None = None,
) -> LeadTimeResult:
    """What is not given comes from the source's runs, up to `run`.

    A goal such as "B10 2000" becomes a characteristic life at the known `slope`, or the fitted.
    """
    q.check_options(LEADTIME_OPTIONS, locals())
    if reduction is not None and effectiveness is not None:
        raise InputError("Give the reduction or the effectiveness, but not both.", "effectiveness")
    source = as_source(source, where, now, as_of)
    required, verdict = source.settings.overridden(goal=goal).requirement(confidence), None
    if required is None:
        raise q.GOAL.error(f"is needed. {q.GOAL.help}")
    if source.events and machines is None and failures is None:
        verdict = verdict_of(source, run, goal=goal, confidence=confidence, slope=slope)
    confidence = q.CONFIDENCE.or_default(confidence)
    goal = (verdict and verdict.goal) or goal_life(source, run, goal, slope)
    if goal is None:
        raise InputError(NO_SLOPE_FOR_GOAL, "slope")
    logged = from_log(source, goal, run)
    what_if = any(each is not None for each in (machines, failures, reduction, effectiveness))
    machines = q.MACHINES.need(machines or logged.machines)
    failures = q.FAILURES.need(logged.failures if failures is None else failures)
    programme = Programme(goal, machines, failures)
    if effectiveness is not None:
        reduction = effectiveness * failures
    known = logged.reduction if reduction is None else reduction
    reduction, expected = machines if known is None else known, programme.expected(known)
    if verdict and verdict.state == MEETS:  # then no rerun is needed, whatever the counts
        so_far = goal * (source.log(run).run - source.runs[0] + 1)
        expected = min(expected or so_far, so_far)

    def days(lead_time: float | None) -> float | None:
        if not (lead_time and hours_a_day):
            return None
        return programme.days(lead_time, hours_a_day, days_between)

    def outlook(removed: float) -> Outlook:
        if (runs := programme.runs(removed)) is None:
            return Outlook(removed, None, None, None, None)
        median = runs * goal
        sure = programme.at_confidence(median, confidence)
        return Outlook(removed, runs, median, sure, days(median))

    counted_runs, warnings = outlook(reduction), [*source.warnings, *logged.warnings]
    warnings += verdict.warnings if verdict else ()
    if expected is None:
        warnings.insert(0, NO_PROGRESS)
    excess = failures - machines
    usual = {excess, excess / 2, 2 * machines, machines, machines / 2, 2, 1}
    shown = {float(each) for each in usual if 1 <= each <= excess}
    if reduction > 0:
        shown.add(reduction)
    return LeadTimeResult(
        goal=goal,
        requirement=required,
        machines=machines,
        failures=failures,
        confidence=confidence,
        goal_met=programme.goal_met,
        verdict=verdict,
        expected=expected,
        expected_days=days(expected),
        average=programme.average,
        sigma=programme.sigma,
        interval=programme.interval(confidence),
        reduction=reduction,
        effectiveness=reduction / failures if failures else None,
        runs=counted_runs.runs,
        median=counted_runs.median,
        pessimistic=goal * (programme.runs(1) or 1),
        at_confidence=counted_runs.at_confidence,
        average_days=days(programme.average),
        median_days=counted_runs.days,
        by_reduction=[outlook(each) for each in sorted(shown, reverse=True)],
        time_unit=source.settings.time_unit or ("" if source.events else "h"),
        warnings=warnings,
        logged=LoggedRuns() if what_if else logged,
        reduction_known=known is not None,
    )


def from_log(source: Source, goal: float, run: int | None = None) -> LoggedRuns:
    """N and R1 from the first run; K = (R1 - R_last) / (runs - 1) over the finished ones."""
    if not source.events:
        return LoggedRuns()
    last = source.log(run).run
    first, *later = (source.log(each) for each in source.runs if each <= last)
    warnings = [*first.warnings]
    if short := _short_of(first, goal):
        warnings.append(
            f"In run {first.run}, {short:,} of {counted(first.machines, 'machine')} ran less than "
            f"the goal of {amount(goal, source.settings.time_unit)}. More failures may come, and "
            "lengthen the lead time."
        )
    finished = [log for log in later if not _short_of(log, goal)]
    if later and _short_of(later[-1], goal):
        warnings.append(
            f"Run {later[-1].run} has not reached the goal on every machine, so it is not counted."
        )
    if any(log.entry.any() for log in (first, *later)):
        warnings.append("A machine that entered late counts for one goal's length from its entry.")
    counts = tuple((e.run - first.run + 1, _failures_to(e, goal)) for e in (first, *finished))
    failures, left = counts[0][1], counts[-1][1]
    if not finished:
        return LoggedRuns(first.machines, failures, None, short > 0, None, tuple(warnings), counts)
    latest = finished[-1]
    if latest.machines != first.machines:
        warnings.append(
            f"Runs {first.run} and {latest.run} differ in machines, which distorts the reduction."
        )
    reduction = (failures - left) / (latest.run - first.run)
    met_in = latest.run if left <= first.machines <= latest.machines else None
    return LoggedRuns(
        first.machines, failures, reduction, short > 0, met_in, tuple(warnings), counts
    )


def _short_of(log: Log, goal: float) -> int:
    return int(log.weight @ (log.end < log.entry + goal))


def _failures_to(log: Log, goal: float) -> int:
    return int(log.count @ (log.time <= log.entry[log.unit] + goal))
