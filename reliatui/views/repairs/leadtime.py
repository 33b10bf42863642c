"""A lead time in words. Johnson has two theories of it, the average and the count of runs."""

from statistics import NormalDist

from reliatui.charts.model import Axis, Chart, Series
from reliatui.core.display import amount, counted, level, number, percent, whole
from reliatui.studies.life.verdict.result import MEETS, SHORT
from reliatui.studies.repairs.leadtime import NO_PROGRESS, LeadTimeResult, Outlook
from reliatui.views.layout.view import GAP, Figure, Table, View, with_unit
from reliatui.views.life.verdict import goal_as_life, stated

_WHOLE_RUNS = "His average is less, but a rerun cannot be cut short."
_RULES_OF_THUMB = "Johnson's range and margin are rules of thumb, not confidence bounds."


def answer(result: LeadTimeResult) -> View:
    """The lead time to expect, over both theories and the failures run by run."""
    state = (result.verdict.state if result.verdict else None) or ""
    view = View(_sentence(result, state), warnings=result.warnings, title="Lead time")
    view = stated(view, result.verdict)
    notes = [
        *goal_as_life(result.requirement, result.goal, result.time_unit),
        *_on_the_verdict(result),
    ]
    if result.goal_met:
        figures = [
            ("Goal", amount(result.goal, result.time_unit)),
            ("Machines", whole(result.machines)),
            ("Failures", number(result.failures)),
        ]
        return view._replace(figures=figures, notes=notes)
    under_two_runs = not result.reduction_known and (result.expected or 0) > result.average
    return view._replace(
        figures=[*_by_runs(result), GAP, *_by_average(result)],
        chart=_failures_by_run(result),
        notes=[
            *notes,
            *([_WHOLE_RUNS] if under_two_runs else []),
            _RULES_OF_THUMB,
        ],
    )


def distribution(result: LeadTimeResult) -> View:
    """Johnson's normal curve about the average."""
    if result.goal_met:
        return answer(result)
    unit, done = result.time_unit, NormalDist(result.average, result.sigma).cdf
    times = [result.goal + step * 6 * result.sigma / 48 for step in range(49)]
    chart = Chart(
        Axis(with_unit("lead time", unit), "linear", times),
        Axis("% done, by his rule of thumb", "percent", (0, 1)),
        [Series("line", times, list(map(done, times)))],
        reading=lambda time: f"by {amount(time, unit)}, his rule gives {percent(done(time))} done",
    )
    headline = (
        f"Johnson's average is {amount(result.average, unit)}, and takes no account of what the "
        "reruns have shown."
    )
    return View(headline, chart=chart, warnings=result.warnings, title="Johnson's average")


def by_reduction(result: LeadTimeResult) -> View:
    if result.goal_met:
        return answer(result)
    unit = result.time_unit
    columns = ["Removed (K)", "Runs", with_unit("Median", unit), "With margin"]
    columns += ["Days"] if result.average_days else []

    def row(each: Outlook) -> list[str]:
        now = result.reduction_known and each.reduction == result.reduction
        times = map(number, (each.median, each.at_confidence))
        cells = [f"{'now ' if now else ''}{number(each.reduction)}", whole(each.runs), *times]
        return [*cells, whole(each.days)][: len(columns)]

    best, worst = result.by_reduction[0].median, result.by_reduction[-1].median
    span = f"runs from {number(best)} to {amount(worst, unit)}, by the failures that each"
    span = span if best != worst else f"is {amount(worst, unit)}, however many failures a"
    return View(
        f"The lead time {span} rerun removes.",
        tables=[Table(columns, [row(each) for each in result.by_reduction], 0)],
        warnings=result.warnings,
        title="Best to worst",
    )


def summary(result: LeadTimeResult) -> list[View]:
    views = [answer(result)]
    done = result.goal_met or result.logged.met_in or views[0].state == MEETS
    return views if done else [*views, by_reduction(result)]


