"""Reads what happened in each row, from the column that says so."""

import re
from typing import NamedTuple

import numpy as np

from reliatui.core.data.columns import Coded
from reliatui.core.data.records import FAILURE, RENEWAL, SUSPENSION
from reliatui.core.display import listed, quoted
from reliatui.core.errors import InputError
from reliatui.core.inputs import quantities as q
from reliatui.core.inputs.table_wording import as_role, option, subject
from reliatui.core.messages import Message, Piece, Wording
from reliatui.core.numeric.arrays import Ints
from reliatui.core.regex import regex
from reliatui.tables.formats.cells import MISSING
from reliatui.tables.values.columns import Columns
from reliatui.tables.vocabulary import codes
from reliatui.tables.vocabulary.codes import EVENT_WORDS, FLAGS, INTERVAL, LEFT, START, event_word
from reliatui.tables.vocabulary.headers import CENSORED, FAILED_NAMES, OF_EVENTS

KINDS = (FAILURE, SUSPENSION, RENEWAL, LEFT, INTERVAL, START)
FAILED, SUSPENDED, RENEWED, BEFORE, BETWEEN, STARTED = range(len(KINDS))
"""The places among `KINDS`, as a row holds them."""

_MODE = "mode"  # a failure, whose word names its mode
_FAILED_NAME = regex(f"((is|has|did) )?({FAILED_NAMES})( (flag|indicator|ind|occurred|y n))?")


class Happenings(NamedTuple):
    kind: Ints
    mode: Coded
    column: int | None
    """The one that told the kinds, if any did."""


def read_kinds(columns: Columns) -> Happenings:
    layout, options = columns.layout, columns.options
    column = layout.find(*OF_EVENTS) if layout.events_in is None else layout.events_in
    mode = columns.words(q.MODE)
    if column is None:
        for name in ("failure_code", "suspension_code"):
            if getattr(options, name) is not None:
                cause = subject(name), " needs an event column."
                raise InputError(
                    Message(cause, "Give its number, as in ", as_role(None, "event"), "."), name
                )
        return Happenings(np.zeros(len(columns), np.intp), mode, None)
    coding, cells = _Coding(columns, column), layout.cells[column]
    meanings = columns.each(column, coding.read)
    coding.tell(dict(zip(cells.distinct, meanings, strict=True)))
    kind = np.array([0 if each == _MODE else KINDS.index(each) for each in meanings], np.intp)
    own = layout.roles[column] in OF_EVENTS and "mode" not in layout.roles
    if layout.roles[column] == "mode" or (own and _MODE in meanings):
        words = columns.words(q.MODE, column)
        named = np.array(list(map(_names_mode, cells.distinct, meanings)), bool)[cells.codes]
        mode = Coded(np.where(named, words.codes + 1, 0), ["", *words.words]).merged()
    return Happenings(kind[cells.codes], mode, column)


def _names_mode(cell: str, meaning: str) -> bool:
    return meaning == _MODE or (meaning == FAILURE and event_word(cell) in codes.MANNERS)


