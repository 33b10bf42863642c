"""Chooses a fit's confidence bounds, and reads them."""

import math
from collections.abc import Callable
from dataclasses import field, replace
from functools import partial

import numpy as np

from reliatui.core.display import number, slope
from reliatui.core.errors import NoEstimate
from reliatui.core.frozen import frozen
from reliatui.core.life.bands import Band, Fisher, known_slope_band, likelihood_ratio
from reliatui.core.life.conditional import can_condition, conditional_bands
from reliatui.core.life.mle import fit_likelihood
from reliatui.core.life.pivotal import SEED as SEED
from reliatui.core.life.pivotal import Replicas, can_simulate, replicate
from reliatui.core.likelihood.distributions import WEIBULL, Life, Limited, reliability_at, score_at
from reliatui.core.messages import Message
from reliatui.core.numeric.scalars import exp, positive
from reliatui.studies.life.fitting import WEIBAYES, Fitted
from reliatui.studies.results import INTERNAL

Pair = tuple[float | None, float | None]
BEST_PIVOTAL = "best pivotal"
"""Conditional bounds for a Weibull's likelihood fit, and simulated ones for any other."""
FEWEST_FOR_BOUNDS = {"lr": 10, "fisher": 20}
FEWEST_FOR_ONE_SIDE = {"lr": 50, "fisher": 100}
"""On fewer failures, 90% bounds of that kind can hold in under 85% of the tests that
tests/calibration simulates."""


@frozen
class Bounds:
    """Two-sided bounds, each as (lower, upper)."""

    kind: str | None
    confidence: float
    slope: Pair | None = None
    theta: Pair | None = None
    sigma: Pair | None = None
    b_life: Pair | None = None
    reliability: Pair | None = None
    location: Pair | None = None
    fraction: Pair | None = None
    b_life_lower: float | None = None
    reliability_lower: float | None = None
    """These two are one-sided."""

    r2_p_value: float | None = field(default=None, metadata=INTERNAL, repr=False)
    band: Band | None = field(default=None, metadata=INTERNAL, repr=False, compare=False)
    warnings: tuple[str, ...] = field(default=(), metadata=INTERNAL, repr=False)


def pattern_of(slopes: Pair | None) -> str | None:
    if slopes is None:
        return None
    least, most = slopes[0] or 0, slopes[1] or math.inf
    if least > 0.8 and most < 1.25:
        return "random"
    return "wear-out" if least > 1 else "early" if most < 1 else "unclear"


def has_pivotal(fitted: Fitted) -> bool:
    straight = fitted.life is not None and fitted.life.parameters == 2
    exist = can_simulate(fitted.lives) or _conditional(fitted)
    return straight and fitted.method != WEIBAYES and exist


def too_narrow(fitted: Fitted, kind: str | None) -> bool:
    return fitted.lives.failures < FEWEST_FOR_BOUNDS.get(kind or "", 0)


def surest_kind(fitted: Fitted) -> str | None:
    """The kind of bounds for a likelihood fit that no user chose."""
    few = fitted.lives.failures < FEWEST_FOR_ONE_SIDE["lr"]
    return BEST_PIVOTAL if few and has_pivotal(fitted) else None


def _two_sided(
    fitted: Fitted,
    kind: str | None,
    band: Band,
    confidence: float,
    failed: float,
    at: float | None,
) -> Bounds:
    """The two-sided bounds that a band gives. `failed` is the B-life's fraction."""
    found = replace(_read(band, fitted.life, failed, at), kind=kind, confidence=confidence)
    return replace(found, slope=None) if kind == WEIBAYES else found


