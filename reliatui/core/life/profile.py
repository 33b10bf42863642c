"""The Weibull likelihood of exact and suspended times, reduced to one equation in the slope."""

import math
from typing import NamedTuple

import numpy as np

from reliatui.core.data.lives import Lives
from reliatui.core.numeric.arrays import Floats

_BLOCK = 32_768  # rows whose working arrays stay in the cache
_ONE_THREAD = 8_192  # rows whose dot product BLAS does not share out, which would be slower
_BINS_IN_A_SCORE = 256


class Exposure(NamedTuple):
    """All that the Weibull likelihood takes from exact lives: S(b) = sum t^b, and the failures.

    A late entry is a row of negative weight, which takes off the ages that were not watched.
    """

    logs: Floats
    """The log ages, less the largest."""
    weight: Floats
    top: float
    """That largest."""
    failure_mean: float
    """The mean of the failures' `logs`."""

    @classmethod
    def of(cls, lives: Lives) -> "Exposure":
        top = float(lives.logs.max())
        logs, weight = lives.logs - top, lives.count
        mean = float(np.einsum("i,i,i", weight, lives.failed, logs)) / max(lives.failures, 1)
        if lives.entry is not None:
            late = lives.entry > 0
            logs = np.concatenate((logs, np.log(lives.entry[late]) - top))
            weight = np.concatenate((weight, -weight[late]))
        return cls(logs, weight, top, mean)

    def binned(self, slope: float) -> "Exposure":
        """Fewer rows that give the same S and dS/db at that slope, and nearly so around it.

        Each bin of b ln t becomes one row at its mean. That loses the variance within a bin of
        width h, h^2 / 12, so a bound moves by about a millionth of its distance from the fit.
        """
        bins = -slope * _BINS_IN_A_SCORE * float(self.logs.min())
        if max(4 * bins, _BLOCK) > len(self.logs) or self.weight.min() <= 0:
            return self
        scores = slope * self.logs
        bin_of = (scores * -_BINS_IN_A_SCORE).astype(np.intp)
        terms = np.exp(scores, out=scores) * self.weight
        sums = np.bincount(bin_of, terms).astype(float)
        moments = np.bincount(bin_of, terms * self.logs)
        if sums[-1] < 1e-200:  # the youngest rows would underflow
            return self
        filled = sums > 0
        logs = moments[filled] / sums[filled]
        return self._replace(logs=logs, weight=sums[filled] * np.exp(-slope * logs))

    def log_sums(self, slopes: Floats, log_unit: float = 0.0) -> Floats:
        """ln S(b) at each slope, for ages counted in a unit with that log."""
        sums = np.zeros(len(slopes))
        size = max(_BLOCK // len(slopes), 2_048)
        for start in range(0, len(self.logs), size):
            terms = slopes[:, None] * self.logs[start : start + size]
            sums += np.einsum("ij,j", np.exp(terms, out=terms), self.weight[start : start + size])
        logs: Floats = np.log(np.maximum(sums, 1e-300)) + slopes * (self.top - log_unit)
        return logs

    def height(self, slope: float) -> tuple[float, float, float]:
        """The log-likelihood for each failure, less a constant, with theta at its best for that
        slope; and its first two derivatives."""
        log_sum, mean, variance, _ = _moments(self.logs, self.weight, slope)
        value = math.log(slope) + slope * self.failure_mean - log_sum
        return value, 1 / slope + self.failure_mean - mean, -variance - slope**-2

    def least_slope(self) -> float:
        """With late entry, a slope below the peak's. There may be no peak at any slope above 0."""
        slope = 1e-3 / -float(self.logs.min())
        if self.height(slope)[1] <= 0:
            raise ArithmeticError("the likelihood rises as the slope falls to 0")
        return slope


def solve_slope(
    logs: Floats, weight: Floats, failure_mean: float, least: float | None = None
) -> tuple[float, float]:
    """Solve 1/b = sum(w x e^(bx)) / sum(w e^(bx)) - failure_mean. Gives b and ln sum(w e^(bx)).

    That is the likelihood equation with theta taken out (Lawless, 2003).
    `logs` are the log ages x to which units ran, less the largest, so that nothing overflows
    and the unit of time drops out. `failure_mean`, on the same scale, must be below 0.
    Where some weights are negative, `least` is a slope that is known to be too low.
    """
    low, high = -1 / failure_mean, math.inf  # the weighted mean of x is at most 0
    slope = 1.3 * low
    if least:
        low = least
    elif len(logs) > _BLOCK:
        stride = len(logs) // 8192
        some = logs[::stride]
        if (top := float(some.max())) > failure_mean:
            slope = max(low, solve_slope(some - top, weight[::stride], failure_mean - top)[0])
    for _ in range(200):
        log_sum, mean, variance, skew = _moments(logs, weight, slope)
        excess = mean - failure_mean - 1 / slope
        first, second = variance + slope**-2, skew - 2 * slope**-3
        step = -excess / max(first - excess * second / (2 * first), first / 2)  # Halley's
        if abs(step) < 1e-5 * slope:  # it triples the digits, so this step lands within round-off
            return slope + step, log_sum + step * (mean + step * variance / 2)
        low, high = (slope, high) if excess < 0 else (low, slope)
        slope = slope + step if low < slope + step < high else math.sqrt(low * min(high, 4 * slope))
    raise ArithmeticError("the slope did not converge")


def _moments(logs: Floats, weight: Floats, slope: float) -> tuple[float, float, float, float]:
    """ln sum(w e^(bx)), and the first three cumulants of x under those weights."""
    s0 = s1 = s2 = s3 = 0.0
    for start in range(0, len(logs), _ONE_THREAD):
        x, w = logs[start : start + _ONE_THREAD], weight[start : start + _ONE_THREAD]
        term, wx = np.exp(slope * x), w * x
        s0 += float(term.dot(w))
        s1 += float(term.dot(wx))
        term *= x
        s2 += float(term.dot(wx))
        term *= x
        s3 += float(term.dot(wx))
    if s0 <= 0:
        raise ArithmeticError("round-off has swallowed the time that was watched")
    mean, square = s1 / s0, s2 / s0
    return math.log(s0), mean, square - mean**2, s3 / s0 - 3 * mean * square + 2 * mean**3
