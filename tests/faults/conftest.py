import pytest
from faults.runs import STUDY, TARGETS, contents
from workflow_runs import made_once, snakemake, tiny_study


@pytest.fixture(scope="session")
def undisturbed(tmp_path_factory):
    """The results of a run without faults."""
    run = made_once(tmp_path_factory, "undisturbed", lambda at: snakemake(tiny_study(at, **STUDY), *TARGETS))
    return contents(run / "out")
