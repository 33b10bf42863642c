"""How sure it is that a goal is reached, and that the design falls short of it.

A goal allows a cumulative hazard at an age: -ln R, which is 1 for a characteristic life.
"""

import math
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from reliatui.core.data.lives import Lives
from reliatui.core.errors import NoEstimate
from reliatui.core.life.conditional import at_known_slope, can_condition, over_slopes, ran_on
from reliatui.core.life.mle import Fit
from reliatui.core.likelihood.distributions import WEIBULL, Life
from reliatui.core.likelihood.one_sample import best_with_life
from reliatui.core.numeric.gamma import at_least
from reliatui.core.numeric.scalars import exp, logit

REACHED = 1 - 1e-9
"""So much of an age is that age, but for round-off."""
_MOST_TERMS = 100
_LOG_HAZARDS = (-40.0, 6.5)  # beyond these a reliability is 1 or 0


class GoalConfidence(NamedTuple):
    """Two confidences. Where the test did not end at a failure they add up to less than 1."""

    meets: float
    short: float
    slope_estimated: bool = False
    by_likelihood_ratio: float | None = None
    """Where they come from a likelihood ratio: the first, before allowing for few failures."""


Weigh = Callable[[float], GoalConfidence]
"""Both confidences, for any cumulative hazard that is allowed at the goal's age."""


def goal_confidence(lives: Lives, age: float, fit: Fit | None, slope: float | None) -> Weigh:
    """`fit` is the likelihood's peak, if there is one, and `slope` a known slope."""
    r, exact = lives.failures, lives.time_from is None
    due, exposure = r + ran_on(lives), None
    fitted = fit if slope or r >= 2 else None
    if slope and exact and lives.units:
        exposure = at_known_slope(lives, age, slope)
    elif fitted and _is_plain_weibull(fitted.life) and can_condition(lives):
        exposure = over_slopes(lives, age, fitted.life.slope)

    def weigh(hazard: float) -> GoalConfidence:
        if exposure:
            meets, short = exposure.confidence(due, hazard), 1 - exposure.confidence(r, hazard)
            return GoalConfidence(meets, short, not slope)
        if fitted:
            with suppress(ArithmeticError, NoEstimate):
                return _by_likelihood_ratio(lives, age, hazard, fitted, slope)
        # Whatever the slope, a life that ran from new to the goal adds at least 1 to S(b).
        reached = lives.lower_ends() >= age * REACHED
        if lives.entry is not None:
            reached &= lives.entry == 0
        return GoalConfidence(_at_least(due, hazard * float(lives.count @ reached)), 0.0)

    return weigh


def at_constant_rate(time: float, failures: int, age: float) -> Weigh:
    """P(r + 1, T / MTBF), and 1 - P(r, T / MTBF): the chi-square bounds of a timed test."""

    def weigh(hazard: float) -> GoalConfidence:
        expected = hazard * time / age
        return GoalConfidence(_at_least(failures + 1, expected), 1 - _at_least(failures, expected))

    return weigh


def with_passed_plan(weigh: Weigh, lives: Lives, age: float, slope: float | None) -> Weigh:
    """At least the binomial confidence by which such a test is planned.

    It takes unrepaired units, of which some reached an age L unfailed and none ran beyond it.
    Each of the n that failed or reached L had the chance 1 - R^((L / age)^slope) to fail, so the
    confidence is that of more failures than were seen. With no known slope, L must be the age.
    """
    length = float(lives.time.max(initial=0))
    reached = ~lives.failed & (lives.time >= length * REACHED)
    if lives.entry is not None:
        reached &= lives.entry == 0
    if not reached.any() or not (slope or REACHED <= length / age <= 1 / REACHED):
        return weigh
    units = lives.failures + int(lives.count @ reached)
    stretch = exp((slope or 0) * (math.log(length) - math.log(age)))

    def planned(hazard: float) -> GoalConfidence:
        found, sure = weigh(hazard), _more_than(lives.failures, units, hazard * stretch)
        plain = found.by_likelihood_ratio
        return found._replace(
            meets=max(found.meets, sure),
            short=min(found.short, 1 - sure),
            by_likelihood_ratio=None if plain is None else max(plain, sure),
        )

    return planned


