"""The palette: every action and view, found by the words that people use."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial

from reliatui.tui.actions import Action, own_actions
from reliatui.tui.dialogs.picker import Option, Picker, matching
from reliatui.tui.page import SCREENS, Page, Place


class _Palette(Picker):
    def __init__(
        self, options: Sequence[Option], here: Page, places: Sequence[tuple[str, Place]]
    ) -> None:
        super().__init__("Find an action, a view or a sum", options, wide=True)
        self._here, self._places = here, places

    def matching(self, text: str) -> Sequence[Option]:
        """A phrase that nothing matches may be an input, such as a goal.

        Otherwise it finds what has the most of its longer words.
        """
        if found := super().matching(text):
            return found
        for key, place in self._places:
            if place.begins and re.match(place.begins, text.strip(), re.IGNORECASE):
                begin = partial(self._here.go_to, key, partial(_begin, place.label, text))
                return [Option(_name_of(key, place), "", begin)]
        words = [word.removesuffix("s") for word in text.split() if len(word) > 3]
        hits = Counter(each for word in words for each in matching(self._options, word))
        return [each for each, _ in hits.most_common()]


def offer_everything(here: Page, make_page: Callable[[str], Page]) -> None:
    """What belongs to the present screen comes first."""
    options = [
        Option(
            each.help,
            ", ".join(each.key_names),
            partial(here.app.call_later, each.perform, owner),
            each.words,
        )
        for owner, each in here.all_actions()
    ]
    places = []
    for key in sorted(SCREENS, key=lambda key: key != here.key):
        page = here if key == here.key else make_page(key)  # it is only asked what it offers
        places += [(key, place) for place in page.places()]
        options += [
            Option(
                _name_of(key, place),
                "",
                partial(here.go_to, key, partial(_visit, place.label)),
                place.words,
            )
            for place in page.places()
        ]
        options += [
            Option(
                f"{SCREENS[key]}: {each.help}",
                "",
                partial(here.go_to, key, partial(_perform, each)),
                each.words,
            )
            for each in own_actions(type(page))
            if each.afar and page is not here
        ]
    here.app.push_screen(_Palette(options, here, places))


def _name_of(key: str, place: Place) -> str:
    about = place.words.partition(";")[0]
    name = f"{SCREENS[key]}: {place.label}"
    return f"{name} ({about})" if about else name


def _visit(label: str, page: Page) -> None:
    page.visit(label)


def _begin(label: str, text: str, page: Page) -> None:
    page.begin_with(label, text)


async def _perform(action: Action, page: Page) -> None:
    await action.perform(page)
