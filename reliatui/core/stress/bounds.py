"""Bounds on an accelerated test's life, and how sure it is that the life in use reaches a goal."""

import math
from typing import NamedTuple

import numpy as np

from reliatui.core.frozen import frozen
from reliatui.core.life.bands import WEIBAYES, Cloud, known_slope_band
from reliatui.core.life.goal_confidence import GoalConfidence, root_confidences, root_needed
from reliatui.core.likelihood.bounds import Side, both_sides, fisher, likelihood_ratio, signed_root
from reliatui.core.likelihood.distributions import WEIBULL, score_at
from reliatui.core.likelihood.regression import Figure, Regression
from reliatui.core.numeric.arrays import Floats
from reliatui.core.numeric.scalars import exp, normal_quantile, two_sided_quantile
from reliatui.core.stress.accelerated import AcceleratedTest

Ends = tuple[float, float]
_EARLY_SKEW = 3
"""A slope that is fitted too steep flatters an early life, and skews its bound more.

With no allowance, a 90% bound on B10 held in 81 to 85% of small simulated tests.
docs/accuracy.md gives the rate with this one."""


class UseLimits(NamedTuple):
    """Bounds on the line in use. A list is empty where there is no such figure."""

    log_ages: list[Ends]
    scores: list[Ends]
    coefficients: list[Ends]
    slope: Ends | None
    least_log_ages: list[float]
    greatest_scores: list[float]
    """These two are one-sided."""


@frozen
class UseBand:
    """Bounds on the line in use. With a known slope and known coefficients they are Weibayes'."""

    test: AcceleratedTest
    fit: Regression | None
    kind: str
    confidence: float

    def score(self, log_age: float) -> Ends:
        if self.kind == WEIBAYES or self.fit is None:
            return self._weibayes((1 - self.confidence) / 2).score(log_age)
        lower, upper = self._reach(self._both([self.fit.score(self.test.use, log_age)]))
        return lower, upper

    def log_ages(self, gaps: Floats, scores: Floats) -> Floats:
        """A row of lower bounds and a row of upper ones, at stresses with those gaps from use."""
        x, offset = self.test.design(gaps)
        if self.kind == WEIBAYES or self.fit is None:
            cloud = self._weibayes((1 - self.confidence) / 2)
            ends = np.array([cloud.log_age(z) for z in scores])
        else:
            figures = list(map(self.fit.log_age, x.T, scores))
            ends = np.reshape(self._reach(self._both(figures)), (-1, 2))
        bounds: Floats = ends.T + offset
        return bounds

    def limits(self, failed: float, at: float | None) -> UseLimits:
        """On the characteristic life, the B-life of that fraction, and any age's score."""
        scores = [float(score_at(self.test.family, each)) for each in (-math.expm1(-1), failed)]
        log_at = [math.log(at)] if at else []
        if self.kind != WEIBAYES and self.fit is not None:
            return self._solve(self.fit, scores, log_at)
        both, one = (self._weibayes((1 - self.confidence) / sides) for sides in (2, 1))
        mu, slope = one.mus[0], one.slopes[0]
        least, greatest = [mu + z / slope for z in scores], [slope * (t - mu) for t in log_at]
        log_ages, at_ages = list(map(both.log_age, scores)), list(map(both.score, log_at))
        return UseLimits(log_ages, at_ages, [], None, least, greatest)

    def _solve(self, fit: Regression, scores: list[float], log_at: list[float]) -> UseLimits:
        """All in one pass: the ages, any score, the coefficients and any slope; then one-sided."""
        use, (plain, z) = self.test.use, self.one_sided_quantiles()
        ages, at = [fit.log_age(use, each) for each in scores], [fit.score(use, t) for t in log_at]
        others = [fit.coefficient(1 + place) for place in range(len(self.test.free))]
        slopes = [] if self.test.known_slope else [fit.slope_figure()]
        both = self._both([*ages, *at, *others, *slopes])
        life = (ages[0], -plain)
        found = self._reach([*both, life, (ages[1], -z), *((each, z) for each in at)])
        pairs = list(zip(found[: len(both) : 2], found[1 : len(both) : 2], strict=True))
        slope, one = pairs.pop() if slopes else None, found[len(both) :]
        if slope and self.kind == "fisher":  # on the log of the slope, which keeps it positive
            least, most = (fit.slope * exp(each / fit.slope - 1) for each in slope)
            slope = least, most
        rest = pairs[2:]
        return UseLimits(pairs[:2], rest[: len(at)], rest[len(at) :], slope, one[:2], one[2:])

    def one_sided_quantiles(self) -> Ends:
        """For the characteristic life, and for an early one."""
        return self._one_side(self.test.family is WEIBULL), self._one_side(_EARLY_SKEW)

    def _one_side(self, skew: float) -> float:
        """The quantile of a one-sided bound. It allows for few failures, as the verdict does."""
        if self.test.known_slope:
            return normal_quantile(self.confidence)
        failures, fitted = self.test.levels.lives.failures, self.test.fitted
        return root_needed(self.confidence, failures, fitted, skew)

    def _weibayes(self, tail: float) -> Cloud:
        assert self.test.known_slope is not None
        life = self.fit.life(self.test.use) if self.fit else None
        return known_slope_band(self.test.in_use(), self.test.known_slope, life, tail)

    def _both(self, figures: list[Figure]) -> list[Side]:
        return both_sides(figures, two_sided_quantile(self.confidence))

    def _reach(self, sides: list[Side]) -> list[float]:
        assert self.fit is not None
        return (fisher if self.kind == "fisher" else likelihood_ratio)(self.fit, sides)


def goal_confidence_in_use(
    test: AcceleratedTest, fit: Regression, age: float, hazard: float, *, early: bool = False
) -> GoalConfidence:
    """Both confidences, from the likelihood ratio at the age by which that hazard has run up.

    An `early` life, such as B10, takes the allowance of its bound.
    """
    figure = fit.log_age(test.use, float(test.family.score_at_cumulative_hazard(hazard)))
    root = signed_root(fit, figure, math.log(age))
    fitted = None if test.known_slope else test.fitted
    skew = _EARLY_SKEW if early and fitted else test.family is WEIBULL
    both = root_confidences(root, test.levels.lives.failures, fitted, skew)
    return GoalConfidence(*both, slope_estimated=not test.known_slope)
