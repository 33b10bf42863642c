"""What a campaign holds."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from reliatui.core.display import exact, number
from reliatui.core.errors import InputError
from reliatui.core.inputs import quantities as q
from reliatui.core.inputs.limits import LIMIT, Limit, read_limits
from reliatui.core.inputs.requirement import (
    Goal,
    Requirement,
    in_other_unit,
    read_requirement,
    unit_of,
)
from reliatui.core.inputs.time_units import seconds_in, unit_named
from reliatui.core.regex import regex

FAILURE = "failure"
SUSPENSION = "suspension"
RENEWAL = "renewal"
START, STOP, RETIRE, NOTE = "start", "stop", "retire", "note"
LONGEST_TEXT = 10_000

_UNSTORABLE = regex("[\x00\ud800-\udfff]")
_ABOUT = q.Words("about", "A name or a value", "")
_REASON = q.Words("excluded", "The reason", "")


Attributes = tuple[tuple[str, str], ...]
"""Pairs of a name and a value, such as ("design", "A")."""


class Event(NamedTuple):
    """A failure, a suspension or a renewal, at a unit's accumulated age in a run."""

    time: float
    event: str = FAILURE
    unit: str = ""
    mode: str = ""
    credit: float | None = None
    debit: float | None = None
    note: str = ""
    count: int = 1  # type: ignore[assignment]  # the column's name hides tuple.count
    time_from: float | None = None
    run: int = 1
    entry: float | None = None
    attributes: Attributes = ()
    """A mapping serves as well."""
    when: float | None = None
    """Its moment in seconds since 1970, if it is known."""
    clocked: bool = False
    """Whether its time follows from the rig's clock, and was not typed."""
    keep_running: bool = False
    """Whether a clocked unit ran on through this failure."""
    since: float | None = None
    """The moment when a unit that was found failed was last seen running."""
    excluded: str | None = None
    """Why a failure does not count. The event is then a suspension that put its unit down."""

    def checked(self) -> "Event":
        """This event with its text trimmed, or a refusal that names the field."""
        q.TIME.need(self.time)
        q.EVENT.check(self.event)
        q.CREDIT.check(self.credit)
        q.DEBIT.check(self.debit)
        q.COUNT.need(self.count)
        q.TIME_FROM.check(self.time_from)
        q.RUN.need(self.run)
        q.ENTRY.check(self.entry)
        if self.excluded and self.event != SUSPENSION:
            raise InputError("An excluded failure is a suspension. Make it one.", "excluded")
        found = self.excluded and self.time_from is not None  # kept, in case it is to count again
        check_ages(self.time, FAILURE if found else self.event, self.time_from, self.entry)
        return self._replace(
            time=abs(float(self.time)),  # abs turns -0.0 into 0.0
            unit=tidy(self.unit, q.UNIT),
            mode=tidy(self.mode, q.MODE),
            note=tidy(self.note, q.NOTE),
            attributes=tidy_attributes(self.attributes) if self.attributes else (),
            excluded=tidy(self.excluded, _REASON) or None if self.excluded else None,
        )

    @property
    def broke(self) -> bool:
        """Whether its unit failed, even if that does not count."""
        return self.event == FAILURE or bool(self.excluded)

    @property
    def noun(self) -> str:
        return "excluded failure" if self.excluded else self.event

    def summary(self) -> str:
        return f"{self.noun} of {self.unit or 'a unit'} at {rounded_age(self.time, self.clocked)}"


EVENT_COLUMNS: tuple[q.Entry, ...] = (
    q.RUN, q.UNIT, q.TIME, q.EVENT, q.MODE, q.CREDIT, q.DEBIT, q.NOTE, q.COUNT, q.TIME_FROM,
)  # fmt: skip


class ClockRecord(NamedTuple):
    """A start, a stop or a retirement on the rig's clock, or a note in its diary."""

    when: float
    """In seconds since 1970."""
    action: str
    """`start`, `stop`, `retire` or `note`."""
    unit: str = ""
    """Blank for the whole rig."""
    age: float | None = None
    """A used unit's first age."""
    note: str = ""
    run: int = 1


class UnitAttribute(NamedTuple):
    """An attribute that a unit has from that run on, whether or not it has events."""

    unit: str
    name: str
    value: str
    run: int = 1


class AttributeStep(NamedTuple):
    """A value that an attribute takes part-way through a run, as when the oven is turned up.

    It has either a moment, which the unit's clock turns into an age, or that age itself.
    """

    unit: str
    """Blank in a schedule, which holds for all units, or for those of its `profile`."""
    name: str
    value: str
    when: float | None = None
    age: float | None = None
    run: int = 1
    profile: str = ""


