"""What every comparison gives: fits side by side."""

from dataclasses import field

from reliatui.core.data.lives import Lives
from reliatui.core.errors import NoEstimate
from reliatui.core.frozen import frozen
from reliatui.core.likelihood.distributions import WEIBULL
from reliatui.core.numeric.scalars import positive
from reliatui.studies.life.fitting import Fitted, fit_lives
from reliatui.studies.results import INTERNAL


@frozen
class Candidate:
    """One fit among several, or the reason why there is none."""

    name: str
    failures: int
    slope: float | None = None
    characteristic_life: float | None = None
    b_life: float | None = None
    aicc: float | None = None
    r2: float | None = None
    r2_p_value: float | None = None
    reason: str | None = None
    fitted: Fitted | None = field(default=None, metadata=INTERNAL, repr=False)


@frozen
class Comparison:
    by: str
    basis: str
    fits: list[Candidate]
    time_unit: str
    warnings: list[str]
    life_ratio: float | None = None
    p_value: float | None = None
    b_percent: float = field(default=10, metadata=INTERNAL, repr=False)
    repairable: bool = field(default=False, metadata=INTERNAL, repr=False, kw_only=True)


def candidate(
    name: str,
    lives: Lives,
    b_life: float,
    method: str | None = None,
    ranks: str = "benard",
    dist: str = "weibull",
) -> Candidate:
    try:
        fitted = fit_lives(lives, method, ranks, dist)
    except NoEstimate as reason:
        return Candidate(name, lives.failures, reason=str(reason))
    life = fitted.life
    assert life is not None
    return Candidate(
        name,
        lives.failures,
        slope=life.slope if life.family is WEIBULL else None,
        characteristic_life=positive(life.characteristic_life),
        b_life=positive(life.b_life(b_life / 100)),
        r2=fitted.r2,
        fitted=fitted,
    )
