"""Whether groups differ in life, and by how much."""

import math
from typing import NamedTuple

import numpy as np

from reliatui.core.data.lives import Lives, pooled
from reliatui.core.errors import NoEstimate
from reliatui.core.frozen import frozen
from reliatui.core.life.mle import Fit, fit_likelihood
from reliatui.core.life.pivotal import SEED
from reliatui.core.likelihood.bounds import both_sides, likelihood_ratio
from reliatui.core.likelihood.distributions import WEIBULL, Family
from reliatui.core.likelihood.engine import Likelihood
from reliatui.core.likelihood.levels import Levels
from reliatui.core.likelihood.p_values import chi_square_tail, equal_lives_p_value, rough_p_value
from reliatui.core.likelihood.regression import Figure, Regression
from reliatui.core.numeric.arrays import Floats, total_below
from reliatui.core.numeric.scalars import exp, positive


@frozen
class Ratio:
    """A group's life over the reference's. A figure that the data leave open is None."""

    ratio: float | None = None
    lower: float | None = None
    upper: float | None = None


class Difference(NamedTuple):
    """The likelihood-ratio test of one life against one for each group, at a common slope."""

    fit: Regression
    """Of the anchored groups."""
    statistic: float
    p_value: float


def difference(groups: Levels, random: np.random.Generator) -> Difference:
    """A common slope keeps the test alive when a redesign leaves one failure or none."""
    same, fit = fit_likelihood(groups.lives), groups.fit_free()
    statistic = max(0.0, 2 * (fit.loglik - same.loglik))
    return Difference(fit, statistic, equal_lives_p_value(statistic, groups, same.life, random))


class LifeChange(NamedTuple):
    slope: float
    life_ratio: float | None
    """The second life over the first; None if either sample has no failure."""
    statistic: float
    p_value: float


def life_change(before: Lives, after: Lives) -> LifeChange:
    """The likelihood-ratio test of one theta against two, at a common slope."""
    sample = np.repeat([0, 1], [len(before.time), len(after.time)])
    both = Levels(pooled([before, after]), sample, 2)
    fit, statistic, p_value = difference(both, np.random.default_rng(SEED))
    ratio = positive(exp(fit.coefficient(1).at(fit.point))) if both.anchored.all() else None
    return LifeChange(fit.slope, ratio, statistic, p_value)


def life_ratios(groups: Levels, fit: Regression, reference: int, z: float) -> list[Ratio]:
    """Each group against the reference, with likelihood-ratio bounds at the normal quantile z."""
    anchored, ratios = groups.anchored, [Ratio()] * groups.size
    if anchored[reference] and anchored.sum() > 1:
        others = [group for group in np.flatnonzero(anchored).tolist() if group != reference]
        place = np.cumsum(anchored) - 1
        gaps = [_gap(fit, place[group], place[reference]) for group in others]
        ends = likelihood_ratio(fit, both_sides(gaps, z))
        for group, gap, *pair in zip(others, gaps, ends[::2], ends[1::2], strict=True):
            ratios[group] = Ratio(*(positive(exp(log)) for log in (gap.at(fit.point), *pair)))
    for group in np.flatnonzero(anchored != anchored[reference]).tolist():
        ratios[group] = _open_ratio(groups, fit, group, reference, z)
    return ratios


def common_slope_p_value(groups: Levels, family: Family = WEIBULL) -> float | None:
    """By chi-square, over the groups that have two distinct failure times."""
    lives, last = groups.lives, np.zeros(groups.size)
    np.maximum.at(last, groups.level, lives.time * lives.failed)
    tested, apart = last > np.exp(groups.first_failure) * (1 + 1e-9), 0.0
    for group in np.flatnonzero(tested).tolist():
        try:
            apart += fit_likelihood(groups.one(group), family).loglik
        except NoEstimate:
            tested[group] = False
    if tested.sum() < 2:
        return None
    try:
        together = groups.only(tested).fit_free(family).loglik
    except NoEstimate:
        return None
    return chi_square_tail(2 * (apart - together), int(tested.sum()) - 1)


