"""A campaign's verdict: its stages, its headline, and that every place gives the same."""

import math
from pathlib import Path

import pytest
from scipy import stats

import reliatui
from reliatui.report.contents import contents
from reliatui.studies.files.demo import Demo
from reliatui.studies.rig.overview import overview
from reliatui.studies.source.campaigns import of_campaign
from reliatui.studies.source.reading import load
from reliatui.views.layout.typeset import headline
from reliatui.views.life.verdict import verdict_view
from reliatui.views.rig.status import verdict_line
from tests.clock import wall_clock  # noqa: F401

PATH = Path("latches.rel")
pytestmark = pytest.mark.usefixtures("wall_clock")
MIDWAY, OVER = "2025-10-05T19:00", "2025-10-12T00:00"


@pytest.fixture
def latches(run):
    """They reach their length on 10 October at 07:00."""
    run("settings", PATH, "--rate 900 --slope 2 --length 193500 --goal", ["R95/C90 at 100k cycles"])
    run("start", PATH, "L1-L12 --when 2025-10-01T08:00")
    return run


def at(moment):
    return reliatui.status(PATH, now=moment).verdict


def said(run, *words):
    return " ".join(run(*words).stdout.split())


def test_a_test_on_course_gives_its_end_and_meets_only_then(latches):
    before, after = at("2025-10-10T06:59"), at("2025-10-10T07:00")
    assert (before.state, before.stage, before.on_course) == ("unsettled", "under_way", True)
    assert before.confidence > 0.9
    assert (after.state, after.stage) == ("meets", "ended")
    assert after.confidence == pytest.approx(1 - 0.95 ** (12 * 1.935**2))
    words = said(latches, "status", PATH, "--now", MIDWAY)
    assert words.startswith("ON COURSE") and "is met on Fri 2025-10-10 07:00" in words
    assert "Stop the 12 units, and write the report." in said(
        latches, "status", PATH, "--now", OVER
    )
    latches("stop", PATH, "--when 2025-10-10T07:30")
    assert "Stop the" not in said(latches, "status", PATH, "--now", OVER)


def test_a_failure_beyond_the_length_leaves_the_verdict(latches):
    latches("log", PATH, "L1 --when 2025-10-10T08:00")
    assert at(OVER) == at("2025-10-20T00:00")
    assert (at(OVER).state, at(OVER).failures) == ("meets", 0)
    assert reliatui.weibull(PATH, now=OVER).failures == 1


def test_one_failure_is_behind_then_not_shown_and_the_advice_holds(latches):
    latches("log", PATH, "L1 --when 2025-10-04T07:00")
    for moment, start in (
        (MIDWAY, "BEHIND With 1 failure it is heading for R91.3/C90."),
        (OVER, "NOT SHOWN With 1 failure it reached only R91.3/C90."),
    ):
        words = said(latches, "status", PATH, "--now", moment)
        assert words.startswith(start) and "on Sun 2025-10-19 20:26" in words  # 444.4 h on
    assert "it must be 99.9% sure" in said(latches, "weibull", PATH, "--now", OVER)
    assert at(OVER).confidence == pytest.approx(stats.binom.sf(1, 12, 1 - 0.95 ** (1.935**2)))
    assert at(OVER).enough_length == 400_000
    assert at("2025-10-19T09:00").state == "unsettled"  # at 389,700
    assert (at("2025-10-19T20:30").state, at("2025-10-19T20:30").stage) == ("meets", "ended")


def test_with_no_length_it_is_under_way_until_its_units_are_retired(run):
    run("settings", PATH, "--goal 300")
    run("start", PATH, "G1-G6 --when 2025-10-01T00:00")
    for day, unit in enumerate(("G1", "G2", "G3", "G4"), 4):
        run("log", PATH, unit, f"--when 2025-10-0{day}T00:00")
    run("stop", PATH, "--when 2025-10-07T01:00")
    assert (at(OVER).state, at(OVER).stage, at(OVER).on_course) == ("unsettled", "under_way", None)
    run("retire", PATH, "G5-G6 --when 2025-10-08T00:00")
    assert (at(OVER).state, at(OVER).stage) == ("short", "ended")


def test_a_unit_that_is_down_is_on_test_once_one_was_repaired(run):
    run("settings", PATH, "--goal 300 --length 100")
    run("start", PATH, "A,B --when 2025-10-01T00:00")
    run("log", PATH, "A --when 2025-10-02T00:00")
    assert at(OVER).stage == "ended"
    run("log", PATH, "B --keep-running --when 2025-10-03T00:00")
    assert at(OVER).stage == "under_way"


def test_units_with_typed_ages_are_awaited_only_by_a_length(run):
    run("settings", PATH, "--goal 300")
    run("log", PATH, "A 50")
    run("log", PATH, "B 80 --suspension")
    assert at(None).stage == "ended"
    run("settings", PATH, "--length 100")
    assert at(None).stage == "under_way"
    run("log", PATH, "B 100 --suspension")
    assert at(None).stage == "ended"


def test_a_repaired_unit_is_cut_at_its_own_age(run):
    run("settings", PATH, "--length 100 --goal", ["MTBF 20"])
    for age in (30, 90, 120):
        run("log", PATH, f"A {age}")
    assert at(None).confidence == pytest.approx(stats.poisson.sf(2, 100 / 20))


