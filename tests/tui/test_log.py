import re
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

import reliatui
from reliatui import Event
from reliatui.store.campaign import Campaign, edit_of
from tests.paths import DATA, PROTOTYPES
from tests.tui.driving import PATH, using


def stored():
    return reliatui.read(PATH).events


async def test_entries_typed_in_one_burst_land_in_their_fields():
    async with using() as user:
        await user.type("M1\t10\nM2\t25\t\tbelt\tslipped\t80%\nM1\t35\nm1\t40:30\ts\n")
        user.sees("from 3 intervals of the 25", "suspension of M1 at 40.5. Saved.")
    assert stored() == [
        Event(10, unit="M1"),
        Event(25, unit="M2", mode="belt", credit=0.8, note="slipped"),
        Event(35, unit="M1"),
        Event(40.5, "suspension", "M1"),
    ]


async def test_a_bad_value_is_explained_at_its_field_and_what_was_typed_stays():
    async with using() as user:
        await user.type("M1\t10\t\tbelt\tworn\t800\n")
        lines = user.screen.splitlines()
        place = next(place for place, line in enumerate(lines) if "Credit must" in line)
        entry, complaint = lines[place - 2], lines[place]
        assert entry.split()[1:-1] == ["M1", "10", "failure", "belt", "worn", "800"]
        assert complaint.index("^") == entry.index("80")
        await user.type("<ctrl+u>80%\n")
    assert stored() == [Event(10, unit="M1", mode="belt", credit=0.8, note="worn")]


async def test_an_earlier_age_takes_a_second_enter():
    async with using() as user:
        await user.type("M1\t50\nM1\t20\n")
        user.sees("already reached 50")
        assert len(stored()) == 1
        await user.type("\n")
    assert len(stored()) == 2


async def test_right_completes_a_name_but_tab_never_does():
    async with using() as user:
        await user.type("M10\t5\t\tbearing\nM1\t6\t\tbe")
        await user.type("<right>\n")
    assert stored()[1] == Event(6, unit="M1", mode="bearing")


async def test_edit_delete_undo_and_redo_in_the_grid():
    async with using() as user:
        await user.type("M1\t10\nM2\t20\n<escape><up><right>\n-4\n")
        user.sees("Time must be 0 or more", "-4")
        await user.type("<backspace><backspace>12\n<down>d")
        assert stored() == [Event(12, unit="M1")]
        await user.type("uu")
        assert stored() == [Event(10, unit="M1"), Event(20, unit="M2")]
        await user.type("<ctrl+y>\n99<escape>")
        assert stored() == [Event(12, unit="M1"), Event(20, unit="M2")]


async def test_filter_and_sort():
    async with using() as user:

        def units():
            return re.findall(r"(M\d+) +\d+ +failure", user.screen)

        await user.type("M10\t5\t\tbelt\nM2\t30\t\tseal\nM1\t20\t\tbelt\n<escape>>")
        assert units() == ["M1", "M2", "M10"]
        await user.type("<right>>>")
        assert units() == ["M2", "M1", "M10"]
        await user.type("/BELT\n")
        assert units() == ["M1", "M10"]
        await user.type("<escape>>")
        assert units() == ["M10", "M2", "M1"]


async def test_mark_all_units_and_begin_the_next_run():
    async with using() as user:
        await user.type("M1\t10\nM2\t20\n<f8>300\n<f9>\n")
        user.sees("Marked 2 units as running at 300", "M1 300 h ━x━━━")
        await user.type("<escape>rnew\n")
        user.sees("Run 2 has no events yet")
        await user.type("\tM1\t70\n<f9>100\n")
    assert [(e.run, e.unit, e.time) for e in stored()[2:]] == [
        (1, "M1", 300),
        (1, "M2", 300),
        (2, "M1", 70),
        (2, "M1", 100),
        (2, "M2", 100),
    ]


async def test_a_row_with_a_count_and_an_interval():
    async with using() as user:
        await user.type("<escape>a\t20\t\t10\t3\n")
        user.sees("From Count", "20 failure 10 3")
    assert stored() == [Event(20, count=3, time_from=10)]


