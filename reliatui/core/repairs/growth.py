"""Failures per machine, redesign credits and the goal line of L. G. Johnson's bulletins."""

import math

import numpy as np

from reliatui.core.data.log import Log
from reliatui.core.errors import NoEstimate
from reliatui.core.frozen import frozen
from reliatui.core.life.regression import straight_line
from reliatui.core.likelihood.distributions import Life
from reliatui.core.numeric.arrays import Floats, Rows, rows
from reliatui.core.numeric.gamma import at_least
from reliatui.core.numeric.scalars import exp, finite, logistic, positive
from reliatui.core.repairs.watch import exposure_of, watched


def growth_table(log: Log) -> tuple[Rows, Rows]:
    """At each failure age: the failures up to it per machine, and their totals.

    A machine that stopped earlier takes its failures out with it. After a redesign, a failure
    with credit p counts as 1 - p. A machine that entered late has no total from new, so then each
    failure is shared among the machines under watch at its age, and stays.
    """
    ages, place = np.unique(log.time, return_inverse=True)
    machines, late = watched(log, ages), log.entry.any()
    gone = np.searchsorted(ages, log.end[log.unit], "right")

    def at_each_age(values: Floats) -> Floats:
        return np.bincount(place, values, len(ages)).astype(float)

    def standing(values: Floats) -> Floats:
        taken_out = 0 if late else np.bincount(gone, values, len(ages) + 1)[:-1]
        return np.cumsum(at_each_age(values) - taken_out)

    left = log.count * (1 - log.credit)
    after = np.where(standing(np.sign(left)) > 0, standing(left), 0.0)  # a true 0, not round-off
    totals = rows(
        credit=at_each_age(log.count * log.credit) / at_each_age(log.count),
        before=standing(log.count).astype(np.int64),
        after=np.maximum(after, 0),
    )
    before, after = (
        np.cumsum(at_each_age(each) / machines) if late else total / machines
        for each, total in ((log.count, totals.before), (left, totals.after))
    )
    return rows(time=ages, machines=machines.astype(np.int64), before=before, after=after), totals


def growth_line(ages: Floats, per_machine: Floats) -> Life:
    """The log-log regression. Its theta is where it reaches one failure per machine."""
    plotted = per_machine > 0
    if len(ages) and not plotted.any():
        raise NoEstimate("every credit is 1, so no failure is left to plot")
    x, y = np.log(ages[plotted]), np.log(per_machine[plotted])
    if len(x) < 2 or x[-1] - x[0] < 1e-12:
        raise NoEstimate("it needs failures at two different ages")
    line = straight_line(x, y)
    if not line.slope > 1e-9 or abs(line.zero) > 600:
        raise NoEstimate("failures per machine do not rise with age")
    return Life(float(line.slope), float(line.zero))


@frozen
class GoalEvidence:
    """How the machines stand against the goal line."""

    failures: float | None = None
    entropy: float | None = None
    """Johnson's entropy: the goal line's cumulative hazard at the machines' ages, per failure."""
    evidence: float | None = None
    confidence: float | None = None
    exact_confidence: float | None = None


def failures_on_goal_line(log: Log, goal: float, slope: float) -> float:
    """sum H: the failures that machines just on the goal line would have had while watched."""
    if not log.total_time:
        return 0.0
    return exp(float(exposure_of(log).log_sums(np.array([slope]), math.log(goal))[0]))


def goal_evidence(log: Log, failures: float, goal: float, slope: float) -> GoalEvidence:
    """evidence = (pi / sqrt 3) (sum H / r - 1) sqrt r, as log odds; exactly, P(r + 1, sum H)."""
    from scipy.special import gammainc

    total = failures_on_goal_line(log, goal, slope)
    exact = float(gammainc(failures + 1, total))
    if not failures:
        return GoalEvidence(failures, exact_confidence=exact)
    entropy = 1.0 if math.isclose(total, failures, rel_tol=1e-12) else total / failures
    evidence = math.pi / math.sqrt(3) * (entropy - 1) * math.sqrt(failures)
    return GoalEvidence(failures, finite(entropy), finite(evidence), logistic(evidence), exact)


def behind_goal(total: float, failures: int) -> float:
    """1 - P(r, sum H): the confidence that the machines fail more often than the goal line."""
    return 1 - float(at_least(failures, np.array([total]))[0])


def redesigned_theta(age: float, credit: float, slope: float, theta: float) -> float | None:
    """The theta at which the chance of failing by `age` is (1 - credit) times what it was.

    theta' = age / (-ln(credit + (1 - credit) exp(-H(age))))^(1/slope)
    """
    if credit in (0, 1):
        return None if credit else theta
    log_h = slope * math.log(age / theta)
    if log_h < -40:  # where the chance is the cumulative hazard itself, and may underflow
        return positive(theta * exp(-math.log1p(-credit) / slope))
    h = exp(log_h)
    failing = (1 - credit) * -math.expm1(-h)
    surviving = credit + (1 - credit) * math.exp(-h)
    new_h = -math.log1p(-failing) if failing < 0.5 else -math.log(surviving)
    return positive(age * exp(-math.log(new_h) / slope))


def mode_gains(log: Log) -> Rows:
    """For each mode, the factor by which the MTBF after credits would rise if it were cured."""
    failures, left = log.by_mode(log.count), log.by_mode(log.count * (1 - log.credit))
    others = np.maximum(left.sum() - left, 0)
    with np.errstate(divide="ignore", invalid="ignore"):
        gain = np.where(left > 0, left.sum() / others, 1.0)
        mtbf = log.total_time / others
    table = rows(
        mode=np.array(log.modes, object),
        failures=failures.astype(np.int64),
        credit=1 - left / failures,
        left=left,
        gain=gain,
        mtbf=mtbf,
    )
    ranked: Rows = table[np.lexsort((-failures, -left))].view(np.recarray)
    return ranked
