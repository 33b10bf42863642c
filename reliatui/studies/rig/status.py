"""The hand-over: the board, the verdict and the diary."""

import os
from collections.abc import Mapping
from dataclasses import field, replace

from reliatui.core.data.garbage import no_collection
from reliatui.core.data.records import ClockRecord, Event
from reliatui.core.frozen import frozen
from reliatui.core.inputs import quantities as q
from reliatui.core.inputs.requirement import Requirement
from reliatui.core.messages import Message, Wording
from reliatui.core.rig import moments
from reliatui.core.rig.clock import RUNNING
from reliatui.core.rig.moments import When
from reliatui.store.campaign import Campaign
from reliatui.store.ledger import Change
from reliatui.studies.life.verdict.result import Verdict
from reliatui.studies.results import INTERNAL
from reliatui.studies.rig.board import Board, UnitStatus, board
from reliatui.studies.rig.diary import RATE, STEP, DiaryLine, diary
from reliatui.studies.rig.overview import Overview, overview
from reliatui.studies.source.campaigns import moment_of, of_campaign
from reliatui.studies.source.reading import opened
from reliatui.studies.source.source import Source


@frozen
class DiaryEntry:
    when: str
    """In ISO 8601."""
    who: str
    """Who entered it, as user@machine."""
    what: str


@frozen
class Status:
    now: str
    run: int
    time_unit: str
    units: list[UnitStatus]
    total_time: float
    time_left: float | None
    """Hours until every running unit has reached the goal."""
    ends: str | None
    goal: float | None
    """The characteristic life that meets the requirement."""
    requirement: Requirement | None
    verdict: Verdict
    diary: list[DiaryEntry]
    warnings: list[str]
    board: Board = field(metadata=INTERNAL, repr=False)
    overview: Overview | None = field(metadata=INTERNAL, repr=False)
    lines: list[DiaryLine] = field(metadata=INTERNAL, repr=False)
    since: float | None = field(metadata=INTERNAL, repr=False)


@no_collection()
def status(
    campaign: str | os.PathLike[str],
    *,
    since: When | None = None,
    now: When | None = None,
    as_of: int | None = None,
    run: int | None = None,
) -> Status:
    """How a run stood `now`, with its diary from `since` on. The latest run, if none is given."""
    q.RUN.check(run)
    with opened(campaign, as_of) as file:
        source, run, records = read_run(file, now, as_of, run)
    return status_of(source, run, since, records)


def read_run(
    file: Campaign,
    now: When | None,
    as_of: int | None = None,
    run: int | None = None,
    *,
    brief: bool = False,
) -> tuple[Source, int, Mapping[int, Change]]:
    """All that `status_of` needs from the file."""
    source = of_campaign(file, moment_of(file, now, as_of))
    events, records = ({}, {}) if brief else (file.origins(Event), file.origins(ClockRecord))
    if run is None:
        run = max([source.settings.runs if now is None else 1, *source.runs, *source.rig.clocks])
    elif run > (last := file.current_run()):
        raise q.RUN.error(f"must be at most {last}, which is the campaign's latest.")
    return replace(source, rig=source.rig._replace(entered=events)), run, records


def status_of(
    source: Source,
    run: int,
    since: When | None = None,
    records: Mapping[int, Change] | None = None,
    *,
    brief: bool = False,
) -> Status:
    """`records` holds the change that brought each of the clock's, which tells who made it.

    A `brief` status has no diary and no next step.
    """
    moment = source.moment or 0
    first = None if since is None else moments.read_moment(since, "since", moment)
    lines = [
        line
        for line in (() if brief else diary(source.rig, run))
        if (first or 0) <= line.when <= moment + 1 and (line.note or not line.idle)
    ]

    def entry(line: DiaryLine) -> DiaryEntry:
        others = {RATE: source.rig.rates_entered, STEP: source.rig.steps_entered}
        made = source.rig.entered if line.is_event else others.get(line.action, records or {})
        change = made.get(line.keys[0])
        what = line.sentence(source.settings.time_unit)
        return DiaryEntry(moments.iso(line.when), change.who if change else "", what)

    stands, seen = board(source, run), overview(source, run, advise=not brief)
    required = source.settings.requirement()
    verdict = (
        seen.verdict
        if seen
        else Verdict(requirement=required, known_slope=source.settings.known_slope)
    )
    return Status(
        now=moments.iso(moment),
        run=run,
        time_unit=stands.time_unit,
        units=stands.units,
        total_time=source.log(run).total_time if seen else 0.0,
        time_left=stands.time_left,
        ends=moments.iso(stands.ends) if stands.ends else None,
        goal=verdict.goal,
        requirement=required,
        verdict=verdict,
        diary=list(map(entry, lines)),
        warnings=[*source.warnings, *verdict.warnings, *_forgotten_runs(source, run)],
        board=stands,
        overview=seen,
        lines=lines,
        since=first,
    )


def _forgotten_runs(source: Source, run: int) -> list[str]:
    return [
        Message(
            f"Units of run {earlier} are still running.",
            "End it ",
            Wording(
                f"with `reliatui stop --run {earlier}`",
                "by stopping them on the Log",
                f"with stop(path, run={earlier})",
            ),
            ".",
        )
        for earlier, clock in source.rig.clocks.items()
        if earlier < run
        and any(each.state == RUNNING for each in clock.units(source.moment or 0).values())
    ]
