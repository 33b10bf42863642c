from pathlib import Path

import pytest

from reliatui.studies.files.demo import Demo
from reliatui.studies.source.campaigns import of_campaign
from reliatui.studies.stress.accelerate import accelerate
from tests.paths import SAMPLES

CONTROLLERS = SAMPLES / "controllers.csv"


def test_the_law_and_the_name_may_be_left_out(run):
    full = run.json(
        "accelerate", CONTROLLERS, "--stress temperature=arrhenius --use temperature=50"
    )
    assert full["stresses"]["temperature"]["coefficient"] == pytest.approx(0.7, abs=0.15)
    assert [each["stresses"] for each in full["levels"]] == [
        {"temperature": heat} for heat in (85, 105, 125)
    ]
    for flags in ("--use 50", "--stress temperature --use 122F", "--use Temperature=50"):
        assert run.json("accelerate", CONTROLLERS, flags)["b_life"] == pytest.approx(full["b_life"])


def test_the_text_leads_with_the_verdict_and_has_both_plots(run):
    text = run("accelerate", CONTROLLERS, "--use 50 --goal 400000 --ascii").stdout
    assert text.startswith("SHORT  At 50 ")
    assert text.isascii()
    assert all(words in text for words in ("char. life", "% failed", "Acceleration", "One slope"))


def test_a_campaign_keeps_the_choices(run):
    run("import ovens.rel", CONTROLLERS)
    assert "--stress" in run.refusal("accelerate ovens.rel")
    kept = run.json("accelerate ovens.rel --use 50 --dist lognormal --keep")
    assert run.json("accelerate ovens.rel") == kept
    assert "Only a campaign" in run.refusal("accelerate", CONTROLLERS, "--use 50 --keep")


def test_the_cure_of_a_refusal_works(run):
    Path("one.csv").write_text("time,temp\n310,125\n520,125\n880,125\n")
    assert '--coefficient "temp=C"' in run.refusal("accelerate one.csv --use temp=55")
    (level,) = run.json("accelerate one.csv --use temp=55 --coefficient temp=0.7")["levels"]
    assert level["acceleration"] == pytest.approx(77.65, rel=1e-3)


def test_a_refusal_names_the_row_of_the_file(run):
    Path("gap.csv").write_text("time,temp\n310,125\n520,\n880,105\n")
    assert "Row 3" in run.refusal("accelerate gap.csv --use temp=55")


@pytest.mark.parametrize(
    "flags, words",
    [
        ("--stress temperature=eyring --use 50", "arrhenius, power or exponential"),
        ("--use temperature=", "Write a value"),
        ("--use temperature=50 --use temperature=60", "named twice"),
        ("--use 50 --coefficient high", "not a number"),
        ("--use a=1 --use b=1 --use c=1", "one stress or two"),
        ("--use 50 --dist lognormal --slope 2", "belongs to the Weibull"),
    ],
)
def test_bad_flags(run, flags, words):
    assert words in run.refusal("accelerate", CONTROLLERS, flags)


def test_the_demo_meets_its_goal_with_no_warning():
    result = accelerate(of_campaign(Demo("oven")))
    assert (result.verdict.state, result.warnings) == ("meets", [])


LIVES = "time,event\n" + "".join(f"{t},failure\n" for t in (60, 90, 110, 118, 125, 140))
STEPPED = "--stress volts --use 10 --coefficient 2"


def test_an_imported_schedule_is_kept_and_replaced_as_a_whole(run):
    Path("lives.csv").write_text(LIVES)
    Path("days.csv").write_text("from (days),volts\n0,10\n4,20\n")
    Path("hours.csv").write_text("from,volts\n0,10\n96,20\n")
    Path("other.csv").write_text("from,volts\n0,10\n50,20\n")
    expected = run.json("accelerate lives.csv --schedule hours.csv", STEPPED)["b_life"]
    run("import test.rel lives.csv")
    run("import test.rel other.csv")
    done = run("import test.rel days.csv")
    assert "replaces the schedule" in done.stdout + done.stderr
    assert run.json("accelerate test.rel", STEPPED)["b_life"] == pytest.approx(expected)
    run("accelerate test.rel --schedule other.csv --keep", STEPPED)
    assert run.json("accelerate test.rel")["b_life"] > 1.2 * expected
