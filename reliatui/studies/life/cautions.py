"""What a reader should know about a fit of lives."""

import math

from reliatui.core.data.lives import Lives
from reliatui.core.data.log import Log, stoppages
from reliatui.core.display import counted, level, number, percent, slope
from reliatui.core.life.curvature import bends
from reliatui.core.life.goals import WANTED_FAILURES
from reliatui.core.life.inputs import FEWEST_IN_A_PART
from reliatui.core.life.kaplan_meier import unwatched
from reliatui.core.life.pivotal import SEED
from reliatui.core.likelihood.distributions import WEIBULL, Life, Limited
from reliatui.core.messages import METHOD_MLE, Message, Wording
from reliatui.core.numeric.scalars import positive
from reliatui.studies.life.bounds import (
    FEWEST_FOR_BOUNDS,
    FEWEST_FOR_ONE_SIDE,
    has_pivotal,
    too_narrow,
)
from reliatui.studies.life.estimate import Estimate
from reliatui.studies.life.fitting import WEIBAYES, Fitted, likeliest_or_none


def understatement(log: Log, closed: Lives, plotted: bool) -> str:
    cause = (
        f"Unfinished intervals hold {percent(1 - closed.total_time / log.total_time)} of the "
        f"running time, so the closed basis understates life."
    )
    if plotted:
        return Message(cause, "See the open basis.")
    return f"{cause} The open likelihood fit leads."


def of_fit(fitted: Fitted) -> list[str]:
    """What weakens this fit, the gravest first."""
    lives, life, found = fitted.lives, fitted.life, []
    if life is None:
        return []
    if (reach := (positive(life.characteristic_life) or 0) / lives.time.max()) > 3:
        found.append(
            f"The characteristic life is {number(reach)} times the longest life seen. It lies far "
            "beyond the data."
        )
    if fitted.method == WEIBAYES:
        return found
    if life.parts:
        return found + _of_mixture(lives)
    if not 0.1 < life.slope < 50:
        found.append(
            Message("So extreme a slope lies beyond what real parts show.", "Check the times.")
        )
    if isinstance(life.family, Limited) and life.family.fraction == 1:
        found.append("The likeliest fraction is 100%: nothing shows that some units cannot fail.")
    peak = life if fitted.r2 is None else likeliest_or_none(lives, life.family.name)
    plain = life.family is WEIBULL and not life.location
    if plain and peak and lives.time_from is None and bends(lives, peak, SEED):
        found.append(_other_models(lives))
    return found if fitted.r2 is None else found + _of_regression(lives, life, peak)


def of_bounds(shown: Estimate) -> list[str]:
    bounds, life = shown.bounds, shown.fitted.life
    found, stated = list(bounds.warnings), level(bounds.confidence)
    kind = bounds.kind or ""
    if kind and life and life.parts:
        found.append(f"A mixture's bounds are rough: they may hold less often than {stated}.")
    elif too_narrow(shown.fitted, kind):
        cure = " Go by the pivotal bounds beside them." if shown.pivotal_bounds else ""
        found.append(
            f"On under {FEWEST_FOR_BOUNDS[kind]} failures the {kind} bounds are too narrow, and "
            f"hold less often than {stated}.{cure}"
        )
    elif shown.failures < (fewest := FEWEST_FOR_ONE_SIDE.get(kind, 0)):
        cure = " The pivotal bounds hold." if has_pivotal(shown.fitted) else ""
        found.append(
            f"On under {fewest} failures a one-sided {kind} bound is hopeful, and holds less often "
            f"than {stated}.{cure}"
        )
    return found


def of_log(log: Log, mode: str | None, basis: str, fitted: Fitted) -> list[str]:
    """How the log became these lives."""
    lives, found = fitted.lives, []
    repaired = log.repairable and basis != "first"
    if 0 < lives.failures < WANTED_FAILURES and fitted.method != WEIBAYES:
        found.append(
            f"Only {counted(lives.failures, 'interval' if repaired else 'failure')} so far. It "
            f"takes {WANTED_FAILURES} to put the life within about 20%."
        )
    if not log.single_rows and (merged := stoppages(log, mode).merged):
        found.append(
            f"{counted(merged, 'failure')} came at the same age as another on the same unit. "
            "Each such set counts as one stoppage."
        )
    if lives.time_from is not None and repaired:
        found.append("After a failure found at an inspection, the next interval starts there.")
    first, last = unwatched(lives)
    if len(first) and not first[0] and fitted.life:
        found.append(
            f"No unit was watched before the age of {number(last[0])}. What the fit says of "
            "earlier failures is a guess from its shape."
        )
    if len(gaps := first.nonzero()[0]):
        since, until = first[gaps[0]], last[gaps[0]]
        found.append(
            f"No unit was at risk between the ages of {number(since)} and {number(until)}. "
            "Kaplan-Meier takes it that none would have failed there, so its later figures are "
            "too high."
        )
    if lives.time_from is not None and lives.entry is not None:
        found.append("Interval rows with late entry are fitted, but have no points to plot.")
    return found


def _other_models(lives: Lives) -> str:
    offers = {}
    if lives.suspensions:
        offers["limited"] = "only a fraction can fail"
    if lives.failures >= 2 * FEWEST_IN_A_PART:
        offers["mixture"] = "two populations"

    def worded(dist: str, compare: str) -> str:
        dists = ", ".join(f"{dist.format(name)} ({meaning})" for name, meaning in offers.items())
        return f"Try {dists} or {compare}." if offers else f"Try {compare}."

    cure = Wording(
        worded("--dist {}", "--compare models"),
        worded("the distribution {}", "Compare") + (" On Weibull, o sets it." if offers else ""),
        worded('dist="{}"', 'compare(source, "models")'),
    )
    return Message("The plot bends more than chance explains, so one Weibull line misleads.", cure)


def _of_mixture(lives: Lives) -> list[str]:
    single = likeliest_or_none(lives)
    if lives.time_from is not None or not single or bends(lives, single, SEED):
        return []
    return [
        "The plot bends no more than one population does by chance. Two parts always fit better, "
        "so believe in them only if you know of a cause."
    ]


def _of_regression(lives: Lives, life: Life, peak: Life | None) -> list[str]:
    if lives.failures < lives.units / 10:
        return [
            Message(
                "Under a tenth of the units failed, and regression makes poor use of the rest.",
                "Prefer ",
                METHOD_MLE,
                ".",
            )
        ]
    if peak and (abs(math.log(peak.slope / life.slope)) > 0.4 or abs(peak.mu - life.mu) > 0.25):
        return [
            Message(
                f"Maximum likelihood disagrees, with slope {slope(peak.slope)} and life "
                f"{number(peak.characteristic_life)}.",
                "Prefer ",
                METHOD_MLE,
                ".",
            )
        ]
    return []
