"""Estimating a Weibull and its debit from a repairable log, by maximum likelihood.

In the type I model of Kijima (1989), a stretch of running takes a part from its debited age v to
v + x. Its log-likelihood is H(v) - H(v + x), plus ln h(v + x) if it ends in a failure.
"""

import math
from dataclasses import replace

import numpy as np

from reliatui.core.data.log import Log, Stoppages, stoppages
from reliatui.core.errors import NoEstimate
from reliatui.core.frozen import frozen
from reliatui.core.numeric.arrays import Flags, Floats, log_sum_exp
from reliatui.core.numeric.scalars import exp, positive

_SLOPES = (math.log(0.02), math.log(200))  # the range searched, far wider than real parts need


@frozen
class DebitFit:
    debit: float | None = None
    slope: float | None = None
    theta: float | None = None
    loglik: float | None = None


class Stretches:
    """The likelihood of stretches of running, each begun by a part of some debited age."""

    def __init__(
        self,
        cut: Stoppages,
        weight: Floats,
        entry: Floats | None = None,
        renewed: Flags | None = None,
    ) -> None:
        """`weight` and `entry` are those of each unit."""
        self.cut = cut
        self.renewed = np.zeros(len(cut.start), bool) if renewed is None else renewed
        """For each stretch of `cut`: whether a renewal began it, and so settles its debit."""
        since = cut.start if entry is None else np.maximum(cut.start, entry[cut.unit])
        ran = cut.stop > since
        self.start, self.failed = cut.start[ran], cut.failed[ran]
        self.unwatched, self.length = (since - cut.start)[ran], (cut.stop - since)[ran]
        self.weight, self.logged = weight[cut.unit][ran], cut.debit[ran]
        self.repaired = (self.start > 0) & ~self.renewed[ran]
        self.failures = float(self.weight @ self.failed)

    @classmethod
    def of(cls, log: Log, mode: str | None = None) -> "Stretches":
        cut = stoppages(log, mode)
        if (renewed := ~np.isnan(cut.debit)).any():
            unlogged = replace(log, debit=np.full(len(log.debit), np.nan))
            renewed = ~np.isnan(stoppages(unlogged, mode).debit)
        return cls(cut, log.weight, log.entry, renewed)

    def debits(self, debit: float) -> Floats:
        """That debit after every failure. A renewal keeps its own."""
        return np.where(self.repaired, debit, np.nan_to_num(self.logged))

    def fit(self, debit: float | Floats, slope: float | None = None) -> tuple[float, float, float]:
        """The best slope (unless given) and ln theta at those debits, and the log-likelihood."""
        from scipy.optimize import minimize_scalar

        begun = debit * self.start + self.unwatched
        logs, log_weight = np.log(begun + self.length), np.log(self.weight)
        with np.errstate(divide="ignore"):
            widths = np.log1p(self.length / begun)
        r, total = self.failures, float((self.weight * self.failed) @ logs)

        def log_scale(b: float) -> float:
            """ln theta^b = ln(sum (stop^b - start^b) / r)."""
            terms = log_weight + b * logs + np.log(-np.expm1(-b * widths))
            return float(log_sum_exp(terms)) - math.log(r)

        def loglik(b: float) -> float:
            return r * (math.log(b) - log_scale(b) - 1) + (b - 1) * total

        if slope is None:
            best = minimize_scalar(
                lambda u: -loglik(math.exp(u)), bounds=_SLOPES, options={"xatol": 1e-8}
            )
            slope = math.exp(best.x)
        return slope, log_scale(slope) / slope, loglik(slope)


def ran_away(slope: float) -> bool:
    """Whether a slope from `Stretches.fit` is only the end of the range searched."""
    return not _SLOPES[0] + 0.01 < math.log(slope) < _SLOPES[1] - 0.01


def fit_debit(stretches: Stretches) -> DebitFit:
    """The likelihood can have several peaks in the debit, so each one on a grid is climbed."""
    from scipy.optimize import minimize_scalar

    if stretches.failures < 3 or not stretches.repaired.any():
        raise NoEstimate("it needs three or more failures, on units that ran on after failing")

    def shortfall(debit: float) -> float:
        return -stretches.fit(stretches.debits(debit))[2]

    grid = np.concatenate(([0.0], np.geomspace(1e-6, 0.04, 20), np.linspace(0.05, 1, 20)))
    depth = np.array([math.inf, *map(shortfall, grid), math.inf])
    found = list(zip(depth[1:-1], grid, strict=True))
    for peak in np.flatnonzero((depth[1:-1] < depth[:-2]) & (depth[1:-1] <= depth[2:])).tolist():
        low, high = grid[max(peak - 1, 0)], grid[min(peak + 1, len(grid) - 1)]
        best = minimize_scalar(shortfall, bounds=(low, high), options={"xatol": 1e-6 * high})
        found.append((best.fun + 1e-10, best.x))  # at a tie, the grid's round 0 or 1 wins
    debit = float(min(found)[1])
    slope, log_theta, loglik = stretches.fit(stretches.debits(debit))
    if ran_away(slope):
        raise NoEstimate("the failures are too few or too regular to settle a slope")
    return DebitFit(debit, slope, positive(exp(log_theta)), loglik)
