"""Reads each life's stresses from the attributes of the log, and from its steps."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from reliatui.core.data.attributes import known_name
from reliatui.core.data.lives import Lives
from reliatui.core.data.log import Log
from reliatui.core.display import listed, quoted
from reliatui.core.errors import InputError, NoEstimate
from reliatui.core.likelihood.levels import Levels
from reliatui.core.messages import UNIT_ATTRIBUTES, Message, Wording
from reliatui.core.numeric.arrays import Ints
from reliatui.core.stress.exposure import Steps
from reliatui.core.stress.laws import (
    ARRHENIUS,
    CELSIUS,
    FAHRENHEIT,
    KELVIN,
    USE,
    Stress,
    in_unit,
    is_stress,
    likely_law,
    read_stress,
    transformed,
    unit_in_name,
)
from reliatui.core.stress.model import STRESS, StressChoice
from reliatui.core.stress.term import Term
from reliatui.core.stress.use import read_use
from reliatui.studies.source.levels import crossed, steps_of, visited
from reliatui.studies.source.paths import Paths, attribute_names, beginnings, paths_of, row_named

NO_STRESS = Message(
    "No attribute holds numbers, so there is no stress to carry a life along.",
    "Import a table with a column such as temperature or voltage, or give the units one with ",
    UNIT_ATTRIBUTES,
    ".",
)


class Stressed(NamedTuple):
    """Lives at their levels of stress."""

    levels: Levels
    terms: list[Term]
    steps: Steps | None
    group: Ints | None
    """That of each level."""


def likely_laws(log: Log) -> dict[str, str]:
    """The attributes that hold numbers, with their laws: temperatures, then the fewest values."""
    words = {name: _words(log, name) for name in attribute_names(log)}
    sizes = {name: len(each) for name, each in words.items() if is_stress(each[:50])}
    laws = {name: _law_for(log, name) for name in sorted(sizes, key=sizes.__getitem__)}
    return dict(sorted(laws.items(), key=lambda pair: pair[1] != ARRHENIUS))


def _words(log: Log, name: str) -> list[str]:
    own = log.rows.attributes[name].words if name in log.rows.attributes else []
    stepped = [step.value for step in log.steps if step.name == name]
    return list(dict.fromkeys((*own, *stepped))) if stepped else own


def _law_for(log: Log, name: str) -> str:
    values = [word for word in _words(log, name)[:50] if is_stress([word])]
    return likely_law(name, (read_stress(value).unit for value in values))


def levels_of(
    log: Log,
    lives: Lives,
    stresses: Sequence[StressChoice],
    warnings: list[str],
    groups: Levels | None = None,
    mode: str | None = None,
) -> Stressed:
    """The lives at each distinct set of stresses, in rising order, within each of any groups.

    `mode` is that by which the lives were cut from their units' histories.
    """
    if not stresses or not all(each.name for each in stresses):
        stresses = _named(log, stresses)
    names = [known_name(each.name, attribute_names(log), STRESS.name) for each in stresses]
    if len(set(names)) < len(names):
        raise InputError(f"{quoted(names[0])} is named twice. Choose another.", STRESS.name)
    if not lives.units:
        raise NoEstimate("No unit has run yet. Log a failure, or how far the units have run.")
    assert lives.row is not None
    paths = [paths_of(log, lives.row, name) for name in names]
    stepped = any(each.stepped for each in paths)
    begun = beginnings(log, lives, mode) if stepped else np.zeros(1)
    terms, parts = [], []
    for name, choice, own in zip(names, stresses, paths, strict=True):
        term, place = _term(log, lives.row, name, choice, own, warnings)
        numbered = [[(age, place[word]) for age, word in path] for path in own.paths]
        terms.append(term)
        parts.append(steps_of(numbered, own.codes, begun))
    warnings += filter(None, (_changed(log, name) for name in names))
    warnings += _unused_schedule(log, names)
    _check_shares(terms)
    steps, sizes = parts[0], [len(term.values) for term in terms]
    if len(terms) == 1 and not (stepped or groups):
        return Stressed(Levels(lives, steps.level[0], sizes[0]), terms, None, None)
    if len(terms) > 1:
        steps = crossed(steps, parts[1], sizes[1])
    if groups:
        steps = steps._replace(level=steps.level + groups.level * int(np.prod(sizes)))
    steps, codes = visited(steps, lives.time)
    group, *places = np.unravel_index(codes, (groups.size if groups else 1, *sizes))
    terms = [term._replace(values=term.values[at]) for term, at in zip(terms, places, strict=True)]
    levels = Levels(lives, steps.level_at(lives.time), len(codes))
    changes = ((steps.spent(lives.time) > 0) & (steps.level != levels.level)).any()
    return Stressed(levels, terms, steps if changes else None, group)


def _unused_schedule(log: Log, names: Sequence[str]) -> list[str]:
    unused = dict.fromkeys(s.name for s in log.steps if not s.unit and s.name not in names)
    return [
        Message(
            f"The schedule changes {quoted(name)}, which the model leaves out.",
            "Choose it as a stress, or give its column the name of one.",
        )
        for name in unused
    ]


def _check_shares(terms: Sequence[Term]) -> None:
    if len({tuple(np.round(term.shares, 6)) for term in terms if term.varying}) > 1:
        raise InputError(
            "Both stresses vary in use, so their levels go in pairs. Give them the same shares, in"
            " the same order.",
            USE.name,
        )


def _named(log: Log, stresses: Sequence[StressChoice]) -> list[StressChoice]:
    """A lone stress needs no name where just one attribute could be meant."""
    if not (laws := likely_laws(log)):
        raise NoEstimate(NO_STRESS)
    name, law = next(iter(laws.items()))
    if len(stresses) == len(laws) == 1:
        return [stresses[0]._replace(name=name)]
    how = Wording(
        f", as in --stress {quoted(f'{name}={law}')} --use {quoted(f'{name}=VALUE')}",
        " in the model",
        f", as in stress={{{name!r}: {law!r}}}, use={{{name!r}: VALUE}}",
    )
    raise NoEstimate(Message("", "Name each stress and its value in use", how, "."))


def _term(
    log: Log, rows: Ints, name: str, choice: StressChoice, paths: Paths, warnings: list[str]
) -> tuple[Term, dict[str, int]]:
    """The term, with each distinct value once, and the place among them of each spelling."""
    words = list(dict.fromkeys(word for path in paths.paths for _, word in path))
    uses = read_use(choice.use) if choice.use is not None else []
    law, unit, values = choice.law or _law_for(log, name), unit_in_name(name), []
    try:
        stresses = []
        for at, word in enumerate(words):  # noqa: B007
            if not word:
                raise InputError("It is blank. Fill it in, or leave the row out.")
            stresses.append(read_stress(word))
        unit = unit or min({each.unit for each in stresses} - {""}, default="", key=_celsius_first)
        if law == ARRHENIUS and not unit:
            unit = _bare_scale(name, stresses, uses[0][0].unit if uses else "", warnings)
        for at, stress in enumerate(stresses):  # noqa: B007
            values.append(in_unit(stress, unit))
            transformed(law, Stress(values[-1], unit))
    except InputError as error:
        ages = [{word: age for age, word in path}.get(words[at]) for path in paths.paths]
        life = int(np.array([age is not None for age in ages])[paths.codes].argmax())
        since = f" from the age {age:g}" if (age := ages[paths.codes[life]]) else ""
        where = f"{row_named(log, int(rows[life]))}, {quoted(name)}{since}"
        raise InputError(f"{where}: {error}", STRESS.name) from None
    if choice.use is None:
        how = Wording(
            f"with --use {quoted(f'{choice.name}=VALUE')}",
            "in the model",
            f"with use={{{choice.name!r}: VALUE}}",
        )
        needed = f"The value of {quoted(name)} in use is needed."
        raise NoEstimate(Message(needed, "Give it ", how, "."), USE.name)
    levels = [(in_unit(stress, unit, USE.name), share) for stress, share in uses]
    for value, _ in levels:
        transformed(law, Stress(value, unit), USE.name)
    distinct = np.array(sorted(set(values)), float)
    place = distinct.searchsorted(values)
    varying = levels if len(levels) > 1 else []
    term = Term(choice.name, law, unit, levels[0][0], distinct, choice.coefficient, varying)
    return term, dict(zip(words, place.tolist(), strict=True))


def _bare_scale(name: str, stresses: list[Stress], scale: str, warnings: list[str]) -> str:
    """°C, unless all the temperatures could be kelvin and the use condition names its `scale`."""
    if not all(250 <= each.value <= 500 for each in stresses):
        return CELSIUS
    if scale in (KELVIN, FAHRENHEIT):
        warnings.append(
            f"{quoted(name)} has no unit, and was read in {scale} like the use condition. If it is"
            f" in °C, name it {quoted(f'{name} (°C)')}."
        )
        return scale
    warnings.append(
        f"{quoted(name)} was read in °C, but its values may be kelvin. If they are, add K to the"
        f" use condition, or name it {quoted(f'{name} (K)')}."
    )
    return CELSIUS


def _celsius_first(unit: str) -> tuple[bool, str]:
    return unit != CELSIUS, unit


def _changed(log: Log, name: str) -> str | None:
    """The warning for units whose rows differ in stress, which tells no age for the change."""
    if log.single_rows or name not in log.rows.attributes:
        return None
    codes = log.rows.attributes[name].codes
    units = np.unique(log.row_unit[codes != codes[log.last_row][log.row_unit]])
    if not len(units):
        return None
    whose = listed([quoted(log.names[unit]) for unit in units])
    return (
        f"{quoted(name)} changes between the rows of {whose}. Each life is taken as spent wholly at"
        " the stress of the row that ends it."
    )
