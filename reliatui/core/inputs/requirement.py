"""A goal as engineers write it: `300`, `R95/C90 at 100,000 cycles`, `B10 2 years`, `MTBF 5000`."""

import math
import re
from dataclasses import field
from functools import lru_cache
from typing import NamedTuple

from reliatui.core.display import amount, exact, harmless, level, quoted
from reliatui.core.errors import InputError
from reliatui.core.frozen import frozen
from reliatui.core.inputs.numbers import decimal_mark, read_number
from reliatui.core.inputs.time_units import HOUR, seconds_in, unit_named

LIFE, RELIABILITY, MTBF = "life", "reliability", "mtbf"
USUAL_CONFIDENCE = 0.9
EXAMPLES = "R95/C90 at 1000, B10 2000, MTBF 5000, or 300 for a characteristic life"

Goal = float | str
"""As it is given and kept: a characteristic life, or a requirement in the user's own words."""

# These stay text, as compiling them would slow every start.
_SHARE = r"(\d+(?:[.,]\d+)?|\.\d+)\s*(%?)"
_SIGNS = r"[=@≥>:;()]|\b(?:with|of|after|for|and|life)\b|(?<![a-z])at(?![a-z])"
_CONFIDENCE = rf"(?<![a-z])(?:confidence|conf|cl|c)\s*{_SHARE}"
_SAID_AFTER = r"([\d.,]+\s*%)\s*(confidence(?: level)?|conf\b|cl\b|reliability)"
_PAIR = rf"^\s*r?\s*{_SHARE}\s*/\s*{_SHARE}(?=\s)"
_MEAN = r"mt[bt]f"
_B_LIFE = rf"(?<![a-z])[bl]\s*{_SHARE}"
_RELIABILITY = rf"(?<![a-z])(?:reliability|r)\s*{_SHARE}|(?<![\d.,]){_SHARE}(?<=%)"
_AGE = r"(.*\d\.?)\s*(?:(k|million|thousand)\b)?\s*([^\W\d_][^\d]*)?"
_MULTIPLES = {None: 1, "k": 1e3, "thousand": 1e3, "million": 1e6}
_INTERNAL = {"internal": True}


@frozen
class Requirement:
    """The reliability to be shown at an age. A characteristic life or an MTBF has R = 1/e there."""

    kind: str
    """`life`, `reliability` or `mtbf`."""
    age: float
    """In the data's own unit of time."""
    reliability: float = math.exp(-1)
    confidence: float = USUAL_CONFIDENCE
    words: str = field(default="", metadata=_INTERNAL, compare=False)
    """As the user wrote it. Blank for a plain number."""

    @property
    def hazard(self) -> float:
        """The cumulative hazard that is allowed by that age, -ln R."""
        return -math.log(self.reliability) if self.kind == RELIABILITY else 1.0

    def life(self, slope: float | None) -> float | None:
        """A / (-ln R)^(1/slope): the characteristic life that just meets it."""
        if self.kind != RELIABILITY:
            return self.age
        if not slope:
            return None
        log_life = math.log(self.age) - math.log(self.hazard) / slope
        return math.exp(log_life) if abs(log_life) < 230 else None

    def named(self, time_unit: str) -> str:
        """`R95/C90 at 100,000 cycles`, `B10 2,000 h C90`: in full, and in the data's unit."""
        age, sure = amount(self.age, time_unit), level(self.confidence).removesuffix("%")
        if self.kind == RELIABILITY and re.search(_B_LIFE, _plain(self.words)):
            return f"B{level(round(1 - self.reliability, 12)).removesuffix('%')} {age} C{sure}"
        if self.kind == RELIABILITY:
            return f"R{level(self.reliability).removesuffix('%')}/C{sure} at {age}"
        return f"MTBF {age} C{sure}" if self.kind == MTBF else age


class _Written(NamedTuple):
    kind: str
    age: float
    unit: str
    reliability: float
    confidence: float | None


def read_requirement(
    goal: Goal, time_unit: str = "", confidence: float | None = None
) -> Requirement:
    """The goal, with its age in `time_unit`. Data that name no unit are taken to be in hours.

    `confidence` stands where the words give none.
    """
    if not isinstance(goal, str):
        return Requirement(LIFE, float(goal), confidence=confidence or USUAL_CONFIDENCE)
    written = _parse(goal)
    sure = written.confidence or confidence or USUAL_CONFIDENCE
    age = written.age * _factor(written, time_unit)
    return Requirement(written.kind, age, written.reliability, sure, harmless(goal.strip()))


def unit_of(goal: Goal | None) -> str:
    """The unit that the goal's own words name, or a blank. It refuses words that are no goal."""
    return _parse(goal).unit if isinstance(goal, str) else ""


def as_kept(text: str) -> Goal:
    """The words as they are, or the number if they are just that."""
    written = _parse(text)
    if written.kind == LIFE and not written.unit and not written.confidence:
        return written.age
    return " ".join(text.split())


def with_confidence(goal: Goal, confidence: float) -> Goal:
    """The goal at that confidence, unless its own words give one."""
    if (isinstance(goal, str) and _parse(goal).confidence) or confidence == USUAL_CONFIDENCE:
        return goal
    return f"{goal if isinstance(goal, str) else exact(goal)} C{confidence * 100:.12g}%"


