"""The verdict in words: its state, what the data show, and one next step."""

import math
from typing import TYPE_CHECKING

from reliatui.charts.text import wrap
from reliatui.core.display import amount, counted, level, number, percent, quoted
from reliatui.core.inputs.requirement import LIFE, MTBF, Requirement
from reliatui.core.messages import Message, in_app, prefixed
from reliatui.core.numeric.scalars import positive
from reliatui.core.rig import moments
from reliatui.views.layout.view import View

if TYPE_CHECKING:  # the first screen imports this module before NumPy has loaded
    from reliatui.studies.life.verdict.result import Verdict

WHAT_IF = "What if: "
_WIDTH = 78
_LEAST_SHOWN = 0.001
_TONES = {"meets": "good", "short": "bad", "": "strong"}


def verdict_view(verdict: "Verdict", time_unit: str, mode: str | None = None) -> View:
    """The state and its sentence, with the reasons as notes. With no goal there is no state.

    A sentence that would take a third line does without the goal's figures, then the date of an
    advised length, and then the unit.
    """
    of = "" if mode is None else f" of {quoted(mode)}"
    if verdict.group:
        of += f" {'in' if of else 'of'} {quoted(verdict.group)}"
    goal = _goal_named(verdict.requirement, time_unit)
    names = dict.fromkeys((goal, goal.partition(" at ")[0], "the goal"))
    ways = [(time_unit, each, True) for each in names]
    for unit, name, dated in (*ways, (time_unit, "the goal", False), ("", "the goal", False)):
        said = _in_use(verdict, _sentence(verdict, unit, of, name))
        if verdict.requirement and verdict.state == "unsettled":
            step = _next_step(verdict, verdict.requirement, unit, name, dated=dated)
            said = f"{said} {step}" if verdict.on_course else Message(said, step)
        if fits_two_lines(view := stated(View(said), verdict)):
            break
    return view._replace(notes=_reasons(verdict, time_unit), title="Verdict")


def fits_two_lines(view: View) -> bool:
    return len(wrap(f"{view.state}  {in_app(view.headline)}", _WIDTH)) <= 2


def stated(view: View, verdict: "Verdict | None") -> View:
    """The view under that verdict's word, and marked if it is a what-if."""
    word = state_word(verdict) if verdict else ""
    if verdict and verdict.what_if:
        return view._replace(headline=prefixed(WHAT_IF, view.headline), state=word, tone="strong")
    return view._replace(state=word, tone=_TONES.get(word, "unsure"))


def state_word(verdict: "Verdict") -> str:
    """`meets` or `short`; else `on course`, `behind`, `not shown` or `unsettled`."""
    if verdict.state != "unsettled" or verdict.length is None:
        return verdict.state or ""
    if verdict.is_over:
        return "not shown"
    return "on course" if verdict.on_course else "behind"


def _goal_named(required: Requirement | None, unit: str) -> str:
    if required is None:
        return ""
    return ("the goal of " if required.kind == LIFE else "") + required.named(unit)


def _in_use(verdict: "Verdict", sentence: str) -> str:
    """With the use condition before it, if there is one."""
    if not verdict.condition:
        return sentence[0].upper() + sentence[1:]
    if sentence[:2].isalpha() and sentence[1].islower():
        return f"At {verdict.condition} {sentence[0].lower()}{sentence[1:]}"
    return f"At {verdict.condition}, {sentence}"


def _sentence(verdict: "Verdict", unit: str, of: str, goal: str) -> str:
    required = verdict.requirement
    if required is None:
        life = _life(verdict)
        if life:
            return f"The characteristic life{of} is {amount(life, unit)}."
        return f"{_so_far(verdict, unit, of)} so far."
    if verdict.state == "unsettled":
        return f"{_estimate(verdict, required, unit, of)}."
    if required.kind == LIFE:
        return _settled_life(verdict, amount(required.age, unit), unit, of)
    sure = f"with {percent(verdict.sure)} confidence"
    if verdict.state == "short":
        return f"{_estimate(verdict, required, unit, of)}. That falls short of {goal}."
    if required.kind == MTBF:
        return f"{goal} is met, {sure}. {_estimate(verdict, required, unit, of)}."
    return f"{goal} is met, {sure}. {_shown(verdict, required, of)}."


