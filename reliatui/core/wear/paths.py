"""The path of each unit's readings: a least-squares line, on the scale that makes it straight.

linear, sqrt, logarithmic   y on t, sqrt(t) or ln t
exponential, power          ln y on t or ln t

With a per cent limit, the power path takes the change from the first reading for y.
"""

import math
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

import numpy as np

from reliatui.core.display import exact, number, quoted
from reliatui.core.errors import InputError, NoEstimate
from reliatui.core.frozen import frozen_by_identity
from reliatui.core.numeric.arrays import Flags, Floats, Ints
from reliatui.core.wear.inputs import PATH
from reliatui.core.wear.readings import Readings, Thresholds, median

LINEAR, SQRT, LOGARITHMIC, EXPONENTIAL, POWER = PATH.words
RIVAL_DROP = 2
"""A path whose log-likelihood is within so much of the best one's is a rival."""
_CLEARLY_AWAY = 3
"""In standard errors of the pooled trend."""
_ROUND_OFF = 1e-24


@frozen_by_identity
class Scale:
    """The x and z on which a path is straight."""

    path: str
    origin: Floats
    sign: Floats
    """For each unit: where logs are taken, z = ln(sign * (y - origin))."""
    of_change: bool

    @property
    def log_value(self) -> bool:
        return self.path in (EXPONENTIAL, POWER)

    @property
    def log_age(self) -> bool:
        return self.path in (LOGARITHMIC, POWER)

    def x(self, age: Floats) -> Floats:
        return np.log(age) if self.log_age else np.sqrt(age) if self.path == SQRT else age

    def age(self, x: Floats) -> Floats:
        if self.log_age:
            return np.exp(x)
        return np.maximum(x, 0) ** (2 if self.path == SQRT else 1)

    def z(self, value: Floats, unit: Ints) -> Floats:
        return np.log(self.sign[unit] * (value - self.origin[unit])) if self.log_value else value

    def value(self, z: Floats, unit: Ints) -> Floats:
        return self.origin[unit] + self.sign[unit] * np.exp(z) if self.log_value else z


@frozen_by_identity
class FittedPaths:
    """For each unit, z = mean_z + slope * (x - mean_x). One with under two ages has no slope."""

    readings: Readings
    scale: Scale
    used: Flags
    dx: Floats
    """For each reading: whether the line takes it, and its x less the mean, or else 0."""
    count: Floats
    mean_x: Floats
    mean_z: Floats
    sxx: Floats
    slope: Floats
    variance: float
    """Of z about the lines, pooled over the units. NaN with no `freedom`."""
    freedom: int

    @property
    def name(self) -> str:
        return self.scale.path

    @property
    def fitted(self) -> Flags:
        return ~np.isnan(self.slope)

    def value_at(self, age: Floats, unit: Ints) -> Floats:
        with np.errstate(all="ignore"):
            z = self.mean_z[unit] + self.slope[unit] * (self.scale.x(age) - self.mean_x[unit])
            return self.scale.value(z, unit)

    @cached_property
    def error(self) -> float:
        """The pooled squared error on the readings' own scale, by which paths are compared."""
        readings = self.readings
        rows = _compared(readings) & self.fitted[readings.unit]
        gaps = readings.value[rows] - self.value_at(readings.age[rows], readings.unit[rows])
        with np.errstate(over="ignore"):
            return float(np.einsum("i,i", gaps, gaps))


class PathChoice(NamedTuple):
    chosen: FittedPaths
    rivals: list[FittedPaths]
    """Others that the readings cannot tell from it. A path that was asked for has none."""
    better: str | None
    """The path that fits clearly better than the one that was asked for."""
    freedom: int


def fit_paths(readings: Readings, limits: Thresholds, path: str) -> FittedPaths:
    """It raises `NoEstimate` where the path needs the log of a number that is not above 0."""
    unit, units = readings.unit, len(readings.names)
    if path == POWER and limits.limit.relative:
        scale = Scale(path, readings.value[readings.first], limits.side, of_change=True)
    else:
        scale = Scale(path, np.zeros(units), np.ones(units), of_change=False)
    used = readings.age > 0 if scale.log_age else np.ones(len(unit), bool)
    if scale.of_change:
        used[readings.first] = False
    with np.errstate(all="ignore"):
        x = np.where(used, scale.x(readings.age), 0)
        z = np.where(used, scale.z(readings.value, unit), 0)
        if scale.log_value:
            _check_logs(readings, limits, scale, z)
        count = readings.total(used)
        mean_x, mean_z = readings.total(x) / count, readings.total(z) / count
        dx, dz = np.where(used, x - mean_x[unit], 0), np.where(used, z - mean_z[unit], 0)
        sxx = readings.total(dx * dx)
        fitted = sxx > _ROUND_OFF * count * mean_x**2
        slope = np.where(fitted, readings.total(dx * dz) / sxx, np.nan)
        squares = readings.total((dz - slope[unit] * dx) ** 2)[fitted].sum()
    freedom = int((count[fitted] - 2).sum())
    variance = float(squares) / freedom if freedom else math.nan
    return FittedPaths(
        readings, scale, used, dx, count, mean_x, mean_z, sxx, slope, variance, freedom
    )


