"""Tables that are known as a whole."""

import re

from reliatui.core.inputs.table_wording import AND, as_role
from reliatui.core.messages import Message
from reliatui.tables.formats.cells import ENDLESS, EXAMPLES, ColumnCells, rough_number
from reliatui.tables.roles import times
from reliatui.tables.roles.layout import Layout
from reliatui.tables.vocabulary.codes import EVENT_WORDS
from reliatui.tables.vocabulary.headers import (
    AGES,
    EXPORTED,
    IGNORE,
    exported_role,
    names_group,
    names_modes,
)

_AS_IN_THE_LOG: tuple[str, ...] = ("unit", "time", "event", "mode", "credit", "note")


def known_as_a_whole(layout: Layout) -> bool:
    """Give all the roles at once, if the table is of one of these forms."""
    return any(form(layout) for form in (_export, _modes, _no_header, _machines, _two_lists))


def _export(layout: Layout) -> bool:
    if layout.exported:
        for column, header in enumerate(layout.headers):
            role = header if column < len(EXPORTED) else exported_role(header)
            if column in layout.filled or role == "time":
                layout.give(column, role, 3)
    return layout.exported


def _modes(layout: Layout) -> bool:
    if not (names_modes(layout.headers) or "slope" in layout.roles):
        return False
    for column, header in enumerate(layout.read):
        layout.give(column, header.mode_role, header.claim.certainty)
    return True


def _no_header(layout: Layout) -> bool:
    """A bare list, times with their events, or rows as the log shows them."""
    if any(layout.headers):
        return False
    filled, cells = layout.filled, layout.cells
    numeric = [i for i in filled if cells[i].holds_numbers]
    events = [i for i in filled if _holds_events(cells[i])]
    found = {}
    if len(filled) == 1:
        found = {filled[0]: "time"}
    elif len(numeric) == len(filled) > 2 and all(len(cells[i].examples) == 1 for i in filled):
        found = dict.fromkeys(filled, AGES)  # a list on one line
    elif len(filled) == 2 and len(numeric) == len(events) == 1:
        found = {numeric[0]: "time", events[0]: "event"}
    elif numeric and (numeric[0] == filled[0] + 1 or filled[0] + 2 in events):
        third, order = filled[0] + 2, _AS_IN_THE_LOG
        if third in filled and third not in events:
            found = {} if third in numeric else {third: "mode"}
            order = order[:2]
        found |= {i: role for i, role in enumerate(order, filled[0]) if i in filled}
    for column, role in found.items():
        layout.give(column, role)
    layout.dated = any(cells[i].holds_dates for i in layout.having("time"))
    if len(set(found.values())) > 1 and not layout.options.columns:
        read_as = ", ".join(role for _, role in sorted(found.items()))
        layout.notes.doubts.append(f"There is no header. The columns were read as {read_as}.")
    return True


def _machines(layout: Layout) -> bool:
    """The wide form: columns of ages, under names that are alike or mean nothing else."""
    if any(header.claim.certainty == 3 and header.name == "time" for header in layout.read):
        return False
    cells = layout.cells
    found = [
        i
        for i in layout.filled
        if layout.headers[i] and (not layout.chosen(i) or layout.roles[i] == AGES)
    ]
    if len(found) < 2 or "time" in layout.roles:
        return False
    if cells[found[0]].numbers_the_rows and not _alike(layout, found):
        del found[0]
    numeric = [i for i in found if cells[i].holds_numbers]
    others = (i for i in found if i not in numeric)
    if _alike(layout, numeric) and all(_remarks_on(layout, numeric, i) for i in others):
        found = numeric
    if len(found) < 2 or found != [i for i in numeric if i in found and not cells[i].holds_dates]:
        return False
    headers = [layout.read[i] for i in found]
    if any(times.SUSPENDED.search(header.name) or header.tally for header in headers):
        return False
    if {header.bound for header in headers} == {"lower", "upper"} and not (
        headers[0].name == "left" and _cross(cells[found[0]], cells[found[1]])
    ):
        return False  # Left and Right may be two machines, but only if they are no intervals
    unknown = all(
        header.claim.role in (IGNORE, "unit") and not header.claim.certainty for header in headers
    )
    alike = _alike(layout, found)
    grouped = all(names_group(layout.headers[column]) for column in found)
    if grouped and not (layout.options.gaps or AGES in layout.roles):
        layout.notes.remarks.append("each column as the lives of one group")
        if all(_ascends(cells[column].examples) for column in found):
            layout.notes.doubts.append(
                Message(
                    "Each cell was read as a unit of its own.",
                    "If each column is one repaired machine, give ",
                    as_role(found[0], "ages"),
                    ".",
                )
            )
        layout.groups = True
    elif alike:
        layout.notes.remarks.append("each column as the failures of one machine")
    elif unknown and (layout.options.gaps or all(_ascends(cells[i].examples) for i in found)):
        layout.notes.doubts.append("Each column was read as the failures of one machine.")
    else:
        return False
    for column in found:
        layout.give(column, AGES, int(alike))
    if len(found) == 2 and not (layout.groups or layout.options.columns or layout.options.gaps):
        _doubt_interval(layout, *found)
    return True