class _Coding:
    """What one column's codes mean: by the flags, then by their words, then by the header."""

    def __init__(self, columns: Columns, column: int) -> None:
        layout, options = columns.layout, columns.options
        self._layout, self._column = layout, column
        self._own = layout.roles[column] in OF_EVENTS
        words = {self._word(cell) for cell in layout.cells[column].distinct}
        self._failures = codes.given_codes(options.failure_code, words)
        self._suspensions = codes.given_codes(options.suspension_code, words)
        if both := self._failures & self._suspensions:
            raise InputError(f"{quoted(min(both))} cannot be both codes. Give it to one flag.")
        self._known = self._by_header(words) | self._by_words(words)
        for given, kind in ((self._failures, FAILURE), (self._suspensions, SUSPENSION)):
            if len(words) == 2 and any(
                self._known.get(word, kind) in {FAILURE, SUSPENSION} - {kind} for word in given
            ):
                self._known = {w: k for w, k in self._known.items() if k in (LEFT, INTERVAL)}
        self._rest = self._of_the_rest(words)

    def read(self, cell: str) -> str:
        word = self._word(cell)
        known = self._known.get(word)
        if known in (LEFT, INTERVAL):
            return known
        if word in self._suspensions:
            return SUSPENSION
        if word in self._failures:
            return FAILURE if self._own and len(self._failures) == 1 else _MODE
        if not self._own:
            return self._known.get(word) or self._known.get(
                codes.first_phrase(cell), self._rest or _MODE
            )
        if known:
            return known
        if not word:
            raise InputError(
                Message(
                    "it is blank.",
                    "Write failure or suspension, or say which a blank is, as in ",
                    option("suspension_code", "blank"),
                    ".",
                )
            )
        if self._rest and (self._failures or self._suspensions or not _is_unsure(word)):
            return self._rest
        cure: list[Piece] = ["Write one of those, or name the codes with "]
        cure += [option("failure_code"), " or ", option("suspension_code"), "."]
        if not self._known and word[0].isalpha():
            other = Wording("=attribute", "the role attribute", '"attribute"')
            cure += [" If it is no event, give ", as_role(self._column, "mode"), " or ", other, "."]
        raise InputError(Message(f"{quoted(cell)} could be a failure or a suspension.", *cure))

    def tell(self, meanings: dict[str, str]) -> None:
        """Say what the user might not expect."""
        layout, column = self._layout, self._column
        words = {self._word(cell): cell for cell in meanings}
        given = self._failures | self._suspensions
        rest = [
            quoted(c or "blank")
            for w, c in words.items()
            if w not in given and w not in self._known
        ]
        if missing := sorted(quoted(word) for word in given - words.keys()):
            layout.notes.doubts.append(f"No row has the code {listed(missing)}.")
        if sided := [words[w] for w in self._suspensions if self._known.get(w) in (LEFT, INTERVAL)]:
            layout.notes.doubts.append(
                f"{quoted(min(sided))} stays a failure before its time: no flag makes it another."
            )
        if self._rest == SUSPENSION and (len(rest) > 1 or (rest and missing)):
            layout.notes.doubts.append(f"The code {listed(rest)} was read as a suspension.")
        elif (
            self._rest == _MODE
            and self._own
            and rest
            and not given
            and codes.FAILED_WORDS & {*words}
        ):
            layout.notes.doubts.append(
                Message(
                    f"{listed(rest)} in {layout.label(column)} were read as failures.",
                    "Name any that is none with ",
                    option("suspension_code"),
                    ".",
                )
            )
        elif self._rest == _MODE and self._own and rest:
            layout.notes.remarks.append(f"{listed(rest)} as failure{'s' if len(rest) > 1 else ''}")
        for cell, kind in meanings.items():
            word = self._word(cell)
            if word in given or self._own:
                continue
            if kind == _MODE and codes.UNSURE.search(word):
                taken, meant, code = "a failure", "none", "suspension_code"
            elif word in ("suspension", "none") and layout.roles[column] == "mode":
                taken, meant, code = "a suspension", "a mode", "failure_code"
            else:
                continue
            layout.notes.doubts.append(
                Message(
                    f"{quoted(cell)} in {layout.label(column)} was read as {taken}.",
                    f"If it is {meant}, name it with ",
                    option(code),
                    ".",
                )
            )
            return

    @staticmethod
    def _word(cell: str) -> str:
        return "" if cell in MISSING else event_word(cell)

    def _by_header(self, words: set[str]) -> dict[str, str]:
        """What yes and no mean, if the header says."""
        header, role = self._layout.read[self._column], self._layout.roles[self._column]
        if not self._own or self._failures:
            return {}
        if self._suspensions and not (words >= {"0", "1"} and self._suspensions.isdisjoint(FLAGS)):
            return {}
        if re.search(r"\b[01]\s*[=:]|=\s*[01]\b", self._layout.headers[self._column]):
            return {}  # the header has a coding of its own
        if (
            role != CENSORED
            and header.claim.role == "event"
            and not _FAILED_NAME.fullmatch(header.name)
        ):
            return {}
        yes, no = (SUSPENSION, FAILURE) if role == CENSORED else (FAILURE, SUSPENSION)
        flags = {word: FLAGS[word] for word in words if word in FLAGS}
        if header.name in ("status", "event"):  # under which only the plainest flags are clear
            flags = {word: flag for word, flag in flags.items() if word not in "tx*+"}
        elif codes.are_flags(words) and not any(flags.get(word) is False for word in words):
            flags |= {"f": False} if words >= {"t", "f"} else {"": False}
        return {word: yes if flag else no for word, flag in flags.items()}

    def _by_words(self, words: set[str]) -> dict[str, str]:
        role, name = self._layout.roles[self._column], self._layout.read[self._column].name
        if not self._own:
            clear = codes.AMONG_MODES if role == "mode" else codes.UNMISTAKABLE
            return {word: EVENT_WORDS[word] for word in clear | {"left censored"}}
        if words >= {"t", "f"}:
            return {}
        known = {word: EVENT_WORDS[word] for word in words if word in EVENT_WORDS}
        if self._layout.dated:
            known |= dict.fromkeys(words & codes.BEGINNINGS, START)
        if "cens" in name or codes.are_sides(words):
            sides = {"none": FAILURE, "l": LEFT, "r": SUSPENSION, "i": INTERVAL}
            sides |= {"e": FAILURE} if "l" in words else {}  # exact
            known |= {word: kind for word, kind in sides.items() if word in words}
        if words >= {"f", "e"} and words <= {"s", "f", "e"}:  # start, failure, end
            known |= {"s": START, "e": SUSPENSION}
        return known

    def _of_the_rest(self, words: set[str]) -> str | None:
        """What the codes mean that nothing else explains. None leaves them to be refused."""
        rest = words - self._known.keys() - self._failures - self._suspensions
        if self._failures and self._suspensions:
            return None if self._own else _MODE
        if self._failures:
            corrected = all(word in codes.CLEAR for word in self._failures) and len(words) > 2
            return _MODE if corrected else SUSPENSION
        opposite = len(rest) < 2 and (len(words) < 3 or not "".join(rest)[1:].isalpha())
        nameless = opposite or any(word[1:] and word[0].isdigit() for word in rest)
        if self._suspensions and self._own and nameless:
            return FAILURE
        if self._suspensions or not self._own:
            return _MODE
        # Beside "End", the other words say what failed. Beside "failure" too, one alone is a slip.
        plain = not codes.FAILED_WORDS.isdisjoint(words)
        ended = not codes.CLEAR.isdisjoint(words) and (len(rest) > 1 or not plain)
        return _MODE if ended and all(word[1:] and word not in FLAGS for word in rest) else None


def _is_unsure(word: str) -> bool:
    """Whether a word may be no mode, but a suspension in other words or mistyped."""
    from difflib import get_close_matches

    return bool(codes.UNSURE.search(word) or get_close_matches(word, codes.UNMISTAKABLE, 1, 0.8))
