"""The app as a process, on a real pseudo-terminal."""

import base64
import os
import re
import signal
import time

import pyte
import pytest
from hypothesis import given
from hypothesis import strategies as st

import reliatui
from reliatui.tui.link.keyboard import Keyboard
from reliatui.tui.link.shadow import Shadow
from tests.paths import PROTOTYPES
from tests.terminal import RELIATUI, Terminal

FAILURES = [event for event in reliatui.read(PROTOTYPES).events if event.event == "failure"]


def test_the_prototypes_are_typed_in_and_survive_kill_9():
    with Terminal([*RELIATUI, "test.rel"]) as terminal:
        terminal.wait_for("no events yet")
        terminal.send("\x1b[19~300\r")
        for event in FAILURES:
            terminal.send(f"{event.unit}\t{event.time:g}\r")
        terminal.wait_for("43.6 h", "6.88", "M4 at 271. Saved")
        terminal.send("F5")
        terminal.wait_for("1,950 h")
        terminal.child.kill(signal.SIGKILL)
    assert reliatui.read("test.rel").events == FAILURES
    with Terminal([*RELIATUI, "test.rel", "--screen", "weibull"]) as terminal:
        terminal.wait_for("1.42", "43.6 h")
        terminal.send("q")
        assert terminal.finish() == 0


@pytest.mark.parametrize("end", ["hangup", "terminate"])
def test_a_dropped_link_leaves_no_process_and_no_lock(end):
    with Terminal([*RELIATUI, "test.rel"]) as terminal:
        terminal.wait_for("no events yet")
        terminal.send("M1\t10\r\x1b[17~\r10000")
        terminal.wait_for(" 10000")
        if end == "hangup":
            with open(os.devnull) as nothing:  # closes the terminal's far end, as sshd would
                os.dup2(nothing.fileno(), terminal.child.child_fd)
            assert terminal.child.wait() == 128 + signal.SIGHUP
        else:
            terminal.child.kill(signal.SIGTERM)
            assert terminal.finish() == 128 + signal.SIGTERM
            assert b"\x1b[?1049l" in terminal.received  # the terminal is given back
    source = reliatui.read("test.rel")
    assert (len(source.events), source.settings.sales) == (1, 10_000)
    assert sorted(os.listdir()) == [".state", "test.rel"]


@pytest.mark.parametrize(
    ("flags", "environment"),
    [(["--ascii"], {}), ([], {"LANG": "C"}), ([], {"TERM": "vt100"})],
    ids=["flag", "locale", "term"],
)
def test_ascii_sends_only_7_bit_bytes(flags, environment):
    with Terminal([*RELIATUI, *flags, "demo"], **environment) as terminal:
        terminal.wait_for("43.6 h")
        for keys, shown in (
            ("Gerät\t5\r", "Gerat at 5"),
            ("F3", "% failed"),
            ("\x10", "Find an action"),
            ("\x1b6", "controller"),
        ):
            terminal.send(keys.encode() if not keys.isascii() else keys)
            terminal.wait_for(shown)
        assert terminal.received.isascii()


@pytest.mark.parametrize("environment", [{}, {"NO_COLOR": "1"}, {"TERM": "xterm"}])
def test_only_the_terminals_own_colours_are_used(environment):
    with Terminal([*RELIATUI, "demo"], **environment) as terminal:
        for keys, shown in (
            ("", "43.6 h"),
            ("\x1b[19~", "Campaign settings"),
            ("\x1b\x1b2", "1.42"),
            ("6", "controller"),
        ):
            terminal.send(keys)
            terminal.wait_for(shown)
    codes = {
        int(code)
        for found in re.findall(rb"\x1b\[([\d;]+)m", terminal.received)
        for code in found.split(b";")
    }
    colours = set() if "NO_COLOR" in environment else {31, 32, 35, 36, 94}
    assert codes <= {0, 1, 2, 4, 7, 39, 49} | colours


