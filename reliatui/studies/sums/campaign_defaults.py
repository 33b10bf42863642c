"""The figures of a campaign that the quick sums offer as defaults. Each is found when asked for."""

from collections.abc import Collection
from functools import cached_property
from typing import Any

from reliatui.core.errors import InputError
from reliatui.core.frozen import frozen
from reliatui.core.inputs.requirement import Goal
from reliatui.studies.source.source import Source


@frozen
class CampaignDefaults:
    source: Source
    run: int

    @property
    def unit(self) -> str:
        return self.source.settings.time_unit

    @property
    def last_run(self) -> int | None:
        """The latest that has events, up to the chosen one."""
        return max((each for each in self.source.runs if each <= self.run), default=None)

    @cached_property
    def life(self) -> dict[str, float]:
        """The `slope` and `theta` of the fit that leads, to the digits that a field shows."""
        from reliatui.studies.rig.overview import overview

        so_far = overview(self.source, self.run)
        if not (so_far and so_far.life):
            return {}
        return {"slope": _short(so_far.life.slope), "theta": _short(so_far.life.theta)}

    @cached_property
    def replacement_doubts(self) -> list[str]:
        """What the command `replace` warns of, for a sum that takes the slope of `life`."""
        from reliatui.studies.life.weibull import weibull
        from reliatui.studies.sums.replace import doubts_of

        try:
            return doubts_of(weibull(self.source, run=self.run))
        except InputError:
            return []

    @cached_property
    def totals(self) -> dict[str, float]:
        """The running `time` and the `failures`."""
        if self.run not in self.source.runs:
            return {}
        log = self.source.log(self.run)
        failures = log.with_repairs_at_zero.failures
        return {"time": log.total_time, "failures": failures} if log.total_time else {}

    def watched_to(self, time: float) -> float | None:
        """The greatest age of any unit, if that running time is the run's own."""
        own = time == self.totals.get("time")
        return float(self.source.log(self.run).end.max()) if own else None

    @cached_property
    def requirement(self) -> dict[str, Any]:
        """What the life test's plan asks to be shown."""
        from reliatui.studies.acceptance.dolt import to_demonstrate

        return to_demonstrate(self.source.settings)

    def goal(self, given: Collection[str]) -> dict[str, Any]:
        """The season and the goal, unless the figures given set them, and the life so far."""
        settings = self.source.settings
        return {
            "season": None if {"days", "hours_a_day"} & {*given} else settings.season,
            "goal": None if {"assurance", "reliability"} & {*given} else self.goal_life(),
            "observed": self.life.get("theta"),
        } | ({"slope": settings.known_slope} if settings.known_slope else {})

    def goal_life(self, goal: Goal | None = None) -> float | None:
        """The characteristic life that meets that goal, or else the campaign's."""
        from reliatui.studies.life.verdict.run import goal_life

        return goal_life(self.source, self.last_run, goal)

    def programme(self, goal: Goal | None) -> dict[str, Any]:
        """What the log has for a lead time to that goal, or else to the campaign's."""
        from reliatui.studies.repairs.leadtime import from_log

        if not (goal := self.goal_life(goal)):
            return {}
        logged = from_log(self.source, goal, self.last_run)
        return {"goal": goal, "machines": logged.machines, "failures": logged.failures}


def _short(value: float) -> float:
    return float(f"{value:.4g}")
