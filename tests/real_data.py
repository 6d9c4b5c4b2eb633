"""Real contact files for the tests that need them. Without one a test is skipped, but in CI it fails."""

import os
from functools import cache
from pathlib import Path
from urllib.parse import urljoin

import pytest

from temporal_sir import InputError, read_contacts
from temporal_sir.study.running.config import study_config
from temporal_sir.study.running.plan import StudyPlan
from temporal_sir.study.stages.build_snapshots import with_float32_ids
from temporal_sir.study.stages.download import obtain

ROOT = Path(__file__).parent.parent
PLAN = StudyPlan(study_config())
MIRRORS = [ROOT / folder for folder in PLAN.config["mirrors"]]
CHECKSUMS = {
    **{download.name: download.sha256 for download in PLAN.downloads.values()},
    # Gemmetto et al., BMC Infect. Dis. 14, 695 (2014)
    "other/primaryschool.csv.gz": "5c93d9f5a61ad44b3c90fb5146d42345ae86dd44d77bc5da2461989d3d547fc9",
    # Génois et al., Network Science 3, 326 (2015)
    "other/workplace_InVS_tij.dat.zip": "bf818f7e819864e134c90ed82f2cda6ca9d9548d43fe4d05002ac068c91258c0",
    # Gelardi et al., Proc. R. Soc. A 476, 20190737 (2020)
    "other/baboons_proximity_data.txt.gz": "65fc7883adc97f8f79ab085bd07f41de0a5bc701c18494b11b47472a6454855a",
    # Ozella et al., EPJ Data Science 10, 46 (2021)
    "other/tnet_malawi_pilot.csv.gz": "ea2d54884d9b1c19cfbff50955a004b0652b09a6c3002b362c343926f2ec23c2",
}


@cache
def _find(name):
    """The file from a mirror folder or from SocioPatterns; else why not."""
    for folder in MIRRORS:
        if (folder / name).is_file():
            return folder / name
    url = urljoin(PLAN.downloads["SPC"].url, Path(name).name)
    try:
        obtain(MIRRORS[0] / name, name, url, CHECKSUMS[name], [])
    except InputError as error:
        return str(error)
    return MIRRORS[0] / name


def real_file(name):
    if isinstance(found := _find(name), str):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(found)
    return found


@cache
def real_network(dataset):
    source = PLAN.config["sources"][dataset]
    network = read_contacts(real_file(PLAN.downloads[dataset].name), member=source.get("member"))
    return with_float32_ids(network) if source.get("float32_ids") else network
