"""Many campaigns, a line for each; and what has changed in one, for the bell."""

import os
from typing import TYPE_CHECKING

from reliatui.charts.text import Line, Span, fit, width_of, wrap
from reliatui.core.display import counted, harmless, listed
from reliatui.core.inputs.time_units import MINUTE
from reliatui.core.rig import moments
from reliatui.core.rig.clock import DOWN, STOPPED
from reliatui.core.rig.names import natural
from reliatui.views.layout.typeset import headline, warning_lines
from reliatui.views.layout.view import Table, View
from reliatui.views.life.verdict import state_word, stated
from reliatui.views.rig.board import tally

if TYPE_CHECKING:  # the first screen imports this module before NumPy has loaded
    from reliatui.studies.rig.board import Board
    from reliatui.studies.rig.lab import CampaignStatus, Lab, Listed
    from reliatui.studies.rig.watching import Signs

TITLES = ("  Campaign", "Verdict", "Now", "Ends")
_SAID = {
    "unreadable": "cannot be read",
    "locked": "locked by another program",
    "short": "falls short of its goal",
    "behind": "behind its plan",
    "due": "has reached its length",
    "not_shown": "ended with its goal not shown",
}
_IN_THE_VERDICT = ("short", "behind", "not_shown")
_LEAST_NOW = 30


def lab_view(lab: "Lab") -> View:
    """The headline names the campaign to see to first."""
    needy, all_of = (
        [e for e in lab.campaigns if e.attention],
        counted(len(lab.campaigns), "campaign"),
    )
    if not lab.campaigns:
        return View("There is no campaign here.")
    if not needy:
        return View(f"Nothing needs attention, in {all_of}.", state="all well", tone="good")
    first = f"{name_of(needy[0], lab)}: {', '.join(_reasons(needy[0]))}."
    rest = f"The other {len(lab.campaigns) - 1:,} need none." if lab.campaigns[2:] else ""
    if needy[1:]:
        rest = f"In all, {len(needy):,} of {all_of} need attention."
    return View(f"{first} {rest}".strip(), state="attention", tone="bad")


def summary(lab: "Lab") -> View:
    rows = [[span.text.strip() for span in cells(each, lab)] for each in lab.campaigns]
    table = Table([each.strip() for each in TITLES], rows, len(TITLES))
    return lab_view(lab)._replace(tables=[table], warnings=_errors(lab))


def name_of(campaign: "Listed", lab: "Lab") -> str:
    return harmless(os.path.basename(campaign.path) if lab.folder else campaign.path)


def cells(campaign: "Listed", lab: "Lab") -> list[Span]:
    """One for each of TITLES."""
    mark, role = ("! ", "bad") if campaign.attention else ("  ", "")
    name = Span(mark + name_of(campaign, lab), role)
    if campaign.error is not None:
        return [name, Span(""), Span(_reasons(campaign)[0], role), Span("")]
    said = stated(View(""), campaign.verdict)
    word = Span(said.state.upper(), said.tone)
    if not said.state:
        word = Span("none yet" if campaign.requirement else "no goal", "faint")
    return [name, word, Span(_now(campaign)), Span(_end(campaign))]


def widths(rows: list[list[Span]], width: int) -> list[int]:
    """Of the columns, with a gap of two after each but the last."""
    name, verdict, now, end = (
        max([width_of(title), *(width_of(row[place].text) for row in rows)])
        for place, title in enumerate(TITLES)
    )
    room = width - verdict - end - 6
    name = min(name, max(room - min(now, _LEAST_NOW), room // 2))
    return [name, verdict, min(now, room - name), end]


def lab_lines(lab: "Lab", width: int) -> list[Line]:
    """A long name or reason pushes the rest of its line along, and is never cut."""
    rows = [[Span(title, "faint") for title in TITLES], *(cells(e, lab) for e in lab.campaigns)]
    wide = widths(rows, max(width, 79))
    lines: list[Line] = []
    for row in rows:
        line = [
            Span(span.text + " " * max(each - width_of(span.text), 0) + "  ", span.role)
            for span, each in zip(row[:-1], wide, strict=False)
        ]
        lines.append([*line, row[-1]] if row[-1].text else [*line[:-1], row[-2]])
    errors = warning_lines(_errors(lab), width)
    return [*headline(lab_view(lab), width), [], *lines, *([[], *errors] if errors else [])]


def about(campaign: "Listed", width: int, height: int) -> list[Line]:
    """The verdict's sentence and its first warning, or why there is none."""
    from reliatui.views.rig.status import verdict_line

    if campaign.error is not None:
        return [[Span(line, "bad")] for line in wrap(campaign.error, width)[:height]]
    lines = headline(verdict_line(campaign.overview, campaign.run), width)
    if campaign.warnings:
        lines.append([Span("! ", "unsure"), Span(fit(campaign.warnings[0], width - 2))])
    return lines[:height]


def news(before: "Signs", after: "Signs") -> str:
    """The units that have gone down, and a verdict that has changed. Blank if there is neither."""
    same_run, said = before.run == after.run, []
    if down := sorted(after.down - before.down if same_run else after.down, key=natural):
        said.append(f"{listed([*map(harmless, down)])} {'are' if down[1:] else 'is'} down.")
    old, new = (state_word(each.verdict) if each.verdict else "" for each in (before, after))
    first_word = not (old and same_run) and new in ("unsettled", "on course")
    if new and new != old and not first_word:
        said.append(f"The verdict is now {new.upper()}.")
    return " ".join(said)


def _errors(lab: "Lab") -> list[str]:
    return [each.error for each in lab.campaigns if each.error is not None]


def _now(campaign: "CampaignStatus") -> str:
    """What stands; or else why the verdict needs attention; or else the count of units."""
    said = _reasons(campaign, _IN_THE_VERDICT) or _reasons(campaign)
    if not said:
        said = [tally(campaign.board) if campaign.units else "no unit on the board"]
        if not campaign.units and campaign.overview:
            said = [counted(campaign.verdict.failures, "failure")]
    if campaign.warnings:
        said.append(counted(len(campaign.warnings), "warning"))
    return ", ".join(said)


def _end(campaign: "CampaignStatus") -> str:
    board = campaign.board
    if board.ends and board.time_left:
        return moments.spoken(board.ends, board.moment)
    return "ended" if campaign.verdict.is_over else ""


def _reasons(campaign: "Listed", but: tuple[str, ...] = ()) -> list[str]:
    def said(reason: str) -> str:
        if reason in _SAID or campaign.error is not None:
            return _SAID[reason]
        board = campaign.board
        if reason == "rig_stopped":
            stood = [each.since or 0 for each in board.units if each.state == STOPPED]
            return "rig stopped" + _for(board.stopped_since or max(stood), board)
        units = [e for e in board.units if e.state == (DOWN if reason == "down" else STOPPED)]
        if units[1:]:
            return f"{len(units):,} units {reason}"
        return f"{harmless(units[0].unit)} {reason}{_for(units[0].since, board)}"

    return [said(reason) for reason in campaign.attention if reason not in but]


def _for(since: float | None, board: "Board") -> str:
    if not since:
        return ""
    return " for " + " ".join(moments.duration(max(board.moment - since, MINUTE)).split()[:2])
