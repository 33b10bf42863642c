"""A plan from a goal in words, and the campaign that keeps it."""

import math
from datetime import datetime, timedelta
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import reliatui
from reliatui import InputError, plan
from reliatui.core.acceptance.planning import rounded_up
from reliatui.core.display import number
from reliatui.studies.files.demo import Demo
from reliatui.studies.rig.lab import checked
from reliatui.views.life.outcome import INTERIM, outcome_word

LATCH = {"goal": "R95/C90 at 100,000 cycles", "stations": 12, "rate": 900, "slope": 2}


def test_the_latches():
    result = plan(**LATCH)
    assert result.length == pytest.approx(1e5 * math.sqrt(math.log(0.1) / 12 / math.log(0.95)))
    assert (result.units, result.planned_length, result.time_unit) == (12, 193_500, "cycles")
    assert result.days == pytest.approx(193_500 / 900 / 24)


@pytest.mark.parametrize(
    ("given", "units", "rounds"),
    [({"slope": None}, 45, 4), ({"stations": 100}, 45, 1), ({"length": 1e5}, 45, 4)],
)
def test_stations_never_shorten_a_test_and_may_take_several_rounds(given, units, rounds):
    result = plan(**LATCH | given)
    assert (result.units, result.rounds, result.planned_length) == (units, rounds, 1e5)
    assert result.days == pytest.approx(rounds * 1e5 / 900 / 24)


@pytest.mark.parametrize("failures", [0, 2])
def test_the_chances_to_pass_are_binomial(failures):
    result = plan(**LATCH, failures=failures)
    needed = 1e5 / math.sqrt(-math.log(0.95))
    failing = stats.weibull_min(2, scale=[needed * k for k in (1.5, 2, 3)]).cdf(
        result.planned_length
    )
    chances = [each.chance for each in result.pass_chances]
    assert chances == pytest.approx(stats.binom.cdf(failures, 12, failing))


@pytest.mark.parametrize("failures", [0, 3])
def test_an_mtbf_takes_a_total_time(failures):
    total = 5000 * stats.chi2.ppf(0.6, 2 * failures + 2) / 2
    result = plan(goal="MTBF 5000 h C60", units=2, failures=failures)
    assert result.length == pytest.approx(total / 2)
    expected = 2 * result.planned_length / 10_000
    assert result.pass_chances[1].chance == pytest.approx(stats.poisson.cdf(failures, expected))
    by_length = plan(goal="MTBF 5000 h C60", length=1000, failures=failures)
    assert by_length.units == math.ceil(total / 1000)


@given(st.floats(1e-3, 1e9))
def test_a_length_is_rounded_up_to_what_is_shown(length):
    rounded = rounded_up(length)
    assert length <= rounded <= 1.01 * length
    assert float(number(rounded).replace(",", "")) == rounded


@pytest.mark.parametrize(
    "asked",
    [
        LATCH,
        LATCH | {"failures": 2},
        {"goal": "R80 at 500 h", "failures": 1},
        {"goal": "B10 2 months", "confidence": 0.95, "slope": 1.5, "units": 7},
        {"goal": "R90 at 1000 actuations", "slope": 3, "length": 777.7, "rate": 60},
        {"goal": 300, "slope": 2, "units": 4},
        {"goal": 300},
        {"goal": 300, "failures": 2, "confidence": 0.8},
        {"goal": "MTBF 5000 h C60", "stations": 7},
        {"goal": "MTBF 500", "units": 3, "failures": 2},
        {"life": 100, "reliability": 0.9, "confidence": 0.95},
        {"life": 100, "units": 7, "length": 250, "slope": 2},
    ],
    ids=str,
)
def test_a_kept_plan_that_is_passed_meets(asked, wall_clock):
    """The failures that it allows come at once, which is the worst for it."""
    result, began = plan(**asked, keep="test.rel"), datetime(2024, 1, 1)
    reliatui.start("test.rel", f"U1-U{result.units}", when=began)
    for unit in range(1, result.failures + 1):
        repaired = result.requirement.kind == "mtbf"
        failed = began + timedelta(minutes=unit)
        reliatui.log("test.rel", f"U{unit}", when=failed, keep_running=repaired)
    end = began + timedelta(days=result.days or result.planned_length / 24)
    before, after = (
        reliatui.status("test.rel", now=end + timedelta(minutes=each)) for each in (-30, 1)
    )
    assert before.time_left == pytest.approx(0.5, abs=0.01)
    assert (before.verdict.state, before.verdict.on_course) == ("unsettled", True)
    assert after.verdict.state == "meets"
    assert after.verdict.requirement.confidence == result.confidence


