"""What lives show with no distribution assumed: who was at risk, and Kaplan and Meier's curve."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from reliatui.core.data.lives import Lives
from reliatui.core.life.turnbull import turnbull
from reliatui.core.numeric.arrays import Floats, running_total, starts, total_below
from reliatui.core.numeric.scalars import two_sided_quantile


class Failures(NamedTuple):
    """Exact failures in order of age."""

    time: Floats
    number: Floats
    at_risk: Floats
    """The units under watch just before them. Those suspended at the same age still were."""

    @classmethod
    def of(cls, lives: Lives) -> "Failures":
        """A row for each row of failures."""
        time, count, earlier = lives.failures_by_age
        watched: float | Floats = lives.units
        if lives.entry is not None:
            watched = total_below(lives.entry, lives.count, time)
        return cls(time, count, watched - earlier)

    def distinct(self) -> "Failures":
        """A row for each age."""
        if (first := starts(self.time)).all():
            return self
        rows = np.flatnonzero(first)
        return Failures(self.time[rows], np.add.reduceat(self.number, rows), self.at_risk[rows])


class Curve(NamedTuple):
    """The fraction that survives each age, and its bounds. NaN stands for one that is unknown."""

    time: Floats
    reliability: Floats
    lower: Floats
    upper: Floats
    start: float
    """The earliest age under watch. The fractions are of the units that reached it."""
    end: float
    """The last age for which the data say anything."""

    def at(self, age: float) -> tuple[float, float, float]:
        if not self.start < age <= self.end:
            return math.nan, math.nan, math.nan
        if not (row := int(np.searchsorted(self.time, age, "right"))):
            return 1.0, math.nan, math.nan
        reliability, lower, upper = (float(column[row - 1]) for column in self[1:4])
        return reliability, lower, upper


def kaplan_meier(lives: Lives, confidence: float) -> Curve | None:
    """The product-limit estimate, with log-log bounds from Greenwood's error.

    R is the product of 1 - d / n, for d failures among n at risk, and the variance of ln R is
    the sum of d / (n (n - d)) (Lawless, 2003).
    Interval rows take Turnbull's estimate, which has no bounds, and none with late entry.
    """
    if not lives.units or (lives.time_from is not None and lives.entry is not None):
        return None
    if lives.time_from is not None:
        time, failed = turnbull(lives)
        reliability = 1 - failed
        lower = upper = np.full(len(time), np.nan)
    else:
        time, count, at_risk = Failures.of(lives).distinct()
        with np.errstate(divide="ignore", invalid="ignore"):
            logs = np.cumsum(np.log1p(-count / at_risk))
            error = np.sqrt(np.cumsum(count / at_risk / (at_risk - count))) / -logs
        reach = np.exp(two_sided_quantile(confidence) * error)
        reliability, lower, upper = np.exp(logs), np.exp(logs * reach), np.exp(logs / reach)
    start = 0.0 if lives.entry is None else float(lives.entry.min())
    end = float(lives.time.max()) if reliability.min(initial=1) > 0 else math.inf
    return Curve(time, reliability, lower, upper, start, end)


def watched_below(lives: Lives, limits: Floats, measure: Callable[[Floats], Floats]) -> Floats:
    """The running that was watched at ages up to each limit, on a rising scale of age."""

    def total(ordered: Lives, earlier: Floats) -> Floats:
        ended = np.searchsorted(ordered.time, limits)
        whole = running_total(measure(ordered.time) * ordered.count)[ended]
        sums: Floats = whole + (earlier[-1] - earlier[ended]) * measure(limits)
        return sums

    if lives.entry is None:
        return total(*lives.by_age)
    return total(*lives.by_age) - total(*Lives(lives.entry, lives.failed, lives.count).by_age)


def unwatched(lives: Lives) -> tuple[Floats, Floats]:
    """Where each stretch of age starts and ends in which, by late entry, no unit was watched."""
    if lives.entry is None:
        return np.empty(0), np.empty(0)
    ends, entries = np.concatenate(([0.0], np.sort(lives.time)[:-1])), np.sort(lives.entry)
    return ends[ends < entries], entries[ends < entries]


def failure_rates(lives: Lives, curve: Curve | None) -> tuple[Floats, Floats]:
    """The ends of a few stretches of age, with about equal failures, and the rate in each."""
    if curve is None or not len(curve.time):
        return np.zeros(1), np.empty(0)
    stretches = min(max(round(math.sqrt(lives.failures)), 1), 12)
    lost = 1 - curve.reliability
    if lives.time_from is not None:
        rows = np.searchsorted(lost, lost[-1] * np.arange(1, stretches + 1) / stretches - 1e-12)
        rows = np.unique(rows[lost[rows] < 1])
        edges = np.concatenate(([0.0], curve.time[rows]))
        return edges, np.diff(-np.log1p(-lost[rows]), prepend=0) / np.diff(edges)
    time, count, _ = Failures.of(lives).distinct()
    so_far = np.cumsum(count)
    rows = np.unique(np.searchsorted(so_far, so_far[-1] * np.arange(1, stretches + 1) / stretches))
    edges = np.concatenate(([curve.start], time[rows]))
    edges[-1] = lives.time.max()
    return edges, np.diff(so_far[rows], prepend=0) / np.diff(watched_below(lives, edges, np.abs))
