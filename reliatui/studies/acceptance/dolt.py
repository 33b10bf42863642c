"""A sequential life test, from the business case to accept or keep testing."""

from collections.abc import Iterable, Sequence
from dataclasses import field, replace
from typing import Any

from reliatui.core.acceptance.dolt import confidence_of
from reliatui.core.acceptance.sequential import Acceptance, proof_odds
from reliatui.core.data.records import PLAN_SETTINGS, Sample, Settings
from reliatui.core.display import counted, harmless, listed, percent
from reliatui.core.display import slope as slope_text
from reliatui.core.errors import InputError, NoEstimate
from reliatui.core.frozen import frozen
from reliatui.core.inputs import quantities as q
from reliatui.core.numeric.scalars import logistic
from reliatui.core.rig.moments import When
from reliatui.studies.acceptance.evidence import Evidence, requirement
from reliatui.studies.acceptance.next_test import Next, Route, johnsons_next, route
from reliatui.studies.acceptance.samples import NO_SLOPE, SampleResult, weigh
from reliatui.studies.results import INTERNAL
from reliatui.studies.source.reading import Readable, as_source
from reliatui.studies.source.source import Source, Where

_NEEDED = PLAN_SETTINGS[:6]
_USUAL_SLOPES = (1.0, 2.0, 3.0)


@frozen
class DoltResult:
    quantile: float | None
    required_odds: float | None
    required_confidence: float | None
    samples: list[SampleResult]
    combined_confidence: float | None
    exact_confidence: float | None
    accepted: bool
    """Johnson's rule."""
    verdict: Acceptance | None
    """`accept`, `provisional` or `continue`, once the plan gives the required odds."""
    evidence: float | None
    looks: int
    proof_confidence: float | None
    next: Next
    to_accept: list[Route]
    time_unit: str
    warnings: list[str]

    plan: Settings = field(metadata=INTERNAL, repr=False)
    missing: list[str] = field(metadata=INTERNAL, repr=False)
    """The labels of the plan's inputs that are not given."""
    caveat: str | None = field(metadata=INTERNAL, repr=False)
    """The warning that an acceptance is not borne out by the exact confidence."""
    all_bare: bool = field(metadata=INTERNAL, repr=False)
    """Whether the samples are bare confidences alone, which need only the required confidence."""


def dolt(
    source: Readable | None = None,
    *,
    sales: int | None = None,
    goal_life: float | None = None,
    defective: int | None = None,
    profit: float | None = None,
    loss: float | None = None,
    factor: float | None = None,
    bad_fraction: float | None = None,
    catastrophe: float | None = None,
    slope: float | None = None,
    looks: int | None = None,
    next_slope: float | None = None,
    samples: Iterable[Sample] = (),
    where: Where | None = None,
    now: When | None = None,
    as_of: int | None = None,
) -> DoltResult:
    """Weigh the campaign's samples, and then `samples`. With no plan, it only combines them.

    `where` chooses among the rows of the source's runs, and of the `samples` that hold events.
    """
    q.NEXT_SLOPE.check(next_slope)
    warnings: list[str] = []
    extra = [_chosen(each, where, warnings) for each in samples]
    nothing_given = source is None and not extra
    source = as_source(source, now=now, as_of=as_of)
    if any(each.run for each in (*source.samples, *extra)) or not any(e.events for e in extra):
        source = source.where(where)
    plan = source.settings.overridden(
        sales=sales, goal_life=goal_life, defective=defective, profit=profit, loss=loss,
        factor=factor, bad_fraction=bad_fraction, catastrophe=catastrophe, slope=slope, looks=looks,
    )  # fmt: skip
    plan.check_plan()
    missing = [each for each in _NEEDED if getattr(plan, each.name) is None]
    if missing and (plan != source.settings or nothing_given):
        missing[0].need(None)  # a plan begun in the arguments must be whole; a campaign's can wait
    plan = plan._replace(slope=plan.slope or plan.known_slope)
    quantile, odds = requirement(plan)

    weighed, evidence = weigh_all(source, extra, plan)
    warnings += source.warnings
    for place, each in enumerate(weighed):
        name = harmless(each.name)
        if each.included and each.reason and not evidence.pools(each):
            if place >= len(source.samples):
                raise NoEstimate(f"{name}: {each.reason}", "slope")
            warnings.append(f"{name} does not count yet. {each.reason}")
        warnings += [f"{name}: {warning}" for warning in each.warnings if each.included]
    warnings += _cautions(evidence)
    labels = [each.label.lower() for each in missing]
    if missing and odds is None:
        warnings.append(f"There is no verdict until the plan has its {listed(labels, 6)}.")

    slopes = [next_slope, plan.slope, *(each.slope for each in reversed(evidence.samples))]
    planning_slope, routes = next(filter(None, slopes), None), []
    if not missing and evidence.verdict != Acceptance.ACCEPT:
        supposed = [plan._replace(slope=each) for each in _to_suppose(planning_slope, plan)]
        routes = [route(evidence), *(route(weigh_all(source, extra, e)[1]) for e in supposed)]
    proof, caveat = odds and proof_odds(odds, evidence.looks()), _caveat(evidence)
    return DoltResult(
        quantile=quantile,
        required_odds=odds,
        required_confidence=confidence_of(odds) if odds else None,
        samples=_with_running_figures(weighed, plan),
        combined_confidence=None if evidence.johnson is None else logistic(evidence.johnson),
        exact_confidence=evidence.exact,
        accepted=evidence.accepted,
        verdict=evidence.verdict,
        evidence=evidence.confidence,
        looks=evidence.looks(),
        proof_confidence=confidence_of(proof) if proof else None,
        next=johnsons_next(evidence, planning_slope),
        to_accept=[each for each in routes if each],
        time_unit=plan.time_unit,
        warnings=[caveat, *warnings] if caveat else warnings,
        plan=plan,
        missing=labels,
        caveat=caveat,
        all_bare=evidence.all_bare,
    )


