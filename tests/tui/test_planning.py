"""From a goal to a running test. The walkthrough's test follows the main path."""

from pathlib import Path

import reliatui
from reliatui.store.campaign import Campaign
from reliatui.studies.files.demo import Demo
from tests.tui.driving import PATH, using


async def test_a_plan_is_kept_in_the_open_campaign_and_one_undo_takes_it_back(wall_clock):
    async with using() as user:
        await user.type("<f12>R95\n at 100000 cycles\t12\t\t2<ctrl+t>")
        user.sees("Kept the plan", "U1-U12")
        await user.type("<escape><ctrl+z>")
        assert reliatui.read(PATH).settings == Campaign().settings
        await user.type("<ctrl+y><ctrl+t>A1-A3\t\t900")
        user.sees("The test ends on", "2025-11-15 11:00")


async def test_a_plan_made_in_a_demo_takes_none_of_its_data(wall_clock):
    Path("test.rel").touch()
    async with using(Demo("latch")) as user:
        user.sees("ON COURSE", "in 4 d 12 h")
        await user.type("<f12>R90/C90\n<ctrl+t>")
        user.sees("A plan with no age cannot be kept")
        await user.type(" at 50 h<ctrl+t>\n")
        user.sees("exists already")
        await user.type("<ctrl+u>mine\n")
        await user.type("\n")
        user.sees("22 running", "in 2 d 2 h")
    assert reliatui.read("mine.rel").settings.known_slope is None


async def test_a_run_that_has_begun_takes_a_new_plan_only_when_told_to(wall_clock):
    reliatui.start(PATH, "G1-G4", when="2h ago")
    async with using() as user:
        await user.type("<f12>B10 100\n<ctrl+t>")
        user.sees("This run has begun")
        assert reliatui.read(PATH).settings.goal is None
        await user.type("y")
        user.sees("Kept the plan: 22 units to 100 h", "in 4 d 2 h")


async def test_the_first_start_asks_for_a_length(wall_clock):
    async with using() as user:
        await user.type("<f8>300\nG1-G2\n")
        user.sees("To what age?", "Length until they fail")
        await user.type("\tsoon\n")
        user.sees("Start units", '"soon"')
        await user.type("<ctrl+u>48")
        user.sees("The test ends on", "2025-11-08 12:00")
        await user.type("\n")
        user.sees("in 2 d", "planned length of 48 h")


async def test_units_may_run_until_they_fail(wall_clock):
    async with using() as user:
        await user.type("<f8>B10 2 days\nG1-G2\n\tuntil they fail\n")
        user.sees("2 running", "to the goal of 48 h")
        await user.type("<ctrl+t>")
        assert "Length" not in user.screen


async def test_the_rarer_settings_show_on_request_or_once_in_use():
    async with using() as user:
        await user.type("<f8>R95 at 1000 km\t2\t1500")
        user.sees("More below: Season, Goal slope, Runs")
        await user.type("\t\t\t\t160\n<f8>")
        user.sees("Time unit km", "Season 160", "More below: Goal slope, Runs")
    kept = reliatui.read(PATH).settings
    assert (kept.known_slope, kept.length, kept.season) == (2, 1500, 160)


async def test_the_palette_takes_a_whole_requirement_to_its_plan(wall_clock):
    async with using() as user:
        await user.type("<ctrl+p>R97/C80 at 500 h")
        user.sees("Sums: Sample size")
        await user.type("\n")
        user.sees("Run 53 units")  # ln 0.2 / ln 0.97 is 52.8
