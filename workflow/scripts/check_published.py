from pathlib import Path

from temporal_sir.study.running.job import logged
from temporal_sir.study.stages import check_published

with logged(snakemake):
    outcome = check_published.run(snakemake.input.tables, Path(snakemake.params.published))
    print(outcome)
print(f"Note: {outcome}")
