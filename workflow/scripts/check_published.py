from pathlib import Path

from temporal_sir.study.job import logged
from temporal_sir.study.published.comparison import check

with logged(snakemake.log[0]):
    outcome = check(snakemake.input.tables, Path(snakemake.params.published))
    print(outcome)
print(outcome)
