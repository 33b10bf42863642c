"""The life of the design, from its units' lives: by itself, or carried to the use condition."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from reliatui.core.data.lives import Lives
from reliatui.core.data.records import FAILURE, SUSPENSION, Attributes, Event
from reliatui.core.errors import NoEstimate
from reliatui.core.frozen import frozen
from reliatui.core.likelihood.distributions import WEIBULL, Life
from reliatui.core.numeric.scalars import exp, positive
from reliatui.core.stress.model import StressModel
from reliatui.studies.life.bounds import Bounds, Pair, fit_bounds, surest_kind
from reliatui.studies.life.fitting import FEWEST_FOR_A_SLOPE, Fitted, fit_lives, likeliest
from reliatui.studies.life.verdict.one_look import judge
from reliatui.studies.life.verdict.result import SHORT, UNSETTLED, Verdict
from reliatui.studies.source.source import Source
from reliatui.studies.stress.accelerate import AccelerateResult, accelerate

_HALVINGS = 50


class WearLife(NamedTuple):
    """What one path's lives give."""

    life: Life | None
    bounds: Bounds
    verdict: Verdict
    fitted: Fitted | None = None
    in_use: AccelerateResult | None = None
    refusal: str = ""
    """Why there is no life."""

    def b_life(self, failed: float) -> float | None:
        return positive(self.life.b_life(failed)) if self.life else None


@frozen
class LifeQuestion:
    """What is asked of the lives. The source gives the goal, and the units' stresses."""

    source: Source
    run: int
    dist: str
    model: StressModel | None
    confidence: float
    b_percent: float
    at: float | None

    def answer(self, lives: Lives, units: Sequence[str]) -> WearLife:
        """`units` has the name for each life's `row`."""
        required = self.source.settings.requirement(self.confidence)
        try:
            if lives.failures < 2:
                raise NoEstimate("It takes two units that reach the limit, or are heading for it.")
            if self.model:
                return self._in_use(self._accelerated(lives, units, self.model))
            fitted = fit_lives(lives, "mle", dist=self.dist)
        except NoEstimate as reason:
            if reason.field:
                raise
            verdict = judge(lives, required, dist=self.dist)
            if self.model or not lives.units:
                verdict = Verdict(UNSETTLED if required else None, requirement=required)
            verdict = replace(verdict, sure_of=None)
            return WearLife(None, Bounds(None, self.confidence), verdict, refusal=reason.args[0])
        read = (self.confidence, self.b_percent / 100, self.at)
        bounds = fit_bounds(fitted, surest_kind(fitted), *read)
        verdict = judge(lives, required, dist=self.dist, fit=fitted.peak)
        return WearLife(fitted.life, bounds, replace(verdict, sure_of=None), fitted)

    def second_mode(self, lives: Lives, units: Sequence[str]) -> Life | None:
        """The life by breaking. Too few failures for a slope are taken as random."""
        slope = 1.0 if lives.failures < FEWEST_FOR_A_SLOPE else None
        dist = "weibull" if slope else self.dist
        try:
            if self.model:  # a known coefficient is that of wear
                free = tuple(each._replace(coefficient=None) for each in self.model.stresses)
                return self._accelerated(lives, units, StressModel(free, dist, slope)).life
            return likeliest(lives, dist, slope).life
        except NoEstimate:
            return None

    def _accelerated(
        self, lives: Lives, units: Sequence[str], model: StressModel
    ) -> AccelerateResult:
        assert lives.row is not None
        columns = (lives.row, lives.time, lives.failed, lives.lower_ends())
        logged = _logged_attributes(self.source, self.run)
        events = [
            Event(
                time,
                FAILURE if failed else SUSPENSION,
                units[row],
                time_from=since if since < time else None,
                run=self.run,
                attributes=logged.get(units[row], ()),
            )
            for row, time, failed, since in zip(*(each.tolist() for each in columns), strict=True)
        ]
        kept = self.source.settings
        settings = kept._replace(stress_model=model.written(), known_slope=None, length=None)
        source = Source(events, settings=settings, unit_attributes=self.source.unit_attributes)
        return accelerate(source, confidence=self.confidence, b_life=self.b_percent, at=self.at)

    def _in_use(self, result: AccelerateResult) -> WearLife:
        found, weibull = result.bounds, result.life and result.life.family is WEIBULL
        bounds = Bounds(
            found.kind,
            found.confidence,
            slope=found.slope,
            theta=found.characteristic_life if weibull else None,
            sigma=found.sigma,
            b_life=found.b_life,
            reliability=found.reliability,
            b_life_lower=result.b_life_lower,
            reliability_lower=result.reliability_lower,
        )
        verdict = replace(result.verdict, more_time=None, more_units=None, enough_length=None)
        return WearLife(result.life, bounds, verdict, in_use=result)


def _logged_attributes(source: Source, run: int) -> dict[str, Attributes]:
    """Those of each unit's last row, where a stress came with the log and not with the unit."""
    if run not in source.runs:
        return {}
    log = source.log(run)
    return {each.unit: each.attributes for each in log.rows.take(log.last_row)}


def widest(bounds: Sequence[Bounds]) -> Bounds:
    """The first, widened to hold all the others that exist."""
    found = [each for each in bounds if each.kind]
    if len(found) < 2 or not bounds[0].kind:
        return bounds[0]

    def both(pairs: Iterable[Pair | None]) -> Pair | None:
        if not (given := [each for each in pairs if each]):
            return None
        lower, upper = zip(*given, strict=True)
        return least(lower), None if None in upper else max(upper)

    def least(ends: Iterable[float | None]) -> float | None:
        lowest = min(-1 if each is None else each for each in ends)
        return None if lowest < 0 else lowest

    return replace(
        bounds[0],
        slope=both(each.slope for each in found),
        theta=both(each.theta for each in found),
        sigma=both(each.sigma for each in found),
        b_life=both(each.b_life for each in found),
        reliability=both(each.reliability for each in found),
        b_life_lower=least(each.b_life_lower for each in found),
        reliability_lower=least(each.reliability_lower for each in found),
    )


def on_every_path(verdicts: Sequence[Verdict]) -> Verdict:
    """The first's, with the confidences of the least sure. Unsettled, unless all agree."""
    first = verdicts[0]
    if first.state is None:
        return first
    agreed = all(each.state == first.state for each in verdicts)
    weakest = min(verdicts, key=lambda e: (e.short if first.state == SHORT else e.sure) or 0)
    shown = [each.reliability for each in verdicts]
    return replace(
        first,
        state=first.state if agreed else UNSETTLED,
        confidence=weakest.confidence,
        adjusted_confidence=weakest.adjusted_confidence,
        short=min(each.short or 0 for each in verdicts),
        reliability=min(each or 0 for each in shown) or None,
    )


def b_life_in_series(lives: Sequence[Life], failed: float) -> float | None:
    """The age at which the product of the reliabilities has fallen by that fraction."""
    hazard = -math.log1p(-failed)
    shares = (-math.expm1(-hazard / len(lives)), failed)
    ends = [positive(min(each.b_life(share) for each in lives)) for share in shares]
    if not (ends[0] and ends[1]):
        return None
    low, high = math.log(ends[0]), math.log(ends[1])
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        too_late = sum(each.cumulative_hazard(exp(middle)) for each in lives) > hazard
        low, high = (low, middle) if too_late else (middle, high)
    return exp(high)
