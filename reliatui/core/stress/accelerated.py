"""An accelerated test: lives at several levels of stress, and their life at the use condition.

ln(life) = mu + sum of c (x - x_use), with each law's own x and one slope for all (Nelson, 1990).
Groups each add a factor. Where stress changes, on test or in use, the likelihood is `exposure`'s.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from reliatui.core.data.lives import Lives
from reliatui.core.errors import InputError, NoEstimate
from reliatui.core.frozen import frozen
from reliatui.core.likelihood.distributions import Family, Life
from reliatui.core.likelihood.levels import Levels
from reliatui.core.likelihood.regression import UNSETTLED, Regression, regress
from reliatui.core.numeric.arrays import Flags, Floats, Ints
from reliatui.core.stress.estimable import check_estimable, no_peak
from reliatui.core.stress.exposure import CumulativeExposure, LevelRates, Steps
from reliatui.core.stress.term import Term

_GREATEST_LOG = 300
_FURTHEST = math.log(1e15)
"""From the nearest level to use. Such an acceleration makes a second into 30 million years."""


class Grouping(NamedTuple):
    """Groups that share the laws and the slope. The life in use is that of the `chosen` one."""

    name: str
    values: Sequence[str]
    of_level: Ints
    chosen: int = 0
    supposed: bool = False
    """Whether the chosen one's only failure was supposed, to give it a lower bound."""