def _sentence(result: LeadTimeResult, state: str) -> str:
    if result.expected is None:
        return NO_PROGRESS
    time = amount(result.expected, result.time_unit)
    time += f", or {counted(round(result.expected_days), 'day')}" if result.expected_days else ""
    if state == MEETS:
        return f"The life meets its goal, so no rerun is needed: the lead time is {time}."
    if result.goal_met or result.logged.met_in:
        return _done_by_count(result, state, time)
    opening = "If the design falls short, reaching" if state not in ("", SHORT) else "Reaching"
    if result.reduction_known:
        return (
            f"{opening} the goal takes {time}: {counted(result.runs or 0, 'run')}, with "
            f"{counted(result.reduction, 'failure')} removed by each rerun."
        )
    if result.expected > result.average:
        return f"{opening} the goal takes at least one rerun, for a lead time of {time}."
    return f"{opening} the goal takes an average lead time of {time}."


def _done_by_count(result: LeadTimeResult, state: str, time: str) -> str:
    """Johnson's count asks for less than the verdict does, so it never says that a goal is met."""
    count = f"{counted(result.failures, 'failure')} on {counted(result.machines, 'machine')}"
    if result.goal_met and result.logged.begun_only:
        if state == SHORT:
            return f"The life falls short, but the run is unfinished: the lead time exceeds {time}."
        if result.verdict and result.verdict.length and result.verdict.is_over:
            return f"The plan ended short of Johnson's run, so his lead time is {time} or more."
        return f"Too early to tell. If it stays at {count}, the lead time is one run, {time}."
    done = f"{count} need no rerun" if result.goal_met else f"run {result.logged.met_in} ends it"
    but = {"": "", SHORT: ", but the life falls short"}.get(state, ", but the life is not proved")
    return f"By Johnson's count {done}, for a lead time of {time}{but}."


def _on_the_verdict(result: LeadTimeResult) -> list[str]:
    if not (result.verdict and (result.goal_met or result.logged.met_in)):
        return []
    return [
        "Johnson's count asks for no more failures than machines. The confidence that the last "
        f"run's life reaches the goal is {percent(result.verdict.sure)}."
    ]


def _by_runs(result: LeadTimeResult) -> list[Figure]:
    unit = result.time_unit
    removed = "Removed by a rerun" if result.reduction_known else "If a rerun removes"
    figures = [("Johnson's count of runs", ""), (removed, number(result.reduction))]
    if result.runs:
        figures.append((f"Median, {counted(result.runs, 'run')}", amount(result.median, unit)))
        figures.append(
            (f"With {level(result.confidence)} margin", amount(result.at_confidence, unit))
        )
    return [*figures, ("Pessimistic (K = 1)", amount(result.pessimistic, unit))]


def _by_average(result: LeadTimeResult) -> list[Figure]:
    unit, (lower, upper) = result.time_unit, result.interval
    return [
        ("Johnson's average", ""),
        ("Average", amount(result.average, unit)),
        ("Sigma", amount(result.sigma, unit)),
        ("His range", f"{number(lower)} to {amount(upper, unit)}"),
    ]


def _failures_by_run(result: LeadTimeResult) -> Chart:
    logged = dict(result.logged.counts or [(1, result.failures)])
    last = max(result.runs or 0, *logged, 2)

    def foreseen(run: float) -> float:
        return max(result.failures - result.reduction * (run - 1), 0)

    def reading(run: float) -> str:
        if run in logged:
            return f"run {whole(run)} showed {counted(logged[round(run)], 'failure')}"
        return f"run {whole(run)} should show {counted(foreseen(run), 'failure')}"

    runs = [1 + (last - 1) * step / 48 for step in range(49)]
    series = [
        Series("line", runs, list(map(foreseen, runs)), "trend"),
        Series("points", list(logged), list(logged.values()), "shown"),
        Series("goal", (1, last), [result.machines] * 2, "done"),
    ]
    return Chart(
        Axis("run", "linear", (1, last), whole=True),
        Axis("failures", "linear", (0, *logged.values(), foreseen(last)), whole=True),
        series,
        reading=reading,
    )
