"""One measure's readings as arrays, and the level at which each unit is worn out."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from reliatui.core.data.columns import Coded
from reliatui.core.display import number, quoted
from reliatui.core.errors import InputError
from reliatui.core.frozen import frozen_by_identity
from reliatui.core.inputs.limits import Limit
from reliatui.core.numeric.arrays import Flags, Floats, Ints, starts

_AT_THE_START = 0.01
"""A unit's first age, as a share of its second."""


@frozen_by_identity
class Readings:
    """By unit and then by age. Each unit has at least one."""

    names: list[str]
    """In the order of their first rows."""
    unit: Ints
    age: Floats
    value: Floats

    @classmethod
    def of(cls, units: Sequence[str], ages: Sequence[float], values: Sequence[float]) -> "Readings":
        (unit, names), age = Coded.of(units), np.array(ages, float)
        order = np.lexsort((age, unit))
        return cls(names, unit[order], age[order], np.array(values, float)[order])

    @cached_property
    def first(self) -> Ints:
        """The place of each unit's first reading."""
        return np.flatnonzero(starts(self.unit))

    @cached_property
    def last(self) -> Ints:
        last: Ints = np.append(self.first[1:], len(self.unit)) - 1
        return last

    def begun_at_zero(self) -> "Readings":
        """A round just after the start stands for age 0, or it would be a far lever on ln t."""
        age, first = self.age.copy(), self.first[self.first < self.last]
        age[first[age[first] < _AT_THE_START * age[first + 1]]] = 0
        return replace(self, age=age)

    def total(self, each: Floats | Flags) -> Floats:
        """For each unit, the sum over its readings."""
        return np.add.reduceat(each, self.first, dtype=float)


class Thresholds(NamedTuple):
    """A limit, as it holds for each unit."""

    limit: Limit
    level: Floats
    side: Floats
    """1 where the readings must rise to it, and -1 where they must fall."""

    def is_past(self, value: Floats, unit: Ints) -> Flags:
        slack = 1e-14 * np.abs(self.level)  # 800 less 30% is not quite 560
        past: Flags = self.side[unit] * (value - self.level[unit]) >= -slack[unit]
        return past


def thresholds(readings: Readings, limit: Limit) -> Thresholds:
    """A level lies on one side of all units: that of the median first reading."""
    first = readings.value[readings.first]
    if limit.relative:
        if not first.all():
            name = quoted(readings.names[int(np.argmin(first != 0))])
            raise InputError(
                f"The first reading of {name} is 0, so it cannot change by {limit}. Give the limit"
                " as a level, with no % sign.",
                "limit",
            )
        return Thresholds(limit, first * (1 + limit.value), np.sign(first * limit.value))
    if (start := median(first)) == limit.value:
        raise InputError(
            f"The readings begin at the limit, {number(start)}. Give the level at which a unit is"
            " worn out.",
            "limit",
        )
    same = np.ones(len(first))
    return Thresholds(limit, same * limit.value, same * np.sign(limit.value - start))


def median(values: Floats) -> float:
    """NumPy's own takes ten times as long on a few values."""
    ordered = np.sort(values)
    return float(ordered[len(values) // 2] + ordered[(len(values) - 1) // 2]) / 2
