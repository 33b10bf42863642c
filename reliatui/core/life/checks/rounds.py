"""Whether failures that are logged as exact were in truth found later, on someone's rounds."""

import math

import numpy as np

from reliatui.core.numeric.arrays import Floats, starts

FALSE_ALARMS = 0.002
MOST_FAILURES = 500
"""Give no more than these, spread over the log."""
SHIFT = 1 / 3
"""A rig may run for no more of each day."""
_MOST_OF_THEM = 0.75
"""The share of failures that must keep to the rounds. Someone may notice the others."""
_LONGEST_ROUND = 2.5 / 24
"""In days."""
_HARMLESS = 1 / 30
"""In mean lives. A finer grid moves a life by under 2%."""
_COARSE = 1 / 6
"""In mean lives. Up to this, round numbers are taken as rounding."""
_FEWEST_FOR_TIES = 8


def keep_to_a_time(days: Floats, working: float = 1.0, resolution: float = 0.0) -> bool:
    """Whether failures keep to a time of day, from their times in days.

    Of n times at random, some k fall within the share w of the day with a chance of at most
    k C(n, k) w^(k-1). `working` is the least share of the day in which a failure can happen.
    Rounds twice a day are found in the same way.
    """
    if (n := len(days)) < 3 or days.max() - days.min() < 0.75:
        return False
    for rounds in (1, 2):
        phases = np.sort(days * rounds % 1)
        around = np.concatenate((phases, phases + 1))
        for k in {n, max(math.ceil(_MOST_OF_THEM * n), 3)}:
            arcs = around[k - 1 : k - 1 + n] - phases
            first = int(arcs.argmin())
            arc = max(float(arcs[first]), 1e-3) + resolution * rounds
            chance = math.log(k * math.comb(n, k)) + (k - 1) * math.log(arc / working)
            if arc <= _LONGEST_ROUND and chance < math.log(FALSE_ALARMS):
                within = (days * rounds - phases[first] + 1e-9) % 1 <= arc + 2e-9
                if np.ptp(days[within]) >= 0.75:  # on several days
                    return True
    return False


def coarse_step(ages: Floats, count: Floats, mean_life: float, day: float | None) -> float | None:
    """The step of a grid that the failures' ages keep to, if it is coarse enough to matter.

    People round to 1, 2, 2.5 or 5 times a power of ten. A step that is m times such a number
    needs the chance (1/m)^(n-1) of n distinct ages. A round one counts only where it is coarse,
    and a third of the failures tie. `day` is the age that a day's running adds, if that is known.
    """
    ages, failures = np.sort(ages), float(count.sum())
    distinct = ages[starts(ages)]  # np.unique would load numpy.ma, which slows every start
    if len(distinct) < 2:
        return None
    step = _common_step(distinct)
    if matters(step, mean_life):
        if (len(distinct) - 1) * math.log(step / _round_part(step)) > -math.log(FALSE_ALARMS):
            return step
        tied = failures >= max(_FEWEST_FOR_TIES, 1.5 * len(distinct))
        if tied and len(distinct) > 2 and step >= _COARSE * mean_life:
            return step
    if day and matters(day, mean_life):  # an hour meter, read at about the same time each day
        resolution = _common_step(np.array([0, _round_part(step), day])) / day if step else 0.0
        if keep_to_a_time(distinct / day, resolution=resolution):
            return day
    return None


def matters(step: float, mean_life: float) -> bool:
    return step >= _HARMLESS * mean_life


def _common_step(ages: Floats) -> float:
    """The greatest common divisor of their differences, to nine digits of the largest; or 0."""
    if not 1e-200 < ages.max() < 1e200:
        return 0.0
    scale = 10.0 ** (8 - math.floor(math.log10(ages.max())))
    steps = int(np.gcd.reduce(np.diff(np.round(ages * scale).astype(np.int64))))
    return abs(steps) / scale if abs(steps) > 9 else 0.0


def _round_part(step: float) -> float:
    """The greatest number that people round to, of which the step is a multiple."""
    power = 10.0 ** math.floor(math.log10(step))
    for _ in range(10):
        for each in (5 * power, 2.5 * power, 2 * power, power):
            if (times := step / each) > 0.5 and abs(times - round(times)) < 1e-6:
                return each
        power /= 10
    return step
