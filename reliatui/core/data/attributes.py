"""Attributes, such as design or temperature: whose they are, and which rows have a value."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from reliatui.core.data.attribute_rows import AttributeRows
from reliatui.core.data.columns import Coded, EventColumns, OnDemand
from reliatui.core.data.records import FAILURE, SUSPENSION, UnitAttribute
from reliatui.core.display import listed, quoted
from reliatui.core.errors import InputError
from reliatui.core.inputs.limits import name_meant
from reliatui.core.messages import UNIT_ATTRIBUTES, Message, Piece
from reliatui.core.numeric.arrays import Flags


def inherited(columns: EventColumns, given: Sequence[UnitAttribute] = ()) -> EventColumns:
    """The columns, with each unit's own attributes in all of its rows.

    A value is the unit's if it was given to the unit, or if no row of the unit in that run has
    another. It carries on into later runs, until the unit has a new one.
    """
    given = AttributeRows.of(given)
    names = {**dict.fromkeys(columns.attributes), **dict.fromkeys(given.names)}
    if not names:
        return columns
    return replace(columns, attributes=OnDemand(names, partial(_inherited, columns, given)))


def known_name(name: str, names: Collection[str], field: str) -> str:
    """The attribute that `name` means. Letter case only breaks ties, and a unit may be left out."""
    if (found := name_meant(name, names)) is not None:
        return found
    cure: list[Piece] = [
        "Add a column for it to the table, or give it to the units with ",
        UNIT_ATTRIBUTES,
    ]
    if names:
        cure = ["Choose ", listed([quoted(each) for each in names], 8, "or")]
    raise InputError(Message(f"There is no attribute {quoted(name)}.", *cure, "."), field)


def meant_values(name: str, value: str, values: Collection[str], field: str) -> list[str]:
    """The spellings of `value` among `values`: letter case aside, and 85.0 for 85."""
    if alike := [each for each in values if value_key(each) == value_key(value)]:
        return alike
    known = listed([quoted(each) for each in values if each], 8, "or")
    cure = f"Choose {known}." if known else "It is blank in every row."
    raise InputError(f"No row has {quoted(name)} = {quoted(value)}. {cure}", field)


def value_key(value: str) -> float | str:
    """What spellings of one value have in common."""
    with suppress(ValueError):
        if np.isfinite(number := float(value)) and "_" not in value:
            return number
    return " ".join(value.casefold().split())


def wanted_pairs(
    wanted: Mapping[str, object] | Sequence[tuple[str, object]],
) -> list[tuple[str, str]]:
    """A program's `where` as pairs of a name and a value. A list gives alternatives."""
    try:
        return [
            (str(name), str(value))
            for name, given in (wanted.items() if isinstance(wanted, Mapping) else wanted)
            for value in (given if isinstance(given, list | tuple | set) else [given])
        ]
    except (TypeError, ValueError):
        raise InputError('Write it like {"design": "A"}.', "where") from None


def chosen_rows(
    columns: EventColumns, wanted: Sequence[tuple[str, str]]
) -> tuple[EventColumns, list[str]]:
    """The rows with those values, and any warning. Several values of one name are alternatives.

    A unit with a chosen row keeps its whole running time, so its other failures become
    suspensions, as other modes do when one is fitted alone.
    """
    matches: dict[str, Flags] = {}
    for asked, value in wanted:
        name = known_name(asked, columns.attributes, "where")
        column = columns.attributes[name]
        for spelling in meant_values(name, value, column.words, "where"):
            matches[name] = column.equals(spelling) | matches.get(name, False)
    chosen = np.logical_and.reduce(list(matches.values()))
    if not chosen.any():
        raise InputError("No row has all of those values at once. Leave one out.", "where")
    machine = columns.machines()
    others = np.isin(machine, machine[chosen]) & ~chosen & ~columns.unit.equals("")
    hidden = others & columns.event.equals(FAILURE)
    if not hidden.any():
        return columns.take(np.flatnonzero(chosen | others)), []
    columns = replace(
        columns,
        event=columns.event.put(hidden, SUSPENSION),
        count=np.where(hidden, 1.0, columns.count),
        time_from=np.where(hidden, np.nan, columns.time_from),
    )
    warning = (
        "Some units also have failures with other values. Those count as running time, not as"
        " failures."
    )
    return columns.take(np.flatnonzero(chosen | others)), [warning]


def _inherited(columns: EventColumns, given: AttributeRows, name: str) -> Coded:
    column = columns.attributes.get(name) or Coded.all("", len(columns))
    own = [given[at] for at, its in enumerate(given.names) if its == name]
    if own or (column.equals("") & ~columns.unit.equals("")).any():
        return _shared_out(columns, column, own)
    return column


def _shared_out(columns: EventColumns, column: Coded, given: list[UnitAttribute]) -> Coded:
    keys = list(zip(columns.run.tolist(), columns.unit.texts(), strict=True))
    texts, found = column.texts(), dict[tuple[int, str], set[str]]()
    for key, text in zip(keys, texts, strict=True):
        found.setdefault(key, set()).update([text] if text else [])
    fixed = {(each.run, each.unit): each.value for each in given}
    latest: dict[str, str] = {}
    own: dict[tuple[int, str], str] = {}
    for key in sorted(found.keys() | fixed.keys()):
        values, unit = {fixed[key]} if key in fixed else found[key], key[1]
        if values:
            latest[unit] = next(iter(values)) if len(values) == 1 else ""
        own[key] = latest.get(unit, "") if unit else ""
    return Coded.of(
        [
            own[key] if key in fixed else text or own[key]
            for key, text in zip(keys, texts, strict=True)
        ]
    )
