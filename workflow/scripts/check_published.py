from pathlib import Path

from temporal_sir.study.published.comparison import check
from temporal_sir.study.running.job import logged

with logged(snakemake):
    outcome = check(snakemake.input.tables, Path(snakemake.params.published))
    print(outcome)
print(outcome)
