"""What a column's header says it holds. The rules in `roles` hold that against its contents."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import dropwhile
from typing import NamedTuple

from reliatui.core.data.records import Event
from reliatui.core.inputs.time_units import TIME_UNITS
from reliatui.core.regex import regex
from reliatui.tables.vocabulary.measures import USES, read_measure

IGNORE, ATTRIBUTE, AGES, CENSORED = "ignore", "attribute", "ages", "censored"
VALUE, MEASURE = "value", "measure"
OF_EVENTS = ("event", CENSORED)
ROLES = {
    "time": "an age, or the event's date",
    "event": "what happened; 1 is a failure",
    CENSORED: "1 is a suspension",
    "unit": "the machine's name",
    "mode": "what failed, or how",
    "count": "how many rows this stands for",
    ATTRIBUTE: "kept, to choose and group by",
    IGNORE: "left out",
    "time_from": "it failed after this age",
    "entry": "the age when its watch began",
    "start": "the date or reading when new",
    "until": "when it was last seen running",
    "time_of_day": "of the date beside it",
    "failures": "how many failed at that time",
    "suspensions": "how many were suspended then",
    "total": "many units' running together",
    AGES: "the failures of one machine",
    "run": "the run of the test",
    "credit": "of a redesign",
    "debit": "of a replacement",
    "note": "free text",
    "slope": "of a mode",
    "theta": "of a mode",
    VALUE: "a reading of wear or drift",
    MEASURE: "what the reading is of",
}
SHARED_ROLES = (IGNORE, AGES, ATTRIBUTE, "time_of_day")
"""Several columns may have these."""
EXPORTED = ("run", "unit", "time", "event", "mode", "credit", "debit", "note", "count", "time_from")
"""The columns with which every export begins."""
EXPORTED_IF_USED = {
    "entry": "entry", "when": "when", "when_from": "since", "excluded_for": "excluded",
}  # fmt: skip
"""Those that may follow them, and the field of `Event` that each holds."""
ATTRIBUTE_MARK = "attribute:"
"""Before a header, it says that the column is an attribute whatever its name."""

_SURE = {
    "time": (
        "time|times|hours|hour|hrs|h|miles|mileage|km|kilometers|kilometres|cycles|age|days|"
        "minutes|months|odometer|hour meter|ttf|time to failure|time to f or s|time failed|"
        "state end time|time to event|failure time|lifetime|zeit|stunden|heures|horas"
    ),
    "unit": (
        "unit|machine|serial|serial no|serial number|s n|sn|unit id|unit no|unit number|unit name|"
        "machine id|machine no|machine number|machine name|system|system id|prototype"
    ),
    "event": (
        "event|status|state|failed|state f or s|f or s|f s|event type|censor|censoring|"
        "censoring indicator|censor code|cens"
    ),
    CENSORED: "censored|suspended|is censored|right censored",
    "mode": "mode|failure mode|mode of failure|cause|failure cause|subset id|subset id 1",
    "credit": "credit|redesign credit|effectiveness|effectiveness factor",
    "debit": "debit",
    "note": "note|notes|comment|comments|remark|remarks",
    "count": "count|qty|quantity|frequency|freq|number in state|number of units",
    "time_from": "time from|last inspected|last inspection",
    "entry": (
        "entry|entry age|entry time|age at entry|truncation|truncation time|truncation age|"
        "left truncation|tstart"
    ),
    "run": "run|run no|run number|test run",
}
_LIKELY = {
    "time": "t|life|duration|runtime|distance|end|to|upper|tstop",
    "unit": "id|engine|vehicle|asset|item|device|specimen|sample|equipment|name",
    "event": "failure|fail|result|outcome|condition",
    "mode": "component|part",
}
FAILED_NAMES = (
    "failed|failure|fail|failures|dead|death|died|broken|broke|fracture|fractured|cracked|delta|observed|"
    "event observed|failure observed|event|status"
)
"""Over 1 and 0, they say that 1 is a failure."""
_POSSIBLE = {
    "time": "|".join((*USES, "exposure", "uptime", "tbf", "nf", "ft", "laufzeit", "unit hours")),
    "event": FAILED_NAMES + "|retirement|censoring code|censoring status|censor status|c",
    CENSORED: (
        "runout|run out|runouts|suspension|survived|survivor|alive|running|still running|working|"
        "in service|unfailed|censored|suspended"
    ),
    "mode": "failure type|failure code|failure reason|fault|fault code|failed part|mechanism",
    "count": "n|number|num|units|counts|devices|sample size|inspected|tested|on test|anzahl",
}
_MACHINES = (
    "engine|vehicle|asset|equipment|equip|device|item|specimen|sample|system|unit|machine|serial|"
    "pump|motor|truck|bus|car|locomotive|aircraft|plane|tail|turbine|compressor|generator|"
    "transformer|robot|station|chassis|vin|tag|dut|tractor|gearbox|printer|server|drive|fleet|hull"
)
_NUMBER = " (?:id|no|nr|num|number|tag|vin|sn|s n|serial(?: no| number)?)"
_LABEL = f"(?:{_NUMBER}| name| code)"
_GROUPS = "design|supplier|vendor|lot|batch|group|material|alloy|brand"
_NOT_MACHINES = (
    f"{_GROUPS}|type|model|heat|part|order|wo|job|ticket|claim|report|record|row|failure|fault|"
    "event|repair|mode|test|run|site|plant|line|location|operator|customer|shift|level|week|phase"
)
_OF_MODES = {
    "mode": "mode|name|failure mode|mode name|component|part|cause",
    "slope": "slope|beta|shape|b|β|weibull slope|shape parameter|shape beta|slope b|slope beta",
    "theta": "theta|eta|scale|θ|η|life|characteristic life|char life|scale parameter|scale eta",
}
_TIME_WORDS = {"time", "age", "life", "ttf", *(word for word in TIME_UNITS if len(word) > 2), "km"}
_MEASURES = ("h", "cycles", "revs", "days")
_NOT_AGES = regex(
    r"\b(date|day|stamp|clock|repair|down|downtime|outage|labou?r|start|from|year|month|per|unit|"
    r"zone|logged|created|week|min|second|rev|warranty)\b"
)
_BOUNDS = {
    "lower": "lower|start|from|begin|left|l|xl|tl|lo|low|lb|minimum|after",
    "upper": "upper|end|to|stop|right|u|r|xr|tr|tu|hi|high|ub|maximum|before",
}
_AROUND_BOUNDS = ("bound", "limit", "endpoint", "interval", "inspection", "readout", "period", "of")
_INSPECTIONS = (
    (r"\b(last|previous|prior) (seen |known )?(good|ok|pass|passed|working)\b", "lower"),
    (r"\b(first (seen |found )?|found )(failed|bad)\b", "upper"),
)
_BEFORE_TALLIES = (
    "total",
    "cum",
    "cumulative",
    "number",
    "no",
    "num",
    "n",
    "qty",
    "count",
    "of",
    "units",
)
_AFTER_TALLIES = ("count", "qty", "units")
_TALLIES = {
    "failures": (
        "failures|failed|failing|fail|fails|failure|events|repairs|breakdowns|rejects|cracked|"
        "faults|replacements|removals|returns|claims|outages|defects|incidents"
    ),
    "suspensions": (
        "suspension|suspensions|suspended|censored|right censored|survivors|surviving|withdrawn"
    ),
}
# What a column of dates stands for, and how surely. The first that fits counts.
_DATED = (
    (r"restor|repair|fixed|resol|clos|complet|(fail|down|outage|malf)\w* (end|stop)", ATTRIBUTE, 0),
    (r"last (insp|good|ok)", "time_from", 2),
    (r"\bentry|trunc", "entry", 2),
    (r"fail|fault|break|broke|malf|down|outage|return|claim|occur|died|death|ausfall", "time", 2),
    (r"last (seen|obs|contact)|censor|suspen|remov|retir|as of|of obs|decomm", "until", 2),
    (r"\b(off|out)$", "until", 2),
    (r"install|commiss|in ?serv|deploy|fitted|on test|put in|einbau|inbetr", "start", 2),
    (r"born|birth|^((date|time|hours|miles|km|cycles) )?(on|in)$", "start", 2),
    (r"start|begin|\bfrom|manufact|mfg|buil|produc|ship|sale|sold|purchas|deliver", "start", 1),
    (r"\b(date|time|timestamp|datetime|when|event|end|stop|to|datum)\b", "time", 1),
)


def _by_name(roles: dict[str, str]) -> dict[str, str]:
    return {name: role for role, names in roles.items() for name in names.split("|")}


_SURE_NAMES, _LIKELY_NAMES, _POSSIBLE_NAMES, _MODE_NAMES, _BOUND_NAMES, _TALLY_NAMES = map(
    _by_name, (_SURE, _LIKELY, _POSSIBLE, _OF_MODES, _BOUNDS, _TALLIES)
)


class Claim(NamedTuple):
    """A role, and how surely a column has it: 3 under the role's own name, down to 0."""

    role: str = IGNORE
    certainty: int = 0