class Rate(NamedTuple):
    """The age that an hour of running adds in one run, from a moment or else from its start."""

    rate: float
    when: float | None = None
    run: int = 1


class WearReading(NamedTuple):
    """One measurement of a unit's wear or drift."""

    unit: str
    value: float
    age: float
    name: str = ""
    """Of the measure. A lone one needs none."""
    when: float | None = None
    clocked: bool = False
    """Whether its age follows from the rig's clock, and was not typed."""
    note: str = ""
    run: int = 1


class Bookmark(NamedTuple):
    """How much of a growing table has been imported. It is written with those rows."""

    path: str
    rows: int
    size: int
    """In bytes."""
    digest: str
    """Of what was read, to tell if it has changed since."""
    options: str = ""
    """How it was read, as JSON."""


class Mode(NamedTuple):
    """One Weibull failure mode of a simulated system. A row being typed may lack its numbers."""

    mode: str
    slope: float | None = None
    theta: float | None = None


MODE_COLUMNS: tuple[q.Entry, ...] = (q.MODE, q.MODE_SLOPE, q.MODE_LIFE)


class Sample(NamedTuple):
    """One piece of evidence in a life test.

    It is one of: `events` (raw times), a `run` of the log, a summary (`slope`, `life` at the
    plan's quantile, `size`), or a bare `confidence`. With raw times, `slope` is a known slope.
    """

    name: str = ""
    events: tuple[Event, ...] = ()
    run: int | None = None
    slope: float | None = None
    life: float | None = None
    size: int | None = None
    confidence: float | None = None
    included: bool = True


class Settings(NamedTuple):
    """A campaign's own figures: its goal, its life test plan and its simulation."""

    name: str = ""
    time_unit: str = "h"
    season: float | None = None
    goal: Goal | None = None
    """A characteristic life, or a requirement in the user's words. `requirement` reads both."""
    goal_slope: float = q.GOAL_SLOPE.default
    runs: int = 1

    sales: int | None = None
    goal_life: float | None = None
    defective: int | None = None
    profit: float | None = None
    loss: float | None = None
    factor: float | None = None
    bad_fraction: float = q.BAD_FRACTION.default
    catastrophe: float = q.CATASTROPHE.default
    slope: float | None = None
    """DOLT's own known slope."""

    warranty: float | None = None
    units: int = q.UNITS.default
    iterations: int = q.ITERATIONS.default
    confidence: float = q.CONFIDENCE.default
    cost: float | None = None
    seed: int = q.SEED.default
    target: float | None = None
    precision: float = q.PRECISION.default

    looks: int = q.LOOKS.default
    rate: float | None = None
    stress_model: str = ""
    """The accelerated test's stresses, laws and use condition, as JSON."""
    known_slope: float | None = None
    """The default of every analysis."""
    length: float | None = None
    """The planned age of each unit."""
    about_text: str = ""
    """What heads a report: a line of NAME=VALUE for each pair. `about` reads it."""
    limit: str = ""
    """Of the wear readings, such as `0.5` or `leak=2; light=-30%`. `limits` reads it."""
    planned_units: int | None = None
    """Those of a kept plan that takes several rounds of its stations."""

    @property
    def limits(self) -> dict[str, Limit]:
        return read_limits(self.limit)

    @property
    def about(self) -> dict[str, str]:
        """Such as the customer, the part and the engineer, in the order they were given."""
        return dict(line.partition("=")[::2] for line in self.about_text.splitlines())

    def about_with(self, given: Mapping[str, object]) -> str:
        """The `about_text` with those pairs. Names match in any case; a blank value removes one."""
        pairs = {name.casefold(): (name, value) for name, value in self.about.items()}
        for pair in given.items():
            texts = (tidy("" if each is None else str(each), _ABOUT) for each in pair)
            name, value = (" ".join(each.split()) for each in texts)
            if not name or "=" in name:
                raise InputError("Write it as NAME=VALUE, such as customer=Acme.", _ABOUT.name)
            pairs[name.casefold()] = name, value
        return "\n".join(f"{name}={value}" for name, value in pairs.values() if value)

    def requirement(self, confidence: float | None = None) -> Requirement | None:
        """The goal, in the time unit. `confidence` stands where its words give none."""
        if self.goal is None:
            return None
        return read_requirement(self.goal, self.time_unit, confidence)

    @property
    def goal_age(self) -> float | None:
        required = self.requirement()
        return required.age if required else None

    def goal_and_length_times(self, factor: float) -> dict[str, Goal | None]:
        """Those two settings, once every age is multiplied by `factor` for another time unit."""
        return {
            "goal": self.goal and in_other_unit(self.goal, self.time_unit, factor),
            "length": self.length and self.length * factor,
        }

    def settled(self, changes: Mapping[str, Any], has_ages: bool) -> dict[str, Any]:
        """The changes as they are to be saved, or a refusal if the goal's unit does not fit.

        A campaign that has no ages yet takes a unit such as cycles from its goal.
        """
        changes = dict(changes)
        if isinstance(goal := changes.get("goal"), str):
            changes["goal"] = q.GOAL.read(goal, changes.get("time_unit") or self.time_unit)
        unit = unit_of(goal) if goal else ""
        unchosen = self.time_unit == "h" and not has_ages and "time_unit" not in changes
        if unchosen and unit_named(unit) and not seconds_in(unit):
            changes["time_unit"] = unit
        goal, time_unit = changes.get("goal", self.goal), changes.get("time_unit", self.time_unit)
        if goal:
            read_requirement(goal, time_unit or "h")
        return changes

    def overridden(self, **given: object) -> "Settings":
        """These settings, checked, with each value that is not None put in its place."""
        chosen = {name: value for name, value in given.items() if value is not None}
        for entry in (*GOAL_SETTINGS, *PLAN_SETTINGS, *SIMULATION_SETTINGS, _PLANNED_UNITS):
            if isinstance(entry, q.Quantity) and entry.name in chosen:
                entry.check(chosen[entry.name])  # type: ignore[arg-type]
        return self._replace(**chosen)  # type: ignore[arg-type]

    def check_plan(self) -> None:
        if self.sales and self.defective is not None and self.defective >= self.sales:
            raise q.DEFECTIVE.error(f"must be below the sales, {self.sales:,}.")


