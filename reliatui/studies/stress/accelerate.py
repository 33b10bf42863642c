"""An accelerated test, carried to the use condition."""

from collections.abc import Mapping, Sequence
from dataclasses import field, replace
from pathlib import Path

from reliatui.core.data.attributes import known_name
from reliatui.core.data.lives import lives_of
from reliatui.core.errors import InputError, NoEstimate
from reliatui.core.frozen import frozen
from reliatui.core.inputs import quantities as q
from reliatui.core.inputs.requirement import Requirement
from reliatui.core.life.groups import Ratio
from reliatui.core.likelihood.distributions import WEIBULL, Life
from reliatui.core.likelihood.regression import Regression
from reliatui.core.numeric.scalars import positive
from reliatui.core.rig.moments import When
from reliatui.core.stress.accelerated import AcceleratedTest, FittedTest
from reliatui.core.stress.bounds import UseBand
from reliatui.core.stress.model import BOUNDS, READING_OPTIONS, ByStress, StressModel, chosen_model
from reliatui.core.stress.series import SeriesBand, life_in_series
from reliatui.store.campaign import Campaign
from reliatui.store.file.sniffing import is_campaign
from reliatui.studies.life.fitting import WEIBAYES
from reliatui.studies.life.verdict.result import UNSETTLED, Verdict
from reliatui.studies.life.verdict.run import verdict_of
from reliatui.studies.life.verdict.stressed import accelerated, by_mode
from reliatui.studies.results import INTERNAL
from reliatui.studies.source.paths import attribute_names
from reliatui.studies.source.reading import Readable, as_source
from reliatui.studies.source.source import Source, Where
from reliatui.studies.stress import parts
from reliatui.studies.stress.bounds import AtLeast, UseBounds, read_band
from reliatui.studies.stress.checks import Check, Checked, OtherLaw, cautions, check_model
from reliatui.studies.stress.parts import GroupInUse, Level, ModeInUse, StressEffect, UseLevel


@frozen
class AccelerateResult:
    """Lives, reliabilities and their bounds are those at the use condition.

    With groups they are those of the `weakest_group`. With `modes` they are of all in series, and
    the slope, the coefficients and the checks are those of the `leading_mode`.
    """

    run: int
    mode: str | None
    failures: int
    suspensions: int
    dist: str
    slope: float | None
    sigma: float | None
    loglik: float | None
    characteristic_life: float | None
    b_life: float | None
    reliability: float | None
    characteristic_life_lower: float | None
    b_life_lower: float | None
    reliability_lower: float | None
    bounds: UseBounds
    stresses: dict[str, StressEffect]
    levels: list[Level]
    common_slope_p_value: float | None
    lack_of_fit_p_value: float | None
    other_laws: list[OtherLaw]
    goal: float | None
    """The characteristic life in use that meets the requirement."""
    requirement: Requirement | None
    verdict: Verdict
    time_unit: str
    warnings: list[str]
    stepped: bool
    use_levels: list[UseLevel]
    """Empty unless the use varies."""
    group: str | None
    weakest_group: str | None
    groups: dict[str, GroupInUse]
    ratios: dict[str, Ratio]
    """Each other group's life over that of the first."""
    leading_mode: str | None
    """The one that does most of the first failures in use."""
    modes: dict[str, ModeInUse]

    lines: dict[str, FittedTest] = field(metadata=INTERNAL, repr=False)
    """Each mode's, or else each group's."""
    model: StressModel = field(metadata=INTERNAL, repr=False)
    test: AcceleratedTest = field(metadata=INTERNAL, repr=False)
    life: Life | None = field(metadata=INTERNAL, repr=False)
    fit: Regression | None = field(metadata=INTERNAL, repr=False)
    band: UseBand | None = field(metadata=INTERNAL, repr=False)
    checks: list[Check] = field(metadata=INTERNAL, repr=False)
    b_percent: float = field(metadata=INTERNAL, repr=False)
    at: float | None = field(metadata=INTERNAL, repr=False)


