"""Two-sided confidence bounds on a life's line, by likelihood ratio or Fisher information."""

import math
from functools import cache
from typing import NamedTuple, Protocol
from weakref import WeakKeyDictionary

import numpy as np

from reliatui.core.data.lives import Lives
from reliatui.core.errors import NoEstimate
from reliatui.core.life.mle import log_exposure
from reliatui.core.life.profile import Exposure
from reliatui.core.likelihood.bounds import both_sides, extremes, fisher
from reliatui.core.likelihood.distributions import WEIBULL, Life
from reliatui.core.likelihood.one_sample import INTERCEPT, as_regression
from reliatui.core.likelihood.regression import Figure, Regression, free_moves
from reliatui.core.messages import Message
from reliatui.core.numeric.arrays import Floats
from reliatui.core.numeric.scalars import exp, two_sided_quantile

WEIBAYES = "weibayes"
_UNBOUNDED = Message(
    "These data cannot bound the slope away from 0 at this confidence.",
    "Lower the confidence, or give a known slope.",
)


class Band(Protocol):
    """Bounds, each as (lower, upper). A score is one on the paper that the life is plotted on."""

    def slope(self) -> tuple[float, float]: ...
    def log_age(self, z: float) -> tuple[float, float]: ...
    def score(self, log_age: float) -> tuple[float, float]: ...


class Cloud(NamedTuple):
    """Many plausible lines. A bound is what they reach, less a `tail` of them at each end."""

    slopes: Floats
    mus: Floats
    tail: float = 0.0

    def slope(self) -> tuple[float, float]:
        return self._ends(self.slopes)

    def log_age(self, z: float) -> tuple[float, float]:
        return self._ends(self.mus + z / self.slopes)

    def score(self, log_age: float) -> tuple[float, float]:
        return self._ends(self.slopes * (log_age - self.mus))

    def _ends(self, values: Floats) -> tuple[float, float]:
        if not (cut := round(self.tail * (len(values) - 1))):
            return float(values.min()), float(values.max())
        low, high = (float(np.partition(values, at)[at]) for at in (cut, -1 - cut))
        return low, high  # two partitions are quicker than one at two places


class Fisher:
    """Normal bounds on ln b, on the log of a life, and on the score (ln H for a Weibull)."""

    def __init__(self, lives: Lives, life: Life, confidence: float) -> None:
        self._fit, self._z = as_regression(lives, life), two_sided_quantile(confidence)

    def slope(self) -> tuple[float, float]:
        slope, (low, high) = self._fit.slope, self._ends(self._fit.slope_figure())
        return slope * exp(low / slope - 1), slope * exp(high / slope - 1)

    def log_age(self, z: float) -> tuple[float, float]:
        return self._ends(self._fit.log_age(INTERCEPT, z))

    def score(self, log_age: float) -> tuple[float, float]:
        return self._ends(self._fit.score(INTERCEPT, log_age))

    def _ends(self, figure: Figure) -> tuple[float, float]:
        low, high = fisher(self._fit, both_sides([figure], self._z))
        return low, high


def likelihood_ratio(lives: Lives, life: Life, confidence: float) -> Cloud:
    """The lines on the edge of the region whose likelihood the data do not reject.

    There the log-likelihood is z^2 / 2 below its peak (Meeker and Escobar, 1998).
    """
    return likelihood_edge(lives, life, max(two_sided_quantile(confidence) ** 2 / 2, 1e-6))


def likelihood_edge(lives: Lives, life: Life, drop: float, points: int = 2048) -> Cloud:
    """The lines whose log-likelihood lies `drop` below that of its peak, `life`.

    The edge is a smooth closed curve, so a few points on it give the rest by Fourier
    interpolation. Every profile-likelihood bound is an extreme of that curve, and 2,048 points
    give it to about a millionth of its distance from the fit.
    """
    half = 32 if lives.failures < 200 else 8 if lives.failures < 20_000 else 4
    around = _weibull_edge if life.family is WEIBULL and lives.time_from is None else _any_edge
    limits, centre, edge = around(lives, life, drop, half)
    spectrum = np.fft.rfft(edge)
    spectrum[-1] /= 2
    edge = np.fft.irfft(spectrum, points) * (points / len(edge))
    slopes = _slopes_around(limits, points)
    return Cloud(slopes, centre + edge / slopes)


def known_slope_band(lives: Lives, slope: float, life: Life | None, tail: float) -> Cloud:
    """Bounds on theta alone, each of which it passes with chance `tail`.

    The lower is (sum t^b / x)^(1/b) where P(r + 1, x) = 1 - tail, and the upper has
    P(r, x) = tail. P is the incomplete gamma function (Weibayes: Abernethy, 2006). Interval rows
    take the likelihood ratio instead.
    """
    from scipy.special import gammainccinv, gammaincinv, ndtri

    if life and lives.time_from is not None:
        fit = as_regression(lives, life, slope_known=True)
        above, below = _intercepts(fit, fit.point[None], abs(float(ndtri(tail))))
        ends = (below, above) if tail < 0.5 else (above, below)
        mus = fit.likelihood.centre + np.concatenate(ends) / slope
    else:
        r, exposure = lives.failures, log_exposure(lives, slope)
        upper = exposure - math.log(gammaincinv(r, tail)) if r else math.inf
        mus = np.array([exposure - math.log(gammainccinv(r + 1, tail)), upper]) / slope
    return Cloud(np.full(2, slope), mus)


