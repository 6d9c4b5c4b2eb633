"""What the paper's three networks led us to expect of six others.

These were written down before the six were first run. Do not change them to fit the results.
"""

import pandas as pd

from temporal_sir.study import paper

# What each of the six should show: the sentence, the test, and the column that is reported. Columns are those
# of ``network_errors``, and the conclusion on each main statement.
_OF_EACH = {
    "overestimates": ("The IBA overestimates the paper's Ω on average", "total > 0", "total"),
    "error-size": (
        "Its mean absolute error in Ω is between 0.1 and 0.2",
        "0.1 <= iba_error <= 0.2",
        "iba_error",
    ),
    "loops-dominate": ("Loops cause more of that error than links do", "loops > within_links", "loops"),
    "simulation-wins": (
        "At the cost of one IBA sweep, simulation is closer to the mean outbreak size than CB is",
        "simulation_error_all < cb_error_all",
        "simulation_error_all",
    ),
}
_CONCLUSIONS = {
    "reff-beats-static": ("The IBA estimates R_eff best under nearly every reading", "== 'holds'"),
    "omega-beats-mixed": ("It beats WMT on Ω under nearly every reading", "== 'holds'"),
    "omega-beats-static": ("Whether it beats S-SN on Ω depends on the reading", "== 'depends'"),
    "reff-static-high": ("S-SN overestimates R_eff under nearly every reading", "== 'holds'"),
    "super-spreaders": ("S-SN does not reliably underestimate the strongest spreaders", "!= 'holds'"),
    "source-informative": ("Whether the detector is efficient depends on the reading", "== 'depends'"),
}
_OF_EACH |= {name: (says, f"`{name}` {test}", name) for name, (says, test) in _CONCLUSIONS.items()}
# Trends over all nine: the sentence, the two columns, and the sign of their rank correlation.
_TRENDS = {
    "contacts-per-link": (
        "The IBA's error grows with the contacts per link",
        "contacts_per_link",
        "iba_error",
        1,
    ),
    "spreading-chance": (
        "Its error in the mean of all outbreaks grows as index cases become less likely to spread",
        "spreading_chance",
        "iba_error_all",
        -1,
    ),
}
_CLEAR_TREND = 0.6  # among nine, chance gives a rank correlation this high about one time in twenty


def checked_expectations(errors: pd.DataFrame, statements: pd.DataFrame) -> pd.DataFrame:
    """The table ``expectations``, which has rows only if the study has all six networks."""
    rows = []
    if set(paper.OTHER_NETWORKS) <= set(errors["dataset"]):
        conclusions = statements.pivot(index="dataset", columns="statement", values="conclusion")
        six = errors.set_index("dataset").join(conclusions).loc[list(paper.OTHER_NETWORKS)]
        for name, (says, test, shown) in _OF_EACH.items():
            wrong = six[shown].dropna().drop(six.query(test).index, errors="ignore")
            found = (
                f"{dataset}: {x if isinstance(x, str) else format(x, '.2f')}" for dataset, x in wrong.items()
            )
            rows.append((name, says, wrong.empty, "; ".join(wrong.index), "; ".join(found)))
        for name, (says, cause, effect, sign) in _TRENDS.items():
            trend = errors[cause].corr(errors[effect], method="spearman")
            rows.append((name, says, sign * trend >= _CLEAR_TREND, "", f"rank correlation {trend:.2f}"))
    return pd.DataFrame(rows, columns=["expectation", "says", "met", "exceptions", "found"])
