"""How long it takes to improve a design until it meets its goal (L. G. Johnson's bulletins).

N machines each run to the goal, and show R1 failures in run 1. The work is done when a run
shows N failures or fewer.
"""

import math

from reliatui.core.frozen import frozen
from reliatui.core.numeric.scalars import ceiling, normal_quantile, two_sided_quantile


@frozen
class Programme:
    goal: float
    machines: int
    failures: int

    @property
    def goal_met(self) -> bool:
        return self.failures <= self.machines

    @property
    def average(self) -> float:
        """goal * R1 / N, and one run at least."""
        return self.goal * max(1, self.failures / self.machines)

    @property
    def sigma(self) -> float:
        """goal * (R1/N - 1) / 3."""
        return (self.average - self.goal) / 3

    def interval(self, confidence: float) -> tuple[float, float]:
        """Johnson's rule of thumb. It is no confidence interval."""
        reach = two_sided_quantile(confidence) * self.sigma
        return max(self.goal, self.average - reach), self.average + reach

    def runs(self, reduction: float) -> int | None:
        """1 + ceil((R1 - N)/K), or None if reruns remove no failures."""
        if self.goal_met:
            return 1
        return 1 + ceiling((self.failures - self.machines) / reduction) if reduction > 0 else None

    def expected(self, reduction: float | None) -> float | None:
        """The median at a measured or given reduction; without one, the average.

        A goal that is not met takes a rerun, so it is then two runs at least.
        """
        if reduction is None:
            return self.goal if self.goal_met else max(self.average, 2 * self.goal)
        runs = self.runs(reduction)
        return None if runs is None else runs * self.goal

    def at_confidence(self, median: float, confidence: float) -> float:
        """median * (1 + z_C / sqrt(N)), with the one-sided normal quantile."""
        if self.goal_met:
            return self.goal
        return max(self.goal, median * (1 + normal_quantile(confidence) / math.sqrt(self.machines)))

    def days(self, lead_time: float, hours_a_day: float, days_between: float) -> float:
        """Calendar days: the running itself, and a wait before each rerun."""
        return lead_time / hours_a_day + (lead_time / self.goal - 1) * days_between
