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
    handle = path.open("ab")
    try:
        if sys.platform != "win32":
            fcntl.flock(handle, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
    except OSError as error:
        if error.errno not in (errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP):
            handle.close()
            raise
    return handle
