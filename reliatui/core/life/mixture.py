"""Two Weibull populations, R = p R1 + (1 - p) R2, by likelihood (Meeker and Escobar, 1998).

The likelihood has many peaks, and rises without end where one part narrows onto a single age.
So Newton's method climbs from many starts at once, and only true peaks count. A point is a row
(u, a1, b1, a2, b2): the log odds of the first part, and each part's line as in `one_sample`.
"""

import math
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from reliatui.core.data.lives import Lives, condensed
from reliatui.core.errors import NoEstimate
from reliatui.core.inputs import quantities as q
from reliatui.core.life.inputs import FEWEST_IN_A_PART
from reliatui.core.life.mle import Fit, fit_likelihood
from reliatui.core.likelihood.distributions import WEIBULL, Life, Mixture
from reliatui.core.likelihood.engine import Block, Likelihood, RowsByKind, WeightedRows
from reliatui.core.likelihood.one_sample import (
    best_with_life,
    life_at,
    log_range,
    loglik_of,
    point_of,
)
from reliatui.core.numeric.arrays import Floats, running_total
from reliatui.core.numeric.scalars import logistic, logit, two_sided_quantile

_SEED = 1894
_SEARCH_ROWS = 300
_RANDOM_STARTS = 24
_BEST_WINDOWS = 6
_LONGEST_STEPS = np.array([1.5, 1.5, 0.6, 1.5, 0.6])


class Spot(NamedTuple):
    """The log-likelihood at each point, and the failures that its first part accounts for."""

    value: Floats
    gradient: Floats
    hessian: Floats
    failures: Floats


def fit_mixture(lives: Lives) -> Fit:
    """The highest true peak at which each part holds five expected failures."""
    if lives.failures < 2 * FEWEST_IN_A_PART:
        raise NoEstimate(
            f"Two populations need {FEWEST_IN_A_PART} failures each, and there are "
            f"{lives.failures} in all. Log more, or fit one population."
        )
    single = fit_likelihood(lives).life
    likelihood, few = Likelihood.of(lives, WEIBULL), condensed(lives, _SEARCH_ROWS)
    rough = Likelihood.of(few, WEIBULL)
    peaks = _peaks(rough, _starts(rough, single), lives.failures)
    if few is not lives and len(peaks):
        near = np.array([_point(likelihood, _life(rough, peak)) for peak in peaks[:4]])
        peaks = _peaks(likelihood, near, lives.failures)
    if not len(peaks):
        raise NoEstimate(
            f"These data show no two populations of at least {FEWEST_IN_A_PART} failures each. "
            "Fit one population."
        )
    life = _life(likelihood, peaks[0])
    return Fit(life, loglik_of(lives, life))


class MixtureFit:
    """What the likelihood says around its peak. It is a `Band`, normal on ln H and on ln B."""

    def __init__(self, lives: Lives, life: Life, confidence: float = q.CONFIDENCE.default) -> None:
        self._life, self._z = life, two_sided_quantile(confidence)
        self._lives, self._likelihood = lives, Likelihood.of(lives, WEIBULL)
        self._peak = _point(self._likelihood, life)[None]
        spot = _spot(self._likelihood, self._peak)
        self._height, self.first_failures = float(spot.value[0]), float(spot.failures[0])
        frame = _frames(self._peak)[0]
        curvatures, axes = np.linalg.eigh(-frame.T @ spot.hessian[0] @ frame)
        self._axes = frame @ axes / np.sqrt(np.abs(curvatures))  # each one standard error long

    def slope(self) -> tuple[float, float]:
        return 0.0, math.inf

    def log_age(self, z: float) -> tuple[float, float]:
        age = self._life.b_life(-math.expm1(-math.exp(z)))
        if not 0 < age < math.inf:
            return -math.inf, math.inf
        local_slope = age * float(self._life.hazard(np.array([age]))[0]) / math.exp(z)
        low, high = self.score(math.log(age))
        reach = (high - low) / 2 / max(local_slope, 1e-300)
        return math.log(age) - reach, math.log(age) + reach

    def score(self, log_age: float) -> tuple[float, float]:
        cumulative, gradient = self._cumulative_hazard(log_age, self._peak)
        if not 1e-12 < cumulative < 1e12:
            return (-math.inf, math.log(1e-12)) if cumulative < 1 else (math.log(1e12), math.inf)
        reach = self._z * float(np.linalg.norm(gradient)) / cumulative
        return math.log(cumulative) - reach, math.log(cumulative) + reach

    def drop_at_life(self, life: float, hazard: float = 1.0) -> float:
        """How far the log-likelihood falls, when that cumulative hazard is held at that age."""
        from scipy.optimize import minimize

        def point(steps: Floats) -> Floats:
            there: Floats = self._peak + self._axes @ steps
            there[:, 2::2] = np.maximum(there[:, 2::2], 1e-6)
            return there

        def drop(steps: Floats) -> tuple[float, Floats]:
            spot = _spot(self._likelihood, point(steps))
            return self._height - float(spot.value[0]), -spot.gradient[0] @ self._axes

        at_goal = {
            "type": "eq",
            "fun": lambda steps: self._cumulative_hazard(math.log(life), point(steps))[0] - hazard,
            "jac": lambda steps: self._cumulative_hazard(math.log(life), point(steps))[1],
        }
        found = minimize(drop, np.zeros(5), jac=True, method="SLSQP", constraints=at_goal)
        # A second way to get there is to scale both lives alike, and a third to drop one part.
        shift = math.log(life / self._life.b_life(-math.expm1(-hazard)))
        scaled = _point(self._likelihood, replace(self._life, mu=self._life.mu + shift))
        peak = loglik_of(self._lives, self._life)
        drops = (
            float(found.fun) if found.success else math.inf,
            self._height - float(_spot(self._likelihood, scaled[None]).value[0]),
            peak - best_with_life(self._lives, WEIBULL, life, 1.0, hazard=hazard),
        )
        return min(each for each in drops if not math.isnan(each))

    def _cumulative_hazard(self, log_age: float, point: Floats) -> tuple[float, Floats]:
        """H at that age, and its gradient along the axes."""
        survivor = WeightedRows(np.array([[-1], [log_age - self._likelihood.centre]]), np.ones(1))
        spot = _spot(Likelihood(RowsByKind(suspended=survivor), WEIBULL), point)
        return -float(spot.value[0]), -spot.gradient[0] @ self._axes


