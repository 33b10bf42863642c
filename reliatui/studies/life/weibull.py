"""The Weibull analysis of one run: the fit, its bounds, and how far it is from the goal."""

from dataclasses import field

from reliatui.core.data.lives import Lives, default_basis, lives_of
from reliatui.core.errors import NoEstimate
from reliatui.core.frozen import frozen
from reliatui.core.inputs import quantities as q
from reliatui.core.inputs.requirement import Requirement
from reliatui.core.life.bands import Band
from reliatui.core.life.inputs import SEASON_RELIABILITY, WEIBULL_OPTIONS
from reliatui.core.life.ranks import plotting_points
from reliatui.core.likelihood.distributions import WEIBULL
from reliatui.core.messages import prefixed
from reliatui.core.numeric.scalars import positive
from reliatui.core.rig.moments import When
from reliatui.studies.life import cautions
from reliatui.studies.life.bounds import Bounds, fit_bounds, surest_kind
from reliatui.studies.life.estimate import Asked, Estimate, estimate
from reliatui.studies.life.fitting import (
    WEIBAYES,
    Fitted,
    default_method,
    failures_by_mode,
    fit_lives,
    likeliest,
    likeliest_or_none,
    understates,
)
from reliatui.studies.life.splits import split_warnings
from reliatui.studies.life.verdict.result import Verdict
from reliatui.studies.life.verdict.run import verdict_of
from reliatui.studies.results import INTERNAL, fields_of
from reliatui.studies.source.reading import Readable, as_source
from reliatui.studies.source.source import Where

_ON_TEST = (
    "The plot and its figures are of the ages on test. Only the verdict is of the life in use."
)


@frozen
class OpenFit:
    """The fit that also counts each unit's unfinished interval."""

    slope: float | None = None
    theta: float | None = None


@frozen
class WeibullResult(Estimate):
    """Its own figures are those of its `basis` and `method`."""

    run: int
    mode: str | None
    machines: int
    goal: float | None
    """The characteristic life that meets the requirement."""
    requirement: Requirement | None
    season: float | None
    verdict: Verdict
    leading: Estimate | None
    """The open likelihood fit, where the closed basis would mislead and none was chosen."""
    open_fit: OpenFit
    open_bounds: Bounds | None
    """Those of the open likelihood fit, beside a closed fit's, which lie too low."""
    modes: dict[str, int]
    time_unit: str
    warnings: list[str]

    asked: Asked = field(metadata=INTERNAL, repr=False)
    understated: bool = field(metadata=INTERNAL, repr=False)
    """Whether its own basis is closed, and leaves out much of the running time."""
    repairable: bool = field(metadata=INTERNAL, repr=False)
    goal_slope: float = field(metadata=INTERNAL, repr=False)
    failed_checks: list[str] = field(metadata=INTERNAL, repr=False)
    """Those of the warnings that speak against the fit itself."""

    @property
    def shown(self) -> Estimate:
        """The fit that is plotted."""
        return self.leading or self

    @property
    def band(self) -> Band | None:
        return self.bounds.band

    @property
    def b_percent(self) -> float:
        return self.asked.b_percent

    @property
    def at(self) -> float | None:
        return self.asked.at

    @property
    def wanted(self) -> float:
        return self.asked.wanted