def weigh_all(
    source: Source, extra: Sequence[Sample], plan: Settings
) -> tuple[list[SampleResult], Evidence]:
    """Each sample, and the evidence of those that count. Only an `extra` one is ever refused."""
    weighed = []
    for place, sample in enumerate([*source.samples, *extra], 1):
        name = sample.name or f"sample {place}"
        try:
            weighed.append(weigh(sample, name, source, plan))
        except InputError as reason:
            if place > len(source.samples):
                raise type(reason)(f"{harmless(name)}: {reason}", reason.field) from None
            weighed.append(SampleResult(name, sample.included, reason=str(reason)))
    return weighed, Evidence(plan, [each for each in weighed if _counts(each)])


def to_demonstrate(plan: Settings) -> dict[str, Any]:
    """The plan's requirement, as arguments for sizing a test."""
    quantile, odds = requirement(plan)
    return {
        "life": plan.goal_life,
        "reliability": 1 - quantile if quantile and quantile < 1 else None,
        "confidence": confidence_of(odds) if odds else q.CONFIDENCE.default,
        "slope": plan.slope,
    }


def _chosen(sample: Sample, where: Where | None, warnings: list[str]) -> Sample:
    if not (where and sample.events):
        return sample
    chosen = as_source(sample.events, where)
    warnings += chosen.warnings
    return sample._replace(events=tuple(chosen.events))


def _counts(sample: SampleResult) -> bool:
    return sample.included and sample.reason in (None, NO_SLOPE)


def _to_suppose(slope: float | None, plan: Settings) -> Sequence[float]:
    """Slopes that history might show, as they would be typed into the plan."""
    if slope is None:
        return _USUAL_SLOPES
    typed = float(slope_text(slope).replace(",", ""))
    return [typed] if plan.slope not in (slope, typed) and q.SLOPE.range.holds(typed) else []


def _with_running_figures(weighed: Sequence[SampleResult], plan: Settings) -> list[SampleResult]:
    shown, so_far = [], []
    for each in weighed:
        if _counts(each):
            so_far.append(each)
            evidence = Evidence(plan, so_far)
            combined = None if each.log_odds is None else logistic(evidence.johnson or 0)
            each = replace(each, combined_confidence=combined, evidence=evidence.confidence)
        shown.append(each)
    return shown


def _cautions(evidence: Evidence) -> list[str]:
    found, planned = [], evidence.plan.looks
    if any(each.lives and each.lives.time_from is not None for each in evidence.samples):
        found.append(
            "No exact confidence for a sample with intervals: it needs exact failure times. Such "
            "a sample can count against the product, but not for it."
        )
    if evidence.pool and evidence.exact is None and evidence.johnson is not None:
        found.append(
            "No exact confidence: it needs two different failure times and a unit watched from "
            "new, or a known slope in the plan."
        )
    if evidence.looks() > planned:
        found.append(
            f"{evidence.looks()} samples hold times, but the plan has {counted(planned, 'look')}. "
            "Each sample counts as a look, which raises the proof confidence."
        )
    return found


def _caveat(evidence: Evidence) -> str | None:
    exact, odds = evidence.exact, requirement(evidence.plan)[1]
    if not (evidence.accepted and odds and evidence.pool) or evidence.verdict == Acceptance.ACCEPT:
        return None
    if exact is None or exact >= confidence_of(odds):
        return None
    scope = "" if all(map(evidence.pools, evidence.samples)) else " of the samples with times"
    if evidence.plan.slope:
        return (
            f"The exact confidence{scope} is only {percent(exact)}, so test more before relying"
            " on it."
        )
    failures = counted(evidence.pool.failures, "failure")
    return (
        f"This holds only if the slope is known: judged from {failures}, the exact "
        f"confidence{scope} is {percent(exact)}, so confirm the slope from history, or test more, "
        "before you sign."
    )
