"""Output files and standard streams, when things go wrong."""

import os
import resource
import subprocess
import sys
from pathlib import Path

import pytest

import reliatui
from reliatui.studies.files.exporting import write_file
from tests.store.running import command

OUT = Path("out.csv")


@pytest.fixture(autouse=True)
def _campaign(_own_folder, run):
    Path("t.csv").write_text("time\n" + "".join(f"{age}\n" for age in range(1, 9)) * 500)
    run("import test.rel t.csv")


def little_room():
    resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))


def closing(*descriptors):
    return {"preexec_fn": lambda: [os.close(each) for each in descriptors]}


@pytest.mark.parametrize("link", [None, os.link, os.symlink])
def test_a_report_does_not_replace_its_source(run, link):
    before = Path("t.csv").read_bytes()
    if link:
        link("t.csv", OUT)
    assert "read from" in run.refusal("report t.csv -o", OUT if link else "./t.csv")
    assert Path("t.csv").read_bytes() == before


def test_a_report_does_not_replace_the_file_on_standard_input():
    with open("t.csv") as table:
        assert "read from" in command("report - -o t.csv", stdin=table)[1]


def test_a_read_only_file_and_a_campaigns_journal_are_left_alone(run):
    OUT.write_text("old")
    OUT.chmod(0o444)
    assert "read-only" in run.refusal("export test.rel -o out.csv")
    assert "names a campaign" in run.refusal("export test.rel -o test.rel-journal")
    assert OUT.read_text() == "old"


@pytest.mark.parametrize("mode", [0o600, 0o666])
def test_a_replaced_file_keeps_its_mode_its_owner_and_its_links(run, mode):
    OUT.touch()
    OUT.chmod(mode)
    if not os.geteuid():
        os.chown(OUT, 61_001, 61_000)
    os.symlink(OUT, "link.csv")
    before = OUT.stat()
    for name in ("out.csv", "link.csv"):
        run("export test.rel -o", name)
        assert (OUT.stat().st_mode, *OUT.stat()[4:6]) == (before.st_mode, *before[4:6])
    assert os.path.islink("link.csv")
    assert len(OUT.read_text().splitlines()) == 4001


@pytest.mark.parametrize("words", ["export test.rel -o link.csv", "backup test.rel copy.rel"])
def test_a_full_disk_spoils_nothing_and_leaves_nothing(words):
    OUT.write_text("old")
    os.symlink(OUT, "link.csv")
    before = sorted(os.listdir())
    assert command(words, preexec_fn=little_room)[0] == 2
    assert (OUT.read_text(), sorted(os.listdir())) == ("old", before)


def test_a_file_is_on_disk_before_it_takes_its_name(monkeypatch):
    synced = []
    monkeypatch.setattr(os, "fsync", lambda file: synced.append((os.fstat(file), OUT.exists())))
    write_file(OUT, "text")
    assert [(each.st_ino, named) for each, named in synced] == [
        (OUT.stat().st_ino, False),
        (os.stat(".").st_ino, True),
    ]


def test_standard_output_may_be_named_as_a_file():
    with OUT.open("w") as file:
        print("first", file=file, flush=True)
        assert command("export test.rel -o /dev/stdout", stdout=file) == (0, "")
    assert OUT.read_text().startswith("first\nrun,unit")


@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_an_export_that_is_cut_short_fails(monkeypatch, unbuffered):
    monkeypatch.setenv("PYTHONUNBUFFERED", unbuffered)
    with OUT.open("w") as file:
        status, said = command("export test.rel", stdout=file, preexec_fn=little_room)
    assert (status, said.count("\n"), "output could not be written" in said) == (2, 1, True)


@pytest.mark.parametrize(
    "words",
    [
        "log test.rel M1 5",
        "import test.rel t.csv --again",
        "settings test.rel --goal 5",
        "start test.rel G1",
        "note test.rel hello",
        "backup test.rel copy.rel",
    ],
)
def test_a_command_that_has_saved_succeeds_whatever_becomes_of_its_message(words):
    with open("/dev/full", "w") as full:
        assert command(words, stdout=full, stderr=full)[0] == 0


def test_an_entry_is_saved_once_with_no_one_to_tell():
    reading, writing = os.pipe()
    os.close(reading)
    assert command("log new.rel M1 5", stdout=writing) == (0, "")
    assert command("log new.rel M1 4", **closing(0, 1, 2))[0] == 0
    assert [event.time for event in reliatui.read("new.rel").events] == [5, 4]


@pytest.mark.parametrize(
    ("words", "closed", "status", "cause"),
    [
        ("weibull -", 0, 2, "Standard input is closed"),
        ("demo", 0, 2, "terminal"),
        ("weibull t.csv", 1, 2, "output could not be written: it is closed"),
        ("export test.rel", 1, 2, "output could not be written: it is closed"),
        ("weibull t.csv", 2, 0, ""),
        ("weibull none.csv", 2, 2, ""),
    ],
)
def test_a_closed_stream_brings_no_traceback(words, closed, status, cause):
    ended, said = command(words, **closing(closed))
    assert (ended, cause in said, "Traceback" in said) == (status, True, False)


@pytest.mark.parametrize(
    ("failure", "cause"),
    [
        ("bytes(2**60)", "not enough memory"),
        ("open('gone/font.ttf')", "gone/font.ttf does not exist"),
        ("os.read(99, 1)", "The system refused: Bad file"),
    ],
)
def test_other_failures_are_given_their_own_cause(failure, cause):
    script = "import os, reliatui.cli.exporting as e, reliatui.cli.main as m\n"
    script += f"e.export_command.callback = lambda **_: {failure}\nm.main()"
    done = subprocess.run([sys.executable, "-c", script, "export", "x"], capture_output=True)
    assert (done.returncode, done.stderr.count(b"\n")) == (2, 1)
    assert cause.encode() in done.stderr


@pytest.mark.parametrize("words", ["export test.rel \x1b]0;x\a", "export --\x1b]0;x", "-h --\x1bc"])
def test_clicks_own_errors_show_escapes_as_text(words):
    status, said = command(words)
    assert (status, "\x1b" in said, "\\x1b" in said) == (2, False, True)


def test_the_quick_exit_keeps_the_status_and_lets_libraries_tidy_up():
    script = "import atexit, sys, reliatui.cli.exporting as e, reliatui.cli.main as m\n"
    script += "tidy = lambda: atexit.register(print, 'tidied', end='')\n"
    script += "e.export_command.callback = lambda **_: tidy() and sys.exit(3)\nm.main()"
    done = subprocess.run([sys.executable, "-c", script, "export", "x"], capture_output=True)
    assert (done.returncode, done.stdout, done.stderr) == (3, b"tidied", b"")
