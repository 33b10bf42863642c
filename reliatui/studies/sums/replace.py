"""The age at which it is cheapest to replace a part that wears out."""

from dataclasses import field

from reliatui.core.errors import NoEstimate
from reliatui.core.frozen import frozen
from reliatui.core.inputs import quantities as q
from reliatui.core.numeric.scalars import finite
from reliatui.core.rig.moments import When
from reliatui.core.sums.inputs import FAILURE_COST, PLANNED_COST, REPLACE_OPTIONS
from reliatui.core.sums.replacement import AgePolicy
from reliatui.studies.life.weibull import WeibullResult, weibull
from reliatui.studies.results import INTERNAL
from reliatui.studies.source.reading import Readable, as_source
from reliatui.studies.source.source import Where

_UNPROVED = "The data do not yet prove wear-out, so the saving may not be real."
NEGLIGIBLE = 0.01
"""A saving below this is not worth the planning."""


@frozen
class ReplaceResult:
    age: float | None
    """None where it is best to run to failure."""
    cost_rate: float | None
    saving: float
    """A fraction of `failure_cost_rate`."""
    failure_cost_rate: float | None
    """That of running to failure."""
    slope: float
    theta: float
    time_unit: str
    warnings: list[str]
    policy: AgePolicy = field(metadata=INTERNAL, repr=False)


def doubts_of(found: WeibullResult) -> list[str]:
    """The warnings on a replacement age that takes its slope from that fit."""
    unproved = (found.shown.slope or 0) > 1 and found.shown.pattern != "wear-out"
    return [_UNPROVED, *found.warnings] if unproved else found.warnings


def replace(
    source: Readable | None = None,
    *,
    slope: float | None = None,
    theta: float | None = None,
    planned_cost: float | None = None,
    failure_cost: float | None = None,
    run: int | None = None,
    mode: str | None = None,
    basis: str | None = None,
    method: str | None = None,
    where: Where | None = None,
    now: When | None = None,
    as_of: int | None = None,
) -> ReplaceResult:
    """Without a theta, the life is the source's, as `weibull` plots it with the same options."""
    q.check_options(REPLACE_OPTIONS, locals())
    warnings: list[str] = []
    unit = ""
    if source is not None:
        source = as_source(source, where, now, as_of)
        unit = source.settings.time_unit
        if theta is None:
            found = weibull(source, run=run, mode=mode, basis=basis, method=method, slope=slope)
            fit = found.shown
            if fit.theta is None:
                raise NoEstimate("These lives give no fit yet. Give a slope and a theta.")
            warnings = doubts_of(found) if slope is None else found.warnings
            slope, theta = fit.slope, fit.theta
    policy = AgePolicy(
        q.SLOPE.need(slope),
        q.THETA.need(theta),
        PLANNED_COST.need(planned_cost),
        FAILURE_COST.need(failure_cost),
    )
    age, unplanned = policy.best_age(), policy.unplanned_rate
    rate = min(policy.cost_rate(age), unplanned) if age else unplanned
    saving = 1 - rate / unplanned if age else 0.0
    return ReplaceResult(
        age=age,
        cost_rate=finite(rate),
        saving=saving,
        failure_cost_rate=finite(unplanned),
        slope=policy.slope,
        theta=policy.theta,
        time_unit=unit,
        warnings=warnings,
        policy=policy,
    )
