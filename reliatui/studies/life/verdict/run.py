"""The one verdict on a run. Every analysis that states a verdict gets it here."""

from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from reliatui.core.data.lives import Lives, default_basis, lives_of, pooled
from reliatui.core.data.log import Log
from reliatui.core.errors import InputError, NoEstimate
from reliatui.core.frozen import frozen
from reliatui.core.inputs.requirement import MTBF, RELIABILITY, Goal, Requirement
from reliatui.core.life.mle import Fit
from reliatui.studies.life.fitting import default_method, fit_lives, likeliest, understates
from reliatui.studies.life.verdict import assumptions, cautions
from reliatui.studies.life.verdict.advice import with_advice
from reliatui.studies.life.verdict.one_look import judge, with_reliability
from reliatui.studies.life.verdict.result import MEETS, UNSETTLED, Verdict
from reliatui.studies.life.verdict.stages import staged
from reliatui.studies.life.verdict.standing import RunStanding
from reliatui.studies.source.source import Source

if TYPE_CHECKING:  # a plain fit does without the stress models, which take time to load
    from reliatui.core.stress.accelerated import FittedTest
    from reliatui.core.stress.model import StressModel

NO_SLOPE_FOR_GOAL = (
    "Johnson's methods need the goal as a characteristic life, and that takes a slope. Give the"
    " known slope, or wait for two failures."
)
_MOST_SEARCHED = 300
"""The most lives on which a curved distribution is fitted again for each length of test."""


@frozen
class Terms:
    """What a run is judged by."""

    required: Requirement | None
    slope: float | None
    dist: str
    model: "StressModel | None"
    group: str | None = None
    """One of the model's groups. With none, the weakest decides."""

    def look(
        self,
        run: RunStanding,
        lives: Lives,
        length: float | None = None,
        fit: "Fit | FittedTest | None" = None,
    ) -> Verdict:
        """One look at lives of that run, which were cut at `length`."""
        repaired = run.repaired(length)
        if self.model:
            from reliatui.studies.life.verdict.in_use import look_in_use

            fitted = None if isinstance(fit, Fit) else fit
            return look_in_use(
                run.log, lives, self.model, self.required,
                mode=run.mode, group=self.group, fitted=fitted, repaired=repaired,
            )  # fmt: skip
        return judge(
            lives,
            self.required,
            slope=self.slope,
            dist=self.dist,
            fit=fit if isinstance(fit, Fit) else None,
            repaired=repaired,
            merged=run.merged(length) if self.required and self.required.kind == MTBF else 0,
        )


def verdict_of(
    source: Source,
    run: int | None = None,
    *,
    goal: Goal | None = None,
    confidence: float | None = None,
    slope: float | None = None,
    dist: str | None = None,
    mode: str | None = None,
    model: "StressModel | None" = None,
    group: str | None = None,
    fitted: "tuple[Lives, Fit | FittedTest | None] | None" = None,
    brief: bool = False,
    advise: bool = True,
) -> Verdict:
    """The verdict by the campaign's goal, known slope, planned length and stress model.

    It refuses no log. What is given takes the place of the campaign's own, and makes a what-if.
    `fitted` is the run's open lives and their likeliest fit, from a caller that has them, and
    that then chooses the fit to quote. A `brief` verdict has no advice or `reliability`,
    and no warning but that of its repairs. Without `advise`, it keeps all its warnings.
    """
    log = source.log(run)
    terms = terms_of(source, log, goal, confidence, slope, dist, model)
    own, terms = terms, replace(terms, group=group)
    lives, fit = fitted or (None, None)
    standing = RunStanding(source, log, mode, "open", lives)
    verdict, standing = assumptions.with_repairs_checked(
        judged(standing, terms, fit), standing, lambda other: judged(other, terms)
    )
    if source.settings.goal is not None:
        verdict = replace(verdict, what_if=own != terms_of(source, log))
    if not fitted and standing.basis == "open" and verdict.lives is standing.lives:
        verdict = _led_by_the_plot(verdict, standing, terms)
    if brief:
        return replace(verdict, sure_of=None)
    warnings = (
        *verdict.warnings,
        *assumptions.of_rounds(standing),
        *assumptions.of_tail(verdict, source.settings.time_unit),
        *cautions.of_slope(verdict, _other_slope(verdict, standing, terms)),
        *_pooled_groups(standing, terms),
        *cautions.of_goal(verdict, source, log.run),
    )
    if not advise:
        return replace(verdict, warnings=warnings, sure_of=None)
    verdict = replace(with_reliability(verdict), warnings=warnings, sure_of=None)
    return _advised(verdict, standing, terms)


def goal_life(
    source: Source, run: int | None = None, goal: Goal | None = None, slope: float | None = None
) -> float | None:
    """The characteristic life that meets the goal, which Johnson's methods work with.

    None with no goal, or with a reliability and neither a known slope nor a fitted one.
    """
    required = source.settings.overridden(goal=goal).requirement()
    if required and required.kind == RELIABILITY and source.events:
        return verdict_of(source, run, goal=goal, slope=slope, brief=True).goal
    return required.life(slope or source.settings.known_slope) if required else None


