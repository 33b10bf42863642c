"""Chooses how lives are fitted."""

import numpy as np

from reliatui.core.data.lives import Lives
from reliatui.core.data.log import Log
from reliatui.core.errors import InputError, NoEstimate
from reliatui.core.frozen import frozen_by_identity
from reliatui.core.life.bands import WEIBAYES as WEIBAYES
from reliatui.core.life.kaplan_meier import unwatched
from reliatui.core.life.mle import Fit, check_estimable, fit_known_slope, fit_likelihood
from reliatui.core.life.ranks import Points, plotting_points, with_unwatched
from reliatui.core.life.regression import fit_regression
from reliatui.core.likelihood.distributions import LOGNORMAL, WEIBULL, Life
from reliatui.core.messages import METHOD_MLE, Message

UNNAMED = "(no mode)"
FEWEST_FOR_A_SLOPE = 3
"""Where every mode needs a life, one with fewer failures is taken as random."""
SLOPE_ASSUMED = "Too few failures for a slope in {}: it is taken as 1."
AT_INTERVAL_ENDS = "A failure known only to an interval is placed at the interval's end."
MUCH_UNFINISHED = 0.25
_MANY_FAILURES = 1000
_STRAIGHT = {"weibull": WEIBULL, "lognormal": LOGNORMAL}


@frozen_by_identity
class Fitted:
    """Lives, their plotted points, and the life that one method fits to them."""

    lives: Lives
    points: Points
    method: str
    life: Life | None
    """None at a known slope with no failures, and where the points stand alone."""
    loglik: float | None = None
    r2: float | None = None

    @property
    def peak(self) -> Fit | None:
        """The fit, if it is by likelihood."""
        return Fit(self.life, self.loglik) if self.life and self.loglik is not None else None


def fit_lives(
    lives: Lives,
    method: str | None = None,
    ranks: str = "benard",
    dist: str = "weibull",
    known_slope: float | None = None,
) -> Fitted:
    """By `rry`, unless the lives or the distribution call for `mle`."""
    if known_slope is not None and dist != "weibull":
        raise InputError(
            "A known slope belongs to the two-parameter Weibull. Drop one of them.", "slope"
        )
    if dist not in _STRAIGHT and method not in (None, "mle"):
        raise InputError(
            f"The distribution {dist} is fitted by the method mle. Choose that.", "method"
        )
    if not lives.units:
        raise NoEstimate("No unit has run yet, so there is no life or slope. Log a failure first.")
    points = plotting_points(lives, ranks)
    if known_slope is not None and not lives.failures:
        return Fitted(lives, points, WEIBAYES, None)
    method = WEIBAYES if known_slope else method or default_method(lives, dist)
    if method in ("mle", WEIBAYES):
        life, loglik = likeliest(lives, dist, known_slope)
        return Fitted(lives, with_unwatched(points, lives, life), method, life, loglik)
    check_estimable(lives)
    if not len(points.time) or unwatched(lives)[0].min(initial=np.inf) < points.time[-1]:
        raise NoEstimate(
            Message(
                "With this late entry the ranks are not known, as no regression can tell what"
                " failed unwatched.",
                "Use ",
                METHOD_MLE,
                ".",
            )
        )
    life, r2 = fit_regression(_as_median_ranks(points, lives), _STRAIGHT[dist], method)
    return Fitted(lives, points, method, _within_reason(life), r2=r2)


def default_method(lives: Lives, dist: str = "weibull") -> str:
    plain = lives.time_from is None and lives.entry is None and dist in _STRAIGHT
    return "rry" if plain and lives.failures <= _MANY_FAILURES else "mle"


def likeliest(lives: Lives, dist: str = "weibull", known_slope: float | None = None) -> Fit:
    """The likelihood's peak, without the plot's points."""
    if known_slope is not None:
        fit = fit_known_slope(lives, known_slope)
    elif dist in _STRAIGHT:
        fit = fit_likelihood(lives, _STRAIGHT[dist])
    elif dist == "mixture":
        from reliatui.core.life.mixture import fit_mixture

        fit = fit_mixture(lives)
    else:
        from reliatui.core.life.three_parameter import Fraction, Threshold, profile

        fit = profile(Threshold if dist == "weibull3" else Fraction, lives).fit()
    _within_reason(fit.life)
    return fit


def likeliest_or_none(
    lives: Lives, dist: str = "weibull", known_slope: float | None = None
) -> Life | None:
    try:
        return likeliest(lives, dist, known_slope).life
    except NoEstimate:
        return None


def understates(log: Log, closed: Lives) -> bool:
    """Whether so much running time lies outside the closed intervals that they misjudge life."""
    return closed.total_time < (1 - MUCH_UNFINISHED) * log.total_time * (1 - 1e-12)


def _within_reason(life: Life) -> Life:
    if abs(life.mu) > 600:
        raise NoEstimate("These data put no limit on the life. Give a known slope near 1 or above.")
    return life


def _as_median_ranks(points: Points, lives: Lives) -> Points:
    """Turnbull's estimate may end at 1, which is off the paper. Benard's formula draws it in."""
    if lives.time_from is None:
        return points
    order = np.maximum(points.rank * lives.units, 0.5)
    return points._replace(rank=(order - 0.3) / (lives.units + 0.4))


def failures_by_mode(log: Log) -> dict[str, int]:
    """The commonest first. Failures with no mode are under the empty name."""
    counts = zip(log.modes, log.by_mode(log.count).astype(int).tolist(), strict=True)
    return dict(sorted(counts, key=lambda pair: (-pair[1], pair[0])))
