"""Sending things out of the app: a copy of the campaign, a result, a report."""

import os
import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from reliatui.core.display import counted, harmless
from reliatui.core.errors import InputError
from reliatui.core.inputs import quantities as q
from reliatui.core.messages import in_app
from reliatui.store.file.sniffing import SUFFIX
from reliatui.studies.files.exporting import write_file
from reliatui.studies.source.campaigns import repeatable
from reliatui.tui.dialogs import opening
from reliatui.tui.dialogs.dialog import FormDialog
from reliatui.tui.page import SCREENS, Page

FILE = q.Words("file", "File", "A name, or a path.")
_ABOUT = (
    q.Words("customer", "Customer", "Whom the test is for. It heads the report."),
    q.Words("part", "Part", "What was tested: its name, number and revision."),
    q.Words("engineer", "Engineer", "Who answers for the test."),
)
_MOST_COPIED = 70_000  # bytes; terminals drop longer clipboard sequences without a word


def keep(page: Page) -> None:
    def accept(values: dict[str, Any]) -> None:
        path = campaign_path(values["file"])
        page.workspace.campaign.copy_to(path)
        opening.open_campaign(page, path)
        page.confirm(f"Now working in {harmless(str(path))}")

    on_disk = page.workspace.campaign.path is not None
    heading = (
        "Every change is saved already. Carry on in a copy?"
        if on_disk
        else "Keep this as a campaign"
    )
    name = _file_name(page, f"-copy{SUFFIX}" if on_disk else SUFFIX)
    page.app.push_screen(FormDialog(heading, [FILE], accept, {"file": name}))


def copy_result(page: Page) -> None:
    def copy(text: str) -> None:
        if len(text.encode()) > _MOST_COPIED:
            page.complain(
                "That is too long for a terminal's clipboard. Press w to write it to a file."
            )
            return
        page.app.copy_to_clipboard(text)
        page.say(
            f"Sent {counted(len(text.splitlines()), 'line')} to the terminal's clipboard. If it has"
            " none, w writes a file."
        )

    page.workspace.worker.send("copy", page.text(to_file=False)[1], copy)


def write_result(page: Page) -> None:
    from reliatui.report import pictures

    workspace = page.workspace
    (suffix, text), views, source = page.text(to_file=True), page.pictured(), workspace.table
    subject = ", ".join([workspace.title, *map("=".join, workspace.where)])

    def check(path: Path) -> None:
        if pictures.is_picture(path):
            pictures.check_picture(path, FILE.name)

    def write(path: Path) -> None:
        if pictures.is_picture(path):
            pictures.write_picture(views(), path, subject, source)
        else:
            write_file(path, text(), source)

    def lacks(path: Path) -> list[str]:
        return [] if pictures.is_picture(path) else page.left_out()

    heading = f"Write this to a file: {suffix}, or its plot as .png, .svg or .pdf"
    values = {FILE.name: _file_name(page, f"-{page.key}{suffix}")}
    page.app.push_screen(
        FormDialog(heading, [FILE], _writing(page, lambda _: write, check, lacks), values)
    )


def write_report(page: Page) -> None:
    """It asks whom the report is for, until that is known. Then those fields fold away."""
    from reliatui.report.repeating import OPTIONS

    workspace, campaign = page.workspace, page.workspace.campaign
    options = {name: value for name, value in _options_shown(page).items() if name in OPTIONS}
    known = {name.casefold(): value for name, value in campaign.settings.about.items()}
    about = {each.name: known.get(each.name, "") for each in _ABOUT}

    def prepare(values: dict[str, Any]) -> Callable[[Path], None]:
        if changed := {name: values[name] for name in about if values[name] != about[name]}:
            seen = campaign.settings
            campaign.change_settings(seen, {"about_text": seen.about_with(changed)})
        source, file = workspace.source.with_settings(campaign.settings), None
        if campaign.path and not workspace.importing:
            with suppress(InputError):  # with the file out of reach, what is on screen still serves
                source, file = repeatable(campaign), str(campaign.path)
        made_of = source, workspace.title, workspace.chosen_run, workspace.where, file, options

        def write(path: Path) -> None:
            from reliatui.report import files
            from reliatui.report.contents import contents

            files.write_report(
                contents(*made_of), path, ascii=workspace.ascii, source=workspace.table
            )

        return write

    heading = f"Write a report on run {workspace.run}: .html to print, or .txt"
    values = {FILE.name: _file_name(page, "-report.html"), **about}
    accept = _writing(page, prepare)
    more = about if known else ()
    page.app.push_screen(FormDialog(heading, [FILE, *_ABOUT], accept, values, more=more))


def _options_shown(page: Page) -> dict[str, Any]:
    """Those of every screen that has been opened. The present one has the last word."""
    from reliatui.report.repeating import only_for

    pages: list[Page] = []
    for key in SCREENS:
        with suppress(KeyError):
            pages += [each for each in page.app.get_screen_stack(key) if isinstance(each, Page)]
    options: dict[str, Any] = {}
    for each in (*pages, page):
        analysis = "returns" if each.key == "growth" else each.key  # Growth reports only that form
        options |= only_for(analysis, each.report_options())
    return options


def campaign_path(typed: str) -> Path:
    path = _path(typed)
    return path if path.suffix.lower() == SUFFIX else Path(f"{path}{SUFFIX}")


def _path(typed: str) -> Path:
    if not typed:
        raise InputError("Type a name for the file.", FILE.name)
    return Path(os.path.expanduser(typed))


def _file_name(page: Page, ending: str) -> str:
    path = page.workspace.campaign.path
    stem = (
        path.stem if path else re.sub(r"\W+", "-", page.workspace.source.settings.name).strip("-")
    )
    return (stem or "campaign") + ending


def _writing(
    page: Page,
    prepare: Callable[[dict[str, Any]], Callable[[Path], None]],
    check: Callable[[Path], None] = lambda path: None,
    warnings: Callable[[Path], list[str]] = lambda path: [],
) -> Callable[[dict[str, Any]], None]:
    """What a dialog does with its values. `prepare` gives the writing, which the worker does."""
    warned: Path | None = None

    def accept(values: dict[str, Any]) -> None:
        nonlocal warned
        path = _path(values["file"])
        check(path)
        if os.path.exists(path) and path != warned:
            warned = path
            raise InputError("That file exists. Enter again replaces it.", FILE.name)
        write = prepare(values)
        page.say(f"Writing {path}...")
        said = [f"Wrote {path}.", *map(in_app, warnings(path))]
        page.workspace.worker.send(
            path,
            partial(write, path),
            lambda _: page.say(" ".join(said), "unsure" if said[1:] else "good"),
            page.failed,
            owed=True,
        )

    return accept
