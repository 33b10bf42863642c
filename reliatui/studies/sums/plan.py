"""The size of a test that demonstrates a goal, and keeping it as a campaign's plan."""

import os
from contextlib import suppress
from dataclasses import field, replace
from pathlib import Path
from typing import Any

from reliatui.core.acceptance.inputs import PLAN_OPTIONS
from reliatui.core.acceptance.planning import rounded_up
from reliatui.core.data.records import Settings
from reliatui.core.display import exact, harmless
from reliatui.core.errors import InputError
from reliatui.core.frozen import frozen
from reliatui.core.inputs import quantities as q
from reliatui.core.inputs.requirement import (
    LIFE,
    MTBF,
    RELIABILITY,
    Goal,
    Requirement,
    read_requirement,
    unit_of,
)
from reliatui.core.inputs.time_units import seconds_in, unit_named
from reliatui.core.numeric.scalars import positive
from reliatui.core.rig.clock import rate_of
from reliatui.store.campaign import Campaign
from reliatui.studies.results import INTERNAL
from reliatui.studies.rig.opening import is_table, open_or_create
from reliatui.studies.rig.settings import asks_since_when, change_settings
from reliatui.studies.sums.plan_size import (
    PassChance,
    pass_chances,
    size_for_mtbf,
    size_for_reliability,
)


@frozen
class PlanResult:
    units: int
    length: float | None
    lives: float
    """The length, in lives."""
    failures: int
    life: float | None
    reliability: float
    confidence: float
    slope: float | None
    warnings: list[str]
    requirement: Requirement | None
    planned_length: float | None
    """The length to run. One that was worked out is rounded up."""
    time_unit: str
    rate: float | None
    stations: int | None
    rounds: int
    """How many times the stations are filled."""
    days: float | None
    """On the rig, round the clock."""
    pass_chances: list[PassChance]
    """At a slope of 1, if none is known."""
    goal: Goal | None = field(metadata=INTERNAL)
    """As a campaign keeps it."""

    @property
    def at_once(self) -> int:
        return min(self.units, self.stations or self.units)


def plan(
    *,
    goal: Goal | None = None,
    life: float | None = None,
    reliability: float | None = None,
    confidence: float | None = None,
    slope: float | None = None,
    failures: int = q.ALLOWED.default,
    units: int | None = None,
    length: float | None = None,
    stations: int | None = None,
    rate: float | None = None,
    time_unit: str | None = None,
    keep: str | os.PathLike[str] | None = None,
) -> PlanResult:
    """Of the goal (or a reliability), the units and the length, find the one that is not given.

    With neither units nor a length, the test fills the `stations` once if the slope allows, and
    otherwise lasts one life. Only another length needs a slope. `keep` saves the plan in that
    campaign, which is created if it is new, and whose own settings stand for those not given.
    """
    given = {name: value for name, value in locals().items() if name != "keep"}
    q.check_options(PLAN_OPTIONS, given)
    if keep is None:
        return _plan(**given)
    settings, path = Settings(), Path(keep)
    if os.path.isfile(path) and not is_table(path):
        with open_or_create(path) as campaign:
            settings = campaign.settings
    typed = {name: value for name, value in given.items() if value is not None}
    given["time_unit"] = settings.time_unit
    result = _plan(**given | offered_by(settings, typed) | typed)
    need_an_age(result)
    with open_or_create(path) as campaign:
        return replace(result, warnings=[*result.warnings, *keep_plan(campaign, result)])


def as_typed(values: dict[str, Any], time_unit: str) -> PlanResult:
    """The plan for a form's values. There, `R90/C90` with no age asks about one life."""
    if isinstance(words := values.get("goal"), str):
        try:
            values = values | {"goal": q.GOAL.read(words, time_unit)}
        except InputError:
            with suppress(InputError):
                bare = read_requirement(f"{words} at 1", "", values.get("confidence"))
                if (bare.kind, bare.age) == (RELIABILITY, 1):
                    asked = {"reliability": bare.reliability, "confidence": bare.confidence}
                    values = values | asked | {"goal": None}
    return plan(**values, time_unit=time_unit)


def offered_by(settings: Settings, given: dict[str, Any]) -> dict[str, Any]:
    """A campaign's figures for what is not given. A goal in another unit is another test's."""
    with suppress(InputError):  # the plan itself refuses words that are no goal
        if _unit_for(given.get("goal"), settings.time_unit) != settings.time_unit:
            return {}
    offered: dict[str, Any] = {"slope": settings.known_slope, "rate": settings.rate}
    required = settings.requirement()
    if required and not given.keys() & {"goal", "reliability", "life"}:
        if given.keys() >= {"units", "length"}:
            return offered | {"life": required.age, "confidence": required.confidence}
        return offered | {"goal": settings.goal}
    return offered


def need_an_age(result: PlanResult) -> None:
    if result.goal is None:
        cause = "A plan with no age cannot be kept."
        raise InputError(f"{cause} Give a goal such as R95/C90 at 1000 h.", "goal")


