"""The GOALCNF confidence of one sample in a life test."""

import math
from dataclasses import field, replace

from reliatui.core.acceptance import dolt
from reliatui.core.acceptance.exact import unfailed_log_odds
from reliatui.core.data.lives import Lives, lives_of
from reliatui.core.data.log import Log
from reliatui.core.data.records import FAILURE, RENEWAL, SUSPENSION, Event, Sample, Settings
from reliatui.core.errors import InputError
from reliatui.core.frozen import frozen
from reliatui.core.inputs import quantities as q
from reliatui.core.likelihood.distributions import WEIBULL, Life, score_at
from reliatui.core.numeric.scalars import exp, logistic, logit, positive
from reliatui.studies.life.fitting import Fitted, fit_lives
from reliatui.studies.results import INTERNAL
from reliatui.studies.source.reading import as_source
from reliatui.studies.source.source import Source

NO_SLOPE = "Without failures at two different times it has no slope of its own. Give a known slope."


@frozen
class SampleResult:
    name: str
    included: bool
    slope: float | None = None
    b_life: float | None = None
    life_ratio: float | None = None
    size: int | None = None
    exponent: float | None = None
    confidence: float | None = None
    combined_confidence: float | None = None
    """That of the samples up to this one."""
    reason: str | None = None
    """Why it has no confidence."""
    evidence: float | None = None
    """That of the samples up to this one."""
    warnings: tuple[str, ...] = field(default=(), metadata=INTERNAL, repr=False)
    log_odds: float | None = field(default=None, metadata=INTERNAL, repr=False)
    life: Life | None = field(default=None, metadata=INTERNAL, repr=False)
    fitted: Fitted | None = field(default=None, metadata=INTERNAL, repr=False)
    lives: Lives | None = field(default=None, metadata=INTERNAL, repr=False)

    @property
    def bare(self) -> bool:
        """Whether it is a bare confidence."""
        return self.confidence is not None and self.slope is None


def weigh(sample: Sample, name: str, source: Source, plan: Settings) -> SampleResult:
    """The sample's odds that the product meets the plan's goal.

    Times that settle no slope have no odds of their own, but can be pooled with others.
    """
    result = SampleResult(name, sample.included)
    if sample.confidence is not None:
        confidence = q.CONFIDENCE.need(sample.confidence)
        return replace(result, confidence=confidence, log_odds=logit(confidence))
    q.SLOPE.check(sample.slope)
    goal_life = q.GOAL_LIFE.need(plan.goal_life)
    quantile = dolt.quantile(q.SALES.need(plan.sales), q.DEFECTIVE.need(plan.defective))
    slope, fitted, score = plan.slope or sample.slope, None, float(score_at(WEIBULL, quantile))
    if not sample.events and sample.run is None:
        slope, size = q.SLOPE.need(slope), q.SIZE.need(sample.size)
        log_life = math.log(q.SAMPLE_LIFE.need(sample.life))
    else:
        log = as_source(sample.events).log() if sample.events else source.log(sample.run)
        lives = lives_of(log, "open")
        result = replace(result, warnings=_cautions(log, sample), lives=lives)
        if not slope and lives.units and len(set(lives.time[lives.failed].tolist())) < 2:
            return replace(result, reason=NO_SLOPE)
        fitted = fit_lives(lives, "rry" if lives.entry is None else "mle", known_slope=slope)
        if fitted.life is None:
            odds = unfailed_log_odds(fitted.lives, goal_life, quantile, q.SLOPE.need(slope))
            size = fitted.lives.units
            return replace(
                result,
                slope=slope,
                size=size,
                confidence=logistic(odds),
                log_odds=odds,
                fitted=fitted,
            )
        slope = fitted.life.slope
        log_life = fitted.life.mu + score / slope
        size = dolt.sample_size(fitted.lives, exp(log_life))
    log_ratio, exponent = log_life - math.log(goal_life), dolt.exponent(slope, size, quantile)
    return replace(
        result,
        slope=slope,
        b_life=sample.life or positive(exp(log_life)),
        life_ratio=positive(exp(log_ratio)),
        size=size,
        exponent=exponent,
        confidence=logistic(exponent * log_ratio),
        log_odds=exponent * log_ratio,
        life=Life(slope, log_life - score / slope),
        fitted=fitted,
    )


def as_lives(events: list[Event]) -> tuple[Event, ...]:
    """A table's last run as nameless lives, which is how a sample is kept and edited."""
    lives = lives_of(Source(events).log(), "open")
    if len(lives.time) > 10_000:
        raise InputError("A sample holds at most 10,000 rows. Import them as a run, and add that.")
    if lives.entry is not None:
        raise InputError("These units entered late. Import them as a run, and add that.")
    columns = (lives.time, lives.failed, lives.count, lives.lower_ends())
    events = []
    for time, failed, count, lower in zip(*(each.tolist() for each in columns), strict=True):
        kind, since = FAILURE if failed else SUSPENSION, lower if lower < time else None
        events.append(Event(time, kind, count=int(count), time_from=since))
    return tuple(events)


def _cautions(log: Log, sample: Sample) -> tuple[str, ...]:
    found = list(log.warnings)
    if any(event.run != log.run for event in sample.events):
        found.append(f"Only its last run, {log.run}, is used.")
    if log.repairable:
        found.append("Its units ran on after failing, so each interval counts as one unit tested.")
    elif log.rows.event.equals(RENEWAL).any():
        found.append("Each life between renewals counts as one unit tested.")
    if log.entry.any():
        found.append("Its units entered late, so only the ages that were watched count.")
    return tuple(found)