def terms_of(
    source: Source,
    log: Log,
    goal: Goal | None = None,
    confidence: float | None = None,
    slope: float | None = None,
    dist: str | None = None,
    model: "StressModel | None" = None,
) -> Terms:
    """The campaign's own, but for what is given. Only a Weibull takes its known slope."""
    settings = source.settings if goal is None else source.settings.overridden(goal=goal)
    if model is None and settings.stress_model:
        from reliatui.studies.life.verdict.stressed import kept_model

        model = kept_model(settings.stress_model, log)
    if model:
        dist = dist if dist == "lognormal" else "weibull" if slope else model.dist
        slope = slope or model.slope
    dist = dist or "weibull"
    slope = (slope or settings.known_slope) if dist == "weibull" else None
    model = model and model._replace(dist=dist, slope=slope)
    return Terms(settings.requirement(confidence), slope, dist, model)


def judged(run: RunStanding, terms: Terms, fit: "Fit | FittedTest | None" = None) -> Verdict:
    """The state, the stage and whether it is on course, on the run's own basis."""

    def look(length: float | None) -> Verdict:
        if length is None:
            return terms.look(run, run.lives, fit=fit)
        return terms.look(run, run.cut_at(length), length)

    beyond = run.beyond and terms.required is not None
    verdict = staged(look, under_way=run.under_way, length=run.length, beyond=beyond)
    if run.log.repairable and verdict.lives and verdict.lives.units:
        oldest, whole = float(run.ages(verdict.lives).max()), verdict.lives is run.lives
        verdict = replace(verdict, watched=oldest if whole else min(oldest, run.length or oldest))
    # A unit that is yet to start has no stress.
    to_start = 0 if terms.model else (run.source.settings.planned_units or 0) - run.log.machines
    between_rounds = to_start > 0 and verdict.state == UNSETTLED
    if not ((run.under_way or between_rounds) and run.length and terms.required):
        return verdict
    lives = run.run_to(run.length, cut=True)
    if run.under_way and terms.look(run, lives, run.length).state == MEETS:
        return replace(verdict, on_course=True, ends=run.ends)
    if to_start > 0:
        later_rounds = Lives(np.array([run.length]), np.zeros(1, bool), np.array([to_start], float))
        if terms.look(run, pooled([lives, later_rounds]), run.length).state == MEETS:
            return replace(verdict, on_course=True, more_units=to_start)
    return replace(verdict, on_course=False, ends=run.ends)


def _advised(verdict: Verdict, run: RunStanding, terms: Terms) -> Verdict:
    if terms.dist not in ("weibull", "lognormal"):
        if not verdict.fit or verdict.fit.life.parameters == 2:  # as it was judged
            terms = replace(terms, dist="weibull")
        elif len(run.lives.time) > _MOST_SEARCHED:
            return verdict
    behind = run.under_way and verdict.state == UNSETTLED and verdict.on_course is False
    if behind and run.length and terms.required and terms.required.kind == RELIABILITY:
        at_the_end = terms.look(run, run.run_to(run.length, cut=True), run.length)
        verdict = replace(verdict, heading_for=with_reliability(at_the_end).reliability)
    return with_advice(verdict, run, lambda lives: terms.look(run, lives))


def _led_by_the_plot(verdict: Verdict, run: RunStanding, terms: Terms) -> Verdict:
    """Quote the fit that the Weibull analysis shows."""
    log, lives, slope, dist = run.log, run.lives, terms.slope, terms.dist
    plotted = lives_of(log, "closed", run.mode) if default_basis(log) == "closed" else lives
    with suppress(NoEstimate):
        if not terms.model and (plotted is lives or not understates(log, plotted)):
            if default_method(plotted, dist) != "mle" and slope is None:
                return verdict.led_by(fit_lives(plotted, dist=dist).life)
            if plotted is not lives:
                return verdict.led_by(likeliest(plotted, dist, slope).life)
    return verdict


def _pooled_groups(run: RunStanding, terms: Terms) -> list[str]:
    if not terms.model:
        return []
    from reliatui.studies.life.verdict.stressed import pooled_groups

    return pooled_groups(run.log, run.lives, terms.model, run.mode)


def _other_slope(verdict: Verdict, run: RunStanding, terms: Terms) -> float | None:
    """The slope that the failures show, if they contradict the one that was taken."""
    slope = verdict.known_slope
    if not slope or run.lives.failures < cautions.FEWEST_TO_TEST:
        return None
    if not terms.model:
        return cautions.other_slope(run.lives, slope)
    from reliatui.studies.life.verdict.stressed import accelerated

    with suppress(InputError):
        free, held = (
            accelerated(run.log, run.lives, model, mode=run.mode).fit()
            for model in (terms.model._replace(dist=None, slope=each) for each in (None, slope))
        )
        if 2 * (free.loglik - held.loglik) > cautions.CLEAR_DEVIANCE:
            return free.slope
    return None
