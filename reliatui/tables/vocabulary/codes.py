"""The words and numbers by which tables tell a failure from a suspension."""

import re
from collections.abc import Collection
from functools import lru_cache

from reliatui.core.data.records import FAILURE, RENEWAL, SUSPENSION
from reliatui.core.regex import regex

LEFT, INTERVAL, START = "left", "interval", "start"
"""A failure some time before, one between two ages, and the start of a unit's watch."""
BLANK = "blank"
"""How a flag names an empty cell."""

_UNMISTAKABLE = (
    "suspended|suspension|suspensions|censored|right censored|runout|run out|runouts|ran out|"
    "still running|survived|survivor|unfailed|not failed|no failure|did not fail|unbroken|"
    "not broken|no fracture|no break|end of test|end of observation|end of study|end of service"
)
_CLEAR = "susp|suspend|censor|cens|running|end|eot|dnf|no fail|none"
_WORDS = {
    FAILURE: (
        "f|fail|failed|failure|failures|fault|broken|broke|exact|uncensored|not censored|dead|died|"
        "death|fracture|fractured|breakdown|repair|repaired|cm|corrective|corrective maintenance|"
        "unplanned|unscheduled"
    ),
    SUSPENSION: (
        f"{_UNMISTAKABLE}|{_CLEAR}|s|c|right|alive|working|operating|operational|in service|active|"
        "ok|good|pass|passed|intact|still ok|still working"
    ),
    RENEWAL: (
        "renewal|renewed|pm|preventive|preventative|preventive maintenance|preventive replacement|"
        "preventative maintenance|planned replacement|scheduled replacement"
    ),
    LEFT: "left|left censored",
    INTERVAL: "interval|interval censored",
    START: "start|begin|entry|start of observation",
}
EVENT_WORDS = {word: kind for kind, words in _WORDS.items() for word in words.split("|")}
UNMISTAKABLE = frozenset(_UNMISTAKABLE.split("|"))
"""They mean a suspension under any header."""
CLEAR = UNMISTAKABLE | frozenset(_CLEAR.split("|"))
"""They mean a suspension under a header that speaks of events or modes."""
AMONG_MODES = CLEAR | {"pm", "renewal", "preventive maintenance"}
"""They are no failure, where the other words are modes."""
UNSURE = regex(
    r"remov|retir|withdr|\blost\b|scrap|\bsold\b|\bstop|unknown|abort|terminat|inspect|servic|"
    r"mainten|overhaul|planned|schedul|censor|suspen|run.?out|surviv|\bno (fail|fault)|\bnot? "
)
"""Words that may well not mean a failure."""
LEAVING = regex(r"remov|retir|withdr|\blost\b|scrap|\bsold\b|stop|terminat|decom|dispos|\bend")
"""Words for a unit's leaving the watch."""
LOOKING = regex(r"insp|check|predict|monitor|routine|visit|servic|mainten|running|\bok\b")
"""Words for a look at a unit that runs on."""
FAILED_WORDS = frozenset(("f", "fail", "failed", "failure"))
"""They say that it failed, and not how."""
BEGINNINGS = frozenset(("start", "install", "installed", "installation", "commissioned"))
"""In a log by dates, the row on which a unit was new."""
MANNERS = frozenset(("fracture", "fractured", "broken", "broke", "breakdown"))
"""Failures that, among modes, are one more mode."""
FLAGS = dict.fromkeys(("1", "true", "t", "yes", "y", "x", "*", "+", "ja", "wahr"), True)
FLAGS |= dict.fromkeys(("0", "false", "no", "n", "nein", "falsch"), False)


@lru_cache(maxsize=1024)
def event_word(cell: str) -> str:
    """The cell in the form in which codes are compared: `1.0` is `1`, and `Susp.` is `susp`."""
    parted = re.sub("[-_]|(?<=[a-z])(?=censored)", " ", cell.casefold()).replace(
        "un cens", "uncens"
    )
    word = cell if cell[:1] == "-" else " ".join(parted.split())
    whole, _, part = word.replace(",", ".").partition(".")
    return word if part.strip("0") else whole


def first_phrase(cell: str) -> str:
    """Of a remark such as `Runout (no crack)`."""
    return event_word(re.split(r"[,;:(]|\. | - ", cell[:100])[0])


def are_flags(words: Collection[str]) -> bool:
    """Whether these say yes and no. Beside `t`, an `f` is false and no failure."""
    return all(word in FLAGS or not word or (word == "f" and "t" in words) for word in words)


def are_events(words: Collection[str]) -> bool:
    """Whether these say what happened, even under a header that does not promise it."""
    kinds = {EVENT_WORDS.get(word) for word in words}
    telling = kinds & {FAILURE, INTERVAL} or UNMISTAKABLE.intersection(words)
    return None not in kinds and bool(telling or {"s", "c", "left censored"}.intersection(words))


def are_sides(words: Collection[str]) -> bool:
    """Whether these could say on which side of its time each life ended."""
    return {"l", "r"} <= set(words) <= {"l", "r", "i", "f", "e"} or set(words) == {"left", "right"}


def given_codes(flag: str | None, words: Collection[str]) -> set[str]:
    """The codes that a flag names, with commas between several."""
    if flag is None:
        return set()
    whole = event_word(flag.strip())
    codes = {whole} if whole in words and "," in whole else set(flag.split(","))
    codes = {event_word(code.strip()) for code in codes}
    return {"" if code == BLANK and BLANK not in words else code for code in codes}
