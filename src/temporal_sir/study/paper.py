"""Fixed facts of the paper's study."""

DATASETS = ("SPC", "SPM", "SPH")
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
