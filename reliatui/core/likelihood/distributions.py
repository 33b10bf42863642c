"""Life distributions whose log is a standard family, shifted and scaled.

An age t has the score z = slope * (ln(t - location) - mu). For a Weibull, z is the log of
the cumulative hazard and mu is ln(theta); for a lognormal, z is a standard normal and sigma is
1/slope. For a blend of two populations, the slope and mu are those of the first.
"""

import math
from typing import Any, Protocol

import numpy as np

from reliatui.core.frozen import frozen
from reliatui.core.numeric import scalars
from reliatui.core.numeric.arrays import Floats

Terms = tuple[Any, Any, Any]
"""A function of the score, with its first and second derivatives."""

# The trapezoid rule for a mean over a standard exponential draw, on the scale of its log.
_DRAWS = np.exp(np.arange(-30, 7, 0.08))
_LOG_CHANCES = np.log(0.08 * _DRAWS) - _DRAWS


class Family(Protocol):
    @property
    def name(self) -> str: ...
    def score_at_cumulative_hazard(self, cumulative: Any) -> Any:
        """The score at which the cumulative hazard is that."""

    def log_density(self, z: Floats) -> Terms: ...
    def log_survival(self, z: Floats) -> Terms: ...


class _Weibull:
    name = "weibull"

    def __reduce__(self) -> str:
        return "WEIBULL"  # a pickled fit keeps the one that `is` compares with

    def score_at_cumulative_hazard(self, cumulative: Any) -> Any:
        return np.log(cumulative)

    def log_density(self, z: Floats) -> Terms:
        fall, _, _ = self.log_survival(z)
        return z + fall, 1 + fall, fall

    def log_survival(self, z: Floats) -> Terms:
        fall = -np.exp(np.minimum(z, 300))
        return fall, fall, fall


class _Lognormal:
    name = "lognormal"

    def __reduce__(self) -> str:
        return "LOGNORMAL"

    def score_at_cumulative_hazard(self, cumulative: Any) -> Any:
        from scipy.special import ndtri_exp

        return -ndtri_exp(-cumulative)

    def log_density(self, z: Floats) -> Terms:
        return -0.5 * (z * z + math.log(2 * math.pi)), -z, np.full_like(z, -1.0)

    def log_survival(self, z: Floats) -> Terms:
        from scipy.special import erfcx, log_ndtr

        cumulative = math.sqrt(2 / math.pi) / erfcx(z / math.sqrt(2))
        return log_ndtr(-z), -cumulative, -cumulative * (cumulative - z)


WEIBULL: Family = _Weibull()
LOGNORMAL: Family = _Lognormal()


@frozen
class Limited:
    """A Weibull for a `fraction` of the units. The others never fail."""

    name = "limited"
    fraction: Any

    def score_at_cumulative_hazard(self, cumulative: Any) -> Any:
        with np.errstate(divide="ignore"):
            return np.log(-np.log1p(np.maximum(np.expm1(-cumulative) / self.fraction, -1)))

    def log_density(self, z: Floats) -> Terms:
        value, gradient, hessian = WEIBULL.log_density(z)
        return value + np.log(self.fraction), gradient, hessian

    def log_survival(self, z: Floats) -> Terms:
        return _blend(self.fraction, WEIBULL.log_survival(z), (0.0, 0.0, 0.0))


@frozen
class Mixture:
    """A Weibull for a `fraction` of the units. The others' has the score ratio * z + shift."""

    name = "mixture"
    fraction: float
    ratio: float
    shift: float

    def score_at_cumulative_hazard(self, cumulative: Any) -> Any:
        first = np.log(cumulative)
        second = (first - self.shift) / self.ratio
        low, high = np.minimum(first, second), np.maximum(first, second)
        for _ in range(50):
            middle = (low + high) / 2
            early = -self.log_survival(middle)[0] < cumulative
            low, high = np.where(early, middle, low), np.where(early, high, middle)
        return (low + high) / 2

    def log_density(self, z: Floats) -> Terms:
        value, gradient, hessian = self._second(WEIBULL.log_density(self.ratio * z + self.shift))
        second = (value + math.log(self.ratio), gradient, hessian)
        return _blend(self.fraction, WEIBULL.log_density(z), second)

    def log_survival(self, z: Floats) -> Terms:
        second = self._second(WEIBULL.log_survival(self.ratio * z + self.shift))
        return _blend(self.fraction, WEIBULL.log_survival(z), second)

    def _second(self, terms: Terms) -> Terms:
        return terms[0], terms[1] * self.ratio, terms[2] * self.ratio**2


