import base64
import re
from html import unescape
from xml.etree import ElementTree

import pandas as pd
import pytest
from networks import network_of

import temporal_sir as ts
from temporal_sir.assessment.files import TABLES
from temporal_sir.synthetic import example_contacts

QUICK = {"realisations": 300, "random_seed": 1, "threads": 1}


def test_names_stay_text_and_the_page_stands_alone(tmp_path):
    names = {1: "<b>$x$", 2: "=1+1", 3: "007", 4: "$\\frac$"}
    contacts = example_contacts(people=8, days=2)
    for end in "ij":
        contacts[end] = [names.get(person, f"p{person}") for person in contacts[end]]
    network = ts.read_contacts(contacts).repeated("10d")
    people = pd.DataFrame({"id": network.ids, "group": ["<i>$a_$", "_b", "_b", ""] * 2})
    disease = ts.Disease(0.01, infectious_period="2d+-1d", people=people)
    done = ts.assess(network, disease, tmp_path / "a #1.html", count=8, title="<u>ward", **QUICK)

    page = (tmp_path / "a #1.html").read_text()
    assert not re.search("<[biu]>|<script|\\bnan\\b", re.sub('base64,[^"]*', "", page))
    assert all(name in unescape(page) for name in [*names.values(), "<i>$a_$", "<u>ward"])
    opening = re.findall("<li>(.*?)</li>", page.partition("</ol>")[0])
    assert tuple(map(unescape, opening)) == done.sentences
    assert len(opening) == 5
    pictures = re.findall('src="([^"]*)"', page)
    assert len(pictures) == 13
    assert all(
        ElementTree.fromstring(base64.b64decode(uri.split(",")[1])).tag.endswith("svg") for uri in pictures
    )
    links = {link for link in re.findall('href="([^"]*)"', page) if not link.startswith(("#", "data:"))}
    assert links == {f"./a%20%231.{name}.csv" for name in TABLES}

    written = {name: pd.read_csv(tmp_path / f"a #1.{name}.csv", dtype=str) for name in TABLES}
    assert all(len(written[name]) == len(done.tables[name]) > 0 for name in TABLES.keys() - {"present"})
    assert written["present"].empty
    assert {"'=1+1", "007", "<b>$x$"} <= set(written["immunise"]["id"])
    varied = done.tables["sensitivity"]
    assert varied["beta"].tolist() == [0.005, 0.01, 0.02]
    assert varied["cases"].is_monotonic_increasing


def test_no_groups_one_snapshot_and_no_spread(tmp_path):
    done = ts.assess(
        network_of([(1, 0, 1), (1, 1, 2)]), ts.Disease(beta=0, mu=0.1), tmp_path / "a.html", **QUICK
    )
    page = (tmp_path / "a.html").read_text()
    assert len(done.sentences) == 5
    assert "did not spread" in done.sentences[0]
    assert all(words in page for words in ("No groups were given", "No daily rhythm", "Nothing spread"))
    assert not re.search("\\bnan\\b|None", re.sub('base64,[^"]*', "", page))


def test_the_page_must_be_html(tmp_path):
    with pytest.raises(ts.InputError, match=r"must end in \.html"):
        ts.assess(network_of([(1, 0, 1)]), ts.Disease(beta=0, mu=0.1), tmp_path / "contacts.csv")


def percents(sentence):
    return [int(share) for share in re.findall(r"(\d+)%", sentence)]


def test_where_people_come_and_go_the_page_opens_with_those_who_are_there(tmp_path):
    """Each pair is there for a tenth of the time, and meets again after 91 of the 100 starts in a stay."""
    visits = network_of([(10 * k + t, 2 * k, 2 * k + 1) for k in range(10) for t in range(1, 11)])
    fitted = ts.Disease(beta=1, infectious_period="20s+-0").on(visits)
    done = ts.assess(visits, fitted, tmp_path / "a.html", **QUICK | {"realisations": 2000})
    assert percents(done.sentences[0]) == pytest.approx([9, 90], abs=3)
    assert done.tables["present"]["reff"][0] == pytest.approx(0.91, abs=0.03)
    assert "On someone who is there" in (tmp_path / "a.html").read_text()
    assert any("90% of introductions" in remark for remark in done.remarks)
    watching = done.tables["sensitivity"].iloc[1][["before_alarm_share_later", "before_alarm_share"]]
    assert percents(done.sentences[4]) == (100 * watching).astype(float).round().tolist()


def test_the_immune_neither_bring_it_in_nor_pass_for_spreaders(tmp_path):
    pairs = [(0, 1), (0, 2), (0, 3), (1, 2), (2, 3)]
    network = network_of([(t, *pair) for t in range(1, 9) for pair in pairs])
    done = ts.assess(network, ts.Disease(beta=1, mu=0, immune=0), tmp_path / "a.html", **QUICK)
    assert percents(done.sentences[0]) == [0]
    assert done.sentences[2].startswith("Of those who are not immune")
    assert percents(done.sentences[2])[0] > 50
