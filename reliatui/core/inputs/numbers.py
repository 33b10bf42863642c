"""Reads one number as people write it: `1.210,50`, `24 hrs.`, `123:30`, `80%`."""

import re
from typing import NamedTuple

from reliatui.core.display import quoted
from reliatui.core.errors import InputError
from reliatui.core.inputs.dates import looks_dated
from reliatui.core.inputs.time_units import unit_named
from reliatui.core.regex import regex

_NUMBER = regex(
    r"(?P<sign>[-+−]?)(?P<digits>[.,]?\d(?:[\d.,'’"
    r" \xa0\u2009\u202f]*\d)?\.?)(?P<power>[eE][-+]?\d+)?"
    r"[^\S\t]*(?P<unit>%|[^\W\d_]+\.?)?"
)
_METER = regex(r"(\d+):([0-5]\d)(?::([0-5]\d))?\s*(?:h|hrs?\.?|hours)?", re.IGNORECASE)
_GROUPED = regex(r"[1-9]\d{0,2}(?:_\d{3})+")
_IN_LAKHS = regex(r"[1-9]\d?(?:,\d\d){1,2},\d{3}")
_EITHER_WAY = regex(r"[1-9]\d{0,2}[.,]\d{3}")
_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}  # as East Asian keyboards type
_OTHER_MARK = {".": ",", ",": "."}


class WrittenNumber(NamedTuple):
    value: float
    unit: str
    """The unit of time that followed the number, `%`, or nothing."""


class Ambiguous(InputError):
    """A number such as 1,500, whose mark may part decimals or thousands."""


def looks_numeric(text: str) -> bool:
    """Whether this is a number or a date, rather than a name."""
    try:
        read_number(text)
    except InputError as error:
        return isinstance(error, Ambiguous) or looks_dated(text)
    return True


def decimal_mark(text: str) -> str | None:
    """The decimal mark that this number proves its writer uses, if it proves one."""
    found = _NUMBER.fullmatch(text[:65])
    if not found or looks_dated(text):
        return None
    marks = [char for char in found["digits"] if char in ".,"]
    if not marks or (_EITHER_WAY.fullmatch(found["digits"]) and not found["power"]):
        return None
    return _OTHER_MARK[marks[-1]] if marks.count(marks[-1]) > 1 else marks[-1]


def read_number(text: str, decimal: str | None = None) -> WrittenNumber:
    """Read `text`, whose decimal mark is `decimal` or else must be plain from the text itself."""
    text = text.strip().translate(_FULL_WIDTH)
    if len(text) > 64:
        raise InputError(f"{quoted(text)} is too long for a number. Write it like 120.5.")
    if meter := _METER.fullmatch(text):
        return WrittenNumber(float(meter[1]) + int(meter[2]) / 60 + int(meter[3] or 0) / 3600, "h")
    if looks_dated(text):
        raise InputError(f"{quoted(text)} is a date. Give the running time, such as 120.5.")
    found = _NUMBER.fullmatch(text)
    unit = _unit(found["unit"]) if found else None
    if not found or unit is None:
        raise InputError(f"{quoted(text)} is not a number. Write it like 120.5.")
    digits = found["digits"]
    decimal = decimal or decimal_mark(text)
    if decimal is None and _EITHER_WAY.fullmatch(digits):
        whole, part = re.split("[.,]", digits)
        raise Ambiguous(f"{quoted(text)} may mean {whole}{part} or {whole}.{part}.")
    decimal = decimal or "."
    whole, _, part = digits.partition(decimal)
    in_lakhs = _IN_LAKHS.fullmatch(whole)
    whole = re.sub(rf"['’\s{_OTHER_MARK[decimal]}]", "_", whole)
    grouped = "_" not in whole or in_lakhs or _GROUPED.fullmatch(whole)
    if not grouped or (part and not part.isdecimal()):
        raise InputError(
            f'{quoted(text)} is not a number with "{decimal}" as its decimal mark. '
            f"Write it like 1200{decimal}5."
        )
    sign = "-" if found["sign"] in ("-", "−") else ""
    value = f"{sign}{whole or 0}.{part or 0}"
    if unit == "%" and not found["power"]:
        return WrittenNumber(float(value + "e-2"), unit)  # 7% is 0.07, where 7 / 100 is not quite
    return WrittenNumber(float(value + (found["power"] or "")) / (100 if unit == "%" else 1), unit)


def _unit(word: str | None) -> str | None:
    if not word or word == "%":
        return word or ""
    return None if word == "S" else unit_named(word)  # S: suspended
