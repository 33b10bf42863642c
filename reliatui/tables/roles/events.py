"""The rules for the columns that say what happened."""

from collections import Counter

from reliatui.core.data.records import FAILURE, RENEWAL, SUSPENSION
from reliatui.core.inputs.table_wording import as_role
from reliatui.core.messages import Message
from reliatui.core.regex import regex
from reliatui.tables.formats.cells import FEW, ColumnCells
from reliatui.tables.roles.layout import Layout
from reliatui.tables.vocabulary.codes import (
    AMONG_MODES,
    EVENT_WORDS,
    FLAGS,
    UNMISTAKABLE,
    are_events,
    are_sides,
    event_word,
    first_phrase,
    given_codes,
)
from reliatui.tables.vocabulary.headers import CENSORED, IGNORE, OF_EVENTS

_HINT = regex("susp|cens|run.?out|ran out|running|surviv|fail|broken|end|none|eot|dnf")
_ALL = slice(None)
_OF_CODES = regex(r"^(obs\w*|data|record)? ?(type|kind|code|indicator)?$|result|outcome")


def by_contents(layout: Layout) -> None:
    """With no event in a header, a column of event words holds it, or one with a flag's code."""
    flags = (layout.options.failure_code, layout.options.suspension_code)
    headed = layout.having(*OF_EVENTS)
    if headed and not all(_says_nothing(layout, column) for column in headed):
        return
    for column in layout.spare("note", "mode"):
        cells, name = layout.cells[column], layout.read[column].name
        words = cells.words - {""} if cells.held is None or any(flags) else frozenset()
        named = any(given_codes(flag, cells.words) & cells.words for flag in flags)
        known = are_events(words) or ("cens" in name and words <= EVENT_WORDS.keys())
        kinds = {EVENT_WORDS.get(word) for word in words}
        known |= layout.roles[column] == IGNORE and kinds >= {FAILURE, RENEWAL}
        sided = are_sides(words) and (layout.roles[column] == "note" or _OF_CODES.search(name))
        if (known or sided) and len(words) > 1 and "" not in cells.words:
            for other in headed:
                layout.give(other, IGNORE, 0)
            layout.give(column, "event", 0)
            if max(map(len, words)) == 1 or not known:
                layout.notes.doubts.append(
                    Message(
                        f"The column {layout.label(column)} was read as the event.",
                        "If it is none, give ",
                        as_role(column, "attribute"),
                        ".",
                    )
                )
        elif headed:
            continue
        elif named and layout.roles[column] == IGNORE:
            layout.give(column, "event", 0)
        elif named:
            layout.events_in = column


def _says_nothing(layout: Layout, column: int) -> bool:
    """Whether a "Status" holds only words that are no events, such as a work order's."""
    words, options = layout.cells[column].words, layout.options
    named = given_codes(options.failure_code, words) | given_codes(options.suspension_code, words)
    plain = all(word[2:] and word not in {*EVENT_WORDS, *FLAGS, *named} for word in words)
    return bool(words) and plain and not layout.chosen(column)


def suspended_rows(layout: Layout, but: int, rows: slice = _ALL) -> list[bool]:
    """Which rows are suspensions, as far as that is plain before the table is read."""
    found = [i for i in layout.having(*OF_EVENTS) if i != but] or layout.having("failures", "count")
    column = layout.events_in if layout.events_in is not None else next(iter(found), None)
    if column is None:
        return []
    cells, code = layout.cells[column], layout.options.suspension_code
    codes = given_codes(code, cells.words) or {"1" if layout.roles[column] == CENSORED else "0"}
    ending = {
        cell
        for cell in cells.distinct
        if event_word(cell) in codes or EVENT_WORDS.get(event_word(cell)) == SUSPENSION
    }
    return [cell in ending for cell in cells.part(rows)]


def ends_each(layout: Layout, column: int) -> bool:
    """Whether each label has just one suspension, as a machine has at the end of its watch."""
    cells = layout.cells[column]
    ended = Counter(
        cell for cell, end in zip(cells.texts, suspended_rows(layout, column), strict=False) if end
    )
    return 1 < len(ended) == len(cells.distinct) == ended.total()


def zero_ends_each(layout: Layout, column: int) -> bool:
    """Whether the column has a 0 in just the last row of each repaired unit."""
    if (unit := layout.find("unit")) is None or not layout.cells[unit].repeats:
        return False
    units, cells = layout.cells[unit], layout.cells[column]
    if "0" not in cells.distinct:
        return False
    ended = [name for name, cell in zip(units.texts, cells.texts, strict=True) if cell == "0"]
    last = dict(zip(units.texts, cells.texts, strict=True))
    return len(ended) == len(last) and set(last.values()) == {"0"}


def among_other_words(layout: Layout) -> None:
    """A word for a suspension among the modes, or among the remarks."""
    if layout.find(*OF_EVENTS, "failures") is not None or layout.events_in is not None:
        return
    for column in layout.having("mode") + layout.spare("note"):
        words = AMONG_MODES if layout.roles[column] == "mode" else UNMISTAKABLE
        if _holds_one_of(layout.cells[column], words):
            layout.events_in = column
            return


def _holds_one_of(cells: ColumnCells, words: frozenset[str]) -> bool:
    if cells.held is not None:
        return False
    found = cells.distinct
    if len(found) > FEW:
        found = [cell for cell in found if _HINT.search(cell.casefold())]
    return any(first_phrase(cell) in words for cell in found)
