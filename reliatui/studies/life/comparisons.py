"""Fits side by side: by method, by distribution, by mode, by run and by group."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from reliatui.core.data.lives import Lives, default_basis, lives_of
from reliatui.core.errors import InputError, NoEstimate
from reliatui.core.inputs import quantities as q
from reliatui.core.life.groups import life_change
from reliatui.core.life.inputs import COMPARE_OPTIONS
from reliatui.core.life.mle import aicc, reduced_bias_slope
from reliatui.core.life.pivotal import SEED, can_simulate, replicate
from reliatui.core.life.regression import fit_regression
from reliatui.core.rig.moments import When
from reliatui.studies.life.candidates import Candidate, Comparison, candidate
from reliatui.studies.life.cautions import understatement
from reliatui.studies.life.fitting import (
    UNNAMED,
    failures_by_mode,
    understates,
)
from reliatui.studies.life.groups import chosen_attribute, compare_groups
from reliatui.studies.life.splits import pooled_stresses
from reliatui.studies.source.reading import Readable, as_source
from reliatui.studies.source.source import Source, Where

_MOST_COMPARED = 50
_MODELS = ("weibull", "weibull3", "lognormal")


def compare(
    source: Readable,
    by: str,
    *,
    run: int | None = None,
    against: int | None = None,
    basis: str | None = None,
    method: str | None = None,
    ranks: str = q.RANKS.default,
    b_life: float = q.B_LIFE.default,
    mode: str | None = None,
    group: str | None = None,
    reference: str | float | None = None,
    confidence: float | None = None,
    where: Where | None = None,
    now: When | None = None,
    as_of: int | None = None,
) -> Comparison:
    """Compare `methods`, `models`, `modes`, `runs` (this one and the one before) or `groups`.

    The last three take the open basis, because a cured mode leaves long unfinished intervals.
    `group` is the attribute that makes the groups, and `reference` one of its values.
    """
    q.COMPARE.check(by)
    q.check_options(COMPARE_OPTIONS, locals())
    confidence = q.CONFIDENCE.or_default(confidence)
    if by != "groups" and (group or reference):
        raise InputError("Only a comparison of groups takes this. Leave it out.", "group")
    source = as_source(source, where, now, as_of)
    log = source.log(run)
    basis = basis or (default_basis(log) if by in ("methods", "models") else "open")
    method = method or ("mle" if by == "groups" else None)
    warnings = list(log.warnings)
    if by == "groups":
        group = chosen_attribute(log, group, warnings)
        source = source.grouped_by(group)
    warnings[:0] = source.warnings
    result = Comparison(
        by,
        basis,
        [],
        source.settings.time_unit,
        warnings,
        b_percent=b_life,
        repairable=log.repairable,
    )

    def alone(name: str, lives: Lives) -> Candidate:
        return candidate(name, lives, b_life, method, ranks)

    if by == "modes":
        names = list(failures_by_mode(log))
        if not any(names):
            raise NoEstimate("No failure has a mode yet. Name them in the log, to fit each alone.")
        if len(names) > _MOST_COMPARED:
            warnings.append(
                f"Only the {_MOST_COMPARED} commonest of {len(names):,} modes are fitted."
            )
        fits = [
            alone(name or UNNAMED, lives_of(log, basis, name)) for name in names[:_MOST_COMPARED]
        ]
        return replace(result, fits=fits)
    if by == "runs":
        runs = _two_runs(source, log.run, against)
        return _runs(result, {run: lives_of(source.log(run), basis, mode) for run in runs}, alone)
    lives = lives_of(log, basis, mode)
    if basis == "closed" and lives.units and understates(log, lives):
        warnings.append(understatement(log, lives, plotted=True))
    if by == "methods":
        return replace(result, fits=_methods(lives, b_life))
    if by == "models":
        fits = [candidate(dist, lives, b_life, "mle", ranks, dist) for dist in _MODELS]
        return replace(result, fits=[_with_goodness(each) for each in fits])
    warnings += pooled_stresses(log, lives, group or "")
    reference = None if reference is None else str(reference)
    return compare_groups(result, log, lives, alone, group or "", reference, confidence)


def _two_runs(source: Source, run: int, against: int | None) -> list[int]:
    others = [each for each in source.runs if each != run]
    if against == run or not others:
        raise NoEstimate(
            "It takes two runs to compare. Log another run, or choose two that differ."
        )
    return sorted((run, against or ([each for each in others if each < run] or others)[-1]))


def _runs(
    begun: Comparison, runs: dict[int, Lives], alone: Callable[[str, Lives], Candidate]
) -> Comparison:
    result = replace(begun, fits=[alone(f"run {run}", lives) for run, lives in runs.items()])
    before, after = runs.values()
    if min(before.failures, after.failures) < 5:
        result.warnings.append("With under five failures in a run, the ratio is rough.")
    if not before.units or not after.units:
        result.warnings.append("No test of the change: one run has no life on this basis yet.")
        return result
    try:
        change = life_change(before, after)
    except NoEstimate:
        result.warnings.append(
            "No test of the change. These runs have too few distinct failures to share a slope."
            " Log more."
        )
        return result
    return replace(result, life_ratio=change.life_ratio, p_value=change.p_value)


def _methods(lives: Lives, b_life: float) -> list[Candidate]:
    exact = lives.time_from is None and lives.failures <= 100_000
    fits = [
        candidate(
            f"{method}, exact ranks" if ranks == "exact" else method, lives, b_life, method, ranks
        )
        for ranks in q.RANKS.words[: 1 + exact]
        for method in ("rry", "rrx")
    ]
    fits.append(likeliest := candidate("mle", lives, b_life, "mle"))
    if likeliest.slope and (reduced := reduced_bias_slope(likeliest.slope, lives.failures)):
        fits.append(replace(likeliest, name="mle, reduced bias", slope=reduced, b_life=None))
    return fits


def _with_goodness(each: Candidate) -> Candidate:
    """AICc from the likelihood fit; r squared and its p-value from the plot's straightness."""
    fitted = each.fitted
    if not fitted or not fitted.life or fitted.loglik is None:
        return each
    lives, family = fitted.lives, fitted.life.family
    each = replace(each, aicc=aicc(fitted.loglik, 3 if each.name == "weibull3" else 2, lives.units))
    if (
        each.name == "weibull3"
        or lives.time_from is not None
        or len(np.unique(fitted.points.time)) < 3
    ):
        return each
    r2 = fit_regression(fitted.points, family, "rry")[1]
    if not can_simulate(lives):
        return replace(each, r2=r2)
    replicas = replicate(fitted.points, family, "rry", np.random.default_rng(SEED))
    return replace(each, r2=r2, r2_p_value=replicas.p_value(r2))
