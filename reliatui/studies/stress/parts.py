"""The parts of an accelerated test's answer: its stresses, levels, groups, modes and use."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from reliatui.core.frozen import frozen
from reliatui.core.life.groups import Ratio
from reliatui.core.likelihood.bounds import both_sides, fisher, likelihood_ratio
from reliatui.core.likelihood.distributions import WEIBULL, Life
from reliatui.core.likelihood.regression import Figure, Regression
from reliatui.core.numeric.scalars import exp, positive, two_sided_quantile
from reliatui.core.stress.accelerated import AcceleratedTest, FittedTest
from reliatui.core.stress.bounds import UseBand
from reliatui.core.stress.series import life_in_series
from reliatui.studies.life.bounds import Pair
from reliatui.studies.life.verdict.result import Verdict
from reliatui.studies.stress.bounds import UseBounds, read_band


@frozen
class StressEffect:
    """One stress and its coefficient. One that was given has no bounds."""

    law: str
    unit: str
    use: float
    """Where the use varies, the one stress that does the same."""
    coefficient: float
    known: bool
    lower: float | None = None
    upper: float | None = None


@frozen
class Level:
    stresses: dict[str, float]
    units: int
    """Those that ran at it."""
    failures: int
    acceleration: float
    """The life in use over the life at this level."""
    characteristic_life: float | None
    """By the model."""
    group: str | None = None


@frozen
class UseLevel:
    """One level of a use that varies, with its shares of the time and of the damage."""

    stresses: dict[str, float]
    share: float
    damage: float


@frozen
class GroupInUse:
    """One with no failure has only its verdict."""

    units: int
    failures: int
    characteristic_life: float | None
    b_life: float | None
    verdict: Verdict


@frozen
class ModeInUse:
    """The life in use, were this the only mode."""

    failures: int
    slope: float | None
    sigma: float
    characteristic_life: float | None
    b_life: float | None
    bounds: UseBounds
    stresses: dict[str, StressEffect]


def effects(
    test: AcceleratedTest, fit: Regression | None, pairs: Sequence[Pair]
) -> dict[str, StressEffect]:
    bounds = dict(zip(test.free, pairs, strict=False))
    return {
        term.name: StressEffect(
            term.law, term.unit, term.use, value, place not in test.free, *bounds.get(place, ())
        )
        for place, (term, value) in enumerate(
            zip(test.terms, test.coefficients(fit).tolist(), strict=True)
        )
    }


def level_rows(
    whole: AcceleratedTest, test: AcceleratedTest, fit: Regression | None
) -> list[Level]:
    """The counts are of the `whole` test, and the figures of the one that was fitted."""
    levels, names, groups = whole.levels, [term.name for term in test.terms], test.groups
    units = levels.total(levels.lives.count)
    if whole.steps:
        step, life = np.nonzero(whole.steps.spent(levels.lives.time))
        ran = np.unique(life * levels.size + whole.steps.level[step, life])
        counts = levels.lives.count[ran // levels.size]
        units = np.bincount(ran % levels.size, counts, levels.size).astype(float)
    in_use = {
        at: fit.life(test.of_group(at).use).characteristic_life
        for at in test.failing_groups or [0]
        if fit
    }
    columns = (
        units,
        levels.failures,
        np.exp(test.log_accelerations(fit)),
        groups.of_level if groups else np.zeros(levels.size, int),
        *(term.values for term in test.terms),
    )
    return [
        Level(
            dict(zip(names, values, strict=True)),
            int(count),
            int(failures),
            factor,
            positive(in_use.get(at, 0) / factor),
            groups.values[at] if groups else None,
        )
        for count, failures, factor, at, *values in zip(*(c.tolist() for c in columns), strict=True)
    ]


def use_rows(test: AcceleratedTest, fit: Regression | None) -> list[UseLevel]:
    if (count := len(test.shares)) == 1:
        return []
    values = {term.name: term.levels_in_use(count) for term in test.terms}
    return [
        UseLevel({name: each[at] for name, each in values.items()}, float(share), float(damage))
        for at, (share, damage) in enumerate(zip(test.shares, test.damage(fit), strict=True))
    ]


def group_lives(modes: Sequence[FittedTest]) -> dict[int, Life]:
    """The life in use of each group that has failed, by the modes that it has shown."""
    groups = sorted({at for each in modes for at in each.test.failing_groups})
    return {
        at: life_in_series([e.of_group(at) for e in modes if at in e.test.failing_groups])
        for at in groups
    }


def group_rows(
    test: AcceleratedTest,
    lives: Mapping[int, Life],
    failed: float,
    verdict_on: Callable[[str], Verdict],
) -> dict[str, GroupInUse]:
    found = {}
    for at, name in enumerate(test.groups.values if test.groups else ()):
        own, life = test.levels.lives.where(test.of_group(at).chosen), lives.get(at)
        found[name] = GroupInUse(
            own.units,
            own.failures,
            positive(life.characteristic_life) if life else None,
            positive(life.b_life(failed)) if life else None,
            verdict_on(name),
        )
    return found


def group_ratios(whole: FittedTest, kind: str, confidence: float) -> dict[str, Ratio]:
    """Each group's life over that of the first. One with no failure leaves a bound open."""
    names = whole.test.groups.values if whole.test.groups else ()
    reach, found = fisher if kind == "fisher" else likelihood_ratio, {}
    for at, name in list(enumerate(names))[1:]:
        loose = [each for each in (0, at) if each not in whole.test.failing_groups]
        found[name] = Ratio()
        if len(loose) < 2:
            test, fit = whole.of_group(loose[0]) if loose else whole
            gap = Figure(np.append(test.of_group(at).use - test.of_group(0).use, 0.0))
            sides = both_sides([gap], two_sided_quantile(confidence))
            ends = [-np.inf, np.inf] if kind == "none" else reach(fit, sides)
            ratio, lower, upper = (positive(exp(log)) for log in (gap.at(fit.point), *ends))
            open_ended = Ratio(upper=upper) if loose == [0] else Ratio(lower=lower)
            found[name] = open_ended if loose else Ratio(ratio, lower, upper)
    return found


def mode_row(mode: FittedTest, kind: str, confidence: float, failed: float) -> ModeInUse:
    (test, fit), life = mode, mode.life
    bounds, pairs = UseBounds(None, confidence), list[Pair]()
    if kind != "none":
        bounds, _, pairs = read_band(UseBand(test, fit, kind, confidence), failed, None)
    return ModeInUse(
        test.levels.lives.failures,
        life.slope if test.family is WEIBULL else None,
        1 / life.slope,
        positive(life.characteristic_life),
        positive(life.b_life(failed)),
        bounds,
        effects(test.at_equivalent(fit), fit, pairs),
    )
