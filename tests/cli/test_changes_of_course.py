"""A raised speed, an oven turned up, a new time unit and an import, on a rig that is running.

It is Thursday noon, and three units have run since Monday 08:00, which is 76 hours.
"""

import shlex
from pathlib import Path

import pytest
from pytest import approx

import reliatui
from reliatui import Event, InputError, Mode
from reliatui.core.data.records import AttributeStep, Sample, WearReading
from reliatui.store.campaign import Campaign
from reliatui.studies.rig import ages, asking, controls, speed
from reliatui.studies.rig.settings import change_settings
from reliatui.studies.source.campaigns import of_campaign
from tests.clock import utc, wall_clock  # noqa: F401

pytestmark = pytest.mark.usefixtures("wall_clock")

FILE = Path("rig.rel")
START = "start G1-G3 --when 'Mon 08:00'"
FAILURE = "log G1 --when 'Mon 18:00'"
IN_CYCLES = ("settings --time-unit cycles --rate 600", START, FAILURE)
FASTER = "settings --rate 1200 --when 'Tue 04:00'"
OVEN = (START, "unit G1-G3 --set oven=85", "unit G1-G2 --set oven=125 --when 'Tue 08:00'")


@pytest.fixture
def do(run):
    def each(line, **options):
        command, *rest = shlex.split(line)
        return run(command, FILE, *([word] for word in rest), **options)

    return lambda *lines, **options: [*map(each, lines[:-1]), each(lines[-1], **options)][-1]


def unit_ages(**options):
    return [each.age for each in reliatui.status(FILE, **options).units]


def source(now=None):
    with Campaign(FILE) as campaign:
        return of_campaign(campaign, now)


def test_a_rate_from_a_moment_leaves_what_came_before(do):
    assert "moved" not in do(*IN_CYCLES, FASTER).stderr
    assert unit_ages() == [6000, 20 * 600 + 56 * 1200, 79200]
    assert unit_ages(now="Mon 20:00") == [6000, 7200, 7200]
    do("stop --when 'Tue 02:00'", "start --when 'Tue 05:00'", "settings --rate 300 --when 10:00")
    assert unit_ages()[1] == 18 * 600 + 53 * 1200 + 2 * 300


def test_a_late_rate_says_what_it_moved_and_the_latest_stays_the_setting(do):
    do(*IN_CYCLES, FASTER)
    saved = reliatui.settings(FILE, rate=900, when="Mon 13:00")
    assert saved.warnings == ['That moved 1 logged age: that of "G1" from 6000 to 7500.']
    assert (saved.rate, unit_ages()[1]) == (1200, 5 * 600 + 15 * 900 + 56 * 1200)


def test_a_rate_with_no_moment_corrects_its_whole_run_and_no_other(do):
    do(*IN_CYCLES, FASTER)
    assert "stopped the units" in do("settings --runs 2").stderr
    do("start H1 --when 'Thu 12:00'")
    assert "first start of run 2" in reliatui.settings(FILE, rate=50).warnings[0]
    assert unit_ages(run=1) == [6000, 79200, 79200]
    assert reliatui.settings(FILE, rate=50).warnings == []


def test_a_correction_drops_the_changes_of_its_run(do):
    assert "1 logged age" in do(*IN_CYCLES, FASTER, "settings --rate 1200").stderr
    assert unit_ages() == [12000, 91200, 91200]


def test_a_change_of_speed_is_undone_or_deleted_whole(do):
    do(*IN_CYCLES)
    with Campaign(FILE) as campaign:
        change_settings(campaign, campaign.settings, {"rate": 60}, "Mon 13:00")
        ages.undo(campaign)
        assert (campaign.settings.rate, campaign.rates, campaign.events[1].time) == (600, {}, 6000)
        ages.redo(campaign)
        assert campaign.events[1].time == 3300
        assert "corrects 1 logged age" in speed.amend_rate(campaign, 2, campaign.rates[2], None)
        assert (campaign.settings.rate, campaign.events[1].time) == (600, 6000)


def test_a_moment_needs_a_rate():
    with pytest.raises(InputError, match="Only the rate"):
        reliatui.settings(FILE, goal=5, when="1h ago")
    assert not FILE.exists()


