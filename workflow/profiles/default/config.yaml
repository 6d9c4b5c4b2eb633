# Snakemake applies this to every run, beside any --profile.

# Each result's digest says if it is whole and current. Snakemake's own notes would only rerun more.
rerun-triggers: mtime
ignore-incomplete: true
# Snakemake's lock outlives a killed run, so the workflow takes one that does not.
nolock: true
# It needs no solver, and starts jobs sooner.
scheduler: greedy
