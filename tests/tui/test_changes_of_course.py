"""A new rate, an oven turned up and a new time unit, by keystrokes. It is Thursday noon."""

import pytest

import reliatui
from reliatui.store.campaign import Campaign
from reliatui.studies.source.campaigns import of_campaign
from tests.clock import wall_clock  # noqa: F401
from tests.tui.driving import PATH, using

pytestmark = pytest.mark.usefixtures("wall_clock")
TO_TIME_UNIT, TO_RATE = "<f8>\t\t\t", "<f8>\t\t\t\t"


@pytest.fixture(autouse=True)
def rig(wall_clock):  # noqa: F811
    reliatui.settings(PATH, time_unit="cycles", rate=600)
    reliatui.start(PATH, "G1-G2", when="Mon 08:00")
    reliatui.unit(PATH, "G1-G2", set={"oven": 85})
    reliatui.log(PATH, "G1", when="Mon 18:00")


def ages():
    return [each.age for each in reliatui.status(PATH).units]


def steps():
    with Campaign(PATH) as campaign:
        return of_campaign(campaign).steps("oven", 1)


async def test_a_new_rate_holds_from_now_and_its_line_can_be_corrected_and_deleted():
    async with using() as user:
        await user.type(f"{TO_RATE}1200\n")
        user.sees("1,200 cycles an hour: since when?", "From now on", "For the whole run")
        await user.type("\n")
        user.sees("Changed the settings. Saved.", "new rate 1,200 cycles an hour")
        assert ages() == [6000, 45600]
        await user.type("<escape>vv<end>\nThu 10:00\n")
        assert ages() == [6000, 46800]
        await user.type("d")
        user.sees("Deleted the change to 1,200 cycles an hour")
    assert (ages(), reliatui.settings(PATH).rate) == ([6000, 45600], 600)


async def test_a_correction_of_the_rate_asks_before_it_moves_an_age():
    async with using() as user:
        await user.type(f"{TO_RATE}1200\n<down><down>\n")
        user.sees('That moves 1 logged age: that of "G1" from 6000 to 12000.')
        assert ages() == [6000, 45600]
        await user.type("y")
        user.sees("That moved 1 logged age")
    assert ages() == [12000, 91200]


async def test_a_rate_from_an_earlier_moment():
    async with using() as user:
        await user.type(f"{TO_RATE}1200\n<down>\nTue 04:00\n")
        user.sees("Changed the settings. Saved.", "Log a failure")
    assert ages() == [6000, 79200]


async def test_a_new_time_unit_asks_first():
    async with using() as user:
        await user.type(f"{TO_TIME_UNIT}h\n")
        user.sees("That moves 1 logged age")
        await user.type("\n")
        user.sees("Every age was converted from cycles to h")
    assert ages() == [10, 76]


async def test_the_oven_is_turned_up_from_now_and_a_later_attribute_keeps_the_step():
    async with using() as user:
        await user.type("<escape><down>e\toven=125\n")
        user.sees("oven = 125: since when?")
        await user.type("\n")
        user.sees("Gave G2 oven = 125 from Thu 12:00 on", "changed oven = 125")
        await user.type("e\t<end>; design=A\n")
    assert steps() == {"G2": [(0, "85"), (45600, "125")]}
    status = reliatui.status(PATH)
    assert status.units[1].attributes == {"oven": "125", "design": "A"}
    assert status.diary[-1].what == "G2 changed to oven = 125 at 45,600 cycles"
    assert "@" in status.diary[-1].who


async def test_a_manual_unit_is_asked_for_the_age():
    reliatui.log(PATH, "M1", 500, suspension=True)
    reliatui.unit(PATH, "M1", set={"oven": 85})
    async with using() as user:
        await user.type("<escape><end>e\toven=125\n")
        user.sees("From an age on")
        await user.type("\n300\n")
        user.sees("changed oven = 125")
    assert steps() == {"M1": [(0, "85"), (300, "125")]}


async def test_a_late_failure_asks_before_it_moves_a_later_one():
    reliatui.start(PATH, "G1", when="Tue 08:00")
    reliatui.log(PATH, "G1", when="Tue 18:00")
    async with using() as user:
        await user.type("G1\tMon 12:00\n")
        user.sees("That moves 2 logged ages")
        assert ages()[0] == 12000
        await user.type("\n")
    assert ages()[0] == 8400


async def test_a_deletion_asks_before_it_moves_an_age():
    reliatui.stop(PATH, when="Mon 12:00")
    async with using() as user:
        await user.type("<escape>vv<home><down>d")
        user.sees("from 2400 to 6000", "again to go on")
        await user.type("d")
    assert ages() == [6000, 45600]
