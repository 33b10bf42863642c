"""How many units, run for how long, demonstrate a reliability."""

import math
from bisect import bisect_left
from decimal import ROUND_CEILING, Context, Decimal

from reliatui.core.frozen import frozen
from reliatui.core.numeric.scalars import exp, positive

_MOST_UNITS = 10**15


@frozen
class Demonstration:
    """A test of n units for time t passes with at most `failures` failures.

    It shows the reliability when a product just at it, whose units fail with chance
    p = 1 - R^((t/life)^slope), passes with chance `risk` (1 - confidence) at most.
    """

    life: float
    cumulative_hazard: float
    """-ln R."""
    slope: float
    risk: float
    failures: int = 0

    def length(self, units: int) -> float | None:
        """life * (the cumulative hazard that the test shows / that required)^(1/slope)."""
        shown = _hazard_shown(units, self.failures, self.risk)
        return positive(self.life * exp(math.log(shown / self.cumulative_hazard) / self.slope))

    def units(self, length: float) -> int | None:
        """The fewest units, or None if no real number of them would do."""
        reached = self.cumulative_hazard * exp(self.slope * math.log(length / self.life))
        reached *= 1 + 1e-12  # round-off must not add a unit
        sizes = range(self.failures + 1, _MOST_UNITS)
        place = bisect_left(
            sizes, True, key=lambda units: _hazard_shown(units, self.failures, self.risk) <= reached
        )
        return sizes[place] if place < len(sizes) else None

    def chance_to_pass(self, units: int, length: float, times: float) -> float:
        """That of a product whose lives are so many times those that just meet the requirement.

        It is binomial, with p = 1 - R^((length / (times * life))^slope) for each unit.
        """
        log_lives = math.log(length) - math.log(times * self.life)
        hazard = self.cumulative_hazard * exp(self.slope * log_lives)
        if not self.failures:
            return math.exp(-units * hazard)
        from scipy.special import betainc

        return 1 - float(betainc(self.failures + 1, units - self.failures, -math.expm1(-hazard)))


def rounded_up(length: float) -> float:
    """To the digits that are shown: three, or four from 1,000 up. A shorter test would miss."""
    digits = Context(prec=4 if length >= 1000 else 3, rounding=ROUND_CEILING)
    return float(digits.plus(Decimal(repr(length))))


def reliability_shown(units: int, failures: int, risk: float, lives: float, slope: float) -> float:
    """exp(-H / lives^slope): that at one life, if the test lasted so many lives and passed."""
    return math.exp(-_hazard_shown(units, failures, risk) * exp(-slope * math.log(lives)))


def chance_of_no_failure(units: int, length: float, slope: float, log_theta: float) -> float:
    """exp(-n (length / theta)^slope)."""
    return exp(-units * exp(slope * (math.log(length) - log_theta)))


def _hazard_shown(units: int, failures: int, risk: float) -> float:
    """H = -ln of the reliability, over its own length, that a passed test shows.

    That is the one-sided binomial bound of Clopper and Pearson (1934), a quantile of the beta
    distribution. With no failure it is R = risk^(1/n).
    """
    if not failures:
        return -math.log(risk) / units
    from scipy.special import betainccinv, betaincinv

    failing = float(betainccinv(failures + 1, units - failures, risk))
    if failing < 0.5:
        return -math.log1p(-failing)
    return -math.log(betaincinv(units - failures, failures + 1, risk))
