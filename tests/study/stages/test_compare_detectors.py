"""The table of the three detectors, on a tiny network."""

from agreement import assert_close
from networks import LOOPY
from stage_tables import SETTINGS, tables_of

from temporal_sir.study.stages import aggregate_tables, compare_detectors, detect_sources


def test_the_baselines_agree_with_the_grids_detection():
    settings = SETTINGS | {"detection_trials": 4000, "extension_trials": 10, "extension_simulations": 8000}
    found = tables_of(compare_detectors.run(LOOPY, [(0.0, 0.1), (0.4, 0.15)], settings))
    methods = found["detection_methods"]
    assert list(aggregate_tables.aggregate([])["detection_methods"]) == ["dataset", *methods]
    assert methods["method"].tolist() == ["guess", "IBA", "S-DN"]
    grid = tables_of(detect_sources.run(LOOPY, [(0.4, 0.15)], settings))["non_null_detection"].iloc[0]
    for row, name in zip(methods.itertuples(), ("guess", "success"), strict=False):
        assert_close(row.top1, grid[name], row.top1_se, grid[f"{name}_se"])