def test_a_time_unit_converts_every_age_and_back(do):
    do("settings --goal 'R90 at 480' --length 240 --season 72", START, FAILURE)
    do("start U1 --age 120 --when 'Wed 12:00'", "log M1 48 --time-from 24")
    with Campaign(FILE) as campaign:
        sample = Sample("old", (Event(96),), life=72)
        more = [Mode("seal", 2, 960), sample, WearReading("M1", 3, 12)]
        campaign.add("Added", [*more, AttributeStep("M1", "oven", "9", age=6)])
    before = source()
    assert "3 logged ages" in do("settings --time-unit days").stderr
    after, kept = source(), source().settings
    assert (kept.goal_age, kept.length, kept.season, kept.rate) == (20, 10, 3, None)
    assert unit_ages() == approx([10 / 24, 76 / 24, 76 / 24, 2, 6])
    assert (after.events[1].time_from, after.modes[0].theta, after.readings[1].age) == (1, 40, 0.5)
    assert after.samples == [Sample("old", (Event(4),), life=3)]
    assert after.rig.steps[1].age == 0.25
    do("settings --time-unit h")
    assert list(source().events) == list(before.events)


def test_what_the_same_call_gives_is_not_converted(do):
    do("settings --goal 480 --length 48", START)
    saved = reliatui.settings(FILE, time_unit="days", goal=30)
    assert (saved.goal, saved.length) == (30, 2)


@pytest.mark.parametrize(
    ("entries", "given", "said"),
    [
        ((START, FAILURE), "--goal 10", "the goal from 20 to 10"),
        ((START, FAILURE), "--goal 20", None),
        ((START, FAILURE), "", None),
        (("log M1 48",), "--goal 10", "the goal from 480 to 10"),
    ],
)
def test_a_goal_that_comes_with_a_time_unit_is_still_a_change(do, entries, given, said):
    do("settings --goal 480", *entries, f"settings --time-unit days {given}")
    found = [each for each in reliatui.weibull(FILE, slope=2).warnings if "Changed after" in each]
    assert [said in each for each in found] == ([True] if said else [])


def test_an_export_says_what_it_leaves_out(do):
    assert do(*IN_CYCLES, "export").stderr == ""
    said = do(FASTER, *OVEN[1:], "export").stderr
    assert 'the steps of "oven"' in said
    assert "the changes of rate" in said
    assert do("export --run 2").stderr == ""


def test_hours_become_cycles_by_the_rate_that_is_given(do):
    do("settings --goal 'B10 2 days'", START, "log M1 5")
    with pytest.raises(InputError, match="how many cycles"):
        reliatui.settings(FILE, time_unit="cycles", goal=7)
    saved = reliatui.settings(FILE, time_unit="cycles", rate=100)
    assert (saved.goal_age, saved.rate, unit_ages()) == (4800, 100, [7600, 7600, 7600, 500])


def test_cycles_become_hours_by_the_rate_of_each_run(do):
    do(*IN_CYCLES, "log M1 1200", "settings --runs 2 --rate 100 --goal 900", "log M2 300")
    saved = reliatui.settings(FILE, time_unit="h")
    assert (saved.rate, saved.goal, unit_ages(), unit_ages(run=1)) == (
        None,
        9,
        [3],
        [10, 76, 76, 2],
    )


def test_only_the_clock_can_convert_a_run_of_two_speeds(do):
    do(*IN_CYCLES, FASTER, "log G2 --when 'Wed 08:00'", "settings --time-unit h")
    assert unit_ages() == [10, 48, 76]
    do("settings --time-unit cycles --rate 600", FASTER, "log M1 5")
    with pytest.raises(InputError, match="more than one rate"):
        reliatui.settings(FILE, time_unit="h")


def test_with_no_clock_a_time_unit_only_relabels_and_drops_the_rate(do):
    do("settings --time-unit cycles --rate 600 --goal 300", "log M1 48")
    saved = reliatui.settings(FILE, time_unit="days")
    assert (saved.rate, saved.goal, saved.warnings, unit_ages()) == (None, 300, [], [48])


def test_a_step_has_the_age_that_the_clock_gives(do):
    do(*OVEN)
    assert source().steps("oven", 1) == {u: [(0, "85"), (24, "125")] for u in ("G1", "G2")}
    assert source("Mon 20:00").steps("oven", 1) == {}
    do("stop G1 --when 'Mon 12:00'", "rename --unit G1 spare")
    assert source().steps("oven", 1)["spare"] == [(0, "85"), (4, "125")]


