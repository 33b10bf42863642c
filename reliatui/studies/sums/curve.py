"""The figures of a Weibull curve that is known by its slope and one life."""

import math
from dataclasses import field

from reliatui.core.frozen import frozen
from reliatui.core.inputs import quantities as q
from reliatui.core.likelihood.distributions import Life
from reliatui.core.numeric.scalars import positive
from reliatui.core.sums.curve import weibull_mean, weibull_through
from reliatui.core.sums.inputs import CURVE_OPTIONS, KNOWN_LIFE, LIFE_IS
from reliatui.studies.results import INTERNAL


@frozen
class CurveResult:
    slope: float
    theta: float
    mean_life: float | None
    median: float | None
    b_life: float | None
    reliability: float | None
    life: Life = field(metadata=INTERNAL, repr=False)
    b_percent: float = field(metadata=INTERNAL, repr=False)
    at: float | None = field(metadata=INTERNAL, repr=False)


def curve(
    *,
    slope: float | None = None,
    life: float | None = None,
    life_is: str = LIFE_IS.default,
    b_life: float = q.B_LIFE.default,
    at: float | None = None,
) -> CurveResult:
    slope, life = q.SLOPE.need(slope), KNOWN_LIFE.need(life)
    q.check_options(CURVE_OPTIONS, locals())
    found = weibull_through(slope, life, life_is)
    if abs(found.mu) > math.log(q.LARGEST):
        raise q.SLOPE.error("is too low to give a real characteristic life. Check it.")
    return CurveResult(
        slope=slope,
        theta=found.theta,
        mean_life=positive(weibull_mean(found)),
        median=positive(found.b_life(0.5)),
        b_life=positive(found.b_life(b_life / 100)),
        reliability=found.reliability(at) if at else None,
        life=found,
        b_percent=b_life,
        at=at,
    )
