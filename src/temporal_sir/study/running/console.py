"""A short account of a run, from what Snakemake prints."""

import re
import time
from collections import Counter
from pathlib import Path
from typing import IO, Any

from temporal_sir.wording import counted

_MOST_NOTES, _MOST_FAILURES, _CAUSE_LINES = 14, 2, 8
_NOTE = re.compile(r"(Note|Warning): ")
_STATS_ROW = re.compile(r"(\w+) +(\d+)(?: +\d+)*$")
_JOB_HEAD = re.compile(r"(local|Error in )?rule (\w+):$")
_FINISHED = re.compile(r"Finished job(?:id:)? (\d+)")
_FIELD = re.compile(r" +(jobid|log|message): (.*?)(?: \(check log file.*)?$")
_PREAMBLE = re.compile(r"Building DAG of jobs|.*Error in file |WorkflowError|MissingRuleException")


class Console:
    """Give it each line. It shows the plan, each stage as it ends, notes, and failures."""

    def __init__(self, screen: IO[str], folder: Path) -> None:
        self.screen, self.folder, self.began = screen, folder, time.monotonic()
        self.planned: Counter[str] = Counter()
        self.done: Counter[str] = Counter()
        self.failures: dict[str, dict[str, str]] = {}  # by job number; a retry that works takes its job off
        self._jobs: dict[str, dict[str, str]] = {}
        self._block: dict[str, str] = {}
        self._notes: set[str] = set()
        self._lines: list[str] = []
        self._in_plan = False
        self._bar: Any = None

    def feed(self, line: str) -> None:
        line = re.sub(r"\x1b\[[\d;]*[A-Za-z]", "", line).rstrip()
        self._lines = [*self._lines[-40:], line]
        if line == "Job stats:" and not self.planned:
            self._in_plan = True
        elif self._in_plan and (row := _STATS_ROW.match(line)):
            self._plan(row[1], int(row[2]))
        elif head := _JOB_HEAD.match(line):
            self._block = {"rule": head[2], "failed": "yes" if head[1] == "Error in " else ""}
        elif field := _FIELD.match(line):
            self._block[field[1]] = field[2]
            if field[1] == "jobid" and "rule" in self._block:
                (self.failures if self._block["failed"] else self._jobs)[field[2]] = self._block
        elif finished := _FINISHED.match(line):
            self._finish(finished[1])
        elif line.startswith("Trying to restart job"):
            self._note(f"Warning: a job of {self._block.get('rule')} failed, and is tried again with more.")
        elif line.startswith("Nothing to be done"):
            self.say("Nothing to be done: all that was asked for is up to date.")
        elif _NOTE.match(line):
            self._note(line)

    def close(self, succeeded: bool) -> None:
        if self._bar:
            self._bar.close()
            self._bar = None
        if succeeded:
            return
        for job in list(self.failures.values())[:_MOST_FAILURES]:
            self.say(f"\nThe rule {job['rule']} failed.")
            self.say("\n".join(f"  {line}" for line in self._cause(job)))
            if "log" in job:
                self.say(f"  Its log: {self._log(job)}")
        if len(self.failures) > _MOST_FAILURES:
            self.say(f"{counted(len(self.failures) - _MOST_FAILURES, 'more job')} failed.")
        if not self.failures:
            starts = [k for k, line in enumerate(self._lines) if _PREAMBLE.match(line)]
            last = self._lines[starts[-1] + 1 :] if starts else self._lines
            shown = (line for line in last[-15:] if line and not line.startswith(("Note: ", '  File "')))
            self.say("\n".join(shown))

    def say(self, text: str) -> None:
        if self._bar:
            self._bar.write(text, file=self.screen)
        else:
            print(text, file=self.screen, flush=True)

    def _plan(self, rule: str, count: int) -> None:
        if rule != "total":
            if rule not in ("all", "study"):
                self.planned[rule] = count
            return
        self._in_plan = False
        stages = ", ".join(f"{rule} ({count})" for rule, count in self.planned.items())
        self.say(f"Running {counted(self.planned.total(), 'job')}: {stages}.")
        if self.screen.isatty():
            from tqdm import tqdm

            layout = "{percentage:3.0f}%|{bar}| {n}/{total} jobs, {elapsed}"
            self._bar = tqdm(total=self.planned.total(), file=self.screen, leave=False, bar_format=layout)

    def _finish(self, number: str) -> None:
        self.failures.pop(number, None)
        job = self._jobs.get(number, {})
        if (rule := job.get("rule", "")) not in self.planned:
            return
        for line in filter(_NOTE.match, self._logged(job)):
            self._note(line)
        self.done[rule] += 1
        if self._bar:
            self._bar.update()
        done, planned = self.done.total(), self.planned.total()
        clock = "{:4d}:{:02d}".format(*divmod(round(time.monotonic() - self.began), 60))
        if self.done[rule] == self.planned[rule]:
            self.say(f"{clock}  {rule} is done ({done} of {planned})")
        elif not self._bar and done % max(planned // 5, 10) == 0:
            self.say(f"{clock}  {rule} is under way ({done} of {planned})")

    def _note(self, line: str) -> None:
        if line not in self._notes:
            self._notes.add(line)
            if len(self._notes) <= _MOST_NOTES:
                self.say(line)
            elif len(self._notes) == _MOST_NOTES + 1:
                self.say("Further notes are in the logs.")

    def _log(self, job: dict[str, str]) -> Path:
        return self.folder / re.sub(r"(?<=\.log), .*", "", job.get("log", ""))

    def _logged(self, job: dict[str, str]) -> list[str]:
        try:
            return self._log(job).read_text(encoding="utf-8", errors="replace").strip().splitlines()
        except OSError:
            return []

    def _cause(self, job: dict[str, str]) -> list[str]:
        """From the job's log or, if that could not be written, from what it printed."""
        for lines in (self._logged(job), self._lines):
            if starts := [k for k, line in enumerate(lines) if line.startswith("error: ")]:
                message = "\n".join(lines[starts[-1] :]).partition("\n\n")[0]
                return message.removeprefix("error: ").splitlines()[:_CAUSE_LINES]
        if any(line.startswith("Traceback") for line in self._logged(job)):
            return self._logged(job)[-1:]
        reported = job.get("message", "None").partition(" For further error details")[0]
        return [
            reported if reported != "None" else "It left no message: it was killed, or ran out of memory."
        ]
