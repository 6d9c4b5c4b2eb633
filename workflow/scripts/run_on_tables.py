"""A rule whose stage gets tables by name, and returns more."""

from pathlib import Path

from temporal_sir.study.running.job import logged, stage_of
from temporal_sir.study.tables import Tables
from temporal_sir.writing import write_csv

run = stage_of(snakemake).run
with logged(snakemake):
    made = run(Tables(snakemake.input.tables))
    for file in snakemake.output:
        write_csv(made[Path(file).stem], file)
