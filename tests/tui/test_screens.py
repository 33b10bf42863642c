import csv
from functools import partial
from pathlib import Path

import pytest

import reliatui
from reliatui import Event, Mode
from reliatui.store.campaign import Campaign
from reliatui.studies.files.demo import Demo
from reliatui.tui.dialogs.opening import open_table
from reliatui.tui.link.typeahead import inside
from tests.paths import PROTOTYPES, SAMPLES
from tests.tui.driving import PATH, using

PLAN = "\n10000\t50000\t0\t75\t600\t2<escape>"


@pytest.mark.parametrize(
    ("entries", "needs"),
    [
        (
            "",
            {
                "1": "no events yet",
                "2": "Log a failure",
                "3": "Log a failure",
                "4": "Goal is needed",
                "5": "still needs its sales",
                "6": "Press a to add a mode",
            },
        ),
        ("M1\t10\n", {"1": "need two failures", "2": "known slope", "3": "two different ages"}),
        (
            "M1\t10\nM2\t10\n",
            {"1": "differ in time", "2": "at one time", "3": "two different ages"},
        ),
    ],
    ids=["no rows", "one row", "equal times"],
)
async def test_with_too_little_each_view_says_what_it_needs(entries, needs):
    async with using() as user:
        await user.type(entries)
        for screen, words in needs.items():
            await user.type(f"<escape>{screen}")
            user.sees(words)
            for _ in getattr(user.app.page, "tabs", ()):
                await user.type("v")
                assert user.app.page.views[0].headline.endswith((".", ")"))


async def test_weibull_options():
    async with using(Demo("harvester"), "weibull") as user:
        await user.type("b")
        user.sees("regression, open basis", "48.3 h")
        await user.type("bbxo")
        user.sees("Known slope", "More below: Basis, Method")
        assert "Survivor's age  " not in user.screen
        await user.type("\t95%\t\t20<pagedown>\tbest\n")
        user.sees("Method must be rry, rrx or mle")
        await user.type("<ctrl+u>m\t\t\tfisher\n<pagedown>")
        user.sees("Two-sided 95% Fisher bounds", "Reliability at 20 h", "x Reset")
        await user.type("o")
        user.sees("Bounds fisher", "More below: Basis, Ranks, Mode")
        await user.type("2<pagedown>\t\tseal\n<pageup>")
        user.sees('of "seal"', "known slope")
        await user.type("x")
        user.sees("must rise 6.88 times", "regression, closed basis")


async def test_the_redesign_example_by_keyboard():
    rows = list(csv.DictReader((SAMPLES / "redesign.csv").read_text().splitlines()))
    async with using() as user:
        await user.type(
            "".join(f"{row['unit']}\t{row['time']}\t{row['event'][0]}\n" for row in rows)
        )
        await user.type("<f4>v\n1.2\n")
        user.sees("Credit must be from 0 to 1")
        await user.type(
            "<escape>" + "".join(f"\n{row['credit']}\n" for row in rows if row["credit"])
        )
        user.sees("one failure by 66.4 h, slope 1.05", "one failure by 209 h, slope 0.80")


async def test_a_whole_mode_is_credited_in_one_step():
    async with using(Demo("harvester"), "growth") as user:
        await user.type("vv")
        await user.type("\n100%\n")
        user.sees("Fix pump first")
        assert {e.credit for e in user.app.workspace.source.events if e.mode == "clutch"} == {1}
        await user.type("u")
        user.sees("Fix clutch first")


async def test_lead_time_is_filled_from_the_log_and_free_to_override():
    async with using(Demo("harvester"), "leadtime") as user:
        user.sees("average lead time of 1,950 h")
        await user.type("\n")
        user.sees("Machines 4", "Failures 26")
        await user.type("\t\t\t2\t\t\t10")
        user.sees("takes 3,600 h, or 360 days: 12 runs")
        await user.type("<escape>\n\t0")
        user.sees("Correct the field Machines.", "Machines must be", "Hours a day 10")
        await user.type("<backspace>2<escape>")
        user.sees("What if:", "3,900 h", "x Reset")
        await user.type("V")
        user.sees("[Lead time] Inputs", "What if:", "3,900 h")
        await user.type("x")
        user.sees("lead time of 1,950 h.")


async def test_lead_time_and_goal_need_no_file():
    async with using(Campaign(), "leadtime") as user:
        await user.type("\n300\t4\t26")
        user.sees("1,950 h")
        await user.type("<escape>vv\n\t20\t8\t25%\t\t\t\t40")
        user.sees("life of 200 h", "44.9%", "Run 5 prototypes")


async def test_a_life_test_from_the_plan_to_acceptance_and_after_a_restart():
    async with using(screen="dolt") as user:
        await user.type(PLAN)
        user.sees("Required odds 16 to 1", "94.12%")
        await user.type("aconf\n0.82\n")
        user.sees("CONTINUE", "the confidence is 82%")
        await user.type("aconf\n1\n")
        user.sees("Confidence must be above 0 and below 1")
        await user.type("<backspace>0.85\n")
        user.sees("ACCEPT Taken as given, the confidence is 96.27%")
    async with using(screen="dolt") as user:
        user.sees("ACCEPT", "96.27%")
        await user.type("vv")
        user.sees("sample 1 82% 82%", "sample 2 85% 96.27%")
        await user.type("<space>")
        user.sees("sample 1 82% left out")
        await user.type("u\n0.5\n")
        user.sees("sample 1 50% 50%")


