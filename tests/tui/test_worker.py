import asyncio
import threading
import time

import pytest

from reliatui.tui.worker import Worker


@pytest.mark.parametrize(("keep_begun", "expected"), [(False, ["last"]), (True, ["begun", "last"])])
async def test_a_newer_job_replaces_a_waiting_one_and_maybe_a_begun_one(keep_begun, expected):
    worker, reported = Worker(pytest.fail), []
    begun, release = threading.Event(), threading.Event()

    def slow():
        begun.set()
        release.wait()
        return "begun"

    worker.start()
    worker.send("owner", slow, reported.append)
    begun.wait()
    for name in ("waiting", "last"):
        worker.send("owner", name.__str__, reported.append, keep_begun=keep_begun)
    release.set()
    while not worker.idle:
        await asyncio.sleep(0.01)
    worker.close()
    assert reported == expected


async def test_a_typed_key_is_painted_before_a_result_and_that_before_the_next_job(monkeypatch):
    monkeypatch.setattr("reliatui.tui.worker._ECHO", 0.2)
    worker, times = Worker(pytest.fail), {}

    def at(name):
        return lambda *_: times.setdefault(name, time.monotonic())

    def interrupted():
        at("key")()
        worker.give_way()

    worker.send("board", interrupted, at("result"))
    worker.send("verdict", at("next job"), at("its result"))
    worker.start()
    while not worker.idle:
        await asyncio.sleep(0.01)
    worker.close()
    assert times["result"] - times["key"] >= 0.2
    assert times["next job"] - times["key"] >= 0.4
