"""The rows that are no records: empty ones, and summaries."""

import re

from reliatui.core.display import listed, quoted
from reliatui.core.regex import regex
from reliatui.tables.formats.cells import BadRows, Body
from reliatui.tables.roles.layout import Layout
from reliatui.tables.vocabulary.headers import AGES, ATTRIBUTE, IGNORE

_SUMMARY = regex(
    r"(.+ )?(sub)?totals?( hours| time)?:?|(sum|mean|average|median|std\.? ?dev\.?):?",
    re.IGNORECASE,
)
_HINTS = ("total", "sum", "mean", "average", "median", "std")


def empty(layout: Layout) -> list[int]:
    """The spare lines of a form: their number or name, and what stands in every row."""
    time, options, cells = layout.find("time", "total"), layout.options, layout.cells
    if time is None or not cells[time].has_blanks:
        return []
    if layout.dated and options.start is not None and options.now is not None:
        return []  # a name alone is then a unit that has run without a failure
    constant = [i for i in layout.having(ATTRIBUTE, IGNORE, "run") if len(cells[i].distinct) == 1]
    telling = [i for i in layout.filled if i not in constant]

    def is_label(column: int) -> bool:
        own = cells[column]
        leads = [column] == telling[:1] and not (own.repeats or own.holds_dates)
        # A stray cell, such as a time in the wrong column, labels no row that has a time.
        in_use = any(map(all, zip(own.texts, cells[time].texts, strict=True)))
        return layout.roles[column] == "unit" or (in_use and (own.numbers_the_rows or leads))

    labels = list(filter(is_label, layout.having("unit", ATTRIBUTE, IGNORE)))
    places = [place for place, cell in enumerate(cells[time].texts) if not cell]
    for column in set(telling).difference(labels):
        places = [place for place in places if not cells[column].texts[place]]
    some = labels and len(places) < len(layout.body.rows)
    return [int(layout.body.rows[place]) for place in places] if some else []


def left_out(body: Body, rows: list[int], remark: str) -> Body:
    """The table without those rows, whose numbers go into the `remark`."""
    if not rows:
        return body
    body.notes.remarks.append(remark.format(listed(list(map(str, rows)))))
    return body.without(set(rows))


def refuse_summary(layout: Layout) -> None:
    """A row of totals would otherwise pass for one more unit, or one more mode."""
    if len(layout.body.rows) < 3 or not layout.filled:
        return
    column = layout.filled[0]
    cells = layout.cells[column]
    if cells.held is None and layout.roles[column] not in ("time", "note", AGES):
        text = cells.joined.lower()
        # A search for one letter is many times faster than one for a word.
        hinted = any(all(letter in text for letter in hint) and hint in text for hint in _HINTS)
        for label in filter(_SUMMARY.fullmatch, cells.distinct if hinted else ()):
            if cells.texts.count(label) == 1:
                row = int(layout.body.rows[cells.texts.index(label)])
                message = (
                    f"Row {row}, column {layout.label(column)}: {quoted(label)} looks like a"
                    " summary. Delete that row, or rename it."
                )
                layout.body.faults.append(BadRows(message, [row]))
