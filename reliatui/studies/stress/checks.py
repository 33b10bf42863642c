"""Checks of an accelerated test's model, each with its finding in words."""

import math
from collections.abc import Sequence
from dataclasses import field
from typing import NamedTuple

import numpy as np

from reliatui.core.display import amount, counted, exact, level, number, quoted
from reliatui.core.errors import InputError, NoEstimate
from reliatui.core.frozen import frozen
from reliatui.core.life.groups import common_slope_p_value
from reliatui.core.likelihood.p_values import chi_square_tail
from reliatui.core.likelihood.regression import Regression
from reliatui.core.messages import Message, run_on
from reliatui.core.numeric.arrays import Floats
from reliatui.core.numeric.scalars import positive
from reliatui.core.stress.accelerated import AcceleratedTest
from reliatui.core.stress.laws import ARRHENIUS, COEFFICIENT_NAMES, EXPONENTIAL, likely_law
from reliatui.core.stress.term import Term
from reliatui.studies.life.bounds import FEWEST_FOR_BOUNDS, Pair
from reliatui.studies.life.groups import FAILS_BELOW, p_value_words, rough_check
from reliatui.studies.results import INTERNAL

MOST_LEVELS_CHECKED = 60
_FAR = 2
"""In widths of the range over which units failed."""
_DECIDES = 2
"""The factor on the life at which the choice of law matters."""
_TOLD_APART = 2
"""The gap in log-likelihood at which the data favour one law."""


class Check(NamedTuple):
    name: str
    passed: bool | None
    """None where the data allow no check."""
    finding: str


@frozen
class OtherLaw:
    """The life in use if one stress follows another law."""

    stress: str
    law: str
    loglik: float
    b_life: float | None
    characteristic_life: float | None


@frozen
class Checked:
    common_slope_p_value: float | None = None
    lack_of_fit_p_value: float | None = None
    other_laws: list[OtherLaw] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list, metadata=INTERNAL, repr=False)


def check_model(
    test: AcceleratedTest,
    fit: Regression | None,
    b_percent: float,
    time_unit: str,
    settled_goal: float | None,
) -> Checked:
    """`settled_goal` is the goal, if the verdict holds the life to be on one side of it."""
    reach = [_reach(test, term, gaps) for term, gaps in zip(test.terms, test.gaps, strict=True)]
    if fit is None:
        return Checked(checks=reach)
    others = [each for place in test.free for each in _other_laws(test, place, b_percent)]
    rivals = [_rival(test, fit, each, b_percent, time_unit, settled_goal) for each in others]
    if test.steps:  # a level has no lives of its own to compare
        return Checked(other_laws=others, checks=[*reach, *rivals])
    few = test.levels.size <= MOST_LEVELS_CHECKED
    slopes = common_slope_p_value(test.levels, test.family) if few else None
    lack_of_fit = _lack_of_fit(test, fit) if few else None
    rough = rough_check(test.levels.lives.failures, int((test.levels.failures > 0).sum()))
    tests = [
        each._replace(finding=run_on(each.finding, rough)) if each.passed is False else each
        for each in (_slopes(slopes, few), _law(lack_of_fit, few))
    ]
    return Checked(slopes, lack_of_fit, others, [*tests, *reach, *rivals])


def cautions(
    test: AcceleratedTest,
    fit: Regression | None,
    kind: str | None,
    confidence: float,
    coefficients: Sequence[Pair] = (),
) -> list[str]:
    """What weakens the fit, and takes no further fit to see."""
    found: list[str] = [
        Message(
            f"Life rises with {quoted(term.name)}, which is the reverse of acceleration.",
            "Check the",
            " data and the law." if term.known is None else " sign of the coefficient.",
        )
        for term, coefficient in zip(test.terms, test.coefficients(fit), strict=True)
        if coefficient < 0
    ]
    if fit is None:
        return found
    if not test.known_slope and not 0.1 < fit.slope < 50:
        found.append(
            Message("So extreme a slope lies beyond what real parts show.", "Check the times.")
        )
    for place, (lower, upper) in zip(test.free, coefficients, strict=False):
        if test.steps and (lower or 0) <= 0 <= (upper or 0):
            cause = (
                f"The bounds on the {COEFFICIENT_NAMES[test.terms[place].law]} include 0: these"
                " steps can hardly tell the effect of stress from that of age."
            )
            found.append(Message(cause, "Test some units on a second profile."))
    if kind is None or kind not in FEWEST_FOR_BOUNDS:
        return found
    # Each fitted coefficient takes as many failures again as the life itself.
    failures, each = test.levels.lives.failures, FEWEST_FOR_BOUNDS[kind]
    narrow = f"so the {level(confidence)} bounds may be too narrow"
    if failures < (wanted := each * test.fitted):
        return [*found, f"Only {counted(failures, 'failure')}, {narrow}. They hold from {wanted}."]
    for term in (test.terms[place] for place in test.free):
        value = np.unique(term.values, return_inverse=True)[1]
        if (rest := failures - np.bincount(value, test.levels.failures).max()) < each / 2:
            but = f"All but {rest:.0f} of the" if rest else "All the"
            found.append(f"{but} failures came at one {quoted(term.name)}, {narrow}.")
    return found


