"""Remembers what the terminal shows, so that only the cells that differ are sent.

Textual repaints whole widgets, and often the whole screen, which is 3 kB or more.
"""

import re
from functools import cache
from itertools import groupby
from typing import Any

from rich.cells import cell_len
from textual.app import App

Cell = tuple[str, str]
"""A character and its style codes."""

_PAINT = re.compile(r"\x1b\[(\d+);(\d+)H((?:\x1b\[[\d;]*m|[^\x1b])*)")
_STYLED = re.compile(r"\x1b\[([\d;]*)m|([^\x1b\n]+)")
_COLOUR = re.compile(r"[39][0-7]")
_ERASED = 12  # blanks that cost less to erase and move past than to send
_JUMP = 4  # unchanged cells that cost less to send again than to move past


class Shadow:
    def __init__(self) -> None:
        self._rows: dict[int, dict[int, Cell]] = {}
        self._size = (10_000, 10_000)

    def fit(self, columns: int, rows: int) -> None:
        """The terminal's true size. A paint for a larger one would pile up in its last column."""
        if columns and rows and (columns, rows) != self._size:
            self._size = columns, rows
            self.forget()

    def forget(self) -> None:
        """The terminal may show anything now, so all of the next paint is sent."""
        self._rows.clear()

    def thinned(self, output: str) -> str:
        return _PAINT.sub(self._thin, output)

    def _thin(self, paint: re.Match[str]) -> str:
        y, cells, style = int(paint[1]), [], ""
        for codes, text in _STYLED.findall(paint[3]):
            style = style if text else _needed(codes)
            blank = " ", _shown_on_blank(style)
            cells += [blank if char == " " else (char, style) for char in text]
        if not cells:
            return paint[0]  # it only places the cursor
        if y > self._size[1]:
            return ""
        if not all(char.isascii() or cell_len(char) == 1 for char in set(paint[3])):
            self._rows.pop(y, None)  # terminals disagree on how wide such characters are
            return paint[0]
        del cells[max(self._size[0] - int(paint[2]) + 1, 0) :]
        row, new = self._rows.setdefault(y, {}), dict(enumerate(cells, int(paint[2])))
        spans: list[list[int]] = []
        for x in (x for x, cell in new.items() if row.get(x) != cell):
            if spans and x - spans[-1][1] <= _JUMP:
                spans[-1][1] = x
            else:
                spans.append([x, x])
        row |= new
        return _written(y, [(a, [new[x] for x in range(a, b + 1)]) for a, b in spans])


def forget_screen(app: App[Any]) -> None:
    """Make the app's next paint a whole one."""
    if shadow := getattr(app._driver, "shadow", None):
        shadow.forget()


@cache
def _needed(codes: str) -> str:
    """The codes, less those that only restate the default."""
    if "8;" in codes:
        return codes  # an extended colour, whose numbers are no codes
    return ";".join(code for code in codes.split(";") if code not in ("", "0", "39", "49"))


@cache
def _shown_on_blank(style: str) -> str:
    """Weight and foreground colour leave no mark on a space."""
    return "" if re.fullmatch(r"(?:(?:[12]|[39][0-7])(?:;|$))*", style) else style


def _written(y: int, spans: list[tuple[int, list[Cell]]]) -> str:
    """The shortest usual way to paint spans of one row, each given with its first column."""
    pieces, style, at = [], "", None
    for x, cells in spans:
        pieces.append(f"\x1b[{y};{x}H" if at is None else f"\x1b[{x - at}C")
        for (char, wanted), run in groupby(cells):
            if wanted != (_shown_on_blank(style) if char == " " else style):
                adds = not style or (_COLOUR.fullmatch(style) and _COLOUR.fullmatch(wanted))
                pieces.append(f"\x1b[{wanted if adds or not wanted else f'0;{wanted}'}m")
                style = wanted
            count = len(list(run))
            erased = (char, wanted) == (" ", "") and count >= _ERASED
            pieces.append(f"\x1b[{count}X\x1b[{count}C" if erased else char * count)
        at = x + len(cells)
    return "".join(pieces) + ("\x1b[m" if style else "")