GOAL_SETTINGS: tuple[q.Entry, ...] = (
    q.GOAL,
    q.SEASON,
    q.GOAL_SLOPE,
    q.TIME_UNIT,
    q.NAME,
    q.RUNS,
    q.RATE,
    q.KEPT_SLOPE,
    q.PLANNED_LENGTH,
    LIMIT,
)
_PLANNED_UNITS = q.MACHINES._replace(name="planned_units", label="Planned units")
PLAN_SETTINGS = (
    q.SALES, q.GOAL_LIFE, q.DEFECTIVE, q.PROFIT, q.LOSS, q.FACTOR,
    q.BAD_FRACTION, q.CATASTROPHE, q.KNOWN_SLOPE, q.LOOKS,
)  # fmt: skip
SIMULATION_SETTINGS = (
    q.WARRANTY, q.UNITS, q.ITERATIONS, q.CONFIDENCE, q.COST, q.SEED, q.TARGET, q.PRECISION,
)  # fmt: skip


def rounded_age(age: float, clocked: bool = False) -> str:
    """Every digit of an age that may have been typed, and tenths of one that was worked out."""
    if float(f"{age:.9g}") == age and not clocked:
        return exact(age)
    return f"{age:.1f}".removesuffix(".0") if 10 <= age < 1e15 else number(age)


def check_ages(
    time: float, event: str, time_from: float | None, entry: float | None = None
) -> None:
    """Refuse ages that are each in range, but make no sense for this event."""
    if event == FAILURE and time == 0:
        raise InputError("A failure needs a time above 0. Give the age at which it failed.", "time")
    if time_from is not None and event != FAILURE:
        raise InputError("Only a failure has a From age. Leave it blank.", "time_from")
    if time_from is not None and time_from >= time:
        raise InputError(f"From must be below the time, {exact(time)}.", "time_from")
    if entry is not None and (entry > time or (event == FAILURE and entry == time)):
        raise InputError(f"Entry must be below the time, {exact(time)}.", "entry")


def tidy_attributes(given: Attributes | Mapping[str, object]) -> Attributes:
    """Names and values as trimmed text. A blank value is no attribute."""
    entry = q.Words("attributes", "An attribute", "")
    pairs = (
        (tidy(str(name), entry), tidy(exact(value) if type(value) is float else str(value), entry))
        for name, value in dict(given).items()
        if value is not None
    )
    return tuple(pair for pair in pairs if all(pair))


def tidy(text: str, entry: q.Words) -> str:
    """Text as it is kept: trimmed, and with nothing in it that a file cannot hold."""
    if len(text) > LONGEST_TEXT:
        raise InputError(f"{entry.label} is over {LONGEST_TEXT:,} characters. Cut it.", entry.name)
    return _UNSTORABLE.sub("\ufffd", text).strip()
