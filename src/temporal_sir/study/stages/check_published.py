"""A run's tables against the published ones, and those against the README's summary."""

from collections.abc import Iterable
from pathlib import Path

from temporal_sir.errors import InputError
from temporal_sir.study.published.bounds import RELATIVE
from temporal_sir.study.published.comparison import TableComparison
from temporal_sir.study.report.pages import refreshed_readme
from temporal_sir.study.tables import Tables


def run(tables: Iterable[str], published: str) -> list[str]:
    """A note that says what was compared, or else an error that lists the differences."""
    ours, theirs = Tables(tables), Tables(Path(published).glob("tables/*"))
    if not theirs:
        raise InputError(f"there are no published tables in {published}; the target publish makes them")
    comparison = TableComparison(ours, theirs)
    if differences := comparison.differences():
        raise InputError("\n  ".join([f"the run differs from {published}:", *differences]))
    readme, new_text = refreshed_readme(Path(published))
    if new_text:
        raise InputError(
            f"the verdicts in {readme} are not those of {published}; the target publish writes them"
        )
    return [
        f"Note: All {len(ours)} tables agree with {published}: deterministic values to "
        f"{RELATIVE:g}, and {comparison.simulated:,} simulated values and their verdicts within "
        f"{comparison.allowed:.1f} standard errors."
    ]
