"""Getting a data file from a mirror folder or its address. A bad or partial file is never kept."""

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


def sha256_of(path: Path) -> str:
    with path.open("rb") as handle:
        return hashlib.file_digest(handle, "sha256").hexdigest()


def obtain(destination: Path, name: str, url: str, sha256: str, mirrors: Iterable[str]) -> None:
    """Put the file with this checksum at ``destination``."""
    folders, problems = [Path(mirror).expanduser() for mirror in mirrors], []
    for copy in (folder / name for folder in folders):
        if copy.is_file():
            if sha256_of(copy) == sha256:
                with atomic(destination) as partial:
                    shutil.copyfile(copy, partial)
                return
            problems.append(f"{copy} has another checksum, so it was not used")
            print(problems[-1], file=sys.stderr)

    import pooch

    destination.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(PARTIAL, ".", destination.parent) as folder:
        files = pooch.create(
            folder, "", registry={"file": sha256}, urls={"file": url}, retry_if_failed=RETRIES
        )
        try:
            fetched = files.fetch("file", downloader=pooch.HTTPDownloader(timeout=TIMEOUT))
        except ValueError:
            problems.append("what the address sent has another checksum: it is cut short, or an error page")
        except OSError as error:
            problems.append(f"the download failed: {error}")
        else:
            with atomic(destination) as partial:
                shutil.copyfile(fetched, partial)
            return
    place = folders[0] / name if folders else destination
    details = [
        *problems,
        f"address: {url}",
        f"SHA-256: {sha256}",
        f"Get the file by hand, save it as {place} and run again.",
    ]
    raise InputError("\n  ".join([f"cannot get {name}", *details]))
