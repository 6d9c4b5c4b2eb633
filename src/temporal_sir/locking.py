"""File locks that the system releases when their holder dies, so that none is ever stale."""

import errno
import sys
from pathlib import Path
from typing import IO

if sys.platform != "win32":
    import fcntl


def exclusive(path: Path, *, wait: bool = True) -> IO[bytes]:
    """Lock ``path`` until the returned file is closed. Without ``wait``, a held lock is a BlockingIOError.

    Where the file system has no locks, nothing is locked.
    """
    return _locked(path, alone=True, wait=wait)


def shared(path: Path) -> IO[bytes]:
    """A lock that many can hold at once, and that keeps an exclusive one out."""
    return _locked(path, alone=False, wait=True)


def _locked(path: Path, *, alone: bool, wait: bool) -> IO[bytes]:
    handle = path.open("a+b")  # NFS wants it open for writing for one kind of lock, and reading for the other
    try:
        if sys.platform != "win32":
            fcntl.flock(handle, (fcntl.LOCK_EX if alone else fcntl.LOCK_SH) | (0 if wait else fcntl.LOCK_NB))
    except OSError as error:
        if error.errno not in (errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP):
            handle.close()
            raise
    return handle