def test_the_command_keeps_what_the_demo_holds(run):
    printed = run("plan --goal", [LATCH["goal"]], "--stations 12 --rate 900 --slope 2 --keep a.rel")
    assert "Kept the plan: 12 units to 193,500 cycles." in printed.stdout
    assert reliatui.read("a.rel").settings == Demo("latch").settings._replace(name="")


def test_a_campaign_gives_its_own_goal_slope_and_unit():
    reliatui.settings("test.rel", goal="R95 at 60 h", slope=2, time_unit="min")
    assert plan(units=12, keep="test.rel").planned_length == 6963
    assert reliatui.settings("test.rel").length == 6963


def test_a_clock_that_has_started_keeps_its_rate_and_its_unit(wall_clock):
    plan(**LATCH, keep="test.rel")
    reliatui.start("test.rel", "L1", when="10h ago")
    assert "keeps its own rate" in plan(**LATCH | {"rate": 450}, keep="test.rel").warnings[0]
    with pytest.raises(InputError, match="ages are in cycles"):
        plan(goal="B10 500 h", keep="test.rel")
    assert reliatui.status("test.rel").units[0].age == 9000


@pytest.mark.parametrize(
    ("asked", "complaint"),
    [
        ({"goal": "R95/C90"}, "names no age"),
        ({"reliability": 0.9}, "no age cannot be kept"),
        ({"goal": "B10 100", "reliability": 0.9}, "holds the reliability"),
        ({"goal": "B10 100", "units": 3}, "Slope is needed"),
        ({"goal": "MTBF 100", "units": 3, "length": 5}, "the other one follows"),
        ({}, "Give the goal"),
    ],
)
def test_a_plan_that_is_refused_leaves_no_file(asked, complaint):
    with pytest.raises(InputError, match=complaint):
        plan(**asked, keep="test.rel")
    assert not Path("test.rel").exists()


def test_a_first_start_with_no_length_says_how_to_give_one(run):
    reliatui.settings("test.rel", goal="B10 500")
    assert "until they fail" in run("start test.rel G1").stdout
    assert "until they fail" not in run("start test.rel G2").stdout


def test_a_plan_says_that_it_takes_no_credit_for_stress():
    Demo("oven").copy_to(Path("oven.rel"))
    assert "acceleration factor" in plan(goal="B10 500", keep="oven.rel").warnings[0]


def test_a_plan_of_several_rounds_is_on_course_until_a_unit_fails(run, wall_clock):
    assert plan(goal="R90/C90 at 100", stations=8, keep="test.rel").units == 22
    reliatui.start("test.rel", "U1-U8", when="50h ago")
    verdict = reliatui.status("test.rel").verdict
    assert (verdict.state, verdict.on_course, verdict.more_units) == ("unsettled", True, 14)
    said = " ".join(run("status test.rel").stdout.split())
    assert said.startswith("ON COURSE") and "these and 14 more units are at 100 h" in said
    reliatui.log("test.rel", "U1")
    assert reliatui.status("test.rel").verdict.on_course is False


@pytest.mark.parametrize("rest", ["", "stop test.rel", "retire test.rel U1-U8"])
def test_between_two_rounds_a_plan_is_still_open(run, wall_clock, rest):
    plan(goal="R90/C90 at 100", stations=8, keep="test.rel")
    reliatui.start("test.rel", "U1-U8", when="101h ago")
    if rest:
        run(rest)
    verdict = reliatui.status("test.rel").verdict
    assert (verdict.stage, verdict.on_course, verdict.more_units) == ("ended", True, 14)
    assert run("status test.rel").stdout.startswith("ON COURSE")
    assert checked(reliatui.status("test.rel")) == 3
    assert outcome_word(verdict) == INTERIM
    assert "not_shown" not in reliatui.status(".").campaigns[0].attention
    reliatui.start("test.rel", "U9-U22", when="100.5h ago")
    assert reliatui.status("test.rel").verdict.state == "meets"


def test_a_round_that_spoils_the_plan_ends_it(run, wall_clock):
    plan(goal="R90/C90 at 100", stations=8, keep="test.rel")
    reliatui.start("test.rel", "U1-U8", when="101h ago")
    reliatui.log("test.rel", "U1", when="50h ago")
    assert run("status test.rel").stdout.startswith("NOT SHOWN")
    assert checked(reliatui.status("test.rel")) == 1
    said = " ".join(run("leadtime test.rel --slope 2").stdout.split())
    assert "The plan ended short of Johnson's run" in said


def test_a_plan_of_one_round_does_not_count_units_that_were_never_started(wall_clock):
    plan(goal="R90/C90 at 100", stations=8, keep="test.rel")
    plan(goal="R90/C90 at 100", keep="test.rel")
    reliatui.start("test.rel", "U1-U8", when="50h ago")
    assert reliatui.status("test.rel").verdict.on_course is False
