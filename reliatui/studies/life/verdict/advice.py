"""The further testing, with no failure, that would meet the goal."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache

import numpy as np

from reliatui.core.data.lives import Lives, pooled
from reliatui.studies.life.verdict.result import MEETS, UNSETTLED, Verdict
from reliatui.studies.life.verdict.stages import early
from reliatui.studies.life.verdict.standing import RunStanding

_LONGEST_WAIT = 16
"""In goals, or in lengths of the test so far. Running on for longer is no advice."""
_LONGEST_WAIT_UNDER_STRESS = 8


def with_advice(verdict: Verdict, run: RunStanding, look: Callable[[Lives], Verdict]) -> Verdict:
    """An unsettled verdict, with the time, the length or the units that would settle it.

    Once a watched or planned test has a failure, no later end was fixed beforehand. So its
    advice is what the early confidence takes.
    """
    if verdict.state != UNSETTLED or verdict.requirement is None:
        return verdict
    age, going = verdict.requirement.age, run.going
    verdict = replace(verdict, running=going.units)
    if verdict.on_course and not run.under_way:  # the plan's next round is the advice
        return verdict
    planned = run.under_way or run.length is not None
    youngest = float(run.ages(going).min(initial=np.inf))
    if verdict.on_course and run.length and going.units:
        return replace(verdict, more_time=run.length - youngest, enough_length=run.length)

    def meets(lives: Lives) -> bool:
        found = look(lives)
        if planned and run.lives.failures:
            found = early(found, under_way=run.length is None)
        return found.state == MEETS

    @cache
    def at_the_goal() -> Lives:
        return run.run_on(np.maximum(age - going.time, 0))

    def with_more(units: float) -> bool:
        added = Lives(np.array([age]), np.zeros(1, bool), np.array([units]))
        return meets(pooled([at_the_goal(), added]))

    so_far = max(float(run.log.end.max()), run.length or 0)
    scale, wait = age, _LONGEST_WAIT
    if verdict.condition:
        scale, wait = so_far or age, _LONGEST_WAIT_UNDER_STRESS
    if going.units and planned:
        least = max(youngest, run.length or 0)
        most = wait * max(scale, least)

        def at(length: float) -> bool:
            return length > least and meets(run.run_to(length))

        if length := least_enough(at, max(least, scale / 4), most, two_digits):
            return replace(
                verdict,
                more_time=length - youngest,
                enough_length=length,
                enough_by=run.moment_at(length, run.on_test),
                early_level=early(verdict).level if run.lives.failures else None,
            )
    elif going.units:
        time = least_enough(lambda t: meets(run.run_on(t)), scale / 4, wait * scale, two_digits)
        if time:
            return replace(verdict, more_time=time)
    units = None if verdict.condition else least_enough(with_more, 1, 10_000, math.ceil)
    return replace(verdict, more_units=int(units) if units else None)


def least_enough(
    enough: Callable[[float], bool], first: float, most: float, rounded: Callable[[float], float]
) -> float | None:
    """The least round amount that is enough, by doubling and then halving."""
    low, high = 0.0, rounded(first)
    while not enough(high):
        low, high = high, rounded(2 * high)
        if low >= most:
            return None
    while (middle := rounded((low + high) / 2)) < high and high > first / 250:
        low, high = (low, middle) if enough(middle) else (middle, high)
    return high


def two_digits(time: float) -> float:
    """Rounded up."""
    step = 10.0 ** (math.floor(math.log10(time)) - 1)
    return float(f"{math.ceil(time / step - 1e-9) * step:.2g}")
