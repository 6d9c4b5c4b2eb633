name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # pip cannot install from a shallow clone
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - uses: actions/cache@v5
        with:
          path: data
          key: data-${{ hashFiles('config/config.yaml') }}
      # Root is needed for the SLURM cluster.
      - run: sudo --preserve-env env "PATH=$PATH" .ci/run
      - uses: actions/upload-artifact@v6
        if: ${{ !cancelled() }}
        with:
          name: figures-and-report
          path: |
            results/paper/report.html
            results/paper/figures
            results/paper/tables
