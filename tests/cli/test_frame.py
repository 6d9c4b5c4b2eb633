"""What all commands share: spellings, suggestions and where the output goes."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from workflow_runs import ROOT

from temporal_sir.cli import COMMANDS, parser_of

CONTACTS = "t,i,j\n0,1,2\n20,2,3\n40,1,3\n"
PROCESS = ["--beta", "0.5", "--mu", "0.1"]
RUN = ["run", "contacts.csv", *PROCESS]
SOURCE = ["source", "contacts.csv", "states.csv", *PROCESS, "--method", "iba"]


@pytest.fixture(autouse=True)
def states(command):
    Path("states.csv").write_text("id,state\n1,I\n2,I\n")


def test_american_spellings(command, refusal):
    ours = command(*RUN, "--model", "S-DN", "--realisations", "7").out
    assert (
        command(*RUN, "--model", "S-DN", "--realizations=7").out
        == ours
        != command(*RUN, "--model", "S-DN").out
    )
    assert "temporal-sir immunise --help" in refusal("immunize")


@pytest.mark.parametrize(
    ("arguments", "meant"),
    [
        (["decsribe"], "describe"),
        (["run", "contacts.csv", "--btea", "1", "--mu", "0"], "--beta"),
        ([*RUN, "--realizatons=3"], "--realisations"),
        ([*RUN, "--real", "3"], "--realisations"),
        ([*RUN, "--latent_period", "1d"], "--latent-period"),
        ([*RUN, "-plot", "a.png"], "--plot"),
        ([*RUN, "--model", "sdn"], "S-DN"),
        ([*SOURCE, "--method", "ibaa"], "IBA"),
    ],
)
def test_a_typing_mistake_gets_the_nearest_word(refusal, arguments, meant):
    assert f"Did you mean '{meant}'?" in refusal(*arguments)


@pytest.mark.parametrize("arguments", [["describe", "contacts.csv"], RUN, SOURCE])
def test_output_holds_what_would_be_printed(command, arguments):
    assert command(*arguments, "--output", "new/out.txt").out == ""
    assert Path("new/out.txt").read_text() == command(*arguments).out == command(*arguments, "-o", "-").out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([*RUN, "--output", "./contacts.csv"], "is an input"),
        ([*RUN, "--output", "link.csv"], "is an input"),
        ([*RUN, "--people", "states.csv", "--by-person", "states.csv"], "is an input"),
        ([*SOURCE, "--output", "states.csv"], "is an input"),
        (["describe", "con*.csv", "--output", "contacts.csv"], "is an input"),
        (["describe", "states.csv", "contacts.csv", "--output", "contacts.csv"], "is an input"),
        (["describe", ".", "--output", "contacts.csv"], "is an input"),
        ([*RUN, "--cases", "a.csv", "--output", "a.csv"], "is the file of --"),
        ([*RUN, "--output", "."], "is a folder"),
        ([*RUN, "--output", "new/"], "is a folder"),
        ([*RUN, "--output", "states.csv/a.csv"], "cannot be written"),
        ([*RUN, "--plot", "plot.doc"], "must end in"),
    ],
)
def test_outputs_are_checked_before_any_work(refusal, arguments, message):
    os.link("contacts.csv", "link.csv")
    said = refusal(*arguments)
    assert message in said
    assert "window is" not in said


def test_a_failure_keeps_the_old_output(refusal):
    assert "not in the network" in refusal(*RUN, "--index-cases", "9", "--output", "states.csv")


def test_help_loads_no_heavy_library():
    script = "from temporal_sir import cli; [*map(cli.parser_of, cli.COMMANDS)]; cli.main(['run', '--help'])"
    done = subprocess.run([sys.executable, "-X", "importtime", "-c", script], capture_output=True, text=True)
    assert "examples:" in done.stdout
    assert not re.search(r"numpy|numba|pandas|snakemake", done.stderr)


@pytest.mark.parametrize("name", sorted(set(COMMANDS) - {"study"}))
def test_the_examples_in_the_help_parse(name):
    for example in parser_of(name).epilog.replace("\\\n", "").splitlines()[1:]:
        _, first, *words = shlex.split(example)
        assert first == name
        parser_of(name).read(words)


def test_the_manual_has_every_flag_of_run():
    flags = [set(re.findall(r"--[a-z-]+", parser_of(name).format_help())) for name in ("run", "describe")]
    assert flags[0] - flags[1] <= set(re.findall(r"--[a-z-]+", (ROOT / "docs/commands.md").read_text()))
