"""Modes of failure in series, each with its own coefficient and slope.

A unit lasts until its first mode strikes, so the cumulative hazards add. Their bounds add in
quadrature: H + sqrt(sum (bound_i - H_i)^2), which is the method of variance estimates recovery
(Donner and Zou, 2012).
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from reliatui.core.frozen import frozen
from reliatui.core.life.goal_confidence import GoalConfidence
from reliatui.core.likelihood.bounds import fisher, likelihood_ratio
from reliatui.core.likelihood.distributions import Life, Terms, cumulative_hazard_at
from reliatui.core.numeric.arrays import Floats
from reliatui.core.numeric.scalars import two_sided_quantile
from reliatui.core.stress.accelerated import FittedTest
from reliatui.core.stress.bounds import UseBand, UseLimits, goal_confidence_in_use

_TINY = 1e-300


@frozen
class InSeries:
    """The family of the first of several lives to end. Its score is the log of the age."""

    name = "series"
    lives: Sequence[Life]

    def score_at_cumulative_hazard(self, cumulative: Any) -> Any:
        low, high = (self._earliest(cumulative / parts) for parts in (len(self.lives), 1))
        for _ in range(45):
            middle = (low + high) / 2
            early = -self.log_survival(middle)[0] < cumulative
            low, high = np.where(early, middle, low), np.where(early, high, middle)
        return (low + high) / 2

    def log_density(self, z: Floats) -> Terms:
        raise TypeError("Modes in series are fitted one by one.")

    def log_survival(self, z: Floats) -> Terms:
        each = [(e.slope, e.family.log_survival(e.slope * (z - e.mu))) for e in self.lives]
        value, first, second = (sum(b**n * terms[n] for b, terms in each) for n in range(3))
        return value, first, second

    def _earliest(self, cumulative: Any) -> Any:
        logs = [
            e.mu + e.family.score_at_cumulative_hazard(cumulative) / e.slope for e in self.lives
        ]
        return np.min(logs, axis=0)


def life_in_series(modes: Sequence[FittedTest]) -> Life:
    lives = [each.life for each in modes]
    return lives[0] if len(lives) == 1 else Life(1.0, 0.0, InSeries(lives))


def goal_confidence_in_series(
    modes: Sequence[FittedTest], age: float, hazard: float, *, early: bool = False
) -> GoalConfidence:
    """Every mode must meet its part of the allowed hazard, and so the whole of it too.

    The room that the estimates leave is shared out by how unsure each is, in quadrature. The
    series falls short if one mode does alone, or if each exceeds its part.
    """

    def weighed(hazards: Sequence[float] | Floats) -> list[GoalConfidence]:
        return [
            goal_confidence_in_use(test, fit, age, max(each, _TINY), early=early)
            for (test, fit), each in zip(modes, hazards, strict=True)
        ]

    if len(modes) == 1:
        return weighed([hazard])[0]
    likely, gaps = (each[:, 0] for each in _hazards(modes, np.log([age]), np.ones(1), "fisher"))
    likely, gaps = np.maximum(likely, _TINY), np.maximum(gaps / max(gaps.max(), _TINY), _TINY)
    if (room := hazard - likely.sum()) > 0:
        found = weighed(likely + room * gaps / np.linalg.norm(gaps))
        short = min(each.short for each in found)
    else:
        found = weighed(hazard * likely / likely.sum())
        alone = max(each.short for each in weighed([hazard] * len(modes)))
        short = max(alone, min(each.short for each in found))
    return min(found, key=lambda each: each.meets)._replace(short=short)


@frozen
class SeriesBand(UseBand):
    """Its `limits` on lives and chances are those of all the modes. The rest is of one mode."""

    modes: Sequence[FittedTest] = ()

    def limits(self, failed: float, at: float | None) -> UseLimits:
        both, (plain, early) = two_sided_quantile(self.confidence), self.one_sided_quantiles()
        hazards = np.array([1, 1, 1, *[-math.log1p(-failed)] * 3])
        ages = self._log_ages(hazards, np.array([both, -both, plain, both, -both, early])).tolist()
        scores: list[float] = []
        if at:
            bounds = self._hazard_bounds(np.log([at] * 3), np.array([-both, both, early]))
            scores = self.test.family.score_at_cumulative_hazard(bounds).tolist()
        return UseBand.limits(self, failed, None)._replace(
            log_ages=[(ages[0], ages[1]), (ages[3], ages[4])],
            scores=[(scores[0], scores[1])] if at else [],
            least_log_ages=ages[2::3],
            greatest_scores=scores[2:],
        )

    def _hazard_bounds(self, log_ages: Floats, z: Floats) -> Floats:
        likely, gaps = _hazards(self.modes, log_ages, z, self.kind)
        bounds: Floats = likely.sum(axis=0) + np.sign(z) * np.hypot.reduce(gaps, axis=0)
        return np.maximum(bounds, _TINY)

    def _log_ages(self, hazards: Floats, z: Floats) -> Floats:
        """Where each bound reaches its hazard, by secants. Infinite where it does not."""
        logs = life_in_series(self.modes).family.score_at_cumulative_hazard(hazards)
        rise = np.full(len(z), max(each.fit.slope for each in self.modes))
        miss = np.log(self._hazard_bounds(logs, z) / hazards)
        for _ in range(30):
            if (np.abs(miss) < 1e-5).all():
                break
            step = np.clip(-miss / rise, -3, 3)
            logs, before = logs + step, miss
            miss = np.log(self._hazard_bounds(logs, z) / hazards)
            with np.errstate(all="ignore"):
                rise = np.where((secant := (miss - before) / step) > 0, secant, rise)
        return np.where(np.abs(miss) < 1e-3, logs, -z * np.inf)


def _hazards(
    modes: Sequence[FittedTest], log_ages: Floats, z: Floats, kind: str
) -> tuple[Floats, Floats]:
    """By mode and age: the cumulative hazard in use, and how far its bound at z lies from it."""
    likely, bounds = [], []
    for test, fit in modes:
        sides = [(fit.score(test.use, log), each) for log, each in zip(log_ages, z, strict=True)]
        ends = (fisher if kind == "fisher" else likelihood_ratio)(fit, sides)
        likely.append(cumulative_hazard_at(test.family, [each.at(fit.point) for each, _ in sides]))
        bounds.append(cumulative_hazard_at(test.family, ends))
    return np.array(likely), np.abs(np.subtract(bounds, likely))