async def test_pasted_rows_are_previewed_and_undone_in_one_step():
    async with using() as user:
        await user.paste("M1\t10\r\nM1\t35\r\n")
        user.sees("1 unit M1 M1", "2 time 10 35", "2 failures")
        await user.type("\n")
        assert stored() == [Event(10, unit="M1"), Event(35, unit="M1")]
        await user.type("<ctrl+z>")
        assert stored() == []


async def test_others_entries_show_without_moving_the_cursor():
    async with using() as user:
        await user.type("M1\t10\nM2\t20\n<escape><up>")
        reliatui.log(PATH, "RIG", 77)
        await user.wait_for("RIG")
        await user.type("d\tM3\t3")
        reliatui.log(PATH, "LATE", 5)
        await user.wait_for("LATE")
        await user.type("0\n<ctrl+z><ctrl+z><ctrl+y><ctrl+y>")
    assert [(event.unit, event.time) for event in stored()] == [
        ("M2", 20),
        ("RIG", 77),
        ("LATE", 5),
        ("M3", 30),
    ]


async def test_a_row_changed_meanwhile_is_not_silently_overwritten():
    async with using() as user:
        await user.type("M1\t10\n<escape><right>\n11")
        with Campaign(PATH) as other:
            other.edit(
                "theirs", [edit_of(1, Event(10, unit="M1"), Event(12, unit="M1", note="theirs"))]
            )
        await user.type("\n")
        user.sees("changed that event meanwhile. Time is now 12.")
        assert stored()[0].time == 12
        await user.type("\n")
    assert stored() == [Event(11, unit="M1", note="theirs")]


async def test_an_entry_that_could_not_be_saved_stays_for_another_try():
    async with using() as user:
        with closing(sqlite3.connect(PATH, isolation_level=None)) as other:
            other.execute("BEGIN EXCLUSIVE")
            await user.type("M1\t10\n")
            user.sees("Not saved. test.rel is locked")
        PATH.chmod(0o444)
        await user.type("\n")
        user.sees("Not saved.", "read-only")
        PATH.chmod(0o644)
        await user.type("\n")
    assert stored() == [Event(10, unit="M1")]


async def test_the_history_restores_a_row_that_someone_deleted():
    reliatui.log(PATH, "M1", 10, note="worn")
    with Campaign(PATH) as other:
        other.edit("Deleted it", [edit_of(1, other.events[1], None)])
    async with using() as user:
        await user.type("<escape>h")
        user.sees(
            "Deleted it", "Deleted: time 10, unit M1, note worn", "Logged the failure of M1 at 10"
        )
        await user.type("\n<escape>")
        user.sees("M1 10 failure")


@pytest.mark.parametrize("ascii", [False, True])
async def test_users_text_is_harmless_on_every_screen(run, ascii):
    nasty = "[/]\x1b[2J泵"
    for age in (5, 9, 20):
        reliatui.log(PATH, nasty, age, mode=nasty, note=nasty)
    run("settings test.rel --goal 30 --season 9 --name", [nasty], "--time-unit", ["[h]"])
    async with using(ascii=ascii) as user:
        user.sees("[/]\\x1b[2J", "[h]")
        for keys in (
            "<escape>\n",
            "\nh",
            "<escape>s",
            "<escape>2vvv",
            "3v",
            "v",
            "vvv",
            "4",
            "6f",
            "v\n5<escape>",
        ):
            await user.type(keys)
            assert "\x1b" not in user.screen
            assert user.screen.isascii() or not ascii
    assert {event.unit for event in stored()} == {nasty}


async def test_a_long_log_is_filtered_in_the_background(run):
    Path("many.csv").write_text(
        "unit,time\n" + "".join(f"M{n % 50},{n}\n" for n in range(1, 20_001))
    )
    run("import test.rel many.csv")
    async with using() as user:
        await user.type("new\t5\n<escape>")
        user.sees("Row 20,001 of 20,001")
        await user.type("/m49 999\n")
        user.sees("M49 19,999", "of 20 that match")


async def test_the_log_is_exported_and_copied(run):
    run("import test.rel", PROTOTYPES)
    async with using() as user:
        await user.type("<escape>w\n")
        user.sees("Wrote test-log.csv")
        await user.type("/M4\nc")
        assert len(user.app.clipboard.splitlines()) == 9
    assert reliatui.read("test-log.csv").events == stored()


