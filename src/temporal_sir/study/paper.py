"""Fixed facts of the paper's study."""

from collections.abc import Sequence

DATASETS = ("SPC", "SPM", "SPH")
# The further networks of config/wider.yaml.
OTHER_NETWORKS = ("primary-school", "high-school", "workplace", "SFHH", "baboons", "village")
_MUSEUM = "e1bfca8925414afcd8e3845888e231bb793424487aac876e2565d74a56c0e6f2"
# These names are reserved for the files with these checksums.
CHECKSUMS = {
    "SPC": "43014e65bb8f6aa7d75d36a8ab61279b617bee88197e04a330c4386305ae1738",
    "SPM": _MUSEUM,
    "SPH": "12124ddc438300bcaea0022d4937e0e566679e1fd8f11f16a62214fbebc2b012",
    "SPM-corrected": _MUSEUM,
}
MODELS = ("IBA", "S-DN", "S-SN", "WMT")
# The (β, μ) of the curves and scatter plots, whatever the grid is.
FOCUS_CELLS = ((0.05, 0.001), (0.1, 0.001))
SWEEP = 37  # realisations that cost about as much as one sweep of the IBA on the paper's data
# The data sets that are one of the paper's with a fault mended.
CORRECTS = {"SPM-corrected": "SPM"}
TABLE_S1: dict[str, dict[str, float]] = {
    "SPC": {"nodes": 113, "contacts": 20818, "links": 2196, "hours": 58.99, "theta": 0.0347},
    "SPM": {"nodes": 72, "contacts": 6980, "links": 691, "hours": 7.29, "theta": 0.1479},
    "SPH": {"nodes": 75, "contacts": 32424, "links": 1139, "hours": 96.57, "theta": 0.0497},
}
# Stated here as well as in config/config.yaml, so that editing that file does not redefine the full study.
FULL_STUDY = {
    "grid": {
        "beta": {"min": 0.001, "max": 1, "points": 13},
        "infectious_period": {"min": 10, "max": 10000, "points": 13},
    },
    "index_cases": "all",
    "realisations": 200,
    "detection_trials": 1000,
}
WHERE_IT_COUNTS = (
    "A claim for the method (that the IBA is accurate, beats a simpler model or finds the source) counts "
    "on all three data sets. Any other statement describes a data set, and counts on those that the paper "
    "says it of."
)


def main_datasets(datasets: Sequence[str]) -> list[str]:
    """The data sets of a summary, which leaves out the corrected form of one that it has."""
    return [name for name in datasets if CORRECTS.get(name) not in datasets]


def judged_like(dataset: str) -> str:
    """The paper's data set whose statements apply. Other data take those of its main one."""
    return dataset if dataset in DATASETS else CORRECTS.get(dataset, "SPC")
