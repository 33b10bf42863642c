"""The returns to expect from the field, from a Nevada chart or from lives with survivors."""

import math
import re
from collections.abc import Iterable
from dataclasses import field, replace

import numpy as np

from reliatui.core.data.lives import Lives, condensed, lives_of, still_running
from reliatui.core.data.log import Log
from reliatui.core.data.lots import chart_lots, chart_period
from reliatui.core.display import harmless, quoted
from reliatui.core.errors import InputError, NoEstimate
from reliatui.core.frozen import frozen
from reliatui.core.inputs import quantities as q
from reliatui.core.inputs.time_units import TIME_UNITS
from reliatui.core.life.mle import fit_likelihood
from reliatui.core.likelihood.distributions import LOGNORMAL, Life
from reliatui.core.likelihood.one_sample import as_regression, fit_sample
from reliatui.core.likelihood.regression import Regression
from reliatui.core.messages import Message, Wording
from reliatui.core.numeric.arrays import Floats
from reliatui.core.rig.moments import When
from reliatui.core.warranty import inputs
from reliatui.core.warranty.field_checks import deviance_by_age
from reliatui.core.warranty.returns import (
    Fleet,
    Horizon,
    Plausible,
    expected_returns,
    grouped,
    predicted_ranges,
    stretched,
    under_warranty,
)
from reliatui.studies.results import INTERNAL
from reliatui.studies.source.reading import Readable, as_source
from reliatui.studies.source.source import Source, Where
from reliatui.studies.warranty import field_doubts
from reliatui.studies.warranty.exact import system_of
from reliatui.studies.warranty.field import Lot, Lots, lots_of, past_returns

_RIVAL_WITHIN = 2
_MOST_ROWS_ON_THE_GRID = 1_000


@frozen
class PeriodReturns:
    period: int
    expected: float
    lower: int
    upper: int


@frozen
class WarrantyFraction:
    """The share of new units that return within the warranty."""

    field: float
    lower: float
    upper: float
    simulated: float | None
    """What the campaign's modes come to, which `simulate` estimates."""


@frozen
class ReturnsResult:
    slope: float
    theta: float
    expected: float
    lower: int
    upper: int
    cost: float | None
    """That of the expected returns."""
    periods: list[PeriodReturns]
    period: float
    confidence: float
    warranty: float | None
    warranty_fraction: WarrantyFraction | None
    returned: int
    survivors: int
    """Those that are still under warranty."""
    to_ship: int
    lots: list[Lot]
    dispersion: float | None
    fit_p_value: float | None
    time_unit: str
    warnings: list[str]
    past: Floats = field(metadata=INTERNAL, repr=False, compare=False)
    """A chart's returns in each period so far."""
    unit_cost: float | None = field(metadata=INTERNAL, repr=False)


def returns(
    source: Readable,
    *,
    periods: int = inputs.PERIODS.default,
    period: float | None = None,
    warranty: float | None = None,
    ship: Iterable[int] | str | None = None,
    cost: float | None = None,
    confidence: float | None = None,
    run: int | None = None,
    where: Where | None = None,
    now: When | None = None,
    as_of: int | None = None,
) -> ReturnsResult:
    """Fit a Weibull by likelihood, and forecast the returns of the survivors and of lots to `ship`.

    A campaign's warranty, cost and confidence are the defaults, and its season is the `period`.
    """
    q.check_options(inputs.RETURNS_OPTIONS, locals())
    source, to_ship = as_source(source, where, now, as_of), _lot_sizes(ship)
    log = source.log(run)
    if (lot := chart_lots(log)) is not None:
        source = _in_periods(source, chart_period(log))
    settings = source.settings.overridden(warranty=warranty, cost=cost, confidence=confidence)
    unit = settings.time_unit
    period = _period(period, settings.season, chart=lot is not None)
    horizon = Horizon(int(inputs.PERIODS.need(periods)), period, settings.warranty or math.inf)
    lives = _lives(log, horizon.warranty)
    lots = Lots([], 1.0) if lot is None else lots_of(log, lot, lives)
    lives = grouped(lives)
    life = _fit(lives)
    running = still_running(log)
    fleet = _fleet(running, to_ship, horizon, chart=lot is not None)

    each = expected_returns(life, fleet, horizon)
    expected = np.append(each, each.sum())
    fits = _plausible_fits(lives, life)
    found = [predicted_ranges(fit, fleet, horizon, settings.confidence) for fit in fits]
    widest = np.column_stack((np.min(found, axis=0)[:, 0], np.max(found, axis=0)[:, 1]))
    ranges = np.minimum(stretched(widest, expected, lots.dispersion), fleet.units.sum())
    *by_period, (total, lower, upper) = (
        (float(mean), int(low), int(high))
        for mean, (low, high) in zip(expected, ranges, strict=True)
    )

    p_value = deviance_by_age(lives, life)
    warnings = [
        *source.warnings,
        *log.warnings,
        *field_doubts.of_lots(lots.lots),
        *field_doubts.of_the_fit(lives, life, p_value, horizon, unit),
        *field_doubts.of_the_input(log, lives, running, to_ship, horizon, chart=lot is not None),
    ]
    return ReturnsResult(
        slope=life.slope,
        theta=life.theta,
        expected=total,
        lower=lower,
        upper=upper,
        cost=None if settings.cost is None else total * settings.cost,
        periods=[PeriodReturns(j, *row) for j, row in enumerate(by_period, 1)],
        period=period,
        confidence=settings.confidence,
        warranty=settings.warranty,
        warranty_fraction=_fraction(source.with_settings(settings), life, fits[0]),
        returned=lives.failures,
        survivors=int(running.count @ (running.time < horizon.warranty)),
        to_ship=sum(to_ship),
        lots=lots.lots,
        dispersion=lots.dispersion if lots.lots[1:] else None,
        fit_p_value=p_value,
        time_unit=unit,
        warnings=warnings,
        past=np.empty(0) if lot is None else past_returns(log, lot),
        unit_cost=settings.cost,
    )