def fit_bounds(
    fitted: Fitted,
    kind: str | None,
    confidence: float,
    failed: float,
    at: float | None,
    known_slope: float | None = None,
) -> Bounds:
    """Bounds of that kind, or of the one that suits the fit. `failed` is the B-life's fraction."""
    life, lives = fitted.life, fitted.lives
    if known_slope and lives.units and (life or not lives.failures):
        band = known_slope_band(lives, known_slope, life, (1 - confidence) / 2)
        lower = _read(known_slope_band(lives, known_slope, life, 1 - confidence), life, failed, at)
        return _with_one_side(_two_sided(fitted, WEIBAYES, band, confidence, failed, at), lower, 0)
    if life is None:
        return Bounds(None, confidence)
    warnings: list[str] = []
    found = Bounds(None, confidence)
    try:
        kind, band_at, p_value = _chosen(fitted, life, kind, warnings)
        found = _two_sided(fitted, kind, band_at(confidence), confidence, failed, at)
        found = replace(found, r2_p_value=p_value)
        one_side = _read(band_at(abs(2 * confidence - 1)), life, failed, at)
        found = _with_one_side(found, one_side, int(confidence < 0.5))
    except NoEstimate as reason:
        warnings.append(f"No {'one-sided bounds' if found.kind else 'bounds'}. {reason}")
    except ArithmeticError:
        warnings.append(
            Message("No bounds: these data are too thin for them.", "Try another kind.")
        )
    return replace(found, warnings=tuple(warnings))


def _chosen(
    fitted: Fitted, life: Life, kind: str | None, warnings: list[str]
) -> tuple[str, Callable[[float], Band], float | None]:
    """The kind of bounds, their band at any confidence, and the p-value of r squared."""
    lives, regression = fitted.lives, fitted.r2 is not None
    if life.parameters > 2:
        from reliatui.core.life.mixture import MixtureFit
        from reliatui.core.life.three_parameter import profile_of

        only = "fisher" if life.parts else "lr"
        if kind not in (None, only):
            warnings.append(f"This distribution has no {kind} bounds. These are {only} bounds.")
        band_at = partial(MixtureFit, lives, life) if life.parts else profile_of(lives, life).band
        return only, band_at, None
    if kind == BEST_PIVOTAL or (kind == "pivotal" and not can_simulate(lives)):
        if _conditional(fitted):
            return "pivotal", conditional_bands(lives, life.slope), None
        kind = "pivotal"
    kind = kind or ("pivotal" if regression and can_simulate(lives) else "lr")
    replicas: Replicas | None = None
    if kind == "pivotal" or (regression and can_simulate(lives)):
        replicas = replicate(fitted.points, life.family, fitted.method, np.random.default_rng(SEED))
    p_value = replicas.p_value(fitted.r2) if replicas and fitted.r2 and lives.failures > 2 else None
    if replicas and kind == "pivotal":
        return kind, partial(replicas.band, life), p_value
    if regression:
        life = fit_likelihood(lives, life.family).life
        warnings.append(
            f"The {kind} bounds lie around the likelihood fit (slope {slope(life.slope)}, life "
            f"{number(life.characteristic_life)}), not around this regression."
        )
    return kind, partial(Fisher if kind == "fisher" else likelihood_ratio, lives, life), p_value


def _conditional(fitted: Fitted) -> bool:
    peak = fitted.peak
    return bool(peak and peak.life.family is WEIBULL and can_condition(fitted.lives))


def _with_one_side(found: Bounds, other: Bounds, side: int) -> Bounds:
    return replace(
        found,
        b_life_lower=other.b_life[side] if other.b_life else None,
        reliability_lower=other.reliability[side] if other.reliability else None,
    )


def _read(band: Band, life: Life | None, failed: float, at: float | None) -> Bounds:
    paper = life.paper if life else WEIBULL

    def ages(logs: tuple[float, float]) -> Pair:
        return positive(exp(logs[0])), positive(exp(logs[1]))

    reliability: Pair | None = None
    if at is not None:
        upper, lower = (float(reliability_at(paper, z)) for z in band.score(math.log(at)))
        reliability = lower, upper
    least, most = band.slope()
    figures: dict[str, Pair] = {"slope": (positive(least), positive(most))}
    if paper is not WEIBULL:
        figures = {"sigma": (positive(1 / most), positive(1 / least) if least else None)}
    elif life is None or life.parameters == 2:
        figures["theta"] = ages(band.log_age(0.0))
    elif life.parts:
        figures = {}
    else:
        from reliatui.core.life.three_parameter import WideCloud, ends

        assert isinstance(band, WideCloud)
        figures["theta"] = ages(ends(band.mus))
        if isinstance(life.family, Limited):
            figures["fraction"] = ends(band.fractions)
        else:
            figures["location"] = ends(band.locations)
    b_life = ages(band.log_age(float(score_at(paper, failed))))
    return Bounds(None, 0, b_life=b_life, reliability=reliability, band=band, **figures)  # type: ignore[arg-type]