def _life(likelihood: Likelihood, point: Floats) -> Life:
    first, second = life_at(likelihood, point[1:3]), life_at(likelihood, point[3:])
    fraction = logistic(point[0])
    if first.mu > second.mu:
        fraction, first, second = logistic(-point[0]), second, first
    blend = Mixture(fraction, second.slope / first.slope, second.slope * (first.mu - second.mu))
    return replace(first, family=blend)


def _point(likelihood: Likelihood, life: Life) -> Floats:
    (fraction, first), (_, second) = life.parts
    return np.concatenate(
        ([logit(fraction)], point_of(likelihood, first), point_of(likelihood, second))
    )


def _spot(likelihood: Likelihood, points: Floats) -> Spot:
    """A row's likelihood is p L1 + (1 - p) L2, and each part's share of that weighs its terms."""
    size = len(points)
    value, failures = np.zeros(size), np.zeros(size)
    gradient, hessian = np.zeros((size, 5)), np.zeros((size, 5, 5))
    lines = np.concatenate((points[:, 1:3], points[:, 3:]))  # first parts, then seconds
    b = lines[:, 1:]
    log_fractions = -np.logaddexp(0, np.concatenate((-points[:, :1], points[:, :1])))
    p = np.exp(log_fractions[:size, 0])
    with np.errstate(all="ignore"):
        for block in likelihood.blocks(lines):
            count, own, each = block.weight, block.value + log_fractions, block.gradients()
            if exact := block.kind is likelihood.sample.exact:
                own += np.log(b)
                each[:, 1] += 1 / b
            elif block.kind is likelihood.sample.intervals:
                block = _without_impossible(block)
            both = np.logaddexp(own[:size], own[size:])
            share = np.exp(own - np.concatenate((both, both)))
            weighted = share * count
            gradients, hessians = block.derivatives(weighted)
            if exact:
                held = weighted.sum(axis=1)
                gradients[:, 1] += held / b[:, 0]
                hessians[:, 1, 1] -= held / b[:, 0] ** 2
            first = weighted[:size].sum(axis=1)
            value += both @ count
            if block.kind is not likelihood.sample.suspended:
                failures += first
            gradient[:, 0] += first - p * count.sum()
            hessian[:, 0, 0] -= p * (1 - p) * count.sum()
            for line, part in ((slice(1, 3), slice(size)), (slice(3, 5), slice(size, None))):
                gradient[:, line] += gradients[part]
                hessian[:, line, line] += hessians[part]
            # The doubt over which part a row is from takes information away.
            apart = np.concatenate((np.ones_like(both)[:, None], each[:size], -each[size:]), 1)
            doubt = (weighted[:size] * share[size:])[:, None]
            apart = np.where(doubt != 0, apart, 0)
            hessian += (apart * doubt) @ apart.transpose(0, 2, 1)
    return Spot(value, gradient, hessian, failures)


def _without_impossible(block: Block) -> Block:
    """An interval that one part cannot reach has no derivatives there, and no share either."""
    ends = [(z, np.nan_to_num(first), np.nan_to_num(second)) for z, first, second in block.ends]
    return block._replace(ends=tuple(ends))


def _frames(points: Floats) -> Floats:
    """For each point, steps that shift or turn each line about its own theta: all of like size."""
    frames = np.tile(np.eye(5), (len(points), 1, 1))
    frames[:, 1:3, 2], frames[:, 3:, 4] = points[:, 1:3], points[:, 3:]
    return frames


