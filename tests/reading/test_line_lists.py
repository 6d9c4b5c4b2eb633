"""Line lists as people keep them."""

import pandas as pd
import pytest

import temporal_sir as ts
from temporal_sir.kernels.periods import NEVER

STAYS = pd.DataFrame(
    {"patient": ["007", "7", "B", "C"], "ward": "East", "admitted": "2025-03-01", "discharged": "2025-03-21"}
)
NETWORK = ts.read_contacts(STAYS, window="6h")


@pytest.fixture
def read(tmp_path):
    def read(text, network=NETWORK, **options):
        (tmp_path / "cases.csv").write_text(text, encoding="utf-8")
        return ts.read_cases(tmp_path / "cases.csv", network, **options)

    return read


def remark_on(cases, words):
    (remark,) = [remark for remark in (*cases.remarks, *cases.warnings) if words in remark]
    return remark.rpartition(": ")[2]


def test_a_date_is_every_snapshot_of_its_day_and_ids_stay_text(read):
    cases = read("id,onset\n007,2025-03-02\n7,2025-03-02 06:00\nB,\n")
    assert cases.ids.tolist() == ["007", "7", "B"] and cases.is_case.all()
    assert cases.person.tolist() == NETWORK.positions(cases.ids).tolist()
    assert cases.onset.tolist() == [[5, 8], [6, 6], [NEVER, NEVER]]
    assert remark_on(cases, "no onset or dated") == "B."


def test_a_ward_s_own_headers_with_day_first_dates_in_a_workbook(tmp_path):
    table = {
        "Ward": "East",
        "Hospital number": ["007", "B"],
        "Date of birth": ["01/02/1950", "03/04/1948"],
        "Date of symptom onset": ["14/03/2025", "asymptomatic"],
        "Swab date": ["15/03/2025", "02/03/2025"],
        "PCR result": ["Detected", "POS"],
        "Date isolated": ["N/A", "03/03/2025"],
    }
    pd.DataFrame(table).to_excel(tmp_path / "cases.xlsx", index=False)
    cases = ts.read_cases(tmp_path / "cases.xlsx", NETWORK)
    assert cases.onset[:, 0].tolist() == [53, NEVER] and cases.isolated[:, 0].tolist() == [NEVER, 9]
    assert cases.tests.tolist() == [[1, 5, 8, 1], [0, 57, 60, 1]]
    assert "Date of birth" in " ".join(cases.remarks)


def test_repeated_tests_count_up_to_the_first_positive(read):
    rows = ["B,2025-03-05,negative", "B,2025-03-03,positive", "B,2025-03-01,neg", "C,2025-03-01,negative"]
    cases = read("\n".join(["id,tested,result", *rows, "7,2025-03-02,pending"]))
    assert cases.tests.tolist() == [[0, 1, 4, 0], [1, 1, 4, 0], [0, 9, 12, 1]]
    assert cases.is_case.tolist() == [True, False, False]
    assert remark_on(cases, "after a person's first") == "B."
    assert remark_on(cases, "no clear result") == "7."
    assert remark_on(cases, "not taken for cases") == "C, 7."


def test_strangers_and_dates_outside_the_record_are_kept_and_named(read):
    cases = read("id,onset\nB,2025-02-20\nb,2025-03-02\nC,2025-03-09\nC,2025-03-04\n")
    assert cases.is_case.all() and cases.person[1] == NETWORK.nodes and cases.onset[2, 0] == 13
    assert remark_on(cases, "before the stays") == "B (2025-02-20)."
    assert remark_on(cases, "not in the stays") == "b (if that is B, correct the list)."
    assert remark_on(cases, "earliest of several") == "C."


def test_a_laboratory_s_words(read):
    meanings = {
        "Flu A detected": 1,
        "Influenza A RNA: NOT DETECTED": 0,
        "No virus detected": 0,
        "SARS-CoV-2 weak positive": 1,
        "-ve": 0,
        "Flu A pending": None,
    }
    for words, positive in meanings.items():
        cases = read(f"id,onset,tested,result\nB,2025-03-02,,\nC,,2025-03-03,{words}\n")
        assert cases.tests[:, 3].tolist() == [positive] * (positive is not None)
        assert cases.pending.tolist() == [False, positive is None]
        assert positive is None or any(repr(words) in remark for remark in cases.remarks)
    for words in ("Flu A not detected; RSV detected", "false positive", "not positive", "?detected"):
        with pytest.raises(ts.InputError, match="not one clear result"):
            read(f"id,tested,result\nB,2025-03-02,positive\nC,2025-03-03,{words}\n")


def test_a_spreadsheet_s_day_numbers_among_dates(read):
    cases = read("id,onset\n007,45718\n7,45718.25\nB,2025-03-02\n")
    assert cases.onset.tolist() == [[5, 8], [6, 6], [5, 8]]
    assert remark_on(cases, "45718") == "that is 2025-03-02."


def test_times_on_the_contacts_own_clock(read):
    network = ts.read_contacts(pd.DataFrame({"t": [100, 120, 140], "i": 1, "j": [2, 3, 2]}))
    assert read("id,onset\n1,100\n2,159\n", network).onset.tolist() == [[1, 1], [3, 3]]
    with pytest.raises(ts.InputError, match=r"line 2.*is a date, but the contacts have none"):
        read("id,onset\n1,2025-03-01\n", network)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,onset\nB,2025-03-02\n,2025-03-03\n", "line 3: the ID"),
        ("id,onset\nB,2025-03-02\n7,2025-03-02\nC,Tuesday\n", "line 4.*Tuesday"),
        ("id,onset\nB,2025-03-02\nC,1925-03-02\n", "line 3.*years away"),
        ("id,onset\nB,02/03/2025\nC,03/02/2025\n", "date_order"),
        ("id,tested,result\nB,2025-03-02,positive\nC,2025-03-02,maybe\n", "line 3: 'maybe'"),
        ("id,tested,result\nB,2025-03-02,negative\n", "nobody on it"),
        ("id,onset\nX,2025-03-02\nY,2025-03-03\n", "none of its cases is in the contacts"),
    ],
)
def test_faults_are_named(read, text, message):
    with pytest.raises(ts.InputError, match=message):
        read(text)


@pytest.mark.parametrize("dates", [("02/03/2025", "11/03/2025"), ("03/02/2025", "03/11/2025")])
def test_the_record_settles_whether_day_or_month_comes_first(read, dates):
    assert read("id,onset\nB,{}\nC,{}\n".format(*dates)).onset[:, 0].tolist() == [5, 41]


def test_positives_must_name_one_pathogen(read):
    text = (
        "id,tested,result\nB,2025-03-02,Flu A detected\nC,2025-03-02,Influenza A positive\n7,2025-03-03,{}\n"
    )
    assert read(text.format("Rhinovirus not detected")).is_case.tolist() == [True, True, False]
    with pytest.raises(ts.InputError, match=r"line 4: 'Rhinovirus detected' .* another pathogen than 'Flu A"):
        read(text.format("Rhinovirus detected"))
