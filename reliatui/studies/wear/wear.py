"""When each unit will reach its limit, and the life of the design that follows."""

from collections.abc import Mapping, Sequence
from dataclasses import field

from reliatui.core.errors import InputError
from reliatui.core.frozen import frozen
from reliatui.core.inputs import quantities as q
from reliatui.core.inputs.limits import GivenLimits, name_meant
from reliatui.core.inputs.requirement import Requirement
from reliatui.core.likelihood.distributions import WEIBULL
from reliatui.core.numeric.scalars import finite, positive
from reliatui.core.rig.moments import When
from reliatui.core.stress.model import ByStress, StressModel, chosen_model
from reliatui.core.wear.crossings import KINDS, Crossings, crossings
from reliatui.core.wear.inputs import WEAR_OPTIONS
from reliatui.core.wear.paths import choose_path
from reliatui.core.wear.readings import thresholds
from reliatui.studies.life.bounds import Bounds
from reliatui.studies.life.verdict.result import Verdict
from reliatui.studies.life.verdict.run import verdict_of
from reliatui.studies.results import INTERNAL
from reliatui.studies.source.reading import Readable, as_source
from reliatui.studies.source.source import Source, Where
from reliatui.studies.stress.parts import StressEffect
from reliatui.studies.wear import cautions
from reliatui.studies.wear.life import (
    LifeQuestion,
    WearLife,
    b_life_in_series,
    on_every_path,
    widest,
)
from reliatui.studies.wear.measured import breaks_of, lone_name, measure_of, measures_of, no_limit


@frozen
class UnitLife:
    unit: str
    kind: str
    """`crossed`, `projected`, `beyond` or `unread`. The last two are suspended at their `life`."""
    life: float
    lower: float | None
    upper: float | None
    age: float
    value: float
    """Those two are of its last reading."""


@frozen
class Rival:
    """A path that the readings cannot tell from the best, and what it would give."""

    path: str
    b_life: float | None
    state: str | None


@frozen
class WearResult:
    """All is for wear alone, but `b_life_with_failures`. With a stress, the life is that in use."""

    run: int
    name: str
    limit: str
    path: str
    rivals: list[Rival]
    units: list[UnitLife]
    dist: str
    slope: float | None
    theta: float | None
    sigma: float | None
    characteristic_life: float | None
    b_life: float | None
    reliability: float | None
    bounds: Bounds
    """The widest over the path and its rivals."""
    stresses: dict[str, StressEffect]
    failures: int
    """The units that broke."""
    b_life_with_failures: float | None
    requirement: Requirement | None
    verdict: Verdict
    """If the path holds. It is never the campaign's verdict."""
    time_unit: str
    warnings: list[str]

    crossings: Crossings = field(metadata=INTERNAL, repr=False)
    own: WearLife = field(metadata=INTERNAL, repr=False)
    """What the best path gives by itself."""
    doubts: list[str] = field(metadata=INTERNAL, repr=False)
    """The warnings about the path, which go wherever its answer goes."""
    campaign_verdict: Verdict | None = field(metadata=INTERNAL, repr=False)
    b_percent: float = field(metadata=INTERNAL, repr=False)
    at: float | None = field(metadata=INTERNAL, repr=False)


