"""What really happens on a rig. It is Thursday noon, and six gearboxes have run since Monday."""

from pathlib import Path

import pytest
from pytest import approx

import reliatui
from reliatui.store.campaign import Campaign
from reliatui.studies.rig import ages, amending
from reliatui.studies.rig.status import status
from reliatui.studies.source.reading import load
from tests.cli.test_rig import FILE, board, do, refused, started  # noqa: F401
from tests.clock import utc, wall_clock  # noqa: F401

# ruff: noqa: F811
pytestmark = pytest.mark.usefixtures("wall_clock", "started")


def events(path=FILE):
    with Campaign(Path(path)) as campaign:
        return list(campaign.events.values())


def test_now_follows_a_machine_that_is_minutes_ahead(do, wall_clock):
    for minute, line in (("03", "log G1"), ("01", "start G1"), ("03", "stop"), ("02", "start")):
        wall_clock.set(f"2025-11-06T12:{minute}")
        assert not do(line).stderr
    wall_clock.set("2025-11-07T12:00")
    assert (status(FILE).units[0].state, status(FILE).units[0].age) == ("running", approx(100))


@pytest.mark.parametrize(
    ("now", "typed", "age"),
    [("06T14:19:40", "14:20", 78.328), ("06T14:09:40", "14:20", 54.333),
     ("06T23:58", "00:02", 87.967), ("06T23:58", "'Fri 00:02'", 87.967)],
)  # fmt: skip
def test_a_time_of_day_just_ahead_is_now(do, wall_clock, now, typed, age):
    wall_clock.set(f"2025-11-{now}")
    do(f"log G1 --when {typed}")
    assert events()[0].time == approx(age, abs=1e-3)


def test_a_unit_stopped_while_the_rig_stands_stays_stopped(do):
    assert not do("stop --when 08:00", "stop G2 --when 09:00", "start --when 10:00").stderr
    assert (board()["G1"], board()["G2"]) == (("running", 74), ("stopped", 72))


def test_names_are_not_doubled_or_refused(do, refused):
    do("log g1 76", "log L2-L1 9", "log l2-l1 12", "settings --runs 2", "log g2 5")
    assert [each.unit for each in events()] == ["G1", "L2-L1", "L2-L1", "G2"]
    assert "is one unit" in do("start G6-G1").stderr
    assert 'was "G4" meant' in refused("log G44 --run 1")


def test_a_clock_follows_the_typed_age_that_it_began_from(do):
    do("log M1 40", "log M1 500 --suspension", "start M1 --when 02:00", "log M1 --when 10:00")
    with Campaign(FILE) as campaign:
        amending.change_event(campaign, 2, campaign.events[2], "time", 50.0)
        assert board()["M1"] == ("down", 58) and events()[2].time == 58
        amending.delete_event(campaign, 2, campaign.events[2])
        assert board()["M1"] == ("down", 48)
        ages.undo(campaign), ages.undo(campaign)
    assert board()["M1"] == ("down", 508)


@pytest.mark.parametrize("line", ["note hello", "stop", "log G1", "start G7", "retire G2"])
def test_a_record_from_next_year_ages_no_unit_and_can_be_deleted(do, wall_clock, line):
    before = board()
    wall_clock.set("2026-11-06T12:00")
    do(line)
    wall_clock.set("2025-11-06T12:00")
    assert (board(), status(FILE).total_time) == (before, 6 * 76)
    assert "delete --future" in status(FILE).warnings[0]
    do("delete --future")
    assert (board(), status(FILE).warnings) == (before, [])


def test_a_machine_in_last_year_spoils_nothing(do, refused, wall_clock):
    do("log G1")
    wall_clock.set("2024-11-06T12:00")
    assert "clock" in refused("delete --future")
    assert "Check the clock" in do("note hello").stderr and board()["G1"] == ("down", 76)
    assert "follows the latest entry, on Thu 2025-11-06 12:00" in do("start G1 G8").stderr
    wall_clock.set("2025-11-06T14:00:01")
    assert (board()["G1"], board()["G8"]) == (("running", 78), ("running", 2))
    wall_clock.set("2024-11-06T12:00")
    assert "Check the clock" in do("start G7 --when 2024-11-06T11:00").stderr
    assert board()["G7"] == ("running", 1)


