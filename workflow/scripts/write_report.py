from pathlib import Path

from temporal_sir.study.report.page import write_report
from temporal_sir.study.running.job import logged

with logged(snakemake):
    page = Path(snakemake.output[0])
    write_report(page.parent, snakemake.params.settings, page)
