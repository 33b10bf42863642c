"""Numbers and users' text, written for people to read."""

import math
from collections.abc import Sequence

from reliatui.core.regex import regex

ABSENT = "-"

# Control characters, line separators, direction overrides and lone surrogates.
_HARMFUL = regex("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def harmless(text: str) -> str:
    """One line in which nothing can act on a terminal: an escape shows as `\\x1b`."""
    return _HARMFUL.sub(lambda found: " " if found[0] in "\t\r\n" else ascii(found[0])[1:-1], text)


def quoted(text: str) -> str:
    """Users' text inside a message, cut short if it is long."""
    return '"' + harmless(text if len(text) <= 40 else text[:37] + "...") + '"'


def number(value: float | None) -> str:
    """Three significant digits, or four from 1,000 up."""
    if value is None or not math.isfinite(value):
        return ABSENT
    size = abs(value)
    if size and not 1e-4 <= size < 1e10:
        return f"{value:.3g}"
    if size >= 999.5:
        return f"{float(f'{value:.4g}'):,.0f}"
    is_whole = math.isclose(value, round(value), rel_tol=1e-12)  # but for round-off
    return f"{value:.0f}" if is_whole else f"{value:#.3g}".rstrip(".")


def slope(value: float | None) -> str:
    """A slope, to the two decimals that are customary."""
    return f"{value:.2f}" if value is not None and 0.1 <= value < 10 else number(value)


def amount(value: float | None, unit: str) -> str:
    """A time with its unit."""
    text = number(value)
    return text if text == ABSENT else f"{text} {unit}".rstrip()


def percent(fraction: float | None) -> str:
    """An estimated chance. It takes more digits towards 1, and never reads 100%."""
    if fraction is None or not math.isfinite(fraction):
        return ABSENT
    if fraction > 0.999999:
        return ">99.9999%"
    if fraction > 0.9:
        return f"{100 * fraction:.{2 if fraction < 0.9999 else 4}f}%"
    return "<0.0001%" if 0 < fraction < 1e-6 else number(100 * fraction) + "%"


def level(fraction: float) -> str:
    """A fraction that someone chose, such as a confidence level: 0.9 reads 90%.

    One that was worked out, and has digits without end, is rounded.
    """
    text = f"{100 * fraction:.10g}"
    was_chosen = len(digits := text.replace(".", "").strip("0")) <= 5 or set(digits[:-1]) == {"9"}
    return f"{text}%" if was_chosen and (text != "100" or fraction >= 1) else percent(fraction)


def exact(value: float | None) -> str:
    """The shortest text that reads back as the same number."""
    return "" if value is None else repr(value).removesuffix(".0")


def whole(count: float | None) -> str:
    """Every digit of a count, for as long as they mean something."""
    return f"{count:,.0f}" if count is not None and count < 1e12 else number(count)


def counted(count: float, noun: str) -> str:
    """`1 failure`, `1,200 failures`."""
    text = whole(count) if count == round(count) else number(count)
    return f"{text} {noun}{'' if count == 1 else 's'}"


def listed(names: Sequence[str], most: int = 4, last: str = "and") -> str:
    """`a, b and c`, or `a, b, c, d and 7 more`."""
    shown = [*names[:most], f"{len(names) - most:,} more"] if len(names) > most else list(names)
    return f" {last} ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))
