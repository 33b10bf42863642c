"""From a season of use to a life goal, and back."""

from reliatui.core.errors import InputError
from reliatui.core.frozen import frozen
from reliatui.core.inputs import quantities as q
from reliatui.core.inputs.requirement import Goal, Requirement, read_requirement
from reliatui.core.life import goals
from reliatui.core.life.inputs import GOAL_OPTIONS, SLOPE_FOR_GOAL
from reliatui.core.numeric.scalars import positive


@frozen
class GoalResult:
    season: float | None
    slope: float
    goal: float
    requirement: Requirement
    reliability: float | None
    prototypes: int | None
    warnings: list[str]


def goal(
    *,
    season: float | None = None,
    days: float | None = None,
    hours_a_day: float | None = None,
    assurance: float | None = None,
    reliability: float | None = None,
    goal: Goal | None = None,
    slope: float = SLOPE_FOR_GOAL.default,
    observed: float | None = None,
    time_unit: str = "",
) -> GoalResult:
    """Set the goal by one of `assurance`, `reliability` and `goal`, and find what follows.

    A goal in words becomes the characteristic life that meets it at `slope`, in `time_unit`.
    """
    q.check_options(GOAL_OPTIONS, locals())
    if days is not None or hours_a_day is not None:
        if season is not None:
            raise InputError(
                "Give the season, or its days and hours a day, but not both.", "season"
            )
        season = q.DAYS.need(days) * q.HOURS_A_DAY.need(hours_a_day)
    ways = {"assurance": assurance, "reliability": reliability, "goal": goal}
    given = [name for name, value in ways.items() if value is not None]
    if len(given) != 1:
        raise InputError(
            f"Give {'just ' if given else ''}one of assurance, reliability and goal.",
            given[-1] if given else None,
        )
    required = None if goal is None else read_requirement(goal, time_unit)
    goal = required.life(slope) if required else None
    if assurance is not None:
        goal = q.SEASON.need(season) * (1 + assurance)
    elif reliability is not None:
        goal = positive(goals.goal_for(q.SEASON.need(season), reliability, slope))
    if goal is None or not 1 / q.LARGEST <= goal <= q.LARGEST:
        raise InputError(
            "No real goal gives that reliability at that slope. Check the slope.", "slope"
        )
    if season and reliability is None:
        reliability = goals.reliability_of(season, goal, slope)
    required = required or read_requirement(goal)
    prototypes = goals.prototypes_needed(observed, goal) if observed else None
    return GoalResult(season, slope, goal, required, reliability, prototypes, [])
