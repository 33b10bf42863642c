"""A schedule of stress: the columns `from`, a stress or two, and perhaps `profile`."""

import re
from typing import NamedTuple

from reliatui.core.data.attributes import value_key
from reliatui.core.data.records import AttributeStep
from reliatui.core.display import exact, quoted
from reliatui.core.errors import InputError
from reliatui.core.inputs.numbers import WrittenNumber, decimal_mark, read_number
from reliatui.core.inputs.time_units import seconds_in
from reliatui.core.regex import regex
from reliatui.core.stress.laws import Stress, is_stress, read_stress
from reliatui.tables.formats.cells import Body
from reliatui.tables.formats.sheet import Stored
from reliatui.tables.vocabulary.headers import ATTRIBUTE, IGNORE, read_header

_FROM = regex(r"from\s*(?:[(\[\uff08].*[)\]\uff09])?", re.IGNORECASE)
_PROFILE = "profile"
_COLUMNS = 'It needs the columns "from" (an age), the stress, and perhaps "profile".'


class Schedule(NamedTuple):
    steps: tuple[AttributeStep, ...]
    time_unit: str
    """Blank unless its header or its ages name one."""

    def in_run(self, run: int, time_unit: str) -> list[AttributeStep]:
        """Its steps, for lives that count in that unit."""
        factor, theirs, ours = 1.0, seconds_in(self.time_unit), seconds_in(time_unit)
        if theirs and ours:
            factor = theirs / ours
        elif self.time_unit and time_unit and self.time_unit.casefold() != time_unit.casefold():
            raise InputError(
                f"The schedule is in {quoted(self.time_unit)}, and the lives are in"
                f" {quoted(time_unit)}. Convert it first.",
                "schedule",
            )
        return [step._replace(age=(step.age or 0) * factor, run=run) for step in self.steps]


def is_schedule(body: Body) -> bool:
    """Whether it has `from`, and otherwise just a profile and numbers that are no times."""
    ages, _, stresses = _places(body)
    headers = [read_header(body.headers[at]) for at in stresses]
    timed = any(
        e.claim.role not in (IGNORE, ATTRIBUTE) or e.bound or e.tally or seconds_in(e.unit)
        for e in headers
    )
    return len(ages) == 1 and bool(headers) and not timed


def read_schedule(body: Body, decimal: str | None = None) -> Schedule:
    """Each profile must start at 0, and go on in order."""
    ages, profiles, stresses = _places(body)
    if len(ages) != 1 or not stresses or len(profiles) > 1 or not len(body.rows):
        raise InputError(f"This is no schedule. {_COLUMNS}", "schedule")
    names = [body.headers[at] for at in stresses]
    if twice := [name for name in names if names.count(name) > 1]:
        raise InputError(f"The schedule has {quoted(twice[0])} twice. Leave one out.", "schedule")
    if body.faults:
        raise InputError(f"In the schedule: {body.faults[0]}", "schedule")
    decimal = decimal or ("." if body.commas else None)
    header = read_header(body.headers[ages[0]])
    steps, latest, unit = [], dict[float | str, float](), header.unit
    for place, row in enumerate(body.rows):
        cells = [column.texts[place] for column in body.columns]
        profile = cells[profiles[0]] if profiles else ""
        try:
            if profiles and not profile and body.columns[profiles[0]].filled:
                raise InputError("Its profile is blank. Fill it in.")
            age, written = _age(cells[ages[0]], decimal)
            unit = unit or written
            if written not in ("", unit):
                raise InputError(f"It is in {written}, among ages in {unit}. Use one unit.")
            _check_order(age, latest.get(value_key(profile)), profile)
            values = [_stress(cells[at], body.headers[at], decimal) for at in stresses]
        except InputError as error:
            raise InputError(f"Row {row:,} of the schedule: {error}", "schedule") from None
        latest[value_key(profile)] = age
        for name, value in zip(names, values, strict=True):
            steps.append(AttributeStep("", name, value, age=age * header.scale, profile=profile))
    return Schedule(tuple(steps), unit)


def _places(body: Body) -> tuple[list[int], list[int], list[int]]:
    """Of the columns of ages, profiles and stresses. One of words, such as a note, is none."""
    named = [(at, header) for at, header in enumerate(body.headers) if header]
    ages = [at for at, header in named if _FROM.fullmatch(header)]
    if not ages:
        return [], [], []
    profiles = [at for at, header in named if header.casefold() == _PROFILE]
    rest = [at for at, _ in named if at not in ages + profiles]
    return ages, profiles, [at for at in rest if _has_numbers(body.columns[at].examples)]


def _has_numbers(cells: list[str]) -> bool:
    return 2 * sum(is_stress([cell]) for cell in cells) >= max(len(cells), 1)


def _age(cell: str, decimal: str | None) -> WrittenNumber:
    mark = "." if isinstance(cell, Stored) else decimal or decimal_mark(cell)
    if mark is None and re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", cell):
        raise InputError(f"{quoted(cell)} can be read in two ways. Write it with no such mark.")
    try:
        return read_number(cell, mark or ".")
    except InputError:
        raise InputError(f'"from" is {quoted(cell)}. Write the age as a number.') from None


def _stress(cell: str, name: str, decimal: str | None) -> str:
    """As it is kept, with a point for its decimal mark."""
    if not cell:
        raise InputError(f"{quoted(name)} is blank. Fill it in.")
    stress: Stress = read_stress(cell.replace(",", ".") if decimal == "," else cell)
    return f"{stress.value:.12g} {stress.unit}".rstrip()


def _check_order(age: float, before: float | None, profile: str) -> None:
    which = f"The profile {quoted(profile)}" if profile else "It"
    if before is None and age != 0:
        raise InputError(f"{which} starts at {exact(age)}. Start it at 0, with the first stress.")
    if before is not None and age <= before:
        raise InputError(
            f"{exact(age)} is out of order, after {exact(before)}. Each step must start later than"
            " the one before."
        )