def accelerate(
    source: Readable,
    *,
    stress: Mapping[str, str | None] | Sequence[str] | None = None,
    use: ByStress | None = None,
    coefficient: ByStress | None = None,
    schedule: object = None,
    group: str | None = None,
    dist: str | None = None,
    slope: float | None = None,
    bounds: str = BOUNDS.default,
    confidence: float | None = None,
    b_life: float = q.B_LIFE.default,
    at: float | None = None,
    goal: float | str | None = None,
    mode: str | None = None,
    run: int | None = None,
    checks: bool = True,
    where: Where | None = None,
    now: When | None = None,
    as_of: int | None = None,
) -> AccelerateResult:
    """Fit ln(life) = a + sum(c x) + error / slope to the open lives, and read it in use.

    `stress` maps one or two attributes to their laws; a name alone takes the likely law. `use`
    and `coefficient` map the same names to values. With no `stress`, a campaign's own choices
    serve. A use may vary: "35@60%,60@30%,85@10%". `schedule` is a file or a table of steps, and
    `group` an attribute whose values each get a life.
    `bounds="none"` and `checks=False` leave just the fit.
    """
    q.check_options(READING_OPTIONS, locals())
    source = as_source(source, where, now, as_of)
    settings = source.settings.overridden(goal=goal) if goal is not None else source.settings
    model = chosen_model(settings.stress_model, stress, use, coefficient, dist, slope, group)
    if model.slope and model.dist == "lognormal":
        raise InputError("A known slope belongs to the Weibull. Drop one of them.", "slope")
    source, rescheduled = _scheduled(source, schedule, run)
    log = source.log(run)
    lives, warnings = lives_of(log, "open", mode), list(log.warnings)
    required = settings.requirement(confidence)
    level = q.CONFIDENCE.or_default(confidence, required.confidence if required else None)
    known = None if model.dist == "lognormal" else model.slope or settings.known_slope
    whole = accelerated(log, lives, model._replace(slope=known), warnings, mode)
    used = [*(term.name for term in whole.terms), *([whole.groups.name] if whole.groups else [])]
    columns = (known_name(name, attribute_names(log), "stress") for name in used)
    warnings[:0] = source.grouped_by(*(n for n in columns if n in log.rows.attributes)).warnings
    modes, failed = by_mode(log, whole).fits, b_life / 100
    fit = None if modes else _fit(whole, required, warnings)
    pooled = FittedTest(whole, fit) if fit else None

    def verdict_on(group: str | None = None) -> Verdict:
        found = verdict_of(
            source, run, goal=goal, confidence=confidence, mode=mode, model=model, group=group,
            fitted=(lives, pooled), brief=not checks or group is not None,
        )  # fmt: skip
        return replace(found, what_if=True) if rescheduled else found

    verdict = verdict_on()
    warnings += verdict.warnings
    fits = modes or ({"": pooled} if pooled else {})
    by_group = parts.group_lives(list(fits.values()))
    if whole.groups:
        names = list(whole.groups.values)
        unfailed = names.index(verdict.group) if verdict.group else 0
        weakest = min(by_group, key=lambda at: by_group[at].b_life(failed), default=unfailed)
        whole = whole.of_group(weakest)
        fits = {k: e.of_group(weakest) for k, e in fits.items() if weakest in e.test.failing_groups}
    leading = min(fits, key=lambda name: fits[name].life.b_life(failed), default="")
    test, fit = fits[leading] if fits else (whole, None)
    test = test.at_equivalent(fit)
    life = life_in_series(list(fits.values())) if fits else None

    kind = WEIBAYES if known and not test.free else bounds
    band: UseBand | None = None
    if bounds != "none" and len(fits) > 1:
        band = SeriesBand(test, fit, kind, level, list(fits.values()))
    elif bounds != "none" and (fit or known):
        band = UseBand(test, fit, kind, level)
    found, least, pairs = (
        read_band(band, failed, at) if band else (UseBounds(None, level), AtLeast(), [])
    )
    lines = {k: FittedTest(e.test.at_equivalent(e.fit), e.fit) for k, e in fits.items() if modes}
    if fit and test.groups and not modes:
        lines = {names[at]: FittedTest(test.of_group(at), fit) for at in test.failing_groups}
    settled = None if verdict.state == UNSETTLED or lines else verdict.goal
    checked = check_model(test, fit, b_life, settings.time_unit, settled) if checks else Checked()
    warnings += [each.finding for each in checked.checks if each.passed is False]
    warnings += cautions(test, fit, found.kind, level, pairs)
    return AccelerateResult(
        run=log.run,
        mode=mode,
        failures=lives.failures,
        suspensions=lives.suspensions,
        dist=model.dist or "weibull",
        slope=fit.slope if fit and test.family is WEIBULL else known,
        sigma=1 / fit.slope if fit else None,
        loglik=sum(each.fit.loglik for each in fits.values()) if fit else None,
        characteristic_life=positive(life.characteristic_life) if life else None,
        b_life=positive(life.b_life(failed)) if life else None,
        reliability=life.reliability(at) if life and at else None,
        characteristic_life_lower=least.characteristic_life,
        b_life_lower=least.b_life,
        reliability_lower=least.reliability,
        bounds=found,
        stresses=parts.effects(test, fit, pairs),
        levels=parts.level_rows(whole, test, fit),
        common_slope_p_value=checked.common_slope_p_value,
        lack_of_fit_p_value=checked.lack_of_fit_p_value,
        other_laws=checked.other_laws,
        goal=verdict.goal,
        requirement=required,
        verdict=verdict,
        time_unit=settings.time_unit,
        warnings=warnings,
        stepped=test.steps is not None,
        use_levels=parts.use_rows(test, fit),
        group=test.groups.name if test.groups else None,
        weakest_group=test.groups.values[test.groups.chosen] if test.groups else None,
        groups=parts.group_rows(whole, by_group, failed, verdict_on),
        ratios=parts.group_ratios(FittedTest(test, fit), bounds, level) if fit else {},
        leading_mode=leading or None,
        modes={k: parts.mode_row(e, bounds, level, failed) for k, e in fits.items() if modes},
        lines=lines,
        model=model,
        test=test,
        life=life,
        fit=fit,
        band=band,
        checks=checked.checks,
        b_percent=b_life,
        at=at,
    )


