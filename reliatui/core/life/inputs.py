"""The options of each life study, from which its flags, its form and its checks are made."""

from reliatui.core.inputs import quantities as q

SURVIVOR_AGE = q.AGE._replace(
    label="Survivor's age", help="A unit's age now, for its chances and the life it has left."
)
SEASON_RELIABILITY = q.RELIABILITY._replace(default=0.9)
GROUP = q.Words(
    "group",
    "Group by",
    "The attribute whose values are compared, such as design.",
    blank="the first attribute",
)
REFERENCE = q.Words(
    "reference", "Reference", "The group that the others are held against.", blank="the first group"
)
SLOPE_FOR_GOAL = q.SLOPE._replace(default=1)

FEWEST_IN_A_PART = 5
"""The failures that each population of a mixture needs."""

FIT_OPTIONS = (
    q.BASIS, q.METHOD, q.RANKS, q.DIST, q.KNOWN_SLOPE, q.ONE_MODE, q.BOUNDS, q.CONFIDENCE,
    q.B_LIFE, q.AT, SURVIVOR_AGE, SEASON_RELIABILITY,
)  # fmt: skip
WEIBULL_OPTIONS = (q.SEASON, q.GOAL, q.GOAL_SLOPE, *FIT_OPTIONS)
"""The first three override the campaign's settings, so the app's form leaves them out."""

WHAT_IS_COMPARED = (q.AGAINST, GROUP, REFERENCE)
COMPARE_OPTIONS = (
    q.BASIS, q.METHOD, q.RANKS, q.ONE_MODE, q.CONFIDENCE, q.B_LIFE, *WHAT_IS_COMPARED
)  # fmt: skip

GOAL_OPTIONS = (
    q.SEASON, q.RELIABILITY, q.ASSURANCE, q.GOAL, SLOPE_FOR_GOAL, q.OBSERVED, q.DAYS, q.HOURS_A_DAY
)  # fmt: skip


def heeded_in_comparing(by: str) -> set[str]:
    """The names of the options that this kind of comparison makes use of."""
    unused = {q.AGAINST} if by == "groups" else {GROUP, REFERENCE, q.CONFIDENCE}
    return {entry.name for entry in (q.RUN, *COMPARE_OPTIONS) if entry not in unused}
