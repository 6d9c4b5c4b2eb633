"""What an investigation says, on two small wards."""

import html
import re
from pathlib import Path

import pandas as pd
import pytest

import temporal_sir as ts
from temporal_sir.cli import main

ODD = "<b>$x$"
STAYS = pd.DataFrame(
    [
        *[(who, "East", "2025-03-01", "2025-03-21") for who in ("007", ODD, "C", "D")],
        ("left", "East", "2025-03-01", "2025-03-13"),
        *[(f"W{k}", "West", "2025-03-01", "2025-03-21") for k in range(9)],
        *[(f"S{k}", f"Single {k}", "2025-03-01", "2025-03-21") for k in range(4)],
        *[(f"T{k}", f"Single {k}", "2025-03-01", "2025-03-02") for k in range(4)],
    ],
    columns=["patient", "ward", "admitted", "discharged"],
)
NETWORK = ts.read_contacts(STAYS, window="6h")
CHAIN = pd.DataFrame({"id": ["007", ODD, "C"], "onset": ["2025-03-10", "2025-03-14", "2025-03-18"]})
FIXED = {"latent_period": "2d+-0", "infectious_period": "3d+-0"}


def investigate(cases, disease=None, **options):
    options = {"random_seed": 1, "threads": 1, "sweeps": 2000} | options
    return ts.investigate(NETWORK, cases, ts.Disease(**FIXED | (disease or {})), **options)


def test_a_chain_on_one_ward_is_found_and_the_threads_change_nothing():
    found, again = (investigate(CHAIN, {"beta": 0.05}, threads=threads, reported=1) for threads in (1, 3))
    for name, table in found.tables.items():
        pd.testing.assert_frame_equal(table, again.tables[name])
    best = found.tables["infectors"].drop_duplicates("case").set_index("case")
    assert best["infector"].fillna("").to_dict() == {"007": "", ODD: "007", "C": ODD}
    assert found.converged and best["probability"].min() > 0.8
    assert found.tables["estimates"].iloc[0, :4].tolist() == ["beta", *[pytest.approx(0.05)] * 3]
    text = "\n".join(found.sentences)
    assert "probably linked: most likely they stem from one introduction" in text
    assert (
        "was probably 007" in text
        and "It probably spread in East" in text
        and "neither proof nor blame" in text
    )
    assert (
        "(1 in East), with their chances of carrying it: D (" in text
        and "left" not in text.partition("These have left")[0]
    )


def test_cases_who_never_met_are_not_linked():
    cases = pd.DataFrame({"id": [f"S{k}" for k in range(4)], "onset": pd.date_range("2025-03-10", periods=4)})
    found = investigate(cases)
    assert "probably not linked" in found.sentences[0] and "4 separate introductions" in found.sentences[0]
    assert "Nobody else met" in found._repr_html_()


def test_separate_clusters_are_named_with_their_wards():
    others = pd.DataFrame({"id": ["W0", "W1", "S0"], "onset": ["2025-03-05", "2025-03-08", "2025-03-12"]})
    found = investigate(pd.concat([CHAIN, others]), {"beta": 0.02, "imports": "60d"}, reported=1)
    assert found.sentences[0].startswith(
        "Most of the 6 cases are probably linked: most likely they stem from 3 "
    )
    assert found.sentences[1].endswith(
        "5 March 2025 to 8 March 2025, of which the earliest is W0. It probably spread in West."
    )
    assert "3 cases" in found.sentences[2] and found.sentences[2].endswith("007. It probably spread in East.")
    assert found.sentences[3].endswith(": S0.")
    clusters = found.tables["people"].set_index("id")["cluster"].dropna()
    assert clusters.to_dict() == {"W0": 1, "W1": 1, "007": 2, ODD: 2, "C": 2}


def test_a_cluster_that_may_belong_to_another_says_so():
    onsets = ["2025-03-04", "2025-03-07", "2025-03-14", "2025-03-17"]
    cases = pd.DataFrame({"id": ["W0", "W1", "W2", "W3"], "onset": onsets})
    found = investigate(cases, {"beta": 0.005, "imports": "20d"}, reported=0.7)
    assert re.search(r"Cluster 2.*It may be part of cluster 1 \([234]\d%\)", repr(found)), repr(found)