@cache
def _cosines(points: int) -> Floats:
    return np.cos(np.arange(points) * 2 * np.pi / points)


def _slopes_around(limits: Floats, points: int) -> Floats:
    """Once round the edge, from the greatest slope to the least and back."""
    low, high = math.log(limits[0]), math.log(limits[1])
    slopes: Floats = np.exp((high + low) / 2 + (high - low) / 2 * _cosines(points))
    return slopes


def _any_edge(lives: Lives, life: Life, drop: float, half: int) -> tuple[Floats, float, Floats]:
    """The slope's limits, a central log age, and at each slope around the edge, minus its score."""
    fit, z = as_regression(lives, life), math.sqrt(2 * drop)
    sides, starts = both_sides([fit.slope_figure()], z), np.tile(fit.point, (2, 1))
    ends, found = extremes(fit.likelihood, starts, fit.peak, fit.moves, sides, fit.loglik - drop)
    if not found.all():
        raise NoEstimate(_UNBOUNDED)
    a, b = np.array([ends[0], fit.point, ends[1]]).T
    slopes = _slopes_around(ends[:, 1], 2 * half)[1:half]
    above, below = _intercepts(fit, np.column_stack((np.interp(slopes, b, a), slopes)), z)
    return ends[:, 1], fit.likelihood.centre, np.concatenate((a[2:], above, a[:1], below[::-1]))


_last_binned: WeakKeyDictionary[Lives, tuple[float, Exposure]] = WeakKeyDictionary()


def _binned(lives: Lives, slope: float) -> Exposure:
    """One fit is bounded at two confidences, and binning takes most of the time."""
    if lives not in _last_binned or _last_binned[lives][0] != slope:
        _last_binned[lives] = slope, Exposure.of(lives).binned(slope)
    return _last_binned[lives][1]


def _weibull_edge(lives: Lives, life: Life, drop: float, half: int) -> tuple[Floats, float, Floats]:
    """As `_any_edge`, for exact lives: one sum S(b) gives a slope's best theta, and both sides.

    Moving b ln(theta) by d from its best costs each failure d + exp(-d) - 1.
    """
    exposure, drop = _binned(lives, life.slope), drop / lives.failures
    peak, _, hessian = exposure.height(life.slope)
    reach = min(math.sqrt(2 * drop / -hessian) / life.slope, 1)

    def limit(slope: float) -> float:
        for _ in range(100):
            if slope < 1e-6 * life.slope:
                break
            value, gradient, curve = exposure.height(slope)
            step = (peak - drop - value) / gradient
            step /= max(1 + step * curve / (2 * gradient), 0.5)  # Halley's triples the digits
            if abs(step) < 5e-4 * reach * slope + 1e-9 * slope:
                return slope + step
            slope = min(max(slope + step, slope / 4), slope * 4)
        raise NoEstimate(_UNBOUNDED)

    limits = np.array([limit(life.slope * math.exp(side * reach)) for side in (-1, 1)])
    slopes = _slopes_around(limits, 2 * half)[: half + 1]
    centre = exposure.top + exposure.failure_mean
    log_sums = exposure.log_sums(slopes, centre)
    room = np.maximum(np.log(slopes) - log_sums - peak + drop, 1e-18)[1:half]
    room = np.concatenate((room, room[::-1]))
    move = np.sqrt(2 * room)
    move[: half - 1] += room[: half - 1]
    move[half - 1 :] = -np.log1p(move + room)[half - 1 :]
    for _ in range(4):  # Newton's method, from starts that are right for little room and for much
        fall = np.expm1(-move)
        move += (move + fall - room) / fall
    best = log_sums - math.log(lives.failures)
    edge = np.concatenate((best, best[-2:0:-1]))
    edge[1:half] += move[: half - 1]
    edge[half + 1 :] += move[half - 1 :]
    return limits, centre, edge


def _intercepts(fit: Regression, starts: Floats, z: float) -> tuple[Floats, Floats]:
    """At each start's slope, the greatest and the least a within z^2 / 2 of the fit's peak."""
    moves, intercept = free_moves(2, True), Figure(np.array([1.0, 0.0]), over_slope=False)
    ridge = fit.likelihood.climb(starts, moves)
    sides = both_sides([intercept] * len(starts), z)
    starts, floor = np.repeat(ridge.points, 2, axis=0), fit.loglik - z**2 / 2
    points, found = extremes(fit.likelihood, starts, ridge.height, moves, sides, floor)
    if not found.all():
        raise ArithmeticError("the likelihood's edge was not found")
    return points[1::2, 0], points[::2, 0]
