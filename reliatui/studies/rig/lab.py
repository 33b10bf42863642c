"""Many campaigns at once: the status of each, and why it needs attention."""

import os
import time
from collections.abc import Iterable, Sequence
from dataclasses import field
from functools import partial
from pathlib import Path
from typing import overload

from reliatui.core.display import harmless
from reliatui.core.errors import InputError, file_error
from reliatui.core.frozen import frozen
from reliatui.core.messages import Message, Wording
from reliatui.core.rig import moments
from reliatui.core.rig.clock import DOWN, MANUAL, RUNNING, STOPPED
from reliatui.core.rig.moments import When
from reliatui.core.rig.names import natural
from reliatui.store.campaign import Campaign
from reliatui.store.file import journal
from reliatui.store.file.errors import Busy
from reliatui.store.file.sniffing import SUFFIX, campaigns_in
from reliatui.studies.results import INTERNAL, fields_of
from reliatui.studies.rig.cores import on_all_cores
from reliatui.studies.rig.status import Status, read_run, status_of
from reliatui.studies.rig.status import status as status_of_one

FileName = str | os.PathLike[str]

REASONS = (
    "unreadable", "rig_stopped", "down", "short", "behind", "stopped", "due", "not_shown", "locked",
)  # fmt: skip
"""Why a campaign needs attention, the most pressing first."""
MET, NOT_MET, UNKNOWN, STILL_OPEN = range(4)
"""The exit statuses of `status --check`."""
FOR_ONE = "This is for one campaign. Name just one, or leave it out."
_WAIT_FOR_LOCKS, _BETWEEN_TRIES = 1.0, 0.05  # seconds, for all the files together


@frozen
class CampaignStatus(Status):
    path: str
    attention: list[str]
    """Some of `REASONS`, in their order."""
    error: None = None


@frozen
class UnreadCampaign:
    path: str
    attention: list[str]
    error: str


Listed = CampaignStatus | UnreadCampaign


@frozen
class Lab:
    campaigns: list[Listed]
    """Those that need attention come first."""
    folder: str = field(default="", metadata=INTERNAL)
    """The one that holds them all, if there is one."""


@overload
def status(  # type: ignore[overload-overlap]  # a name is also an iterable of letters
    campaign: FileName,
    *,
    since: When | None = None,
    now: When | None = None,
    as_of: int | None = None,
    run: int | None = None,
) -> Status: ...
@overload
def status(
    campaign: Iterable[FileName], *, since: When | None = None, now: When | None = None
) -> Lab: ...
def status(
    campaign: FileName | Iterable[FileName],
    *,
    since: When | None = None,
    now: When | None = None,
    as_of: int | None = None,
    run: int | None = None,
) -> Status | Lab:
    """How a run stood `now`, with its diary from `since` on. The latest run, if none is given.

    A folder, or a list of campaigns and folders, gives the status of each in `campaigns`.
    """
    if isinstance(campaign, str | os.PathLike):
        if not os.path.isdir(campaign):
            return status_of_one(campaign, since=since, now=now, as_of=as_of, run=run)
        campaign = [campaign]
    return status_of_many(campaign, since=since, now=now, as_of=as_of, run=run)


def status_of_many(
    named: Iterable[FileName],
    *,
    since: When | None = None,
    now: When | None = None,
    as_of: int | None = None,
    run: int | None = None,
    brief: bool = False,
    forking: bool = False,
) -> Lab:
    """A line for each has no room for a diary or a next step, so it can be `brief`.

    `forking` is for a command, which has no campaign open.
    """
    for name, value in (("as_of", as_of), ("run", run)):
        if value is not None:
            raise InputError(FOR_ONE, name)
    moment = None if now is None else moments.read_moment(now, "now")
    if since is not None:
        moments.read_moment(since, "since", moment)  # or each file would be blamed for it
    read = partial(listed, since=since, now=moment, brief=brief)
    paths = _files(named)
    found = {each.path: each for each in (on_all_cores if forking else map)(read, paths)}
    deadline = time.monotonic() + _WAIT_FOR_LOCKS
    while time.monotonic() < deadline and (locked := [*filter(is_locked, found.values())]):
        time.sleep(_BETWEEN_TRIES)
        found |= {each.path: read(each.path) for each in locked}
    return lab_of(found.values())