def _scheduled(source: Source, schedule: object, run: int | None) -> tuple[Source, bool]:
    """The source under that schedule, and whether that makes its verdict a what-if."""
    if schedule is None:
        return source, False
    from reliatui.studies.source.schedules import as_schedule

    log = source.log(run)
    steps = as_schedule(schedule).in_run(log.run, source.settings.time_unit)
    differs = set(steps) != {step for step in log.steps if not step.unit}
    return source.with_schedule(steps), differs and source.settings.goal is not None


def _fit(test: AcceleratedTest, goal: Requirement | None, warnings: list[str]) -> Regression | None:
    """None where known coefficients leave a bound or a verdict to give, without a fit."""
    if test.known_slope and not test.free and not test.levels.lives.failures:
        return None
    try:
        return test.fit()
    except NoEstimate as reason:
        if not test.plain or test.known_slope or goal is None or reason.field:
            raise
        warnings.append(str(reason))
        return None


def keep_model(path: str, model: StressModel, schedule: object = None, run: int = 1) -> None:
    if not is_campaign(Path(path)):
        raise InputError("Only a campaign can keep choices. Import the table into one.", "keep")
    with Campaign(Path(path)) as campaign:
        if schedule is not None:
            from reliatui.studies.source.schedules import as_schedule, keep_schedule

            keep_schedule(campaign, as_schedule(schedule), run, "Kept a schedule of stress")
        campaign.change_settings(campaign.settings, {"stress_model": model.written()})
