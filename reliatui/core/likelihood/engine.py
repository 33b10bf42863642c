"""The log-likelihood of any mix of exact, suspended and interval lives, and how to climb it.

Each age has a score z, at which the family has the density f and the survival S. A failure adds
ln f(z) + ln(dz/dt), a suspension ln S(z), and an interval ln(S(z_low) - S(z_high)). A late entry
takes off ln S(z), so it is a suspension of negative weight (Meeker and Escobar, 1998).

Here z = b y - x.g, where y is the centred log age and x starts with a 1. That is linear in the
point (g, b), so the log-likelihood is concave, late entry and blended families aside. A model
whose score is not linear, such as a cumulative exposure, overrides `scores` and `log_jacobian`.
Its point too starts with the intercept and ends with the slope b.

Every method takes a stack of points, and works on all of them at once.
"""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from reliatui.core.data.lives import Lives
from reliatui.core.likelihood.distributions import LOGNORMAL, WEIBULL, Family
from reliatui.core.numeric.arrays import Flags, Floats

_CELLS = 131_072
"""Rows are taken in blocks of about so many numbers, whose working arrays stay in the cache."""


class Height(NamedTuple):
    """The log-likelihood at each point, with its derivatives."""

    value: Floats
    gradient: Floats
    hessian: Floats


class Peak(NamedTuple):
    """Where each climb ended."""

    points: Floats
    height: Height
    reached: Flags
    """Whether there was no more height to gain."""
    step: Floats
    """Newton's last step. It stays long where the likelihood levels off without a peak."""


class WeightedRows(NamedTuple):
    """Ages of one kind. Each has a column of what its score depends on, and a weight."""

    columns: Floats
    weight: Floats


class RowsByKind(NamedTuple):
    """Lives by how they ended. A kind that is None has no rows."""

    exact: WeightedRows | None = None
    suspended: WeightedRows | None = None
    intervals: WeightedRows | None = None
    opened: WeightedRows | None = None
    """Where each interval starts. A left-censored one has its end here, with a weight of 0."""

    @classmethod
    def of(cls, lives: Lives, columns: Callable[[Flags, Floats], Floats]) -> "RowsByKind":
        """`columns(chosen, ages)` describes the chosen lives, one age for each."""

        def rows(chosen: Flags, ages: Floats, count: Floats = lives.count) -> WeightedRows | None:
            return (
                WeightedRows(columns(chosen, ages[chosen]), count[chosen]) if chosen.any() else None
            )

        lower = lives.lower_ends()
        vague = lower < lives.time
        suspended = rows(~lives.failed, lives.time)
        if lives.entry is not None and (late := rows(lives.entry > 0, lives.entry, -lives.count)):
            suspended = (
                WeightedRows(*map(np.hstack, zip(suspended, late, strict=True)))
                if suspended
                else late
            )
        exact, intervals = rows(lives.failed & ~vague, lives.time), rows(vague, lives.time)
        if intervals is None:
            return cls(exact, suspended)
        opened = rows(vague, np.where(lower > 0, lower, lives.time), lives.count * (lower > 0))
        return cls(exact, suspended, intervals, opened)


class Scores(NamedTuple):
    """z, by point and row. Its derivatives have the parameters' axes before the rows'."""

    z: Floats
    gradient: Floats
    """It has no axis of points, where it is the same at all."""
    hessian: Floats | None = None


class Block(NamedTuple):
    """What some rows of one kind each add to the log-likelihood, but for ln(dz/dt)."""

    kind: WeightedRows
    weight: Floats
    value: Floats
    ends: tuple[tuple[Scores, Floats, Floats], ...]
    """For the age, or both ends of an interval: the scores, and two derivatives by them. An
    interval's are those of its chance, over that chance."""

    def gradients(self) -> Any:
        """By point, parameter and row."""
        return sum(scores.gradient * first[:, None] for scores, first, _ in self.ends)

    def derivatives(self, weight: Floats) -> tuple[Any, Any]:
        """The gradient and the Hessian of the sum of the rows, by the chain rule."""
        gradient: Any = 0.0
        hessian: Any = 0.0
        for (_, dz, ddz), first, second in self.ends:
            first = first * weight
            gradient += _times(first, dz.swapaxes(-1, -2))
            hessian += _outer_sums(dz, second * weight)
            if ddz is not None:
                hessian += np.einsum("kijn,kn->kij", ddz, first)
        if len(self.ends) == 2:
            each = self.gradients()
            hessian -= (each * weight[..., None, :]) @ each.swapaxes(-1, -2)
        return gradient, hessian