def _blend(fraction: Any, first: Terms, second: Terms) -> Terms:
    """ln(p e^first + (1 - p) e^second)."""
    with np.errstate(divide="ignore"):
        one, other = first[0] + np.log(fraction), second[0] + np.log1p(-fraction)
    value = np.minimum(np.logaddexp(one, other), np.maximum(first[0], second[0]))
    share, rest = np.exp(one - value), np.exp(other - value)
    apart = first[1] - second[1]
    hessian = share * first[2] + rest * second[2] + (share * apart) * (rest * apart)
    return value, share * first[1] + rest * second[1], hessian


def score_at(family: Family, failed: Any) -> Any:
    """The score by which that fraction has failed."""
    return family.score_at_cumulative_hazard(-np.log1p(-failed))


def cumulative_hazard_at(family: Family, z: Any) -> Any:
    if family is WEIBULL:
        return np.exp(np.minimum(z, 300))
    return -family.log_survival(np.minimum(np.maximum(z, -1e150), 1e150))[0]


def reliability_at(family: Family, z: Any) -> Any:
    return np.exp(-cumulative_hazard_at(family, z))


@frozen
class Life:
    """A life distribution."""

    slope: float
    mu: float
    family: Family = WEIBULL
    location: float = 0.0

    @property
    def theta(self) -> float:
        return scalars.exp(self.mu)

    @property
    def characteristic_life(self) -> float:
        """The age by which 63.2% have failed: theta, for a two-parameter Weibull."""
        return self.b_life(-math.expm1(-1))

    @property
    def paper(self) -> Family:
        """The family on whose probability paper it is plotted."""
        return LOGNORMAL if self.family is LOGNORMAL else WEIBULL

    @property
    def parameters(self) -> int:
        """How many were fitted. With two, it is a straight line on its paper."""
        if isinstance(self.family, Mixture):
            return 5
        return 3 if self.location or isinstance(self.family, Limited) else 2

    @property
    def parts(self) -> "list[tuple[float, Life]]":
        """A mixture's two populations, each with its fraction. Other lives have none."""
        if not isinstance(blend := self.family, Mixture):
            return []
        slope = self.slope * blend.ratio
        second = Life(slope, self.mu - blend.shift / slope)
        return [(blend.fraction, Life(self.slope, self.mu)), (1 - blend.fraction, second)]

    def b_life(self, failed: float) -> float:
        z = float(score_at(self.family, failed))
        return self.location + scalars.exp(self.mu + z / self.slope)

    def cumulative_hazard(self, age: Any) -> Any:
        """-ln R, at one age or many."""
        return cumulative_hazard_at(self.family, self._score(age))

    def reliability(self, age: float) -> float:
        return math.exp(-self.cumulative_hazard(age))

    def hazard(self, ages: Floats) -> Floats:
        """The failure rate of the units that have reached each age."""
        beyond = np.where(ages > self.location, ages - self.location, np.inf)
        fall = self.family.log_survival(np.maximum(self._score(ages), -1e150))[1]
        rates: Floats = -fall * self.slope / beyond
        return rates

    def mean_life(self, age: float = 0.0) -> float:
        """The mean life that is left to a unit which has reached that age."""
        if isinstance(self.family, Limited):
            whole = Life(self.slope, self.mu)
            return whole.mean_life(age) if self.family.fraction == 1 else math.inf
        if self.family is WEIBULL and not age:
            return self.location + scalars.exp(self.mu + math.lgamma(1 + 1 / self.slope))
        cumulative = float(self.cumulative_hazard(age))
        if self.parts:
            return sum(
                fraction
                * math.exp(min(cumulative - part.cumulative_hazard(age), 700))
                * part.mean_life(age)
                for fraction, part in self.parts
            )
        if cumulative > 1e7:  # where the failure rate has no time to change
            return 1 / float(self.hazard(np.array([age]))[0])
        log_ages = (
            self.mu + self.family.score_at_cumulative_hazard(cumulative + _DRAWS) / self.slope
        )
        with np.errstate(over="ignore"):
            left = np.exp(log_ages + _LOG_CHANCES) + (self.location - age) * np.exp(_LOG_CHANCES)
            return float(left.sum())

    def _score(self, age: Any) -> Any:
        with np.errstate(divide="ignore"):
            beyond = np.maximum(age - self.location, 0) if self.location else age
            return self.slope * (np.log(beyond) - self.mu)