def test_a_link_that_could_be_chance_is_not_asserted():
    found = investigate(CHAIN[:2], {"beta": 0.001, "imports": "12d"}, reported=1)
    assert 0.15 < found.tables["infectors"].query("infector == '007'")["probability"].sum() < 0.85
    assert "may or may not be linked" in found.sentences[0]


def test_those_who_await_a_result_are_shown_even_if_they_met_no_case():
    swabs = pd.DataFrame({"id": ["D", "S1"], "tested": "2025-03-19", "result": "pending"})
    found = investigate(pd.concat([CHAIN, swabs]), {"beta": 0.05}, reported=1)
    assert re.search(r"D \(\d+%; swab has no result yet\)", repr(found))
    assert re.search(r"S1</bdi>[^\n]*\n[^\n]*swab has no result yet", html.unescape(found._repr_html_()))


def test_one_case_lists_who_was_exposed_until_its_isolation():
    case = pd.DataFrame({"id": ["007"], "onset": "2025-03-12 01:00", "isolated": "2025-03-14 01:00"})
    found = investigate(case)
    assert "There is one case" in found._repr_html_()
    exposed = found.tables["exposed"].set_index("id")
    assert exposed["hours"].to_dict() == {ODD: 48, "C": 48, "D": 48, "left": 24}
    assert exposed["present"].sum() == 3 and set(exposed["place"]) == {"East"}
    assert exposed.loc["left", "last_contact"] == pd.Timestamp("2025-03-12 18:00")


def test_odd_cases_are_kept_and_short_chains_are_a_warning():
    odd = {
        "id": ["X", "D", "W0"],
        "onset": ["2025-03-05", "2025-04-20", "2025-03-12"],
        "tested": ["", "", "2025-03-03"],
    }
    found = investigate(pd.concat([CHAIN, pd.DataFrame(odd)]), sweeps=20)
    outside = found.tables["infectors"].query("infector.isna()").set_index("case")["probability"]
    assert outside["X"] == outside["D"] == 1
    assert not found.converged and "disagree" in found.sentences[0] and found.sentences[0] in found.remarks
    assert found.sentences[1].endswith(": X.") and found.sentences[2].endswith(": D (2025-04-20).")
    assert (
        found.sentences[3].startswith("The 4 cases that the stays cover")
        and "unknown: no contacts" in found._repr_html_()
    )
    assert any("not used for W0: it is too long before" in remark for remark in found.remarks)
    assert len(found.plot().axes) == 3


@pytest.mark.parametrize(
    ("cases", "options", "message"),
    [
        (CHAIN, {"reported": 80}, "reported"),
        (CHAIN, {"since": "2025-03-11"}, "before imports begin: 007"),
        (CHAIN, {"disease": {"immune": ["C"]}}, "also as immune: C"),
        (CHAIN, {"output": "page.pdf"}, r"\.html"),
        (CHAIN[:1].assign(tested="2025-03-11", result="negative"), {"sensitivity": 1}, "says of 007"),
    ],
)
def test_contradictions_are_refused(cases, options, message):
    with pytest.raises(ts.InputError, match=message):
        investigate(cases, **options)


def test_the_command_writes_the_page_and_its_tables(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    STAYS.to_csv("stays.csv", index=False)
    CHAIN.to_csv("cases.csv", index=False)
    command = "investigate stays.csv cases.csv --disease influenza --window 6h --until 2025-03-19"
    main([*command.split(), "-o", "ward.html"])
    page = Path("ward.html").read_text("utf-8")
    assert "neither proof nor blame" in capsys.readouterr().out and "neither proof nor blame" in page
    assert ODD not in page and "&lt;b&gt;$x$" in page and "up to 19 March 2025" in page
    assert pd.read_csv("ward.estimates.csv")["name"].tolist() == ["beta", "reff", "imports", "unlisted"]
    assert pd.read_csv("ward.people.csv", dtype={"id": str}).query("listed")["id"].tolist() == [
        "007",
        ODD,
        "C",
    ]


def test_cases_infected_after_the_record_are_not_called_unlinked():
    with pytest.raises(ts.InputError, match="every case was infected after 20 March 2025"):
        investigate(CHAIN.assign(onset=["2025-04-10", "2025-04-14", "2025-04-18"]))


def test_time_together_lies_within_the_infector_s_illness():
    links = investigate(CHAIN.assign(onset=["2025-03-10", None, None])).tables["infectors"]
    # Three days, which begin at some time on the day of the onset.
    assert links.query("infector == '007'")["hours"].between(72, 96).all() and "007" in set(links["infector"])