async def test_a_read_only_campaign_opens_for_analysis():
    PATH.write_bytes((DATA / "format_1.rel").read_bytes())
    PATH.chmod(0o444)
    async with using(Campaign(PATH), "simulate") as user:
        user.sees("read-only", "fail within the warranty of 250 km")


async def test_a_file_that_replaces_the_open_one_takes_its_place():
    async with using() as user:
        reliatui.log("other.rel", "NEW", 5)
        Path("other.rel").replace(PATH)
        await user.wait_for("NEW")
        await user.type("M1\t10\n")
    assert [event.unit for event in stored()] == ["NEW", "M1"]


@pytest.mark.parametrize(
    ("entry", "doubt"),
    [
        ("M1\t40\t\tbaering", 'The mode "baering" is new: was "bearing" meant?'),
        ("M1\t40\t\t\t80%", "That note looks like a credit"),
        ("M 1\t40", 'was "M1" meant?'),
        ("M1\t400", "400 is far beyond the other ages, up to 30."),
    ],
)
async def test_a_likely_slip_takes_a_second_enter(entry, doubt):
    async with using() as user:
        await user.type(f"M1\t10\t\tbearing\nM2\t20\nM3\t30\n{entry}\n")
        user.sees(doubt, "Enter again")
        assert len(stored()) == 3
        await user.type("\n")
    assert len(stored()) == 4


@pytest.mark.parametrize("width", [64, 80])
async def test_the_note_stays_in_view_and_ages_are_rounded(width):
    long = {"mode": "a mode with a long name", "credit": 0.5, "note": "worn"}
    reliatui.log(PATH, "a unit with a long name", 123456789.25, **long)
    reliatui.log(PATH, "M2", 43 / 3, suspension=True)
    async with using(size=(width, 24)) as user:
        user.sees("worn", "123,456,789.2", "14.3 still running")
        await user.type("<escape><right>\n")
        assert "14.33" not in user.screen
        await user.type("\n")
    assert stored()[1].time == 43 / 3


async def test_attributes_are_seen_filtered_sorted_and_edited(run):
    Path("parts.csv").write_text("unit,time,lot\nM1,10,x9\nM2,20,x10\n")
    run("import test.rel parts.csv")
    run("unit test.rel M1 --set design=A")
    async with using() as user:
        user.sees("Mode design lot Note", "10 failure A x9")
        await user.type("<escape><right><right><right><right>\nB\t")
        await user.type("x1\n>/design=b\n")
        user.sees("M2 20 failure B x1", "Row 1 of 1 that match")
    assert [each.attributes for each in reliatui.read(PATH).columns] == [
        (("lot", "x9"), ("design", "A")),
        (("lot", "x1"), ("design", "B")),
    ]


async def test_an_imported_attribute_is_found_beyond_the_note_and_removed(run):
    Path("parts.csv").write_text(
        "unit,time,lot,operator,supplier,temperature,voltage\nM1,10,x9,ann,Acme,85,12\n"
    )
    run("import test.rel parts.csv")
    async with using() as user:
        user.sees("to the right")
        await user.type("<escape>e\tlot=x1\n")
        assert "to the right" not in user.screen
    assert [each.attributes for each in reliatui.read(PATH).columns] == [(("lot", "x1"),)]


async def test_a_unit_is_renamed_and_two_modes_are_merged():
    async with using() as user:
        await user.type("M1\t10\t\tbelt\nM1\t20\t\tstrap\n<escape>Mbelt")
        user.sees("the two become one")
        await user.type("\nNM7\n")
        user.sees('Renamed the unit "M1" to "M7", in 2 events')
    assert stored() == [Event(age, unit="M7", mode="belt") for age in (10, 20)]


async def test_an_empty_log_holds_one_step_and_only_repairs_want_25_intervals():
    async with using(size=(160, 50)) as user:
        user.sees("To begin, type the units' names")
        assert "Weibull plot" not in user.screen
        await user.type("M1\t10\nM2\t25\n")
        user.sees("Weibull plot", "from 2 failures.")
        await user.type("M1\t30\n")
        user.sees("from 3 intervals of the 25 wanted")


async def test_unused_columns_wait_out_of_view_in_a_wide_window():
    async with using(size=(160, 50)) as user:
        await user.type("M1\t10\n<escape>v")
        assert "Debit" not in user.screen
        await user.type("<right>" * 12)
        user.sees("Debit")
