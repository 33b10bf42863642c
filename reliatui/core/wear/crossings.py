"""The age at which each unit reaches its limit, and the range for it."""

import math
from typing import NamedTuple

import numpy as np

from reliatui.core.data.lives import Lives
from reliatui.core.frozen import frozen_by_identity
from reliatui.core.numeric.arrays import Flags, Floats, Ints
from reliatui.core.wear.paths import FittedPaths
from reliatui.core.wear.readings import Thresholds

KINDS = ("crossed", "projected", "beyond", "unread")
CROSSED, PROJECTED, BEYOND, UNREAD = range(len(KINDS))
FURTHEST = 10
"""No path is followed for more than so many times its unit's last age."""


class _Gap(NamedTuple):
    """The line less the limit is `start` + slope * u, at u = x - mean_x.

    Its variance there is a + 2 b u + c u^2.
    """

    start: Floats
    a: Floats
    b: Floats
    c: Floats


@frozen_by_identity
class Crossings:
    """One entry for each unit."""

    paths: FittedPaths
    limits: Thresholds
    kind: Ints
    life: Floats
    last_within: Floats
    first_past: Floats
    """The ages of the readings on either side of a crossing. NaN where there is none."""

    @property
    def failed(self) -> Flags:
        return self.kind <= PROJECTED

    @property
    def left_censored(self) -> Flags:
        found: Flags = (self.kind == CROSSED) & np.isnan(self.last_within)
        return found

    @property
    def lives(self) -> Lives:
        """Those above 0. Each has its unit as its `row`."""
        since, rows = np.where(self.left_censored, 0, np.nan), np.arange(len(self.life))
        lives = Lives(self.life, self.failed, np.ones(len(rows)), since, row=rows)
        return lives.where(self.life > 0)

    def ranges(self, confidence: float) -> tuple[Floats, Floats]:
        """Fieller's (1954): the ages at which the line is within t standard errors of the limit.

        It is open above where the trend is not significant. It always holds the unit's life, and
        an end that does not exist is NaN.
        """
        from scipy.special import stdtrit

        paths, gap = self.paths, self._gap()
        t2 = float(stdtrit(paths.freedom or math.nan, (1 + confidence) / 2)) ** 2
        with np.errstate(all="ignore"):
            square = paths.slope**2 - t2 * gap.c
            half = gap.start * paths.slope - t2 * gap.b
            spread = half**2 - square * (gap.start**2 - t2 * gap.a)
            root = np.sqrt(np.where(square > 0, np.maximum(spread, 0), spread))
            lower, upper = (
                paths.scale.age(paths.mean_x + (sign * root - half) / square) for sign in (-1, 1)
            )
        towards = _towards(paths, self.limits)
        lower[(square > 0) & ~towards] = np.nan
        upper[~((square > 0) & towards)] = np.nan
        lower = np.where(self.failed, np.minimum(lower, self.life), lower)
        upper = np.where(self.failed, np.maximum(upper, self.life), upper)
        lower[self.left_censored] = np.nan
        return lower, np.where(self.left_censored, self.life, upper)

    def noise(self) -> Floats:
        """The variance that the readings' scatter gives each ln(life), by the delta method."""
        paths, gap, step = self.paths, self._gap(), 1e-4
        with np.errstate(all="ignore"):
            x = paths.scale.x(self.life)
            u, stretch = x - paths.mean_x, (paths.scale.x(self.life * (1 + step)) - x) / step
            variance = gap.a + 2 * gap.b * u + gap.c * u**2
            found: Floats = variance / (paths.slope * stretch) ** 2
        return found

    def _gap(self) -> _Gap:
        """A per cent limit adds the first reading's variance, and what it shares with the line."""
        paths, limit, level = self.paths, self.limits.limit, self.limits.level
        readings, scale, s2 = paths.readings, paths.scale, paths.variance
        with np.errstate(all="ignore"):
            start = scale.z(level, np.arange(len(level)))
            a, b, c = s2 / paths.count, np.zeros(len(level)), s2 / paths.sxx
            if scale.of_change:  # the first reading moves every point, and the limit too
                unit = readings.unit
                pull = np.where(paths.used, 1 / (readings.value - scale.origin[unit]), 0)
                at_mean = readings.total(pull) / paths.count + 1 / scale.origin
                tilt = readings.total(pull * paths.dx) / paths.sxx
                gaps = readings.value - paths.value_at(readings.age, unit)
                own = np.sum(gaps[paths.used & paths.fitted[unit]] ** 2) / paths.freedom
                a, b, c = a + own * at_mean**2, own * at_mean * tilt, c + own * tilt**2
            elif limit.relative:
                k, first = 1 if scale.log_value else 1 + limit.value, readings.first
                a = a + s2 * (k * k - 2 * k * paths.used[first] / paths.count)
                b = -s2 * k * paths.dx[first] / paths.sxx
        return _Gap(paths.mean_z - start, a, b, c)


def crossings(paths: FittedPaths, limits: Thresholds) -> Crossings:
    """A unit that was read past its limit has crossed, whatever its path says."""
    readings, scale = paths.readings, paths.scale
    age, value, unit = readings.age, readings.value, readings.unit
    last, units = age[readings.last], np.arange(len(readings.names))
    with np.errstate(all="ignore"):
        x = paths.mean_x + (scale.z(limits.level, units) - paths.mean_z) / paths.slope
        reached = np.where(_towards(paths, limits), np.maximum(scale.age(x), last), np.inf)
    kind = np.where(paths.fitted, np.where(reached <= FURTHEST * last, PROJECTED, BEYOND), UNREAD)
    life = np.where(paths.fitted, np.fmin(reached, FURTHEST * last), last)

    past = np.flatnonzero(limits.is_past(value, unit))
    crossed, earliest = np.unique(unit[past], return_index=True)
    after = past[earliest]
    before = np.maximum(after - 1, readings.first[crossed])
    rise = np.where(before < after, value[after] - value[before], 1)
    share = np.clip((limits.level[crossed] - value[before]) / rise, 0, 1)
    kind[crossed], life[crossed] = CROSSED, age[before] + share * (age[after] - age[before])
    last_within, first_past = np.full((2, len(units)), np.nan)
    last_within[crossed] = np.where(before < after, age[before], np.nan)
    first_past[crossed] = age[after]
    return Crossings(paths, limits, kind, life, last_within, first_past)


def _towards(paths: FittedPaths, limits: Thresholds) -> Flags:
    towards: Flags = limits.side * paths.scale.sign * paths.slope > 0
    return towards
