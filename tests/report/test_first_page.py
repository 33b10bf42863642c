import re
from pathlib import Path

import pytest

import reliatui
from reliatui.report.methods import WORKS
from reliatui.studies.files.demo import Demo
from tests.paths import SAMPLES
from tests.tui.driving import PATH, using

ADVICE = re.compile(
    r"\. (Log|Give|Check|Try|Prefer|See|Choose|Set|Use|Add|Correct|Look|Test|Run) [a-z]"
    r"|would meet|may settle|--[a-z]"
)


def read(run, *words):
    """The first page, and the rest without the closing command."""
    text = " ".join(run("report", *words).stdout.split())
    first, _, rest = text.partition("Approved by")
    return first, rest.partition("This command repeats")[0]


@pytest.fixture
def latches(run, wall_clock):
    """Twelve run at 900 cycles an hour, and so reach their length after 215 hours."""
    wall_clock.set("2025-11-01T00:00Z")
    goal = ["R95/C90 at 100,000 cycles"]
    run("settings test.rel --slope 2 --length 193500 --rate 900 --goal", goal)
    run("start test.rel L1-L12")
    wall_clock.set("2025-11-05T04:00Z")

    def end():
        wall_clock.set("2025-11-09T23:00Z")
        run("retire test.rel L1-L12")

    return end


def test_a_passed_test_says_what_it_shows_and_what_that_rests_on(run, latches):
    run("settings test.rel --about", ["customer=Acme & Sons"], "--about part=DL-40")
    assert "Interim: " in read(run, PATH)[0]
    latches()
    first, rest = read(run, PATH)
    for words in (
        "Customer Acme & Sons Part DL-40", "Passed: The test shows R95.0/C90 at 100,000 cycles.",
        "Requirement R95/C90 at 100,000 cycles.", "Each unit runs to 193,500 cycles", "12 tested",
        "Sat 2025-11-01 00:00 UTC to Sun 2025-11-09 23:00 UTC", "2,322,000 cycles in all",
        "slope of 2.00 is assumed", "How far each unit ran", "Prepared by",
    ):  # fmt: skip
        assert words in first
    assert "Change of plan" not in first
    assert "Johnson" not in rest
    assert "% failed" not in rest
    assert rest.index("Weibull analysis") < rest.index("References") < rest.index("Data -")


def test_a_test_that_did_not_show_its_goal_lists_exclusions_and_changes(run, latches):
    run("settings test.rel --slope 2.5")
    run("log test.rel L3 --mode spring --note", ["broke at the hook, and was kept"])
    run("log test.rel L7 --mode pawl --excluded", ["fixture came loose"])
    assert not ADVICE.search("".join(read(run, PATH)))
    latches()
    first, rest = read(run, PATH)
    shown = reliatui.weibull(PATH).verdict.reliability
    assert f"Not passed: The test shows only R{shown * 1000 // 1 / 10}/C90 at 100,000" in first
    assert "1, by mode: spring (1). 1 more is excluded" in first
    assert "L7 at 90,000 cycles (pawl). Reason: fixture came loose" in first
    assert re.search(r"Known slope from 2 to 2.5, by \S+ on Wed 2025-11-05 04:00 UTC\.", first)
    assert "L3 failure spring 90,000 broke at the hook, and was kept" in rest
    assert "hazard" not in rest


def test_a_goal_that_is_set_after_the_start_is_a_change(run, wall_clock):
    run("start test.rel G1-G2")
    run("settings test.rel --goal 300")
    assert "Goal from none to 300, by" in read(run, PATH)[0]


def test_with_no_goal_there_is_no_pass_and_no_fail(run):
    first = read(run, SAMPLES / "prototypes.csv")[0]
    assert "The characteristic life is 43.6" in first
    assert "No life requirement is set" in first
    assert not re.search("Passed|Not passed|Interim", first)
    first = read(run, SAMPLES / "prototypes.csv", "--goal", ["MTBF 20"])[0]
    assert "Passed: " in first
    assert "Constant rate" in first
    assert "What if" not in first


