import io
from pathlib import Path

import pandas as pd
import pytest

import temporal_sir as ts

CONTACTS = "t,i,j\n" + "".join(f"{20 * t},hub,{leaf}\n" for t in range(20) for leaf in ("007", "7", "=x"))
DISEASE = ["contacts.csv", "--beta", "0.5", "--mu", "0.1", "--realisations", "200"]


@pytest.mark.parametrize("task", ["immunise", "sentinels"])
def test_a_command_gives_what_python_does_and_reads_its_own_list(command, task):
    printed = command(task, *DISEASE, "--count", "4", "--output", "list.csv", "--scores", "scores.csv")
    choose = getattr(ts, task)
    choice = choose(
        ts.read_contacts("contacts.csv"), ts.Disease(0.5, mu=0.1), 4, realisations=200, random_seed=2016
    )
    assert Path("list.csv").read_text().startswith("rank,id,group,cases,cases_se,")
    written = pd.read_csv("list.csv", dtype={"id": str})
    assert written["id"].str.lstrip("'").tolist() == choice.ids
    assert written["cases_later"].tolist() == pytest.approx(choice.to_frame()["cases_later"].tolist())
    assert len(pd.read_csv("scores.csv")) == len(choice.scores)
    assert choice.remarks[-1] in printed.err

    again = pd.read_csv(
        io.StringIO(command(task, *DISEASE, "--given-file", "list.csv").out), dtype={"id": str}
    )
    assert again["id"].equals(written["id"])


def test_a_users_list_keeps_its_order(command):
    Path("list.txt").write_text("7\nhub\n007\n")
    for flags in (["--given", "7,hub", "007"], ["--given-file", "list.txt"]):
        rows = command("immunise", *DISEASE, *flags).out.splitlines()[1:]
        assert [row.split(",")[1] for row in rows] == ["7", "hub", "007"]


def test_no_table_of_a_page_replaces_an_input(refusal):
    Path("ward.risk.csv").write_text("id,group\nhub,a\n")
    assert "ward.risk.csv is an input" in refusal(
        "assess", *DISEASE, "--people", "ward.risk.csv", "-o", "ward.html"
    )