def _settled_life(verdict: "Verdict", goal: str, unit: str, of: str) -> str:
    life, so_far = _life(verdict), _so_far(verdict, unit, of)
    about = amount(life, unit)
    if verdict.state == "meets":
        sure = f"meets its goal of {goal}, with {percent(verdict.sure)} confidence"
        return f"The life{of}, {about}, {sure}." if life else f"{so_far}: the life {sure}."
    if not (life and verdict.goal):
        return f"{so_far}: the life falls short of its goal of {goal}."
    factor = number(verdict.goal / life)
    return f"Life{of} must rise {factor} times, from {about} to the goal of {goal}."


def _life(verdict: "Verdict") -> float | None:
    return positive(verdict.quoted.characteristic_life) if verdict.quoted else None


def _failures(verdict: "Verdict", of: str) -> str:
    noun = "first failure" if verdict.first_failures else "failure"
    return (counted(verdict.failures, noun) if verdict.failures else "No failure") + of


def _so_far(verdict: "Verdict", unit: str, of: str) -> str:
    on_test = " on test" if verdict.condition else ""
    return f"{_failures(verdict, of)} in {amount(verdict.total_time, unit)}{on_test}"


def _estimate(verdict: "Verdict", required: Requirement, unit: str, of: str) -> str:
    """What the data say so far, in the goal's own terms."""
    life, so_far = _life(verdict), _so_far(verdict, unit, of)
    puts = f"{_failures(verdict, of)} {'puts' if verdict.failures == 1 else 'put'}"
    if required.kind == MTBF:
        seen = f"{puts} the MTBF near {amount(life, unit)}" if life else so_far
        longest = float(verdict.lives.time.max(initial=0)) if verdict.lives else 0
        watched = amount(verdict.watched or longest, unit)
        return f"{seen}, at a constant rate to age {watched}"
    if required.kind == LIFE:
        if not life or verdict.failures < 2:
            return so_far
        return (
            f"{puts if verdict.condition else f'{so_far} put'} the life near {amount(life, unit)}"
        )
    if verdict.state == "unsettled" and verdict.is_over and verdict.reliability:
        if verdict.reliability < _LEAST_SHOWN:
            return _shown(verdict, required, of)
        return f"With {_seen(verdict, of)} it reached only {_claim(verdict.reliability, required)}"
    if verdict.heading_for and _LEAST_SHOWN <= verdict.heading_for < required.reliability:
        claim = _claim(verdict.heading_for, required)
        return f"With {_seen(verdict, of)} it is heading for {claim}"
    if not verdict.quoted:
        return so_far
    near = f"{puts} the reliability near {rounded_down(verdict.quoted.reliability(required.age))}%"
    return near if verdict.is_over else f"{near} so far"


def _shown(verdict: "Verdict", required: Requirement, of: str) -> str:
    if not verdict.reliability or verdict.reliability < _LEAST_SHOWN:
        return f"No reliability is shown, with {_seen(verdict, of)}"
    return f"{_claim(verdict.reliability, required)} is shown, with {_seen(verdict, of)}"


def _seen(verdict: "Verdict", of: str) -> str:
    return _failures(verdict, of).replace("No ", "no ", 1)


def _claim(reliability: float, required: Requirement) -> str:
    return f"R{rounded_down(reliability)}/C{level(required.confidence).removesuffix('%')}"


def rounded_down(reliability: float) -> str:
    """In percent. It takes more digits towards 1, and never claims more than is so."""
    digits = min(max(int(-math.log10(max(1 - reliability, 1e-9))), 1), 6)
    steps = min(math.floor(reliability * 10 ** (digits + 2) + 1e-4), 10 ** (digits + 2) - 1)
    return f"{steps / 10**digits:.{digits}f}"


