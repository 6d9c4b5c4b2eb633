"""The workflow inside someone else's, as docs/workflow.md shows it."""

import os
import re
import shutil
import subprocess
import sys

from workflow_runs import ROOT, tiny_study


def snakemake(folder, *arguments, **options):
    command = [sys.executable, "-m", "snakemake", "--cores", "1", *arguments]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, **options)


def test_the_documented_module(tmp_path):
    example = re.search(r"```python\n(module .*?)```", (ROOT / "docs/workflow.md").read_text(), re.DOTALL)[1]
    example = example.replace("../temporal-sir", str(ROOT))
    own = '\nrule locks:\n    output: "locks.txt"\n    shell: "ls .snakemake/locks > {output}"\n'
    (tiny_study(tmp_path) / "Snakefile").write_text(example + own)
    part = "sir/results/ward/cells/ward/S-DN/0000.npz"

    done = snakemake(tmp_path, part, "locks.txt")
    assert done.returncode == 0, done.stderr
    assert (tmp_path / part).is_file()
    assert not (tmp_path / "results").exists()
    assert re.search(r"(?s)rule sir_simulate:.*?mem_mb=4000", done.stderr)
    assert ".lock" in (tmp_path / "locks.txt").read_text()
    assert "Nothing to be done" in snakemake(tmp_path, part).stderr

    shutil.rmtree(tmp_path / ".snakemake")
    (tmp_path / "Snakefile").write_text(example.replace('"realisations": 50', '"realisations": 60'))
    planned = snakemake(tmp_path, "--dry-run")
    assert "realisations was 50, and is 60" in planned.stdout + planned.stderr
    assert "sir/results/ward/report.html" in planned.stdout
    assert "rule sir_build_snapshots" not in planned.stdout


def test_a_deployed_workflow_needs_the_package_and_says_so(tmp_path):
    """As snakedeploy has it: the rules come from elsewhere, with no source beside them."""
    shutil.copytree(ROOT / "workflow", tmp_path / "fetched/workflow")
    (tmp_path / "Snakefile").write_text(
        'module sir:\n    snakefile: "fetched/workflow/Snakefile"\n    config: config\nuse rule * from sir\n'
    )
    installed = snakemake(tmp_path, "--dry-run", env={**os.environ, "PYTHONPATH": str(ROOT / "src")})
    assert "results/paper/report.html" in installed.stdout

    (tmp_path / "sitecustomize.py").write_text("import sys\nsys.modules['temporal_sir'] = None\n")
    missing = snakemake(tmp_path, "--dry-run", env={**os.environ, "PYTHONPATH": str(tmp_path)})
    assert missing.returncode != 0
    assert "needs the package temporal-sir" in missing.stdout + missing.stderr
