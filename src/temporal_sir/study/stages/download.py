"""Getting a data file from a mirror folder or its address. A bad or partial file is never kept."""

import errno
import gzip
import hashlib
import shutil
import sys
import time
import zlib
from collections.abc import Iterable
from pathlib import Path

from temporal_sir.errors import InputError
from temporal_sir.writing import atomic

RETRIES = 2
TIMEOUT = 20
LONGEST_WAIT = 60  # seconds that a server may ask for between tries
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def sha256_of(path: Path) -> str:
    with path.open("rb") as handle:
        return hashlib.file_digest(handle, "sha256").hexdigest()


def run(file: str, source: tuple[str, str, str], mirrors: Iterable[str]) -> None:
    """``source`` is the file's name, address and checksum."""
    obtain(Path(file), *source, mirrors)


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
        print(f"Warning: {problems[-1]}.", file=sys.stderr)

    if problem := _fetch(url, sha256, destination):
        place = folders[0] / name if folders else destination
        by_hand = f"Get the file by hand, save it as {place} and run again."
        lines = [f"cannot get {name}", *problems, problem, f"address: {url}", f"SHA-256: {sha256}", by_hand]
        raise InputError("\n  ".join(lines))


def _fetch(url: str, sha256: str, destination: Path) -> str | None:
    """What went wrong in the last try, if all did."""
    import requests
    import urllib3

    problem, pause = None, 0.0
    for attempt in range(RETRIES + 1):
        time.sleep(pause)
        pause = attempt + 1
        try:
            plain = {"Accept-Encoding": "identity"}
            with requests.get(url, headers=plain, stream=True, timeout=TIMEOUT) as answer:
                if not answer.ok and "Retry-After" in answer.headers:
                    pause = urllib3.Retry().parse_retry_after(answer.headers["Retry-After"])
                answer.raise_for_status()
                with atomic(destination) as partial:
                    with partial.open("wb") as file:
                        shutil.copyfileobj(answer.raw, file)  # as sent: a .gz may be labelled as encoded
                    _verify(partial, sha256, answer.headers.get("Content-Encoding", ""))
                return None
        except (OSError, urllib3.exceptions.HTTPError) as error:
            if getattr(error, "errno", None) in _NO_ROOM:
                raise
            problem = f"the download failed: {error}"
        except (ValueError, EOFError, zlib.error):
            problem = "what the address sent has another checksum: it is cut short, or an error page"
        if pause > LONGEST_WAIT:
            return f"{problem}. The server asks for a wait of {pause:.0f} s"
    return problem


def _verify(file: Path, sha256: str, encoding: str) -> None:
    """Some servers pack a file for the journey, though they were asked not to."""
    if "gzip" in encoding and sha256_of(file) != sha256:
        file.write_bytes(gzip.decompress(file.read_bytes()))
    if sha256_of(file) != sha256:
        raise ValueError(file)