def test_a_latin_1_byte_and_a_split_arrow_key_do_no_harm():
    with Terminal([*RELIATUI, "test.rel"]) as terminal:
        terminal.wait_for("no events yet")
        terminal.send(b"A\xb5C\x1b")
        time.sleep(0.1)
        terminal.send("[DB\t5\r")
        terminal.wait_for("Saved")
    assert reliatui.read("test.rel").events[0].unit == "AµBC"


def test_a_result_goes_to_the_terminals_clipboard():
    with Terminal([*RELIATUI, "demo", "--screen", "leadtime"]) as terminal:
        terminal.wait_for("1,950 h")
        terminal.send("c")
        terminal.wait_for("clipboard")
    assert b"1,950 h" in base64.b64decode(re.search(rb"\x1b\]52;c;(.*?)\a", terminal.received)[1])


def test_keys_after_esc_stay_keys_and_pasted_escapes_stay_text():
    keyboard = Keyboard()
    assert keyboard.feed(b"\x1b2\x1b\x1b[A\x1b") == "\x1b[27u2\x1b[27u\x1b[A"
    assert (keyboard.waiting, keyboard.feed(b"")) == (True, "\x1b[27u")
    assert (
        keyboard.feed(b"\x1b[200~a\x1b[2Jb\x1b[20") + keyboard.feed(b"1~")
        == "\x1b[200~a\\x1b[2Jb\x1b[201~"
    )


PAINTS = st.tuples(
    st.integers(1, 2),
    st.integers(1, 8),
    st.lists(
        st.tuples(
            st.sampled_from(["39;49", "1;31", "4", "7;39", "36", "35"]),
            st.text("ab ─", max_size=6) | st.just(" " * 13),
        ),
        max_size=3,
    ),
)


@given(st.lists(PAINTS, max_size=12))
def test_sending_only_changed_cells_shows_the_same(paints):
    shadow, screens = Shadow(), [pyte.Screen(50, 3) for _ in range(2)]
    for y, x, runs in paints:
        paint = f"\x1b[{y};{x}H" + "".join(f"\x1b[{style}m{text}\x1b[0m" for style, text in runs)
        pyte.Stream(screens[0]).feed(paint)
        pyte.Stream(screens[1]).feed(shadow.thinned(paint))
        assert shadow.thinned(paint) == ("" if any(text for _, text in runs) else paint)

    def seen(cell):
        return cell if cell.data != " " else (cell.underscore, cell.reverse)

    whole, thinned = (
        [seen(screen.buffer[y][x]) for y in range(3) for x in range(50)] for screen in screens
    )
    assert thinned == whole


def test_a_run_of_blanks_is_erased_in_few_bytes():
    shadow, screen = Shadow(), pyte.Screen(80, 1)
    sent = [shadow.thinned(f"\x1b[1;1H{text}") for text in ("x" * 80, f"a{' ' * 78}b")]
    pyte.Stream(screen).feed("".join(sent))
    assert screen.display == [f"a{' ' * 78}b"]
    assert len(sent[1]) < 20


def test_a_resized_terminal_is_painted_whole():
    with Terminal([*RELIATUI, "demo", "--screen", "weibull"]) as terminal:
        terminal.wait_for("1.42")
        terminal.drain(1)
        before = terminal.text
        for size, shown in (((40, 10), "too small"), ((80, 24), "[Weibull]")):
            terminal.screen.reset()
            terminal.resize(*size)
            terminal.wait_for(shown)
        terminal.wait_for(before)
        terminal.screen.reset()
        terminal.send("\x0c")
        terminal.wait_for(*before.splitlines()[:-2])  # a key takes the status line's message away


def test_a_paint_for_a_larger_window_leaves_no_debris_in_the_last_column():
    shadow, screen = Shadow(), pyte.Screen(4, 2)
    shadow.thinned("\x1b[1;1Habcd    ")
    shadow.fit(4, 2)
    late, repaint = "\x1b[1;1Habcd   │\x1b[3;1H╰──────╯", "\x1b[1;1Habcd\x1b[2;1H    "
    pyte.Stream(screen).feed("\x1b[?7l" + shadow.thinned(late) + shadow.thinned(repaint))
    assert screen.display == ["abcd", "    "]
