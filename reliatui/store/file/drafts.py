"""Writing a file so that it takes its name only when it is whole and on disk."""

import os
import platform
import re
import stat
import sys
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from reliatui.core.inputs.time_units import DAY
from reliatui.core.regex import regex

_DRAFT = regex(r"\..+\.([0-9a-f]{8})-(\d{1,9})-[0-9a-f]{8}\.draft", re.DOTALL)


@contextmanager
def drafted(path: Path, like: Path | None = None, *, private: bool = False) -> Iterator[Path]:
    """An empty file to fill, which then replaces `path`. A failure leaves `path` as it was.

    It takes the owner and the permissions of `like`, if that exists. With `private`, it stays
    the user's own, and is just no more open to others than `like` is.
    """
    model = like.stat() if like and os.path.exists(like) else None
    mode = stat.S_IMODE(model.st_mode) if model else 0o666
    _clear_abandoned(path.parent)
    maker = f"{_machine()}-{os.getpid()}-{os.urandom(4).hex()}"
    draft = path.with_name(f".{path.name[:40]}.{maker}.draft")
    draft.touch(mode & 0o666 | 0o600, exist_ok=False)
    try:
        yield draft
        with draft.open("rb+") as file:
            _sync(file.fileno())
        if model and not private:
            _hand_over(draft, model)
        draft.replace(path)
    except BaseException:
        with suppress(OSError):
            draft.unlink()
        raise
    with suppress(OSError):  # Windows and some network disks cannot sync a folder
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            _sync(folder)
        finally:
            os.close(folder)


def _machine() -> str:
    return f"{zlib.crc32(platform.node().encode(errors='replace')):08x}"


def _clear_abandoned(folder: Path) -> None:
    """Delete the drafts of killed programs: this machine's at once, and any other's after a day."""
    with suppress(OSError):
        for name in os.listdir(folder):
            if found := _DRAFT.fullmatch(name):
                with suppress(OSError):
                    ended = found[1] == _machine() and _has_ended(int(found[2]))
                    if ended or time.time() - (folder / name).lstat().st_mtime > DAY:
                        (folder / name).unlink()


def _has_ended(process: int) -> bool:
    if sys.platform == "win32":  # where the signal 0 is no mere question
        return False
    try:
        os.kill(process, 0)
    except OSError as error:
        return isinstance(error, ProcessLookupError)
    return False


def _hand_over(draft: Path, model: os.stat_result) -> None:
    """As far as the user may, and as the disk keeps such things."""
    if hasattr(os, "chown"):
        for owners in ((-1, model.st_gid), (model.st_uid, -1)):
            with suppress(OSError):
                os.chown(draft, *owners)
    with suppress(OSError):
        draft.chmod(stat.S_IMODE(model.st_mode))


def _sync(descriptor: int) -> None:
    os.fsync(descriptor)
    if sys.platform == "darwin":  # where fsync stops at the drive's cache
        import fcntl

        with suppress(OSError):
            fcntl.fcntl(descriptor, fcntl.F_FULLFSYNC)
