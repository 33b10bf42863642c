"""Fits ln(life) = x.c + error / slope by maximum likelihood, and reads the fit.

This is the log-location-scale regression of Meeker and Escobar (1998).
"""

import math
from typing import NamedTuple

import numpy as np

from reliatui.core.data.lives import Lives
from reliatui.core.errors import NoEstimate
from reliatui.core.frozen import frozen_by_identity
from reliatui.core.likelihood.distributions import WEIBULL, Family, Life
from reliatui.core.likelihood.engine import Height, Likelihood
from reliatui.core.numeric.arrays import Floats, log_sum_exp

UNSETTLED = "These data do not settle on a fit. Log more failures, or give a known slope."


class Figure(NamedTuple):
    """A figure of the model: (factors.point + top) / (b if `over_slope` else 1) + shift."""

    factors: Floats
    top: float = 0.0
    over_slope: bool = True
    shift: float = 0.0

    def at(self, point: Floats) -> float:
        value = float(self.factors @ point) + self.top
        return self.shift + (value / float(point[-1]) if self.over_slope else value)


@frozen_by_identity
class Regression:
    """A likelihood at its peak."""

    likelihood: Likelihood
    point: Floats
    """(g, b), where the coefficients are g / b."""
    peak: Height
    moves: Floats

    @property
    def slope(self) -> float:
        return float(self.point[-1])

    @property
    def loglik(self) -> float:
        return float(self.peak.value[0])

    def life(self, x: Floats, offset: float = 0.0) -> Life:
        slope, likelihood = self.slope, self.likelihood
        mu = likelihood.centre + float(x @ self.point[:-1]) / slope
        return Life(slope, mu + offset, likelihood.family)

    def log_age(self, x: Floats, z: float = 0.0) -> Figure:
        """The log of the age at which a life at x has the score z."""
        return Figure(np.append(x, 0.0), z, shift=self.likelihood.centre)

    def score(self, x: Floats, log_age: float) -> Figure:
        return Figure(np.append(-x, log_age - self.likelihood.centre), over_slope=False)

    def coefficient(self, place: int) -> Figure:
        return Figure(np.eye(len(self.point))[place])

    def slope_figure(self) -> Figure:
        return Figure(np.eye(len(self.point))[-1], over_slope=False)


def regress(
    lives: Lives,
    x: Floats,
    family: Family = WEIBULL,
    known_slope: float | None = None,
    offset: Floats | float = 0,
) -> Regression:
    """`x` has a column for each life, and its first row is all 1. The peak must exist."""
    likelihood = Likelihood.of(lives, family, x, offset)
    moves = free_moves(len(x) + 1, known_slope is not None)
    start = _start(lives, x, lives.logs - offset - likelihood.centre, known_slope)
    (point,), height, (reached,), _ = likelihood.climb(start[None], moves)
    if not reached or not (known_slope or 1e-3 < point[-1] < 1e7):
        raise NoEstimate(UNSETTLED)
    return Regression(likelihood, point, height, moves)


def free_moves(parameters: int, slope_known: bool) -> Floats:
    """The directions in which a point is free: all, or all but that of a known slope."""
    return np.eye(parameters)[:, : parameters - slope_known]


def _start(lives: Lives, x: Floats, y: Floats, known_slope: float | None) -> Floats:
    """Least squares through all the ages, moved to where it expects the failures that came."""
    line = np.linalg.lstsq(x @ x.T, x @ y, rcond=None)[0]
    rest = y - line @ x
    scatter = max(math.sqrt(rest @ rest / len(y)), float(np.abs(rest).max()) / 5, 0.05)
    slope = known_slope or 1 / scatter
    point: Floats = slope * np.append(line, 1.0)
    exposure = float(log_sum_exp(slope * rest + np.log(lives.count)))
    point[0] += exposure - math.log(lives.failures)
    return point
