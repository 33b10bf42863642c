"""The rig's commands. It is Thursday noon, and six gearboxes have run since Monday."""

import shlex
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from reliatui.core.data.records import Event
from reliatui.core.errors import InputError
from reliatui.store.campaign import Campaign
from reliatui.studies.rig import ages, amending, controls, recording, units
from reliatui.studies.rig.settings import settings
from reliatui.studies.rig.status import status, status_of
from reliatui.studies.source.campaigns import of_campaign
from reliatui.studies.source.reading import load
from tests.clock import utc, wall_clock  # noqa: F401

pytestmark = pytest.mark.usefixtures("wall_clock")

FILE = Path("rig.rel")
STORY = [
    "stop --when 'Tue 10:00' --note 'power cut'",
    "start --when 'Tue 15:00'",
    "log G3 --when 'Wed 14:20' --mode seal",
    "start G3 --when 'Wed 16:00'",
    "retire G5 --when 07:00",
    "note 'G4 is noisy' --when 07:30",
]


def words(line):
    command, *rest = shlex.split(line)
    return command, FILE, *([word] for word in rest)


@pytest.fixture
def do(run):
    return lambda *lines: [run(*words(line)) for line in lines][-1]


@pytest.fixture
def refused(run):
    return lambda line: run.refusal(*words(line))


@pytest.fixture
def started(do):
    do("settings --goal 300", "start G1-G6 --when 'Mon 08:00'")


def board(**options):
    return {each.unit: (each.state, approx(each.age)) for each in status(FILE, **options).units}


def stored_ages():
    with Campaign(FILE) as campaign:
        return [event.time for event in campaign.events.values()]


@pytest.mark.parametrize("order", [STORY, STORY[::-1]])
def test_the_story_in_either_order(started, do, run, order):
    do(*order)
    told = run.json("status", FILE)
    assert [(each["state"], each["age"], each["failures"]) for each in told["units"][1:5]] == [
        ("running", 71, 0), ("running", approx(208 / 3), 1), ("running", 71, 0), ("off", 66, 0),
    ]  # fmt: skip
    assert (told["total_time"], told["time_left"]) == approx((1258 / 3, 692 / 3))
    assert (told["ends"], told["verdict"]["state"]) == ("2025-11-16T02:40:00+00:00", "unsettled")
    assert [(each["when"][8:16], each["what"]) for each in told["diary"]] == [
        ("03T08:00", "G1-G6 started"),
        ("04T10:00", "The rig stopped: power cut"),
        ("04T15:00", "The rig started"),
        ("05T14:20", "G3 failed at 49.3 h: seal"),
        ("05T16:00", "G3 started at 49.3 h"),
        ("06T07:00", "G5 was retired at 66 h"),
        ("06T07:30", "G4 is noisy"),
    ]
    assert all("@" in each["who"] for each in told["diary"])
    assert stored_ages() == [approx(148 / 3)]
    fit = run.json("weibull", FILE, "--basis open --slope 1")
    assert (fit["machines"], fit["theta"]) == (6, approx(1258 / 3))


def fail(campaign, names, when):
    recording.log_for_each(campaign, recording.draft(None, unit=names[0]), None, when)


_TURNS = st.sampled_from([controls.start_units, controls.stop_units])
_ENTRIES = st.tuples(_TURNS, st.sampled_from([(), ("A",), ("B",)]), st.integers(1, 9)) | st.tuples(
    st.just(fail), st.sampled_from([("A",), ("B",)]), st.integers(1, 9)
)


@given(st.lists(_ENTRIES, min_size=3, max_size=8), st.randoms())
def test_the_saved_ages_do_not_depend_on_the_order_of_entry(entries, random):
    def outcome(order):
        with Campaign() as campaign:
            controls.start_units(campaign, ["A,B"], when="10h ago")
            for enter, names, hours in order:
                enter(campaign, names, when=f"{hours}h ago")
            return sorted(campaign.events.values()), status_of(of_campaign(campaign), 1).units

    assert outcome(entries) == outcome(random.sample(entries, len(entries)))