def test_under_way_a_fitted_slope_needs_a_life_that_reached_the_goal(run):
    run("settings", PATH, "--goal", ["R50 at 100"])
    run("start", PATH, "U1-U900 --when 2025-10-01T00:00")
    for day in (2, 3, 4):
        run("log", PATH, f"U{day} --when 2025-10-0{day}T0{day}:00")
    before, after = at("2025-10-05T03:00"), at("2025-10-05T04:00")
    assert before.confidence > 0.999
    assert (before.state, after.state) == ("unsettled", "meets")


def everywhere(source):
    run = source.runs[-1]
    found = [
        overview(source, run).verdict,
        reliatui.weibull(source).verdict,
        reliatui.weibull(source, method="mle", basis="first").verdict,
        reliatui.leadtime(source).verdict,
    ]
    if source.settings.stress_model:
        found.append(reliatui.accelerate(source).verdict)
    words = {verdict_view(each, "h").state for each in found}
    for section in contents(source, "").sections:
        if section.title in ("Accelerated test", "Weibull analysis", "Lead time"):
            words.add(section.views[0].state)
    assert len(words) == 1
    assert not any(each.what_if for each in found)
    for each in found:
        assert reliatui.as_dict(each) == pytest.approx(reliatui.as_dict(found[0]))
    return words.pop()


@pytest.mark.parametrize(("moment", "word"), [(MIDWAY, "behind"), (OVER, "not shown")])
def test_every_place_gives_the_same_verdict(latches, moment, word):
    latches("log", PATH, "L1 --when 2025-10-04T07:00")
    assert everywhere(load(PATH, now=moment)) == word


@pytest.mark.parametrize("goal", [40_000.0, "B10 1 year", "MTBF 9000 C60", "R99 at 10 years"])
def test_with_a_stress_model_that_is_the_verdict_in_use(goal):
    source = of_campaign(Demo("oven"))
    word = everywhere(source.with_settings(source.settings._replace(goal=goal)))
    assert word == ("short" if goal == "R99 at 10 years" else "meets")


def test_under_stress_the_length_is_in_hours_on_test(run):
    run("settings", PATH, "--slope 1.5 --length 200 --goal", ["R90 at 2 years"])
    run("start", PATH, "U1-U30 --when 2025-10-01T00:00")
    run("unit", PATH, "U1-U30 --set temperature=125")
    model = "--stress temperature --use 45 --coefficient 0.7"
    assert "What if" in said(run, "accelerate", PATH, model)
    assert "What if" not in said(run, "accelerate", PATH, model, "--keep")
    factor = math.exp(0.7 / 8.617333e-5 * (1 / 318.15 - 1 / 398.15))
    assert everywhere(load(PATH, now=MIDWAY)) == "on course"
    assert everywhere(load(PATH, now=OVER)) == "meets"
    assert at(OVER).confidence == pytest.approx(1 - 0.9 ** (30 * (200 * factor / 17_520) ** 1.5))


@pytest.mark.parametrize("goal", ["R95/C90 at 100,000", "MTBF 900,000", "B1 2,000", "450,000"])
@pytest.mark.parametrize("failures", [0, 1, 6])
def test_each_headline_fits_two_lines(latches, goal, failures):
    latches("settings", PATH, "--goal", [goal])
    for unit in range(1, failures + 1):
        latches("log", PATH, f"L{unit} --when 2025-10-0{unit + 1}T07:00")
    for moment in (MIDWAY, OVER):
        view = verdict_line(overview(load(PATH, now=moment), 1), 1)
        assert len(headline(view, 78)) <= 2, view.headline


def test_other_choices_than_the_campaigns_are_a_what_if(latches):
    assert "What if" not in said(latches, "weibull", PATH, "--slope 2")
    assert said(latches, "weibull", PATH, "--slope 1").startswith("NOT SHOWN What if:")


def test_a_change_after_a_failure_is_warned_of_until_it_is_taken_back(latches):
    def warned():
        return [each for each in reliatui.status(PATH).warnings if "after a failure" in each]

    latches("settings", PATH, "--slope 2.5")
    latches("log", PATH, "L1 --when 2025-10-04T07:00")
    assert not warned()
    latches("settings", PATH, "--slope 3 --length 260000")
    (warning,) = warned()
    assert "known slope from 2.5 to 3" in warning and "length from 193500 to 260000" in warning
    assert warning in reliatui.weibull(PATH).warnings
    made = [each for each in load(PATH).amendments if each.after_failure]
    assert {(each.setting.name, each.new) for each in made} == {
        ("known_slope", 3),
        ("length", 260_000),
    }
    assert all("@" in each.who for each in made)
    latches("settings", PATH, "--slope 2.5 --length 193500")
    assert not warned()


def test_a_first_goal_and_a_new_time_unit_are_no_such_change(run):
    run("start", PATH, "A --when 2025-10-01T00:00")
    run("log", PATH, "A --when 2025-10-02T00:00")
    run("settings", PATH, "--goal 48 --slope 2 --length 96")
    run("settings", PATH, "--time-unit days")
    assert reliatui.settings(PATH).length == 4
    assert not any(each.after_failure for each in load(PATH).amendments)


def test_dolts_own_slope_is_not_the_known_one(run):
    for age in (50, 80, 120):
        run("log", PATH, f"U{age} {age}")
    source = load(PATH)
    own = source.with_settings(source.settings._replace(slope=5.0, goal=60.0))
    assert reliatui.weibull(own).verdict == reliatui.weibull(source, goal=60).verdict
    reliatui.settings(PATH, slope=2)
    assert reliatui.weibull(PATH).slope == reliatui.forecast(PATH, horizon=9).modes[0].slope == 2
    assert reliatui.weibull(PATH, method="mle").slope != 2
    assert reliatui.weibull(PATH, dist="lognormal").sigma
