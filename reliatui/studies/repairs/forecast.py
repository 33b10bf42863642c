"""Survival and spares over a horizon, for one part or for every unit and mode of a run."""

import math
from collections import defaultdict

import numpy as np

from reliatui.core.data.lives import lives_of
from reliatui.core.data.lots import chart_lots
from reliatui.core.display import listed, quoted
from reliatui.core.errors import InputError, NoEstimate
from reliatui.core.frozen import frozen
from reliatui.core.inputs import quantities as q
from reliatui.core.messages import Message, Wording
from reliatui.core.numeric.arrays import Rows, rows
from reliatui.core.numeric.scalars import exp
from reliatui.core.repairs.debit import Stretches, ran_away
from reliatui.core.repairs.inputs import FORECAST_OPTIONS, REPLACEMENT_DEBIT
from reliatui.core.repairs.renewal import expected_failures, forecast_mode, survival
from reliatui.core.rig.moments import When
from reliatui.studies.life.fitting import (
    AT_INTERVAL_ENDS,
    FEWEST_FOR_A_SLOPE,
    SLOPE_ASSUMED,
    UNNAMED,
    failures_by_mode,
    likeliest,
)
from reliatui.studies.source.reading import Readable, as_source
from reliatui.studies.source.source import Where

_MOST_PARTS = 50_000
FIRST_PARTS = "A unit that entered late is taken to have had its first parts until then."
_OF_A_CHART = Message(
    "This is a Nevada chart, and these are spares: each return is replaced, and no warranty ends.",
    "For its returns, with their range, use ",
    Wording("`reliatui returns`", "Returns, on Growth", "reliatui.returns()"),
    ".",
)
_SLOPE_ROUGH = "Under 10 failures give only a rough slope for {}."


@frozen
class ModeForecast:
    mode: str
    slope: float
    theta: float
    expected_failures: float


@frozen
class ForecastResult:
    horizon: float
    debit: float
    reliability: float
    expected_failures: float
    modes: list[ModeForecast]
    parts: Rows | None
    time_unit: str
    warnings: list[str]


def forecast(
    source: Readable | None = None,
    *,
    run: int | None = None,
    slope: float | None = None,
    theta: float | None = None,
    age: float | None = None,
    horizon: float | None = None,
    debit: float = REPLACEMENT_DEBIT.default,
    where: Where | None = None,
    now: When | None = None,
    as_of: int | None = None,
) -> ForecastResult:
    """Without a source: one replacement, fitted at the system's `age`.

    With one: each mode on each unit, from where the log leaves it. `debit` then serves every
    replacement that has none logged, and a `slope` or `theta` serves every mode.
    """
    q.check_options(FORECAST_OPTIONS, locals())
    if source is None:
        slope, theta, horizon = q.SLOPE.need(slope), q.THETA.need(theta), q.HORIZON.need(horizon)
        part_age = debit * (age or 0)
        chance = survival(slope, theta, part_age, horizon)
        failures = expected_failures(slope, theta, age or 0, part_age, horizon, debit)
        return ForecastResult(horizon, debit, chance, failures, [], None, "", _roughness([slope]))
    if age is not None:
        raise InputError("Each unit's age comes from the log. Leave out the age.", "age")
    source = as_source(source, where, now, as_of)
    log, slope = source.log(run), slope or source.settings.known_slope
    horizon = q.HORIZON.need(source.settings.season if horizon is None else horizon)
    names: list[str | None] = [*failures_by_mode(log)] or [None]
    if len(names) * len(log.end) > _MOST_PARTS:
        raise InputError(
            f"A forecast covers at most {_MOST_PARTS:,} pairs of unit and mode. Merge minor modes."
        )
    detail = 160 if len(names) * len(log.end) < 100 else 24  # cells; fewer for a large fleet
    modes, parts = [], []
    unrepaired, vague = log.single_rows, not np.isnan(log.time_from).all()
    doubts: dict[str, list[str]] = defaultdict(list)
    for name in names:
        stretches = Stretches.of(log, name)
        b, life, doubt = _part_life(stretches, debit, slope, theta)
        if unrepaired and vague and not theta and doubt != SLOPE_ASSUMED:
            fitted = likeliest(lives_of(log, "open", name), known_slope=slope).life
            b, life = fitted.slope, fitted.theta
        if doubt:
            doubts[doubt].append(quoted(name or UNNAMED))
        ages, chance_each, failures_each = forecast_mode(
            stretches, log, b, life, horizon, debit, detail
        )
        modes.append(ModeForecast(name or "", b, life, float(log.weight @ failures_each)))
        parts.append((ages, chance_each, failures_each))
    part_ages, chances, expected = (np.array(column).T for column in zip(*parts, strict=True))

    warnings = [*source.warnings, *log.warnings, *_roughness([each.slope for each in modes])]
    if chart_lots(log) is not None:
        warnings.insert(0, _OF_A_CHART)
    if vague and not unrepaired:
        warnings.append(f"{AT_INTERVAL_ENDS} Better give the slope and theta of a Weibull fit.")
    if log.entry.any():
        warnings.append(FIRST_PARTS)
    warnings += [doubt.format(listed(doubted)) for doubt, doubted in doubts.items()]
    table = rows(
        unit=np.repeat(np.array(log.names, object), len(names)),
        mode=np.tile(np.array([each.mode for each in modes], object), len(log.end)),
        count=np.repeat(log.weight.astype(np.int64), len(names)),
        part_age=part_ages.ravel(),
        reliability=chances.ravel(),
        expected_failures=expected.ravel(),
    )
    chance = float(np.prod(chances ** log.weight[:, None]))
    total = math.fsum(each.expected_failures for each in modes)
    unit = source.settings.time_unit
    return ForecastResult(horizon, debit, chance, total, modes, table, unit, warnings)


def _roughness(slopes: list[float]) -> list[str]:
    if all(0.2 <= slope <= 30 for slope in slopes):
        return []
    return ["So extreme a slope is rare in real parts, and makes the forecast rough. Check it."]


def _part_life(
    stretches: Stretches, debit: float, slope: float | None, theta: float | None
) -> tuple[float, float, str | None]:
    """A mode's likeliest slope and theta at its debits, and any warning about the slope."""
    if theta:
        return q.SLOPE.need(slope), theta, None
    if not stretches.failures:
        raise NoEstimate("The log has no failure to fit a life to. Give a slope and a theta.")
    debits = np.where(np.isnan(stretches.logged), debit, stretches.logged)
    b, log_theta, _ = stretches.fit(debits, slope)
    if slope is None and (stretches.failures < FEWEST_FOR_A_SLOPE or ran_away(b)):
        return 1.0, exp(stretches.fit(debits, 1.0)[1]), SLOPE_ASSUMED
    return b, exp(log_theta), _SLOPE_ROUGH if slope is None and stretches.failures < 10 else None
