"""One fit of a run's lives, with every figure that is read from it."""

import math
from contextlib import suppress
from dataclasses import field
from functools import cached_property
from typing import NamedTuple

from reliatui.core.errors import NoEstimate
from reliatui.core.frozen import frozen
from reliatui.core.life.bands import known_slope_band
from reliatui.core.life.kaplan_meier import Curve, failure_rates, kaplan_meier
from reliatui.core.life.mle import reduced_bias_slope
from reliatui.core.likelihood.distributions import WEIBULL, Life, Limited
from reliatui.core.numeric.arrays import Floats, Rows, rows
from reliatui.core.numeric.scalars import exp, finite, positive
from reliatui.studies.life.bounds import (
    BEST_PIVOTAL,
    Bounds,
    fit_bounds,
    has_pivotal,
    pattern_of,
    too_narrow,
)
from reliatui.studies.life.fitting import Fitted
from reliatui.studies.results import INTERNAL


class Asked(NamedTuple):
    """What is to be read from a fit."""

    dist: str
    slope: float | None
    confidence: float
    b_percent: float
    at: float | None
    age: float | None
    goal: float | None
    season: float | None
    wanted: float
    """The reliability that is wanted over a season."""


@frozen
class Part:
    """One population of a mixture, and the failures that it is expected to account for."""

    fraction: float
    slope: float
    theta: float
    failures: float


@frozen
class Survivor:
    """A unit that has reached an age: its chance to last `at` more, and its mean life left."""

    reliability: float | None
    mean_life: float | None


@frozen
class Observed:
    """A reliability with no distribution assumed, and its two-sided bounds."""

    reliability: float | None
    lower: float | None
    upper: float | None


@frozen
class Estimate:
    """One fit, and the figures that are read from it."""

    failures: int
    suspensions: int
    basis: str
    method: str
    dist: str
    slope: float | None
    theta: float | None
    location: float | None
    mu: float | None
    sigma: float | None
    fraction: float | None
    parts: list[Part] | None
    characteristic_life: float | None
    mean_life: float | None
    theta_lower: float | None
    reduced_bias_slope: float | None
    loglik: float | None
    r2: float | None
    r2_p_value: float | None
    b_life: float | None
    b_life_lower: float | None
    reliability: float | None
    reliability_lower: float | None
    survivor: Survivor | None
    kaplan_meier: Observed | None
    bounds: Bounds
    pivotal_bounds: Bounds | None
    """Beside `lr` or `fisher` bounds on few failures."""
    pattern: str | None
    """What the slope's bounds say: `early`, `random`, `wear-out` or `unclear`."""
    improvement_factor: float | None
    reliability_as_is: float | None
    reliability_good: float | None
    goal_for_reliability: float | None
    points: Rows

    fitted: Fitted = field(metadata=INTERNAL, repr=False)

    @property
    def surest(self) -> Bounds:
        """The bounds that hold best."""
        return self.pivotal_bounds or self.bounds

    @property
    def sure_pattern(self) -> str | None:
        return pattern_of(self.surest.slope) if self.pattern else None

    @cached_property
    def curve(self) -> Curve | None:
        """Survival with no distribution assumed."""
        return kaplan_meier(self.fitted.lives, self.bounds.confidence)

    @property
    def failure_rates(self) -> tuple[Floats, Floats]:
        """The ends of a few stretches of age, and the rate that was seen in each."""
        return failure_rates(self.fitted.lives, self.curve)


