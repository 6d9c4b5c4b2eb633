"""Getting a data file from a mirror folder or its address. A bad or partial file is never kept."""

import errno
import hashlib
import shutil
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

from temporal_sir.errors import InputError
from temporal_sir.writing import PARTIAL, atomic

RETRIES = 2
TIMEOUT = 20
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def sha256_of(path: Path) -> str:
    with path.open("rb") as handle:
        return hashlib.file_digest(handle, "sha256").hexdigest()


def obtain(destination: Path, name: str, url: str, sha256: str, mirrors: Iterable[str]) -> None:
    """Put the file with this checksum at ``destination``."""
    folders, problems = [Path(mirror).expanduser() for mirror in mirrors], []
    for copy in (folder / name for folder in folders):
        try:
            matches = sha256_of(copy) == sha256
        except (FileNotFoundError, NotADirectoryError):
            continue
        except OSError as error:
            problems.append(f"{copy} cannot be read: {error.strerror}")
        else:
            if matches:
                with atomic(destination) as partial:
                    shutil.copyfile(copy, partial)
                return
            problems.append(f"{copy} has another checksum, so it was not used")
        print(problems[-1], file=sys.stderr)

    try:
        _fetch(url, sha256, destination)
        return
    except OSError as error:
        if error.errno in _NO_ROOM:
            raise
        problems.append(f"the download failed: {error}")
    except ValueError:
        problems.append("what the address sent has another checksum: it is cut short, or an error page")
    place = folders[0] / name if folders else destination
    details = [
        *problems,
        f"address: {url}",
        f"SHA-256: {sha256}",
        f"Get the file by hand, save it as {place} and run again.",
    ]
    raise InputError("\n  ".join([f"cannot get {name}", *details]))


def _fetch(url: str, sha256: str, destination: Path) -> None:
    import pooch

    with atomic(destination) as partial, tempfile.TemporaryDirectory(PARTIAL, ".", partial.parent) as folder:
        files = pooch.create(
            folder, "", registry={"file": sha256}, urls={"file": url}, retry_if_failed=RETRIES
        )
        shutil.copyfile(files.fetch("file", downloader=pooch.HTTPDownloader(timeout=TIMEOUT)), partial)
