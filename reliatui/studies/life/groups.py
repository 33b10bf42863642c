"""Groups side by side, by any attribute: which lasts longer, by what factor, and how surely."""

import re
from collections.abc import Callable
from dataclasses import field, replace

import numpy as np

from reliatui.core.data.attributes import known_name, meant_values, value_key
from reliatui.core.data.lives import Lives
from reliatui.core.data.log import Log
from reliatui.core.display import counted, level, listed, quoted
from reliatui.core.errors import InputError, NoEstimate
from reliatui.core.frozen import frozen
from reliatui.core.inputs import quantities as q
from reliatui.core.life.groups import (
    Ratio,
    common_slope_p_value,
    difference,
    life_ratios,
    logrank_p_value,
)
from reliatui.core.life.pivotal import SEED
from reliatui.core.likelihood.levels import Levels
from reliatui.core.messages import UNIT_ATTRIBUTES, WHERE, Message
from reliatui.core.numeric.scalars import two_sided_quantile
from reliatui.studies.life.candidates import Candidate, Comparison
from reliatui.studies.results import INTERNAL, fields_of

MOST_GROUPS = 30
FAILS_BELOW = 0.05
"""The p-value under which a check of a model has failed."""
_FEWEST_FOR_A_CHECK = 8
"""With fewer failures to a level, a check at 5% fails a true model in over 10% of tests."""
FEWEST_FOR_A_RATIO = 10
"""With fewer failures in either group, 90% bounds on a ratio can cover under 85%."""


@frozen
class GroupComparison(Comparison):
    group: str = ""
    reference: str = ""
    confidence: float = q.CONFIDENCE.default
    common_slope: float | None = None
    ratios: dict[str, Ratio] = field(default_factory=dict)
    """Each other group's life over the reference's, at the common slope."""
    likelihood_ratio: float | None = None
    common_slope_p_value: float | None = None
    logrank_p_value: float | None = None
    units: list[int] = field(default_factory=list, metadata=INTERNAL, repr=False)


def compare_groups(
    begun: Comparison,
    log: Log,
    lives: Lives,
    fit_alone: Callable[[str, Lives], Candidate],
    group: str,
    reference: str | None,
    confidence: float,
) -> GroupComparison:
    warnings = begun.warnings
    names, groups = groups_of(log, lives, group)
    if len(names) < 2:
        held = f"is {quoted(names[0])}" if names else "is blank"
        raise NoEstimate(
            f"{quoted(group)} {held} for every unit, and it takes two groups to compare. Choose"
            " another attribute.",
            "group",
        )
    if len(names) > MOST_GROUPS:
        raise InputError(
            Message(
                f"{quoted(group)} has {len(names):,} values, and {MOST_GROUPS} can be compared.",
                "Choose another attribute, or some of its values with ",
                WHERE,
                ".",
            ),
            "group",
        )
    if left_out := lives.units - groups.lives.units:
        warnings.append(f"This leaves out {counted(left_out, 'row')} with no {quoted(group)}.")
    base = names.index(meant_values(group, reference, names, "reference")[0]) if reference else 0
    fits = [fit_alone(name, groups.one(i)) for i, name in enumerate(names)]
    result = GroupComparison(
        **fields_of(replace(begun, fits=fits)),
        group=group,
        reference=names[base],
        confidence=confidence,
        ratios={name: Ratio() for name in names if name != names[base]},
        logrank_p_value=logrank_p_value(groups),
        units=groups.total(groups.lives.count).astype(int).tolist(),
    )
    try:
        fit, statistic, p_value = difference(groups, np.random.default_rng(SEED))
    except NoEstimate:
        warnings.append(
            Message("There are too few distinct failures to compare the groups.", "Log more.")
        )
        return result
    found = life_ratios(groups, fit, base, two_sided_quantile(confidence))
    result = replace(
        result,
        life_ratio=found[1 - base].ratio if len(names) == 2 else None,
        p_value=p_value,
        common_slope=fit.slope,
        ratios={name: found[names.index(name)] for name in result.ratios},
        likelihood_ratio=statistic,
        common_slope_p_value=common_slope_p_value(groups),
    )
    warnings += _cautions(result)
    return result


def groups_of(log: Log, lives: Lives, name: str) -> tuple[list[str], Levels]:
    """An attribute's values in their natural order, and the lives that have one."""
    assert lives.row is not None
    codes, words = log.rows.attributes[name].take(lives.row)
    spelling = {value_key(word): word for word in sorted(words, reverse=True) if word}
    names = sorted(spelling.values(), key=_natural)
    place = {value_key(each): i for i, each in enumerate(names)}
    level = np.array([place.get(value_key(word), -1) for word in words], np.intp)[codes]
    if "" in words:
        lives, level = lives.where(level >= 0), level[level >= 0]
    return names, Levels(lives, level, len(names))


def grouping_attributes(log: Log) -> list[str]:
    """Those with a few values, each of which is in two rows on average."""
    most = min(MOST_GROUPS, max(float(log.rows.count.sum()) / 2, 2))
    return [
        name
        for name, column in log.rows.attributes.items()
        if 2 <= len(column.words) - ("" in column.words) <= most
    ]


def p_value_words(p_value: float) -> str:
    return f"p-value {'below 0.0001' if p_value < 1e-4 else f'{p_value:.2g}'}"


def rough_check(failures: int, levels: int) -> str:
    """What to add to a failed check that rests on chi-square, and on few failures."""
    few = failures < _FEWEST_FOR_A_CHECK * levels
    return " But on so few failures, this test often fails by chance." if few else ""


def chosen_attribute(log: Log, group: str | None, warnings: list[str]) -> str:
    """The one that is named, or else the first that makes groups."""
    if group:
        return known_name(group, log.rows.attributes, "group")
    if not (names := grouping_attributes(log)):
        raise NoEstimate(
            Message(
                "No attribute sorts the units into groups.",
                "Import a table with a column such as design or supplier, or give the units one"
                " with ",
                UNIT_ATTRIBUTES,
                ".",
            )
        )
    if others := listed([quoted(name) for name in names[1:]], last="or"):
        warnings.append(f"The groups are by {quoted(names[0])}. You can also group by {others}.")
    return names[0]


def _natural(value: str) -> tuple[float, list[str], str]:
    """Numbers by size, and then words, with lot 2 before lot 10."""
    key = value_key(value)
    if isinstance(key, float):
        return key, [], value
    parts = re.split(r"(\d+)", key)
    return np.inf, [part.zfill(20) if part.isdigit() else part for part in parts], value


def _cautions(result: GroupComparison) -> list[str]:
    found, slopes = list[str](), result.common_slope_p_value
    if slopes is not None and slopes < FAILS_BELOW:
        found.append(
            Message(
                f"The groups' slopes differ ({p_value_words(slopes)}), so no one ratio holds"
                " at every age."
                + rough_check(sum(each.failures for each in result.fits), len(result.fits)),
                "Compare their lines at the age that matters.",
            )
        )
    if few := [quoted(each.name) for each in result.fits if each.failures < FEWEST_FOR_A_RATIO]:
        found.append(
            f"With under {FEWEST_FOR_A_RATIO} failures in {listed(few)}, a ratio's"
            f" {level(result.confidence)} bounds are too narrow. The p-value allows for that."
        )
    return found