def _next_step(
    verdict: "Verdict", required: Requirement, unit: str, goal: str, *, dated: bool
) -> str:
    more, on_test = "more " if verdict.failures else "", " on test" if verdict.condition else ""
    if verdict.on_course:
        end = f"at {amount(verdict.length, unit)}{on_test}"
        if verdict.ends:
            end = _on(verdict.ends)
        elif verdict.more_units:
            end = f"once these and {counted(verdict.more_units, 'more unit')} are {end}"
        return f"If no {more or 'unit '}fail{'' if more else 's'}, {goal} is met {end}."
    if verdict.enough_length:
        length = amount(verdict.enough_length, unit) + on_test
        by = f" {_on(verdict.enough_by)}" if verdict.enough_by and dated else ""
        if verdict.failures:
            return f"Running on unfailed to {length} would meet {goal}{by}."
        return f"A length of {length} would meet {goal}{by}."
    if verdict.more_time:
        each = on_test or (" on each unit" if verdict.running > 1 else "")
        return f"{amount(verdict.more_time, unit)} more{each} with no failure would meet {goal}."
    if verdict.more_units:
        units = ("these and " if verdict.running else "") + counted(verdict.more_units, "more unit")
        if required.kind == LIFE:
            return f"It takes {units} unfailed at {goal}."
        return f"It takes {units} unfailed at {amount(required.age, unit)} to meet {goal}."
    return f"That cannot settle {goal}: it takes more testing."


def _on(moment: float) -> str:
    return "on " + moments.full(moment).rpartition(" ")[0]


def why_so_long(verdict: "Verdict") -> list[str]:
    """Why the advised length is beyond that of a plan which allows the same failures."""
    if not verdict.early_level:
        return []
    sure = level(verdict.early_level)
    return [
        Message("", f"Running on after a failure is a second chance, so it must be {sure} sure.")
    ]


def _reasons(verdict: "Verdict", unit: str) -> list[str]:
    required = verdict.requirement
    if required is None:
        return []
    what = {LIFE: "the life", MTBF: "the MTBF"}.get(required.kind, "the reliability")
    it_is, what = (
        ("If the law holds, it is", f"{what} in use") if verdict.condition else ("It is", what)
    )
    found = []
    if verdict.state == "short":
        found = [f"{it_is} {percent(verdict.short)} sure that {what} falls short of the goal."]
    elif verdict.state == "unsettled" and verdict.sure is not None:
        sure = f"{it_is} {percent(verdict.sure)} sure that {what} reaches the goal"
        found = [_why_unsettled(verdict, required, sure)]
    elif verdict.state == "meets" and verdict.condition:
        found = [f"{it_is} {percent(verdict.sure)} sure that {what} reaches the goal."]
    if verdict.length and verdict.is_over and verdict.level == required.confidence:
        found.append(f"It is judged at the planned length, {amount(verdict.length, unit)}.")
    return found + why_so_long(verdict)


def _why_unsettled(verdict: "Verdict", required: Requirement, reason: str) -> str:
    if not (verdict.sure or verdict.short or verdict.known_slope):
        reason = "With no slope to go by, only lives that ran from new to the goal count."
    elif (verdict.sure or 0) >= verdict.level:
        far = "far " if verdict.stage == "ended" else ""
        reason += f", but only if the fitted slope holds {far}beyond the longest life."
    else:
        short = f", and {percent(verdict.short)} that it does not" if verdict.short else ""
        reason += f"{short}. A verdict takes {level(verdict.level)}"
        if verdict.stage == "under_way":
            end = "at its planned length" if verdict.length else "once its units are retired"
            reason += f" while the test is under way, and {level(required.confidence)} {end}"
        reason += "."
    return reason if verdict.known_slope else Message(reason, "A known slope may settle it sooner.")


def goal_as_life(required: Requirement | None, life: float | None, unit: str) -> list[str]:
    """The note of a screen that works with a characteristic life, where the goal is none."""
    if required is None or required.kind == LIFE or life is None:
        return []
    return [
        f"Johnson's figures take the goal as a characteristic life of {amount(life, unit)}, which"
        f" just meets {required.named(unit)}."
    ]