class Likelihood:
    def __init__(
        self, sample: RowsByKind, family: Family, centre: float = 0.0, log_times: float = 0.0
    ) -> None:
        """`centre` is the log age at which y is 0. `log_times` sums ln t over exact failures."""
        self.sample, self.family, self.centre, self._log_times = sample, family, centre, log_times
        self._exact = float(sample.exact.weight.sum()) if sample.exact else 0.0
        late = sample.suspended is not None and sample.suspended.weight.min() < 0
        self.concave = family in (WEIBULL, LOGNORMAL) and not late

    @staticmethod
    def of(
        lives: Lives, family: Family, x: Floats | None = None, offset: Floats | float = 0
    ) -> "Likelihood":
        """`x` has a column for each life; without it the lives are one sample.

        `offset` is a known part of each one's log life.
        """
        failed = lives.count * lives.failed
        centre = float((lives.logs - offset) @ failed / max(lives.failures, 1))

        def columns(chosen: Flags, ages: Floats) -> Floats:
            found = np.empty((2 if x is None else len(x) + 1, len(ages)))
            found[:-1] = -1 if x is None else -x[:, chosen]
            found[-1] = np.log(ages) - centre
            found[-1] -= offset[chosen] if isinstance(offset, np.ndarray) else offset
            return found

        exact = failed if lives.time_from is None else failed * (lives.lower_ends() == lives.time)
        sample = RowsByKind.of(lives, columns)
        kind = _ExactWeibull if family is WEIBULL and not sample.intervals else Likelihood
        return kind(sample, family, centre, float(exact @ lives.logs))

    def scores(self, points: Floats, columns: Floats) -> Scores:
        """`columns` may have a first axis, to give each point a sample of its own."""
        return Scores(_times(points, columns), columns)

    def log_jacobian(self, points: Floats) -> Height:
        """The sum of ln(dz/dt) over the exact failures. Here dz/dt = b / t."""
        b = points[:, -1]
        gradient, hessian = np.zeros(points.shape), np.zeros((*points.shape, points.shape[1]))
        gradient[:, -1], hessian[:, -1, -1] = self._exact / b, -self._exact / b**2
        return Height(self._exact * np.log(b) - self._log_times, gradient, hessian)

    def loglik(self, points: Floats) -> Floats:
        """The log-likelihood alone, for the density of t."""
        with np.errstate(all="ignore"):
            value = self.log_jacobian(points).value
            for block in self.blocks(points):
                value += block.value @ block.weight
        return value

    def height(self, points: Floats) -> Height:
        with np.errstate(all="ignore"):
            value, gradient, hessian = self.log_jacobian(points)
            for block in self.blocks(points):
                first, second = block.derivatives(block.weight)
                value += block.value @ block.weight
                gradient += first
                hessian += second
        return Height(value, gradient, hessian)

    def blocks(self, points: Floats) -> Iterator[Block]:
        family, (exact, suspended, intervals, opened) = self.family, self.sample
        for rows, law in ((exact, family.log_density), (suspended, family.log_survival)):
            if rows:
                for part in _parts(rows, points):
                    scores = self.scores(points, rows.columns[..., part])
                    value, first, second = law(scores.z)
                    yield Block(rows, rows.weight[part], value, ((scores, first, second),))
        if intervals and opened:
            for part in _parts(intervals, points):
                low, high = (self.scores(points, k.columns[..., part]) for k in (opened, intervals))
                z, started = np.array((low.z, high.z)), opened.weight[part] > 0
                survival, (density, turn, _) = family.log_survival(z)[0], family.log_density(z)
                before = np.where(started, survival[0], 0)
                value = before + np.log(-np.expm1(survival[1] - before))
                first = np.exp(density - value)
                first[0] = np.where(started, -first[0], 0)
                second = first * turn
                ends = (low, first[0], second[0]), (high, first[1], second[1])
                yield Block(intervals, intervals.weight[part], value, ends)

    def covariance(self, hessian: Floats, moves: Floats) -> Floats:
        """The inverse of minus each Hessian, for a point that moves along the columns of `moves`.

        Where the likelihood curves upward, the sign is turned, so that Newton's step leads uphill.
        """
        information = -(moves.T @ hessian @ moves)
        if moves.shape[1] == 1:
            return moves @ moves.T / np.maximum(np.abs(information), 1e-200)
        if self.concave:
            try:
                return moves @ np.linalg.inv(information) @ moves.T
            except np.linalg.LinAlgError:
                pass
        scale = np.sqrt(np.abs(np.einsum("kii->ki", information)) + 1e-200)[:, :, None]
        balanced = information / scale / scale.transpose(0, 2, 1)
        sizes, axes = np.linalg.eigh(np.where(np.isfinite(balanced), balanced, 0))
        axes = moves @ (axes / scale)
        inverse: Floats = axes / np.maximum(np.abs(sizes), 1e-12)[:, None] @ axes.transpose(0, 2, 1)
        return inverse

    def safe_share(self, points: Floats, steps: Floats) -> Floats:
        """How much of each step keeps the slope positive and the scores from running away."""
        z, gradient, _ = self.scores(points, self._some_columns)
        leap = np.abs(_times(steps, gradient)).max(axis=1) / (8 + np.abs(z).max(axis=1))
        share: Floats = 1 / np.maximum(1, np.maximum(leap, -steps[:, -1] / points[:, -1] / 0.8))
        return share

    def climb(self, points: Floats, moves: Floats) -> Peak:
        """Newton's method, from each point to the highest that `moves` can reach."""
        here, least_slope = self.height(points), 1e-12 * points[:, -1]
        stuck = np.zeros(len(points), bool)
        with np.errstate(all="ignore"):
            for _ in range(200):
                newton = _times(here.gradient, self.covariance(here.hessian, moves))
                gain = np.abs(np.einsum("ki,ki->k", newton, here.gradient))
                going = (gain >= 1e-13) & ~stuck & (points[:, -1] > least_slope)
                if not going.any():
                    break
                step = np.where(going[:, None], newton, 0)
                if gain.max() > 1e-3 or (step[:, -1] < -points[:, -1] / 2).any():
                    step *= self.safe_share(points, step)[:, None]
                least = here.value - 1e-11 * (1 + np.abs(here.value))
                for tries in range(31):
                    there = self.height(points + step)
                    if not (fell := going & ~(there.value >= least)).any():
                        break
                    stuck |= fell & (tries >= 29)
                    step[fell] *= 1 / 3 if tries < 29 else 0
                points, here = points + step, there
        done = gain < 1e-13
        reached = done | (stuck & (gain < 1e-6))
        return Peak(points + np.where(done[:, None], newton, 0), here, reached, newton)

    @cached_property
    def _some_columns(self) -> Floats:
        kinds = [rows for rows in self.sample[:3] if rows]
        stride = 1 + sum(len(rows.weight) for rows in kinds) // 512
        return np.concatenate([rows.columns[..., ::stride] for rows in kinds], axis=-1)