def estimate(fitted: Fitted, basis: str, kind: str | None, asked: Asked) -> Estimate:
    """`kind` is that of the bounds. The fit may have no life, and then most figures are None."""
    lives, life, at, season = fitted.lives, fitted.life, asked.at, asked.season
    failed, confidence = asked.b_percent / 100, asked.confidence
    bounds, pivotal = fit_bounds(fitted, kind, confidence, failed, at, asked.slope), None
    if too_narrow(fitted, bounds.kind) and has_pivotal(fitted):
        pivotal = fit_bounds(fitted, BEST_PIVOTAL, confidence, failed, at)
    # A mixture's slopes and thetas are in its parts, and a lognormal has neither.
    weibull = life if life and life.paper is WEIBULL and not life.parts else None
    lognormal = life if life and life.paper is not WEIBULL else None
    limited = life.family if life and isinstance(life.family, Limited) else None
    scale = positive(life.characteristic_life) if life else None
    factor = positive(asked.goal / scale) if asked.goal and scale else None
    wanted_life = life.b_life(1 - asked.wanted) if life and season else 0
    return Estimate(
        failures=lives.failures,
        suspensions=lives.suspensions,
        basis=basis,
        method=fitted.method,
        dist=asked.dist,
        slope=weibull.slope if weibull else asked.slope,
        theta=weibull.theta if weibull else None,
        location=life.location if life and asked.dist == "weibull3" else None,
        mu=lognormal.mu if lognormal else None,
        sigma=1 / lognormal.slope if lognormal else None,
        fraction=limited.fraction if limited else None,
        parts=_parts(fitted),
        characteristic_life=scale,
        mean_life=positive(life.mean_life()) if life else None,
        theta_lower=_theta_lower(fitted, asked) if bounds.band else None,
        reduced_bias_slope=(
            reduced_bias_slope(life.slope, lives.failures)
            if life and (fitted.method, asked.dist) == ("mle", "weibull") and lives.entry is None
            else None
        ),
        loglik=fitted.loglik,
        r2=fitted.r2,
        r2_p_value=bounds.r2_p_value,
        b_life=positive(life.b_life(failed)) if life else None,
        b_life_lower=bounds.b_life_lower,
        reliability=life.reliability(at) if life and at else None,
        reliability_lower=bounds.reliability_lower,
        survivor=_survivor(life, asked.age, at) if life and asked.age is not None else None,
        kaplan_meier=_observed(fitted, at, confidence) if at else None,
        bounds=bounds,
        pivotal_bounds=pivotal if pivotal and pivotal.band else None,
        pattern=None if limited else pattern_of(bounds.slope),
        improvement_factor=factor,
        reliability_as_is=life.reliability(season) if life and season else None,
        reliability_good=life.reliability(season / factor) if life and season and factor else None,
        goal_for_reliability=(
            positive(season * scale / wanted_life) if season and scale and wanted_life else None
        ),
        points=rows(time=fitted.points.time, rank=fitted.points.rank),
        fitted=fitted,
    )


def _parts(fitted: Fitted) -> list[Part] | None:
    if not fitted.life or not fitted.life.parts:
        return None
    from reliatui.core.life.mixture import MixtureFit

    first = MixtureFit(fitted.lives, fitted.life).first_failures
    pairs = zip(fitted.life.parts, (first, fitted.lives.failures - first), strict=True)
    return [Part(share, part.slope, part.theta, failures) for (share, part), failures in pairs]


def _theta_lower(fitted: Fitted, asked: Asked) -> float | None:
    with suppress(NoEstimate, ArithmeticError):
        if asked.slope:
            band = known_slope_band(fitted.lives, asked.slope, fitted.life, 1 - asked.confidence)
            return positive(exp(band.mus[0]))
    return None


def _survivor(life: Life, age: float, further: float | None) -> Survivor:
    so_far = float(life.cumulative_hazard(age))
    if so_far > 1e12:  # no unit gets there, and round-off would be all that is left
        return Survivor(None, None)
    chance = math.exp(min(so_far - life.cumulative_hazard(age + further), 0)) if further else None
    return Survivor(chance, positive(life.mean_life(age)))


def _observed(fitted: Fitted, at: float, confidence: float) -> Observed:
    curve = kaplan_meier(fitted.lives, confidence)
    return Observed(*map(finite, curve.at(at))) if curve else Observed(None, None, None)
