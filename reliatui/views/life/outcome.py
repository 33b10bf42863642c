"""The verdict for a customer, who is no statistician: passed or not, and what that means."""

from reliatui.core.display import amount, level, percent, quoted
from reliatui.core.inputs.requirement import LIFE, MTBF, RELIABILITY, Requirement
from reliatui.core.messages import without_cure
from reliatui.studies.life.verdict.result import MEETS, SHORT, Verdict
from reliatui.views.layout.view import View
from reliatui.views.life.verdict import rounded_down, verdict_view

PASSED, NOT_PASSED, INTERIM = "Passed", "Not passed", "Interim"
_TONES = {PASSED: "good", NOT_PASSED: "bad", INTERIM: "unsure"}
_LEAST_SHOWN = 0.001


def outcome(verdict: Verdict, unit: str) -> View:
    """The word as the state, what is shown as the headline, and its meaning as the notes."""
    required = verdict.requirement
    assert required is not None
    word = outcome_word(verdict)
    headline = without_cure(verdict_view(verdict, unit).headline)
    notes = [_standing(verdict)]
    if required.kind == RELIABILITY and (shown := _shown(verdict, required, unit)):
        headline, meaning = shown
        notes.append(meaning)
    return View(headline, notes=[" ".join(notes)], state=word, tone=_TONES[word])


def outcome_word(verdict: Verdict) -> str:
    """A test that has ended without showing its goal has not passed."""
    if verdict.state == MEETS:
        return PASSED
    return NOT_PASSED if verdict.state == SHORT or verdict.is_over else INTERIM


def requirement_in_words(required: Requirement, unit: str) -> str:
    """As the customer wrote it, and then what it asks."""
    age, sure = amount(required.age, unit), f"shown with {level(required.confidence)} confidence"
    share = level(round(required.reliability, 12))
    asks = {
        LIFE: f"A characteristic life (the age by which 63% fail) of at least {age}",
        MTBF: f"A mean time between failures of at least {age}",
        RELIABILITY: f"At least {share} of units must survive {age}",
    }[required.kind]
    return f"{required.words}. {asks}, {sure}." if required.words else f"{asks}, {sure}."


def _shown(verdict: Verdict, required: Requirement, unit: str) -> tuple[str, str] | None:
    """The reliability of one look holds only at the end. Before it, just a met goal is shown."""
    final = verdict.is_over and verdict.level == required.confidence
    if final and (verdict.reliability or 0) >= _LEAST_SHOWN:
        share = rounded_down(verdict.reliability or 0)
    elif verdict.state == MEETS:
        share = level(round(required.reliability, 12)).removesuffix("%")
    else:
        return None
    age, sure = amount(required.age, unit), level(required.confidence)
    where = f" at {verdict.condition}" if verdict.condition else ""
    use = f", in use{where}" if where else ""
    shows = "shows" if verdict.state == MEETS else "shows only"
    whose, which = (f" for {quoted(verdict.group)}", "these") if verdict.group else ("", "units")
    return (
        f"The test {shows} R{share}/C{sure.removesuffix('%')} at {age}{whose}{use}.",
        f"With {sure} confidence, at least {share}% of {which} survive {age}{where}.",
    )


def _standing(verdict: Verdict) -> str:
    early = " That is settled, though the test has not ended."
    early = early if verdict.stage == "under_way" else ""
    design = quoted(verdict.group) if verdict.group else "the design"
    if verdict.state == MEETS:
        return f"The requirement is met{' by every group' if verdict.group else ''}.{early}"
    if verdict.state == SHORT:
        sure = percent(verdict.short) if (verdict.short or 0) <= 0.999 else "over 99.9%"
        return f"It is {sure} sure that {design} falls short of the requirement.{early}"
    if verdict.is_over:
        return f"The data do not show that the requirement is met, nor that {design} falls short."
    return "The test has not ended, and has not yet shown whether the requirement is met."