def lab_of(campaigns: Iterable[Listed]) -> Lab:
    def place(each: Listed) -> tuple[object, ...]:
        """After those that need attention come those that run, the next to end first."""
        pressing = [*map(REASONS.index, each.attention), len(REASONS)]
        if isinstance(each, UnreadCampaign):
            return pressing, True, float("inf"), natural(each.path)
        idle = each.verdict.stage != "under_way"
        return pressing, idle, each.board.ends or float("inf"), natural(each.path)

    ordered = sorted(campaigns, key=place)
    folders = {os.path.dirname(each.path) for each in ordered}
    return Lab(ordered, folders.pop() if len(folders) == 1 else "")


def listed(
    path: str, since: When | None = None, now: When | None = None, *, brief: bool = False
) -> Listed:
    """One campaign's line. It waits for no lock and writes nothing, even to mend a crash."""
    try:
        if journal.is_hot(Path(os.path.realpath(path))):
            raise InputError(
                f"A crash cut a change to {harmless(path)} short. Open it, which takes that"
                " change back."
            )
        with Campaign(Path(path), patience=0) as file, file.at_one_go():
            source, run, records = read_run(file, now, brief=brief)
        found = status_of(source, run, since, records, brief=brief)
    except (InputError, OSError) as error:
        cause = error if isinstance(error, InputError) else file_error(path, error)
        reason = "locked" if isinstance(error, Busy) else "unreadable"
        return UnreadCampaign(path, [reason], str(cause))
    return CampaignStatus(**fields_of(found), path=path, attention=attention(found))


def is_locked(campaign: Listed) -> bool:
    return "locked" in campaign.attention


def attention(found: Status) -> list[str]:
    """Units that stand do not count once the test is over: judged, or run to its length."""
    verdict, board = found.verdict, found.board
    states = {each.state for each in board.units} - {MANUAL}
    ended, unsettled = verdict.is_over, verdict.state == "unsettled"
    reached = board.is_planned and any(each.age >= (board.runs_to or 0) for each in board.units)
    over = ended and (reached or verdict.state in ("meets", "short"))
    rig_stopped = bool(board.stopped_since) or (STOPPED in states and RUNNING not in states)
    holds = {
        "rig_stopped": rig_stopped and not over,
        "down": DOWN in states and not over,
        "short": verdict.state == "short",
        "behind": unsettled and not ended and verdict.on_course is False,
        "stopped": not (rig_stopped or over)
        and any(
            each.state == STOPPED and not (board.is_planned and each.age >= (board.runs_to or 0))
            for each in board.units
        ),
        "due": board.is_planned and board.time_left == 0,
        "not_shown": unsettled and ended and board.is_planned,
    }
    return [reason for reason in REASONS if holds.get(reason)]


def checked(result: Status | Lab) -> int:
    """The exit status of `--check`: the gravest, among the campaigns that have a goal."""
    campaigns: Sequence[Status | UnreadCampaign] = (
        result.campaigns if isinstance(result, Lab) else [result]
    )
    found = set()
    for each in campaigns:
        if isinstance(each, UnreadCampaign):
            return UNKNOWN
        if each.verdict.state == "meets":
            found.add(MET)
        elif each.requirement:
            failed = each.verdict.state == "short" or each.verdict.is_over
            found.add(NOT_MET if failed else STILL_OPEN)
    if not found:
        raise InputError(
            Message(
                "There is no goal to check against.",
                "Set one ",
                Wording("with `reliatui settings --goal`", "with F8", "with settings(goal=...)"),
                ".",
            ),
            "check",
        )
    return min(found, key=(NOT_MET, STILL_OPEN, MET).index)


def _files(named: Iterable[FileName]) -> list[str]:
    """Each campaign once, by the first name that leads to it."""
    found: dict[str, str] = {}
    names = [os.fspath(each) for each in named]
    for name in names:
        for path in map(str, campaigns_in(Path(name))) if os.path.isdir(name) else [name]:
            found.setdefault(os.path.realpath(path), path)
    if not found:
        where = f" in {harmless(', '.join(names))}" if names else ""
        raise InputError(f"There is no campaign{where}. Name a folder that holds {SUFFIX} files.")
    return list(found.values())
