"""Lives sorted into levels or groups, and whether a model of those has an estimate."""

from functools import cached_property

import numpy as np

from reliatui.core.data.lives import Lives
from reliatui.core.errors import NoEstimate
from reliatui.core.frozen import frozen
from reliatui.core.likelihood.distributions import WEIBULL, Family
from reliatui.core.likelihood.regression import Regression, regress
from reliatui.core.numeric.arrays import Flags, Floats, Ints

NO_SLOPE = (
    "There are too few distinct failures to estimate a slope. Log more, or give a known slope."
)
_ROUND_OFF = 1e-9


@frozen
class Levels:
    """Lives, each at one of `size` levels. A level may be empty."""

    lives: Lives
    level: Ints
    size: int

    @cached_property
    def failures(self) -> Floats:
        return self.total(self.lives.count * self.lives.failed)

    @cached_property
    def outlived(self) -> Floats:
        """The log of the greatest age that a unit at each level is known to have reached."""
        ages = np.zeros(self.size)
        np.maximum.at(ages, self.level, self.lives.lower_ends())
        with np.errstate(divide="ignore"):
            logs: Floats = np.log(ages)
        return logs

    @cached_property
    def first_failure(self) -> Floats:
        """The log of the least age by which a unit at each level is known to have failed."""
        ages, failed = np.full(self.size, np.inf), self.lives.failed
        np.minimum.at(ages, self.level[failed], self.lives.time[failed])
        logs: Floats = np.log(ages)
        return logs

    @cached_property
    def anchored(self) -> Flags:
        """The levels whose own life is bounded on both sides."""
        both: Flags = np.isfinite(self.outlived) & np.isfinite(self.first_failure)
        return both

    def total(self, values: Floats) -> Floats:
        return np.bincount(self.level, values, self.size).astype(float)

    def one(self, level: int) -> Lives:
        return self.lives.where(self.level == level)

    def only(self, kept: Flags) -> "Levels":
        """Just those levels, numbered afresh."""
        if kept.all():
            return self
        rows = kept[self.level]
        level = (np.cumsum(kept) - 1)[self.level[rows]]
        return Levels(self.lives.where(rows), level, int(kept.sum()))

    def indicators(self) -> Floats:
        """An x that gives each level a life of its own: a 1, then a flag for all but the first."""
        x = np.eye(self.size)[:, self.level]
        x[0] = 1
        return x

    def fit_free(self, family: Family = WEIBULL, known_slope: float | None = None) -> Regression:
        """A life of its own for each anchored level, at a common slope.

        The life of any other level runs off to where its rows add nothing to the likelihood.
        """
        if not (self.anchored.any() if known_slope else self._scattered()):
            raise NoEstimate(NO_SLOPE)
        levels = self.only(self.anchored)
        return regress(levels.lives, levels.indicators(), family, known_slope)

    def loose_coefficients(self, x: Floats) -> bool:
        """Whether the coefficients of `x`, which has a column for each level, have no peak.

        They have none if they can change so that no life that failed grows longer, and none that
        was seen running grows shorter.
        """
        if _full_rank(x[:, self.anchored]):
            return False
        running, failed = np.isfinite(self.outlived), np.isfinite(self.first_failure)
        return _has_way_out(np.hstack((x[:, running], -x[:, failed])))

    def loose_slope(self, x: Floats, offset: Floats) -> bool:
        """Whether one line passes through all failures and above all survivors."""
        if self._scattered():
            return False
        running, failed = np.isfinite(self.outlived), np.isfinite(self.first_failure)
        above = np.vstack((x, offset - self.outlived))[:, running]
        below = np.vstack((-x, self.first_failure - offset))[:, failed]
        if _full_rank(above[:, (self.outlived >= self.first_failure - _ROUND_OFF)[running]]):
            return False
        return _has_way_out(np.hstack((above, below, np.eye(len(x) + 1)[:, -1:])))

    def _scattered(self) -> bool:
        """Whether some unit outlived a failure at its own level."""
        return bool((self.outlived > self.first_failure + _ROUND_OFF).any())


def _full_rank(columns: Floats) -> bool:
    if columns.shape[1] < len(columns):
        return False
    sizes = np.linalg.svd(_balanced(columns), compute_uv=False)
    return bool(sizes[-1] > _ROUND_OFF * sizes[0])


def _balanced(columns: Floats) -> Floats:
    size = np.abs(columns).max(axis=1, keepdims=True)
    balanced: Floats = columns / np.where(size > 1e-12, size, np.inf)
    return balanced


def _has_way_out(columns: Floats) -> bool:
    """Whether some direction other than 0 makes an obtuse angle with none of the columns."""
    from scipy.optimize import linprog

    if not _full_rank(columns):
        return True
    rows = _balanced(columns).T
    best = linprog(-rows.sum(axis=0), A_ub=-rows, b_ub=np.zeros(len(rows)), bounds=(-1, 1))
    return bool(best.status or best.fun < -1e-6)