@frozen
class AcceleratedTest:
    levels: Levels
    """Each life is at the level where it ended."""
    terms: Sequence[Term]
    family: Family
    known_slope: float | None = None
    steps: Steps | None = None
    """None where each life was spent at one level."""
    groups: Grouping | None = None

    @cached_property
    def gaps(self) -> Floats:
        """For each term and level, the law's x less that in use."""
        return np.array([term.x(term.values.tolist()) for term in self.terms])

    @cached_property
    def free(self) -> list[int]:
        """The places of the terms whose coefficients are fitted."""
        return [place for place, term in enumerate(self.terms) if term.known is None]

    @property
    def fitted(self) -> int:
        """How many parameters are fitted beside the slope."""
        return 1 + len(self.free) + len(self._factors)

    @property
    def plain(self) -> bool:
        """Whether the lives `in_use` are one sample, with nothing to learn from other groups."""
        return not self.free and (self.groups is None or self.known_slope is not None)

    @cached_property
    def shares(self) -> Floats:
        """Of the time in use, at each of its levels."""
        return np.array(max((term.shares for term in self.terms), key=len))

    @cached_property
    def use(self) -> Floats:
        """The regression's x at the use condition."""
        return self.design(np.zeros((len(self.terms), 1)))[0][:, 0]

    @cached_property
    def chosen(self) -> Flags:
        """The lives of the chosen group, or all."""
        if self.groups is None:
            return np.ones(len(self.levels.level), bool)
        own: Flags = self.groups.of_level[self.levels.level] == self.groups.chosen
        return own

    @cached_property
    def failing_groups(self) -> list[int]:
        if self.groups is None:
            return []
        return sorted(set(self.groups.of_level[self.levels.failures > 0].tolist()))

    def design(self, gaps: Floats, group: Ints | None = None) -> tuple[Floats, Floats]:
        """The regression's centred x at those gaps, and what the known coefficients add."""
        x, stresses = np.ones((self.fitted, gaps.shape[1])), 1 + len(self.free)
        x[1:stresses] = gaps[self.free] - self._centre
        if self.groups:
            x[stresses:] = self._factors[:, None] == (
                self.groups.chosen if group is None else group
            )
        return x, np.array([term.known or 0 for term in self.terms]) @ gaps

    def fit(self) -> Regression:
        """A group with no failure has no peak, and adds nothing at its limit: it is left out."""
        levels, steps, groups = self.levels, self.steps, self.groups
        if groups and 0 < len(self.failing_groups) < len(groups.values):
            kept = np.isin(groups.of_level[levels.level], self.failing_groups)
            levels = Levels(levels.lives.where(kept), levels.level[kept], levels.size)
            steps = steps.of(kept) if steps else None
        x = self.design(self.gaps, groups.of_level if groups else None)[0]
        offset, free = -self.log_accelerations(None), [self.terms[place] for place in self.free]
        check_estimable(levels, free, x, offset, self.known_slope, stepped=steps is not None)
        if self._cumulative:
            fit = self._exposure(levels, steps, x).fit(self.known_slope)
            if fit is None:
                raise NoEstimate(no_peak(free) if free else UNSETTLED)
        else:
            level = levels.level
            fit = regress(levels.lives, x[:, level], self.family, self.known_slope, offset[level])
        logs = np.abs(self.log_accelerations(fit))
        if max(abs(fit.life(self.use).mu), logs.max()) > _GREATEST_LOG or logs.min() > _FURTHEST:
            raise NoEstimate(
                "The use condition lies too far from the data for any life to be given. Check its"
                " value and its unit.",
                "use",
            )
        return fit

    def coefficients(self, fit: Regression | None) -> Floats:
        found = np.array([term.known or 0.0 for term in self.terms])
        if fit:
            found[self.free] = fit.point[1 : 1 + len(self.free)] / fit.slope
        return found

    def log_accelerations(self, fit: Regression | None) -> Floats:
        """For each level, the log of the life in use over the life there."""
        logs: Floats = -self.coefficients(fit) @ self.gaps
        if len(self.shares) > 1:
            logs -= np.logaddexp.reduce(self._log_damage(self.coefficients(fit)))
        if fit is None and np.abs(logs).max() > _GREATEST_LOG:
            raise InputError(
                "That coefficient gives an acceleration beyond all reason. Check it and its law.",
                "coefficient",
            )
        return logs

    def damage(self, fit: Regression | None) -> Floats:
        """The share of the damage that each level of use does."""
        logs = self._log_damage(self.coefficients(fit))
        shares: Floats = np.exp(logs - np.logaddexp.reduce(logs))
        return shares

    def at_equivalent(self, fit: Regression | None) -> "AcceleratedTest":
        """The same model, with each term's `use` the one stress that does what its levels do.

        Where two vary, the first has its own, and the second makes up the rest.
        """
        if len(self.shares) == 1:
            return self
        terms, coefficients, before = list(self.terms), self.coefficients(fit), 0.0
        for place, (term, c) in enumerate(zip(self.terms, coefficients.tolist(), strict=True)):
            so_far = coefficients * (np.arange(len(terms)) <= place)
            log_rate = float(np.logaddexp.reduce(self._log_damage(so_far)))
            if term.varying:
                mean = float(self.shares @ self._use_gaps[place])
                gap = (before - log_rate) / c if abs(c) > 1e-9 else mean
                terms[place] = term._replace(use=term.stress_at(gap))
            before = log_rate
        return replace(self, terms=terms)

    def steady(self) -> "AcceleratedTest":
        """With each stress held at its `use`."""
        return replace(self, terms=[term._replace(varying=()) for term in self.terms])

    def ages_in_use(self, ages: Floats, fit: Regression | None = None) -> Floats:
        """What an age of each life stands for."""
        factor = np.exp(self.log_accelerations(fit))
        found: Floats = ages * factor[self.levels.level]
        if self.steps:
            found = (self.steps.spent(ages) * factor[self.steps.level]).sum(axis=0)
        return found

    def in_use(self, fit: Regression | None = None) -> Lives:
        """The chosen lives, each at the age that it stands for in use."""
        lives = self.levels.lives
        since, entry = (
            None if ages is None else self.ages_in_use(ages, fit)
            for ages in (lives.time_from, lives.entry)
        )
        carried = replace(
            lives, time=self.ages_in_use(lives.time, fit), time_from=since, entry=entry
        )
        return carried.where(self.chosen) if self.groups else carried

    def with_law(self, place: int, law: str) -> "AcceleratedTest":
        terms = list(self.terms)
        terms[place] = terms[place]._replace(law=law)
        return replace(self, terms=terms)

    def of_group(self, group: int) -> "AcceleratedTest":
        if self.groups is None or self.groups.chosen == group:
            return self
        return replace(self, groups=self.groups._replace(chosen=group))

    def of_failures(self, failed: Flags) -> "AcceleratedTest":
        """With the other failures as suspensions, at the last age when they were seen running."""
        lives = self.levels.lives
        time = np.where(failed, lives.time, lives.lower_ends())
        since = None if lives.time_from is None else np.where(failed, lives.time_from, np.nan)
        kept = time > (0 if lives.entry is None else lives.entry)
        own = replace(lives, time=time, failed=failed, time_from=since).where(kept)
        return self._of_lives(own, np.flatnonzero(kept))

    def supposing_a_failure(self, fit: Regression) -> "AcceleratedTest":
        """As if the chosen group's oldest unit failed now, which can only understate its life."""
        assert self.groups is not None
        lives, groups = self.levels.lives, self.groups._replace(supposed=True)
        oldest = int((self.ages_in_use(lives.time, fit) * self.chosen).argmax())
        rows = np.append(np.arange(len(lives.time)), oldest)
        time, failed, count = lives.time[rows], lives.failed[rows], lives.count[rows]
        failed[-1], count[-1], count[oldest] = True, 1, count[oldest] - 1
        rest = (None if each is None else each[rows] for each in (lives.time_from, lives.entry))
        more = Lives(time, failed, count, next(rest), next(rest)).where(count > 0)
        return replace(self._of_lives(more, rows[count > 0]), groups=groups)

    def _of_lives(self, lives: Lives, rows: Ints) -> "AcceleratedTest":
        levels = Levels(lives, self.levels.level[rows], self.levels.size)
        return replace(self, levels=levels, steps=self.steps.of(rows) if self.steps else None)

    @property
    def _cumulative(self) -> bool:
        return self.steps is not None or (len(self.shares) > 1 and bool(self.free))

    @cached_property
    def _factors(self) -> Ints:
        """The groups that have a factor: all with failures, but for the first."""
        return np.array(self.failing_groups[1:], np.intp)

    @cached_property
    def _centre(self) -> Floats | float:
        return 0.0 if self._cumulative else self.gaps[self.free].mean(axis=1, keepdims=True)

    @cached_property
    def _use_gaps(self) -> Floats:
        return np.array([term.x(term.levels_in_use(len(self.shares))) for term in self.terms])

    def _log_damage(self, coefficients: Floats) -> Floats:
        logs: Floats = np.log(self.shares) - coefficients @ self._use_gaps
        return logs

    def _exposure(self, levels: Levels, steps: Steps | None, x: Floats) -> CumulativeExposure:
        steps = steps or Steps(np.zeros((1, len(levels.level))), levels.level[None])
        known, by_life = self.coefficients(None), x[:, levels.level]
        on_test, in_use = (LevelRates(g[self.free], known @ g) for g in (self.gaps, self._use_gaps))
        by_life[1 : 1 + len(self.free)] = 0
        return CumulativeExposure(
            levels.lives, self.family, steps, on_test, (in_use, self.shares), by_life
        )


class FittedTest(NamedTuple):
    test: AcceleratedTest
    fit: Regression

    @property
    def life(self) -> Life:
        return self.fit.life(self.test.use)

    @property
    def supposed(self) -> bool:
        """Whether it gives only lower bounds."""
        return bool(self.test.groups and self.test.groups.supposed)

    def of_group(self, group: int) -> "FittedTest":
        test = self.test.of_group(group)
        if test.groups is None or group in test.failing_groups:
            return FittedTest(test, self.fit)
        test = test.supposing_a_failure(self.fit)
        return FittedTest(test, test.fit())