def test_the_hand_over(started, do):
    page = do(*STORY, "unit G1-G3 --set design=A", "status --since 'Wed 12:00' --ascii").stdout
    assert page.startswith("UNSETTLED  1 failure in 419 h.") and page.isascii()
    assert "5 running, 1 off. The test ends Nov 16 02:40, in 9 d 14 h." in " ".join(page.split())
    (line,) = (each for each in page.splitlines() if each.startswith("G3 "))
    assert "running  69.3 h  ------x--..." in line and line.endswith("design A  1 failure")
    assert "Wed 14:20  G3  49.3 h  failure  seal" in page and "power cut" not in page


def test_a_late_stop_corrects_ages_in_one_step_of_undo(started, do):
    do("log G3 --when 'Wed 14:20'", "log G4 30 --when 'Wed 14:20'")
    with Campaign(FILE) as campaign:
        done = controls.stop_units(campaign, (), when="Tue 10:00")
        assert done.what == "Stopped the rig, with 6 units (Tue 10:00), which corrects 1 logged age"
        assert stored_ages() == [26, 30]
        campaign.undo()
    assert stored_ages() == [approx(163 / 3), 30]


def test_undoing_a_stop_corrects_what_another_has_logged_since(started, do):
    with Campaign(FILE) as campaign:
        controls.stop_units(campaign, (), when="Tue 10:00")
        do("log G3 --when 'Wed 14:20'")
        ages.undo(campaign)
        assert stored_ages() == [approx(163 / 3)]
        ages.redo(campaign)
        assert stored_ages() == [26]
        campaign.undo()
    assert load(FILE).log().time.tolist() == [approx(163 / 3)]


def test_a_start_is_not_undone_under_another_s_failure(do):
    with Campaign(FILE, create=True) as campaign:
        controls.start_units(campaign, ["G1"], when="08:00")
        do("log G1")
        with pytest.raises(InputError, match="before the unit's first start"):
            ages.undo(campaign)
    assert board() == {"G1": ("down", 4)}


def test_a_typed_age_sets_the_clock_right(started, do):
    do("log G1 20 --suspension --when 'Tue 12:00'", "stop --when 'Mon 10:00'")
    do("start --when 'Mon 11:00'")
    assert (board()["G1"], board()["G2"], stored_ages()) == (("running", 68), ("running", 75), [20])
    slip = do("log G2 14:20")
    assert "at 14.3 " in slip.stdout and "--when 14:20" in slip.stderr


def test_a_row_beyond_its_unit_s_clock_is_pointed_out(started, do):
    do("log G1 --when 10:00 --keep-running", "log G1 73 --suspension --when 11:00")
    assert status(FILE).warnings == []
    do("log G1 7.3 --suspension")
    assert "has G1 older than the clock does" in status(FILE).warnings[0]


def test_failures_renewals_and_several_units(started, do):
    do("log G1 --when 'Mon 20:00'", "log g2 --when 'Mon 20:00' --keep-running")
    do("log G3-G4 --renewal --mode oil --when 'Tue 08:00'", *STORY[:2])
    assert list(board().values())[:3] == [("down", 12), ("running", 71), ("running", 71)]
    assert [each.failures for each in status(FILE).units] == [1, 1, 0, 0, 0, 0]
    assert "down since Mon 20:00" in do("log G1").stderr
    assert "leaves G5 down" in do("log G5 --when 08:00").stdout
    assert "down" not in do("start G6 --when 09:00", "log G6 --when 08:00").stdout


def test_the_released_log_takes_any_name_as_one_unit(do):
    do("log 'Truck 1, left' 5 --suspension", "log 12-15 6 --suspension", "log A1-A3 7")
    do("log B1-B2 8 --suspension", "log b1 9")
    assert list(board()) == ["12-15", "A1-A3", "B1", "B2", "Truck 1, left"]
    with Campaign(FILE) as campaign:
        assert campaign.events[3] == Event(7, unit="A1-A3")