def least_hazard(
    sure_of: Callable[[float], float], level: float, start: float, failures: int
) -> float | None:
    """The allowed hazard at which the confidence reaches that level, if there is one.

    Steps out from `start` bracket it, and the Illinois method closes in on log odds.
    """

    def excess(log_hazard: float) -> float:
        return logit(min(max(sure_of(math.exp(log_hazard)), 1e-15), 1 - 1e-15)) - logit(level)

    def within(log_hazard: float) -> float:
        return min(max(log_hazard, _LOG_HAZARDS[0]), _LOG_HAZARDS[1])

    a = b = within(math.log(start))
    at_a = at_b = excess(a)
    step = math.copysign(2 / math.sqrt(failures + 1), -at_a)
    while at_a * at_b > 0:
        if (further := within(b + step)) == b:
            return math.exp(b) if at_b > 0 else None
        a, at_a, b, at_b, step = b, at_b, further, excess(further), 2 * step
    for _ in range(60):
        if abs(at_b) < 1e-7 or abs(b - a) < 1e-8:
            break
        at_c = excess(c := b - at_b * (b - a) / (at_b - at_a))
        a, at_a = (b, at_b) if at_b * at_c < 0 else (a, at_a / 2)
        b, at_b = c, at_c
    return math.exp(b)


def root_confidences(
    root: float, failures: int, fitted: int | None, skew: float = 1.0
) -> tuple[float, float]:
    """Both confidences, from the signed root of the likelihood ratio at the goal.

    Read as a normal score, the root settles a design that is exactly at its goal in 35% of
    six-unit tests, at a stated 20%. So it is read as the t that it would be for r normal logs,
    with so many parameters `fitted` beside the slope; None stands for a known slope. It is also
    skewed, by about `skew` / (3 sqrt r): each confidence gives that much up.
    """
    from scipy.special import stdtr

    freedom = math.inf
    if fitted is not None:
        freedom = max(failures - fitted, 1)
        excess = math.expm1(min(root**2 / (freedom + fitted), 600))
        root = math.copysign(math.sqrt(freedom * excess), root)
    skew /= 3 * math.sqrt(failures)
    return float(stdtr(freedom, root - skew)), float(stdtr(freedom, -root - skew))


def root_needed(confidence: float, failures: int, fitted: int, skew: float) -> float:
    """The root at which the first of `root_confidences` reaches that confidence."""
    from scipy.special import stdtrit

    freedom = max(failures - fitted, 1)
    t = float(stdtrit(freedom, confidence)) + skew / (3 * math.sqrt(failures))
    return math.copysign(math.sqrt((freedom + fitted) * math.log1p(t * t / freedom)), t)


def _by_likelihood_ratio(
    lives: Lives, age: float, hazard: float, fit: Fit, slope: float | None
) -> GoalConfidence:
    life = fit.life
    if life.parts:
        from reliatui.core.life.mixture import MixtureFit

        drop = MixtureFit(lives, life).drop_at_life(age, hazard)
    elif life.parameters == 3:
        from reliatui.core.life.three_parameter import profile_of

        drop = profile_of(lives, life).drop_at_life(age, hazard)
    else:
        near = 0.9 * hazard < life.cumulative_hazard(age) < 1.1 * hazard
        drop = fit.loglik - best_with_life(
            lives, life.family, age, life.slope, slope_known=bool(slope), hazard=hazard, near=near
        )
    root = math.copysign(math.sqrt(2 * max(drop, 0)), hazard - life.cumulative_hazard(age))
    fitted = None if slope else life.parameters - 1
    skew = life.parameters / 2
    # A fitted slope errs on the steep side, which flatters a B-life the more, the earlier it is.
    early = 0 if slope or hazard >= 1 else -math.log(max(hazard, 0.05)) / 2
    meets = root_confidences(root, lives.failures, fitted, skew + early)[0]
    short = root_confidences(root, lives.failures, fitted, skew)[1]
    return GoalConfidence(meets, short, not slope, math.erfc(-root / math.sqrt(2)) / 2)


def _is_plain_weibull(life: Life) -> bool:
    return life.family is WEIBULL and not life.location


def _at_least(count: int, expected: float) -> float:
    return float(at_least(count, np.array([expected]))[0])


def _more_than(failures: int, units: int, hazard: float) -> float:
    """The binomial chance of more failures, where each unit runs up that cumulative hazard."""
    if not 0 < hazard < math.inf:
        return float(hazard > 0)
    if failures > _MOST_TERMS:
        from scipy.special import betainc

        return float(betainc(failures + 1, units - failures, -math.expm1(-hazard)))
    seen, log_odds = np.arange(failures), hazard + math.log(-math.expm1(-hazard))
    steps = np.log((units - seen) / (seen + 1)) + log_odds
    logs = np.concatenate(([0], np.cumsum(steps))) - units * hazard
    return max(1 - float(np.exp(np.minimum(logs, 0)).sum()), 0.0)
