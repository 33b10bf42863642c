"""Each runs in a process of its own, since one with other threads does not fork."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from reliatui.studies.files.demo import DEMOS, Demo
from tests.terminal import RELIATUI

pytestmark = pytest.mark.skipif(
    sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2, reason="it forks only there"
)


@pytest.mark.parametrize(
    ("in_a_child", "forked"), [("0", True), ("os._exit(1)", False), ("(lambda: 0)", False)]
)
def test_outcomes_come_in_order_whatever_befalls_a_child(in_a_child, forked):
    script = f"""
import os
from reliatui.studies.rig.cores import on_all_cores
me = os.getpid()
done = on_all_cores(lambda n: (n * n, 1 if os.getpid() == me else {in_a_child}), range(20))
print([square for square, _ in done], not all(here for _, here in done))
"""
    said = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (said.stdout, said.stderr) == (f"{[n * n for n in range(20)]} {forked}\n", "")


def test_a_large_lab_reads_as_it_does_on_one_core(wall_clock):
    for name in DEMOS:
        demo = Demo(name)
        for copy in range(4):
            demo.copy_to(Path(f"{name}{copy}.rel"))
    Path("torn.rel").write_text("no campaign")
    status, core = [*RELIATUI, "status", ".", "--json"], {min(os.sched_getaffinity(0))}
    alone = subprocess.check_output(status, preexec_fn=lambda: os.sched_setaffinity(0, core))
    assert subprocess.check_output(status) == alone
    assert len(json.loads(alone)["campaigns"]) == 4 * len(DEMOS) + 1