def keep_plan(campaign: Campaign, result: PlanResult) -> list[str]:
    """Save the goal, slope, length, rate and time unit, as one change. Gives the warnings."""
    need_an_age(result)
    with campaign.transaction():
        old, warnings = campaign.settings, []
        changes: dict[str, Any] = {"goal": result.goal, "length": result.planned_length}
        changes["planned_units"] = result.units if result.rounds > 1 else None
        if result.slope:
            changes["known_slope"] = result.slope
        if result.time_unit != old.time_unit:
            if campaign.events or campaign.clock:
                raise InputError(
                    f"The plan is in {harmless(result.time_unit)}, but this campaign's ages are in"
                    f" {harmless(old.time_unit)}. Keep it in a new campaign.",
                    "goal",
                )
            changes |= {"time_unit": result.time_unit, "rate": result.rate}
        elif result.rate and result.rate != old.rate:
            if asks_since_when(campaign, {"rate": result.rate}):
                warnings.append("The clock keeps its own rate. Change that in the settings.")
            else:
                changes["rate"] = result.rate
        if old.stress_model:
            warnings.append(
                "The length counts time on test, but the plan takes no credit for the stress."
                " Divide it by the acceleration factor, in the settings."
            )
        return [*warnings, *change_settings(campaign, old, changes)]


def _plan(
    goal: Goal | None,
    life: float | None,
    reliability: float | None,
    confidence: float | None,
    slope: float | None,
    failures: int,
    units: int | None,
    length: float | None,
    stations: int | None,
    rate: float | None,
    time_unit: str | None,
) -> PlanResult:
    unit, required, warnings = _unit_for(goal, time_unit or ""), None, []
    if goal is not None:
        if (life, reliability) != (None, None):
            raise q.GOAL.error("holds the reliability and its age. Give it, or give those two.")
        required = read_requirement(goal, unit, confidence)
        life, reliability, confidence = required.age, required.reliability, required.confidence
    confidence = q.CONFIDENCE.or_default(confidence)
    risk = min(1 - confidence, 1 - 1e-16)
    if None not in (reliability, units, length):
        raise InputError("Give the units or the length: the other one follows.", "length")
    lives = None if length is None else length / q.LIFE.need(life)
    is_mean = required is not None and required.kind == MTBF
    if is_mean:
        if slope not in (None, 1):
            warnings.append("An MTBF takes the failure rate as constant, so the slope is not used.")
        size, slope = size_for_mtbf(risk, failures, units, lives, stations), None
    else:
        size = size_for_reliability(reliability, risk, slope, failures, units, lives, stations)
    if not positive(size.lives * (life or 1)):
        raise q.SLOPE.error("is too low for any real test to show that. Check it.")
    planned = length = length or (life and life * size.lives)
    if length and lives is None and size.lives != 1:
        planned = rounded_up(length)
    run = planned / life if planned and life else size.lives
    if life and required is None:
        shown = reliability or float(f"{1 - rounded_up(1 - size.reliability):.12g}")
        required = Requirement(RELIABILITY, life, shown, confidence)
    if rate and seconds_in(unit) and not unit_of(goal):
        warnings.append(
            f"The age is taken to be in {unit}. If it counts cycles or miles, say so in the goal."
        )
    rounds = -(-size.units // (stations or size.units))
    pace = rate_of(Settings(time_unit=unit, rate=rate)) if unit or rate else None
    return PlanResult(
        units=size.units,
        length=length,
        lives=size.lives,
        failures=failures,
        life=life,
        reliability=size.reliability,
        confidence=confidence,
        slope=slope,
        warnings=warnings,
        requirement=required,
        planned_length=planned,
        time_unit=unit,
        rate=rate,
        stations=stations,
        rounds=rounds,
        days=rounds * planned / pace / 24 if planned and pace else None,
        pass_chances=pass_chances(size._replace(lives=run), slope, risk, failures, is_mean),
        goal=_as_kept(goal, required, unit, failures) if required else None,
    )


def _unit_for(goal: Goal | None, own: str) -> str:
    """The data's own unit, unless the goal is in one that does not convert to it."""
    word = unit_of(goal)
    if seconds_in(word):
        return own if seconds_in(own) else "h"
    is_own = word.rstrip("s") == (unit_named(own) or own.lower()).rstrip("s")
    return own if is_own or not word else word


def _as_kept(goal: Goal | None, required: Requirement, unit: str, failures: int) -> Goal:
    """The user's own words, with the confidence if they leave it out.

    A test that allows failures is sized by the binomial, and only a reliability is judged so.
    """
    sure = f"C{100 * required.confidence:.12g}%"
    if goal is None or (required.kind == LIFE and failures):
        share = required.reliability if goal is None else 0.3678  # just under 1/e
        return f"R{100 * share:.12g}%/{sure} at {exact(required.age)}"
    kept: Goal = q.GOAL.read(q.GOAL.write(goal))
    if read_requirement(kept, unit).confidence == required.confidence:
        return kept
    return f"{q.GOAL.write(kept)} {sure}"
