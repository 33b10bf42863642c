"""What the headers of a table of readings may mean."""

import re
from collections.abc import Sequence

from reliatui.core.regex import regex
from reliatui.tables.vocabulary.headers import read_header
from reliatui.tables.vocabulary.measures import read_measure

EXPORTED_READINGS = ("run", "unit", "age", "measure", "value", "when", "note")
"""The columns with which an export of readings begins."""

_WEAR = regex(
    r"\b(values?|readings?|measured|measurement|wear|worn|drift|degradation|leakage|lumens?|flux|"
    r"crack|thickness|depth|resistance|capacity|capacitance|loss|change|increase|backlash|"
    r"clearance|messwert|wert|verschleiss|usure|valeur|valor|desgaste)\b"
)
_CONDITION = regex(r"\b(temp\w*|humid\w*|rh|ambient|chamber|oven|stress|load|speed|rpm)\b|°")
_SUMMARY = regex(r"\b(mean|average|avg|median|std|stdev|sd|min\w*um|max\w*|min|limit|spec)\b")
_COUNTER = regex(r"\b(round|inspection|readout|visit|row|index|seq\w*|step|no|nr|number)\b")
_NAMES_A_MEASURE = ("measure", "parameter", "characteristic", "quantity", "variable", "metric")
_AT_FIRST = ("initial", "new", "baseline", "start", "as new", "as received", "pre test")
_NUMBER = regex(r"\d+(?:[.,'\s]\d+)*")
_SUMMED = regex(r"(grand )?totals?|sum|mean|average|avg|median|std ?dev|stdev|limit")


def names_wear(header: str) -> bool:
    return bool(_WEAR.search(read_header(header).name))


def names_condition(header: str) -> bool:
    """Whether it is what a unit is kept at, which may well be noted on every round."""
    return bool(_CONDITION.search(header[:100].casefold().replace("_", " ")))


def names_summary(header: str) -> bool:
    """Whether it sums up the units beside it, or is their limit."""
    return bool(_SUMMARY.search(read_header(header).name))


def names_counter(header: str) -> bool:
    return bool(_COUNTER.search(read_header(header).name))


def names_measure(header: str) -> bool:
    return read_header(header).name in _NAMES_A_MEASURE


def speaks_of_time(header: str) -> int:
    """How surely it heads ages, from 0 to 2."""
    read = read_header(header)
    if read.claim.role == "time" and read.claim.certainty > 1:
        return 2
    in_time = read.unit not in ("", "%") and "/" not in header and len(header) > 1
    return int(read.claim.role == "time" or in_time)


def age_in(header: str) -> tuple[str, str] | None:
    """The number in a header such as `Wear at 500 h`, and the words around it."""
    if read_header(header).name in _AT_FIRST:
        return "0", ""
    if len(found := _NUMBER.findall(header[:100])) != 1:
        return None
    return found[0], " ".join(re.findall(r"[^\W_]+", header.replace(found[0], " ").casefold()))


def time_unit_in(words: str) -> str:
    unit = read_measure(words).unit
    return "" if unit == "%" else unit


def thousands_in(words: str) -> float:
    """The multiplier of an age such as `5k km` or `5 kcycles`."""
    return 1000 if words.split()[:1] == ["k"] else read_measure(words).scale


def sums_up(name: str) -> bool:
    """Whether a row of that name is about all the units, and is not one of them."""
    return bool(_SUMMED.fullmatch(name[:20].casefold().rstrip(":.")))


def is_export_of_readings(row: Sequence[str]) -> bool:
    return tuple(row[: len(EXPORTED_READINGS)]) == EXPORTED_READINGS