def test_a_filter_a_law_and_a_failed_check_are_on_the_first_page(run):
    Demo("oven").copy_to(PATH)
    first = read(run, PATH)[0]
    assert 'Arrhenius law in "Temperature (°C)". Its activation energy, 0.797 eV, is fit' in first
    assert "Caution" not in first
    run("accelerate test.rel --use Temp=-20 --keep")
    assert re.search("Caution In use.* the law is a guess", read(run, PATH)[0])
    first = read(run, PATH, "--where", ["Temperature (°C)=125"])[0]
    assert "Only the data with Temperature (°C) 125 are counted" in first


def test_two_designs_under_stress_each_get_their_word(run):
    rows = [
        f"{life * share * factor},{design},{heat}"
        for design, factor in (("A", 1), ("B", 20))
        for heat, life in ((85, 1000), (125, 100))
        for share in (0.5, 0.7, 0.9, 1, 1.2, 1.5)
    ]
    Path("t.csv").write_text("\n".join(["hours,design,temperature (C)", *rows]), encoding="utf-8")
    run("import test.rel t.csv")
    run("settings test.rel --goal", ["B10 10000"])
    run("accelerate test.rel --stress temperature --use temperature=55 --group design --keep")
    first, rest = read(run, PATH)
    assert re.search('Not passed: The test shows only R[0-9.]+/C90 at 10,000 h for "A"', first)
    assert "A: not passed. B: passed." in first
    assert "Design: A (12 units) and B (12 units)." in first
    assert "Groups by" not in rest


def test_an_option_never_turns_the_campaigns_verdict_into_a_pass(run, latches):
    run("settings test.rel --slope 1")
    latches()
    first, rest = read(run, PATH, "--slope 2")
    assert "Not passed: " in first
    assert "use known slope 2. The result above does not. On those terms it would be: pass" in first
    assert "What if: R95/C90 at 100,000 cycles is met" in rest


@pytest.mark.parametrize("rows", ["5,failure", "5,failure\n5,failure\n5,failure", "9,suspension"])
@pytest.mark.parametrize("goal", ["", "--goal 300"])
def test_thin_data_bring_no_advice(run, rows, goal):
    Path("t.csv").write_text(f"time,event\n{rows}\n", encoding="utf-8")
    assert not ADVICE.search("".join(read(run, "t.csv", goal)))


def test_about_adds_replaces_and_removes(run):
    run("settings test.rel --about Customer=A --about part=x=1 --about order=7")
    kept = reliatui.settings(PATH, about={"customer": "B\nLtd", "order": ""})
    assert kept.about == {"customer": "B Ltd", "part": "x=1"}
    assert "customer    B Ltd" in run("settings test.rel").stdout
    for bad in ("customer", "=A"):
        assert "NAME=VALUE" in run.refusal("settings new.rel --about", bad)
    assert not Path("new.rel").exists()


def test_a_title_stays_text_in_the_style_sheet(run):
    run("settings test.rel --name", ['a"; } </style>\\'])
    run("report test.rel -o r.html")
    page = Path("r.html").read_text(encoding="utf-8")
    assert r'content: "a\22 \3b \20 \7d \20 \3c \2f style\3e \5c ";' in page
    assert page.count("</style>") == 1


def test_each_cited_work_is_in_the_manual():
    manual = (SAMPLES.parent / "docs/methods.md").read_text(encoding="utf-8").replace("*", "")
    assert not [work for work in WORKS.values() if work not in manual]


async def test_the_app_asks_whom_it_is_for_and_passes_on_its_options(run, wall_clock):
    run("log test.rel M1 50")
    async with using(screen="weibull") as user:
        await user.type("o2\n<f5>")
        await user.type("pr.txt\tAcme\tLatch\tLab 2\n")
        await user.wait_for("Wrote")
        await user.type("p")
        user.sees("More below: Customer, Part, Engineer")
    text = Path("r.txt").read_text(encoding="utf-8")
    assert "Customer  Acme\nPart      Latch\nEngineer  Lab 2\n" in text
    assert "slope of 2.00 is assumed" in text
    assert run(text.splitlines()[-1].removeprefix("reliatui")).stdout == text


def test_running_beyond_the_plan_is_said_to_count_in_the_fits(run, latches, wall_clock):
    wall_clock.set("2025-11-09T23:00Z")
    assert "beyond the planned length" not in read(run, PATH)[0]
    wall_clock.set("2025-11-11T23:00Z")
    assert "fits also count what was run beyond the planned length" in read(run, PATH)[0]
