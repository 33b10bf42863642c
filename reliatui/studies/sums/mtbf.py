"""The MTBF and the failure rate that a running time and a count of failures show."""

import math
from dataclasses import field

from reliatui.core.data.lives import lives_of
from reliatui.core.data.log import Log
from reliatui.core.display import slope
from reliatui.core.errors import InputError, NoEstimate
from reliatui.core.frozen import frozen
from reliatui.core.inputs import quantities as q
from reliatui.core.inputs.time_units import CALENDAR_YEAR, HOUR, TIME_UNITS, seconds_in
from reliatui.core.numeric.scalars import finite
from reliatui.core.rig.moments import When
from reliatui.core.sums.constant_rate import greatest_mtbf, least_mtbf
from reliatui.core.sums.inputs import ACCELERATION, FAILURES_SEEN, MTBF_OPTIONS, TOTAL_TIME
from reliatui.studies.life.fitting import AT_INTERVAL_ENDS
from reliatui.studies.life.verdict.cautions import other_slope
from reliatui.studies.results import INTERNAL
from reliatui.studies.source.reading import Readable, as_source
from reliatui.studies.source.source import Where

_FEWEST_TO_TEST = 5


@frozen
class MtbfResult:
    mtbf: float | None
    lower: float
    """One-sided."""
    bounds: tuple[float, float | None]
    fit: float | None
    """Failures in 1e9 of `fit_unit`, which is hours for any unit of time."""
    fit_upper: float
    """One-sided."""
    fit_unit: str
    time: float
    failures: int
    factor: float
    failure_terminated: bool
    confidence: float
    time_unit: str
    warnings: list[str]
    watched_to: float | None = field(default=None, metadata=INTERNAL, repr=False)
    """The greatest age of any unit on test, where the running time is a log's."""


def mtbf(
    source: Readable | None = None,
    *,
    time: float | None = None,
    failures: int | None = None,
    failure_terminated: bool = False,
    factor: float = ACCELERATION.default,
    confidence: float | None = None,
    run: int | None = None,
    time_unit: str | None = None,
    where: Where | None = None,
    now: When | None = None,
    as_of: int | None = None,
) -> MtbfResult:
    """At a constant failure rate. A time or a count that is not given comes from the source."""
    q.check_options(MTBF_OPTIONS, locals())
    confidence = q.CONFIDENCE.or_default(confidence)
    warnings: list[str] = []
    watched_to = None
    if source is not None:
        source = as_source(source, where, now, as_of, totals=True)
        warnings += source.warnings
        if source.totals:
            ran, failed = source.totals
        else:
            log = source.log(run)
            ran, failed = log.total_time, log.with_repairs_at_zero.failures
            warnings += _doubts(log)
            if time is None or math.isclose(time, ran):
                watched_to = float(log.end.max())
        time, failures = time or ran, failed if failures is None else failures
        time_unit = time_unit or source.settings.time_unit
        if not time:
            raise NoEstimate("No unit has run yet. Log some running time, or give the total time.")
    time, failures = TOTAL_TIME.need(time), int(FAILURES_SEEN.need(failures))
    if failure_terminated and not failures:
        raise InputError(
            "A test with no failure cannot have ended at one. Correct one of the two.",
            "failure_terminated",
        )
    used, risk, unit = factor * time, 1 - confidence, time_unit or ""
    lower, least = (
        least_mtbf(used, failures, each, failure_terminated=failure_terminated)
        for each in (risk, risk / 2)
    )
    known = not unit or unit.lower() in TIME_UNITS
    hours = (seconds_in(unit or "h", CALENDAR_YEAR) or 0) / HOUR if known else 0
    billion = 1e9 / (hours or 1)
    return MtbfResult(
        mtbf=used / failures if failures else None,
        lower=lower,
        bounds=(least, finite(greatest_mtbf(used, failures, risk / 2))),
        fit=billion * failures / used if failures else None,
        fit_upper=billion / lower,
        fit_unit="h" if hours else unit,
        time=time,
        failures=failures,
        factor=factor,
        failure_terminated=failure_terminated,
        confidence=confidence,
        time_unit=unit,
        warnings=warnings,
        watched_to=watched_to,
    )


def _doubts(log: Log) -> list[str]:
    """What in a log speaks against a constant rate, or blurs its running time."""
    doubts, lives = [*log.with_repairs_at_zero.warnings], lives_of(log, "open")
    if lives.time_from is not None and not log.repairable:
        doubts.append(f"{AT_INTERVAL_ENDS} That overstates the running time.")
    if lives.failures >= _FEWEST_TO_TEST and (fitted := other_slope(lives, 1)):
        doubts.append(
            f"The failure rate is not constant: the slope is {slope(fitted)}. So these bounds do"
            " not hold. Use a Weibull fit."
        )
    return doubts
