"""Reads an accelerated test's bounds as lives, chances and slopes."""

from typing import NamedTuple

from reliatui.core.frozen import frozen
from reliatui.core.likelihood.distributions import WEIBULL, reliability_at
from reliatui.core.numeric.scalars import exp, finite, positive
from reliatui.core.stress.bounds import UseBand
from reliatui.studies.life.bounds import Pair


@frozen
class UseBounds:
    """Two-sided bounds at the use condition, each as (lower, upper)."""

    kind: str | None
    confidence: float
    slope: Pair | None = None
    sigma: Pair | None = None
    characteristic_life: Pair | None = None
    b_life: Pair | None = None
    reliability: Pair | None = None


class AtLeast(NamedTuple):
    """One-sided lower bounds."""

    characteristic_life: float | None = None
    b_life: float | None = None
    reliability: float | None = None


def read_band(
    band: UseBand, failed: float, at: float | None
) -> tuple[UseBounds, AtLeast, list[Pair]]:
    """The bounds in use, the one-sided ones, and those of each fitted coefficient."""
    family, limits = band.test.family, band.limits(failed, at)
    life, b_life = ((positive(exp(low)), positive(exp(high))) for low, high in limits.log_ages)
    reliability = least_reliability = slope = sigma = None
    if at:
        scores = (*limits.scores[0], *limits.greatest_scores)
        upper, lower, least_reliability = (float(reliability_at(family, z)) for z in scores)
        reliability = lower, upper
    if limits.slope:
        least, most = limits.slope
        if family is WEIBULL:
            slope = positive(least), positive(most)
        else:
            sigma = positive(1 / most), positive(1 / least) if least else None
    least_life, least_b_life = (positive(exp(log)) for log in limits.least_log_ages)
    return (
        UseBounds(band.kind, band.confidence, slope, sigma, life, b_life, reliability),
        AtLeast(least_life, least_b_life, least_reliability),
        [(finite(low), finite(high)) for low, high in limits.coefficients],
    )
