"""Nelson's (1990) cumulative exposure, for a stress that changes on test or in use.

Time at a level counts at its rate r = exp(-c x), over the mean rate in use. So a life's exposure
w = sum(r dt) is its age in use, and ln w = mu + error / slope. A failure's density has the rate of
its step.
"""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from reliatui.core.data.lives import Lives
from reliatui.core.likelihood.distributions import Family
from reliatui.core.likelihood.engine import Height, Likelihood, RowsByKind, Scores
from reliatui.core.likelihood.regression import Regression, free_moves
from reliatui.core.numeric.arrays import Flags, Floats, Ints

_SPANS = (-1.0, 0.0, 0.5, 1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.5, 8.0, 12.0)
"""Values of c to try, each as the change in the log of the life across the levels."""
_CLIMBS = 3
_WIDEST_SPAN = 100


class Steps(NamedTuple):
    """The levels that each life passes through, by step and then by life.

    A step runs over (start, next start], so a failure at a change belongs to the step that ends.
    """

    start: Floats
    """In the life's own age. Steps that it does not have start at infinity."""
    level: Ints

    def of(self, lives: Flags | Ints) -> "Steps":
        return Steps(self.start[:, lives], self.level[:, lives])

    def spent(self, ages: Floats) -> Floats:
        """The time in each step by those ages."""
        return np.diff(np.vstack((np.minimum(self.start, ages), ages)), axis=0)

    def level_at(self, ages: Floats) -> Ints:
        step = np.maximum((self.start < ages * (1 - 1e-12)).sum(axis=0) - 1, 0)
        level: Ints = self.level[step, np.arange(len(ages))]
        return level


class LevelRates(NamedTuple):
    """What sets the rate at some levels: ln r = -(c.x + offset), for the fitted coefficients c."""

    x: Floats
    offset: Floats

    def log_exposure(self, c: Floats, time: Floats, level: Ints) -> tuple[Floats, Floats, Floats]:
        """ln w, and the mean and the covariance of x over the exposure, for each row of c.

        Those are minus its gradient by c, and its Hessian. The last axis is that of the lives.
        """
        logs = -(c @ self.x + self.offset)
        top = logs.max(axis=1, keepdims=True)
        parts = np.exp(logs - top)[:, level] * time
        total, x = parts.sum(axis=1), self.x[:, level]
        weighted = (parts / total[:, None])[:, None] * x
        mean = weighted.sum(axis=2)
        spread = np.einsum("kisn,jsn->kijn", weighted, x) - mean[:, :, None] * mean[:, None]
        return np.log(total) + top, mean, spread


