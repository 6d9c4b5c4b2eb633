# The dependencies of pyproject.toml, for conda. A test keeps the two in step.
name: temporal-sir
channels: [conda-forge, bioconda, nodefaults]
dependencies:
  - python>=3.11
  - jinja2>=3.1
  - jsonschema>=4.20
  - matplotlib>=3.9
  - networkx>=3.2
  - numba>=0.61
  - numpy>=2.2
  - pandas>=2.2
  - platformdirs>=4.0
  - pooch>=1.8
  - psutil>=5.9
  - pyarrow>=17.0
  - python-calamine>=0.3
  - pyyaml>=6.0
  - scipy>=1.13
  - seaborn>=0.13.2
  - snakemake>=9.20
  - snakemake-executor-plugin-slurm>=2.8
  - threadpoolctl>=3.5
  - tqdm>=4.66
