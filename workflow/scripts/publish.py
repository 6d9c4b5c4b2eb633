from pathlib import Path

from temporal_sir.study.published.eligibility import PUBLISHED
from temporal_sir.study.published.publishing import publish
from temporal_sir.study.running.job import logged

with logged(snakemake):
    publish(Path(snakemake.input.report).parent, snakemake.input.files, PUBLISHED)