def wear(
    source: Readable,
    *,
    limit: GivenLimits | None = None,
    name: str | None = None,
    path: str | None = None,
    dist: str | None = None,
    goal: float | str | None = None,
    stress: Mapping[str, str | None] | Sequence[str] | None = None,
    use: ByStress | None = None,
    coefficient: ByStress | None = None,
    confidence: float | None = None,
    b_life: float = q.B_LIFE.default,
    at: float | None = None,
    run: int | None = None,
    where: Where | None = None,
    now: When | None = None,
    as_of: int | None = None,
) -> WearResult:
    """Follow each unit's readings to the limit, and fit the lives that this gives.

    `limit` is a level, or a change from each unit's first reading such as "-30%". `name` chooses
    among several measures. `stress`, `use` and `coefficient` are as in `accelerate`. A campaign's
    own limit, goal and stress model serve where none is given.
    """
    q.check_options((*WEAR_OPTIONS, q.RUN), locals())
    source = as_source(source, where, now, as_of, readings=True, measure=name or lone_name(limit))
    measure = measure_of(source, run, name, limit)
    if measure.limit is None:
        raise no_limit(measure, several=len(measures_of(source, run)) > 1)
    limits = thresholds(measure.readings, measure.limit)
    choice = choose_path(measure.readings, limits, path)

    settings = source.settings if goal is None else source.settings.overridden(goal=goal)
    required = settings.requirement(confidence)
    level = q.CONFIDENCE.or_default(confidence, required.confidence if required else None)
    model = _stress_model(source, stress, use, coefficient, dist)
    dist = dist or (model and model.dist) or "weibull"
    question = LifeQuestion(
        source.with_settings(settings), measure.run, dist, model, level, b_life, at
    )
    found = [crossings(each, limits) for each in (choice.chosen, *choice.rivals)]
    answers = [question.answer(each.lives, measure.readings.names) for each in found]
    best, own, life, failed = found[0], answers[0], answers[0].life, b_life / 100

    breaks = breaks_of(source, measure.run, best)
    second = question.second_mode(breaks.lives, breaks.units) if breaks.lives.failures else None
    both = b_life_in_series([life, second], failed) if life and second else None
    weibull = life if life and life.family is WEIBULL else None
    doubts = cautions.of_paths(choice, best)
    return WearResult(
        run=measure.run,
        name=measure.name,
        limit=str(measure.limit),
        path=choice.chosen.name,
        rivals=[
            Rival(path.name, each.b_life(failed), each.verdict.state)
            for path, each in zip(choice.rivals, answers[1:], strict=True)
        ],
        units=_units(best, level),
        dist=dist,
        slope=weibull.slope if weibull else None,
        theta=positive(weibull.theta) if weibull else None,
        sigma=1 / life.slope if life and not weibull else None,
        characteristic_life=positive(life.characteristic_life) if life else None,
        b_life=own.b_life(failed),
        reliability=life.reliability(at) if life and at else None,
        bounds=widest([each.bounds for each in answers]),
        stresses=own.in_use.stresses if own.in_use else {},
        failures=breaks.lives.failures,
        b_life_with_failures=both,
        requirement=required,
        verdict=on_every_path([each.verdict for each in answers]),
        time_unit=settings.time_unit,
        warnings=[
            *source.warnings,
            *doubts,
            *cautions.of_life(best, own),
            *cautions.of_breaks(breaks, own, fitted=second is not None),
            *cautions.of_steps(source, measure.run, own),
        ],
        crossings=best,
        own=own,
        doubts=doubts,
        campaign_verdict=_campaign_verdict(source, measure.run),
        b_percent=b_life,
        at=at,
    )


def _stress_model(
    source: Source,
    stress: Mapping[str, str | None] | Sequence[str] | None,
    use: ByStress | None,
    coefficient: ByStress | None,
    dist: str | None,
) -> StressModel | None:
    """The given model, or the campaign's once it is whole. Its known slope is that of failures."""
    model = chosen_model(source.settings.stress_model, stress, use, coefficient, dist, None)
    if coefficient and not model.stresses:
        raise InputError("A coefficient belongs to a stress. Give that too.", "coefficient")
    known = {each.name for each in source.unit_attributes}.union(
        source.columns.attributes if source.events else ()
    )
    whole = model.stresses and all(
        each.use is not None and (name_meant(each.name, known) if each.name else known)
        for each in model.stresses
    )
    asked = bool(stress or coefficient) or use not in (None, {})
    return model._replace(slope=None) if asked or whole else None


def _units(found: Crossings, confidence: float) -> list[UnitLife]:
    readings = found.paths.readings
    last = readings.age[readings.last], readings.value[readings.last]
    columns = (each.tolist() for each in (found.kind, found.life, *found.ranges(confidence), *last))
    return [
        UnitLife(unit, KINDS[kind], life, finite(lower), finite(upper), age, value)
        for unit, kind, life, lower, upper, age, value in zip(readings.names, *columns, strict=True)
    ]


def _campaign_verdict(source: Source, run: int) -> Verdict | None:
    if source.settings.goal is None or run not in source.runs:
        return None
    return verdict_of(source, run, brief=True)
