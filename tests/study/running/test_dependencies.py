import re

from workflow_runs import ROOT

from temporal_sir.study.running import dependencies
from temporal_sir.study.running.dependencies import code_of, imported_by, source_of, stage_name

SOURCE = ROOT / "src/temporal_sir"
TEXT = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "workflow/rules").glob("*.smk"))
RULES = re.findall(r"^rule (\w+):", TEXT, re.MULTILINE)


def test_no_import_is_written_so_that_a_digest_would_miss_it():
    hidden = re.compile(r"^\s*from \.|import_module\(", re.MULTILINE)
    reached = {source_of(name) for rule in RULES for name in imported_by(stage_name(rule))} - {None}
    assert SOURCE / "kernels/sweep.py" in reached
    reached.discard(SOURCE / "__init__.py")  # it also imports every public name plainly, for type checkers
    assert [path for path in reached if hidden.search(path.read_text(encoding="utf-8"))] == []


def test_imports_are_found_in_every_form_and_not_in_text(tmp_path, monkeypatch):
    (stage := tmp_path / "stage.py").write_text(
        '"""\nimport networkx\n"""\n'
        "import os, temporal_sir.locking as locks\n"
        "def later():\n    if True: from temporal_sir import errors\n"
    )
    monkeypatch.setattr(dependencies, "source_of", lambda name: stage if name == "own" else source_of(name))
    found = imported_by("own")
    assert {"os", "temporal_sir.locking", "temporal_sir.errors", "fcntl"} <= found
    assert not {"networkx", "temporal_sir"} & found


def test_plots_and_prose_are_in_the_digest_of_no_rule_that_reads_or_simulates():
    presentation = ("temporal_sir.plotting", "temporal_sir.wording", "matplotlib")
    presenting = {
        rule for rule in RULES for name in imported_by(stage_name(rule)) if name.startswith(presentation)
    }
    assert {"draw_figures", "write_report", "assess"} <= presenting
    assert not presenting & {
        *("generate_example", "build_snapshots", "simulate", "trace_curves", "check_appendix"),
        *("detect_sources", "compare_detectors", "compare_controls"),
    }


def test_a_digest_has_the_libraries_that_its_rule_uses():
    assert {"numba", "numpy"} <= code_of("simulate")["libraries"].keys()
    assert (
        "matplotlib" in code_of("draw_figures")["libraries"].keys() - code_of("simulate")["libraries"].keys()
    )


def test_a_rule_has_a_stage_and_a_test_of_its_name():
    for stage in map(stage_name, RULES):
        assert source_of(stage)
        assert (ROOT / f"tests/study/stages/test_{stage.rpartition('.')[2]}.py").is_file()