class ColumnHeader(NamedTuple):
    name: str
    """In lower case, without punctuation, a multiplier or a part in brackets."""
    claim: Claim
    unit: str
    """A unit of time, `%`, or nothing."""
    scale: float
    bound: str
    """`lower` or `upper`, if it may be one end of an interval of time."""
    tally: str
    """`failures` or `suspensions`, if it may count those."""
    mode_role: str
    """Its role in a table of modes."""

    @property
    def dated(self) -> Claim:
        """Its role if it holds dates."""
        if self.claim.role == ATTRIBUTE:
            return self.claim
        fitting = (Claim(role, sure) for text, role, sure in _DATED if re.search(text, self.name))
        return next(fitting, Claim("time", 0))


@lru_cache(maxsize=4096)
def read_header(cell: str) -> ColumnHeader:
    if cell.startswith(ATTRIBUTE_MARK):
        return ColumnHeader("", Claim(ATTRIBUTE, 3), "", 1, "", "", IGNORE)
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]|ID)", " ", cell[:100]).casefold().replace("_", " ")
    text = re.sub(r"^(min|max)\.? (?=\w)", r"\1imum ", text.replace("#", " no "))
    text = re.sub(r"\b(start|end|stop|fail|failure|event|install)(time|date)\b", r"\1 \2", text)
    unit, scale, text = read_measure(text)
    words = re.findall(r"[^\W_]+", re.sub(r"[(\[].*?[)\]]", " ", text))
    stem = " ".join(words[:-1])
    if (stem in _SURE_NAMES or stem in _MODE_NAMES) and words[-1] in TIME_UNITS and stem != "unit":
        words.pop()  # as in "time, h"
    name = " ".join(words)
    claim = _claim(name)
    if scale > 1 and (claim.role == "time" or (claim.role == IGNORE and unit and not words)):
        claim = Claim("time", 1)
    elif name in ("n", "x", "y") and unit in _MEASURES:
        claim = Claim("time", 1)  # a symbol with its unit, as in "N (cycles)"
    return ColumnHeader(
        name,
        claim,
        "" if name.endswith("or s") else unit,
        scale,
        _bound(words),
        _tally(name),
        _MODE_NAMES.get(name, IGNORE),
    )


