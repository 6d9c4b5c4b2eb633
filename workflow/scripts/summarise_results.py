from pathlib import Path

from temporal_sir.study.report import choice_numbers, extension_numbers
from temporal_sir.study.report.summaries import summarise
from temporal_sir.study.running.job import logged
from temporal_sir.study.table_files import Tables
from temporal_sir.writing import write_csv

TOPICS = {"choices": choice_numbers.TOPICS, "extension_summary": extension_numbers.TOPICS}

with logged(snakemake):
    tables = Tables(Path(snakemake.input.claims).parent)
    for table in map(Path, snakemake.output):
        write_csv(summarise(tables, TOPICS[table.stem]), table)
