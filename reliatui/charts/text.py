"""Lines of styled text, measured in terminal cells."""

import os
import sys
import unicodedata
from collections.abc import Mapping
from typing import NamedTuple

from reliatui.core.display import harmless
from reliatui.core.regex import regex


class Span(NamedTuple):
    text: str
    role: str = ""
    """One of STYLES."""


Line = list[Span]

# Only the terminal's own colours. Plain blue is left out: it is hard to see on black.
STYLES = {
    "": "",
    "strong": "bold",
    "faint": "dim",
    "chosen": "reverse",
    "good": "bold green",
    "bad": "bold red",
    "unsure": "bold magenta",
    "accent": "bold cyan",
    "edge": "cyan",
    "field": "underline",
    "goal": "green",
    "series0": "cyan",
    "series1": "magenta",
    "series2": "yellow",
    "series3": "bright_blue",
    "series4": "red",
    "series5": "green",
}

_NARROW = {*map(chr, [*range(32, 127), *range(0x2500, 0x25A0), *range(0x2800, 0x2900)]), *"•▴▸·°"}
"""What plots and frames are drawn in. These need no look in Rich's tables, which load slowly."""
_BREAK = regex(r"(?<!\d) | (?!h\b)")
_PLAIN_TERMINALS = ("dumb", "vt52", "vt100", "vt102", "vt220", "vt320", "ansi", "unknown")
_SEVEN_BIT = {
    **dict.fromkeys("─━╌┈–—−", "-"),
    **dict.fromkeys("│┃", "|"),
    **dict.fromkeys("┌┐└┘├┤┬┴┼╭╮╰╯", "+"),
    **dict.fromkeys("█▉▊▋▌▍▎▏▁▂▃▄▅▆▇", "#"),
    **dict.fromkeys("·░", "."),
    **dict.fromkeys("▸›", ">"),
    "‹": "<",
    "●": "*",
    "…": "~",
    "µ": "u",
    "°": "o",
}


def wants_ascii(environment: Mapping[str, str] = os.environ) -> bool:
    """Whether the locale or the terminal rules out Unicode.

    Python itself reports UTF-8 under LANG=C, and sets LC_CTYPE to match, so neither is trusted.
    """
    chosen = [environment.get(name) for name in ("LC_ALL", "LC_CTYPE", "LANG")]
    if chosen[1] in ("C.UTF-8", "C.utf8", "UTF-8") and _python_set_locale():
        chosen[1] = None
    locale = next(filter(None, chosen), "C").lower().replace("-", "")
    return os.name != "nt" and ("utf8" not in locale or environment.get("TERM") in _PLAIN_TERMINALS)


def _python_set_locale() -> bool:
    return (
        bool(sys.flags.utf8_mode) and "PYTHONUTF8" not in os.environ and sys.version_info < (3, 15)
    )


def seven_bit(text: str) -> str:
    """The text in ASCII, as wide as it was."""
    return text if text.isascii() else "".join(map(_seven_bit, text))


def _seven_bit(char: str) -> str:
    base = _SEVEN_BIT.get(char) or unicodedata.normalize("NFD", char)[0]
    return base if base.isascii() else "?" * width_of(char)


def width_of(text: str) -> int:
    if text.isascii() or _NARROW.issuperset(text):
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def fit(text: str, width: int, *, right: bool = False) -> str:
    """Harmless text of just that width: padded, or cut with a mark."""
    text = harmless(text[: 4 * width + 8])
    if width_of(text) > width:
        text = _cut(text, width - 1) + ("…" if width > 0 else "")
    padding = " " * (width - width_of(text))
    return padding + text if right else text + padding


def wrap(text: str, width: int) -> list[str]:
    """Harmless lines of at most that width, broken between words. A figure keeps its `h`."""
    lines, width = [""], max(width, 2)
    for word in _BREAK.split(harmless(text)):
        if lines[-1] and width_of(lines[-1]) + 1 + width_of(word) > width:
            lines.append("")
        lines[-1] = f"{lines[-1]} {word}" if lines[-1] else word
        while width_of(lines[-1]) > width:
            head = _cut(lines[-1], width)
            lines[-1:] = [head, lines[-1][len(head) :]]
    return lines


def progress_bar(done: float, width: int) -> str:
    filled = int(width * min(done, 1))
    return "█" * filled + "░" * (width - filled)


def plain(line: Line) -> str:
    return "".join(span.text for span in line).rstrip()


def line_width(line: Line) -> int:
    return sum(width_of(span.text) for span in line)


def _cut(text: str, width: int) -> str:
    text = text[: max(width, 0) * (1 if text.isascii() else 2)]
    while text and width_of(text) > width:
        text = text[:-1]
    return text
