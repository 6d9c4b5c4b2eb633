import pytest

from temporal_sir.errors import InputError
from temporal_sir.study.published.eligibility import if_publishable, is_wider
from temporal_sir.study.running.config import shipped, study_config

SHIPPED = study_config()


def test_the_shipped_study_may_be_published_wherever_it_ran():
    elsewhere = {"results": "elsewhere", "cells_per_job": 1, "mirrors": []}
    assert if_publishable(SHIPPED | elsewhere, SHIPPED, ["file"]) == ["file"]


@pytest.mark.parametrize(
    "setting",
    [
        {"realisations": 20},
        {"random_seed": 1},
        {"extensions": False},
        {"datasets": ["SPC"]},
        {"sources": SHIPPED["sources"] | {"SPM": SHIPPED["sources"]["SPM-corrected"]}},
        {"results": "results/published"},
    ],
)
def test_other_settings_are_refused_by_name(setting):
    with pytest.raises(InputError, match=next(iter(setting))):
        if_publishable(SHIPPED | setting, SHIPPED, [])


def test_editing_the_shipped_config_does_not_redefine_the_full_study():
    edited = SHIPPED | {"realisations": 20}
    with pytest.raises(InputError, match="realisations"):
        if_publishable(edited, edited, [])


def test_the_wider_study_may_be_published_as_shipped():
    wider = study_config(shipped("wider"))
    assert is_wider(wider) and not is_wider(SHIPPED)
    assert if_publishable(wider, wider, ["file"]) == ["file"]
    with pytest.raises(InputError, match="index_cases"):
        if_publishable(wider | {"index_cases": 5}, wider, [])
