"""The tables of verdicts, and those that compare the networks. docs/verdicts.md explains their columns."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from temporal_sir.study import paper
from temporal_sir.study.claims.judging import REPRODUCED, UNDECIDED, judge, verdict
from temporal_sir.study.claims.networks import compare_networks
from temporal_sir.study.claims.readings import CHOICES
from temporal_sir.study.claims.sample import RESAMPLES, samples_of
from temporal_sir.study.claims.statements import STATEMENTS
from temporal_sir.study.tables import Frames, Row, grouped, select
from temporal_sir.study.vocabulary import number

_FIRM = 0.95  # the share of redraws that must give a claim's verdict again
_COLUMNS = {
    "statements": "statement dataset claim headline counts says number value value_se criterion sign limit "
    "verdict informative whole_grid perfect perfect_verdict worthless worthless_verdict checks changed_by "
    "figure note readings support conclusion depends_on",
    "specifications": f"statement dataset {' '.join(CHOICES)} released value value_se resolution sign limit "
    "verdict worthless_verdict informative",
    "evidence": "claim dataset measure scope value value_se criterion met role thresholds_by simulated "
    "resolution note",
}


def run(tables: Frames) -> dict[str, pd.DataFrame]:
    """Judge every statement on every data set, and return the tables by name."""
    every = (judge(statement, sample) for sample in samples_of(tables) for statement in STATEMENTS.values())
    judged = sorted(filter(None, every), key=lambda found: list(STATEMENTS).index(found.row["statement"]))
    rows = {
        "statements": [found.row for found in judged],
        "specifications": [row for found in judged for row in found.readings],
        "evidence": [row for found in judged for row in found.evidence],
    }
    made = {name: pd.DataFrame(rows[name], columns=columns.split()) for name, columns in _COLUMNS.items()}
    claims = grouped(select(rows["statements"], enters_claim=True), "claim", "dataset")
    made["claims"] = pd.DataFrame(map(_claim, claims.values()))
    return made | compare_networks(tables, made["statements"])


def _combined(parts: Iterable[Row]) -> str:
    decided = set(map(verdict, parts)) - {UNDECIDED}
    return "partly reproduced" if len(decided) > 1 else min(decided, default=UNDECIDED)


def _claim(parts: list[Row]) -> Row:
    """A row of ``claims``, from those of its statements."""
    claim, dataset = parts[0]["claim"], parts[0]["dataset"]
    values, errors = np.array([(part["value"], part["value_se"]) for part in parts]).T
    noise = np.random.default_rng(0).standard_normal((RESAMPLES, len(parts)))
    again = [
        _combined(part | {"value": value} for part, value in zip(parts, draw, strict=True))
        for draw in values + noise * np.nan_to_num(errors, posinf=0)
    ]
    stability = np.nan if np.isinf(errors).any() else again.count(_combined(parts)) / RESAMPLES
    firmness = "unknown" if np.isnan(stability) else "firm" if stability >= _FIRM else "uncertain"
    made_for = sum(one.claim == claim and paper.judged_like(dataset) in one.on for one in STATEMENTS.values())
    return {
        "claim": claim,
        "dataset": dataset,
        "verdict": _combined(parts),
        "replication": dataset in paper.CHECKSUMS,
        "tests": len(parts),
        "tests_met": len(select(parts, verdict=REPRODUCED)),
        "tests_left_out": made_for - len(parts),
        "stability": stability,
        "firmness": "exact" if np.isnan(errors).all() else firmness,
        "evidence": "; ".join(
            f"{part['statement']}: {number(value, error)} [{part['criterion']}: {part['verdict']}]"
            for part, value, error in zip(parts, values, errors, strict=True)
        ),
    }