def _peaks(likelihood: Likelihood, points: Floats, failures: int) -> Floats:
    """The distinct true peaks that are reached from those starts, the highest first."""
    here, trust = _spot(likelihood, points), np.ones(len(points))
    found: dict[float, Floats] = {}
    for _ in range(200):
        least = np.minimum(here.failures, failures - here.failures)
        going = (least > 1.5) & (trust > 1e-6) & (points[:, 2::2].max(axis=1) < 1e7)
        going &= np.isfinite(here.value) & np.isfinite(here.hessian).all(axis=(1, 2))
        # Starts that have met go on as one.
        going &= _first_of_each(np.where(going, here.value, np.inf).round(7))
        points, trust, least = points[going], trust[going], least[going]
        here, frames = Spot(*(each[going] for each in here)), _frames(points)
        if not len(points):
            break
        curvatures, axes = np.linalg.eigh(-frames.transpose(0, 2, 1) @ here.hessian @ frames)
        pull = (here.gradient[:, None] @ frames @ axes)[:, 0]
        step = (axes @ (pull / np.maximum(np.abs(curvatures), 1e-6))[..., None])[..., 0]
        reach = (np.abs(step) / _LONGEST_STEPS).max(axis=1)
        step *= np.minimum(1, trust / np.maximum(reach, 1e-300))[:, None]
        moved = points + (frames @ step[..., None])[..., 0]
        for place in np.flatnonzero((reach < 1e-5) & (curvatures[:, 0] > 1e-4)):
            if least[place] >= FEWEST_IN_A_PART - 1e-6:
                found[round(here.value[place], 5)] = moved[place]
        there = _spot(likelihood, moved)
        better = there.value >= here.value - 1e-13 * np.abs(here.value)
        points[better] = moved[better]
        for old, new in zip(here, there, strict=True):
            old[better] = new[better]
        trust = np.where(better, np.minimum(2 * trust, 1), np.minimum(trust, reach) / 3)
        trust[reach < 1e-5] = 0
    return np.array([found[height] for height in sorted(found, reverse=True)])


def _first_of_each(values: Floats) -> Any:
    first = np.zeros(len(values), bool)
    first[np.unique(values, return_index=True)[1]] = True
    return first


def _starts(likelihood: Likelihood, single: Life) -> Floats:
    """One part on a window of neighbouring failures and the other on the rest; then at random."""
    exact, suspended, intervals, _ = likelihood.sample
    x = np.concatenate([rows.columns[1] for rows in (exact, intervals) if rows])
    order, spread = np.argsort(x), log_range(likelihood)
    so_far = running_total(np.concatenate([k.weight for k in (exact, intervals) if k])[order])
    failures = so_far[-1]
    size = int(min(failures, _SEARCH_ROWS))
    x = x[order][np.searchsorted(so_far, (np.arange(size) + 0.5) * failures / size) - 1]
    units = failures + (suspended.weight.clip(0).sum() if suspended else 0)
    sums, squares = running_total(x), running_total(x * x)

    def line(total: Any, square: Any, count: int) -> tuple[Any, Any]:
        """By the mean and the deviation of its log lives."""
        mean = total / count
        b = 1.28 / np.sqrt(np.maximum(square / count - mean**2, 1e-10 * spread**2))
        return b * mean + 0.577, b

    def windows(width: int) -> Floats:
        total, square = sums[width:] - sums[:-width], squares[width:] - squares[:-width]
        odds = np.full(len(total), logit(width / size * failures / units))
        rest = line(sums[-1] - total, squares[-1] - square, size - width)
        if units > failures:
            a, b = point_of(likelihood, single)
            rest = np.resize(a, len(total)), np.resize(b, len(total))
        every: Floats = np.column_stack((odds, *line(total, square, width), *rest))
        # Where five failures share an age, there is only the endless rise.
        every = every[every[:, 2] * spread < 1e5]
        if not len(every):
            return every
        some = every[:: max(width // 4, 1)]
        best = np.argsort(-np.nan_to_num(_spot(likelihood, some).value, nan=-np.inf))[
            :_BEST_WINDOWS
        ]
        return np.vstack((some[best], every[[0, -1]]))

    widths = np.unique(np.geomspace(FEWEST_IN_A_PART, size - FEWEST_IN_A_PART, 8).round())
    random, shape = np.random.default_rng(_SEED), (_RANDOM_STARTS, 2)
    b = single.slope * np.exp(random.uniform(-0.5, 2, shape))
    middles = random.choice(x, shape)
    if suspended and units > failures:
        middles[::2, 1] = (
            suspended.columns[1].max() + random.uniform(-1, 2, len(b[::2])) / b[::2, 1]
        )
    odds = random.normal(0, 1, len(b)) + np.resize([math.log(failures / units), 0], len(b))
    drawn = np.column_stack((odds, (b * middles)[:, 0], b[:, 0], (b * middles)[:, 1], b[:, 1]))
    return np.vstack([*(windows(int(width)) for width in widths), drawn])