def test_a_line_is_deleted_by_its_moment(do, refused):
    do("stop --when 08:00", "note cut --when 08:00", "start --when 10:00", "log G1")
    assert "(1) The rig stopped; (2) cut" in refused("delete --when 08:00")
    assert "no line" in refused("delete --when 08:01") and "either" in refused("delete")
    assert "corrects 1 logged age" in do("delete --when 08:00 --line 1").stdout
    reliatui.delete(FILE, when="12:00")
    assert board()["G1"] == ("running", 76)


def test_a_manual_unit_retires(do):
    do("log M1 30 --suspension", "retire m1")
    assert board()["M1"] == ("off", 30)


def test_a_late_stop_moves_both_ages_of_a_failure_found_on_a_round(do):
    assert "between 14 and 18" in do("log G1 --since 22:00 --when 'Tue 02:00'").stdout
    do("stop --when 'Mon 10:00'", "start --when 'Mon 13:00'")
    assert (events()[0].time_from, events()[0].time) == (11, 15)
    assert "15 h  failure  ran at Mon 22:00, 11 h" in do("status").stdout
    do("stop --when 'Mon 21:00'", "start --when 'Tue 03:00'")
    assert (events()[0].time_from, events()[0].time) == (None, 10)
    do("delete --when 'Mon 21:00'")
    assert (events()[0].time_from, events()[0].time) == (11, 15)


def test_a_late_failure_says_how_many_ages_it_moves(do):
    assert "corrects 1 logged age" in do("log G1", "log G1 --when 10:00").stderr
    assert "corrects 2 logged ages" in reliatui.stop(FILE, when="08:00")[0]
    assert "corrects 2 logged ages" in reliatui.delete(FILE, when="08:00")[0]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("log G1 --since 'Wed 22:00' --when 'Wed 02:00'", "earlier moment first"),
        ("log G1 --since 22:00 --time-from 3", "Give one"),
        ("log G1 --since 22:00 --suspension", "Only a failure"),
        ("log G1 5 --since 22:00", "older than 5"),
        ("log M1 5 --since 22:00", "not on the clock"),
        ("log G1 --excluded ' '", "Give the reason"),
        ("log G1 --excluded x --renewal", "Only a failure"),
        ("log G1 --excluded x --count 2", "one at a time"),
    ],
)
def test_refusals(refused, line, cause):
    assert cause in refused(line) and not events()


@pytest.mark.parametrize(
    "command",
    ["weibull --basis open", "weibull --compare modes", "growth --goal 300", "mtbf",
     "leadtime --reduction 2", "forecast --horizon 500",
     "dolt --sales 1000 --goal-life 10 --defective 5 --profit 10 --loss 100 --factor 2"],
)  # fmt: skip
def test_an_excluded_failure_counts_as_a_stop_would(do, run, command):
    for number, day in enumerate(("Mon", "Tue", "Wed", "Wed"), 2):
        do(f"log G{number} --when '{day} 2{number - 2}:00' --mode seal --keep-running")
    do("start G1 --when 'Wed 10:00'")
    reliatui.backup(FILE, "twin.rel")
    reliatui.stop("twin.rel", "G1", when="Tue 14:00")
    do("log G1 --since 10:00 --when 'Tue 14:00' --mode belt --credit 0.5 --excluded fixture")
    name, *flags = command.split()
    assert run.json(name, FILE, *flags) == run.json(name, "twin.rel", *flags)


def test_the_new_fields_survive_export_backup_and_now(do, run):
    do("log G1 --since 22:00 --when 02:00", "log G2 --since 23:00 --when 03:00 --excluded '=a, b'")
    assert "excluded, =a, b" in status(FILE).diary[-1].what
    run("export", FILE, "-o", "out.csv"), run("import", "new.rel", "out.csv")
    assert run("export", "new.rel").stdout == run("export", FILE).stdout
    reliatui.backup(FILE, "copy.rel")
    for path in (FILE, "new.rel", "out.csv", "copy.rel"):
        (found,) = load(path).excluded()
        assert (found.excluded, found.time_from) == ("=a, b", 63)
        assert found.since == utc("2025-11-05T23:00")
    assert (board(now="01:00")["G2"], board(now="04:00")["G2"]) == (("running", 65), ("down", 67))