def weibull(
    source: Readable,
    *,
    run: int | None = None,
    season: float | None = None,
    goal: float | str | None = None,
    goal_slope: float | None = None,
    reliability: float = SEASON_RELIABILITY.default,
    basis: str | None = None,
    method: str | None = None,
    ranks: str = q.RANKS.default,
    dist: str = q.DIST.default,
    bounds: str | None = None,
    confidence: float | None = None,
    b_life: float = q.B_LIFE.default,
    at: float | None = None,
    age: float | None = None,
    mode: str | None = None,
    slope: float | None = None,
    where: Where | None = None,
    now: When | None = None,
    as_of: int | None = None,
) -> WeibullResult:
    """Fit the lives of one run, and judge them against the goal: scripts should read `verdict`.

    `goal` is a characteristic life, or words such as "B10 2000". With a goal, data that allow no
    fit still get their verdict. A campaign's known slope serves the plot unless a method or
    another distribution is chosen. `reliability` is the one wanted over a season, and `age` that
    of a survivor.
    """
    q.check_options(WEIBULL_OPTIONS, locals())
    source = as_source(source, where, now, as_of)
    settings = source.settings.overridden(season=season, goal=goal, goal_slope=goal_slope)
    required, log = settings.requirement(confidence), source.log(run)
    level = q.CONFIDENCE.or_default(confidence, required.confidence if required else None)
    known = slope or (settings.known_slope if dist == "weibull" else None)
    plotted = slope if method else known
    asked = Asked(dist, plotted, level, b_life, at, age, None, settings.season, reliability)
    chosen, basis = bool(basis or method), basis or default_basis(log)
    lives = lives_of(log, basis, mode)
    whole = lives if basis == "open" else lives_of(log, "open", mode)
    understated = basis == "closed" and understates(log, lives)

    fitted, refusal = _fitted(lives, method, ranks, asked)
    ahead = None
    if understated and not chosen:
        other, no_fit = _fitted(whole, "mle", ranks, asked)
        # A fit to a single failure is none to lead with, and nor is one that does not exist.
        if required or (not no_fit and (not refusal or whole.failures > 1)):
            ahead, refusal = other, no_fit
    if refusal and required is None:
        raise refusal
    first = ahead or fitted
    peak = first.peak if first.lives is whole and plotted == known else None
    verdict = verdict_of(
        source, run, goal=goal, confidence=confidence, slope=slope, dist=dist, mode=mode,
        fitted=(whole, peak),
    )  # fmt: skip
    if basis != "first" and not understated and verdict.lives is whole:
        verdict = verdict.led_by(fitted.life)
    asked = asked._replace(goal=verdict.goal)
    own, leading = estimate(fitted, basis, bounds, asked), None
    if ahead:
        leading = estimate(ahead, "open", bounds or surest_kind(ahead), asked)
    shown = leading or own

    failed_checks = [*split_warnings(log, whole), *cautions.of_fit(shown.fitted)]
    warnings = [
        *source.warnings,
        *log.warnings,
        *verdict.warnings,
        *([_ON_TEST] if verdict.condition else []),
        *([prefixed("No fit. ", str(refusal))] if refusal else []),
        *failed_checks,
        *(
            [cautions.understatement(log, lives, not leading)]
            if understated and lives.units
            else []
        ),
        *cautions.of_log(log, mode, shown.basis, shown.fitted),
        *cautions.of_bounds(shown),
    ]
    return WeibullResult(
        **fields_of(own),
        run=log.run,
        mode=mode,
        machines=log.machines,
        goal=verdict.goal,
        requirement=required,
        season=settings.season,
        verdict=verdict,
        leading=leading,
        open_fit=_open_fit(whole, fitted, ranks, asked) if basis == "closed" else OpenFit(),
        open_bounds=_open_bounds(whole, verdict, asked) if shown.basis == "closed" else None,
        modes=failures_by_mode(log),
        time_unit=settings.time_unit,
        warnings=warnings,
        asked=asked,
        understated=understated,
        repairable=log.repairable,
        goal_slope=settings.goal_slope,
        failed_checks=failed_checks,
    )


def _fitted(
    lives: Lives, method: str | None, ranks: str, asked: Asked
) -> tuple[Fitted, NoEstimate | None]:
    """The fit, or just the points and the reason why there is none."""
    try:
        return fit_lives(lives, method, ranks, asked.dist, asked.slope), None
    except NoEstimate as refusal:
        method = WEIBAYES if asked.slope else method or default_method(lives, asked.dist)
        return Fitted(lives, plotting_points(lives, ranks), method, None), refusal


def _open_bounds(whole: Lives, verdict: Verdict, asked: Asked) -> Bounds | None:
    """From the verdict's own fit, where that is of the same lives and slope."""
    if asked.dist not in ("weibull", "lognormal") or not whole.suspensions:
        return None
    same = verdict.lives is whole and verdict.known_slope == asked.slope and not verdict.condition
    try:
        fit = (verdict.fit if same else None) or likeliest(whole, asked.dist, asked.slope)
    except NoEstimate:
        return None
    method = WEIBAYES if asked.slope else "mle"
    fitted = Fitted(whole, plotting_points(whole), method, *fit)
    read = (asked.confidence, asked.b_percent / 100, asked.at, asked.slope)
    found = fit_bounds(fitted, surest_kind(fitted), *read)
    return found if found.band else None


def _open_fit(whole: Lives, closed: Fitted, ranks: str, asked: Asked) -> OpenFit:
    """By the closed fit's method."""
    if closed.method in ("rry", "rrx"):
        life = _fitted(whole, closed.method, ranks, asked)[0].life
    else:
        life = likeliest_or_none(whole, asked.dist, asked.slope)
    if life is None:
        return OpenFit()
    has_slope = life.paper is WEIBULL and not life.parts
    return OpenFit(life.slope if has_slope else None, positive(life.characteristic_life))
