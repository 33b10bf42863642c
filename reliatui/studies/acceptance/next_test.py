"""The tests that would bring a life test to acceptance."""

import math
from bisect import bisect_left
from contextlib import suppress
from functools import partial

import numpy as np

from reliatui.core.acceptance.exact import unfailed_length
from reliatui.core.acceptance.planning import Demonstration, chance_of_no_failure
from reliatui.core.acceptance.sequential import Acceptance, proof_odds
from reliatui.core.data.lives import Lives
from reliatui.core.errors import NoEstimate
from reliatui.core.frozen import frozen
from reliatui.core.inputs import quantities as q
from reliatui.core.numeric.scalars import logistic
from reliatui.studies.acceptance.evidence import Evidence, requirement
from reliatui.studies.life.fitting import likeliest

_SIZES = (1, 2, 3, 4, 6, 8, 10, 15, 20, 30, 50)
_ROUND_SIZES = (*range(1, 10), *(n * 10**power for power in range(8) for n in range(10, 100)))
_LENGTHS_TRIED = 6


@frozen
class NextTest:
    units: int
    length: float | None


@frozen
class Next:
    """What would satisfy Johnson's rule, where it is not yet satisfied."""

    confidence: float | None = None
    slope: float | None = None
    tests: tuple[NextTest, ...] = ()


@frozen
class ProofTest:
    """One more sample: so many new units, each run for that length with no failure."""

    units: int
    length: float
    chance: float | None
    """That of no failure, if the fit to the pooled times is right."""


@frozen
class Route:
    """A way to the verdict `accept`."""

    known_slope: float | None
    """The known slope that the plan must have for it, or None for a slope left in doubt."""
    tests: tuple[ProofTest, ...]
    """Any one of them would do. With none, that known slope is enough."""


def johnsons_next(evidence: Evidence, slope: float | None) -> Next:
    """Tests with no failure whose confidence, at that slope, makes up the required odds."""
    (quantile, odds), goal_life = requirement(evidence.plan), evidence.plan.goal_life
    if not odds or evidence.accepted:
        return Next()
    log_odds = math.log(odds) - (evidence.johnson or 0)
    if not (goal_life and quantile and slope):
        return Next(logistic(log_odds), slope)
    risk = min(max(logistic(-log_odds), 1e-300), 1 - 1e-16)
    test = Demonstration(goal_life, -math.log1p(-quantile), slope, risk)
    return Next(logistic(log_odds), slope, tuple(NextTest(n, test.length(n)) for n in _SIZES))


def route(evidence: Evidence) -> Route | None:
    """The way there under the evidence's own plan, which must be whole; if there is one."""
    slope = evidence.plan.slope
    if evidence.verdict == Acceptance.ACCEPT:
        return Route(slope, ())
    found = _at_known_slope(evidence, slope) if slope else _with_slope_in_doubt(evidence)
    life = None
    with suppress(NoEstimate):
        life = likeliest(evidence.pool, "weibull", slope).life if evidence.pool else None

    def chance(units: int, length: float) -> float | None:
        return chance_of_no_failure(units, length, life.slope, life.mu) if life else None

    tests = tuple(ProofTest(*each, chance(*each)) for each in found)
    return Route(slope, tests) if tests else None


def _accepts(evidence: Evidence, length: float, units: int) -> bool:
    unfailed = Lives(np.array([length]), np.zeros(1, bool), np.array([float(units)]))
    return evidence.after(unfailed).verdict == Acceptance.ACCEPT


def _at_known_slope(evidence: Evidence, slope: float) -> list[tuple[int, float]]:
    (quantile, odds), goal_life = requirement(evidence.plan), evidence.plan.goal_life
    assert quantile and odds and goal_life
    log_odds = math.log(proof_odds(odds, evidence.looks(more=1))) - sum(evidence.others)
    risk, found = logistic(-log_odds), []
    for units in _SIZES:
        length = unfailed_length(evidence.pool, units, goal_life, quantile, slope, risk)
        if 1 / q.LARGEST < length < q.LARGEST / 2:
            found.append((units, _rounded_up(length, 3)))
    return [(units, length) for units, length in found if _accepts(evidence, length, units)]


def _with_slope_in_doubt(evidence: Evidence) -> list[tuple[int, float]]:
    """Unfailed units help most at ages between the goal life and the first failure."""
    pool, goal_life = evidence.pool, evidence.plan.goal_life
    if evidence.exact is None or not (pool and goal_life):
        return []
    longest = max(float(pool.time[pool.failed].min()), 2 * goal_life)
    found, sizes = [], _ROUND_SIZES
    for each in np.geomspace(goal_life, longest, _LENGTHS_TRIED).tolist():
        enough = partial(_accepts, evidence, length := _rounded_up(each, 2))
        if sizes and enough(sizes[-1]):  # a longer test is worth showing only with fewer units
            fewest = bisect_left(sizes, True, hi=len(sizes) - 1, key=enough)
            found.append((sizes[fewest], length))
            sizes = sizes[:fewest]
    return found[::-1]


def _rounded_up(length: float, digits: int) -> float:
    """So that a test which runs for the length as it is printed is long enough."""
    nearest = float(f"{length:.{digits}g}")
    if nearest >= length * (1 - 1e-12):
        return nearest
    return float(f"{nearest + 10 ** (math.floor(math.log10(length)) - digits + 1):.{digits}g}")
