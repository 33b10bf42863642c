"""The exact life of a system that fails when its first mode does. All is worked in logs.

Its cumulative hazard is H = sum H_i, with H_i = (t / theta_i)^b_i, and its reliability exp(-H).
"""

import math
from typing import Any

import numpy as np

from reliatui.core.frozen import frozen
from reliatui.core.numeric.arrays import Floats, log_sum_exp

_SPENT = math.log(120)  # ln of a cumulative hazard beyond which no system is left
_DEPTH = 45  # a term so many powers of e below its largest value adds nothing


@frozen
class Moments:
    mean: float
    deviation: float
    shares: Floats
    """Each mode's failures before the warranty limit, as a fraction of all systems."""
    mean_within: float | None
    mean_beyond: float | None


@frozen
class SeriesSystem:
    slopes: Floats
    log_thetas: Floats

    def log_cumulative_hazards(self, log_age: Any) -> Floats:
        """ln H_i, with the modes along a new last axis."""
        logs: Floats = self.slopes * (np.asarray(log_age)[..., None] - self.log_thetas)
        return logs

    def log_cumulative_hazard(self, log_age: Any) -> Any:
        return log_sum_exp(self.log_cumulative_hazards(log_age))

    def log_age_at(self, log_h: float) -> float:
        """The inverse of ln H. That is convex in ln t, so Newton from the right cannot fail."""
        x = float((self.log_thetas + log_h / self.slopes).min())
        for _ in range(200):
            total = self.log_cumulative_hazard(x)
            step = (total - log_h) / (np.exp(self.log_cumulative_hazards(x) - total) @ self.slopes)
            if x - step >= x:
                break
            x -= float(step)
        return x

    def fraction_failed(self, age: float) -> float:
        """1 - exp(-H)."""
        return -math.expm1(-math.exp(min(self.log_cumulative_hazard(math.log(age)), _SPENT)))

    def moments(self, warranty: float) -> Moments:
        """Mean life = integral of R; a mode's share = integral of h_i R up to the limit.

        Gauss panels are laid by each mode's own slope, so that a steep mode is resolved beside
        a shallow one. That takes a few milliseconds, where importing SciPy takes hundreds.
        """
        last, limit = self.log_age_at(_SPENT), math.log(warranty)
        limit, scale = min(limit, last), self.log_age_at(0.0)
        classes = 2.0 ** np.unique(np.ceil(np.log2(np.append(self.slopes, [1, 2]))))
        back = (np.arange(2 * _DEPTH) / classes[:, None]).ravel()
        edges = np.unique(np.concatenate((last - back, limit - back, scale - back)))
        nodes, weights = np.polynomial.legendre.leggauss(8)
        half = np.diff(edges)[:, None] / 2
        x, weight = (edges[:-1, None] + half * (1 + nodes)).ravel(), (half * weights).ravel()

        cumulative = np.exp(self.log_cumulative_hazards(x))
        surviving = weight * np.exp(-cumulative.sum(axis=1))
        ending = surviving * np.einsum("ij,j", cumulative, self.slopes)
        age, within = np.exp(x - scale), x < limit

        def mean_of(part: Any) -> float | None:
            mass = ending[part].sum()
            return math.exp(scale) * float(ending[part] @ age[part] / mass) if mass > 0 else None

        mean = float(ending @ age)
        return Moments(
            mean=math.exp(scale) * mean,
            deviation=math.exp(scale) * math.sqrt(ending @ (age - mean) ** 2),
            shares=self.slopes * np.einsum("i,ij", surviving[within], cumulative[within]),
            mean_within=mean_of(within),
            mean_beyond=mean_of(~within),
        )

    def common_factor(self, warranty: float, target: float) -> float:
        """ln of the one factor on every theta that brings the warranty fraction to the target."""
        return max(0.0, math.log(warranty) - self.log_age_at(_log_hazard_of(target)))

    def least_change(self, warranty: float, target: float) -> Floats:
        """ln of the factors, each at least 1, that reach the target with the least sum of logs.

        The modes that change all end at one level of b_i H_i(W). The rest lie below it.
        """
        allowed = _log_hazard_of(target)
        cumulative, log_slopes = (
            self.log_cumulative_hazards(math.log(warranty)),
            np.log(self.slopes),
        )
        if log_sum_exp(cumulative) <= allowed:
            return np.zeros(len(self.slopes))
        low, high = allowed - 20, allowed + 20
        for _ in range(64):
            level = (low + high) / 2
            over = log_sum_exp(np.minimum(cumulative, level - log_slopes)) > allowed
            low, high = (low, level) if over else (level, high)
        factors: Floats = np.maximum(cumulative + log_slopes - low, 0) / self.slopes
        return factors


def _log_hazard_of(fraction: float) -> float:
    return math.log(-math.log1p(-fraction))
