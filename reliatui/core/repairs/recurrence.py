"""Other readings of a repairable log: the mean cumulative function, its trend, a projection."""

import math

import numpy as np

from reliatui.core.data.log import JUST_NEW, Log
from reliatui.core.errors import NoEstimate
from reliatui.core.frozen import frozen
from reliatui.core.life.profile import solve_slope
from reliatui.core.likelihood.distributions import Life
from reliatui.core.numeric.arrays import Floats, Rows, rows, running_total, starts
from reliatui.core.numeric.scalars import exp, two_sided_quantile
from reliatui.core.repairs.watch import ended, entered, exposure_of, total_time_by, watched


def mean_cumulative(log: Log, confidence: float) -> Rows:
    """Nelson's (2003) estimate at each failure age: the sum of failures / machines at risk.

    Its standard error is the robust one of Lawless and Nadeau (1995).

    The variance is the sum over units of (A - C)^2, where A sums the unit's own failures over
    the number at risk and C sums the mean's steps likewise, both while the unit was watched.
    Expanded into running totals, that takes n log n for all ages together.

    The bounds are on the log. A few machines may agree by chance, so for the bounds the error is
    at least that of failures at random.
    """
    log = log.with_repairs_at_zero
    ages, place = np.unique(log.time, return_inverse=True)
    at_risk = watched(log, ages)

    def up_to(values: Floats) -> Floats:
        return np.cumsum(np.bincount(place, values, len(ages)), dtype=float)

    weight, step = log.weight[log.unit], log.repeats / at_risk[place]
    value = up_to(weight * step)
    common = up_to(weight * step / at_risk[place])
    missed, common_end = (
        np.append(0.0, common)[np.searchsorted(ages, each, "right")]
        for each in (log.entry, log.end)
    )
    total = running_total(step)[:-1]
    own_before = total - total[starts(log.unit)][np.cumsum(starts(log.unit)) - 1]
    own_end = np.bincount(log.unit, step, len(log.end)) + missed
    variance = (
        up_to(weight * step * (2 * (own_before + missed[log.unit]) + step))
        + entered(log, missed**2, ages)
        - 2 * common * (value + entered(log, missed, ages) - ended(log, own_end, ages))
        + at_risk * common**2
        + ended(log, common_end * (common_end - 2 * own_end), ages)
    )
    se = np.sqrt(np.maximum(variance, 0)) if log.machines > 1 else np.full(len(ages), np.nan)
    reach = np.exp(two_sided_quantile(confidence) * np.maximum(se, np.sqrt(common)) / value)
    ages[ages == JUST_NEW] = 0
    return rows(time=ages, value=value, se=se, lower=value / reach, upper=value * reach)


def power_law(log: Log) -> Life:
    """The Crow-AMSAA likelihood fit (Crow, 1974): a machine expects (t/theta)^b failures by t.

    With S(b) = sum (end^b - entry^b) and r failures, b solves 1/b + mean ln t = S'(b) / S(b), and
    theta^b = S(b) / r.
    """
    if not log.failures or (exposure := exposure_of(log)).failure_mean > -1e-12:
        raise NoEstimate("it needs a failure before the end of the test")
    logs, weight, top, mean = exposure
    try:
        least = exposure.least_slope() if weight.min() <= 0 else None
        slope, log_sum = solve_slope(logs, weight, mean, least)
    except ArithmeticError:
        raise NoEstimate("the ages that were watched settle no slope above 0") from None
    return Life(slope, top + (log_sum - math.log(log.failures)) / slope)


def instantaneous_mtbf(law: Life, age: float) -> float:
    """1 / h(t): one machine's time between failures, if it kept the rate that it has then."""
    return exp(math.log(age / law.slope) - law.slope * (math.log(age) - law.mu))


def laplace_trend(log: Log) -> float:
    """A standard normal score if failures come at a steady rate; above 0 if they speed up.

    Laplace's test (Cox and Lewis, 1966):
    sum (t - (entry + end)/2) / sqrt(sum (end - entry)^2 / 12), over the failures.
    The failure at which a machine's test ended tells nothing, and is left out.
    """
    entry, end = log.entry[log.unit], log.end[log.unit]
    closing = np.roll(starts(log.unit), -1) & (log.time == end)
    count = log.count - closing * log.weight[log.unit]
    if not count.any():
        raise NoEstimate("it needs a failure before the end of a machine's test")
    return float(count @ (log.time - (entry + end) / 2) / np.sqrt(count @ (end - entry) ** 2 / 12))


@frozen
class Projection:
    """The three MTBFs of Crow's extended model."""

    demonstrated_mtbf: float | None = None
    projected_mtbf: float | None = None
    growth_potential_mtbf: float | None = None


def crow_extended(log: Log) -> tuple[Projection, str | None]:
    """Crow's (2004) test-find-test projection, with credits as effectiveness; and what it lacks.

    Growth-potential intensity = sum (1 - d) / T. The projection adds mean(d) M beta / T for the
    modes yet unseen, where beta = (M - 1) / sum ln(T / X) over the M fixed modes' first failures.
    """
    if not log.failures:
        return Projection(), "there is no failure yet"
    total, left = log.total_time, float(log.count @ (1 - log.credit))
    known = Projection(total / log.failures, None, total / left if left else None)
    credit = log.by_mode(log.count * log.credit) / log.by_mode(log.count)
    fixed = credit > 0
    if "" in log.modes and fixed[log.modes.index("")]:
        return known, "a failure with a credit has no mode; name the mode of each"
    first = np.full(len(log.modes), np.inf)
    np.minimum.at(first, log.mode, log.time)
    first = first[fixed]
    spread = float(np.log(total / total_time_by(log, first)).sum())
    if len(first) < 2 or spread < 1e-12:
        return known, "it needs two or more modes with a credit, found before the end of the test"
    unseen = float(credit[fixed].sum()) * (len(first) - 1) / spread
    return Projection(
        known.demonstrated_mtbf, total / (left + unseen), known.growth_potential_mtbf
    ), None
