"""A rule whose stage handles its own files. It gets the rule's inputs, outputs and params by name."""

from inspect import signature

from temporal_sir.study.running.job import inputs_of, logged, stage_of

run = stage_of(snakemake).run
threads = {"threads": snakemake.threads} if "threads" in signature(run).parameters else {}
with logged(snakemake):
    for_the_user = run(**inputs_of(snakemake), **snakemake.output, **snakemake.params, **threads)
for line in for_the_user or ():
    print(line)
