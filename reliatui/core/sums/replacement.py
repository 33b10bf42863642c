"""Replacing a part at a fixed age, or at failure if that comes first (Barlow and Hunter, 1960)."""

import math

from reliatui.core.frozen import frozen
from reliatui.core.numeric.scalars import exp, positive

_FURTHEST = 700.0  # the log of the largest cumulative hazard that a float holds


@frozen
class AgePolicy:
    slope: float
    theta: float
    planned_cost: float
    failure_cost: float

    @property
    def mean_life(self) -> float:
        """theta Gamma(1 + 1/slope)."""
        return self.theta * exp(math.lgamma(1 + 1 / self.slope))

    @property
    def unplanned_rate(self) -> float:
        """The cost for each unit of time, of running every part to failure."""
        return self.failure_cost / self.mean_life

    def failed(self, age: float) -> float:
        return -math.expm1(-exp(self._log_cumulative_hazard(age)))

    def cost_rate(self, age: float) -> float:
        """(P R + F (1 - R)) / the integral of R up to that age."""
        cost = self.planned_cost + (self.failure_cost - self.planned_cost) * self.failed(age)
        log_h = self._log_cumulative_hazard(age)
        used = age if log_h < -40 else self.theta * self._mean_use(log_h)
        return cost / used

    def best_age(self) -> float | None:
        """Where hazard * the integral of R - (1 - R), which rises with age, is P / (F - P).

        P is the planned cost and F that of a failure. There the cost rate has its one minimum.
        """
        if self.slope <= 1 or self.failure_cost <= self.planned_cost:
            return None
        wanted = self.planned_cost / (self.failure_cost - self.planned_cost)

        def is_early(log_h: float) -> bool:
            hazard = self.slope * exp(log_h * (1 - 1 / self.slope))
            return hazard * self._mean_use(log_h) + math.expm1(-exp(log_h)) < wanted

        low, high = -_FURTHEST, _FURTHEST
        if is_early(high):
            return None
        for _ in range(64):
            middle = (low + high) / 2
            low, high = (middle, high) if is_early(middle) else (low, middle)
        return positive(self.theta * exp(high / self.slope))

    def _log_cumulative_hazard(self, age: float) -> float:
        return self.slope * (math.log(age) - math.log(self.theta))

    def _mean_use(self, log_h: float) -> float:
        """The integral of R, in thetas."""
        from scipy.special import gammainc

        return self.mean_life / self.theta * float(gammainc(1 / self.slope, exp(log_h)))