def _doubt_interval(layout: Layout, first: int, second: int) -> None:
    """Two machines whose ages chain from row to row are more likely the ends of intervals."""
    lower, upper = layout.cells[first], layout.cells[second]
    if _cross(lower, upper):
        return
    doubt = Message(
        f"The columns {layout.labels([first, second])} may be the ends of intervals.",
        "If so, give ",
        as_role(first, "time_from"),
        AND,
        as_role(second, "time"),
        ".",
    )
    if "0" in lower.examples or not ENDLESS.isdisjoint(upper.examples):
        layout.refuse(doubt)
    elif not set(lower.examples).isdisjoint(upper.examples):
        layout.notes.doubts.append(doubt)


def _two_lists(layout: Layout) -> bool:
    """The failures' ages in one column and the suspensions' in another, perhaps with counts."""
    tallies = [layout.read[column].tally for column in layout.filled]
    if len(tallies) == 4 and tallies[::2] == tallies[1::2]:
        tallies[1::2] = "count", "count"
    if sorted(set(tallies) - {"count"}) != ["failures", "suspensions"] or len(tallies) % 2:
        return False
    ages = [i for i, role in zip(layout.filled, tallies, strict=True) if role != "count"]
    if layout.options.columns or len(ages) > 2 or any("0" in layout.cells[i].words for i in ages):
        return False
    for column, role in zip(layout.filled, tallies, strict=True):
        layout.give(column, role)
    layout.notes.remarks.append(f"{layout.labels(ages)} as lists of ages")
    layout.lists = True
    return True


def _holds_events(cells: ColumnCells) -> bool:
    words = cells.words - {""}
    return bool(words) and words <= EVENT_WORDS.keys() and not words <= {"left", "right", "ok"}


def _remarks_on(layout: Layout, machines: list[int], column: int) -> bool:
    """Whether a column of words beside them is neither events nor a mistyped machine."""
    return layout.read[column].claim.role in (IGNORE, "note") and not (
        _holds_events(layout.cells[column]) or _alike(layout, [*machines, column])
    )


def _alike(layout: Layout, columns: list[int]) -> bool:
    """Whether their names run like M1, M2 or like A, B."""
    names = [layout.read[column].name for column in columns]
    stems = {re.sub(r"\d+|(?<= )\w$", "#", name) for name in names}
    lettered = "".join(names) == "abcdefghijklmnopqrstuvwxyz"[: len(names)]
    return lettered or len(stems) == 1 < len(set(names))


def _cross(lower: ColumnCells, upper: ColumnCells) -> bool:
    """Whether these cannot be the ends of intervals."""
    pairs = zip(lower.texts[:EXAMPLES], upper.texts, strict=False)
    return any(rough_number(low) > rough_number(high) for low, high in pairs)


def _ascends(cells: list[str]) -> bool:
    wholes = [int(found[0]) for cell in cells if (found := re.match(r"\d{1,30}", cell))]
    return wholes == sorted(set(wholes))
