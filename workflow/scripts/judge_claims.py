from pathlib import Path

from temporal_sir.study.claims.verdicts import judge
from temporal_sir.study.running.job import logged
from temporal_sir.study.table_files import Tables
from temporal_sir.writing import write_csv

with logged(snakemake):
    claims, evidence = judge(Tables(Path(snakemake.output.claims).parent))
    write_csv(claims, snakemake.output.claims)
    write_csv(evidence, snakemake.output.evidence)