def test_doing_it_twice_is_harmless_and_says_so(started, do):
    do("stop --when 10:00")
    assert "already stopped" in do("stop --when 11:00").stderr
    do("start --when 11:30")
    assert "already running" in do("start").stderr
    assert set(map(str, board().values())) == {str(("running", approx(74.5)))}
    assert len(status(FILE).diary) == 3
    assert "G1 was already stopped" in do("stop G1 --when 11:40", "stop G1").stderr


def test_a_start_that_is_not_what_it_seems_says_so(started, do):
    assert "Several are written H1-H6" in do("start H1-6").stderr
    do("stop G1 --when 10:00", "stop G1 --when 11:00")
    assert "also stopped at that very moment" in do("start G1 --when 11:00").stderr


def test_a_script_runs_the_rig():
    assert settings(FILE, time_unit="cycles", rate=1200, goal=1e5).rate == 1200
    assert controls.start(FILE, [f"V{number}" for number in (1, 2)], "V3", when="10:00") == []
    controls.retire(FILE, ("V3",), when="30m ago")
    recording.log(FILE, "V1", when="11:00", mode="seat")
    units.rename(FILE, unit=("V2", "spare"))
    assert board() == {"spare": ("running", 2400), "V1": ("down", 1200), "V3": ("off", 1800)}
    with pytest.raises(InputError, match="old name and its new one"):
        units.rename(FILE, unit="V1")


def test_two_people_at_once(started):
    with ThreadPoolExecutor(4) as pool:
        warnings = list(pool.map(lambda _: controls.stop(FILE, when="10:00"), range(4)))
    assert sorted(map(len, warnings)) == [0, 1, 1, 1]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("log G1 --when 'Sun 08:00'", 'before "G1" first started, on Mon 2025-11-03 08:00'),
        ("log G1 5 --when 'Sun 08:00'", "before"),
        ("log G1 --when 'Mon 08:00'", "had not run"),
        ("log G1 'Wed 14:20'", "A moment goes after --when"),
        ("log G9", "not on the clock"),
        ("log G1 --time-from 500", "From must be below"),
        ("log G1 --renewal --suspension", "Choose one"),
        ("stop --when 'today 13:00'", "future"),
        ("stop G1 --when 'Sun 08:00'", "before"),
        ("stop G7", "Choose from G1-G6"),
        ("retire G01", 'Was "G1" meant'),
        ("start G5", "retired"),
        ("start G1 --age 5", "started before"),
        ("start --age 5", "Name the unit"),
        ("note ' '", "blank"),
        ("unit G1 --set design", "NAME=VALUE"),
        ("unit G1 --set Time=3", "no column of the log"),
        ("rename --unit G1 G2", "each have a clock"),
        ("rename --unit M1 G1", "would retire the other"),
        ("status --run 2", "at most 1"),
        ("rename --mode belt chain", "no mode"),
        ("rename", "either a unit or a mode"),
        ("settings --time-unit cycles", "Set the rate"),
        ("status --now 2999-01-01", "future"),
    ],
)
def test_refusals_change_nothing(started, do, refused, line, cause):
    do("log M1 5", "retire G5 M1 --when 07:00")
    before = FILE.read_bytes()
    assert cause in refused(line)
    assert FILE.read_bytes() == before


@pytest.mark.parametrize(
    "line", ["start", "start G1 --when soon", "log G1", "stop", "status", "note ''", "settings"]
)
def test_a_refusal_creates_no_campaign(refused, line):
    refused(line)
    assert not FILE.exists()


def test_cycles_need_a_rate_and_a_used_unit_enters_late(do, refused):
    do("settings --time-unit cycles")
    assert "how many cycles a unit runs in an hour" in refused("start V1")
    do("settings --rate 1200", "start V1 --when 09:30 --age 500", "log V1 --when 11:30")
    assert (board(), status(FILE).total_time) == ({"V1": ("down", 2900)}, 2400)
    assert "every age" in do("settings --rate 600").stderr
    assert (stored_ages(), load(FILE).log().entry.tolist()) == ([1700], [500])


