import io
import re
import subprocess
from logging import makeLogRecord
from types import SimpleNamespace

import pytest
from snakemake_interface_logger_plugins.common import LogEvent
from workflow_runs import STUDY_COMMAND, tiny_study

from temporal_sir import cli
from temporal_sir.errors import InputError
from temporal_sir.study.report.notices import headlines
from temporal_sir.study.running.console import LogHandler
from temporal_sir.study.running.job import logged
from temporal_sir.wording import argument


def study(folder, *arguments):
    done = subprocess.run([*STUDY_COMMAND, *arguments], cwd=folder, capture_output=True, text=True)
    return done.returncode, done.stdout + done.stderr


def test_a_whole_run_is_short_and_ends_with_the_verdicts(finished_study):
    lines = (finished_study / "console.txt").read_text().splitlines()
    assert len(lines) <= 60
    assert any(re.match(r"Running \d+ jobs: .*simulate \(1\)", line) for line in lines)
    assert any("simulate is done" in line for line in lines)
    assert (verdicts := headlines(finished_study / "out/tables")) == lines[-2 - len(verdicts) : -2] != []
    assert lines[-1] == "The report: out/report.html"
    (log,) = (line.partition(": ")[2] for line in lines if line.startswith("Snakemake's full output"))
    assert "rule simulate:" in (finished_study / log).read_text()


def test_a_failure_has_its_rule_cause_and_log(tmp_path):
    (tiny_study(tmp_path) / "ward.csv").write_text("t,i,j\n0,a,b\n20,b,c\nsoon,c,d\n")
    status, printed = study(tmp_path)
    assert status == 1
    assert re.search(r"The rule build_snapshots failed.\n  ward\.csv.*line 4", printed)
    assert "Its log: out/logs/build_snapshots/ward.log" in printed
    assert printed.count("line 4") == 1
    assert "Traceback" not in printed and "The report" not in printed


def test_advice_in_a_job_names_keys_of_the_config(tmp_path):
    (tmp_path / "logs").mkdir()
    job = SimpleNamespace(
        log=[tmp_path / "logs/build_snapshots.log"], input={}, wildcards={"dataset": "ward"}
    )
    with pytest.raises(SystemExit), logged(job):
        raise InputError(f"try {argument('window', '1h')}, or check {argument('time_unit')}")
    assert job.log[0].read_text() == (
        """error: try 'window: "1h"' under 'sources.ward', or check 'sources.ward.time_unit'\n"""
    )


def test_a_mistake_in_the_config_gets_the_nearest_key(tmp_path):
    status, printed = study(tiny_study(tmp_path, detection_trails=3))
    assert status == 1
    assert printed.startswith("config: unknown key 'detection_trails': did you mean 'detection_trials'?")


def test_a_question_gets_snakemakes_own_answer(tmp_path):
    status, printed = study(tiny_study(tmp_path), "-n")
    assert status == 0
    assert "rule simulate:" in printed


def test_a_terminal_gets_a_bar_and_many_failures_stay_short(monkeypatch):
    screen = type("Terminal", (io.StringIO,), {"isatty": lambda self: True})()
    monkeypatch.setattr("sys.stderr", screen)
    console = LogHandler(None, None)
    console.emit(makeLogRecord({"event": LogEvent.RUN_INFO, "stats": {"simulate": 100, "total": 100}}))
    for k in range(100):
        job = {"jobid": k, "rule_name": "simulate", "log": [f"{k}.log"], "rule_msg": None}
        console.emit(makeLogRecord({"event": LogEvent.JOB_ERROR, **job}))
        console.emit(makeLogRecord({"msg": f"Note: {k}"}))
    console.close()
    assert "0/100 jobs" in screen.getvalue()
    assert "98 more jobs failed" in screen.getvalue()
    assert screen.getvalue().count("\n") < 40


def test_a_mistyped_flag_gets_the_nearest():
    with pytest.raises(SystemExit, match="Did you mean '--configfile'"):
        cli.main(["study", "--confgfile", "a.yaml"])
