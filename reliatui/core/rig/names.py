"""The names of units and modes: ranges of them, their order, and near matches."""

import re
from collections.abc import Collection, Iterable

from reliatui.core.data.records import tidy
from reliatui.core.display import harmless, listed, quoted
from reliatui.core.errors import InputError
from reliatui.core.inputs import quantities as q
from reliatui.core.regex import regex

MOST_IN_A_RANGE = 10_000

Names = str | Iterable[str]
"""Such as `G3`, `G1-G6` or `G1,G4`, or a list of those."""

_RANGE = regex(r"(.{0,60}?)([0-9]{1,12}) ?[-–] ?\1([0-9]{1,12})", re.IGNORECASE)
_HALF_A_RANGE = regex(r"(\D{1,60})([0-9]{1,4})[-–]([0-9]{1,4})")
_NUMBERED = regex(r"(.*?)([0-9]{1,12})")


def may_be_several(text: str) -> bool:
    return "," in text or bool(_RANGE.fullmatch(text))


def range_meant(name: str) -> str | None:
    """`G1-G6` for `G1-6`, which is one unit's name."""
    found = _HALF_A_RANGE.fullmatch(name)
    rises = found and int(found[2]) < int(found[3])
    return f"{found[1]}{found[2]}-{found[1]}{found[3]}" if found and rises else None


def units_named(texts: Iterable[Names], known: Collection[str]) -> list[str]:
    """The units that `G1-G6` or `G1,G4` stand for. A known name stands for itself, in any case."""
    spelled = {name.casefold(): name for name in sorted(known, reverse=True)}

    def meant(text: str) -> list[str]:
        if text in known or text.casefold() in spelled:
            return [text if text in known else spelled[text.casefold()]]
        if "," in text:
            return [
                name for part in text.split(",") if part.strip() for name in meant(part.strip())
            ]
        return [
            each if each in known else spelled.get(each.casefold(), each) for each in _run(text)
        ]

    lists = (
        each if isinstance(each, Iterable) and not isinstance(each, str) else [each]
        for each in texts
    )
    names = [meant(tidy(str(text), q.UNIT)) for each in lists for text in each]
    if not all(each and all(each) for each in names):
        raise InputError("A unit's name is blank. Name the units, such as G1-G6.", "unit")
    return list(dict.fromkeys(name for each in names for name in each))


def spelled_as_known(name: str, known: Collection[str]) -> str:
    """The known name that differs from this in letter case alone, or else this one."""
    if name in known:
        return name
    folded = name.casefold()
    return min((each for each in known if each.casefold() == folded), default=name)


def in_brief(names: Iterable[str]) -> str:
    """`G1-G4 and G6`."""
    runs: list[list[str]] = []
    for name in sorted(names, key=natural):
        if not (runs and name == _next(runs[-1][-1])):
            runs.append([])
        runs[-1].append(name)
    parts = (part for run in runs for part in ([f"{run[0]}-{run[-1]}"] if run[2:] else run))
    return listed([harmless(part[:40]) for part in parts], 8)


def natural(name: str) -> tuple[object, ...]:
    """A key by which M2 comes before M10."""
    parts = re.split("([0-9]+)", name.casefold())
    parts[1::2] = (digits.rjust(20, "0") for digits in parts[1::2])
    return parts, name


def near_match(name: str, known: Collection[str]) -> str | None:
    """The known name that a new one is probably a slip for. G7 is none for G1, nor pump B for A."""
    if not name or name in known:
        return None
    letters, marks = _essence(name)
    rivals: dict[str, str] = {}
    for each in sorted(known, reverse=True):
        its_letters, its_marks = _essence(each)
        if (its_letters == letters and _numbers(each) == _numbers(name)) or its_marks == marks:
            rivals[its_letters] = each
    if letters in rivals or len(letters) < 4:
        return rivals.get(letters) if letters else None
    from difflib import get_close_matches

    return next((rivals[each] for each in get_close_matches(letters, rivals, 1, 0.8)), None)


def one_key_off(name: str, known: Collection[str]) -> str | None:
    """As `near_match`, or else the known name that one key too many would spoil: P4 for P44.

    It is for where no new name is expected. A doubled key is the likeliest.
    """
    if not name or name in known:
        return None
    places = sorted(range(min(len(name), 80)), key=lambda i: (name[i - 1 : i] != name[i], -i))
    shorter = (name[:i] + name[i + 1 :] for i in places)
    cased = (each for text in shorter for each in (text, text.upper()) if each in known)
    return near_match(name, known) or next(cased, None)


def no_range(name: str) -> str | None:
    """The warning for a new name that may have been meant for several units."""
    if meant := range_meant(name):
        return f"{quoted(name)} is one unit. Several are written {harmless(meant)}."
    if (found := _RANGE.fullmatch(name)) and found[1]:
        return (
            f"{quoted(name)} is one unit. A range rises, by under {MOST_IN_A_RANGE:,}, as G1-G6"
            " does."
        )
    return None


def _essence(name: str) -> tuple[str, list[str]]:
    """A name's letters and digits, and the numbers and short words that tell it from its kin."""
    words = [word.lstrip("0") or "0" for word in re.findall(r"\d+|[^\W\d_]+", name[:80].casefold())]
    return "".join(words), [word for word in words if word.isdigit() or len(word) < 3]


def _numbers(name: str) -> list[str]:
    return [digits.lstrip("0") for digits in re.findall(r"\d+", name)]


def _run(text: str) -> list[str]:
    if not (found := _RANGE.fullmatch(text)):
        return [text]
    stem, first, last = found[1], int(found[2]), int(found[3])
    if not 0 < last - first < MOST_IN_A_RANGE:
        return [text]  # a serial number such as 2024-17, or a winding such as L2-L1
    return [f"{stem}{number:0{len(found[2])}}" for number in range(first, last + 1)]


def _next(name: str) -> str | None:
    found = _NUMBERED.fullmatch(name)
    return f"{found[1]}{int(found[2]) + 1:0{len(found[2])}}" if found else None
