"""A repairable log's mean cumulative function and its trend."""

from dataclasses import field

import numpy as np

from reliatui.core.data.lives import lives_of
from reliatui.core.data.log import Log
from reliatui.core.display import number
from reliatui.core.errors import NoEstimate
from reliatui.core.frozen import frozen
from reliatui.core.life.checks.repairs import repair_scores
from reliatui.core.numeric.arrays import Rows
from reliatui.core.numeric.scalars import finite, positive, two_sided_chance
from reliatui.core.repairs import recurrence
from reliatui.core.repairs.power_law import trend_bounds
from reliatui.core.repairs.watch import first_gap, oldest
from reliatui.studies.results import INTERNAL

Span = tuple[float | None, float | None]


@frozen
class MeanCumulative:
    time: float | None = None
    value: float | None = None
    se: float | None = None
    lower: float | None = None
    upper: float | None = None


@frozen
class PowerLawBounds:
    slope: Span | None = None
    mtbf: Span | None = None


@frozen
class PowerLaw:
    slope: float | None = None
    theta: float | None = None
    mtbf: float | None = None
    """One machine's instantaneous MTBF, at the greatest age that the test reached."""
    bounds: PowerLawBounds = field(default_factory=PowerLawBounds)
    age: float | None = field(default=None, metadata=INTERNAL, repr=False)


@frozen
class Trend:
    laplace: float | None = None
    p_value: float | None = None
    state: str | None = None
    """`improving` or `worsening`, where the p-value is below 1 - confidence; or `unsettled`."""
    in_the_lives: bool = field(default=False, metadata=INTERNAL, repr=False)
    """Whether the lives between repairs change the same way. If not, each may be as new."""


def read_curve(curve: Rows, at: float | None, log: Log) -> MeanCumulative:
    """At that age, or else at the greatest that a machine reached."""
    last = oldest(log)
    at = at or last
    if at > last:
        raise NoEstimate(f"no machine has run to {number(at)}; choose an age up to {number(last)}")
    check_watched(log, at)
    passed = int(np.searchsorted(curve.time, at, "right"))
    if not passed:
        return MeanCumulative(at, 0.0, 0.0)
    _, value, *spread = curve[passed - 1].tolist()
    return MeanCumulative(at, value, *map(finite, spread))


def check_watched(log: Log, age: float) -> None:
    """Refuse a count of failures from new, if nobody watched some of the way to that age."""
    if (gap := first_gap(log)) and gap[0] < age:
        raise NoEstimate(
            f"no machine was watched between the ages of {number(gap[0])} and {number(gap[1])}"
        )


def power_law_of(log: Log, confidence: float) -> PowerLaw:
    law, age = recurrence.power_law(log), oldest(log)
    slopes, mtbfs = (
        (positive(lower), positive(upper))
        for lower, upper in trend_bounds(log, law.slope, confidence)
    )
    mtbf = positive(recurrence.instantaneous_mtbf(law, age))
    return PowerLaw(law.slope, positive(law.theta), mtbf, PowerLawBounds(slopes, mtbfs), age)


def trend_of(log: Log, confidence: float) -> Trend:
    score = recurrence.laplace_trend(log)
    p_value, change = two_sided_chance(score), "worsening" if score > 0 else "improving"
    if p_value >= 1 - confidence:
        return Trend(score, p_value, "unsettled")
    ageing = repair_scores(log, lives_of(log, "open")).ageing if log.repairable else 0.0
    agrees = ageing * score > 0 and two_sided_chance(ageing) < 1 - confidence
    return Trend(score, p_value, change, agrees)
