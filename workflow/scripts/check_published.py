from pathlib import Path

from temporal_sir.study.published.comparison import check
from temporal_sir.study.running.job import logged

with logged(snakemake.log[0]):
    outcome = check(snakemake.input.tables, Path(snakemake.params.published))
    print(outcome)
print(outcome)