def choose_path(readings: Readings, limits: Thresholds, asked: str | None = None) -> PathChoice:
    """The path with the least error, and its rivals: df / 2 * ln(error / least) < 2.

    Until some unit has three readings above age 0, it is the linear, and the others are rivals.
    """
    linear = fit_paths(readings, limits, LINEAR)
    _check_side(linear, limits)
    found = {LINEAR: linear}
    for path in PATH.words[1:]:
        with suppress(*() if path == asked else (NoEstimate,)):
            found[path] = fit_paths(readings, limits, path)
    counts = readings.total(_compared(readings))
    freedom = int((counts[counts > 0] - 2).sum())
    judged = linear.fitted & (counts > 0) if freedom else linear.fitted
    able = [each for each in found.values() if each.fitted[judged].all()]
    ranked = _within_reach(able, freedom)
    if asked is None:
        return PathChoice(ranked[0], ranked[1:], None, freedom)
    if linear.fitted.any() and not found[asked].fitted.any():
        raise NoEstimate(
            f"The {asked} path leaves out age 0, and then no unit has two readings. Choose another"
            " path.",
            PATH.name,
        )
    better = ranked[0].name if freedom and found[asked] not in ranked else None
    return PathChoice(found[asked], [], better, freedom)


def _within_reach(able: Sequence[FittedPaths], freedom: int) -> list[FittedPaths]:
    """The best first. Errors that differ by round-off alone are equal, and keep their order."""
    if not freedom:
        return list(able)
    values = able[0].readings.value
    floor = _ROUND_OFF * float(np.einsum("i,i", values, values))
    errors = [max(each.error, floor) if each.error >= 0 else math.inf for each in able]
    most = min(errors) * math.exp(2 * RIVAL_DROP / freedom)
    order = sorted(range(len(able)), key=errors.__getitem__)
    return [able[order[0]], *(able[i] for i in order[1:] if errors[i] < most)]


def _compared(readings: Readings) -> Flags:
    """Those above age 0, of units with three such: every path is judged on the same readings."""
    aged = readings.age > 0
    rows: Flags = aged & (readings.total(aged) >= 3)[readings.unit]
    return rows


def _check_logs(readings: Readings, limits: Thresholds, scale: Scale, z: Floats) -> None:
    if not (sound := np.isfinite(z)).all():
        at = int(np.argmin(sound))
        needs = "readings above 0"
        if scale.of_change:
            needs = "each reading to lie on the limit's side of its unit's first"
        raise NoEstimate(
            f"The {scale.path} path needs {needs}, but {quoted(readings.names[readings.unit[at]])}"
            f" read {exact(float(readings.value[at]))} at age {number(readings.age[at])}. Choose"
            " another path.",
            PATH.name,
        )
    if not scale.of_change and (limits.level <= 0).any():
        raise NoEstimate(
            f"The {scale.path} path never reaches 0, nor a limit of {limits.limit}. Choose another"
            " path.",
            PATH.name,
        )


def _check_side(linear: FittedPaths, limits: Thresholds) -> None:
    """Refuse a limit from which most units move away, by more than their scatter explains."""
    fitted = linear.fitted
    towards, sxx = (limits.side * linear.slope)[fitted], linear.sxx[fitted]
    if not len(towards) or median(towards) >= 0:
        return
    if linear.freedom:
        error = math.sqrt(linear.variance) * math.sqrt(sxx.sum())
        clear = -float(towards @ sxx) > _CLEARLY_AWAY * error
    else:
        clear = towards.max() < 0
    if not clear:
        return
    start = number(median(linear.readings.value[linear.readings.first]))
    rising = median(linear.slope[fitted]) > 0
    cure = f"Give a limit {'above' if rising else 'below'} that."
    if limits.limit.relative:
        cure = f"Did you mean {limits.limit._replace(value=-limits.limit.value)}?"
    raise InputError(
        f"The limit, {limits.limit}, is on the wrong side: the readings"
        f" {'rise' if rising else 'fall'} from about {start}, away from it. {cure}",
        "limit",
    )