def _tally(name: str) -> str:
    words = list(dropwhile(_BEFORE_TALLIES.__contains__, name.split()))
    if words and words[-1] in _AFTER_TALLIES:
        words.pop()
    if role := _TALLY_NAMES.get(" ".join(words)):
        return role
    qualified = "failures" in name and re.fullmatch(
        r"(?!prior|prev|exp|pred)(\w+) failures|failures (observed|found|seen)", name
    )
    return "failures" if qualified and not _is_age(name) else ""


def _claim(name: str) -> Claim:
    if role := _SURE_NAMES.get(name):
        return Claim(role, 3 if name == role.replace("_", " ") else 2)
    if role := _LIKELY_NAMES.get(name):
        return Claim(role, 1)
    if re.fullmatch(f"(?:{_MACHINES}){_LABEL}|vin", name):
        return Claim("unit", 1)
    flagged = re.sub(r"^(is|has|did) | (flag|indicator|ind|occurred|y n)$", "", name)
    if role := _POSSIBLE_NAMES.get(flagged) or ("unit" if re.fullmatch(_MACHINES, name) else ""):
        return Claim(role, 0)
    if re.fullmatch(rf"(?!(?:{_NOT_MACHINES}) )[^\W\d]+{_NUMBER}", name):
        return Claim("unit", 0)
    if re.fullmatch(
        r"(no|num|number) (of )?(units|items|devices|specimens|tested|inspected)", name
    ):
        return Claim("count", 0)
    return Claim("time", 1) if _is_age(name) else Claim()