def _lack_of_fit(test: AcceleratedTest, fit: Regression) -> float | None:
    """The law, against a life of its own for every level."""
    freedom = test.levels.size - test.fitted
    if freedom < 1:
        return None
    try:
        free = test.levels.fit_free(test.family, test.known_slope)
    except NoEstimate:
        return None
    return chi_square_tail(2 * (free.loglik - fit.loglik), freedom)


def _other_laws(test: AcceleratedTest, place: int, b_percent: float) -> list[OtherLaw]:
    term, found = test.terms[place], []
    usual = likely_law(term.name, [term.unit]) if term.law != ARRHENIUS else ARRHENIUS
    for law in (each for each in (usual, EXPONENTIAL) if each != term.law):
        other = test.with_law(place, law)
        try:
            fit = other.fit()
        except InputError:  # such as a power law on a stress of 0
            continue
        life = fit.life(other.use)
        lives = positive(life.b_life(b_percent / 100)), positive(life.characteristic_life)
        found.append(OtherLaw(term.name, law, fit.loglik, *lives))
    return found


def _slopes(p_value: float | None, few_levels: bool) -> Check:
    if p_value is None:
        need = "two levels with two distinct failures each" if few_levels else "fewer levels"
        return Check("One slope", None, f"It takes {need} to compare their slopes.")
    passed, chance = p_value >= FAILS_BELOW, p_value_words(p_value)
    good = f"The levels can share a slope ({chance})."
    bad = Message(f"The levels' slopes differ ({chance}).", "Look for a second mode of failure.")
    return Check("One slope", passed, good if passed else bad)


def _law(p_value: float | None, few_levels: bool) -> Check:
    if p_value is None:
        need = "more levels and failures" if few_levels else "fewer levels"
        return Check("Fit of the law", None, f"It takes {need} to test the law.")
    passed, chance = p_value >= FAILS_BELOW, p_value_words(p_value)
    good = f"The levels' lives follow the law ({chance})."
    bad = Message(
        f"The levels' lives stray from the law ({chance}).", "Try another law, or milder levels."
    )
    return Check("Fit of the law", passed, good if passed else bad)


def _reach(test: AcceleratedTest, term: Term, gaps: Floats) -> Check:
    """How far the use condition lies from where units failed, on the law's own scale."""
    failing = test.levels.failures > 0
    seen = failing if failing.any() else ~failing
    gaps, values = gaps[seen], term.values[seen]
    held = f"as if at {amount(term.use, term.unit)}" if term.varying else term.written(term.use)
    use = f"In use, {quoted(term.name)} is {held}"
    if gaps.min() <= 0 <= gaps.max():
        return Check("Distance to use", True, f"{use}, within the range of the test.")
    nearest = int(np.abs(gaps).argmin())
    beyond = f"{use}. The nearest {'failure came' if failing.any() else 'unit ran'} at"
    beyond += f" {term.written(values[nearest])}"
    if term.known is not None or not np.ptp(gaps):
        basis = "the law alone" if term.known is None else "the coefficient that was given"
        return Check("Distance to use", None, f"{beyond}. That step rests on {basis}.")
    widths = float(abs(gaps[nearest]) / np.ptp(gaps))
    finding = f"{beyond}, and the step is {number(widths)} times the range of levels that failed."
    far = widths > _FAR
    if far:
        finding += " So far out, the law is a guess."
    return Check("Distance to use", not far, finding)


def _rival(
    test: AcceleratedTest,
    fit: Regression,
    other: OtherLaw,
    b_percent: float,
    time_unit: str,
    goal: float | None,
) -> Check:
    life = fit.life(test.use)
    ours, lead = life.b_life(b_percent / 100), other.loglik - fit.loglik
    whose = f" for {quoted(other.stress)}" if len(test.terms) > 1 else ""
    law = f"the {other.law.capitalize() if other.law == ARRHENIUS else other.law} law{whose}"
    theirs = f"a B{exact(b_percent)} of {amount(other.b_life, time_unit)}"
    theirs += f", not {amount(ours, time_unit)}"
    if lead < -_TOLD_APART:
        return Check("Choice of law", True, f"The data fit {law} clearly worse.")
    if lead > _TOLD_APART:
        return Check("Choice of law", False, f"The data favour {law}, which gives {theirs}.")
    if goal and (life.characteristic_life > goal) != ((other.characteristic_life or 0) > goal):
        theirs = f"a life of {amount(other.characteristic_life, time_unit)}, across the goal"
    elif other.b_life and ours and abs(math.log(other.b_life / ours)) < math.log(_DECIDES):
        finding = f"Within a factor of {_DECIDES}: {law} gives {theirs}."
        return Check("Choice of law", True, finding)
    return Check(
        "Choice of law",
        False,
        Message(
            f"The law decides the answer: {law} fits as well, and gives {theirs}.",
            "Choose by the physics of the failure.",
        ),
    )
