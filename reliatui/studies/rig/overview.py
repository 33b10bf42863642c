"""Where a run stands, for the eye of someone logging it."""

from reliatui.core.frozen import frozen
from reliatui.core.likelihood.distributions import Life
from reliatui.core.rig.clock import RUNNING
from reliatui.studies.life.verdict.result import MEETS, Verdict
from reliatui.studies.life.verdict.run import verdict_of
from reliatui.studies.source.source import Source


@frozen
class Overview:
    """The verdict, with what it takes to put it in words."""

    verdict: Verdict
    time_unit: str
    repairable: bool
    running: int = 0
    """The units that still run on the clock, counted only once the goal is met."""

    @property
    def life(self) -> Life | None:
        """The fit that leads the Weibull analysis, from two failures on."""
        return self.verdict.quoted


def overview(source: Source, run: int, *, advise: bool = True) -> Overview | None:
    """None while the run is empty."""
    if run not in source.runs:
        return None
    verdict = verdict_of(source, run, advise=advise)
    clock = source.rig.clocks.get(run) if verdict.state == MEETS else None
    units = clock.units(source.moment or 0).values() if clock else ()
    running = sum(each.state == RUNNING for each in units)
    return Overview(verdict, source.settings.time_unit, source.log(run).repairable, running)
