"""Shares a command's work among the machine's cores, where forking is safe."""

import os
import pickle
import signal
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from typing import BinaryIO, TypeVar

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

_LEAST_SHARE = 8  # items that are worth a process


def on_all_cores(work: Callable[[Item], Outcome], items: Sequence[Item]) -> list[Outcome]:
    """As `map`, for work that only reads. No campaign may be open: a fork would share its locks.

    `multiprocessing` takes longer to load and start than this would save. Whatever a child fails
    to deliver is done again here, and so any error is raised as usual.
    """
    count = min(_cores(), len(items) // _LEAST_SHARE)
    if count < 2:
        return list(map(work, items))
    done = {0: work(items[0])}  # which loads the modules once for all
    shares = [range(1 + first, len(items), count) for first in range(count)]
    with ExitStack() as stack:
        pipes = []
        with suppress(OSError):
            for share in shares[1:]:
                pipes.append(_forked(lambda at: work(items[at]), share, stack))
        done |= {at: work(items[at]) for at in shares[0]}
        for pipe in pipes:
            with suppress(EOFError, pickle.UnpicklingError):
                done |= pickle.load(pipe)
    return [done[at] if at in done else work(item) for at, item in enumerate(items)]


def _cores() -> int:
    """One, unless this is Linux and the process has no other thread."""
    with suppress(OSError, AttributeError):
        if len(os.listdir("/proc/self/task")) == 1:
            return len(os.sched_getaffinity(0))
    return 1


def _forked(work: Callable[[int], object], share: range, stack: ExitStack) -> BinaryIO:
    """The pipe by which a child sends its outcomes. The stack closes it, and reaps the child."""
    reading, writing = os.pipe()
    with open(writing, "wb") as sink, ExitStack() as unless_forked:
        pipe = unless_forked.enter_context(open(reading, "rb"))
        if not (child := os.fork()):
            try:
                pipe.close()
                sink.write(pickle.dumps({at: work(at) for at in share}))
                sink.flush()
            finally:
                os._exit(0)
        stack.callback(_reap, child)
        stack.push(unless_forked.pop_all())
    return pipe


def _reap(child: int) -> None:
    with suppress(OSError):
        os.kill(child, signal.SIGKILL)  # it is only still there if the command was interrupted
        os.waitpid(child, 0)
