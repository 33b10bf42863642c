"""Attributes that change part-way through a run, as when the oven is turned up."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from reliatui.core.data.records import AttributeStep, Event, UnitAttribute
from reliatui.core.display import amount, harmless, listed
from reliatui.core.errors import InputError
from reliatui.core.messages import Message, Wording
from reliatui.core.regex import regex
from reliatui.core.rig import moments
from reliatui.core.rig.moments import When
from reliatui.core.rig.names import in_brief
from reliatui.store.campaign import Campaign, edit_of
from reliatui.store.ledger import Edit
from reliatui.studies.rig.ages import Done, clock_of, moment_in

_NUMBER = regex(r"[-+\u2212]?[.,]?\d")


def add_steps(
    campaign: Campaign,
    units: Sequence[str],
    values: Mapping[str, str],
    run: int,
    when: When | None,
    age: float | None,
) -> Done:
    """Inside a transaction. A step at the very moment or age of another replaces it."""
    if not all(values.values()):
        raise InputError("An attribute cannot end part-way. Give it a value, such as 0.", "set")
    clock, moment = clock_of(campaign, run, units), None
    if when is not None:
        moment = moment_in(campaign, when)
        if manual := [unit for unit in units if unit not in clock.first_start]:
            raise InputError(
                Message(
                    f"There is no clock for {in_brief(manual)}, so a moment gives no age.",
                    "Give the age from which it holds",
                    Wording(", with --age.", ".", ", with age=."),
                ),
                "age",
            )
    new = [AttributeStep(u, *pair, moment, age, run) for u in units for pair in values.items()]
    places = {each._replace(value="") for each in new}
    replaced = [
        edit_of(key, each, None)
        for key, each in campaign.attribute_steps.items()
        if each._replace(value="") in places
    ]
    had = _values_so_far(campaign, units, values, run)
    begun = [u for u in units if moment is None or moment > clock.first_start[u]]
    warnings: list[str] = [
        Message(
            f"The {harmless(name)} of {in_brief(blank)} before that is not known.",
            "Give it from ",
            Wording("--age 0", "the age 0", "age=0"),
            ".",
        )
        for name in values
        if (blank := [unit for unit in begun if (unit, name) not in had])
    ]
    what = f"Gave {in_brief(units)} {said(values)} {_since(campaign, new[0])}"
    campaign.add(what, new, replaced)
    return Done(what, warnings)


def overwritten(
    campaign: Campaign, units: Sequence[str], values: Mapping[str, str], run: int
) -> list[str]:
    """A warning for each number that those values would replace, on units that have run at it."""
    lost: dict[str, dict[str, set[str]]] = {}
    for (unit, name), had in _values_so_far(campaign, units, values, run).items():
        if values[name] and (numbers := set(filter(_NUMBER.match, had)) - {values[name]}):
            lost.setdefault(name, {})[unit] = numbers
    if not lost:
        return []
    clock = clock_of(campaign, run, units)
    have_run = {unit for unit, each in clock.units(moments.now()).items() if each.age}
    have_run |= {e.unit for e in campaign.find(Event, run=run, unit=list(units)).values() if e.time}
    warnings: list[str] = []
    for name, by_unit in lost.items():
        if ran := by_unit.keys() & have_run:
            old = listed(sorted(set().union(*(by_unit[unit] for unit in ran))))
            flag = "when" if ran <= clock.first_start.keys() else "age"
            cause = f"{in_brief(ran)} ran with {name} = {old}, and {values[name]} replaces that"
            warnings.append(
                Message(
                    f"{harmless(cause)} for the whole run.",
                    "If it changed part-way, ",
                    Wording(
                        f"set the old value again, and the new with --{flag}",
                        "give it with e on the unit",
                        f"set the old value again, and the new with {flag}=",
                    ),
                    ".",
                )
            )
    return warnings


def removal(
    campaign: Campaign, units: Collection[str], names: Collection[str], run: int
) -> list[Edit]:
    """The edits that take away those units' steps of those attributes."""
    return [
        edit_of(key, each, None)
        for key, each in campaign.attribute_steps.items()
        if each.run == run and each.name in names and each.unit in units
    ]


def amend_steps(
    campaign: Campaign, seen: Mapping[int, AttributeStep], values: Mapping[str, Any] | None
) -> str | None:
    """Correct the steps of a line of the diary, or with None delete them. Gives what was done."""
    first = next(iter(seen.values()))
    new = first._replace(**values or {})
    if values is not None and new == first:
        return None
    if not new.value or (new.when is None and new.age is None):
        raise InputError("That would be blank. Delete the line instead.", "value")
    change = f"the change of {in_brief(each.unit for each in seen.values())}"
    what = (
        f"{'Deleted' if values is None else 'Corrected'} {change} to {said({new.name: new.value})}"
    )
    edits = [
        edit_of(key, each, None if values is None else new._replace(unit=each.unit))
        for key, each in seen.items()
    ]
    campaign.edit(what, edits)
    return what


def said(values: Mapping[str, str]) -> str:
    return harmless(
        listed([f"{k} = {value}" if value else f"no {k}" for k, value in values.items()])
    )


def _since(campaign: Campaign, step: AttributeStep) -> str:
    if step.when is None:
        return f"from {amount(step.age or 0, campaign.settings.time_unit)} on"
    return f"from {moments.short(step.when, moments.now())} on"


def _values_so_far(
    campaign: Campaign, units: Sequence[str], names: Collection[str], run: int
) -> dict[tuple[str, str], set[str]]:
    """What each unit has had for each of those attributes in that run, or brought into it."""
    wanted, found = set(units), dict[tuple[str, str], set[str]]()
    for event in campaign.find(Event, run=run, unit=list(units)).values():
        for name, value in event.attributes:
            found.setdefault((event.unit, name), set()).add(value)
    steps = sorted(campaign.attribute_steps.values(), key=lambda e: (e.when or 0, e.age or 0))
    given: list[UnitAttribute | AttributeStep] = [*campaign.unit_attributes.values(), *steps]
    for each in sorted(given, key=lambda each: each.run):
        if each.unit in wanted and each.run <= run:
            adds = isinstance(each, AttributeStep) and each.run == run
            earlier = found.get((each.unit, each.name), set()) if adds else set()
            found[each.unit, each.name] = earlier | {each.value}
    return {key: had - {""} for key, had in found.items() if key[1] in names and had - {""}}
