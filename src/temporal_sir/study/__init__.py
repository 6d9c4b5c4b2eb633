"""The replication: what the workflow's rules do. Nothing here knows of Snakemake's rule objects."""
