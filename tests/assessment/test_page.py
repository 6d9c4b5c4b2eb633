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
    assert all(len(written[name]) == len(done.tables[name]) > 0 for name in TABLES)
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
