"""How each unit of a run stands, and when the test ends."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import chain
from weakref import WeakKeyDictionary

from reliatui.core.data.attribute_rows import given_attributes
from reliatui.core.data.pieces import Piece
from reliatui.core.data.records import FAILURE, RENEWAL, Attributes, Event, Settings
from reliatui.core.data.stored_log import LogRows
from reliatui.core.frozen import frozen
from reliatui.core.inputs.time_units import CALENDAR_YEAR, HOUR
from reliatui.core.rig.clock import DOWN, MANUAL, RUNNING, Clock, rate_of
from reliatui.core.rig.names import natural
from reliatui.studies.results import INTERNAL
from reliatui.studies.rig.readings import gathered
from reliatui.studies.source.source import Source

_FURTHEST = 100 * CALENDAR_YEAR // HOUR  # hours, beyond which an end has no date
_SELDOM = ("run", "unit", "time", "excluded", "when", "since")


@frozen
class UnitStatus:
    unit: str
    state: str
    """`running`, `stopped`, `down`, `off` or `manual`."""
    age: float
    failures: int
    attributes: dict[str, str]
    readings: dict[str, float]
    """The latest of each measure."""
    since: float | None = field(metadata=INTERNAL)
    entry: float = field(metadata=INTERNAL)
    failed_at: list[float] = field(metadata=INTERNAL)
    renewed_at: list[float] = field(metadata=INTERNAL)
    excluded_at: Sequence[float] = field(default=(), metadata=INTERNAL)
    """The ages of its failures that do not count."""
    last_seen: float | None = field(default=None, metadata=INTERNAL)
    """If it was found down, at `since`: when it was last seen running."""


@frozen
class Board:
    run: int
    moment: float
    units: list[UnitStatus]
    runs_to: float | None
    """The planned length, or with none the goal's age."""
    is_planned: bool
    time_unit: str
    rate: float
    """The age that an hour adds, or 0 if no unit is on the clock."""
    time_left: float | None
    """Hours until every running unit has reached `runs_to`."""
    stopped_since: float | None
    """When the rig stopped, while units are waiting for it."""

    @property
    def ends(self) -> float | None:
        return _after(self.moment, self.time_left)


def runs_to(settings: Settings) -> float | None:
    return settings.length or settings.goal_age


def end_if_started(settings: Settings, moment: float, first_age: float = 0) -> float | None:
    """When the test would end for units that start at that moment, and never stop."""
    age, rate = runs_to(settings), rate_of(settings)
    return _after(moment, (age - first_age) / rate) if age and rate and age > first_age else None


def _after(moment: float, hours: float | None) -> float | None:
    return None if hours is None or hours > _FURTHEST else moment + hours * HOUR


@dataclass(eq=False, repr=False)
class _History:
    """What one unit's rows come to."""

    age: float = 0.0
    failures: int = 0
    entry: float = 0
    failed_at: list[float] = field(default_factory=list)
    renewed_at: list[float] = field(default_factory=list)
    excluded_at: tuple[float, ...] = ()
    found: tuple[tuple[float, float], ...] = ()
    """For each failure found on a round, that moment and when it was last seen running."""
    pairs: dict[int, Attributes] = field(default_factory=dict)
    """The rows' attributes by their `id`, as rows that have the same share one tuple."""

    @property
    def attributes(self) -> dict[str, str]:
        """Those in which none of its rows differ."""
        if len(self.pairs) == 1:
            return dict(*self.pairs.values())
        pairs = dict.fromkeys(chain.from_iterable(self.pairs.values()))
        values = Counter(name for name, _ in pairs)
        return {name: value for name, value in pairs if values[name] == 1}

    def add(self, later: "_History") -> None:
        self.age = max(self.age, later.age)
        self.failures += later.failures
        if later.entry:
            self.entry = min(self.entry or later.entry, later.entry)
        self.failed_at += later.failed_at
        self.renewed_at += later.renewed_at
        self.excluded_at += later.excluded_at
        self.found += later.found
        self.pairs |= later.pairs


_known: WeakKeyDictionary[Piece, dict[int, dict[str, _History]]] = WeakKeyDictionary()
"""The histories in each piece of a log, by run. A new entry changes only the last piece."""


def _histories(events: Sequence[Event], run: int) -> dict[str, _History]:
    if isinstance(events, LogRows):
        pieces = events.log.pieces
    else:
        pieces = (Piece.of(range(len(events)), list(events)),)
    found: dict[str, _History] = defaultdict(_History)
    for piece in pieces:
        by_run = _known.setdefault(piece, {})
        if run not in by_run:
            by_run[run] = _histories_in(piece, run)
        for unit, history in by_run[run].items():
            found[unit].add(history)
    return found


def _histories_in(piece: Piece, run: int) -> dict[str, _History]:
    found: dict[str, _History] = defaultdict(_History)
    names = ("run", "unit", "time", "event", "count", "entry", "attributes")
    rows = zip(*map(piece.column, names), strict=True)
    for its_run, unit, time, event, count, entry, pairs in rows:
        if its_run == run and unit:
            history = found[unit]
            if time > history.age:
                history.age = time
            if event == FAILURE:
                history.failures += count
                history.failed_at.append(time)
            elif event == RENEWAL:
                history.renewed_at.append(time)
            if entry:
                history.entry = min(history.entry or entry, entry)
            if pairs:
                history.pairs[id(pairs)] = pairs
    if piece.fields.keys() & {"excluded", "since"}:
        rows = zip(*map(piece.column, _SELDOM), strict=True)
        for its_run, unit, time, excluded, when, since in rows:
            if its_run == run and unit and excluded:
                found[unit].excluded_at += (time,)
            if its_run == run and unit and since:
                found[unit].found += ((when, since),)
    return found


def _attributes_now(source: Source, run: int) -> dict[str, dict[str, str]]:
    given = given_attributes(source.unit_attributes, run)
    for step in source.rig.steps.values():
        if step.run == run and step.unit:
            given.setdefault(step.unit, {})[step.name] = step.value
    return given


def board(source: Source, run: int) -> Board:
    clock, moment = source.rig.clocks.get(run) or Clock({}, {}, 0), source.moment or 0
    histories, given = _histories(source.events, run), _attributes_now(source, run)
    latest = gathered(source.readings, run).latest
    for unit in latest:  # one that was only read at age 0 has no event
        histories.setdefault(unit, _History())

    def status(unit: str) -> UnitStatus:
        history, (state, age, since, _) = histories[unit], clock.standing(unit, moment)
        return UnitStatus(
            unit,
            state,
            history.age if state == MANUAL or unit not in clock.first_start else age,
            history.failures,
            (history.attributes if history.pairs else {}) | given.get(unit, {}),
            {name: each.value for name, each in sorted(latest.get(unit, {}).items())},
            since,
            history.entry,
            sorted(history.failed_at),
            sorted(history.renewed_at),
            sorted(history.excluded_at) if history.excluded_at else (),
            next((seen for when, seen in history.found if when == since), None)
            if state == DOWN
            else None,
        )

    units, settings = [status(unit) for unit in sorted(histories, key=natural)], source.settings
    last = runs_to(settings)
    running = [each.age for each in units if each.state == RUNNING]
    left = max(last - min(running), 0) / clock.rate if last and running and clock.rate else None
    rate = clock.rate if clock.first_start else 0
    since = clock.stopped_since(moment)
    return Board(
        run, moment, units, last, bool(settings.length), settings.time_unit, rate, left, since
    )