def test_a_manual_unit_steps_at_an_age(do):
    do("log M1 50")
    with pytest.raises(InputError, match="no clock for M1"):
        reliatui.unit(FILE, "M1", set={"oven": 125}, when="1h ago")
    assert "not known" in do("unit M1 --set oven=125 --age 30").stderr
    assert do("unit M1 --set Oven=85 --age 0", "unit M1 --set oven=120 --age 30").stderr == ""
    assert source().steps("oven", 1) == {"M1": [(0, "85"), (30, "120")]}


def test_a_step_at_the_start_is_the_first_value_and_the_last_carries_on(do):
    do(*OVEN, "unit G3 --set oven=70 --when 'Mon 08:00'", "log G1 5 --run 2")
    rows = source().columns
    found = {(e.run, e.unit): dict(e.attributes)["oven"] for e in rows}
    assert found == {(1, "G1"): "85", (1, "G2"): "85", (1, "G3"): "70", (2, "G1"): "125"}


def test_replacing_a_number_for_the_whole_run_warns(do):
    do(*OVEN, "unit G1 --set design=A", "unit N1 --set oven=85")
    assert reliatui.unit(FILE, "G1", set={"design": "B"}) == []
    assert reliatui.unit(FILE, "N1", set={"oven": 90}) == []
    assert "G3 ran with oven = 85" in do("unit G3 --set oven=125").stderr
    assert "oven = 125" in reliatui.unit(FILE, "G1", set={"oven": 85})[0]
    assert list(source().steps("oven", 1)) == ["G2"]


def test_a_reading_follows_the_clock_a_rename_and_now(do):
    do(START)
    with Campaign(FILE) as campaign:
        campaign.add("Measured", [WearReading("G1", 3, 24, "", utc("2025-11-04T08:00"), True)])
    assert "corrects 1 logged age" in do("stop --when 'Mon 12:00'").stdout
    do("rename --unit G1 spare")
    assert source().readings[1][:3] == ("spare", 3, 4)
    assert source("Mon 20:00").readings == {}


def test_an_import_keeps_the_time_unit_of_a_running_rig(do):
    Path("dated.csv").write_text("unit,installed,failed\nF1,2025-01-01,2025-01-03\n")
    do(START, "import dated.csv")
    assert (source().settings.time_unit, unit_ages()) == ("h", [48, 76, 76, 76])


def test_an_import_of_a_later_run_stops_nothing_and_says_so(do, wall_clock):  # noqa: F811
    Path("runs.csv").write_text("run,unit,time\n2,F1,5\n")
    assert "run 1 are still running" in do(START, "import runs.csv").stderr
    wall_clock.set("2025-11-06T14:00Z")
    assert unit_ages(run=1) == [78, 78, 78]


def test_a_campaign_that_asks_first_saves_nothing_until_the_change_is_repeated(do):
    do(START, FAILURE)
    with Campaign(FILE) as campaign:
        asking.begin_asking(campaign)
        revision = campaign.revision
        with pytest.raises(asking.Unconfirmed, match='"G1" from 10 to 4'):
            controls.stop_units(campaign, [], when="Mon 12:00")
        with pytest.raises(asking.Unconfirmed, match="from 10 to 5"):
            controls.stop_units(campaign, [], when="Mon 13:00")
        assert (campaign.revision, campaign.events[1].time) == (revision, 10)
        controls.stop_units(campaign, [], when="Mon 13:00")
        assert campaign.events[1].time == 5


def test_a_late_failure_gives_the_warning_for_what_it_moved(do):
    do(START, "log G1 --when 'Tue 08:00'")
    assert "1 logged age" in " ".join(reliatui.log(FILE, "G1", when="Mon 12:00"))


def test_a_new_time_unit_is_no_change_of_the_goal(do):
    do("settings --goal 480 --length 240", START, FAILURE, "settings --time-unit days")
    assert not [each for each in reliatui.status(FILE).warnings if "Changed" in each]
    do("settings --length 5")
    assert [each for each in reliatui.status(FILE).warnings if "Changed" in each]