def defaults(source: Source, run: int | None = None) -> dict[str, float | str | None]:
    """What stands for each option that depends on the source, when it is not given."""
    chart = chart_lots(log := source.log(run)) is not None
    settings = (_in_periods(source, chart_period(log)) if chart else source).settings
    period = f"1 {chart_period(log)}" if chart else settings.season
    return {"period": period, "warranty": settings.warranty or "no end", "cost": settings.cost}


def _lot_sizes(ship: Iterable[int] | str | None) -> list[int]:
    if isinstance(ship, str):
        words = re.findall(r"[^,;\s]+", ship)
        if any(re.fullmatch(r"0\d\d", word) for word in words) or re.search(r"\b[1-9],\d{3}", ship):
            cause = f"Commas part the lots to ship, so {quoted(ship)} has two readings."
            raise InputError(f"{cause} Write them like 1000,1200, or part them by spaces.", "ship")
        ship = [inputs.LOT_SIZE.read(word) for word in words]
    if ship is not None and not isinstance(ship, Iterable):
        raise InputError("Give the lots to ship as a list, such as [950, 950].", "ship")
    sizes = [int(inputs.LOT_SIZE.need(size)) for size in (() if ship is None else ship)]
    if len(sizes) > inputs.MOST_PERIODS:
        raise InputError(f"Give at most {inputs.MOST_PERIODS} lots to ship.", "ship")
    return sizes


def _in_periods(source: Source, period: str) -> Source:
    """A chart's ages count its periods, so a warranty and modes in another unit cannot serve."""
    settings, warnings = source.settings, [*source.warnings]
    unit, own = f"{period}s", settings.time_unit.lower()
    if TIME_UNITS.get(own, own) in (unit, period):
        return source
    if settings.warranty or source.modes:
        warnings.append(
            f"The chart is in {unit}, but the campaign in {harmless(settings.time_unit)}, so its"
            f" warranty and modes were not used. If those are in {unit} too, set its time unit."
        )
    settings = settings._replace(time_unit=unit, warranty=None)
    return replace(source, settings=settings, modes=(), warnings=warnings)


def _period(given: float | None, season: float | None, *, chart: bool) -> float:
    if not chart:
        return float(inputs.PERIOD.need(season if given is None else given))
    if given not in (None, 1):
        raise InputError("A Nevada chart's columns set its period. Leave out the period.", "period")
    return 1.0


def _lives(log: Log, warranty: float) -> Lives:
    if log.repairable:
        spares = Wording("`reliatui forecast`", "Spares", "reliatui.forecast()")
        cause = "These units ran on after repairs, but a unit that returns is gone."
        raise NoEstimate(Message(cause, "Forecast their failures with ", spares, "."))
    if not log.failures:
        raise NoEstimate("Nothing has come back yet, so there is no life to fit. Add the returns.")
    lives = under_warranty(lives_of(log, "open"), warranty)
    if not lives.failures:
        raise NoEstimate("Nothing came back within that warranty. Check its unit.", "warranty")
    return lives


def _fit(lives: Lives) -> Life:
    try:
        life = fit_likelihood(lives).life
    except NoEstimate:
        life = None
    if life is None or not 0.02 < life.slope < 100:
        raise NoEstimate(
            "These returns do not settle on a slope. It takes returns at two or more ages, and"
            " units that outlived some of them. Add more periods, or more units."
        )
    return life


def _fleet(running: Lives, to_ship: list[int], horizon: Horizon, *, chart: bool) -> Fleet:
    """A chart's lots go on a period apart. After a table of lives, the first starts at once."""
    if not (len(running.time) or any(to_ship)):
        raise NoEstimate(
            "No unit is still in the field. Add the survivors as suspensions, at their ages now."
        )
    first = running.time.min() - 1 if chart and len(running.time) else 0.0
    ages = np.append(running.time, first - horizon.period * np.arange(len(to_ship)))
    counts = np.append(running.count, to_ship)
    return Fleet(np.minimum(ages, horizon.warranty)[counts > 0], counts[counts > 0]).merged()


def _plausible_fits(lives: Lives, life: Life) -> list[Plausible]:
    """The Weibull, and the lognormal too if its log-likelihood is within 2, or higher."""
    lives = condensed(lives, _MOST_ROWS_ON_THE_GRID)
    fits: list[Regression] = [as_regression(lives, life)]
    try:
        rival = fit_sample(lives, LOGNORMAL)
    except ArithmeticError:
        rival = None
    if rival and rival.loglik > fits[0].loglik - _RIVAL_WITHIN:
        fits.append(rival)
    return [Plausible.around(fit) for fit in fits]


def _fraction(source: Source, life: Life, fit: Plausible) -> WarrantyFraction | None:
    settings = source.settings
    if settings.warranty is None:
        return None
    try:
        simulated = system_of(source.modes, settings).exact.warranty_fraction
    except InputError:  # there are no modes, or one is half typed
        simulated = None
    bounds = fit.fraction_failed(settings.warranty, settings.confidence)
    in_field = -math.expm1(-life.cumulative_hazard(settings.warranty))
    return WarrantyFraction(in_field, *bounds, simulated)