def test_manual_and_clocked_units_share_a_run(started, do):
    do("log M1 40", "log M2 30 --suspension", "log M3 10", "retire M1")
    assert "from age 30" in do("start M2 --when 10:00").stdout
    assert list(board().values())[-3:] == [("off", 40), ("running", 32), ("manual", 10)]
    assert status(FILE).total_time == 6 * 76 + 82
    with Campaign(FILE) as campaign:
        assert recording.to_mark(campaign, 1) == {"M3": 10}
        assert recording.to_mark(campaign, 2) == {"M3": 0}


def test_now_repeats_a_result(started, do, run, wall_clock):  # noqa: F811
    do(*STORY, "log M1 40")
    then = run.json("weibull", FILE, "--basis open")
    wall_clock.set("2025-11-08T09:00")
    do("log M1 60", "log G1", "stop")
    assert run.json("weibull", FILE, "--basis open --now 2025-11-06T12:00") == then
    assert run.json("weibull", FILE, "--basis open")["failures"] == then["failures"] + 2
    assert board(now="Tue 12:00")["G3"] == ("stopped", 26)
    assert board(now="2025-11-01") == {}


def test_now_warns_of_rows_that_it_cannot_place(started, do):
    do("log M1 40")
    then = status(FILE, now="Tue 12:00")
    assert "counts 1 row with a typed age" in then.warnings[0]
    assert [each.what for each in then.diary] == ["G1-G6 started"]


def test_a_result_within_a_second_of_a_failure_can_be_repeated(started, do, wall_clock):  # noqa: F811
    wall_clock.set("2025-11-06T12:00:00.4")
    do("log G1")
    first = status(FILE)
    assert status(FILE, now=first.now).units == first.units


def test_a_late_start_of_the_next_run_corrects_the_last(started, do):
    do("log G2 --when 11:00", "start H1 --run 2 --when 10:00")
    assert stored_ages() == [74]


def test_the_next_run_stops_the_last(started, do, wall_clock):  # noqa: F811
    do("settings --runs 2")
    wall_clock.set("2025-11-07T12:00")
    do("start G1 --when 10:00")
    assert (board(), board(run=1)["G1"]) == ({"G1": ("running", 2)}, ("stopped", 76))


def test_a_clock_that_is_behind_hides_nothing(started, do, wall_clock):  # noqa: F811
    do("log G1")
    wall_clock.set("2025-11-04T12:00")
    assert board()["G1"] == ("down", 76) and "Check the clock" in status(FILE).warnings[0]


def test_attributes_renaming_and_merging(started, do, run):
    units.unit(FILE, "G1-G3", set={"design": "A", "temperature": 85.0})
    do("unit G3,G4 --set Design=B --set temperature=", "log G3 --mode seal-leak")
    do("log G4 --mode 'seal leak'", "rename --unit G3 G30")
    assert "Merged" in do("rename --mode seal-leak 'seal leak'").stdout
    assert [(each.unit, each.attributes) for each in status(FILE).units if each.attributes] == [
        ("G1", {"design": "A", "temperature": "85"}),
        ("G2", {"design": "A", "temperature": "85"}),
        ("G4", {"design": "B"}),
        ("G30", {"design": "B"}),
    ]
    log = load(FILE).where({"design": "B"}).log()
    assert (log.modes, log.failures, log.total_time) == (["seal leak"], 2, 152)


def test_changing_the_diary_corrects_ages_or_is_refused(started, do):
    do("log G3 --when 'Wed 14:20'")
    with Campaign(FILE) as campaign:
        controls.change_records(campaign, campaign.clock, {"when": utc("2025-11-03T09:00")})
        amending.change_event(campaign, 1, campaign.events[1], "when", utc("2025-11-04T09:00"))
        assert stored_ages() == [24]
        for values in ({"when": utc("2025-11-05T09:00")}, None):
            with pytest.raises(InputError, match="before the unit's first start"):
                controls.change_records(campaign, campaign.clock, values)
        amending.change_event(campaign, 1, campaign.events[1], "time", 20.0)
        controls.change_records(campaign, campaign.clock, {"when": utc("2025-11-03T08:00")})
        assert stored_ages() == [20]
        amending.change_event(campaign, 1, campaign.events[1], "time", None)
        assert stored_ages() == [25]