def logrank_p_value(groups: Levels) -> float | None:
    """Mantel's test, which assumes no distribution. It needs exact times.

    Chi-square is (O - E)' V^-1 (O - E), for the groups' failures O (Lawless, 2003).
    """
    lives = groups.lives
    if lives.time_from is not None or not lives.failures:
        return None
    times, at = np.unique(lives.time[lives.failed], return_inverse=True)
    failed = np.bincount(at, lives.count[lives.failed])
    at_risk = np.array([_at_risk(groups, group, times) for group in range(groups.size)])
    all_at_risk = at_risk.sum(axis=0)
    share = at_risk / all_at_risk
    scatter = share * failed * (all_at_risk - failed) / np.maximum(all_at_risk - 1, 1)
    sizes, axes = np.linalg.eigh(np.diag(scatter.sum(axis=1)) - scatter @ share.T)
    if not (told := sizes > 1e-9 * max(sizes[-1], 1)).any():
        return None
    excess = (groups.failures - share @ failed) @ axes[:, told]
    return chi_square_tail(float(excess**2 @ (1 / sizes[told])), int(told.sum()))


def clearly_differ(groups: Levels, together: Fit, risk: float) -> bool:
    """A quick test, with no simulation, that also asks for a gap of a fifth in life.

    The likelihood ratio at the pooled slope takes one pass, and is no greater than the full one.
    """
    lives, slope = groups.lives, together.life.slope
    ages = (lives.time + lives.lower_ends()) / 2
    exposure = (ages / ages.max()) ** slope
    if lives.entry is not None:
        exposure -= (lives.entry / ages.max()) ** slope
    expected = np.maximum(groups.total(exposure * lives.count), 1e-300)
    expected *= lives.failures / expected.sum()
    excess = np.log(np.maximum(groups.failures, np.minimum(expected, 0.5)) / expected)
    if np.ptp(excess) < slope * math.log(1.2):
        return False
    if rough_p_value(2 * float(groups.failures @ excess), groups) < risk:
        return True
    return rough_p_value(2 * (groups.fit_free().loglik - together.loglik), groups) < risk


def _at_risk(groups: Levels, group: int, times: Floats) -> Floats:
    lives = groups.one(group)
    entered = lives.units if lives.entry is None else total_below(lives.entry, lives.count, times)
    return entered - total_below(lives.time, lives.count, times)


def _gap(fit: Regression, place: int, reference: int) -> Figure:
    """The log of a ratio. The first group's life is the intercept, and the others' add to it."""
    factors = np.zeros(len(fit.point))
    factors[[place, reference]] = 1, -1
    factors[0] = 0
    return Figure(factors)


def _open_ratio(groups: Levels, fit: Regression, group: int, reference: int, z: float) -> Ratio:
    """The one bound there is when a group has no failure, or none that was seen running."""
    loose = reference if groups.anchored[group] else group
    kept, unfailed = groups.anchored.copy(), not groups.failures[loose]
    kept[loose] = True
    order = [*np.flatnonzero(groups.anchored), loose]
    place = np.zeros(groups.size, np.intp)
    place[order] = np.arange(len(order))
    rows = kept[groups.level]
    wider = Levels(groups.lives.where(rows), place[groups.level[rows]], len(order))
    x = wider.indicators()
    likelihood = Likelihood.of(wider.lives, WEIBULL, x)
    point = np.insert(fit.point, -1, 0.0)
    point[0] += fit.slope * (fit.likelihood.centre - likelihood.centre)
    own = wider.level == place[loose]
    scores = fit.slope * (wider.lives.logs[own] - likelihood.centre) - point[:-1] @ x[:, own]
    units = wider.lives.count[own].sum()
    point[-2] = (
        scores.max() + math.log(units) if unfailed else scores.min() - math.log1p(math.log(units))
    )
    near = Regression(likelihood, point, likelihood.height(point[None]), np.eye(len(point)))
    side = -z if unfailed == (loose == group) else z
    (log,) = likelihood_ratio(
        near, [(_gap(near, place[group], place[reference]), side)], fit.loglik
    )
    return Ratio(lower=positive(exp(log))) if side < 0 else Ratio(upper=positive(exp(log)))