class _ExactWeibull(Likelihood):
    """With no interval. As ln f = z - e^z and ln R = -e^z, one pass serves both kinds of row."""

    def height(self, points: Floats) -> Height:
        exact, rows = self.sample.exact, sum(len(each.weight) for each in self.sample if each)
        if exact is None or rows * points.size > _CELLS:
            return super().height(points)
        columns, weight = self._every_row
        failed = exact.columns @ exact.weight
        with np.errstate(all="ignore"):
            value, gradient, hessian = self.log_jacobian(points)
            hazard = np.exp(np.minimum(points @ columns, 300)) * weight
            value += points @ failed - np.add.reduce(hazard, axis=1)
            gradient += failed - hazard @ columns.T
            hessian -= _outer_sums(columns, hazard)
        return Height(value, gradient, hessian)

    @cached_property
    def _every_row(self) -> WeightedRows:
        kinds = filter(None, self.sample)
        return WeightedRows(*(np.concatenate(each, axis=-1) for each in zip(*kinds, strict=True)))


def _times(vectors: Floats, matrices: Floats) -> Floats:
    """Each vector times its own matrix, or times the one that all share."""
    return vectors @ matrices if matrices.ndim == 2 else (vectors[:, None] @ matrices)[:, 0]


def _outer_sums(columns: Floats, weights: Floats) -> Floats:
    """For each row of weights, the weighted sum of every column's outer product with itself."""
    size = columns.shape[-2]
    if columns.ndim == 2 and len(weights) > size:  # then one product of matrices serves all
        pairs = (columns[:, None] * columns).reshape(size * size, -1)
        return (weights @ pairs.T).reshape(-1, size, size)
    return (columns * weights[:, None]) @ columns.swapaxes(-1, -2)


def _parts(rows: WeightedRows, points: Floats) -> Iterator[slice]:
    size = max(256, _CELLS // points.size)
    return (slice(start, start + size) for start in range(0, len(rows.weight), size))
