import re

from workflow_runs import ROOT

from temporal_sir.study.running.dependencies import code_of, imported_by

SOURCE = ROOT / "src/temporal_sir"
SCRIPTS = sorted((ROOT / "workflow/scripts").glob("*.py"))


def test_no_import_is_written_so_that_a_digest_would_miss_it():
    hidden = re.compile(r"^\s*(import temporal_sir|from \.)|import_module\(", re.MULTILINE)
    reached = {module for script in SCRIPTS for module in (script, *imported_by(script))}
    assert SOURCE / "kernels/dynamic.py" in reached
    assert [path for path in reached if hidden.search(path.read_text(encoding="utf-8"))] == []


def test_a_digest_has_the_libraries_that_its_rule_uses():
    assert {"numba", "numpy"} <= code_of("simulate")["libraries"].keys()
    assert (
        "matplotlib" in code_of("draw_figures")["libraries"].keys() - code_of("simulate")["libraries"].keys()
    )


def test_a_rule_has_a_script_a_module_and_a_test_of_its_name():
    text = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "workflow/rules").glob("*.smk"))
    scripted = re.findall(r'^rule (\w+):\n(?:    .*\n)*? +"../scripts/(\w+).py"', text, re.MULTILINE)
    assert sorted(scripted) == [(script.stem, script.stem) for script in SCRIPTS]
    for rule, _ in scripted:
        assert (SOURCE / f"study/stages/{rule}.py").is_file()
        assert (ROOT / f"tests/study/stages/test_{rule}.py").is_file()
