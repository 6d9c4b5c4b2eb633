from temporal_sir.study.published.eligibility import PUBLISHED
from temporal_sir.study.running.job import logged
from temporal_sir.study.stages import check_published

with logged(snakemake):
    outcome = check_published.run(snakemake.input.tables, PUBLISHED / "tables")
    print(outcome)
print(f"Note: {outcome}")
