"""Runs slow work away from the keys, on one thread that holds up quitting only for a file."""

import asyncio
import math
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from contextvars import Context, copy_context
from typing import Any, NamedTuple, TypeVar

Outcome = TypeVar("Outcome")

_ECHO = 0.04  # seconds. After one paint, Textual may take two frames to begin the next.
_TYPING = 1.0  # seconds since the last key


class _Job(NamedTuple):
    work: Callable[[], Any]
    done: Callable[[Any], None]
    failed: Callable[[Exception], None]
    due: float
    context: Context


class Worker:
    """An owner's newer job replaces its older one."""

    def __init__(self, fault: Callable[[Exception], None]) -> None:
        self._fault = fault
        self._wanted: dict[object, list[_Job]] = {}
        self._queue: dict[object, _Job] = {}
        self._changed = threading.Condition()
        self._thread: threading.Thread | None = None
        self._closed = False
        self._typed_at = self._finished_at = -math.inf
        self._owed: set[object] = set()
        self._when_paid: Callable[[bool], None] | None = None

    @property
    def idle(self) -> bool:
        return not self._wanted

    @property
    def owing(self) -> bool:
        """Whether a job is in hand that quitting must wait for."""
        return bool(self._owed)

    def when_paid(self, then: Callable[[bool], None]) -> None:
        """Call `then` once nothing is owed, or an owed job fails, with whether all went well."""
        self._when_paid = then if self._owed else None
        if not self._owed:
            then(True)

    def send(
        self,
        owner: object,
        work: Callable[[], Outcome],
        done: Callable[[Outcome], None],
        failed: Callable[[Exception], None] | None = None,
        *,
        delay: float = 0,
        keep_begun: bool = False,
        owed: bool = False,
    ) -> None:
        """Do `work` in the background, then call `done` or `failed` on the app's thread.

        With `keep_begun`, an older job that has begun still reports. Otherwise data that
        change faster than they can be analysed would never show a result.
        """
        job = _Job(work, done, failed or self._fault, time.monotonic() + delay, copy_context())
        if owed:
            self._owed.add(owner)
        with self._changed:
            begun = [e for e in self._wanted.get(owner, ()) if e is not self._queue.get(owner)]
            self._wanted[owner] = [*begun, job] if keep_begun else [job]
            self._queue[owner] = job
            self._changed.notify()

    def give_way(self) -> None:
        """Begin and report no job until a character that was just typed has had time to show."""
        self._typed_at = time.monotonic()

    def drop(self, owner: object) -> None:
        with self._changed:
            self._wanted.pop(owner, None)
            self._queue.pop(owner, None)

    def start(self) -> None:
        """Until this is called jobs only wait, so that none delays the first paint."""
        if self._thread is None:
            self._thread = threading.Thread(
                target=self._serve, args=[asyncio.get_running_loop()], daemon=True
            )
            self._thread.start()

    def close(self) -> None:
        with self._changed:
            self._closed = True
            self._wanted.clear()
            self._changed.notify()

    def _serve(self, loop: asyncio.AbstractEventLoop) -> None:
        while taken := self._next():
            owner, job = taken
            try:
                reply, outcome = job.done, job.work()
            except Exception as error:
                reply, outcome = job.failed, error
            time.sleep(max(self._typed_at + _ECHO - time.monotonic(), 0))  # the key shows first
            self._finished_at = time.monotonic()
            with suppress(RuntimeError):  # the app has closed
                loop.call_soon_threadsafe(
                    self._deliver, owner, job, reply, outcome, context=job.context
                )

    @property
    def _quiet_until(self) -> float:
        """While someone types, a result is painted before the next job begins.

        Otherwise a key would wait for that paint's frame, and then be slowed by the job as well.
        """
        typing = self._finished_at - self._typed_at < _TYPING
        return max(self._typed_at, self._finished_at if typing else -math.inf) + _ECHO

    def _next(self) -> tuple[object, _Job] | None:
        with self._changed:
            while not self._closed:
                owner = min(self._queue, key=lambda each: self._queue[each].due, default=None)
                due = None if owner is None else max(self._queue[owner].due, self._quiet_until)
                wait = None if due is None else due - time.monotonic()
                if wait is not None and wait <= 0:
                    return owner, self._queue.pop(owner)
                self._changed.wait(wait)
        return None

    def _deliver(
        self, owner: object, job: _Job, reply: Callable[[Any], None], outcome: Any
    ) -> None:
        if job in self._wanted.get(owner, ()):
            self._wanted[owner].remove(job)
            if not self._wanted[owner]:
                del self._wanted[owner]
            try:
                reply(outcome)
            except Exception as error:
                self._fault(error)
            if owner in self._owed:
                self._owed.discard(owner)
                if self._when_paid and (reply is job.failed or not self._owed):
                    then, self._when_paid = self._when_paid, None
                    then(reply is not job.failed)