async def test_every_kind_of_sample(run):
    Path("second.csv").write_text((SAMPLES / "engines_second.csv").read_text())
    run("import test.rel", SAMPLES / "engines.csv")
    async with using(screen="dolt") as user:
        await user.type(PLAN + "atimes\n589100 793120 959400 1158000\n")
        user.sees("PROVISIONAL", "95.18%", "the evidence is 61.7%")
        await user.type("asumm\n3.5\t69800\t4\narun\n\natable\nsec\n")
        await user.type("\n")
        await user.paste("time\tevent\tcount\n630000\tsuspension\t4\n")
        await user.type("\n")
        user.sees("the pasted rows")
        await user.type("vv\n\t\t3.5\n")
        user.sees("4 units with no failure")
    confidences = [each.confidence for each in reliatui.dolt(PATH).samples]
    assert confidences == pytest.approx(
        [0.9518104, 0.9523595, 0.9518104, 0.8467309, 0.9415808], rel=1e-6
    )


async def test_an_impossible_plan_is_refused_by_name_and_the_rest_stays():
    async with using(screen="dolt") as user:
        await user.type("\n10\t500\t10\t75")
        user.sees("Defective must be below the sales", "Goal life 500", "Profit 75")
        await user.type("<up>1\t0\t")
        user.sees("Profit must be above 0")
    settings = reliatui.read(PATH).settings
    assert (settings.sales, settings.defective, settings.profit) == (10, 1, 75)


async def test_a_run_is_started_watched_and_cancelled():
    async with using(Demo("harvester"), "simulate") as user:
        await user.type("v\n\t400\t\t\t10000000<ctrl+g>")
        await user.wait_for("So far: A test of 400 units")
        user.sees("s left", "x Cancel")
        await user.type("2")
        user.sees("Life must rise")
        await user.type("6x")
        await user.wait_for("Partial: A test of 400 units")
        await user.type("VV<right>\n9\n")
        await user.type("vv")
        user.sees("Stale")


async def test_a_run_that_reports_after_quitting_is_ignored():
    async with using(Demo("harvester"), "simulate") as user:
        page = user.app.page
    with inside(user.app):
        page.trial._changed()
    assert not user.app.faults


async def test_modes_are_typed_or_fitted_and_the_fix_is_a_what_if(run):
    run("import test.rel", SAMPLES / "harvester.csv")
    async with using(screen="simulate") as user:
        await user.type("arandom\t1\t1000\n")
        user.sees("Give the warranty limit")
        await user.type("v\n100<escape>V")
        user.sees("9.52% fail", "mean life is 1,000 h")
        await user.type("<right>\n\n")
        await user.type("\n<backspace>\n")
        user.sees('Mode "random": Slope is needed')
        await user.type("utcostly\n")
        user.sees("raise every life 9.95 times")
        await user.type("y")
        user.sees("What if, with the least change: 1% fail")
        assert reliatui.read(PATH).modes == [Mode("random", 1, 1000)]
        await user.type("yyf")
        user.sees("Fitted 5 modes")


async def test_the_palette_runs_any_action_and_help_lists_its_keys():
    async with using(Demo("harvester")) as user:
        await user.type("<ctrl+p>usual target\n")
        user.sees("What share may fail")
        await user.type("<escape><ctrl+p>ranks\n")
        user.sees("[Ranks]", "On the line")
        await user.type("?")
        user.sees("Help: Weibull", "crosses 63.2%")
        await user.type("<pagedown>" * 4)
        user.sees("Ctrl+Q Quit")


async def test_a_result_is_copied_or_written_and_a_report_too():
    async with using(Demo("harvester"), "weibull") as user:
        await user.type("cwfit.txt\n")
        assert "Improvement factor" in user.app.clipboard
        assert Path("fit.txt").read_text(encoding="utf-8") == user.app.clipboard
        await user.type("pfit.txt\n")
        user.sees("That file exists")
        await user.type("\n")
        assert "Summary" in Path("fit.txt").read_text(encoding="utf-8")


async def test_the_start_screen_makes_a_campaign_and_remembers_it():
    async with using(Campaign(), "start") as user:
        await user.type("\ntest\t300\t160\n")
        await user.type("M1\t10\n")
    assert (reliatui.read(PATH).events, reliatui.read(PATH).settings.goal) == (
        [Event(10, unit="M1")],
        300,
    )
    async with using(Campaign(), "start") as user:
        await user.type("\n")
        user.sees("test.rel", "M1 10 failure")


async def test_a_table_opens_for_analysis_and_can_be_kept():
    async with using(Campaign(), opening=partial(open_table, path=PROTOTYPES)) as user:
        user.sees("Ctrl+S keeps it", "43.6", "unsaved")
        await user.type("1M5\t7\n<ctrl+q>")
        user.sees("Your entries are in no file")
        await user.type("<escape><ctrl+s>\nM5\t9\n")
    assert len(reliatui.read("prototypes.rel").events) == 32


async def test_resizing_down_to_a_polite_message_and_back():
    async with using(Demo("harvester")) as user:
        await user.type("M1\t40")
        await user.pilot.resize_terminal(40, 10)
        await user.type("1\n")
        user.sees("too small")
        await user.pilot.resize_terminal(160, 50)
        await user.type("0\n")
        user.sees("Logged the failure of M1 at 400")
        await user.type("<f3>")
        assert max(len(line) for line in user.screen.splitlines() if "╰" in line) == 160