def _is_age(name: str) -> bool:
    words = name.split()
    return bool(_TIME_WORDS.intersection(words)) and not _NOT_AGES.search(name) and len(words) <= 5


def _bound(words: list[str]) -> str:
    for pattern, bound in _INSPECTIONS if words[1:] else ():
        words = re.sub(pattern, bound, " ".join(words)).split()
    words = [word for word in words if word not in _AROUND_BOUNDS]
    for place in (0, len(words) - 1) if words else ():
        rest = " ".join(words[:place] + words[place + 1 :])
        if words[place] in _BOUND_NAMES and (
            rest in ("", *TIME_UNITS) or _claim(rest).role == "time"
        ):
            return _BOUND_NAMES[words[place]]
    return ""


def is_exported(row: Sequence[str]) -> bool:
    """Whether this is the header of an export, in which nothing needs guessing."""
    return tuple(row[: len(EXPORTED)]) == EXPORTED


def is_plain_header(row: Sequence[str]) -> bool:
    """Whether each cell is a sure name, of the time or of some other role: `unit,time,event`."""
    roles = {_SURE_NAMES.get(cell.casefold()) for cell in row}
    return None not in roles and roles > {"time"}


def exported_role(header: str) -> str:
    """The role of a column that follows an export's first ten."""
    return header if header in EXPORTED_IF_USED else ATTRIBUTE


def marked(name: str) -> str:
    """The header under which an attribute reads back as itself, here and in other programs."""
    taken = name.casefold() in (*Event._fields, *EXPORTED_IF_USED) or name.startswith(
        ATTRIBUTE_MARK
    )
    return ATTRIBUTE_MARK + name if taken else name


def names_group(cell: str) -> bool:
    """Whether this heads the lives of one design or at one stress: `Supplier B`, `150 °C`."""
    level = r"-?\d+(\.\d+)? ?(°? ?c|° ?f|k?v|mpa|ksi|kn)"
    return bool(re.fullmatch(rf"({_GROUPS}) \w{{1,3}}|{level}", cell.casefold()))


def names_modes(row: Sequence[str]) -> bool:
    """Whether this is the header of a table of modes."""
    return {"slope", "theta"} <= {read_header(cell).mode_role for cell in row}


def header_score(row: Sequence[str]) -> int:
    """How many roles this row names, if it names enough of them to be a header."""
    row = [cell for cell in row[:200] if cell and not cell[0].isdigit()]
    if names_modes(row):
        return len({read_header(cell).mode_role for cell in row} - {IGNORE})
    headers = list(map(read_header, row))
    roles = {each.claim.role for each in headers if each.claim.certainty}
    roles |= {each.dated.role for each in headers if re.search(r"\bdate|stamp", each.name)}
    if {each.bound for each in headers} >= set(_BOUNDS):
        roles |= {"time_from", "time"}
    return len(roles) if "time" in roles else 0
