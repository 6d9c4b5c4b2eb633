"""Real contact files for the tests that need them."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
MIRRORS = [ROOT / "data", ROOT.parent / "shared" / "data"]


def real_file(name):
    """The path of a file in a mirror folder. Without it the test is skipped, but in CI it fails."""
    for folder in MIRRORS:
        if (folder / name).is_file():
            return folder / name
    reason = f"{name} is in no mirror folder"
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason)