class CumulativeExposure(Likelihood):
    """The point is (g, b) as in any regression: the intercept, b c, any groups' factors, and b.

    The intercept is that of the life in use, so its figures need nothing more.
    """

    def __init__(
        self,
        lives: Lives,
        family: Family,
        steps: Steps,
        on_test: LevelRates,
        in_use: tuple[LevelRates, Floats],
        x: Floats,
    ) -> None:
        """`in_use` has the shares of the time. `x` is by life, and 0 in the rows of stresses."""
        centre, levels = float(lives.logs.mean()), len(on_test.offset)

        def columns(chosen: Flags, ages: Floats) -> Floats:
            own = steps.of(chosen)
            time, level = own.spent(ages), own.level
            if levels < len(time):  # a long cycle comes back to few levels
                time = np.array([(time * (level == each)).sum(axis=0) for each in range(levels)])
                level = np.indices(time.shape)[0]
            linear = np.vstack((-x[:, chosen], np.full(len(ages), -centre)))
            return np.vstack((linear, time, level, own.level_at(ages)))

        super().__init__(RowsByKind.of(lives, columns), family, centre)
        self.concave = False
        self._on_test, self._in_use = on_test, in_use
        self._size, self._stresses = len(x) + 1, slice(1, 1 + len(on_test.x))
        self._axes = np.eye(self._size)
        self._ends, self._lives = columns(lives.time > 0, lives.time), lives

    def scores(self, points: Floats, columns: Floats) -> Scores:
        b = points[:, -1:]
        c, linear = points[:, self._stresses] / b, columns[: self._size]
        log, mean, spread = self._log_ages(c, columns)
        turn = self._turn(c).swapaxes(1, 2)
        gradient = linear - turn @ mean
        gradient[:, -1] += log
        pairs = (turn[:, :, None, :, None] * turn[:, None, :, None, :]).reshape(
            len(c), self._size**2, -1
        )
        hessian = pairs / b[:, None] @ spread.reshape(len(c), -1, log.shape[1])
        return Scores(
            points @ linear + b * log, gradient, hessian.reshape(len(c), self._size, self._size, -1)
        )

    def log_jacobian(self, points: Floats) -> Height:
        """dz/dt = b r / w, with the rate r of the failure's own step."""
        height = super().log_jacobian(points)
        if self.sample.exact is None:
            return height
        (columns, count), b, own = self.sample.exact, points[:, -1:], self._stresses
        c = points[:, own] / b
        log, mean, spread = self._on_test.log_exposure(c, *self._spent(columns))
        x, offset = self._at_failures
        by_c, turn = mean @ count - x, self._turn(c) / b[:, None]
        gradient = (by_c[:, None] @ turn)[:, 0]
        hessian = -turn.swapaxes(1, 2) @ (spread @ count) @ turn
        hessian[:, -1] -= gradient / b
        hessian[:, :, -1] -= gradient / b
        value = -(c @ x + offset + log @ count)
        return Height(height.value + value, height.gradient + gradient, height.hessian + hessian)

    def fit(self, known_slope: float | None) -> Regression | None:
        """The highest of several climbs, as c and the slope form a ridge. None with no peak."""
        moves, width = free_moves(self._size, known_slope is not None), np.ptp(self._on_test.x, 1)
        starts = self._starts(np.outer(_SPANS if len(width) else [0], 1 / width), known_slope)
        peak = self.climb(starts[np.argsort(-self.loglik(starts))[:_CLIMBS]], moves)
        best = int(np.nan_to_num(peak.height.value + 1e-6 * peak.reached, nan=-np.inf).argmax())
        point = peak.points[best]
        runs_off = np.abs(peak.step[best]).max() > 1e-2 * (1 + np.abs(point).max())
        runs_off |= (np.abs(point[self._stresses]) * width > _WIDEST_SPAN * point[-1]).any()
        if runs_off or not peak.reached[best] or not (known_slope or 1e-3 < point[-1] < 1e7):
            return None
        return Regression(self, point, Height(*(e[best : best + 1] for e in peak.height)), moves)

    @cached_property
    def _at_failures(self) -> tuple[Floats, Floats]:
        """The sums of x and of the offset, over the steps in which the exact failures came."""
        assert self.sample.exact is not None
        last, count = self.sample.exact.columns[-1].astype(np.intp), self.sample.exact.weight
        return self._on_test.x[:, last] @ count, self._on_test.offset[last] @ count

    def _starts(self, c: Floats, known_slope: float | None) -> Floats:
        """For each c, a line that expects as many failures as came."""
        lives, y = self._lives, self._log_ages(c, self._ends)[0] - self.centre
        logs = np.log(np.maximum(lives.count, 1))
        failed = y @ (lives.count * lives.failed)[:, None] / lives.failures
        b = np.full((len(c), 1), known_slope or 2.0)
        for _ in range(0 if known_slope else 4):  # towards a Weibull's 1/b = mean(y) - failed
            weights = np.exp(b * (y - y.max(axis=1, keepdims=True)) + logs)
            gap = ((y * weights).sum(axis=1) / weights.sum(axis=1))[:, None] - failed
            b = np.sqrt(b / np.clip(gap, 0.05, 5))
        points = np.zeros((len(c), self._size))
        points[:, self._stresses], points[:, -1:] = b * c, b
        expected = np.logaddexp.reduce(b * y + logs, axis=1)
        points[:, 0] = expected - math.log(lives.failures)
        return points

    def _log_ages(self, c: Floats, columns: Floats) -> tuple[Floats, Floats, Floats]:
        """As `LevelRates.log_exposure`, over the exposure that a unit of time brings in use."""
        rates, shares = self._in_use
        log, mean, spread = self._on_test.log_exposure(c, *self._spent(columns))
        if len(shares) == 1:  # a steady use is where x is 0
            return log, mean, spread
        use = rates.log_exposure(c, shares[:, None], np.arange(len(shares))[:, None])
        return log - use[0], mean - use[1], spread - use[2]

    def _spent(self, columns: Floats) -> tuple[Floats, Ints]:
        time, level = columns[self._size : -1].reshape(2, -1, columns.shape[1])
        return time, level.astype(np.intp)

    def _turn(self, c: Floats) -> Floats:
        """b times the derivative of c by the point."""
        turn: Floats = self._axes[self._stresses] - c[:, :, None] * self._axes[-1]
        return turn
