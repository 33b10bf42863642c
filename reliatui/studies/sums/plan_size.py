"""The units of a demonstration test and its length in lives, and the chance of passing it."""

import math
from typing import NamedTuple

from reliatui.core.acceptance.planning import Demonstration, reliability_shown
from reliatui.core.errors import InputError
from reliatui.core.frozen import frozen
from reliatui.core.inputs import quantities as q
from reliatui.core.sums import constant_rate

_MARGINS = (1.5, 2.0, 3.0)


@frozen
class PassChance:
    times: float
    """The design's lives, as a multiple of those that just meet the goal."""
    chance: float


class Size(NamedTuple):
    units: int
    lives: float
    reliability: float


def size_for_reliability(
    reliability: float | None,
    risk: float,
    slope: float | None,
    failures: int,
    units: int | None,
    lives: float | None,
    stations: int | None,
) -> Size:
    if units is not None and units <= failures:
        raise q.TEST_UNITS.error(f"must be more than the {failures} failures allowed.")
    if slope is None and (lives not in (None, 1) or (reliability and units)):
        raise q.SLOPE.error("is needed to trade units against length. Give the Weibull slope.")
    if reliability is None:
        if not units:
            wanted = "Give the goal, such as R95/C90 at 1000, or a reliability."
            raise InputError(wanted, "reliability")
        lives = lives or 1.0
        return Size(units, lives, reliability_shown(units, failures, risk, lives, slope or 1))
    test = Demonstration(1, -math.log(reliability), slope or 1, risk, failures)
    if not units:
        if (needed := test.units(lives or 1.0)) is None:
            if lives is None:
                raise q.RELIABILITY.error("is too high for any number of units to show. Lower it.")
            raise q.LENGTH.error("is too short for any number of units to show that. Lengthen it.")
        if lives or not (slope and stations and failures < stations < needed):
            return Size(needed, lives or 1.0, reliability)
        units = stations
    return Size(units, test.length(units) or 0, reliability)


def size_for_mtbf(
    risk: float, failures: int, units: int | None, lives: float | None, stations: int | None
) -> Size:
    """Only the total time counts, so any number of units may share it."""
    total = constant_rate.time_to_show(1, failures, risk)
    if lives is None:
        units = units or stations or 1
        return Size(units, total / units, math.exp(-1))
    if total / lives >= 2**53:
        raise q.LENGTH.error("is too short for any number of units to show that. Lengthen it.")
    return Size(max(math.ceil(total / lives), 1), lives, math.exp(-1))


def pass_chances(
    size: Size, slope: float | None, risk: float, failures: int, is_mean: bool
) -> list[PassChance]:
    if is_mean:
        total = size.units * size.lives
        return [PassChance(k, constant_rate.chance_to_pass(total, failures, k)) for k in _MARGINS]
    if not 0 < size.reliability < 1:
        return []
    test = Demonstration(1, -math.log(size.reliability), slope or 1, risk, failures)
    return [PassChance(k, test.chance_to_pass(size.units, size.lives, k)) for k in _MARGINS]