def in_other_unit(goal: Goal, time_unit: str, factor: float) -> Goal:
    """The same goal once all ages, now in `time_unit`, are multiplied by `factor`."""
    if not isinstance(goal, str):
        return goal * factor
    written = _parse(goal)
    if seconds_in(written.unit) and seconds_in(time_unit):
        return goal
    age = f"{written.age * _factor(written, time_unit) * factor:.12g}"
    start = {LIFE: "", MTBF: "MTBF ", RELIABILITY: f"R{written.reliability * 100:.12g}% at "}
    if re.search(_B_LIFE, _plain(goal)):
        start[RELIABILITY] = f"B{round(1 - written.reliability, 14) * 100:.12g} "
    sure = f" C{written.confidence * 100:.12g}%" if written.confidence else ""
    return start[written.kind] + age + sure


def _factor(written: _Written, time_unit: str) -> float:
    unit, own = written.unit, unit_named(time_unit) or time_unit.lower()
    if not unit or unit.rstrip("s") == own.rstrip("s"):
        return 1.0
    given, counted_in = seconds_in(unit), seconds_in(own) if own else HOUR
    if given and counted_in:
        return given / counted_in
    if unit_named(unit) and (not own or written.kind == LIFE):  # a life's unit was never held to
        return 1.0
    if not own:
        raise InputError(f"Goal: {quoted(unit)} is no unit. Write it like {EXAMPLES}.", "goal")
    raise InputError(
        f"Goal is in {harmless(unit)}, but ages are counted in {harmless(time_unit)} here."
        f" Give it in {harmless(time_unit)}, or change the time unit.",
        "goal",
    )


@lru_cache(maxsize=64)
def _parse(text: str) -> _Written:
    if len(text) > 200:
        raise _unreadable(text)
    try:
        value, unit = read_number(text, decimal_mark(text.strip()) or ".")
    except InputError:
        pass
    else:
        if unit != "%":
            return _Written(LIFE, _in_range(value), unit, math.exp(-1), None)
    rest = re.sub(_SAID_AFTER, _said_before, _plain(text))
    rest = re.sub(_PAIR, r"r\1\2 c\3\4", rest).replace("/", " ")
    confidence, rest = _take(_CONFIDENCE, rest, "confidence")
    kind, reliability = LIFE, math.exp(-1)
    if re.search(_MEAN, rest):
        kind, rest = MTBF, re.sub(_MEAN, " ", rest, count=1)
    elif re.search(_B_LIFE, rest):
        failed, rest = _take(_B_LIFE, rest, "B-life's percentage", in_percent=True)
        kind, reliability = RELIABILITY, float(f"{1 - (failed or 0):.15g}")
    elif re.search(_RELIABILITY, rest):
        share, rest = _take(_RELIABILITY, rest, "reliability")
        kind, reliability = RELIABILITY, share or 0
    if not (rest := rest.strip(" ,\t")) and kind != LIFE:
        example = "MTBF 5000 h" if kind == MTBF else "R95/C90 at 1000 h, or B10 2000"
        raise InputError(f"Goal {quoted(text)} names no age. Write it like {example}.", "goal")
    if not (found := re.fullmatch(_AGE, rest)):
        raise _unreadable(text)
    try:
        age = read_number(found[1], decimal_mark(found[1]) or ".").value * _MULTIPLES[found[2]]
    except InputError:
        raise _unreadable(text) from None
    word = (found[3] or "").strip()
    if word and not word.rstrip(".").isalpha():
        raise _unreadable(text)
    return _Written(kind, _in_range(age), unit_named(word) or word, reliability, confidence)


def _plain(text: str) -> str:
    return re.sub(_SIGNS, " ", text.lower())


def _said_before(found: re.Match[str]) -> str:
    """`90% confidence` as `c90%`, unless the word has a number of its own: `95% confidence 90%`."""
    if re.fullmatch(r"\s*[\d.,]+\s*%(?!.*(?:conf|cl\b|reliab)).*", found.string[found.end() :]):
        return found[0]
    return f" {found[2][0]}{found[1]} "


def _take(pattern: str, text: str, what: str, in_percent: bool = False) -> tuple[float | None, str]:
    """The fraction that the pattern finds, and the text without it."""
    if not (found := re.search(pattern, text)):
        return None, text
    digits, sign = (each for each in found.groups() if each is not None)
    value = float(digits.replace(",", "."))
    if sign or in_percent or value >= 1:
        value = float(digits.replace(",", ".") + "e-2")
    if not 1e-12 <= value <= 1 - 1e-12:
        complaint = f"Goal: the {what} must be above 0 and below 100, not {digits[:20]}."
        raise InputError(f"{complaint} Write it like {EXAMPLES}.", "goal")
    return value, f"{text[: found.start()]} {text[found.end() :]}"


def _in_range(age: float) -> float:
    if age <= 0:
        raise InputError(f"Goal must be above 0, not {age:.12g}.", "goal")
    if not 1e-100 <= age <= 1e100:
        raise InputError("Goal must lie between 1e-100 and 1e+100. Change its unit.", "goal")
    return age


def _unreadable(text: str) -> InputError:
    complaint = f"Goal: {quoted(text)} is not a number or a requirement."
    return InputError(f"{complaint} Write it like {EXAMPLES}.", "goal")
